//! The monoid of all the elements of a kind: Green's relations, quotients, and points to act on.

use super::row_spaces::{Lattice, Semilattice};
use crate::primes;
use crate::semigroup::product::Multiplier;
use anyhow::{Result, ensure};
use itertools::Itertools;
use matcert_certificates::semigroup::{Element, Kind};
use matcert_certificates::{Monoid, orbits::MAX_HEIGHT};
use rustc_hash::FxBuildHasher;
use std::cell::{Cell, RefCell};
use std::hash::BuildHasher;

/// The checker's limit on the multiples of the rows of a tropical matrix.
const MAX_MULTIPLES: u64 = 1 << 10;
/// The checker's limit on the numbers in any one table.
pub const MAX_CELLS: usize = 1 << 26;
/// What a product costs in allocating and hashing, beside its arithmetic.
const OVERHEAD: u64 = 48;

/// Names an L-class or an R-class of the ambient monoid.
pub type Value = Vec<u64>;

#[derive(Clone, Copy, PartialEq)]
pub enum Green {
    L,
    R,
}

/// Picks one row out of an element: the image of a point, or a multiple of a matrix's row.
#[derive(Clone, Copy)]
pub struct Probe {
    row: usize,
    scalar: u64,
}

enum Shape {
    Maps,
    Bipartitions,
    Modular(Lattice),
    Idempotent(Semilattice),
}

pub struct Ambient {
    kind: Kind,
    shape: Shape,
    /// The degree or dimension.
    n: usize,
    pub identity: Element,
    multiplier: RefCell<Multiplier>,
    /// The steps of one product, and of all that has been done. They stand for time in every
    /// budget, so that the answer does not depend on the machine.
    cost: u64,
    work: Cell<u64>,
}

impl Ambient {
    pub fn new(kind: Kind, width: usize) -> Result<Ambient> {
        let points = |n: usize| 1..=n as u64;
        let (shape, n, identity, cost) = match kind {
            Kind::Matrices(monoid @ Monoid { n, modulus, threshold, .. }) => {
                ensure!(
                    threshold.unwrap_or(0) < MAX_MULTIPLES / n as u64,
                    "the method of orbits needs a threshold below {}",
                    MAX_MULTIPLES / n as u64
                );
                let shape = match modulus {
                    Some(modulus) => Shape::Modular(Lattice { n, modulus }),
                    None => Shape::Idempotent(Semilattice::new(&monoid)),
                };
                (shape, n, crate::arithmetic::identity(&monoid).entries, 2 * n * n * n)
            }
            Kind::Bipartitions(n) => {
                (Shape::Bipartitions, n, points(n).chain(points(n)).collect(), 12 * n)
            }
            _ => (Shape::Maps, width, points(width).collect(), width),
        };
        let (multiplier, cost) = (RefCell::new(Multiplier::new(kind)), cost as u64 + OVERHEAD);
        Ok(Ambient { kind, shape, n, identity, multiplier, cost, work: Cell::new(0) })
    }

    pub fn work(&self) -> u64 {
        self.work.get()
    }

    pub fn charge(&self, steps: u64) {
        self.work.set(self.work.get() + steps);
    }

    /// Confirms that a table may hold so many elements.
    pub fn hold(&self, count: usize, what: &str) -> Result<()> {
        let most = self.room();
        ensure!(count <= most, "the method of orbits passes its limit of {most} {what}");
        Ok(())
    }

    /// The most elements in a table.
    pub fn room(&self) -> usize {
        (MAX_CELLS / 4 / self.identity.len()).min(1 << 20)
    }

    pub fn times(&self, a: &[u64], b: &[u64]) -> Element {
        self.charge(self.cost);
        self.multiplier.borrow_mut().times(a, b).to_vec()
    }

    /// The product by which a generator acts on the value of x.
    pub fn act(&self, green: Green, x: &[u64], generator: &[u64]) -> Element {
        match green {
            Green::L => self.times(x, generator),
            Green::R => self.times(generator, x),
        }
    }

    pub fn value(&self, green: Green, a: &[u64]) -> Value {
        self.charge(self.cost);
        match (&self.shape, green) {
            (Shape::Maps, Green::L) => {
                let mut bits = vec![0; self.n / 64 + 1];
                a.iter().for_each(|&point| bits[point as usize / 64] |= 1 << (point % 64));
                bits[0] &= !1;
                bits
            }
            (Shape::Maps, Green::R) => numbered(a, self.n),
            (_, Green::R) => self.value(Green::L, &self.transposed(a)),
            (Shape::Bipartitions, Green::L) => {
                let (upper, lower) = a.split_at(self.n);
                let last_upper = upper.iter().max().expect("the degree is not 0");
                let blocks = numbered(lower, 2 * self.n).into_iter().zip(lower);
                blocks.map(|(new, old)| 2 * new + u64::from(old <= last_upper)).collect()
            }
            (Shape::Modular(lattice), Green::L) => lattice.basis(a),
            (Shape::Idempotent(rows), Green::L) => {
                self.charge(rows.cost());
                rows.basis(a).concat()
            }
        }
    }

