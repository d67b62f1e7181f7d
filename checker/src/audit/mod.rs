//! Somebody else's list of generators, held against a rank that is proved afresh.
//!
//! Each family has one test. If the finding is that the list misses an element, the test confirms
//! that. Otherwise it confirms that the list generates the monoid, with the identity's help. A
//! member is shown to be redundant when the list passes without it.

mod classes;
mod closure;
mod list;
#[cfg(test)]
mod tests;
mod tropical;
mod unique;

use crate::boolean::{self, Primes, SMALL_N};
use crate::bundle::{Bundle, Claimed, Records};
use crate::verdict::{Conclusion, Proved};
use crate::{Options, Result, ranks};
use list::List;
use matcert_certificates::audit::{AuditClaim, Finding};
use matcert_certificates::{Claim, Family, Matrix, Method, Monoid, RankClaim, Row, Split};

/// What the bundle in the folder `base` proves.
struct Base {
    rank: u64,
    lemmas: Vec<&'static str>,
    test: Test,
}

/// The test of a family, with what it takes from the proof of the rank.
enum Test {
    /// The least forms of the primes, sorted.
    Classes {
        primes: Vec<Vec<Row>>,
    },
    /// A least generating set.
    Tropical {
        generators: Vec<Matrix>,
        threshold: u64,
    },
    Unique,
}

/// A finding that has been confirmed.
struct Confirmed {
    /// What is true of the list, in words.
    words: String,
    /// The digest of the list.
    digest: String,
}

/// Proves the rank again, and then confirms the claim's finding about the list.
pub fn check(bundle: &Bundle, claim: &AuditClaim) -> Result<Proved> {
    let base_bundle = bundle.base(&claim.base)?;
    let base = prove_base(&base_bundle, &claim.monoid).map_err(|refusal| refusal.at("base"))?;
    let Confirmed { words, digest } = bundle.witness(|records| confirm(claim, &base, records))?;

    let mut lemmas = base.lemmas;
    lemmas.push(match base.test {
        Test::Classes { .. } => "audit-classes",
        Test::Tropical { .. } => "audit-tropical",
        Test::Unique => "audit-unique",
    });
    lemmas.push("audit-length");
    let statement =
        format!("the list of length {} {words}; the rank is {}", claim.members, base.rank);
    Ok(Proved { conclusion: Conclusion::AboutMatrices { digest }, statement, lemmas })
}

/// Checks the bundle that an audit builds on, which must prove the rank of this monoid.
fn prove_base(bundle: &Bundle, monoid: &Monoid) -> Result<Base> {
    let Claimed::Format1(Claim::Rank(claim)) = &bundle.claim else {
        reject!("it is not about the rank of {monoid}");
    };
    require!(claim.monoid == *monoid, "it is not about the rank of {monoid}");
    match (monoid.family, claim.method) {
        (Family::Full | Family::Hall | Family::Total, Method::Walk(split)) => {
            let walked = walk_small(bundle, claim, split, Primes::List)?;
            Base::new(walked.proved, Test::Classes { primes: walked.primes })
        }
        (Family::Reflexive, Method::Walk(split)) => {
            Base::new(walk_small(bundle, claim, split, Primes::Count)?.proved, Test::Unique)
        }
        (Family::Upper | Family::Lower | Family::Gossip, Method::Lemma) => {
            Base::new(ranks::check(bundle, claim)?.proved, Test::Unique)
        }
        (Family::MinPlus | Family::MaxPlus, Method::Enumeration) => {
            let ranks::Ranked { proved, generators } = ranks::check(bundle, claim)?;
            let threshold = monoid.threshold.expect("only a finite monoid can be enumerated");
            Base::new(proved, Test::Tropical { generators, threshold })
        }
        (_, Method::Walk(_) | Method::Lemma | Method::Enumeration) => {
            decline!("no audit builds on this kind of proof")
        }
    }
}

