//! `matcert rank --idempotent`, and bundles of format 4. `tests/vectors/idempotents` keeps them.

use crate::oracle::{SORTS, Small, mask, members, product};
use crate::proof::Record::{self, Case, Class};
use crate::rank;
use itertools::Itertools;
use matcert_certificates::MANIFEST;
use matcert_certificates::idempotents::{IdempotentsClaim, IdempotentsManifest};
use matcert_certificates::semigroup::{Element, Kind, SemigroupManifest, Step};
use matcert_tests::{Sandbox, vectors};
use serde_json::{Value, json};
use std::fs;

#[test]
fn random_semigroups_have_the_idempotent_rank_that_brute_force_finds() {
    let sandbox = Sandbox::default();
    let (mut refuted, mut above_the_rank, mut ranks) = (0, 0, std::collections::BTreeSet::new());
    for (sort, seed) in SORTS.into_iter().zip(0..) {
        let mut rng = fastrand::Rng::with_seed(seed);
        for case in 0..crate::cases(40) {
            let mut small = Small::random(sort, 48, &mut rng);
            let kind = small.kind;
            let is_idempotent = |a: &Element| product(kind, a, a) == *a;
            // Most are cut down to what some of their idempotents generate.
            if case % 4 > 0 {
                let mut some =
                    small.elements.iter().filter(|a| is_idempotent(a)).cloned().collect_vec();
                rng.shuffle(&mut some);
                some.truncate(7);
                small = Small::new(kind, some, 48).unwrap();
            }
            let idempotents = mask(small.elements.iter().positions(is_idempotent));
            let generates = |subset: Vec<usize>| small.closure(mask(subset)) == small.all();
            let expected = generates(members(idempotents).collect()).then(|| {
                (1..).find(|&k| members(idempotents).combinations(k).any(generates)).unwrap()
            });

            let file = small.file(sort, &small.given);
            sandbox.write("given", &file);
            let found =
                sandbox.matcert("rank given --idempotent --json --threads 1").exits(0).json();
            assert_eq!(
                (&found["idempotent_rank"], &found["rank"]),
                (&json!(expected), &Value::Null),
                "{file}"
            );
            assert_eq!(found["idempotents"]["bounds"], json!(expected.map(|k| [k, k])), "{file}");
            refuted += usize::from(expected.is_none());
            let reason = |class: &Value| class["reason"].as_str().unwrap().contains("cases");
            above_the_rank += usize::from(found["classes"].as_array().unwrap().iter().any(reason));
            ranks.extend(expected);
        }
    }
    println!(
        "{refuted} are not generated, {above_the_rank} take cases, and the ranks are {ranks:?}"
    );
    assert!(refuted >= 10 && ranks.len() >= 5);
}

fn singular_maps(n: usize, keep: impl Fn(&Vec<usize>) -> bool) -> String {
    let maps = std::iter::repeat_n(1..=n, n).multi_cartesian_product();
    json!(maps.filter(|a| !a.iter().all_unique() && keep(a)).collect_vec()).to_string()
}

#[test]
fn the_classical_idempotent_ranks() {
    let idempotent_rank = |text: &str| {
        let found = rank(text, "--kind transformation --idempotent --json").exits(0).json();
        assert!(found["rank"].is_null() && found["monoid_rank"].is_null());
        found["idempotent_rank"].clone()
    };
    for n in 3..=6 {
        assert_eq!(idempotent_rank(&singular_maps(n, |a| a.is_sorted())), 2 * n - 2);
    }
    for (r, stirling) in [(2, 15), (3, 25), (4, 10)] {
        assert_eq!(
            idempotent_rank(&singular_maps(5, |a| a.iter().unique().count() <= r)),
            stirling
        );
    }
    let t3 = "[[2,3,1], [2,1,3], [1,1,3]]";
    assert!(idempotent_rank(t3).is_null());
    rank(t3, "--kind transformation --idempotent")
        .exits(0)
        .says("its idempotents do not generate it");
}

