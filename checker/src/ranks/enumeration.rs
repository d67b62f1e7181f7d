//! The rank of a small finite monoid, from a list of all its elements.
//!
//! The list starts with the generators: first those that are said to generate the units, and then
//! the others. Each later element is an earlier one times a generator. An element is known by its
//! position in the list.

use super::named;
use super::table::Table;
use crate::Result;
use crate::bundle::{Bundle, Records};
use crate::semiring::Algebra;
use matcert_certificates::ranks::{Enumeration, Product};
use matcert_certificates::{Family, Matrix};
use rayon::prelude::*;

/// Every element is multiplied by every generator, so these bound the work.
const MAX_PRODUCTS: u32 = 1 << 21;
const MAX_GENERATORS: usize = 1 << 11;
/// Every possible row is multiplied by every generator too, and that more slowly.
const MAX_IMAGES: usize = 1 << 21;
/// The Hall matrices are counted by testing every boolean matrix.
const MAX_HALL: usize = 4;

/// What lemma `depth` asks of an element. Both numbers are 0 on the generators of the units, and
/// both are k on the k-th of the other generators.
#[derive(Clone, Copy)]
struct Label {
    /// The greatest depth of a generator in the word by which the element is listed.
    stage: u32,
    /// The certificate chooses it, so that no factor of an element is deeper than the element.
    depth: u32,
}

/// The elements, their transposes and their labels, all in one order.
struct List {
    elements: Table,
    transposes: Table,
    labels: Vec<Label>,
}

/// Gives a least generating set, which for `zmod` is relative to the units. Lemma `enumeration`
/// shows that it generates, and lemma `depth` that no smaller one does.
pub fn prove(bundle: &Bundle, algebra: &Algebra) -> Result<Vec<Matrix>> {
    let mut list = List::new(algebra)?;
    let size = size(algebra, &list.elements)?;
    let Enumeration { units, others, .. } =
        bundle.witness(|records| list.read(algebra, records))?;
    let generators = [units.as_slice(), others.as_slice()].concat();

    if let Some(size) = size {
        // The elements are distinct products of members, so if there are enough they are all.
        let length = list.labels.len() as u64;
        require!(length == size, "the list has {length} elements, and the monoid has {size}");
        for (position, g) in generators.iter().enumerate() {
            require!(algebra.contains(g)?, "generator {position} is outside the monoid");
        }
    } else {
        // The gossip monoid. That the list is closed under its generators is confirmed next.
        let defining = named::generators(algebra);
        let has_all = defining.iter().all(|g| generators.contains(g));
        let has_no_more = generators.len() == defining.len();
        require!(has_all && has_no_more, "the generators are not the identity and the calls");
    }

    // The first refusal in the generators' order is reported, whichever thread meets one first.
    let in_parallel = (0..generators.len()).into_par_iter();
    if let Some(refusal) = in_parallel.find_map_first(|g| list.multiply(g).err()) {
        return Err(refusal);
    }

    // Every generating set now needs an element for each of the other generators. There are three
    // cases in which it is also known what the units need.
    if algebra.family == Family::Zmod && !units.is_empty() {
        let are_units = units.iter().all(|g| list.has_inverse(algebra, g));
        require!(are_units, "a generator of depth 0 is not a unit");
        return Ok(others);
    }
    match units.as_slice() {
        [_] => Ok(generators),
        [a, b] if algebra.product(a, b) != algebra.product(b, a) => Ok(generators),
        _ => reject!("the units may not need {} generators", units.len()),
    }
}

