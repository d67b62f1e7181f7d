//! Integer matrices that generate a finite semigroup, as matrices over a prime field.

use crate::primes::is_prime;
use anyhow::{Context, Result, ensure};
use matcert_certificates::Matrix;
use matcert_certificates::semigroup::Element;
use std::collections::HashSet;

/// The greatest entry, the most entries in the rows that are held, and the most multiplications.
const MAX_ENTRY: u64 = 1 << 30;
const MAX_HELD: usize = 1 << 22;
const MAX_WORK: usize = 1 << 29;

/// No entry of a product is greater in size than the bound, and the modulus is more than twice
/// that. So products that differ have different residues.
#[derive(Clone, Copy)]
pub struct Reduction {
    pub bound: u64,
    pub modulus: u64,
}

impl Reduction {
    /// The rows of all products are the orbit of the generators' rows. It is finite just if the
    /// semigroup is, and far smaller: E_8's Weyl group has 696,729,600 elements, but its
    /// matrices have only thousands of different rows.
    pub fn new(generators: &[Matrix]) -> Result<Reduction> {
        let n = generators[0].n;
        let row = |entries: &[u64]| entries.iter().map(|&x| x as i64).collect::<Vec<_>>();
        let mut pending: Vec<Vec<i64>> =
            generators.iter().flat_map(|a| a.entries.chunks(n)).map(row).collect();
        let (mut orbit, mut bound, mut work) = (HashSet::new(), 1, 0);
        let infinite = "the semigroup is infinite, or its products pass the limit";
        while let Some(row) = pending.pop() {
            if orbit.contains(&row) {
                continue;
            }
            bound = row.iter().map(|x| x.unsigned_abs()).fold(bound, u64::max);
            ensure!(bound <= MAX_ENTRY, "{infinite} of 2^30 on an entry");
            work += generators.len() * n * row.iter().filter(|&&x| x != 0).count();
            let held = (orbit.len() + pending.len()) * n.max(8);
            ensure!(
                held <= MAX_HELD && work <= MAX_WORK,
                "{infinite} on their different rows, after {}",
                orbit.len()
            );
            for a in generators {
                let product =
                    times(&row, a).with_context(|| format!("{infinite} of 2^30 on an entry"))?;
                pending.extend((!orbit.contains(&product)).then_some(product));
            }
            orbit.insert(row);
        }
        let modulus = (2 * bound + 1..).find(|&m| is_prime(m)).expect("the primes have no end");
        Ok(Reduction { bound, modulus })
    }

    pub fn reduced(&self, matrix: &Matrix) -> Result<Element> {
        let residue = |&x: &u64| {
            let x = x as i64;
            ensure!(
                x.unsigned_abs() <= self.bound,
                "a matrix with the entry {x} is not in the semigroup"
            );
            Ok(x.rem_euclid(self.modulus as i64) as u64)
        };
        matrix.entries.iter().map(residue).collect()
    }
}

fn times(row: &[i64], a: &Matrix) -> Option<Vec<i64>> {
    let mut product = vec![0_i64; a.n];
    for (&x, of_a) in row.iter().zip(a.entries.chunks(a.n)).filter(|(x, _)| **x != 0) {
        for (sum, &y) in product.iter_mut().zip(of_a) {
            *sum = sum.checked_add(x.checked_mul(y as i64)?)?;
        }
    }
    Some(product)
}
