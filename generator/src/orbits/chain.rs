//! A stabiliser chain, by the random Schreier–Sims method, for a group that permutes the left
//! multiples of a base. A member of the group is known by where it takes the base.

use super::ambient::{Ambient, Probe};
use super::terms::{Term, Terms, Unit};
use anyhow::Result;
use fastrand::Rng;
use matcert_certificates::semigroup::Element;
use rustc_hash::FxHashMap;

/// After so many random members have sifted in a row, a chain is taken to be whole.
pub const SURE: usize = 40;
/// The same, while more generators may yet come.
pub const LIKELY: usize = 4;

#[derive(Clone)]
pub struct Level {
    pub probe: Probe,
    /// The moves that fix the points of the earlier levels.
    pub moves: Vec<usize>,
    pub transversal: Vec<Unit>,
    /// Each member of the transversal but the first, as an earlier one and a move.
    pub origins: Vec<(usize, usize)>,
    positions: FxHashMap<u64, usize>,
}

#[derive(Clone)]
pub struct Chain {
    pub base: Element,
    /// What generates the group, as it was added.
    pub generators: Vec<Unit>,
    /// The strong generators.
    pub moves: Vec<Unit>,
    pub levels: Vec<Level>,
}

/// A multiplier that keeps the L-value of the base, with a power of it that undoes it.
pub fn invert(terms: &Terms, base: &[u64], forward: Term) -> Result<Unit> {
    let ambient = terms.ambient;
    // Throughout, `rest` is `forward` times `backward`, and fixes the points so far.
    let (mut rest, mut backward) = (forward.clone(), terms.one());
    let mut moved = ambient.times(base, &rest.value);
    for probe in ambient.probes(base) {
        if ambient.point(probe, &moved) == ambient.point(probe, base) {
            continue;
        }
        let mut period = 1;
        while ambient.point(probe, &moved) != ambient.point(probe, base) {
            moved = ambient.times(&moved, &rest.value);
            period += 1;
            ambient.hold(period, "points in a stabiliser chain")?;
        }
        let almost = terms.power(&rest, period as u64 - 1);
        backward = terms.times(&backward, &almost);
        rest = terms.times(&rest, &almost);
    }
    Ok(Unit { forward, backward })
}

impl Chain {
    /// The trivial group.
    pub fn new(terms: &Terms, base: Element) -> Chain {
        let level = |probe| Level {
            probe,
            moves: Vec::new(),
            transversal: vec![terms.unit()],
            origins: Vec::new(),
            positions: FxHashMap::from_iter([(terms.ambient.point(probe, &base), 0)]),
        };
        let levels = terms.ambient.probes(&base).into_iter().map(level).collect();
        Chain { base, generators: Vec::new(), moves: Vec::new(), levels }
    }

    /// The lengths of the orbits, whose product is the order.
    pub fn lengths(&self) -> impl Iterator<Item = usize> {
        self.levels.iter().map(|level| level.transversal.len())
    }

    /// About 2^20 times the logarithm of the order to base 2, in whole numbers so that it is the
    /// same on every machine. A proper subgroup has at least 2^19 less.
    pub fn magnitude(&self) -> u64 {
        let logarithm = |length: usize| {
            let whole = length.ilog2();
            let (mut rest, mut bits) = (((length as u128) << 32) >> whole, u64::from(whole));
            for _ in 0..20 {
                rest = (rest * rest) >> 32;
                let bit = rest >> 33;
                (rest, bits) = (rest >> bit, 2 * bits + bit as u64);
            }
            bits
        };
        self.lengths().filter(|&length| length > 1).map(logarithm).sum()
    }

    /// Whether this subgroup of a group of the given magnitude is all of it.
    pub fn reaches(&self, magnitude: u64) -> bool {
        self.magnitude() + (1 << 19) > magnitude
    }

    /// The position in each transversal, as far as y sifts, and what is left of y.
    fn sift(&self, ambient: &Ambient, mut y: Element) -> (Vec<usize>, Element) {
        let mut path = Vec::with_capacity(self.levels.len());
        ambient.charge(4 * self.levels.len() as u64);
        for level in &self.levels {
            let Some(&position) = level.positions.get(&ambient.point(level.probe, &y)) else {
                break;
            };
            if position > 0 {
                y = ambient.times(&y, &level.transversal[position].backward.value);
            }
            path.push(position);
        }
        (path, y)
    }

