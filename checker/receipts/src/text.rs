//! Receipts in format 2: three lines of heading and a line for each shard, in one spelling.

use super::{Leaves, Receipt, Table};
use matcert_certificates::{Digest, Family, Monoid, Shard, Split};

const TITLE: &str = "# matcert receipts, format ";
const FORMAT: &str = "2";
const COLUMNS: &str = "shard generators leaves table length blake3 steps";
const BYTE_ORDER_MARKS: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];
const FAMILIES: [Family; 4] = [Family::Full, Family::Total, Family::Hall, Family::Reflexive];

/// The text for these receipts of one walk, which are in order. Those in format 1 have no line.
pub fn to_text<'a>(
    monoid: &Monoid,
    split: Split,
    receipts: impl IntoIterator<Item = &'a Receipt>,
) -> String {
    let mut text = format!("{TITLE}{FORMAT}\n{}\n# {COLUMNS}\n", walk_line(monoid, split));
    for line in receipts.into_iter().filter_map(line) {
        text += &line;
        text += "\n";
    }
    text
}

fn name(family: Family) -> String {
    format!("{family:?}").to_lowercase()
}

pub fn walk_line(monoid: &Monoid, Split { depth, shards }: Split) -> String {
    format!("# monoid {} n {} depth {depth} shards {shards}", name(monoid.family), monoid.n)
}

fn line(receipt: &Receipt) -> Option<String> {
    let Receipt { shard, generators, leaves, digest: Digest { length, blake3 }, steps } = receipt;
    let Leaves { digest, table } = leaves.as_ref()?;
    Some(format!("{} {generators} {digest} {table} {length} {blake3} {steps}", shard.index))
}

pub fn parse(bytes: &[u8]) -> Result<Vec<Receipt>, String> {
    if BYTE_ORDER_MARKS.iter().any(|mark| bytes.starts_with(mark)) {
        return Err("line 1: it starts with a byte-order mark, and receipts are plain ASCII".into());
    }
    let text = String::from_utf8_lossy(bytes);
    let mut lines = Lines { rest: &text, number: 0 };
    parse_lines(&mut lines).map_err(|why| format!("line {}: {why}", lines.number))
}

/// Reads lines that each end in a line feed alone.
struct Lines<'a> {
    rest: &'a str,
    /// The number of the line that was last asked for.
    number: usize,
}

impl<'a> Lines<'a> {
    fn next(&mut self) -> Result<Option<&'a str>, String> {
        self.number += 1;
        if self.rest.is_empty() {
            return Ok(None);
        }
        let (line, rest) = self.rest.split_once('\n').ok_or("it is cut short")?;
        if line.ends_with('\r') {
            return Err("it ends in a carriage return".into());
        }
        self.rest = rest;
        Ok(Some(line))
    }
}

fn parse_lines(lines: &mut Lines) -> Result<Vec<Receipt>, String> {
    match lines.next()?.and_then(|line| line.strip_prefix(TITLE)) {
        Some(FORMAT) => {}
        Some(other) => {
            let other: String = other.escape_default().take(20).collect();
            return Err(format!("format {other} is unknown; this release reads format {FORMAT}"));
        }
        None => return Err(format!("expected `{TITLE}{FORMAT}`")),
    }
    let walk = lines.next()?.and_then(parse_walk);
    let (monoid, split) = walk.ok_or("expected `# monoid FAMILY n N depth D shards K`")?;
    if lines.next()?.and_then(|line| line.strip_prefix("# ")) != Some(COLUMNS) {
        return Err(format!("expected `# {COLUMNS}`"));
    }
    let mut receipts: Vec<Receipt> = Vec::new();
    while let Some(text) = lines.next()? {
        let receipt = parse_line(monoid, split, text)?;
        let index = receipt.shard.index;
        match receipts.last().map(|last| last.shard.index) {
            Some(last) if last == index => return Err(format!("shard {index} is repeated")),
            Some(last) if last > index => return Err(format!("shard {index} is out of order")),
            _ => receipts.push(receipt),
        }
    }
    Ok(receipts)
}

fn parse_walk(text: &str) -> Option<(Monoid, Split)> {
    let words: Vec<&str> = text.split(' ').collect();
    let [_, _, family, _, n, _, depth, _, shards] = words[..] else { return None };
    let family = FAMILIES.into_iter().find(|&each| name(each) == family)?;
    let monoid = Monoid { family, n: n.parse().ok()?, threshold: None, modulus: None };
    let split = Split { depth: depth.parse().ok()?, shards: shards.parse().ok()? };
    let is_canonical = walk_line(&monoid, split) == text;
    if is_canonical { Some((monoid, split)) } else { None }
}

fn parse_line(monoid: Monoid, split: Split, text: &str) -> Result<Receipt, String> {
    fn number<T: std::str::FromStr>(name: &str, text: &str) -> Result<T, String> {
        text.parse().map_err(|_| format!("{name} is not a whole number, or is too large"))
    }
    let words: Vec<&str> = text.split(' ').collect();
    let [index, generators, leaves, table, length, blake3, steps] = words[..] else {
        return Err(format!("expected seven fields with one space between them: {COLUMNS}"));
    };
    let table = Table::parse(table).ok_or("table is not of the form 2,2=40;2,3=5")?;
    let receipt = Receipt {
        shard: Shard { monoid, split, index: number("shard", index)? },
        generators: number("generators", generators)?,
        leaves: Some(Leaves { digest: leaves.into(), table }),
        digest: Digest { length: number("length", length)?, blake3: blake3.into() },
        steps: number("steps", steps)?,
    };
    if line(&receipt).as_deref() != Some(text) {
        return Err("it departs from the canonical spelling".into());
    }
    receipt.admit()
}
