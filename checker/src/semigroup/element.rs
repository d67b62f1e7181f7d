//! The kinds of element, by their definitions.
//!
//! An element is a list of numbers, which `Kind` in the crate of certificates explains. Each
//! element has just one such spelling, so two are equal exactly when their lists are.

use crate::Result;
use crate::bundle::Records;
use crate::semiring::Algebra;
use matcert_certificates::semigroup::{Element, Kind};
use matcert_certificates::{Family, Matrix};

const MAX_DEGREE: usize = 4096;

/// What a partial permutation has in place of the image of a point that has none.
pub const UNDEFINED: u64 = 0;

/// The arithmetic of a kind whose parameters have been confirmed.
#[derive(Clone, Copy)]
pub struct Arithmetic {
    elements: Elements,
    /// The number of entries of an element.
    pub width: usize,
    /// About how many steps a product takes.
    pub cost: usize,
}

/// The kinds that this checker knows.
#[derive(Clone, Copy)]
enum Elements {
    Transformations,
    Permutations,
    PartialPermutations,
    Bipartitions,
    Matrices(Algebra),
}

impl Arithmetic {
    /// Confirms the parameters of a kind.
    pub fn new(kind: Kind) -> Result<Arithmetic> {
        match kind {
            Kind::Transformations(n) => Arithmetic::of_degree(n, Elements::Transformations),
            Kind::Permutations(n) => Arithmetic::of_degree(n, Elements::Permutations),
            Kind::PartialPermutations(n) => Arithmetic::of_degree(n, Elements::PartialPermutations),
            Kind::Bipartitions(n) => Arithmetic::of_degree(n, Elements::Bipartitions),
            Kind::Matrices(monoid) => {
                // The monoid must be that of all the matrices over a finite semiring.
                let is_full_or_zmod = matches!(monoid.family, Family::Full | Family::Zmod);
                let is_truncated = monoid.threshold.is_some();
                require!(is_full_or_zmod || is_truncated, "{kind} are no kind of element");
                Arithmetic::of_degree(monoid.n, Elements::Matrices(Algebra::new(&monoid)?))
            }
            // A later release of the crate of certificates may have more kinds.
            _ => decline!("this checker does not know {kind}"),
        }
    }

    /// Confirms the degree, which for matrices is the dimension.
    fn of_degree(n: usize, elements: Elements) -> Result<Arithmetic> {
        require!(n >= 1, "the degree is 0");
        limit!(n <= MAX_DEGREE, "the degree {n} passes the limit of {MAX_DEGREE}");
        Ok(match elements {
            Elements::Transformations | Elements::Permutations | Elements::PartialPermutations => {
                Arithmetic { elements, width: n, cost: n }
            }
            Elements::Bipartitions => Arithmetic { elements, width: 2 * n, cost: 4 * n * n },
            Elements::Matrices(_) => Arithmetic { elements, width: n * n, cost: n * n * n },
        })
    }

    /// The next record, which must be an element. Nothing else may be multiplied.
    pub fn read(&self, records: &mut Records) -> Result<Element> {
        let a: Element = records.read()?;
        require!(a.len() == self.width, "an element has {} entries", a.len());
        let is_element = match &self.elements {
            Elements::Transformations => is_partial_map(&a) && is_total(&a),
            Elements::Permutations => is_partial_map(&a) && is_total(&a) && is_injective(&a),
            Elements::PartialPermutations => is_partial_map(&a) && is_injective(&a),
            Elements::Bipartitions => renumbered(&a) == a,
            Elements::Matrices(algebra) => algebra.admit(&matrix(algebra, &a)).is_ok(),
        };
        require!(is_element, "{a:?} is not of the claim's kind");
        Ok(a)
    }

    /// First `a` and then `b`, as in GAP.
    pub fn product(&self, a: &[u64], b: &[u64]) -> Element {
        match &self.elements {
            Elements::Transformations | Elements::Permutations | Elements::PartialPermutations => {
                compose_maps(a, b)
            }
            Elements::Bipartitions => compose_bipartitions(a, b),
            Elements::Matrices(algebra) => {
                algebra.product(&matrix(algebra, a), &matrix(algebra, b)).entries
            }
        }
    }
}

/// Whether each of n images is one of the points 1, …, n, or is undefined.
fn is_partial_map(images: &[u64]) -> bool {
    let n = images.len() as u64;
    images.iter().all(|&image| image <= n)
}

/// Whether every point has an image.
fn is_total(images: &[u64]) -> bool {
    !images.contains(&UNDEFINED)
}

/// Whether no point has the image of an earlier point.
fn is_injective(images: &[u64]) -> bool {
    (0..images.len()).all(|i| images[i] == UNDEFINED || !images[..i].contains(&images[i]))
}

/// The partial map that applies `a` and then `b`. Points count from 1, and indices from 0.
fn compose_maps(a: &[u64], b: &[u64]) -> Element {
    let under_b = |point: u64| if point == UNDEFINED { UNDEFINED } else { b[point as usize - 1] };
    a.iter().map(|&image| under_b(image)).collect()
}

/// Draws `a` above `b`, joins the lower points of `a` to the upper points of `b`, and keeps the
/// blocks that this makes on the top and bottom rows.
fn compose_bipartitions(a: &[u64], b: &[u64]) -> Element {
    let n = a.len() / 2;
    // The block of each point, in four rows of n: upper and lower of `a`, upper and lower of `b`.
    // The blocks of `a` have numbers up to 2n, so those of `b` are moved past that.
    let mut blocks = a.to_vec();
    for &block in b {
        blocks.push(block + 2 * n as u64);
    }
    for i in 0..n {
        let above = blocks[n + i];
        let below = blocks[2 * n + i];
        for block in &mut blocks {
            if *block == above {
                *block = below;
            }
        }
    }
    let top = &blocks[..n];
    let bottom = &blocks[3 * n..];
    renumbered(&[top, bottom].concat())
}

/// The same blocks, numbered from 1 as they are met.
pub fn renumbered(blocks: &[u64]) -> Element {
    let mut met: Vec<u64> = Vec::new();
    let mut numbers = Vec::new();
    for &block in blocks {
        let number = match met.iter().position(|&earlier| earlier == block) {
            Some(index) => index + 1,
            None => {
                met.push(block);
                met.len()
            }
        };
        numbers.push(number as u64);
    }
    numbers
}

/// The matrix that has these entries, row after row.
fn matrix(algebra: &Algebra, entries: &[u64]) -> Matrix {
    Matrix { n: algebra.n, entries: entries.to_vec() }
}
