//! The labels of a chain: affine maps modulo m, several at a time (lemma `twisted`).

use crate::Result;
use crate::bundle::Records;

const MAX_DIMENSION: usize = 1 << 8;
/// The most entries of a shift.
const MAX_SHIFT: usize = 1 << 16;

/// The entries of a matrix with `dimension` columns, row after row.
pub type Entries = Vec<u32>;

/// A square matrix A, and a matrix t with `count` rows. Each row r of t gives the map v ↦ vA + r.
#[derive(Clone, PartialEq)]
pub struct Label {
    pub linear: Entries,
    pub shift: Entries,
}

/// The monoid of all the labels of one shape.
#[derive(Clone, Copy)]
pub struct Labels {
    modulus: u64,
    pub dimension: usize,
    pub count: usize,
}

impl Labels {
    /// The monoid of one label, which has no entries.
    pub const NONE: Labels = Labels { modulus: 2, dimension: 0, count: 0 };

    pub fn new(modulus: u32, dimension: u32, count: u32) -> Result<Labels> {
        let (dimension, count) = (dimension as usize, count as usize);
        require!(modulus >= 2, "the modulus is {modulus}");
        require!(dimension >= 1, "the dimension is 0");
        limit!(dimension <= MAX_DIMENSION, "the dimension passes the limit of {MAX_DIMENSION}");
        limit!(count <= MAX_SHIFT / dimension, "a weight passes the limit of {MAX_SHIFT} entries");
        Ok(Labels { modulus: modulus.into(), dimension, count })
    }

    /// The number of entries of a label.
    pub fn width(&self) -> usize {
        (self.dimension + self.count) * self.dimension
    }

    pub fn zero_shift(&self) -> Entries {
        vec![0; self.count * self.dimension]
    }

    pub fn identity(&self) -> Label {
        let d = self.dimension;
        let linear = (0..d * d).map(|cell| u32::from(cell / d == cell % d)).collect();
        Label { linear, shift: self.zero_shift() }
    }

    /// First the maps of `a`, and then those of `b`.
    pub fn product(&self, a: &Label, b: &Label) -> Label {
        let linear = self.times(&a.linear, &b.linear);
        let shift = self.plus(&self.times(&a.shift, &b.linear), &b.shift);
        Label { linear, shift }
    }

    /// A matrix times a square one.
    pub fn times(&self, a: &Entries, square: &Entries) -> Entries {
        let d = self.dimension;
        let mut product = Vec::new();
        for cell in 0..a.len() {
            let (row, column) = (cell / d, cell % d);
            let mut sum = 0;
            for k in 0..d {
                let term = u64::from(a[row * d + k]) * u64::from(square[k * d + column]);
                sum = (sum + term) % self.modulus;
            }
            product.push(sum as u32);
        }
        product
    }

    pub fn plus(&self, a: &Entries, b: &Entries) -> Entries {
        let add = |(&x, &y): (&u32, &u32)| ((u64::from(x) + u64::from(y)) % self.modulus) as u32;
        a.iter().zip(b).map(add).collect()
    }

    /// The next two records, which must be the halves of a label.
    pub fn read(&self, records: &mut Records) -> Result<Label> {
        let linear = self.read_rows(self.dimension, records)?;
        let shift = self.read_shift(records)?;
        Ok(Label { linear, shift })
    }

    pub fn read_shift(&self, records: &mut Records) -> Result<Entries> {
        self.read_rows(self.count, records)
    }

    fn read_rows(&self, rows: usize, records: &mut Records) -> Result<Entries> {
        let entries: Entries = records.read()?;
        require!(entries.len() == rows * self.dimension, "a matrix has {} entries", entries.len());
        let are_reduced = entries.iter().all(|&entry| u64::from(entry) < self.modulus);
        require!(are_reduced, "an entry is not below the modulus");
        Ok(entries)
    }
}
