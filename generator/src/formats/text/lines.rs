//! Lines of text, and the text without its comments and the breaks that GAP has put in.

use super::prose;
use super::tokens::{Gap, Token, Tokens};
use crate::formats::entry::SPREADSHEET_ERRORS;
use crate::formats::names::{Function, function, is_operator};
use crate::formats::notes::{self, Notes};
use std::ops::Range;

/// Stands where a comment was: it is space, but leaves no line blank. No file that is read has it.
pub const FILLER: char = '\0';

/// A part of a text, with the number of its first line.
#[derive(Clone, Copy)]
pub struct Passage<'a> {
    pub text: &'a str,
    pub line: u32,
}

impl<'a> Passage<'a> {
    /// The first line, less any comment at its end, and the rest.
    pub fn split_line(self) -> Option<(&'a str, Passage<'a>)> {
        let (first, text) = self.text.split_once('\n').unwrap_or((self.text, ""));
        let first = if is_filler(first) { "\0" } else { first.trim_end_matches(FILLER) };
        (!self.text.is_empty()).then_some((first, Passage { text, line: self.line + 1 }))
    }
}

pub fn is_space(c: char) -> bool {
    c.is_whitespace() || c == FILLER
}

/// What a spreadsheet writes around cells, and all that it writes for an empty row.
pub fn is_padding(c: char) -> bool {
    is_space(c) || matches!(c, ',' | ';' | '"' | '|')
}

pub fn is_filler(line: &str) -> bool {
    line.chars().all(is_space) && line.contains(FILLER)
}

/// Whether a line has nothing to read.
pub fn is_blank(line: &str) -> bool {
    line.chars().all(is_padding) || is_rule(line)
}

/// A line of dashes, such as Markdown sets under a header.
pub fn is_rule(line: &str) -> bool {
    let dashes = ["---", "===", ":-", "-:", "|-|", "--|", "-- |"];
    line.chars().all(|c| matches!(c, '-' | '=' | ':' | '|' | '+' | ' '))
        && dashes.iter().any(|dashes| line.contains(dashes))
}

/// Fills each comment with [`FILLER`], so that every line keeps its number.
pub fn remove_comments(text: &mut String, is_tex: bool, notes: &mut Notes) {
    let last_ends = ["*)", "*/"].map(|end| text.contains(end).then(|| text.rfind(end)).flatten());
    let (mut at, mut line) = (0, 1);
    while let Some(comment) = next_comment(text, at, is_tex, last_ends) {
        line += text[at..comment.start].matches('\n').count() as u32;
        let body = &text[comment.clone()];
        let is_matrix = prose::has_matrix(body);
        let what = if is_matrix { notes::COMMENTED_MATRIX } else { notes::COMMENT };
        let breaks = body.matches('\n').count() as u32;
        if !body.starts_with('`') && body != "%" {
            (line..=line + breaks).for_each(|line| notes.skip(what, line));
        }
        let filled: String = body.bytes().map(|b| if b == b'\n' { '\n' } else { FILLER }).collect();
        (at, line) = (comment.end, line + breaks);
        text.replace_range(comment, &filled);
    }
}

/// Only lines that have a sign of a comment are cut into tokens, which tell it from a string.
fn next_comment(
    text: &str,
    mut from: usize,
    is_tex: bool,
    last_ends: [Option<usize>; 2],
) -> Option<Range<usize>> {
    loop {
        let is_sign = |byte| matches!(byte, b'#' | b'%' | b'/' | b'*' | b'`');
        let sign = from + text[from..].bytes().position(is_sign)?;
        let start = text[from..sign].rfind('\n').map_or(from, |at| from + at + 1);
        let tokens = Tokens::in_language(Passage { text: &text[start..], line: 0 }, is_tex);
        from = sign + 1;
        for token in tokens.all().take_while(|token| token.line == 0) {
            let at = start + token.start;
            let (before, rest) = text.split_at(at);
            from = from.max(start + token.end());
            let block = ["(*", "/*"].iter().position(|open| rest.starts_with(open));
            if let Some(kind) = block.filter(|&kind| !is_tex && last_ends[kind] > Some(at + 1)) {
                return rest[2..].find(["*)", "*/"][kind]).map(|end| at..at + end + 4);
            }
            if if is_tex { token.text == "%" } else { starts_comment(token, before, rest) } {
                return Some(at..at + rest.find('\n').unwrap_or(rest.len()));
            }
        }
    }
}

/// What starts a comment in one language is an operator in another, as in Python's `% 6` and
/// Mathematica's `// Transpose`. It is an operator if it has an operand on each side.
fn starts_comment(token: Token, before: &str, rest: &str) -> bool {
    if !matches!(token.text, "#" | "%" | "//" | "`") {
        return false;
    }
    let rest = &rest[token.text.len()..];
    let end = rest.char_indices().enumerate().find(|&(count, (_, c))| c == '\n' || count == 200);
    let body = end.map_or(rest, |(_, (at, _))| &rest[..at]).trim();
    let is_spaced = token.gap > Gap::None || before.is_empty() || before.ends_with('\n');
    let is_in_word = !is_spaced && before.ends_with(|c: char| c.is_alphanumeric() || c == ':');
    let previous = before.trim_end_matches([' ', '\t']);
    let follows_list = previous.ends_with([']', ')', '}']);
    let first = body.split(|c: char| !c.is_alphanumeric()).next().unwrap_or("");
    let is_one_word = !body[first.len()..].trim_start().starts_with(char::is_alphanumeric);
    let has_operand = !body.is_empty() && !body.contains(char::is_alphabetic)
        || ["m", "n", "p", "q"].contains(&body)
        || body.starts_with("*%");
    match token.text {
        // A fence of Markdown's.
        "`" => body.strip_prefix("``").is_some_and(|name| !name.contains([' ', '[', '('])),
        // `Matrix #2` numbers something.
        "#" if previous.ends_with(char::is_alphabetic) && rest.starts_with(char::is_numeric) => {
            false
        }
        "#" => !SPREADSHEET_ERRORS.iter().any(|error| rest.starts_with(&error[1..])),
        _ if is_in_word || follows_list && has_operand => false,
        "//" if is_one_word && (is_operator(first) || function(first) == Some(Function::Plain)) => {
            (previous.is_empty() || previous.ends_with('\n')) && !before.trim_end().ends_with('}')
        }
        "//" => !previous.ends_with("}}") || !is_one_word && !body.contains(['[', '&', '#', '@']),
        _ => true,
    }
}

/// GAP breaks long lines with a backslash, even inside a word. Each such line end is moved to the
/// next true one, so that the lines after it keep their numbers.
pub fn rejoined(text: String) -> String {
    if !text.contains("\\\n") {
        return text;
    }
    let (mut joined, mut owed) = (String::with_capacity(text.len()), 0);
    for line in text.split_inclusive('\n') {
        let broken = line.strip_suffix("\\\n");
        joined += broken.unwrap_or(line);
        owed += usize::from(broken.is_some());
        if broken.is_none() && line.ends_with('\n') {
            joined += &"\0\n".repeat(std::mem::take(&mut owed));
        }
    }
    joined
}
