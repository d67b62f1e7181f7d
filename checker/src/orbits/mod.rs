//! The rank of a finite semigroup, without a list of its elements. No other claim uses this module.
//!
//! The certificate has some words in the given elements. Their values are the *counted* generators,
//! and the *generators* are the subset followed by those. They generate the semigroup, which is the
//! upper bound. The lower bound is a sum over *parts*, which stand for the J-classes of the counted
//! generators. `docs/soundness/orbits.md` has the proofs, and none of them is in Coq.

mod absence;
mod ambient;
mod chain;
mod frame;
mod labels;
mod orbit;
mod part;
mod program;
mod row_space;
mod twisted;

use crate::Result;
use crate::bundle::{Bundle, Records};
use crate::semigroup::{self, claim, element::Arithmetic};
use crate::verdict::{Conclusion, Proved};
use ambient::{Ambient, Green};
use matcert_certificates::orbits::OrbitsClaim;
use matcert_certificates::semigroup::Element;
use orbit::Orbit;
use part::Part;
use program::Program;
use std::collections::BTreeSet;

/// The most generators, with the subset.
const MAX_GENERATORS: usize = 1 << 14;
/// The most numbers in any one table: a program, an orbit, a chain, a frame or a cover.
const MAX_CELLS: usize = 1 << 26;
/// The most steps of multiplication that may go on any one word, orbit, chain, frame or cover.
const MAX_STEPS: u128 = 1 << 38;

const LEMMAS: [&str; 10] = [
    "programs",
    "values",
    "components",
    "parts",
    "value-sources",
    "chain",
    "absence",
    "cycle",
    "twisted",
    "identity",
];

/// The elements that every part's proof speaks of.
struct Setting {
    ambient: Ambient,
    given: Vec<Element>,
    generators: Vec<Element>,
    /// The number of generators that are the subset, and so the index of the first counted one.
    free: usize,
}

/// Checks a bundle of format 3.
pub fn check(bundle: &Bundle, claim: &OrbitsClaim) -> Result<Proved> {
    let generating_set = bundle.witness(|records| prove(claim, records))?;
    Ok(Proved {
        conclusion: Conclusion::Semigroup { rank: claim::rank(claim), generating_set },
        statement: claim::statement(claim),
        lemmas: LEMMAS.to_vec(),
    })
}

/// Confirms the claim, and gives the generators that its upper bound counts.
fn prove(claim: &OrbitsClaim, records: &mut Records) -> Result<Vec<Element>> {
    let setting = read_setting(claim, records)?;
    let Setting { ambient, given, generators, free } = &setting;
    let (subset, counted) = generators.split_at(*free);

    // Lemma `programs`.
    let from_given = Program::read(ambient, given, records)?;
    for element in subset {
        require!(from_given.read_value(records)? == *element, "a word is not the subset's element");
    }
    let from_generators = Program::read(ambient, generators, records)?;
    for element in given {
        require!(from_generators.read_value(records)? == *element, "a word is not the given one");
    }
    let identity = match claim.monoid_bounds {
        Some(_) => Some(from_generators.read_value(records)?),
        None => None,
    };

    let bounds = [lower_bound(&setting, records)?, counted.len()];
    let monoid_bounds = match identity {
        Some(identity) => Some(rank_as_monoid(&setting, &identity, bounds)?),
        None => None,
    };
    let claimed = (claim.bounds, claim.monoid_bounds);
    let found = (bounds, monoid_bounds);
    require!(claimed == found, "the manifest claims {claimed:?}, but the proof gives {found:?}");
    if let Some(listed) = claim.listed() {
        semigroup::confirm_size(&listed, generators)?;
    }
    Ok(counted.to_vec())
}

/// Reads the given elements, the subset, and the words for the counted generators.
fn read_setting(claim: &OrbitsClaim, records: &mut Records) -> Result<Setting> {
    let arithmetic = Arithmetic::new(claim.kind)?;
    let ambient = Ambient::new(claim.kind)?;
    let given = semigroup::read_list(arithmetic, claim.kind, &claim.given, records)?;
    require!(!given.is_empty(), "no element is given");
    let mut generators = match &claim.relative_to {
        Some(name) => semigroup::read_list(arithmetic, claim.kind, name, records)?,
        None => Vec::new(),
    };
    let free = generators.len();

    let count = records.read::<u32>()? as usize;
    let most = MAX_GENERATORS.min(MAX_CELLS / ambient.width());
    limit!(free + count <= most, "the generators and the subset pass the limit of {most}");
    for _ in 0..count {
        let value = Program::of_inputs(&ambient, &given).read_value(records)?;
        require!(!generators[..free].contains(&value), "a counted generator is in the subset");
        generators.push(value);
    }
    Ok(Setting { ambient, given, generators, free })
}

/// Lemma `parts`: adds up the bounds of the parts, from the highest down.
fn lower_bound(setting: &Setting, records: &mut Records) -> Result<usize> {
    let counted = setting.free..setting.generators.len();
    let height = |g: usize| setting.ambient.height(&setting.generators[g]);
    let heights: Vec<u128> = counted.clone().map(height).collect();
    let floors: BTreeSet<u128> = heights.iter().copied().collect();

    let mut sum = 0;
    let mut is_in_a_part = vec![false; setting.generators.len()];
    for &floor in floors.iter().rev() {
        let l_values = Orbit::new(setting, Green::L, floor)?;
        // The R-values can be far more, so they are worked out only if a proof needs them.
        let r_values = std::cell::OnceCell::new();
        for (g, &height) in counted.clone().zip(&heights) {
            if height != floor || is_in_a_part[g] {
                continue;
            }
            let part = Part::new(setting, &l_values, &r_values, g);
            for &member in &part.members {
                is_in_a_part[member] = true;
            }
            sum += part.bound(records)?;
        }
    }
    Ok(sum)
}

/// Lemma `identity`: the bounds on the rank as a monoid, given a member of the semigroup that is
/// said to be its identity.
fn rank_as_monoid(setting: &Setting, e: &Element, rank: [usize; 2]) -> Result<[usize; 2]> {
    let Setting { ambient, generators, free, .. } = setting;
    for g in generators {
        let fixes = ambient.product(e, g) == *g && ambient.product(g, e) == *g;
        require!(fixes, "the word for the identity is not an identity");
    }
    // An identity that is alone in its class is counted, unless the subset gives it free. No
    // counted generator is in the subset.
    let Some(index_among_counted) = generators[*free..].iter().position(|g| g == e) else {
        return Ok(rank);
    };
    let l_values = Orbit::new(setting, Green::L, ambient.height(e))?;
    let units = l_values.active_beside(free + index_among_counted);
    let is_alone = units.iter().all(|&g| generators[g] == *e);
    let [lower, upper] = rank;
    Ok(if is_alone { [lower.saturating_sub(1), upper - 1] } else { rank })
}
