//! The names that a file gives to its values, and the queries that it makes of them. A value that a
//! later one takes in by name is read there, and not where it was written.

use super::prose;
use super::tokens::{Class, Gap, Tokens};
use crate::formats::entry::quoted;
use crate::formats::names::{self, Function};
use crate::formats::term::Term;
use anyhow::{Result, bail, ensure};
use std::collections::HashMap;

#[derive(Clone, Copy)]
pub enum Binding<'a> {
    /// A ring, or a space of matrices.
    Definition(Term<'a>),
    /// A term, and its position among the file's values.
    Value(Term<'a>, usize),
    /// The answer to a query, which is not worked out.
    Answer,
}

#[derive(Default)]
pub struct Variables<'a> {
    pub bindings: HashMap<&'a str, Binding<'a>>,
    /// The positions of the values that the current statement has named.
    used: Vec<usize>,
    /// The same of the last list or semigroup that named any, and its own position.
    gathered: Option<(Vec<usize>, usize)>,
}

fn is_semigroup(term: Term) -> bool {
    term.call_of(Function::Semigroup).is_some()
}

impl<'a> Variables<'a> {
    /// What a word stands for. That of `S.size` is `S`.
    fn binding(&self, word: &str) -> Option<Binding<'a>> {
        self.bindings.get(word.split('.').next().unwrap_or(word)).copied()
    }

    /// Whether a word stands for elements, or for something that was made from them.
    pub fn is_data(&self, word: &str) -> bool {
        matches!(self.binding(word), Some(Binding::Value(..) | Binding::Answer))
    }

    pub fn value(&mut self, name: &str) -> Result<Option<Term<'a>>> {
        match self.bindings.get(name) {
            None => Ok(None),
            Some(&Binding::Definition(term)) => Ok(Some(term)),
            Some(&Binding::Value(term, position)) => {
                self.used.push(position);
                Ok(Some(term))
            }
            Some(Binding::Answer) => bail!("{} is not worked out", quoted(name)),
        }
    }

    /// Takes the value of a statement.
    pub fn assign(&mut self, name: Option<&'a str>, term: Term<'a>, values: &mut Vec<Term<'a>>) {
        let used = std::mem::take(&mut self.used);
        if term.is_space() {
            return self.bindings.extend(name.map(|name| (name, Binding::Definition(term))));
        }
        used.iter().for_each(|&position| values[position] = Term::Break);
        if !used.is_empty() && (term.list().is_some() || is_semigroup(term)) {
            // `Semigroup(a, b)` says all that `gens := [a, b]` did.
            if let Some((same, earlier)) = self.gathered.replace((used.clone(), values.len()))
                && same == used
                && values[earlier].list().is_some_and(|list| list.len() == used.len())
            {
                values[earlier] = Term::Break;
            }
        }
        self.bindings.extend(name.map(|name| (name, Binding::Value(term, values.len()))));
        values.push(term);
    }

    /// Confirms that a list of names leaves nothing out.
    pub fn confirm_gathered(&self, values: &[Term]) -> Result<()> {
        let second = values.iter().filter_map(|term| term.inside()).nth(1);
        let Some(second) = second.filter(|_| self.gathered.is_some()) else { return Ok(()) };
        let place = format!("line {}: keep only what is meant", second.place);
        let semigroups = values.iter().filter(|&&term| is_semigroup(term)).count();
        ensure!(
            semigroups < 2,
            "{place}: it names two semigroups, or both a monoid and a semigroup"
        );
        bail!("{place}: a list of variables stands beside others that it leaves out")
    }

    /// The end of the statement that is next, if it can neither add an element nor name another
    /// semigroup. One whose answer is given a name must be a query that is known.
    pub fn end_of_query(&self, tokens: Tokens<'a>, is_named: bool) -> Option<Tokens<'a>> {
        let (head, is_call) = (tokens.next.text, tokens.second().touches("("));
        if self.bindings.is_empty() && !names::is_query(head) {
            return None;
        }
        let end = end_of_statement(tokens);
        let source = &end.text[tokens.next.start..end.end];
        let words = tokens.all().take_while(|token| token.start < end.end).map(|token| token.text);
        let mut named = words.filter_map(|word| self.binding(word));
        let is_of_list =
            named.clone().any(|named| matches!(named, Binding::Value(Term::List(_), _)));
        let is_of_semigroup = named.clone().any(|named| match named {
            Binding::Value(term, _) => is_semigroup(term),
            other => matches!(other, Binding::Answer),
        });
        let is_query = if source == head {
            !is_named
                && (names::is_among("od fi quit QUIT", head) || self.bindings.contains_key(head))
        } else if names::is_query(head) && is_call {
            (!is_named || named.next().is_some()) && (is_of_semigroup || !prose::holds_data(source))
        } else {
            // A semigroup of GAP's cannot be changed, but a list can, and so can a FroidurePin.
            let changes =
                is_of_list && is_call || head.contains(".add_") || head.contains(".closure");
            is_of_semigroup && !(is_named || changes || names::makes_semigroup(head))
        };
        // In `Size(Monoid(a, b))` it is the monoid that matters.
        (is_query && !prose::calls(source, Function::Semigroup)).then_some(end)
    }
}

/// A statement ends at a semicolon or with its line, once its brackets are closed.
fn end_of_statement(mut tokens: Tokens) -> Tokens {
    let mut depth = 0;
    loop {
        let class = tokens.take().class;
        depth += isize::from(class == Class::Open) - isize::from(class == Class::Close);
        let next = tokens.next;
        if next.class == Class::End || depth <= 0 && (next.text == ";" || next.gap >= Gap::Line) {
            return tokens;
        }
    }
}
