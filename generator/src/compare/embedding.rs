//! Zaretskii's theorem: A = X·B·Y for some X and Y exactly when R(A) embeds in R(B) as an order.
//!
//! An embedding is fixed by the images of the basis rows of A, and of the greatest elements that
//! lack each basis column. A row's image must lie inside a column's exactly where A has a zero.
//! The search keeps a set of possible images for each, and narrows the sets against one another.

use super::space::{basis, greatest_without, is_inside, row_space, union};
use crate::boolean::{left_multiplier, transpose};
use itertools::Itertools;
use matcert_certificates::Row;
use std::array;

/// The most images that one search may try.
pub const MAX_STEPS: u32 = 2_000_000;

/// An embedding of R(A) in R(B), and the multipliers that it gives.
pub struct Embedding {
    /// Rows that span R(A), each with an element of R(B).
    spanning: Vec<(Row, Row)>,
    /// X, for which the rows of X·B are the images of those of A.
    pub left: Vec<Row>,
    /// Y, which takes each image back, so that A = X·B·Y.
    pub right: Vec<Row>,
}

impl Embedding {
    pub fn new(a: &[Row], b: &[Row], spanning: impl Iterator<Item = (Row, Row)>) -> Embedding {
        let mut f = Embedding { spanning: spanning.collect(), left: vec![], right: vec![] };
        f.left = left_multiplier(&a.iter().map(|&row| f.image(row)).collect_vec(), b);
        let all = (1 << a.len()) - 1;
        let columns = (0..a.len()).map(|j| all & !f.image(greatest_without(a, j)));
        f.right = transpose(&columns.collect_vec());
        f
    }

    /// The image of an element of R(A).
    pub fn image(&self, v: Row) -> Row {
        union(self.spanning.iter().filter(|(row, _)| is_inside(*row, v)).map(|&(_, image)| image))
    }
}

pub enum Search {
    Found(Embedding),
    Exhausted,
    Abandoned,
}

pub fn search(a: &[Row], b: &[Row]) -> Search {
    let (source, target) = (row_space(a), row_space(b));
    let rows = basis(a).into_iter().map(|i| a[i]).collect_vec();
    let columns = basis(&transpose(a)).into_iter().map(|j| greatest_without(a, j));
    let elements = rows.iter().copied().chain(columns).collect_vec();
    // An image has at least as many elements below it, and above it, as its original.
    let cones = |space: &[Row], v: Row| {
        let below = space.iter().filter(|&&w| is_inside(w, v)).count();
        (below, space.iter().filter(|&&w| is_inside(v, w)).count())
    };
    let room = target.iter().map(|&w| cones(&target, w)).collect_vec();
    let possible = |&v: &Row| {
        let (below, above) = cones(&source, v);
        Set::of(&room, |room| room.0 >= below && room.1 >= above)
    };
    let images = elements.iter().map(possible).collect_vec();
    let mut problem = Problem {
        above: target.iter().map(|&v| Set::of(&target, |w| is_inside(v, w))).collect(),
        below: target.iter().map(|&v| Set::of(&target, |w| is_inside(w, v))).collect(),
        rows: rows.len(),
        failures: vec![1; elements.len()],
        steps: 0,
        elements,
        target,
    };
    let (cells, all) = (interchangeable(&problem.target, b.len()), (1 << images.len()) - 1);
    match problem.solve(images, all, &cells) {
        Some(images) => Search::Found(Embedding::new(a, b, rows.into_iter().zip(images))),
        None if problem.steps > MAX_STEPS => Search::Abandoned,
        None => Search::Exhausted,
    }
}

/// The basis rows in an order that suits the checker's search: few ways to embed the first ones.
pub fn hardest_rows_first(a: &[Row]) -> Vec<Row> {
    let mut rows = basis(a).into_iter().map(|i| a[i]).collect_vec();
    // From the end: the row whose loss leaves the largest space goes last.
    for length in (1..=rows.len()).rev() {
        let space_without =
            |&i: &usize| row_space(&[&rows[..i], &rows[i + 1..length]].concat()).len();
        let last = (0..length).max_by_key(space_without).expect("the range is not empty");
        rows.swap(last, length - 1);
    }
    rows
}

/// The classes of columns any two of which can be swapped with no change to the space.
fn interchangeable(space: &[Row], n: usize) -> Vec<Row> {
    let can_swap = |i: usize, j: usize| {
        let swapped = |v: Row| if (v >> i ^ v >> j) & 1 == 1 { v ^ (1 << i | 1 << j) } else { v };
        space.iter().all(|&v| space.binary_search(&swapped(v)).is_ok())
    };
    (0..n).map(|i| union((0..n).filter(|&j| can_swap(i, j)).map(|j| 1 << j))).unique().collect()
}

/// A set of elements of R(B), by their indices.
#[derive(Clone, Copy, PartialEq)]
struct Set([u64; (1 << crate::boolean::MAX_N) / 64]);

impl Set {
    const EMPTY: Set = Set([0; _]);

    fn of<T: Copy>(items: &[T], test: impl Fn(T) -> bool) -> Set {
        items.iter().positions(|&item| test(item)).fold(Set::EMPTY, Set::with)
    }

    fn with(mut self, index: usize) -> Set {
        self.0[index / 64] |= 1 << (index % 64);
        self
    }

