//! The ranks themselves, and the bytes that prove them.

use matcert_tests::{Sandbox, forge, vectors};

const RANKS: [(&str, [u64; 7]); 4] = [
    ("full", [2, 3, 5, 7, 13, 68, 2142]),
    ("total", [1, 3, 5, 7, 13, 68, 2142]),
    ("hall", [1, 2, 4, 6, 12, 67, 2141]),
    ("reflexive", [1, 3, 9, 39, 1415, 482_430, 1_034_972_230]),
];

#[test]
fn the_separate_checker_derives_each_rank() {
    let sandbox = Sandbox::default();
    for (family, ranks) in RANKS {
        for (n, rank) in (1..).zip(ranks) {
            let name = format!("{family}-{n}");
            sandbox.matcert(&format!("certify {family} {n} --no-check --out {name}")).exits(0);
            let report = sandbox.check(&format!("{name} --json")).exits(0).json();
            assert_eq!((&report["verdict"], &report["rank"]), (&"verified".into(), &rank.into()));
            if n <= 5 || name == "full-6" || name == "reflexive-6" {
                vectors::accepts(&sandbox.path(&name), &format!("walk/valid-{name}"));
            }
        }
    }
}

#[test]
fn the_bytes_depend_on_neither_threads_nor_processor() {
    let sandbox = Sandbox::default();
    for (case, monoid) in ["full 7", "hall 6", "reflexive 6"].into_iter().enumerate() {
        let manifests = [(1, "portable"), (2, "avx2"), (5, "avx512")].map(|(threads, kernel)| {
            let name = format!("{case}-{kernel}");
            let arguments = format!("certify {monoid} --no-check --threads {threads} --out {name}");
            let mut command = sandbox.command("matcert", &arguments);
            assert!(command.env("MATCERT_KERNEL", kernel).output().unwrap().status.success());
            forge::manifest(&sandbox.path(&name))
        });
        assert!(manifests.iter().all(|manifest| *manifest == manifests[0]), "{monoid}");
    }
}
