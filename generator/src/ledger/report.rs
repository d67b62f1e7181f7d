//! The findings of an audit, for people, programs and papers.

use super::{claims::Row, findings::Finding};
use crate::formats::escape;
use anyhow::Result;
use itertools::Itertools;
use serde::Serialize;
use std::io::Write;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    /// A table for people
    Text,
    /// One object, for programs
    Json,
    /// A tabular environment, for papers
    Latex,
    /// A table for spreadsheets
    Csv,
}

pub fn write(out: &mut impl Write, format: Format, rows: &[Row], found: &[Finding]) -> Result<()> {
    let report = Report::new(rows.iter().zip(found).map(Entry::new).collect());
    match format {
        Format::Text => report.write_text(out),
        Format::Json => Ok(writeln!(out, "{}", serde_json::to_string(&report)?)?),
        Format::Latex => report.write_latex(out),
        Format::Csv => report.write_csv(out),
    }
}

#[derive(Serialize)]
struct Report<'a> {
    confirmed: usize,
    refuted: usize,
    attested: usize,
    unverified: usize,
    rows: Vec<Entry<'a>>,
}

#[derive(Serialize)]
struct Entry<'a> {
    line: usize,
    monoid: &'a str,
    n: usize,
    threshold: Option<u64>,
    modulus: Option<u64>,
    claimed_rank: u64,
    verdict: &'static str,
    certified_rank: Option<u64>,
    bundle: Option<&'a str>,
    source: Option<&'a str>,
    reason: Option<&'a str>,
}

impl<'a> Entry<'a> {
    fn new((row, finding): (&'a Row, &'a Finding)) -> Entry<'a> {
        let (verdict, certified_rank, bundle, reason) = match finding {
            Finding::Confirmed { bundle } => ("confirmed", Some(row.rank), Some(bundle), None),
            Finding::Refuted { rank, bundle } => ("refuted", Some(*rank), Some(bundle), None),
            Finding::Attested { bundle } => (
                "attested",
                None,
                Some(bundle),
                Some("signed receipts agree; no proof was checked"),
            ),
            Finding::Unverified { reason, .. } => ("unverified", None, None, Some(reason.as_str())),
        };
        Entry {
            line: row.line,
            monoid: &row.family,
            n: row.n,
            threshold: row.threshold,
            modulus: row.modulus,
            claimed_rank: row.rank,
            verdict,
            certified_rank,
            bundle: bundle.map(String::as_str),
            source: row.source.as_deref(),
            reason,
        }
    }
}

/// A column as it is shown, before any escaping.
struct Column {
    heading: &'static str,
    numeric: bool,
    cells: Vec<String>,
}

impl Report<'_> {
    fn new(rows: Vec<Entry>) -> Report {
        let count = |verdict| rows.iter().filter(|entry| entry.verdict == verdict).count();
        let [confirmed, refuted, attested, unverified] =
            ["confirmed", "refuted", "attested", "unverified"].map(count);
        Report { confirmed, refuted, attested, unverified, rows }
    }

    fn columns(&self) -> Vec<Column> {
        let numbers = |heading, cell: fn(&Entry) -> Option<u64>| {
            let cells = self.rows.iter().map(|e| cell(e).map_or(String::new(), |n| n.to_string()));
            Column { heading, numeric: true, cells: cells.collect() }
        };
        let words = |heading, cell: for<'e> fn(&'e Entry) -> Option<&'e str>| {
            let cells = self.rows.iter().map(|entry| cell(entry).unwrap_or_default().into());
            Column { heading, numeric: false, cells: cells.collect() }
        };
        vec![
            words("monoid", |entry| Some(entry.monoid)),
            numbers("n", |entry| Some(entry.n as u64)),
            numbers("threshold", |entry| entry.threshold),
            numbers("modulus", |entry| entry.modulus),
            numbers("claimed", |entry| Some(entry.claimed_rank)),
            words("verdict", |entry| Some(entry.verdict)),
            numbers("certified", |entry| entry.certified_rank),
            words("source", |entry| entry.source),
            words("reason", |entry| entry.reason),
            words("bundle", |entry| entry.bundle),
        ]
    }

    /// The columns worth a reader's while, with their cells made safe.
    fn shown_columns(&self, escape: fn(&str) -> String) -> Vec<Column> {
        let mut columns = self.columns();
        columns.retain(|c| c.heading != "bundle" && c.cells.iter().any(|cell| !cell.is_empty()));
        columns.iter_mut().flat_map(|c| &mut c.cells).for_each(|cell| *cell = escape(cell));
        columns
    }

    /// The rank of `zmod` is not the rank in the usual sense, and a reader must be told.
    fn footnote(&self) -> Option<&'static str> {
        let relative = self.rows.iter().any(|entry| entry.monoid == "zmod");
        relative.then_some("Ranks of zmod are relative to the units.")
    }

    fn write_text(&self, out: &mut impl Write) -> Result<()> {
        // One long source is not to stretch every row.
        const WIDEST: usize = 40;
        let columns = self.shown_columns(escape::terminal);
        let padded = columns.iter().map(|column| {
            let cells = || [column.heading].into_iter().chain(column.cells.iter().map(|c| &**c));
            let width = cells().map(|cell| cell.chars().count()).max().unwrap_or(0).min(WIDEST);
            let pad = |cell| match column.numeric {
                true => format!("{cell:>width$}"),
                false => format!("{cell:<width$}"),
            };
            cells().map(pad).collect_vec()
        });
        let padded = padded.collect_vec();
        for at in 0..=self.rows.len() {
            writeln!(out, "{}", padded.iter().map(|cells| &cells[at]).join("  ").trim_end())?;
        }
        writeln!(out)?;
        if let Some(footnote) = self.footnote() {
            writeln!(out, "{footnote}")?;
        }
        let Report { confirmed, refuted, attested, unverified, .. } = self;
        let attested = if *attested > 0 { format!("{attested} attested, ") } else { String::new() };
        writeln!(
            out,
            "{confirmed} confirmed, {refuted} refuted, {attested}{unverified} unverified"
        )?;
        Ok(())
    }

    fn write_latex(&self, out: &mut impl Write) -> Result<()> {
        let columns = self.shown_columns(escape::latex);
        let layout = columns.iter().map(|column| match column.heading {
            "reason" => "p{0.3\\linewidth}",
            _ if column.numeric => "r",
            _ => "l",
        });
        let headings = columns.iter().map(|c| if c.heading == "n" { "$n$" } else { c.heading });
        writeln!(out, "\\begin{{tabular}}{{{}}}", layout.format(""))?;
        writeln!(out, "  {} \\\\\n  \\hline", headings.format(" & "))?;
        for at in 0..self.rows.len() {
            writeln!(out, "  {} \\\\", columns.iter().map(|c| &c.cells[at]).format(" & "))?;
        }
        if let Some(footnote) = self.footnote() {
            writeln!(out, "  \\hline\n  \\multicolumn{{{}}}{{l}}{{{footnote}}}", columns.len())?;
        }
        Ok(writeln!(out, "\\end{{tabular}}")?)
    }

    fn write_csv(&self, out: &mut impl Write) -> Result<()> {
        let columns = self.columns();
        writeln!(out, "{}", columns.iter().map(|column| column.heading).format(","))?;
        for at in 0..self.rows.len() {
            writeln!(out, "{}", columns.iter().map(|c| escape::csv(&c.cells[at])).format(","))?;
        }
        Ok(())
    }
}
