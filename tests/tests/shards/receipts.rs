use crate::{contents, replace_in, shell, with_keys};
use matcert_tests::Sandbox;
use serde_json::json;
use std::fs;

const TEXT: &str = "r/receipts.txt";

fn signed_receipts() -> Sandbox {
    let sandbox = with_keys(&["matcert", "other"]);
    sandbox.matcert("certify full 6 --shards 2 --receipts --out r --sign matcert.key").exits(3);
    sandbox
}

fn read(sandbox: &Sandbox) -> String {
    fs::read_to_string(sandbox.path(TEXT)).unwrap()
}

#[test]
fn receipts_attest_the_rank_and_the_hash_of_the_bundle() {
    for (monoid, rank) in [("full 6", 68), ("reflexive 5", 1415), ("total 2", 3), ("full 1", 2)] {
        let sandbox = Sandbox::default();
        let request = format!("certify {monoid} --shards 5 --json");
        let attested = sandbox.matcert(&format!("{request} --receipts --out r")).exits(3).json();
        assert_eq!(attested["verdict"], "attested");
        assert_eq!(attested["attested_rank"], rank);
        assert!(attested["rank"].is_null());
        assert_eq!(attested["bundle"], sandbox.matcert(&request).exits(0).json()["bundle"]);
        assert_eq!(sandbox.matcert("merge r --json").exits(3).json(), attested);

        let said = sandbox.matcert("merge r").exits(3).says("ATTESTED").says("signer not checked");
        assert!(!said.stdout.to_lowercase().contains("verified"));
        sandbox.check("r").exits(1);
        sandbox.matcert(&format!("{request} --receipts --out one --threads 1")).exits(3);
        assert_eq!((contents(&sandbox.path("r")).len(), read(&sandbox).lines().count()), (1, 8));
        assert_eq!(contents(&sandbox.path("r")), contents(&sandbox.path("one")));
    }
}

#[test]
fn one_shards_receipt_has_the_checkers_figures() {
    let sandbox = Sandbox::default();
    let report = sandbox.matcert("certify full 6 --shard 1/2 --json").exits(3).json();
    let mut expected = report["shards"][0].clone();
    let digest = expected.as_object_mut().unwrap().remove("digest").unwrap();
    expected["format"] = json!(1);
    (expected["length"], expected["blake3"]) = (digest["length"].clone(), digest["blake3"].clone());
    expected["leaves"] = report["leaves"][0].clone();
    expected["table"] = json!([[1, 1, 6], [2, 2, 38], [3, 3, 1]]);
    let said = sandbox.matcert("certify full 6 --shard 1/2 --receipts --json").exits(3).json();
    assert_eq!(said["receipt"], expected);
}

#[test]
fn receipts_from_several_machines_are_gathered() {
    let sandbox = with_keys(&["matcert", "author"]);
    for (i, folder) in ["a", "b", "a"].iter().enumerate() {
        let shard = format!("certify full 6 --shard {i}/3 --receipts --sign matcert.key");
        sandbox.matcert(&format!("{shard} --out {folder}")).exits(3).says("PARTIAL");
    }
    assert_eq!(sandbox.matcert("merge a --out all --json").exits(3).json()["missing"][0], 1);
    assert!(!sandbox.path("all").exists());
    sandbox.matcert("merge a b --out all --key matcert.pub").exits(3).says("rank 68");
    sandbox.matcert("merge all --key matcert.pub").exits(3).says("signed by");
    sandbox.matcert("merge all b").exits(1).says("shard 1 is repeated");

    sandbox.matcert("merge a b --sign matcert.key").exits(2).says("needs --out");
    sandbox.matcert("merge a b --out r --key matcert.pub --sign matcert.key").exits(3);
    sandbox.matcert("merge r --out copy --key matcert.pub").exits(3).says("rank 68");
    assert_eq!(contents(&sandbox.path("r")).len(), 2);
    assert_eq!(contents(&sandbox.path("r")), contents(&sandbox.path("copy")));
    sandbox.matcert("merge a b --out ours --key matcert.pub --sign author.key").exits(3);
    sandbox.matcert("merge ours --key author.pub").exits(3).says("rank 68");
    sandbox.matcert("merge a b --out r --sign author.key").exits(2).says("move it away");

    sandbox.matcert("certify full 5 --shard 1/3 --receipts --out a").exits(2).says("another walk");
    sandbox.matcert("certify full 5 --shard 1/3 --receipts --out c").exits(3);
    sandbox.matcert("merge c a").exits(1).says("c/shard-00001.part is foreign");
    sandbox.matcert("merge c --key matcert.pub").exits(1).says("00001.part is not signed");
}

