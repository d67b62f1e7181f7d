//! Adding an attestation to a walk: each shard is made anew, for a checker that is a program apart.

use super::folder::{overwrite, sweep};
use super::pipe;
use crate::bundle::keys::Signer;
use crate::status::Refused;
use anyhow::{Context, Result, ensure};
use indicatif::HumanDuration;
use matcert_certificates::hash;
use matcert_check::PublicKey;
use matcert_receipts::{Attestation, Program, Receipt, Testimony};
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::sync::Mutex;
use std::time::Instant;

/// Who attests which walk, and with which checker.
pub struct Witness<'a> {
    /// The folder of receipts.
    pub folder: &'a Path,
    /// A receipt for each shard, in order.
    pub walk: &'a [&'a Receipt],
    /// The name of the attestation.
    pub name: &'a str,
    pub checker: &'a Program,
    pub signer: Option<&'a Signer>,
}

impl Witness<'_> {
    /// The attestation as it stands on disk.
    pub fn read(&self) -> Result<Attestation> {
        Ok(Attestation::read(self.folder, self.name, self.walk).map_err(Refused)?)
    }

    /// The shards that need not be done again. An unsigned testimony does not spare a run that signs.
    pub fn finished(&self, attestation: &Attestation) -> BTreeSet<u32> {
        attestation.shards(|testimony| self.signer.is_none() || testimony.key.is_some())
    }

    /// Checks the wanted shards that the attestation lacks, in order, and records each at once.
    pub fn attest(&self, is_wanted: impl Fn(u32) -> bool) -> Result<()> {
        let finished = self.finished(&self.read()?);
        let is_due = |index| is_wanted(index) && !finished.contains(&index);
        let due = Vec::from_iter(self.walk.iter().filter(|receipt| is_due(receipt.shard.index)));
        if !finished.is_empty() {
            let (done, all) = (finished.len(), self.walk.len());
            note!("resuming: {done} of {all} shards are in the attestation {}", self.name);
        }
        let home = Attestation::folder(self.folder, self.name);
        fs::create_dir_all(&home).with_context(|| format!("cannot write to {}", home.display()))?;
        sweep(&home);

        let key = self.signer.map(|signer| PublicKey::parse(&signer.verifier().base64()));
        let testimony = Testimony::new(self.checker.build().clone(), key.transpose()?);
        let progress = Progress::new(due.iter().map(|receipt| receipt.steps));
        let state = Mutex::new((testimony, progress));
        due.into_iter().par_bridge().try_for_each(|receipt| {
            self.check(receipt)?;
            let (testimony, progress) = &mut *state.lock().expect("recording does not panic");
            testimony.shards.insert(receipt.shard.index);
            self.record(testimony)?;
            note!("shard {} matches: {}", receipt.shard.index, progress.advance(receipt.steps));
            Ok(())
        })
    }

    fn check(&self, receipt: &Receipt) -> Result<()> {
        let Receipt { shard, generators, .. } = receipt;
        let counted = pipe::into_program(shard, self.checker)?;
        let name = &self.checker.build().name;
        let why = format!("the receipt of {shard} says {generators}, but {name} counts {counted}");
        ensure!(counted == *generators, Refused(why));
        Ok(())
    }

    /// Replaces the file of this key and this checker. What it holds is kept, since an earlier run,
    /// or one beside this, may have added to it.
    fn record(&self, testimony: &mut Testimony) -> Result<()> {
        let author = author(testimony);
        let earlier = self.read()?.shards(|other| self::author(other) == author);
        testimony.shards.extend(earlier);
        let text = testimony.to_text(self.walk);
        let signature = self.signer.map(|signer| signer.sign(text.as_bytes())).transpose()?;
        let file = format!("{}.txt", &hash(author.as_bytes())[..16]);
        let path = Attestation::folder(self.folder, self.name).join(file);
        overwrite(&path, (text + &signature.unwrap_or_default()).as_bytes())
    }
}

/// The checker and the key of a testimony, in words.
pub fn author(testimony: &Testimony) -> String {
    let signed = testimony.key.as_ref().map_or("unsigned".into(), |key| format!("signed by {key}"));
    format!("{} (BLAKE3 {}), {signed}", testimony.checker.name, testimony.checker.hash)
}

/// How far a run has come. Shards differ in size, so the time left is judged by their steps.
struct Progress {
    start: Instant,
    shards: usize,
    shards_done: usize,
    steps: f64,
    steps_done: f64,
}

impl Progress {
    fn new(steps: impl ExactSizeIterator<Item = u64>) -> Progress {
        let (shards, steps) = (steps.len(), steps.map(weight).sum());
        Progress { start: Instant::now(), shards, shards_done: 0, steps, steps_done: 0.0 }
    }

    fn advance(&mut self, steps: u64) -> String {
        self.shards_done += 1;
        self.steps_done += weight(steps);
        let to_come = ((self.steps - self.steps_done) / self.steps_done).clamp(0.0, 1e6);
        let left = HumanDuration(self.start.elapsed().mul_f64(to_come));
        format!("{} of {} in this run, about {left} left", self.shards_done, self.shards)
    }
}

/// Even a shard with no step takes some time.
fn weight(steps: u64) -> f64 {
    steps as f64 + 1.0
}
