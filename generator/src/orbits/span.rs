//! Whether an element is a product of some generators, by R-classes and never by elements.
//!
//! Only what is at least as high as a floor is looked at. Four searches take turns: for the
//! L-values of the products, for their R-values, for their R-classes, and a random walk through
//! prefixes of the element. The first two can only say no, and the last can only say yes.

use super::ambient::{Ambient, Green, Value};
use super::frame::{Frame, NO_GOAL};
use super::orbit::Orbit;
use super::terms::{Term, Terms};
use anyhow::Result;
use fastrand::Rng;
use itertools::Itertools;
use matcert_certificates::orbits::Absence;
use matcert_certificates::semigroup::Element;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// The steps of one search's turn.
const TURN: u64 = 1 << 14;

pub enum Membership {
    /// A word in the letters of the terms.
    Yes(Vec<u32>),
    No,
    Unknown,
}

/// The values of one sort that the products have.
struct Reach {
    green: Green,
    seen: FxHashSet<Value>,
    pending: Vec<Element>,
}

/// An R-class of the products.
struct Row {
    /// A member with the L-value of its frame's base, and what takes it to that base from the left.
    start: Term,
    to_base: Element,
    component: usize,
}

pub struct Span<'a> {
    terms: &'a Terms<'a>,
    ambient: &'a Ambient,
    floor: u128,
    orbit: Orbit<'a>,
    letters: FxHashMap<Element, u32>,
    reaches: [Reach; 2],
    frames: FxHashMap<usize, Frame>,
    rows: Vec<Row>,
    rows_by_value: FxHashMap<Value, Vec<usize>>,
    /// How many products of a generator with nothing, and then with each row, have their rows.
    done: usize,
    /// Those of them that are below the floor instead, by height.
    below: BTreeMap<u128, Vec<usize>>,
    /// The number of elements in the rows, or `u64::MAX` if that is less.
    pub size: u64,
}

/// A random walk among the products that are prefixes of a goal.
struct Walk {
    firsts: Vec<usize>,
    at: Option<(Term, u128)>,
    /// The steps since the height last fell, and how many such there may be before a new start.
    idle: u64,
    patience: u64,
    rng: Rng,
}

