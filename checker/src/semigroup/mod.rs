//! The rank of a finite semigroup that is given by generators. No named monoid uses this module.
//!
//! The certificate has some words in the given elements. Their values, here called the
//! *generators*, generate the semigroup, which is the upper bound. The lower bound is a sum over
//! the J-classes that hold them. A rank may be relative to a *subset*, whose elements come free; if
//! it is not, the subset is empty. `docs/soundness/semigroups.md` has the proofs.

mod cayley;
pub mod claim;
mod class;
pub mod components;
pub mod element;
pub mod idempotents;
mod list;
mod steps;

use crate::Result;
use crate::bundle::{Bundle, Records};
use crate::verdict::{Conclusion, Proved};
use cayley::Semigroup;
use claim::{Bounds, Figures};
use class::{Class, JClasses};
use element::Arithmetic;
use matcert_certificates::orbits::OrbitsClaim;
use matcert_certificates::semigroup::{Element, Kind, SemigroupClaim, digest};
use steps::Remainder;

/// The most given elements, words, and elements of the semigroup.
const MAX_GIVEN: usize = 1 << 21;
const MAX_WORDS: usize = 1 << 12;
const MAX_SIZE: usize = 1 << 25;
/// The most cells in the list of all elements' entries, and in each table of products.
const MAX_CELLS: usize = 1 << 28;
/// The most steps that may go on listing the elements, and on working out the words.
const MAX_STEPS: u64 = 1 << 36;

const LEMMAS: [&str; 7] =
    ["closure", "classes", "sources", "weights", "paths", "cases", "identity"];

/// Checks a bundle of format 2.
pub fn check(bundle: &Bundle, claim: &SemigroupClaim) -> Result<Proved> {
    let arithmetic = Arithmetic::new(claim.kind)?;
    let generating_set = bundle.witness(|records| prove(arithmetic, claim, records))?;
    // A claim of format 3 can say all that this one does, so the two are put into words alike.
    let claim = &OrbitsClaim::from(claim.clone());
    Ok(Proved {
        conclusion: Conclusion::Semigroup { rank: claim::rank(claim), generating_set },
        statement: claim::statement(claim),
        lemmas: LEMMAS.to_vec(),
    })
}

/// Confirms the claim, and gives the generators that its upper bound counts.
fn prove(
    arithmetic: Arithmetic,
    claim: &SemigroupClaim,
    records: &mut Records,
) -> Result<Vec<Element>> {
    let given = read_list(arithmetic, claim.kind, &claim.given, records)?;
    let subset = match &claim.relative_to {
        Some(name) => read_list(arithmetic, claim.kind, name, records)?,
        None => Vec::new(),
    };
    let generators = read_words(arithmetic, &given, claim.size, records)?;

    // Lemma `closure`, for the size and the upper bound.
    let semigroup = Semigroup::new(arithmetic, &generators, claim.size)?;
    require!(positions(&semigroup, &given).is_some(), "the words do not generate");
    let Some(subset) = positions(&semigroup, &subset) else {
        reject!("the subset is not inside the semigroup");
    };
    let mut generating_set = Vec::new();
    for (g, generator) in generators.into_iter().enumerate() {
        if !subset.contains(&g) {
            generating_set.push(generator);
        }
    }

    let classes = JClasses::of(&semigroup);
    let lower = lower_bound(&semigroup, &classes, &subset, records)?;
    let rank = Bounds { lower, upper: generating_set.len() };
    let rank_as_monoid = rank_as_monoid(&semigroup, &classes, &subset, rank);

    let found = Figures { size: semigroup.size(), rank, rank_as_monoid };
    let claimed = Figures::claimed(claim);
    require!(claimed == found, "the manifest claims {claimed}, but the proof gives {found}");
    Ok(generating_set)
}

/// Reads the list of elements that the claim names by its length and its digest.
pub fn read_list(
    arithmetic: Arithmetic,
    kind: Kind,
    (length, claimed_digest): &(usize, String),
    records: &mut Records,
) -> Result<Vec<Element>> {
    let most = MAX_GIVEN.min(MAX_CELLS / arithmetic.width);
    limit!(*length <= most, "a list passes the limit of {most} elements");
    let mut list = Vec::new();
    for _ in 0..*length {
        list.push(arithmetic.read(records)?);
    }
    require!(digest(kind, &list) == *claimed_digest, "a list does not have the claim's digest");
    Ok(list)
}

