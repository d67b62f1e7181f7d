//! The monoids and their ranks from the definitions, with no code of the product's.

use itertools::{Itertools, iproduct};
use matcert_certificates::{Family, INFINITE, Matrix, Monoid};
use std::collections::{BTreeSet, HashMap};

pub fn product(monoid: &Monoid, a: &Matrix, b: &Matrix) -> Matrix {
    Matrix::from_fn(monoid.n, |i, j| {
        let terms = (0..monoid.n).map(|k| (a.at(i, k), b.at(k, j)));
        let finite = terms.clone().filter(|&(x, y)| x != INFINITE && y != INFINITE);
        let sums = finite.map(|(x, y)| (x + y).min(monoid.threshold.unwrap()));
        let dot = || terms.map(|(x, y)| x * y).sum::<u64>();
        match monoid.family {
            Family::MinPlus => sums.min().unwrap_or(INFINITE),
            Family::MaxPlus => sums.max().unwrap_or(INFINITE),
            Family::Zmod => dot() % monoid.modulus.unwrap(),
            _ => dot().min(1),
        }
    })
}

pub fn closure(monoid: &Monoid, generators: &[Matrix]) -> BTreeSet<Matrix> {
    let (mut reached, mut waiting) = (BTreeSet::new(), generators.to_vec());
    while let Some(x) = waiting.pop() {
        if reached.insert(x.clone()) {
            waiting.extend(generators.iter().map(|g| product(monoid, &x, g)));
        }
    }
    reached
}

pub fn elements(monoid: &Monoid) -> BTreeSet<Matrix> {
    let n = monoid.n;
    if monoid.family == Family::Gossip {
        let call = |(p, q)| {
            Matrix::from_fn(n, |i, j| u64::from(i == j || (i, j) == (p, q) || (i, j) == (q, p)))
        };
        return closure(monoid, &iproduct!(0..n, 0..n).map(call).collect_vec());
    }
    let entries = match monoid.threshold {
        Some(t) => (0..=t).chain([INFINITE]).collect_vec(),
        None => (0..monoid.modulus.unwrap_or(2)).collect(),
    };
    let is_member = |a: &Matrix| match monoid.family {
        Family::Hall => (0..n).permutations(n).any(|to| (0..n).all(|i| a.at(i, to[i]) == 1)),
        Family::Total => (0..n).all(|i| (0..n).any(|j| a.at(i, j) == 1)),
        Family::Reflexive => (0..n).all(|i| a.at(i, i) == 1),
        Family::Upper => iproduct!(0..n, 0..n).all(|(i, j)| i <= j || a.at(i, j) == 0),
        Family::Lower => iproduct!(0..n, 0..n).all(|(i, j)| i >= j || a.at(i, j) == 0),
        _ => true,
    };
    let all = (0..n * n).map(|_| entries.clone()).multi_cartesian_product();
    all.map(|entries| Matrix { n, entries }).filter(is_member).collect()
}

/// A monoid's whole multiplication table.
pub struct Table {
    pub elements: Vec<Matrix>,
    products: Vec<Vec<usize>>,
    relative: bool,
}

impl Table {
    pub fn new(monoid: &Monoid) -> Table {
        let elements = elements(monoid).into_iter().collect_vec();
        let index: HashMap<_, _> = elements.iter().zip(0..).collect();
        let row = |a| elements.iter().map(|b| index[&product(monoid, a, b)]).collect();
        let products = elements.iter().map(row).collect();
        Table { elements, products, relative: monoid.family == Family::Zmod }
    }

    /// The units, if the rank is relative to them.
    pub fn free(&self) -> Vec<usize> {
        self.all().filter(|&x| self.relative && self.products[x].iter().all_unique()).collect()
    }

    /// The size of the first subset that generates.
    pub fn rank_by_subsets(&self) -> usize {
        self.fewest(&self.free(), &self.all().collect_vec())
    }

    /// Only the divisors of an element can be its factors, so each J-class is a search of its own.
    pub fn rank_by_classes(&self) -> usize {
        let multiples = |x: usize| {
            let mut reached = vec![false; self.elements.len()];
            for &xb in self.products[x].iter().unique() {
                self.products.iter().for_each(|a| reached[a[xb]] = true);
            }
            reached
        };
        let divides = self.all().map(multiples).collect_vec();
        let classes = self.all().into_group_map_by(|&x| &divides[x]);
        let needed = |class: &Vec<usize>| {
            let above = self.all().filter(|&y| divides[y][class[0]] && !divides[class[0]][y]);
            self.fewest(&above.chain(self.free()).collect_vec(), class)
        };
        classes.values().map(needed).sum()
    }

    fn all(&self) -> std::ops::Range<usize> {
        0..self.elements.len()
    }

    /// The fewest of the wanted elements that, with the given ones, generate them all.
    fn fewest(&self, given: &[usize], wanted: &[usize]) -> usize {
        let suffices = |chosen: &Vec<usize>| {
            let generators = [given, chosen].concat();
            let (mut reached, mut waiting) = (vec![false; self.elements.len()], generators.clone());
            while let Some(x) = waiting.pop() {
                if !std::mem::replace(&mut reached[x], true) {
                    waiting.extend(generators.iter().map(|&g| self.products[x][g]));
                }
            }
            wanted.iter().all(|&x| reached[x])
        };
        wanted.iter().copied().powerset().find(suffices).unwrap().len()
    }
}
