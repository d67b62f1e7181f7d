//! Which matrices over the semiring belong to each monoid.

use crate::boolean::rows;
use crate::{Refusal::Undecided, Result, semiring::Algebra};
use matcert_certificates::{Family, Matrix};

impl Algebra {
    /// Whether an admitted matrix is in the monoid, by the family's definition.
    pub fn contains(&self, a: &Matrix) -> Result<bool> {
        let n = self.n;
        Ok(match self.family {
            Family::Full | Family::MinPlus | Family::MaxPlus | Family::Zmod => true,
            Family::Total => a.entries.chunks(n).all(|row| row.contains(&1)),
            Family::Reflexive => (0..n).all(|i| a.at(i, i) == 1),
            Family::Upper => (0..n).all(|i| (0..i).all(|j| a.at(i, j) == 0)),
            Family::Lower => (0..n).all(|i| (0..i).all(|j| a.at(j, i) == 0)),
            Family::Hall => rows::has_matching(&rows::from_matrix(a)?, 0),
            // The definition gives no test short of a search through the products of calls.
            Family::Gossip => return Err(Undecided("gossip matrices are not recognised".into())),
        })
    }
}
