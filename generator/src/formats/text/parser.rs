//! The one parser of terms, for matrices and maps alike. The languages that it takes differ in
//! their names far more than in their grammar:
//!
//! ```text
//! run     = value value*                     with only brackets after the first: (1,2)(3,4)
//! value   = operand ("*" operand | "mod" number | "!" operand | "//" name)*
//! operand = entry | string | name | name "(" arguments ")" | list | object | "<" view ">"
//! list    = open (run separator)* close      or GAP's range, or MATLAB's rows
//! ```

use super::lines::Passage;
use super::tokens::{Class, Gap, Token, Tokens, closing};
use super::{cells, objects, prose};
use crate::formats::bmat8;
use crate::formats::calls::Calls;
use crate::formats::entry::{is_digits, is_entry, natural, quoted};
use crate::formats::file::File;
use crate::formats::limits::{self, within};
use crate::formats::names::{
    self, Function, IDENTITY, LIST_THEM, SHORTENED, SHOWN_IDENTITY, UNEVALUATED,
};
use crate::formats::semiring::Semiring;
use crate::formats::term::{self, List, Shape, Spacing, Term};
use anyhow::{Error, Result, anyhow, bail, ensure};
use itertools::Itertools;

pub struct Parser<'a, 't> {
    pub tokens: Tokens<'a>,
    pub file: &'t mut File<'a>,
}

