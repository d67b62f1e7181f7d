//! Why a boolean matrix is not in a monoid.

use crate::boolean::rows_of;
use itertools::iproduct;
use matcert_certificates::explanation::Evidence;
use matcert_certificates::{Family, Matrix, Row};

/// The first thing that keeps a matrix out of the family; nothing, for a member.
pub fn obstacle(family: Family, a: &Matrix) -> Option<Evidence> {
    let wrong = |&(i, j): &(usize, usize)| match family {
        Family::Reflexive => i == j && a.at(i, j) == 0,
        Family::Upper => i > j && a.at(i, j) == 1,
        Family::Lower => i < j && a.at(i, j) == 1,
        _ => false,
    };
    match family {
        Family::Total => rows_of(a).iter().position(|&row| row == 0).map(Evidence::ZeroRow),
        Family::Hall => crowded_rows(&rows_of(a)).map(Evidence::CrowdedRows),
        _ => iproduct!(0..a.n, 0..a.n).find(wrong).map(|(i, j)| Evidence::WrongEntry(i, j)),
    }
}

/// A least set of rows that fails Hall's condition.
fn crowded_rows(rows: &[Row]) -> Option<Row> {
    let crowded = |&set: &Row| columns_met(rows, set).count_ones() < set.count_ones();
    (1..1 << rows.len()).filter(crowded).min_by_key(|set| set.count_ones())
}

/// The union of a set of rows.
pub fn columns_met(rows: &[Row], set: Row) -> Row {
    (0..rows.len()).filter(|i| set >> i & 1 == 1).fold(0, |union, i| union | rows[i])
}
