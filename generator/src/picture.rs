//! A whole walk as a tree in Graphviz's language: each node with its rows and the step that it takes.

use crate::boolean::tree::{Next, Tree};
use anyhow::{Context, Result, bail, ensure};
use matcert_certificates::{Family, Monoid, Reader, Row, Shard, Split, Step};
use std::collections::BTreeMap;
use std::fs::File;
use std::io::BufReader;
use std::path::Path;

/// At n = 6 a walk has thousands of nodes, which no page would hold.
const MAX_N: usize = 5;

/// Each node's rows, and its step. Shards repeat the top of the tree, which is kept once.
type Nodes = BTreeMap<Vec<Row>, Step>;

/// Refuses a walk that cannot be drawn.
pub fn admit(monoid: &Monoid) -> Result<()> {
    if monoid.family == Family::Reflexive {
        bail!("a node of a reflexive walk has many steps; only full, total and hall are drawn");
    }
    ensure!(monoid.n <= MAX_N, "n = {} passes the limit of {MAX_N} for a picture", monoid.n);
    Ok(())
}

/// Draws the walk in a bundle that the checker has verified, above the words of its verdict.
pub fn draw(folder: &Path, monoid: Monoid, split: Split, verdict: &str) -> Result<String> {
    let mut nodes = Nodes::new();
    for index in 0..split.shards {
        let shard = Shard { monoid, split, index };
        let path = folder.join(shard.file_name());
        read_steps(&path, &shard, &mut nodes).with_context(|| path.display().to_string())?;
    }
    let mut lines = vec![
        "digraph walk {".to_string(),
        format!("  label=\"{}\"; fontname=\"sans-serif\";", crate::formats::escape::dot(verdict)),
        "  nodesep=0.12; ranksep=0.3; ordering=out; edge [arrowhead=none];".into(),
        "  node [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=\"monospace\", fontsize=11];".into(),
        format!("  {} [label=\"no rows\"];", name(&[])),
    ];
    for (rows, step) in &nodes {
        let (words, colour) = match step {
            Step::Descend => (String::new(), "white"),
            Step::Skip(_) => ("\\nskip".into(), "gray88"),
            Step::Factor(c) => (format!("\\nfactor\\n{}", matrix(c, monoid.n)), "moccasin"),
            Step::Prime => ("\\nprime".into(), "palegreen"),
        };
        let label = matrix(rows, monoid.n) + &words;
        lines.push(format!("  {} [label=\"{label}\", fillcolor={colour}];", name(rows)));
        lines.push(format!("  {} -> {};", name(&rows[..rows.len() - 1]), name(rows)));
    }
    Ok(lines.join("\n") + "\n}\n")
}

/// A bundle names no node, so the tree is walked again, to learn which node each step is for.
fn read_steps(path: &Path, shard: &Shard, nodes: &mut Nodes) -> Result<()> {
    let mut records = Reader::new(BufReader::new(File::open(path)?));
    let _heading: Shard = records.read()?;
    Tree::of_shard(shard).walk(|rows| {
        let step: Step = records.read()?;
        let next = match step {
            Step::Descend => Next::Descend,
            Step::Factor(_) => Next::Cut,
            Step::Skip(_) | Step::Prime => Next::Leave,
        };
        nodes.insert(rows.to_vec(), step);
        Ok(next)
    })
}

fn name(rows: &[Row]) -> String {
    rows.iter().fold("rows".into(), |name, row| format!("{name}_{row}"))
}

/// A row to a line of a label, column 0 first.
fn matrix(rows: &[Row], n: usize) -> String {
    let digits = |row: &Row| (0..n).map(|j| if row >> j & 1 == 1 { '1' } else { '0' }).collect();
    rows.iter().map(digits).collect::<Vec<String>>().join("\\n")
}
