//! The fewest members that generate a regular class with the multipliers, and why no fewer will.

use super::class::{Class, Member};
use super::cocycles::{Cocycles, Weights};
use super::modules::{self, Module};
use super::terms::Term;
use crate::semigroup::Reason;
use anyhow::Result;
use fastrand::Rng;
use itertools::Itertools;

/// Of no more members than this, each is tried for whether the others can do without it.
const FEW: usize = 48;
/// The trials of the first search, which comes before any lower bound that takes work.
const GLANCE: usize = 24;

/// The reason for a lower bound, with its words spelled as `W`.
pub enum Proof<W> {
    /// The multipliers generate none of the chosen members, which gives the bound 1.
    Absent,
    LSources,
    RSources,
    /// A member, and two loops at it that do not commute.
    Cycle([W; 3]),
    Twisted(Box<Weights>),
}

impl<W> Proof<W> {
    pub fn map_words<V>(self, spell: impl Fn(&W) -> V) -> Proof<V> {
        match self {
            Proof::Absent => Proof::Absent,
            Proof::LSources => Proof::LSources,
            Proof::RSources => Proof::RSources,
            Proof::Cycle(words) => Proof::Cycle(words.each_ref().map(spell)),
            Proof::Twisted(weights) => Proof::Twisted(weights),
        }
    }

    pub fn rests_on_absence(&self) -> bool {
        matches!(self, Proof::Absent | Proof::LSources | Proof::RSources)
    }

    pub fn reason(&self, lower: usize) -> Reason {
        match self {
            _ if lower == 0 => Reason::Unknown,
            Proof::Absent => Reason::Absent,
            Proof::LSources => Reason::LeftSources,
            Proof::RSources => Reason::RightSources,
            Proof::Cycle(_) => Reason::Paths,
            Proof::Twisted(weights) => {
                let Weights { prime, dimension, count, .. } = **weights;
                Reason::Weights { prime, dimension, count }
            }
        }
    }
}

pub struct Settled {
    pub lower: usize,
    pub proof: Proof<Term>,
    pub chosen: Vec<Term>,
}

struct Search<'a, 'b> {
    class: &'b Class<'a>,
    sources: [Vec<Vec<usize>>; 2],
    lower: usize,
    chosen: Vec<Member>,
    /// The best so far, if any has raised the lower bound.
    cocycles: Option<Cocycles<'a, 'b>>,
    /// The steps that each search may take.
    budget: u64,
    rng: Rng,
}

/// Closes the bounds as far as the budget allows. The members generate the class with the
/// multipliers, and are not products of those alone.
pub fn settle(class: &Class, members: Vec<Term>, budget: u64) -> Result<Settled> {
    let chosen = members.into_iter().map(|term| class.member(term)).collect_vec();
    let sources = class.sources(&chosen);
    let [columns, rows] = sources.each_ref().map(Vec::len);
    let (lower, rng) = (columns.max(rows).max(1), Rng::with_seed(chosen.len() as u64));
    let mut search = Search { class, sources, lower, chosen, cocycles: None, budget, rng };

    let may_gain = search.is_open() && lower <= class.frame.out.len();
    let cycle = may_gain.then(|| class.cycle(&search.chosen)).flatten();
    if cycle.is_some() {
        search.lower = class.frame.out.len() + 1;
    }
    search.run()?;

    let Search { lower, chosen, cocycles, .. } = search;
    let proof = match (cocycles, cycle) {
        (Some(cocycles), _) => Proof::Twisted(Box::new(cocycles.weights(&chosen))),
        (_, Some(terms)) => Proof::Cycle(terms),
        _ if lower == 1 => Proof::Absent,
        _ if lower == columns => Proof::LSources,
        _ => Proof::RSources,
    };
    Ok(Settled { lower, proof, chosen: chosen.into_iter().map(|member| member.term).collect() })
}

impl Search<'_, '_> {
    fn is_open(&self) -> bool {
        self.lower < self.chosen.len()
    }

    fn deadline(&self) -> u64 {
        self.class.ambient.work().saturating_add(self.budget)
    }

