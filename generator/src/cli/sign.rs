//! `matcert sign`.

use crate::bundle::{self, keys, keys::Signer};
use crate::shards::resigning::BrokenSignatures;
use crate::{shards::gathering, shards::receipts, status::Status};
use anyhow::{Result, ensure};
use matcert_certificates::{SIGNATURE, hash};
use std::io::{self, Write};
use std::path::PathBuf;

/// Sign a bundle that the checker accepts, or vouch for a folder of receipts
#[derive(clap::Args)]
#[command(
    after_help = "A key's password is taken from MATCERT_PASSWORD, or else asked for at the \
terminal.

Examples:
  matcert sign full-8.bundle
  matcert sign full-8.bundle --secret-key ~/.minisign/minisign.key"
)]
pub struct Command {
    /// The folder of the bundle, or of the receipts
    dir: PathBuf,
    /// The minisign secret key
    #[arg(long, alias = "key", value_name = "FILE", default_value = "matcert.key")]
    secret_key: PathBuf,
    #[command(flatten)]
    broken: BrokenSignatures,
}

impl Command {
    pub fn run(self) -> Result<Status> {
        let folder = &self.dir;
        ensure!(folder.is_dir(), "{} is not a folder", folder.display());
        let signer = Signer::load(&self.secret_key)?;
        let key = signer.verifier().base64();
        if receipts::holds_receipts(folder) {
            let count = gathering::sign_all(folder, &signer, self.broken)?;
            note!("no shard was checked again: the signature is your word for the receipts");
            writeln!(io::stdout(), "SIGNED: {count} receipts in {folder:?}, by {key}")?;
            return Ok(Status::Success);
        }
        let verdict = bundle::check(folder, Default::default())?;
        let manifest = bundle::manifest_bytes(folder)?;
        let name = hash(&manifest);
        let unchanged = verdict.report().bundle.as_ref() == Some(&name);
        ensure!(unchanged, "{} changed while it was checked", folder.display());
        let path = folder.join(SIGNATURE);
        let was_broken = path.exists() && signer.verifier().verify(&path, &manifest).is_err();
        keys::add_signature(&path, &signer, &manifest)?;
        if was_broken {
            note!("the old signature was broken; the checker accepts the bundle as it now stands");
        }
        let statement = &verdict.report().statement;
        writeln!(io::stdout(), "bundle: {name}\nSIGNED: {statement} (signed by {key})")?;
        Ok(Status::of_verdict(&verdict))
    }
}
