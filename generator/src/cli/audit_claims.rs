//! `matcert audit claims`.

use crate::formats::{self, escape};
use crate::ledger::report::{self, Format};
use crate::ledger::{self, Holdings, claims};
use crate::status::Status;
use anyhow::{Context, Result};
use std::io;
use std::path::{Path, PathBuf};

/// Confirm or refute each rank in a table
#[derive(clap::Args)]
#[command(after_help = "The table has a header with the columns monoid, n and rank, and may add \
threshold, modulus, source, bundle (a hash) and evidence.

Examples:
  matcert audit claims table.csv
  matcert audit claims table.csv --bundles proofs --json
  matcert audit claims table.csv --format latex > ranks.tex

Exit status: 0 every row is confirmed; 1 a row is refuted, or its bundle is refused; 2 the table \
is unreadable or empty, or a row is out of reach; 3 a row is only attested.")]
pub struct Command {
    /// The table, or - for standard input
    #[arg(value_name = "FILE.csv")]
    file: PathBuf,
    /// A bundle, or a folder of bundles; any other is made on the spot [default: bundles, beside the table]
    #[arg(long, value_name = "DIR")]
    bundles: Option<PathBuf>,
    /// How to report
    #[arg(long, default_value = "text")]
    format: Format,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
}

impl Command {
    pub fn run(self) -> Result<Status> {
        let text = formats::read_text(&self.file)?;
        let table = claims::parse(&text).with_context(|| formats::source_name(&self.file))?;
        for heading in &table.unused_columns {
            note!("the column \"{}\" is not used", escape::terminal(heading));
        }
        let holdings = Holdings::new(self.file.parent().unwrap_or(Path::new("")), self.bundles)?;
        for path in holdings.unused(&table.rows) {
            note!("{path:?} serves no row, and is not checked");
        }
        let findings = ledger::audit(&table.rows, &holdings);
        let format = if self.json { Format::Json } else { self.format };
        report::write(&mut io::stdout().lock(), format, &table.rows, &findings)?;
        Ok(ledger::status(&findings))
    }
}
