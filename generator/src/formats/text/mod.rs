//! From text to terms.
//!
//! Each line starts one of three things. Code, in any language, goes through [`tokens`] and
//! [`parser`]. Bare numbers go through [`table`]. Anything else must be plainly [`prose`], and is
//! reported as skipped. What is none of these is refused, and so is a layout with two readings.

mod cells;
mod drawn;
mod latex;
mod layout;
mod lines;
mod objects;
mod packed;
mod parser;
mod prose;
mod script;
mod table;
mod tokens;
mod transcript;
mod variables;
mod wrapping;

pub use variables::Variables;

use super::file::File;
use super::hints::Hints;
use super::limits::{self, within};
use super::term::{Arena, Term};
use anyhow::Result;
use lines::Passage;
use parser::Parser;
use tokens::Tokens;

pub fn read(mut source: String, file: &mut File) -> Result<()> {
    within(least_entries(&source), limits::ENTRIES, "entries")?;
    let is_tex = latex::is_latex(&source);
    lines::remove_comments(&mut source, is_tex, &mut file.notes);
    if is_tex {
        return latex::read(file.arena.keep(source), file);
    }
    let text = file.arena.keep(lines::rejoined(source));
    if transcript::is_transcript(text) {
        transcript::read(text, file)?;
    } else {
        script::read(Passage { text, line: 1 }, file)?;
    }
    file.variables.confirm_gathered(&file.values)
}

/// Counts the numbers in a long text far faster than they could be read.
fn least_entries(text: &str) -> usize {
    let bytes = if text.len() > limits::ENTRIES { text.as_bytes() } else { &[0] };
    let starts_number = |(&before, byte): (&u8, &u8)| {
        byte.is_ascii_digit() & !before.is_ascii_digit() & (before != b'.') & (before != b'+')
    };
    bytes.iter().zip(&bytes[1..]).map(|pair| usize::from(starts_number(pair))).sum()
}

/// The term that a pickle spells out at this byte.
pub fn term<'a>(text: &'a str, arena: &'a Arena, place: u32) -> Result<Term<'a>> {
    let (tokens, file) =
        (Tokens::new(Passage { text, line: place }), &mut File::new(arena, Hints::default()));
    Parser { tokens, file }.whole(0)
}
