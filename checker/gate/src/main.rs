//! Passes only if the checker proves each rank in a ledger, and the documents quote it rightly.
//!
//! `docs/gate.md` is the manual. The generator only supplies bundles, and is never believed.
//! `ledger` reads the ranks, `rows` has them proved, and `documents` holds prose to them.
#![forbid(unsafe_code)]

mod documents;
mod files;
mod ledger;
mod options;
mod rows;

use anyhow::Result;
use clap::Parser;
use documents::Documents;
use ledger::{FalseClaim, Ledger};
use options::{Mode, Options};
use rows::{Judge, Standing};
use std::io::{self, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    match run(&Options::parse()) {
        Ok(Tally { failed: 0, .. }) => ExitCode::SUCCESS,
        Ok(_) => ExitCode::from(1),
        Err(why) => {
            remark(&format!("{why:#}"));
            ExitCode::from(if why.is::<FalseClaim>() { 1 } else { 2 })
        }
    }
}

/// How many rows ended in each way. A document that is at fault counts as a failure too.
#[derive(Default)]
struct Tally {
    verified: usize,
    /// Those of the verified rows that rest in part on the notes of an earlier run.
    resumed: usize,
    attested: usize,
    skipped: usize,
    failed: usize,
}

fn run(options: &Options) -> Result<Tally> {
    let mode = options.mode();
    let mut ledger = Ledger::read(&options.ledger)?;
    options.require_known_rows(&ledger.rows)?;
    let documents = Documents::read(options)?;
    let mut tally = Tally::default();
    match mode {
        Mode::Check => tally.failed += documents.hold_to(&ledger.rows, mode),
        Mode::Tables => {
            tally.failed += documents.hold_to(&ledger.rows, mode);
            return Ok(tally);
        }
        // The documents wait for the new hashes.
        Mode::Refresh => {}
    }

    let mut judge = Judge::new(options)?;
    for row in &mut ledger.rows {
        let name = row.name();
        if !options.chooses(&name) {
            tally.skipped += 1;
            continue;
        }
        match judge.decide(row) {
            Ok(finding) => {
                let word = tally.count(finding.standing);
                say(word, &format!("{name}: {}", finding.statement));
                if mode == Mode::Refresh && (row.needs_hash() || documents.quote_hash_of(&name)) {
                    row.hash = Some(finding.hash);
                }
            }
            Err(why) => {
                tally.failed += 1;
                say("FAILED", &format!("{name}: {why:#}"));
            }
        }
    }

    if mode == Mode::Refresh && tally.failed == 0 {
        ledger.require_unedited()?;
        judge.install_new_bundles()?;
        ledger.write_hashes()?;
        tally.failed += documents.hold_to(&ledger.rows, mode);
    }
    if tally.failed == 0 {
        judge.discard_notes();
    }
    print(&tally.last_line());
    Ok(tally)
}

impl Tally {
    /// Counts a row that has passed, and gives the word for it.
    fn count(&mut self, standing: Standing) -> &'static str {
        match standing {
            Standing::Verified => {
                self.verified += 1;
                "verified"
            }
            Standing::VerifiedWithNotes => {
                self.verified += 1;
                self.resumed += 1;
                "verified"
            }
            Standing::Attested => {
                self.attested += 1;
                "attested"
            }
        }
    }

    fn last_line(&self) -> String {
        let Tally { verified, resumed, attested, skipped, failed } = *self;
        let outcome = if failed == 0 { "PASSED" } else { "FAILED" };
        let mut line =
            format!("{outcome}: {verified} verified, {attested} attested, {failed} failed");
        if skipped > 0 {
            line += &format!(", {skipped} skipped");
        }
        if resumed > 0 {
            line += &format!("; for {resumed} of the verified, the gate believed its own notes");
        }
        line
    }
}

/// The exit status is the gate's answer, so a closed pipe does not change it.
fn print(line: &str) {
    writeln!(io::stdout(), "{line}").ok();
}

/// Prints a word in the margin, and some lines beside it.
fn say(word: &str, text: &str) {
    print(&format!("{word:9} {}", text.replace('\n', "\n          ")));
}

/// Prints a line on standard error.
fn remark(line: &str) {
    writeln!(io::stderr(), "matcert-gate: {line}").ok();
}

/// A regular expression that is compiled when it is first used.
type Pattern = std::sync::LazyLock<regex_lite::Regex>;

fn regex(pattern: &str) -> regex_lite::Regex {
    regex_lite::Regex::new(pattern).expect("every pattern is a constant")
}
