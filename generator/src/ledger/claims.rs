//! Reads a table of claimed ranks. No line that could be a claim is ever passed over in silence.

use super::number;
use super::records::{self, Cell, is_space};
use crate::monoid::{self, FAMILIES};
use anyhow::{Context, Result, anyhow, bail, ensure};
use itertools::Itertools;
use matcert_certificates::{Family, Monoid};

const MOST_BYTES: usize = 4 << 20;
const DELIMITERS: [char; 5] = [',', ';', '\t', '|', ' '];
/// What people and programs write in a cell that does not apply.
const BLANKS: [&str; 11] = ["", "-", "–", "—", "−", "na", "n/a", "#n/a", "nan", "none", "null"];

pub struct Table {
    pub rows: Vec<Row>,
    /// The headings of the columns that mean nothing to an audit.
    pub unused_columns: Vec<String>,
}

/// One claimed rank.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub line: usize,
    /// The family's usual name if it has one, and otherwise the name as written.
    pub family: String,
    pub n: usize,
    pub threshold: Option<u64>,
    pub modulus: Option<u64>,
    pub rank: u64,
    pub source: Option<String>,
    /// The hash that the bundle must have.
    pub bundle: Option<String>,
    pub evidence: Option<Evidence>,
}

/// What a ledger offers for a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evidence {
    /// A bundle that is kept beside the ledger.
    Committed,
    /// A bundle that is made afresh.
    Regenerated,
    /// Signed receipts for a bundle too large to keep or to make again.
    Attested,
}

impl Row {
    pub fn monoid(&self) -> Result<Monoid> {
        let Some(family) = monoid::family_named(&self.family) else {
            bail!("unknown monoid; the names are {}", FAMILIES.iter().map(|f| f.0).join(", "));
        };
        let monoid = Monoid { family, n: self.n, threshold: self.threshold, modulus: self.modulus };
        monoid::validate(&monoid)?;
        Ok(monoid)
    }
}