#[test]
fn an_idempotent_rank_is_never_taken_for_the_rank() {
    let sandbox = Sandbox::default();
    sandbox.write("o4", singular_maps(4, |a| a.is_sorted()));
    let command = "rank o4 --kind transformation --idempotent";
    sandbox
        .matcert(&format!("{command} --out b"))
        .exits(0)
        .says("idempotent rank as a semigroup: 6");
    vectors::accepts(&sandbox.path("b"), "idempotents/monotone");
    let set = sandbox.matcert("generators b --format json").exits(0).json();
    assert!(set["rank"].is_null() && set["idempotent_rank"] == 6);
    assert_eq!(set["generators"].as_array().unwrap().len(), 6);
    sandbox.matcert("generators b --format gap").exits(0).says("set of idempotents");
    sandbox.check(&format!("b --expect {}=6", set["digest"].as_str().unwrap())).exits(1);
    sandbox.matcert(&format!("{command} --effort 0")).exits(3).says("between 4 and 6");
    sandbox.matcert(&format!("{command} --method orbits")).exits(2).says("--idempotent");
    sandbox.matcert(&format!("{command} --relative-to o4")).exits(2).says("--idempotent");
    sandbox.write("swap", "(1,2)");
    sandbox.matcert("rank swap --idempotent --out c").exits(0);
    sandbox.matcert("generators c").exits(3).says("no generating set");
}

/// Writes the records as for format 2, and then the manifest of format 4.
fn written(
    given: &[[u64; 3]],
    size: usize,
    bounds: Option<[usize; 2]>,
    records: &[Record],
) -> Sandbox {
    let (sandbox, given) = (Sandbox::default(), given.iter().map(|a| a.to_vec()).collect_vec());
    let proof =
        crate::proof::Proof::new(Kind::Transformations(3), &given, size, None, records.into());
    proof.write(&sandbox.path(""));
    let bytes = fs::read(sandbox.path(MANIFEST)).unwrap();
    let SemigroupManifest { semigroup, files, .. } =
        SemigroupManifest::from_bytes(&bytes).unwrap().unwrap();
    let claim = IdempotentsClaim::new(semigroup.kind, semigroup.given, size, bounds);
    sandbox.write(MANIFEST, IdempotentsManifest::new(claim, files).to_bytes());
    sandbox
}

#[test]
fn each_check_refuses_a_forgery() {
    let refuses = |name: &str, bundle: Sandbox, status, reason| {
        vectors::refuses(&bundle.path(""), &format!("idempotents/{name}"), status, reason);
    };
    let accepts = |name: &str, bundle: Sandbox| {
        vectors::accepts(&bundle.path(""), &format!("idempotents/{name}"))
    };
    // The order-preserving maps on three points, less the identity, need all four of these.
    let o3 = [[1, 1, 3], [2, 2, 3], [1, 2, 2], [1, 3, 3]];
    let cases = |count| Record::Step(Step::Cases(count));
    let forced = |i: usize| [cases(1), Case(vec![o3[i].to_vec()])];
    let proof = [&[Class(6, 4)][..], &forced(0), &forced(1), &forced(2)].concat();
    assert!(
        accepts("forced", written(&o3, 9, Some([4, 4]), &proof)).ends_with("idempotent rank 4")
    );
    refuses(
        "false-lower-bound",
        written(&o3, 9, Some([3, 4]), &proof),
        1,
        "the proof gives [4, 4]",
    );
    refuses(
        "false-upper-bound",
        written(&o3, 9, Some([4, 5]), &proof),
        1,
        "the proof gives [4, 4]",
    );
    refuses("false-size", written(&o3, 10, Some([4, 4]), &proof), 1, "the semigroup has size 9");
    refuses(
        "false-class",
        written(&o3, 9, Some([1, 4]), &[Class(5, 1)]),
        1,
        "the class has size 6",
    );
    refuses("between", written(&o3, 9, Some([1, 4]), &[Class(6, 1)]), 3, "between 1 and 4");
    refuses(
        "no-case",
        written(&o3, 9, Some([4, 4]), &[Class(6, 4), cases(0)]),
        1,
        "a case is missing",
    );
    refuses("generated-after-all", written(&o3, 9, None, &[]), 1, "the idempotents generate");

    // All the singular maps can do without any one idempotent.
    let singular = [&o3[..], &[[1, 2, 1]]].concat();
    let spare = [&[Class(18, 2)][..], &forced(0)].concat();
    refuses(
        "spare-idempotent",
        written(&singular, 21, Some([2, 5]), &spare),
        1,
        "a case is missing",
    );

    let swap = [[2, 1, 3]];
    assert!(accepts("not-generated", written(&swap, 2, None, &[])).ends_with("do not generate it"));
    refuses(
        "not-idempotent",
        written(&swap, 2, Some([1, 1]), &[Class(2, 1)]),
        1,
        "is not idempotent",
    );
}
