//! Hostile sizes, put to the real checker under caps on its memory and its processor time.

use crate::monoids::{matrix, monoid, tropical, zmod};
use crate::mutations::file;
use matcert_certificates::audit::{AuditClaim, Finding};
use matcert_certificates::comparison::{ComparisonClaim, Orders};
use matcert_certificates::explanation::ExplanationClaim;
use matcert_certificates::{BASE, Claim, Digest, Family::*, MANIFEST, Matrix, Method, Monoid};
use matcert_certificates::{RankClaim, Split, WITNESS, hash};
use matcert_tests::{Run, Sandbox, forge, program};
use std::process::Command;

const HUGE: [u64; 3] = [1 << 32, 1 << 61, u64::MAX];
const WALK: Method = Method::Walk(Split { depth: 1, shards: 1 });

/// The shell sets 1 GB and one second. A checker that passes either ends with a signal.
fn capped(sandbox: &Sandbox) -> Run {
    let script = r#"ulimit -v 1000000 && ulimit -t 1 && exec "$0" --threads 1 "$1""#;
    let mut shell = Command::new("sh");
    shell.args(["-c", script]).arg(program("matcert-check")).arg(sandbox.path(""));
    shell.output().unwrap().into()
}

/// A bundle whose file, unless it is empty, holds these fields.
fn bundle(claim: Claim, fields: &[u64]) -> Sandbox {
    let is_walk = matches!(claim, Claim::Rank(RankClaim { method: Method::Walk(_), .. }));
    let (sandbox, name) = (Sandbox::default(), if is_walk { "shard-00000.cert" } else { WITNESS });
    forge::create(&sandbox.path(""), claim);
    if !fields.is_empty() {
        let bytes = file(fields);
        sandbox.write(name, &bytes);
        let digest = Digest { length: bytes.len() as u64, blake3: hash(&bytes) };
        forge::list(&sandbox.path(""), name, digest);
    }
    sandbox
}

#[track_caller]
fn refuses(claim: Claim, fields: &[u64], status: i32, reason: &str) {
    capped(&bundle(claim, fields)).exits(status).says("REJECTED: ").says(reason);
}

fn rank(monoid: Monoid, method: Method) -> Claim {
    Claim::Rank(RankClaim { monoid, method, rank: Some(2) })
}

fn explanation(monoid: Monoid, matrices: u64) -> Claim {
    Claim::Explanation(ExplanationClaim { monoid, matrices })
}

fn comparison(a: Matrix, b: Matrix) -> Claim {
    let orders = Orders { l: true, r: true, j: Some(true) };
    Claim::Comparison(ComparisonClaim { a, b, similar: true, a_below_b: orders, b_below_a: orders })
}

/// An audit whose base claims the rank 2 by a lemma, which is true of the 1x1 triangular matrices.
fn audit(monoid: Monoid, members: u64, finding: Finding, fields: &[u64]) -> Run {
    let claim = |base| Claim::Audit(AuditClaim { monoid, base, members, finding: finding.clone() });
    let sandbox = bundle(claim(String::new()), fields);
    forge::create(&sandbox.path(BASE), rank(monoid, Method::Lemma));
    let base = hash(&forge::manifest(&sandbox.path(BASE)).to_bytes());
    forge::edit_manifest(&sandbox.path(""), |manifest| manifest.claim = claim(base));
    capped(&sandbox)
}

#[test]
fn huge_dimensions() {
    for n in [257].into_iter().chain(HUGE.map(|n| n as usize)) {
        let claims = [
            rank(monoid(Full, n), WALK),
            rank(monoid(Upper, n), Method::Lemma),
            rank(zmod(n, 6), Method::Lemma),
            rank(zmod(n, 1), Method::Enumeration),
            explanation(monoid(Hall, n), 1),
            comparison(Matrix { n, entries: vec![1] }, matrix("1")),
        ];
        claims.into_iter().for_each(|claim| refuses(claim, &[1], 2, "limit of 256"));
        audit(monoid(Gossip, n), 1, Finding::Minimal, &[1]).exits(2).says("limit of 256");
        refuses(comparison(matrix("1"), Matrix { n, entries: vec![1] }), &[1], 1, "not 1x1");
        let missing = Finding::Missing(Matrix { n, entries: vec![1] });
        audit(monoid(Upper, 1), 1, missing, &[1]).exits(1).says("not 1x1");
    }
}

#[test]
fn dimensions_beyond_each_method() {
    let zero = Matrix::from_fn(256, |_, _| 0);
    let cases = [
        (rank(monoid(Full, 256), WALK), "limit of 10"),
        (rank(monoid(Reflexive, 9), WALK), "limit of 8"),
        (rank(monoid(Gossip, 256), Method::Lemma), "limit of 64"),
        (rank(monoid(Gossip, 256), Method::Enumeration), "limit of 33554432"),
        (rank(monoid(Hall, 5), Method::Enumeration), "limit of 4"),
        (explanation(monoid(Reflexive, 256), 1), "passes the limit"),
        (explanation(zmod(256, 6), 1), "passes the limit"),
        (explanation(monoid(MaxPlus, 256), 1), "passes the limit"),
        (comparison(zero.clone(), zero), "limit of 10"),
    ];
    cases.into_iter().for_each(|(claim, reason)| refuses(claim, &[1], 2, reason));
}

