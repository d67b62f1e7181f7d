//! JSON's objects and Python's dictionaries.

use super::parser::Parser;
use super::tokens::{Class, Tokens};
use crate::formats::entry::{Entry, quoted};
use crate::formats::file::File;
use crate::formats::hints::Sort;
use crate::formats::limits::{self, within};
use crate::formats::names::{UNEVALUATED, is_among, is_operator};
use crate::formats::semiring::Semiring;
use crate::formats::term::Term;
use crate::monoid::family_named;
use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use matcert_certificates::Monoid;

/// Fields that describe a file, and so are prose whatever they hold.
const DESCRIPTIONS: &str =
    "name label title note comment description source date created version id";
/// What matcert writes beside a set, and says nothing of how to read it.
const RESULTS: &str =
    "n digest size lower upper rank relative_rank monoid_rank idempotent_rank bundle words";
const LISTS: &str = "generators elements table";

/// Braces hold a list in Mathematica, and an object if a key comes first.
pub fn is_next(mut ahead: Tokens) -> bool {
    ahead.eat("{") && ahead.take().class == Class::Quoted && ahead.next.text == ":"
}

/// An object stands for its field `generators`, or else for the list or lists that it holds.
pub fn read<'a>(parser: &mut Parser<'a, '_>, depth: usize) -> Result<Term<'a>> {
    limits::nesting(depth + 1)?;
    let place = parser.tokens.take().line;
    let mut lists = Vec::new();
    while !parser.tokens.eat("}") {
        within(lists.len(), limits::MATRICES, "items in a list")?;
        if parser.tokens.next.class != Class::Quoted {
            return Err(parser.unexpected("a key"));
        }
        let key = parser.string()?;
        parser.expect(":")?;
        let value = match parser.tokens.next.class {
            Class::Quoted if is_among(DESCRIPTIONS, &key.to_lowercase()) => {
                Term::Word(parser.string()?)
            }
            _ if is_among("digest bundle", key) => Term::Word(parser.tokens.take().text),
            Class::Quoted => parser
                .value(depth + 1)
                .with_context(|| format!("the field {} holds a matrix", quoted(key)))?,
            _ => parser.run(depth + 1)?,
        };
        match value {
            _ if is_among(RESULTS, key) => {}
            Term::List(list) if list.is_empty() && !is_among(LISTS, key) => {}
            Term::List(_) | Term::Call(_) => lists.push((key, value)),
            _ => field(parser.file, key, value, parser.tokens.line)?,
        }
        if !parser.tokens.eat(",") && parser.tokens.next.text != "}" {
            return Err(parser.unexpected("`,` or `}`"));
        }
    }
    let file = &mut *parser.file;
    let is_named = |(key, _): &(&str, Term)| is_among(LISTS, key);
    if lists.iter().any(is_named) {
        lists.iter().filter(|list| !is_named(list)).for_each(|(key, _)| file.notes.skip_field(key));
        lists.retain(is_named);
        ensure!(lists.len() == 1, "it has both {} and {}", lists[0].0, lists[1].0);
    } else if lists.len() > 1 && lists[0].1.list().is_some_and(|row| row.is_flat()) {
        let remark = "the fields of an object are taken for rows, though pandas writes columns so";
        file.notes.remark(remark);
        file.notes
            .doubt(place, "an object's fields may be rows or columns: name a list `generators`");
    }
    match lists[..] {
        [(_, only)] => Ok(only),
        _ => file.arena.square(place, &lists.iter().map(|list| list.1).collect::<Vec<_>>()),
    }
}

/// Keeps what a field says of the elements, and reports any other.
fn field(file: &mut File, key: &str, value: Term, line: u32) -> Result<()> {
    let (hints, word) = (&mut file.hints, if let Term::Word(word) = value { word } else { "" });
    let sort = family_named(word).map(|family| {
        Semiring::of(&Monoid { family, n: 1, threshold: None, modulus: None }).sort()
    });
    let hint = match (key, value, sort.or(Sort::from_str(word, true).ok())) {
        (_, Term::Word("null" | "None") | Term::Entry(Entry::Truth(false)), _) => return Ok(()),
        ("threshold", ..) => &mut hints.threshold,
        ("modulus" | "mod", ..) => &mut hints.modulus,
        ("degree" | "dimension", Term::Entry(_), _) => &mut hints.dimension,
        ("first_point", ..) => &mut hints.first_point,
        ("kind" | "family" | "monoid" | "semiring", _, Some(sort)) => {
            let given = *hints.kind.get_or_insert(sort);
            ensure!(
                given == sort,
                "its kind is {}, but the command is over {}",
                sort.name(),
                given.name()
            );
            return Ok(());
        }
        _ => {
            let scales = key.starts_with("scal") && value.natural().is_some_and(|x| x != 1);
            let is_set =
                is_operator(key) && (scales || matches!(value, Term::Entry(Entry::Truth(_))));
            ensure!(!is_set, "the field {} is set; {UNEVALUATED}", quoted(key));
            (key == "kind")
                .then(|| file.notes.doubt(line, &format!("its kind cannot be {}", quoted(word))));
            file.notes.skip_field(key);
            return Ok(());
        }
    };
    let own = value.natural().with_context(|| format!("its {key} is not a natural number"))?;
    let given = *hint.get_or_insert(own);
    ensure!(own == given, "its {key} is {own}, but the command is over {key} {given}");
    Ok(())
}
