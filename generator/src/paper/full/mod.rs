//! Filters the trim classes down to the primes.
//!
//! A non-unit is prime or elementary exactly when its row space is maximal (Theorem 3.1.9). The
//! classes are taken from the largest row space down, so each need only be compared with the
//! maximal ones found so far. The two filters differ in how they compare.

mod embeddings;
mod row_spaces;

pub use embeddings::Embeddings;
pub use row_spaces::RowSpaces;

use super::breen::{self, Kind};
use super::square::Square;
use crate::bundle::progress;
use crate::status::Refused;
use anyhow::Result;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::{cmp::Reverse, fmt};

/// How many extended primes the prefilter takes: the paper's choice.
const EXTENDED_PRIMES: usize = 13;

/// Matrices whose row spaces are known to be maximal.
pub trait Maximal: Sync {
    fn new(n: usize) -> Self;

    fn insert(&mut self, matrix: Square);

    /// One of them, with its columns permuted so that its row space contains this matrix's.
    fn above(&self, matrix: &Square) -> Option<Square>;
}

/// The outcome of a filter.
pub struct Filtered {
    /// The number of trim classes, those of zero and the identity included.
    classes: usize,
    /// How many of them the prefilter discarded, if it ran.
    prefiltered: Option<usize>,
    /// The canonical forms of the primes, from the largest row space down.
    pub primes: Vec<Square>,
    /// For each discarded class, a prime or elementary matrix with a greater row space.
    pub witnesses: FxHashMap<Square, Square>,
}

fn size(matrix: &Square) -> u32 {
    matrix.row_space().len()
}

impl Filtered {
    pub fn new<M: Maximal>(n: usize, prefilter: bool) -> Filtered {
        let mut classes = breen::classes(n, Kind::Trim);
        let mut filtered = Filtered {
            classes: classes.len(),
            prefiltered: None,
            primes: Vec::new(),
            witnesses: FxHashMap::default(),
        };
        // The identity's row space would swallow all others. Zero's is maximal at n = 1, although
        // zero is not prime.
        classes.retain(|class| size(class) != 1 << n && size(class) != 1);
        classes.sort_by_cached_key(|class| Reverse(size(class)));
        if prefilter {
            let mut extended = RowSpaces::new(n);
            extended_primes::<M>(n).into_iter().for_each(|prime| extended.insert(prime));
            classes = filtered.sift(&classes, &extended);
            filtered.prefiltered = Some(filtered.witnesses.len());
        }
        // E is not trim, and no non-unit has a larger row space.
        let mut maximal = M::new(n);
        Square::elementary(n).into_iter().for_each(|elementary| maximal.insert(elementary));
        let bar = progress::bar("filtering", classes.len());
        // Row spaces of one size do not properly contain each other.
        for level in classes.chunk_by(|a, b| size(a) == size(b)) {
            for prime in filtered.sift(level, &maximal) {
                maximal.insert(prime);
                filtered.primes.push(prime);
            }
            bar.inc(level.len() as u64);
        }
        filtered
    }

    /// Records a witness for each class properly below a maximal matrix, and returns the rest.
    fn sift(&mut self, classes: &[Square], maximal: &impl Maximal) -> Vec<Square> {
        let properly_above = |class| maximal.above(class).filter(|above| size(above) > size(class));
        let found: Vec<_> = classes.par_iter().map(properly_above).collect();
        let mut rest = Vec::new();
        for (&class, witness) in classes.iter().zip(found) {
            match witness {
                Some(witness) => self.witnesses.extend([(class, witness)]),
                None => rest.push(class),
            }
        }
        rest
    }

    /// The witness for a matrix in least form, or nothing if it is prime.
    pub fn right_factor(&self, leaf: &Square) -> Result<Option<Square>> {
        let witness = self.witnesses.get(leaf).copied();
        if witness.is_none() && !self.primes.contains(leaf) {
            let rows = leaf.rows();
            let reason = format!("the routes disagree: no Breen form has the least form {rows:?}");
            return Err(Refused(reason).into());
        }
        Ok(witness)
    }
}

/// The primes of dimension n − 1 with the largest row spaces, extended as in Lemma 3.2.9.
fn extended_primes<M: Maximal>(n: usize) -> Vec<Square> {
    if n == 1 {
        return Vec::new();
    }
    let extend = |prime: &Square| Square::new(n, prime.non_zero_rows().chain([1 << (n - 1)]));
    Filtered::new::<M>(n - 1, true).primes.iter().take(EXTENDED_PRIMES).map(extend).collect()
}

impl fmt::Display for Filtered {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "trim classes {}, ", self.classes)?;
        if let Some(discarded) = self.prefiltered {
            write!(out, "prefiltered {discarded}, ")?;
        }
        write!(out, "prime classes {}", self.primes.len())
    }
}
