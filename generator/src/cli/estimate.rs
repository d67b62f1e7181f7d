//! `matcert estimate`.

use crate::status::Status;
use anyhow::{Result, bail};

/// Estimate a rank from a sample of shards
#[derive(clap::Args)]
pub struct Command {}

impl Command {
    pub fn run(self) -> Result<Status> {
        bail!("not supported yet")
    }
}
