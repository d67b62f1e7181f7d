//! A list of distinct matrices over a small semiring, which can be multiplied all at once.
//!
//! A row or a matrix has a *number*: its entries are the digits, lowest first, in the base that is
//! the order of the semiring. The semiring's zero is the digit 0.

use crate::Result;
use crate::semiring::Algebra;
use matcert_certificates::{INFINITE, Matrix};

/// The most matrices that there may be over the semiring, in the monoid or not.
const MAX_MATRICES: u64 = 1 << 25;

pub struct Table {
    algebra: Algebra,
    /// How many different rows there are over the semiring.
    pub possible_rows: usize,
    /// The numbers of the n rows of each listed matrix, in the order of the list.
    rows: Vec<u32>,
    /// For each number of a matrix, its position in the list plus one, or 0 if it is not listed.
    positions: Vec<u32>,
}

impl Table {
    /// An empty list.
    pub fn new(algebra: &Algebra) -> Result<Table> {
        let n = algebra.n as u32;
        let matrices = algebra.order().saturating_pow(n * n);
        limit!(matrices <= MAX_MATRICES, "the matrices pass the limit of {MAX_MATRICES} in number");
        Ok(Table {
            algebra: *algebra,
            possible_rows: algebra.order().pow(n) as usize,
            rows: Vec::new(),
            positions: vec![0; matrices as usize],
        })
    }

    /// Puts an admitted matrix, which must be new, at the end of the list.
    pub fn push(&mut self, a: &Matrix) -> Result<()> {
        require!(self.position(a).is_none(), "an element is repeated");
        let position = self.rows.len() / a.n;
        for row in a.entries.chunks(a.n) {
            self.rows.push(self.number(row) as u32);
        }
        let number = self.number(&a.entries);
        self.positions[number] = position as u32 + 1;
        Ok(())
    }

    /// The matrix at a position.
    pub fn get(&self, position: usize) -> Matrix {
        let n = self.algebra.n;
        let rows = &self.rows[n * position..n * (position + 1)];
        self.matrix(self.number_from_rows(rows.iter().copied()))
    }

    /// The position of an admitted matrix, if it is listed.
    pub fn position(&self, a: &Matrix) -> Option<usize> {
        self.position_of_number(self.number(&a.entries))
    }

    /// For each listed x in turn, the position of x·g if that is listed.
    pub fn times(&self, g: &Matrix) -> impl Iterator<Item = Option<usize>> + use<'_> {
        // Each row of x·g is that row of x times g, so multiply every possible row by g just once.
        let images: Vec<u32> = (0..self.possible_rows).map(|row| self.row_times(row, g)).collect();
        self.rows.chunks_exact(self.algebra.n).map(move |rows_of_x| {
            let rows_of_product = rows_of_x.iter().map(|&row| images[row as usize]);
            self.position_of_number(self.number_from_rows(rows_of_product))
        })
    }

    /// The number of the row v·g, given the number of the row v.
    fn row_times(&self, number: usize, g: &Matrix) -> u32 {
        // The number of a row has n digits. Read as the number of a matrix, its other digits are 0,
        // so that matrix has v for its first row, and is otherwise zero.
        let v_above_zeros = self.matrix(number);
        let product = self.algebra.product(&v_above_zeros, g);
        let first_row = &product.entries[..self.algebra.n];
        self.number(first_row) as u32
    }

    /// The matrix that has a given number, listed or not.
    pub fn matrix(&self, number: usize) -> Matrix {
        let n = self.algebra.n;
        let base = self.algebra.order();
        let mut entries = Vec::with_capacity(n * n);
        let mut rest = number as u64;
        for _ in 0..n * n {
            entries.push(self.entry_of_digit(rest % base));
            rest /= base;
        }
        Matrix { n, entries }
    }

    /// The number of an admitted matrix, or of one of its rows.
    fn number(&self, entries: &[u64]) -> usize {
        let mut number = 0;
        for &entry in entries.iter().rev() {
            number = number * self.algebra.order() + self.digit_of_entry(entry);
        }
        number as usize
    }

    /// The number of a matrix, from the numbers of its rows.
    fn number_from_rows(&self, rows: impl DoubleEndedIterator<Item = u32>) -> usize {
        let mut number = 0;
        for row in rows.rev() {
            number = number * self.possible_rows + row as usize;
        }
        number
    }

    /// The position of the matrix that has a given number, if it is listed.
    fn position_of_number(&self, number: usize) -> Option<usize> {
        match self.positions[number] {
            0 => None,
            position_plus_one => Some(position_plus_one as usize - 1),
        }
    }

    /// A tropical semiring has the digit 0 for its infinity, and x + 1 for a finite x. In any
    /// other, an entry is its own digit.
    fn digit_of_entry(&self, entry: u64) -> u64 {
        if !self.algebra.is_tropical() {
            entry
        } else if entry == INFINITE {
            0
        } else {
            entry + 1
        }
    }

    /// The inverse of [`Table::digit_of_entry`].
    fn entry_of_digit(&self, digit: u64) -> u64 {
        if !self.algebra.is_tropical() {
            digit
        } else if digit == 0 {
            INFINITE
        } else {
            digit - 1
        }
    }
}
