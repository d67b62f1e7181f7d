//! Triangular boolean matrices, which take a letter for each entry that is not the identity's.

use super::{Finding, identity_with, itself, once};
use crate::arithmetic::identity;
use matcert_certificates::explanation::{Evidence, Kind};
use matcert_certificates::{Family, Matrix, Monoid};

pub fn explain(monoid: &Monoid, a: &Matrix) -> Finding {
    let cells = changed_cells(monoid.family, a);
    let letter = |&(i, j): &(usize, usize)| identity_with(monoid, i, j, a.at(i, j));
    let (kind, evidence) = match cells[..] {
        [] => return (Kind::Unit, itself(monoid, a), vec![once(identity(monoid))]),
        [(i, j)] if i == j => (Kind::Indecomposable, itself(monoid, a)),
        [_] => (Kind::Elementary, itself(monoid, a)),
        [(i, j), ..] => {
            let mut rest = a.clone();
            rest.entries[i * a.n + j] ^= 1;
            (Kind::Decomposable, Evidence::Product(letter(&(i, j)), rest))
        }
    };
    (kind, evidence, cells.iter().map(letter).map(once).collect())
}

/// The shortest row comes first, and in each row the diagonal comes last. In that order no letter
/// disturbs the entry of another.
fn changed_cells(family: Family, a: &Matrix) -> Vec<(usize, usize)> {
    let n = a.n;
    let all = (0..n * n).map(|cell| (cell / n, cell % n));
    let mut cells: Vec<_> = all.filter(|&(i, j)| a.at(i, j) != u64::from(i == j)).collect();
    if family == Family::Upper {
        cells.reverse();
    }
    cells
}
