//! Matrices as text. The first line that is no comment or title tells the form.

mod brackets;
mod calls;
mod cells;
mod latex;
mod scanner;
mod table;

use super::collector::Collector;
use super::entry::{Entry, SPREADSHEET_ERRORS};
use anyhow::Result;

/// More lines of prose than this are no title.
const MAX_TITLE: usize = 10;

pub fn read(mut text: String, collector: &mut Collector) -> Result<()> {
    // Web pages leave these in what is copied from them.
    if text.contains('\u{200b}') {
        text = text.replace('\u{200b}', "");
    }
    if latex::is_latex(&text) {
        return latex::read(&text, collector);
    }
    let (mut start, mut skipped) = (0, 0);
    let mut title = Vec::new();
    for line in text.split_inclusive('\n') {
        let content = uncommented(line);
        if brackets::opens(content) {
            note_title(&title, collector);
            return brackets::read(&text[start..], skipped, collector);
        }
        if !content.chars().all(is_padding) && !is_label(content) {
            if title.len() == MAX_TITLE || !is_title(content, collector.n) {
                break;
            }
            title.push(skipped + 1);
        }
        start += line.len();
        skipped += 1;
    }
    note_title(&title, collector);
    table::read(&text[start..], skipped, collector)
}

fn note_title(lines: &[usize], collector: &mut Collector) {
    collector.notes.extend(match lines {
        [] => None,
        [line] => Some(format!("line {line} is taken for a title")),
        [first, .., last] => Some(format!("lines {first} to {last} are taken for a title")),
    });
}

/// What a spreadsheet writes around cells, and all that it writes for an empty row.
fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | '"' | '|')
}

/// A Markdown fence counts as a comment, for text that was pasted from a chat or a README.
fn starts_comment(text: &str) -> bool {
    let marked = text.starts_with(['#', '%']) || text.starts_with("//") || text.starts_with("```");
    marked && !SPREADSHEET_ERRORS.iter().any(|error| text.starts_with(error))
}

/// A line, trimmed. A comment follows a space: `50%` is a bad entry.
fn uncommented(line: &str) -> &str {
    let mut after_space = true;
    for (at, byte) in line.bytes().enumerate() {
        if after_space && matches!(byte, b'#' | b'%' | b'/' | b'`') && starts_comment(&line[at..]) {
            return line[..at].trim();
        }
        after_space = byte.is_ascii_whitespace();
    }
    line.trim()
}

/// What follows `name =`, `name :=` or `name:`, if the text starts so.
fn after_label(text: &str) -> Option<&str> {
    let is_part = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\'' | ' ');
    let rest = text.strip_prefix(char::is_alphabetic)?.trim_start_matches(is_part);
    let name = &text[..text.len() - rest.len()];
    let is_row = name.split(' ').next().and_then(Entry::parse).is_some();
    [":=", "=", ":"].iter().find_map(|sign| rest.strip_prefix(sign)).filter(|_| !is_row)
}

/// A line such as `A =` or `Matrix 2:`, which names what follows.
fn is_label(line: &str) -> bool {
    after_label(line) == Some("") && !brackets::opens(line)
}

/// Prose, or a header of column names; not a row with one word mistyped, or with a name beside it.
fn is_title(line: &str, n: Option<usize>) -> bool {
    let words = || line.split(is_padding).filter(|word| !word.is_empty()).take(2000);
    let is_prose = |word: &&str| {
        let (letters, digits) = (word.matches(char::is_alphabetic), word.matches(char::is_numeric));
        let (letters, digits) = (letters.take(3).count(), digits.take(3).count());
        // `O110` is a row with a slip in it, and `V12` is the name of a column.
        letters > 0 && (digits < 3 || letters == 3) && Entry::parse(word).is_none()
    };
    let prose = words().filter(is_prose).count();
    let entries = words().filter_map(Entry::parse).count();
    let worded = prose >= 2 || entries <= 1 && words().next().is_some_and(|word| is_prose(&word));
    let is_row = cells::cells(line).is_ok_and(|cells| {
        let is_delimited = line.contains([',', ';', '\t', '|']);
        let has_entry = cells.words.iter().any(|word| Entry::parse(word).is_some());
        is_delimited && has_entry && Some(cells.words.len()) == n
    });
    // A name with no `=` or `:` after it must not take its matrix away with it.
    let starts = line.match_indices(' ').take(20).map(|(at, _)| &line[at + 1..]);
    let mut parts = [line].into_iter().chain(starts).chain(words());
    let holds_matrix = parts.any(|part| cells::whole_matrix(part, true).is_some());
    worded && !is_row && !line.starts_with('<') && !holds_matrix
}
