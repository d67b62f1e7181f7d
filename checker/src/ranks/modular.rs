//! The rank of the matrices over Z_m, relative to their units.

use super::Proved;
use crate::{Result, semiring::Algebra};

/// No composite number below 2^64 passes the test for all of these (lemma `strong-test`).
const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Lemma `zmod`: one generator X_p for each prime p that divides the modulus.
pub fn prove(algebra: &Algebra, primes: Vec<u64>) -> Result<Proved> {
    let mut rest = algebra.order();
    for &p in &primes {
        require!(is_prime_number(p), "{p} is not prime");
        require!(rest.is_multiple_of(p), "{p} is repeated, or does not divide the modulus");
        while rest.is_multiple_of(p) {
            rest /= p;
        }
    }
    require!(rest == 1, "the primes leave out the factor {rest} of the modulus");
    let lemmas = vec!["strong-test", "zmod"];
    Ok(Proved { rank: primes.len() as u64, lemmas, generators: Vec::new() })
}

/// The test of Miller and Rabin, which these bases make exact.
pub fn is_prime_number(p: u64) -> bool {
    if p <= 37 {
        return BASES.contains(&p);
    }
    let twos = (p - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let minus_one = |halvings| power(base, (p - 1) >> halvings, p) == p - 1;
        power(base, (p - 1) >> twos, p) == 1 || (1..=twos).any(minus_one)
    })
}

/// base^exponent modulo m, for m at least 2.
fn power(base: u64, exponent: u64, m: u64) -> u64 {
    if exponent == 0 {
        return 1;
    }
    let times = |x: u64, y: u64| (u128::from(x) * u128::from(y) % u128::from(m)) as u64;
    let half = power(times(base, base), exponent / 2, m);
    if exponent % 2 == 1 { times(half, base) } else { half }
}
