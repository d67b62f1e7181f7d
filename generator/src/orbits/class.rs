//! A regular J-class: its L-values, its R-values and its group, and how the multipliers act on them.

use super::ambient::{Ambient, Green, Value};
use super::frame::{Frame, NO_GOAL};
use super::orbit::{Orbit, strong_components};
use super::terms::{self, Term, Terms};
use anyhow::Result;
use fastrand::Rng;
use itertools::Itertools;
use matcert_certificates::semigroup::Element;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::OnceCell;

/// The L-values or the R-values of the class. Each is known by its place.
pub struct Lines {
    green: Green,
    /// A member of the class with each value.
    pub examples: Vec<Term>,
    places: FxHashMap<Value, usize>,
    /// For each place, where the multipliers take it within the class.
    successors: Vec<Vec<u32>>,
    /// For each place, those from which a member with that value of the other sort acts in the class.
    partners: Vec<OnceCell<Vec<u32>>>,
}

/// A member of the class, with the places of its L-value and its R-value.
#[derive(Clone)]
pub struct Member {
    pub term: Term,
    pub places: [usize; 2],
}

pub struct Class<'a> {
    pub terms: &'a Terms<'a>,
    pub ambient: &'a Ambient,
    pub frame: Frame,
    pub lines: [Lines; 2],
    /// Those that act within the class.
    pub multipliers: Vec<Element>,
}

impl Lines {
    fn new(green: Green) -> Lines {
        let (examples, places, successors, partners) = Default::default();
        Lines { green, examples, places, successors, partners }
    }

    pub fn place(&self, ambient: &Ambient, x: &[u64]) -> Option<usize> {
        self.places.get(&ambient.value(self.green, x)).copied()
    }

    fn push(&mut self, ambient: &Ambient, example: Term) {
        self.places.insert(ambient.value(self.green, &example.value), self.examples.len());
        self.examples.push(example);
        self.successors.push(Vec::new());
    }

    /// Each place that an element keeps within the class, and where it takes it.
    pub fn edges(&self, ambient: &Ambient, g: &[u64]) -> impl Iterator<Item = (usize, usize)> {
        self.examples.iter().enumerate().filter_map(move |(from, x)| {
            Some((from, self.place(ambient, &ambient.act(self.green, &x.value, g))?))
        })
    }
}

impl<'a> Class<'a> {
    /// The class of a base. The orbit's generators generate all that is as high, and `own` are the
    /// positions of those in the class.
    pub fn new(
        terms: &'a Terms<'a>,
        orbit: &mut Orbit,
        own: &[usize],
        base: &Term,
        multipliers: Vec<Element>,
    ) -> Result<Class<'a>> {
        let ambient = terms.ambient;
        let frame = Frame::new(terms, orbit, &base.value, NO_GOAL)?;
        let [mut columns, mut rows] = [Green::L, Green::R].map(Lines::new);
        frame.out.iter().for_each(|out| columns.push(ambient, terms.times(base, out)));

        // A generator of the class takes any R-value to its own, so only the others need to act.
        for &g in own {
            if rows.place(ambient, &orbit.generators[g].value).is_none() {
                rows.push(ambient, orbit.generators[g].clone());
            }
        }
        let acting = frame.places.keys().flat_map(|&node| orbit.edges(node)).map(|(g, _)| g);
        let own = FxHashSet::from_iter(own);
        let others = acting.filter(|g| !own.contains(g)).unique().sorted().collect_vec();
        let (mut next, mut strangers) = (0, FxHashSet::default());
        while let Some(x) = rows.examples.get(next).cloned() {
            for g in others.iter().map(|&g| &orbit.generators[g]) {
                let y = ambient.times(&g.value, &x.value);
                let value = ambient.value(Green::R, &y);
                if rows.places.contains_key(&value) || strangers.contains(&value) {
                    continue;
                }
                let is_in_class = columns.place(ambient, &y).is_some()
                    && columns.edges(ambient, &y).next().is_some();
                if is_in_class {
                    rows.push(ambient, terms.times(g, &x));
                } else {
                    strangers.insert(value);
                }
                ambient.hold(rows.examples.len() + strangers.len(), "R-values")?;
            }
            next += 1;
        }

