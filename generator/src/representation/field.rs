//! Finite fields as GAP builds them, and their matrices as larger ones over the prime field.

use crate::primes::factors;
use anyhow::{Result, ensure};
use itertools::Itertools;
use matcert_certificates::Matrix;
use matcert_certificates::semigroup::Element;
use num_integer::Integer;

/// GAP writes the elements of a larger field in another way.
const MAX_ORDER: u64 = 1 << 16;

/// The polynomials in z over the prime field, modulo Conway's polynomial. An element is the number
/// whose digits in base p are its coefficients. GAP's `Z(q)` is z.
pub struct Field {
    pub prime: u64,
    pub degree: usize,
    /// The powers of z, from the 0th up to the last that is new.
    powers: Vec<u64>,
    /// For each element but zero, which power it is.
    logarithms: Vec<usize>,
}

impl Field {
    /// The prime and the exponent of a field's order.
    pub fn degree(order: u64) -> Result<(u64, usize)> {
        ensure!(
            order <= MAX_ORDER,
            "Z(q) and GF(q) are read for q up to {MAX_ORDER}, and GF(p) for all primes"
        );
        let primes = factors(order);
        ensure!(order > 1 && primes.iter().all_equal(), "no field has {order} elements");
        Ok((primes[0], primes.len()))
    }

    /// The order of the least field that has both of these as subfields, if it is within the limit.
    pub fn common_order(q: u64, r: u64) -> Option<u64> {
        let ((p, d), (other, e)) = (Field::degree(q).ok()?, Field::degree(r).ok()?);
        p.checked_pow(d.lcm(&e) as u32).filter(|&order| p == other && order <= MAX_ORDER)
    }

    pub fn new(order: u64) -> Result<Field> {
        let (prime, degree) = Field::degree(order)?;
        let ring = Quotient::conway(prime, degree);
        let number = |x: &[u64]| x.iter().rev().fold(0, |number, digit| number * prime + digit);
        let powers = std::iter::successors(Some(ring.constant(1)), |x| Some(ring.times_z(x)));
        let powers = powers.take(order as usize - 1).map(|x| number(&x)).collect_vec();
        let mut logarithms = vec![0; order as usize];
        powers.iter().enumerate().for_each(|(k, &x)| logarithms[x as usize] = k);
        Ok(Field { prime, degree, powers, logarithms })
    }

    /// GAP's `Z(order)^k`, for the order of a subfield.
    pub fn power(&self, order: u64, k: u32) -> u64 {
        let units = self.powers.len() as u64;
        self.powers[(units / (order - 1) * u64::from(k) % units) as usize]
    }

    /// Each entry x becomes the block that multiplies by x, in the basis 1, z, z², ….
    pub fn over_prime_field(&self, matrix: &Matrix) -> Element {
        let d = self.degree;
        let entry = |i: usize, j: usize| match matrix.entries[i / d * matrix.n + j / d] {
            0 => 0,
            x => {
                let product =
                    self.powers[(self.logarithms[x as usize] + i % d) % self.powers.len()];
                product / self.prime.pow((j % d) as u32) % self.prime
            }
        };
        Matrix::from_fn(matrix.n * d, entry).entries
    }
}

/// The polynomials over Z_p modulo a monic one, each as its coefficients from the constant up.
struct Quotient {
    p: u64,
    /// The monic polynomial, less its leading term.
    modulus: Vec<u64>,
}

impl Quotient {
    /// Conway's polynomial is the first z^d − a z^(d−1) + b z^(d−2) − …, in the order of (a, b, …),
    /// whose root generates the units, and whose norms are roots of the subfields' polynomials.
    fn conway(p: u64, d: usize) -> Quotient {
        let units = p.pow(d as u32) - 1;
        let primes = factors(units);
        let subfields =
            (1..d).filter(|&e| d.is_multiple_of(e)).map(|e| Quotient::conway(p, e)).collect_vec();
        let candidate = |number: u64| {
            let digit = |i: usize| number / p.pow(i as u32) % p;
            let signed =
                |i: usize| if (d - i).is_multiple_of(2) { digit(i) } else { (p - digit(i)) % p };
            Quotient { p, modulus: (0..d).map(signed).collect() }
        };
        let is_conway = |ring: &Quotient| {
            let has_norm = |subfield: &Quotient| {
                let norm = ring.power_of_z(units / (p.pow(subfield.modulus.len() as u32) - 1));
                ring.value(&subfield.modulus, &norm) == ring.constant(0)
            };
            subfields.iter().all(has_norm)
                && ring.power_of_z(units) == ring.constant(1)
                && primes.iter().all(|prime| ring.power_of_z(units / prime) != ring.constant(1))
        };
        (1..=units)
            .map(candidate)
            .find(is_conway)
            .expect("every finite field has a Conway polynomial")
    }

    fn constant(&self, c: u64) -> Vec<u64> {
        [c].into_iter().pad_using(self.modulus.len(), |_| 0).collect()
    }

    fn times_z(&self, x: &[u64]) -> Vec<u64> {
        let top = x[x.len() - 1];
        let shifted = [0].iter().chain(x).zip(&self.modulus);
        shifted.map(|(c, m)| (c + top * (self.p - m)) % self.p).collect()
    }

    fn product(&self, x: &[u64], y: &[u64]) -> Vec<u64> {
        x.iter().rev().fold(self.constant(0), |sum, c| {
            self.times_z(&sum).iter().zip(y).map(|(s, y)| (s + c * y) % self.p).collect()
        })
    }

    fn power_of_z(&self, k: u64) -> Vec<u64> {
        if k == 0 {
            return self.constant(1);
        }
        let half = self.power_of_z(k / 2);
        let square = self.product(&half, &half);
        if k % 2 == 1 { self.times_z(&square) } else { square }
    }

    /// The value at x of a monic polynomial, which is given less its leading term.
    fn value(&self, polynomial: &[u64], x: &[u64]) -> Vec<u64> {
        polynomial.iter().rev().fold(self.constant(1), |sum, c| {
            let mut next = self.product(&sum, x);
            next[0] = (next[0] + c) % self.p;
            next
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_polynomials_are_those_of_gap() {
        let known: [(u64, &[u64]); 7] = [
            (7, &[4]),
            (2, &[1, 1]),
            (3, &[2, 2]),
            (2, &[1, 1, 0, 1, 1, 0]),
            (5, &[2, 4, 4, 0]),
            (3, &[2, 1, 0, 0, 2, 2, 2, 0, 0, 0]),
            (2, &[1, 0, 1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]),
        ];
        for (p, polynomial) in known {
            assert_eq!(Quotient::conway(p, polynomial.len()).modulus, polynomial);
        }
    }
}
