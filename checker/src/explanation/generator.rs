//! Recognises the members of a monoid, its units, and its minimal generators.

use crate::Result;
use crate::boolean::cover::{is_indecomposable, is_prime};
use crate::boolean::order::is_least_form;
use crate::boolean::rows::from_matrix;
use crate::ranks::{is_named_generator, is_prime_number};
use crate::semiring::{Algebra, Cell};
use matcert_certificates::explanation::{Kind, Unit};
use matcert_certificates::{Family, INFINITE, Matrix};

/// The first entry of a matrix.
const CORNER: Cell = Cell { row: 0, column: 0 };

/// Admits a decoded matrix, and confirms that it is in the monoid.
pub fn confirm_member(algebra: &Algebra, a: &Matrix) -> Result<()> {
    algebra.admit(a)?;
    require!(algebra.contains(a)?, "a factor is outside the monoid");
    Ok(())
}

/// Confirms that a decoded matrix is a unit. In all these monoids an inverse on one side is an
/// inverse on both.
pub fn confirm_unit(algebra: &Algebra, unit: &Unit) -> Result<()> {
    confirm_member(algebra, &unit.matrix)?;
    algebra.admit(&unit.inverse)?;
    let product = algebra.product(&unit.matrix, &unit.inverse);
    require!(product == algebra.identity(), "a unit's inverse is false");
    Ok(())
}

/// Confirms that a decoded matrix is a minimal generator other than T and U, and gives its kind.
pub fn generator_kind(algebra: &Algebra, a: &Matrix) -> Result<Kind> {
    confirm_member(algebra, a)?;
    // Each of these gives nothing for a member that is no such generator.
    let kind = match algebra.family {
        Family::Full | Family::Hall | Family::Total => boolean_kind(algebra, a)?,
        Family::Reflexive | Family::Upper | Family::Lower => kind_without_units(algebra, a)?,
        Family::MinPlus | Family::MaxPlus => tropical_kind(algebra.family, a),
        Family::Zmod => modular_kind(algebra, a),
        Family::Gossip => None,
    };
    let Some(kind) = kind else { reject!("a matrix is given as a minimal generator, and is none") };
    Ok(kind)
}

/// Lemma `boolean-kinds`, for the full, Hall and total monoids: E, F or G, or a prime in least
/// form.
fn boolean_kind(algebra: &Algebra, a: &Matrix) -> Result<Option<Kind>> {
    let changes = algebra.changes_from_identity(a);
    // E is the identity with a further one, in row 1 and column 0.
    if changes == [Cell { row: 1, column: 0 }] {
        return Ok(Some(Kind::Elementary));
    }
    // F is the identity with row 0 made zero.
    if algebra.family == Family::Full && changes == [CORNER] {
        return Ok(Some(if algebra.n == 1 { Kind::Indecomposable } else { Kind::Decomposable }));
    }
    // G is the identity with row 0 replaced by row 1.
    if algebra.family == Family::Total && changes == [CORNER, Cell { row: 0, column: 1 }] {
        return Ok(Some(Kind::Indecomposable));
    }
    let rows = from_matrix(a)?;
    if is_prime(&rows)? && is_least_form(&rows) { Ok(Some(Kind::Prime)) } else { Ok(None) }
}

/// Lemma `boolean-kinds`, for the reflexive and triangular monoids, whose only unit is the
/// identity. Their other generators are each E^{i,j}, and the indecomposable matrices.
fn kind_without_units(algebra: &Algebra, a: &Matrix) -> Result<Option<Kind>> {
    let changes = algebra.changes_from_identity(a);
    if changes.is_empty() {
        return Ok(Some(Kind::Unit));
    }
    if changes.len() == 1 && changes[0].row != changes[0].column {
        return Ok(Some(Kind::Elementary));
    }
    let is_generator = if algebra.family == Family::Reflexive {
        is_indecomposable(&from_matrix(a)?)?
    } else {
        is_named_generator(algebra, a)
    };
    if is_generator { Ok(Some(Kind::Indecomposable)) } else { Ok(None) }
}

/// Lemma `tropical-kinds`, for a 2×2 matrix. The comments give the min-plus names.
fn tropical_kind(family: Family, a: &Matrix) -> Option<Kind> {
    let first_row = [a.at(0, 0), a.at(0, 1)];
    let second_row = [a.at(1, 0), a.at(1, 1)];
    match (first_row, second_row) {
        // The swap, and then A(i) for each finite i.
        ([INFINITE, 0], [0, INFINITE]) => Some(Kind::Unit),
        ([_, 0], [0, INFINITE]) => Some(Kind::Indecomposable),
        // B and C.
        ([1, INFINITE], [INFINITE, 0]) => Some(Kind::Indecomposable),
        ([INFINITE, INFINITE], [INFINITE, 0]) => Some(Kind::Decomposable),
        // W(j, k), which only max-plus has.
        ([0, j], [k, 0]) if family == Family::MaxPlus && 1 <= j && j <= k && k != INFINITE => {
            Some(Kind::Indecomposable)
        }
        _ => None,
    }
}

/// Lemma `modular-kinds`: X_p is the identity, but for a prime divisor p of the modulus in its
/// corner.
fn modular_kind(algebra: &Algebra, a: &Matrix) -> Option<Kind> {
    let p = divisor(algebra, a.at(0, 0))?;
    let is_x_p = algebra.changes_from_identity(a) == [CORNER] && is_prime_number(p);
    if is_x_p { Some(Kind::Indecomposable) } else { None }
}

/// For `zmod` alone: the divisor of the modulus that an entry stands for, if any. The modulus
/// itself is written 0.
pub fn divisor(algebra: &Algebra, entry: u64) -> Option<u64> {
    let modulus = algebra.order();
    if entry == 0 {
        Some(modulus)
    } else if modulus.is_multiple_of(entry) {
        Some(entry)
    } else {
        None
    }
}
