//! The command line.

use crate::ledger::Row;
use anyhow::{Context, Result, ensure};
use std::path::PathBuf;

/// Passes only if the checker proves each rank in a ledger, and the documents quote it rightly.
#[derive(clap::Parser)]
#[command(version, args_override_self = true, after_help = AFTER_HELP)]
pub struct Options {
    /// The ledger, a CSV file with its folders bundles and receipts beside it
    pub ledger: PathBuf,
    /// Files of Markdown, HTML or LaTeX that quote the ledger
    pub documents: Vec<PathBuf>,
    /// A file of LaTeX macros to check, or with --tables or --refresh to write; may be repeated
    #[arg(long, value_name = "FILE")]
    pub macros: Vec<PathBuf>,
    /// Let rows pass that rest on signed receipts
    #[arg(long)]
    pub allow_attested: bool,
    /// Believe only what is signed by this minisign key, or key file; may be repeated
    #[arg(long)]
    pub key: Vec<PathBuf>,
    /// Require each attested row to have this attestation, whole; may be repeated
    #[arg(long, value_name = "NAME")]
    pub attestation: Vec<String>,
    /// Make N random shards of an attested row anew, or all, which verifies it [default: 1]
    #[arg(long, value_name = "N|all", value_parser = Recheck::parse)]
    pub recheck: Option<Recheck>,
    /// Make this shard anew, and not a random one
    #[arg(long, value_name = "I", conflicts_with = "recheck")]
    pub shard: Option<usize>,
    /// Where `--recheck all` keeps the notes from which it resumes [default: the user's cache]
    #[arg(long, value_name = "DIR")]
    pub notes: Option<PathBuf>,
    /// Only rewrite the documents and the macros from the ledger; check no bundle
    #[arg(long, overrides_with = "refresh")]
    tables: bool,
    /// If all ranks hold, replace bundles that do not verify, and rewrite hashes and documents
    #[arg(long)]
    refresh: bool,
    /// Decide only this row, as in full-8; may be repeated
    #[arg(long, value_name = "ROW", conflicts_with_all = ["tables", "refresh", "skip"])]
    only: Vec<String>,
    /// Leave this row undecided; may be repeated
    #[arg(long, value_name = "ROW", conflicts_with_all = ["tables", "refresh"])]
    skip: Vec<String>,
    /// The generator
    #[arg(long, value_name = "PATH", default_value = "matcert")]
    pub matcert: PathBuf,
    /// A second checker, which must agree on each bundle and on each shard that is made anew
    #[arg(long, value_name = "PATH")]
    pub checker: Option<PathBuf>,
}

const AFTER_HELP: &str = "Example: matcert-gate claims.csv README.md --macros ranks.tex
Exit status: 0 passed; 1 failed; 2 wrong usage, or a file that cannot be read.";

/// What a run may write.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// Nothing.
    Check,
    /// The documents.
    Tables,
    /// The bundles, the ledger's hashes and the documents.
    Refresh,
}

/// How many shards of an attested row are made anew.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recheck {
    Random(usize),
    All,
}

impl Recheck {
    fn parse(text: &str) -> Result<Recheck> {
        match text {
            "all" => Ok(Recheck::All),
            _ => Ok(Recheck::Random(text.parse().context("expected a number, or all")?)),
        }
    }
}

impl Options {
    pub fn mode(&self) -> Mode {
        if self.tables {
            Mode::Tables
        } else if self.refresh {
            Mode::Refresh
        } else {
            Mode::Check
        }
    }

    /// Whether the row with this name is to be decided.
    pub fn chooses(&self, name: &String) -> bool {
        (self.only.is_empty() || self.only.contains(name)) && !self.skip.contains(name)
    }

    /// A misspelt name must not pass for a row that was decided, nor may all be skipped.
    pub fn require_known_rows(&self, rows: &[Row]) -> Result<()> {
        let names = Vec::from_iter(rows.iter().map(Row::name));
        for name in self.only.iter().chain(&self.skip) {
            ensure!(names.contains(name), "the ledger has no row for {name}");
        }
        let is_any_chosen = names.iter().any(|name| self.chooses(name));
        ensure!(is_any_chosen, "every row is skipped, so nothing is verified");
        Ok(())
    }
}
