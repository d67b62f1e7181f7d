//! Writes the elements of a semigroup for people and for other tools.

use super::Sort;
use crate::formats::write::{tagged_length, tagged_word};
use crate::formats::{Format, ListWriter, entry_text, json_rows};
use anyhow::{Result, ensure};
use itertools::Itertools;
use matcert_certificates::Matrix;
use matcert_certificates::orbits::OrbitsClaim;
use matcert_certificates::semigroup::{Element, Kind};
use serde_json::{Map, Value, json};
use std::io::Write;

/// Refuses a kind that the format's own tool could not take.
pub fn admit(format: Format, kind: Kind) -> Result<()> {
    if let Kind::Matrices(monoid) = kind {
        return format.admit(&monoid);
    }
    ensure!(format != Format::Bmat8, "bmat8 holds only boolean matrices");
    Ok(())
}

/// What the bounds of an answer count.
#[derive(Clone, Copy, PartialEq)]
pub enum Measure {
    Rank,
    IdempotentRank,
    /// Nothing, for the idempotents do not generate the semigroup.
    NoIdempotentRank,
}

/// What a claim says, as the fields of an object.
pub fn json_fields(claim: &OrbitsClaim, measure: Measure) -> Map<String, Value> {
    let (sort, degree) = Sort::of(claim.kind);
    let monoid = if let Kind::Matrices(monoid) = claim.kind { Some(monoid) } else { None };
    let exact = |[lower, upper]: [usize; 2]| (lower == upper).then_some(upper);
    let is_relative = claim.relative_to.is_some();
    let fields = [
        ("kind", json!(sort.name())),
        ("degree", json!(degree)),
        ("threshold", json!(monoid.and_then(|monoid| monoid.threshold))),
        ("modulus", json!(monoid.and_then(|monoid| monoid.modulus))),
        ("digest", json!(claim.given.1)),
        ("size", json!(claim.size)),
        ("lower", json!(claim.bounds[0])),
        ("upper", json!(claim.bounds[1])),
        ("rank", json!(exact(claim.bounds).filter(|_| !is_relative))),
        ("relative_rank", json!(exact(claim.bounds).filter(|_| is_relative))),
        ("monoid_rank", json!(claim.monoid_bounds.and_then(exact).filter(|_| !is_relative))),
    ];
    let mut fields: Map<_, _> =
        fields.into_iter().map(|(name, value)| (name.into(), value)).collect();
    if measure == Measure::NoIdempotentRank {
        ["lower", "upper", "rank"].iter().for_each(|&name| fields[name] = Value::Null);
    }
    if measure != Measure::Rank {
        let rank = fields["rank"].take();
        fields.insert("idempotent_rank".into(), rank);
    }
    fields
}

/// The rows of a matrix, the blocks of a bipartition, or the images of a map.
pub fn json_element(kind: Kind, a: &Element) -> Value {
    match kind {
        Kind::Matrices(monoid) => json_rows(&monoid, &Matrix { n: monoid.n, entries: a.clone() }),
        Kind::Bipartitions(_) => json!(blocks(a)),
        _ => json!(a),
    }
}

/// An element on one line.
pub fn line(kind: Kind, a: &[u64]) -> String {
    match kind {
        Kind::Matrices(monoid) => {
            let row = |row: &[u64]| row.iter().map(|&x| entry_text(&monoid, x)).join(", ");
            format!("[[{}]]", a.chunks(monoid.n).map(row).join("], ["))
        }
        Kind::Permutations(_) => cycles(a),
        Kind::Bipartitions(_) => format!("{:?}", blocks(a)),
        _ => format!("{a:?}"),
    }
}

fn blocks(a: &[u64]) -> Vec<Vec<i64>> {
    let n = a.len() as i64 / 2;
    let mut blocks = vec![Vec::new(); a.iter().copied().fold(0, u64::max) as usize];
    let points = (1..=n).chain((1..=n).map(|point| -point));
    a.iter().zip(points).for_each(|(&block, point)| blocks[block as usize - 1].push(point));
    blocks
}

