//! Every matrix of small monoids, against the whole multiplication table.

use crate::oracle::{Grid, Setting, bits, read_text, setting};
use itertools::iproduct;
use matcert_tests::Sandbox;
use std::collections::{BTreeSet, HashMap, HashSet};

/// The kind of each member, by the definitions.
fn kinds(monoid: Setting) -> HashMap<Grid, &'static str> {
    let members: Vec<_> =
        monoid.all_matrices().into_iter().filter(|a| monoid.contains(a)).collect();
    let index: HashMap<_, _> = members.iter().zip(0..).collect();
    let row = |a| members.iter().map(|b| index[&monoid.product(a, b)]).collect();
    let table: Vec<Vec<usize>> = members.iter().map(row).collect();
    let all = 0..members.len();
    let identity = index[&monoid.identity()];
    let units: Vec<_> = all.clone().filter(|&a| table[a].contains(&identity)).collect();
    let least_similar =
        |a: usize| iproduct!(&units, &units).map(|(&p, &q)| table[table[p][a]][q]).min();
    let class: Vec<_> = all.clone().map(least_similar).collect();
    let (mut decomposable, mut of_non_units) = (HashSet::new(), HashSet::new());
    for (b, c) in iproduct!(all.clone(), all.clone()) {
        let a = table[b][c];
        if class[b] != class[a] && class[c] != class[a] {
            decomposable.insert(a);
        }
        if class[b] != class[identity] && class[c] != class[identity] {
            of_non_units.insert(a);
        }
    }
    let is_boolean = monoid.bound.is_none();
    let has_primes = ["full", "hall", "total"].contains(&monoid.family);
    let ones = |a: usize| members[a].iter().flatten().filter(|&&entry| entry == Some(1)).count();
    let is_hall = |a: usize| setting("hall", monoid.n).contains(&members[a]);
    let kind = |a| match () {
        _ if units.contains(&a) => "unit",
        _ if is_boolean && is_hall(a) && ones(a) == monoid.n + 1 => "elementary",
        _ if has_primes && !of_non_units.contains(&a) => "prime",
        _ if decomposable.contains(&a) => "decomposable",
        _ => "indecomposable",
    };
    all.map(|a| (members[a].clone(), kind(a))).collect()
}

/// Compares every kind, and returns the letters that the words use.
fn agrees(monoid: Setting) -> BTreeSet<Grid> {
    let (matrices, kinds) = (monoid.all_matrices(), kinds(monoid));
    let mut letters = BTreeSet::new();
    for (answer, a) in monoid.explain(&matrices).into_iter().zip(&matrices) {
        assert_eq!(answer.kind, *kinds.get(a).unwrap_or(&"outside"), "{monoid:?} {a:?}");
        letters.extend(answer.letters.into_iter().map(|(_, letter)| letter));
    }
    letters
}

/// What `matcert generators` lists.
pub fn listed_generators(monoid: Setting) -> BTreeSet<Grid> {
    let sandbox = Sandbox::default();
    sandbox.matcert(&format!("certify {} --out rank", monoid.arguments())).exits(0);
    read_text(&sandbox.matcert("generators rank").exits(0).stdout).into_iter().collect()
}

#[test]
fn boolean_kinds_agree_and_the_letters_are_the_listed_generators() {
    let families = ["full", "total", "hall", "reflexive", "upper", "lower"];
    for monoid in iproduct!(families, 1..=3).map(|(family, n)| setting(family, n)) {
        assert_eq!(agrees(monoid), listed_generators(monoid), "{monoid:?}");
    }
}

#[test]
fn tropical_kinds_agree_and_the_letters_are_the_listed_generators() {
    for (family, threshold) in iproduct!(["min-plus", "max-plus"], 0..=3) {
        let monoid = setting(family, 2).with(threshold);
        assert_eq!(agrees(monoid), listed_generators(monoid), "{monoid:?}");
    }
}

#[test]
fn modular_kinds_agree() {
    for (n, modulus) in [(1, 1), (1, 7), (1, 360), (2, 1), (2, 2), (2, 3), (2, 4), (3, 2)] {
        agrees(setting("zmod", n).with(modulus));
    }
}

#[test]
#[ignore = "multiplication tables with millions of cells"]
fn larger_tables_agree() {
    agrees(setting("zmod", 2).with(6));
    agrees(setting("max-plus", 2).with(5));
    agrees(setting("min-plus", 2).with(5));
    agrees(setting("upper", 4));
    assert_eq!(agrees(setting("reflexive", 4)), listed_generators(setting("reflexive", 4)));
}

/// A boolean matrix of dimension at most 4, with four bits to a row.
type Packed = u16;

fn pack(a: &Grid) -> Packed {
    let cells = iproduct!(0..a.len(), 0..a.len()).filter(|&(i, j)| a[i][j] == Some(1));
    cells.map(|(i, j)| 1 << (4 * i + j)).sum()
}

fn times(a: Packed, b: Packed) -> Packed {
    (0..4).fold(0, |sum, k| sum | ((a >> k & 0x1111) * (b >> (4 * k) & 0xf)))
}

/// Whether A·X·A = A for some X. If any X serves, so does the greatest with A·X·A inside A.
fn is_regular(a: Packed) -> bool {
    let fits = |&x: &Packed| times(times(a, x), a) & !a == 0;
    let greatest = (0..16).map(|cell| 1 << cell).filter(fits).sum();
    times(times(a, greatest), a) == a
}

fn closure(generators: &[Packed]) -> BTreeSet<Packed> {
    let mut found = BTreeSet::from_iter(generators.iter().copied());
    let mut waiting = generators.to_vec();
    while let Some(a) = waiting.pop() {
        waiting.extend(generators.iter().map(|&b| times(a, b)).filter(|&ab| found.insert(ab)));
    }
    found
}

#[test]
fn t_u_e_f_generate_what_the_regular_elements_do() {
    let inputs = ["00/11", "000/110/101", "0000/1100/1010/0111"];
    for ((n, size), input) in [(2, 16), (3, 506), (4, 63904)].into_iter().zip(inputs) {
        let monoid = setting("full", n);
        let cycle = monoid.grid(|i, j| Some(u128::from(j == (i + 1) % n)));
        let answers = monoid.explain(&[bits(input), cycle, monoid.identity()]);
        let letters = answers.iter().flat_map(|answer| &answer.letters);
        let constants = letters.filter(|(name, _)| ["T", "U", "E", "F"].contains(&name.as_str()));
        let constants = Vec::from_iter(BTreeSet::from_iter(constants.map(|(_, a)| pack(a))));
        assert_eq!(constants.len(), if n == 2 { 3 } else { 4 });
        let generated = closure(&constants);
        assert_eq!(generated.len(), size);
        // Each side's generators lie in what the other's generate.
        assert!(constants.iter().all(|&a| is_regular(a)));
        let full = pack(&monoid.grid(|_, _| Some(1)));
        let mut regular = (0..=full).filter(|&a| a & !full == 0 && is_regular(a));
        assert!(regular.all(|a| generated.contains(&a)));
    }
}
