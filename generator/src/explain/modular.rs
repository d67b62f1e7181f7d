//! Matrices over Z_m, through the Smith form Y = A·D·B.

use super::{Finding, identity_with, involution};
use crate::arithmetic::{identity, one, transpose};
use crate::ranks::prime_factors;
use itertools::iproduct;
use matcert_certificates::explanation::{Evidence, Kind, Letter, Power, Unit};
use matcert_certificates::{Matrix, Monoid};
use num_integer::Integer;
use num_modular::{ModularCoreOps, ModularUnaryOps};

pub fn explain(monoid: &Monoid, y: &Matrix) -> Finding {
    let m = monoid.modulus.expect("zmod has a modulus");
    let Smith { left, middle, right, .. } = Smith::of(monoid, m, y);
    let right = Unit { matrix: transpose(&right.matrix), inverse: transpose(&right.inverse) };
    let powers = diagonal_word(monoid, m, &middle);
    let is_x_p = |power: &&Power| matches!(power.letter, Letter::Generator(_));
    let kind = match powers.iter().filter(is_x_p).map(|power| power.exponent).sum() {
        0u64 => Kind::Unit,
        1 => Kind::Indecomposable,
        _ => Kind::Decomposable,
    };
    let letter = |unit: &Unit| (unit.matrix != identity(monoid)).then(|| unit_letter(unit.clone()));
    let mut word: Vec<Power> =
        letter(&left).into_iter().chain(powers).chain(letter(&right)).collect();
    if word.is_empty() {
        word.push(unit_letter(left.clone()));
    }
    (kind, Evidence::Similar(left, middle, right), word)
}

fn unit_letter(unit: Unit) -> Power {
    Power { letter: Letter::Unit(unit), exponent: 1 }
}

/// The X_p act on the first place, so each other place is swapped with it and back.
fn diagonal_word(monoid: &Monoid, m: u64, d: &Matrix) -> Vec<Power> {
    let primes = prime_factors(m);
    let mut word = Vec::new();
    for i in (0..d.n).filter(|&i| d.at(i, i) != one(monoid)) {
        let swap = (i > 0).then(|| unit_letter(involution(swap_with_first(d.n, i))));
        word.extend(swap.clone());
        let divisor = d.at(i, i).gcd(&m);
        for &(p, most) in &primes {
            let exponent = (1..=most).filter(|&e| divisor.is_multiple_of(p.pow(e))).count() as u64;
            let letter = Letter::Generator(identity_with(monoid, 0, 0, p % m));
            word.extend((exponent > 0).then_some(Power { letter, exponent }));
        }
        word.extend(swap);
    }
    word
}

pub fn swap_with_first(n: usize, i: usize) -> Matrix {
    let image = |k| {
        if k == 0 {
            i
        } else if k == i {
            0
        } else {
            k
        }
    };
    Matrix::from_fn(n, |row, column| u64::from(column == image(row)))
}

/// Y = left·middle·rightᵀ. Holding the right unit transposed lets row operations serve both sides.
struct Smith {
    m: u64,
    left: Unit,
    middle: Matrix,
    right: Unit,
}

impl Smith {
    fn of(monoid: &Monoid, m: u64, y: &Matrix) -> Smith {
        let unit = involution(identity(monoid));
        let mut smith = Smith { m, left: unit.clone(), middle: y.clone(), right: unit };
        let is_done = |(i, j)| y.at(i, j) == 0 || (i == j && m.is_multiple_of(y.at(i, j)));
        // A diagonal of divisors is kept in its order, so that its word needs no A or B.
        if !iproduct!(0..y.n, 0..y.n).all(is_done) {
            (0..y.n).for_each(|k| smith.settle(k));
            smith.reverse();
        }
        smith
    }