    /// Each step is taken only while the bounds differ, and the cheap ones come first.
    fn run(&mut self) -> Result<()> {
        if self.chosen.len() <= FEW {
            self.prune()?;
        }
        self.climb(self.lower, GLANCE)?;
        if self.budget == 0 {
            return Ok(());
        }
        let (class, before) = (self.class, self.lower);
        for module in modules::trivial(&class.frame.chain) {
            self.weigh(module)?;
        }
        if self.lower > before {
            self.climb(self.lower, GLANCE)?;
        }
        self.climb(self.lower, 2 * GLANCE + 8 * self.lower)?;

        let mut factors = modules::ChiefFactors::new(class.terms, &class.frame.chain);
        let until = self.deadline();
        while self.is_open()
            && let Some(module) = factors.next(until)?
        {
            self.weigh(module)?;
        }
        let (mut count, until) = (self.lower, self.deadline().saturating_add(self.budget));
        while count < self.chosen.len() && class.ambient.work() < until {
            self.climb(count, 256 * (count + 1))?;
            count += 1;
        }
        self.prune()
    }

    /// Drops each member that the others can do without.
    fn prune(&mut self) -> Result<()> {
        let (mut next, until) = (0, self.deadline().saturating_add(1 << 24));
        while next < self.chosen.len() && self.is_open() && self.class.ambient.work() < until {
            let member = self.chosen.remove(next);
            if !self.class.is_generated_by(&self.chosen)? {
                self.chosen.insert(next, member);
                next += 1;
            }
        }
        Ok(())
    }

    /// Raises the lower bound, if the cocycles of a module can.
    fn weigh(&mut self, module: Module) -> Result<()> {
        if self.is_open()
            && let Some(cocycles) =
                Cocycles::new(self.class, module, &self.chosen, self.deadline())?
        {
            let bound = cocycles.weights(&self.chosen).bound();
            if bound > self.lower {
                (self.lower, self.cocycles) = (bound, Some(cocycles));
            }
        }
        Ok(())
    }

    /// Looks for so many members that generate, with one in each source. It matches the sources of
    /// the two sorts at random, and then keeps each small change that comes no less near.
    fn climb(&mut self, count: usize, trials: usize) -> Result<()> {
        if count >= self.chosen.len() || self.budget == 0 {
            return Ok(());
        }
        let (class, until) = (self.class, self.deadline());
        // The i-th member lies in the i-th source of R-values, and in the source `partners[i]` of
        // L-values. Past the last source it may lie anywhere.
        let mut partners = (0..count).collect_vec();
        self.rng.shuffle(&mut partners);
        let mut members = (0..count).map(|i| self.draw([partners[i], i], 0)).collect_vec();
        let mut best = self.distance(&members)?;
        for trial in 0..trials {
            if best == (0, 0) || class.ambient.work() >= until {
                break;
            }
            let [i, other] = [(); 2].map(|()| self.rng.u32(..count as u32) as usize);
            let other = if self.rng.u8(..4) < if best.0 > 0 { 1 } else { 3 } { i } else { other };
            partners.swap(i, other);
            let before = [i, other].map(|changed| members[changed].clone());
            for changed in [i, other].into_iter().dedup() {
                members[changed] = self.draw([partners[changed], changed], trial);
            }
            let distance = self.distance(&members)?;
            if distance <= best {
                best = distance;
            } else {
                partners.swap(i, other);
                let [first, second] = before;
                (members[i], members[other]) = (first, second);
            }
        }
        if best == (0, 0) {
            self.chosen = members;
        }
        Ok(())
    }

    /// The gaps that some members leave and, if there are none, the shortfall of their group.
    fn distance(&self, members: &[Member]) -> Result<(usize, u64)> {
        let gaps = self.class.gaps(members.iter().map(|member| member.places));
        Ok((gaps, if gaps == 0 { self.class.shortfall(members)? } else { 0 }))
    }

    /// A random member in these two sources. Its word may be longer in a later trial.
    fn draw(&mut self, sources: [usize; 2], trial: usize) -> Member {
        let places = [0, 1].map(|side| {
            let mut below = |count: usize| self.rng.u32(..count as u32) as usize;
            match self.sources[side].get(sources[side]) {
                Some(places) => places[below(places.len())],
                None => below(self.class.lines[side].examples.len()),
            }
        });
        let longest = 32 * (self.class.frame.chain.generators.len() as u32 + 1);
        self.class.random(places, longest.min(4 << (trial / 2).min(16)), &mut self.rng)
    }
}
