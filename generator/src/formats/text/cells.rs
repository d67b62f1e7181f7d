//! The cells of one line of a table.

use super::lines::{Passage, is_space};
use super::parser::label;
use super::prose::{is_name, is_worded};
use super::tokens::{OPENING, Tokens};
use crate::formats::entry::{Entry, is_entry, is_entry_call, quoted};
use crate::formats::hints::{Hints, Sort};
use crate::formats::limits::{DIMENSION, ROW, within};
use crate::formats::term::{Arena, Term};
use anyhow::{Result, ensure};
use itertools::Itertools;

/// The cells of a line that is a row, or is meant as one. Code and prose give nothing.
pub fn row<'a>(line: &'a str, hints: &Hints) -> Result<Option<Vec<&'a str>>> {
    if is_code(line) {
        return Ok(None);
    }
    let line = if hints.are_maps() { without_label(line) } else { line };
    if !line.contains(char::is_alphabetic) || !is_worded(line) {
        let cells = cells(line, hints)?;
        let is_packed = |cell: &&str| is_bits(cell) && !cell.contains('.');
        let are_rows =
            hints.kind == Some(Sort::Boolean) && cells.len() > 1 && cells.iter().all(is_packed);
        ensure!(!are_rows, "this line has several rows, perhaps of matrices side by side");
        return Ok(Some(match cells.iter().filter(|cell| !cell.is_empty()).exactly_one() {
            Ok(word) if hints.packs_bits() && is_bits(word) => bits(word),
            // A row may be in quotes, between bars, or before a semicolon.
            Ok(word) if word.len() < line.len() && !is_entry(word) => self::cells(word, hints)?,
            _ => cells,
        }));
    }
    let is_row = |cells: &Vec<&str>| {
        let filled = || cells.iter().filter(|cell| !cell.is_empty());
        let entries = filled().filter(|cell| is_entry(cell)).count();
        let has_name = entries >= 2 && filled().skip(1).all(|cell| is_entry(cell));
        is_delimited(line) && (has_name || entries > 0 && Some(filled().count()) == hints.n())
    };
    Ok(cells(line, hints).ok().filter(is_row))
}

/// Whether a line has a bracket that is no part of an entry.
fn is_code(line: &str) -> bool {
    line.match_indices(|c| c == '<' || OPENING.contains(&c)).any(|(at, open)| {
        let name = &line[line[..at].trim_end_matches(|c| is_name(c) || c == '.').len()..at];
        open != "(" || !is_entry_call(name)
    })
}

/// Whether these cells, less the empty ones, could head columns.
pub fn are_names(cells: &[impl AsRef<str>]) -> bool {
    let filled = || cells.iter().map(AsRef::as_ref).filter(|cell| !cell.is_empty());
    let is_name = |cell: &str| cell.contains(char::is_alphabetic) && !is_entry(cell);
    filled().count() >= 2 && filled().all_unique() && filled().all(is_name)
}

pub fn is_delimited(line: &str) -> bool {
    line.contains([',', ';', '\t', '|'])
}

/// A row without the `a =` or the `2.` before it. In `2. 1. 1.` the point is numpy's.
fn without_label(line: &str) -> &str {
    let mut tokens = Tokens::new(Passage { text: line, line: 0 });
    let is_float = tokens.next.text.ends_with('.') && tokens.second().text.contains('.');
    let rest = label(&mut tokens).map_or("", |_| tokens.rest().text.trim_start());
    let is_row =
        rest.contains(|c| is_space(c) || ",;/".contains(c)) && !rest.starts_with([',', ';', '|']);
    if is_row && !is_float && rest.trim_end_matches(';').len() > 2 { rest } else { line }
}

/// All the cells of a line, the empty ones too.
pub fn cells<'a>(line: &'a str, hints: &Hints) -> Result<Vec<&'a str>> {
    let of_points = hints.are_maps() || hints.kind == Some(Sort::Table);
    let framed = line.trim().strip_prefix('|').and_then(|line| line.strip_suffix('|'));
    let separator = framed.map(|_| '|').or_else(|| separator(line, of_points));
    let Some(separator) = separator else {
        let words = line.split_whitespace().take(ROW + 1).collect_vec();
        return within(words.len(), ROW, "entries in a row").map(|()| words);
    };
    let (mut cells, mut is_spaced) = (Vec::new(), separator == ' ');
    for cell in unquoted_split(framed.unwrap_or(line), separator).map(str::trim) {
        within(cells.len(), ROW, "entries in a row")?;
        let is_several =
            cell.contains(char::is_whitespace) && cell.split_whitespace().all(is_entry);
        match cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(inside) => cells.push(inside.trim()),
            None if of_points && is_several => {
                cells.extend(cell.split_whitespace().take(ROW));
                is_spaced = true;
            }
            None => {
                let is_grouped = cell.contains([',', ' '])
                    && !cell.contains(['e', 'E'])
                    && matches!(Entry::parse(cell), Some(Entry::Number(1000..)));
                ensure!(!is_grouped, "{} may be one number or several: quote it", quoted(cell));
                cells.push(cell);
            }
        }
    }
    cells.retain(|cell| !is_spaced || !cell.is_empty());
    Ok(cells)
}

