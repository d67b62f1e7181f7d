//! `matcert audit generators`.

use super::options::{KeepArguments, MonoidArguments};
use crate::audit::{Audit, audit};
use crate::formats::{entry_text, json_rows};
use crate::status::Status;
use anyhow::Result;
use itertools::Itertools;
use matcert_certificates::audit::Finding;
use matcert_certificates::{Matrix, Monoid};
use serde_json::json;
use std::io::{self, Write};
use std::path::PathBuf;

/// Decide whether a list is a minimal generating set
#[derive(clap::Args)]
#[command(after_help = "Examples:
  matcert audit generators full 7 fullbool.pickle.gz
  matcert audit generators full 8 list.txt --base full-8.bundle --out list.bundle
  matcert audit generators max-plus 2 list.g --threshold 5 --json

Exit status: 0 if the list is minimal, or minimal as a monoid; 1 if it is not; 2 for unreadable \
input or a limit passed.")]
pub struct Command {
    #[command(flatten)]
    monoid: MonoidArguments,
    /// The list, or - for standard input
    file: PathBuf,
    /// Build on this bundle for the monoid's rank, and do not compute the rank again
    #[arg(long, value_name = "DIR")]
    base: Option<PathBuf>,
    #[command(flatten)]
    keep: KeepArguments,
    /// Report in JSON
    #[arg(long)]
    json: bool,
}

impl Command {
    pub fn run(self) -> Result<Status> {
        let monoid = self.monoid.monoid()?;
        let signer = self.keep.signer()?;
        let (base, out) = (self.base.as_deref(), self.keep.folder());
        let Audit { finding, matrix, verdict } =
            audit(&monoid, &self.file, base, out, signer.as_ref())?;
        self.keep.announce();
        let minimal = matches!(
            finding,
            Finding::Minimal | Finding::IdentityTooFew | Finding::IdentityTooMany(_)
        );
        if self.json {
            let mut fields = serde_json::to_value(verdict.report())?;
            fields["minimal"] = json!(minimal);
            fields["matrix"] = json!(matrix.map(|matrix| json_rows(&monoid, &matrix)));
            writeln!(io::stdout(), "{fields}")?;
        } else {
            let shown = matrix.filter(|_| !minimal).map(|matrix| text_rows(&monoid, &matrix));
            writeln!(
                io::stdout(),
                "{}\n{}{verdict}",
                headline(&finding),
                shown.unwrap_or_default()
            )?;
        }
        Ok(if minimal { Status::Success } else { Status::Refused })
    }
}

fn headline(finding: &Finding) -> String {
    match finding {
        Finding::Minimal => "The list is a minimal generating set.".into(),
        Finding::IdentityTooFew => "The list is minimal as a monoid: it lacks the identity.".into(),
        Finding::IdentityTooMany(number) => {
            format!("The list is minimal as a monoid: member {number} is the identity.")
        }
        Finding::Redundant(number) => {
            format!("The list is NOT minimal. Member {number} is redundant:")
        }
        Finding::LargerThanRank => "The list is NOT minimal. It is larger than the rank.".into(),
        Finding::Missing(_) => {
            "The list does NOT generate the monoid. This matrix is missing:".into()
        }
        Finding::Outside(number) => {
            format!("The list is NOT a generating set. Member {number} is outside the monoid:")
        }
    }
}

fn text_rows(monoid: &Monoid, matrix: &Matrix) -> String {
    let entries = matrix.entries.iter().map(|&entry| entry_text(monoid, entry)).collect_vec();
    let width = entries.iter().map(String::len).max().unwrap_or(0);
    let line = |row: &[String]| row.iter().map(|entry| format!("{entry:>width$}")).join(" ");
    entries.chunks(matrix.n).map(|row| format!("  {}\n", line(row))).join("")
}
