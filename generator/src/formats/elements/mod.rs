//! Files of the elements of a semigroup: maps, bipartitions, matrices, or a multiplication table.

mod images;
mod maps;
mod notation;
mod write;

pub use super::hints::{Hints, Sort};
pub use write::{Measure, Set, admit, gap, json_element, json_fields, line};

use super::file::{self, File};
use super::input::Input;
use super::limits;
use super::matrices::{self, Stated};
use super::names::PERHAPS_MONOID;
use super::semiring::Semiring;
use super::term::Term;
use crate::representation::{Conversion, Field, Reduction, Table};
use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;
use matcert_certificates::semigroup::{Element, Kind};
use matcert_certificates::{INFINITE, Matrix};
use std::path::Path;

/// The checker's limit.
const MAX_DIMENSION: usize = 256;

/// The elements of a file as the checker takes them, and what they were in the file.
struct Reading {
    kind: Kind,
    elements: Vec<Element>,
    original: Original,
}

enum Original {
    Maps,
    /// With their dimension.
    Matrices(Semiring, usize, Option<Conversion>),
    Table(Table),
}

/// The elements of a file, at least one, and their kind.
pub fn read(path: &Path, hints: &Hints) -> Result<(Kind, Vec<Element>)> {
    read_with_subset(path, None, hints).map(|(kind, elements, _)| (kind, elements))
}

/// The same, and the elements of a second file, which must be of the same kind.
pub fn read_with_subset(
    path: &Path,
    subset: Option<&Path>,
    hints: &Hints,
) -> Result<(Kind, Vec<Element>, Option<Vec<Element>>)> {
    let whole = file::read(Input::open(path), path, *hints, of_semigroup)?;
    let (sort, n) = match whole.original {
        Original::Maps => Sort::of(whole.kind),
        Original::Matrices(semiring, n, _) => (semiring.sort(), n),
        Original::Table(_) => (Sort::Table, whole.elements.len()),
    };
    let mut hints = Hints { kind: Some(sort), dimension: Some(n as u64), ..*hints };
    if let Original::Matrices(semiring, ..) = whole.original {
        (hints.threshold, hints.modulus) = (semiring.threshold(), semiring.modulus());
    }
    let part = |path| {
        file::read(Input::open(path), path, hints, |input, file| of_subset(input, file, &whole))
    };
    let subset = subset.map(part).transpose()?;
    Ok((whole.kind, whole.elements, subset))
}

/// Reads bytes as [`read`] reads a file.
#[cfg(any(test, fuzzing))]
pub fn read_bytes(bytes: &[u8], hints: Hints) -> Result<(Kind, Vec<Element>)> {
    let reading = file::read(Input::new(bytes, None), Path::new("-"), hints, of_semigroup)?;
    Ok((reading.kind, reading.elements))
}

/// As in `3 transformations of degree 4`.
pub fn summary(kind: Kind, count: usize) -> String {
    match kind {
        Kind::Matrices(monoid) => matrices::summary(count, monoid.n, Semiring::of(&monoid)),
        _ if count == 1 => format!("1 {kind}").replace("s of", " of"),
        _ => format!("{count} {kind}"),
    }
}

fn of_semigroup(input: Input, file: &mut File) -> Result<(Reading, String)> {
    file.parse(input)?;
    let (hints, stated) = (file.hints, Stated::of(&file.values));
    if stated.has_map || hints.are_maps() || !hints.are_square() && !stated.has_matrix() {
        let (kind, elements) = maps::read(file)?;
        let summary = summary(kind, elements.len());
        return Ok((Reading { kind, elements, original: Original::Maps }, summary));
    }
    let semiring = stated.semiring(&hints)?;
    if hints.kind == Some(Sort::Table) {
        let found = matrices::all(file, semiring, limits::DEGREE - 1)?;
        let [table] = &found[..] else { bail!("it holds {} tables, and not one", found.len()) };
        let table = Table::new(table, hints.first_point)?;
        let (kind, elements) = table.regular();
        file.notes.remark(&table.to_string());
        let summary = format!("a multiplication table of order {}", elements.len());
        return Ok((Reading { kind, elements, original: Original::Table(table) }, summary));
    }
    let found = of_matrices(file, semiring)?;
    let (n, summary) = (found[0].n, matrices::summary(found.len(), found[0].n, semiring));
    let conversion = match semiring {
        Semiring::Field(order) => Some(Conversion::Blocks(Field::new(order)?)),
        Semiring::Integers => Some(Conversion::Residues(Reduction::new(&found)?)),
        Semiring::MinPlus(None) | Semiring::MaxPlus(None) => {
            bail!("tropical matrices need a threshold, which --threshold gives")
        }
        _ => None,
    };
    let monoid = conversion.as_ref().map_or(semiring.monoid(n), |conversion| conversion.monoid(n));
    crate::monoid::validate(&monoid)?;
    ensure!(
        monoid.n <= MAX_DIMENSION,
        "the dimension {} passes the limit of {MAX_DIMENSION}",
        monoid.n
    );
    limits::within(found.len() * monoid.n.pow(2), limits::HELD_ENTRIES, "entries")?;
    conversion.iter().for_each(|conversion| file.notes.remark(&conversion.remark(n)));
    let (kind, elements) = (Kind::Matrices(monoid), converted(found, &conversion)?);
    Ok((Reading { kind, elements, original: Original::Matrices(semiring, n, conversion) }, summary))
}

fn of_subset(input: Input, file: &mut File, whole: &Reading) -> Result<(Vec<Element>, String)> {
    file.parse(input)?;
    let elements = match &whole.original {
        Original::Maps => maps::read(file)?.1,
        Original::Matrices(semiring, _, conversion) => {
            converted(of_matrices(file, *semiring)?, conversion)?
        }
        Original::Table(table) => {
            let cells =
                file.values.iter().filter_map(|term| term.list()).flat_map(|row| row.iter());
            let numbers: Option<Vec<u64>> = cells.map(Term::natural).collect();
            let numbers = numbers
                .filter(|numbers| !numbers.is_empty())
                .context("expected a list of the table's elements")?;
            numbers.iter().unique().map(|&number| table.map(number)).try_collect()?
        }
    };
    let summary = summary(whole.kind, elements.len());
    Ok((elements, summary))
}

/// The matrices of a file, with the identity if it names a monoid.
fn of_matrices(file: &mut File, semiring: Semiring) -> Result<Vec<Matrix>> {
    ensure!(file.hints.first_point.is_none(), "matrices have no first point");
    ensure!(!file.names("Inverse"), "the inverses of matrices are not worked out: list them");
    ensure!(!file.names(PERHAPS_MONOID), maps::VAGUE);
    let mut found = matrices::all(file, semiring, limits::DIMENSION)?;
    if file.names("Monoid") {
        let [zero, one] = match semiring {
            Semiring::MinPlus(_) | Semiring::MaxPlus(_) => [INFINITE, 0],
            _ => [0, u64::from(semiring != Semiring::Zmod(1))],
        };
        file.notes.remark(maps::IDENTITY_ADDED);
        found.push(Matrix::from_fn(found[0].n, |i, j| if i == j { one } else { zero }));
    }
    Ok(found)
}

fn converted(matrices: Vec<Matrix>, conversion: &Option<Conversion>) -> Result<Vec<Element>> {
    let element = |matrix: Matrix| match conversion {
        Some(conversion) => conversion.element(&matrix),
        None => Ok(matrix.entries),
    };
    matrices.into_iter().map(element).collect()
}
