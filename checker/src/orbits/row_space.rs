//! The one spelling of a matrix's row space, and its size (lemma `values`).

use crate::Result;
use crate::semiring::{Algebra, remainder};
use matcert_certificates::orbits::MAX_HEIGHT;
use matcert_certificates::{Matrix, Monoid};
use std::collections::BTreeSet;

/// Every multiple of each row of a tropical matrix is written out, so they must be few.
const MAX_MULTIPLES: u128 = 1 << 10;

type Row = Vec<u64>;

/// The rows of the matrices over one semiring.
pub struct Rows {
    algebra: Algebra,
    /// Without a modulus the semiring is Boolean or tropical, and x ⊕ x = x.
    modulus: Option<u64>,
    threshold: Option<u64>,
}

impl Rows {
    pub fn new(monoid: &Monoid) -> Result<Rows> {
        let Monoid { modulus, threshold, .. } = *monoid;
        let rows = Rows { algebra: Algebra::new(monoid)?, modulus, threshold };
        let are_few = rows.multiples() <= MAX_MULTIPLES;
        limit!(are_few, "the multiples of the rows pass the limit of {MAX_MULTIPLES}");
        Ok(rows)
    }

    /// The number of rows that a row space is worked out from.
    fn multiples(&self) -> u128 {
        self.algebra.n as u128 * (u128::from(self.threshold.unwrap_or(0)) + 1)
    }

    /// About how many steps a row space takes.
    pub fn cost(&self) -> u128 {
        self.multiples().pow(2) * self.algebra.n as u128
    }

    pub fn identity(&self) -> Vec<u64> {
        self.algebra.identity().entries
    }

    /// Each semiring is commutative, so the columns of a matrix span the row space of this one.
    pub fn transposed(&self, a: &[u64]) -> Vec<u64> {
        let n = self.algebra.n;
        Matrix::from_fn(n, |i, j| a[j * n + i]).entries
    }

    /// A list of numbers that is the same for two matrices just if their row spaces are.
    pub fn space(&self, a: &[u64]) -> Vec<u64> {
        match self.modulus {
            Some(m) => self.hermite_form(a, m).concat(),
            None => self.irreducibles(a).concat(),
        }
    }

    /// The size of the row space, or a cap if that is less.
    pub fn height(&self, a: &[u64]) -> u128 {
        let Some(m) = self.modulus else {
            return self.count_sums(&self.irreducibles(a)) as u128;
        };
        // The row space has m/d choices for each entry d on the diagonal of the Hermite form.
        let mut size: u128 = 1;
        for (j, row) in self.hermite_form(a, m).iter().enumerate() {
            size = size.saturating_mul(u128::from(m / row[j]));
        }
        size
    }

    /// The upper triangular basis of the lattice that the rows and m·Z^n span, in which each entry
    /// above the diagonal is less than the diagonal entry of its column.
    fn hermite_form(&self, a: &[u64], m: u64) -> Vec<Row> {
        let n = self.algebra.n;
        let mut basis = vec![vec![0; n]; n];
        for (j, row) in basis.iter_mut().enumerate() {
            row[j] = m;
        }
        for row in a.chunks(n) {
            // Euclid's algorithm clears each entry of the new row in turn.
            let mut row = row.to_vec();
            for (j, pivot) in basis.iter_mut().enumerate() {
                while row[j] != 0 {
                    reduce(pivot, &row, j, m);
                    std::mem::swap(pivot, &mut row);
                }
            }
        }
        for j in 0..n {
            let pivot = basis[j].clone();
            for row in &mut basis[..j] {
                reduce(row, &pivot, j, m);
            }
        }
        basis
    }

    /// The multiples of the rows that are not sums of lesser multiples, in order.
    fn irreducibles(&self, a: &[u64]) -> Vec<Row> {
        let scalars = match self.threshold {
            Some(threshold) => 0..=threshold,
            // Among the Booleans, 1 is the only scalar that is not zero.
            None => 1..=1,
        };
        let mut multiples: BTreeSet<Row> = BTreeSet::new();
        for scalar in scalars {
            for row in a.chunks(self.algebra.n) {
                multiples.insert(row.iter().map(|&x| self.algebra.times(scalar, x)).collect());
            }
        }
        let mut irreducibles = Vec::new();
        for row in &multiples {
            let mut sum_of_lesser = self.zero_row();
            for other in &multiples {
                let is_lesser = other != row && self.sum(other, row) == *row;
                if is_lesser {
                    sum_of_lesser = self.sum(&sum_of_lesser, other);
                }
            }
            if sum_of_lesser != *row {
                irreducibles.push(row.clone());
            }
        }
        irreducibles
    }

    /// The number of sums of any of these rows, or `MAX_HEIGHT` if that is less.
    fn count_sums(&self, rows: &[Row]) -> usize {
        let mut sums = BTreeSet::from([self.zero_row()]);
        for row in rows {
            let with_row: Vec<Row> = sums.iter().map(|sum| self.sum(sum, row)).collect();
            sums.extend(with_row);
            if sums.len() >= MAX_HEIGHT {
                return MAX_HEIGHT;
            }
        }
        sums.len()
    }

    fn zero_row(&self) -> Row {
        vec![self.algebra.zero(); self.algebra.n]
    }

    fn sum(&self, a: &[u64], b: &[u64]) -> Row {
        a.iter().zip(b).map(|(&x, &y)| self.algebra.plus(x, y)).collect()
    }
}

/// Subtracts as many times `divisor` from `dividend` as leaves column j not negative. The divisor
/// is 0 before that column. The later columns are taken modulo m, since the later rows of the basis
/// span m times each of their unit vectors.
fn reduce(dividend: &mut [u64], divisor: &[u64], j: usize, m: u64) {
    let quotient = dividend[j] / divisor[j];
    dividend[j] %= divisor[j];
    for column in j + 1..dividend.len() {
        let taken = remainder(u128::from(quotient) * u128::from(divisor[column]), m);
        dividend[column] = remainder(u128::from(dividend[column]) + u128::from(m - taken), m);
    }
}
