//! `matcert digest`.

use super::options::family_of;
use crate::formats::{self, elements, elements::Hints};
use crate::{monoid, status::Status};
use anyhow::Result;
use matcert_certificates::{MatricesDigest, Monoid, semigroup};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Print the digest by which a verdict names a file's elements
///
/// With FILE alone it is the digest in a verdict of `matcert rank`. With a monoid it is that of an
/// audit or an explanation.
#[derive(clap::Args)]
#[command(
    override_usage = "matcert digest [OPTIONS] [MONOID N] <FILE>",
    after_help = "Examples:
  matcert digest gens.g
  matcert digest full 7 fullbool.pickle.gz
  matcert digest max-plus 2 list.g --threshold 5

The digest depends on the elements and their order, and not on the form of the file."
)]
pub struct Command {
    /// The family of monoids; or the file, or - for standard input
    #[arg(value_name = "MONOID|FILE")]
    first: PathBuf,
    /// The dimension
    #[arg(requires = "file")]
    n: Option<usize>,
    /// A file of one matrix or many, or - for standard input
    #[arg(conflicts_with_all = ["kind", "dimension", "first_point", "line_breaks"])]
    file: Option<PathBuf>,
    #[command(flatten)]
    hints: Hints,
}

impl Command {
    pub fn run(self) -> Result<Status> {
        let digest = match self.n.zip(self.file.as_deref()) {
            Some((n, file)) => self.of_matrices(n, file)?,
            None => {
                let (kind, elements) = elements::read(&self.first, &self.hints)?;
                semigroup::digest(kind, &elements)
            }
        };
        writeln!(io::stdout(), "{digest}")?;
        Ok(Status::Success)
    }

    fn of_matrices(&self, n: usize, file: &Path) -> Result<String> {
        let family = family_of(&self.first)?;
        let monoid =
            Monoid { family, n, threshold: self.hints.threshold, modulus: self.hints.modulus };
        monoid::validate(&monoid)?;
        let mut digest = MatricesDigest::default();
        formats::for_each_matrix(file, &monoid, &mut |matrix| {
            digest.push(&matrix);
            Ok(())
        })?;
        Ok(digest.hash())
    }
}