#[test]
fn huge_thresholds_and_moduli() {
    for size in HUGE {
        for monoid in [tropical(MinPlus, 1, size), tropical(MaxPlus, 2, size), zmod(1, size)] {
            refuses(rank(monoid, Method::Enumeration), &[1], 2, "limit");
        }
        refuses(rank(zmod(256, size), Method::Lemma), &[1, size], 1, "is not prime");
    }
    refuses(rank(monoid(MinPlus, 2), Method::Enumeration), &[1], 2, "limit");
    refuses(explanation(tropical(MaxPlus, 2, u64::MAX), 1), &[1], 2, "threshold reaches the limit");
    // The largest tables that are allowed are made before any record is read.
    for monoid in [zmod(1, 1 << 25), monoid(Full, 5)] {
        refuses(rank(monoid, Method::Enumeration), &[0, 0, 0], 1, "the monoid has 33554432");
    }
    // The greatest prime below 2^64 costs no search for factors.
    let prime = u64::MAX - 58;
    refuses(rank(zmod(256, prime), Method::Lemma), &[1, prime], 1, "the proof gives 1");
}

#[test]
fn huge_counts() {
    let walk = |depth, shards| rank(monoid(Full, 3), Method::Walk(Split { depth, shards }));
    refuses(walk(1, u32::MAX), &[1], 2, "limit of 65536");
    refuses(walk(usize::MAX, 1), &[1], 1, "the depth");
    let enumeration = || rank(monoid(Full, 2), Method::Enumeration);
    refuses(enumeration(), &[0, 0, u32::MAX.into()], 2, "products pass the limit");
    refuses(enumeration(), &[0, 0, 1, u32::MAX.into(), 0, 0], 1, "not an earlier element");
    // The 1x1 matrix (0) is outside the total monoid, for its row 0 is zero.
    refuses(explanation(monoid(Total, 1), u64::MAX), &[1, 1, 0, 5, 3, 0, 0], 1, "file ends");
    let upper = monoid(Upper, 1);
    audit(upper, u64::MAX, Finding::Minimal, &[1]).exits(2).says("limit of 2097152 members");
    audit(upper, 1 << 21, Finding::Minimal, &[1, 1, 1]).exits(1).says("file ends");
    audit(upper, 1, Finding::Redundant(u64::MAX), &[1]).exits(1).says("has no member");
}

#[test]
fn huge_lists_in_records() {
    let reason = "cannot be decoded";
    for length in [1 << 20].into_iter().chain(HUGE) {
        for step in [1, 2] {
            refuses(rank(monoid(Full, 3), WALK), &[0, 3, 0, 0, 1, 1, 0, step, length], 1, reason);
        }
        refuses(rank(zmod(2, 6), Method::Lemma), &[length], 1, reason);
        refuses(rank(monoid(Full, 2), Method::Enumeration), &[length, 2, length], 1, reason);
        refuses(explanation(monoid(Full, 2), 1), &[2, length], 1, reason);
        refuses(comparison(matrix("1"), matrix("1")), &[1, length], 1, reason);
        audit(monoid(Upper, 1), 1, Finding::Minimal, &[1, length]).exits(1).says(reason);
    }
}

#[test]
fn huge_exponents_and_words() {
    let fields = |a: Matrix| [vec![a.n as u64, a.entries.len() as u64], a.entries].concat();
    // The identity, said to be a unit because it is I·I·I, and then a word.
    let identity = |text, word: &[u64]| {
        let identity = fields(matrix(text));
        [&identity[..], &[0, 0], &identity.repeat(5), word].concat()
    };
    for size in HUGE {
        let boolean = |word: &[u64]| identity("100/010/001", word);
        refuses(explanation(monoid(Full, 3), 1), &boolean(&[1, 0, size]), 2, "limit of 64");
        refuses(explanation(monoid(Full, 3), 1), &boolean(&[size, 0, 2]), 1, "file ends");
        let word = [&[1, 2], &fields(matrix("1./.0"))[..], &[size]].concat();
        let claim = explanation(monoid(MaxPlus, 2), 1);
        refuses(claim, &identity("0./.0", &word), 1, "the word does not multiply to the matrix");
    }
}

#[test]
fn huge_files() {
    let sandbox = bundle(rank(zmod(2, 6), Method::Lemma), &[2, 2, 3]);
    capped(&sandbox).exits(0);
    for (name, status, reason) in [(WITNESS, 1, "extra data"), (MANIFEST, 2, "limit of 16777216")] {
        let sparse = std::fs::File::options().write(true).open(sandbox.path(name)).unwrap();
        sparse.set_len(1 << 32).unwrap();
        capped(&sandbox).exits(status).says(reason);
    }
    sandbox.write(MANIFEST, format!(r#"{{"format": 1, "deep": {}"#, "[".repeat(1 << 20)));
    capped(&sandbox).exits(1).says("manifest.json: EOF");
}
