//! A stabiliser chain that the certificate gives, with a label on each element (lemma `chain`).
//!
//! The group permutes the left multiples of one element, the *base*, by multiplying them on the
//! right. A member of the group is known by where it takes the base.

use super::ambient::{Ambient, Green};
use super::labels::{Label, Labels};
use super::{MAX_CELLS, MAX_STEPS};
use crate::Result;
use crate::bundle::Records;
use matcert_certificates::semigroup::Element;
use std::collections::HashMap;

/// The most probes, and the most moves.
const MAX_LENGTH: usize = 1 << 12;

/// A multiplier that permutes the left multiples of the base, and one that undoes it.
#[derive(Clone)]
struct Move {
    forward: Element,
    backward: Element,
    label: Label,
}

/// A *point* is a probe times an element.
struct Level {
    probe: Element,
    /// The moves that fix the base's point at each earlier level.
    moves: Vec<usize>,
    /// For each point that those moves take the base's point to, a product of them that does so.
    transversal: Vec<Move>,
    positions: HashMap<Element, usize>,
}

pub struct Chain<'a> {
    ambient: &'a Ambient,
    labels: Labels,
    base: Element,
    moves: Vec<Move>,
    levels: Vec<Level>,
}

impl<'a> Chain<'a> {
    /// Reads moves and probes, and confirms that each product of the moves sifts, with its label.
    pub fn read(
        ambient: &'a Ambient,
        labels: Labels,
        base: Element,
        records: &mut Records,
    ) -> Result<Chain<'a>> {
        let mut chain = Chain { ambient, labels, base, moves: Vec::new(), levels: Vec::new() };
        for _ in 0..chain.read_count(records)? {
            let new = chain.read_move(records)?;
            chain.moves.push(new);
        }
        let mut fixing: Vec<usize> = (0..chain.moves.len()).collect();
        for _ in 0..chain.read_count(records)? {
            let probe = ambient.read(records)?;
            let point = ambient.product(&probe, &chain.base);
            chain.add_level(probe, fixing.clone())?;
            fixing.retain(|&t| ambient.product(&point, &chain.moves[t].forward) == point);
        }
        require!(fixing.is_empty(), "a move fixes every probe");
        chain.confirm_closure()?;
        Ok(chain)
    }

    /// The most moves that may be held.
    fn room(&self) -> usize {
        MAX_CELLS / (self.ambient.width() + self.labels.width())
    }

    fn read_count(&self, records: &mut Records) -> Result<usize> {
        let count = records.read::<u32>()? as usize;
        let most = MAX_LENGTH.min(self.room());
        limit!(count <= most, "a chain passes the limit of {most} moves or probes");
        Ok(count)
    }

    fn read_move(&self, records: &mut Records) -> Result<Move> {
        let ambient = self.ambient;
        let forward = ambient.read(records)?;
        let backward = ambient.read(records)?;
        let moved = ambient.product(&self.base, &forward);
        let keeps_value = ambient.value(Green::L, &moved) == ambient.value(Green::L, &self.base);
        require!(keeps_value, "a move changes the L-value");
        require!(ambient.product(&moved, &backward) == self.base, "a move is not undone");
        Ok(Move { forward, backward, label: self.labels.read(records)? })
    }

    /// First `a` and then `b`.
    fn compose(&self, a: &Move, b: &Move) -> Move {
        Move {
            forward: self.ambient.product(&a.forward, &b.forward),
            backward: self.ambient.product(&b.backward, &a.backward),
            label: self.labels.product(&a.label, &b.label),
        }
    }

    /// Works out the orbit of the base's point under some of the moves.
    fn add_level(&mut self, probe: Element, moves: Vec<usize>) -> Result<()> {
        let ambient = self.ambient;
        let earlier_points: usize = self.levels.iter().map(|level| level.transversal.len()).sum();
        let home = ambient.product(&probe, &self.base);
        let one = ambient.identity();
        let stay = Move { forward: one.clone(), backward: one, label: self.labels.identity() };
        let mut transversal = vec![stay];
        let mut positions = HashMap::from([(home.clone(), 0)]);
        let mut next = 0;
        while next < transversal.len() {
            let point = ambient.product(&home, &transversal[next].forward);
            for &t in &moves {
                let image = ambient.product(&point, &self.moves[t].forward);
                if positions.contains_key(&image) {
                    continue;
                }
                positions.insert(image, transversal.len());
                transversal.push(self.compose(&transversal[next], &self.moves[t]));
                self.afford(earlier_points + transversal.len())?;
            }
            next += 1;
        }
        self.afford(earlier_points + transversal.len())?;
        self.levels.push(Level { probe, moves, transversal, positions });
        Ok(())
    }

    /// Confirms that so many points can be held, and that each of them times each move can be sifted.
    fn afford(&self, points: usize) -> Result<()> {
        limit!(points <= self.room(), "a chain passes the limit of {} points", self.room());
        self.afford_sifting(points as u128 * self.moves.len() as u128)
    }

    /// Confirms that so many elements can be sifted.
    pub fn afford_sifting(&self, elements: u128) -> Result<()> {
        let per_level = self.ambient.cost() + (self.labels.width() * self.labels.dimension) as u128;
        let steps = elements * self.levels.len().max(1) as u128 * per_level;
        limit!(steps <= MAX_STEPS, "the sifting passes the limit of {MAX_STEPS} steps");
        Ok(())
    }

    /// Sifts each of Schreier's generators.
    fn confirm_closure(&self) -> Result<()> {
        for (depth, level) in self.levels.iter().enumerate() {
            for u in &level.transversal {
                let start = self.ambient.product(&self.base, &u.forward);
                for &t in &level.moves {
                    let Move { forward, label, .. } = &self.moves[t];
                    let y = self.ambient.product(&start, forward);
                    let Some(found) = self.sift_from(depth, y) else {
                        reject!("the chain is not closed at level {depth}");
                    };
                    require!(found == self.labels.product(&u.label, label), "two labels disagree");
                }
            }
        }
        Ok(())
    }

    /// The label of the member of the group that takes the base to y, if there is one. The element
    /// y must have the L-value of the base.
    pub fn sift(&self, y: Element) -> Option<Label> {
        self.sift_from(0, y)
    }

    fn sift_from(&self, depth: usize, mut y: Element) -> Option<Label> {
        let mut label = self.labels.identity();
        for level in &self.levels[depth..] {
            let point = self.ambient.product(&level.probe, &y);
            let u = &level.transversal[*level.positions.get(&point)?];
            y = self.ambient.product(&y, &u.backward);
            label = self.labels.product(&u.label, &label);
        }
        if y == self.base { Some(label) } else { None }
    }
}
