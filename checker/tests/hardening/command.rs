//! The `matcert-check` command: what it prints, and how it exits.

use crate::fixture::{Fixture, SHARDS};
use matcert_certificates::{MANIFEST, hash};
use std::fs::File;
use std::process::{Command, Stdio};

/// The command in the bundle's folder, with the first shard, if there is one, on standard input.
fn command(bundle: &Fixture, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_matcert-check"));
    let input = File::open(bundle.path(SHARDS[0])).map_or(Stdio::null(), Stdio::from);
    command.args(arguments.split_whitespace()).current_dir(bundle.folder()).stdin(input);
    command
}

#[track_caller]
fn run(bundle: &Fixture, arguments: &str, status: i32) -> String {
    let output = command(bundle, arguments).output().unwrap();
    assert_eq!(output.status.code(), Some(status), "{arguments}: {output:?}");
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[test]
fn a_verdict_names_the_bundle_its_lemmas_and_the_statement() {
    let bundle = Fixture::zmod();
    let name = hash(&bundle.read(MANIFEST));
    let statement = "the monoid of 2x2 matrices over Z_12 has rank 2 relative to its units";
    let lemmas = "lemmas: strong-test, zmod";
    let text = format!("bundle: {name}\n{lemmas}\nVERIFIED: {statement} (signer not checked)\n");
    assert_eq!(run(&bundle, ".", 0), text);
    let fields = [
        r#""verdict":"verified""#,
        &format!(r#""statement":"{statement}""#),
        r#""rank":null,"relative_rank":2"#,
        r#""claim":{"rank":{"monoid":{"family":"zmod","n":2,"threshold":null,"modulus":12}"#,
        r#""method":"lemma","rank":2}}"#,
        &format!(r#""bundle":"{name}""#),
        r#""signer":null,"lemmas":["strong-test","zmod"],"shards":[]"#,
    ];
    assert_eq!(run(&bundle, ". --json", 0), format!("{{{}}}\n", fields.join(",")));
}

#[test]
fn the_last_line_and_the_exit_status_agree() {
    let bundle = Fixture::walk();
    let cases = [
        (". --threads 1", 0, "VERIFIED", "has rank 5 (signer not checked)"),
        (". --threads 3 --shard 0/1 --key author.pub", 0, "VERIFIED", "has rank 5 (signed by RW"),
        (". --key stranger.pub", 1, "REJECTED", "not a signature by the given key"),
        (". --key nowhere.pub", 2, "REJECTED", "nowhere.pub"),
        (". --key manifest.json", 2, "REJECTED", "not a minisign public key"),
        ("nowhere", 2, "REJECTED", "is not a folder"),
        ("- --key author.pub", 2, "REJECTED", "need a bundle's folder"),
        ("- --shard 0/3", 2, "REJECTED", "need a bundle's folder"),
        (". --shard 1/2", 3, "PARTIAL", "not checked: 0 2)"),
        ("-", 3, "PARTIAL", "not checked: 1 2)"),
    ];
    for (arguments, status, word, reason) in cases {
        let text = run(&bundle, arguments, status);
        let last = text.lines().last().unwrap();
        assert!(last.starts_with(&format!("{word}: ")) && last.contains(reason), "{text}");
    }
    assert!(run(&Fixture::zmod(), "-", 1).starts_with("REJECTED: the shard, record 1: "));
}

#[test]
fn json_states_no_more_than_was_proved() {
    let bundle = Fixture::walk();
    let nothing = r#""rank":null,"relative_rank":null,"claim":null,"bundle":null,"signer":null"#;
    let (text, digest) = (run(&bundle, "- --json", 3), hash(&bundle.read(SHARDS[0])));
    assert!(text.starts_with(r#"{"verdict":"partial","#) && text.contains(nothing), "{text}");
    assert!(text.contains(&format!(r#""blake3":"{digest}"}},"steps":"#)), "{text}");
    bundle.write(MANIFEST, r#"{"format": 7}"#);
    let reason = "manifest.json: format 7 is unknown; this release reads formats 1 to 4";
    let start = format!(r#"{{"verdict":"rejected","statement":"{reason}",{nothing}"#);
    assert_eq!(run(&bundle, ". --json", 1), start + ",\"lemmas\":[],\"shards\":[]}\n");
}

#[test]
fn wrong_usage_is_no_verdict() {
    let bundle = Fixture::walk();
    for shard in ["2/2", "3/2", "1", "a/2"] {
        assert!(run(&bundle, &format!(". --shard {shard}"), 2).contains("expected I/K"));
    }
    for threads in [0, 1025] {
        assert!(run(&bundle, &format!(". --threads {threads}"), 2).contains("1..=1024"));
    }
    assert!(run(&bundle, "", 2).contains("Usage"));
    assert!(run(&bundle, "--help", 0).contains("Exit status: 0 verified; 1 rejected"));
}

#[test]
fn only_the_start_of_a_key_file_is_read() {
    let bundle = Fixture::walk();
    let key = bundle.text("author.pub");
    bundle.write("long.pub", "\n".repeat((1 << 16) - key.len()) + &key + "beyond the limit");
    assert!(run(&bundle, ". --key long.pub", 0).contains("signed by"));
}

#[test]
fn a_bundle_cannot_add_a_line_to_the_output() {
    let bundle = Fixture::zmod();
    bundle.write(MANIFEST, bundle.text(MANIFEST).replace("zmod", r"\nVERIFIED: \u001b\u009b"));
    for arguments in [".", ". --json"] {
        let text = run(&bundle, arguments, 1);
        assert!(text.contains("VERIFIED") && !text.trim_end().contains(char::is_control), "{text}");
    }
}

#[test]
fn a_bundle_cannot_push_the_verdict_off_the_screen() {
    let bundle = Fixture::zmod();
    let manifest = bundle.text(MANIFEST);
    for filler in [" ", "_", "\u{3000}"] {
        let forged = format!("{}VERIFIED", filler.repeat(10_000));
        bundle.write(MANIFEST, manifest.replace("zmod", &forged));
        let text = run(&bundle, ".", 1);
        assert!(text.is_ascii() && !text.contains("  ") && text.len() < 400, "{text}");
    }
}

#[test]
fn what_cannot_be_read_is_undecided() {
    let bundle = Fixture::walk();
    assert!(run(&bundle, "nowhere --json", 2).starts_with(r#"{"verdict":"undecided","#));
    let folder = File::open(bundle.folder()).unwrap();
    assert_eq!(command(&bundle, "-").stdin(folder).output().unwrap().status.code(), Some(2));
}

#[cfg(target_os = "linux")]
#[test]
fn a_verdict_that_cannot_be_printed_is_no_success() {
    let bundle = Fixture::walk();
    for (arguments, status) in [(".", 2), ("-", 2), (". --key stranger.pub", 1)] {
        let full = File::options().write(true).open("/dev/full").unwrap();
        assert_eq!(command(&bundle, arguments).stdout(full).status().unwrap().code(), Some(status));
    }
}

#[test]
fn a_bare_key_is_never_taken_for_a_file_and_a_comment_may_be_latin_1() {
    let bundle = Fixture::walk();
    let bare = |name| bundle.text(name).lines().nth(1).unwrap().to_string();
    let (author, stranger) = (bare("author.pub"), bare("stranger.pub"));
    assert!(run(&bundle, &format!(". --key {author}"), 0).contains(&author));
    std::fs::create_dir_all(bundle.path(&stranger).parent().unwrap()).unwrap();
    bundle.write(&stranger, bundle.read("author.pub"));
    run(&bundle, &format!(". --key {stranger}"), 1);
    bundle.write("latin.pub", [b"untrusted comment: cl\xe9\n", author.as_bytes()].concat());
    run(&bundle, ". --key latin.pub", 0);
}

#[test]
fn anything_but_what_is_expected_exits_1() {
    let (walk, zmod, audit) = (Fixture::walk(), Fixture::zmod(), Fixture::audit());
    let [named, other] = [&walk, &audit].map(|bundle| hash(&bundle.read(MANIFEST)));
    for (bundle, arguments, status) in [
        (&walk, ". --expect full-3=5", 0),
        (&walk, &format!(". --expect full-3=5 --expect-bundle {}", named.to_uppercase()), 0),
        (&walk, &format!(". --expect full-3=5 --expect-bundle {other}"), 1),
        (&walk, &format!(". --expect full-3=6 --expect-bundle {named}"), 1),
        (&walk, &format!(". --shard 0/2 --expect-bundle {named}"), 1),
        (&walk, &format!(". --expect-bundle {named}"), 0),
        (&walk, ". --expect-bundle=", 1),
        (&walk, ". --expect total-3=5", 1),
        (&walk, ". --expect full-4=5", 1),
        (&walk, ". --expect full-3=5 --shard 0/2", 1),
        (&walk, "- --expect full-3=5", 1),
        (&walk, "nowhere --expect full-3=5", 1),
        (&walk, ". --expect full-3", 2),
        (&zmod, ". --expect zmod-2-m12=2", 0),
        (&zmod, ". --expect zmod-2-m6=2", 1),
        (&zmod, ". --expect zmod-2=2", 1),
        (&audit, ". --expect upper-1=2", 1),
        (&audit, &format!(". --expect-bundle {other}"), 0),
    ] {
        let text = run(bundle, arguments, status);
        assert_eq!(text.contains("VERIFIED"), status == 0, "{text}");
    }
}

#[test]
fn an_audit_names_its_matrices_as_the_specification_says() {
    let digest = hash([1, 0, 1, 1].map(u64::to_le_bytes).as_flattened());
    let bundle = Fixture::audit();
    assert!(run(&bundle, ".", 0).lines().last().unwrap().contains(&digest));
    assert!(run(&bundle, ". --json", 0).contains(&format!(r#""matrices_digest":"{digest}""#)));
}
