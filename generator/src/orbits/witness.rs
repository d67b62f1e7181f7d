//! The records of format 3, and the searches that only they need.

use super::ambient::{Ambient, Green};
use super::chain::invert;
use super::frame::Frame;
use super::search::Proof;
use super::span::{Membership, Span};
use super::terms::{self, Term, Terms};
use super::thinning::Part;
use crate::bundle::FileWriter;
use crate::semigroup::{self, Question};
use anyhow::{Result, bail};
use itertools::Itertools;
use matcert_certificates::orbits::{Absence, Bound, OrbitsClaim};
use matcert_certificates::semigroup::{Element, digest};
use std::io;

/// An answer that the checker has yet to see, with its proof.
pub struct Solution {
    pub claim: OrbitsClaim,
    parts: Vec<Part>,
    /// For each part whose proof rests on its generators' absence, that proof if one was found.
    absences: Vec<Option<Absences>>,
    subset: Words,
    /// The given elements in the generators, and then any identity.
    given: Words,
}

/// A program, and words in its letters.
pub struct Words {
    lines: Vec<[u32; 2]>,
    words: Vec<Vec<u32>>,
}

struct Absences {
    reasons: Vec<Absence>,
    cover: Option<Cover>,
}

struct Cover {
    starts: Vec<Element>,
    /// The row of each word.
    rows: Vec<u32>,
    words: Words,
    frames: Vec<FrameRecords>,
}

pub struct FrameRecords {
    base: Element,
    moves: Vec<[Element; 2]>,
    labels: Vec<[Vec<u32>; 2]>,
    probes: Vec<Element>,
    transports: Vec<[Element; 2]>,
}

impl FrameRecords {
    /// A frame, with what undoes each of its ways out, and with a label for each move.
    pub fn new(
        ambient: &Ambient,
        Frame { chain, out, .. }: &Frame,
        returns: Vec<Element>,
        labels: Vec<[Vec<u32>; 2]>,
    ) -> FrameRecords {
        let moves = chain.moves.iter().map(|t| [&t.forward, &t.backward].map(|x| x.value.clone()));
        let levels = chain.levels.iter().filter(|level| level.transversal.len() > 1);
        FrameRecords {
            base: chain.base.clone(),
            moves: moves.collect(),
            labels,
            probes: levels.map(|level| ambient.probe_element(level.probe)).collect(),
            transports: out.iter().zip(returns).map(|(u, back)| [u.value.clone(), back]).collect(),
        }
    }

    fn write(&self, file: &mut FileWriter) -> io::Result<()> {
        file.push(&self.base)?;
        file.push(&(self.moves.len() as u32))?;
        for (pair, label) in self.moves.iter().zip(&self.labels) {
            pair.iter().try_for_each(|element| file.push(element))?;
            label.iter().try_for_each(|half| file.push(half))?;
        }
        write_list(file, &self.probes)?;
        self.transports.iter().flatten().try_for_each(|element| file.push(element))
    }
}

/// A count, and then a record for each member.
fn write_list(file: &mut FileWriter, list: &[Vec<impl serde::Serialize>]) -> io::Result<()> {
    file.push(&(list.len() as u32))?;
    list.iter().try_for_each(|member| file.push(member))
}

impl Words {
    fn new(terms: &Terms, mut words: Vec<Vec<u32>>) -> Words {
        Words { lines: terms.program(words.iter_mut().collect()), words }
    }

    fn write_program(&self, file: &mut FileWriter) -> io::Result<()> {
        file.push(&(self.lines.len() as u32))?;
        self.lines.iter().try_for_each(|line| file.push(&line.as_slice()))
    }

    fn write(&self, file: &mut FileWriter) -> io::Result<()> {
        self.write_program(file)?;
        self.words.iter().try_for_each(|word| file.push(word))
    }
}

/// The products of those inputs that are at least as high as the floor.
fn span<'a>(terms: &'a Terms, inputs: &[(u128, Term)], floor: u128) -> Span<'a> {
    let high = inputs.iter().filter(|(height, _)| *height >= floor);
    Span::new(terms, high.map(|(_, term)| term.clone()).collect(), floor)
}

