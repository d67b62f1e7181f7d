//! The lines of a file: statements, tables and prose.

use super::lines::{Passage, is_blank, is_filler, is_padding, is_rule};
use super::parser::{Parser, label, modulus};
use super::prose::{self, Prose};
use super::tokens::{Class, Gap, Tokens};
use super::variables::Binding;
use super::{drawn, packed, table, wrapping};
use crate::formats::entry::quoted;
use crate::formats::file::File;
use crate::formats::names::{self, Function, IDENTITY, UNEVALUATED};
use crate::formats::notes;
use crate::formats::term::Term;
use anyhow::{Context, Result, bail, ensure};

pub fn read<'a>(mut rest: Passage<'a>, file: &mut File<'a>) -> Result<()> {
    let mut script = Script { prose: Prose::default(), name: None };
    while let Some((line, after)) = rest.split_line() {
        rest = script.line(line, rest, file)?.unwrap_or(after);
    }
    script.prose.end(file)
}

struct Script<'a> {
    prose: Prose<'a>,
    /// The name that the next value is given.
    name: Option<&'a str>,
}

impl<'a> Script<'a> {
    /// Reads what starts on a line, and gives the rest of the text if that goes past the line.
    fn line(
        &mut self,
        line: &'a str,
        rest: Passage<'a>,
        file: &mut File<'a>,
    ) -> Result<Option<Passage<'a>>> {
        let (above, place) = (self.prose.above(), || format!("line {}", rest.line));
        let after = if is_filler(line)
            || is_rule(line) && (line.contains(['|', '+']) || above.is_some())
        {
            return Ok(None);
        } else if let Some(list) = packed::read(line, rest.line, file.arena).with_context(place)? {
            file.push(list).map(|()| None)?
        } else if let Some(after) = table::read(rest, above, file)? {
            Some(after)
        } else if is_blank(line) {
            self.prose.end_block(file);
            return file.push(Term::Break).map(|()| None);
        } else if let Some(after) = drawn::read(rest, above, file).with_context(place)? {
            Some(after)
        } else {
            let mut parser = Parser { tokens: Tokens::new(rest), file };
            let after = self.code(line, &mut parser);
            return after.with_context(|| format!("line {}", parser.tokens.line));
        };
        self.name = None;
        self.prose.meet_value(file);
        Ok(after)
    }

    /// Reads statements up to the end of a line, or else skips the first line as prose.
    fn code(&mut self, line: &'a str, parser: &mut Parser<'a, '_>) -> Result<Option<Passage<'a>>> {
        while parser.tokens.end == 0 || !parser.tokens.ends_line() {
            let start = parser.tokens;
            let is_first = start.text[..start.next.start].chars().all(is_padding);
            let is_last = start.second().class == Class::End;
            if matches!(start.next.text, "," | ";")
                || !is_first && (start.next.text == "and" || start.next.text == "." && is_last)
            {
                parser.tokens.take();
                continue;
            }
            // GAP's `Display` says this above a matrix over Z_m.
            let mut ahead = start;
            ahead.eat_all("matrix over Integers");
            if let Some(residues) = modulus(&mut ahead) {
                ahead.eat(":");
                parser.tokens = ahead;
                parser.file.push(parser.calls(ahead.line).statement_of(residues)?)?;
                continue;
            }
            let is_named = self.take_label(parser, is_first)?;
            if parser.tokens.ends_line() && is_named {
                parser.file.push(Term::Break)?;
            } else if let Some(end) = parser.file.variables.end_of_query(parser.tokens, is_named) {
                (start.next.line..=end.line)
                    .for_each(|line| parser.file.notes.skip(notes::QUERY, line));
                parser
                    .file
                    .variables
                    .bindings
                    .extend(self.name.take().map(|name| (name, Binding::Answer)));
                parser.tokens = end;
            } else if is_first
                && !starts_value(parser)
                && self.prose.skips(line, parser.tokens, parser.file)?
            {
                self.name = None;
                return Ok(None);
            } else {
                self.statement(parser)?;
            }
        }
        let rest = parser.tokens.rest();
        Ok(Some(rest.split_line().map_or(rest, |(_, after)| after)))
    }

    fn take_label(&mut self, parser: &mut Parser<'a, '_>, is_first: bool) -> Result<bool> {
        let Some((name, sign)) = label(&mut parser.tokens) else { return Ok(false) };
        let (file, line, words) =
            (&mut *parser.file, parser.tokens.line, name.split([' ', '[', '(']));
        if words.clone().count() > 1 {
            let acts = |word: &&str| names::is_operator(word) && !is_first;
            let is_changed =
                name.split_once(['[', '(']).is_some_and(|(whole, _)| file.variables.is_data(whole));
            ensure!(
                !is_changed && words.clone().find(acts).is_none(),
                "{} acts on a value; {UNEVALUATED}",
                quoted(name)
            );
            file.notes.skip(notes::HEADING, line);
        } else if sign == ":=" && file.variables.is_data(name) {
            file.notes.doubt(line, &format!("{} is given a second value", quoted(name)));
        }
        self.name = (sign != ":").then_some(name);
        Ok(true)
    }

    fn statement(&mut self, parser: &mut Parser<'a, '_>) -> Result<()> {
        let terms = wrapping::values(parser)?;
        let (mut ahead, next) = (parser.tokens, parser.tokens.next);
        let is_followed = next.class == Class::Open
            || next.gap > Gap::None && (starts_value(parser) || label(&mut ahead).is_some());
        match terms[0] {
            Term::Word(word) => bail!(
                "{} is not an entry, a name with a value, or plain prose; {UNEVALUATED}",
                quoted(word)
            ),
            Term::Entry(_) => bail!("an entry stands outside the brackets; {UNEVALUATED}"),
            _ if parser.tokens.ends_line()
                || is_followed
                || matches!(next.text, "," | ";" | "and" | ".") => {}
            _ => return Err(parser.unexpected("the end of the element")),
        }
        let (name, file) = (self.name.take().filter(|_| terms.len() == 1), &mut *parser.file);
        terms.iter().for_each(|&term| file.variables.assign(name, term, &mut file.values));
        if !terms[0].is_space() {
            self.prose.meet_value(file);
        }
        file.arena.charge(size_of_val(&terms[..]))
    }
}

/// Whether what is next can only be meant as a value.
fn starts_value(parser: &Parser) -> bool {
    let mut ahead = parser.tokens;
    let token = ahead.take();
    let ends = ahead.ends_line() || matches!(ahead.next.text, ";" | "," | "mod" | "!");
    let is_called = ahead.next.touches("(")
        || ahead.next.touches("[")
        || ahead.next.text == "(" && ahead.second().class == Class::Open;
    match (token.class, names::function(token.text)) {
        (Class::Open, _) => true,
        (Class::Quoted, _) => prose::holds_data(token.text),
        (_, Some(Function::Ring)) => is_called || ends,
        (_, Some(_)) => is_called || token.text == IDENTITY,
        _ if parser.file.variables.bindings.contains_key(token.text) => is_called || ends,
        _ => token.text == "<" || token.text.starts_with("Z("),
    }
}
