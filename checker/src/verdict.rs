//! What the checker has accepted.
//!
//! A module that has come to the end of a proof returns a [`Proved`]. A [`Verdict`] is made from
//! that and from nothing else, and no other module can change it.

use crate::bundle::{Bundle, Claimed};
use crate::{PublicKey, Result};
use matcert_certificates::semigroup::Element;
use matcert_certificates::{Family, Monoid, Outcome, RankClaim, Report, ShardCount};
use std::fmt;

/// What a finished proof has shown.
pub(crate) struct Proved {
    pub conclusion: Conclusion,
    /// The conclusion in words.
    pub statement: String,
    /// The lemmas of `docs/soundness.md` that it rests on.
    pub lemmas: Vec<&'static str>,
}

/// The kinds of thing that can be proved.
pub(crate) enum Conclusion {
    /// A monoid of matrices has this rank.
    Rank(u64),
    /// A monoid of matrices has this rank relative to its units.
    RankRelativeToUnits(u64),
    /// These shards of a walk are correct, and no rank follows.
    SomeShards(Vec<CheckedShard>),
    /// The claim of an audit or an explanation holds of the matrices that have this digest.
    AboutMatrices { digest: String },
    /// Two matrices are related as the claim says.
    Comparison,
    /// The claim about a semigroup holds, and its upper bound counts these elements.
    Semigroup { rank: SemigroupRank, generating_set: Vec<Element> },
}

/// What is known of the rank of a semigroup that is given by generators.
pub(crate) enum SemigroupRank {
    Absolute(u64),
    RelativeToSubset(u64),
    /// The fewest idempotents that generate it.
    Idempotent(u64),
    /// Its idempotents do not generate it.
    NoIdempotentRank,
    /// The lower bound is less than the upper.
    OnlyBounds,
}

/// A shard whose every step has been confirmed.
pub(crate) struct CheckedShard {
    pub count: ShardCount,
    /// The hash of the rows of its prime leaves.
    pub leaves: String,
}

impl Proved {
    /// That a monoid has the rank which was derived. For `zmod` it is relative to the units.
    pub fn rank(monoid: &Monoid, rank: u64, lemmas: Vec<&'static str>) -> Proved {
        if monoid.family == Family::Zmod {
            let statement = format!("{monoid} has rank {rank} relative to its units");
            Proved { conclusion: Conclusion::RankRelativeToUnits(rank), statement, lemmas }
        } else {
            let statement = format!("{monoid} has rank {rank}");
            Proved { conclusion: Conclusion::Rank(rank), statement, lemmas }
        }
    }

    /// The same, provided that the rank which was derived is the one that is claimed.
    pub fn claimed_rank(claim: &RankClaim, rank: u64, lemmas: Vec<&'static str>) -> Result<Proved> {
        let Some(claimed) = claim.rank else {
            reject!("the manifest claims no rank, but the proof gives {rank}");
        };
        require!(claimed == rank, "the manifest claims rank {claimed}, but the proof gives {rank}");
        Ok(Proved::rank(&claim.monoid, rank, lemmas))
    }
}

impl Conclusion {
    /// A conclusion is partial if it leaves a rank open.
    fn outcome(&self) -> Outcome {
        match self {
            Conclusion::Rank(_)
            | Conclusion::RankRelativeToUnits(_)
            | Conclusion::AboutMatrices { .. }
            | Conclusion::Comparison => Outcome::Verified,
            Conclusion::SomeShards(_) => Outcome::Partial,
            Conclusion::Semigroup { rank, .. } => match rank {
                SemigroupRank::Absolute(_)
                | SemigroupRank::RelativeToSubset(_)
                | SemigroupRank::Idempotent(_)
                | SemigroupRank::NoIdempotentRank => Outcome::Verified,
                SemigroupRank::OnlyBounds => Outcome::Partial,
            },
        }
    }
}

/// A statement that the checker derived. No other crate can make one.
#[derive(Clone, Debug)]
pub struct Verdict {
    report: Report,
}

impl Verdict {
    /// The verdict as plain data.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The verdict on shards that came without a bundle.
    pub(crate) fn without_bundle(proved: Proved) -> Verdict {
        Verdict { report: report_of(proved) }
    }

    /// The verdict on a bundle, which the given key has been confirmed to have signed.
    pub(crate) fn on_bundle(proved: Proved, bundle: &Bundle, signer: Option<PublicKey>) -> Verdict {
        let mut report = report_of(proved);
        match &bundle.claim {
            Claimed::Format1(claim) => {
                // Some shards of a walk do not prove the rank that the manifest claims.
                if report.verdict == Outcome::Verified {
                    report.claim = Some(claim.clone());
                }
            }
            // This claim is of bounds, and is proved whether or not they meet.
            Claimed::Format2(claim) => report.semigroup = Some(claim.clone()),
            Claimed::Format3(claim) => {
                report.semigroup = claim.listed();
                report.orbits = Some(claim.clone());
            }
            Claimed::Format4(claim) => report.idempotents = Some(claim.clone()),
        }
        report.bundle = Some(bundle.hash.clone());
        report.signer = signer.map(|key| key.to_string());
        Verdict { report }
    }
}

/// Writes each part of what was proved into its field of a report.
fn report_of(proved: Proved) -> Report {
    let mut report = Report::default();
    report.verdict = proved.conclusion.outcome();
    report.statement = proved.statement;
    report.lemmas = proved.lemmas.iter().map(|lemma| lemma.to_string()).collect();
    match proved.conclusion {
        Conclusion::Rank(rank) => report.rank = Some(rank),
        Conclusion::RankRelativeToUnits(rank) => report.relative_rank = Some(rank),
        Conclusion::SomeShards(shards) => {
            for shard in shards {
                report.shards.push(shard.count);
                report.leaves.push(shard.leaves);
            }
        }
        Conclusion::AboutMatrices { digest } => report.matrices_digest = Some(digest),
        Conclusion::Comparison => {}
        Conclusion::Semigroup { rank, generating_set } => {
            report.generating_set = generating_set;
            match rank {
                SemigroupRank::Absolute(rank) => report.rank = Some(rank),
                SemigroupRank::RelativeToSubset(rank) => report.relative_rank = Some(rank),
                SemigroupRank::Idempotent(rank) => report.idempotent_rank = Some(rank),
                SemigroupRank::NoIdempotentRank | SemigroupRank::OnlyBounds => {}
            }
        }
    }
    report
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let report = &self.report;
        if let Some(hash) = &report.bundle {
            writeln!(out, "bundle: {hash}")?;
        }
        writeln!(out, "lemmas: {}", report.lemmas.join(", "))?;
        let heading = if report.verdict == Outcome::Verified { "VERIFIED" } else { "PARTIAL" };
        write!(out, "{heading}: {}", report.statement)?;
        if let Some(digest) = &report.matrices_digest {
            write!(out, "; the matrices have the digest {digest}")?;
        }
        match &report.signer {
            Some(key) => write!(out, " (signed by {key})"),
            None => write!(out, " (signer not checked)"),
        }
    }
}
