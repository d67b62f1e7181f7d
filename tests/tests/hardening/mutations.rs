//! Every way to change one field of a bundle, with all its hashes made right again.

use fastrand::Rng;
use matcert_certificates::{BASE, Claim, MANIFEST, Manifest, hash};
use matcert_tests::forge;
use serde_json::{Value, json};
use std::{fs, path::Path};

/// A bundle in memory: its manifest, the fields of each of its files, and its base.
#[derive(Clone, Debug)]
pub struct Bundle {
    pub manifest: Manifest,
    files: Vec<Vec<u64>>,
    base: Option<Box<Bundle>>,
}

/// One change to a bundle.
#[derive(Clone, Debug)]
pub enum Mutation {
    Claim(Box<Claim>),
    /// In this file, this field gives way to these: none, another value, or itself twice.
    Field(usize, usize, Vec<u64>),
    Base(Box<Mutation>),
}

impl Bundle {
    pub fn read(folder: &Path) -> Bundle {
        let manifest = forge::manifest(folder);
        let files = manifest.files.iter().map(|f| fields(&fs::read(folder.join(&f.name)).unwrap()));
        let base = folder.join(BASE).exists().then(|| Box::new(Bundle::read(&folder.join(BASE))));
        Bundle { files: files.collect(), manifest, base }
    }

    /// Writes the bundle with true hashes, and gives its own.
    pub fn write(&self, folder: &Path) -> String {
        fs::create_dir(folder).unwrap();
        let mut manifest = self.manifest.clone();
        if let (Some(base), Claim::Audit(claim)) = (&self.base, &mut manifest.claim) {
            claim.base = base.write(&folder.join(BASE));
        }
        for (entry, fields) in manifest.files.iter_mut().zip(&self.files) {
            let bytes = file(fields);
            (entry.length, entry.blake3) = (bytes.len() as u64, hash(&bytes));
            fs::write(folder.join(&entry.name), bytes).unwrap();
        }
        fs::write(folder.join(MANIFEST), manifest.to_bytes()).unwrap();
        hash(&manifest.to_bytes())
    }

    pub fn with(&self, mutation: &Mutation) -> Bundle {
        let mut bundle = self.clone();
        match mutation {
            Mutation::Claim(claim) => bundle.manifest.claim = (**claim).clone(),
            &Mutation::Field(file, place, ref new) => {
                bundle.files[file].splice(place..=place, new.iter().copied());
            }
            Mutation::Base(inner) => bundle.base = bundle.base.map(|base| base.with(inner).into()),
        }
        bundle
    }

    /// The changes to the claim, to the records, and to the base.
    pub fn mutations(&self, random: &mut Rng) -> [Vec<Mutation>; 3] {
        let claims = variants(&json!(self.manifest.claim), random).into_iter();
        let claims = claims.filter_map(|claim| serde_json::from_value::<Claim>(claim).ok());
        let claims = claims.filter(|claim| *claim != self.manifest.claim);
        let mut records = Vec::new();
        for (file, fields) in self.files.iter().enumerate() {
            for (place, &x) in fields.iter().enumerate() {
                let changes = others(x, random).into_iter().map(|y| vec![y]);
                let changes = changes.chain([vec![], vec![x, x]]);
                records.extend(changes.map(|new| Mutation::Field(file, place, new)));
            }
        }
        let base = self.base.iter().flat_map(|base| base.mutations(random).concat());
        let base = base.map(|mutation| Mutation::Base(mutation.into())).collect();
        [claims.map(|claim| Mutation::Claim(claim.into())).collect(), records, base]
    }
}

/// The fields of a file of one chunk. Each is a varint, for no `u8` here reaches 251.
fn fields(file: &[u8]) -> Vec<u64> {
    let (mut rest, mut fields) = (&file[4..file.len() - 32], Vec::new());
    while !rest.is_empty() {
        let (field, length) =
            bincode::decode_from_slice(rest, bincode::config::standard()).unwrap();
        fields.push(field);
        rest = &rest[length..];
    }
    fields
}

/// A file of one chunk.
pub fn file(fields: &[u64]) -> Vec<u8> {
    let encode = |field| bincode::encode_to_vec(field, bincode::config::standard()).unwrap();
    let records: Vec<u8> = fields.iter().flat_map(encode).collect();
    let link = blake3::hash(&[&[0; 32], &records[..]].concat());
    [&(records.len() as u32).to_le_bytes()[..], &records, link.as_bytes()].concat()
}

/// Mostly near misses, which get furthest, and one value from the edge of some type.
fn others(x: u64, random: &mut Rng) -> Vec<u64> {
    let edges = [255, 256, 65535, 65536, u32::MAX.into(), 1 << 32, 1 << 63, !2, !1, !0];
    let (edge, bit) = (random.choice(edges).unwrap(), 1 << random.u32(..4));
    let mut values = vec![0, x.wrapping_sub(1), x.wrapping_add(1), x ^ bit, random.u64(..8), edge];
    values.sort();
    values.dedup();
    values.retain(|&value| value != x);
    values
}

const FAMILIES: &str = "full hall total reflexive upper lower gossip min-plus max-plus zmod";

/// The value with any one part changed. Many of these are no claim at all.
fn variants(value: &Value, random: &mut Rng) -> Vec<Value> {
    let mut found = match value {
        Value::Null => vec![json!(0), json!(2), json!(true), json!(false)],
        Value::Bool(truth) => vec![json!(!truth), Value::Null],
        Value::Number(x) => {
            let numbers = others(x.as_u64().unwrap(), random).into_iter().map(Value::from);
            numbers.chain([Value::Null]).collect()
        }
        Value::String(name) if FAMILIES.split(' ').any(|family| family == name) => {
            FAMILIES.split(' ').map(Value::from).collect()
        }
        // The hash of the base is set when the bundle is written.
        Value::String(_) => Vec::new(),
        Value::Array(items) => vec![json!(items[1..]), json!([items, &items[..1]].concat())],
        Value::Object(fields) => {
            let replaced = |key: &str, new: &Value| {
                let mut copy = value.clone();
                copy[key] = new.clone();
                copy
            };
            let mut found = Vec::new();
            for (key, field) in fields {
                let changes = [variants(field, random), alternatives(key)].concat();
                found.extend(changes.iter().map(|new| replaced(key, new)));
            }
            found
        }
    };
    for (place, item) in value.as_array().into_iter().flatten().enumerate() {
        for new in variants(item, random) {
            found.push(value.clone());
            found.last_mut().unwrap()[place] = new;
        }
    }
    found
}

fn alternatives(key: &str) -> Vec<Value> {
    match key {
        "method" => {
            vec![json!("lemma"), json!("enumeration"), json!({"walk": {"depth": 1, "shards": 1}})]
        }
        "finding" => {
            let named = ["identity-too-many", "redundant", "outside"].into_iter();
            let named = named.flat_map(|name| (1..=6).map(move |number| json!({name: number})));
            let plain = ["minimal", "identity-too-few", "larger-than-rank"].map(Value::from);
            named.chain(plain).collect()
        }
        _ => Vec::new(),
    }
}
