//! The terms that every file is read into, whatever its language, before they are given a meaning.

use super::entry::Entry;
use super::limits::{self, within};
use super::names::Function;
use super::semiring::Semiring;
use anyhow::{Result, ensure};
use bumpalo::Bump;
use std::cell::{Cell, OnceCell};
use std::ops::Range;

#[derive(Clone, Copy)]
pub enum Term<'a> {
    Entry(Entry),
    /// A word that has no value. An empty cell is the empty word.
    Word(&'a str),
    Ring(Semiring),
    List(List<'a>),
    Call(&'a Call<'a>),
    /// A blank line or a heading, between the values of a file.
    Break,
}

pub struct Call<'a> {
    pub function: Function,
    pub name: &'a str,
    pub arguments: List<'a>,
}

#[derive(Clone, Copy)]
pub struct List<'a> {
    pub shape: Shape,
    pub spacing: Spacing,
    /// Its line, or its byte in a pickle.
    pub place: u32,
    items: Items<'a>,
    /// These count all that is below it, once for each time that it is named or referred to.
    depth: u8,
    entries: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// In square brackets or braces, or a line of a table.
    Square,
    /// A tuple or a cycle.
    Round,
    /// Lists with no commas between them: cycles and chains, or rows as numpy and Sage print them.
    Run,
}

/// GAP shows a chain as `[1,2]`, and a list as `[ 1, 2 ]`.
#[derive(Clone, Copy, PartialEq)]
pub enum Spacing {
    Tight,
    Padded,
    Other,
}

/// Most of a large file is rows of small numbers, which are packed in two bytes to an entry.
#[derive(Clone, Copy)]
enum Items<'a> {
    Terms(&'a [Term<'a>]),
    Packed(&'a [u16]),
}

/// What the last values of a packed entry stand for.
const CODED: [Term; 5] = [
    Term::Entry(Entry::Truth(false)),
    Term::Entry(Entry::Truth(true)),
    Term::Entry(Entry::Infinity),
    Term::Entry(Entry::MinusInfinity),
    Term::Word(""),
];
const FIRST_CODE: u16 = u16::MAX - CODED.len() as u16;

impl<'a> Term<'a> {
    pub fn number(number: u64) -> Term<'a> {
        Term::Entry(Entry::Number(number))
    }

    pub fn of_word(word: &'a str) -> Term<'a> {
        match Entry::parse(word) {
            None | Some(Entry::Unfit(_)) => Term::Word(word),
            Some(entry) => Term::Entry(entry),
        }
    }

    pub fn natural(self) -> Option<u64> {
        if let Term::Entry(Entry::Number(number)) = self { Some(number) } else { None }
    }

    pub fn integer(self) -> Option<i128> {
        match self {
            Term::Entry(Entry::Negative(size)) => Some(-i128::from(size)),
            _ => self.natural().map(i128::from),
        }
    }

    pub fn list(self) -> Option<List<'a>> {
        if let Term::List(list) = self { Some(list) } else { None }
    }

    /// The items of a list, or the arguments of a call.
    pub fn inside(self) -> Option<List<'a>> {
        if let Term::Call(call) = self { Some(call.arguments) } else { self.list() }
    }

    pub fn call_of(self, function: Function) -> Option<&'a Call<'a>> {
        if let Term::Call(call) = self { (call.function == function).then_some(call) } else { None }
    }

    /// Whether it is a ring or a space of matrices, and so no value.
    pub fn is_space(self) -> bool {
        matches!(self, Term::Ring(_)) || self.call_of(Function::Space).is_some()
    }

    fn code(&self) -> Option<u16> {
        match *self {
            Term::Entry(Entry::Number(x)) => u16::try_from(x).ok().filter(|&x| x < FIRST_CODE),
            Term::Entry(Entry::Truth(truth)) => Some(FIRST_CODE + u16::from(truth)),
            Term::Entry(Entry::Infinity) => Some(FIRST_CODE + 2),
            Term::Entry(Entry::MinusInfinity) => Some(FIRST_CODE + 3),
            Term::Word("") => Some(FIRST_CODE + 4),
            _ => None,
        }
    }
}

