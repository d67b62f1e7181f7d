//! `matcert merge`.

use super::summary::{Summary, print_verdict};
use crate::bundle::keys::{Signer, Verifier};
use crate::shards::resigning::BrokenSignatures;
use crate::shards::{gathering, merge, receipts};
use crate::{monoid, status::Refused, status::Status};
use anyhow::{Result, bail, ensure};
use std::path::PathBuf;

/// Join shards into one verified bundle, or add up receipts into an attested total
#[derive(clap::Args)]
#[command(after_help = "The inputs are left as they are. If a shard is missing, nothing is \
written and the exit status is 3.

Examples:
  matcert merge full-8.shard-*.bundle --sign matcert.key
  matcert merge full-9.receipts --key matcert.pub")]
pub struct Command {
    /// Bundles of shards, folders of such bundles, or folders of receipts
    #[arg(required = true, value_name = "DIR")]
    inputs: Vec<PathBuf>,
    /// The folder to write [default: as in full-8.bundle; receipts are copied only if it is given]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Refuse any input that this minisign key did not sign
    #[arg(long, value_name = "PUBLIC_KEY_FILE")]
    key: Option<PathBuf>,
    /// Sign the merged bundle, or the copied receipts, with this minisign secret key
    #[arg(long, value_name = "KEY")]
    sign: Option<PathBuf>,
    #[command(flatten)]
    broken: BrokenSignatures,
    /// Report in JSON
    #[arg(long)]
    json: bool,
}

impl Command {
    pub fn run(self) -> Result<Status> {
        let key = self.key.as_deref().map(Verifier::load).transpose()?;
        let (of_receipts, others): (Vec<_>, Vec<_>) =
            self.inputs.iter().cloned().partition(|folder| receipts::holds_receipts(folder));
        let bundles = merge::bundles_in(&others)?;
        match (of_receipts.first(), bundles.first()) {
            (None, _) => self.join_bundles(&bundles, key.as_ref()),
            (Some(_), None) => self.add_receipts(key.as_ref()),
            (Some(receipts), Some(bundle)) => bail!(Refused(format!(
                "{} holds receipts and {} a bundle, which cannot be merged with each other",
                receipts.display(),
                bundle.display()
            ))),
        }
    }

    fn join_bundles(&self, bundles: &[PathBuf], key: Option<&Verifier>) -> Result<Status> {
        let roster = merge::gather(bundles, key)?;
        if let Some(gaps) = Summary::of_gaps(&roster) {
            note!("nothing was checked or written");
            return gaps.print(self.json);
        }
        let signer = self.sign.as_deref().map(Signer::load).transpose()?;
        let usual = || format!("{}.bundle", monoid::slug(&roster.monoid)).into();
        let folder = self.out.clone().unwrap_or_else(usual);
        let verdict = merge::join(&roster, &folder, signer.as_ref())?;
        super::certify::announce(&folder, signer.as_ref());
        print_verdict(&verdict, self.json)
    }

    fn add_receipts(&self, key: Option<&Verifier>) -> Result<Status> {
        let has_place = self.sign.is_none() || self.out.is_some();
        ensure!(has_place, "--sign needs --out; `matcert sign` signs receipts where they are");
        let signer = self.sign.as_deref().map(Signer::load).transpose()?;
        let sheets = receipts::signed_sheets(&self.inputs, key)?;
        let roster = receipts::roster(&sheets)?;
        let summary = Summary::of_receipts(&roster, key)?;
        if let (Some(folder), None) = (&self.out, roster.shortfall()) {
            gathering::copy_to(folder, &sheets, signer.as_ref(), self.broken)?;
            note!("the receipts are in {folder:?}");
        }
        summary.print(self.json)
    }
}
