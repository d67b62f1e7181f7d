//! Who vouches for a walk: the key of its receipts, and those of any further attestations.

use anyhow::{Error, Result, bail, ensure};
use matcert_check::PublicKey;
use matcert_receipts::{Attestation, Receipt, Sheet, Testimony, key_beside, signer};
use std::collections::BTreeSet;
use std::path::Path;

pub struct Signers<'a> {
    /// The key that signed the receipts.
    key: PublicKey,
    /// In each of them every signature has been verified.
    attestations: Vec<Attestation>,
    pinned: &'a [PublicKey],
    /// The number of shards in the walk.
    shards: usize,
}

impl<'a> Signers<'a> {
    /// Verifies the signatures in a folder of receipts. If keys are pinned, they must vouch for every
    /// shard: either one of them signed the receipts, or their testimonies cover the walk.
    pub fn of(
        folder: &Path,
        sheets: &[Sheet],
        walk: &[&Receipt],
        pinned: &'a [PublicKey],
    ) -> Result<Signers<'a>> {
        let attestations = Attestation::read_all(folder, walk).map_err(Error::msg)?;
        let shards = walk.len();
        let why_not_pinned = match signer(pinned, sheets) {
            Ok(key) => return Ok(Signers { key: key.clone(), attestations, pinned, shards }),
            Err(why) => why,
        };

        // No pinned key signed the receipts. If there are any, their testimonies must make up for it.
        if !pinned.is_empty() {
            let mut vouched_for = BTreeSet::new();
            for attestation in &attestations {
                vouched_for.extend(attestation.shards(|testimony| is_signed_by(pinned, testimony)));
            }
            let some = vouched_for.len();
            ensure!(
                some == shards,
                "{why_not_pinned}; and the pinned keys attest only {some} of {shards} shards"
            );
        }

        // The receipts must still be signed, by the key that came with them.
        let beside = [key_beside(folder).map_err(Error::msg)?];
        let key = signer(&beside, sheets).map_err(Error::msg)?.clone();
        Ok(Signers { key, attestations, pinned, shards })
    }

    /// Requires an attestation to have every shard under a signature, by a pinned key if any is.
    pub fn require_attestation(&self, name: &str) -> Result<()> {
        let Some(attestation) = self.attestations.iter().find(|each| each.name == name) else {
            bail!("its walk has no attestation {name}");
        };
        let (believed, whose) = if self.pinned.is_empty() {
            (attestation.shards(is_signed), "signed")
        } else {
            (attestation.shards(|one| is_signed_by(self.pinned, one)), "signed by a pinned key")
        };
        let (some, all) = (believed.len(), self.shards);
        ensure!(
            some == all,
            "the attestation {name} is partial: {some} of {all} shards are {whose}"
        );
        Ok(())
    }

    pub fn describe_key(&self) -> String {
        format!("the key {}", self.with_trust(&self.key))
    }

    /// A line for each attestation, and below it one for each testimony. Each starts with a line feed.
    pub fn describe_attestations(&self) -> String {
        let mut lines = String::new();
        for attestation in &self.attestations {
            let (signed, all) = (attestation.shards(is_signed).len(), self.shards);
            let extent = if signed == all { "whole" } else { "partial" };
            let name = &attestation.name;
            lines +=
                &format!("\nattestation {name:?} is {extent}: {signed} of {all} shards are signed");
            for Testimony { checker, key, shards, .. } in &attestation.testimonies {
                let word = match key {
                    Some(key) => format!("signed by {}", self.with_trust(key)),
                    None => "unsigned, and so not counted".into(),
                };
                let (count, name, hash) = (shards.len(), &checker.name, &checker.hash);
                lines += &format!("\n  {count} checked by {name} (BLAKE3 {hash}), {word}");
            }
        }
        lines
    }

    fn with_trust(&self, key: &PublicKey) -> String {
        let trust =
            if is_among(self.pinned, key) { "pinned" } else { "not pinned: it came with them" };
        format!("{key} ({trust})")
    }
}

fn is_signed(testimony: &Testimony) -> bool {
    testimony.key.is_some()
}

fn is_signed_by(keys: &[PublicKey], testimony: &Testimony) -> bool {
    testimony.key.as_ref().is_some_and(|key| is_among(keys, key))
}

fn is_among(keys: &[PublicKey], key: &PublicKey) -> bool {
    keys.iter().any(|each| each.to_string() == key.to_string())
}
