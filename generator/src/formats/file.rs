//! A file that is being read: its terms so far, and what is known of them.

use super::cannot_read;
use super::hints::Hints;
use super::input::{self, Input};
use super::names::Function;
use super::notes::Notes;
use super::pickle::{self, Pickle};
use super::term::{Arena, Term};
use super::text::{self, Variables};
use anyhow::{Context, Result, anyhow};
use std::io::{self, Write};
use std::path::Path;

pub struct File<'a> {
    pub arena: &'a Arena,
    /// What the command says of the elements, and then the file's own objects.
    pub hints: Hints,
    pub notes: Notes,
    /// The terms that stand at the top level, less those that a later one takes in by name.
    pub values: Vec<Term<'a>>,
    pub variables: Variables<'a>,
    /// The calls such as `Monoid` that stood around the values.
    pub wrappers: Vec<&'a str>,
    /// The word for a place in it.
    pub unit: &'static str,
    /// Whether the values are what GAP showed at its prompt.
    pub is_gaps_answer: bool,
}

/// Runs a reader, which gives its result and a few words on it. The user is told those and the
/// notes, or else gets the notes beside the error.
pub fn read<T>(
    input: Result<Input>,
    path: &Path,
    hints: Hints,
    reader: impl FnOnce(Input, &mut File) -> Result<(T, String)>,
) -> Result<T> {
    let (input, arena) = (input.with_context(|| cannot_read(path))?, Arena::default());
    let (name, mut file) = (input.name.clone(), File::new(&arena, hints));
    match reader(input, &mut file) {
        Ok((found, summary)) => {
            file.notes.all().for_each(|what| input::note(name.as_deref(), &what));
            let _ = name.map(|name| writeln!(io::stderr(), "read {summary} from {name}"));
            Ok(found)
        }
        Err(error) => {
            Err(anyhow!("{error:#}{}", file.notes.beside_error()).context(cannot_read(path)))
        }
    }
}

impl<'a> File<'a> {
    pub fn new(arena: &'a Arena, hints: Hints) -> File<'a> {
        let (notes, values, variables, wrappers, is_gaps_answer) = Default::default();
        File { arena, hints, notes, values, variables, wrappers, unit: "line", is_gaps_answer }
    }

    /// Reads all the terms.
    pub fn parse(&mut self, input: Input) -> Result<()> {
        if pickle::is_pickle(&input.head) {
            self.unit = pickle::UNIT;
            let mut pickle = Pickle::new(input.bytes);
            while let Some(object) = pickle.object(self.arena)? {
                self.push(object)?;
            }
        } else {
            text::read(input.text()?, self)?;
        }
        for value in &mut self.values {
            if let Some(call) = value.call_of(Function::Semigroup) {
                self.wrappers.push(call.name);
                *value = Term::List(call.arguments);
            }
        }
        Ok(())
    }

    pub fn push(&mut self, term: Term<'a>) -> Result<()> {
        if !matches!((self.values.last(), term), (None | Some(Term::Break), Term::Break)) {
            self.values.push(term);
        }
        self.arena.charge(size_of::<Term>())
    }

    /// Whether a call with this in its name stood around the values.
    pub fn names(&self, part: &str) -> bool {
        self.wrappers.iter().any(|name| name.contains(part))
    }
}
