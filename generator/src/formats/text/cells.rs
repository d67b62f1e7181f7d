//! Cuts one line of a table into its entries.

use super::after_label;
use crate::formats::collector::too_wide;
use crate::formats::entry::{Entry, quoted};
use crate::formats::limits::DIMENSION;
use anyhow::{Result, ensure};

/// The cells of a line, less the empty ones at each end, which spreadsheets add.
pub struct Cells<'a> {
    /// The number of empty cells before the first.
    pub margin: usize,
    pub words: Vec<&'a str>,
}

pub fn cells(line: &str) -> Result<Cells<'_>> {
    let Some(separator) = separator(line) else {
        let words: Vec<_> = line.split_whitespace().take(DIMENSION + 1).collect();
        ensure!(words.len() <= DIMENSION, too_wide());
        return Ok(Cells { margin: 0, words });
    };
    let is_padding = |c: char| c == separator || c.is_whitespace();
    let inner = line.trim_start_matches(is_padding);
    let margin = line[..line.len() - inner.len()].matches(separator).count();
    let mut words = Vec::new();
    for cell in unquoted_split(inner.trim_end_matches(is_padding), separator).map(str::trim) {
        ensure!(words.len() < DIMENSION, too_wide());
        match cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(inside) => words.push(inside.trim()),
            None if cell.is_empty() && separator == ' ' => {}
            None => {
                let grouped = matches!(Entry::parse(cell), Some(Entry::Number(1000..)));
                let doubtful = grouped && cell.contains([',', ' ']) && !cell.contains(['e', 'E']);
                ensure!(!doubtful, "{} may be one number or several: quote it", quoted(cell));
                words.push(cell);
            }
        }
    }
    while words.last() == Some(&"") {
        words.pop();
    }
    Ok(Cells { margin, words })
}

/// What separates the cells of a line that is more than words and spaces.
fn separator(line: &str) -> Option<char> {
    if !line.bytes().any(|byte| matches!(byte, b',' | b';' | b'|' | b'"')) {
        return None;
    }
    let has = |separator| unquoted_split(line, separator).nth(1).is_some();
    // Between tabs a comma is part of a number, unless the tabs only follow commas.
    let tabs = (has('\t') && !line.contains(",\t")).then_some('\t');
    [';', '|'].into_iter().chain(tabs).chain([',']).find(|&mark| has(mark)).or(Some(' '))
}

fn unquoted_split(line: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut in_quotes = false;
    line.split(move |c| {
        in_quotes ^= c == '"';
        c == separator && !in_quotes
    })
}

/// The entries of a boolean row that is written without spaces, as in `0110`.
pub fn unpacked(word: &str) -> Option<Vec<&str>> {
    let bits = word.bytes().all(|byte| matches!(byte, b'0' | b'1' | b'.'));
    (bits && (2..=DIMENSION).contains(&word.len())).then(|| word.matches(|_| true).collect())
}

/// The rows of a whole matrix on one line, as in `110/011/101` or `A = 1 0; 0 1`.
pub fn whole_matrix(line: &str, is_boolean: bool) -> Option<Vec<Vec<&str>>> {
    let separator = ['/', ';'].into_iter().find(|&mark| line.contains(mark))?;
    let line = after_label(line).unwrap_or(line);
    let parts: Vec<_> = line.split(separator).map(str::trim).take(DIMENSION + 1).collect();
    let n = parts.len();
    // `100 200;300 400` could as well be a row of two large numbers.
    let is_grouped = |part: &&str| part.contains(' ') && Entry::parse(part).is_some();
    if !(2..=DIMENSION).contains(&n) || separator == ';' && parts.iter().all(is_grouped) {
        return None;
    }
    let rows = parts.into_iter().map(|part| {
        let packed = unpacked(part).filter(|_| is_boolean && !part.contains('.'));
        let row = packed.unwrap_or_else(|| part.split_whitespace().take(n + 1).collect());
        (row.len() == n && row.iter().all(|word| Entry::parse(word).is_some())).then_some(row)
    });
    rows.collect()
}
