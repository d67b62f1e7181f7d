//! What was typed at a prompt, and what the program printed. The elements are those that were
//! typed or else those that were printed, so that none is counted twice for being echoed.

use super::lines::{Passage, is_blank};
use super::variables::Binding;
use super::{cells, prose, script};
use crate::formats::entry::is_entry;
use crate::formats::file::File;
use crate::formats::hints::Hints;
use crate::formats::names::{Function, LIST_THEM, PERHAPS_MONOID, function, is_among};
use crate::formats::notes;
use crate::formats::term::Term;
use anyhow::{Result, ensure};
use itertools::Itertools;
use std::collections::HashSet;

const PROMPTS: [&str; 7] = ["gap>", "brk>", "sage:", "julia>", "magma>", ">>>", ">>"];
const CONTINUATIONS: [&str; 4] = ["....:", "...:", "...", ">"];
const KEEP: &str = "keep only the lines with the elements that are meant";

/// What follows a prompt such as `In[3]:=`, given the text before its number and after it.
fn after_numbered<'a>(line: &'a str, start: &str, ends: &[&str]) -> Option<&'a str> {
    let rest = line.strip_prefix(start)?.trim_start_matches(|c: char| c.is_ascii_digit());
    ends.iter().find_map(|end| rest.strip_prefix(end))
}

fn after_prompt(line: &str) -> Option<&str> {
    let line = line.trim_start();
    // Magma's prompt is also how Markdown quotes a row.
    let is_word = |rest: &&str| rest.starts_with(char::is_alphabetic);
    let named = PROMPTS.iter().find_map(|prompt| line.strip_prefix(prompt));
    named
        .or_else(|| line.strip_prefix("> ").filter(is_word))
        .or_else(|| after_numbered(line, "In[", &["]:="]))
        .or_else(|| after_numbered(line, "In [", &["]:"]))
        .or_else(|| after_numbered(line, "octave:", &[">"]))
}

fn after_out(line: &str) -> Option<&str> {
    let rest = after_numbered(line.trim_start(), "Out[", &["]"])?;
    let rest =
        rest.strip_prefix("//").map_or(rest, |form| form.trim_start_matches(char::is_alphabetic));
    rest.trim_start().strip_prefix(['=', ':'])
}

pub fn is_transcript(text: &str) -> bool {
    let may_be = text.contains('>') || text.contains(':') || text.contains("Out[");
    may_be && text.lines().any(|line| after_prompt(line).or(after_out(line)).is_some())
}

/// A command or an output, without its prompts.
struct Part {
    is_command: bool,
    line: u32,
    text: String,
}

fn parts(text: &str) -> impl Iterator<Item = Part> {
    // What GAP prints with no line end has the next prompt on its line.
    let lines = text.lines().zip(1..).flat_map(|(line, number)| {
        let (printed, prompt) = line.split_at(line.find("gap> ").unwrap_or(0));
        [(printed, number), (prompt, number)]
            .into_iter()
            .skip(usize::from(printed.trim().is_empty()))
    });
    let mut lines = lines.peekable();
    std::iter::from_fn(move || {
        let (first, line) = lines.next()?;
        let is_command = after_prompt(first).is_some();
        let mut next = after_prompt(first).or(after_out(first)).unwrap_or(first);
        let (mut text, mut depth) = (String::new(), 0);
        loop {
            text.extend([next, "\n"]);
            depth += next.matches(['[', '(', '{']).count() as isize;
            depth -= next.matches([']', ')', '}']).count() as isize;
            let Some(&(ahead, _)) = lines.peek() else { break };
            let starts_part = after_prompt(ahead).or(after_out(ahead)).is_some();
            let marked =
                CONTINUATIONS.iter().find_map(|sign| ahead.trim_start().strip_prefix(sign));
            let is_open = depth > 0 || next.trim_end().ends_with(['=', '\\']);
            next = match marked.filter(|rest| is_command && !rest.starts_with('>')) {
                Some(rest) if is_open || !starts_part || first.starts_with("gap>") => rest,
                _ if !starts_part && (is_open || !is_command) => ahead,
                _ => break,
            };
            lines.next();
        }
        Some(Part { is_command, line, text })
    })
}

impl Part {
    fn words(&self) -> impl Iterator<Item = &str> {
        self.text.split(|c| !prose::is_name(c)).filter(|word| !word.is_empty())
    }

    fn shows_map(&self) -> bool {
        prose::names_map(&self.text) || prose::has_cycle(&self.text)
    }

    /// Beside maps that say what they are, a plain list is only the answer to some query.
    fn holds_elements(&self, are_named: bool, hints: &Hints) -> bool {
        let text = &self.text;
        let is_shown = |line: &str| {
            let row = cells::row(line, hints).ok().flatten().unwrap_or_default();
            row.len() > 1 && row.iter().all(|cell| is_entry(cell)) || line.contains("matrix>")
        };
        let is_plain = || {
            prose::holds_code(text)
                || prose::has_matrix(text)
                || !self.is_command && text.lines().any(is_shown)
        };
        let is_matrix =
            prose::calls(text, Function::Matrix) || prose::calls(text, Function::BooleanMat);
        self.shows_map() && !hints.are_square() || is_matrix || !are_named && is_plain()
    }

