//! The choice between listing a semigroup and going by its orbits.
//!
//! Every choice is made by counting steps, never by a clock, so that the same question always
//! gives the same bundle.

use super::cayley::{Cayley, FEW, MAX_GENERATORS, MAX_SIZE, most_elements};
use super::search::Effort;
use super::{Answer, Measure, Part, Question, figures, listing, order, witness};
use crate::bundle::{self, keys::Signer, progress};
use crate::orbits;
use anyhow::{Result, anyhow};
use itertools::Itertools;
use matcert_certificates::idempotents::IdempotentsClaim;
use matcert_certificates::semigroup::digest;
use matcert_check::Verdict;
use std::path::Path;

/// The entries of the products that may be listed before the orbits are asked about the size.
const QUICK: usize = 1 << 24;
/// A list with this many products takes several seconds.
const SLOW: u64 = 1 << 25;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Method {
    /// List every element, which certifies the size too, and write format 2
    List,
    /// Use orbits and stabiliser chains, however many elements there are, and write format 3
    Orbits,
}

enum Choice {
    List(Cayley),
    Orbits(orbits::Solution),
}

/// Answers a question, and has the checker decide the answer. The bundle goes to the folder, if any.
pub fn certify(
    question: &Question,
    folder: Option<&Path>,
    signer: Option<&Signer>,
) -> Result<(Answer, Verdict)> {
    // Nothing is left on the disk by a semigroup that is too large.
    folder.map(bundle::ensure_vacant).transpose()?;
    let by_orbits = |solution: orbits::Solution, parts: Vec<Part>| {
        let draft = witness::draft(question, folder, |file| solution.write(file))?;
        let verdict = draft.seal_orbits(solution.claim.clone()).checked(signer)?;
        witness::confirm_parts(&parts, &verdict)?;
        Ok((Answer { claim: solution.claim, measure: Measure::Rank, parts }, verdict))
    };
    let cayley = match choose(question)? {
        Choice::List(cayley) => cayley,
        Choice::Orbits(solution) => {
            let parts = solution.parts();
            return by_orbits(solution, parts);
        }
    };

    let (mut listed, better) = settle(question, &cayley)?;
    if let Some(mut solution) = better {
        solution.claim.size = Some(listed.claim.size);
        let parts = with_shapes(question, &cayley, solution.parts(), &listed);
        drop(cayley);
        return by_orbits(solution, parts);
    }
    add_order(question, &cayley, &mut listed.parts, &listed.labels);
    let draft = witness::draft(question, folder, |file| listed.write(&cayley, file))?;
    drop(cayley);
    let bar = progress::counter("checking");
    bar.set_position(listed.claim.size as u64);
    let verdict = draft.seal_semigroup(listed.claim.clone()).checked(signer)?;
    witness::confirm_parts(&listed.parts, &verdict)?;
    Ok((
        Answer { claim: listed.claim.into(), measure: Measure::Rank, parts: listed.parts },
        verdict,
    ))
}

/// The same for the idempotent rank, which takes a list and no subset.
pub fn certify_idempotent(
    question: &Question,
    folder: Option<&Path>,
    signer: Option<&Signer>,
) -> Result<(Answer, Verdict)> {
    let Question { kind, given, max_size, .. } = question;
    folder.map(bundle::ensure_vacant).transpose()?;
    let cayley = Cayley::new(*kind, given, max_size.unwrap_or(MAX_SIZE))?;
    let solution = listing::solve_idempotent(question, &cayley)?;
    let draft = witness::draft(question, folder, |file| match &solution {
        Some(solution) => solution.write(&cayley, file),
        // Any generators will do, for the checker finds the class that falls short.
        None => {
            file.push(&(cayley.letters.len() as u32))?;
            cayley.letters.iter().try_for_each(|&letter| file.push(&vec![letter]))
        }
    })?;
    let bounds = solution.as_ref().map(|solution| solution.claim.bounds);
    let named = (given.len(), digest(*kind, given));
    let claim = IdempotentsClaim::new(*kind, named, cayley.j.len(), bounds);
    let (mut parts, labels) = solution.map(|found| (found.parts, found.labels)).unwrap_or_default();
    add_order(question, &cayley, &mut parts, &labels);
    drop(cayley);
    let verdict = draft.seal_idempotents(claim.clone()).checked(signer)?;
    witness::confirm_parts(&parts, &verdict)?;
    let (claim, measure) = figures(&claim);
    Ok((Answer { claim, measure, parts }, verdict))
}

