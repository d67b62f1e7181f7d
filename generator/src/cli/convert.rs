//! `matcert convert`.

use crate::formats::elements::{self, Hints, Sort, json_element};
use crate::formats::{self, ListWriter};
use crate::status::Status;
use anyhow::Result;
use itertools::Itertools;
use matcert_certificates::Matrix;
use matcert_certificates::semigroup::{Element, Kind};
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

/// Print the elements that are read from a file, as plain JSON or GAP
#[derive(clap::Args)]
#[command(after_help = "Examples:
  matcert convert session.log
  matcert convert maps.csv --kind transformation > maps.json
  matcert convert gens.pickle.gz --format gap

The JSON needs no options to be read again, and has the same digest as the file.")]
pub struct Command {
    /// A file of elements, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    hints: Hints,
    /// The form to print
    #[arg(long, value_enum, default_value = "json")]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// An object with the kind, the degree and the elements, one to a line
    Json,
    /// A file for GAP's Read, which sets `gens`
    Gap,
}

impl Command {
    pub fn run(self) -> Result<Status> {
        let (kind, given) = elements::read(&self.file, &self.hints)?;
        let mut out = BufWriter::new(io::stdout().lock());
        match self.format {
            Format::Json => json(&mut out, kind, &given)?,
            Format::Gap => gap(&mut out, kind, &given)?,
        }
        out.flush()?;
        Ok(Status::Success)
    }
}

fn json(out: &mut impl Write, kind: Kind, given: &[Element]) -> io::Result<()> {
    let (sort, degree) = Sort::of(kind);
    write!(out, r#"{{"kind": "{}", "degree": {degree}, "#, sort.name())?;
    match kind {
        Kind::Matrices(monoid) => match (monoid.threshold, monoid.modulus) {
            (Some(threshold), _) => write!(out, r#""threshold": {threshold}, "#)?,
            (_, Some(modulus)) => write!(out, r#""modulus": {modulus}, "#)?,
            _ => {}
        },
        Kind::Bipartitions(_) => {}
        _ => write!(out, r#""first_point": 1, "#)?,
    }
    let lines = given.iter().map(|a| json_element(kind, a));
    writeln!(out, "\"generators\": [\n{}\n]}}", lines.format(",\n"))
}

fn gap(out: &mut impl Write, kind: Kind, given: &[Element]) -> Result<()> {
    let Kind::Matrices(monoid) = kind else {
        let lines = given.iter().map(|a| elements::gap(kind, a));
        return Ok(writeln!(out, "gens := [\n  {}\n];;", lines.format(",\n  "))?);
    };
    let comments = ["Written by matcert convert.", &format!("These are {kind}.")];
    let mut list = ListWriter::start(out, formats::Format::Gap, monoid, comments, "")?;
    given.iter().try_for_each(|a| list.push(&Matrix { n: monoid.n, entries: a.clone() }))?;
    Ok(list.finish()?)
}
