//! Small semigroups straight from the definitions, with nothing shared with either program.

use fastrand::Rng;
use itertools::Itertools;
use matcert_certificates::semigroup::{Element, Kind};
use matcert_certificates::{Family, INFINITE, Monoid};
use serde_json::{Value, json};

pub const SORTS: [&str; 8] = [
    "transformation",
    "permutation",
    "partial-permutation",
    "bipartition",
    "boolean",
    "min-plus",
    "max-plus",
    "zmod",
];

pub fn matrices(family: Family, n: usize, parameter: u64) -> Kind {
    let threshold = matches!(family, Family::MinPlus | Family::MaxPlus).then_some(parameter);
    let modulus = (family == Family::Zmod).then_some(parameter);
    Kind::Matrices(Monoid { family, n, threshold, modulus })
}

/// Numbers the classes of an equivalence from 1, as they are met.
fn blocks(points: &[usize], related: impl Fn(usize, usize) -> bool) -> Element {
    let firsts = points.iter().map(|&x| points.iter().position(|&y| related(x, y))).collect_vec();
    let distinct = firsts.iter().unique().collect_vec();
    firsts.iter().map(|x| 1 + distinct.iter().position(|y| *y == x).unwrap() as u64).collect()
}

pub fn product(kind: Kind, a: &Element, b: &Element) -> Element {
    match kind {
        Kind::Bipartitions(n) => {
            // `a` joins the points below 2n, and `b` those from n on.
            let joins = |x: usize, y: usize| {
                x.max(y) < 2 * n && a[x] == a[y] || x.min(y) >= n && b[x - n] == b[y - n]
            };
            let row = |x| (0..3 * n).map(|y| joins(x, y)).collect_vec();
            let mut paths = (0..3 * n).map(row).collect_vec();
            for (via, x, y) in itertools::iproduct!(0..3 * n, 0..3 * n, 0..3 * n) {
                paths[x][y] |= paths[x][via] && paths[via][y];
            }
            blocks(&(0..n).chain(2 * n..3 * n).collect_vec(), |x, y| paths[x][y])
        }
        Kind::Matrices(Monoid { family, n, threshold, modulus }) => {
            let entry = |cell: usize| {
                let pairs = (0..n).map(|k| (a[cell / n * n + k], b[k * n + cell % n]));
                let finite = pairs.clone().filter(|&(x, y)| x != INFINITE && y != INFINITE);
                let sums = finite.map(|(x, y)| (x + y).min(threshold.unwrap()));
                match family {
                    Family::MinPlus => sums.min().unwrap_or(INFINITE),
                    Family::MaxPlus => sums.max().unwrap_or(INFINITE),
                    Family::Zmod => pairs.map(|(x, y)| x * y).sum::<u64>() % modulus.unwrap(),
                    _ => pairs.map(|(x, y)| x * y).max().unwrap(),
                }
            };
            (0..n * n).map(entry).collect()
        }
        _ => a.iter().map(|&i| i.checked_sub(1).map_or(0, |i| b[i as usize])).collect(),
    }
}

pub fn random_kind(sort: &str, rng: &mut Rng) -> Kind {
    let n = rng.usize(2..=3);
    match sort {
        "transformation" => Kind::Transformations(rng.usize(2..=6)),
        "permutation" => Kind::Permutations(rng.usize(3..=9)),
        "partial-permutation" => Kind::PartialPermutations(rng.usize(2..=6)),
        "bipartition" => Kind::Bipartitions(rng.usize(1..=4)),
        "boolean" => matrices(Family::Full, rng.usize(2..=4), 0),
        "min-plus" => matrices(Family::MinPlus, n, rng.u64(0..=3)),
        "max-plus" => matrices(Family::MaxPlus, n, rng.u64(0..=3)),
        _ => matrices(Family::Zmod, n - usize::from(rng.bool()), rng.u64(2..=12)),
    }
}

pub fn random_element(kind: Kind, rng: &mut Rng) -> Element {
    // Shuffling within short runs keeps a group small.
    let mut shuffled = |n: usize, run: usize| {
        let mut images = (1..=n as u64).collect_vec();
        images.chunks_mut(run).for_each(|run| rng.shuffle(run));
        images
    };
    match kind {
        Kind::Permutations(n) => shuffled(n, 2 + n % 3),
        Kind::PartialPermutations(n) => {
            shuffled(n, n).into_iter().map(|x| x * u64::from(rng.u8(..3) > 0)).collect()
        }
        Kind::Transformations(n) => (0..n).map(|_| rng.u64(1..=n as u64)).collect(),
        Kind::Bipartitions(n) => {
            let labels = (0..2 * n).map(|_| rng.usize(..=n)).collect_vec();
            blocks(&(0..2 * n).collect_vec(), |x, y| labels[x] == labels[y])
        }
        Kind::Matrices(Monoid { n, threshold, modulus, .. }) => {
            let zero = if threshold.is_some() { INFINITE } else { 0 };
            let most = threshold.unwrap_or(modulus.unwrap_or(2) - 1);
            (0..n * n).map(|_| if rng.u8(..3) == 0 { zero } else { rng.u64(..=most) }).collect()
        }
        _ => unreachable!(),
    }
}

