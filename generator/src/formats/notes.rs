//! What the user is told of a reading: each line that was skipped, and each choice that was made.

use super::entry::quoted;
use anyhow::{Result, bail};
use itertools::Itertools;
use std::collections::BTreeMap;

/// The only things that a reader may leave unread, as it says so.
pub const TITLE: &str = "{lines} {are} taken for a title";
pub const HEADING: &str = "{lines} {are} skipped as a heading";
pub const HEADER: &str = "{lines} {are} taken for the names of the columns";
pub const PROSE: &str = "the text on {lines} is skipped";
pub const QUERY: &str = "a query is skipped on {lines}";
pub const SESSION: &str = "{lines} of the transcript {are} skipped";
pub const COMMENTED_MATRIX: &str = "a matrix in a comment is skipped on {lines}";
pub const COMMENT: &str = "a comment is skipped on {lines}";

#[derive(Default)]
pub struct Notes {
    skipped: BTreeMap<&'static str, Lines>,
    fields: Vec<String>,
    remarks: Vec<String>,
    /// The first thing that was skipped or read for matrices' sake, but may mean more among maps.
    doubt: Option<String>,
    /// Entries in prose: a line, how many, and whether they stand among the values.
    passed: Vec<(u32, usize, bool)>,
}

impl Notes {
    pub fn skip(&mut self, what: &'static str, line: u32) {
        self.skipped.entry(what).or_default().add(line as usize);
    }

    pub fn doubt(&mut self, line: u32, why: &str) {
        self.doubt.get_or_insert_with(|| format!("line {line}: {why}"));
    }

    pub fn confirm_no_doubt(&self) -> Result<()> {
        self.doubt.as_ref().map_or(Ok(()), |doubt| bail!("{doubt}"))
    }

    pub fn pass_entries(&mut self, line: u32, count: usize, is_among_values: bool) {
        self.passed.extend((count > 0).then_some((line, count, is_among_values)));
    }

    /// Once the size of an element is known, confirms that the prose hides none, nor a row.
    pub fn confirm_no_element(&self, rows: usize, columns: usize) -> Result<()> {
        let hides = |&&(_, count, is_among): &&(_, usize, bool)| {
            count >= columns * if is_among { 1 } else { rows }
        };
        let Some((line, ..)) = self.passed.iter().find(hides) else { return Ok(()) };
        bail!(
            "line {line}: this line ends a block that has the shape of a matrix or a map, but has \
             words that are not entries: write entries alone, or make it a comment with #"
        )
    }

    /// Names a field of an object that is not read, or ends a long list of such with `…`.
    pub fn skip_field(&mut self, key: &str) {
        let name = if self.fields.len() < 20 { quoted(key) } else { "…".into() };
        if !self.fields.contains(&name) {
            self.fields.push(name);
        }
    }

    /// A remark is made once, however often its cause is met.
    pub fn remark(&mut self, remark: &str) {
        if !self.remarks.iter().any(|made| made == remark) {
            self.remarks.push(remark.into());
        }
    }

    pub fn all(&self) -> impl Iterator<Item = String> {
        let sentence = |(what, lines): (&&str, &Lines)| {
            let (are, lines) = (if lines.count == 1 { "is" } else { "are" }, lines.to_string());
            what.replace("{are}", are).replace("{lines}", &lines)
        };
        let fields = format!("these fields are skipped: {}", self.fields.join(", "));
        let fields = Some(fields).filter(|_| !self.fields.is_empty());
        self.skipped.iter().map(sentence).chain(fields).chain(self.remarks.iter().cloned())
    }

    /// The notes to add to an error: a row that was taken for a title may be its true cause.
    pub fn beside_error(&mut self) -> String {
        self.skipped.remove(COMMENT);
        self.all().map(|note| format!(" ({note})")).collect()
    }
}

/// Line numbers, of which the first few runs are shown.
#[derive(Default)]
struct Lines {
    runs: Vec<(usize, usize)>,
    last: usize,
    count: usize,
}

impl Lines {
    fn add(&mut self, line: usize) {
        if line <= self.last {
            return;
        }
        self.last = line;
        self.count += 1;
        let has_room = self.runs.len() < 6;
        match self.runs.last_mut() {
            Some((_, end)) if *end + 1 == line => *end = line,
            _ if has_room => self.runs.push((line, line)),
            _ => {}
        }
    }
}

impl std::fmt::Display for Lines {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let run =
            |&(a, b): &(usize, usize)| if a == b { a.to_string() } else { format!("{a} to {b}") };
        let plural = if self.count == 1 { "" } else { "s" };
        write!(out, "line{plural} {}", self.runs.iter().map(run).format(", "))?;
        match self.count - self.runs.iter().map(|(a, b)| b - a + 1).sum::<usize>() {
            0 => Ok(()),
            more => write!(out, " and {more} more"),
        }
    }
}