/// Reads the words in the given elements, and gives their values. Their number decides how large a
/// semigroup can be listed, so the claimed size is held to its limit here.
fn read_words(
    arithmetic: Arithmetic,
    given: &[Element],
    claimed_size: usize,
    records: &mut Records,
) -> Result<Vec<Element>> {
    let count = records.read::<u32>()? as usize;
    require!(count >= 1, "there is no word");
    limit!(count <= MAX_WORDS, "the words pass the limit of {MAX_WORDS} in number");
    let most = most_elements(arithmetic, count);
    limit!(claimed_size <= most, "the semigroup passes the limit of {most} elements");

    let mut values = Vec::new();
    for _ in 0..count {
        let word: Vec<u32> = records.read()?;
        let is_affordable = count <= most && word.len() <= most;
        limit!(is_affordable, "the words or their letters pass the limit of {most}");
        values.push(evaluate(arithmetic, given, &word)?);
    }
    Ok(values)
}

/// The most elements that may each be stored, and multiplied by so many generators.
fn most_elements(arithmetic: Arithmetic, generators: usize) -> usize {
    let by_memory = MAX_CELLS / arithmetic.width.max(generators);
    let by_time = MAX_STEPS / (generators as u64 * arithmetic.cost as u64);
    (MAX_SIZE as u64).min(by_memory as u64).min(by_time) as usize
}

/// The value of a word, whose letters are indices among the given elements.
fn evaluate(arithmetic: Arithmetic, given: &[Element], word: &[u32]) -> Result<Element> {
    require!(word.iter().all(|&letter| (letter as usize) < given.len()), "a letter is not given");
    require!(!word.is_empty(), "a word is empty");
    let mut value = given[word[0] as usize].clone();
    for &letter in &word[1..] {
        value = arithmetic.product(&value, &given[letter as usize]);
    }
    Ok(value)
}

/// The position of each of some elements, if they are all in the semigroup.
fn positions(semigroup: &Semigroup, elements: &[Element]) -> Option<Vec<usize>> {
    let mut positions = Vec::new();
    for element in elements {
        positions.push(semigroup.position(element)?);
    }
    Some(positions)
}

/// Lemma `classes`: adds up how many members are needed from each J-class that holds a generator.
fn lower_bound(
    semigroup: &Semigroup,
    classes: &JClasses,
    subset: &[usize],
    records: &mut Records,
) -> Result<usize> {
    let mut sum = 0;
    for g in classes.first_generators(semigroup) {
        let (size, needed): (u32, u32) = records.read()?;
        let mut class = Class::new(semigroup, classes, g);
        require!(size as usize == class.size(), "the class has size {}", class.size());
        for &position in subset {
            class.adjoin(position);
        }
        let none_barred = vec![false; class.size()];
        class.needs(needed as usize, &none_barred, Remainder::Nothing, records)?;
        sum += needed as usize;
    }
    Ok(sum)
}

/// The position of the identity, if there is one.
fn identity(semigroup: &Semigroup) -> Option<usize> {
    let fixes = |e, g| semigroup.times(e, g) == g && semigroup.times(g, e) == g;
    let is_identity = |e| (0..semigroup.generators).all(|g| fixes(e, g));
    (0..semigroup.size()).find(|&e| is_identity(e))
}

/// Lists what some elements generate, for a proof that otherwise has no need to. Confirms the
/// claim's size, and that it has bounds as a monoid just if there is an identity.
pub fn confirm_size(claim: &SemigroupClaim, elements: &[Element]) -> Result<()> {
    let arithmetic = Arithmetic::new(claim.kind)?;
    let mut generators = elements.to_vec();
    generators.sort();
    generators.dedup();
    let most = most_elements(arithmetic, generators.len());
    limit!(claim.size <= most, "the semigroup passes the limit of {most} elements");
    let semigroup = Semigroup::new(arithmetic, &generators, claim.size)?;
    require!(semigroup.size() == claim.size, "the semigroup has size {}", semigroup.size());
    let agrees = identity(&semigroup).is_some() == claim.monoid_bounds.is_some();
    require!(agrees, "the semigroup has an identity, but no bounds as a monoid");
    Ok(())
}

/// Lemma `identity`: the bounds on the rank as a monoid, if the semigroup has an identity.
fn rank_as_monoid(
    semigroup: &Semigroup,
    classes: &JClasses,
    subset: &[usize],
    rank: Bounds,
) -> Option<Bounds> {
    let identity = identity(semigroup)?;

    // An identity that is alone in its class is no product of other elements. So the rank has
    // counted it, unless the subset gave it free.
    let is_alone = classes.members(identity).len() == 1;
    if is_alone && !subset.contains(&identity) {
        Some(Bounds { lower: rank.lower.saturating_sub(1), upper: rank.upper - 1 })
    } else {
        Some(rank)
    }
}
