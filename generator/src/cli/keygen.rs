//! `matcert keygen`.

use crate::bundle::{keys, password};
use crate::status::Status;
use anyhow::Result;
use std::io::{self, Write};
use std::path::PathBuf;

/// Make a pair of signing keys, in minisign's format
#[derive(clap::Args)]
#[command(after_help = "The password is taken from MATCERT_PASSWORD, or else asked for at the \
terminal. With neither, the key has none.

Examples:
  matcert keygen
  matcert keygen --secret-key cluster.key --no-password")]
pub struct Command {
    /// The secret key's file, which must be new
    #[arg(long, value_name = "FILE", default_value = "matcert.key")]
    secret_key: PathBuf,
    /// The public key's file, which must be new [default: the secret key's, ending in .pub]
    #[arg(long, value_name = "FILE")]
    public_key: Option<PathBuf>,
    /// Do not protect the secret key with a password
    #[arg(long)]
    no_password: bool,
}

impl Command {
    pub fn run(self) -> Result<Status> {
        let secret = self.secret_key;
        let public = self.public_key.unwrap_or_else(|| secret.with_extension("pub"));
        let password = || if self.no_password { Ok(None) } else { password::new() };
        let verifier = keys::generate(&secret, &public, password)?;
        note!("the secret key is in {secret:?}, and the public key in {public:?}");
        writeln!(io::stdout(), "{}", verifier.base64())?;
        Ok(Status::Success)
    }
}
