//! The steps which prove that a subsemigroup H *needs* k members of a J-class J: with fewer, it
//! does not generate all of J. Each step has a lemma of its name.

use super::class::{Class, Side};
use super::components::components;
use crate::Result;
use crate::bundle::Records;
use matcert_certificates::semigroup::{Element, Step};
use std::collections::HashSet;

/// Cases nest as deeply as the bound that they prove.
const MAX_NESTING: usize = 64;

/// Multiplication by the element at a position, on one side.
#[derive(Clone, Copy)]
struct Move {
    factor: usize,
    side: Side,
}

/// What a step of cases may leave, once each case has been barred.
#[derive(Clone, Copy)]
pub enum Remainder {
    /// No member outside H, in format 2.
    Nothing,
    /// Members that do not complete H even all together, in format 4 (lemma `remainder`).
    NotEnough,
}

impl Class<'_> {
    /// Reads and confirms a proof that H needs at least k members, if it may take none that is
    /// barred.
    pub fn needs(
        &mut self,
        k: usize,
        is_barred: &[bool],
        remainder: Remainder,
        records: &mut Records,
    ) -> Result<()> {
        if k == 0 {
            return Ok(());
        }
        require!(!self.is_complete(), "the class needs no more");
        if k == 1 {
            return Ok(());
        }
        let step: Step = records.read()?;
        match step {
            Step::LeftSources => self.sources(k, Side::Left),
            Step::RightSources => self.sources(k, Side::Right),
            Step::Weights(modulus) => self.weights(k, modulus, records),
            Step::Paths => {
                let [a, b]: [Element; 2] = records.read()?;
                self.paths(k, &a, &b)
            }
            Step::Cases(count) => self.cases(k, count, is_barred, remainder, records),
            // A later release of the crate of certificates may have more steps.
            _ => decline!("this checker does not know the step {step:?}"),
        }
    }

    /// For each member, the representative of its strong component in the graph on J that has an
    /// edge for each move whose product is in J.
    fn components_under(&self, moves: &[Move]) -> Vec<usize> {
        // A move that leaves J is taken as a loop, which changes no component.
        let edge = |x, e: usize| self.product(x, moves[e].factor, moves[e].side).unwrap_or(x);
        components(self.size(), moves.len(), edge)
    }

    /// Multiplication by each generator of the whole semigroup, on one side.
    fn moves_by_generators(&self, side: Side) -> Vec<Move> {
        (0..self.semigroup.generators).map(|factor| Move { factor, side }).collect()
    }

    /// Lemma `sources`. All the generators act on one side, and those of H on the other. H needs a
    /// member from each component that it does not hold whole, and that no other leads into.
    fn sources(&self, k: usize, side: Side) -> Result<()> {
        let mut moves = self.moves_by_generators(side);
        for &factor in self.multipliers() {
            moves.push(Move { factor, side: side.opposite() });
        }
        let component = self.components_under(&moves);

        // Start with the components that are not inside H, and strike out those that are entered.
        let mut sources = HashSet::new();
        for x in (0..self.size()).filter(|&x| !self.is_reached(x)) {
            sources.insert(component[x]);
        }
        for x in 0..self.size() {
            for &Move { factor, side } in &moves {
                if let Some(y) = self.product(x, factor, side)
                    && component[y] != component[x]
                {
                    sources.remove(&component[y]);
                }
            }
        }
        require!(sources.len() >= k, "the sources are {} in number, not {k}", sources.len());
        Ok(())
    }

    /// Lemma `weights`. Reads k weightings of the generators, which must be consistent, and in
    /// echelon form: each leads with a 1, and does so later than the one before.
    fn weights(&self, k: usize, modulus: u32, records: &mut Records) -> Result<()> {
        let mut earliest_lead = 0;
        for _ in 0..k {
            let weights: Vec<u32> = records.read()?;
            require!(self.is_weighting(&weights, modulus), "not weights");
            match weights.iter().position(|&weight| weight != 0) {
                Some(lead) if weights[lead] == 1 && lead >= earliest_lead => {
                    earliest_lead = lead + 1;
                }
                _ => reject!("the weights are not in echelon form"),
            }
            self.confirm_consistent(&weights, modulus)?;
        }
        Ok(())
    }

    /// Whether a list gives each generator a weight below the modulus, which is 0 outside J.
    fn is_weighting(&self, weights: &[u32], modulus: u32) -> bool {
        weights.len() == self.semigroup.generators
            && weights.iter().all(|&weight| weight < modulus)
            && (0..weights.len()).all(|g| weights[g] == 0 || self.place(g).is_some())
    }

    /// Confirms that all the words for a member have one total weight, which is 0 if it is in H.
    fn confirm_consistent(&self, weights: &[u32], modulus: u32) -> Result<()> {
        let plus_weight =
            |total: u64, g: usize| (total + u64::from(weights[g])) % u64::from(modulus);

        // For each position, the weight of the word by which that element was first found.
        let mut totals: Vec<u64> = weights.iter().map(|&weight| u64::from(weight)).collect();
        for origin in &self.semigroup.origins {
            totals.push(plus_weight(totals[origin.earlier], origin.generator));
        }
        let total = |x: usize| totals[self.position(x)];

        for x in 0..self.size() {
            for g in 0..self.semigroup.generators {
                for side in Side::BOTH {
                    if let Some(y) = self.product(x, g, side) {
                        let adds_up = total(y) == plus_weight(total(x), g);
                        require!(adds_up, "the weights are not consistent");
                    }
                }
            }
        }
        for x in (0..self.size()).filter(|&x| self.is_reached(x)) {
            require!(total(x) == 0, "the weights are not 0 on H");
        }
        Ok(())
    }

    /// Lemma `paths`. H needs a member in each of k − 1 R-classes; and with just those, the
    /// elements a and b would commute, which they do not.
    fn paths(&self, k: usize, a: &[u64], b: &[u64]) -> Result<()> {
        let r_class = self.components_under(&self.moves_by_generators(Side::Right));
        let r_classes = (0..self.size()).filter(|&x| r_class[x] == x).count();
        require!(k == r_classes + 1, "the R-classes are not k - 1");
        for x in 0..self.size() {
            require!(self.is_untouched(x), "H holds a member, or moves one");
            require!(self.has_one_sequel(x, &r_class), "two R-classes can follow one member");
        }

        let (Some(a), Some(b)) = (self.semigroup.position(a), self.semigroup.position(b)) else {
            reject!("the pair holds a stranger");
        };
        let ab = self.semigroup.times(a, b);
        let ba = self.semigroup.times(b, a);
        let is_in_r_class_of_a = |position| match (self.place(a), self.place(position)) {
            (Some(x), Some(y)) => r_class[x] == r_class[y],
            _ => false,
        };
        require!([b, ab, ba].into_iter().all(is_in_r_class_of_a), "the pair leaves its R-class");
        require!(ab != ba, "the pair commutes");
        Ok(())
    }

    /// Whether the member x is outside H, and each multiplier either fixes it or takes it out of J.
    fn is_untouched(&self, x: usize) -> bool {
        for &multiplier in self.multipliers() {
            for side in Side::BOTH {
                if self.product(x, multiplier, side).is_some_and(|y| y != x) {
                    return false;
                }
            }
        }
        !self.is_reached(x)
    }

    /// Whether the generators g in J for which x·g is in J all lie in one R-class.
    fn has_one_sequel(&self, x: usize, r_class: &[usize]) -> bool {
        let mut sequels = Vec::new();
        for g in 0..self.semigroup.generators {
            if let Some(place) = self.place(g)
                && self.product(x, g, Side::Right).is_some()
            {
                sequels.push(r_class[place]);
            }
        }
        sequels.iter().all(|&sequel| sequel == sequels[0])
    }

    /// Lemma `cases`. Each case enlarges H, and proves that it still needs k − 1. The members that
    /// a case gained are barred from the later ones, and in the end only a remainder may be left.
    fn cases(
        &mut self,
        k: usize,
        count: u32,
        is_barred: &[bool],
        remainder: Remainder,
        records: &mut Records,
    ) -> Result<()> {
        limit!(k <= MAX_NESTING, "a bound of {k} by cases passes the limit of {MAX_NESTING}");
        let mut is_barred = is_barred.to_vec();
        for _ in 0..count {
            let before = self.mark();
            let added: Vec<Element> = records.read()?;
            for element in &added {
                let Some(position) = self.semigroup.position(element) else {
                    reject!("a case adds a stranger");
                };
                self.adjoin(position);
            }
            self.needs(k - 1, &is_barred, remainder, records)?;
            for x in self.return_to(before) {
                is_barred[x] = true;
            }
        }
        let is_covered = match remainder {
            Remainder::Nothing => (0..self.size()).all(|x| is_barred[x] || self.is_reached(x)),
            Remainder::NotEnough => !self.is_completed_without(&is_barred),
        };
        require!(is_covered, "a case is missing");
        Ok(())
    }
}
