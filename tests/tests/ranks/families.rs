//! Each family's rank and generators, against brute force and against the paper.

use crate::brute_force::{self, Table};
use crate::{arguments, boolean, tropical, zmod};
use itertools::{Itertools, iproduct};
use matcert_certificates::Family::{self, *};
use matcert_certificates::{INFINITE, Matrix, Monoid};
use matcert_tests::{Sandbox, forge, vectors::accepts};

const BOOLEAN: [Family; 7] = [Full, Hall, Total, Reflexive, Upper, Lower, Gossip];

/// A bundle that `certify` wrote and the separate checker verified.
struct Certified {
    sandbox: Sandbox,
    rank: usize,
}

fn certify(monoid: &Monoid, method: &str) -> Certified {
    let (sandbox, name) = (Sandbox::default(), arguments(monoid));
    sandbox.matcert(&format!("certify {name} --method {method} --no-check --out b")).exits(0);
    let report = sandbox.check("b --json").exits(0).json();
    let (field, absent) = match monoid.family {
        Zmod => ("relative_rank", "rank"),
        _ => ("rank", "relative_rank"),
    };
    assert!(report[absent].is_null(), "{report}");
    Certified { rank: report[field].as_u64().unwrap() as usize, sandbox }
}

impl Certified {
    fn generators(&self, n: usize) -> Vec<Matrix> {
        let text = self.sandbox.matcert("generators b --format text").exits(0).stdout;
        let entry =
            |word: &str| if word.ends_with("inf") { INFINITE } else { word.parse().unwrap() };
        let lines = text.lines().filter(|line| !line.starts_with('#'));
        let entries = lines.flat_map(str::split_whitespace).map(entry).collect_vec();
        let generators = entries.chunks(n * n).map(|a| Matrix { n, entries: a.into() });
        assert_eq!(generators.len(), self.rank);
        generators.collect()
    }
}

fn agrees_with_brute_force(monoid: &Monoid) {
    let table = Table::new(monoid);
    let rank = table.rank_by_classes();
    if table.elements.len() <= 16 {
        assert_eq!(table.rank_by_subsets(), rank, "{monoid}");
    }
    let has_lemma = matches!(monoid.family, Upper | Lower | Gossip | Zmod);
    for method in ["enumeration"].into_iter().chain(has_lemma.then_some("lemma")) {
        let certified = certify(monoid, method);
        assert_eq!(certified.rank, rank, "{monoid}, by {method}");
        let mut generators = certified.generators(monoid.n);
        generators.extend(table.free().into_iter().map(|unit| table.elements[unit].clone()));
        let generated = brute_force::closure(monoid, &generators);
        assert!(generated.iter().eq(&table.elements), "{monoid}, by {method}");
    }
}

#[test]
fn boolean_families_agree_with_brute_force() {
    for (family, n) in iproduct!(BOOLEAN, 1..=3).chain([(Gossip, 4)]) {
        agrees_with_brute_force(&boolean(family, n));
    }
}

#[test]
fn tropical_families_agree_with_brute_force() {
    let sizes = [(1, 0), (1, 1), (1, 2), (1, 9), (2, 0), (2, 1), (2, 2), (3, 0)];
    for (family, (n, t)) in iproduct!([MinPlus, MaxPlus], sizes) {
        agrees_with_brute_force(&tropical(family, n, t));
    }
}

#[test]
fn zmod_agrees_with_brute_force() {
    let scalars = [1, 2, 7, 8, 12, 15, 30, 210].map(|m| (1, m));
    for (n, m) in scalars.into_iter().chain([(2, 1), (2, 2), (2, 3), (2, 4), (3, 1), (3, 2)]) {
        agrees_with_brute_force(&zmod(n, m));
    }
}

#[test]
#[ignore = "multiplication tables of over a million entries"]
fn larger_monoids_agree_with_brute_force() {
    let monoids = [boolean(Upper, 4), boolean(Lower, 4), zmod(2, 6), tropical(MaxPlus, 2, 4)];
    monoids.iter().for_each(agrees_with_brute_force);
}

#[test]
fn enumeration_confirms_the_boolean_ranks_at_dimension_4() {
    for (family, rank) in BOOLEAN.into_iter().zip([7, 6, 7, 39, 11, 11, 7]) {
        assert_eq!(certify(&boolean(family, 4), "enumeration").rank, rank, "{family:?}");
    }
}

#[test]
fn enumeration_finds_the_generators_that_the_lemmas_name() {
    for monoid in [boolean(Upper, 5), boolean(Lower, 4), boolean(Gossip, 5), zmod(2, 12)] {
        let by = |method| certify(&monoid, method).generators(monoid.n).into_iter().sorted();
        assert!(by("enumeration").eq(by("lemma")), "{monoid}");
    }
}

#[test]
fn lemmas_reach_dimension_64() {
    for (family, n, rank) in
        [(Upper, 9, 46), (Upper, 64, 2081), (Lower, 64, 2081), (Gossip, 64, 2017)]
    {
        assert_eq!(certify(&boolean(family, n), "lemma").rank, rank);
    }
    assert_eq!(certify(&zmod(256, 360), "lemma").generators(256).len(), 3);
}

