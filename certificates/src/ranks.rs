//! The records of the proofs of a rank by a lemma or by enumeration.
//!
//! A lemma needs no file, except for `zmod`, whose one record lists the primes of the modulus as a
//! `Vec<u64>`. An enumeration is an [`Enumeration`] and then each [`Product`] that it announces.

use crate::Matrix;
use serde::{Deserialize, Serialize};

/// The start of a list of all elements. The generators hold its first positions, counted from 0.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Enumeration {
    /// The generators of the group of units. Their depth is 0.
    pub units: Vec<Matrix>,
    /// The other generators, none dividing an earlier one. Their depths are 1, 2, 3 and so on.
    pub others: Vec<Matrix>,
    /// The number of elements that follow.
    pub products: u32,
}

/// The next element of the list: an earlier one, times a generator on its right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Product {
    /// The position of the left factor.
    pub earlier: u32,
    /// The position of the right factor.
    pub generator: u32,
    /// How far down the J-order the element lies: no multiple of it has a lesser depth.
    pub depth: u32,
}
