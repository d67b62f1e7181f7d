use matcert_tests::Sandbox;
use serde_json::{Value, json};
use std::fs;

fn number(value: &Value) -> u64 {
    value.as_u64().unwrap()
}

#[test]
fn the_sample_follows_the_stated_rule_and_resumes() {
    let sandbox = Sandbox::default();
    let estimate = "estimate full 6 --shards 20 --seed 7 --out r --json --sample";
    let report = sandbox.matcert(&format!("{estimate} 5")).exits(0).json();
    assert!(report["verdict"] == "uncertified" && report["rank"].is_null());
    assert!(report["core_hours"]["total"].as_f64().unwrap() > 0.0);

    let mut drawn: Vec<u32> = (0..20).collect();
    drawn.sort_by_key(|i| blake3::hash(format!("7:{i}").as_bytes()).to_string());
    drawn.truncate(5);
    drawn.sort();
    assert_eq!(report["drawn"], json!(drawn));
    let generators = drawn.iter().map(|i| {
        let receipt = fs::read(sandbox.path(&format!("r/shard-{i:05}.receipt"))).unwrap();
        number(&serde_json::from_slice::<Value>(&receipt).unwrap()["generators"])
    });
    assert_eq!(report["estimate"], 4 + 4 * generators.sum::<u64>());

    assert_eq!(sandbox.matcert(&format!("{estimate} 5")).exits(0).json(), report);
    let all = sandbox.matcert(&format!("{estimate} 20")).exits(0).says("resuming: 5 of 20").json();
    assert_eq!([&all["low"], &all["estimate"], &all["high"]].map(number), [68; 3]);
    sandbox.matcert("merge r").exits(3).says("rank 68");
}

#[test]
fn an_estimate_says_that_it_is_one_and_leaves_nothing_behind() {
    let sandbox = Sandbox::default();
    sandbox.matcert("estimate full 5").exits(0).says("UNCERTIFIED ESTIMATE").says("about 13");
    assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 0);
}

#[test]
fn the_interval_holds_the_rank_for_most_seeds() {
    let sandbox = Sandbox::default();
    sandbox.matcert("certify full 7 --receipts --out r").exits(3);
    let report = sandbox.matcert("estimate full 7 --sample 24 --accuracy r --json").exits(0).json();
    assert_eq!(report["attested_rank"], 2142);
    assert!((850..990).contains(&number(&report["covered"])), "{report}");

    let untimed = sandbox.matcert("estimate full 7 --sample 24 --out r --json").exits(0).json();
    assert!(untimed["core_hours"].is_null());
    sandbox.matcert("estimate hall 7 --accuracy r").exits(2).says("holds the receipts of");
    fs::remove_file(sandbox.path("r/shard-00009.receipt")).unwrap();
    sandbox.matcert("estimate full 7 --accuracy r").exits(1).says("shard 9 is missing");
}
