//! The row spaces of matrices: one basis for each, its size, and coordinates in it.

use itertools::Itertools;
use matcert_certificates::{Family, INFINITE, Monoid};
use num_integer::Integer;
use rustc_hash::FxHashSet;

type Row = Vec<u64>;

/// The rows of n×n matrices over Z_m.
pub struct Lattice {
    pub n: usize,
    pub modulus: u64,
}

impl Lattice {
    pub fn times(&self, x: u64, y: u64) -> u64 {
        match x.checked_mul(y) {
            Some(product) => product % self.modulus,
            None => (u128::from(x) * u128::from(y) % u128::from(self.modulus)) as u64,
        }
    }

    /// s·a + t·b
    fn combination(&self, s: i128, a: &[u64], t: i128, b: &[u64]) -> Row {
        let m = self.modulus;
        let [s, t] = [s, t].map(|scalar| scalar.rem_euclid(m.into()) as u64);
        let plus = |x: u64, y: u64| if x >= m - y { x - (m - y) } else { x + y };
        a.iter().zip(b).map(|(&x, &y)| plus(self.times(s, x), self.times(t, y))).collect()
    }

    /// The entry of a row of Howell's form on the diagonal, which divides the modulus.
    fn pivot(&self, entry: u64) -> u64 {
        if entry == 0 { self.modulus } else { entry }
    }

    /// An echelon form in the first n columns, with a row for each of them. Each combination of
    /// the rows that starts with j zeros is a combination of those from the j-th on.
    fn echelon(&self, rows: impl Iterator<Item = Row>, width: usize) -> Vec<Row> {
        let mut form = vec![vec![0; width]; self.n];
        for mut row in rows {
            for (j, old) in form.iter_mut().enumerate() {
                if row[j] == 0 {
                    continue;
                }
                let (a, b) = (i128::from(self.pivot(old[j])), i128::from(row[j]));
                let bezout = a.extended_gcd(&b);
                let rest = self.combination(b / bezout.gcd, old, -a / bezout.gcd, &row);
                *old = self.combination(bezout.x, old, bezout.y, &row);
                row = rest;
            }
        }
        form
    }

    /// Takes from a row as much of the j-th row of a form as its j-th entry allows.
    fn reduced(&self, row: &[u64], by: &[u64], j: usize) -> Row {
        self.combination(1, row, -i128::from(row[j] / self.pivot(by[j])), by)
    }

    /// Howell's form, row after row.
    pub fn basis(&self, a: &[u64]) -> Vec<u64> {
        let mut form = self.echelon(a.chunks(self.n).map(<[u64]>::to_vec), self.n);
        for (i, j) in (0..self.n).tuple_combinations() {
            if form[i][j] >= self.pivot(form[j][j]) {
                form[i] = self.reduced(&form[i], &form[j], j);
            }
        }
        form.concat()
    }

    pub fn size(&self, basis: &[u64]) -> u128 {
        let orders = basis.iter().step_by(self.n + 1).map(|&x| self.modulus / self.pivot(x));
        orders.fold(1, |size, order| size.saturating_mul(order.into()))
    }

    /// A matrix w that has w·x = b, if any has.
    pub fn quotient(&self, x: &[u64], b: &[u64]) -> Vec<u64> {
        let n = self.n;
        let marked = |row: &[u64], i: usize| {
            row.iter().copied().chain((0..n).map(|j| u64::from(i == j) % self.modulus)).collect()
        };
        let form = self.echelon(x.chunks(n).enumerate().map(|(i, row)| marked(row, i)), 2 * n);
        let coordinates = |row: &[u64]| {
            let rest = (0..n).fold(marked(row, n), |rest: Row, j| self.reduced(&rest, &form[j], j));
            self.combination(-1, &rest[n..], 0, &rest[n..])
        };
        b.chunks(n).flat_map(coordinates).collect()
    }
}

/// The rows of n×n matrices over a semiring in which x + x = x.
pub struct Semilattice {
    n: usize,
    family: Family,
    zero: u64,
    /// The others, of which the last is the threshold.
    scalars: Vec<u64>,
}

impl Semilattice {
    pub fn new(monoid: &Monoid) -> Semilattice {
        let scalars = monoid.threshold.map_or(vec![1], |threshold| (0..=threshold).collect());
        let zero = crate::arithmetic::zero(monoid);
        Semilattice { n: monoid.n, family: monoid.family, zero, scalars }
    }

    /// About how many steps a basis takes.
    pub fn cost(&self) -> u64 {
        ((self.n * self.scalars.len()).pow(2) * self.n) as u64
    }

    fn plus(&self, x: u64, y: u64) -> u64 {
        match self.family {
            Family::MinPlus => x.min(y),
            Family::MaxPlus => x.wrapping_add(1).max(y.wrapping_add(1)).wrapping_sub(1),
            _ => x | y,
        }
    }

    fn multiple(&self, scalar: u64, row: &[u64]) -> Row {
        if self.zero != INFINITE {
            return row.to_vec();
        }
        let threshold = self.scalars.len() as u64 - 1;
        row.iter().map(|&x| if x == INFINITE { x } else { threshold.min(x + scalar) }).collect()
    }

    fn sum(&self, a: &[u64], b: &[u64]) -> Row {
        a.iter().zip(b).map(|(&x, &y)| self.plus(x, y)).collect()
    }

    fn is_below(&self, a: &[u64], b: &[u64]) -> bool {
        a.iter().zip(b).all(|(&x, &y)| self.plus(x, y) == y)
    }

    /// The members of the row space that are not sums of others, in order.
    pub fn basis(&self, a: &[u64]) -> Vec<Row> {
        let pairs = a.chunks(self.n).cartesian_product(&self.scalars);
        let all = pairs.map(|(row, &scalar)| self.multiple(scalar, row)).sorted().dedup();
        let all = all.collect_vec();
        // A sum has each of its entries from one of its terms.
        let is_sum = |row: &Row| {
            let lesser = all.iter().filter(|&x| x != row && self.is_below(x, row)).collect_vec();
            (0..self.n).all(|j| row[j] == self.zero || lesser.iter().any(|x| x[j] == row[j]))
        };
        all.iter().filter(|row| !is_sum(row)).cloned().collect()
    }

    /// The size of the row space, or `cap` if that is less.
    pub fn size(&self, a: &[u64], cap: usize) -> usize {
        let mut space = FxHashSet::from_iter([vec![self.zero; self.n]]);
        for row in self.basis(a) {
            if space.len() < cap {
                space.extend(space.iter().map(|old| self.sum(old, &row)).collect_vec());
            }
        }
        space.len().min(cap)
    }

    /// The greatest matrix w that has w·x ≤ b.
    pub fn quotient(&self, x: &[u64], b: &[u64]) -> Vec<u64> {
        let greatest = |(goal, row): (&[u64], &[u64])| {
            let fit = self.scalars.iter().filter(|&&c| self.is_below(&self.multiple(c, row), goal));
            fit.fold(self.zero, |sum, &scalar| self.plus(sum, scalar))
        };
        b.chunks(self.n).cartesian_product(x.chunks(self.n)).map(greatest).collect()
    }
}
