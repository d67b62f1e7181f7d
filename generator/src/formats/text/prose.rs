//! The one judge of what is plainly prose, and so may be skipped. Prose has no grammar, so it is
//! judged by what it could hide: a list, a map, rows of numbers, or an operation.

use super::cells::is_bits;
use super::lines::{Passage, is_padding};
use super::tokens::{Class, OPENING, Tokens};
use crate::formats::entry::{Entry, is_digits, is_entry, quoted};
use crate::formats::file::File;
use crate::formats::names::{self, Function, IDENTITY, is_among, is_operator};
use crate::formats::notes;
use crate::formats::term::Term;
use anyhow::{Result, bail, ensure};
use itertools::Itertools;

/// More lines of prose together than this are no title or heading.
const MAX_LINES: usize = 10;
/// Words that people write for a map.
const ELEMENTS: &str = "id identity e i ε ι one empty zero nil ∅";

/// The lines of prose in one passage.
#[derive(Default)]
pub struct Prose<'a> {
    /// The last lines, if only comments and rules have come since, and the number of the last.
    block: Vec<&'a str>,
    line: u32,
    /// How many there have been since the last value.
    count: usize,
    /// The lines above the first value.
    titles: Vec<&'a str>,
    follows_value: bool,
    /// A word that is too short to be prose, unless it names a value that is still to come.
    name: Option<&'a str>,
}

impl<'a> Prose<'a> {
    /// The line just above, which may be the header of a table.
    pub fn above(&self) -> Option<&'a str> {
        self.block.last().copied()
    }

    /// Skips a line if it is prose. The tokens are those after any label.
    pub fn skips(&mut self, line: &'a str, tokens: Tokens, file: &mut File<'a>) -> Result<bool> {
        let (head, is_call) = (tokens.next.text, tokens.second().touches("("));
        let is_code =
            is_call || line.contains(['=', '[', '^', '*', '+', '@']) || head.contains('.');
        let is_of_value =
            is_code && line.split(|c| !is_name(c)).any(|word| file.variables.is_data(word));
        let (first, last) = (words(line).next().unwrap_or(""), words(line).last().unwrap_or(""));
        let goes_on = is_among("+ - * / @ /@ ^ . × ·", last) && last != first && first != "from";
        let may_act = self.follows_value && !self.is_heading(line.trim(), is_call);
        if holds_code(line) || is_of_value || goes_on || may_act || letters(line) == 0 {
            return Ok(false);
        }
        // Julia says what it shows.
        if let Some((rows, columns)) = first.split_once('×').filter(|(rows, _)| is_digits(rows)) {
            ensure!(
                rows == columns || !is_digits(columns),
                "a {first} array is not a square matrix"
            );
        }
        (self.count, self.line) = (self.count + 1, tokens.next.line);
        ensure!(self.count <= MAX_LINES, "more than {MAX_LINES} lines of prose follow one another");
        let is_element = is_among(ELEMENTS, &line.trim_matches(is_padding).to_lowercase());
        if is_call {
            file.notes.doubt(self.line, &names::unknown(head).to_string());
        } else if self.follows_value
            || is_element
            || has_cycle(line)
            || line.contains(":=") && !is_entry(head)
        {
            let advice = "write its images, or make it a comment with #";
            file.notes.doubt(
                self.line,
                &format!("{} is not a point, and may stand for a map: {advice}", quoted(first)),
            );
        }
        self.name = Some(first).filter(|_| self.follows_value && !has_plain_word(line));
        self.titles.extend((!self.follows_value).then_some(line));
        self.block.push(line);
        file.notes.skip(if self.follows_value { notes::HEADING } else { notes::TITLE }, self.line);
        file.push(Term::Break).map(|()| true)
    }

    /// After the first value, an operator or a line of code would change what was read. So a
    /// heading has only words, unless it is a title again with other numbers.
    fn is_heading(&self, line: &str, is_call: bool) -> bool {
        let numberless = |line: &str| line.trim().replace(char::is_numeric, "");
        let bare = words(line).map(|word| word.trim_matches(|c| "*_():.!?".contains(c)));
        let acts = |(word, next): (&str, &str)| match word {
            "=" => !is_digits(next),
            "" | "x" | "-" => words(line).count() < 3,
            _ => {
                is_operator(word)
                    || word.contains(['\\', '^', '+', '@', '/', '['])
                    || word.ends_with('\'')
            }
        };
        let is_name = words(line).count() > 1 || !self.titles.is_empty();
        let is_plain = !is_call
            && !bare.chain([""]).tuple_windows().any(acts)
            && (has_plain_word(line) || is_name);
        is_plain
            || !line.contains('=')
                && self.titles.iter().any(|title| numberless(title) == numberless(line))
    }

    /// Lines that pass for prose one by one may together be a matrix, with words beside its rows
    /// or symbols for its entries.
    pub fn end_block(&mut self, file: &mut File) {
        let (k, text) = (self.block.len(), self.block.join("\n"));
        let is_square = self.block.drain(..).all(|line| words(line).count() == k);
        let is_phrase = words(&text).all_unique() && words(&text).any(|word| letters(word) >= 3);
        let has_name =
            words(&text).filter(|word| letters(word) >= 4).counts().values().contains(&1);
        let symbols = if k > 1 && is_square && !is_phrase && !has_name { k * k } else { 0 };
        file.notes.pass_entries(
            self.line,
            symbols.max(runs(&text).iter().sum()),
            self.follows_value,
        );
    }

    pub fn meet_value(&mut self, file: &mut File) {
        if !self.block.is_empty() {
            self.end_block(file);
        }
        (self.count, self.follows_value, self.name) = (0, true, None);
    }

    pub fn end(&mut self, file: &mut File) -> Result<()> {
        self.end_block(file);
        self.name
            .map_or(Ok(()), |word| bail!("line {}: {} is not an entry", self.line, quoted(word)))
    }
}

