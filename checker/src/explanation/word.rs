//! Words in the minimal generators.

use super::generator::{confirm_unit, generator_kind};
use crate::Result;
use crate::bundle::Records;
use crate::semiring::{Algebra, power};
use matcert_certificates::explanation::{Letter, Power};
use matcert_certificates::{Family, Matrix};

/// Only a tropical word needs a greater exponent, and its products cost next to nothing.
const MAX_EXPONENT: u64 = 64;

/// Reads a word of so many powers of letters, and multiplies it out. It may not be empty, for the
/// generators are a semigroup's.
pub fn evaluate(algebra: &Algebra, powers: u64, records: &mut Records) -> Result<Matrix> {
    require!(powers >= 1, "the word is empty");
    let times = |a: &Matrix, b: &Matrix| algebra.product(a, b);
    let mut product = algebra.identity();
    for _ in 0..powers {
        let Power { letter, exponent } = records.read()?;
        require!(exponent >= 1, "an exponent is 0");
        let is_cheap = exponent <= MAX_EXPONENT || algebra.n <= 2;
        limit!(is_cheap, "the exponent {exponent} passes the limit of {MAX_EXPONENT}");
        let generator = matrix_of(algebra, letter)?;
        product = times(&product, &power(&generator, exponent, &times));
    }
    Ok(product)
}

/// Confirms that a letter is a generator of this monoid, and gives its matrix.
fn matrix_of(algebra: &Algebra, letter: Letter) -> Result<Matrix> {
    let n = algebra.n;
    let has_all_permutations =
        matches!(algebra.family, Family::Full | Family::Hall | Family::Total);
    match letter {
        Letter::T => {
            require!(has_all_permutations, "the letter belongs to another family");
            let mut images: Vec<usize> = (0..n).collect();
            if n >= 2 {
                images.swap(0, 1);
            }
            Ok(permutation_matrix(&images))
        }
        Letter::U => {
            require!(has_all_permutations, "the letter belongs to another family");
            let images: Vec<usize> = (0..n).map(|i| (i + 1) % n).collect();
            Ok(permutation_matrix(&images))
        }
        Letter::Generator(a) => {
            // That it has a kind as a generator confirms that it is one.
            generator_kind(algebra, &a)?;
            Ok(a)
        }
        Letter::Unit(unit) => {
            require!(algebra.family == Family::Zmod, "the letter belongs to another family");
            confirm_unit(algebra, &unit)?;
            Ok(unit.matrix)
        }
    }
}

/// The boolean matrix whose row i has its only one in the column `images[i]`.
fn permutation_matrix(images: &[usize]) -> Matrix {
    Matrix::from_fn(images.len(), |i, j| if j == images[i] { 1 } else { 0 })
}
