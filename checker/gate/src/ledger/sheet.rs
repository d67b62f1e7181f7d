//! The layout of a ledger's file, as a person, a spreadsheet or pandas saves it.

use super::cells;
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
    /// The line of the first record, above the header or not, that [hides a row](Record::hides_a_row).
    pub line_of_hidden_row: Option<usize>,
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
        let mut all = records(text, delimiter);
        let line_of_hidden_row = all.iter().find(|record| record.hides_a_row()).map(|r| r.line);

        // Lines of title, which have a single cell each, may stand above the header.
        let header_index = all.iter().position(|record| record.filled_cells() > 1)?;
        let mut records = all.split_off(header_index + 1);
        records.retain(|record| record.filled_cells() > 0);

        let header = &all[header_index];
        let mut positions = Vec::new();
        for name in HEADER.split(',') {
            positions.push(header.only_position_of(name)?);
        }
        Some(Sheet { records, line_of_hidden_row, delimiter, positions, width: header.cells.len() })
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

    /// Whether a single cell holds what a reader would take for a whole row. A quotation mark that
    /// is left open swallows the rows below it, and a row with another delimiter passes for a title.
    fn hides_a_row(&self) -> bool {
        self.cells.iter().any(|cell| cell.split(LINE_ENDS).any(looks_like_a_row))
    }

    /// The position of the cell that holds this name, in any case, if exactly one does.
    fn only_position_of(&self, name: &str) -> Option<usize> {
        let is_named = |cell: &String| cell.trim().eq_ignore_ascii_case(name);
        let first = self.cells.iter().position(is_named)?;
        if self.cells[first + 1..].iter().any(is_named) { None } else { Some(first) }
    }
}

/// Whether delimiters of any kind cut a line into at least as many pieces as a row has cells to
/// fill, and one piece is a kind of evidence.
fn looks_like_a_row(line: &str) -> bool {
    // The monoid, n, the rank and the evidence.
    const FEWEST_CELLS: usize = 4;
    let pieces: Vec<&str> = line.split(DELIMITERS.map(char::from)).collect();
    let is_evidence = |piece: &str| cells::evidence(piece.trim_matches([' ', '"'])).is_ok();
    pieces.len() >= FEWEST_CELLS && pieces.into_iter().any(is_evidence)
}

/// Every record of a text, the title and the header included, with its place there.
fn records(text: &str, delimiter: u8) -> Vec<Record> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true);
    let mut reader = builder.from_reader(text.as_bytes());
    let mut records = Vec::new();
    let mut cells = csv::StringRecord::new();
    // Where the reader stood before the record in hand.
    let mut before = 0;
    // Where the last record started, and on which line.
    let mut last_start = 0;
    let mut line = 1;
    while reader.read_record(&mut cells).expect("a flexible reader takes any text") {
        // What the reader has passed over includes the line ends on either side of the record.
        let after = reader.position().byte() as usize;
        let start = after - text[before..after].trim_start_matches(LINE_ENDS).len();
        let end = start + text[start..after].trim_end_matches(LINE_ENDS).len();
        line += count_line_ends(&text[last_start..start]);
        let cells = cells.iter().map(String::from).collect();
        records.push(Record { line, span: start..end, cells });
        before = after;
        last_start = start;
    }
    records
}
