//! `matcert slurm`.

use crate::status::Status;
use anyhow::{Result, bail};

/// Write Slurm jobs for a sharded run
#[derive(clap::Args)]
pub struct Command {}

impl Command {
    pub fn run(self) -> Result<Status> {
        bail!("not supported yet")
    }
}
