//! The monoid of all the elements of a kind, and its Green's relations (lemma `values`).

use super::row_space::Rows;
use crate::Result;
use crate::bundle::Records;
use crate::semigroup::element::{Arithmetic, UNDEFINED, renumbered};
use matcert_certificates::semigroup::{Element, Kind};

/// Two elements have the same L-value just if each is a left multiple of the other in the ambient
/// monoid. Likewise R-values and right multiples.
pub type Value = Vec<u64>;

/// One of the two sorts of value.
#[derive(Clone, Copy)]
pub enum Green {
    L,
    R,
}

pub struct Ambient {
    arithmetic: Arithmetic,
    shape: Shape,
}

enum Shape {
    Maps,
    Bipartitions,
    Matrices(Rows),
}

impl Ambient {
    /// The monoid that holds the elements of a kind. For permutations it is that of all
    /// transformations, since a probe of a chain is a constant map.
    pub fn new(kind: Kind) -> Result<Ambient> {
        let (all, shape) = match kind {
            Kind::Permutations(n) => (Kind::Transformations(n), Shape::Maps),
            Kind::Transformations(_) | Kind::PartialPermutations(_) => (kind, Shape::Maps),
            Kind::Bipartitions(_) => (kind, Shape::Bipartitions),
            Kind::Matrices(monoid) => (kind, Shape::Matrices(Rows::new(&monoid)?)),
            // A later release of the crate of certificates may have more kinds.
            _ => decline!("this checker does not know {kind}"),
        };
        Ok(Ambient { arithmetic: Arithmetic::new(all)?, shape })
    }

    /// The number of entries of an element.
    pub fn width(&self) -> usize {
        self.arithmetic.width
    }

    /// About how many steps a product and its value take.
    pub fn cost(&self) -> u128 {
        let of_value = match &self.shape {
            // The value takes no longer than the product.
            Shape::Maps | Shape::Bipartitions => 0,
            Shape::Matrices(rows) => rows.cost(),
        };
        self.arithmetic.cost as u128 + of_value
    }

    /// The next record, which must be an element.
    pub fn read(&self, records: &mut Records) -> Result<Element> {
        self.arithmetic.read(records)
    }

    pub fn product(&self, a: &[u64], b: &[u64]) -> Element {
        self.arithmetic.product(a, b)
    }

    pub fn identity(&self) -> Element {
        let width = self.width() as u64;
        match &self.shape {
            Shape::Maps => (1..=width).collect(),
            Shape::Bipartitions => (1..=width / 2).chain(1..=width / 2).collect(),
            Shape::Matrices(rows) => rows.identity(),
        }
    }

    pub fn value(&self, green: Green, a: &[u64]) -> Value {
        let (upper, lower) = a.split_at(a.len() / 2);
        match (&self.shape, green) {
            (Shape::Maps, Green::L) => image(a),
            (Shape::Maps, Green::R) => kernel(a),
            (Shape::Bipartitions, Green::L) => marked_blocks(lower, upper),
            (Shape::Bipartitions, Green::R) => marked_blocks(upper, lower),
            (Shape::Matrices(rows), Green::L) => rows.space(a),
            (Shape::Matrices(rows), Green::R) => rows.space(&rows.transposed(a)),
        }
    }

    /// A number that no product has greater than its factors do.
    pub fn height(&self, a: &[u64]) -> u128 {
        match &self.shape {
            Shape::Maps => image(a).len() as u128,
            Shape::Bipartitions => {
                let (upper, lower) = a.split_at(a.len() / 2);
                image(upper).iter().filter(|block| lower.contains(block)).count() as u128
            }
            Shape::Matrices(rows) => rows.height(a),
        }
    }
}

/// The images that a map has, in order and without repeats.
fn image(map: &[u64]) -> Vec<u64> {
    let mut points: Vec<u64> = map.iter().copied().filter(|&point| point != UNDEFINED).collect();
    points.sort_unstable();
    points.dedup();
    points
}

/// For each point, the first point that has the same image, or `UNDEFINED` if it has none.
fn kernel(map: &[u64]) -> Value {
    let mut first_with_image = vec![UNDEFINED; map.len() + 1];
    for (index, &image) in map.iter().enumerate() {
        if image != UNDEFINED && first_with_image[image as usize] == UNDEFINED {
            first_with_image[image as usize] = index as u64 + 1;
        }
    }
    map.iter().map(|&image| first_with_image[image as usize]).collect()
}

/// The blocks on one row of a bipartition, and then whether each point is joined to the other row.
fn marked_blocks(row: &[u64], other_row: &[u64]) -> Value {
    let mut value = renumbered(row);
    for block in row {
        value.push(u64::from(other_row.contains(block)));
    }
    value
}