#[test]
fn a_key_refuses_changed_cut_or_unsigned_receipts() {
    let sandbox = signed_receipts();
    sandbox.matcert("merge r --key other.pub").exits(1).says("not a signature by the given key");
    sandbox.matcert("merge r --key other.key").exits(2).says("not a minisign public key");
    let (text, name) = (read(&sandbox), format!("{TEXT}.minisig"));
    sandbox.write(TEXT, text.split_inclusive('\n').take(4).collect::<String>());
    sandbox.matcert("merge r").exits(3).says("shard 1 is missing");
    sandbox.matcert("merge r --key matcert.pub").exits(1).says(&name);

    sandbox.write(TEXT, text);
    let whole = fs::read(sandbox.path(&name)).unwrap();
    for length in (0..whole.len() - 1).rev().step_by(13) {
        sandbox.write(&name, [&whole[..length], b"\n"].concat());
        sandbox.matcert("merge r --key matcert.pub").exits(1);
        sandbox.matcert("sign r --secret-key other.key").exits(2);
    }
    fs::remove_file(sandbox.path(&name)).unwrap();
    sandbox.matcert("merge r --key matcert.pub").exits(1).says("receipts.txt.minisig is missing");
}

#[test]
fn receipts_have_one_spelling_and_sane_values() {
    let sandbox = signed_receipts();
    let original = read(&sandbox);
    let lines: Vec<&str> = original.split_inclusive('\n').collect();
    for (old, new, reason) in [
        ("format 2", "format 3", "line 1: format 3 is unknown"),
        ("# matcert", "\u{feff}# matcert", "line 1: it starts with a byte-order mark"),
        ("\n", "\r\n", "line 1: it ends in a carriage return"),
        ("monoid full", "monoid upper", "line 2: expected"),
        ("n 6", "n 06", "line 2: expected"),
        ("n 6", "n 60", "passes the limit"),
        ("depth 4", "depth 0", "line 4: there is no shard 0/2 at depth 0"),
        ("shards 2", "shards 1", "line 5: there is no shard 1/1"),
        (" steps\n", "\n", "line 3: expected"),
        ("\n1 45 ", "\n1 +45 ", "line 5: it departs from the canonical spelling"),
        ("\n1 45 ", "\n1 4.5 ", "line 5: generators is not a whole number"),
        ("\n1 45 ", "\n1\t45 ", "line 5: expected seven fields"),
        ("\n1 45 ", "\n1 45 0", "line 5: leaves is not a hash"),
        ("\n1 45 ", "\n1 46 ", "line 5: the table adds up to 45, and not to 46"),
        ("1,1=6;", "1,1=6;1,2=0;", "line 5: no table has the entry 1,2=0"),
        ("38;3,3=1", "38;3,7=1", "line 5: no table has the entry 3,7=1"),
        ("1,1=6;", "1,1=9;1,1=6;", "line 5: it departs from the canonical spelling"),
        (lines[4], &lines[4].repeat(2), "line 6: shard 1 is repeated"),
        (lines[3], &[lines[4], lines[3]].concat(), "line 5: shard 0 is out of order"),
        (lines[4], lines[4].trim_end(), "line 5: it is cut short"),
        (&original, "", "line 1: expected"),
    ] {
        replace_in(&sandbox, TEXT, old, new);
        sandbox.matcert("merge r").exits(1).says(TEXT).says(reason);
        sandbox.write(TEXT, &original);
    }
}

#[test]
fn merge_tests_the_table() {
    let sandbox = Sandbox::default();
    let attested = sandbox.matcert("certify full 7 --receipts --json").exits(3).json();
    let table = json!([[1, 1, 64], [2, 2, 1787], [2, 3, 103], [3, 2, 103], [3, 3, 81]]);
    assert_eq!(attested["table"], table);
    let said = sandbox.matcert("merge full-7.receipts").exits(3).says("2     0  1787   103\n");
    said.says("symmetric, and (1, 1) is the number of primes at n = 6");

    let sandbox = signed_receipts();
    let original = read(&sandbox);
    for (table, reason) in [
        ("1,1=6;2,2=37;2,3=1", "not symmetric: it has 1 at (2, 3) and 0 at (3, 2)"),
        ("1,1=7;2,2=37", "has 10 at (1, 1), but a checked walk finds 9 primes at n = 5"),
    ] {
        sandbox.write(TEXT, original.replace("1,1=6;2,2=38", table));
        assert_eq!(sandbox.matcert("merge r --out copy").exits(1).says(reason).stdout, "");
        assert!(!sandbox.path("copy").exists());
    }
}

