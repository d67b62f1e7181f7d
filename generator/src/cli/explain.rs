//! `matcert explain`.

use crate::status::Status;
use anyhow::{Result, bail};

/// Say what matrices are, and write them in the minimal generators
#[derive(clap::Args)]
pub struct Command {}

impl Command {
    pub fn run(self) -> Result<Status> {
        bail!("not supported yet")
    }
}