/// Checks a walk that is small enough for an audit.
fn walk_small(
    bundle: &Bundle,
    claim: &RankClaim,
    split: Split,
    primes: Primes,
) -> Result<boolean::Walked> {
    limit!(claim.monoid.n <= SMALL_N, "primes are listed only to the limit of n = {SMALL_N}");
    boolean::check(bundle, claim, split, &Options::default(), primes)
}

impl Base {
    /// Of the proofs that an audit builds on, only part of a walk can end without a rank.
    fn new(proved: Proved, test: Test) -> Result<Base> {
        let Conclusion::Rank(rank) = proved.conclusion else {
            reject!("some shards of the walk are missing");
        };
        Ok(Base { rank, lemmas: proved.lemmas, test })
    }
}

/// Reads the list, and confirms the finding.
fn confirm(claim: &AuditClaim, base: &Base, records: &mut Records) -> Result<Confirmed> {
    let mut list = List::new(claim, records)?;
    // A list that leaves the monoid is not put to the test.
    let remark = if let Finding::Outside(number) = claim.finding {
        list.confirm_outside(number)?;
        String::new()
    } else {
        match &base.test {
            Test::Classes { primes } => classes::test(&mut list, primes)?,
            Test::Tropical { generators, threshold } => {
                tropical::test(&mut list, generators, *threshold)?
            }
            Test::Unique => unique::test(&mut list, base.rank)?,
        }
    };
    conclude(claim, &list, base.rank)?;
    Ok(Confirmed { words: in_words(claim) + &remark, digest: list.digest() })
}

/// Lemma `audit-length`: confirms what the finding says beyond the test that the list has passed.
fn conclude(claim: &AuditClaim, list: &List, rank: u64) -> Result<()> {
    let members = claim.members;
    // The test took the identity for free. The members that it saw give the identity if it is one
    // of them, or if it is the square of a transposition.
    let gives_identity = list.keeps_identity || has_transposition(&claim.monoid);
    let holds = match claim.finding {
        Finding::Minimal => gives_identity && members == rank,
        Finding::IdentityTooFew => members + 1 == rank,
        Finding::IdentityTooMany(_) => gives_identity && list.drops_identity && members == rank + 1,
        // A dropped identity must be a product of the others. The test covers any other member.
        Finding::Redundant(_) => gives_identity || !list.drops_identity,
        Finding::LargerThanRank => gives_identity && members > rank,
        // These say nothing of the length, and have been confirmed in full.
        Finding::Missing(_) | Finding::Outside(_) => true,
    };
    require!(holds, "the finding does not fit a list of length {members} and the rank {rank}");
    Ok(())
}

/// Whether the monoid holds a matrix that exchanges two points.
fn has_transposition(monoid: &Monoid) -> bool {
    match monoid.family {
        Family::Full | Family::Hall | Family::Total => monoid.n >= 2,
        Family::MinPlus | Family::MaxPlus | Family::Zmod => monoid.n >= 2,
        Family::Reflexive | Family::Upper | Family::Lower | Family::Gossip => false,
    }
}

/// What the finding says of the list.
fn in_words(claim: &AuditClaim) -> String {
    let monoid = claim.monoid;
    let minimal = format!("a minimal generating set of {monoid}");
    let as_monoid = "is minimal as a monoid, where the identity comes free";
    match claim.finding {
        Finding::Minimal => format!("is {minimal}"),
        Finding::IdentityTooFew => format!("{as_monoid}: with it, it is {minimal}"),
        Finding::IdentityTooMany(number) => {
            format!("{as_monoid}: without member {number}, which is the identity, it is {minimal}")
        }
        Finding::Redundant(number) => {
            format!("generates {monoid}, as a monoid, but member {number} is a product of others")
        }
        Finding::LargerThanRank => format!("generates {monoid}, but is larger than the rank"),
        Finding::Missing(_) => format!("does not generate {monoid}"),
        Finding::Outside(number) => {
            format!("does not lie in {monoid}: member {number} is outside it")
        }
    }
}
