use crate::{contents, flip_last_byte, shell};
use matcert_tests::Sandbox;
use std::process::Stdio;
use std::{fs, thread, time::Duration};

const WALK: &str = "certify full 7 --shards 64 --threads 1";

/// A sandbox in which a run was killed after it had written the file `sign`.
fn killed(arguments: &str, sign: &str, unfinished: impl Fn(&Sandbox) -> bool) -> Sandbox {
    // On a busy machine the run can end before this thread wakes, and then it is tried again.
    let attempt = |_| {
        let sandbox = Sandbox::default();
        let mut command = sandbox.command("matcert", arguments);
        let mut run = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        while !sandbox.path(sign).exists() && run.try_wait().unwrap().is_none() {
            thread::sleep(Duration::from_millis(1));
        }
        run.kill().unwrap();
        run.wait().unwrap();
        (sandbox.path(sign).exists() && unfinished(&sandbox)).then_some(sandbox)
    };
    (0..20).find_map(attempt).expect("the run was never caught in the middle")
}

fn killed_walk() -> Sandbox {
    let unfinished = |sandbox: &Sandbox| !sandbox.path("b.partial/manifest.json").exists();
    killed(&format!("{WALK} --out b"), "b.partial/.finished-00003", unfinished)
}

#[test]
fn a_killed_run_verifies_nothing_and_resumes_to_the_same_bundle() {
    let sandbox = killed_walk();
    assert!(!sandbox.path("b").exists());
    sandbox.check("b.partial").exits(1).says("manifest.json is missing");

    let written = |name| fs::metadata(sandbox.path(name)).unwrap().modified().unwrap();
    let first = written("b.partial/shard-00000.cert");
    flip_last_byte(&sandbox.path("b.partial/shard-00001.cert"));
    sandbox.write("b.partial/.finished-00002", "{\"auth");
    sandbox.matcert(&format!("{WALK} --out b")).exits(0).says("resuming").says("rank 2142");
    assert_eq!(written("b/shard-00000.cert"), first);
    assert!(!sandbox.path("b.partial").exists());

    sandbox.matcert("certify full 7 --shards 64 --no-check --out whole").exits(0);
    assert!(contents(&sandbox.path("b")) == contents(&sandbox.path("whole")));
}

#[test]
fn other_work_leaves_a_killed_walk_alone() {
    let sandbox = killed_walk();
    let before = contents(&sandbox.path("b.partial"));
    for other in ["full 5 --shards 2", "full 7 --shards 8", "full 7 --shard 1/64", "upper 3"] {
        let run = sandbox.matcert(&format!("certify {other} --out b")).exits(2);
        run.says("an interrupted run of the monoid of 7x7 boolean matrices (all of 64 shards");
    }
    assert!(contents(&sandbox.path("b.partial")) == before);
}

#[test]
fn a_killed_run_of_receipts_resumes() {
    let arguments = format!("{WALK} --receipts --out r");
    let unfinished = |sandbox: &Sandbox| {
        ["shard-00063.part", "gathered.part", "receipts.txt"]
            .iter()
            .all(|name| !sandbox.path("r").join(name).exists())
    };
    let sandbox = killed(&arguments, "r/shard-00003.part", unfinished);
    sandbox.matcert("merge r").exits(3).says("missing");
    sandbox.matcert(&arguments).exits(3).says("resuming").says("ATTESTED").says("rank 2142");
}

#[test]
fn a_full_disk_leaves_nothing_that_verifies() {
    // The disk fills in a shard's file, in the manifest, and at the first byte.
    for (blocks, request, file) in [
        (1, "full 6", "shard-00000.cert"),
        (2, "full 4 --shards 32", "manifest.json"),
        (0, "upper 3 --method enumeration", "witness.cert"),
    ] {
        let sandbox = Sandbox::default();
        let certify = format!("matcert certify {request} --out b");
        let run = shell(&sandbox, &format!("trap '' XFSZ; ulimit -f {blocks}; exec {certify}"));
        assert!(run.exits(2).says("cannot write").says(file).stdout.is_empty());
        assert!(!sandbox.path("b").exists());
        sandbox.check("b.partial").exits(1);
        shell(&sandbox, &certify).exits(0).says("VERIFIED");
    }
}

