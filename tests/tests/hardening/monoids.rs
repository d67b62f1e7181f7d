//! Small monoids as multiplication tables, which owe nothing to either program.

use itertools::Itertools;
use matcert_certificates::{Family, Family::*, INFINITE, Matrix, Monoid};
use std::collections::{BTreeSet, HashMap};
use std::sync::{Arc, LazyLock, Mutex, OnceLock};

pub fn monoid(family: Family, n: usize) -> Monoid {
    Monoid { family, n, threshold: None, modulus: None }
}

pub fn tropical(family: Family, n: usize, threshold: u64) -> Monoid {
    Monoid { threshold: Some(threshold), ..monoid(family, n) }
}

pub fn zmod(n: usize, modulus: u64) -> Monoid {
    Monoid { modulus: Some(modulus), ..monoid(Zmod, n) }
}

/// Reads `110/011/101`, where a dot is the infinite entry.
pub fn matrix(text: &str) -> Matrix {
    let entry = |c: char| c.to_digit(10).map_or(INFINITE, u64::from);
    let entries = text.chars().filter(|&c| c != '/').map(entry).collect();
    Matrix { n: text.split('/').count(), entries }
}

pub fn product(monoid: &Monoid, a: &Matrix, b: &Matrix) -> Matrix {
    let cap = monoid.threshold.unwrap_or(INFINITE - 1);
    Matrix::from_fn(monoid.n, |i, j| {
        let mut pairs = (0..monoid.n).map(|k| (a.at(i, k), b.at(k, j)));
        let sum = |(x, y): (u64, u64)| (x.max(y) != INFINITE).then(|| x.saturating_add(y).min(cap));
        match (monoid.family, monoid.modulus.map(u128::from)) {
            (MinPlus, _) => pairs.filter_map(sum).min().unwrap_or(INFINITE),
            (MaxPlus, _) => pairs.filter_map(sum).max().unwrap_or(INFINITE),
            (_, Some(m)) => pairs.fold(0, |sum, (x, y)| (sum + x as u128 * y as u128) % m) as u64,
            _ => pairs.any(|pair| pair == (1, 1)).into(),
        }
    })
}

/// Every matrix over the semiring, in the monoid or not.
pub fn all_matrices(monoid: &Monoid) -> Vec<Matrix> {
    let order = monoid.modulus.or(monoid.threshold.map(|t| t + 2)).unwrap_or(2);
    assert!(order.saturating_pow(monoid.n.pow(2) as u32) <= 625, "{monoid} is too large to judge");
    let entry = move |x| if monoid.threshold.is_some() && x + 1 == order { INFINITE } else { x };
    let lists = (0..monoid.n.pow(2)).map(|_| (0..order).map(entry)).multi_cartesian_product();
    lists.map(|entries| Matrix { n: monoid.n, entries }).collect()
}

fn elements(monoid: &Monoid) -> Vec<Matrix> {
    let n = monoid.n;
    let cells = || (0..n).cartesian_product(0..n);
    if monoid.family == Gossip {
        let call = |(a, b)| {
            Matrix::from_fn(n, |i, j| (i == j || [(i, j), (j, i)].contains(&(a, b))).into())
        };
        let calls: BTreeSet<Matrix> = cells().map(call).collect();
        let longer = |words: &BTreeSet<Matrix>| {
            let pairs = words.iter().cartesian_product(&calls);
            Some(pairs.map(|(a, b)| product(monoid, a, b)).collect()).filter(|next| next != words)
        };
        return Vec::from_iter(std::iter::successors(Some(calls.clone()), longer).last().unwrap());
    }
    let is_element = |a: &Matrix| match monoid.family {
        Hall => (0..n).permutations(n).any(|p| (0..n).all(|i| a.at(i, p[i]) == 1)),
        Total => (0..n).all(|i| (0..n).any(|j| a.at(i, j) == 1)),
        Reflexive => (0..n).all(|i| a.at(i, i) == 1),
        Upper => cells().all(|(i, j)| i <= j || a.at(i, j) == 0),
        Lower => cells().all(|(i, j)| i >= j || a.at(i, j) == 0),
        _ => true,
    };
    all_matrices(monoid).into_iter().filter(is_element).collect()
}

