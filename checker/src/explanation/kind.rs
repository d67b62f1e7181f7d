//! The kind of a matrix, worked out from the evidence alone.

use super::word::{confirm_member, confirm_unit, divisor, generator_kind};
use crate::boolean::rows;
use crate::{Result, ranks::is_prime_number, semiring::Algebra};
use matcert_certificates::explanation::{Evidence, Kind};
use matcert_certificates::{Family, Matrix, Monoid};

/// The matrix has been admitted, and nothing in the evidence has.
pub fn derive(monoid: &Monoid, algebra: &Algebra, a: &Matrix, evidence: &Evidence) -> Result<Kind> {
    match evidence {
        Evidence::Similar(left, middle, right) => {
            confirm_unit(algebra, left)?;
            confirm_unit(algebra, right)?;
            algebra.admit(middle)?;
            let product = algebra.product(&algebra.product(&left.matrix, middle), &right.matrix);
            require!(product == *a, "the three factors do not multiply to the matrix");
            match monoid.family {
                Family::Zmod => diagonal_kind(monoid, middle),
                _ if *middle == algebra.identity() => Ok(Kind::Unit),
                _ => generator_kind(monoid, algebra, middle),
            }
        }
        Evidence::Product(left, right) => {
            for factor in [left, right] {
                confirm_member(algebra, factor)?;
                let is_proper = are_dissimilar(monoid.family, a, factor)?;
                require!(is_proper, "a factor is not shown to be dissimilar to the matrix");
            }
            require!(
                algebra.product(left, right) == *a,
                "the factors do not multiply to the matrix"
            );
            Ok(Kind::Decomposable)
        }
        obstacle => {
            require!(
                excludes(monoid.family, a, obstacle)?,
                "the reason for being outside is false"
            );
            Ok(Kind::Outside)
        }
    }
}

/// Lemma `modular-kinds`.
fn diagonal_kind(monoid: &Monoid, d: &Matrix) -> Result<Kind> {
    let is_diagonal = (0..d.n).all(|i| (0..d.n).all(|j| i == j || d.at(i, j) == 0));
    require!(is_diagonal, "the middle factor is not diagonal");
    let divisors: Option<Vec<u64>> = (0..d.n).map(|i| divisor(monoid, d.at(i, i))).collect();
    let mut divisors = divisors.ok_or("a diagonal entry does not divide the modulus")?;
    divisors.retain(|&divisor| divisor != 1);
    Ok(match divisors[..] {
        [] => Kind::Unit,
        [p] if is_prime_number(p) => Kind::Indecomposable,
        _ => Kind::Decomposable,
    })
}

/// True only of matrices that no units turn into one another.
fn are_dissimilar(family: Family, a: &Matrix, b: &Matrix) -> Result<bool> {
    Ok(match family {
        Family::Full | Family::Hall | Family::Total => invariants(a)? != invariants(b)?,
        // The identity is the only unit.
        Family::Reflexive | Family::Upper | Family::Lower => a != b,
        // The units swap the two rows or the two columns, which flips a bit of each cell's number.
        Family::MinPlus | Family::MaxPlus => {
            (0..4).all(|flip| (0..4).any(|cell| a.entries[cell] != b.entries[cell ^ flip]))
        }
        Family::Zmod | Family::Gossip => false,
    })
}

/// The number of ones and the size of the row space, which permuting rows or columns keeps.
fn invariants(a: &Matrix) -> Result<(u64, usize)> {
    Ok((a.entries.iter().sum(), rows::row_space(&rows::from_matrix(a)?).len()))
}

/// Whether the evidence shows that a matrix fails the definition of the family.
fn excludes(family: Family, a: &Matrix, evidence: &Evidence) -> Result<bool> {
    let n = a.n;
    Ok(match (family, evidence) {
        (Family::Reflexive, &Evidence::WrongEntry(i, j)) => i == j && i < n && a.at(i, j) == 0,
        (Family::Upper, &Evidence::WrongEntry(i, j)) => j < i && i < n && a.at(i, j) == 1,
        (Family::Lower, &Evidence::WrongEntry(i, j)) => i < j && j < n && a.at(i, j) == 1,
        (Family::Total, &Evidence::ZeroRow(i)) => i < n && (0..n).all(|j| a.at(i, j) == 0),
        (Family::Hall, &Evidence::CrowdedRows(set)) => {
            let columns = rows::transpose(&rows::from_matrix(a)?);
            let met = rows::select(&columns, |column| column & set != 0);
            set >> n == 0 && met.count_ones() < set.count_ones()
        }
        _ => false,
    })
}
