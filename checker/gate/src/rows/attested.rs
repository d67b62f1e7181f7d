//! Rows that rest on a signed receipt for each shard of a walk.

use super::recheck::{Extent, Rechecked};
use super::signers::Signers;
use super::{Finding, Judge, Standing};
use crate::ledger::Row;
use crate::options::Recheck;
use anyhow::{Context, Error, Result, ensure};
use matcert_certificates::{Family, Monoid};
use matcert_check::add_shards;
use matcert_receipts::{folder_for, read_folder, total, whole_walk};

impl Judge<'_> {
    /// Adds up the receipts, verifies their signatures, and has some or all of the shards made anew.
    pub(super) fn decide_attested(&mut self, row: &Row) -> Result<Finding> {
        let options = self.options;
        let monoid = row.subject.monoid().context("a file has no walk")?;
        let is_allowed = options.allow_attested || options.recheck == Some(Recheck::All);
        ensure!(is_allowed, "it is only attested, which needs --allow-attested or --recheck all");

        let folder = folder_for(&options.ledger.with_file_name("receipts"), &monoid);
        let sheets = read_folder(&folder)?;
        let walk = whole_walk(&sheets).map_err(Error::msg)?;
        let (rank, hash) = total(&walk, &monoid).map_err(Error::msg)?;
        let signers = Signers::of(&folder, &sheets, &walk, &self.pinned_keys)?;
        for name in &options.attestation {
            signers.require_attestation(name)?;
        }
        let stated = row.quote_in_digits();
        ensure!(rank == row.rank, "the ledger says {stated}, but the receipts add up to {rank}");
        self.require_hash(row, &hash)?;

        if !self.rechecked.contains_key(&folder) {
            let rechecked = self.recheck(&folder, &walk)?;
            self.rechecked.insert(folder.clone(), rechecked);
        }
        let rechecked = &self.rechecked[&folder];
        let (standing, mut statement) = match &rechecked.extent {
            Extent::Sample => (Standing::Attested, self.describe_sample(&signers, rank, rechecked)),
            Extent::Whole(_) if rechecked.others() == 0 => {
                (Standing::Verified, self.add_verdicts(row, &monoid, rechecked)?)
            }
            Extent::Whole(notes) => {
                let made = self.made_anew(rechecked);
                let believed = rechecked.others();
                let statement = format!(
                    "{monoid} has rank {rank}; {made} in this run; for the other {believed} the \
                     gate believed its own notes of an earlier run, in {}",
                    notes.path().display()
                );
                (Standing::VerifiedWithNotes, statement)
            }
        };
        if monoid.family == Family::Hall && walk[0].shard.monoid.family == Family::Full {
            statement += "; the walk is the full monoid's, which serves by the Hall theorem";
        }
        statement += &signers.describe_attestations();
        Ok(Finding { standing, statement, hash })
    }

    /// The checker adds up its own verdicts on every shard, so the receipts play no part.
    fn add_verdicts(&self, row: &Row, monoid: &Monoid, rechecked: &Rechecked) -> Result<String> {
        let verdict = add_shards(monoid, &rechecked.verdicts)?;
        let (rank, statement) = (verdict.report().rank, &verdict.report().statement);
        ensure!(
            rank == Some(row.rank),
            "the ledger says {}, but {statement}",
            row.quote_in_digits()
        );
        Ok(format!("{statement}; {}", self.made_anew(rechecked)))
    }

    fn describe_sample(&self, signers: &Signers, rank: u64, rechecked: &Rechecked) -> String {
        let (drawn, all) = (&rechecked.drawn, rechecked.shards);
        // Whoever knows which shard will be tried can always escape.
        let is_foreseen = self.options.shard.is_some() && all > 1;
        let missed = if is_foreseen { all } else { rechecked.others() };
        let percent = 100.0 * missed as f64 / all as f64;
        format!(
            "receipts by {} add up to {rank}; {}: {drawn:?}; the chance that one false receipt \
             escaped is {missed}/{all} ({percent:.2}%)",
            signers.describe_key(),
            self.made_anew(rechecked)
        )
    }

    fn made_anew(&self, rechecked: &Rechecked) -> String {
        let (made, all) = (rechecked.verdicts.len(), rechecked.shards);
        let words = format!("{made} of {all} shards were made anew and checked");
        match &self.second_checker {
            Some(checker) => format!("{words}, by {} too", checker.build().name),
            None => words,
        }
    }
}
