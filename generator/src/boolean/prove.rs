//! Chooses the steps for each node of a shard.

use super::cover::Coverer;
use super::factors::{any_factor, hall_factor, serve_matchings};
use super::least::{Standing, standing};
use super::matchings::Trail;
use super::rows::weight;
use super::tree::{Next, Tree};
use anyhow::Result;
use matcert_certificates::{Family, Row, Shard, Step, Writer};
use std::io::{self, Write};

/// Given a leaf in least form, the right factors that dispose of it; none if it is prime.
pub type Judge = dyn Fn(&[Row]) -> Result<Vec<Vec<Row>>> + Sync;

/// Where the factorisations come from.
#[derive(Clone, Copy)]
pub enum Strategy<'a> {
    /// The walk's own search, with cuts.
    Search,
    /// Another algorithm, which is asked at every leaf in least form.
    Ask(&'a Judge),
}

/// Writes one shard's records, and returns the number of generators that it adds to the rank.
pub fn write_shard(
    shard: &Shard,
    strategy: Strategy,
    writer: &mut Writer<impl Write>,
) -> Result<u64> {
    writer.push(shard)?;
    let (family, n) = (shard.monoid.family, shard.monoid.n);
    let steps = Steps { writer, n, buffer: Vec::new(), generators: 0 };
    let mut prover = Prover { steps, strategy, coverer: Coverer::new(n), trail: Trail::new() };
    Tree::of_shard(shard).walk(|rows| match (family, strategy) {
        (Family::Reflexive, _) => prover.by_matchings(rows),
        (Family::Hall, _) | (_, Strategy::Ask(_)) => prover.at_leaves(rows),
        _ => prover.with_cuts(rows),
    })?;
    Ok(prover.steps.generators)
}

struct Prover<'a, W> {
    steps: Steps<'a, W>,
    strategy: Strategy<'a>,
    coverer: Coverer,
    trail: Trail,
}

/// Whether the checker would take a factorisation of these rows.
fn may_factor(rows: &[Row]) -> bool {
    matches!(rows, [.., row, _] if weight(*row) > 1)
}

impl<W: Write> Prover<'_, W> {
    /// A cut is tried before a skip: most nodes have one, and it narrows the siblings' subtrees.
    fn with_cuts(&mut self, rows: &[Row]) -> Result<Next> {
        if may_factor(rows)
            && let Some(factor) = any_factor(&mut self.coverer, rows)
        {
            return Ok(self.steps.factor(&factor[..rows.len()])?);
        }
        match standing(rows, self.steps.n) {
            Standing::Beaten(places) => self.steps.skip(places),
            Standing::Least { .. } => self.steps.keep(rows, 1),
        }
    }

    fn at_leaves(&mut self, rows: &[Row]) -> Result<Next> {
        let is_leaf = rows.len() == self.steps.n;
        if is_leaf
            && let Strategy::Search = self.strategy
            && let Some(factor) = hall_factor(&mut self.coverer, rows)
        {
            return Ok(self.steps.factor(&factor[..rows.len()])?);
        }
        if let Standing::Beaten(places) = standing(rows, self.steps.n) {
            return self.steps.skip(places);
        }
        if is_leaf
            && let Strategy::Ask(judge) = self.strategy
            && let Some(factor) = judge(rows)?.first()
        {
            return Ok(self.steps.factor(factor)?);
        }
        self.steps.keep(rows, 1)
    }

    fn by_matchings(&mut self, rows: &[Row]) -> Result<Next> {
        let n = self.steps.n;
        let unserved = self.trail.enter(rows);
        if unserved.is_empty() {
            return Ok(Next::Cut);
        }
        let automorphisms = match standing(rows, n) {
            Standing::Beaten(places) => return self.steps.skip(places),
            Standing::Least { automorphisms } => automorphisms,
        };
        let mut written = Ok(());
        let mut write = |factor: &[Row]| {
            if written.is_ok() {
                written = self.steps.factor(factor).map(drop);
            }
        };
        match self.strategy {
            Strategy::Search if may_factor(rows) => {
                serve_matchings(&mut self.coverer, rows, unserved, write)
            }
            Strategy::Ask(judge) if rows.len() == n => {
                judge(rows)?.iter().filter(|c| unserved.serve(c)).for_each(|c| write(c))
            }
            _ => {}
        }
        written?;
        if unserved.is_empty() {
            return Ok(Next::Cut);
        }
        let conjugates = (1..=n as u64).product::<u64>() / automorphisms;
        self.steps.keep(rows, unserved.len() as u64 * conjugates)
    }
}

/// Writes steps, and counts the generators that they claim.
struct Steps<'a, W> {
    writer: &'a mut Writer<W>,
    n: usize,
    buffer: Vec<Row>,
    generators: u64,
}

impl<W: Write> Steps<'_, W> {
    fn factor(&mut self, factor: &[Row]) -> io::Result<Next> {
        factor.clone_into(&mut self.buffer);
        let step = Step::Factor(std::mem::take(&mut self.buffer));
        self.writer.push(&step)?;
        if let Step::Factor(buffer) = step {
            self.buffer = buffer;
        }
        Ok(Next::Cut)
    }

    fn skip(&mut self, places: Vec<u8>) -> Result<Next> {
        self.writer.push(&Step::Skip(places))?;
        Ok(Next::Leave)
    }

    /// Descends from an inner node. A leaf stands for this many generators.
    fn keep(&mut self, rows: &[Row], generators: u64) -> Result<Next> {
        if rows.len() < self.n {
            self.writer.push(&Step::Descend)?;
            return Ok(Next::Descend);
        }
        self.generators += generators;
        self.writer.push(&Step::Prime)?;
        Ok(Next::Leave)
    }
}
