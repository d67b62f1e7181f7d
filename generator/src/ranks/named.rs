//! Generators that the paper names.

use super::modular;
use crate::arithmetic::{identity, one, zero};
use itertools::{Itertools, iproduct};
use matcert_certificates::{Family, INFINITE, Matrix, Monoid};
use std::iter::once;

/// The identity, with the given boolean entries changed.
fn flipped(n: usize, cells: &[(usize, usize)]) -> Matrix {
    Matrix::from_fn(n, |i, j| u64::from((i == j) ^ cells.contains(&(i, j))))
}

/// The generators of a triangular or gossip monoid: the identity, the E^{i,j} or the calls, the F_i.
pub fn generators(monoid: &Monoid) -> impl Iterator<Item = Matrix> {
    let Monoid { family, n, .. } = *monoid;
    let off_diagonal = (0..n).tuple_combinations().map(move |(i, j)| match family {
        Family::Upper => flipped(n, &[(i, j)]),
        Family::Lower => flipped(n, &[(j, i)]),
        _ => flipped(n, &[(i, j), (j, i)]),
    });
    let diagonal = (0..n).filter(move |_| family != Family::Gossip);
    once(identity(monoid)).chain(off_diagonal).chain(diagonal.map(move |i| flipped(n, &[(i, i)])))
}

/// Elements to prefer where a search is free to choose. It takes only those that it finds needed.
pub fn preferred(monoid: &Monoid) -> Vec<Matrix> {
    let n = monoid.n;
    let unit = |image: &dyn Fn(usize) -> usize| {
        Matrix::from_fn(n, |i, j| if j == image(i) % n { one(monoid) } else { zero(monoid) })
    };
    let units = vec![unit(&|i| if i < 2 { 1 - i } else { i }), unit(&|i| i + 1)];
    match (monoid.family, monoid.threshold, monoid.modulus) {
        (Family::Reflexive | Family::Upper | Family::Lower | Family::Gossip, _, _) => Vec::new(),
        (_, _, Some(modulus)) => modular::generators(n, modulus),
        (family, Some(threshold), _) if n == 2 => [units, tropical(family, threshold)].concat(),
        (Family::Full, _, _) => {
            [units, vec![flipped(n, &[(1, 0)]), flipped(n, &[(0, 0)])]].concat()
        }
        (Family::Hall | Family::Total, _, _) => [units, vec![flipped(n, &[(1, 0)])]].concat(),
        _ => units,
    }
}

/// A(i), B and C for min-plus; X(i), Y, Z and W(j, k) for max-plus.
fn tropical(family: Family, threshold: u64) -> Vec<Matrix> {
    let mut all = (0..=threshold).map(|i| [i, 0, 0, INFINITE]).collect_vec();
    all.push([threshold.min(1), INFINITE, INFINITE, 0]);
    all.push([INFINITE, INFINITE, INFINITE, 0]);
    if family == Family::MaxPlus {
        let pairs = iproduct!(1..=threshold, 1..=threshold).filter(|(j, k)| j <= k);
        all.extend(pairs.map(|(j, k)| [0, j, k, 0]));
    }
    all.into_iter().map(|entries| Matrix { n: 2, entries: entries.into() }).collect()
}