    /// The same number as the checker's, which no product has greater than its factors do.
    pub fn height(&self, a: &[u64]) -> u128 {
        match &self.shape {
            Shape::Maps => self.value(Green::L, a).iter().map(|w| u128::from(w.count_ones())).sum(),
            Shape::Bipartitions => {
                self.value(Green::L, a).iter().filter(|&block| block % 2 == 1).unique().count() as _
            }
            Shape::Modular(lattice) => lattice.size(&self.value(Green::L, a)),
            Shape::Idempotent(rows) => {
                let size = rows.size(a, MAX_HEIGHT);
                self.charge(rows.cost() + 2 * OVERHEAD * size as u64);
                size as u128
            }
        }
    }

    /// Reverses products, for bipartitions and matrices.
    fn transposed(&self, a: &[u64]) -> Element {
        let n = self.n;
        match self.shape {
            Shape::Bipartitions => numbered(&[&a[n..], &a[..n]].concat(), 2 * n),
            _ => (0..n).flat_map(|column| a[column..].iter().step_by(n).copied()).collect(),
        }
    }

    /// Some w with w·x = b, if there is one.
    pub fn left_quotient(&self, x: &[u64], b: &[u64]) -> Option<Element> {
        let w = match &self.shape {
            Shape::Maps => {
                let mut preimages = vec![0; self.n + 1];
                x.iter().zip(1..).for_each(|(&image, point)| preimages[image as usize] = point);
                preimages[0] = 0;
                b.iter().map(|&image| preimages[image as usize]).collect()
            }
            Shape::Bipartitions => self.times(b, &self.transposed(x)),
            Shape::Modular(lattice) => lattice.quotient(x, b),
            Shape::Idempotent(rows) => rows.quotient(x, b),
        };
        (self.times(&w, x) == b).then_some(w)
    }

    /// Whether b = x·w for some w.
    pub fn is_prefix(&self, x: &[u64], b: &[u64]) -> bool {
        if !matches!(self.shape, Shape::Maps) {
            return self.left_quotient(&self.transposed(x), &self.transposed(b)).is_some();
        }
        let mut w = vec![0; self.n + 1];
        x.iter().zip(b).for_each(|(&from, &to)| w[from as usize] = to);
        w[0] = 0;
        x.iter().zip(b).all(|(&from, &to)| w[from as usize] == to)
    }

    /// Probes whose points tell apart the members of the H-class of b.
    pub fn probes(&self, b: &[u64]) -> Vec<Probe> {
        // Taking Z_m one prime at a time keeps each orbit short.
        let scalars = match &self.shape {
            Shape::Modular(Lattice { modulus, .. }) => {
                let primes = primes::factors(*modulus).into_iter().dedup_with_count();
                let powers = primes.flat_map(|(e, p)| (1..=e as u32).map(move |i| p.pow(i)));
                powers.map(|power| modulus / power).collect()
            }
            _ => vec![self.identity[0]],
        };
        let probes = scalars.into_iter().cartesian_product(0..self.n);
        let probes = probes.map(|(scalar, row)| Probe { row, scalar });
        probes.unique_by(|&probe| self.point(probe, b)).collect()
    }

    /// A number that stands for the probe times y. Those of two rows of matrices could agree by
    /// chance, which would cost a proof but not its soundness.
    pub fn point(&self, Probe { row, scalar }: Probe, y: &[u64]) -> u64 {
        let n = self.n;
        let mix = |hash: u64, entry: u64| FxBuildHasher.hash_one((hash ^ hash >> 29, entry));
        match &self.shape {
            Shape::Maps => y[row],
            Shape::Bipartitions => y[n..].iter().position(|&b| b == y[row]).unwrap_or(n) as u64,
            Shape::Modular(lattice) => {
                y[row * n..][..n].iter().map(|&x| lattice.times(scalar, x)).fold(1, mix)
            }
            Shape::Idempotent(_) => y[row * n..][..n].iter().copied().fold(1, mix),
        }
    }

    /// The point of the product x·y·z.
    pub fn point_of_product(&self, probe: Probe, [x, y, z]: [&[u64]; 3]) -> u64 {
        if !matches!(self.shape, Shape::Maps) {
            return self.point(probe, &self.times(&self.times(x, y), z));
        }
        self.charge(8);
        let image = |point: u64, map: &[u64]| point.checked_sub(1).map_or(0, |i| map[i as usize]);
        image(image(x[probe.row], y), z)
    }

    /// A probe as the checker takes it: an element to multiply by on the left.
    pub fn probe_element(&self, Probe { row, scalar }: Probe) -> Element {
        let (n, point) = (self.n, row as u64 + 1);
        let single = |zero: u64, length: usize, at: usize, entry: u64| {
            (0..length).map(|cell| if cell == at { entry } else { zero }).collect_vec()
        };
        match self.kind {
            Kind::Matrices(monoid) => single(crate::arithmetic::zero(&monoid), n * n, row, scalar),
            Kind::Bipartitions(_) => {
                let mut blocks = (1..=2 * n as u64).collect_vec();
                blocks[n + row] = 1;
                numbered(&blocks, 2 * n)
            }
            Kind::PartialPermutations(_) => single(0, n, 0, point),
            _ => vec![point; n],
        }
    }
}

/// Numbers the labels, which are at most `greatest`, from 1 as they are met. A 0 stays 0.
fn numbered(labels: &[u64], greatest: usize) -> Vec<u64> {
    let (mut numbers, mut count) = (vec![0; greatest + 1], 0);
    let number = |&label: &u64| {
        if label != 0 && numbers[label as usize] == 0 {
            count += 1;
            numbers[label as usize] = count;
        }
        numbers[label as usize]
    };
    labels.iter().map(number).collect()
}
