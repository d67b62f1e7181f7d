//! Which cells of a table are entries, and which are the header, the index and the margins that
//! pandas, R, spreadsheets and people set around them.
//!
//! Each layout that the first line and the first column allow is tried. One is taken if it is the
//! only one whose entries fit, or if the header marks it.

use super::cells;
use crate::formats::entry::{is_entry, is_undefined, natural};
use crate::formats::file::File;
use crate::formats::hints::{Hints, Sort};
use crate::formats::names::is_among;
use crate::formats::notes;
use crate::formats::term::{Arena, List, Term};
use anyhow::{Result, bail, ensure};
use itertools::Itertools;
use std::ops::Range;

/// What people and pandas call an index.
const INDEX_NAMES: &str = "index id idx no no. name label row unnamed:0";

#[derive(Default)]
pub struct Table<'a> {
    pub rows: Vec<List<'a>>,
    /// These are of the first line, which may have been noted as prose already.
    pub is_noted: bool,
    pub is_indented: bool,
    pub is_delimited: bool,
    pub is_underlined: bool,
}

/// Whether there is a header, and how many columns name or number the rows.
type Layout = (bool, usize);

impl<'a> Table<'a> {
    pub fn push(&mut self, cells: &[&'a str], line: u32, arena: &'a Arena) -> Result<()> {
        self.rows.extend(cells::row_term(cells, arena, line)?.list());
        arena.charge(size_of::<List>())
    }

    /// Adds the rows of entries to a file's values.
    pub fn give(self, file: &mut File<'a>) -> Result<()> {
        let (hints, Some(line)) = (file.hints, self.rows.first().map(|top| top.place)) else {
            return Ok(());
        };
        let layouts = self.layouts(&hints)?;
        let fits =
            |layout: &&Layout| layouts.len() == 1 || fits(&self.entries(**layout, &hints), &hints);
        let fitting = layouts.iter().filter(fits).collect_vec();
        let layout = match fitting[..] {
            [&only] => only,
            [.., &(true, index)] if self.is_underlined => (true, index),
            [&(_, 0), .., &(_, 1..)] if hints.are_maps() => {
                let n = extent(&self.rows).len();
                bail!(
                    "line {line} may be a data frame's header or start its index, or hold images: \
                     give --degree {} or --degree {n}",
                    n - 1
                )
            }
            _ => {
                let what = if hints.are_maps() { "the identity" } else { "a row" };
                let remark = format!("line {line} is read as {what}; if it is a header, remove it");
                let plainest = *fitting.first().copied().unwrap_or(&layouts[0]);
                let may_be_header = !plainest.0 && layouts.iter().any(|layout| layout.0);
                may_be_header.then(|| file.notes.remark(&remark));
                plainest
            }
        };
        (layout.0 && !self.is_noted).then(|| file.notes.skip(notes::HEADER, line));
        (layout.1 > 0)
            .then(|| file.notes.remark("the first column is taken for the names of the rows"));
        let mut rows = self.entries(layout, &hints);
        if !hints.is_partial() || !empty_rows_are_maps(&rows, file)? {
            rows.retain(|&row| !extent(&[row]).is_empty());
        }
        rows.into_iter().try_for_each(|row| file.push(Term::List(row)))
    }

    /// The columns that have a filled cell below any header. Where a point may have no image, the
    /// header shows how many there are.
    fn columns(&self, has_header: bool, hints: &Hints) -> Range<usize> {
        let filled = extent(&self.rows[usize::from(has_header && !hints.is_partial())..]);
        if filled.is_empty() { 0..self.rows[0].len() } else { filled }
    }

    /// The rows that a layout leaves. A header may stand again above each matrix.
    fn entries(&self, (has_header, index): Layout, hints: &Hints) -> Vec<List<'a>> {
        let (top, columns) = (self.rows[0], self.columns(has_header, hints));
        let is_no_row = index > 0 || exceeds(top, hints);
        let is_header = |at: usize, row: List| {
            (at == 0 || !hints.are_maps() && (is_no_row || at.is_multiple_of(columns.len() + 1)))
                && row.iter().map(spelling).eq(top.iter().map(spelling))
        };
        let rows =
            self.rows.iter().enumerate().filter(|&(at, &row)| !has_header || !is_header(at, row));
        let end = |row: List| if hints.is_partial() { columns.end } else { extent(&[row]).end };
        rows.map(|(_, &row)| row.slice(columns.start + index..end(row))).collect()
    }

