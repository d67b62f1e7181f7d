//! What a call stands for, in a text or a pickle. Nothing is evaluated: the many ways to write a
//! matrix all come to its rows, and to the ring that they are said to be over.

use super::entry::{Entry, quoted};
use super::limits::DIMENSION;
use super::names::{Function, UNEVALUATED};
use super::semiring::Semiring;
use super::term::{Arena, List, Shape, Term};
use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;

/// Makes the terms for calls at one place in a file.
#[derive(Clone, Copy)]
pub struct Calls<'a> {
    pub arena: &'a Arena,
    pub place: u32,
}

impl<'a> Calls<'a> {
    pub fn call(self, function: Function, name: &'a str, given: &[Term<'a>]) -> Result<Term<'a>> {
        let keyword = |term: &Term<'a>| term.call_of(Function::Keyword);
        let mut arguments = Vec::new();
        let mut is_max = false;
        for term in given {
            let Some(keyword) = keyword(term) else {
                arguments.push(*term);
                continue;
            };
            match (keyword.name, keyword.arguments.to_vec()[0]) {
                _ if function == Function::Options => {}
                ("nrows" | "ncols", size) => arguments.push(size),
                ("dtype", Term::Word(name)) if name.contains("bool") && !arguments.is_empty() => {
                    arguments[0] = self.over(Semiring::Boolean, arguments[0])?;
                }
                ("use_min", Term::Entry(Entry::Truth(uses_min))) => is_max = !uses_min,
                ("dtype" | "sparse" | "immutable" | "size", _) => {}
                _ => bail!("{name} is not read with the argument {}", quoted(keyword.name)),
            }
        }
        let ring = |semiring| Ok(Term::Ring(semiring));
        match (function, &arguments[..]) {
            (Function::Plain, &[list]) => Ok(list),
            (Function::Matrix, _) => self.matrix(&arguments),
            (Function::Ring, []) => ring(Semiring::Integers),
            (Function::Ring, &[Term::Entry(Entry::Number(m))]) => ring(Semiring::Zmod(m)),
            (Function::Field, _) => Semiring::field(order(&arguments)?).map(Term::Ring),
            (Function::Tropical, [_]) if is_max => ring(Semiring::MaxPlus(None)),
            (Function::Tropical, [_]) => ring(Semiring::MinPlus(None)),
            (Function::BooleanMat, &[Term::List(lists)]) => {
                self.over(Semiring::Boolean, self.boolean_rows(lists)?)
            }
            (Function::Map, _) if name.ends_with("Permutation") => self.permutation(&arguments),
            (Function::Semigroup, _) => self.semigroup(name, arguments),
            (Function::Space, [Term::Ring(_), ..])
            | (Function::One, [Term::Ring(_)])
            | (Function::BMat8, [_])
            | (Function::Map | Function::Options, _) => {
                self.arena.call((function, name), self.place, &arguments)
            }
            _ => bail!("{name} is not read with these arguments"),
        }
    }

    pub fn over(self, semiring: Semiring, term: Term<'a>) -> Result<Term<'a>> {
        self.arena.call((Function::Over, ""), self.place, &[Term::Ring(semiring), term])
    }

    /// A modulus that stands by itself: no matrices, over that ring.
    pub fn statement_of(self, semiring: Semiring) -> Result<Term<'a>> {
        self.over(semiring, self.arena.square(self.place, &[])?)
    }

    /// Sage's `M([...])` or Magma's `M ! [...]`, for a ring or a space of matrices.
    pub fn member(self, space: Term<'a>, entries: Term<'a>) -> Result<Term<'a>> {
        match (space, space.call_of(Function::Space)) {
            (Term::Ring(semiring), _) => self.over(semiring, entries),
            (_, Some(space)) => self.matrix(&[space.arguments.to_vec(), vec![entries]].concat()),
            _ => bail!("`!` is an operator; {UNEVALUATED}"),
        }
    }

    /// GAP's users take integers into a ring by multiplying with its one, as in `A * Z(5)^0`.
    pub fn product(self, left: Term<'a>, right: Term<'a>) -> Result<Term<'a>> {
        let ring_of_one = |term: Term| match term {
            Term::Entry(Entry::Power { order, exponent: Some(k) }) if k == 0 || order == 2 => {
                Semiring::field(order).ok()
            }
            _ => match term.call_of(Function::One)?.arguments.get(0)? {
                Term::Ring(semiring) => Some(semiring),
                _ => None,
            },
        };
        match (ring_of_one(left), ring_of_one(right)) {
            (_, Some(semiring)) => self.over(semiring, left),
            (Some(semiring), _) => self.over(semiring, right),
            _ => bail!("`*` is an operator; {UNEVALUATED}"),
        }
    }

    /// GAP puts the parameters after the rows, and libsemigroups before them.
    pub fn matrix(self, arguments: &[Term<'a>]) -> Result<Term<'a>> {
        let (mut ring, mut kind, mut numbers, mut entries) = (None, None, Vec::new(), None);
        for &argument in arguments {
            match argument {
                Term::Ring(semiring) if ring.is_none() => ring = Some(semiring),
                Term::Entry(Entry::Number(number)) if numbers.len() < 2 => numbers.push(number),
                // One of GAP's representations says nothing of the entries.
                Term::Word(name) if name.ends_with("MatrixRep") => {}
                Term::Word(name) if kind.is_none() => kind = Some(name),
                Term::List(_) | Term::Call(_) if entries.is_none() => entries = Some(argument),
                _ => bail!("expected a ring, a size or the entries of a matrix"),
            }
        }
        // Without a kind, the numbers are the shape.
        if let Some(kind) = kind {
            ensure!(ring.is_none(), "a matrix has both a ring and {}", quoted(kind));
            ring = Some(Semiring::named(kind, &std::mem::take(&mut numbers))?);
        }
        let rows = self.shaped(entries.context("expected the rows of a matrix")?, &numbers)?;
        ring.map_or(Ok(rows), |ring| self.over(ring, rows))
    }

    /// Sage, Magma, sympy and GAP all fill a matrix from a flat list row by row.
    fn shaped(self, entries: Term<'a>, shape: &[u64]) -> Result<Term<'a>> {
        if let Some(over) = entries.call_of(Function::Over)
            && let [Term::Ring(semiring), inner] = over.arguments.to_vec()[..]
        {
            return self.over(semiring, self.shaped(inner, shape)?);
        }
        let list = entries.list().context("expected the rows of a matrix")?.members();
        let is_flat = list.iter().all(|item| item.list().is_none());
        ensure!(!list.is_empty(), "a matrix has no rows");
        ensure!(!is_flat || !shape.is_empty(), "expected rows, or a size and a flat list");
        let n = if is_flat { list.len().isqrt() } else { list.len() };
        let fits = (!is_flat || n * n == list.len()) && shape.iter().all(|&side| side == n as u64);
        ensure!(fits, "a list of {} with the size {shape:?} is not a square matrix", list.len());
        if !is_flat {
            return Ok(entries);
        }
        let row = |i: usize| self.arena.square(list.place, &list.slice(i * n..i * n + n).to_vec());
        self.arena.square(list.place, &(0..n).map(row).collect::<Result<Vec<_>>>()?)
    }

    /// As in GAP, a rectangle of zeros and ones is rows, and other lists of numbers are successors.
    fn boolean_rows(self, lists: List<'a>) -> Result<Term<'a>> {
        let numbers = |list: Term| list.list()?.iter().map(Term::natural).collect();
        let n = lists.len();
        let all = lists.iter().map(numbers).collect::<Option<Vec<Vec<u64>>>>();
        let are_rows = |all: &Vec<Vec<u64>>| {
            let is_rectangle = all.iter().map(Vec::len).all_equal_value().is_ok_and(|n| n > 0);
            all.iter().flatten().contains(&0)
                || is_rectangle && all.iter().flatten().all(|&x| x == 1)
        };
        let Some(all) = all.filter(|all| !are_rows(all) && n <= DIMENSION) else {
            return self.shaped(Term::List(lists), &[]);
        };
        let mut rows = Vec::new();
        for successors in all {
            let mut row = vec![Term::number(0); n];
            for j in successors {
                ensure!(j <= n as u64, "the successor {j} is not among the points 1 to {n}");
                row[j as usize - 1] = Term::number(1);
            }
            rows.push(self.arena.square(lists.place, &row)?);
        }
        self.arena.square(lists.place, &rows)
    }

    /// Sage's and sympy's. Sage writes cycles as tuples or in a string, and counts from 1. sympy
    /// writes them as bare arguments or as lists, and counts from 0. A flat list holds images.
    fn permutation(self, arguments: &[Term<'a>]) -> Result<Term<'a>> {
        let cycles = match *arguments {
            [Term::List(list)] if list.is_flat() && list.shape == Shape::Square => {
                return self.arena.call((Function::Map, "Permutation"), self.place, arguments);
            }
            [Term::List(list)] if !list.is_flat() => list.to_vec(),
            [Term::List(_)] | [] => arguments.to_vec(),
            _ => {
                let (points, more) =
                    arguments.split_at(arguments.partition_point(|x| x.list().is_none()));
                [&[self.arena.square(self.place, points)?], more].concat()
            }
        };
        let counted_from_1 = |cycle: Term<'a>| {
            let cycle = cycle.list().context("expected a cycle")?;
            let shift = u64::from(cycle.shape == Shape::Square || arguments[0].list().is_none());
            let point = |x: Term| x.natural().map(|x| Term::number(x.saturating_add(shift)));
            let points = cycle.iter().map(point).collect::<Option<Vec<_>>>();
            let points = points.context("a cycle holds something else than points")?;
            self.arena.list(Shape::Round, self.place, &points).map(Term::List)
        };
        let cycles: Vec<Term> = cycles.into_iter().map(counted_from_1).try_collect()?;
        let run = self.arena.list(Shape::Run, self.place, &cycles)?;
        self.arena.call((Function::Map, "Permutation"), self.place, &[Term::List(run)])
    }

    fn semigroup(self, name: &'a str, mut generators: Vec<Term<'a>>) -> Result<Term<'a>> {
        generators.pop_if(|last| last.call_of(Function::Options).is_some());
        if name == "PermutationGroup" {
            if let [Term::List(list @ List { shape: Shape::Square, .. })] = generators[..] {
                generators = list.to_vec();
            }
            let is_square =
                |term: &Term| term.list().is_some_and(|list| list.shape == Shape::Square);
            for generator in generators.iter_mut().filter(|term| is_square(term)) {
                *generator = self.permutation(&[*generator])?;
            }
        }
        self.arena.call((Function::Semigroup, name), self.place, &generators)
    }
}

/// The order of a field, from `GF(8)`, `GF(2^3)` or `GF(2, 3)`. Sage may name a generator too.
fn order(arguments: &[Term]) -> Result<u64> {
    let order = match *arguments {
        [Term::Word(power)] => super::entry::power(power),
        [order] | [order, Term::Word(_)] => order.natural(),
        [p, d] => p.natural().zip(d.natural()).and_then(|(p, d)| p.checked_pow(d.try_into().ok()?)),
        _ => None,
    };
    order.context("expected the order of a field")
}
