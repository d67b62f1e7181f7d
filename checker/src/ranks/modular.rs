//! The rank of the matrices over Z_m, relative to their units.

use crate::Result;
use crate::bundle::Records;
use crate::semiring::{Algebra, power, remainder};

/// The primes up to 37. No composite number below 2^64 passes the strong test to all of these bases
/// (lemma `strong-test`).
const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Lemma `zmod`: the rank is the number of primes that divide the modulus. The certificate lists
/// them, and the checker divides each out in turn.
pub fn prove(algebra: &Algebra, records: &mut Records) -> Result<u64> {
    let primes: Vec<u64> = records.read()?;
    let mut rest = algebra.order();
    for &p in &primes {
        require!(is_prime_number(p), "{p} is not prime");
        require!(rest.is_multiple_of(p), "{p} is repeated, or does not divide the modulus");
        while rest.is_multiple_of(p) {
            rest /= p;
        }
    }
    require!(rest == 1, "the primes leave out the factor {rest} of the modulus");
    Ok(primes.len() as u64)
}

/// The test of Miller and Rabin, which these bases make exact.
pub fn is_prime_number(p: u64) -> bool {
    if p <= 37 {
        return BASES.contains(&p);
    }
    BASES.iter().all(|&base| passes_strong_test(p, base))
}

/// With p − 1 = 2^s·d and d odd: whether, modulo p, base^d is 1, or else base^(2^r·d) is −1 for
/// some r below s.
fn passes_strong_test(p: u64, base: u64) -> bool {
    let s = (p - 1).trailing_zeros();
    let d = (p - 1) >> s;
    let times = |&x: &u64, &y: &u64| remainder(u128::from(x) * u128::from(y), p);
    let base_to = |exponent: u64| power(&base, exponent, &times);
    base_to(d) == 1 || (0..s).any(|r| base_to(2u64.pow(r) * d) == p - 1)
}
