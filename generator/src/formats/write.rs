//! Writes a list of matrices for people and for other tools, one matrix at a time.

use super::semiring::Semiring;
use super::{bmat8, entry_text};
use anyhow::{Result, ensure};
use matcert_certificates::{INFINITE, Matrix, Monoid, Shard, Split};
use std::io::{self, Write};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// A matrix to a paragraph, and a row to a line
    Text,
    /// An object with the monoid, its rank, the bundle's hash and the generators
    Json,
    /// A file for GAP's Read, which sets `gens`
    Gap,
    /// A file for ReadGenerators in GAP's Semigroups package
    Pickle,
    /// An integer to a line, for libsemigroups' BMat8
    Bmat8,
    /// A pmatrix for each generator
    Latex,
}

impl Format {
    /// Refuses a monoid whose matrices the format's own tool could not take.
    pub fn admit(self, monoid: &Monoid) -> Result<()> {
        let (semiring, limit) = (Semiring::of(monoid), bmat8::MAX_DIMENSION);
        let fits = semiring == Semiring::Boolean && monoid.n <= limit;
        ensure!(
            self != Format::Bmat8 || fits,
            "bmat8 holds only boolean matrices, to dimension {limit}"
        );
        let for_gap = matches!(self, Format::Gap | Format::Pickle);
        ensure!(
            !for_gap || semiring.threshold() != Some(0),
            "GAP has no matrices with threshold 0"
        );
        Ok(())
    }
}

/// What a list is, for the formats that have room to say so.
pub struct Heading<'a> {
    pub monoid: Monoid,
    /// The number of generators: the rank or, for `zmod`, the rank relative to the units.
    pub rank: u64,
    /// The hash of the bundle that proves it.
    pub bundle: &'a str,
}

pub struct ListWriter<W> {
    out: W,
    format: Format,
    monoid: Monoid,
    written: u64,
    /// The current matrix: one write for each is much faster than one for each entry.
    bytes: Vec<u8>,
}

impl<W: Write> ListWriter<W> {
    pub fn new(out: W, format: Format, heading: &Heading) -> Result<ListWriter<W>> {
        let &Heading { monoid, rank, bundle } = heading;
        let (key, relative) = match monoid.modulus {
            Some(_) => ("relative_rank", ", relative to its units"),
            None => ("rank", ""),
        };
        let title = format!("A minimal generating set of {monoid}{relative}.");
        let source = format!("Proved by the bundle {bundle}.");
        let fields = format!("\"{key}\": {rank},\n  \"bundle\": \"{bundle}\"");
        ListWriter::start(out, format, monoid, [&title, &source], &fields)
    }

    /// For one shard's part of a set, whose prime leaves have this digest.
    pub fn part(out: W, format: Format, shard: &Shard, leaves: &str) -> Result<ListWriter<W>> {
        let Shard { monoid, split: Split { depth, shards }, index } = *shard;
        let title = format!("Only a part of a minimal generating set: {shard}.");
        let source = format!("Its prime leaves have the digest {leaves}.");
        let fields = format!(
            r#""part": {{"shard": {index}, "shards": {shards}, "depth": {depth}, "leaves": "{leaves}"}}"#
        );
        ListWriter::start(out, format, monoid, [&title, &source], &fields)
    }

    /// Writes what the list is: as two lines of comment, or as some fields of JSON.
    pub fn start(
        mut out: W,
        format: Format,
        monoid: Monoid,
        [title, source]: [&str; 2],
        fields: &str,
    ) -> Result<ListWriter<W>> {
        format.admit(&monoid)?;
        match format {
            Format::Json => {
                let monoid = serde_json::to_string(&monoid)?;
                write!(out, "{{\n  \"monoid\": {monoid},\n  {fields},\n  \"generators\": [")?;
            }
            Format::Gap => {
                let advice = "# GAP's Semigroup refuses these: use SemigroupByGenerators(gens).\n";
                let advice = if monoid.modulus.is_some() { advice } else { "" };
                write!(out, "# {title}\n# {source}\n{advice}gens := [")?;
            }
            Format::Latex => {
                writeln!(out, "% {title}\n% {source}\n% Needs amsmath.")?;
                if monoid.n > 10 {
                    writeln!(out, r"\setcounter{{MaxMatrixCols}}{{{}}}", monoid.n)?;
                }
                let size = match monoid.n {
                    ..=12 => "",
                    13..=36 => r"\tiny\arraycolsep=1.5pt",
                    _ => r"\tiny\arraycolsep=.2pt",
                };
                writeln!(out, r"\begingroup\raggedright\lineskip=4pt{size}\relax")?;
            }
            Format::Text | Format::Pickle | Format::Bmat8 => {}
        }
        Ok(ListWriter { out, format, monoid, written: 0, bytes: Vec::new() })
    }

    pub fn push(&mut self, matrix: &Matrix) -> io::Result<()> {
        self.bytes.clear();
        let (first, between) = match self.format {
            Format::Text => ("", "\n"),
            Format::Json => ("\n    ", ",\n    "),
            Format::Gap => ("\n  ", ",\n  "),
            // TeX holds a whole paragraph in its memory.
            Format::Latex if self.written.is_multiple_of(paragraph(matrix.n)) => ("", ",\n\n"),
            Format::Latex => ("", ",\n"),
            Format::Pickle | Format::Bmat8 => ("", ""),
        };
        self.put(if self.written == 0 { first } else { between });
        match self.format {
            Format::Text => self.rows(matrix, ["", " ", "\n", "\n"]),
            Format::Json => self.rows(matrix, ["[[", ", ", "], [", "]]"]),
            Format::Latex => {
                self.rows(matrix, [r"$\begin{pmatrix} ", " & ", r" \\ ", r" \end{pmatrix}$"])
            }
            Format::Gap => self.gap(matrix),
            Format::Pickle => self.pickle(matrix),
            Format::Bmat8 => writeln!(self.bytes, "{}", bmat8::to_integer(matrix))?,
        }
        self.written += 1;
        self.out.write_all(&self.bytes)
    }