    /// The layouts that the first line and the first column allow, the plainest first.
    fn layouts(&self, hints: &Hints) -> Result<Vec<Layout>> {
        let (top, height, own) = (self.rows[0], self.rows.len(), extent(&self.rows[..1]));
        let columns = self.columns(height > 1, hints);
        let advice = "remove it, or write 0 where a point has no image";
        ensure!(columns.start == 0 || !hints.is_partial(), "the first column is empty: {advice}");
        let mut heads = top.slice(own.clone()).iter().map(spelling).collect_vec();
        let is_worded = cells::are_names(&heads);
        // The corner above an index may be an empty cell, or only space.
        let has_corner = own.start > columns.start;
        if heads.len() + 1 == columns.len()
            && (has_corner || self.is_indented && top.len() == heads.len())
        {
            heads.insert(0, String::new());
        }
        let has_gap =
            top.slice(own.start..columns.end).iter().any(|cell| matches!(cell, Term::Word("")));
        let is_nameless =
            is_worded && has_gap && heads.len() + 1 >= columns.len() && hints.are_maps();
        ensure!(!is_nameless, "line {}: a column has no name; an index must come first", top.place);
        let first = column(&self.rows, columns.start);
        let is_full = height > 1 && heads.len() == columns.len();
        let may_head = is_full
            && (is_worded || !is_entry(&heads[0]) && counts(&heads[1..]) && heads.len() > 1);
        let is_numbered = may_head && is_numbered(&first[1..]);
        let is_index = |head: &&String| match head.to_lowercase().replace(' ', "").as_str() {
            "" => has_corner || is_numbered,
            name => is_among(INDEX_NAMES, name) && (self.is_delimited || is_numbered),
        };
        let is_odd_one =
            may_head && is_series(&heads[1..]) && !is_series(&heads) && heads.len() > 2;
        let marked = if may_head {
            heads.iter().take_while(is_index).count().max(is_odd_one.into())
        } else {
            0
        };
        let heads_each = self.is_delimited && height.is_multiple_of(heads.len() + 1);
        let allows = |&layout: &Layout| match layout {
            (false, _) if is_worded => false,
            (false, 0) => true,
            (false, 1) => height > 1 && (are_names(&first) || hints.are_maps() && counts(&first)),
            (true, index) if marked > 0 => index == marked,
            (true, 0) if !is_worded => {
                is_full && counts(&heads) && (hints.are_maps() || heads_each || exceeds(top, hints))
            }
            (true, 0) => true,
            (true, 1) => {
                is_worded && are_names(&first[1..])
                    || may_head && !is_series(&heads) && (is_numbered || heads[0].is_empty())
            }
            _ => false,
        };
        // The names of the columns, in another order, would permute a matrix.
        let is_permuted = |index: &[String]| {
            index != &heads[1..] && index.iter().all(|name| heads.contains(name))
        };
        let permutes =
            marked == 1 && !hints.are_maps() && first.get(1..heads.len()).is_some_and(is_permuted);
        ensure!(
            !permutes,
            "line {}: if the rows have names, they must be in the columns' order",
            top.place
        );
        let layouts =
            [(false, 0), (true, 0), (false, 1), (true, 1), (true, 2)].into_iter().filter(allows);
        Ok(layouts.pad_using(1, |_| (true, 0)).collect())
    }
}

fn exceeds(row: List, hints: &Hints) -> bool {
    row.iter().any(|cell| cell.natural() > Some(hints.greatest()))
}

