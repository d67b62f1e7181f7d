//! The matrix environments of a LaTeX file. The prose and formulas around them are passed over.

use crate::formats::collector::{Collector, List, Value};
use crate::formats::entry::Entry;
use anyhow::{Context, Result, bail, ensure};

const BEGIN: &str = r"\begin{";

/// Commands that change only the look of an entry, with the longer of two alike first.
const DECORATIONS: [&str; 14] = [
    r"\hline",
    r"\mathbf",
    r"\textbf",
    r"\mathrm",
    r"\text",
    r"\phantom{-}",
    r"\,",
    r"\;",
    r"\!",
    r"\ ",
    "~",
    "$",
    "{",
    "}",
];

pub fn is_latex(text: &str) -> bool {
    let opens = |line| super::uncommented(line).contains(BEGIN);
    text.contains(BEGIN) && text.lines().any(opens)
}

pub fn read(text: &str, collector: &mut Collector) -> Result<()> {
    let text = without_comments(text);
    let mut at = text.as_str();
    let result = environments(&mut at, collector);
    result.with_context(|| {
        let offset = at.as_ptr().addr() - text.as_ptr().addr();
        format!("line {}", 1 + text[..offset].matches('\n').count())
    })
}

fn without_comments(text: &str) -> String {
    let mut kept = String::with_capacity(text.len());
    for line in text.lines() {
        let mut escaped = false;
        let comment = line.find(|c| {
            let starts = c == '%' && !escaped;
            escaped = c == '\\' && !escaped;
            starts
        });
        kept += &line[..comment.unwrap_or(line.len())];
        kept.push('\n');
    }
    kept
}

/// Reads the text in `at`, and leaves there the part that an error is about.
fn environments(at: &mut &str, collector: &mut Collector) -> Result<()> {
    // An environment with another inside it is only a layout, and is not closed in its own piece.
    let mut pieces = at.split(BEGIN).peekable();
    refuse_stray_entries(pieces.next().unwrap_or(""), at)?;
    while let Some(piece) = pieces.next() {
        *at = piece;
        let (name, rest) = piece.split_once('}').unwrap_or(("", piece));
        let name = name.trim_end_matches('*');
        let is_array = name == "array" || name == "NiceArray";
        if !is_array && !name.ends_with("matrix") && !name.ends_with("Matrix") {
            refuse_stray_entries(rest, at)?;
            continue;
        }
        let Some((body, after)) = rest.split_once(r"\end{") else {
            ensure!(pieces.peek().is_some(), "the environment {name:.40} is not closed");
            refuse_stray_entries(rest, at)?;
            continue;
        };
        let body = after_group(body, '[', ']');
        let body = if is_array { after_group(body, '{', '}') } else { body };
        let Value::Matrix(matrix) = rows(body, at, collector)? else {
            bail!("the environment {name:.40} is empty");
        };
        *at = piece;
        collector.matrix(matrix)?;
        let after = after.split_once('}').map_or("", |(_, after)| after);
        let closing = after.trim_start().trim_start_matches(r"\right");
        let closing = closing.trim_start_matches([')', ']', '}', ' ']);
        ensure!(!closing.starts_with('^'), "the matrix has a power or a transpose: write it out");
        refuse_stray_entries(after, at)?;
    }
    Ok(())
}

fn rows<'a>(body: &'a str, at: &mut &'a str, collector: &mut Collector) -> Result<Value> {
    let mut rows = List::Empty;
    for line in body.split(r"\\").flat_map(|line| line.split(r"\cr")) {
        let line = after_group(line, '[', ']').trim();
        let mut row = List::Empty;
        if !line.contains('&') && plain(line).is_empty() {
            continue;
        }
        *at = line;
        for cell in line.split('&') {
            let entry = collector.elements.read(&plain(cell))?;
            collector.push(&mut row, Value::Entry(entry))?;
        }
        let row = collector.close(row)?;
        collector.push(&mut rows, row)?;
    }
    collector.close(rows)
}

/// What follows an argument such as `[r]` or `{cc}`, if the text starts with one.
fn after_group(text: &str, open: char, close: char) -> &str {
    let Some(inside) = text.trim_start().strip_prefix(open) else { return text };
    let mut depth = 1_usize;
    let closes = |c| {
        depth = depth + usize::from(c == open) - usize::from(c == close);
        depth == 0
    };
    inside.split_once(closes).map_or(text, |(_, rest)| rest)
}

/// A cell as the other text forms would spell it. Spaces count only between digits.
fn plain(cell: &str) -> String {
    let mut cell = cell.trim().to_string();
    if cell.len() > 1 {
        cell = DECORATIONS.iter().fold(cell, |cell, decoration| cell.replace(decoration, ""));
        cell = cell.trim().replace("- ", "-").replace("+ ", "+");
    }
    cell
}

/// Entries outside the known environments are a matrix in some macro, which must not be dropped.
fn refuse_stray_entries<'a>(text: &'a str, at: &mut &'a str) -> Result<()> {
    let is_part = |c: char| c.is_alphanumeric() || matches!(c, '-' | '∞');
    for (index, _) in text.match_indices('&') {
        let before = text[..index].trim_end().rsplit(|c| !is_part(c)).next();
        let after = text[index + 1..].trim_start().trim_start_matches(['-', '+', '\\']);
        let words = [before, after.split(|c| !is_part(c)).next()];
        if words.iter().all(|word| word.and_then(Entry::parse).is_some()) {
            *at = &text[index..];
            bail!("these entries are in no matrix or array environment");
        }
    }
    Ok(())
}