impl<'a> Parser<'a, '_> {
    pub fn calls(&self, place: u32) -> Calls<'a> {
        Calls { arena: self.file.arena, place }
    }

    pub fn expect(&mut self, text: &str) -> Result<()> {
        let wanted = || if text.is_empty() { "no more".into() } else { format!("`{text}`") };
        if self.tokens.eat(text) { Ok(()) } else { Err(self.unexpected(&wanted())) }
    }

    pub fn unexpected(&mut self, wanted: &str) -> Error {
        let token = self.tokens.take();
        let found = quoted(self.tokens.text[token.start..].lines().next().unwrap_or(""));
        match (token.class, token.text) {
            (Class::End, _) => anyhow!("expected {wanted}, but the file ends"),
            (_, "..." | "…" | "⋮" | "⋯" | "⋱") => {
                anyhow!("`...` is not an entry: {SHORTENED}; {LIST_THEM}")
            }
            (_, "'") => anyhow!("`'` is a transpose; {UNEVALUATED}"),
            (Class::Close, _) | (_, "," | ";") => anyhow!("expected {wanted}, but found {found}"),
            _ => anyhow!("expected {wanted}, but found {found}; {UNEVALUATED}"),
        }
    }

    /// A value, with any lists that follow it with no comma between.
    pub fn run(&mut self, depth: usize) -> Result<Term<'a>> {
        let first = self.value(depth)?;
        let Some(list) = first.list().filter(|_| self.tokens.next.class == Class::Open) else {
            return Ok(first);
        };
        let mut members = vec![first];
        while self.tokens.next.class == Class::Open {
            within(members.len(), limits::MATRICES, "items in a list")?;
            members.push(self.value(depth)?);
        }
        self.file.arena.list(Shape::Run, list.place, &members).map(Term::List)
    }

    pub fn value(&mut self, depth: usize) -> Result<Term<'a>> {
        let calls = self.calls(self.tokens.next.line);
        let mut term = self.operand(depth)?;
        loop {
            let next = self.tokens.next;
            term = match next.text {
                "," | "]" | ")" => return Ok(term),
                "*" => {
                    self.tokens.take();
                    calls.product(term, self.operand(depth + 1)?)?
                }
                "!" | "(" if term.is_space() && (next.touches("(") || self.tokens.eat("!")) => {
                    let entries = self.operand(depth + 1)?;
                    calls.member(term, if next.text == "(" { only(entries) } else { entries })?
                }
                "//" if names::function(self.tokens.second().text) == Some(Function::Plain) => {
                    self.tokens.take();
                    self.tokens.take();
                    term
                }
                _ => match (modulus(&mut self.tokens), term) {
                    (None, _) => return Ok(term),
                    (Some(residues), Term::Ring(Semiring::Integers)) => Term::Ring(residues),
                    (Some(residues), _) => self.calls(next.line).over(residues, term)?,
                },
            };
        }
    }

    fn operand(&mut self, depth: usize) -> Result<Term<'a>> {
        let token = self.tokens.next;
        match token.class {
            Class::Word => {
                self.tokens.take();
                match Term::of_word(token.text) {
                    Term::Word(_) => self.named(token, depth),
                    entry => Ok(entry),
                }
            }
            Class::Open if objects::is_next(self.tokens) => objects::read(self, depth),
            Class::Open => self.list(depth),
            Class::Quoted => {
                let string = self.string()?;
                self.embedded(string, depth)
            }
            Class::Sign if token.text == "<" => self.view(depth),
            // The sign for no image.
            Class::Sign if token.text == "-" && matches!(self.tokens.second().text, "," | "]") => {
                Ok(Term::Word(self.tokens.take().text))
            }
            _ => Err(self.unexpected("an entry or a list")),
        }
    }

    /// What starts with a name, which has been taken.
    fn named(&mut self, name: Token<'a>, depth: usize) -> Result<Term<'a>> {
        let (next, calls) = (self.tokens.next, self.calls(name.line));
        let function = names::function(name.text);
        if (function.is_none() || !next.touches("("))
            && let Some(term) = self.file.variables.value(name.text)?
        {
            ensure!(!next.touches("["), "{} is indexed; {UNEVALUATED}", quoted(name.text));
            return Ok(term);
        }
        let Some(function) = function else {
            ensure!(!next.touches("(") && !next.touches("["), names::unknown(name.text));
            return Ok(Term::Word(name.text));
        };
        let mut arguments = match function {
            // Mathematica's `MatrixForm[{{1}}]`, or Julia's `Bool[1 0; 0 1]`.
            Function::Plain if next.touches("[") => {
                let is_mathematica = self.tokens.second().text == "{";
                let list = self.list(depth)?;
                return Ok(if is_mathematica { only(list) } else { list });
            }
            _ if next.text == "(" && (function != Function::Ring || next.gap < Gap::Line) => {
                self.tokens.take();
                self.separated(")", depth)?
            }
            _ if function == Function::Ring || name.text == IDENTITY => Vec::new(),
            _ => return Ok(Term::Word(name.text)),
        };
        // sympy goes on with more cycles: `Permutation(0, 1)(2, 3)`.
        while name.text.ends_with("Permutation") && self.tokens.next.touches("(") {
            arguments.push(self.list(depth)?);
        }
        calls.call(function, name.text, &arguments)
    }

    /// Runs and keyword arguments, with commas between, up to a closing sign.
    fn separated(&mut self, close: &str, depth: usize) -> Result<Vec<Term<'a>>> {
        limits::nesting(depth + 1)?;
        let mut terms = Vec::new();
        while !self.tokens.eat(close) {
            within(terms.len(), limits::MATRICES, "items in a list")?;
            let first = self.tokens.next;
            if first.class == Class::Word && matches!(self.tokens.second().text, "=" | ":=") {
                self.tokens.take();
                self.tokens.take();
                let value = [self.value(depth + 1)?];
                let keyword = (Function::Keyword, first.text);
                terms.push(self.file.arena.call(keyword, first.line, &value)?);
            } else {
                terms.push(self.run(depth + 1)?);
            }
            if !self.tokens.eat(",") && self.tokens.next.text != close {
                return Err(self.unexpected(&format!("`,` or `{close}`")));
            }
        }
        Ok(terms)
    }

    fn list(&mut self, depth: usize) -> Result<Term<'a>> {
        limits::nesting(depth + 1)?;
        let open = self.tokens.take();
        let close = closing(open.text);
        let mut spacing = match self.tokens.next.gap {
            Gap::None => Spacing::Tight,
            Gap::Space => Spacing::Padded,
            _ => Spacing::Other,
        };
        let (mut items, mut ends) = (Vec::with_capacity(8), RowEnds::default());
        while !self.tokens.eat(close) {
            within(items.len(), limits::MATRICES, "items in a list")?;
            items.push(self.run(depth + 1)?);
            let next = self.tokens.next;
            if self.tokens.eat("..") {
                items = self.range(&items, depth)?;
                self.expect(close)?;
                break;
            } else if self.tokens.eat(";") {
                ends.semicolons.push(items.len());
                // MATLAB's sign that a statement goes on in the next line.
                if self.tokens.second().gap >= Gap::Line {
                    self.tokens.eat("...");
                }
            } else if !self.tokens.eat(",") && next.gap == Gap::None && next.text != close {
                return Err(self.unexpected(&format!("`,` or `{close}`")));
            }
            let (after, is_bare) = (self.tokens.next, !matches!(next.text, "," | ";"));
            if after.gap >= Gap::Line && after.text != close && (is_bare || depth == 0) {
                ends.lines.push(items.len());
                ends.has_commas |= !is_bare;
            } else if after.gap != Gap::None && after.gap < Gap::Line && spacing == Spacing::Tight {
                spacing = Spacing::Other;
            }
        }
        let shape = if open.text == "(" { Shape::Round } else { Shape::Square };
        let mut list = self.file.arena.list(shape, open.line, &items)?;
        list.spacing = spacing;
        // An object may state its kind after its entries.
        let is_typed = depth == 0 || self.file.hints.kind.is_some();
        match items[..] {
            [ring @ Term::Ring(_)] => Ok(ring),
            _ if is_typed && bmat8::is_list(list, &self.file.hints) => {
                self.file.arena.square(open.line, &bmat8::each(list, self.file.arena)?)
            }
            _ if ends.semicolons.is_empty() && ends.lines.is_empty() => Ok(Term::List(list)),
            _ => self.in_rows(list, ends, depth),
        }
    }

    /// A semicolon ends a row. So does the end of a line in MATLAB; elsewhere it only wraps one.
    fn in_rows(&self, list: List<'a>, ends: RowEnds, depth: usize) -> Result<Term<'a>> {
        ensure!(list.is_flat() || ends.semicolons.is_empty(), "`;` joins blocks; {UNEVALUATED}");
        let rows = |ends: &mut dyn Iterator<Item = usize>| {
            let ends = [0].into_iter().chain(ends).chain([list.len()]).dedup();
            ends.tuple_windows().map(|(start, end)| list.slice(start..end)).collect_vec()
        };
        let is_square = |rows: &[List]| rows.iter().all(|row| row.len() == rows.len());
        let (hints, by_semicolons) = (self.file.hints, rows(&mut ends.semicolons.iter().copied()));
        let by_both = rows(&mut ends.lines.iter().merge(&ends.semicolons).copied());
        let are_rows = match (depth, ends.has_commas) {
            _ if !list.is_flat() || list.shape == Shape::Round => false,
            (0, false) if hints.are_maps() => by_both.iter().map(|row| row.len()).all_equal(),
            _ => !hints.are_maps() && is_square(&by_both) && hints.n() != Some(list.len()),
        };
        let rows = match (are_rows, ends.semicolons.is_empty()) {
            (true, _) if !ends.has_commas || hints.are_square() => by_both,
            (_, false) => by_semicolons,
            _ => return Ok(Term::List(list)),
        };
        self.file.arena.square(list.place, &rows.into_iter().map(Term::List).collect_vec())
    }

    fn range(&mut self, starts: &[Term<'a>], depth: usize) -> Result<Vec<Term<'a>>> {
        let last = self.operand(depth + 1)?;
        match starts
            .iter()
            .chain([&last])
            .map(|term| term.integer())
            .collect::<Option<Vec<_>>>()
            .as_deref()
        {
            Some(&[first, last]) => term::range(first, first + 1, last),
            Some(&[first, second, last]) => term::range(first, second, last),
            _ => bail!("a range is not of the form [1 .. 5] or [1, 3 .. 5]"),
        }
    }

    /// What GAP shows in angle brackets.
    fn view(&mut self, depth: usize) -> Result<Term<'a>> {
        let start = self.tokens.take();
        let mut eat = |words| self.tokens.eat_all(words);
        let (name, arguments) = if eat("bipartition :") || eat("block bijection :") {
            let blocks = self.separated(">", depth)?;
            ("Bipartition", vec![self.file.arena.square(start.line, &blocks)?])
        } else if eat("empty partial perm >") {
            (SHOWN_IDENTITY, vec![self.file.arena.square(start.line, &[])?])
        } else if eat("identity partial perm on") {
            let points = self.operand(depth + 1)?;
            self.expect(">")?;
            (SHOWN_IDENTITY, vec![points])
        } else {
            let view = quoted(self.tokens.text[start.start..].lines().next().unwrap_or(""));
            bail!("{view} is not read: {SHORTENED}; {LIST_THEM}");
        };
        self.file.arena.call((Function::Map, name), start.line, &arguments)
    }

    /// The text between the quotes that are next.
    pub fn string(&mut self) -> Result<&'a str> {
        let text = self.tokens.take().text;
        match serde_json::from_str::<String>(text) {
            Ok(unescaped) if text.contains('\\') => self.file.arena.text(&unescaped),
            _ => Ok(&text[1..text.len() - 1]),
        }
    }

    /// A string holds an entry, rows such as `"11/01"`, a term as from GAP's `String`, or prose.
    pub fn embedded(&mut self, string: &'a str, depth: usize) -> Result<Term<'a>> {
        let (string, line) = (string.trim(), self.tokens.line);
        if let Some(rows) = cells::in_string(string, &self.file.hints) {
            return cells::rows_term(&rows, self.file.arena, line);
        }
        let word = Term::of_word(string);
        let is_term = prose::holds_code(string)
            || prose::has_matrix(string)
            || string.starts_with('(') && prose::has_cycle(string);
        if matches!(word, Term::Entry(_)) || !is_term {
            return Ok(word);
        }
        limits::nesting(depth + 1)?;
        Parser { tokens: Tokens::new(Passage { text: string, line }), file: self.file }
            .whole(depth + 1)
    }

    /// A run with nothing after it.
    pub fn whole(&mut self, depth: usize) -> Result<Term<'a>> {
        let term = self.run(depth)?;
        self.expect("").map(|()| term)
    }
}

