//! Nested lists, as GAP, Python, numpy, JSON, Sage, MATLAB and Mathematica print them.

use super::after_label;
use super::scanner::{Scanner, rejoined};
use crate::formats::collector::{Collector, List, Value, within_nesting};
use crate::formats::semiring::Semiring;
use crate::monoid::family_named;
use anyhow::{Context, Result, bail, ensure};
use matcert_certificates::Monoid;
use std::borrow::Cow;
use std::mem;

/// GAP's `Display` puts these around a matrix over Z_m.
const MODULUS_BEFORE: &str = "matrix over Integers mod";
const MODULUS_FOLLOWS: &str = "ZmodnZ matrix:";
const MODULUS_AFTER: &str = "modulo";

/// Whether a file whose data starts with this line is in brackets.
pub fn opens(line: &str) -> bool {
    let displayed = line.starts_with(MODULUS_BEFORE) || line.starts_with(MODULUS_FOLLOWS);
    let nested = ["[[", "[ [", "{{", "(["].iter().any(|brackets| line.contains(brackets));
    let line = after_label(line).or(line.strip_prefix("return")).unwrap_or(line);
    let mut scanner = Scanner { rest: line.trim_start().trim_start_matches('"') };
    let name = scanner.word();
    let opened = scanner.rest.starts_with(['[', '(', '{']);
    displayed || nested || opened && (name.is_empty() || super::calls::is_known(name))
}

/// Reads text that starts after `skipped` lines of its file.
pub fn read(text: &str, skipped: usize, collector: &mut Collector) -> Result<()> {
    let text = if text.contains("\\\n") { Cow::Owned(rejoined(text)) } else { text.into() };
    let mut parser = Parser { scanner: Scanner { rest: &text }, collector };
    let result = parser.file();
    result.with_context(|| {
        let end = (text.len() - parser.scanner.rest.len()).min(text.trim_end().len());
        format!("line {}", skipped + 1 + text[..end].matches('\n').count())
    })
}

pub struct Parser<'a, 'b> {
    pub scanner: Scanner<'a>,
    pub collector: &'a mut Collector<'b>,
}

impl Parser<'_, '_> {
    fn file(&mut self) -> Result<()> {
        // Sage puts brackets around each row, and none around the matrix.
        let mut rows = List::Empty;
        while self.scanner.peek().is_some() {
            if self.passes_over()? {
                continue;
            }
            let mut value = self.value(0)?;
            if let Value::Row(_) = value {
                self.collector.push(&mut rows, value)?;
                if !rows.is_square() {
                    continue;
                }
                value = self.collector.close(mem::take(&mut rows))?;
            }
            self.no_rows_are_left(mem::take(&mut rows))?;
            match value {
                Value::Matrix(matrix) => self.collector.matrix(matrix)?,
                Value::Passed => {}
                Value::Entry(_) | Value::Row(_) => bail!("an entry stands outside the brackets"),
            }
        }
        self.no_rows_are_left(rows)
    }

    fn no_rows_are_left(&mut self, rows: List) -> Result<()> {
        if let List::Rows(_) = rows { self.collector.close(rows).map(drop) } else { Ok(()) }
    }

    /// Passes over what may stand between the values of a file. GAP quotes what `String` gives.
    fn passes_over(&mut self) -> Result<bool> {
        let scanner = &mut self.scanner;
        if scanner.eat(MODULUS_BEFORE) || scanner.eat(MODULUS_AFTER) {
            self.collector.semiring().confirm(Semiring::Zmod(scanner.number()?))?;
            scanner.eat(":");
            return Ok(true);
        }
        if [",", ";", "\"", "return", MODULUS_FOLLOWS].iter().any(|text| scanner.eat(text)) {
            return Ok(true);
        }
        Ok(after_label(scanner.rest).map(|rest| scanner.rest = rest).is_some())
    }

    pub fn value(&mut self, depth: usize) -> Result<Value> {
        within_nesting(depth)?;
        if self.is_at_object() {
            return self.object(depth)?.map_or_else(|| self.collector.close(List::Empty), Ok);
        }
        if let Some(close) = self.open() {
            return self.list(close, depth);
        }
        if let Some(string) = self.scanner.string()? {
            return self.string(string.trim());
        }
        match self.scanner.word() {
            "" => Err(self.scanner.unexpected("an entry or a list")),
            name if self.scanner.rest.starts_with('(') => self.call(name, depth),
            word => self.collector.elements.read(word).map(Value::Entry),
        }
    }