    /// Puts the greatest divisor in the first place, where the X_p act.
    fn reverse(&mut self) {
        let (n, last) = (self.middle.n, self.middle.n - 1);
        self.middle = Matrix::from_fn(n, |i, j| self.middle.at(last - i, last - j));
        for unit in [&mut self.left, &mut self.right] {
            unit.matrix = Matrix::from_fn(n, |i, j| unit.matrix.at(i, last - j));
            unit.inverse = Matrix::from_fn(n, |i, j| unit.inverse.at(last - i, j));
        }
    }

    /// Makes entry (k, k) a divisor of m and of all later entries, and the only one in its lines.
    /// A round that leaves work to do has lowered that entry, or raised it from zero.
    fn settle(&mut self, k: usize) {
        let n = self.middle.n;
        loop {
            for _ in 0..2 {
                (k + 1..n).for_each(|i| self.clear(k, i));
                self.middle = transpose(&self.middle);
                std::mem::swap(&mut self.left, &mut self.right);
            }
            self.normalise(k);
            if (k + 1..n).any(|i| self.middle.at(i, k) != 0) {
                continue;
            }
            let pivot = self.middle.at(k, k);
            let is_stray = |&(i, j): &(usize, usize)| !self.middle.at(i, j).is_multiple_of(pivot);
            let Some((i, _)) = iproduct!(k + 1..n, k + 1..n).find(is_stray) else { return };
            self.combine_rows(k, i, [1, 1, 0, 1]);
        }
    }

    /// Leaves the greatest common divisor of entries (k, k) and (i, k) in the one, and 0 in the other.
    fn clear(&mut self, k: usize, i: usize) {
        let (a, b) = (i128::from(self.middle.at(k, k)), i128::from(self.middle.at(i, k)));
        if b == 0 {
            return;
        }
        if a != 0 && b % a == 0 {
            return self.combine_rows(k, i, [1, 0, -b / a, 1]);
        }
        let found = a.extended_gcd(&b);
        self.combine_rows(k, i, [found.x, found.y, -b / found.gcd, a / found.gcd]);
    }

    /// Multiplies rows k and i of the middle by (p q; r s), whose determinant is 1.
    fn combine_rows(&mut self, k: usize, i: usize, operation: [i128; 4]) {
        let (m, n) = (self.m, self.middle.n);
        let [p, q, r, s] = operation.map(|x| x.rem_euclid(m.into()) as u64);
        let mix = |a: &mut Matrix, first: usize, second: usize, [p, q, r, s]: [u64; 4]| {
            let (x, y) = (a.entries[first], a.entries[second]);
            a.entries[first] = p.mulm(x, &m).addm(q.mulm(y, &m), &m);
            a.entries[second] = r.mulm(x, &m).addm(s.mulm(y, &m), &m);
        };
        for j in 0..n {
            mix(&mut self.middle, k * n + j, i * n + j, [p, q, r, s]);
            mix(&mut self.left.inverse, k * n + j, i * n + j, [p, q, r, s]);
            mix(&mut self.left.matrix, j * n + k, j * n + i, [s, r.negm(&m), q.negm(&m), p]);
        }
    }

    /// Divides row k by a unit of Z_m, to leave gcd(entry, m) on the diagonal.
    fn normalise(&mut self, k: usize) {
        let (m, n, entry) = (self.m, self.middle.n, self.middle.at(k, k));
        if entry == 0 {
            return;
        }
        let divisor = entry.gcd(&m);
        let mut quotients = (0..divisor).map(|step| entry / divisor + step * (m / divisor));
        let found = quotients.find_map(|unit| Some((unit, unit.invm(&m)?)));
        let (unit, inverse) = found.expect("each unit modulo a divisor of m lifts to one modulo m");
        let scale =
            |a: &mut Matrix, cell: usize, by: u64| a.entries[cell] = by.mulm(a.entries[cell], &m);
        for j in 0..n {
            scale(&mut self.middle, k * n + j, inverse);
            scale(&mut self.left.inverse, k * n + j, inverse);
            scale(&mut self.left.matrix, j * n + k, unit);
        }
    }
}
