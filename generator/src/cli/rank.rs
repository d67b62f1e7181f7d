//! `matcert rank`.

use super::options::{Drawing, KeepArguments};
use crate::formats::elements::{self, Hints};
use crate::semigroup::{self, MAX_SIZE, Method, Question, report};
use crate::status::Status;
use anyhow::{Result, ensure};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Certify the rank of the finite semigroup that a file's elements generate
#[derive(clap::Args)]
#[command(after_help = "Examples:
  matcert rank gens.g --out gens.bundle
  echo '[[2,3,1], [2,1,3], [1,1,3]]' | matcert rank - --kind transformation
  matcert rank matrices.txt --kind zmod --modulus 6 --relative-to units.txt --json
  matcert rank gens.g --dot | dot -Tsvg > classes.svg

Limits: a list holds 2^25 elements, and 2^28 for the elements times the greater of their entries and their \
generators; fewer for large matrices and bipartitions. An orbit holds 2^20 images, kernels or row spaces.

Exit status: 0 the rank is verified; 3 only bounds that do not meet are; 2 for unreadable input, or \
a limit passed.")]
pub struct Command {
    /// A file of generators or of all the elements, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    hints: Hints,
    /// Count only the generators that are needed beside the elements in this file
    #[arg(long, value_name = "FILE")]
    relative_to: Option<PathBuf>,
    #[command(flatten)]
    keep: KeepArguments,
    /// Draw the J-classes that need generators for Graphviz, in a new FILE or else in place of the answer
    #[arg(long, value_name = "FILE", num_args = 0..=1, default_missing_value = "-")]
    dot: Option<PathBuf>,
    /// Print the checker's report and the answer as one JSON object
    #[arg(long)]
    json: bool,
    /// Search K times as long where the bounds do not meet at once
    #[arg(long, value_name = "K", default_value_t = 1)]
    effort: u32,
    /// Find the fewest idempotents that generate it, or show that they do not; this lists it
    #[arg(long, conflicts_with = "relative_to")]
    idempotent: bool,
    /// How to prove the rank [default: list, or orbits where that cannot settle it]
    #[arg(long, value_enum)]
    method: Option<Method>,
    /// List the semigroup, and give up as soon as it has more elements than this
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=MAX_SIZE as i64))]
    max_size: Option<u32>,
}

impl Command {
    pub fn run(self) -> Result<Status> {
        let is_stream = |path: &Path| path.as_os_str() == "-";
        let one_stream =
            !is_stream(&self.file) || !self.relative_to.as_deref().is_some_and(is_stream);
        ensure!(one_stream, "only one of the two files can come from standard input");
        let needs_list = self.dot.is_some() || self.max_size.is_some() || self.idempotent;
        let has_list = self.method != Some(Method::Orbits);
        ensure!(
            has_list || !needs_list,
            "--dot, --idempotent and --max-size need the list that --method orbits does without"
        );
        let drawing = Drawing::new(self.dot.as_deref(), self.json)?;
        let (kind, given, subset) =
            elements::read_with_subset(&self.file, self.relative_to.as_deref(), &self.hints)?;
        let mut question = Question::new(kind, given);
        question.subset = subset;
        (question.effort, question.method) = (self.effort.into(), self.method);
        question.max_size = self.max_size.map(|size| size as usize);
        question.wants_order = self.dot.is_some();
        let signer = self.keep.signer()?;

        let certify =
            if self.idempotent { semigroup::certify_idempotent } else { semigroup::certify };
        let (answer, verdict) = certify(&question, self.keep.folder(), signer.as_ref())?;
        self.keep.announce();
        let draw = || report::dot(&answer, &self.file.to_string_lossy());
        if drawing.is_only_output {
            note!("{verdict}");
            write!(io::stdout(), "{}", draw())?;
        } else if self.json {
            let mut fields = serde_json::to_value(verdict.report())?;
            report::json(&answer).into_iter().for_each(|(name, value)| fields[name] = value);
            writeln!(io::stdout(), "{fields}")?;
        } else {
            writeln!(io::stdout(), "{}\n{verdict}", report::text(&answer))?;
        }
        drawing.save(draw)?;
        let status = Status::of_verdict(&verdict);
        if status == Status::Partial {
            note!("note: the bounds do not meet; a greater --effort may close them");
        }
        Ok(status)
    }
}
