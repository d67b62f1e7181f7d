//! Single matrices: what each is, and a word for it in the minimal generators.

mod generator;
mod kind;
mod word;

use crate::Result;
use crate::boolean::rows::MAX_N;
use crate::bundle::{Bundle, Records};
use crate::semiring::Algebra;
use crate::verdict::{Conclusion, Proved};
use matcert_certificates::explanation::{Explanation, ExplanationClaim, Kind};
use matcert_certificates::{Family, INFINITE, MatricesDigest, Matrix, Monoid};
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// The greatest dimension where no search is needed.
const MAX_N_WITHOUT_SEARCH: usize = 64;

const BOOLEAN: [&str; 6] =
    ["least-form", "cover", "prime", "full-lower", "straightening", "boolean-kinds"];
const REFLEXIVE: [&str; 4] = ["cover", "matchings", "indecomposables", "boolean-kinds"];
const TRIANGULAR: [&str; 2] = ["triangular", "boolean-kinds"];
const TROPICAL: [&str; 5] =
    ["truncation", "straightening", "tropical-words", "tropical-kinds", "tropical-family"];
const MODULAR: [&str; 3] = ["strong-test", "zmod", "modular-kinds"];

/// The dimensions in which a family's matrices can be explained, and the lemmas that this takes.
struct Scope {
    dimensions: RangeInclusive<usize>,
    lemmas: Vec<&'static str>,
}

/// A matrix whose kind and word have been confirmed.
struct Explained {
    matrix: Matrix,
    kind: Kind,
}

/// What the statement needs to know of all the matrices.
#[derive(Default)]
struct Tally {
    /// How many there are of each kind that occurs.
    kinds: BTreeMap<Kind, u64>,
    digest: MatricesDigest,
    last: Option<Explained>,
}

/// Checks the explanation of each matrix in the bundle.
pub fn check(bundle: &Bundle, claim: &ExplanationClaim) -> Result<Proved> {
    let algebra = Algebra::new(&claim.monoid)?;
    let Scope { dimensions, lemmas } = scope(&claim.monoid)?;
    let n = algebra.n;
    let least = dimensions.start();
    let most = dimensions.end();
    limit!(dimensions.contains(&n), "the dimension {n} passes the limits of {least} to {most}");
    require!(claim.matrices >= 1, "the claim is about no matrix");

    let tally = bundle.witness(|records| check_all(&algebra, claim.matrices, records))?;
    let conclusion = Conclusion::AboutMatrices { digest: tally.digest.hash() };
    Ok(Proved { conclusion, statement: statement(claim, &tally), lemmas })
}

fn scope(monoid: &Monoid) -> Result<Scope> {
    let scope = |dimensions, lemmas: &[&'static str]| Scope { dimensions, lemmas: lemmas.to_vec() };
    Ok(match monoid.family {
        Family::Full | Family::Hall => scope(1..=MAX_N, &BOOLEAN),
        Family::Total => scope(1..=MAX_N, &[BOOLEAN.as_slice(), &["total"]].concat()),
        Family::Reflexive => scope(1..=MAX_N, &REFLEXIVE),
        Family::Upper | Family::Lower => scope(1..=MAX_N_WITHOUT_SEARCH, &TRIANGULAR),
        Family::MinPlus | Family::MaxPlus => scope(2..=2, &TROPICAL),
        Family::Zmod => scope(1..=MAX_N_WITHOUT_SEARCH, &MODULAR),
        Family::Gossip => reject!("{monoid} has no explanations"),
    })
}

/// Checks so many explanations, one after another.
fn check_all(algebra: &Algebra, matrices: u64, records: &mut Records) -> Result<Tally> {
    let mut tally = Tally::default();
    for number in 1..=matrices {
        let explained =
            check_one(algebra, records).map_err(|why| why.at(format!("matrix {number}")))?;
        *tally.kinds.entry(explained.kind).or_insert(0) += 1;
        tally.digest.push(&explained.matrix);
        tally.last = Some(explained);
    }
    Ok(tally)
}

/// Confirms the kind of the next matrix, and its word if it is in the monoid.
fn check_one(algebra: &Algebra, records: &mut Records) -> Result<Explained> {
    let Explanation { matrix, kind: claimed, evidence, powers } = records.read()?;
    algebra.admit(&matrix)?;
    let kind = kind::derive(algebra, &matrix, &evidence)?;
    require!(kind == claimed, "it is said to be {}, but is {}", name(claimed), name(kind));
    if kind == Kind::Outside {
        require!(powers == 0, "a matrix outside the monoid has a word");
    } else {
        let value = word::evaluate(algebra, powers, records)?;
        require!(value == matrix, "the word does not multiply to the matrix");
    }
    Ok(Explained { matrix, kind })
}

/// What was confirmed, in words. A single small matrix is shown, and any others are counted.
fn statement(claim: &ExplanationClaim, tally: &Tally) -> String {
    let ExplanationClaim { monoid, matrices } = *claim;
    let kinds = if let Some(Explained { matrix, kind }) = &tally.last
        && matrices == 1
        && monoid.n <= MAX_N
    {
        format!("the matrix {} is {}", show(&monoid, matrix), name(*kind))
    } else {
        let mut counts = Vec::new();
        for (&kind, count) in &tally.kinds {
            counts.push(format!("{count} {}", name(kind)));
        }
        format!("the bundle's matrices are classified as {} ({matrices} in all)", counts.join(", "))
    };
    let words = if tally.kinds.keys().all(|&kind| kind == Kind::Outside) {
        ""
    } else if monoid.family == Family::Zmod {
        "; each word in units and the X_p equals its matrix"
    } else {
        "; each word equals its matrix, and each letter is in a least generating set"
    };
    format!("for {monoid}, {kinds}{words}")
}

/// What a statement calls a kind.
fn name(kind: Kind) -> &'static str {
    match kind {
        Kind::Unit => "invertible",
        Kind::Elementary => "elementary",
        Kind::Prime => "prime",
        Kind::Indecomposable => "indecomposable",
        Kind::Decomposable => "decomposable",
        Kind::Outside => "outside the monoid",
    }
}

/// As in `[0 3; inf 1]`.
fn show(monoid: &Monoid, a: &Matrix) -> String {
    let infinity = if monoid.family == Family::MaxPlus { "-inf" } else { "inf" };
    let show_entry = |&x: &u64| if x == INFINITE { infinity.to_string() } else { x.to_string() };
    let mut rows = Vec::new();
    for row in a.entries.chunks(a.n) {
        let entries: Vec<String> = row.iter().map(show_entry).collect();
        rows.push(entries.join(" "));
    }
    format!("[{}]", rows.join("; "))
}
