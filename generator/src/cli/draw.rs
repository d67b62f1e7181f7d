//! `matcert draw`.

use crate::formats::source_name;
use crate::{bundle, picture, status::Status};
use anyhow::{Result, bail};
use matcert_certificates::{Claim, Method, RankClaim};
use matcert_check::Options;
use std::io::{self, Write};
use std::path::PathBuf;

/// Draw the whole walk in a small bundle, for Graphviz
///
/// The checker verifies the bundle first. It must be of full, total or hall, with N at most 5.
#[derive(clap::Args)]
#[command(after_help = "Example:
  matcert certify full 4
  matcert draw full-4.bundle | dot -Tsvg >walk.svg")]
pub struct Command {
    /// The bundle's folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

impl Command {
    pub fn run(self) -> Result<Status> {
        let name = source_name(&self.folder);
        // A large walk is refused before the check, which may be long.
        if let Ok(manifest) = bundle::read_manifest(&self.folder)
            && let Claim::Rank(RankClaim { monoid, method: Method::Walk(_), .. }) = manifest.claim
        {
            picture::admit(&monoid)?;
        }
        let verdict = bundle::check(&self.folder, Options::default())?;
        let report = verdict.report();
        if !report.shards.is_empty() {
            bail!("{name} lacks some shards, and only a whole walk is drawn");
        }
        let Some(Claim::Rank(RankClaim { monoid, method: Method::Walk(split), .. })) = report.claim
        else {
            bail!("{name} holds no walk; `matcert certify full 4` writes one");
        };
        let picture = picture::draw(&self.folder, monoid, split, &report.statement)?;
        io::stdout().write_all(picture.as_bytes())?;
        Ok(Status::Success)
    }
}
