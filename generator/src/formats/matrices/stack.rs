//! Rows with no brackets around their matrix: those of a table, and those that Sage and Magma
//! print. Only their places say where a matrix ends, so the places must agree with the count.

use anyhow::{Result, bail, ensure};
use matcert_certificates::Matrix;

const STACK: &str = "put each matrix under the one before, a row to a line";

#[derive(Default)]
pub struct Stack {
    /// The rows so far of the open matrix, with their length and the line of the first.
    entries: Vec<u64>,
    n: usize,
    start: u32,
    /// The line of the last row, and whether a blank line or a heading has come since.
    line: u32,
    pub is_parted: bool,
    /// Whether a row of the open matrix, after its first, starts a line; and whether one does not.
    is_stacked: bool,
    is_inline: bool,
    /// Whether the rows of some matrix are spread over lines that hold other rows.
    is_wrapped: bool,
    /// Whether a blank line falls inside some matrix, and whether two matrices have none between.
    has_inner_gap: bool,
    lacks_outer_gap: bool,
    matrices: usize,
}

impl Stack {
    /// Takes the row that is on a line, and gives the matrix that it ends, if any.
    pub fn push(&mut self, row: Vec<u64>, line: u32) -> Result<Option<Matrix>> {
        let starts_line = std::mem::replace(&mut self.line, line) != line;
        let is_parted = std::mem::take(&mut self.is_parted);
        if self.entries.is_empty() {
            (self.n, self.start) = (row.len(), line);
            self.entries.reserve_exact(self.n * self.n);
            self.lacks_outer_gap |= self.matrices > 0 && !is_parted;
            (self.is_stacked, self.is_inline) = (false, false);
        } else {
            self.is_stacked |= starts_line;
            self.is_inline |= !starts_line;
            self.has_inner_gap |= is_parted;
        }
        self.is_wrapped |= self.is_stacked && self.is_inline;
        let is_clear = !self.is_wrapped || self.matrices == 0;
        ensure!(is_clear, "these rows may be of matrices side by side, or be wrapped: {STACK}");
        let is_regular = !self.has_inner_gap || !self.lacks_outer_gap;
        ensure!(is_regular, "a blank line falls inside a matrix, so a row is missing or extra");
        self.entries.extend(row);
        if self.entries.len() < self.n * self.n {
            return Ok(None);
        }
        self.matrices += 1;
        Ok(Some(Matrix { n: self.n, entries: std::mem::take(&mut self.entries) }))
    }

    /// Confirms that no matrix is left unfinished.
    pub fn end(&mut self) -> Result<()> {
        let (n, start, rows) = (self.n, self.start, self.entries.len() / self.n.max(1));
        let matrix = "it is not square: the matrix that starts on line";
        ensure!(rows == 0, "{matrix} {start} ends after {rows} of its {n} rows");
        self.is_parted = true;
        Ok(())
    }
}

pub fn confirm_width(width: usize, n: usize, expectation: impl Fn() -> String) -> Result<()> {
    let advice = match width {
        _ if width == n => return Ok(()),
        _ if width.is_multiple_of(n) && n > 1 => format!("; if matrices are side by side, {STACK}"),
        _ if width == n + 1 => {
            "; if the rows have names or numbers, remove them, or give the columns a header".into()
        }
        _ => String::new(),
    };
    let entries = if width == 1 { "entry" } else { "entries" };
    bail!("the row has {width} {entries}, but {}{advice}", expectation())
}
