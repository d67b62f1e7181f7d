//! `matcert census`.

use crate::status::Status;
use anyhow::{Result, bail};

/// Count the paper's other tables
#[derive(clap::Args)]
pub struct Command {}

impl Command {
    pub fn run(self) -> Result<Status> {
        bail!("not supported yet")
    }
}
