//! Reads GAP's pickles as data. GAP evaluates the names in a pickle; this only looks them up.

use super::calls::Calls;
use super::entry::{Entry, quoted};
use super::limits::{self, within};
use super::names::{BLOCK_NUMBERS, Function};
use super::term::{self, Arena, Shape, Term};
use super::text;
use anyhow::{Context, Result, anyhow, bail, ensure};
use std::io::{self, BufRead, BufReader, Read};

pub const UNIT: &str = "byte";
/// No name or number is longer than this.
const MAX_WORD: usize = 64;
/// The cycles of the greatest degree take fewer characters than this.
const MAX_CYCLES: usize = 1 << 16;

/// Whether a file starts with one or two tags, and then a length.
pub fn is_pickle(head: &[u8]) -> bool {
    let tags = head.iter().take_while(|byte| matches!(byte, b'A'..=b'Z' | b'2' | b'8')).count();
    head.starts_with(b"MOSR") || matches!((tags, head.get(tags)), (4 | 8, Some(1..=8)))
}

pub struct Pickle<R> {
    bytes: BufReader<R>,
    offset: u32,
}

impl<R: Read> Pickle<R> {
    pub fn new(bytes: R) -> Pickle<R> {
        Pickle { bytes: BufReader::with_capacity(1 << 16, bytes), offset: 0 }
    }

    /// The next object at the top level, if there is one.
    pub fn object<'a>(&mut self, arena: &'a Arena) -> Result<Option<Term<'a>>> {
        if self.bytes.fill_buf()?.is_empty() {
            return Ok(None);
        }
        let mut object = Object { pickle: self, arena, opened: Vec::new(), items: Vec::new() };
        let term = object.term(1).and_then(|term| {
            let is_row = term.list().is_some_and(|list| {
                list.shape == Shape::Square && list.is_flat() && !list.is_empty()
            });
            ensure!(!is_row, "entries stand outside any matrix or map");
            Ok(Some(term))
        });
        term.with_context(|| format!("byte {} of the pickle", self.offset))
    }

    fn word(&mut self, most: usize) -> Result<String> {
        let length = self.small()?;
        ensure!(length <= most, "a name or number passes the limit of {most} characters");
        (0..length).map(|_| self.take().map(|[byte]| char::from(byte))).collect()
    }

    /// One byte, and then that many hexadecimal digits.
    fn small(&mut self) -> Result<usize> {
        let [digits] = self.take()?;
        ensure!((1..=8).contains(&digits), "a length has {digits} digits, and not 1 to 8");
        (0..digits).try_fold(0, |number, _| {
            let [digit] = self.take()?;
            let digit = char::from(digit).to_digit(16).context("a length is not hexadecimal")?;
            Ok(16 * number + digit as usize)
        })
    }

    #[inline]
    fn take<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        self.bytes.read_exact(&mut bytes).map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof => anyhow!("the file ends in the middle of an object"),
            _ => error.into(),
        })?;
        self.offset += N as u32;
        Ok(bytes)
    }
}

struct Object<'a, 'p, R> {
    pickle: &'p mut Pickle<R>,
    arena: &'a Arena,
    /// The lists in the order in which they were opened, each once it is closed.
    opened: Vec<Option<Term<'a>>>,
    /// The items so far of all the lists that are open.
    items: Vec<Term<'a>>,
}

