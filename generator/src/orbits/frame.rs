//! An R-class: its Schützenberger group, and the ways to and from each of its L-values.

use super::ambient::Ambient;
use super::chain::{Chain, LIKELY, SURE, invert};
use super::orbit::Orbit;
use super::terms::{Term, Terms, word};
use anyhow::{Context, Result};
use itertools::Itertools;
use matcert_certificates::semigroup::Element;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// For a group whose order is not known beforehand.
pub const NO_GOAL: u64 = u64::MAX;

pub struct Frame {
    pub chain: Chain,
    /// The place of each node of the orbit that is in the component. The base has the place 0.
    pub places: FxHashMap<usize, usize>,
    /// For each place, a multiplier that takes the base's L-value there, and one that takes it
    /// back. The two need not undo each other.
    pub out: Vec<Term>,
    pub back: Vec<Term>,
}

impl Frame {
    /// The R-class of the base under the orbit's generators. The work stops early if the group
    /// reaches the magnitude that is its `goal`.
    pub fn new(terms: &Terms, orbit: &mut Orbit, base: &[u64], goal: u64) -> Result<Frame> {
        let ambient = terms.ambient;
        let root = orbit.node(base)?;
        orbit.component(root)?;
        let (nodes, origins) = orbit.tree(root);
        let places: FxHashMap<usize, usize> = nodes.iter().copied().zip(0..).collect();
        let mut out = vec![terms.one()];
        for (earlier, g) in origins {
            out.push(terms.times(&out[earlier], &orbit.generators[g]));
        }

        let mut arrivals = vec![Vec::new(); nodes.len()];
        for (from, &node) in nodes.iter().enumerate() {
            orbit
                .edges(node)
                .for_each(|(g, to)| arrivals[places[&to]].push((from as u32, g as u32)));
        }
        let (mut back, mut pending) = (vec![None; nodes.len()], VecDeque::from([0]));
        back[0] = Some(terms.one());
        while let Some(to) = pending.pop_front() {
            let rest = back[to].clone().expect("a place waits only once it has a way back");
            for &(from, g) in &arrivals[to] {
                back[from as usize].get_or_insert_with(|| {
                    pending.push_back(from as usize);
                    terms.times(&orbit.generators[g as usize], &rest)
                });
            }
        }
        let back = back.into_iter().flatten().collect_vec();

        // The loops out·g·back generate the group. Among them are the loops out·back.
        let (mut chain, mut seen) = (Chain::new(terms, base.to_vec()), FxHashSet::default());
        'loops: for (from, &node) in nodes.iter().enumerate() {
            let x = ambient.times(base, &out[from].value);
            for (g, to) in orbit.edges(node) {
                let (g, back) = (&orbit.generators[g], &back[places[&to]]);
                let y = ambient.times(&ambient.times(&x, &g.value), &back.value);
                let is_fresh = seen.len() >= 1 << 12 || seen.insert(y.clone());
                if is_fresh && chain.path(ambient, y).is_none() {
                    let around = terms.times(&terms.times(&out[from], g), back);
                    chain.add(terms, invert(terms, base, around)?)?;
                    chain.complete(terms, LIKELY, goal)?;
                    if chain.reaches(goal) {
                        break 'loops;
                    }
                }
            }
        }
        chain.complete(terms, SURE, goal)?;
        Ok(Frame { chain, places, out, back })
    }

    /// The number of elements of the R-class, or `u64::MAX` if that is less.
    pub fn size(&self) -> u64 {
        self.chain.lengths().fold(self.out.len() as u64, |size, n| size.saturating_mul(n as u64))
    }

    /// The factors of a multiplier that undoes the loop out·back of a place.
    fn correction(&self, ambient: &Ambient, place: usize) -> Result<Vec<&Term>> {
        let there = ambient.times(&self.chain.base, &self.out[place].value);
        let path = self.chain.path(ambient, ambient.times(&there, &self.back[place].value));
        let path = path.context("a random stabiliser chain fell short of its group")?;
        Ok(self.chain.factors(&path).rev().map(|unit| &unit.backward).collect())
    }

    /// For each place, a multiplier that undoes the way out.
    pub fn returns(&self, ambient: &Ambient) -> Result<Vec<Element>> {
        let undo = |(place, back): (usize, &Term)| {
            let times = |product: Element, next: &Term| ambient.times(&product, &next.value);
            Ok(self.correction(ambient, place)?.into_iter().fold(back.value.clone(), times))
        };
        self.back.iter().enumerate().map(undo).collect()
    }

    /// A word that takes x to z, given z's place and the path of the member of the group that takes
    /// x to z·back.
    pub fn word(&self, ambient: &Ambient, path: &[usize], place: usize) -> Result<Vec<u32>> {
        let forward = self.chain.factors(path).map(|unit| &unit.forward);
        Ok(word(forward.chain(self.correction(ambient, place)?).chain([&self.out[place]])))
    }
}
