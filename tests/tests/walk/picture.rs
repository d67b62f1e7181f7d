//! `matcert draw`.

use matcert_tests::{Sandbox, repository};
use std::fs;

/// The picture of a monoid's walk, made in so many shards.
fn picture(monoid: &str, shards: u32) -> String {
    let sandbox = Sandbox::default();
    sandbox.matcert(&format!("certify {monoid} --shards {shards} --out walk")).exits(0);
    sandbox.matcert("draw walk").exits(0).stdout
}

#[test]
fn the_manuals_picture_is_the_products() {
    let drawn = fs::read_to_string(repository().join("docs/pictures/walk-4.dot")).unwrap();
    assert_eq!(picture("full 4", 1), drawn);
}

#[test]
fn each_prime_is_drawn_once_however_the_walk_is_divided() {
    for (monoid, primes) in [("full 1", 0), ("full 3", 1), ("total 4", 3), ("hall 5", 9)] {
        let whole = picture(monoid, 1);
        assert_eq!(whole.matches("\\nprime").count(), primes, "{monoid}");
        assert_eq!(picture(monoid, 3).matches("\\nprime").count(), primes, "{monoid}");
    }
}

#[test]
fn only_a_small_whole_verified_walk_is_drawn() {
    let sandbox = Sandbox::default();
    for (request, status, reason) in [
        ("full 6", 0, "limit of 5"),
        ("reflexive 3", 0, "only full, total and hall"),
        ("upper 3", 0, "holds no walk"),
        ("full 4 --shard 0/2", 3, "lacks some shards"),
    ] {
        let folder = request.replace([' ', '/'], "");
        sandbox.matcert(&format!("certify {request} --out {folder}")).exits(status);
        sandbox.matcert(&format!("draw {folder}")).exits(2).says(reason);
    }
    sandbox.matcert("certify full 4 --out damaged").exits(0);
    sandbox.write("damaged/shard-00000.cert", "no proof");
    assert_eq!(sandbox.matcert("draw damaged").exits(1).stdout, "");
}
