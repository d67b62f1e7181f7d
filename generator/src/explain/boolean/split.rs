//! One step of the induction that proves the upper bounds.
//!
//! Each factor has a larger row space than the matrix, or as large a one and fewer ones, or is
//! similar to a generator. So splitting the factors in their turn comes to an end.

use super::similarity::to_constant;
use crate::boolean::{identity, left_multiplier, right_factor, transpose};
use itertools::{Itertools, iproduct};
use matcert_certificates::{Family, Row, explanation::Kind};
use std::cmp::Reverse;

type Factors = (Vec<Row>, Vec<Row>);

pub enum Shape {
    /// A unit, or a matrix similar to a generator of this kind.
    Single(Kind),
    /// The product of two members, neither of them similar to it.
    Product(Vec<Row>, Vec<Row>),
}

/// The shape of a member of the family.
pub fn shape(family: Family, a: &[Row]) -> Shape {
    if a.iter().copied().sorted().eq(identity(a.len())) {
        return Shape::Single(Kind::Unit);
    }
    // G is a generator of the total monoid alone.
    let is_generator =
        |kind| kind != Kind::Indecomposable || family != Family::Full || a.len() == 1;
    if let Some((kind, _)) = to_constant(a).filter(|&(kind, _)| is_generator(kind)) {
        return Shape::Single(kind);
    }
    let by_search = || right_factor(family, a).map(|c| (left_multiplier(a, &c), c));
    match untrim_factors(family, a).or_else(by_search) {
        Some((b, c)) => Shape::Product(b, c),
        None if family == Family::Reflexive => Shape::Single(Kind::Indecomposable),
        None => Shape::Single(Kind::Prime),
    }
}

/// Takes E, F or G off one side of a matrix that has a zero line, or a line inside another.
fn untrim_factors(family: Family, a: &[Row]) -> Option<Factors> {
    let on_either_side = |step: &dyn Fn(&[Row]) -> Option<Factors>| {
        step(a).or_else(|| step(&transpose(a)).map(|(b, c)| (transpose(&c), transpose(&b))))
    };
    match family {
        Family::Full => on_either_side(&zero_row).or_else(|| on_either_side(&inner_row)),
        Family::Total => {
            repeated_row(a).or_else(|| zero_column(a)).or_else(|| on_either_side(&inner_row))
        }
        Family::Hall => on_either_side(&|a| inner_row_keeping(a, &matching(a)?)),
        _ => on_either_side(&|a| inner_row_keeping(a, &identity(a.len()))),
    }
}

fn with_row(a: &[Row], j: usize, row: Row) -> Vec<Row> {
    let mut changed = a.to_vec();
    changed[j] = row;
    changed
}

/// Gives the identity, and the matrix, a new row j each.
fn rewrite_row(a: &[Row], j: usize, of_identity: Row, of_matrix: Row) -> Factors {
    (with_row(&identity(a.len()), j, of_identity), with_row(a, j, of_matrix))
}

/// A row with a single one that is not in the row space.
fn missing_point(a: &[Row]) -> Row {
    identity(a.len()).into_iter().find(|point| !a.contains(point)).expect("it is not a unit")
}

/// The rows (i, j) for which row i is inside row j, and has as many ones as can be.
fn nested_rows(a: &[Row]) -> Option<(usize, usize)> {
    let nested = iproduct!(0..a.len(), 0..a.len()).filter(|&(i, j)| i != j && a[i] & !a[j] == 0);
    nested.min_by_key(|&(i, _)| Reverse(a[i].count_ones()))
}

fn zero_row(a: &[Row]) -> Option<Factors> {
    let j = a.iter().position(|&row| row == 0)?;
    Some(rewrite_row(a, j, 0, missing_point(a)))
}

fn inner_row(a: &[Row]) -> Option<Factors> {
    let (i, j) = nested_rows(a)?;
    Some(rewrite_row(a, j, 1 << i | 1 << j, a[j] & !a[i]))
}

/// Takes the inner row out of the outer one, all but the outer one's entry of a perfect matching.
fn inner_row_keeping(a: &[Row], matching: &[Row]) -> Option<Factors> {
    let (i, j) = nested_rows(a)?;
    Some(rewrite_row(a, j, 1 << i | 1 << j, a[j] & !a[i] | matching[j]))
}

fn repeated_row(a: &[Row]) -> Option<Factors> {
    let (i, j) = iproduct!(0..a.len(), 0..a.len()).find(|&(i, j)| i < j && a[i] == a[j])?;
    Some(rewrite_row(a, j, 1 << i, missing_point(a)))
}

/// For the total monoid: fills the column with one entry, which G moves onto another of its row.
fn zero_column(a: &[Row]) -> Option<Factors> {
    let columns = transpose(a);
    let j = columns.iter().position(|&column| column == 0)?;
    let r = missing_point(&columns).trailing_zeros() as usize;
    let g = with_row(&identity(a.len()), j, 1 << a[r].trailing_zeros());
    Some((with_row(a, r, a[r] | 1 << j), g))
}

/// For each row one of its ones, in distinct columns.
fn matching(rows: &[Row]) -> Option<Vec<Row>> {
    /// A set of columns is tried once, for a second try would fail as the first did.
    fn extend(rows: &[Row], taken: Row, tried: &mut [bool]) -> Option<Vec<Row>> {
        let Some((&last, rest)) = rows.split_last() else { return Some(Vec::new()) };
        if std::mem::replace(&mut tried[usize::from(taken)], true) {
            return None;
        }
        let mut free = (0..Row::BITS).map(|j| 1 << j).filter(|one| last & one & !taken != 0);
        free.find_map(|one| {
            let mut found = extend(rest, taken | one, tried)?;
            found.push(one);
            Some(found)
        })
    }
    extend(rows, 0, &mut vec![false; 1 << rows.len()])
}

/// Factors a matrix similar to F, of dimension 2 or more, into two that have more ones.
pub fn around_zero_row(a: &[Row]) -> Factors {
    let j = a.iter().position(|&row| row == 0).expect("it is similar to F");
    let i = (j + 1) % a.len();
    let (b, c) = rewrite_row(a, j, 0, a[i]);
    (with_row(&b, i, 1 << i | 1 << j), c)
}
