//! The `matcert-check` command.
#![forbid(unsafe_code)]

use clap::Parser;
use matcert_certificates::{Outcome, Report};
use matcert_check::{Options, Refusal, Verdict, check, check_shard};
use std::io::{self, Read, Write};
use std::{fs::File, path::PathBuf, process::ExitCode};

/// Decides whether a matcert bundle proves its claim.
#[derive(Parser)]
#[command(version, after_help = AFTER_HELP)]
struct Arguments {
    /// The bundle's folder, or - to check one shard from standard input
    dir: PathBuf,
    /// Refuse the bundle unless this minisign key signed it
    #[arg(long, value_name = "PUBLIC_KEY_FILE")]
    key: Option<PathBuf>,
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

const AFTER_HELP: &str = "Examples:
  matcert-check full-8.bundle --key author.pub
  matcert certify full 9 --shard 17/4096 --out - | matcert-check - --json

Exit status: 0 verified; 1 rejected; 2 wrong usage, unreadable input or a limit passed; 3 partial.";

fn parse_shard(text: &str) -> Result<(u32, u32), &'static str> {
    match text.split_once('/').map(|(i, k)| (i.parse(), k.parse())) {
        Some((Ok(i), Ok(k))) if i < k => Ok((i, k)),
        _ => Err("expected I/K, with I from 0 to K-1"),
    }
}

fn read_key(path: &PathBuf) -> Result<String, Refusal> {
    let text = File::open(path).and_then(|file| io::read_to_string(file.take(1 << 16)));
    text.map_err(|error| Refusal::Undecided(format!("{path:?}: {error}")))
}

fn run(arguments: &Arguments) -> Result<Verdict, Refusal> {
    if arguments.dir.as_os_str() == "-" {
        return match (&arguments.key, arguments.shard) {
            (None, None) => check_shard(io::stdin().lock()),
            _ => Err(Refusal::Undecided("--key and --shard need a bundle's folder".into())),
        };
    }
    let key = arguments.key.as_ref().map(read_key).transpose()?;
    let mut options = Options::default();
    options.key = key.as_deref();
    options.shard = arguments.shard;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.unwrap_or(0).into());
    let pool = pool.build().map_err(|error| Refusal::Undecided(error.to_string()))?;
    pool.install(|| check(&arguments.dir, &options))
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let result = run(&arguments);
    let (report, text) = match result {
        Ok(verdict) => (verdict.report().clone(), verdict.to_string()),
        Err(refusal) => {
            let mut report = Report::default();
            report.statement = refusal.to_string();
            let (outcome, why) = match refusal {
                Refusal::Rejected(_) => (Outcome::Rejected, ""),
                Refusal::Undecided(_) => (Outcome::Undecided, "not decided: "),
            };
            report.verdict = outcome;
            (report, format!("REJECTED: {why}{refusal}"))
        }
    };
    let printed =
        writeln!(io::stdout(), "{}", if arguments.json { report.to_json() } else { text });
    ExitCode::from(match (report.verdict, printed) {
        (Outcome::Rejected, _) => 1,
        (Outcome::Undecided, _) | (_, Err(_)) => 2,
        (Outcome::Verified, _) => 0,
        (Outcome::Partial, _) => 3,
    })
}
