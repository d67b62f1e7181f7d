//! What some matrices are, and words for them in the minimal generators.
//!
//! For each matrix the file holds an [`Explanation`], and then its word, one [`Power`] to a record.

use crate::{Matrix, Monoid, Row};
use serde::{Deserialize, Serialize};

/// Each matrix in the file is of the kind stated there, and each member equals its word.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExplanationClaim {
    /// The monoid.
    pub monoid: Monoid,
    /// The number of matrices.
    pub matrices: u64,
}

/// One matrix, and what it is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Explanation {
    /// The matrix.
    pub matrix: Matrix,
    /// What it is.
    pub kind: Kind,
    /// Why it is so.
    pub evidence: Evidence,
    /// The number of records of its word, which is 0 outside the monoid.
    pub powers: u64,
}

/// What a matrix is. Two matrices are similar when units on either side turn one into the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Kind {
    /// It has an inverse.
    Unit,
    /// It is boolean, and similar to the identity with one more entry.
    Elementary,
    /// It is a prime boolean matrix, in the full, total or Hall monoid.
    Prime,
    /// It is none of the above, and each product that equals it has a factor similar to it.
    Indecomposable,
    /// It is a product of two members, neither of them similar to it.
    Decomposable,
    /// It is not in the monoid.
    Outside,
}

/// What shows the kind of a matrix.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Evidence {
    /// It is this product. The middle factor is the identity or a generator; for `zmod`, diagonal.
    Similar(Unit, Matrix, Unit),
    /// It is this product, and neither factor is similar to it.
    Product(Matrix, Matrix),
    /// The monoid forbids its entry in this row and column.
    WrongEntry(usize, usize),
    /// The monoid forbids a zero row, and this is one.
    ZeroRow(usize),
    /// These rows have all their ones in fewer columns, so the matrix is not Hall.
    CrowdedRows(Row),
}

/// A member of the monoid that has an inverse.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Unit {
    /// The unit.
    pub matrix: Matrix,
    /// Its inverse.
    pub inverse: Matrix,
}

/// A letter of a word, repeated.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Power {
    /// The letter.
    pub letter: Letter,
    /// How many times it is repeated, at least once.
    pub exponent: u64,
}

/// A generator of the monoid.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Letter {
    /// The boolean matrix that swaps the first two points, or the identity if there is only one.
    T,
    /// The boolean matrix that takes each point to the next, and the last to the first.
    U,
    /// Any other of the minimal generators.
    Generator(Matrix),
    /// A unit of `zmod`, whose generators are counted relative to all its units.
    Unit(Unit),
}
