//! Deciding the rows of a ledger, each by the evidence that it names.

mod attested;
mod bundles;
mod generator;
mod install;
mod notes;
mod recheck;
mod second;
mod signers;

use crate::ledger::{Evidence, Row};
use crate::options::{Mode, Options};
use anyhow::{Result, ensure};
use generator::Generator;
use matcert_check::PublicKey;
use matcert_receipts::Program;
use recheck::{Extent, Rechecked};
use std::collections::HashMap;
use std::path::PathBuf;

/// What has been found for a row whose rank holds.
pub struct Finding {
    pub standing: Standing,
    pub statement: String,
    /// The hash of the bundle that was checked, or that the receipts describe.
    pub hash: String,
}

#[derive(Clone, Copy)]
pub enum Standing {
    /// The checker proved the rank in this run.
    Verified,
    /// It checked some shards in this run, and the gate's notes say that it checked the others.
    VerifiedWithNotes,
    /// The rank is the word of those who signed.
    Attested,
}

/// What decides rows, and what it keeps from one row to the next.
pub struct Judge<'a> {
    options: &'a Options,
    generator: Generator<'a>,
    second_checker: Option<Program>,
    pinned_keys: Vec<PublicKey>,
    /// The shards that were made anew, by folder of receipts, since one walk may serve three rows.
    rechecked: HashMap<PathBuf, Rechecked>,
    /// The bundles that a refresh has made, which wait until every row has passed.
    replacements: Vec<install::Replacement>,
}

impl Judge<'_> {
    pub fn new(options: &Options) -> Result<Judge<'_>> {
        let pinned_keys = options.key.iter().map(|key| PublicKey::load(key));
        Ok(Judge {
            options,
            generator: Generator { program: &options.matcert },
            second_checker: options.checker.as_deref().map(Program::find).transpose()?,
            pinned_keys: pinned_keys.collect::<Result<_, _>>()?,
            rechecked: HashMap::new(),
            replacements: Vec::new(),
        })
    }

    /// An error is the reason why the row fails.
    pub fn decide(&mut self, row: &Row) -> Result<Finding> {
        match row.evidence {
            Evidence::Committed => self.decide_committed(row),
            Evidence::Regenerated => self.decide_regenerated(row),
            Evidence::Attested => self.decide_attested(row),
        }
    }

    pub fn install_new_bundles(&self) -> Result<()> {
        self.replacements.iter().try_for_each(install::Replacement::install)
    }

    /// Once a run has passed, the next one starts afresh.
    pub fn discard_notes(&self) {
        for rechecked in self.rechecked.values() {
            if let Extent::Whole(notes) = &rechecked.extent {
                notes.discard();
            }
        }
    }

    fn is_refreshing(&self) -> bool {
        self.options.mode() == Mode::Refresh
    }

    /// Holds a row to the hash that was found, unless it needs none or is about to be given that one.
    fn require_hash(&self, row: &Row, found: &str) -> Result<()> {
        let stated = row.hash.as_deref().unwrap_or_default();
        ensure!(
            found == stated || !row.needs_hash() || self.is_refreshing(),
            "the bundle's hash is {found}, but the ledger has {stated:?}; see --refresh"
        );
        Ok(())
    }
}