impl<'a, R: Read> Object<'a, '_, R> {
    #[inline]
    fn term(&mut self, depth: usize) -> Result<Term<'a>> {
        match &self.pickle.take()? {
            b"TRUE" => Ok(Term::Entry(Entry::Truth(true))),
            b"FALS" => Ok(Term::Entry(Entry::Truth(false))),
            tag => self.compound(tag, depth),
        }
    }

    fn compound(&mut self, tag: &[u8; 4], depth: usize) -> Result<Term<'a>> {
        limits::nesting(depth)?;
        let (arena, place) = (self.arena, self.pickle.offset);
        let mut call = |function, name, count| {
            let arguments = (0..count).map(|_| self.term(depth + 1)).collect::<Result<Vec<_>>>()?;
            // The size and the base of a group follow its generators.
            let kept = if function == Function::Semigroup { 1 } else { count };
            arena.call((function, name), place, &arguments[..kept])
        };
        match tag {
            b"TRAN" => call(Function::Map, "Transformation", 1),
            b"PPER" => call(Function::Map, "PartialPerm", 2),
            b"BIPA" => call(Function::Map, BLOCK_NUMBERS, 1),
            b"PRMG" => call(Function::Semigroup, "Group", 3),
            b"MATG" => bail!("it is a group: pickle its GeneratorsOfGroup"),
            b"PERM" => text::term(arena.text(&self.pickle.word(MAX_CYCLES)?)?, arena, place),
            b"MOSR" => matrix(self.term(depth + 1)?, Calls { arena, place }),
            // Lists, and the compressed vectors and matrices over small fields.
            [b'M' | b'I', b'L', b'I', b'S'] | [b'M' | b'I', b'F', b'2' | b'8', b'V' | b'M'] => {
                self.list(depth)
            }
            // No reference names a range, so it is not counted as opened.
            b"MRNG" | b"IRNG" => {
                let mut small = || self.pickle.small().map(|number| number as i128);
                arena.square(place, &term::range(small()?, small()?, small()?)?)
            }
            b"SREF" => {
                let k = self.pickle.small()?;
                let found = k.checked_sub(1).and_then(|index| *self.opened.get(index)?);
                found.with_context(|| format!("the reference to list {k} names no earlier row"))
            }
            b"INTG" => {
                let word = self.pickle.word(MAX_WORD)?;
                let number = i128::from_str_radix(&word, 16).ok();
                let number = number.filter(|number| number.unsigned_abs() <= u64::MAX.into());
                let wrong = || format!("{} is not a hexadecimal number of 64 bits", quoted(&word));
                Ok(Term::Entry(Entry::of_integer(number.with_context(wrong)?)))
            }
            b"CYCL" | b"FFEL" => Ok(Term::of_word(arena.text(&self.pickle.word(MAX_WORD)?)?)),
            b"OPER" => {
                let is_string = matches!(&self.pickle.take()?, b"ISTR" | b"MSTR");
                ensure!(is_string, "a filter has no name");
                Ok(Term::Word(arena.text(&self.pickle.word(MAX_WORD)?)?))
            }
            b"FAIL" => Ok(Term::Word("fail")),
            _ => bail!("`{}` is not the tag of a list, an element or an entry", tag.escape_ascii()),
        }
    }

    /// The stated length is never allocated.
    fn list(&mut self, depth: usize) -> Result<Term<'a>> {
        let (index, start, place) = (self.opened.len(), self.items.len(), self.pickle.offset);
        self.arena.charge(size_of::<Term>())?;
        self.opened.push(None);
        for count in 1..=self.pickle.small()? {
            within(count, limits::MATRICES, "items in a list")?;
            let item = self.term(depth + 1)?;
            self.items.push(item);
        }
        let list = self.arena.square(place, &self.items[start..])?;
        self.items.truncate(start);
        self.opened[index] = Some(list);
        Ok(list)
    }
}

/// `[filter, [row, ..., row, parameter, ...]]`
fn matrix<'a>(pair: Term<'a>, calls: Calls<'a>) -> Result<Term<'a>> {
    let pair = pair.list().map(|pair| (pair.get(0), pair.get(1), pair.len()));
    let Some((Some(filter @ Term::Word(_)), Some(Term::List(contents)), 2)) = pair else {
        bail!("a matrix is not a pair of a filter and its rows");
    };
    let rows = contents.iter().take_while(|item| item.list().is_some()).count();
    let mut arguments = vec![filter, Term::List(contents.slice(0..rows))];
    arguments.extend(contents.iter().skip(rows));
    calls.matrix(&arguments)
}