fn with_heights(ambient: &Ambient, inputs: Vec<Term>) -> Vec<(u128, Term)> {
    inputs.into_iter().map(|term| (ambient.height(&term.value), term)).collect()
}

/// Writes each goal as a product of the inputs. `name` is what to call the i-th goal in an error.
fn express(
    ambient: &Ambient,
    inputs: &[&Element],
    goals: &[&Element],
    budget: u64,
    name: impl Fn(usize) -> String,
) -> Result<Words> {
    let terms = Terms::new(ambient, inputs.len());
    let distinct = terms::inputs(inputs.iter().copied()).into_iter().unique_by(|x| x.value.clone());
    let inputs = with_heights(ambient, distinct.collect());
    let mut words = vec![Vec::new(); goals.len()];
    let levels = (0..goals.len()).into_group_map_by(|&i| ambient.height(goals[i]));
    for (floor, level) in levels.into_iter().sorted().rev() {
        let mut span = span(&terms, &inputs, floor);
        for i in level {
            words[i] = match span.find(goals[i], budget)? {
                Membership::Yes(word) => word,
                Membership::No => bail!("{} is not in the semigroup", name(i)),
                Membership::Unknown => bail!(
                    "the search for {} passes its limit on work; a greater --effort raises it",
                    name(i)
                ),
            };
        }
    }
    Ok(Words::new(&terms, words))
}

/// The subset, in the given elements.
pub fn subset_words(ambient: &Ambient, question: &Question, budget: u64) -> Result<Words> {
    let subset = question.subset.iter().flatten().collect_vec();
    let given = question.given.iter().filter(|_| !subset.is_empty()).collect_vec();
    express(ambient, &given, &subset, budget, |i| format!("element {} of the subset", i + 1))
}

/// The identity of the semigroup, if it has one, and whether it is the only unit.
fn identity(ambient: &Ambient, generators: &[&Element]) -> Result<Option<(Element, bool)>> {
    // In a monoid, only a unit keeps the values of every generator.
    let keeps = |green, g: &Element, x: &Element| {
        ambient.value(green, &ambient.act(green, g, x)) == ambient.value(green, x)
    };
    let is_unit =
        |g: &&&Element| generators.iter().all(|x| keeps(Green::L, g, x) && keeps(Green::R, g, x));
    let Some(&unit) = generators.iter().find(is_unit) else { return Ok(None) };
    let undo = invert(&Terms::new(ambient, 1), unit, Term { value: unit.clone(), letter: 0 })?;
    let e = ambient.times(unit, &undo.backward.value);
    let fixes = |&x: &&Element| ambient.times(&e, x) == *x && ambient.times(x, &e) == *x;
    let is_alone = generators.iter().filter(is_unit).all(|&unit| *unit == e);
    Ok(generators.iter().all(fixes).then_some((e, is_alone)))
}

/// Shows that the members of a part are not products of the multipliers, if that can be done in time.
fn absences(
    ambient: &Ambient,
    multipliers: &[(u128, Term)],
    part: &Part,
    budget: u64,
) -> Result<Option<Absences>> {
    let terms = Terms::new(ambient, multipliers.len());
    let mut span = span(&terms, multipliers, part.height);
    let (mut reasons, mut frames) = (Vec::new(), Vec::new());
    for generator in &part.generators {
        let Some(reason) = span.absence(&generator.element, budget)? else { return Ok(None) };
        reasons.push(reason);
        if reason == Absence::Cover {
            let frame = span.frame_at(&generator.element)?;
            let labels = vec![Default::default(); frame.chain.moves.len()];
            frames.push(FrameRecords::new(ambient, &frame, frame.returns(ambient)?, labels));
        }
    }
    let mut cover = None;
    if !frames.is_empty() {
        let (rows, words) = span.links()?.into_iter().unzip();
        cover =
            Some(Cover { starts: span.starts(), rows, words: Words::new(&terms, words), frames });
    }
    Ok(Some(Absences { reasons, cover }))
}