/// An element as the `json` format spells it.
pub fn spelled(kind: Kind, a: &Element) -> Value {
    match kind {
        Kind::Bipartitions(n) => {
            let points = (1..=n as i64).chain((1..=n as i64).map(|x| -x));
            let block = |b| points.clone().zip(a).filter(|x| *x.1 == b).map(|x| x.0).collect_vec();
            json!((1..=*a.iter().max().unwrap()).map(block).collect_vec())
        }
        Kind::Matrices(Monoid { family, n, .. }) => {
            let infinity = if family == Family::MinPlus { "inf" } else { "-inf" };
            let entry = |&x: &u64| if x == INFINITE { json!(infinity) } else { json!(x) };
            a.chunks(n).map(|row| row.iter().map(entry).collect::<Value>()).collect()
        }
        _ => json!(a),
    }
}

/// A semigroup of at most 64 elements. A set of them is a mask.
pub struct Small {
    pub kind: Kind,
    pub given: Vec<Element>,
    /// The distinct given elements come first.
    pub elements: Vec<Element>,
    table: Vec<Vec<usize>>,
}

pub fn members(set: u64) -> impl Iterator<Item = usize> + Clone {
    let rests = std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

pub fn mask(members: impl IntoIterator<Item = usize>) -> u64 {
    members.into_iter().fold(0, |set, x| set | 1 << x)
}

impl Small {
    pub fn new(kind: Kind, given: Vec<Element>, most: usize) -> Option<Small> {
        let mut elements = given.iter().unique().cloned().collect_vec();
        let mut done = 0;
        while let Some(x) = elements.get(done).cloned() {
            for xg in given.iter().map(|g| product(kind, &x, g)) {
                elements.extend((!elements.contains(&xg)).then_some(xg));
            }
            done += 1;
            if elements.len() > most {
                return None;
            }
        }
        let position = |a: Element| elements.iter().position(|x| *x == a).unwrap();
        let row = |a| elements.iter().map(|b| position(product(kind, a, b))).collect();
        Some(Small { kind, given, table: elements.iter().map(row).collect(), elements })
    }

    /// Up to five random elements generate it, and some of its others may be given too.
    pub fn random(sort: &str, most: usize, rng: &mut Rng) -> Small {
        let count = rng.usize(1..=5);
        loop {
            let kind = random_kind(sort, rng);
            let given = (0..count).map(|_| random_element(kind, rng)).collect();
            let Some(small) = Small::new(kind, given, most) else { continue };
            let share = [0, 0, 2, 8][rng.usize(..4)];
            let more = small.elements.iter().filter(|_| rng.u8(..8) < share);
            let mut given = small.given.iter().chain(more).cloned().collect_vec();
            rng.shuffle(&mut given);
            return Small::new(kind, given, most).unwrap();
        }
    }

    pub fn all(&self) -> u64 {
        mask(0..self.elements.len())
    }

    pub fn set(&self, elements: &[Element]) -> u64 {
        mask(elements.iter().map(|a| self.elements.iter().position(|x| x == a).unwrap()))
    }

    pub fn closure(&self, generators: u64) -> u64 {
        let (mut set, mut done) = (generators, 0);
        while let Some(x) = members(set & !done).next() {
            set |= mask(members(generators).map(|g| self.table[x][g]));
            done |= 1 << x;
        }
        set
    }

    /// The fewest of the goal that generate it together with a free set, by trying every subset.
    pub fn needs(&self, free: u64, goal: u64) -> usize {
        let generates = |subset: Vec<usize>| self.closure(free | mask(subset)) & goal == goal;
        (0..).find(|&k| members(goal).combinations(k).any(generates)).unwrap()
    }

    pub fn identity(&self) -> Option<usize> {
        let size = self.elements.len();
        (0..size).find(|&e| (0..size).all(|x| self.table[e][x] == x && self.table[x][e] == x))
    }

    /// The J-class of each element.
    pub fn classes(&self) -> Vec<u64> {
        let all = 0..self.elements.len();
        let ideal = |x: usize| {
            let left = mask(all.clone().map(|s| self.table[s][x])) | 1 << x;
            left | mask(members(left).flat_map(|y| self.table[y].iter().copied()))
        };
        let ideals = all.clone().map(ideal).collect_vec();
        ideals.iter().map(|ideal| mask(ideals.iter().positions(|other| other == ideal))).collect()
    }

    pub fn file(&self, sort: &str, elements: &[Element]) -> String {
        file(self.kind, sort, elements)
    }
}

/// A file that holds these elements.
pub fn file(kind: Kind, sort: &str, elements: &[Element]) -> String {
    let generators = elements.iter().map(|a| spelled(kind, a)).collect_vec();
    let mut file = json!({"kind": sort, "generators": generators});
    if let Kind::Matrices(monoid) = kind {
        (file["threshold"], file["modulus"]) = (json!(monoid.threshold), json!(monoid.modulus));
    }
    file.to_string()
}
