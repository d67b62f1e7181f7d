//! `matcert audit generators`.

use crate::status::Status;
use anyhow::{Result, bail};

/// Decide whether a list is a minimal generating set
#[derive(clap::Args)]
pub struct Command {}

impl Command {
    pub fn run(self) -> Result<Status> {
        bail!("not supported yet")
    }
}
