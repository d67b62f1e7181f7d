//! The command line: one module to a command, and the one place that makes an exit status.

mod attest;
mod audit_claims;
mod audit_generators;
mod census;
mod certify;
mod compare;
mod convert;
mod digest;
mod draw;
mod estimate;
mod explain;
mod generators;
mod keygen;
mod merge;
mod options;
mod rank;
mod sign;
mod slurm;
mod summary;

use crate::{formats::escape, status::Status};
use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};
use std::io::{self, Write};
use std::process::ExitCode;

/// Computes the ranks of matrix monoids, and proves them
#[derive(Parser)]
#[command(name = "matcert", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// The number of threads [default: one for each processor]
    #[arg(long, global = true, value_name = "K", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

const AFTER_HELP: &str = "Examples:
  matcert certify full 8
  matcert-check full-8.bundle    (the checker is a separate program)
  matcert generators full-8.bundle --format gap
  matcert rank gens.g
  matcert explain full 5 matrix.txt
  matcert audit claims table.csv

Exit status: 0 verified; 1 refused or refuted; 2 wrong usage, unreadable input or a limit passed; \
3 partial, only attested, or bounds that do not meet.";

#[derive(Subcommand)]
enum Command {
    Certify(certify::Command),
    Rank(rank::Command),
    Generators(generators::Command),
    Explain(explain::Command),
    Compare(compare::Command),
    /// Verify what others have published
    #[command(subcommand)]
    Audit(Audit),
    Convert(convert::Command),
    Digest(digest::Command),
    Draw(draw::Command),
    Census(census::Command),
    Keygen(keygen::Command),
    Sign(sign::Command),
    Merge(merge::Command),
    Attest(attest::Command),
    Slurm(slurm::Command),
    Estimate(estimate::Command),
    /// Print a shell's completions
    #[command(after_help = "Example:\n  source <(matcert completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Verifying is the job of the separate program matcert-check
    #[command(hide = true, alias = "check")]
    Verify {
        #[arg(allow_hyphen_values = true)]
        arguments: Vec<std::ffi::OsString>,
    },
}

#[derive(Subcommand)]
enum Audit {
    Claims(audit_claims::Command),
    Generators(audit_generators::Command),
}

impl Arguments {
    fn run(self) -> Result<Status> {
        let threads = self.threads.unwrap_or(0).into();
        rayon::ThreadPoolBuilder::new().num_threads(threads).build_global()?;
        match self.command {
            Command::Certify(command) => command.run(),
            Command::Rank(command) => command.run(),
            Command::Generators(command) => command.run(),
            Command::Explain(command) => command.run(),
            Command::Compare(command) => command.run(),
            Command::Audit(Audit::Claims(command)) => command.run(),
            Command::Audit(Audit::Generators(command)) => command.run(),
            Command::Convert(command) => command.run(),
            Command::Digest(command) => command.run(),
            Command::Draw(command) => command.run(),
            Command::Census(command) => command.run(),
            Command::Keygen(command) => command.run(),
            Command::Sign(command) => command.run(),
            Command::Merge(command) => command.run(),
            Command::Attest(command) => command.run(),
            Command::Slurm(command) => command.run(),
            Command::Estimate(command) => command.run(),
            Command::Verify { .. } => anyhow::bail!(
                "bundles are verified by a separate program, which does not trust this one: run \
                 `matcert-check BUNDLE`. In matcert's source, `cargo install --locked --path \
                 checker` installs it"
            ),
            Command::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Arguments::command(), "matcert", &mut script);
                io::stdout().write_all(&script)?;
                Ok(Status::Success)
            }
        }
    }
}

/// Runs the `matcert` command on the arguments of this process.
pub fn run() -> ExitCode {
    let status = Arguments::parse().run().unwrap_or_else(|error| {
        // A reader such as `head` that has seen enough needs no message.
        let kind = error.downcast_ref().map(io::Error::kind);
        if kind != Some(io::ErrorKind::BrokenPipe) {
            note!("matcert: {}", escape::terminal(&format!("{error:#}")));
        }
        Status::of_error(&error)
    });
    ExitCode::from(status as u8)
}
