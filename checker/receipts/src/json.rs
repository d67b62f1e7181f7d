//! Receipts in format 1: a file of JSON for each shard, in one canonical spelling.

use super::Receipt;
use matcert_certificates::{Digest, Shard};
use serde::{Deserialize, Serialize, Serializer};

const FORMAT: u64 = 1;

#[derive(Serialize, Deserialize)]
struct Fields {
    format: u64,
    shard: Shard,
    #[serde(flatten)]
    digest: Digest,
    steps: u64,
    generators: u64,
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    leaves: Option<String>,
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    table: Option<Vec<(usize, usize, u64)>>,
}

/// The fields of format 1, and then `leaves` and `table` if the receipt has them.
impl Serialize for Receipt {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let Receipt { shard, generators, leaves, digest, steps } = self.clone();
        let table = leaves.as_ref().map(|leaves| leaves.table.entries().collect());
        let leaves = leaves.map(|leaves| leaves.digest);
        Fields { format: FORMAT, shard, digest, steps, generators, leaves, table }.serialize(out)
    }
}

pub fn parse(bytes: &[u8]) -> Result<Receipt, String> {
    #[derive(Deserialize)]
    struct Versioned {
        format: u64,
    }
    let Versioned { format } = serde_json::from_slice(bytes).map_err(|e| e.to_string())?;
    if format != FORMAT {
        return Err(format!("format {format} is unknown; a receipt in JSON has format {FORMAT}"));
    }
    let fields: Fields = serde_json::from_slice(bytes).map_err(|e| e.to_string())?;
    let canonical = serde_json::to_string_pretty(&fields).expect("every key is a string") + "\n";
    if canonical.as_bytes() != bytes {
        return Err("it departs from the canonical spelling".into());
    }
    let Fields { shard, digest, steps, generators, .. } = fields;
    Receipt { shard, generators, leaves: None, digest, steps }.admit()
}
