//! The seeded forger: a bundle with one field changed is refused, or its claim is still true.
//!
//! With `MATCERT_EVERY_FORGERY=1`, each change that the forger knows is tried, and not a sample.
//! With `MATCERT_VERIFIED=1`, the checker that is proved in Coq must agree about each rank.

use crate::mutations::{Bundle, Mutation};
use crate::{corpus, oracle};
use itertools::Itertools;
use matcert_certificates::{Claim, Outcome};
use matcert_check::{Options, Refusal, check};
use matcert_tests::{Sandbox, verified};
use std::{env, mem, panic};

/// Checks a bundle, and holds whatever is accepted against the oracle.
fn judge(bundle: &Bundle) -> Result<(), Refusal> {
    let sandbox = Sandbox::default();
    let folder = sandbox.path("bundle");
    bundle.write(&folder);
    let claim = &bundle.manifest.claim;
    if verified::is_wanted() && matches!(claim, Claim::Rank(_)) {
        verified::agrees(&folder);
    }
    let verdict = check(&folder, &Options::default())?;
    let report = verdict.report();
    assert_eq!(report.verdict, Outcome::Verified, "{verdict}");
    let claim = report.claim.as_ref().unwrap();
    assert!(oracle::is_true(claim, &folder), "a false claim is accepted: {verdict}");
    if let Claim::Rank(claim) = claim {
        assert_eq!(report.rank.or(report.relative_rank), claim.rank);
    }
    Ok(())
}

/// Whether the forgery is accepted. If its records prove another rank, the forger claims that.
fn attempt(bundle: &Bundle, mutation: &Mutation) -> bool {
    let mut forged = bundle.with(mutation);
    let Err(refusal) = judge(&forged) else { return true };
    let reason = refusal.to_string();
    let derived = reason.split_once("but the proof gives ").map(|(_, rank)| rank.parse().unwrap());
    match (mutation, &mut forged.manifest.claim, derived) {
        (Mutation::Field(..), Claim::Rank(claim), Some(rank)) => claim.rank = Some(rank),
        _ => return false,
    }
    judge(&forged).is_ok()
}

/// Tries, of each bundle, up to so many changes to the claim, to the records and to the base.
fn forge(bundles: &[Bundle], samples: [usize; 3]) {
    let mut random = fastrand::Rng::with_seed(bundles.len() as u64);
    let is_exhaustive = env::var_os("MATCERT_EVERY_FORGERY").is_some();
    let (mut tried, mut accepted) = (0, 0);
    for bundle in bundles {
        judge(bundle).unwrap();
        for (mut mutations, sample) in bundle.mutations(&mut random).into_iter().zip(samples) {
            random.shuffle(&mut mutations);
            for mutation in mutations.iter().take(if is_exhaustive { usize::MAX } else { sample }) {
                let result = panic::catch_unwind(|| attempt(bundle, mutation));
                accepted += u32::from(result.unwrap_or_else(|_| panic!("{mutation:?} {bundle:?}")));
                tried += 1;
            }
        }
    }
    println!("{} bundles, {tried} forgeries, {accepted} accepted and true", bundles.len());
    assert!(tried >= 200 && (1..tried / 2).contains(&accepted), "the forger has lost its reach");
}

#[test]
fn walks() {
    forge(&corpus::walks(), [30, 100, 0]);
}

#[test]
fn lemmas() {
    forge(&corpus::lemmas(), [40, 40, 0]);
}

#[test]
fn enumerations() {
    forge(&corpus::enumerations(), [30, 80, 0]);
}

#[test]
fn explanations() {
    forge(&corpus::explanations(), [15, 40, 0]);
}

#[test]
fn comparisons() {
    forge(&corpus::comparisons(), [100, 50, 0]);
}

#[test]
fn audits() {
    let bundles = corpus::audits();
    let findings = bundles.iter().map(|bundle| match &bundle.manifest.claim {
        Claim::Audit(claim) => mem::discriminant(&claim.finding),
        _ => unreachable!(),
    });
    assert_eq!(findings.unique().count(), 7, "the corpus shows every finding");
    forge(&bundles, [20, 20, 8]);
}
