//! `matcert certify`.

use super::options::MonoidArguments;
use crate::bundle::keys::Signer;
use crate::certify::{Request, Route};
use crate::{monoid, status::Status};
use anyhow::Result;
use matcert_certificates::{Claim, RankClaim};
use std::io::{self, Write};
use std::path::PathBuf;

/// Compute a rank, write a bundle that proves it, and have the checker verify it
#[derive(clap::Args)]
#[command(after_help = "Examples:
  matcert certify full 8 --sign matcert.key
  matcert certify max-plus 2 --threshold 10 --out max-plus
  matcert certify zmod 3 --modulus 360")]
pub struct Command {
    #[command(flatten)]
    monoid: MonoidArguments,
    /// The bundle's folder [default: named after the monoid, as in full-8.bundle]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Sign the bundle with this minisign secret key
    #[arg(long, value_name = "KEY")]
    sign: Option<PathBuf>,
    /// How to find the rank
    #[arg(long, value_name = "M")]
    method: Option<Route>,
    /// With the paper's filters, first discard what the extended primes account for
    #[arg(long)]
    prefilter: bool,
    /// Write the bundle without checking it; the rank is then uncertified
    #[arg(long)]
    no_check: bool,
}

impl Command {
    pub fn run(self) -> Result<Status> {
        let monoid = self.monoid.monoid()?;
        let mut request = Request::new(monoid);
        request.route = self.method.unwrap_or(request.route);
        request.prefilter = self.prefilter;
        request.admit()?;
        let signer = self.sign.as_deref().map(Signer::load).transpose()?;
        let folder = self.out.unwrap_or_else(|| format!("{}.bundle", monoid::slug(&monoid)).into());
        let sealed = request.write(&folder)?;
        if self.no_check {
            let claim = sealed.manifest().claim.clone();
            sealed.unchecked(signer.as_ref())?;
            if let Claim::Rank(RankClaim { rank: Some(rank), .. }) = claim {
                writeln!(io::stdout(), "UNCERTIFIED: {monoid} is claimed to have rank {rank}")?;
            }
            return Ok(Status::Success);
        }
        let verdict = sealed.checked(signer.as_ref())?;
        eprintln!("the bundle is in {folder:?}");
        writeln!(io::stdout(), "{verdict}")?;
        Ok(Status::of_verdict(&verdict))
    }
}
