//! What terms mean as matrices. The depth of its lists alone decides what a term is.

mod stack;
mod stated;

pub use stated::Stated;

use super::file::File;
use super::hints::{Hints, Sort};
use super::limits::{self, within};
use super::names::{Function, UNEVALUATED};
use super::semiring::{Elements, Semiring};
use super::term::{Call, List, Shape, Term};
use super::{Visitor, bmat8};
use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;
use matcert_certificates::Matrix;
use stack::Stack;

const MIXED: &str = "a list holds items of different depths, such as entries beside rows";

enum Value {
    Entry(u64),
    Row(Vec<u64>),
    Matrix(Matrix),
    /// Matrices that have been passed on already, so that no long list is held; perhaps none.
    Passed,
}

/// All the matrices of a file.
pub fn all(file: &mut File, semiring: Semiring, widest: usize) -> Result<Vec<Matrix>> {
    let (mut matrices, mut entries) = (Vec::new(), 0);
    let mut visit = |matrix: Matrix| {
        entries += matrix.entries.len();
        matrices.push(matrix);
        within(entries, limits::HELD_ENTRIES, "entries")
    };
    Collector::new(semiring, &file.hints, widest, &mut visit).finish(file)?;
    Ok(matrices)
}

pub fn summary(count: usize, n: usize, semiring: Semiring) -> String {
    let matrices = if count == 1 { "matrix" } else { "matrices" };
    format!("{count} {matrices} of dimension {n} over {semiring}")
}

/// Passes on the matrices of some terms. Of several lists, it takes the one that is meant.
pub struct Collector<'v> {
    pub elements: Elements,
    /// The dimension that is meant. If the command gives none, the first matrix sets it.
    n: Option<usize>,
    given_n: Option<usize>,
    widest: usize,
    visit: Visitor<'v>,
    /// The rows that have no brackets around them.
    stack: Stack,
    /// The dimension of each list of matrices so far, and whether some matrix stood outside any.
    lists: Vec<usize>,
    has_loose: bool,
    /// The place of the last list that was opened, which is where any fault is.
    place: u32,
    counts: Counts,
}

#[derive(Default)]
struct Counts {
    visited: usize,
    /// Matrices of any dimension, and lists of them.
    matrices: usize,
    entries: usize,
}

impl<'v> Collector<'v> {
    pub fn new(semiring: Semiring, hints: &Hints, widest: usize, visit: Visitor<'v>) -> Self {
        let is_given = hints.threshold.or(hints.modulus).is_some()
            || hints.kind.is_some_and(|sort| sort != Sort::Zmod);
        let (elements, n) = (Elements::of(semiring, is_given), hints.n());
        let (stack, lists, has_loose, place, counts) = Default::default();
        Collector { elements, n, given_n: n, widest, visit, stack, lists, has_loose, place, counts }
    }

    /// Takes a term that stands at the top level.
    pub fn take(&mut self, term: Term, unit: &str) -> Result<()> {
        self.take_value(term).with_context(|| format!("{unit} {}", self.place))
    }

    fn take_value(&mut self, term: Term) -> Result<()> {
        let matrix = match term {
            Term::Break => {
                self.stack.is_parted = true;
                return Ok(());
            }
            // sympy draws the brackets on between the rows.
            Term::List(list) if list.is_empty() => return self.count(0),
            _ => match self.value(term)? {
                Value::Entry(_) => bail!("an entry stands outside the brackets; {UNEVALUATED}"),
                Value::Row(row) => {
                    let n = *self.n.get_or_insert(row.len());
                    stack::confirm_width(row.len(), n, || self.expectation())?;
                    self.stack.push(row, self.place)?
                }
                Value::Matrix(matrix) => self.stack.end().map(|()| Some(matrix))?,
                Value::Passed => self.stack.end().map(|()| None)?,
            },
        };
        let Some(matrix) = matrix else { return Ok(()) };
        let n = *self.n.get_or_insert(matrix.n);
        ensure!(matrix.n == n, "the matrix has dimension {}, but {}", matrix.n, self.expectation());
        self.has_loose = true;
        self.pass_on(matrix)
    }

    #[inline]
    fn value(&mut self, term: Term) -> Result<Value> {
        match term {
            Term::Entry(entry) => self.elements.element(entry).map(Value::Entry),
            Term::Word(word) => self.elements.word(word).map(Value::Entry),
            Term::List(list) => self.list(list.members()),
            Term::Call(call) => self.call(call),
            Term::Ring(_) | Term::Break => bail!("a ring stands among entries or matrices"),
        }
    }

    fn call(&mut self, call: &Call) -> Result<Value> {
        self.place = call.arguments.place;
        match (call.function, call.arguments.get(0), call.arguments.get(1)) {
            (Function::Over, Some(Term::Ring(stated)), Some(term)) => {
                self.elements.confirm(stated)?;
                self.value(term)
            }
            (Function::BMat8, Some(term), _) => self.bmat8(term),
            _ => bail!("{} gives no matrix", call.name),
        }
    }

