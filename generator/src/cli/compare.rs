//! `matcert compare`.

use crate::status::Status;
use anyhow::{Result, bail};

/// Relate two boolean matrices
#[derive(clap::Args)]
pub struct Command {}

impl Command {
    pub fn run(self) -> Result<Status> {
        bail!("not supported yet")
    }
}
