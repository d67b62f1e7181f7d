//! The triangular and gossip monoids, whose generators a lemma names.

use crate::semiring::Algebra;
use matcert_certificates::{Family, Matrix};

/// The generator that differs from the identity in row i and column j, if there is one: E^{i,j}
/// or F_i in a triangular monoid, and the call between i and j in the gossip monoid.
fn generator_at(algebra: &Algebra, i: usize, j: usize) -> Option<Matrix> {
    let flipped = match algebra.family {
        Family::Upper if i <= j => [(i, j), (i, j)],
        Family::Lower if i >= j => [(i, j), (i, j)],
        Family::Gossip if i < j => [(i, j), (j, i)],
        _ => return None,
    };
    Some(Matrix::from_fn(algebra.n, |r, c| u64::from((r == c) != flipped.contains(&(r, c)))))
}

/// Whether an admitted matrix is the identity or another generator of a triangular or gossip monoid.
pub fn is_named_generator(algebra: &Algebra, a: &Matrix) -> bool {
    let identity = algebra.identity();
    match a.entries.iter().zip(&identity.entries).position(|(x, y)| x != y) {
        Some(cell) => generator_at(algebra, cell / a.n, cell % a.n).as_ref() == Some(a),
        None => true,
    }
}