    /// Reads it, and gives the position of its first value among the file's.
    fn read(&self, file: &mut File) -> Result<usize> {
        file.push(Term::Break)?;
        let start = file.values.len();
        script::read(Passage { text: file.arena.text(&self.text)?, line: self.line }, file)?;
        file.values.pop_if(|last| matches!(last, Term::Break));
        Ok(start.min(file.values.len()))
    }

    fn skip(&self, file: &mut File) {
        let filled = self.text.lines().zip(self.line..).filter(|(line, _)| !is_blank(line));
        filled.for_each(|(_, line)| file.notes.skip(notes::SESSION, line));
    }
}

pub fn read(source: &str, file: &mut File) -> Result<()> {
    let are_named = !file.hints.are_square() && parts(source).any(|part| part.shows_map());
    if parts(source).any(|part| part.is_command && part.holds_elements(are_named, &file.hints)) {
        typed(source, are_named, file)
    } else {
        printed(source, are_named, file)
    }
}

/// The output of a command that is read is an echo, or the answer to a query.
fn typed(source: &str, are_named: bool, file: &mut File) -> Result<()> {
    let is_ring = |word: &str| {
        matches!(function(word), Some(Function::Ring | Function::Field | Function::Tropical))
    };
    let mut is_answer = false;
    for part in parts(source) {
        let holds_elements = part.holds_elements(are_named, &file.hints);
        if part.is_command {
            is_answer = holds_elements || part.words().any(|word| file.variables.is_data(word));
        }
        ensure!(
            is_answer || !holds_elements,
            "line {}: the transcript has other elements too: {KEEP}",
            part.line
        );
        if part.is_command && is_answer {
            let start = part.read(file)?;
            // GAP's name for what it last showed, Python's and MATLAB's.
            let last =
                file.values.get(start).map_or(Binding::Answer, |&term| Binding::Value(term, start));
            file.variables.bindings.extend(["last", "_", "ans"].map(|name| (name, last)));
        } else if !(part.is_command && part.words().any(is_ring) && part.read(file).is_ok()) {
            // A ring that cannot be read is refused where it is used.
            part.skip(file);
        }
    }
    Ok(())
}

fn printed(source: &str, are_named: bool, file: &mut File) -> Result<()> {
    let (mut outputs, mut has_list) = (HashSet::new(), false);
    let (is_gaps, mut is_one_value, mut query) = (source.contains("gap>"), false, String::new());
    for part in parts(source) {
        if part.is_command {
            let asks =
                |word: &&str| word.starts_with("Generators") || word.ends_with("GeneratingSet");
            query = part.words().find(asks).map_or(query, String::from);
            let shows_several =
                part.words().any(|word| is_among("Print View Display Perform do", word));
            is_one_value = is_gaps && !shows_several && part.text.matches(';').count() == 1;
        }
        if part.is_command || !part.holds_elements(are_named, &file.hints) {
            part.skip(file);
            continue;
        }
        file.is_gaps_answer = is_one_value;
        let start = part.read(file)?;
        let is_new = outputs.insert(part.words().filter(|word| is_entry(word)).join(" "));
        has_list |= file.values[start..].iter().any(|&term| depth(term) > 2);
        let is_plain = is_new && (!has_list || outputs.len() == 1);
        let why = "one of several outputs is a list, or repeats a matrix";
        ensure!(
            is_plain || are_named || file.hints.are_maps(),
            "line {}: {why}: {KEEP}",
            part.line
        );
        if let (Some(name), &[list @ Term::List(_)]) =
            (generated(&query, source)?, &file.values[start..])
            && depth(list) > 1
        {
            file.values[start] =
                file.arena.call((Function::Semigroup, name), part.line, &[list])?;
        }
    }
    Ok(())
}

/// How deep the lists in a term are, by their first items.
fn depth(term: Term) -> usize {
    let inner = term
        .inside()
        .and_then(|items| items.members().iter().find(|item| !matches!(item, Term::Ring(_))));
    usize::from(term.list().is_some() || term.call_of(Function::Map).is_some())
        + inner.map_or(0, depth)
}

/// The call that gives a semigroup back from what a query of GAP's shows, if not `Semigroup`.
fn generated(query: &str, source: &str) -> Result<Option<&'static str>> {
    ensure!(!query.contains("Ideal"), "it shows the generators of an ideal: {LIST_THEM}");
    let is_vague = !query.is_empty()
        && !["Semigroup", "Monoid", "Group"].iter().any(|word| query.contains(word));
    let mentions = |word: &str| is_vague && source.contains(word);
    Ok(match (query.contains("Inverse"), query.contains("Monoid")) {
        (true, true) => Some("InverseMonoid"),
        (true, false) => Some("InverseSemigroup"),
        (false, true) => Some("Monoid"),
        _ => (mentions("onoid") || mentions("nverse")).then_some(PERHAPS_MONOID),
    })
}