    pub fn written(&self) -> u64 {
        self.written
    }

    pub fn finish(mut self) -> io::Result<()> {
        let end = match self.format {
            Format::Json => "\n  ]\n}\n",
            Format::Gap => "\n];;\n",
            Format::Latex => "\n\\par\\endgroup\n",
            _ => "",
        };
        self.out.write_all(end.as_bytes())?;
        self.out.flush()
    }

    fn put(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
    }

    fn rows(&mut self, matrix: &Matrix, [start, between_entries, between_rows, end]: [&str; 4]) {
        for (i, row) in matrix.entries.chunks(matrix.n).enumerate() {
            self.put(if i == 0 { start } else { between_rows });
            for (j, &entry) in row.iter().enumerate() {
                if j > 0 {
                    // A loop over so few bytes is faster than a call to copy them.
                    between_entries.bytes().for_each(|byte| self.bytes.push(byte));
                }
                self.entry(entry);
            }
        }
        self.put(end);
    }

    fn entry(&mut self, entry: u64) {
        match (self.format, self.monoid.modulus, entry) {
            (Format::Gap, Some(modulus), _) => self.put(&format!("ZmodnZObj({entry}, {modulus})")),
            (_, _, 0..=9) => self.bytes.push(b'0' + entry as u8),
            (format, _, _) => {
                let text = entry_text(&self.monoid, entry);
                self.put(&match format {
                    Format::Json if entry == INFINITE => format!("\"{text}\""),
                    Format::Gap => text.replace("inf", "infinity"),
                    Format::Latex => text.replace("inf", r"\infty"),
                    _ => text,
                });
            }
        }
    }

    fn gap(&mut self, matrix: &Matrix) {
        let brackets = ["[[", ", ", "], [", "]]"];
        // GAP's own matrices over Z_m, which multiply with those of GL, are plain lists.
        if self.monoid.modulus.is_some() {
            return self.rows(matrix, brackets);
        }
        let (filter, parameters) = gap_filter(&self.monoid);
        self.put(&format!("Matrix({filter}, "));
        self.rows(matrix, brackets);
        parameters.iter().for_each(|parameter| self.put(&format!(", {parameter}")));
        self.put(")");
    }

    /// A bare matrix, as in the Semigroups package's own file of 8×8 generators.
    fn pickle(&mut self, matrix: &Matrix) {
        let (filter, parameters) = gap_filter(&self.monoid);
        let is_boolean = Semiring::of(&self.monoid) == Semiring::Boolean;
        self.tagged_length("MOSRMLIS", 2);
        self.tagged_word("OPERISTR", filter);
        self.tagged_length("MLIS", matrix.n + parameters.len());
        for row in matrix.entries.chunks(matrix.n) {
            self.tagged_length("ILIS", matrix.n);
            for &entry in row {
                match entry {
                    0 if is_boolean => self.put("FALS"),
                    _ if is_boolean => self.put("TRUE"),
                    INFINITE => {
                        self.tagged_word("CYCL", &(entry_text(&self.monoid, entry) + "inity"))
                    }
                    _ => self.tagged_word("INTG", &format!("{entry:X}")),
                }
            }
        }
        parameters.iter().for_each(|number| self.tagged_word("INTG", &format!("{number:X}")));
    }

    fn tagged_length(&mut self, tag: &str, length: usize) {
        self.bytes.extend(tagged_length(tag, length));
    }

    fn tagged_word(&mut self, tag: &str, word: &str) {
        self.bytes.extend(tagged_word(tag, word));
    }
}

/// A pickle's tag, and a length after it.
pub fn tagged_length(tag: &str, length: usize) -> Vec<u8> {
    let digits = format!("{length:X}");
    [tag.as_bytes(), &[digits.len() as u8], digits.as_bytes()].concat()
}

pub fn tagged_word(tag: &str, word: &str) -> Vec<u8> {
    [&tagged_length(tag, word.len()), word.as_bytes()].concat()
}

/// How many matrices go in one paragraph of LaTeX. Sixty fill lines of two to six.
fn paragraph(n: usize) -> u64 {
    if n <= 12 { 60 } else { 2 }
}

/// The Semigroups package's name for the monoid's matrices, and the numbers that go with it.
fn gap_filter(monoid: &Monoid) -> (&'static str, Vec<u64>) {
    match Semiring::of(monoid) {
        Semiring::Boolean => ("IsBooleanMat", vec![]),
        Semiring::MinPlus(None) => ("IsMinPlusMatrix", vec![]),
        Semiring::MaxPlus(None) => ("IsMaxPlusMatrix", vec![]),
        Semiring::MinPlus(Some(threshold)) => ("IsTropicalMinPlusMatrix", vec![threshold]),
        Semiring::MaxPlus(Some(threshold)) => ("IsTropicalMaxPlusMatrix", vec![threshold]),
        // GAP cannot pickle `ZmodnZObj`, but Z_m is also the naturals with threshold 0 and period m.
        Semiring::Zmod(modulus) => ("IsNTPMatrix", vec![0, modulus]),
        Semiring::Field(_) | Semiring::Integers => unreachable!("no monoid is over these"),
    }
}
