//! Steps through text in brackets, past spaces and comments.

use super::starts_comment;
use crate::formats::entry::{natural, quoted};
use anyhow::{Context, Error, Result, anyhow};
use std::{iter, mem};

/// Names whose arguments are part of one entry, as in `ZmodnZObj( 1, 6 )`.
const ENTRY_CALLS: [&str; 7] =
    ["Z", "0*Z", "ZmodnZObj", "ZmodpZObj", "float", "np.float64", "np.int64"];

#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    /// What has not been read.
    pub rest: &'a str,
}

impl<'a> Scanner<'a> {
    /// The next character that is no space or comment.
    pub fn peek(&mut self) -> Option<char> {
        loop {
            self.rest = self.rest.trim_start();
            if !starts_comment(self.rest) {
                return self.rest.chars().next();
            }
            self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest);
        }
    }

    /// Passes over this text, if it is next.
    pub fn eat(&mut self, text: &str) -> bool {
        self.peek();
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    pub fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { Err(self.unexpected(&format!("`{text}`"))) }
    }

    pub fn unexpected(&mut self, wanted: &str) -> Error {
        match self.peek().and(self.rest.lines().next()) {
            Some(found) => anyhow!("expected {wanted}, but found {}", quoted(found)),
            None => anyhow!("expected {wanted}, but the file ends"),
        }
    }

    /// A name or an entry; empty if neither is next.
    pub fn word(&mut self) -> &'a str {
        self.peek();
        let mut end = word_length(self.rest);
        if self.rest[end..].starts_with('(') && ENTRY_CALLS.contains(&&self.rest[..end]) {
            end = self.rest.find(')').map_or(end, |at| at + 1 + word_length(&self.rest[at + 1..]));
        }
        let (word, rest) = self.rest.split_at(end);
        self.rest = rest;
        word
    }

    pub fn number(&mut self) -> Result<u64> {
        let mut before = *self;
        natural(self.word()).ok_or_else(|| before.unexpected("a number of at most 64 bits"))
    }

    /// A string in JSON's double quotes or Python's single ones, if one is next.
    pub fn string(&mut self) -> Result<Option<String>> {
        match self.peek() {
            Some('"') => {
                let mut strings = serde_json::Deserializer::from_str(self.rest).into_iter();
                let string = strings.next().and_then(Result::ok);
                let string = string.context("a string is not closed on its line, or is damaged")?;
                self.rest = &self.rest[strings.byte_offset()..];
                Ok(Some(string))
            }
            Some('\'') => {
                let (string, rest) =
                    self.rest[1..].split_once('\'').context("a string is not closed")?;
                self.rest = rest;
                Ok(Some(string.into()))
            }
            _ => Ok(None),
        }
    }
}

fn word_length(text: &str) -> usize {
    let ends = |c: char| {
        matches!(c, '[' | ']' | '(' | ')' | '{' | '}' | ',' | ';' | ':' | '=' | '"' | '#')
            || c.is_whitespace()
    };
    text.find(ends).unwrap_or(text.len())
}

/// GAP breaks long lines with a backslash, even inside a word. Each such line end is moved on to
/// the next comma, so that the lines keep their numbers.
pub fn rejoined(text: &str) -> String {
    let mut joined = String::with_capacity(text.len());
    let mut owed = 0;
    for mut line in text.split_inclusive('\n') {
        let has_comment = line.contains(['#', '%', '/']);
        if let Some(at) = line.find(',').filter(|_| !has_comment) {
            joined += &line[..at];
            joined.extend(iter::repeat_n('\n', mem::take(&mut owed)));
            line = &line[at..];
        }
        // A comment that ends in a backslash must not swallow the next line.
        let broken = line.strip_suffix("\\\n").filter(|_| !has_comment);
        owed += usize::from(broken.is_some());
        joined += broken.unwrap_or(line);
    }
    joined
}
