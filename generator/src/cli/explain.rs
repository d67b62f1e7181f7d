//! `matcert explain`.

use super::options::{KeepArguments, MonoidArguments};
use crate::bundle::{Draft, FileWriter, progress};
use crate::{explain, formats, status::Status};
use anyhow::{Context, Result};
use matcert_certificates::explanation::ExplanationClaim;
use matcert_certificates::{Claim, Matrix, Monoid};
use rayon::prelude::*;
use std::fs::File;
use std::io::{self, Seek, Write};
use std::path::PathBuf;

/// The answers that are held at once are for matrices with about this many entries in all.
const BATCH_ENTRIES: usize = 1 << 14;

/// Say what matrices are, and write them in the minimal generators
#[derive(clap::Args)]
#[command(after_help = "Examples:
  matcert explain full 5 matrix.txt
  matcert explain reflexive 8 matrices.txt --out explained --json
  echo '[[3, 1000000], [0, 7]]' | matcert explain max-plus 2 -
  matcert explain zmod 3 matrix.csv --modulus 360

Limits: N <= 10 for full, hall, total and reflexive; N <= 64 for upper, lower and zmod; \
N = 2 for min-plus and max-plus, with or without a threshold.")]
pub struct Command {
    #[command(flatten)]
    monoid: MonoidArguments,
    /// A file of one matrix or many, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    keep: KeepArguments,
    /// Print the checker's report and the answers as one JSON object
    #[arg(long)]
    json: bool,
}

impl Command {
    pub fn run(self) -> Result<Status> {
        let monoid = self.monoid.monoid()?;
        explain::admit(&monoid)?;
        let matrices = formats::read_matrices(&self.file, &monoid)?;
        let signer = self.keep.signer()?;

        // Nothing is printed until the checker has accepted it all, so the answers wait in a file.
        let mut answers = tempfile::tempfile().context("cannot make a temporary file")?;
        let draft = Draft::begin(self.keep.folder())?;
        draft.witness(|records| self.answer(&monoid, &matrices, records, &mut answers))?;
        let claim = ExplanationClaim { monoid, matrices: matrices.len() as u64 };
        let verdict = draft.seal(Claim::Explanation(claim)).checked(signer.as_ref())?;
        self.keep.announce();

        let mut out = io::stdout().lock();
        answers.rewind()?;
        if self.json {
            let report = verdict.report().to_json();
            let fields = report.strip_suffix('}').expect("a report is an object");
            write!(out, "{fields},\"explanations\":[")?;
            io::copy(&mut answers, &mut out)?;
            writeln!(out, "]}}")?;
        } else {
            io::copy(&mut answers, &mut out)?;
            writeln!(out, "{verdict}")?;
        }
        Ok(Status::of_verdict(&verdict))
    }

    /// Writes each matrix's records, and what will be printed for it.
    fn answer(
        &self,
        monoid: &Monoid,
        matrices: &[Matrix],
        records: &mut FileWriter,
        printed: &mut File,
    ) -> Result<()> {
        let one = |index: usize| -> Result<_> {
            let number = index + 1;
            let answer = explain::explain(monoid, &matrices[index]);
            let answer = answer.with_context(|| format!("matrix {number}"))?;
            let shown = match (self.json, index) {
                (false, _) => explain::text(monoid, number, &answer),
                (true, 0) => explain::json(monoid, &answer),
                (true, _) => format!(",{}", explain::json(monoid, &answer)),
            };
            Ok((answer, shown))
        };
        let bar = progress::bar("explaining", matrices.len());
        let batch = BATCH_ENTRIES / monoid.n.pow(2);
        for start in (0..matrices.len()).step_by(batch) {
            let indices = start..matrices.len().min(start + batch);
            for (answer, shown) in indices.into_par_iter().map(one).collect::<Result<Vec<_>>>()? {
                answer.write(records)?;
                printed.write_all(shown.as_bytes()).context("cannot write a temporary file")?;
                bar.inc(1);
            }
        }
        Ok(())
    }
}
