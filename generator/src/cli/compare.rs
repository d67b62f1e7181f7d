//! `matcert compare`.

use super::options::{Drawing, KeepArguments};
use crate::boolean::MAX_N;
use crate::compare::{Comparison, dot, report};
use crate::{formats, status::Status};
use anyhow::{Result, ensure};
use matcert_certificates::{Family, Matrix};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Relate two boolean matrices: similarity, and the L, R and J orders
#[derive(clap::Args)]
#[command(after_help = "Examples:
  matcert compare a.txt b.txt
  matcert compare a.txt b.txt --out a-b.bundle --sign matcert.key
  matcert compare a.txt b.txt --dot | dot -Tsvg > embedding.svg

Exit status: 0 whatever the answers are; 2 for unreadable input, or if a question is left undecided.")]
pub struct Command {
    /// A file that holds the matrix A, or - for standard input
    file_a: PathBuf,
    /// A file that holds the matrix B, or - for standard input
    file_b: PathBuf,
    /// The dimension, for files that do not tell it, such as BMat8 integers
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=MAX_N as i64))]
    dimension: Option<u8>,
    #[command(flatten)]
    keep: KeepArguments,
    /// Draw the row-space embedding for Graphviz, in a new FILE or else in place of the answers
    #[arg(long, value_name = "FILE", num_args = 0..=1, default_missing_value = "-")]
    dot: Option<PathBuf>,
    /// Report in JSON
    #[arg(long)]
    json: bool,
}

impl Command {
    pub fn run(self) -> Result<Status> {
        let is_stream = |path: &Path| path.as_os_str() == "-";
        let one_stream = !is_stream(&self.file_a) || !is_stream(&self.file_b);
        ensure!(one_stream, "only one of the two matrices can come from standard input");
        let output = Drawing::new(self.dot.as_deref(), self.json)?;
        let (a, b) = (self.read(&self.file_a)?, self.read(&self.file_b)?);
        ensure!(a.n == b.n, "A is {0}x{0} and B is {1}x{1}; they must be of one size", a.n, b.n);
        let signer = self.keep.signer()?;

        let comparison = Comparison::new(&a, &b)?;
        let verdict = comparison.certify(self.keep.folder(), signer.as_ref())?;
        self.keep.announce();
        let names = [self.file_a.to_string_lossy(), self.file_b.to_string_lossy()];
        let drawing = || dot::draw(&comparison, [&names[0], &names[1]]);
        if output.is_only_output {
            note!("{verdict}");
            write!(io::stdout(), "{}", drawing())?;
        } else if self.json {
            let mut fields = serde_json::to_value(verdict.report())?;
            for (name, value) in report::json(&comparison) {
                fields[name] = value;
            }
            writeln!(io::stdout(), "{fields}")?;
        } else {
            writeln!(io::stdout(), "{}\n{verdict}", report::text(&comparison))?;
        }
        output.save(drawing)?;
        Ok(if comparison.is_undecided() { Status::Undecided } else { Status::Success })
    }

    fn read(&self, path: &Path) -> Result<Matrix> {
        let n = self.dimension.map(usize::from);
        let (_, mut matrices) = formats::read_matrices(path, Family::Full, n, None, None)?;
        let (name, count) = (path.display(), matrices.len());
        ensure!(count == 1, "{name} holds {count} matrices, and compare takes one from each file");
        let n = matrices[0].n;
        ensure!(n <= MAX_N, "{name}: the dimension {n} passes the limit of {MAX_N}");
        Ok(matrices.remove(0))
    }
}