    /// An entry in quotes, or a boolean row such as `"0110"`.
    fn string(&mut self, string: &str) -> Result<Value> {
        let packs = self.collector.semiring() == Semiring::Boolean;
        let elements = &mut self.collector.elements;
        match super::cells::unpacked(string).filter(|_| packs && !string.contains('.')) {
            Some(bits) => {
                bits.iter().map(|bit| elements.read(bit)).collect::<Result<_>>().map(Value::Row)
            }
            None => elements.read(string).map(Value::Entry),
        }
    }

    /// Passes over an opening bracket, and gives the one that closes it.
    fn open(&mut self) -> Option<&'static str> {
        let close = match self.scanner.peek()? {
            '[' => "]",
            '(' => ")",
            '{' => "}",
            _ => return None,
        };
        self.scanner.rest = &self.scanner.rest[1..];
        Some(close)
    }

    fn list(&mut self, close: &str, depth: usize) -> Result<Value> {
        let mut list = List::Empty;
        // MATLAB ends each row with a semicolon.
        let mut rows = List::Empty;
        while !self.scanner.eat(close) {
            if self.scanner.rest.is_empty() {
                return Err(self.scanner.unexpected(&format!("`{close}`")));
            }
            let item = self.value(depth + 1)?;
            self.collector.push(&mut list, item)?;
            if !self.scanner.eat(",") && matches!(list, List::Entries(_)) && self.scanner.eat(";") {
                let row = self.collector.close(mem::take(&mut list))?;
                self.collector.push(&mut rows, row)?;
            }
        }
        match (&rows, &list) {
            (List::Empty, _) => return self.collector.close(list),
            (_, List::Empty) => {}
            _ => {
                let last = self.collector.close(list)?;
                self.collector.push(&mut rows, last)?;
            }
        }
        self.collector.close(rows)
    }

    /// Braces hold a list in Mathematica, and an object if a key comes first.
    fn is_at_object(&self) -> bool {
        let mut ahead = self.scanner;
        ahead.eat("{") && matches!(ahead.string(), Ok(Some(_))) && ahead.eat(":")
    }

    /// A JSON object stands for the one list in it, or for the list of the lists in it, if any.
    fn object(&mut self, depth: usize) -> Result<Option<Value>> {
        within_nesting(depth)?;
        self.scanner.expect("{")?;
        let (mut only, mut several) = (None, List::Empty);
        while !self.scanner.eat("}") {
            match self.member(depth + 1)? {
                None => {}
                first if only.is_none() && matches!(several, List::Empty) => only = first,
                later => {
                    for value in only.take().into_iter().chain(later) {
                        self.collector.push(&mut several, value)?;
                    }
                }
            }
            if !self.scanner.eat(",") && self.scanner.peek() != Some('}') {
                return Err(self.scanner.unexpected("`,` or `}`"));
            }
        }
        if let List::Empty = several { Ok(only) } else { self.collector.close(several).map(Some) }
    }

    fn member(&mut self, depth: usize) -> Result<Option<Value>> {
        let key = self.scanner.string()?.ok_or_else(|| self.scanner.unexpected("a key"))?;
        self.scanner.expect(":")?;
        if self.is_at_object() {
            return self.object(depth);
        }
        if matches!(self.scanner.peek(), Some('[' | '{')) {
            return self.value(depth).map(Some);
        }
        let word = self.scanner.string()?.unwrap_or_else(|| self.scanner.word().into());
        self.field(&key, &word).map(|()| None)
    }

    /// Holds a field that speaks of the semiring against the command. Others say nothing of it.
    fn field(&self, key: &str, word: &str) -> Result<()> {
        let semiring = self.collector.semiring();
        let (threshold, modulus) = (semiring.threshold(), semiring.modulus());
        let is = |given: Option<u64>| match given {
            Some(number) => word == number.to_string(),
            None => word == "null" || word == "None",
        };
        let agrees = match key {
            "threshold" => is(threshold),
            "modulus" => is(modulus),
            "semiring" if word == "boolean" => semiring == Semiring::Boolean,
            "family" | "monoid" | "semiring" => family_named(word).is_none_or(|family| {
                Semiring::of(&Monoid { family, n: 1, threshold, modulus }) == semiring
            }),
            _ => true,
        };
        ensure!(agrees, "the file's {key} is {word:.40}, but the command is over {semiring}");
        Ok(())
    }
}
