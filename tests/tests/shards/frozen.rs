//! Files that an earlier build wrote, which every later one must still accept.

use matcert_tests::{Sandbox, forge, repository};

fn frozen() -> Sandbox {
    let sandbox = Sandbox::default();
    forge::copy(&repository().join("tests/tests/shards/frozen"), &sandbox.path(""));
    sandbox
}

#[test]
fn frozen_receipts_attest_the_frozen_signed_bundle() {
    let sandbox = frozen();
    let attested = sandbox.matcert("merge receipts --key signer.pub --json").exits(3).json();
    let verified = sandbox.check("bundle --key signer.pub --json").exits(0).json();
    assert_eq!((&attested["attested_rank"], &verified["rank"]), (&68.into(), &68.into()));
    assert_eq!(attested["bundle"], verified["bundle"]);
    assert_eq!(attested["signer"], verified["signer"]);
}

/// Published receipts can be tested only while the search writes the same bytes.
#[test]
fn frozen_receipts_are_reproduced() {
    let sandbox = frozen();
    for i in 0..2 {
        let run = sandbox.matcert(&format!("certify full 6 --shard {i}/2 --reproduce receipts"));
        run.exits(3).says("matches its receipt");
    }
}
