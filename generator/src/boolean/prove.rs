//! Chooses the steps for each node of a shard.
//!
//! Ledgers hold hashes of what these choices write, so a change to any of them makes a new
//! [`Edition`].

use super::cover::Coverer;
use super::edition::{Edition, Searcher};
use super::least::{Standing, standing};
use super::matchings::Trail;
use super::serve::serve_matchings;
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
    Search(Edition),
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
    let searcher = match strategy {
        Strategy::Search(edition) => Searcher::new(edition, shard.monoid),
        Strategy::Ask(_) => Searcher::afresh(shard.monoid),
    };
    let mut prover =
        Prover { steps, strategy, coverer: Coverer::new(n), searcher, trail: Trail::new() };
    Tree::of_shard(shard).walk(|rows| match family {
        Family::Reflexive => prover.serve(rows),
        _ => prover.factor(rows),
    })?;
    Ok(prover.steps.generators)
}

struct Prover<'a, W> {
    steps: Steps<'a, W>,
    strategy: Strategy<'a>,
    coverer: Coverer,
    searcher: Searcher,
    trail: Trail,
}

impl<W: Write> Prover<'_, W> {
    /// A factor is tried before a skip: most nodes have one, and a cut narrows other subtrees.
    fn factor(&mut self, rows: &[Row]) -> Result<Next> {
        let is_leaf = rows.len() == self.steps.n;
        if let Strategy::Search(_) = self.strategy
            && let Some(factor) = self.searcher.factor(&mut self.coverer, rows)
        {
            return Ok(self.steps.factor(&factor[..rows.len()])?);
        }
        if let Standing::Beaten(places) = self.searcher.standing(rows) {
            return self.steps.skip(places);
        }
        if is_leaf
            && let Strategy::Ask(judge) = self.strategy
            && let Some(factor) = judge(rows)?.first()
        {
            return Ok(self.steps.factor(factor)?);
        }
        if !is_leaf {
            self.searcher.descend(rows.len());
        }
        self.steps.keep(rows, 1)
    }

    fn serve(&mut self, rows: &[Row]) -> Result<Next> {
        let n = self.steps.n;
        let unserved = self.trail.enter(rows);
        if unserved.is_empty() {
            return Ok(Next::Cut);
        }
        let automorphisms = match standing(rows, n) {
            Standing::Beaten(places) => return self.steps.skip(places),
            Standing::Least { automorphisms } => automorphisms,
        };
        match self.strategy {
            Strategy::Search(_) => {
                for factor in serve_matchings(&mut self.coverer, rows, unserved) {
                    self.steps.factor(&factor[..rows.len()])?;
                }
            }
            Strategy::Ask(judge) if rows.len() == n => {
                for factor in judge(rows)?.iter().filter(|factor| unserved.serve(factor)) {
                    self.steps.factor(factor)?;
                }
            }
            Strategy::Ask(_) => {}
        }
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
