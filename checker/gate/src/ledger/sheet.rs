//! The layout of a ledger's file, as a person, a spreadsheet or pandas saves it.

use crate::files::count_line_ends;
use anyhow::{Result, ensure};
use std::ops::Range;

pub const HEADER: &str = "monoid,n,threshold,modulus,rank,evidence,bundle";
const DELIMITERS: [u8; 3] = *b",;\t";
const LINE_ENDS: [char; 2] = ['\r', '\n'];

/// The columns that are read, in the order of [`HEADER`].
#[derive(Clone, Copy)]
pub enum Column {
    Monoid,
    N,
    Threshold,
    Modulus,
    Rank,
    Evidence,
    Bundle,
}

pub struct Sheet {
    /// Those below the header that are not blank.
    pub records: Vec<Record>,
    delimiter: u8,
    /// Where each [`Column`] stands. Other columns, such as pandas' index, are not read.
    positions: Vec<usize>,
    /// The number of cells in the header.
    width: usize,
}

pub struct Record {
    pub line: usize,
    /// Where the text has it, less the end of its line.
    pub span: Range<usize>,
    cells: Vec<String>,
}

impl Sheet {
    /// Reads a text with whichever delimiter gives it a header.
    pub fn parse(text: &str) -> Option<Sheet> {
        DELIMITERS.into_iter().find_map(|delimiter| Sheet::parse_with(text, delimiter))
    }

    fn parse_with(text: &str, delimiter: u8) -> Option<Sheet> {
        // A title, which has a single cell, may stand above the header.
        let mut below = records(text, delimiter).into_iter().skip_while(|r| r.filled_cells() <= 1);
        let header = below.next()?;
        let positions = HEADER.split(',').map(|name| header.only_position_of(name));
        let positions = positions.collect::<Option<_>>()?;
        let records = below.filter(|record| record.filled_cells() > 0).collect();
        Some(Sheet { records, delimiter, positions, width: header.cells.len() })
    }

    /// A cell, less the spaces around it. One that a short record lacks is empty.
    pub fn cell<'a>(&self, record: &'a Record, column: Column) -> &'a str {
        record.cells.get(self.positions[column as usize]).map_or("", |cell| cell.trim())
    }

    /// A cell to the right of the header means that the others may be out of place.
    pub fn require_no_stray_cell(&self, record: &Record) -> Result<()> {
        let (width, cells) = (self.width, &record.cells);
        let fits = cells.iter().skip(width).all(|cell| cell.trim().is_empty());
        ensure!(fits, "expected {width} cells, as in the header, but found {cells:?}");
        Ok(())
    }

    /// The text of a record, with another value in one column.
    pub fn line_with(&self, record: &Record, column: Column, value: &str) -> Result<String> {
        let mut cells = record.cells.clone();
        cells.resize(cells.len().max(self.width), String::new());
        cells[self.positions[column as usize]] = value.into();
        let mut writer =
            csv::WriterBuilder::new().delimiter(self.delimiter).from_writer(Vec::new());
        writer.write_record(cells)?;
        Ok(String::from_utf8(writer.into_inner()?)?.trim_end_matches(LINE_ENDS).into())
    }
}

impl Record {
    fn filled_cells(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.trim().is_empty()).count()
    }

    /// The position of the cell that holds this name, in any case, if exactly one does.
    fn only_position_of(&self, name: &str) -> Option<usize> {
        let is_named = |cell: &String| cell.trim().eq_ignore_ascii_case(name);
        let first = self.cells.iter().position(is_named)?;
        if self.cells[first + 1..].iter().any(is_named) { None } else { Some(first) }
    }
}

fn records(text: &str, delimiter: u8) -> Vec<Record> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true);
    let mut reader = builder.from_reader(text.as_bytes());
    let mut records: Vec<Record> = Vec::new();
    let mut cells = csv::StringRecord::new();
    let mut before = 0;
    while reader.read_record(&mut cells).expect("a flexible reader takes any text") {
        // What the reader has passed over includes the line ends on either side of the record.
        let after = reader.position().byte() as usize;
        let start = after - text[before..after].trim_start_matches(LINE_ENDS).len();
        let end = start + text[start..after].trim_end_matches(LINE_ENDS).len();
        let cells = cells.iter().map(String::from).collect();
        let (last_line, last_start) = records.last().map_or((1, 0), |r| (r.line, r.span.start));
        let line = last_line + count_line_ends(&text[last_start..start]);
        records.push(Record { line, span: start..end, cells });
        before = after;
    }
    records
}