/// Reads a table that has a header and at least one claim.
pub fn parse(text: &str) -> Result<Table> {
    ensure!(text.len() <= MOST_BYTES, "a table passes the limit of {} MiB", MOST_BYTES >> 20);
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    let (header, mut line, mut rest) = find_header(&text)?;
    let mut rows = Vec::new();
    while !rest.is_empty() {
        let (row, after) = header.read(rest, line).with_context(|| format!("line {line}"))?;
        rows.extend(row);
        line += rest[..rest.len() - after.len()].matches('\n').count();
        rest = after;
    }
    ensure!(!rows.is_empty(), "there is no claim below the header, so nothing is confirmed");
    let unused = header.headings.into_iter().filter(|h| !h.is_empty() && Column::of(h).is_none());
    Ok(Table { rows, unused_columns: unused.collect() })
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Column {
    Monoid,
    N,
    Rank,
    Threshold,
    Modulus,
    Source,
    Bundle,
    Evidence,
}

impl Column {
    fn of(heading: &str) -> Option<Column> {
        Some(match folded(heading.trim_start_matches('#')).as_str() {
            "monoid" | "family" => Column::Monoid,
            "n" | "dimension" => Column::N,
            "rank" | "claimed" => Column::Rank,
            "threshold" | "t" => Column::Threshold,
            "modulus" | "m" => Column::Modulus,
            "source" => Column::Source,
            "bundle" | "hash" | "bundlehash" => Column::Bundle,
            "evidence" => Column::Evidence,
            _ => return None,
        })
    }
}

struct Header {
    delimiter: char,
    headings: Vec<String>,
    columns: Vec<Option<Column>>,
}

/// The header, the number of the line after it, and the text from that line on.
fn find_header(text: &str) -> Result<(Header, usize, &str)> {
    let mut offset = 0;
    // A title such as "monoid, n and rank" gives way to a true header, so spaces are tried last.
    let lines = text.split_inclusive('\n').zip(1..).map(|(text, line)| {
        offset += text.len();
        (text, line, offset)
    });
    let lines = lines.filter(|(text, ..)| !text.chars().all(is_space)).collect_vec();
    ensure!(!lines.is_empty(), "the file is empty, so nothing is confirmed");
    let above = lines.iter().take_while(|(text, ..)| is_comment(text) || !could_be_claim(text));
    let headers = above.clone().flat_map(|&(text, line, end)| {
        let headers = DELIMITERS.into_iter().filter_map(|delimiter| Header::new(text, delimiter));
        headers.map(move |header| (header, text, line, end))
    });
    let best = headers.min_by_key(|(header, text, ..)| (is_comment(text), header.delimiter == ' '));
    let Some((header, _, line, end)) = best else {
        let needed = "a header with the columns monoid, n and rank";
        match lines.get(above.count()) {
            Some((_, line, _)) => bail!("line {line}: this claim needs {needed} above it"),
            None => bail!("no line is {needed}"),
        }
    };
    let mut known = header.columns.iter().zip(&header.headings).filter(|(c, _)| c.is_some());
    if let Some((_, heading)) = known.by_ref().duplicates_by(|(column, _)| **column).next() {
        bail!("line {line}: the column {heading:?} repeats an earlier one");
    }
    Ok((header, line + 1, &text[end..]))
}

impl Header {
    fn new(line: &str, delimiter: char) -> Option<Header> {
        let line = line.trim_start_matches(|c| c == '#' || (is_space(c) && c != '\t'));
        let (cells, _) = records::split(line, delimiter).ok()?;
        let headings = cells.into_iter().map(|cell| cell.text).collect_vec();
        let columns = headings.iter().map(|heading| Column::of(heading)).collect_vec();
        let needed = [Column::Monoid, Column::N, Column::Rank].map(Some);
        let complete = needed.iter().all(|column| columns.contains(column));
        complete.then_some(Header { delimiter, headings, columns })
    }

    /// Reads the record at the start of `text`. Gives its claim, if it is one, and what follows.
    fn read<'a>(&self, text: &'a str, line: usize) -> Result<(Option<Row>, &'a str)> {
        let (first_line, after) = text.split_once('\n').unwrap_or((text, ""));
        if is_comment(first_line) {
            // Where the first column is free text, a claim may itself start with the sign.
            let free_text = matches!(self.columns[0], None | Some(Column::Source));
            let cells = records::split(first_line, self.delimiter);
            let row = cells.and_then(|(cells, _)| self.row(&cells, line));
            ensure!(
                !(free_text && row.is_ok()),
                "this may be a comment or a claim; delete it, or quote its first cell"
            );
            return Ok((None, after));
        }
        let (cells, after) = records::split(text, self.delimiter)?;
        let mut inner_lines = cells.iter().flat_map(|cell| cell.text.lines().enumerate());
        let spans_lines = text.len() - after.len() > first_line.len() + 1;
        let swallowed = |(_, inner): (usize, &str)| {
            inner.matches(self.delimiter).count() >= 2 && could_be_claim(inner)
        };
        ensure!(
            !(spans_lines && inner_lines.any(swallowed)),
            "a quotation that opens here takes in a later line, which looks like a claim"
        );
        let is_rule = |cell: &Cell| cell.text.chars().all(|c| "-=:+`".contains(c));
        // A spreadsheet saves a comment as a row with one cell filled.
        let skipped = usize::from(is_comment(&cells[0].text) && !could_be_claim(&cells[0].text));
        let columns = cells.iter().map(|cell| Column::of(&cell.text));
        if cells[skipped..].iter().all(is_rule) || columns.eq(self.columns.iter().copied()) {
            return Ok((None, after));
        }
        Ok((Some(self.row(&cells, line)?), after))
    }

    fn row(&self, cells: &[Cell], line: usize) -> Result<Row> {
        self.confirm_alignment(cells)?;
        let text = |column| {
            let at = self.columns.iter().position(|&c| c == Some(column))?;
            Some(cells.get(at)?.text.as_str()).filter(|text| !text.is_empty())
        };
        let given = |column| text(column).filter(|t| !BLANKS.contains(&t.to_lowercase().as_str()));
        let number = |name: &str, text: &str| {
            let number = number::parse(text, self.delimiter != ',');
            number.map_err(|why| anyhow!("the {name} {} {why}", excerpt(text)))
        };
        let needed =
            |column, name: &str| text(column).ok_or_else(|| anyhow!("the {name} is missing"));
        let name = needed(Column::Monoid, "monoid")?;
        let threshold =
            given(Column::Threshold).filter(|t| !matches!(&*folded(t), "inf" | "infinity" | "∞"));
        Ok(Row {
            line,
            family: family_called(name).map_or(name, |known| monoid::family_name(known)).into(),
            n: number("dimension", needed(Column::N, "dimension n")?)?.try_into()?,
            threshold: threshold.map(|text| number("threshold", text)).transpose()?,
            modulus: given(Column::Modulus).map(|text| number("modulus", text)).transpose()?,
            rank: number("rank", needed(Column::Rank, "rank")?)?,
            source: text(Column::Source).map(Into::into),
            bundle: given(Column::Bundle).map(hash).transpose()?,
            evidence: given(Column::Evidence).map(evidence).transpose()?,
        })
    }

    /// Refuses a row in which an unquoted delimiter may have split a cell, as in `459,153`.
    fn confirm_alignment(&self, cells: &[Cell]) -> Result<()> {
        let headed = |at: usize| at == 0 || self.headings.get(at).is_some_and(|h| !h.is_empty());
        if let Some((_, cell)) = (0..).zip(cells).find(|(at, c)| !headed(*at) && !c.text.is_empty())
        {
            let (text, delimiter) = (excerpt(&cell.text), self.delimiter);
            bail!("the cell {text} is under no heading; quote any cell that holds {delimiter:?}");
        }
        let is_digits = |cell: &Cell| !cell.quoted && number::is_digits(&cell.text);
        let columns = self.columns.iter().zip(&self.headings);
        for (((column, _), left), ((next, heading), right)) in columns.zip(cells).tuple_windows() {
            let number = matches!(column, Some(Column::Rank | Column::Threshold | Column::Modulus));
            let prose = *next == Some(Column::Source)
                || ["note", "comment", "remark"].iter().any(|w| folded(heading).starts_with(w));
            let grouped = left.text.len() <= 3 && right.text.len() == 3;
            let may_split = matches!(self.delimiter, ',' | ' ') && number && prose && grouped;
            ensure!(
                !(may_split && is_digits(left) && is_digits(right)),
                "{}{}{} may be one number or two cells; quote the number",
                left.text,
                self.delimiter,
                right.text
            );
        }
        Ok(())
    }
}

