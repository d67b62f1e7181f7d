//! What the checker makes of a walk in several shards.

use crate::proof::edit_claim;
use matcert_certificates::{Shard, Step};
use matcert_tests::{Sandbox, forge, vectors};
use std::{fs, path::Path};

#[test]
fn any_number_of_shards_gives_the_same_rank() {
    let sandbox = Sandbox::default();
    for (monoid, rank) in [("full 6", 68), ("hall 5", 12), ("reflexive 5", 1415), ("full 1", 2)] {
        for shards in [2, 3, 17] {
            let out = format!("{}-{shards}", monoid.replace(' ', "-"));
            let run = sandbox.matcert(&format!("certify {monoid} --shards {shards} --out {out}"));
            run.exits(0).says(&format!("has rank {rank} "));
        }
    }
}

#[test]
fn shards_must_cover_the_walk_exactly_once() {
    let sandbox = Sandbox::default();
    sandbox.matcert("certify full 5 --shards 3 --out true").exits(0);
    vectors::accepts(&sandbox.path("true"), "walk/valid-three-shards");
    let case = |name: &str, status, reason, edit: fn(&Path)| {
        forge::copy(&sandbox.path("true"), &sandbox.path(name));
        edit(&sandbox.path(name));
        vectors::refuses(&sandbox.path(name), &format!("walk/{name}"), status, reason);
    };
    case("shard-unlisted", 3, "2 of 3 shards (66.66%)", |folder| {
        forge::edit_manifest(folder, |manifest| drop(manifest.files.remove(1)))
    });
    sandbox.check("shard-unlisted").exits(3).says("not checked: 1)");
    case("shard-file-missing", 1, "shard-00001.cert is missing", |folder| {
        fs::remove_file(folder.join("shard-00001.cert")).unwrap()
    });
    case("shard-repeated", 1, "\"shard-00000.cert\" is repeated", |folder| {
        forge::edit_manifest(folder, |manifest| manifest.files[1] = manifest.files[0].clone())
    });
    case("shard-under-another-name", 1, "foreign: it holds shard 0/3", |folder| {
        let (heading, steps) = forge::records::<Shard, Step>(folder, "shard-00000.cert");
        forge::write_records(folder, "shard-00001.cert", &heading, &steps);
    });
    case("shard-renumbered", 1, "shard-00001.cert, record", |folder| {
        let (heading, steps) = forge::records::<Shard, Step>(folder, "shard-00000.cert");
        forge::write_records(folder, "shard-00001.cert", &Shard { index: 1, ..heading }, &steps);
    });
    case("no-shard-listed", 1, "lists no shard", |folder| {
        forge::edit_manifest(folder, |manifest| manifest.files.clear());
        edit_claim(folder, |claim| claim.rank = Some(4));
    });
}
