//! `matcert sign`.

use crate::status::Status;
use anyhow::{Result, bail};

/// Sign a bundle
#[derive(clap::Args)]
pub struct Command {}

impl Command {
    pub fn run(self) -> Result<Status> {
        bail!("not supported yet")
    }
}
