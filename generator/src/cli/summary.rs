//! Printing how a command has ended. Only the checker's verdict has a field `rank`, so that a
//! program which reads that field never takes anything else for a proof.

use crate::bundle::keys::Verifier;
use crate::shards::attest::author;
use crate::shards::roster::Roster;
use crate::shards::total::{Total, describe};
use crate::status::Status;
use anyhow::Result;
use matcert_certificates::{Claim, Manifest, RankClaim, hash};
use matcert_check::Verdict;
use matcert_receipts::{Attestation, Receipt, Testimony};
use serde::Serialize;
use std::collections::BTreeSet;
use std::io::{self, Write};

#[derive(Default, Serialize)]
pub struct Summary {
    verdict: &'static str,
    statement: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    attested_rank: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    claimed_rank: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bundle: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    signer: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    receipt: Option<Receipt>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    missing: Vec<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    table: Option<Vec<(usize, usize, u64)>>,
    /// Lines that come before the verdict.
    #[serde(skip)]
    preamble: String,
}

impl Summary {
    /// The total of some receipts, which `key` has signed, or what they lack.
    pub fn of_receipts(roster: &Roster<Receipt>, key: Option<&Verifier>) -> Result<Summary> {
        let signer = key.map(Verifier::base64);
        if let Some(summary) = Summary::of_gaps(roster) {
            return Ok(Summary { signer, ..summary });
        }
        let total = Total::of(roster)?;
        let corner = total.test_corner()?;
        let Total { monoid, split, rank, bundle_hash, table, .. } = total;
        let signed =
            signer.as_ref().map_or("signer not checked".into(), |k| format!("signed by {k}"));
        Ok(Summary {
            verdict: "attested",
            statement: format!(
                "{monoid} has rank {rank}, on the word of a receipt for each shard, {} in all ({signed})",
                split.shards
            ),
            attested_rank: Some(rank),
            bundle: Some(bundle_hash),
            preamble: table.as_ref().map(|t| describe(t, corner, monoid.n)).unwrap_or_default(),
            table: table.map(|table| table.entries().collect()),
            signer,
            ..Summary::default()
        })
    }

    /// How far an attestation of a walk has come: `finished` are the shards that count.
    pub fn of_attestation(
        total: &Total,
        attestation: &Attestation,
        finished: &BTreeSet<u32>,
    ) -> Summary {
        let Total { monoid, rank, split, .. } = total;
        let (name, done, all) = (&attestation.name, finished.len(), split.shards);
        let line = |one: &Testimony| format!("{} shards: {}\n", one.shards.len(), author(one));
        let preamble = attestation.testimonies.iter().map(line).collect();
        let missing = Vec::from_iter((0..all).filter(|index| !finished.contains(index)));
        if !missing.is_empty() {
            let statement = format!(
                "the attestation {name} has {done} of {all} shards of the walk for {monoid}; \
                 no rank follows from it"
            );
            return Summary {
                verdict: "partial",
                statement,
                missing,
                preamble,
                ..Summary::default()
            };
        }
        Summary {
            verdict: "attested",
            statement: format!(
                "{monoid} has rank {rank}, on the word of the attestation {name}, in which each \
                 shard matches its receipt, {all} in all"
            ),
            attested_rank: Some(*rank),
            preamble,
            ..Summary::default()
        }
    }

    /// What a walk lacks, if anything.
    pub fn of_gaps<T>(roster: &Roster<T>) -> Option<Summary> {
        let (statement, missing) = (roster.shortfall()?, roster.missing());
        Some(Summary { verdict: "partial", statement, missing, ..Summary::default() })
    }

    /// One receipt, and what became of it.
    pub fn of_receipt(receipt: Receipt, outcome: &str) -> Summary {
        let Receipt { shard, generators, .. } = receipt;
        let statement = format!("{shard} {outcome}, with {generators} generators");
        Summary { verdict: "partial", statement, receipt: Some(receipt), ..Summary::default() }
    }

    /// A bundle that the checker has not seen.
    pub fn of_unchecked(manifest: &Manifest) -> Summary {
        let (statement, claimed_rank) = match manifest.claim {
            Claim::Rank(RankClaim { monoid, rank: Some(rank), .. }) => {
                (format!("{monoid} is claimed to have rank {rank}"), Some(rank))
            }
            _ => ("the shard is written, and has not been checked".into(), None),
        };
        let bundle = Some(hash(&manifest.to_bytes()));
        Summary { bundle, claimed_rank, ..Summary::uncertified(statement) }
    }

    pub fn uncertified(statement: String) -> Summary {
        Summary { verdict: "uncertified", statement, ..Summary::default() }
    }

    pub fn print(&self, json: bool) -> Result<Status> {
        let mut out = io::stdout();
        if json {
            writeln!(out, "{}", serde_json::to_string(self)?)?;
        } else {
            write!(out, "{}", self.preamble)?;
            if let Some(hash) = &self.bundle {
                writeln!(out, "bundle: {hash}")?;
            }
            writeln!(out, "{}: {}", self.verdict.to_uppercase(), self.statement)?;
        }
        // Only a run that was asked not to check may succeed without a proof.
        Ok(if self.verdict == "uncertified" { Status::Success } else { Status::Partial })
    }
}

/// Prints the checker's verdict as the checker would.
pub fn print_verdict(verdict: &Verdict, json: bool) -> Result<Status> {
    let text = if json { verdict.report().to_json() } else { verdict.to_string() };
    writeln!(io::stdout(), "{text}")?;
    Ok(Status::of_verdict(verdict))
}
