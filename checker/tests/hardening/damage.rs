//! Bytes and files that are lost, changed or replaced.

use crate::fixture::{Fixture, SHARDS, damaged, file, rejected, undecided};
use matcert_certificates::{BASE, Claim, MANIFEST, WITNESS};
use matcert_check::{Options, Refusal, check};
use std::fs;

#[test]
fn each_truncation_and_flipped_byte_of_a_manifest_is_refused() {
    let bundle = Fixture::walk();
    bundle.check().unwrap();
    for bytes in damaged(&bundle.read(MANIFEST), 0) {
        let mut options = Options::default();
        options.manifest = Some(&bytes);
        let result = check(bundle.folder(), &options);
        assert!(result.is_err(), "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn each_truncation_and_flipped_byte_of_a_certificate_is_rejected_even_if_rehashed() {
    for (bundle, name) in [(Fixture::walk(), SHARDS[0]), (Fixture::audit(), WITNESS)] {
        bundle.check().unwrap();
        let manifest = bundle.read(MANIFEST);
        for bytes in damaged(&bundle.read(name), 0) {
            bundle.forge(name, &bytes);
            rejected(bundle.check(), name);
            bundle.write(MANIFEST, &manifest);
            rejected(bundle.check(), name);
        }
    }
}

#[test]
fn a_file_must_have_the_manifests_length_and_hash() {
    let reason = "witness.cert: its length or hash is not the manifest's";
    let bundle = Fixture::zmod();
    bundle.edit(|manifest| manifest.files[0].length += 1);
    rejected(bundle.check(), reason);
    let bundle = Fixture::zmod();
    bundle.edit(|manifest| manifest.files[0].blake3.make_ascii_uppercase());
    rejected(bundle.check(), reason);
    // Another correct proof is still not the one that the manifest names.
    let (bundle, other) = (Fixture::zmod(), file(&[&[2, 3, 2]]));
    bundle.write(WITNESS, &other);
    rejected(bundle.check(), reason);
    bundle.forge(WITNESS, &other);
    bundle.check().unwrap();
}

#[test]
fn a_file_from_elsewhere_is_rejected_even_if_rehashed() {
    let (walk, zmod, audit) = (Fixture::walk(), Fixture::zmod(), Fixture::audit());
    let cases = [
        (Fixture::walk(), SHARDS[0], walk.read(SHARDS[1]), "it holds shard 1/3 at depth"),
        (Fixture::walk(), SHARDS[2], zmod.read(WITNESS), SHARDS[2]),
        (Fixture::zmod(), WITNESS, audit.read(WITNESS), "1 is not prime"),
        (Fixture::audit(), WITNESS, walk.read(SHARDS[0]), WITNESS),
    ];
    for (bundle, name, bytes, reason) in cases {
        bundle.write(name, &bytes);
        rejected(bundle.check(), reason);
        bundle.forge(name, &bytes);
        rejected(bundle.check(), reason);
    }
}

#[test]
fn the_manifest_lists_each_file_once_and_in_order() {
    for order in [&[0, 1, 1][..], &[0, 1, 2, 2], &[1, 0, 2], &[]] {
        let bundle = Fixture::walk();
        bundle.edit(|m| m.files = order.iter().map(|&i: &usize| m.files[i].clone()).collect());
        rejected(bundle.check(), if order.is_empty() { "no shard" } else { "out of order" });
    }
    for copies in [0, 2] {
        let bundle = Fixture::zmod();
        bundle.edit(|manifest| manifest.files = vec![manifest.files[0].clone(); copies]);
        rejected(bundle.check(), "must list witness.cert and no other file");
    }
}

#[test]
fn a_name_cannot_lead_to_another_file() {
    let cases = [(Fixture::zmod(), WITNESS, "must list"), (Fixture::walk(), SHARDS[0], "no shard")];
    for (bundle, name, reason) in cases {
        // Each of these names reaches the right bytes, so it is the name that is rejected.
        bundle.write("copy", bundle.read(name));
        let folder = bundle.folder().file_name().unwrap().to_str().unwrap();
        let absolute = bundle.path(name).to_str().unwrap().into();
        for path in [format!("../{folder}/{name}"), format!("./{name}"), absolute, "copy".into()] {
            bundle.edit(|manifest| manifest.files[0].name = path);
            rejected(bundle.check(), reason);
        }
    }
}

#[cfg(unix)]
#[test]
fn no_link_folder_or_pipe_takes_the_place_of_a_file() {
    use matcert_certificates::SIGNATURE;
    let (walk, audit, aside) = (Fixture::walk(), Fixture::audit(), Fixture::zmod());
    let (key, kept, pipe) = (walk.text("author.pub"), aside.path("kept"), aside.path("pipe"));
    assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    let of_walk = [MANIFEST, SIGNATURE, SHARDS[1]].map(|name| (&walk, name));
    let of_audit = [WITNESS, BASE, "base/manifest.json"].map(|name| (&audit, name));
    for (bundle, name) in of_walk.into_iter().chain(of_audit) {
        let check = || if name == SIGNATURE { bundle.check_key(&key) } else { bundle.check() };
        let reason = if name == BASE { "is missing, or is a link" } else { "not a regular file" };
        let path = bundle.path(name);
        fs::rename(&path, &kept).unwrap();
        rejected(check(), "is missing");
        std::os::unix::fs::symlink(&kept, &path).unwrap();
        rejected(check(), reason);
        fs::remove_file(&path).unwrap();
        fs::create_dir(&path).unwrap();
        rejected(check(), if name == BASE { "base: manifest.json is missing" } else { reason });
        fs::remove_dir(&path).unwrap();
        fs::rename(&pipe, &path).unwrap();
        rejected(check(), reason);
        fs::rename(&path, &pipe).unwrap();
        fs::rename(&kept, &path).unwrap();
        check().unwrap();
    }
}

#[test]
fn the_base_is_the_bundle_that_the_claim_names() {
    let bundle = Fixture::audit();
    bundle.edit(|manifest| match &mut manifest.claim {
        Claim::Audit(claim) => claim.base = matcert_certificates::hash(b"another"),
        _ => unreachable!(),
    });
    rejected(bundle.check(), "base is not the bundle that the claim names");
    let base = fs::File::create(bundle.path("base/manifest.json")).unwrap();
    base.set_len(16 << 20).unwrap();
    undecided(bundle.check(), "base: manifest.json reaches the limit");
}

#[test]
fn a_bundle_is_a_folder() {
    let bundle = Fixture::zmod();
    for name in [MANIFEST, "nowhere"] {
        undecided(check(&bundle.path(name), &Options::default()), "is not a folder");
    }
}

#[test]
fn a_bundle_cannot_drive_the_terminal() {
    let hostile = r"\u001b[2J\r\nVERIFIED\u0007\u007f\u009b\u202e\u2028";
    let bundle = Fixture::walk();
    let manifest = bundle.text(MANIFEST);
    for word in ["full", "walk"] {
        bundle.write(MANIFEST, manifest.replace(word, hostile));
        let shown = bundle.check().unwrap_err().to_string();
        assert!(shown.contains(r"\u{1b}[2J\r\nVERIFIED\u{7}\u{7f}\u{9b}\u{202e}"), "{shown:?}");
        assert!(shown.chars().all(|c| matches!(c, ' '..='~')), "{shown:?}");
    }
    assert_eq!(Refusal::Undecided("a \"b\\\" ~\n".into()).to_string(), "a \"b\\\" ~\\n");
}