impl<'a> List<'a> {
    pub fn len(self) -> usize {
        match self.items {
            Items::Terms(terms) => terms.len(),
            Items::Packed(codes) => codes.len(),
        }
    }

    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn get(self, index: usize) -> Option<Term<'a>> {
        match self.items {
            Items::Terms(terms) => terms.get(index).copied(),
            Items::Packed(codes) => codes.get(index).map(|&code| match code {
                FIRST_CODE.. => CODED[usize::from(code - FIRST_CODE)],
                _ => Term::number(code.into()),
            }),
        }
    }

    pub fn iter(self) -> impl DoubleEndedIterator<Item = Term<'a>> + Clone {
        (0..self.len()).filter_map(move |index| self.get(index))
    }

    pub fn to_vec(self) -> Vec<Term<'a>> {
        self.iter().collect()
    }

    /// The items in a range, as far as the list reaches.
    pub fn slice(self, range: Range<usize>) -> List<'a> {
        let end = range.end.min(self.len());
        let range = range.start.min(end)..end;
        let items = match self.items {
            Items::Terms(terms) => Items::Terms(&terms[range]),
            Items::Packed(codes) => Items::Packed(&codes[range]),
        };
        List { items, ..self }
    }

    /// Whether it holds no list. An empty list holds none.
    pub fn is_flat(self) -> bool {
        self.depth == 1
    }

    /// The list itself or, if it holds only a run, that run: numpy sets no commas between rows.
    pub fn members(self) -> List<'a> {
        match self.get(0) {
            Some(Term::List(run)) if run.shape == Shape::Run && self.len() == 1 => run,
            _ => self,
        }
    }
}

/// Holds the terms of a file, and holds each to the limits as it is made.
#[derive(Default)]
pub struct Arena {
    memory: Bump,
    bytes: Cell<usize>,
    source: OnceCell<String>,
}

impl Arena {
    /// Counts memory that the reading takes, here or elsewhere.
    pub fn charge(&self, bytes: usize) -> Result<()> {
        self.bytes.set(self.bytes.get() + bytes);
        within(self.bytes.get() >> 20, limits::MEMORY_MIB, "MiB of memory for its lists")
    }

    /// Holds the text of the file itself.
    pub fn keep(&self, source: String) -> &str {
        self.source.get_or_init(|| source)
    }

    pub fn text(&self, text: &str) -> Result<&str> {
        self.charge(text.len())?;
        Ok(self.memory.alloc_str(text))
    }

    pub fn list<'a>(&'a self, shape: Shape, place: u32, terms: &[Term<'a>]) -> Result<List<'a>> {
        let (mut depth, mut entries) = (1, terms.len());
        let items = if terms.iter().all(|term| term.code().is_some()) {
            self.charge(2 * terms.len())?;
            Items::Packed(
                self.memory.alloc_slice_fill_with(entries, |i| terms[i].code().unwrap_or(0)),
            )
        } else {
            for inner in terms.iter().filter_map(|term| term.inside()) {
                depth = depth.max(inner.depth + 1);
                entries += inner.entries.saturating_sub(1) as usize;
            }
            limits::nesting(depth.into())?;
            within(entries, limits::ENTRIES, "entries")?;
            self.charge(size_of_val(terms))?;
            Items::Terms(self.memory.alloc_slice_copy(terms))
        };
        Ok(List { shape, spacing: Spacing::Other, place, items, depth, entries: entries as u32 })
    }

    pub fn square<'a>(&'a self, place: u32, terms: &[Term<'a>]) -> Result<Term<'a>> {
        self.list(Shape::Square, place, terms).map(Term::List)
    }

    pub fn call<'a>(
        &'a self,
        (function, name): (Function, &'a str),
        place: u32,
        arguments: &[Term<'a>],
    ) -> Result<Term<'a>> {
        let arguments = self.list(Shape::Square, place, arguments)?;
        self.charge(size_of::<Call>())?;
        Ok(Term::Call(self.memory.alloc(Call { function, name, arguments })))
    }
}

/// The members of GAP's `[first, second .. last]`.
pub fn range<'a>(first: i128, second: i128, last: i128) -> Result<Vec<Term<'a>>> {
    let (step, span) = (second - first, last - first);
    ensure!(step != 0 && span % step == 0, "a range does not reach its end in equal steps");
    ensure!(span / step < limits::ROW as i128, "a range is longer than any element");
    Ok((0..=span / step).map(|k| Term::Entry(Entry::of_integer(first + k * step))).collect())
}
