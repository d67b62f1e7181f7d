//! The kind of a matrix, worked out from the evidence alone.
//!
//! Two matrices are *similar* when units on either side turn one into the other.

use super::generator::{confirm_member, confirm_unit, divisor, generator_kind};
use crate::Result;
use crate::boolean::rows::{first, from_matrix, is_inside, positions, row_space};
use crate::ranks::is_prime_number;
use crate::semiring::Algebra;
use matcert_certificates::explanation::{Evidence, Kind, Unit};
use matcert_certificates::{Family, Matrix, Row};

/// The kind that the evidence shows. The matrix has been admitted, and nothing in the evidence has.
pub fn derive(algebra: &Algebra, a: &Matrix, evidence: &Evidence) -> Result<Kind> {
    let family = algebra.family;
    match evidence {
        Evidence::Similar(left, middle, right) => by_similarity(algebra, a, left, middle, right),
        Evidence::Product(b, c) => by_product(algebra, a, b, c),
        Evidence::WrongEntry(i, j) => outside_if(is_wrong_entry(family, a, *i, *j)),
        Evidence::ZeroRow(i) => outside_if(family == Family::Total && is_zero_row(a, *i)),
        Evidence::CrowdedRows(set) => outside_if(family == Family::Hall && are_crowded(a, *set)?),
    }
}

/// A is similar to a middle factor whose kind can be seen, and so has that kind.
fn by_similarity(
    algebra: &Algebra,
    a: &Matrix,
    left: &Unit,
    middle: &Matrix,
    right: &Unit,
) -> Result<Kind> {
    confirm_unit(algebra, left)?;
    confirm_unit(algebra, right)?;
    algebra.admit(middle)?;
    let product = algebra.product(&algebra.product(&left.matrix, middle), &right.matrix);
    require!(product == *a, "the three factors do not multiply to the matrix");
    if algebra.family == Family::Zmod {
        diagonal_kind(algebra, middle)
    } else if *middle == algebra.identity() {
        Ok(Kind::Unit)
    } else {
        generator_kind(algebra, middle)
    }
}

/// Lemma `modular-kinds`: the kind of a diagonal matrix of divisors of the modulus is decided by
/// whether their product is 1, a prime, or neither.
fn diagonal_kind(algebra: &Algebra, d: &Matrix) -> Result<Kind> {
    let is_diagonal = (0..d.n).all(|i| (0..d.n).all(|j| i == j || d.at(i, j) == 0));
    require!(is_diagonal, "the middle factor is not diagonal");
    let mut above_one = Vec::new();
    for i in 0..d.n {
        let Some(divisor) = divisor(algebra, d.at(i, i)) else {
            reject!("a diagonal entry does not divide the modulus");
        };
        if divisor != 1 {
            above_one.push(divisor);
        }
    }
    if above_one.is_empty() {
        Ok(Kind::Unit)
    } else if above_one.len() == 1 && is_prime_number(above_one[0]) {
        Ok(Kind::Indecomposable)
    } else {
        Ok(Kind::Decomposable)
    }
}

/// A is B·C, for members B and C that are not similar to it.
fn by_product(algebra: &Algebra, a: &Matrix, b: &Matrix, c: &Matrix) -> Result<Kind> {
    for factor in [b, c] {
        confirm_member(algebra, factor)?;
        let is_proper = are_dissimilar(algebra.family, a, factor)?;
        require!(is_proper, "a factor is not shown to be dissimilar to the matrix");
    }
    require!(algebra.product(b, c) == *a, "the factors do not multiply to the matrix");
    Ok(Kind::Decomposable)
}

/// True only of matrices that are not similar. It may be false of some such pairs too.
fn are_dissimilar(family: Family, a: &Matrix, b: &Matrix) -> Result<bool> {
    Ok(match family {
        // Permuting rows or columns keeps the number of ones, and the size of the row space.
        Family::Full | Family::Hall | Family::Total => {
            let ones = |matrix: &Matrix| matrix.entries.iter().sum::<u64>();
            let space_of_a = row_space(&from_matrix(a)?);
            let space_of_b = row_space(&from_matrix(b)?);
            ones(a) != ones(b) || space_of_a.len() != space_of_b.len()
        }
        // The identity is the only unit.
        Family::Reflexive | Family::Upper | Family::Lower => a != b,
        // These matrices are 2×2, and a unit can only swap the two rows or the two columns.
        Family::MinPlus | Family::MaxPlus => {
            let rows_swapped = Matrix::from_fn(2, |i, j| b.at(1 - i, j));
            let columns_swapped = Matrix::from_fn(2, |i, j| b.at(i, 1 - j));
            let both_swapped = Matrix::from_fn(2, |i, j| b.at(1 - i, 1 - j));
            ![b, &rows_swapped, &columns_swapped, &both_swapped].contains(&a)
        }
        // There is no test here.
        Family::Zmod | Family::Gossip => false,
    })
}

/// The matrix is outside the monoid, provided that the reason given for that is true.
fn outside_if(reason_is_true: bool) -> Result<Kind> {
    require!(reason_is_true, "the reason for being outside is false");
    Ok(Kind::Outside)
}

/// Whether A has a row i and a column j, and the family forbids the entry that it has there.
fn is_wrong_entry(family: Family, a: &Matrix, i: usize, j: usize) -> bool {
    if i >= a.n || j >= a.n {
        return false;
    }
    match family {
        Family::Reflexive => i == j && a.at(i, j) == 0,
        Family::Upper => i > j && a.at(i, j) == 1,
        Family::Lower => i < j && a.at(i, j) == 1,
        Family::Full | Family::Hall | Family::Total | Family::Gossip => false,
        Family::MinPlus | Family::MaxPlus | Family::Zmod => false,
    }
}

/// Whether A has a row i, and that row is zero.
fn is_zero_row(a: &Matrix, i: usize) -> bool {
    i < a.n && (0..a.n).all(|j| a.at(i, j) == 0)
}

/// Whether a set of row numbers names k rows of A that have all their ones in fewer than k columns.
fn are_crowded(a: &Matrix, set: Row) -> Result<bool> {
    let rows = from_matrix(a)?;
    if !is_inside(set, first(a.n)) {
        return Ok(false);
    }
    let mut columns = 0;
    for i in positions(set) {
        columns |= rows[i];
    }
    Ok(columns.count_ones() < set.count_ones())
}
