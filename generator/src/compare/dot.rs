//! The two row spaces as Hasse diagrams in Graphviz's language, with an embedding as arrows.

use super::space::{covers, digits, row_space};
use super::{Comparison, TwoSided};
use crate::formats::escape;

/// Draws R(A) into R(B) if it embeds there, or else R(B) into R(A) if that embeds.
pub fn draw(comparison: &Comparison, names: [&str; 2]) -> String {
    let (a, b, n) = (&comparison.a, &comparison.b, comparison.a.rows.len());
    let embedding = match (&a.j, &b.j) {
        (TwoSided::Embeds(embedding), _) => Some((embedding, a, 'A', 'B')),
        (_, TwoSided::Embeds(embedding)) => Some((embedding, b, 'B', 'A')),
        _ => None,
    };
    let mut lines = vec!["digraph embedding {".to_string(), "  rankdir=BT;".into()];
    lines.push("  node [shape=box, fontname=\"monospace\"];".into());
    for (side, letter, name) in [(a, 'A', names[0]), (b, 'B', names[1])] {
        lines.push(format!("  subgraph cluster_{letter} {{"));
        lines.push(format!("    label=\"R({letter}): {}\";", escape::dot(name)));
        for v in row_space(&side.rows) {
            lines.push(format!("    {letter}{v} [label=\"{}\"];", digits(v, n)));
            let edge = |w| format!("    {letter}{v} -> {letter}{w} [dir=none];");
            lines.extend(covers(&side.rows, v).into_iter().map(edge));
        }
        lines.push("  }".into());
    }
    match embedding {
        Some((embedding, source, from, to)) => {
            lines.push(format!("  label=\"R({from}) embeds in R({to})\";"));
            for v in row_space(&source.rows) {
                let w = embedding.image(v);
                lines.push(format!("  {to}{w} [style=filled, fillcolor=lightblue];"));
                let style = "style=dashed, color=blue, constraint=false";
                lines.push(format!("  {from}{v} -> {to}{w} [{style}];"));
            }
        }
        None => lines.push("  label=\"no embedding was found\";".into()),
    }
    lines.join("\n") + "\n}\n"
}
