//! Matrices that are drawn side by side, each row in its own brackets, as Sage and sympy print a
//! list. Their place on the page says which rows belong together, and no grammar does.

use super::lines::Passage;
use super::parser::label;
use super::tokens::{Class, Gap, Tokens};
use crate::formats::entry::{is_entry, quoted};
use crate::formats::file::File;
use crate::formats::limits::{self, within};
use crate::formats::names::UNEVALUATED;
use anyhow::{Result, ensure};
use itertools::Itertools;

/// A line that has only rows, with brackets and commas around them.
#[derive(Default)]
struct Line<'a> {
    rows: Vec<Vec<&'a str>>,
    /// Whether there is a comma between two of its rows, and whether a bracket outside them.
    has_commas: bool,
    is_framed: bool,
    /// How many more brackets it opens than it closes.
    opens: isize,
    is_labelled: bool,
}

impl<'a> Line<'a> {
    fn new(text: &'a str) -> Option<Line<'a>> {
        let mut tokens = Tokens::new(Passage { text, line: 0 });
        let is_labelled = (text.len() < 1 << 16).then(|| label(&mut tokens))?.is_some();
        let mut line = Line { is_labelled, ..Line::default() };
        let (mut row, mut follows_comma) = (None, false);
        for token in tokens.all() {
            match (token.class, &mut row) {
                (Class::Open, _) => {
                    line.opens += 1;
                    line.is_framed |=
                        row.replace(Vec::new()).is_some_and(|outer: Vec<_>| outer.is_empty());
                }
                (Class::Close, _) => {
                    line.opens -= 1;
                    line.is_framed |= row.is_none();
                    line.has_commas |= follows_comma && row.is_some();
                    line.rows
                        .extend(row.take().filter(|row| !row.is_empty() || token.gap > Gap::None));
                }
                (Class::Word, Some(row)) if is_entry(token.text) => row.push(token.text),
                (Class::Sign, Some(_)) if token.text == "," => {}
                (Class::Sign, None) if matches!(token.text, "," | ";") => {
                    follows_comma |= !line.rows.is_empty()
                }
                _ => return None,
            }
        }
        row.is_none_or(|row| row.is_empty()).then_some(line)
    }

    /// sympy draws the brackets on between the rows.
    fn is_spacer(&self) -> bool {
        self.rows.iter().all(Vec::is_empty)
    }
}

/// Reads the bands of matrices that start here, if some do, and gives what follows them.
pub fn read<'a>(
    mut rest: Passage<'a>,
    above: Option<&str>,
    file: &mut File<'a>,
) -> Result<Option<Passage<'a>>> {
    let exponent = above.filter(|above| above.starts_with("    ") && above.trim().len() <= 2);
    if let Some(exponent) = exponent.filter(|_| Tokens::new(rest).next.class == Class::Open) {
        anyhow::bail!("{} is above a matrix; {UNEVALUATED}", quoted(exponent.trim()));
    }
    let (mut matrices, mut depth) = (Vec::new(), 0);
    while file.hints.are_square() && (depth > 0 || matrices.is_empty()) {
        let Some((top, after)) = rest.split_line() else { break };
        let Some(first) = Line::new(top) else { break };
        if first.rows.is_empty() && (first.opens != 0 || depth > 0) && depth + first.opens < 4 {
            (depth, rest) = (depth + first.opens, after);
            continue;
        }
        let Some((lines, after)) = band(first, after, !matrices.is_empty())? else { break };
        depth += lines.iter().map(|line| line.opens).sum::<isize>();
        for k in 0..lines[0].rows.len() {
            let rows = lines.iter().map(|line| line.rows[k].clone()).filter(|row| !row.is_empty());
            matrices.push(super::cells::rows_term(&rows.collect_vec(), file.arena, rest.line)?);
        }
        within(matrices.len(), limits::MATRICES, "items in a list")?;
        rest = after;
    }
    if matrices.is_empty() {
        return Ok(None);
    }
    ensure!(depth == 0, "the drawn matrices are cut short or wrapped, or differ in size");
    file.notes.remark("rows side by side are taken for different matrices");
    matrices.into_iter().try_for_each(|matrix| file.push(matrix))?;
    Ok(Some(rest))
}

/// The lines that go with a first one, if together they draw matrices. A list that has begun so
/// may go on with a band of one.
fn band<'a>(
    first: Line<'a>,
    mut rest: Passage<'a>,
    has_begun: bool,
) -> Result<Option<(Vec<Line<'a>>, Passage<'a>)>> {
    let (k, n) = (first.rows.len(), first.rows.first().map_or(0, Vec::len));
    if n < 2 || k < 2 && !has_begun || first.has_commas {
        return Ok(None);
    }
    let (mut lines, mut height) = (vec![first], 1);
    while height < n {
        let Some((line, after)) = rest.split_line() else { return Ok(None) };
        let Some(line) = Line::new(line) else { return Ok(None) };
        if line.rows.len() != k || !line.is_spacer() && line.rows.iter().any(|row| row.len() != n) {
            return Ok(None);
        }
        height += usize::from(!line.is_spacer());
        lines.push(line);
        rest = after;
    }
    // Sage sets the commas of a list on one line of the band.
    let is_list = lines.iter().filter(|line| line.has_commas).count() == 1
        || lines.iter().any(Line::is_spacer);
    if !is_list && k > 1 {
        let is_nested = lines.iter().any(|line| line.is_framed || line.has_commas);
        if is_nested || lines.iter().all(|line| line.is_labelled) {
            return Ok(None);
        }
        let advice = "put each under the one before, a row to a line";
        ensure!(k % n != 0, "this may be a matrix to a line, or matrices side by side: {advice}");
    }
    Ok(Some((lines, rest)))
}
