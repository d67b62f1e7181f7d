//! The triangular and gossip monoids, whose generators a lemma names.

use crate::Result;
use crate::bundle::Bundle;
use crate::semiring::{Algebra, Cell};
use matcert_certificates::{Family, Matrix};

/// The generators are held in memory, and have about n⁴/2 entries in all.
const MAX_N: usize = 64;

/// Lemmas `triangular` and `gossip`, which have no hypothesis for a witness to supply. Gives the
/// least generating set.
pub fn prove(bundle: &Bundle, algebra: &Algebra) -> Result<Vec<Matrix>> {
    limit!(algebra.n <= MAX_N, "the dimension {} passes the limit of {MAX_N}", algebra.n);
    require!(bundle.files.is_empty(), "the lemma takes no certificate file");
    Ok(generators(algebra))
}

/// The identity, and each of the other generators.
pub fn generators(algebra: &Algebra) -> Vec<Matrix> {
    let mut generators = vec![algebra.identity()];
    for i in 0..algebra.n {
        for j in 0..algebra.n {
            if let Some(generator) = generator_at(algebra, i, j) {
                generators.push(generator);
            }
        }
    }
    generators
}

/// The generator that first differs from the identity in row i and column j, if there is one.
fn generator_at(algebra: &Algebra, i: usize, j: usize) -> Option<Matrix> {
    let n = algebra.n;
    let family = algebra.family;
    let is_in_triangle = (family == Family::Upper && i <= j) || (family == Family::Lower && i >= j);
    let mut generator = algebra.identity();
    if is_in_triangle && i == j {
        // F_i, the identity with row i made zero.
        generator.entries[n * i + i] = 0;
    } else if is_in_triangle {
        // E^{i,j}, the identity with a further one.
        generator.entries[n * i + j] = 1;
    } else if family == Family::Gossip && i < j {
        // The call between i and j.
        generator.entries[n * i + j] = 1;
        generator.entries[n * j + i] = 1;
    } else {
        return None;
    }
    Some(generator)
}

/// Whether an admitted matrix is one of the [`generators`] of a triangular or gossip monoid.
pub fn is_named_generator(algebra: &Algebra, a: &Matrix) -> bool {
    match algebra.changes_from_identity(a).first() {
        None => true,
        Some(&Cell { row, column }) => generator_at(algebra, row, column).as_ref() == Some(a),
    }
}
