//! False appeals to a lemma.

use crate::{boolean, tropical, zmod};
use matcert_certificates::Family::*;
use matcert_certificates::{Claim, Method, Monoid, RankClaim, WITNESS};
use matcert_check::{Options, check};
use matcert_tests::{Sandbox, forge, vectors::refuses};

fn bundle(monoid: Monoid, rank: Option<u64>, primes: Option<&[u64]>) -> Sandbox {
    let sandbox = Sandbox::default();
    forge::create(
        &sandbox.path("b"),
        Claim::Rank(RankClaim { monoid, method: Method::Lemma, rank }),
    );
    if let Some(primes) = primes {
        forge::write_records::<_, ()>(&sandbox.path("b"), WITNESS, &primes, &[]);
    }
    sandbox
}

/// A bundle that claims as many generators as it lists primes.
fn factorisation(modulus: u64, primes: &[u64]) -> Sandbox {
    bundle(zmod(2, modulus), Some(primes.len() as u64), Some(primes))
}

#[track_caller]
fn refused(sandbox: Sandbox, name: &str, status: u8, reason: &str) {
    refuses(&sandbox.path("b"), &format!("lemma/{name}"), status, reason);
}

#[test]
fn the_claim_must_be_the_lemmas() {
    let claim = |monoid, rank| bundle(monoid, Some(rank), None);
    refused(claim(boolean(Upper, 9), 45), "upper-9-as-printed", 1, "the proof gives 46");
    refused(claim(boolean(Upper, 1), 3), "upper-1-as-printed", 1, "the proof gives 2");
    refused(claim(boolean(Gossip, 4), 6), "free-identity", 1, "the proof gives 7");
    refused(bundle(boolean(Lower, 2), None, None), "no-rank", 1, "claims no rank");
    refused(claim(boolean(Reflexive, 1), 1), "reflexive", 1, "no lemma gives the rank");
    refused(claim(tropical(MinPlus, 2, 1), 5), "min-plus", 1, "no lemma gives the rank");
    refused(bundle(zmod(2, 12), Some(3), Some(&[2, 3])), "zmod-rank", 1, "the proof gives 2");
    refused(bundle(boolean(Upper, 2), Some(4), Some(&[])), "extra-file", 1, "no certificate file");
    refused(claim(zmod(2, 1), 0), "no-file", 1, "must list witness.cert");
}

#[test]
fn the_parameters_must_define_a_monoid_within_the_limits() {
    let claim = |monoid| bundle(monoid, Some(1), None);
    let wrong = "wrong threshold or modulus";
    refused(claim(boolean(Upper, 0)), "dimension-0", 1, "the dimension is 0");
    refused(claim(boolean(Upper, 65)), "dimension-65", 2, "limit of 64");
    refused(claim(zmod(257, 2)), "dimension-257", 2, "limit of 256");
    refused(claim(zmod(1, 0)), "modulus-0", 1, wrong);
    refused(claim(boolean(Zmod, 1)), "no-modulus", 1, wrong);
    refused(claim(tropical(Gossip, 1, 1)), "boolean-with-threshold", 1, wrong);
    refused(claim(Monoid { family: Gossip, ..zmod(1, 2) }), "boolean-with-modulus", 1, wrong);
    refused(claim(Monoid { threshold: Some(1), ..zmod(1, 2) }), "zmod-with-threshold", 1, wrong);
    refused(claim(tropical(MinPlus, 1, u64::MAX - 1)), "huge-threshold", 2, "reaches the limit");
}

#[test]
fn the_primes_must_be_those_of_the_modulus() {
    refused(factorisation(12, &[2]), "prime-missing", 1, "leave out the factor 3");
    refused(factorisation(12, &[]), "no-primes", 1, "leave out the factor 12");
    refused(factorisation(12, &[2, 2, 3]), "prime-repeated", 1, "2 is repeated");
    refused(factorisation(12, &[2, 3, 5]), "prime-foreign", 1, "5 is repeated, or does not divide");
    refused(factorisation(12, &[4, 3]), "prime-power", 1, "4 is not prime");
    refused(factorisation(12, &[1, 2, 3]), "prime-1", 1, "1 is not prime");
    refused(factorisation(12, &[0, 2, 3]), "prime-0", 1, "0 is not prime");
}

#[test]
fn pseudoprimes_are_not_prime() {
    // The last passes the strong test for each of the first eleven primes.
    let strong = [2047, 1373653, 3215031751, 341550071728321, 3825123056546413051];
    for m in [38, 561, 41 * 41, u64::MAX - 1, u64::MAX].into_iter().chain(strong) {
        refused(factorisation(m, &[m]), &format!("composite-{m}"), 1, "is not prime");
    }
}

#[test]
fn small_numbers_are_prime_as_trial_division_says() {
    for m in 2..600u64 {
        let is_prime = (2..m).all(|d| !m.is_multiple_of(d));
        let verdict = check(&factorisation(m, &[m]).path("b"), &Options::default());
        assert_eq!(verdict.is_ok(), is_prime, "{m}");
    }
}
