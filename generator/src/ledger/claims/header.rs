//! From a header and the cells under it to claims. A table has a claim to a row, or one to a cell.

use super::markup::{Grid, file_name, plain};
use super::names::{Named, folded, named};
use super::row::{Evidence, Row, Table, is_path};
use crate::ledger::{number, records::Cell};
use crate::monoid::{family_name, is_tropical};
use anyhow::{Result, anyhow, bail, ensure};
use itertools::Itertools;
use matcert_certificates::Family;

/// What people and programs write in a cell that does not apply.
const BLANKS: [&str; 11] = ["", "-", "–", "—", "−", "na", "n/a", "#n/a", "nan", "none", "null"];
/// What they write for a rank that is not known.
const OPEN: [&str; 7] = ["?", "??", "???", "--", "---", "open", "unknown"];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Column {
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
    pub fn of(heading: &str) -> Option<Column> {
        Some(match folded(&plain(heading.trim_start_matches('#'))).as_str() {
            "monoid" | "family" => Column::Monoid,
            "n" | "dimension" => Column::N,
            "rank" | "claimed" | "relativerank" => Column::Rank,
            "threshold" | "t" => Column::Threshold,
            "modulus" | "m" => Column::Modulus,
            "source" => Column::Source,
            "bundle" | "hash" | "bundlehash" => Column::Bundle,
            "evidence" => Column::Evidence,
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layout {
    /// A claim to a row.
    Long,
    /// A monoid to a column.
    MonoidsAcross,
    /// A monoid to a row, and a dimension to a column.
    DimensionsAcross,
}

pub struct Header {
    pub layout: Layout,
    pub headings: Vec<String>,
    pub columns: Vec<Option<Column>>,
    /// The monoid that the command names, for a table that does not.
    given: Option<Named>,
}

impl Header {
    pub fn new(cells: &[Cell], given: Option<Named>) -> Option<Header> {
        let headings = cells.iter().map(|cell| cell.text.clone()).collect_vec();
        let mut columns = headings.iter().map(|heading| Column::of(heading)).collect_vec();
        // A column of files stands for that of monoids, and then needs no dimension.
        let lacks_monoid = given.is_none() && !columns.contains(&Some(Column::Monoid));
        let files = headings.iter().position(|heading| folded(&plain(heading)) == "file");
        let files = files.filter(|_| lacks_monoid && columns.contains(&Some(Column::Rank)));
        if let Some(at) = files {
            columns[at] = Some(Column::Monoid);
        }
        let has = |column| columns.contains(&Some(column));
        let others = headings.iter().zip(&columns).filter(|(h, c)| c.is_none() && !h.is_empty());
        let others = others.map(|(heading, _)| plain(heading)).collect_vec();
        let has_number = has(Column::N) || has(Column::Threshold) || has(Column::Modulus);
        let is_dimension = |heading: &String| dimension(heading).is_some();
        let layout = if has(Column::Rank) {
            let is_whole = has(Column::Monoid) && has(Column::N) || given.is_some() && has_number;
            (is_whole || files.is_some()).then_some(Layout::Long)?
        } else if has_number && !has(Column::Monoid) && others.iter().any(|h| named(h).is_some()) {
            Layout::MonoidsAcross
        } else if !others.is_empty() && others.iter().all(is_dimension) {
            // A corner that says `n` is about the numbers beside it, and the monoids are under it.
            let corner =
                columns.iter().position(|c| matches!(c, Some(Column::Monoid | Column::N)))?;
            columns[corner] = Some(Column::Monoid);
            Layout::DimensionsAcross
        } else {
            return None;
        };
        Some(Header { layout, headings, columns, given })
    }

    /// What an OEIS b-file leaves unsaid.
    pub fn of_sequence(given: Named) -> Header {
        let (headings, columns) =
            (vec!["n".into(), "rank".into()], vec![Some(Column::N), Some(Column::Rank)]);
        Header { layout: Layout::Long, headings, columns, given: Some(given) }
    }

    pub fn confirm(&self) -> Result<()> {
        let known = self.columns.iter().zip(&self.headings).filter(|(c, _)| c.is_some());
        if let Some((_, heading)) = known.duplicates_by(|(column, _)| **column).next() {
            bail!("the column {heading:?} repeats an earlier one");
        }
        let names = self.layout != Layout::Long || self.columns.contains(&Some(Column::Monoid));
        ensure!(!names || self.given.is_none(), "the table names its monoids: leave out --monoid");
        Ok(())
    }

    pub fn confirm_headed(&self, cells: &[Cell]) -> Result<()> {
        let headed = |at: usize| at == 0 || self.headings.get(at).is_some_and(|h| !h.is_empty());
        match (0..).zip(cells).find(|(at, cell)| !headed(*at) && !cell.text.is_empty()) {
            Some((_, cell)) => bail!("the cell {} is under no heading", excerpt(&cell.text)),
            None => Ok(()),
        }
    }

    /// Whether a table of a document is of ranks, given that it has this header on this line.
    /// Any sequence is printed under a row of dimensions, so there some row must name a monoid.
    pub fn fits(&self, grid: &Grid, line: usize) -> bool {
        let mut cells = grid.iter().filter(|(at, _)| *at >= line).flat_map(|(_, cells)| cells);
        self.layout != Layout::DimensionsAcross
            || cells.any(|cell| named(&plain(&cell.text)).is_some())
    }

    /// Whether a row is this header again.
    pub fn is_repeated(&self, cells: &[Cell]) -> bool {
        match self.layout {
            Layout::Long => {
                let own = self.headings.iter().map(|heading| Column::of(heading));
                cells.iter().map(|cell| Column::of(&cell.text)).eq(own)
            }
            _ => cells.iter().map(|cell| &cell.text).eq(&self.headings),
        }
    }

    /// Adds the claims of a row. With `decimal_comma`, a comma in a number may be a decimal one.
    pub fn read(
        &self,
        cells: &[Cell],
        line: usize,
        decimal_comma: bool,
        table: &mut Table,
    ) -> Result<()> {
        let text = |column| {
            let at = self.columns.iter().position(|&c| c == Some(column))?;
            Some(cells.get(at)?.text.as_str())
        };
        let filled = |column| text(column).map(plain).filter(|text| !text.is_empty());
        let given = |column| filled(column).filter(|text| !is_among(&BLANKS, text));
        let number = |name: &str, text: &str| {
            let number = number::parse(text, decimal_comma);
            number.map_err(|why| anyhow!("the {name} {} {why}", excerpt(text)))
        };
        let claim = |name: &str, dimension: Option<u64>, rank: Option<&str>| {
            let named = self.given.or_else(|| named(name));
            let threshold = given(Column::Threshold)
                .filter(|t| !matches!(&*folded(t), "inf" | "infinity" | "∞"));
            let threshold = threshold.map(|text| number("threshold", &text)).transpose()?;
            let modulus =
                given(Column::Modulus).map(|text| number("modulus", &text)).transpose()?;
            let n = filled(Column::N).map(|text| number("dimension", &text)).transpose()?;
            let n = agreed("dimension", n.or(dimension), named.and_then(|named| named.n))?;
            // Beside several monoids, a threshold or a modulus is for those that have one.
            let applies = |has: fn(Family) -> bool| {
                self.layout != Layout::MonoidsAcross || named.is_none_or(|named| has(named.family))
            };
            let threshold = threshold.filter(|_| applies(is_tropical));
            let modulus = modulus.filter(|_| applies(|family| family == Family::Zmod));
            let is_file = named.is_none() && is_path(name);
            ensure!(n.is_some() || is_file, "the dimension n is missing");
            let rank = plain(rank.ok_or_else(|| anyhow!("the rank is missing"))?);
            if is_among(&BLANKS, &rank) || is_among(&OPEN, &rank) {
                return Ok(None);
            }
            anyhow::Ok(Some(Row {
                line,
                family: named.map_or(name, |named| family_name(named.family)).into(),
                n: n.map(usize::try_from).transpose()?,
                threshold: agreed("threshold", threshold, named.and_then(|named| named.threshold))?,
                modulus: agreed("modulus", modulus, named.and_then(|named| named.modulus))?,
                rank: number("rank", &rank)?,
                source: text(Column::Source).filter(|text| !text.is_empty()).map(Into::into),
                bundle: given(Column::Bundle).map(|text| hash(&text)).transpose()?,
                evidence: given(Column::Evidence).map(|text| evidence(&text)).transpose()?,
            }))
        };
        let monoid = || {
            let name = self.given.map(|given| family_name(given.family).into());
            let file = text(Column::Monoid).and_then(file_name);
            name.or(file).or(filled(Column::Monoid)).ok_or_else(|| anyhow!("the monoid is missing"))
        };
        if self.layout == Layout::Long {
            let name = monoid()?;
            table.add(claim(&name, None, text(Column::Rank))?, line, &name);
        }
        let unknown =
            self.headings.iter().enumerate().filter(|&(at, _)| self.columns[at].is_none());
        for (at, heading) in unknown.filter(|(_, heading)| !heading.is_empty()) {
            let (name, cell) = (plain(heading), cells.get(at).map_or("", |cell| &cell.text));
            // A number under an unknown heading is a claim too, which will not be confirmed.
            let is_claim = || named(&name).is_some() || number("rank", &plain(cell)).is_ok();
            match self.layout {
                Layout::MonoidsAcross if is_claim() => {
                    table.add(claim(&name, None, Some(cell))?, line, &name)
                }
                Layout::DimensionsAcross => {
                    let monoid = monoid()?;
                    let row = claim(&monoid, dimension(&name), Some(cell))?;
                    table.add(row, line, &format!("{monoid} at {name}"));
                }
                _ => table.note(format!("the column {} is not used", excerpt(heading))),
            }
        }
        Ok(())
    }
}

fn is_among(words: &[&str], text: &str) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// A heading such as `3` or `n = 3`.
fn dimension(heading: &str) -> Option<u64> {
    let heading = heading.replace(' ', "");
    heading.strip_prefix("n=").unwrap_or(&heading).parse().ok()
}

/// The number that a cell or the monoid's name gives.
fn agreed(what: &str, in_cell: Option<u64>, in_name: Option<u64>) -> Result<Option<u64>> {
    if let Some((cell, name)) = in_cell.zip(in_name) {
        ensure!(cell == name, "the {what} is {cell} in the row, but {name} in the monoid's name");
    }
    Ok(in_cell.or(in_name))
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
