//! Other tools' files, in and out.
//!
//! A file is read in three steps: [`input`] gives its bytes, [`text`] or [`pickle`] turns
//! those into [`term`]s, and [`matrices`] or [`elements`] gives the terms their meaning.

mod bmat8;
mod calls;
pub mod elements;
mod entry;
pub mod escape;
mod file;
mod hints;
mod input;
mod letters;
mod limits;
mod matrices;
mod names;
mod notes;
mod pickle;
mod semiring;
mod term;
#[cfg(test)]
mod tests;
mod text;
mod write;

pub use entry::{SPREADSHEET_ERRORS, is_digits};
pub use input::source_name;
pub use write::{Format, Heading, ListWriter};

use anyhow::{Context, Result, anyhow, ensure};
use hints::Hints;
use input::Input;
use matcert_certificates::{Family, INFINITE, Matrix, Monoid};
use matrices::{Collector, Stated};
use pickle::Pickle;
use semiring::Semiring;
use serde_json::{Value, json};
use std::path::Path;
use term::Arena;

type Visitor<'a> = &'a mut dyn FnMut(Matrix) -> Result<()>;

/// The text of a user's file, unpacked and decoded, with `\n` for each line end.
pub fn read_text(path: &Path) -> Result<String> {
    Input::open(path).and_then(Input::text).with_context(|| cannot_read(path))
}

/// Streams the matrices of a file, which have the monoid's dimension and semiring.
///
/// A fault late in the file is found only after the matrices before it have been visited.
pub fn for_each_matrix(path: &Path, monoid: &Monoid, visit: Visitor) -> Result<()> {
    stream(Input::open(path), path, monoid, Some(monoid.n), visit)
}

/// The matrices of a file, at least one, and their monoid. The file gives what the command leaves
/// open: the dimension, and any threshold or modulus that it states.
pub fn read_matrices(
    path: &Path,
    family: Family,
    n: Option<usize>,
    threshold: Option<u64>,
    modulus: Option<u64>,
) -> Result<(Monoid, Vec<Matrix>)> {
    let given = Monoid { family, n: 1, threshold, modulus };
    file::read(Input::open(path), path, Hints::of(&given, n), |input, file| {
        file.parse(input)?;
        let semiring = Stated::of(&file.values).semiring(&file.hints)?;
        ensure!(
            !matches!(semiring, Semiring::Field(_)),
            "only `rank` takes matrices over {semiring}"
        );
        let stated = Monoid { family, ..semiring.monoid(1) };
        crate::monoid::validate(&stated)?;
        if stated != given {
            file.notes.remark(&format!("it is read over {semiring}, as it states"));
        }
        let found = matrices::all(file, semiring, limits::DIMENSION)?;
        let (n, count) = (found[0].n, found.len());
        Ok(((Monoid { n, ..stated }, found), matrices::summary(count, n, semiring)))
    })
}

/// Reads bytes as [`for_each_matrix`] reads a file, or as boolean matrices if there is no monoid.
#[cfg(any(test, fuzzing))]
pub fn read_bytes(bytes: &[u8], monoid: Option<&Monoid>) -> Result<Vec<Matrix>> {
    let (n, mut matrices) = (monoid.map(|monoid| monoid.n), Vec::new());
    let monoid = monoid.copied().unwrap_or(Semiring::Boolean.monoid(1));
    let mut visit = |matrix| {
        matrices.push(matrix);
        Ok(())
    };
    stream(Input::new(bytes, None), Path::new("-"), &monoid, n, &mut visit).map(|()| matrices)
}

/// An entry as the `text` format spells it.
pub fn entry_text(monoid: &Monoid, entry: u64) -> String {
    match (monoid.family, entry) {
        (Family::MinPlus, INFINITE) => "inf".into(),
        (Family::MaxPlus, INFINITE) => "-inf".into(),
        _ => entry.to_string(),
    }
}

/// The rows of a matrix as the `json` format spells them.
pub fn json_rows(monoid: &Monoid, matrix: &Matrix) -> Value {
    let entry = |&x: &u64| if x == INFINITE { json!(entry_text(monoid, x)) } else { json!(x) };
    matrix.entries.chunks(matrix.n).map(|row| row.iter().map(entry).collect::<Value>()).collect()
}

fn stream(
    input: Result<Input>,
    path: &Path,
    monoid: &Monoid,
    n: Option<usize>,
    visit: Visitor,
) -> Result<()> {
    // The visitor's own error is no fault of the file.
    let mut stopped = None;
    let mut visit = |matrix| {
        stopped = visit(matrix).err();
        if stopped.is_some() { Err(anyhow!("stopped")) } else { Ok(()) }
    };
    let result = file::read(input, path, Hints::of(monoid, n), |input, file| {
        let mut collector =
            Collector::new(Semiring::of(monoid), &file.hints, limits::DIMENSION, &mut visit);
        // A pickle is read an object at a time, so that half a million matrices take no room.
        if pickle::is_pickle(&input.head) {
            let (mut pickle, mut arena) = (Pickle::new(input.bytes), Arena::default());
            while let Some(object) = pickle.object(&arena)? {
                collector.take(object, pickle::UNIT)?;
                arena = Arena::default();
            }
        } else {
            file.parse(input)?;
            collector.elements.confirm(Stated::default().semiring(&file.hints)?)?;
        }
        collector.finish(file).map(|summary| ((), summary))
    });
    stopped.map_or(result, Err)
}

fn cannot_read(path: &Path) -> String {
    format!("cannot read {}", source_name(path))
}
