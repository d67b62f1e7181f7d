//! The ledger: a row for each rank that a repository states.

mod cells;
mod sheet;

use crate::files::TextFile;
use anyhow::{Context, Result, bail, ensure};
use matcert_receipts::Subject;
use sheet::{Column, HEADER, Record, Sheet};
use std::fmt;
use std::path::Path;

pub struct Ledger {
    pub rows: Vec<Row>,
    file: TextFile,
    /// The cells as they are written, with a record for each row.
    sheet: Sheet,
}

pub struct Row {
    pub subject: Subject,
    pub rank: u64,
    pub evidence: Evidence,
    /// The hash of its bundle.
    pub hash: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Evidence {
    /// The bundle is kept beside the ledger.
    Committed,
    /// The bundle is made on the spot.
    Regenerated,
    /// A signed receipt for each shard is kept beside the ledger.
    Attested,
}

/// A well-formed row that names no monoid, or no possible rank. That is a failure, not wrong usage.
#[derive(Debug)]
pub struct FalseClaim;

impl fmt::Display for FalseClaim {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("no such monoid or rank")
    }
}

impl Ledger {
    pub fn read(path: &Path) -> Result<Ledger> {
        let file = TextFile::read(path)?;
        let shown = path.display();
        ensure!(!file.text.trim().is_empty(), "{shown} has no row, so nothing is verified");
        let Some(sheet) = Sheet::parse(&file.text) else {
            let found = file.text.trim_start().lines().next().unwrap_or_default();
            bail!("{shown}:1: the header must be {HEADER}, with each name once, not {found:?}");
        };
        if let Some(line) = sheet.line_of_hidden_row {
            bail!(
                "{shown}:{line}: a cell or a title holds a whole row, which would go unchecked; \
                 close each quotation mark, and put every row below the header"
            );
        }
        let mut rows: Vec<Row> = Vec::new();
        for record in &sheet.records {
            let place = format!("{shown}:{}", record.line);
            let row =
                Row::parse(&sheet, record, &path.with_file_name("")).context(place.clone())?;
            let is_new = rows.iter().all(|earlier| earlier.name() != row.name());
            ensure!(is_new, "{place}: a second row for {}", row.name());
            rows.push(row);
        }
        ensure!(!rows.is_empty(), "{shown} has no row, so nothing is verified");
        Ok(Ledger { rows, file, sheet })
    }

    pub fn require_unedited(&self) -> Result<()> {
        self.file.require_unedited()
    }

    /// Puts each row's hash into the file. A line whose hash is right already is left as it is.
    pub fn write_hashes(&self) -> Result<()> {
        let mut text = self.file.text.clone();
        // From the end, so that the positions of the earlier records still hold.
        for (row, record) in self.rows.iter().zip(&self.sheet.records).rev() {
            if let Some(hash) = &row.hash
                && self.sheet.cell(record, Column::Bundle) != hash
            {
                let line = self.sheet.line_with(record, Column::Bundle, hash)?;
                text.replace_range(record.span.clone(), &line);
            }
        }
        if text != self.file.text {
            self.file.rewrite(&text)?;
        }
        Ok(())
    }
}

impl Row {
    /// Reads a record of a ledger that lies in `folder`.
    fn parse(sheet: &Sheet, record: &Record, folder: &Path) -> Result<Row> {
        sheet.require_no_stray_cell(record)?;
        let cell = |column| sheet.cell(record, column);
        let n = cells::digits("n", cell(Column::N))?;
        let threshold = cells::digits("threshold", cell(Column::Threshold))?;
        let modulus = cells::digits("modulus", cell(Column::Modulus))?;
        let rank = cells::digits("rank", cell(Column::Rank))?;
        let evidence = cells::evidence(cell(Column::Evidence))?;
        let hash = cells::hash(cell(Column::Bundle))?;
        ensure!(!rank.is_empty(), "expected a rank, but its cell is empty");

        let (monoid, numbers) = (cell(Column::Monoid), [&n[..], &threshold, &modulus]);
        let subject = match Subject::in_folder(folder, monoid) {
            Some(file) => {
                let are_empty = numbers == ["", "", ""];
                ensure!(are_empty, "expected no n, threshold or modulus for the file {monoid:?}");
                file
            }
            None => {
                ensure!(!monoid.is_empty(), "expected a monoid or a file, but its cell is empty");
                ensure!(
                    !n.is_empty(),
                    "expected n for the monoid {monoid:?}, but its cell is empty"
                );
                Subject::named(&monoid.to_lowercase(), numbers).context(FalseClaim)?
            }
        };
        Ok(Row { subject, rank: rank.parse().context(FalseClaim)?, evidence, hash })
    }

    /// Its name in markers and macros, which is also that of its bundle.
    pub fn name(&self) -> String {
        self.subject.name()
    }

    /// Whether it has a hash, or must have one. Only a regenerated row may go without.
    pub fn needs_hash(&self) -> bool {
        self.hash.is_some() || self.evidence != Evidence::Regenerated
    }

    /// The rank, with the separator between thousands.
    pub fn figure(&self, separator: &str) -> String {
        let digits = self.rank.to_string();
        let thousands = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
        Vec::from_iter(thousands).join(separator)
    }

    /// What must be said beside the rank. Each remark starts with a space.
    pub fn remarks(&self) -> Vec<&'static str> {
        let mut remarks = Vec::new();
        if self.subject.is_relative() {
            remarks.push(" (relative to the units)");
        }
        if self.evidence == Evidence::Attested {
            remarks.push(" (attested)");
        }
        remarks
    }

    /// The figure and the remarks, as a document has them: `492,707,897 (attested)`.
    pub fn quote(&self) -> String {
        self.figure(",") + &self.remarks().concat()
    }

    /// The same as a message has them, without commas: `492707897 (attested)`.
    pub fn quote_in_digits(&self) -> String {
        self.figure("") + &self.remarks().concat()
    }
}
