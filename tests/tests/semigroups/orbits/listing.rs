//! The two methods against each other, on random semigroups that are too large for brute force.

use crate::oracle::{self, SORTS, matrices, product, random_element};
use fastrand::Rng;
use itertools::Itertools;
use matcert_certificates::Family;
use matcert_certificates::semigroup::{Element, Kind};
use matcert_tests::Sandbox;
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

fn random_kind(sort: &str, rng: &mut Rng) -> Kind {
    match sort {
        "transformation" => Kind::Transformations(rng.usize(4..=7)),
        "permutation" => Kind::Permutations(rng.usize(5..=12)),
        "partial-permutation" => Kind::PartialPermutations(rng.usize(4..=8)),
        "bipartition" => Kind::Bipartitions(rng.usize(3..=5)),
        "boolean" => matrices(Family::Full, rng.usize(3..=5), 0),
        "zmod" if rng.bool() => matrices(Family::Zmod, 3, rng.u64(2..=4)),
        "zmod" => matrices(Family::Zmod, 2, rng.u64(2..=12)),
        _ => oracle::random_kind(sort, rng),
    }
}

/// A random permutation as an element of the kind, so that the classes have groups.
fn random_unit(kind: Kind, rng: &mut Rng) -> Element {
    let mut shuffled = |n: usize| {
        let (mut images, run) = ((1..=n as u64).collect_vec(), rng.usize(2..=n.clamp(2, 5)));
        images.chunks_mut(run).for_each(|run| rng.shuffle(run));
        images
    };
    match kind {
        Kind::Transformations(n) | Kind::Permutations(n) | Kind::PartialPermutations(n) => {
            shuffled(n)
        }
        Kind::Bipartitions(n) => (1..=n as u64).chain(shuffled(n)).collect(),
        Kind::Matrices(monoid) => {
            let [zero, one] = if monoid.threshold.is_some() { [u64::MAX, 0] } else { [0, 1] };
            let cells = shuffled(monoid.n).into_iter().cartesian_product(1..=monoid.n as u64);
            cells.map(|(image, column)| if image == column { one } else { zero }).collect()
        }
        _ => unreachable!(),
    }
}

/// A few elements, and some products of them. Half of the time the units are only factors.
fn random_generators(kind: Kind, rng: &mut Rng) -> Vec<Element> {
    let mut given = (0..rng.usize(1..=4)).map(|_| random_element(kind, rng)).collect_vec();
    for _ in 0..rng.usize(..=4) {
        let (unit, x) = (random_unit(kind, rng), rng.choice(&given).unwrap());
        given.push(match rng.u8(..4) {
            0 => product(kind, x, &unit),
            1 => product(kind, &unit, x),
            _ => unit,
        });
    }
    for _ in 0..rng.usize(..=3) {
        let [a, b] = [(); 2].map(|()| rng.choice(&given).unwrap());
        given.push(product(kind, a, b));
    }
    rng.shuffle(&mut given);
    given
}

#[test]
fn both_methods_give_consistent_bounds_and_those_by_orbits_meet() {
    let (sandbox, cases) = (Sandbox::default(), crate::cases(25));
    let mut all_reasons = BTreeSet::new();
    for (sort, seed) in SORTS.into_iter().zip(0..) {
        let mut rng = Rng::with_seed(seed);
        let (mut done, mut met, mut reasons) = (0, 0, BTreeMap::new());
        while done < cases {
            let kind = random_kind(sort, &mut rng);
            let given = random_generators(kind, &mut rng);
            let [a, b] = [(); 2].map(|()| rng.choice(&given).unwrap());
            let files = [&given[..], &[product(kind, a, b)]].map(|x| oracle::file(kind, sort, x));
            sandbox.write("given", &files[0]);
            sandbox.write("subset", &files[1]);
            let relative = if done % 4 == 3 { "--relative-to subset" } else { "" };
            let run = |method| {
                sandbox.matcert(&format!("rank given --json --threads 1 {relative} {method}"))
            };
            let listed = run("--method list --max-size 5000");
            if listed.status == Some(2) {
                listed.says("passes the limit of 5000");
                continue;
            }
            let by_orbits = run("--method orbits");
            assert!(matches!(by_orbits.status, Some(0 | 3)), "{files:?}: {}", by_orbits.stderr);
            let (listed, found) = (listed.json(), by_orbits.json());
            for key in ["bounds", "monoid_bounds"] {
                let bounds = |claim: &Value| serde_json::from_value(claim[key].clone()).unwrap();
                let agree = match (bounds(&listed["semigroup"]), bounds(&found["orbits"])) {
                    (Some::<[u64; 2]>(a), Some::<[u64; 2]>(b)) => a[0] <= b[1] && b[0] <= a[1],
                    (a, b) => a == b,
                };
                assert!(agree, "{files:?} {relative}: {listed} {found}");
            }
            done += 1;
            if found["lower"] == found["upper"] {
                met += 1;
            } else {
                println!("between: {files:?} {relative}");
            }
            for class in found["classes"].as_array().unwrap() {
                let reason = class["reason"].as_str().unwrap().replace(char::is_numeric, "");
                *reasons.entry(reason).or_insert(0) += 1;
            }
        }
        println!("{sort}: the bounds meet for {met} of {cases}: {reasons:?}");
        assert!(100 * met >= 99 * cases, "{sort}");
        all_reasons.extend(reasons.into_keys());
    }
    assert!(all_reasons.len() >= 5, "{all_reasons:?}");
}
