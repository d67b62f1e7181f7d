//! A row to a line: plain text, CSV, numpy's `savetxt` and GAP's `Display`; or a `BMat8` to a line.

use super::cells::{Cells, cells, unpacked, whole_matrix};
use super::{is_label, is_padding, uncommented};
use crate::formats::bmat8;
use crate::formats::collector::Collector;
use crate::formats::entry::{Entry, is_digits, natural, quoted};
use crate::formats::semiring::Semiring;
use anyhow::{Context, Result, bail, ensure};
use matcert_certificates::Matrix;
use std::mem;

/// Reads text that starts after `skipped` lines of its file.
pub fn read(text: &str, skipped: usize, collector: &mut Collector) -> Result<()> {
    let integers = collector.semiring() == Semiring::Boolean && holds_bmat8(text, collector.n);
    let (entries, start, margin, number) = (Vec::new(), 0, 0, skipped);
    let mut table = Table { collector, entries, start, margin, number, gap: Gap::Before };
    for line in text.lines() {
        table.number += 1;
        let result = match uncommented(line) {
            "" if line.trim().is_empty() => table.blank(),
            "" => Ok(()),
            content if integers => table.integer(content),
            content => table.line(content),
        };
        result.with_context(|| format!("line {}", table.number))?;
    }
    table.ended().with_context(|| format!("line {}", table.number))
}

/// A row such as `10000000` is an integer too, so integers are read only on firm evidence: a
/// number that could be no row, even with a slip in it, or else nothing but zeros.
fn holds_bmat8(text: &str, n: Option<usize>) -> bool {
    let words = text.lines().map(|line| uncommented(line).trim_matches(is_padding));
    let mut words = words.filter(|word| !word.is_empty());
    let is_large = |word: &str| word.len() > 10 && word.bytes().any(|digit| digit > b'1');
    let large = words.clone().take_while(|word| is_digits(word)).any(is_large);
    large || matches!(n, Some(2..=bmat8::MAX_DIMENSION)) && words.all(|word| word == "0")
}

/// Where the last blank line was. A paragraph holds whole matrices, or else a part of only one.
#[derive(Clone, Copy, PartialEq)]
enum Gap {
    /// Just before the matrix that is being read.
    Before,
    /// Before some earlier matrix.
    Earlier,
    /// On this line, inside the matrix that is being read.
    Inside(usize),
    /// On this line, inside the matrix that has just ended.
    InsideLast(usize),
}

struct Table<'a, 'b> {
    collector: &'a mut Collector<'b>,
    /// The rows so far of the current matrix, with the line and the margin of its first.
    entries: Vec<u64>,
    start: usize,
    margin: usize,
    /// The number of the current line.
    number: usize,
    gap: Gap,
}

impl Table<'_, '_> {
    fn line(&mut self, line: &str) -> Result<()> {
        let is_boolean = self.collector.semiring() == Semiring::Boolean;
        if is_label(line) {
            self.ended()?;
            return self.blank();
        }
        if let Some(rows) = whole_matrix(line, is_boolean) {
            self.ended()?;
            return rows.iter().try_for_each(|row| self.row(row, 0));
        }
        let Cells { margin, words } = cells(line)?;
        match words[..] {
            [] => self.blank(),
            [word] if self.collector.n != Some(1) => match unpacked(word) {
                Some(bits) if is_boolean => self.row(&bits, margin),
                // A spreadsheet that was given rows as text keeps each in one quoted cell.
                _ if word.len() < line.len() => self.row(&cells(word)?.words, margin),
                _ => self.row(&words, margin),
            },
            _ => self.row(&words, margin),
        }
    }

    fn row(&mut self, words: &[&str], margin: usize) -> Result<()> {
        if let Gap::InsideLast(line) = self.gap {
            bail!("the blank line {line} falls inside a matrix, so a row is missing or extra");
        }
        if self.entries.is_empty() {
            (self.start, self.margin) = (self.number, margin);
        }
        ensure!(margin == self.margin && !words.is_empty(), "an entry is missing");
        let (width, n) = (words.len(), *self.collector.n.get_or_insert(words.len()));
        if width != n {
            if let Some(word) = words.iter().find(|word| Entry::parse(word).is_none()) {
                self.collector.elements.read(word)?;
            }
            let entries = if width == 1 { "entry" } else { "entries" };
            let empty = if margin > 0 { " after an empty cell" } else { "" };
            bail!("the row has {width} {entries}{empty}, but {}", self.collector.expectation());
        }
        for word in words {
            self.entries.push(self.collector.elements.read(word)?);
        }
        if self.entries.len() == n * n {
            self.gap =
                if let Gap::Inside(at) = self.gap { Gap::InsideLast(at) } else { Gap::Earlier };
            let entries = mem::replace(&mut self.entries, Vec::with_capacity(n * n));
            self.collector.matrix(Matrix { n, entries })?;
        }
        Ok(())
    }

    fn blank(&mut self) -> Result<()> {
        if self.gap == Gap::Earlier {
            self.ended()?;
        }
        self.gap = if self.entries.is_empty() { Gap::Before } else { Gap::Inside(self.number) };
        Ok(())
    }

    /// Confirms that no matrix is left unfinished.
    fn ended(&self) -> Result<()> {
        if let (Some(n), false) = (self.collector.n, self.entries.is_empty()) {
            let (start, rows) = (self.start, self.entries.len() / n);
            bail!("the matrix that starts on line {start} ends after {rows} of its {n} rows");
        }
        Ok(())
    }

    fn integer(&mut self, line: &str) -> Result<()> {
        let bits = match cells(line)?.words[..] {
            [] => return Ok(()),
            [word] if word == "0" || !word.starts_with('0') => natural(word),
            _ => None,
        };
        let why = || format!("{} is not a BMat8 integer, as other lines are", quoted(line));
        let matrix =
            bmat8::from_integer(bits.with_context(why)?, bmat8::dimension(self.collector)?)?;
        self.collector.matrix(matrix)
    }
}
