//! The rank of a semigroup whose elements are all listed, and its proof in format 2.

use super::cayley::{Cayley, MAX_GENERATORS};
use super::class::{COLUMNS, Class, ROWS};
use super::search::{self, Bounds, Effort, Proof, Record};
use super::{Generator, Part, Question, Reason, Shape, weights};
use crate::bundle::{FileWriter, progress};
use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use matcert_certificates::semigroup::{Element, SemigroupClaim, Step, digest};
use rustc_hash::FxHashMap;

/// An answer that the checker has yet to see, with its proof.
pub struct Solution {
    pub claim: SemigroupClaim,
    /// Words that generate the semigroup, class by class. Some may be members of the subset.
    words: Vec<Vec<u32>>,
    /// The classes of those words, from the top down, and the proof of each one's lower bound.
    pub parts: Vec<Part>,
    pub labels: Vec<u32>,
    evidence: Vec<Vec<Evidence>>,
}

impl Solution {
    /// Writes the records that come after the given elements and the subset.
    pub fn write(&self, cayley: &Cayley, file: &mut FileWriter) -> std::io::Result<()> {
        file.push(&(self.words.len() as u32))?;
        self.words.iter().try_for_each(|word| file.push(word))?;
        let element = |x: u32| cayley.store.element(x);
        for (part, evidence) in self.parts.iter().zip(&self.evidence) {
            let size = part.shape.map_or(0, |shape| shape.size);
            file.push(&(size as u32, part.lower as u32))?;
            evidence.iter().try_for_each(|record| match record {
                Evidence::Step(step) => file.push(step),
                Evidence::Weights(weights) => file.push(weights),
                Evidence::Case(x) => file.push(&vec![element(*x)]),
                Evidence::Pair(pair) => file.push(&pair.map(element)),
            })?;
        }
        Ok(())
    }
}

fn reason(evidence: &[Evidence], count: usize) -> Reason {
    match evidence.first() {
        Some(Evidence::Step(Step::LeftSources)) => Reason::LeftSources,
        Some(Evidence::Step(Step::RightSources)) => Reason::RightSources,
        Some(&Evidence::Step(Step::Weights(prime))) => {
            Reason::Weights { prime, dimension: 1, count }
        }
        Some(Evidence::Step(Step::Paths)) => Reason::Paths,
        Some(_) => {
            Reason::Cases(evidence.iter().filter(|e| matches!(e, Evidence::Case(_))).count())
        }
        None => Reason::Absent,
    }
}

/// A record of a lower bound's proof.
enum Evidence {
    Step(Step),
    Weights(Vec<u32>),
    /// The position of the element that a case adds.
    Case(u32),
    /// The positions of two elements that do not commute.
    Pair([u32; 2]),
}

/// A settled class, by the positions of its elements.
struct Settled {
    label: u32,
    part: Part,
    evidence: Vec<Evidence>,
    /// The members of the subset that it takes, and then the generators that it counts.
    free: Vec<u32>,
    chosen: Vec<u32>,
    weights: Option<weights::Weights>,
}