    /// The position in each transversal of the member that takes the base to y, if there is one.
    pub fn path(&self, ambient: &Ambient, y: Element) -> Option<Vec<usize>> {
        let (path, rest) = self.sift(ambient, y);
        (rest == self.base).then_some(path)
    }

    /// The factors of the member that has this path, from left to right.
    pub fn factors(&self, path: &[usize]) -> impl DoubleEndedIterator<Item = &Unit> {
        self.levels.iter().zip(path).rev().map(|(level, &position)| &level.transversal[position])
    }

    pub fn contains(&self, ambient: &Ambient, multiplier: &[u64]) -> bool {
        self.path(ambient, ambient.times(&self.base, multiplier)).is_some()
    }

    pub fn random(&self, terms: &Terms, rng: &mut Rng) -> Unit {
        self.levels.iter().rev().fold(terms.unit(), |product, level| {
            let position = rng.u32(..level.transversal.len() as u32) as usize;
            terms.compose(&product, &level.transversal[position])
        })
    }

    /// Adds a generator, and says whether it was new. The chain may then be short of the group.
    pub fn add(&mut self, terms: &Terms, generator: Unit) -> Result<bool> {
        let is_new = self.absorb(terms, &generator)?;
        if is_new {
            self.generators.push(generator);
        }
        Ok(is_new)
    }

    /// Sifts random members until so many in a row were already there, or the magnitude is reached.
    pub fn complete(&mut self, terms: &Terms, patience: usize, goal: u64) -> Result<()> {
        let mut rng = Rng::with_seed((self.moves.len() * SURE + patience) as u64);
        let (mut walker, mut quiet) = (terms.unit(), 0);
        while quiet < patience && !self.moves.is_empty() && !self.reaches(goal) {
            walker = terms.compose(&walker, &self.random(terms, &mut rng));
            for generator in self.generators.iter().filter(|_| rng.bool()) {
                walker = terms.compose(&walker, generator);
            }
            quiet = if self.absorb(terms, &walker)? { 0 } else { quiet + 1 };
        }
        Ok(())
    }

    /// Makes a move of what is left of a member after sifting, if anything is.
    fn absorb(&mut self, terms: &Terms, member: &Unit) -> Result<bool> {
        let ambient = terms.ambient;
        let (path, _) = self.sift(ambient, ambient.times(&self.base, &member.forward.value));
        if path.len() == self.levels.len() {
            return Ok(false);
        }
        let strip = |rest: Unit, factor: &Unit| terms.compose(&rest, &factor.inverse());
        let rest = self.factors(&path).rev().fold(member.clone(), strip);
        self.moves.push(rest);
        (0..=path.len()).try_for_each(|depth| self.extend(terms, depth))?;
        Ok(true)
    }

    /// Gives the newest move to a level, and closes its orbit.
    fn extend(&mut self, terms: &Terms, depth: usize) -> Result<()> {
        let ambient = terms.ambient;
        let elsewhere = self.lengths().sum::<usize>() - self.levels[depth].transversal.len();
        let Level { probe, moves, transversal, origins, positions } = &mut self.levels[depth];
        moves.push(self.moves.len() - 1);
        let (old, mut next) = (transversal.len(), 0);
        while next < transversal.len() {
            for &t in &moves[if next < old { moves.len() - 1 } else { 0 }..] {
                let (u, step) = (&transversal[next], &self.moves[t]);
                let factors = [&self.base[..], &u.forward.value, &step.forward.value];
                let point = ambient.point_of_product(*probe, factors);
                if *positions.entry(point).or_insert(transversal.len()) == transversal.len() {
                    transversal.push(terms.compose(u, step));
                    origins.push((next, t));
                    ambient.hold(elsewhere + transversal.len(), "points in a stabiliser chain")?;
                }
            }
            next += 1;
        }
        Ok(())
    }
}
