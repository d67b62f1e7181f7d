//! `matcert rank` against a trial of every subset.

use crate::oracle::{SORTS, Small, mask, members, product, spelled};
use itertools::Itertools;
use matcert_tests::Sandbox;
use serde_json::{Value, json};

#[test]
fn random_semigroups_of_each_kind_have_the_rank_that_brute_force_finds() {
    compare("", crate::cases(100));
}

#[test]
fn so_they_do_by_orbits() {
    compare("--method orbits", crate::cases(60));
}

fn compare(method: &str, cases: usize) {
    let sandbox = Sandbox::default();
    for (sort, seed) in SORTS.into_iter().zip(0..) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (mut met, mut ranks) = (0, std::collections::BTreeMap::new());
        for case in 0..cases {
            let small = Small::random(sort, 32, &mut rng);
            // Every fourth rank is relative to one or two elements.
            let size = small.elements.len();
            let free = mask((0..2).filter(|_| case % 4 == 3).map(|_| rng.usize(..size)));
            let subset = members(free).map(|x| small.elements[x].clone()).collect_vec();
            let file = small.file(sort, &small.given);
            sandbox.write("given", &file);
            sandbox.write("subset", small.file(sort, &subset));
            let relative = if free == 0 { "" } else { "--relative-to subset" };
            let run =
                sandbox.matcert(&format!("rank given --json --threads 1 {relative} {method}"));
            let found = run.json();

            let rank = small.needs(free, small.all());
            let as_monoid = small.identity().map(|e| small.needs(free | 1 << e, small.all()));
            let holds = |bounds: &Value, rank: usize| {
                (bounds[0].as_u64().unwrap()..=bounds[1].as_u64().unwrap()).contains(&(rank as u64))
            };
            let (claim, size) = match method {
                "" => (&found["semigroup"], json!(size)),
                _ => (&found["orbits"], Value::Null),
            };
            assert!(found["size"] == size && holds(&claim["bounds"], rank), "{file}: {found}");
            let monoid_bounds = &claim["monoid_bounds"];
            let agrees =
                as_monoid.map_or(monoid_bounds.is_null(), |rank| holds(monoid_bounds, rank));
            assert!(agrees, "{file}: {found}");
            let is_exact = found["lower"] == found["upper"];
            run.exits(if is_exact { 0 } else { 3 });
            met += usize::from(is_exact);
            *ranks.entry(rank).or_insert(0) += 1;

            let words: Vec<Vec<usize>> = serde_json::from_value(found["words"].clone()).unwrap();
            let value = |word: &Vec<usize>| {
                let letters = word.iter().map(|&letter| small.given[letter].clone());
                letters.reduce(|a, b| product(small.kind, &a, &b)).unwrap()
            };
            let set = words.iter().map(value).collect_vec();
            let shown = set.iter().map(|a| spelled(small.kind, a)).collect_vec();
            assert_eq!((&found["generators"], &found["upper"]), (&json!(shown), &json!(set.len())));
            assert_eq!(small.closure(free | small.set(&set)), small.all(), "{file}");
        }
        println!("{sort}: the bounds meet for {met} of {cases}, whose ranks are {ranks:?}");
        assert!(100 * met >= 99 * cases && ranks.len() >= 4, "{sort}");
    }
}
