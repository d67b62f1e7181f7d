//! The comments that mark a number or a table as the ledger's.

use super::{Fault, prose::GITHUB};
use crate::{Pattern, files::with_line_feeds, ledger::Row, regex};
use pulldown_cmark::{Event, Options, Parser, Tag};
use regex_lite::Captures;
use std::collections::BTreeMap;
use std::ops::Range;

/// `<!-- rank full-8 -->459,154<!-- end -->`, or the same with `bundle`, on one line.
const NUMBER: &str =
    r"<!-- (?<what>rank|bundle) (?<row>[a-z0-9-]+) -->(?<inside>[^<\x00\n]*)<!-- end -->";
/// `<!-- ranks by n: full hall -->` on a line of its own.
const TABLE: &str = r"^<!-- ranks by (?<axis>n|threshold|modulus):(?<columns>(?: [a-z0-9-]+)+) -->";
/// What follows that: lines that are blank or start with `|`, and then the closing marker.
const TABLE_BODY: &str = r"(?<body>\r?\n(?:(?:\|.*)?\r?\n)*)(?<end><!-- end -->\r?$)?";
/// Anything else that looks meant for a marker.
const STRAY: &str =
    r"<!-- *(?:ranks?|bundle)[ :-]|(?i:<!\W*(?:ranks\W+by|rank\W+[a-z-]+\W*\d|end\W*>))";
static MARKER: Pattern =
    Pattern::new(|| regex(&format!("(?m){NUMBER}|{TABLE}{TABLE_BODY}|{STRAY}")));

/// A stretch of a document, and what the ledger puts there.
pub struct Quotation {
    pub range: Range<usize>,
    pub text: String,
    pub of: Quoted,
}

pub enum Quoted {
    Rank,
    Hash,
    Table,
    Macros,
}

/// The quotations in a text that has no code, in order.
pub fn find(text: &str, rows: &[Row]) -> Result<Vec<Quotation>, Fault> {
    let mut quotations = Vec::new();
    for marker in MARKER.captures_iter(text) {
        let Range { start, end } = marker.get(0).expect("group 0 is the match").range();
        // Only a `NUMBER` has the group `inside`, and only a table has `body`. The rest are `STRAY`.
        let quotation = if let Some(inside) = marker.name("inside") {
            quote_number(&marker, inside.range(), rows)
        } else if let Some(body) = marker.name("body") {
            if marker.name("end").is_none() {
                let reason = "the table above has no <!-- end -->".into();
                return Err(Fault { position: end, reason });
            }
            quote_table(&marker, body.range(), rows)
        } else {
            Err("a marker is malformed or has no partner".into())
        };
        quotations.push(quotation.map_err(|reason| Fault { position: start, reason })?);
    }
    Ok(quotations)
}

fn quote_number(marker: &Captures, range: Range<usize>, rows: &[Row]) -> Result<Quotation, String> {
    let name = &marker["row"];
    let Some(row) = rows.iter().find(|row| row.name() == name) else {
        return Err(format!("the ledger has no row for {name}"));
    };
    if &marker["what"] == "rank" {
        Ok(Quotation { range, text: row.quote(), of: Quoted::Rank })
    } else if row.needs_hash() {
        let text = format!("`{}`", row.hash.as_deref().unwrap_or_default());
        Ok(Quotation { range, text, of: Quoted::Hash })
    } else {
        Err(format!("the ledger has no hash for {name}; --refresh gives it one"))
    }
}

fn quote_table(marker: &Captures, range: Range<usize>, rows: &[Row]) -> Result<Quotation, String> {
    let columns = Vec::from_iter(marker["columns"].split_whitespace());
    let line_end = if marker["body"].starts_with('\r') { "\r\n" } else { "\n" };
    let text = table(&marker["axis"], &columns, rows)?.replace('\n', line_end);
    Ok(Quotation { range, text, of: Quoted::Table })
}

/// A table in Markdown, with a line for each value that the axis takes in some column.
fn table(axis: &str, columns: &[&str], rows: &[Row]) -> Result<String, String> {
    let mut lines: BTreeMap<u64, Vec<String>> = BTreeMap::new();
    for (position, name) in columns.iter().enumerate() {
        for (value, row) in column(axis, name, rows)? {
            let cells = lines.entry(value).or_insert_with(|| vec![String::new(); columns.len()]);
            cells[position] = row.quote();
        }
    }
    let rule = " ---: |".repeat(1 + columns.len());
    let mut text = format!("\n\n| {axis} | {} |\n|{rule}\n", columns.join(" | "));
    for (value, cells) in lines {
        text += &format!("| {value} | {} |\n", cells.join(" | "));
    }
    Ok(text + "\n")
}

/// The rows of one column, by their value on the axis. A column is named as its rows are, less the
/// part that varies: by threshold, `max-plus-2-t5` is the row 5 of the column `max-plus-2`.
fn column<'a>(axis: &str, name: &str, rows: &'a [Row]) -> Result<BTreeMap<u64, &'a Row>, String> {
    let varying_part = regex(match axis {
        "threshold" => r"-t(?<value>\d+)",
        "modulus" => r"-m(?<value>\d+)",
        _ => r"-(?<value>\d+)",
    });
    let mut column = BTreeMap::new();
    for row in rows {
        let whole = row.name();
        if let Some(part) = varying_part.captures(&whole)
            && varying_part.replace(&whole, "") == name
        {
            let value =
                part["value"].parse().map_err(|_| format!("{whole} has too large a {axis}"))?;
            if let Some(other) = column.insert(value, row) {
                return Err(format!("{} and {whole} would share a cell; rename one", other.name()));
            }
        }
    }
    if column.is_empty() {
        return Err(format!("the ledger has no ranks of {name} by {axis}"));
    }
    Ok(column)
}

/// Markdown with each `<` in code made a zero byte, so that no marker is found there. Code is what
/// CommonMark and GitHub's dialect agree on.
pub fn without_code(markdown: &str) -> String {
    let markdown = with_line_feeds(markdown);
    let in_commonmark = is_code(&markdown, Options::empty());
    let on_github = is_code(&markdown, GITHUB);
    let mut text = String::new();
    for (at, c) in markdown.char_indices() {
        let is_hidden = c == '<' && in_commonmark[at] && on_github[at];
        text.push(if is_hidden { '\0' } else { c });
    }
    text
}

/// For each byte, whether a dialect takes it for code.
fn is_code(markdown: &str, dialect: Options) -> Vec<bool> {
    let mut is_code = vec![false; markdown.len()];
    for (event, range) in Parser::new_ext(markdown, dialect).into_offset_iter() {
        if matches!(event, Event::Code(_) | Event::Start(Tag::CodeBlock(_))) {
            is_code[range].fill(true);
        }
    }
    is_code
}
