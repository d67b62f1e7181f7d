//! `matcert attest`.

use super::options::parse_shard;
use super::summary::Summary;
use crate::bundle::keys::Signer;
use crate::shards::attest::Witness;
use crate::shards::{receipts, total::Total};
use crate::status::Status;
use anyhow::{Result, ensure};
use matcert_certificates::hash;
use matcert_receipts::Program;
use std::path::PathBuf;

/// Make the shards of an attested walk anew for a checker, and record that each matches its receipt
#[derive(clap::Args)]
#[command(
    after_help = "A run that is interrupted resumes when the same command is run again. The \
exit status is 3 when all matched, since a record is its signer's word and no proof.

Examples:
  matcert attest receipts/full-9 --checker matcert-verified --sign matcert.key
  matcert attest receipts/full-9 --checker matcert-check --name referee --shard 0/16"
)]
pub struct Command {
    /// The folder of receipts of a whole walk; the record goes into its folder attestations
    #[arg(value_name = "RECEIPTS")]
    folder: PathBuf,
    /// The checker: matcert-verified, matcert-check, or a program that answers as one of them does
    #[arg(long, value_name = "PROGRAM")]
    checker: PathBuf,
    /// Sign the record with this minisign secret key; the gate believes no unsigned record
    #[arg(long, value_name = "KEY")]
    sign: Option<PathBuf>,
    /// The attestation to begin, or to continue with any key and checker [default: the key's own]
    #[arg(long, value_parser = parse_name)]
    name: Option<String>,
    /// Do only the shards that are I modulo K
    #[arg(long, value_name = "I/K", value_parser = parse_shard)]
    shard: Option<(u32, u32)>,
    /// Report in JSON
    #[arg(long)]
    json: bool,
}

impl Command {
    pub fn run(self) -> Result<Status> {
        let roster = receipts::gather(&self.folder, None)?;
        let total = Total::of(&roster)?;
        let (residue, modulus) = self.shard.unwrap_or((0, 1));
        let all = total.split.shards;
        ensure!(residue < all, "none of the walk's {all} shards is {residue} modulo {modulus}");
        let checker = Program::find(&self.checker)?;
        let signer = self.sign.as_deref().map(Signer::load).transpose()?;
        let name = self.name.unwrap_or_else(|| match &signer {
            Some(signer) => format!("key-{}", &hash(signer.verifier().base64().as_bytes())[..8]),
            None => "unsigned".into(),
        });
        let walk = Vec::from_iter(roster.shards.values().map(|found| &found.item));
        let (folder, signer) = (&self.folder, signer.as_ref());
        let witness = Witness { folder, walk: &walk, name: &name, checker: &checker, signer };
        witness.attest(|index| index % modulus == residue)?;
        let attestation = witness.read()?;
        let finished = witness.finished(&attestation);
        Summary::of_attestation(&total, &attestation, &finished).print(self.json)
    }
}

/// A name is a folder's, on any system.
fn parse_name(text: &str) -> Result<String, &'static str> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_".contains(c);
    match (1..=64).contains(&text.len()) && text.chars().all(is_plain) {
        true => Ok(text.into()),
        false => Err("expected up to 64 letters, digits, dashes and underscores"),
    }
}