    fn bmat8(&mut self, term: Term) -> Result<Value> {
        self.elements.confirm(Semiring::Boolean)?;
        let n = bmat8::dimension(self.given_n)?;
        if let Some(bits) = bmat8::integer(term) {
            return bmat8::from_integer(bits, n).map(Value::Matrix);
        }
        let Value::Matrix(rows) = self.value(term)? else { bail!("expected the rows of a matrix") };
        bmat8::from_rows(&rows, n).map(Value::Matrix)
    }

    fn list(&mut self, list: List) -> Result<Value> {
        self.place = list.place;
        let Some(first) = list.get(0) else { return self.count(0).map(|()| Value::Passed) };
        match self.value(first)? {
            Value::Entry(_) => {
                within(list.len(), self.widest, "entries in a row")?;
                let entry = |term| match self.value(term)? {
                    Value::Entry(entry) => Ok(entry),
                    _ => bail!(MIXED),
                };
                list.iter().map(entry).process_results(|row| Value::Row(row.collect()))
            }
            Value::Row(first) => self.of_rows(first, list).map(Value::Matrix),
            first => self.of_matrices(first, list),
        }
    }

    fn of_rows(&mut self, mut entries: Vec<u64>, list: List) -> Result<Matrix> {
        let n = entries.len();
        entries.reserve_exact(n * (n.min(list.len()) - 1));
        let is_spacer =
            |term: &Term| list.shape == Shape::Run && term.list().is_some_and(List::is_empty);
        for term in list.iter().skip(1).filter(|term| !is_spacer(term)) {
            let Value::Row(row) = self.value(term)? else { bail!(MIXED) };
            ensure!(row.len() == n, "a row has {} entries, but the one before has {n}", row.len());
            ensure!(entries.len() < n * n, "the matrix has more rows than its {n} columns");
            entries.extend(row);
        }
        let rows = entries.len() / n;
        ensure!(rows == n, "the matrix is not square: it ends after {rows} of its {n} rows");
        Ok(Matrix { n, entries })
    }

    /// A list of matrices or of lists of them, given the value of its first item.
    fn of_matrices(&mut self, first: Value, list: List) -> Result<Value> {
        let dimension = if let Value::Matrix(matrix) = &first { Some(matrix.n) } else { None };
        dimension.map(|n| self.start_list(n)).transpose()?;
        let mut first = Some(first);
        for term in list.iter() {
            match (first.take().map_or_else(|| self.value(term), Ok)?, dimension) {
                (Value::Matrix(matrix), Some(n)) if matrix.n == n => self.pass_on(matrix)?,
                (Value::Matrix(Matrix { n: found, .. }), Some(n)) => {
                    bail!("a matrix of dimension {found} is in a list of dimension {n}")
                }
                (Value::Passed, None) => {}
                _ => bail!(MIXED),
            }
        }
        self.count(0).map(|()| Value::Passed)
    }

    fn start_list(&mut self, found: usize) -> Result<()> {
        let n = *self.n.get_or_insert(found);
        let advice = "keep the one that is meant";
        let is_decided = self.given_n.is_some() || found == n;
        ensure!(is_decided, "there are lists of dimensions {n} and {found}: {advice}");
        let second = found == n && self.lists.contains(&n);
        ensure!(!second, "a second list of dimension {n} starts here: join the two, or {advice}");
        self.lists.push(found);
        Ok(())
    }

    fn pass_on(&mut self, matrix: Matrix) -> Result<()> {
        self.count(matrix.entries.len())?;
        if Some(matrix.n) != self.n {
            return Ok(());
        }
        self.counts.visited += 1;
        (self.visit)(matrix)
    }

    /// An empty list is work too, and a file could be made of them.
    fn count(&mut self, entries: usize) -> Result<()> {
        self.counts.matrices += 1;
        self.counts.entries += entries;
        within(self.counts.matrices, limits::MATRICES, "matrices and lists")?;
        within(self.counts.entries, limits::ENTRIES, "entries")
    }

    /// Why another dimension is wrong.
    fn expectation(&self) -> String {
        let source = if self.given_n.is_some() { "the command" } else { "what came before" };
        format!("{source} has dimension {}", self.n.unwrap_or(0))
    }

    /// Takes a file's values, confirms that it held what was asked for, and says what that was.
    pub fn finish(mut self, file: &mut File) -> Result<String> {
        let File { values, notes, unit, .. } = file;
        values.iter().try_for_each(|&term| self.take(term, unit))?;
        self.stack.end().with_context(|| format!("line {}", self.place))?;
        let n = self.n.unwrap_or(2);
        notes.confirm_no_element(n, n)?;
        if !self.has_loose && self.lists.is_empty() {
            notes.confirm_no_doubt()?;
            bail!("it holds no matrix");
        }
        self.elements.report(notes);
        let others = self.lists.iter().filter(|&&dimension| dimension != n).unique().join(", ");
        if !others.is_empty() {
            let (lists, expectation) = (self.lists.len(), self.expectation());
            let is_meant = self.lists.contains(&n) && !self.has_loose;
            ensure!(is_meant, "it holds matrices of dimension {others}, but {expectation}");
            notes.remark(&format!("of its {lists} lists, the one of dimension {n} is read"));
        }
        Ok(summary(self.counts.visited, n, self.elements.semiring))
    }
}