#[test]
fn tropical_generators_are_the_papers() {
    for (family, t) in iproduct!([MinPlus, MaxPlus], [1, 2, 3, 6]) {
        let mut expected = vec![[1, INFINITE, INFINITE, 0], [INFINITE, INFINITE, INFINITE, 0]];
        expected.extend((0..=t).chain([INFINITE]).map(|i| [i, 0, 0, INFINITE]));
        let pairs = iproduct!(1..=t, 1..=t).filter(|&(j, k)| family == MaxPlus && j <= k);
        expected.extend(pairs.map(|(j, k)| [0, j, k, 0]));
        let found = certify(&tropical(family, 2, t), "enumeration").generators(2);
        let found = found.into_iter().map(|g| g.entries).sorted();
        assert!(found.eq(expected.into_iter().sorted()), "{family:?} {t}");
    }
}

#[test]
fn the_generators_found_at_dimension_3_generate() {
    for (family, rank) in [(MinPlus, 11), (MaxPlus, 18)] {
        let monoid = tropical(family, 3, 1);
        let generators = certify(&monoid, "enumeration").generators(3);
        assert_eq!(generators.len(), rank);
        assert_eq!(brute_force::closure(&monoid, &generators), brute_force::elements(&monoid));
    }
}

#[test]
#[ignore = "lists of up to two million elements"]
fn the_largest_enumerations_finish() {
    for t in 1..=20 {
        let rank = |family| certify(&tropical(family, 2, t), "enumeration").rank as u64;
        assert_eq!((rank(MinPlus), rank(MaxPlus)), (t + 4, (t * t + 3 * t + 8) / 2));
    }
    for (family, t, rank) in
        [(MinPlus, 2, 21), (MinPlus, 3, 38), (MaxPlus, 2, 78), (MaxPlus, 3, 315)]
    {
        assert_eq!(certify(&tropical(family, 3, t), "enumeration").rank, rank);
    }
}

#[test]
fn moduli_near_2_to_the_64_are_factorised() {
    let moduli: [(u64, &[u64]); 7] = [
        (u64::MAX, &[3, 5, 17, 257, 641, 65537, 6700417]),
        (u64::MAX - 58, &[u64::MAX - 58]),
        (1 << 63, &[2]),
        (4294967291 * 4294967291, &[4294967291]),
        (4294967279 * 4294967291, &[4294967279, 4294967291]),
        (3825123056546413051, &[149491, 747451, 34233211]),
        (614889782588491410, &[2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47]),
    ];
    for (m, primes) in moduli {
        let x = |p| Matrix::from_fn(64, |i, j| if i + j == 0 { p % m } else { u64::from(i == j) });
        assert_eq!(
            certify(&zmod(64, m), "lemma").generators(64),
            primes.iter().map(x).collect_vec()
        );
    }
}

#[test]
fn random_moduli_agree_with_trial_division() {
    let mut random = fastrand::Rng::with_seed(3);
    let is_prime = |p: &u64| (2..=p.isqrt()).all(|d| !p.is_multiple_of(d));
    for _ in 0..20 {
        let (mut m, mut primes) = (1u64, Vec::new());
        loop {
            let bits = random.u32(2..=32);
            let p = (random.u64(2..1 << bits)..).find(is_prime).unwrap();
            let Some(larger) = m.checked_mul(p) else { break };
            m = larger;
            primes.push(p);
        }
        assert_eq!(certify(&zmod(2, m), "lemma").rank, primes.iter().unique().count(), "{m}");
    }
}

#[test]
fn a_bundle_is_the_same_on_any_number_of_threads() {
    let sandbox = Sandbox::default();
    let manifests = [1, 3].map(|k| {
        sandbox
            .matcert(&format!("certify max-plus 2 --threshold 5 --threads {k} --out {k}"))
            .exits(0);
        forge::manifest(&sandbox.path(&k.to_string()))
    });
    assert_eq!(manifests[0], manifests[1]);
}

#[test]
fn small_bundles_of_each_kind_are_accepted() {
    let listed =
        [Full, Total, Hall, Reflexive, Upper, Lower, Gossip].into_iter().zip([2, 3, 3, 3, 3, 2, 3]);
    let listed = listed.map(|(family, n)| boolean(family, n)).chain([
        boolean(Hall, 1),
        tropical(MinPlus, 1, 3),
        tropical(MinPlus, 2, 2),
        tropical(MaxPlus, 2, 0),
        tropical(MaxPlus, 2, 2),
        zmod(2, 1),
        zmod(1, 30),
        zmod(2, 4),
    ]);
    let named = iproduct!([Upper, Lower, Gossip], [1, 4]).map(|(family, n)| boolean(family, n));
    let moduli = [1, 2, 360, 37 * 41 * 65537, u64::MAX - 58, u64::MAX].map(|m| zmod(3, m));
    let by_lemma = named.chain(moduli).chain([boolean(Gossip, 64), zmod(256, 6)]);
    for (monoid, method) in listed.map(|m| (m, "enumeration")).chain(by_lemma.map(|m| (m, "lemma")))
    {
        let Certified { sandbox, rank } = certify(&monoid, method);
        let name = arguments(&monoid).replace("--", "").split_whitespace().join("-");
        let statement = accepts(&sandbox.path("b"), &format!("{method}/{name}"));
        assert!(statement.starts_with(&format!("{monoid} has rank {rank}")), "{statement}");
    }
}