/// The number of elements of the monoid. For gossip, which its generators define, none is known.
/// That the table could be made shows that the number is small.
fn size(algebra: &Algebra, table: &Table) -> Result<Option<u64>> {
    let n = algebra.n as u32;
    let all_matrices = algebra.order().pow(n * n);
    let size = match algebra.family {
        Family::Full | Family::MinPlus | Family::MaxPlus | Family::Zmod => all_matrices,
        Family::Total => (2u64.pow(n) - 1).pow(n),
        Family::Reflexive => 2u64.pow(n * (n - 1)),
        Family::Upper | Family::Lower => 2u64.pow(n * (n + 1) / 2),
        Family::Hall => {
            limit!(algebra.n <= MAX_HALL, "the dimension {n} passes the limit of {MAX_HALL}");
            let mut members = 0;
            for number in 0..all_matrices as usize {
                if algebra.contains(&table.matrix(number))? {
                    members += 1;
                }
            }
            members
        }
        Family::Gossip => return Ok(None),
    };
    Ok(Some(size))
}

impl List {
    /// An empty list.
    fn new(algebra: &Algebra) -> Result<List> {
        let elements = Table::new(algebra)?;
        let transposes = Table::new(algebra)?;
        Ok(List { elements, transposes, labels: Vec::new() })
    }

    /// Fills the list from a certificate, and gives the record that names the generators.
    fn read(&mut self, algebra: &Algebra, records: &mut Records) -> Result<Enumeration> {
        let head: Enumeration = records.read()?;
        let generators = head.units.len() + head.others.len();
        limit!(generators <= MAX_GENERATORS, "the generators pass the limit of {MAX_GENERATORS}");
        let images = generators * self.elements.possible_rows;
        limit!(images <= MAX_IMAGES, "generators times rows pass the limit of {MAX_IMAGES}");
        limit!(head.products <= MAX_PRODUCTS, "the products pass the limit of {MAX_PRODUCTS}");

        for g in &head.units {
            algebra.admit(g)?;
            self.push(g, Label { stage: 0, depth: 0 })?;
        }
        for (index, g) in head.others.iter().enumerate() {
            algebra.admit(g)?;
            let k = index as u32 + 1;
            self.push(g, Label { stage: k, depth: k })?;
        }
        for _ in 0..head.products {
            let Product { earlier, generator, depth } = records.read()?;
            let x = earlier as usize;
            let g = generator as usize;
            require!(x < self.labels.len(), "the left factor {x} is not an earlier element");
            require!(g < generators, "the right factor {g} is not a generator");
            let product = algebra.product(&self.elements.get(x), &self.elements.get(g));
            let stage = self.labels[x].stage.max(self.labels[g].stage);
            self.push(&product, Label { stage, depth })?;
        }
        Ok(head)
    }

    /// Puts an admitted matrix, which must be new, at the end of the list.
    fn push(&mut self, a: &Matrix, label: Label) -> Result<()> {
        self.elements.push(a)?;
        self.transposes.push(&Matrix::from_fn(a.n, |i, j| a.at(j, i)))?;
        self.labels.push(label);
        Ok(())
    }

    /// Multiplies every element x by a generator g, on each side. The products must be listed, and
    /// their labels must be as lemma `depth` requires.
    fn multiply(&self, g: usize) -> Result<()> {
        let on_the_right = self.elements.times(&self.elements.get(g));
        // The semirings are commutative, so g·x is the transpose of xᵀ·gᵀ.
        let on_the_left = self.transposes.times(&self.transposes.get(g));
        let labels = self.labels.as_slice();
        for (x, products) in on_the_right.zip(on_the_left).enumerate() {
            let (Some(xg), Some(gx)) = products else {
                reject!("a product of elements {x} and {g} is not in the list");
            };
            let is_early = labels[xg].stage <= labels[x].stage.max(labels[g].stage);
            require!(is_early, "element {xg} is listed with a generator it does not need");
            let depth = labels[x].depth;
            require!(labels[xg].depth >= depth, "element {xg} is less deep than a left factor");
            require!(labels[gx].depth >= depth, "element {gx} is less deep than a right factor");
        }
        Ok(())
    }

    /// Whether x·g is the identity for some listed x. In a finite monoid that makes g a unit.
    fn has_inverse(&self, algebra: &Algebra, g: &Matrix) -> bool {
        let Some(identity) = self.elements.position(&algebra.identity()) else { return false };
        self.elements.times(g).any(|xg| xg == Some(identity))
    }
}