impl<'a> Span<'a> {
    /// To find an element, the generators must be at least as high as the floor.
    pub fn new(terms: &'a Terms<'a>, generators: Vec<Term>, floor: u128) -> Span<'a> {
        let ambient = terms.ambient;
        let reach = |green| {
            let mut seen = FxHashSet::default();
            let new = generators.iter().filter(|g| seen.insert(ambient.value(green, &g.value)));
            Reach { green, pending: new.map(|g| g.value.clone()).collect(), seen }
        };
        Span {
            terms,
            ambient,
            floor,
            letters: generators.iter().map(|g| (g.value.clone(), g.letter)).collect(),
            reaches: [Green::L, Green::R].map(reach),
            orbit: Orbit::new(ambient, generators),
            frames: FxHashMap::default(),
            rows: Vec::new(),
            rows_by_value: FxHashMap::default(),
            done: 0,
            below: BTreeMap::new(),
            size: 0,
        }
    }

    /// Looks for an element as high as the floor, for about so many steps.
    pub fn find(&mut self, goal: &[u64], budget: u64) -> Result<Membership> {
        if let Some(&letter) = self.letters.get(goal) {
            return Ok(Membership::Yes(vec![letter]));
        }
        let values = [Green::L, Green::R].map(|green| self.ambient.value(green, goal));
        let (mut spent, mut walk, mut rows_tried) = ([0; 4], None, 0);
        loop {
            if self.reaches.iter().zip(&values).any(|(reach, value)| reach.excludes(value)) {
                return Ok(Membership::No);
            }
            let candidates = self.rows_by_value.get(&values[1]).map_or(0, Vec::len);
            if candidates > rows_tried
                && let Some((row, word)) = self.locate(goal)?
            {
                return Ok(Membership::Yes([vec![self.rows[row].start.letter], word].concat()));
            }
            rows_tried = candidates;
            if self.is_whole() {
                return Ok(Membership::No);
            }

            let has_room = |count: usize| count < self.ambient.room();
            let may_help = |search: &usize| match *search {
                0 => has_room(self.rows.len()),
                1 | 2 => {
                    let seen = &self.reaches[search - 1].seen;
                    has_room(seen.len()) && !seen.contains(&values[search - 1])
                }
                _ => true,
            };
            let search = (0..4).filter(may_help).min_by_key(|&search| spent[search]).unwrap_or(3);
            if spent[search] >= budget / 2 {
                return Ok(Membership::Unknown);
            }
            let start = self.ambient.work();
            match search {
                0 => self.list_rows(start + TURN, u64::MAX)?,
                1 | 2 => self.reach(search - 1, start + TURN),
                _ => {
                    let walk = walk.get_or_insert_with(|| self.walk_to(goal));
                    if walk.firsts.is_empty() {
                        return Ok(Membership::No);
                    }
                    self.walk(walk, goal, start + TURN)?;
                }
            }
            spent[search] += 1 + self.ambient.work() - start;
        }
    }

    /// The cheapest reason for the checker that an element is no product, if one is found in time.
    pub fn absence(&mut self, goal: &[u64], budget: u64) -> Result<Option<Absence>> {
        for (side, reason) in [Absence::LValue, Absence::RValue].into_iter().enumerate() {
            self.reach(side, self.ambient.work().saturating_add(budget));
            let reach = &self.reaches[side];
            if reach.excludes(&self.ambient.value(reach.green, goal)) {
                return Ok(Some(reason));
            }
        }
        self.list_rows(self.ambient.work().saturating_add(budget), u64::MAX)?;
        Ok((self.is_whole() && self.locate(goal)?.is_none()).then_some(Absence::Cover))
    }

    fn reach(&mut self, side: usize, until: u64) {
        let (ambient, Reach { green, seen, pending }) = (self.ambient, &mut self.reaches[side]);
        while ambient.work() < until
            && seen.len() < ambient.room()
            && let Some(x) = pending.pop()
        {
            for g in &self.orbit.generators {
                let y = ambient.act(*green, &x, &g.value);
                if seen.insert(ambient.value(*green, &y)) && ambient.height(&y) >= self.floor {
                    pending.push(y);
                }
            }
        }
    }

    /// Whether every product that is as high as the floor is in a row.
    fn is_whole(&self) -> bool {
        self.done == (self.rows.len() + 1) * self.orbit.generators.len()
    }

    /// The generator and the row, if any, of the product that has this number.
    fn factors(&self, number: usize) -> (&Term, Option<&Term>) {
        let generators = &self.orbit.generators;
        let row = (number / generators.len()).checked_sub(1);
        (&generators[number % generators.len()], row.map(|row| &self.rows[row].start))
    }

    fn product(&self, number: usize) -> Element {
        match self.factors(number) {
            (g, Some(x)) => self.ambient.times(&g.value, &x.value),
            (g, None) => g.value.clone(),
        }
    }

    /// Finds more rows, until the work or their size reaches a limit.
    fn list_rows(&mut self, until: u64, most_size: u64) -> Result<()> {
        while !self.is_whole() && self.may_list(until, most_size) {
            self.list_product(self.done)?;
            self.done += 1;
        }
        Ok(())
    }

    /// The same, with the floor lowered each time that the rows above it are whole.
    pub fn list_downwards(&mut self, until: u64, most_size: u64) -> Result<()> {
        self.list_rows(until, most_size)?;
        while let Some((height, numbers)) = self.below.pop_last() {
            self.floor = height;
            for number in numbers {
                if !self.may_list(until, most_size) {
                    return Ok(());
                }
                self.list_product(number)?;
            }
            self.list_rows(until, most_size)?;
        }
        Ok(())
    }

    fn may_list(&self, until: u64, most_size: u64) -> bool {
        let has_room = self.rows.len() < self.ambient.room();
        has_room && self.ambient.work() < until && self.size <= most_size
    }

    fn list_product(&mut self, number: usize) -> Result<()> {
        let z = self.product(number);
        let node = self.orbit.node(&z)?;
        if self.orbit.height(node) < self.floor {
            self.below.entry(self.orbit.height(node)).or_default().push(number);
        } else if self.row_of(&z).is_none() {
            let (g, x) = self.factors(number);
            self.add_row(&x.map_or_else(|| g.clone(), |x| self.terms.times(g, x)))?;
        }
        Ok(())
    }

    fn add_row(&mut self, z: &Term) -> Result<()> {
        let node = self.orbit.node(&z.value)?;
        let component = self.orbit.component(node)?;
        if !self.frames.contains_key(&component) {
            let frame = Frame::new(self.terms, &mut self.orbit, &z.value, NO_GOAL)?;
            self.frames.insert(component, frame);
        }
        let frame = &self.frames[&component];
        let start = self.terms.times(z, &frame.back[frame.places[&node]]);
        let to_base = self.ambient.left_quotient(&start.value, &frame.chain.base);
        let to_base = to_base.expect("elements with one L-value divide each other");
        let value = self.ambient.value(Green::R, &z.value);
        self.rows_by_value.entry(value).or_default().push(self.rows.len());
        self.rows.push(Row { start, to_base, component });
        self.size = self.size.saturating_add(frame.size());
        Ok(())
    }

    /// The row that holds z, with z's path in the row's chain and its place in the row's frame.
    fn row_of(&self, z: &[u64]) -> Option<(usize, Vec<usize>, usize)> {
        let ambient = self.ambient;
        let rows = self.rows_by_value.get(&ambient.value(Green::R, z))?;
        let node = self.orbit.find(z)?;
        ambient.charge(4 * rows.len() as u64);
        rows.iter().find_map(|&row| {
            let Row { to_base, component, .. } = &self.rows[row];
            let frame = &self.frames[component];
            let place = *frame.places.get(&node)?;
            let y = ambient.times(to_base, &ambient.times(z, &frame.back[place].value));
            Some((row, frame.chain.path(ambient, y)?, place))
        })
    }

    /// The row that holds z, and a word that takes the row's start to z.
    fn locate(&self, z: &[u64]) -> Result<Option<(usize, Vec<u32>)>> {
        let Some((row, path, place)) = self.row_of(z) else { return Ok(None) };
        let Row { start, component, .. } = &self.rows[row];
        if start.value == z {
            return Ok(Some((row, Vec::new())));
        }
        Ok(Some((row, self.frames[component].word(self.ambient, &path, place)?)))
    }

    fn walk_to(&self, goal: &[u64]) -> Walk {
        let generators = &self.orbit.generators;
        let firsts = generators.iter().positions(|g| self.ambient.is_prefix(&g.value, goal));
        let patience = 8 * generators.len() as u64;
        Walk { firsts: firsts.collect(), at: None, idle: 0, patience, rng: Rng::with_seed(0) }
    }

    /// Multiplies at random by what leaves a prefix of the goal. One as low as the goal gets a row.
    fn walk(&mut self, walk: &mut Walk, goal: &[u64], until: u64) -> Result<()> {
        let (ambient, Walk { firsts, at, idle, patience, rng }) = (self.ambient, walk);
        while ambient.work() < until {
            let generators = &self.orbit.generators;
            let next = match at {
                Some((x, _)) => {
                    let g = &generators[rng.u32(..generators.len() as u32) as usize];
                    let is_prefix = ambient.is_prefix(&ambient.times(&x.value, &g.value), goal);
                    is_prefix.then(|| self.terms.times(x, g))
                }
                None => Some(generators[firsts[rng.u32(..firsts.len() as u32) as usize]].clone()),
            };
            *idle += 1;
            if let Some(x) = next {
                let height = ambient.height(&x.value);
                if at.as_ref().is_none_or(|(_, before)| height < *before) {
                    *idle = 0;
                }
                if ambient.is_prefix(goal, &x.value) && self.row_of(&x.value).is_none() {
                    self.add_row(&x)?;
                }
                *at = Some((x, height));
            }
            if *idle > *patience {
                (*at, *patience) = (None, *patience + *patience / 4);
            }
        }
        Ok(())
    }

    /// The R-class that an element would have, for the checker's lemma `absence`.
    pub fn frame_at(&mut self, x: &[u64]) -> Result<Frame> {
        Frame::new(self.terms, &mut self.orbit, x, NO_GOAL)
    }

    /// The starts of the rows, which must be whole.
    pub fn starts(&self) -> Vec<Element> {
        self.rows.iter().map(|row| row.start.value.clone()).collect()
    }

    /// For each product of a generator with nothing or with a row that is as high as the floor, its
    /// row and its word.
    pub fn links(&self) -> Result<Vec<(u32, Vec<u32>)>> {
        let products = (0..self.done).map(|number| self.locate(&self.product(number)));
        products.flatten_ok().map_ok(|(row, word)| (row as u32, word)).collect()
    }
}

impl Reach {
    fn excludes(&self, value: &Value) -> bool {
        self.pending.is_empty() && !self.seen.contains(value)
    }
}
