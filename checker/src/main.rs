//! The `matcert-check` command.
#![forbid(unsafe_code)]

use clap::Parser;
use matcert_certificates::{Claim, Outcome, Report};
use matcert_check::{Options, PublicKey, Refusal, Verdict, check, check_shard};
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

/// Decides whether a matcert bundle proves its claim.
#[derive(Parser)]
#[command(version, after_help = include_str!("../help.txt"))]
struct Arguments {
    /// The bundle's folder, or - to check one shard from standard input
    dir: PathBuf,
    /// Refuse the bundle unless this minisign key signed it: its file, or the key itself
    #[arg(long, value_name = "PUBLIC_KEY")]
    key: Option<PathBuf>,
    /// Exit with 1 unless just this rank is verified; for zmod it is relative to the units. A
    /// semigroup that is given by generators is named by their digest
    #[arg(long, value_name = "NAME=RANK", value_parser = parse_named_rank)]
    expect: Option<NamedRank>,
    /// Exit with 1 unless the bundle is verified and has this hash
    #[arg(long, value_name = "HASH")]
    expect_bundle: Option<String>,
    /// Check only the shards whose number is I modulo K, with I from 0
    #[arg(long, value_name = "I/K", value_parser = parse_shard)]
    shard: Option<(u32, u32)>,
    /// The number of threads [default: one for each processor]
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Report in JSON
    #[arg(long)]
    json: bool,
}

/// A rank, with the name of the monoid or semigroup that has it.
#[derive(Clone, PartialEq)]
struct NamedRank {
    name: String,
    rank: u64,
}

/// Reads `I/K`, in the form that [`Options::shard`] takes.
fn parse_shard(text: &str) -> Result<(u32, u32), &'static str> {
    if let Some((i, k)) = text.split_once('/')
        && let Ok(i) = i.parse()
        && let Ok(k) = k.parse()
        && i < k
    {
        return Ok((i, k));
    }
    Err("expected I/K, with I from 0 to K-1")
}

/// Reads `NAME=RANK`.
fn parse_named_rank(text: &str) -> Result<NamedRank, &'static str> {
    if let Some((name, rank)) = text.split_once('=')
        && let Ok(rank) = rank.parse()
    {
        return Ok(NamedRank { name: name.to_string(), rank });
    }
    Err("expected NAME=RANK, as in max-plus-2-t3=13")
}

/// Checks the bundle, or the shard, that the arguments name.
fn run(arguments: &Arguments) -> Result<Verdict, Refusal> {
    if arguments.dir.as_os_str() == "-" {
        if arguments.key.is_some() || arguments.shard.is_some() {
            return Err(Refusal::Undecided("--key and --shard need a bundle's folder".into()));
        }
        return check_shard(io::stdin().lock());
    }
    let key = match &arguments.key {
        Some(argument) => Some(PublicKey::load(argument)?.to_string()),
        None => None,
    };
    let mut options = Options::default();
    options.key = key.as_deref();
    options.shard = arguments.shard;

    // To rayon, 0 threads means one for each processor.
    let threads = usize::from(arguments.threads.unwrap_or(0));
    match rayon::ThreadPoolBuilder::new().num_threads(threads).build() {
        Ok(pool) => pool.install(|| check(&arguments.dir, &options)),
        Err(error) => Err(Refusal::Undecided(error.to_string())),
    }
}

/// Rejects every result but the one that the arguments expect, if they expect one.
fn run_expecting(arguments: &Arguments) -> Result<Verdict, Refusal> {
    if arguments.expect.is_none() && arguments.expect_bundle.is_none() {
        return run(arguments);
    }
    // Even a check that was left undecided has failed to give what was expected.
    let verdict = run(arguments).map_err(|refusal| Refusal::Rejected(refusal.to_string()))?;
    let report = verdict.report();

    let is_other_rank = arguments.expect.is_some() && arguments.expect != named_rank(report);
    if report.verdict != Outcome::Verified || is_other_rank {
        return Err(Refusal::Rejected(format!("not what was expected: {}", report.statement)));
    }
    let hash = report.bundle.as_deref().unwrap_or("");
    if let Some(expected) = &arguments.expect_bundle
        && !expected.eq_ignore_ascii_case(hash)
    {
        return Err(Refusal::Rejected(format!("not the expected bundle: its hash is {hash}")));
    }
    Ok(verdict)
}

/// The rank that a report states, if it states one, as `--expect` would name it.
fn named_rank(report: &Report) -> Option<NamedRank> {
    if let Some(Claim::Rank(claim)) = &report.claim {
        return Some(NamedRank { name: claim.monoid.name(), rank: claim.rank? });
    }
    let (_count, digest) = report.generated()?.given;
    Some(NamedRank { name: digest, rank: report.rank? })
}

/// The report of a check that proved nothing.
fn report_of(refusal: &Refusal) -> Report {
    let mut report = Report::default();
    report.verdict = match refusal {
        Refusal::Rejected(_) => Outcome::Rejected,
        Refusal::Undecided(_) => Outcome::Undecided,
    };
    report.statement = refusal.to_string();
    report
}

/// The result as it is printed without `--json`.
fn in_words(result: &Result<Verdict, Refusal>) -> String {
    match result {
        Ok(verdict) => verdict.to_string(),
        Err(refusal @ Refusal::Rejected(_)) => format!("REJECTED: {refusal}"),
        Err(refusal @ Refusal::Undecided(_)) => format!("REJECTED: not decided: {refusal}"),
    }
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let result = run_expecting(&arguments);
    let report = match &result {
        Ok(verdict) => verdict.report().clone(),
        Err(refusal) => report_of(refusal),
    };
    let text = if arguments.json { report.to_json() } else { in_words(&result) };
    let printed = writeln!(io::stdout(), "{text}");

    let status = match report.verdict {
        // A verdict that nobody could read is no success.
        Outcome::Verified | Outcome::Partial if printed.is_err() => 2,
        Outcome::Verified => 0,
        Outcome::Rejected => 1,
        Outcome::Undecided => 2,
        Outcome::Partial => 3,
    };
    ExitCode::from(status)
}
