//! The findings of an audit, for people, programs and papers.

use super::tabular::{self, Column};
use super::{claims::Row, findings::Finding};
use crate::formats::escape;
use anyhow::Result;
use itertools::Itertools;
use matcert_certificates::Family;
use serde::Serialize;
use std::io::Write;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    /// A table for people
    Text,
    /// One object, for programs
    Json,
    /// Tabular environments, for papers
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
    n: Option<usize>,
    threshold: Option<u64>,
    modulus: Option<u64>,
    claimed_rank: u64,
    verdict: &'static str,
    certified_rank: Option<u64>,
    bundle: Option<&'a str>,
    source: Option<&'a str>,
    reason: Option<&'a str>,
    /// Whether the ranks of this row are relative to the units.
    relative: bool,
    hint: Option<String>,
}

impl<'a> Entry<'a> {
    fn new((row, finding): (&'a Row, &'a Finding)) -> Entry<'a> {
        let (verdict, certified_rank, bundle, reason) = match finding {
            Finding::Confirmed { bundle } => ("confirmed", Some(row.rank), Some(bundle), None),
            Finding::Refuted { rank, bundle, .. } => ("refuted", Some(*rank), Some(bundle), None),
            Finding::OutOfBounds { reason, bundle, .. } => {
                ("refuted", None, Some(bundle), Some(reason.as_str()))
            }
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
            relative: row.family == "zmod",
            hint: reading(finding).or(hint(row, finding).map(String::from)),
        }
    }

    /// All that is said of a row in words.
    fn remarks(&self) -> String {
        let relative = self.relative.then_some("relative to the units");
        [relative, self.reason, self.hint.as_deref()].into_iter().flatten().join("; ")
    }
}

/// A claim about a file may be true, and the file misread.
fn reading(finding: &Finding) -> Option<String> {
    let (Finding::Refuted { reading, .. } | Finding::OutOfBounds { reading, .. }) = finding else {
        return None;
    };
    Some(format!("the file is read as {}, which matcert convert prints", reading.as_ref()?))
}

/// Where the identity is the only unit, no product of other elements gives it, and so it counts
/// towards the rank as a semigroup but not towards the rank as a monoid.
fn hint(row: &Row, finding: &Finding) -> Option<&'static str> {
    let has_one_unit = match row.monoid().ok()?.family {
        Family::Reflexive | Family::Upper | Family::Lower | Family::Gossip => true,
        Family::Zmod => false,
        _ => row.n == Some(1),
    };
    let is_one_less =
        matches!(finding, Finding::Refuted { rank, .. } if rank.checked_sub(1) == Some(row.rank));
    (has_one_unit && is_one_less).then_some(
        "hint (uncertified): the claim is the rank as a monoid, which does not count the identity",
    )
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
            numbers("n", |entry| entry.n.map(|n| n as u64)),
            numbers("threshold", |entry| entry.threshold),
            numbers("modulus", |entry| entry.modulus),
            numbers("claimed", |entry| Some(entry.claimed_rank)),
            words("verdict", |entry| Some(entry.verdict)),
            numbers("certified", |entry| entry.certified_rank),
            words("source", |entry| entry.source),
            Column {
                heading: "reason",
                numeric: false,
                cells: self.rows.iter().map(Entry::remarks).collect(),
            },
            words("bundle", |entry| entry.bundle),
        ]
    }

    /// The columns worth a reader's while.
    fn shown_columns(&self) -> Vec<Column> {
        let mut columns = self.columns();
        columns.retain(|c| c.heading != "bundle" && c.cells.iter().any(|cell| !cell.is_empty()));
        columns
    }

    /// The rank of `zmod` is not the rank in the usual sense, and a reader must be told.
    fn footnote(&self) -> Option<&'static str> {
        let relative = self.rows.iter().any(|entry| entry.relative);
        relative.then_some("Ranks of zmod are relative to the units.")
    }

    fn write_text(&self, out: &mut impl Write) -> Result<()> {
        // One long source is not to stretch every row.
        const WIDEST: usize = 40;
        let mut columns = self.shown_columns();
        columns
            .iter_mut()
            .flat_map(|c| &mut c.cells)
            .for_each(|cell| *cell = escape::terminal(cell));
        let padded = columns.iter().map(|column| {
            let cells = || [column.heading].into_iter().chain(column.cells.iter().map(|c| &**c));
            let width = column.width().min(WIDEST);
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
        let is_text = |column: &Column| matches!(column.heading, "source" | "reason");
        let (texts, columns) = self.shown_columns().into_iter().partition(is_text);
        tabular::write(out, columns, texts, self.footnote())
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
