//! Products of matrices over each semiring. The checker has its own, and shares none of this.

use crate::monoid::is_tropical;
use matcert_certificates::{Family, INFINITE, Matrix, Monoid};

/// The additive identity of the monoid's semiring.
pub fn zero(monoid: &Monoid) -> u64 {
    if is_tropical(monoid.family) { INFINITE } else { 0 }
}

/// The multiplicative identity of the monoid's semiring.
pub fn one(monoid: &Monoid) -> u64 {
    u64::from(!is_tropical(monoid.family) && monoid.modulus != Some(1))
}

pub fn identity(monoid: &Monoid) -> Matrix {
    Matrix::from_fn(monoid.n, |i, j| if i == j { one(monoid) } else { zero(monoid) })
}

/// With no threshold, a tropical entry too large to hold becomes `INFINITE - 1`.
pub fn product(monoid: &Monoid, a: &Matrix, b: &Matrix) -> Matrix {
    let cap = monoid.threshold.unwrap_or(INFINITE - 1);
    Matrix::from_fn(monoid.n, |i, j| {
        let mut pairs = (0..monoid.n).map(|k| (a.at(i, k), b.at(k, j)));
        let finite = pairs.clone().filter(|&(x, y)| x != INFINITE && y != INFINITE);
        let sums = finite.map(|(x, y)| x.saturating_add(y).min(cap));
        match (monoid.family, monoid.modulus.map(u128::from)) {
            (Family::MinPlus, _) => sums.min().unwrap_or(INFINITE),
            (Family::MaxPlus, _) => sums.max().unwrap_or(INFINITE),
            (_, Some(m)) => {
                (pairs.map(|(x, y)| u128::from(x) * u128::from(y) % m).sum::<u128>() % m) as u64
            }
            _ => u64::from(pairs.any(|(x, y)| x & y == 1)),
        }
    })
}

pub fn transpose(a: &Matrix) -> Matrix {
    Matrix::from_fn(a.n, |i, j| a.at(j, i))
}
