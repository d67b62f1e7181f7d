//! Cycles and chains outside any brackets, where the end of a line may end an element or wrap one.

use super::parser::Parser;
use super::tokens::{Class, Gap};
use crate::formats::hints::LineBreaks;
use crate::formats::limits::{self, within};
use crate::formats::term::{List, Shape, Spacing, Term};
use anyhow::{Result, bail};
use itertools::Itertools;
use std::collections::HashSet;

/// The columns that GAP fills on its narrowest screen, and on its usual one.
const NARROWEST: usize = 18;
const USUAL: usize = 76;
/// An editor may have wrapped a line that is as long as this.
const LONG: usize = 60;

/// A cycle, a chain or a row.
struct Component<'a> {
    points: List<'a>,
    gap: Gap,
    text: &'a str,
    /// The text up to its end.
    through: &'a str,
}

/// The value that is next, or the elements that the cycles and chains from here on make up.
pub fn values<'a>(parser: &mut Parser<'a, '_>) -> Result<Vec<Term<'a>>> {
    let mut components = Vec::new();
    loop {
        let (first, source) = (parser.tokens.next, parser.tokens.text);
        let term = parser.value(0)?;
        let is_flat = |list: &List| list.is_flat() && first.class == Class::Open;
        let Some(points) =
            term.list().filter(|list| is_flat(list) && !parser.file.hints.are_square())
        else {
            return Ok([joined(&components, false, parser)?, vec![term]].concat());
        };
        let through = &source[..parser.tokens.end];
        within(components.len(), limits::MATRICES, "items in a list")?;
        let (gap, text) = (first.gap, &through[first.start..]);
        components.push(Component { points, gap, text, through });
        let next = parser.tokens.next;
        // In GAP a statement goes on to its semicolon.
        if next.class != Class::Open || next.gap == Gap::Blank {
            return joined(&components, next.text == ";" || parser.file.is_gaps_answer, parser);
        }
    }
}

fn joined<'a>(
    all: &[Component<'a>],
    is_one: bool,
    parser: &mut Parser<'a, '_>,
) -> Result<Vec<Term<'a>>> {
    let lines = all.chunk_by(|_, next| next.gap < Gap::Wide);
    let are_rows =
        lines.clone().all(|line| matches!(line, [row] if row.points.shape == Shape::Square));
    if are_rows {
        return Ok(all.iter().map(|row| Term::List(row.points)).collect());
    }
    let (mut starts, mut seen, mut at) = (Vec::new(), HashSet::new(), 0);
    for line in lines {
        let points = || line.iter().flat_map(|part| part.points.iter()).filter_map(Term::natural);
        // Neither the identity nor a list of images is a part of anything.
        let is_whole = |part: &Component| {
            let is_row = part.points.shape == Shape::Square && !parser.file.hints.may_be_partial();
            is_row || part.points.is_empty()
        };
        let is_new =
            at == 0 || all[at - 1..=at].iter().any(is_whole) || points().any(|x| seen.contains(&x));
        if is_new || !goes_on(&all[starts[starts.len() - 1]..=at], is_one, parser)? {
            starts.push(at);
            seen.clear();
        }
        seen.extend(points());
        at += line.len();
    }
    let element = |(start, end): (usize, usize)| match &all[start..end] {
        [only] => Ok(Term::List(only.points)),
        parts => {
            let lists = parts.iter().map(|part| Term::List(part.points)).collect_vec();
            parser.file.arena.list(Shape::Run, parts[0].points.place, &lists).map(Term::List)
        }
    };
    starts.into_iter().chain([at]).tuple_windows().map(element).collect()
}

/// Whether the last of these, which starts a line, goes on with the others. It shares no point.
fn goes_on(parts: &[Component], is_one: bool, parser: &mut Parser) -> Result<bool> {
    let [.., last, next] = parts else { return Ok(false) };
    match parser.file.hints.line_breaks {
        Some(meaning) => return Ok(meaning == LineBreaks::Wrap),
        None if is_one && next.gap == Gap::Line => return Ok(true),
        None => {}
    }
    let filled = last.through.bytes().rev().take(200).take_while(|&byte| byte != b'\n').count();
    let has_chain = parts.iter().any(|part| part.points.shape == Shape::Square);
    let needed = if is_as_gap_prints(last, next, has_chain) { filled + next.text.len() } else { 0 };
    if next.gap == Gap::Line && has_chain && needed >= USUAL {
        parser.file.notes.remark("a full line of chains is taken to go on in the next");
        return Ok(true);
    } else if next.gap == Gap::Line && needed <= NARROWEST && filled < LONG {
        return Ok(false);
    }
    parser.tokens.line = next.points.place;
    bail!(
        "these cycles may be a new element, or go on with those before them: put commas between \
         the elements, or give --line-breaks separate or --line-breaks wrap"
    )
}

/// GAP prints chains and then cycles, each in order of its first point. It pads the points of a
/// permutation to one width, and those of a partial permutation not at all.
fn is_as_gap_prints(last: &Component, next: &Component, has_chain: bool) -> bool {
    let key = |part: &Component| {
        (part.points.shape == Shape::Round, part.points.get(0).and_then(Term::natural))
    };
    let points = last.points.iter().chain(next.points.iter()).filter_map(Term::natural);
    let digits = points.max().map_or(1, |greatest| greatest.to_string().len());
    let is_partial = has_chain || last.points.len() == 1 || next.points.len() == 1;
    let is_spaced_so = |part: &Component| {
        let (inside, count) = (part.text.len() - 1, part.points.len());
        let is_padded = part.text.contains('\n') || inside % count == 0 && inside / count > digits;
        if is_partial { part.points.spacing == Spacing::Tight } else { is_padded }
    };
    key(last) < key(next) && is_spaced_so(last) && is_spaced_so(next)
}