/// Lists the semigroup if that can be done within the limits, and otherwise goes by orbits.
fn choose(question: &Question) -> Result<Choice> {
    let Question { kind, given, method, max_size, wants_order, .. } = question;
    let list = |most: usize| Cayley::new(*kind, given, most).map(Choice::List);
    if *method == Some(Method::Orbits) {
        return orbits::solve(question).map(Choice::Orbits);
    } else if method.is_some() || max_size.is_some() || *wants_order {
        return list(max_size.unwrap_or(MAX_SIZE));
    }
    let (width, count) = (given[0].len(), given.iter().unique().count().min(MAX_GENERATORS));
    let most = |generators: usize| most_elements(*kind, width, generators) as u64;
    if let Ok(listed) = list((QUICK / width / count).min(most(count) as usize / 64)) {
        return Ok(listed);
    }

    // A long list is thinned before it is used, but to no fewer than the rank.
    let fewest = if count <= FEW { count } else { 1 };
    let size = orbits::least_size(question, most(fewest));
    let solution = (size > most(count)).then(|| orbits::solve(question));
    let least = solution.iter().flatten().fold(fewest, |k, found| k.max(found.claim.bounds[0]));
    let refusal = if size > most(least) {
        format!("the semigroup passes the limit of {} elements for a list", most(least))
    } else {
        if size.saturating_mul(count.min(FEW.max(least)) as u64) >= SLOW {
            note!("note: listing at least {size} elements; --method orbits is likely to be faster");
        }
        match list(MAX_SIZE) {
            Ok(listed) => return Ok(listed),
            Err(error) => error.to_string(),
        }
    };
    let solution = solution.unwrap_or_else(|| orbits::solve(question));
    solution.map(Choice::Orbits).map_err(|error| anyhow!("{refusal}, and {error}"))
}

/// The answer from the list, and one from the orbits if that has closer bounds.
fn settle(
    question: &Question,
    cayley: &Cayley,
) -> Result<(listing::Solution, Option<orbits::Solution>)> {
    let gap = |[lower, upper]: [usize; 2]| upper - lower;
    let solve =
        |is_brief| listing::solve(question, cayley, Effort { units: question.effort, is_brief });
    let has_help = question.method.is_none() && question.effort > 0;
    let listed = solve(has_help)?;
    if !has_help || gap(listed.claim.bounds) == 0 {
        return Ok((listed, None));
    }
    // The list has an answer, so a limit of the orbits is no error.
    let other = orbits::solve(question).ok();
    if other.as_ref().is_some_and(|other| gap(other.claim.bounds) == 0) {
        return Ok((listed, other));
    }
    let listed = solve(false)?;
    let better = other.filter(|other| gap(other.claim.bounds) < gap(listed.claim.bounds));
    Ok((listed, better))
}

fn add_order(question: &Question, cayley: &Cayley, parts: &mut [Part], labels: &[u32]) {
    if question.wants_order {
        let covers = order::covers(cayley, labels);
        parts.iter_mut().zip(covers).for_each(|(part, covers)| part.covers = covers);
    }
}

/// The parts from the orbits with what the list knows of them, and then the classes for which the
/// subset is enough.
fn with_shapes(
    question: &Question,
    cayley: &Cayley,
    mut parts: Vec<Part>,
    listed: &listing::Solution,
) -> Vec<Part> {
    let label = |part: &Part| {
        let position = cayley.store.position(&part.generators[0].element);
        cayley.j[position.expect("a word in the given elements is listed") as usize]
    };
    let mut labels = parts.iter().map(label).collect_vec();
    for (known, label) in listed.parts.iter().zip(&listed.labels) {
        if let Some(index) = labels.iter().position(|other| other == label) {
            parts[index].shape = known.shape;
        } else if known.generators.is_empty() {
            parts.push(known.clone());
            labels.push(*label);
        }
    }
    add_order(question, cayley, &mut parts, &labels);
    parts
}
