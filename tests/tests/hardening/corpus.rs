//! Valid bundles of every kind, as `matcert` writes them.

use crate::monoids::{Table, all_matrices, matrix, monoid, tropical, zmod};
use crate::mutations::Bundle;
use itertools::Itertools;
use matcert_certificates::{Family, Family::*, INFINITE, Matrix, Monoid};
use matcert_tests::Sandbox;

/// Runs a command on files `0`, `1` and so on, which hold the given lists.
fn bundle(command: &str, family: Family, lists: &[&[Matrix]]) -> Bundle {
    let entry = |&x: &u64| match (x, family) {
        (INFINITE, MinPlus) => "inf".into(),
        (INFINITE, _) => "-inf".into(),
        _ => x.to_string(),
    };
    let line = |row: &[u64]| row.iter().map(entry).join(" ") + "\n";
    let sandbox = Sandbox::default();
    for (name, list) in lists.iter().enumerate() {
        let text = list.iter().map(|a| a.entries.chunks(a.n).map(line).join("")).join("\n");
        sandbox.write(&name.to_string(), text);
    }
    let files = (0..lists.len()).join(" ");
    let run = sandbox.matcert(&format!("{command} {files} --out bundle"));
    assert!(sandbox.path("bundle").exists(), "{command}: {run:?}");
    Bundle::read(&sandbox.path("bundle"))
}

fn arguments(monoid: &Monoid) -> String {
    let family = serde_json::to_value(monoid.family).unwrap();
    let threshold = monoid.threshold.map(|t| format!("--threshold {t}")).unwrap_or_default();
    let modulus = monoid.modulus.map(|m| format!("--modulus {m}")).unwrap_or_default();
    format!("{} {} {threshold} {modulus}", family.as_str().unwrap(), monoid.n)
}

fn list(text: &str) -> Vec<Matrix> {
    text.split(' ').map(matrix).collect()
}

fn certify(monoid: Monoid, options: &str) -> Bundle {
    bundle(&format!("certify {} {options}", arguments(&monoid)), monoid.family, &[])
}

pub fn walks() -> Vec<Bundle> {
    let cases =
        [Full, Hall, Total, Reflexive].into_iter().cartesian_product([(3, 1), (4, 1), (4, 3)]);
    cases.map(|(family, (n, k))| certify(monoid(family, n), &format!("--shards {k}"))).collect()
}

pub fn lemmas() -> Vec<Bundle> {
    let named = [monoid(Upper, 3), monoid(Lower, 2), monoid(Gossip, 2), monoid(Gossip, 4)];
    let modular = [zmod(1, 1), zmod(1, 12), zmod(1, 210), zmod(2, 4), zmod(3, 360)];
    named.into_iter().chain(modular).map(|monoid| certify(monoid, "--method lemma")).collect()
}

pub fn enumerations() -> Vec<Bundle> {
    let boolean = [Full, Hall, Total, Reflexive, Upper, Lower].map(|family| monoid(family, 2));
    let tropical = [tropical(MinPlus, 1, 3), tropical(MinPlus, 2, 1), tropical(MaxPlus, 2, 1)];
    let others = [monoid(Full, 1), monoid(Gossip, 3), zmod(1, 12), zmod(2, 2)];
    let monoids = boolean.into_iter().chain(tropical).chain(others);
    monoids.map(|monoid| certify(monoid, "--method enumeration")).collect()
}

pub fn explanations() -> Vec<Bundle> {
    let boolean = "010/001/100 110/010/001 110/011/101 111/011/001 010/010/001 000/010/001";
    let triangular = "10/01 11/01 10/11 00/01 00/00";
    let cases = [
        (monoid(Full, 3), boolean),
        (monoid(Hall, 3), boolean),
        (monoid(Total, 3), boolean),
        (monoid(Reflexive, 3), boolean),
        (monoid(Upper, 2), triangular),
        (monoid(Lower, 2), triangular),
        (monoid(MinPlus, 2), ".0/0. 10/0. 01/10 ../.0"),
        (monoid(MaxPlus, 2), "01/10 11/0."),
        (tropical(MinPlus, 2, 1), "1./.0 11/10"),
        (tropical(MaxPlus, 2, 1), "01/10 11/11 0./.0"),
    ];
    let explain = |monoid: &Monoid, list: &[Matrix]| {
        bundle(&format!("explain {}", arguments(monoid)), monoid.family, &[list])
    };
    // With one matrix to a bundle, a change of monoid is not refused for another matrix's sake.
    let singles =
        cases.iter().flat_map(|(m, text)| list(text).into_iter().map(|a| explain(m, &[a])));
    let several = [(zmod(2, 4), "31/01 21/03 22/02 00/00"), (zmod(1, 12), "5 9 4 0"), cases[1]];
    singles.chain(several.iter().map(|(monoid, text)| explain(monoid, &list(text)))).collect()
}

pub fn comparisons() -> Vec<Bundle> {
    let pairs = [
        "110/011/101 011/110/101",
        "110/011/101 100/010/001",
        "110/011/101 100/110/111",
        "100/110/111 100/010/000",
        "100/110/001 110/011/101",
        "11/00 10/10",
    ];
    let compare = |pair: Vec<Matrix>| bundle("compare", Full, &[&pair[..1], &pair[1..]]);
    pairs.map(list).map(compare).into()
}

pub fn audits() -> Vec<Bundle> {
    let audit = |monoid: &Monoid, list: &[Matrix]| {
        bundle(&format!("audit generators {}", arguments(monoid)), monoid.family, &[list])
    };
    let boolean = [(Full, 3), (Hall, 3), (Total, 2), (Reflexive, 3), (Upper, 2), (Gossip, 3)];
    let monoids = boolean.map(|(family, n)| monoid(family, n)).into_iter();
    let mut bundles = vec![audit(&monoid(Full, 2), &list("01/10 11/01 00/11 01/01"))];
    for monoid in monoids.chain([tropical(MinPlus, 2, 1), tropical(MaxPlus, 2, 1)]) {
        let table = Table::of(&monoid);
        let least = table.generators().iter().map(|&g| table.elements[g].clone()).collect_vec();
        let (identity, last) = (&table.elements[table.identity], least.len() - 1);
        let outside = all_matrices(&monoid).into_iter().find(|a| !table.numbers.contains_key(a));
        let extras = [identity.clone(), least[last].clone()].into_iter();
        let extras = extras.chain(outside.filter(|_| monoid.family != Gossip));
        let longer = extras.map(|extra| [vec![extra], least.clone()].concat());
        let lists = longer.chain([&least[..], &least[1..], &least[..last]].map(Vec::from));
        bundles.extend(lists.map(|list| audit(&monoid, &list)));
    }
    bundles
}
