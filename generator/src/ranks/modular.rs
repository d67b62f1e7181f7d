//! The matrices over Z_m, relative to their units.

/// The primes that divide m, in increasing order, each with its exponent.
pub fn prime_factors(m: u64) -> Vec<(u64, u32)> {
    if m <= 1 {
        return Vec::new();
    }
    let factors = num_prime::nt_funcs::factorize64(m);
    factors.into_iter().map(|(prime, exponent)| (prime, exponent as u32)).collect()
}
