//! Which matrices over the semiring belong to each monoid.

use crate::Result;
use crate::boolean::rows::{from_matrix, is_hall};
use crate::semiring::Algebra;
use matcert_certificates::{Family, Matrix};

impl Algebra {
    /// Whether an admitted matrix is in the monoid, by the family's definition.
    pub fn contains(&self, a: &Matrix) -> Result<bool> {
        let n = self.n;
        Ok(match self.family {
            Family::Full | Family::MinPlus | Family::MaxPlus | Family::Zmod => true,
            Family::Total => (0..n).all(|i| (0..n).any(|j| a.at(i, j) == 1)),
            Family::Reflexive => (0..n).all(|i| a.at(i, i) == 1),
            Family::Upper => (0..n).all(|i| (0..i).all(|j| a.at(i, j) == 0)),
            Family::Lower => (0..n).all(|j| (0..j).all(|i| a.at(i, j) == 0)),
            Family::Hall => is_hall(&from_matrix(a)?),
            // The definition gives no test short of a search through the products of calls.
            Family::Gossip => decline!("gossip matrices are not recognised"),
        })
    }
}
