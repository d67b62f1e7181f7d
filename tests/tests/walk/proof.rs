//! A walk of one shard, opened up for forging.

use matcert_certificates::{Claim, MANIFEST, RankClaim, Row, SIGNATURE, Shard, Step};
use matcert_check::{Options, check};
use matcert_tests::{Sandbox, forge, vectors};
use std::{fs, path::Path};

pub const FILE: &str = "shard-00000.cert";

pub struct Proof {
    sandbox: Sandbox,
    pub heading: Shard,
    pub steps: Vec<Step>,
    /// The rows of the node at which each step is taken.
    pub nodes: Vec<Vec<Row>>,
}

pub fn edit_claim(folder: &Path, edit: impl FnOnce(&mut RankClaim)) {
    forge::edit_manifest(folder, |manifest| match &mut manifest.claim {
        Claim::Rank(claim) => edit(claim),
        other => panic!("{other:?} is no rank"),
    });
}

impl Proof {
    pub fn of(monoid: &str) -> Proof {
        let sandbox = Sandbox::default();
        sandbox.matcert(&format!("certify {monoid} --out true")).exits(0);
        let (heading, steps) = forge::records(&sandbox.path("true"), FILE);
        let mut proof = Proof { sandbox, heading, steps, nodes: Vec::new() };
        proof.nodes = (0..proof.steps.len()).map(|index| proof.node(index)).collect();
        proof
    }

    /// A refusal names its node, which is how the tests learn it.
    fn node(&self, index: usize) -> Vec<Row> {
        let folder = self.sandbox.path("probe");
        forge::copy(&self.sandbox.path("true"), &folder);
        let steps = [&self.steps[..index], &[Step::Skip(vec![])]].concat();
        forge::write_records(&folder, FILE, &self.heading, &steps);
        let reason = check(&folder, &Options::default()).unwrap_err().to_string();
        let place = format!("{FILE}, record {}: at node ", index + 2);
        let (rows, _) = reason.strip_prefix(&place).unwrap().split_once(':').unwrap();
        let row =
            |digits: &str| digits.bytes().rev().fold(0, |row, d| 2 * row + Row::from(d - b'0'));
        rows.split('/').map(row).collect()
    }

    /// The first step that passes a test, which is also told whether the node is a leaf.
    pub fn find(&self, test: impl Fn(&Step, bool) -> bool) -> usize {
        let is_leaf = |index: usize| self.nodes[index].len() == self.heading.monoid.n;
        (0..self.steps.len()).find(|&index| test(&self.steps[index], is_leaf(index))).unwrap()
    }

    /// The steps, with others in place of one.
    pub fn with(&self, index: usize, others: &[Step]) -> Vec<Step> {
        [&self.steps[..index], others, &self.steps[index + 1..]].concat()
    }

    /// Asserts a refusal of these steps under a claim of a rank that is higher by `gain`.
    #[track_caller]
    pub fn refuses(&self, name: &str, steps: &[Step], gain: i64, reason: &str) {
        self.refuses_after(name, 1, reason, |folder| {
            forge::write_records(folder, FILE, &self.heading, steps);
            edit_claim(folder, |claim| claim.rank = claim.rank.unwrap().checked_add_signed(gain));
        });
    }

    /// Asserts a refusal of an edited copy, even when it is signed by the key that is asked for.
    #[track_caller]
    pub fn refuses_after(&self, name: &str, status: u8, reason: &str, edit: impl FnOnce(&Path)) {
        let folder = self.sandbox.path(name);
        forge::copy(&self.sandbox.path("true"), &folder);
        edit(&folder);
        vectors::refuses(&folder, &format!("walk/{name}"), status, reason);

        let keys = minisign::KeyPair::generate_unencrypted_keypair().unwrap();
        let manifest = fs::File::open(folder.join(MANIFEST)).unwrap();
        let signature = minisign::sign(None, &keys.sk, manifest, None, None).unwrap();
        fs::write(folder.join(SIGNATURE), signature.into_string()).unwrap();
        self.sandbox.write("forger.pub", keys.pk.to_box().unwrap().into_string());
        let run = self.sandbox.check(&format!("{name} --key forger.pub"));
        let run = run.exits(status.into()).says(reason);
        assert!(run.stdout.lines().last().unwrap().starts_with("REJECTED"));
    }
}