fn is_comment(line: &str) -> bool {
    let line = line.trim_start_matches(is_space);
    line.starts_with(['#', '%']) || line.starts_with("//")
}

/// Whether the line has a family's name and two numbers, each as a cell of its own.
fn could_be_claim(line: &str) -> bool {
    DELIMITERS.into_iter().any(|delimiter| {
        let cells = line.split(delimiter).map(|c| c.trim_matches(|c| is_space(c) || c == '"'));
        let cells = cells.filter(|cell| !cell.is_empty());
        // Any title has words and spaces, so there the name must come first, and the numbers next.
        let cells = cells.take(if delimiter == ' ' { 3 } else { usize::MAX });
        let numbers = cells.clone().filter(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
        numbers.count() >= 2 && cells.into_iter().any(|cell| family_called(cell).is_some())
    })
}

/// A name without its case, spaces, dashes and underscores.
fn folded(name: &str) -> String {
    let kept = name
        .trim_end_matches('.')
        .chars()
        .map(number::narrow)
        .filter(|&c| !is_space(c) && !"-_‐‑–—−".contains(c));
    kept.flat_map(char::to_lowercase).collect()
}

fn family_called(name: &str) -> Option<Family> {
    let name = folded(name);
    let is_called = |known: &str| known.chars().filter(|&c| c != '-').eq(name.chars());
    FAMILIES.into_iter().find(|(known, _)| is_called(known)).map(|(_, family)| family)
}

fn hash(text: &str) -> Result<String> {
    let is_hash = text.len() == 64 && text.bytes().all(|byte| byte.is_ascii_hexdigit());
    ensure!(is_hash, "the bundle hash {} is not 64 hexadecimal digits", excerpt(text));
    Ok(text.to_ascii_lowercase())
}

fn evidence(text: &str) -> Result<Evidence> {
    match folded(text).as_str() {
        "committed" => Ok(Evidence::Committed),
        "regenerated" => Ok(Evidence::Regenerated),
        "attested" => Ok(Evidence::Attested),
        _ => bail!("the evidence {} is not committed, regenerated or attested", excerpt(text)),
    }
}

/// Enough of a cell to find it by.
fn excerpt(text: &str) -> String {
    let cut = text.char_indices().nth(70).map(|(at, _)| format!("{:?}...", &text[..at]));
    cut.unwrap_or_else(|| format!("{text:?}"))
}

#[cfg(test)]
mod tests;
