//! The rank of a finite semigroup that is given by generators, one J-class at a time.
//!
//! `docs/soundness/semigroups.md` has the mathematics, and `docs/semigroups.md` the search.

mod cayley;
mod class;
mod height;
mod idempotents;
mod listing;
mod method;
mod order;
mod paths;
pub mod product;
pub mod report;
mod search;
mod store;
mod weights;
mod witness;

pub use cayley::MAX_SIZE;
pub use method::{Method, certify, certify_idempotent};
pub use witness::proved_set;

pub use crate::formats::elements::Measure;
use matcert_certificates::idempotents::IdempotentsClaim;
use matcert_certificates::orbits::OrbitsClaim;
use matcert_certificates::semigroup::{Element, Kind};

/// What is asked.
pub struct Question {
    pub kind: Kind,
    pub given: Vec<Element>,
    /// What the rank is relative to.
    pub subset: Option<Vec<Element>>,
    /// Nothing, to leave the choice open.
    pub method: Option<Method>,
    /// A multiple of the usual work on each class whose bounds do not meet at once.
    pub effort: u64,
    /// A size past which no answer is wanted.
    pub max_size: Option<usize>,
    /// Whether to find [`Part::covers`].
    pub wants_order: bool,
}

impl Question {
    pub fn new(kind: Kind, given: Vec<Element>) -> Question {
        let (subset, method, max_size) = (None, None, None);
        Question { kind, given, subset, method, effort: 1, max_size, wants_order: false }
    }
}

/// What was found, as it is shown.
pub struct Answer {
    /// The figures, which are those of a rank only if the measure says so.
    pub claim: OrbitsClaim,
    pub measure: Measure,
    /// The classes that hold a generator, from the top down.
    pub parts: Vec<Part>,
}

/// The figures of a claim about idempotents, in the form in which a rank's are shown.
pub fn figures(claim: &IdempotentsClaim) -> (OrbitsClaim, Measure) {
    let mut figures =
        OrbitsClaim::new(claim.kind, claim.given.clone(), claim.bounds.unwrap_or([0; 2]));
    figures.size = Some(claim.size);
    (figures, claim.bounds.map_or(Measure::NoIdempotentRank, |_| Measure::IdempotentRank))
}

/// One J-class's part of the rank.
#[derive(Clone)]
pub struct Part {
    /// Nothing, unless the semigroup was listed.
    pub shape: Option<Shape>,
    pub lower: usize,
    pub reason: Reason,
    /// The generators that it counts.
    pub generators: Vec<Generator>,
    /// The parts just above it.
    pub covers: Vec<usize>,
}

/// A class's numbers of elements, R-classes and L-classes.
#[derive(Clone, Copy)]
pub struct Shape {
    pub size: usize,
    pub rows: usize,
    pub columns: usize,
}

/// Why a class needs as many as its lower bound.
#[derive(Clone, Copy)]
pub enum Reason {
    /// The search for a reason was cut short, and the bound is 0.
    Unknown,
    Absent,
    LeftSources,
    RightSources,
    Weights {
        prime: u32,
        dimension: usize,
        count: usize,
    },
    Paths,
    Cases(usize),
}

#[derive(Clone)]
pub struct Generator {
    pub element: Element,
    /// Positions among the given elements, from 0.
    pub word: Vec<u32>,
}
