//! Rows that have a whole bundle, committed or made on the spot.

use super::generator::Edition;
use super::install::{Replacement, finish_replacing};
use super::{Finding, Judge, Standing, second};
use crate::ledger::Row;
use anyhow::{Context, Result, ensure};
use matcert_certificates::{MANIFEST, Outcome, Report, hash};
use std::fs;
use std::path::Path;

const UNVERIFIED: &str = "the checker does not verify its bundle";

impl Judge<'_> {
    /// A refresh keeps the committed bundle if that proves the row, and otherwise makes a new one.
    pub(super) fn decide_committed(&mut self, row: &Row) -> Result<Finding> {
        let kept = self.options.ledger.with_file_name("bundles").join(row.name());
        if !self.is_refreshing() {
            return self.conclude(row, &kept, self.prove(row, &kept)?);
        }
        finish_replacing(&kept)?;
        if let Ok(report) = self.prove(row, &kept) {
            return self.conclude(row, &kept, report);
        }
        let replacement = Replacement::new(kept)?;
        let new = replacement.new_bundle();
        self.generator.write_bundle(&row.subject, Edition::Current, &new)?;
        let finding = self.conclude(row, &new, self.prove(row, &new)?)?;
        self.replacements.push(replacement);
        Ok(finding)
    }

    /// The row's hash, if it has one, may be that of the bundle by the first edition of the search.
    pub(super) fn decide_regenerated(&self, row: &Row) -> Result<Finding> {
        let scratch = tempfile::tempdir()?;
        let mut bundle = scratch.path().join(row.name());
        self.generator.write_bundle(&row.subject, Edition::Current, &bundle)?;
        if let Some(stated) = &row.hash
            && !has_hash(&bundle, stated)
            && !self.is_refreshing()
        {
            let older = scratch.path().join("first.edition");
            let written = self.generator.write_bundle(&row.subject, Edition::First, &older);
            if written.is_ok() && has_hash(&older, stated) {
                bundle = older;
            }
        }
        self.conclude(row, &bundle, self.prove(row, &bundle)?)
    }

    /// The built-in checker's report on a bundle, if it gives the row's subject the row's rank.
    fn prove(&self, row: &Row, bundle: &Path) -> Result<Report> {
        ensure!(bundle.is_dir(), "its bundle {} is missing", bundle.display());
        let verdict = matcert_check::check(bundle, &Default::default()).context(UNVERIFIED)?;
        let report = verdict.report();
        let statement = &report.statement;
        // Part of a walk proves no claim. Bounds that do not meet are a partial verdict too, but they
        // are a claim, which is compared with the row below.
        let proves_a_claim = report.verdict == Outcome::Verified || report.generated().is_some();
        ensure!(proves_a_claim, "{UNVERIFIED}: {statement}");
        let digest = match row.subject.file() {
            Some(file) => Some(self.generator.digest(file)?),
            None => None,
        };
        let bounds = row.subject.bounds(report, digest.as_deref());
        let [lower, upper] =
            bounds.with_context(|| format!("its bundle proves another claim: {statement}"))?;
        let agrees = lower == row.rank && upper == row.rank;
        ensure!(agrees, "the ledger says {}, but {statement}", row.quote_in_digits());
        Ok(report.clone())
    }

    /// What is left once a bundle has proved a row: the second checker, and the hash.
    fn conclude(&self, row: &Row, bundle: &Path, report: Report) -> Result<Finding> {
        let mut statement = row.subject.qualify(&report.statement);
        if let Some(checker) = &self.second_checker {
            second::confirm(checker, bundle, &report)?;
            statement += &format!("; {} agrees", checker.build().name);
        }
        let hash = report.bundle.context("the checker names no bundle")?;
        self.require_hash(row, &hash)?;
        Ok(Finding { standing: Standing::Verified, statement, hash })
    }
}

fn has_hash(bundle: &Path, expected: &str) -> bool {
    fs::read(bundle.join(MANIFEST)).is_ok_and(|manifest| hash(&manifest) == expected)
}
