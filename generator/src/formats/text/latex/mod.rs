//! The matrix environments and tables of a LaTeX file. The text around them is skipped only if it
//! holds no matrix and does nothing to one.

mod context;

use super::layout::Table;
use super::lines::{Passage, is_space};
use super::prose;
use crate::formats::calls::Calls;
use crate::formats::entry::is_entry;
use crate::formats::file::File;
use crate::formats::limits::{ROW, within};
use crate::formats::names::UNEVALUATED;
use crate::formats::notes;
use crate::formats::semiring::Semiring;
use crate::formats::term::Term;
use anyhow::{Context, Result, bail, ensure};
use context::{BARS, Kind, confirm_inert, group, option};
use itertools::Itertools;

const BEGIN: &str = r"\begin{";

/// Commands that change only the look of an entry, with the longer of two alike first.
const DECORATIONS: &str = r"\hline \toprule \midrule \bottomrule \mathbf \textbf \mathrm
    \text \phantom{-} \, \; \! ~ $ { }";

pub fn is_latex(text: &str) -> bool {
    let opens = |line: &str| {
        let before = line.split_once(BEGIN).map(|(before, _)| format!(" {before}"));
        before.is_some_and(|before| ![" %", " #", " //"].iter().any(|sign| before.contains(sign)))
    };
    text.contains(BEGIN) && text.lines().any(opens)
}

pub fn read<'a>(source: &'a str, file: &mut File<'a>) -> Result<()> {
    let mut document = Document { source, file, counted: (0, 1), in_formula: false };
    document.read().with_context(|| format!("line {}", document.counted.1))
}

struct Document<'a, 't> {
    source: &'a str,
    file: &'t mut File<'a>,
    /// The offset that an error would be about, and its line.
    counted: (usize, u32),
    in_formula: bool,
}

impl<'a> Document<'a, '_> {
    fn offset(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.source.as_ptr().addr()
    }

    /// Moves to the start of a part of the source, and gives its line.
    fn go_to(&mut self, part: &str) -> u32 {
        let ((from, line), to) = (self.counted, self.offset(part));
        let breaks = self.source[from.min(to)..from.max(to)].matches('\n').count() as u32;
        self.counted = (to, if from <= to { line + breaks } else { line - breaks });
        self.counted.1
    }

    fn read(&mut self) -> Result<()> {
        let mut done = 0;
        // An environment with another inside it is not closed in its own piece.
        let mut pieces = self.source.split(BEGIN).skip(1).peekable();
        while let Some(piece) = pieces.next() {
            self.go_to(piece);
            let (name, rest) = piece.split_once('}').unwrap_or(("", piece));
            let name = name.trim_end_matches('*');
            let is_table = name == "tabular" && prose::has_matrix(&rest.replace('$', ""));
            let has_columns = is_table || name == "array" || name == "NiceArray";
            if !has_columns && !name.ends_with("matrix") && !name.ends_with("Matrix") {
                continue;
            }
            let before = &self.source[done..self.offset(piece) - BEGIN.len()];
            let Some((body, after)) = rest.split_once(r"\end{") else {
                ensure!(pieces.peek().is_some(), "the environment {name:.40} is not closed");
                let is_enclosed =
                    [r"\left(", r"\left["].iter().any(|open| before.trim_end().ends_with(open));
                let is_layout = (has_columns || name == "matrix") && !is_enclosed;
                ensure!(is_layout, "a matrix has matrices for its blocks; {UNEVALUATED}");
                continue;
            };
            self.between(before, done > 0, true)?;
            let body = &body[option(body)..];
            let body = if has_columns { &body[group(body, '{', '}')..] } else { body };
            self.environment(name, body, is_table)?;
            done = self.offset(after) + after.find('}').map_or(after.len(), |at| at + 1);
        }
        self.between(&self.source[done..], done > 0, false)
    }

    fn environment(&mut self, name: &str, body: &'a str, is_table: bool) -> Result<()> {
        let (arena, place) = (self.file.arena, self.go_to(body));
        let mut table = Table { is_delimited: true, ..Table::default() };
        for line in body.split(r"\\").flat_map(|line| line.split(r"\cr")) {
            let line = line[option(line)..].trim_matches(is_space);
            let number = self.go_to(line);
            let cells = line.split('&').take(ROW + 1);
            let row: Vec<&str> = cells.map(|cell| self.plain(cell)).try_collect()?;
            within(row.len(), ROW, "entries in a row")?;
            table.is_underlined |= table.rows.len() == 1 && line.starts_with(r"\midrule");
            if row != [""] {
                table.push(&row, number, arena)?;
            }
        }
        ensure!(!table.rows.is_empty(), "the environment {name:.40} is empty");
        if is_table {
            return table.give(self.file).and_then(|()| self.file.push(Term::Break));
        } else if name.starts_with(['v', 'V']) {
            self.file.notes.remark(BARS);
        }
        self.file.notes.doubt(place, "a matrix may list maps, or be one map: use a tabular");
        let rows = table.rows.into_iter().map(Term::List).collect::<Vec<_>>();
        self.file.push(arena.square(place, &rows)?)
    }

    /// A cell as the other forms would spell it. Spaces count only between digits.
    fn plain(&self, cell: &'a str) -> Result<&'a str> {
        let cell = cell.trim_matches(is_space);
        if is_entry(cell) {
            return Ok(cell);
        }
        let decorations = DECORATIONS.split_whitespace().chain([r"\ ", "\0"]);
        let bare =
            decorations.fold(cell.to_owned(), |cell, decoration| cell.replace(decoration, ""));
        self.file.arena.text(&bare.trim().replace("- ", "-").replace("+ ", "+"))
    }

    /// Decides text that may follow a matrix, and may precede one.
    fn between(&mut self, text: &'a str, follows: bool, precedes: bool) -> Result<()> {
        let line = self.go_to(text);
        let pieces = context::pieces(Passage { text, line }, &mut self.in_formula)?;
        if follows {
            let (is_modulus_next, modulus) = context::modulus(&pieces);
            if is_modulus_next {
                let is_known = modulus.or(self.file.hints.modulus).is_some();
                ensure!(is_known, "a modulus is stated, but the command has none");
            } else {
                confirm_inert(pieces.iter(), Kind::Closing, precedes, &mut self.file.notes)?;
            }
            if let Some(modulus) = modulus {
                let calls = Calls { arena: self.file.arena, place: line };
                self.file.push(calls.statement_of(Semiring::Zmod(modulus))?)?;
            }
        }
        if precedes {
            self.go_to(&text[text.len()..]);
            confirm_inert(pieces.iter().rev(), Kind::Opening, follows, &mut self.file.notes)?;
        }
        let mut skipped = pieces.iter().filter(|piece| piece.has_meaning()).peekable();
        if skipped.peek().is_some() && (prose::has_matrix(text) || text.contains("BMat8(")) {
            let line = text.lines().find(|line| prose::has_matrix(line));
            self.go_to(line.unwrap_or(text.trim_start()));
            bail!("a matrix here is in no matrix or array environment: write it as a pmatrix");
        }
        skipped.for_each(|piece| self.file.notes.skip(notes::PROSE, piece.line));
        Ok(())
    }
}
