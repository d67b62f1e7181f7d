//! `matcert audit claims`.

use crate::status::Status;
use anyhow::{Result, bail};

/// Confirm or refute each rank in a table
#[derive(clap::Args)]
pub struct Command {}

impl Command {
    pub fn run(self) -> Result<Status> {
        bail!("not supported yet")
    }
}
