//! From the given elements to the counted generators, one height and one J-class at a time.
//!
//! What a class needs depends only on the products of the elements above it. Those are the same
//! whichever generators have been chosen for them, so the classes of one height come in any order.

use super::ambient::Ambient;
use super::class::Class;
use super::orbit::Orbit;
use super::search::{self, Proof};
use super::span::{Membership, Span};
use super::terms::{self, Term, Terms};
use crate::bundle::progress;
use crate::semigroup::{Generator, Question};
use anyhow::{Result, ensure};
use itertools::Itertools;
use matcert_certificates::semigroup::Element;
use std::collections::BTreeMap;

/// The checker's limit on the generators and the subset together.
const MAX_GENERATORS: usize = 1 << 14;
/// How many times the budget of one search all of them may take.
const SEARCHES: u64 = 16;

/// The counted generators of one J-class.
pub struct Part {
    pub height: u128,
    pub generators: Vec<Generator>,
    /// What the proof gives, if any absence that it rests on can be shown.
    pub lower: usize,
    pub proof: Proof<Vec<u32>>,
}

struct Thinning<'a> {
    ambient: &'a Ambient,
    /// The budget of a search for an element, and of one for a smaller set.
    membership: u64,
    search: u64,
}

/// The parts, from the highest down.
pub fn parts(
    ambient: &Ambient,
    question: &Question,
    membership: u64,
    search: u64,
) -> Result<Vec<Part>> {
    let thinning = Thinning { ambient, membership, search };
    let mut levels: BTreeMap<u128, Vec<Generator>> = BTreeMap::new();
    for (element, letter) in question.given.iter().zip(0..).unique_by(|(element, _)| *element) {
        let generator = Generator { element: element.clone(), word: vec![letter] };
        levels.entry(ambient.height(element)).or_default().push(generator);
    }
    let subset = question.subset.iter().flatten().map(|b| (ambient.height(b), b)).collect_vec();

    // The ladder is words in the given elements that generate all that is above the next level.
    let (mut parts, mut ladder): (Vec<Part>, Vec<Generator>) = (Vec::new(), Vec::new());
    let bar = progress::bar("settling heights", levels.len());
    for (height, level) in levels.into_iter().rev() {
        let free = subset.iter().filter(|(own, _)| *own >= height).map(|(_, b)| *b);
        let counted = parts.iter().flat_map(|part| &part.generators).map(|g| &g.element);
        let above = free.chain(counted).collect_vec();
        let new = thinning.strangers(&above, level.clone(), height)?;
        let start = ladder.len();
        ladder.extend(if subset.is_empty() { new.clone() } else { level });
        let settled = thinning.level(&above, &ladder, new, height)?;
        if subset.is_empty() {
            ladder.splice(start.., settled.iter().flat_map(|part| part.generators.clone()));
        }
        parts.extend(settled);
        let count = subset.len() + parts.iter().map(|part| part.generators.len()).sum::<usize>();
        let is_few = count <= MAX_GENERATORS;
        ensure!(is_few, "the generators and the subset pass the limit of {MAX_GENERATORS}");
        bar.inc(1);
    }
    Ok(parts)
}

impl Thinning<'_> {
    /// Those of some elements of one height that are not found to be products of others.
    fn strangers(
        &self,
        others: &[&Element],
        elements: Vec<Generator>,
        height: u128,
    ) -> Result<Vec<Generator>> {
        let terms = Terms::new(self.ambient, others.len());
        let mut span = Span::new(&terms, terms::inputs(others.iter().copied()), height);
        let mut strangers = Vec::new();
        for generator in elements {
            if !matches!(span.find(&generator.element, self.membership)?, Membership::Yes(_)) {
                strangers.push(generator);
            }
            ensure!(
                self.ambient.work() <= self.membership.saturating_mul(SEARCHES),
                "the method of orbits passes its limit on work; a greater --effort raises it"
            );
        }
        Ok(strangers)
    }

    /// Settles the classes of the new elements of one height, which are all on the ladder.
    fn level(
        &self,
        above: &[&Element],
        ladder: &[Generator],
        new: Vec<Generator>,
        height: u128,
    ) -> Result<Vec<Part>> {
        let part = |generators| Part { height, generators, lower: 1, proof: Proof::Absent };
        if new.len() <= 1 {
            return Ok(new.into_iter().map(|generator| part(vec![generator])).collect());
        }
        let mut orbit = Orbit::new(self.ambient, terms::inputs(ladder.iter().map(|g| &g.element)));
        let classes = self.regular_classes(&mut orbit, height)?;
        let letters = ladder.iter().map(|g| &g.element).zip(0..);
        let letters: rustc_hash::FxHashMap<&Element, usize> = letters.collect();

        // An element of a class that is not regular is a part by itself.
        let letter = |generator: &Generator| letters[&generator.element];
        let groups = new.into_iter().into_group_map_by(|g| classes[letter(g)].ok_or(letter(g)));
        let groups = groups.into_values().sorted_by_key(|group| group[0].word[0]);
        let mut parts = groups.map(part).collect_vec();

        // A later element is dropped before an earlier one.
        for i in (0..parts.len()).rev() {
            let mut members = std::mem::take(&mut parts[i].generators);
            let beside = parts.iter().flat_map(|part| &part.generators).map(|g| &g.element);
            let multipliers = above.iter().copied().chain(beside).collect_vec();
            if multipliers.len() > above.len() {
                members = self.strangers(&multipliers, members, height)?;
            }
            if members.len() <= 1 {
                parts[i].generators = members;
                continue;
            }
            let terms = Terms::new(self.ambient, ladder.len());
            let class = classes[letter(&members[0])];
            let own = classes.iter().positions(|&other| other == class).collect_vec();
            let members = members.iter().map(|g| orbit.generators[letter(g)].clone()).collect_vec();
            let multipliers = multipliers.into_iter().cloned().collect();
            let class = Class::new(&terms, &mut orbit, &own, &members[0], multipliers)?;
            let settled = search::settle(&class, members, self.search)?;

            let spelled = |term: &Term| {
                let letters = terms.spelled(term).into_iter();
                letters.flat_map(|letter| &ladder[letter as usize].word).copied().collect()
            };
            let generator = |term: Term| Generator { word: spelled(&term), element: term.value };
            let generators = settled.chosen.into_iter().map(generator).collect();
            let proof = settled.proof.map_words(spelled);
            parts[i] = Part { height, generators, lower: settled.lower, proof };
        }
        parts.retain(|part| !part.generators.is_empty());
        Ok(parts)
    }

    /// For each of an orbit's generators that has this height and is regular, its component.
    fn regular_classes(&self, orbit: &mut Orbit, height: u128) -> Result<Vec<Option<usize>>> {
        let mut components = Vec::new();
        for generator in orbit.generators.clone() {
            let node = orbit.node(&generator.value)?;
            let is_level = orbit.height(node) == height;
            components.push(is_level.then(|| orbit.component(node)).transpose()?);
        }
        let mut classes = vec![None; components.len()];
        for &component in components.iter().flatten().unique() {
            for (g, _) in orbit.tree(component).0.into_iter().flat_map(|node| orbit.edges(node)) {
                if components[g] == Some(component) {
                    classes[g] = Some(component);
                }
            }
        }
        Ok(classes)
    }
}
