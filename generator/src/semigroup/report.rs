//! An answer for people, for programs, and for Graphviz.

use super::{Answer, Measure, Part, Reason, Shape};
use crate::formats::elements::{self, json_element};
use crate::formats::escape;
use itertools::Itertools;
use serde_json::{Map, Value, json};

/// The parts that count a generator, each with its index and the numbers of its generators, from 0.
fn counted(answer: &Answer) -> impl Iterator<Item = (usize, &Part, std::ops::Range<usize>)> {
    let parts = answer.parts.iter().enumerate().filter(|(_, part)| !part.generators.is_empty());
    parts.scan(0, |next, (index, part)| {
        *next += part.generators.len();
        Some((index, part, *next - part.generators.len()..*next))
    })
}

fn between([lower, upper]: [usize; 2]) -> String {
    if lower == upper { upper.to_string() } else { format!("between {lower} and {upper}") }
}

fn needs(part: &Part) -> String {
    between([part.lower, part.generators.len()])
}

/// Why a part needs as many as its lower bound.
fn reason(part: &Part) -> String {
    let k = part.lower;
    match part.reason {
        Reason::Unknown => "the search for it among the others' products was cut short".into(),
        Reason::Absent => "it is not generated from above".into(),
        Reason::LeftSources => format!("{k} sets of L-classes need one each"),
        Reason::RightSources => format!("{k} sets of R-classes need one each"),
        Reason::Weights { prime, dimension: 1, count } => {
            format!("it has {count} independent weights modulo {prime}")
        }
        Reason::Weights { prime, dimension, count } => {
            format!(
                "it has {count} independent weights modulo {prime}, of {dimension} entries each"
            )
        }
        Reason::Paths if k == 2 => "two of its members do not commute".into(),
        Reason::Paths => {
            format!("with one to each of its {} R-classes, its groups would be abelian", k - 1)
        }
        Reason::Cases(cases) => {
            format!("a search of {cases} cases finds that {} will not do", k - 1)
        }
    }
}

/// `a1 a2^3`, with the given elements numbered from 1.
fn spelled(word: &[u32]) -> String {
    let power = |(count, letter): (usize, &u32)| match count {
        1 => format!("a{}", letter + 1),
        _ => format!("a{}^{count}", letter + 1),
    };
    word.iter().dedup_with_count().map(power).join(" ")
}

pub fn text(answer: &Answer) -> String {
    let claim = &answer.claim;
    let mut lines = Vec::from_iter(claim.size.map(|size| format!("size: {size}")));
    let (rank, set) = match answer.measure {
        Measure::Rank if claim.relative_to.is_some() => ("relative rank", "generating set"),
        Measure::Rank => ("rank", "generating set"),
        Measure::IdempotentRank => ("idempotent rank", "generating set of idempotents"),
        Measure::NoIdempotentRank => {
            return lines.join("\n")
                + "\nidempotent rank: none, for its idempotents do not generate it\n";
        }
    };
    lines.push(format!("{rank} as a semigroup: {}", between(claim.bounds)));
    lines.extend(
        claim.monoid_bounds.map(|bounds| format!("{rank} as a monoid: {}", between(bounds))),
    );
    if claim.bounds[1] == 0 {
        return lines.join("\n") + "\n\nThe subset generates the semigroup.\n";
    }
    let is_least = claim.bounds[0] == claim.bounds[1];
    lines.push(format!(
        "\nA {}{}, as words in the given elements a1, a2, ...:",
        if is_least { format!("least {set}") } else { format!("{set} that may not be least") },
        if claim.relative_to.is_some() { ", together with the subset" } else { "" },
    ));
    let generators = answer.parts.iter().flat_map(|part| &part.generators);
    lines.extend(generators.zip(1..).map(|(g, number)| {
        format!("  g{number} = {} = {}", spelled(&g.word), elements::line(claim.kind, &g.element))
    }));

    let mut table = vec![["J-class", "size", "needs", "generators", "why"].map(String::from)];
    for ((_, part, range), number) in counted(answer).zip(1..) {
        let generators = match range.len() {
            1 => format!("g{}", range.end),
            _ => format!("g{} to g{}", range.start + 1, range.end),
        };
        table.push([
            format!("J{number}"),
            part.shape.map_or("-".into(), |shape| shape.size.to_string()),
            needs(part),
            generators,
            reason(part),
        ]);
    }
    let [a, b, c, d] =
        [0, 1, 2, 3].map(|i| table.iter().map(|row| row[i].len()).fold(0, usize::max));
    lines.push(String::new());
    for [name, size, needs, generators, why] in &table {
        lines.push(format!("{name:a$}  {size:>b$}  {needs:>c$}  {generators:d$}  {why}"));
    }
    lines.push("Which generators lie in which class is uncertified.".into());
    lines.join("\n") + "\n"
}

/// The fields that go beside the checker's report.
pub fn json(answer: &Answer) -> Map<String, Value> {
    let mut fields = elements::json_fields(&answer.claim, answer.measure);
    let generators = || answer.parts.iter().flat_map(|part| &part.generators);
    let shown = generators().map(|g| json_element(answer.claim.kind, &g.element));
    fields.insert("generators".into(), shown.collect());
    fields.insert("words".into(), generators().map(|g| json!(g.word)).collect());
    let classes = counted(answer).map(|(_, part, range)| {
        json!({
            "size": part.shape.map(|shape| shape.size),
            "lower": part.lower,
            "upper": range.len(),
            "reason": reason(part),
            "generators": range.collect_vec(),
        })
    });
    fields.insert("classes".into(), classes.collect());
    fields
}

/// The classes that hold a generator, as a Hasse diagram.
pub fn dot(answer: &Answer, name: &str) -> String {
    let caption = "the order and the numbers of R- and L-classes are uncertified";
    let mut lines = vec!["digraph classes {".to_string(), "  node [shape=box];".into()];
    lines.push(format!("  label=\"{}\\n{caption}\";", escape::dot(name)));
    let counted = counted(answer).map(|(index, ..)| index).collect_vec();
    for (index, part) in answer.parts.iter().enumerate() {
        let shape = part.shape.map_or(String::new(), |Shape { size, rows, columns }| {
            format!("size {size}, R-classes {rows}, L-classes {columns}")
        });
        let (label, style) = match counted.binary_search(&index) {
            Ok(i) => {
                (format!("J{}: {shape}\\nneeds {}\\n{}", i + 1, needs(part), reason(part)), "")
            }
            Err(_) => (format!("{shape}\\nthe subset is enough"), ", style=dashed"),
        };
        lines.push(format!("  c{index} [label=\"{label}\"{style}];"));
        lines.extend(part.covers.iter().map(|above| format!("  c{above} -> c{index};")));
    }
    lines.join("\n") + "\n}\n"
}
