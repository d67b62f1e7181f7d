//! `matcert merge`.

use crate::status::Status;
use anyhow::{Result, bail};

/// Join shards or receipts
#[derive(clap::Args)]
pub struct Command {}

impl Command {
    pub fn run(self) -> Result<Status> {
        bail!("not supported yet")
    }
}
