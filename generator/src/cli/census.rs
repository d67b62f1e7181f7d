//! `matcert census`.

use crate::paper::{self, Count};
use crate::status::Status;
use anyhow::Result;
use serde_json::{Map, Value};
use std::io::{self, Write};

/// Count the paper's other tables: Breen forms, L- and J-classes, trim classes (uncertified)
#[derive(clap::Args)]
#[command(after_help = "Examples:
  matcert census 6
  matcert census 7 --json

Every count is made for N up to 6, those of trim matrices for N = 7, and only their classes for \
N = 8.")]
pub struct Command {
    /// The dimension, from 1 to 8
    n: usize,
    /// Print one JSON object, with null for a count that is past its limit
    #[arg(long)]
    json: bool,
}

impl Command {
    pub fn run(self) -> Result<Status> {
        let (n, counts) = (self.n, paper::census(self.n)?);
        let mut out = io::stdout().lock();
        if self.json {
            let mut object = Map::new();
            object.insert("n".into(), n.into());
            object.insert("certified".into(), false.into());
            object.extend(counts.iter().map(|count| (count.key.into(), count.value.into())));
            writeln!(out, "{}", Value::Object(object))?;
            return Ok(Status::Success);
        }
        writeln!(out, "UNCERTIFIED: counts for the {n}x{n} boolean matrices")?;
        let width = counts.iter().map(|count| count.title.len()).max().unwrap_or_default();
        for Count { title, limit, value, .. } in counts {
            match value {
                Some(value) => writeln!(out, "{title:width$} {value:>10}")?,
                None => writeln!(out, "{title:width$} {:>10}  (counted up to n = {limit})", "-")?,
            }
        }
        Ok(Status::Success)
    }
}
