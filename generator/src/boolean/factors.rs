//! Turning covers into the right factors that each family needs.

use super::cover::{Coverer, Rectangle};
use super::matchings::Matchings;
use super::rows::{MAX_N, positions};
use matcert_certificates::{Family, Row};

/// A right factor in its first k places.
pub type Factor = [Row; MAX_N];

/// A right factor of k rows, none of them zero.
pub fn any_factor(coverer: &mut Coverer, rows: &[Row]) -> Option<Factor> {
    let mut factor = [rows[0]; MAX_N];
    let found = coverer.search(rows, |cover: &[Rectangle]| {
        factor.iter_mut().zip(cover).for_each(|(row, rectangle)| *row = rectangle.columns);
        true
    });
    found.then_some(factor)
}

/// A Hall right factor whose left factor is reflexive, and so Hall too.
pub fn hall_factor(coverer: &mut Coverer, rows: &[Row]) -> Option<Factor> {
    let mut found = None;
    seated_factors(coverer, rows, |factor| {
        found = has_matching(&factor[..rows.len()], 0).then_some(*factor);
        found.is_some()
    });
    found
}

fn has_matching(rows: &[Row], taken: Row) -> bool {
    match rows {
        [] => true,
        [row, rest @ ..] => positions(row & !taken).any(|j| has_matching(rest, taken | 1 << j)),
    }
}

/// Serves every matching that can be served, and reports each factor that served one.
pub fn serve_matchings(
    coverer: &mut Coverer,
    rows: &[Row],
    unserved: &mut Matchings,
    mut report: impl FnMut(&[Row]),
) {
    seated_factors(coverer, rows, |factor| {
        if unserved.serve(&factor[..rows.len()]) {
            report(&factor[..rows.len()]);
        }
        unserved.is_empty()
    });
}

/// Shows the right factors whose row i lies inside row i of the node, until told to stop.
fn seated_factors(coverer: &mut Coverer, rows: &[Row], mut stop: impl FnMut(&Factor) -> bool) {
    let mut factor = Factor::default();
    factor[..rows.len()].copy_from_slice(rows);
    coverer.search(rows, |cover: &[Rectangle]| seat(cover, 0, &mut factor, &mut stop));
}

/// Gives each rectangle one of its own rows in every way. The rows left over stay as they are.
fn seat(
    cover: &[Rectangle],
    taken: Row,
    factor: &mut Factor,
    stop: &mut impl FnMut(&Factor) -> bool,
) -> bool {
    let Some((rectangle, rest)) = cover.split_first() else { return stop(factor) };
    positions(rectangle.rows & !taken).any(|i| {
        let row = std::mem::replace(&mut factor[i], rectangle.columns);
        let stopped = seat(rest, taken | 1 << i, factor, stop);
        factor[i] = row;
        stopped
    })
}

/// For a trim non-unit A of the family, a C in the family with A = B·C, B greedy and in the family
/// too, and neither a unit. There is none when A is prime or indecomposable.
pub fn right_factor(family: Family, rows: &[Row]) -> Option<Vec<Row>> {
    let mut coverer = Coverer::new(rows.len());
    let factor = match family {
        Family::Hall => hall_factor(&mut coverer, rows),
        Family::Reflexive => {
            let mut found = None;
            seated_factors(&mut coverer, rows, |factor| {
                found = (0..rows.len()).all(|i| factor[i] >> i & 1 == 1).then_some(*factor);
                found.is_some()
            });
            found
        }
        _ => any_factor(&mut coverer, rows),
    };
    factor.map(|factor| factor[..rows.len()].to_vec())
}