/// The numbers of items after which MATLAB would end a row.
#[derive(Default)]
struct RowEnds {
    semicolons: Vec<usize>,
    lines: Vec<usize>,
    /// Whether some line ends with a comma.
    has_commas: bool,
}

/// What stands alone in the brackets of a call.
fn only(term: Term<'_>) -> Term<'_> {
    term.list().filter(|list| list.len() == 1).and_then(|list| list.get(0)).unwrap_or(term)
}

/// Takes `gens :=`, `Matrix 2:`, `A(:,:,2) =`, `return` or the `2.` of a numbered list, and gives
/// the name and the sign.
pub fn label<'a>(tokens: &mut Tokens<'a>) -> Option<(&'a str, &'a str)> {
    let mut ahead = *tokens;
    let first = ahead.take();
    let is_number = first.text.strip_suffix('.').is_some_and(is_digits)
        || is_digits(first.text) && (ahead.eat(")") || ahead.eat(":"));
    if first.text == "return" || is_number && ahead.next.gap > Gap::None && !ahead.ends_line() {
        *tokens = ahead;
        return Some((first.text, ":"));
    } else if !first.text.starts_with(char::is_alphabetic) || is_entry(first.text) {
        return None;
    }
    let goes_on = |ahead: &Tokens| !ahead.ends_line() && ahead.end - first.start < 200;
    while goes_on(&ahead)
        && (ahead.next.class == Class::Word || matches!(ahead.next.text, "'" | "#"))
    {
        ahead.take();
    }
    if (ahead.next.touches("(") || ahead.next.touches("[")) && !names::is_query(first.text) {
        while goes_on(&ahead) && ahead.take().class != Class::Close {}
    }
    let name = Some(&ahead.text[first.start..ahead.end]).filter(|_| goes_on(&ahead))?;
    // As Sage shows a group.
    let sign = if name.ends_with(" with generators") && ahead.next.text == "[" {
        ":"
    } else {
        ahead.take().text
    };
    let is_label = matches!(sign, ":=" | "=" | ":" | "<-") && !ahead.next.touches("=");
    is_label.then(|| *tokens = ahead).map(|()| (name, sign))
}

/// Takes `mod 6`, `(mod 6)` or `% 6`, if that is next.
pub fn modulus(tokens: &mut Tokens) -> Option<Semiring> {
    if !matches!(tokens.next.text, "(" | "mod" | "modulo" | "%") {
        return None;
    }
    let mut ahead = *tokens;
    let is_enclosed = ahead.eat("(");
    let is_modulus = matches!(ahead.take().text, "mod" | "modulo" | "%");
    let number = natural(ahead.take().text).filter(|_| is_modulus)?;
    (!is_enclosed || ahead.eat(")")).then(|| *tokens = ahead)?;
    Some(Semiring::Zmod(number))
}