/// Whether rows are maps of the command's kind, or make up whole matrices.
fn fits(rows: &[List], hints: &Hints) -> bool {
    let (n, cells) = (hints.n().unwrap_or(rows.first().map_or(0, |row| row.len())), || {
        rows.iter().flat_map(|row| row.iter())
    });
    let is_fit = |cell| match cell {
        Term::Word(word) if hints.is_partial() => is_undefined(word),
        Term::Word(word) => is_entry(word),
        _ => true,
    };
    if n == 0 || rows.iter().any(|row| row.len() != n) || !cells().all(is_fit) {
        return false;
    } else if !hints.are_maps() {
        return rows.len().is_multiple_of(n) && !rows.iter().any(|&row| exceeds(row, hints));
    }
    let first = u64::from(hints.is_partial() || cells().all(|cell| cell.natural() != Some(0)));
    let images =
        |row: &List| row.iter().filter_map(Term::natural).filter(|&x| x >= first).collect_vec();
    let may_merge = hints.kind == Some(Sort::Transformation);
    rows.iter().map(images).all(|images| {
        images.iter().all(|&x| x < first + n as u64) && (may_merge || images.iter().all_unique())
    })
}

/// A line of empty cells is the empty map. Where 0 stands for no image, it is only a blank line.
fn empty_rows_are_maps(rows: &[List], file: &mut File) -> Result<bool> {
    let (empty, others): (Vec<List>, Vec<List>) =
        rows.iter().partition(|&&row| extent(&[row]).is_empty());
    let Some(&List { place: line, .. }) = empty.first() else { return Ok(false) };
    let has = |cell| others.iter().flat_map(|row| row.iter()).map(Term::natural).contains(&cell);
    let is_map = !has(Some(0)) || has(None) || file.hints.first_point == Some(0);
    let is_blank = file.hints.first_point == Some(1) || has(Some(empty[0].len() as u64));
    ensure!(
        is_map || is_blank,
        "line {line} is the empty map if points count from 0: give --first-point"
    );
    is_map.then(|| file.notes.remark(&format!("line {line} is read as the empty map")));
    Ok(is_map)
}

/// The columns from the first that has a filled cell to the last.
fn extent(rows: &[List]) -> Range<usize> {
    let is_filled = |row: List, at: usize| !matches!(row.get(at), Some(Term::Word("")));
    let starts = rows.iter().filter_map(|&row| (0..row.len()).find(|&at| is_filled(row, at)));
    let ends = rows.iter().filter_map(|&row| (0..row.len()).rfind(|&at| is_filled(row, at)));
    starts.min().unwrap_or(0)..ends.max().map_or(0, |last| last + 1)
}

fn column(rows: &[List], at: usize) -> Vec<String> {
    rows.iter().map(|row| row.get(at).map_or(String::new(), spelling)).collect()
}

fn spelling(cell: Term) -> String {
    match cell {
        Term::Entry(entry) => entry.to_string(),
        Term::Word(word) => word.into(),
        _ => String::new(),
    }
}

fn are_names(cells: &[String]) -> bool {
    cells.iter().all(|cell| cell.contains(char::is_alphabetic) && !is_entry(cell))
}

/// Whether these are the numbers from 0 on, or from 1 on.
fn counts(cells: &[String]) -> bool {
    (0..2).any(|first| cells.iter().zip(first..).all(|(cell, k)| natural(cell) == Some(k)))
}

/// The same, but the count may start again, as it does for each of several matrices.
fn is_numbered(cells: &[String]) -> bool {
    let is_count = |run: &[String]| counts(run) && run.len() >= cells.len().min(2);
    cells.chunk_by(|_, next| *next != cells[0]).all(is_count)
}

/// As `x1, x2, x3` are, and `0, 1, 2`.
fn is_series(names: &[String]) -> bool {
    let mut stems = names.iter().map(|name| {
        name.strip_suffix(char::is_numeric).map(|rest| rest.trim_end_matches(char::is_numeric))
    });
    matches!(stems.all_equal_value(), Ok(Some(_)))
}
