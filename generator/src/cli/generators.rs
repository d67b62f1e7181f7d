//! `matcert generators`.

use crate::status::Status;
use anyhow::{Result, bail};

/// Print the minimal generating set that a bundle proves
#[derive(clap::Args)]
pub struct Command {}

impl Command {
    pub fn run(self) -> Result<Status> {
        bail!("not supported yet")
    }
}