pub fn solve(question: &Question, cayley: &Cayley, effort: Effort) -> Result<Solution> {
    let Question { kind, given, subset, .. } = question;
    let position = |(element, number): (&Element, usize)| {
        let outside = || format!("element {number} of the subset is not in the semigroup");
        cayley.store.position(element).with_context(outside)
    };
    let free: Vec<u32> = subset.iter().flatten().zip(1..).map(position).try_collect()?;
    let (mut settled, places) = settle_classes(cayley, &free, effort);

    let all =
        settled.iter().flat_map(|class| [&class.free[..], &class.chosen].concat()).collect_vec();
    ensure!(all.len() <= MAX_GENERATORS, "the generators pass the limit of {MAX_GENERATORS}");
    let letters = given.iter().enumerate().rev();
    let letters: FxHashMap<_, _> =
        letters.map(|(i, a)| (cayley.store.position(a), i as u32)).collect();
    let word =
        |&x: &u32| letters.get(&Some(x)).map_or_else(|| cayley.word(x), |&letter| vec![letter]);
    for Settled { label, part, evidence, chosen, weights, .. } in &mut settled {
        let generator = |x: &u32| Generator { element: cayley.store.element(*x), word: word(x) };
        part.generators = chosen.iter().map(generator).collect();
        if let Some(weights) = weights {
            let place = |&x: &u32| (cayley.j[x as usize] == *label).then_some(places[x as usize]);
            let rows = weights.echelon(&all.iter().map(place).collect_vec());
            evidence.extend(rows.into_iter().map(Evidence::Weights));
        }
    }

    let labels = settled.iter().map(|class| class.label).collect();
    let (parts, evidence): (Vec<Part>, _) =
        settled.into_iter().map(|class| (class.part, class.evidence)).unzip();
    let lower = parts.iter().map(|part| part.lower).sum();
    let bounds: [usize; 2] = [lower, parts.iter().map(|part| part.generators.len()).sum()];
    let monoid_bounds = cayley.identity().map(|e| {
        let units = cayley.j.iter().filter(|&&label| label == cayley.j[e as usize]).count();
        bounds.map(|bound| bound - usize::from(units == 1 && !free.contains(&e)))
    });
    let named = |list: &Vec<Element>| (list.len(), digest(*kind, list));
    let (given, relative_to, size) = (named(given), subset.as_ref().map(named), cayley.j.len());
    let claim = SemigroupClaim { kind: *kind, given, relative_to, size, bounds, monoid_bounds };
    let words = all.iter().map(word).collect();
    Ok(Solution { claim, words, parts, labels, evidence })
}

/// Settles each class that needs a generator, from the top down. Also gives each element's place.
fn settle_classes(cayley: &Cayley, subset: &[u32], effort: Effort) -> (Vec<Settled>, Vec<u32>) {
    let j = &cayley.j;
    let labels = j[..cayley.letters.len()].iter().copied().sorted().dedup().collect_vec();
    let mut members = vec![Vec::new(); labels.len()];
    let (mut places, mut is_entry) = (vec![0; j.len()], vec![false; j.len()]);
    let lowest = labels[labels.len() - 1];
    for x in (0..j.len()).filter(|&x| j[x] <= lowest) {
        if let Ok(class) = labels.binary_search(&j[x]) {
            places[x] = members[class].len() as u32;
            members[class].push(x as u32);
        }
        for (&xg, &of_g) in cayley.products(x as u32, true).iter().zip(j) {
            is_entry[xg as usize] |= j[xg as usize] != j[x] && j[xg as usize] != of_g;
        }
    }
    let bar = progress::bar("settling J-classes", labels.len());
    let settle = |(label, members): (u32, Vec<u32>)| {
        let entries = members.iter().copied().filter(|&x| is_entry[x as usize]).collect_vec();
        let mut class = Class::new(cayley, members, &places, &entries);
        let mut free = Vec::new();
        for &b in subset {
            if let Some(z) = class.place(b).filter(|&z| !class.is_reached[z as usize]) {
                class.adjoin(&[z]);
                free.push(b);
            }
        }
        let Bounds { lower, proof, chosen } = search::settle(&mut class, effort);
        let position = |&z: &u32| class.members[z as usize];
        let evidence = |record| match record {
            Record::Step(step) => Evidence::Step(step),
            Record::Case(z) => Evidence::Case(position(&z)),
            Record::Pair(pair) => Evidence::Pair(pair.each_ref().map(position)),
        };
        let (evidence, weights): (Vec<_>, _) = match proof {
            Proof::Records(records) => (records.into_iter().map(evidence).collect(), None),
            Proof::Weights(found) => {
                (vec![Evidence::Step(Step::Weights(found.prime))], Some(found))
            }
        };
        let (size, rows, columns) = (class.size(), class.count(ROWS), class.count(COLUMNS));
        let (shape, reason) = (Some(Shape { size, rows, columns }), reason(&evidence, lower));
        let part = Part { shape, lower, reason, generators: vec![], covers: vec![] };
        bar.inc(1);
        let chosen = chosen.iter().map(position).collect();
        Settled { label, part, evidence, free, chosen, weights }
    };
    let settled = labels.into_iter().zip(members).map(settle);
    (settled.filter(|class| class.free.len() + class.chosen.len() > 0).collect(), places)
}