pub fn is_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split(is_padding).filter(|word| !word.is_empty()).take(2000)
}

fn letters(word: &str) -> usize {
    word.matches(char::is_alphabetic).count()
}

/// Whether some word is too long for a symbol.
fn has_plain_word(line: &str) -> bool {
    words(line).any(|word| letters(word) >= 4 && !is_entry(word))
}

/// Whether a line is words, and not a row with a slip in it or a name before it.
pub fn is_worded(line: &str) -> bool {
    // `O110` is a row with a slip in it, and `V12` is the name of a column.
    let is_word = |word: &&str| {
        let is_lettered =
            letters(word) >= 3 || letters(word) > 0 && word.matches(char::is_numeric).count() < 3;
        is_lettered && Entry::parse(word).is_none()
    };
    let is_entry_first =
        words(line).next().is_some_and(|word| Entry::parse(word).is_some() && !word.ends_with('.'));
    match words(line).filter(is_word).count() {
        0 => false,
        1 => !is_entry_first && words(line).filter_map(Entry::parse).count() <= 1,
        _ => !words(line).all(is_entry),
    }
}

/// Whether a text may spell an element.
pub fn holds_data(text: &str) -> bool {
    holds_code(text) || has_cycle(text) || has_matrix(text)
}

/// Whether a text has a list of entries or of lists, or an element in a form that has no list.
pub fn holds_code(text: &str) -> bool {
    let starts_list = |(at, open): (usize, &str)| {
        let inside = Tokens::new(Passage { text: &text[at + open.len()..], line: 0 });
        let (first, next) = (inside.next, inside.second());
        let is_listed =
            is_entry(first.text.trim_matches(['"', '\''])) && next.class != Class::Close;
        open != "("
            && (is_listed && next.text != ".." || matches!(first.class, Class::Open | Class::End))
    };
    let is_integer = |word: &str| word.len() >= 19 && is_digits(word) && !text.contains("mod");
    text.match_indices(OPENING).take(1000).any(starts_list)
        || names_map(text)
        || calls(text, Function::BMat8)
        || text.split(|c| !is_name(c)).any(is_integer)
}

pub fn calls(text: &str, function: Function) -> bool {
    let name = |(at, _)| text[..at].rsplit(|c| !is_name(c)).next().unwrap_or("");
    text.match_indices('(').map(name).any(|name| names::function(name) == Some(function))
}

pub fn names_map(text: &str) -> bool {
    const VIEWS: &str = "<identity partial|<empty partial|<partial perm o|<block bijection:|\
        <bipartition:|<bipartition of|<permutation of|<transformation o";
    VIEWS.split('|').chain([IDENTITY]).any(|name| text.contains(name)) || calls(text, Function::Map)
}

/// Whether a round bracket that is no call's holds several points, or none.
pub fn has_cycle(text: &str) -> bool {
    text.match_indices('(').any(|(at, _)| {
        let inside = &text[at + 1..];
        let rest = inside.trim_start_matches(|c: char| c.is_ascii_digit() || is_padding(c));
        let is_number = is_digits(&inside[..inside.len() - rest.len()]);
        !text[..at].ends_with(is_name) && !is_number && (rest.starts_with(')') || rest.is_empty())
    })
}

/// Whether a text has as many entries together as the least matrix has.
pub fn has_matrix(text: &str) -> bool {
    runs(text).iter().any(|&length| length >= 4)
}

/// The lengths of the runs of entries with only punctuation between them. Words of bits that are
/// alike make a run too. But `2, 3, 5, 7` is a list in a sentence, and `12/01/2024` a date.
fn runs(text: &str) -> Vec<usize> {
    let is_gap = |c: char| is_padding(c) || "[]{}()&/\\'`$=:".contains(c);
    let (mut lengths, mut packed, mut rest) = (vec![0], Vec::new(), text);
    while let Some(start) = rest.find(|c| !is_gap(c)).filter(|_| packed.len() < 1 << 16) {
        let (gap, after) = rest.split_at(start);
        let word;
        (word, rest) = after.split_at(after.find(is_gap).unwrap_or(after.len()));
        let is_listed = (gap.ends_with(", ") || gap.contains("), ") || gap == "/")
            && word != "0"
            && word != "1";
        let last = lengths.len() - 1;
        if is_entry(word) && !is_listed && !gap.contains(['$', '=', ':']) {
            lengths[last] += 1;
        } else {
            lengths.pop_if(|length| *length < 2);
            lengths.push(usize::from(is_entry(word)));
        }
        packed.extend(
            Some(word.trim_end_matches('.'))
                .filter(|word| is_bits(word) && is_digits(word))
                .map(str::len),
        );
    }
    let packed = packed.into_iter().dedup_with_count().filter(|&(count, _)| count > 1);
    lengths
        .into_iter()
        .chain(packed.map(|(count, length)| count * length))
        .filter(|&length| length > 1)
        .collect()
}