/// What separates the cells of a line that is more than words and spaces. A point may have no
/// image, so among points each tab counts.
fn separator(line: &str, of_points: bool) -> Option<char> {
    let is_mark = |byte| matches!(byte, b',' | b';' | b'|' | b'"') || of_points && byte == b'\t';
    if !line.bytes().any(is_mark) {
        return None;
    }
    let has = |separator| unquoted_split(line, separator).nth(1).is_some();
    // Between tabs a comma is part of a number, unless the tabs only follow commas.
    let tabs = (line.trim_start().contains('\t') && !line.contains(",\t") || !line.contains(','))
        .then_some('\t');
    [';', '|'].into_iter().chain(tabs).chain([',']).find(|&mark| has(mark)).or(Some(' '))
}

fn unquoted_split(line: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut in_quotes = false;
    line.split(move |c| {
        in_quotes ^= c == '"';
        c == separator && !in_quotes
    })
}

/// Whether a word is a boolean row without spaces, as `0110` is.
pub fn is_bits(word: &str) -> bool {
    (2..=DIMENSION).contains(&word.len())
        && word.bytes().all(|byte| matches!(byte, b'0' | b'1' | b'.'))
}

fn bits(word: &str) -> Vec<&'static str> {
    word.bytes().map(|bit| if bit == b'1' { "true" } else { "false" }).collect()
}

/// Several rows on one line, as in `110/011/101` or `A = 1 0; 0 1`.
pub fn rows_on_line<'a>(line: &'a str, hints: &Hints) -> Option<Vec<Vec<&'a str>>> {
    let separator =
        ['/', ';'].into_iter().find(|&mark| line.contains(mark)).filter(|_| !is_code(line))?;
    rows(without_label(line).trim().trim_matches('"').split(separator), hints.are_maps(), hints)
}

/// The rows that a string holds, or the one row of bits.
pub fn in_string<'a>(string: &'a str, hints: &Hints) -> Option<Vec<Vec<&'a str>>> {
    if hints.packs_bits() && is_bits(string) && !string.contains('.') {
        return Some(vec![bits(string)]);
    }
    rows(string.split(['/', ';', '\n']), true, hints)
}

/// `1,0;0,1` may have decimal commas, so not every caller lets commas stand between entries.
fn rows<'a>(
    parts: impl Iterator<Item = &'a str>,
    has_commas: bool,
    hints: &Hints,
) -> Option<Vec<Vec<&'a str>>> {
    let parts =
        parts.map(str::trim).filter(|part| !part.is_empty()).take(DIMENSION + 1).collect_vec();
    // `100 200;300 400` could as well be a row of two large numbers.
    let is_grouped = |part: &&str| part.contains(' ') && is_entry(part);
    if !(2..=DIMENSION).contains(&parts.len()) || parts.iter().all(is_grouped) && !hints.are_maps()
    {
        return None;
    }
    let row = |part: &&'a str| {
        if hints.packs_bits() && is_bits(part) && !part.contains('.') {
            return Some(bits(part)).filter(|row| row.len() == parts.len());
        }
        let words = part.split(|c: char| c.is_whitespace() || has_commas && c == ',');
        let row = words.filter(|word| !word.is_empty()).take(ROW).collect_vec();
        let fits = if hints.are_maps() {
            row.len() > 1 && !is_entry(part)
        } else {
            row.len() == parts.len()
        };
        (fits && row.iter().all(|word| is_entry(word) || *word == "-")).then_some(row)
    };
    parts.iter().map(row).collect()
}

pub fn row_term<'a>(cells: &[&'a str], arena: &'a Arena, line: u32) -> Result<Term<'a>> {
    arena.square(line, &cells.iter().map(|cell| Term::of_word(cell)).collect_vec())
}

/// One row, or the list of several.
pub fn rows_term<'a>(rows: &[Vec<&'a str>], arena: &'a Arena, line: u32) -> Result<Term<'a>> {
    let rows: Vec<Term> = rows.iter().map(|row| row_term(row, arena, line)).try_collect()?;
    if let [row] = rows[..] { Ok(row) } else { arena.square(line, &rows) }
}
