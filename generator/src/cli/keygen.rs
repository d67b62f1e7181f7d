//! `matcert keygen`.

use crate::status::Status;
use anyhow::{Result, bail};

/// Make a key pair in minisign's format
#[derive(clap::Args)]
pub struct Command {}

impl Command {
    pub fn run(self) -> Result<Status> {
        bail!("not supported yet")
    }
}