        let acts = |m: &Element| columns.edges(ambient, m).next().is_some();
        let multipliers = multipliers.into_iter().filter(acts).collect_vec();
        let counts = [rows.examples.len(), columns.examples.len()];
        let mut lines = [columns, rows];
        for (lines, others) in lines.iter_mut().zip(counts) {
            for (from, to) in multipliers.iter().flat_map(|m| lines.edges(ambient, m)).collect_vec()
            {
                lines.successors[from].push(to as u32);
            }
            lines.partners.resize(others, OnceCell::new());
        }
        Ok(Class { terms, ambient, frame, lines, multipliers })
    }

    pub fn member(&self, term: Term) -> Member {
        let place = |lines: &Lines| lines.place(self.ambient, &term.value);
        let places = self.lines.each_ref().map(|lines| place(lines).expect("it is in the class"));
        Member { term, places }
    }

    /// The places of each source that holds one of the members, among L-values and among R-values.
    pub fn sources(&self, members: &[Member]) -> [Vec<Vec<usize>>; 2] {
        [0, 1].map(|side| {
            let successors = &self.lines[side].successors;
            let component = strong_components(successors);
            let mut is_source = vec![false; component.len()];
            members.iter().for_each(|member| is_source[component[member.places[side]]] = true);
            for (from, targets) in successors.iter().enumerate() {
                for &to in targets.iter().filter(|&&to| component[to as usize] != component[from]) {
                    is_source[component[to as usize]] = false;
                }
            }
            let places = (0..component.len()).filter(|&place| is_source[component[place]]);
            let groups = places.into_group_map_by(|&place| component[place]);
            groups.into_values().sorted().collect()
        })
    }

    /// How many strong components too many the L-values and the R-values have, under the
    /// multipliers and some members with these places.
    pub fn gaps(&self, places: impl Iterator<Item = [usize; 2]> + Clone) -> usize {
        let gaps = |side: usize| {
            let (lines, others) = (&self.lines[side], &self.lines[1 - side]);
            let mut successors = lines.successors.clone();
            for places in places.clone() {
                let other = places[1 - side];
                let partners = lines.partners[other].get_or_init(|| {
                    let edges = lines.edges(self.ambient, &others.examples[other].value);
                    edges.map(|(from, _)| from as u32).collect()
                });
                partners.iter().for_each(|&x| successors[x as usize].push(places[side] as u32));
            }
            self.ambient.charge(successors.iter().map(|to| 64 + 4 * to.len() as u64).sum());
            let least = strong_components(&successors);
            least.iter().enumerate().filter(|&(place, &least)| place == least).count() - 1
        };
        gaps(0) + gaps(1)
    }

    /// How far the group that the multipliers and some members give is short of the class's, in
    /// magnitude. With no gaps and no shortfall they generate the class.
    pub fn shortfall(&self, members: &[Member]) -> Result<u64> {
        let goal = self.frame.chain.magnitude();
        if goal == 0 {
            return Ok(0);
        }
        let values = members.iter().map(|member| &member.term.value).chain(&self.multipliers);
        let generators = terms::inputs(values);
        let terms = Terms::new(self.ambient, generators.len());
        let mut orbit = Orbit::new(self.ambient, generators);
        let chain = Frame::new(&terms, &mut orbit, &members[0].term.value, goal)?.chain;
        // Rounded, so that groups of one order are level.
        Ok(if chain.reaches(goal) { 0 } else { (goal - chain.magnitude() + (1 << 11)) >> 12 })
    }

    pub fn is_generated_by(&self, members: &[Member]) -> Result<bool> {
        let is_joined = !members.is_empty() && self.gaps(members.iter().map(|y| y.places)) == 0;
        Ok(is_joined && self.shortfall(members)? == 0)
    }

    /// A member with these places, by a random word of at most `length` loops.
    pub fn random(&self, places: [usize; 2], length: u32, rng: &mut Rng) -> Member {
        let (terms, loops) = (self.terms, &self.frame.chain.generators);
        let start = &self.lines[1].examples[places[1]];
        let column = self.lines[0].place(self.ambient, &start.value).expect("it is in the class");
        let mut term = terms.times(start, &self.frame.back[column]);
        for _ in 0..if loops.is_empty() { 0 } else { rng.u32(..=length) } {
            term = terms.times(&term, &loops[rng.u32(..loops.len() as u32) as usize].forward);
        }
        Member { term: terms.times(&term, &self.frame.out[places[0]]), places }
    }

    /// The base and two loops at it that do not commute, if the checker's lemma `cycle` applies.
    pub fn cycle(&self, members: &[Member]) -> Option<[Term; 3]> {
        let (ambient, columns) = (self.ambient, &self.lines[0]);
        let is_idle = |m: &Element| {
            let mut moved =
                columns.edges(ambient, m).map(|(from, _)| &columns.examples[from].value);
            moved.all(|x| ambient.times(x, m) == *x)
        };
        let is_an_edge = |member: &Member| columns.edges(ambient, &member.term.value).count() == 1;
        if !self.multipliers.iter().all(is_idle) || !members.iter().all(is_an_edge) {
            return None;
        }
        let chain = &self.frame.chain;
        let after =
            |a: &Term, c: &Term| ambient.times(&ambient.times(&chain.base, &a.value), &c.value);
        let mut pairs = chain.generators.iter().map(|unit| &unit.forward).tuple_combinations();
        let (a, c) = pairs.find(|(a, c)| after(a, c) != after(c, a))?;
        Some([&columns.examples[0], a, c].map(Term::clone))
    }
}
