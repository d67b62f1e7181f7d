//! Requests that cannot be met are refused with the limit, before anything is written.

use matcert_tests::Sandbox;

#[test]
fn a_request_too_large_is_refused_with_the_limit() {
    let requests = [
        ("upper 65", "limit of 64"),
        ("gossip 18446744073709551615", "limit of 64"),
        ("zmod 257 --modulus 6", "limit of 256"),
        ("min-plus 1 --threshold 65535", "limit of 65534"),
        ("max-plus 2 --threshold 37", "limit of 36"),
        ("max-plus 2 --threshold 18446744073709551613", "limit of 36"),
        ("min-plus 3 --threshold 4", "limit of 3"),
        ("min-plus 4 --threshold 1", "limit of 0"),
        ("max-plus 5 --threshold 0", "limit of 4"),
        ("full 5 --method enumeration", "limit of 4"),
        ("reflexive 5 --method enumeration", "limit of 4"),
        ("gossip 6 --method enumeration", "limit of 5"),
        ("zmod 2 --modulus 39 --method enumeration", "limit of 38"),
        ("zmod 1 --modulus 18446744073709551615 --method enumeration", "limit of 65536"),
        ("min-plus 3", "threshold"),
        ("full 3 --method lemma", "no lemma gives the rank of full"),
    ];
    for (request, reason) in requests {
        let sandbox = Sandbox::default();
        sandbox.matcert(&format!("certify {request}")).exits(2).says(reason);
        assert_eq!(sandbox.path("").read_dir().unwrap().count(), 0, "{request}");
    }
}
