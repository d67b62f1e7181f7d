//! Writes the bundle of a semigroup's rank, and reads the generating set back from one.

use super::{Generator, Part, Question, product::Multiplier};
use crate::bundle::{self, Draft, FileWriter};
use anyhow::{Result, ensure};
use itertools::Itertools;
use matcert_certificates::WITNESS;
use matcert_certificates::orbits::OrbitsClaim;
use matcert_certificates::semigroup::{Element, digest};
use matcert_check::Verdict;
use std::collections::HashSet;
use std::path::Path;

/// Starts a bundle with the given elements and the subset, and then the records of its proof.
pub fn draft(
    question: &Question,
    folder: Option<&Path>,
    proof: impl FnOnce(&mut FileWriter) -> std::io::Result<()>,
) -> Result<Draft> {
    let draft = Draft::begin(folder)?;
    draft.witness(|file| {
        let mut elements = question.given.iter().chain(question.subset.iter().flatten());
        elements.try_for_each(|element| file.push(element))?;
        Ok(proof(file)?)
    })?;
    Ok(draft)
}

/// Holds the generators of the parts against those that the checker worked out.
pub fn confirm_parts(parts: &[Part], verdict: &Verdict) -> Result<()> {
    confirm(parts.iter().flat_map(|part| &part.generators), verdict)
}

/// Holds the elements that are about to be shown against those that the checker worked out.
fn confirm<'a>(set: impl Iterator<Item = &'a Generator>, verdict: &Verdict) -> Result<()> {
    let agrees = set.map(|generator| &generator.element).eq(&verdict.report().generating_set);
    ensure!(agrees, "the generators are not those that the checker accepted");
    Ok(())
}

/// The generators that the upper bound counts, in a bundle that the checker has accepted.
pub fn proved_set(folder: &Path, claim: &OrbitsClaim, verdict: &Verdict) -> Result<Vec<Generator>> {
    let changed = || format!("{} changed while it was checked", folder.display());
    let mut records = bundle::records(folder, WITNESS)?;
    let mut list = |(count, name): &(usize, String)| {
        let elements: Vec<Element> = (0..*count).map(|_| records.read()).try_collect()?;
        ensure!(digest(claim.kind, &elements) == *name, changed());
        Ok(elements)
    };
    let given = list(&claim.given)?;
    let subset: HashSet<_> =
        claim.relative_to.as_ref().map(list).transpose()?.into_iter().flatten().collect();
    let (mut multiplier, mut set) = (Multiplier::new(claim.kind), Vec::new());
    for _ in 0..records.read::<u32>()? {
        let word: Vec<u32> = records.read()?;
        ensure!(word.iter().max().is_some_and(|&last| (last as usize) < given.len()), changed());
        let element = multiplier.value(&given, &word);
        set.extend((!subset.contains(&element)).then_some(Generator { element, word }));
    }
    confirm(set.iter(), verdict)?;
    Ok(set)
}