#[test]
fn regenerating_a_shard_exposes_a_false_receipt() {
    let sandbox = signed_receipts();
    let reproduce = "certify full 6 --shard 1/2 --reproduce r";
    sandbox
        .matcert("certify reflexive 6 --shard 1/2 --reproduce r")
        .exits(2)
        .says("is for shard 1/2");
    sandbox.matcert("certify full 6 --shard 2/3 --reproduce r").exits(2).says("no receipt");
    sandbox.matcert("certify total 6 --shard 1/2 --reproduce r").exits(3).says("matches");
    sandbox.matcert("certify hall 6 --shard 1/2 --reproduce r").exits(3).says("matches");
    let original = read(&sandbox);
    let line = original.lines().last().unwrap();
    let zeros = "0".repeat(64);
    for (changes, status, reason) in [
        (vec![(4, "1"), (5, &zeros), (6, "1")], 3, "matches its receipt"),
        (vec![(1, "46"), (3, "2,2=46")], 1, "it says generators 46, where the shard has 45"),
        (vec![(2, &zeros)], 1, "it says leaves 0000"),
        (vec![(3, "2,2=45")], 1, "it says table 2,2=45"),
    ] {
        let mut fields: Vec<&str> = line.split(' ').collect();
        changes.into_iter().for_each(|(place, value)| fields[place] = value);
        sandbox.write(TEXT, original.replace(line, &fields.join(" ")));
        sandbox.matcert(reproduce).exits(status).says(reason);
    }
}

#[test]
fn a_run_signs_only_what_it_checked_and_sign_vouches_for_the_rest() {
    let sandbox = with_keys(&["matcert", "other"]);
    let certify = "certify full 6 --shards 2 --receipts --out r";
    sandbox.matcert(certify).exits(3);
    let original = read(&sandbox);
    replace_in(&sandbox, TEXT, "1,1=6;2,2=38", "2,2=44");
    sandbox.matcert(&format!("{certify} --sign matcert.key")).exits(1).says("does not match");
    sandbox.matcert("merge r --key matcert.pub").exits(1).says("minisig is missing");

    sandbox.write(TEXT, &original);
    sandbox.matcert("sign r").exits(0).says("2 receipts");
    sandbox.matcert("merge r --key matcert.pub").exits(3);
    let before = contents(&sandbox.path("r"));
    assert_eq!((before.len(), read(&sandbox)), (2, original));
    sandbox.matcert("sign r").exits(0);
    sandbox.matcert(certify).exits(3).says("resuming: 2 of 2");
    sandbox.matcert(&format!("{certify} --sign other.key")).exits(1).says("not a signature by");
    sandbox.matcert("sign r --secret-key other.key").exits(2);
    assert_eq!(contents(&sandbox.path("r")), before);

    shell(&sandbox, "rm r/*.minisig").exits(0);
    sandbox.matcert(&format!("{certify} --sign other.key")).exits(3).says("signed by");
    assert_eq!(contents(&sandbox.path("r")).len(), 2);
}

#[test]
fn the_receipts_of_full_attest_total_and_hall_too() {
    let sandbox = with_keys(&["matcert"]);
    for n in [1, 6] {
        let certify =
            format!("certify full {n} --receipts --sign matcert.key --out receipts/full-{n}");
        sandbox.matcert(&certify).exits(3);
        shell(&sandbox, &format!("cp matcert.pub receipts/full-{n}")).exits(0);
    }
    for (row, status) in [
        ("total,6,68", 3),
        ("total,1,1", 3),
        ("total,1,2", 1),
        ("hall,6,67", 3),
        ("hall,6,68", 1),
        ("reflexive,6,482430", 1),
    ] {
        sandbox.write("claims.csv", format!("monoid,n,rank,evidence\n{row},attested\n"));
        sandbox.matcert("audit claims claims.csv").exits(status);
    }
}
