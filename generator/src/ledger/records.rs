//! Splits delimited text into records.
//!
//! The `csv` crate never fails: an unclosed quotation mark makes it take the rest of the file for
//! one cell. Here that would drop claims unseen, so such a file is refused.

use anyhow::{Result, bail, ensure};

pub struct Cell {
    /// Without the space around it.
    pub text: String,
    pub quoted: bool,
}

/// Reads the record at the start of `text`, and returns it with the text after its last line.
pub fn split(mut text: &str, delimiter: char) -> Result<(Vec<Cell>, &str)> {
    let is_padding = |c: char| is_space(c) && c != '\n' && c != delimiter;
    let mut cells = Vec::new();
    loop {
        if delimiter == ' ' {
            text = text.trim_start_matches(' ');
        }
        text = text.trim_start_matches(is_padding);
        let (content, quoted) = match text.strip_prefix('"') {
            Some(inside) => {
                let (content, rest) = quotation(inside)?;
                text = rest.trim_start_matches(is_padding);
                (content, true)
            }
            None => {
                let (content, rest) =
                    text.split_at(text.find([delimiter, '\n']).unwrap_or(text.len()));
                text = rest;
                (content.to_owned(), false)
            }
        };
        cells.push(Cell { text: content.trim_matches(is_space).into(), quoted });
        match text.strip_prefix(delimiter) {
            Some(rest) => text = rest,
            None => {
                let ended = text.is_empty() || text.starts_with('\n');
                ensure!(
                    ended,
                    "text follows a closing quotation mark; write \"\" for a \" in a cell"
                );
                return Ok((cells, text.strip_prefix('\n').unwrap_or(text)));
            }
        }
    }
}

/// White space, and what is invisible in pasted or concatenated files.
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{1a}')
}

/// The text up to the closing quotation mark, and the text after it.
fn quotation(mut text: &str) -> Result<(String, &str)> {
    let mut content = String::new();
    loop {
        let Some((part, rest)) = text.split_once('"') else {
            bail!("a quotation mark is never closed");
        };
        content += part;
        let Some(rest) = rest.strip_prefix('"') else { return Ok((content, rest)) };
        content.push('"');
        text = rest;
    }
}
