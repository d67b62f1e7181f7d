//! Permutation matrices, and words for them in T and U.

use crate::boolean::matrix_of;
use itertools::{Itertools, iproduct};
use matcert_certificates::Row;
use matcert_certificates::explanation::{Letter, Power, Unit};

/// Row i of the matrix has its one in column `self.0[i]`.
#[derive(Clone, PartialEq)]
pub struct Permutation(pub Vec<usize>);

impl Permutation {
    pub fn identity(n: usize) -> Permutation {
        Permutation((0..n).collect())
    }

    pub fn inverse(&self) -> Permutation {
        Permutation((0..self.0.len()).sorted_by_key(|&i| self.0[i]).collect())
    }

    /// The product of this matrix and another.
    pub fn times(&self, rows: &[Row]) -> Vec<Row> {
        self.0.iter().map(|&i| rows[i]).collect()
    }

    /// The product of this matrix and another permutation's.
    pub fn then(&self, other: &Permutation) -> Permutation {
        Permutation(self.0.iter().map(|&i| other.0[i]).collect())
    }

    pub fn unit(&self) -> Unit {
        let matrix = |p: &Permutation| matrix_of(&p.0.iter().map(|&j| 1 << j).collect_vec());
        Unit { matrix: matrix(self), inverse: matrix(&self.inverse()) }
    }

    /// A short word, which is empty for the identity. Turning the rows and the columns costs one
    /// power of U each; what is left is sorted by swaps of neighbours, U^-k·T·U^k.
    pub fn word(&self) -> Vec<Power> {
        let n = self.0.len();
        let turned = |(before, after): (usize, usize)| -> Vec<usize> {
            (0..n).map(|i| (self.0[(i + n - before) % n] + n - after) % n).collect()
        };
        let inversions = |list: Vec<usize>| {
            (0..n).map(|i| list[..i].iter().filter(|&&x| x > list[i]).count()).sum::<usize>()
        };
        let turns = iproduct!(0..n, 0..n).min_by_key(|&turns| inversions(turned(turns)));
        let (mut turn, after) = turns.expect("there is at least one point");
        let mut list = turned((turn, after));
        let mut word = Vec::new();
        // In two dimensions U is T, and is not listed as a generator.
        let cycle = if n == 2 { Letter::T } else { Letter::U };
        let power = |turn: usize| Power { letter: cycle.clone(), exponent: (turn % n) as u64 };
        while let Some(k) = (0..n - 1).find(|&k| list[k] > list[k + 1]) {
            list.swap(k, k + 1);
            word.extend([power(turn + n - k), Power { letter: Letter::T, exponent: 1 }]);
            turn = k;
        }
        word.push(power(turn + after));
        word.retain(|power| power.exponent > 0);
        word
    }
}
