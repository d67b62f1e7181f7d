//! `matcert certify`.

use super::options::{MonoidArguments, parse_shard};
use super::summary::{Summary, print_verdict};
use crate::boolean::Edition;
use crate::bundle::keys::Signer;
use crate::certify::{Request, Route};
use crate::shards::{self, Cost, issue::issue, receipts};
use crate::{explain, monoid, status::Status};
use anyhow::{Result, bail, ensure};
use matcert_certificates::{Monoid, Shard};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

/// Compute a rank, write a bundle that proves it, and have the checker verify it
#[derive(clap::Args)]
#[command(after_help = "A walk that is interrupted resumes when the same command is run again.

Examples:
  matcert certify full 8 --sign matcert.key
  matcert certify max-plus 2 --threshold 10 --out max-plus
  matcert certify zmod 3 --modulus 360
  matcert certify full 8 --shard 3/16
  matcert certify full 8 --shard 3/16 --out - | matcert-check -
  matcert certify reflexive 7 --receipts --sign matcert.key
  matcert certify reflexive 7 --shard 3/64 --reproduce reflexive-7.receipts")]
pub struct Command {
    #[command(flatten)]
    monoid: MonoidArguments,
    /// The folder to write, or - for one shard's file on standard output [default: named after
    /// the monoid, as in full-8.bundle, full-7.embeddings.bundle or full-8.receipts]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Sign the bundle, or the receipts, with this minisign secret key
    #[arg(long, value_name = "KEY")]
    sign: Option<PathBuf>,
    /// How to find the rank
    #[arg(long, value_name = "M")]
    method: Option<Route>,
    /// With the paper's filters, first discard what the extended primes account for
    #[arg(long)]
    prefilter: bool,
    /// The edition of the search, which decides a walk's bytes and so its hash
    #[arg(long, value_name = "E", default_value_t = Edition::CURRENT.number())]
    #[arg(value_parser = clap::value_parser!(u8).range(1..=i64::from(Edition::CURRENT.number())))]
    edition: u8,
    /// Write the bundle without checking it; the rank is then uncertified
    #[arg(long)]
    no_check: bool,
    /// Divide the walk into K shards [default: as suits the monoid]
    #[arg(long, value_name = "K")]
    shards: Option<u32>,
    /// Do only shard I of K, with I from 0
    #[arg(long, value_name = "I/K", value_parser = parse_shard, conflicts_with = "shards")]
    shard: Option<(u32, u32)>,
    /// Divide the walk at this depth, to try out one shard [default: as suits the monoid]
    #[arg(long, value_name = "D", requires = "shard", conflicts_with_all = ["receipts", "reproduce"])]
    depth: Option<usize>,
    /// Pipe each shard into the checker and keep only a receipt; the total is then attested
    #[arg(long, conflicts_with = "no_check")]
    receipts: bool,
    /// Generate and check the shard again, and compare it with its receipt in this folder
    #[arg(long, value_name = "DIR", requires = "shard")]
    #[arg(conflicts_with_all = ["out", "sign", "no_check", "receipts"])]
    reproduce: Option<PathBuf>,
    /// Report in JSON
    #[arg(long)]
    json: bool,
}

impl Command {
    pub fn run(self) -> Result<Status> {
        let monoid = self.monoid.monoid()?;
        if monoid::is_tropical(monoid.family) && monoid.threshold.is_none() {
            return self.describe_family(&monoid);
        }
        let mut request = Request::new(monoid);
        request.route = self.method.unwrap_or(request.route);
        request.prefilter = self.prefilter;
        request.edition = Edition::numbered(self.edition)?;
        request.shards = self.shard.map(|(_, count)| count).or(self.shards);
        request.depth = self.depth;
        request.only = self.shard.map(|(index, _)| index);
        if self.out.as_deref() == Some(Path::new("-")) {
            self.stream(&request)
        } else if let Some(folder) = &self.reproduce {
            self.compare_with_receipt(&request, folder)
        } else if self.receipts {
            self.write_receipts(&request)
        } else {
            self.write_bundle(&request)
        }
    }

    fn describe_family(&self, monoid: &Monoid) -> Result<Status> {
        let description = explain::describe_infinite_family(monoid)?;
        if self.json {
            Summary::uncertified(description.trim_end().into()).print(true)?;
        } else {
            writeln!(io::stdout(), "{}", description.trim_end())?;
        }
        bail!("no rank was certified; --threshold T gives a finite monoid, which has one")
    }

    fn write_bundle(&self, request: &Request) -> Result<Status> {
        request.admit()?;
        let signer = self.sign.as_deref().map(Signer::load).transpose()?;
        let folder = self.folder(
            request,
            &match self.shard {
                Some((index, count)) => format!("shard-{index:05}-of-{count}.bundle"),
                None => "bundle".into(),
            },
        );
        let sealed = request.write(&folder)?;
        if self.no_check {
            let summary = Summary::of_unchecked(sealed.manifest());
            sealed.unchecked(signer.as_ref())?;
            announce(&folder, signer.as_ref());
            return summary.print(self.json);
        }
        let verdict = sealed.checked(signer.as_ref())?;
        announce(&folder, signer.as_ref());
        print_verdict(&verdict, self.json)
    }

    fn stream(&self, request: &Request) -> Result<Status> {
        ensure!(self.shard.is_some(), "--out - writes one shard's file, and needs --shard I/K");
        let alone = self.sign.is_none() && !self.receipts && !self.json;
        ensure!(alone, "--out - cannot be used with --sign, --receipts or --json");
        let shard = request.piped_shards()?[0];
        let piped = !io::stdout().is_terminal();
        ensure!(piped, "a shard's file is binary; pipe it into `matcert-check -`, or a file");
        shards::stream(&shard, io::stdout().lock())?;
        Ok(Status::Success)
    }

    fn write_receipts(&self, request: &Request) -> Result<Status> {
        let shards = request.piped_shards()?;
        let signer = self.sign.as_deref().map(Signer::load).transpose()?;
        let folder = self.folder(request, "receipts");
        let Cost { generating, checking } =
            issue(&shards, &folder, signer.as_ref(), |_, _| Ok(()))?;
        note!("processor time: {generating:.1} s generating, {checking:.1} s checking");
        note!("the receipts are in {folder:?}");
        let summary = match request.only {
            Some(index) => {
                Summary::of_receipt(receipts::read(&folder, index)?.item, "has a receipt")
            }
            None => {
                let key = signer.as_ref().map(Signer::verifier);
                Summary::of_receipts(&receipts::gather(&folder, key)?, key)?
            }
        };
        summary.print(self.json)
    }

    fn compare_with_receipt(&self, request: &Request, folder: &Path) -> Result<Status> {
        let Shard { monoid, split, index } = request.piped_shards()?[0];
        let kept = receipts::read(folder, index)?;
        let meant = matcert_receipts::serves(&kept.shard.monoid, &monoid)
            && kept.shard.split.shards == split.shards;
        ensure!(meant, "the receipt in {} is for {}", folder.display(), kept.shard);
        receipts::reproduce(&kept)?;
        Summary::of_receipt(kept.item, "was checked again and matches its receipt").print(self.json)
    }

    fn folder(&self, request: &Request, ending: &str) -> PathBuf {
        self.out.clone().unwrap_or_else(|| format!("{}.{ending}", request.name()).into())
    }
}

/// Says where a new bundle is.
pub fn announce(folder: &Path, signer: Option<&Signer>) {
    let signed = signer.map(|signer| format!(", signed by {}", signer.verifier().base64()));
    note!("the bundle is in {folder:?}{}", signed.unwrap_or_default());
}