    fn combine(&self, other: &Set, operation: impl Fn(u64, u64) -> u64) -> Set {
        Set(array::from_fn(|i| operation(self.0[i], other.0[i])))
    }

    fn len(&self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    fn indices(self) -> impl Iterator<Item = usize> {
        self.0.into_iter().enumerate().flat_map(|(i, mut word)| {
            std::iter::from_fn(move || {
                let index = (word != 0).then(|| 64 * i + word.trailing_zeros() as usize);
                word &= word.wrapping_sub(1);
                index
            })
        })
    }
}

struct Problem {
    /// The elements of R(A) to be given images: first `rows` for the rows, then those for columns.
    elements: Vec<Row>,
    rows: usize,
    target: Vec<Row>,
    above: Vec<Set>,
    below: Vec<Set>,
    /// How often each element has had a part in a dead end. Such elements are placed early.
    failures: Vec<u64>,
    steps: u32,
}

impl Problem {
    /// `changed` marks the sets not yet narrowed against. Within each of the `cells`, the columns
    /// of B are interchangeable and no choice has told them apart.
    fn solve(&mut self, mut images: Vec<Set>, changed: u32, cells: &[Row]) -> Option<Vec<Row>> {
        self.narrow(&mut images, changed)?;
        let open = (0..images.len()).filter(|&i| images[i].len() > 1);
        let Some(next) =
            open.min_by_key(|&i| (u64::from(images[i].len()) << 32) / self.failures[i])
        else {
            return images.iter().map(|set| Some(self.target[set.indices().next()?])).collect();
        };
        for index in images[next].indices() {
            let image = self.target[index];
            // Of images that differ by swaps within cells, try the one with its ones lowest.
            let is_packed = |cell: &Row| {
                let zeros = cell & !image;
                zeros == 0 || cell & image < 1 << zeros.trailing_zeros()
            };
            if !cells.iter().all(is_packed) {
                continue;
            }
            self.steps += 1;
            if self.steps > MAX_STEPS {
                return None;
            }
            images[next] = Set::EMPTY.with(index);
            let parts = cells.iter().flat_map(|cell| [cell & image, cell & !image]);
            let cells = parts.filter(|cell| cell.count_ones() > 1).collect_vec();
            if let Some(found) = self.solve(images.clone(), 1 << next, &cells) {
                return Some(found);
            }
        }
        None
    }

    /// Removes each image that no image of some other element suits. Fails if a set empties.
    fn narrow(&mut self, images: &mut [Set], mut changed: u32) -> Option<()> {
        while changed != 0 {
            let i = changed.trailing_zeros() as usize;
            changed &= changed - 1;
            let (cones, others) = match i < self.rows {
                true => (&self.above, self.rows..images.len()),
                false => (&self.below, 0..self.rows),
            };
            let (mut in_some, mut in_all) = (Set::EMPTY, Set([!0; _]));
            for index in images[i].indices() {
                in_some = in_some.combine(&cones[index], |x, y| x | y);
                in_all = in_all.combine(&cones[index], |x, y| x & y);
            }
            for k in others {
                let narrowed = match is_inside(self.elements[i.min(k)], self.elements[i.max(k)]) {
                    true => images[k].combine(&in_some, |x, y| x & y),
                    false => images[k].combine(&in_all, |x, y| x & !y),
                };
                if narrowed == Set::EMPTY {
                    self.failures[i] += 1;
                    self.failures[k] += 1;
                    return None;
                }
                changed |= u32::from(narrowed != images[k]) << k;
                images[k] = narrowed;
            }
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::super::space::product;
    use super::*;

    /// Tries every Y, with the greatest X that could suit it.
    fn is_below(a: &[Row], b: &[Row]) -> bool {
        let mut right = (0..a.len()).map(|_| 0..1 << a.len()).multi_cartesian_product();
        right.any(|y| {
            let by = product(b, &y);
            product(&left_multiplier(a, &by), &by) == a
        })
    }

    fn found(a: &[Row], b: &[Row]) -> bool {
        match search(a, b) {
            Search::Found(f) => assert_eq!(product(&product(&f.left, b), &f.right), a),
            Search::Exhausted => return false,
            Search::Abandoned => panic!("{a:?} into {b:?} is abandoned"),
        }
        true
    }

    #[test]
    fn the_search_agrees_with_the_definition_of_the_j_order() {
        let mut random = fastrand::Rng::with_seed(1);
        for (n, cases) in [(1, 10), (2, 100), (3, 500), (4, 60)] {
            for _ in 0..cases {
                let [a, b] = [(); 2].map(|()| (0..n).map(|_| random.u16(..1 << n)).collect_vec());
                assert_eq!(found(&a, &b), is_below(&a, &b), "{a:?} into {b:?}");
            }
        }
    }

    #[test]
    fn a_product_is_found_below_its_middle_factor() {
        let mut random = fastrand::Rng::with_seed(2);
        for n in (4..=10).cycle().take(200) {
            let mut row = |ones| union((0..ones).map(|_| 1 << random.usize(..n)));
            let [x, b, y] = [2, 3, 1].map(|ones| (0..n).map(|_| row(ones)).collect_vec());
            assert!(found(&product(&product(&x, &b), &y), &b), "{x:?} {b:?} {y:?}");
        }
    }
}