#[test]
fn a_full_disk_leaves_no_half_of_a_key_receipt_or_signature() {
    let sandbox = crate::with_keys(&["matcert"]);
    sandbox.matcert("certify full 3 --out b").exits(0);
    let before = contents(&sandbox.path(""));
    for command in ["keygen --secret-key new.key", "sign b", "certify full 3 --receipts"] {
        let script = format!("trap '' XFSZ; ulimit -f 0; exec matcert {command}");
        shell(&sandbox, &script).exits(2).says("cannot write");
        assert_eq!(contents(&sandbox.path("")), before);
    }
}

#[test]
fn what_is_there_already_is_never_harmed() {
    let sandbox = Sandbox::default();
    sandbox.matcert("certify full 4 --out b").exits(0);
    fs::create_dir(sandbox.path("c.partial")).unwrap();
    sandbox.write("c.partial/notes", "mine");
    sandbox.write("file", "mine");
    let before = contents(&sandbox.path(""));
    sandbox.matcert("certify full 4 --out b").exits(0).says("which is kept");
    for (request, reason) in [
        ("certify full 5 --out b", "already exists"),
        ("certify full 4 --shards 2 --out b", "already exists"),
        ("certify full 4 --receipts --out b", "holds a bundle"),
        ("estimate full 4 --out b", "holds a bundle"),
        ("slurm full 4 --out b", "already exists"),
        ("certify full 4 --out file", "already exists"),
        ("certify full 4 --out c", "files that matcert did not write"),
    ] {
        sandbox.matcert(request).exits(2).says(reason);
    }
    assert_eq!(contents(&sandbox.path("")), before);
}

#[test]
fn what_cannot_be_done_is_refused_at_once_with_the_limit() {
    let sandbox = Sandbox::default();
    for (request, reason) in [
        ("certify full 0", "at least 1"),
        ("certify full 9", "limit of 8 for a whole bundle"),
        ("certify total 9 --shard 0/1", "--receipts"),
        ("slurm full 9", "--receipts"),
        ("certify full 10", "--shard I/65536"),
        ("certify full 10 --shard 0/1023", "use from 1024 to 65536 shards"),
        ("certify full 11 --shard 0/65536", "limit of 8 (10 in shards)"),
        ("certify full 5 --shard 0/2 --depth 6", "from 1 to 5"),
        ("certify full 4000000000 --receipts", "limit of 8 (10 in shards)"),
        ("certify hall 9 --shard 0/4096", "limit of 8 for hall"),
        ("estimate reflexive 9", "limit of 8 for reflexive"),
        ("certify full 5 --shards 0", "from 1 to the limit of 65536"),
        ("certify full 5 --shard 0/65537", "from 1 to the limit of 65536"),
        ("certify full 5 --shard 4/4", "I from 0 to K-1"),
        ("certify upper 5 --shard 0/2", "only a walk has shards"),
        ("certify upper 5 --receipts", "upper has no walk"),
        ("certify full 5 --receipts --method row-spaces", "only --method walk"),
        ("certify full 5 --out -", "needs --shard"),
        ("estimate full 7 --sample 1", "from 2 to 64"),
        ("estimate full 7 --sample 65", "from 2 to 64"),
    ] {
        sandbox.matcert(request).exits(2).says(reason);
    }
    assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 0);
}

#[test]
fn a_tropical_monoid_with_no_threshold_is_described_and_not_certified() {
    let sandbox = Sandbox::default();
    for family in ["min-plus", "max-plus"] {
        let run = sandbox.matcert(&format!("certify {family} 2")).exits(2).says("no rank");
        assert!(run.stdout.contains("not finitely generated"));
        let report = sandbox.matcert(&format!("certify {family} 2 --json")).exits(2).json();
        assert_eq!(report["verdict"], "uncertified");
    }
    assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 0);
}

#[test]
fn a_damaged_bundle_is_not_kept_and_each_method_has_its_own_folder() {
    let sandbox = Sandbox::default();
    for method in ["embeddings", "row-spaces", "row-spaces --prefilter", "walk"] {
        let run = sandbox.matcert(&format!("certify full 4 --method {method}")).exits(0);
        assert!(!run.stderr.contains("kept"), "{method}");
    }
    flip_last_byte(&sandbox.path("full-4.bundle/shard-00000.cert"));
    sandbox.matcert("certify full 4 --no-check").exits(2).says("already exists");
}

#[test]
fn remarks_that_cannot_be_written_stop_nothing() {
    let sandbox = Sandbox::default();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let run = sandbox.command("matcert", "certify full 4").stderr(writer).output().unwrap();
    assert_eq!(run.status.code(), Some(0));
}