fn cycles(a: &[u64]) -> String {
    let (mut text, mut is_seen) = (String::new(), vec![false; a.len() + 1]);
    for first in (1..=a.len()).filter(|&point| a[point - 1] as usize != point) {
        let orbit = std::iter::successors(Some(first), |&point| Some(a[point - 1] as usize));
        let cycle =
            orbit.take_while(|&point| !std::mem::replace(&mut is_seen[point], true)).join(",");
        text.extend((!cycle.is_empty()).then(|| format!("({cycle})")));
    }
    if text.is_empty() { "()".into() } else { text }
}

/// The generating set that a bundle proves.
pub struct Set<'a> {
    pub claim: &'a OrbitsClaim,
    pub measure: Measure,
    pub bundle: &'a str,
    pub elements: Vec<Element>,
    pub words: Vec<Vec<u32>>,
}

impl Set<'_> {
    pub fn write(&self, out: &mut dyn Write, format: Format) -> Result<()> {
        let Set { claim, measure, bundle, elements, words } = self;
        admit(format, claim.kind)?;
        if format == Format::Json {
            let mut fields = json_fields(claim, *measure);
            let generators = elements.iter().map(|a| json_element(claim.kind, a));
            fields.insert("generators".into(), generators.collect());
            fields.extend([("bundle".into(), json!(bundle)), ("words".into(), json!(words))]);
            writeln!(out, "{}", Value::from(fields))?;
            return Ok(out.flush()?);
        }
        let title = format!(
            "A {}{} of a semigroup of {}{}.",
            if claim.bounds[0] == claim.bounds[1] {
                "least generating set"
            } else {
                "generating set, perhaps not least,"
            },
            if *measure == Measure::Rank { "" } else { " of idempotents" },
            claim.kind,
            if claim.relative_to.is_some() { ", relative to a subset" } else { "" },
        );
        let source = format!("Proved by the bundle {bundle}.");
        if let Kind::Matrices(monoid) = claim.kind {
            let mut list = ListWriter::start(out, format, monoid, [&title, &source], "")?;
            elements
                .iter()
                .try_for_each(|a| list.push(&Matrix { n: monoid.n, entries: a.clone() }))?;
            return Ok(list.finish()?);
        }
        let each =
            |show: fn(Kind, &[u64]) -> String| elements.iter().map(move |a| show(claim.kind, a));
        match format {
            Format::Gap => writeln!(
                out,
                "# {title}\n# {source}\ngens := [\n  {}\n];;",
                each(gap).join(",\n  ")
            ),
            Format::Latex => writeln!(
                out,
                "% {title}\n% {source}\n{{\\raggedright\n{}\n\\par}}",
                each(latex).join(",\n")
            ),
            Format::Pickle => {
                out.write_all(&elements.iter().map(|a| pickle(claim.kind, a)).concat())
            }
            _ => each(line).try_for_each(|line| writeln!(out, "{line}")),
        }?;
        Ok(out.flush()?)
    }
}

pub fn gap(kind: Kind, a: &[u64]) -> String {
    let name = match Sort::of(kind).0 {
        Sort::Transformation => "Transformation",
        Sort::PartialPermutation => "PartialPerm",
        Sort::Bipartition => "Bipartition",
        _ => return line(kind, a),
    };
    format!("{name}({})", line(kind, a))
}

/// A formula that may break after any comma.
fn latex(kind: Kind, a: &[u64]) -> String {
    let text = match kind {
        Kind::Bipartitions(_) => line(kind, a).replace('[', r"\{").replace(']', r"\}"),
        _ => line(kind, a),
    };
    format!("${}$", text.replace(',', r",\allowbreak "))
}

fn pickle(kind: Kind, a: &[u64]) -> Vec<u8> {
    let domain = (1..).zip(a.iter().copied()).filter(|&(_, image)| image != 0);
    let (tag, lists): (_, Vec<Vec<u64>>) = match Sort::of(kind).0 {
        Sort::Permutation => return tagged_word("PERM", &cycles(a)),
        Sort::PartialPermutation => {
            ("PPER", <[_; 2]>::from(domain.unzip::<u64, u64, _, _>()).into())
        }
        Sort::Bipartition => ("BIPA", vec![a.to_vec()]),
        _ => ("TRAN", vec![a.to_vec()]),
    };
    let mut bytes = Vec::from(tag);
    for list in lists {
        bytes.extend(tagged_length("MLIS", list.len()));
        bytes.extend(list.iter().flat_map(|point| tagged_word("INTG", &format!("{point:X}"))));
    }
    bytes
}