impl Solution {
    pub(super) fn new(
        ambient: &Ambient,
        question: &Question,
        subset: Words,
        mut parts: Vec<Part>,
        budget: u64,
    ) -> Result<Solution> {
        let free = question.subset.iter().flatten().collect_vec();
        let counted = parts.iter().flat_map(|part| &part.generators).map(|g| &g.element);
        let generators = free.iter().copied().chain(counted).collect_vec();
        let identity = identity(ambient, &generators)?;
        let goals = question.given.iter().chain(identity.as_ref().map(|(e, _)| e)).collect_vec();
        let name = |i: usize| format!("given element {} among the generators' products", i + 1);
        let given = express(ambient, &generators, &goals, budget, name)?;

        let all = with_heights(ambient, terms::inputs(generators));
        let (mut start, mut proofs) = (free.len(), Vec::new());
        for part in &mut parts {
            let end = start + part.generators.len();
            let mut multipliers = [&all[..start], &all[end..]].concat();
            multipliers.iter_mut().zip(0..).for_each(|((_, term), letter)| term.letter = letter);
            let mut proof = None;
            if part.proof.rests_on_absence() {
                proof = absences(ambient, &multipliers, part, budget)?;
                part.lower *= usize::from(proof.is_some());
            }
            proofs.push(proof);
            start = end;
        }

        let bounds = [parts.iter().map(|part| part.lower).sum(), all.len() - free.len()];
        let named = |list: &Vec<Element>| (list.len(), digest(question.kind, list));
        let mut claim = OrbitsClaim::new(question.kind, named(&question.given), bounds);
        claim.relative_to = question.subset.as_ref().map(named);
        claim.monoid_bounds = identity.map(|(e, is_alone)| {
            bounds.map(|bound| bound.saturating_sub(usize::from(is_alone && !free.contains(&&e))))
        });
        Ok(Solution { claim, parts, absences: proofs, subset, given })
    }

    /// The parts as they are shown.
    pub fn parts(&self) -> Vec<semigroup::Part> {
        let shown = |part: &Part| semigroup::Part {
            shape: None,
            lower: part.lower,
            generators: part.generators.clone(),
            covers: Vec::new(),
            reason: part.proof.reason(part.lower),
        };
        self.parts.iter().map(shown).collect()
    }

    /// Writes the records that come after the given elements and the subset.
    pub fn write(&self, file: &mut FileWriter) -> io::Result<()> {
        let generators = self.parts.iter().flat_map(|part| &part.generators);
        write_list(file, &generators.map(|generator| generator.word.clone()).collect_vec())?;
        self.subset.write(file)?;
        self.given.write(file)?;
        for (part, absences) in self.parts.iter().zip(&self.absences) {
            match &part.proof {
                _ if part.lower == 0 => file.push(&Bound::Zero)?,
                Proof::Absent => file.push(&Bound::Absent)?,
                Proof::LSources => file.push(&Bound::LSources)?,
                Proof::RSources => file.push(&Bound::RSources)?,
                Proof::Cycle(words) => {
                    file.push(&Bound::Cycle)?;
                    words.iter().try_for_each(|word| file.push(word))?;
                }
                Proof::Twisted(weights) => {
                    let [dimension, count] = [weights.dimension, weights.count].map(|n| n as u32);
                    file.push(&Bound::Twisted { modulus: weights.prime, dimension, count })?;
                    weights.frame.write(file)?;
                    weights.shifts.iter().try_for_each(|shift| file.push(shift))?;
                }
            }
            absences.iter().try_for_each(|absences| absences.write(file))?;
        }
        Ok(())
    }
}

impl Absences {
    fn write(&self, file: &mut FileWriter) -> io::Result<()> {
        self.reasons.iter().try_for_each(|reason| file.push(reason))?;
        let Some(Cover { starts, rows, words, frames }) = &self.cover else { return Ok(()) };
        words.write_program(file)?;
        write_list(file, starts)?;
        rows.iter().zip(&words.words).try_for_each(|link| file.push(&link))?;
        frames.iter().try_for_each(|frame| frame.write(file))
    }
}