/// A monoid whose elements are numbered.
pub struct Table {
    pub elements: Vec<Matrix>,
    pub numbers: HashMap<Matrix, usize>,
    pub products: Vec<Vec<usize>>,
    pub identity: usize,
    pub units: Vec<usize>,
    /// For each b, the elements x·b·y.
    ideals: Vec<OnceLock<Vec<bool>>>,
    generators: OnceLock<Vec<usize>>,
}

impl Table {
    pub fn of(monoid: &Monoid) -> Arc<Table> {
        static TABLES: LazyLock<Mutex<HashMap<Monoid, Arc<Table>>>> = LazyLock::new(Mutex::default);
        let mut tables = TABLES.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        tables.entry(*monoid).or_insert_with(|| Arc::new(Table::new(monoid))).clone()
    }

    fn new(monoid: &Monoid) -> Table {
        let elements = elements(monoid);
        let numbers: HashMap<_, _> = elements.iter().cloned().zip(0..).collect();
        let row = |a| elements.iter().map(|b| numbers[&product(monoid, a, b)]).collect();
        let products: Vec<Vec<usize>> = elements.iter().map(row).collect();
        let all = (0..elements.len()).collect_vec();
        let identity = products.iter().position(|row| *row == all).unwrap();
        let units = all.into_iter().filter(|&a| products[a].contains(&identity)).collect();
        let (ideals, generators) = (vec![OnceLock::new(); elements.len()], OnceLock::new());
        Table { elements, numbers, products, identity, units, ideals, generators }
    }

    pub fn all(&self) -> std::ops::Range<usize> {
        0..self.elements.len()
    }

    /// The elements p·a·q for units p and q.
    pub fn similar(&self, a: usize) -> BTreeSet<usize> {
        let pairs = self.units.iter().cartesian_product(&self.units);
        pairs.map(|(&p, &q)| self.products[self.products[p][a]][q]).collect()
    }

    /// Whether a = x·b·y for some x and y.
    pub fn is_below(&self, a: usize, b: usize) -> bool {
        self.ideals[b].get_or_init(|| {
            let mut ideal = vec![false; self.elements.len()];
            for row in &self.products {
                // The right multiples of an element that has been met have been met too.
                if !ideal[row[b]] {
                    self.products[row[b]].iter().for_each(|&c| ideal[c] = true);
                }
            }
            ideal
        })[a]
    }

    pub fn same_class(&self, a: usize, b: usize) -> bool {
        self.is_below(a, b) && self.is_below(b, a)
    }

    /// Which elements are in the semigroup that the list generates.
    pub fn generated(&self, list: &[usize]) -> Vec<bool> {
        let (mut found, mut pending) = (vec![false; self.elements.len()], list.to_vec());
        while let Some(a) = pending.pop() {
            if !std::mem::replace(&mut found[a], true) {
                pending.extend(list.iter().map(|&b| self.products[a][b]));
            }
        }
        found
    }

    /// A least generating set. The factors of an element lie in its J-class or above, so each
    /// class in turn, from the top, takes the fewest elements that complete it.
    pub fn generators(&self) -> &[usize] {
        self.generators.get_or_init(|| {
            let above = |a: usize| self.all().filter(|&b| self.is_below(a, b)).count();
            let (mut list, mut found) = (Vec::new(), self.generated(&[]));
            for a in self.all().sorted_by_cached_key(|&a| above(a)) {
                if !found[a] {
                    let class = self.all().filter(|&b| self.same_class(a, b)).collect_vec();
                    let lists = class.iter().copied().powerset();
                    let mut lists = lists.map(|more| [list.clone(), more].concat());
                    let completes = |list: &Vec<usize>| {
                        let found = self.generated(list);
                        class.iter().all(|&b| found[b])
                    };
                    list = lists.find(completes).unwrap();
                    found = self.generated(&list);
                }
            }
            list
        })
    }
}
