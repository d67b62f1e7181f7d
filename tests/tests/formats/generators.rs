//! `matcert generators`.

use flate2::read::GzDecoder;
use matcert_certificates::Claim;
use matcert_tests::{Sandbox, forge};
use serde_json::json;
use std::io::{BufRead, BufReader, Read};
use std::{fs, process::Stdio};

/// A sandbox with a bundle named `b`.
pub fn certified(monoid: &str) -> Sandbox {
    let sandbox = Sandbox::default();
    sandbox.matcert(&format!("certify {monoid} --out b")).exits(0);
    sandbox
}

#[test]
fn each_format_is_spelled_as_its_tool_expects() {
    let sandbox = certified("zmod 2 --modulus 5");
    let printed = |format| sandbox.matcert(&format!("generators b --format {format}")).exits(0);
    assert_eq!(printed("text").says("together with its units").stdout, "0 0\n0 1\n");
    let gap = "gens := [\n  [[ZmodnZObj(0, 5), ZmodnZObj(0, 5)], [ZmodnZObj(0, 5), ZmodnZObj(1, 5)]]\n];;\n";
    printed("gap").says(gap).says("relative to its units");
    printed("latex").says(r"$\begin{pmatrix} 0 & 0 \\ 0 & 1 \end{pmatrix}$");
    let expected = json!({
        "monoid": {"family": "zmod", "n": 2, "threshold": null, "modulus": 5},
        "relative_rank": 1,
        "bundle": sandbox.check("b --json").json()["bundle"],
        "generators": [[[0, 0], [0, 1]]],
    });
    assert_eq!(printed("json").json(), expected);

    let sandbox = certified("hall 1");
    let printed = |format| sandbox.matcert(&format!("generators b --format {format}")).exits(0);
    assert_eq!(printed("bmat8").stdout, "9223372036854775808\n");
    printed("gap").says("Matrix(IsBooleanMat, [[1]])");
    let pickle = "MOSRMLIS\x012OPERISTR\x01CIsBooleanMatMLIS\x011ILIS\x011TRUE";
    assert_eq!(printed("pickle").stdout, pickle);
}

#[test]
fn the_list_is_as_long_as_the_rank() {
    let cases = [
        ("full 5", 13),
        ("reflexive 4", 39),
        ("upper 12", 79),
        ("max-plus 2 --threshold 2", 9),
        ("zmod 2 --modulus 1", 0),
    ];
    for (monoid, rank) in cases {
        let sandbox = certified(monoid);
        let json = sandbox.matcert("generators b --format json").exits(0).says("VERIFIED").json();
        assert_eq!(json["generators"].as_array().unwrap().len(), rank, "{monoid}");
        let text = sandbox.matcert("generators b").exits(0).stdout;
        assert_eq!(text.split_terminator("\n\n").count(), rank, "{monoid}");
    }
}

#[test]
fn a_file_is_gzipped_by_its_name_and_replaces_none() {
    let sandbox = certified("full 3");
    let plain = sandbox.matcert("generators b --format pickle").exits(0).bytes;
    assert_eq!(sandbox.matcert("generators b --format pickle --out p.gz").exits(0).stdout, "");
    let packed = fs::read(sandbox.path("p.gz")).unwrap();
    let mut unpacked = Vec::new();
    GzDecoder::new(packed.as_slice()).read_to_end(&mut unpacked).unwrap();
    assert_eq!(unpacked, plain);

    sandbox.matcert("generators b --out p.gz").exits(2).says("exists already");
    sandbox.matcert("generators b --out nowhere/p").exits(2).says("no such folder");
    assert_eq!(fs::read(sandbox.path("p.gz")).unwrap(), packed);
    assert_eq!(fs::read_dir(sandbox.path(".")).unwrap().count(), 2);
}

#[test]
fn a_format_that_cannot_hold_the_matrices_is_refused() {
    certified("upper 9").matcert("generators b --format bmat8").exits(2).says("to dimension 8");
    let sandbox = certified("max-plus 2 --threshold 0");
    sandbox.matcert("generators b --format bmat8").exits(2).says("only boolean");
    sandbox.matcert("generators b --format gap").exits(2).says("threshold 0");
}

#[test]
fn nothing_is_written_without_a_verified_rank() {
    let sandbox = certified("full 4");
    forge::edit_manifest(&sandbox.path("b"), |manifest| {
        let Claim::Rank(claim) = &mut manifest.claim else { unreachable!() };
        claim.rank = Some(6);
    });
    assert_eq!(sandbox.matcert("generators b").exits(1).says("claims rank 6").stdout, "");
    sandbox.matcert("generators b --out list").exits(1);
    assert!(!sandbox.path("list").exists());

    sandbox.matcert("certify full 5 --shard 0/2 --out part").exits(3);
    assert_eq!(sandbox.matcert("generators part").exits(3).says("PARTIAL").stdout, "");

    sandbox.write("m", "1 0\n1 1\n");
    sandbox.matcert("explain full 2 m --out one").exits(0);
    sandbox.matcert("generators one").exits(2).says("not the bundle of a rank");
    sandbox.matcert("generators absent").exits(2);
}

#[test]
fn a_key_demands_its_signature() {
    let sandbox = certified("full 2");
    sandbox.matcert("keygen --no-password").exits(0);
    assert_eq!(sandbox.matcert("generators b --key matcert.pub").exits(1).stdout, "");
    sandbox.matcert("sign b").exits(0);
    sandbox.matcert("generators b --key matcert.pub").exits(0).says("signed by");
}

#[test]
fn a_reader_that_has_seen_enough_ends_the_run_quietly() {
    let sandbox = certified("upper 30");
    let mut command = sandbox.command("matcert", "generators b");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let output = child.wait_with_output().unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(2) && !stderr.contains("pipe"), "{stderr}");
}
