//! Modules for a group: the trivial ones, and its abelian chief factors.
//!
//! By Gaschütz's formula, the cocycles of these decide how many generators a soluble group needs.

use super::chain::{Chain, LIKELY, SURE};
use super::frame::NO_GOAL;
use super::terms::{Terms, Unit};
use crate::primes;
use anyhow::Result;
use fastrand::Rng;
use itertools::Itertools;
use matcert_certificates::semigroup::Element;

/// A normal subgroup is taken to be minimal after so many tries at a smaller one.
const TRIES: usize = 16;
const MAX_DIMENSION: usize = 64;

pub struct Module {
    pub prime: u64,
    pub dimension: usize,
    /// The matrix of each move of the group's chain, row after row.
    pub matrices: Vec<Vec<u32>>,
}

/// The primes whose product is the order.
fn order(group: &Chain) -> Vec<u64> {
    group.lengths().flat_map(|length| primes::factors(length as u64)).sorted().collect()
}

/// The primes whose product is the index of a subgroup.
fn index(group: &Chain, subgroup: &Chain) -> Vec<u64> {
    let merged = order(group).into_iter().merge_join_by(order(subgroup), u64::cmp);
    merged.filter(|primes| primes.is_left()).filter_map(|primes| primes.left()).collect()
}

/// One for each prime that divides the order.
pub fn trivial(group: &Chain) -> impl Iterator<Item = Module> {
    let module = |prime| Module { prime, dimension: 1, matrices: vec![vec![1]; group.moves.len()] };
    order(group).into_iter().dedup().map(module)
}

/// Climbs a series of normal subgroups, each of which is likely to be minimal above the last.
pub struct ChiefFactors<'a> {
    terms: &'a Terms<'a>,
    group: &'a Chain,
    below: Chain,
    rng: Rng,
}

impl<'a> ChiefFactors<'a> {
    pub fn new(terms: &'a Terms<'a>, group: &'a Chain) -> ChiefFactors<'a> {
        let below = Chain::new(terms, group.base.clone());
        ChiefFactors { terms, group, below, rng: Rng::with_seed(0) }
    }

    /// The next factor that is elementary abelian and not central, if one is found in time.
    pub fn next(&mut self, until: u64) -> Result<Option<Module>> {
        while !self.below.reaches(self.group.magnitude()) {
            let Some(above) = self.minimal(until)? else { break };
            let module = self.module(&above)?;
            self.below = above;
            if module.is_some() {
                return Ok(module);
            }
        }
        Ok(None)
    }

    fn is_below(&self, x: &Unit) -> bool {
        self.below.contains(self.terms.ambient, &x.forward.value)
    }

    fn power(&self, x: &Unit, exponent: u64) -> Unit {
        let forward = self.terms.power(&x.forward, exponent);
        Unit { forward, backward: self.terms.power(&x.backward, exponent) }
    }

    fn conjugate(&self, x: &Unit, by: &Unit) -> Unit {
        self.terms.compose(&self.terms.compose(&by.inverse(), x), by)
    }

    fn commutator(&self, x: &Unit, y: &Unit) -> Unit {
        self.terms.compose(&x.inverse(), &self.conjugate(x, y))
    }

    /// The least normal subgroup that holds x and what is below, inside one of this magnitude.
    fn closure(&self, x: Unit, goal: u64) -> Result<Chain> {
        let (mut chain, mut pending) = (self.below.clone(), vec![x]);
        while let Some(x) = pending.pop().filter(|_| !chain.reaches(goal)) {
            if chain.add(self.terms, x.clone())? {
                chain.complete(self.terms, LIKELY, goal)?;
                pending.extend(self.group.generators.iter().map(|g| self.conjugate(&x, g)));
            }
        }
        chain.complete(self.terms, SURE, goal)?;
        Ok(chain)
    }

    /// Descends through the closures of random members of prime order, and of commutators.
    fn minimal(&mut self, until: u64) -> Result<Option<Chain>> {
        let (mut above, mut failures) = (self.group.clone(), 0);
        while failures < TRIES {
            let primes = index(&above, &self.below);
            if self.terms.ambient.work() >= until {
                return Ok(None);
            } else if primes.len() <= 1 {
                break;
            }
            let mut x = above.random(self.terms, &mut self.rng);
            if self.rng.bool() {
                let from = if self.rng.bool() { &above } else { self.group };
                let y = from.random(self.terms, &mut self.rng);
                x = self.commutator(&x, &y);
            }
            let mut primes = primes;
            self.rng.shuffle(&mut primes);
            for prime in primes {
                x = Some(self.power(&x, prime)).filter(|y| !self.is_below(y)).unwrap_or(x);
            }
            failures += 1;
            if !self.is_below(&x) {
                let smaller = self.closure(x, above.magnitude())?;
                if !smaller.reaches(above.magnitude()) {
                    (above, failures) = (smaller, 0);
                }
            }
        }
        Ok(Some(above))
    }

    /// The action by conjugation on a factor, if that is elementary abelian and not central.
    fn module(&self, above: &Chain) -> Result<Option<Module>> {
        let (terms, primes) = (self.terms, index(above, &self.below));
        let (Ok(&prime), dimension) = (primes.iter().all_equal_value(), primes.len()) else {
            return Ok(None);
        };
        let own = above.moves.iter().filter(|x| !self.is_below(x)).collect_vec();
        let commute = |x: &Unit, y: &Unit| self.is_below(&self.commutator(x, y));
        let is_elementary = own.iter().all(|x| self.is_below(&self.power(x, prime)))
            && own.iter().tuple_combinations().all(|(x, y)| commute(x, y));
        let is_central =
            own.iter().cartesian_product(&self.group.generators).all(|(x, g)| commute(x, g));
        if !is_elementary || is_central || dimension > MAX_DIMENSION {
            return Ok(None);
        }

        // Each member of the basis, with the subgroup that the earlier ones give.
        let (mut basis, mut span) = (Vec::new(), self.below.clone());
        for x in own {
            let before = span.clone();
            if span.add(terms, x.clone())? {
                span.complete(terms, SURE, NO_GOAL)?;
                basis.push((x, before));
            }
        }
        let coordinates = |mut y: Element| {
            let mut row = vec![0; basis.len()];
            for ((x, before), entry) in basis.iter().zip(&mut row).rev() {
                while u64::from(*entry) + 1 < prime && !before.contains(terms.ambient, &y) {
                    y = terms.ambient.times(&y, &x.backward.value);
                    *entry += 1;
                }
            }
            row
        };
        let matrix = |g: &Unit| {
            basis
                .iter()
                .flat_map(|(x, _)| coordinates(self.conjugate(x, g).forward.value))
                .collect()
        };
        let matrices = self.group.moves.iter().map(matrix).collect();
        Ok(Some(Module { prime, dimension: basis.len(), matrices }))
    }
}
