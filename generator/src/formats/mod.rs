//! Other tools' files, in and out.

mod bmat8;
mod collector;
mod entry;
pub mod escape;
mod input;
mod limits;
mod pickle;
mod semiring;
#[cfg(test)]
mod tests;
mod text;
mod write;

pub use input::source_name;
pub use write::{Format, Heading, ListWriter};

use anyhow::{Context, Result, anyhow};
use collector::Collector;
use input::Input;
use matcert_certificates::{Family, INFINITE, Matrix, Monoid};
use semiring::Semiring;
use serde_json::{Value, json};
use std::path::Path;

type Visitor<'a> = &'a mut dyn FnMut(Matrix) -> Result<()>;

/// The text of a user's file, unpacked and decoded, with `\n` for each line end.
pub fn read_text(path: &Path) -> Result<String> {
    Input::open(path).and_then(Input::text).with_context(|| cannot_read(path))
}

/// Streams the matrices of a file, which have the monoid's dimension and semiring.
///
/// A fault late in the file is found only after the matrices before it have been visited.
pub fn for_each_matrix(
    path: &Path,
    monoid: &Monoid,
    visit: &mut dyn FnMut(Matrix) -> Result<()>,
) -> Result<()> {
    read(Input::open(path), path, Semiring::of(monoid), Some(monoid.n), visit)
}

/// The matrices of a file: at least one.
pub fn read_matrices(path: &Path, monoid: &Monoid) -> Result<Vec<Matrix>> {
    gather(|visit| for_each_matrix(path, monoid, visit))
}

/// The boolean matrices of a file: at least one, and all of one dimension.
pub fn read_boolean(path: &Path, n: Option<usize>) -> Result<Vec<Matrix>> {
    gather(|visit| read(Input::open(path), path, Semiring::Boolean, n, visit))
}

/// Reads bytes as [`for_each_matrix`] reads a file, or as [`read_boolean`] does with no monoid.
#[cfg(any(test, fuzzing))]
pub fn read_bytes(bytes: &[u8], monoid: Option<&Monoid>) -> Result<Vec<Matrix>> {
    let (semiring, n) = (monoid.map_or(Semiring::Boolean, Semiring::of), monoid.map(|m| m.n));
    gather(|visit| read(Input::new(bytes, None), Path::new("-"), semiring, n, visit))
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

fn gather(stream: impl FnOnce(Visitor) -> Result<()>) -> Result<Vec<Matrix>> {
    let mut matrices = Vec::new();
    stream(&mut |matrix| {
        matrices.push(matrix);
        Ok(())
    })?;
    Ok(matrices)
}

fn read(
    input: Result<Input>,
    path: &Path,
    semiring: Semiring,
    n: Option<usize>,
    visit: Visitor,
) -> Result<()> {
    let mut collector = Collector::new(semiring, n, visit);
    let result = input.and_then(|input| {
        let name = input.name.clone();
        if pickle::is_pickle(&input.head) {
            pickle::read(input.bytes, &mut collector)?;
        } else {
            text::read(input.text()?, &mut collector)?;
        }
        collector.finish()?;
        collector.notes.iter().for_each(|what| input::note(name.as_deref(), what));
        Ok(())
    });
    // A row that was taken for a title may be the true cause of an error further down.
    let notes: String = collector.notes.iter().map(|note| format!(" ({note})")).collect();
    let result = result.map_err(|error| anyhow!("{error:#}{notes}").context(cannot_read(path)));
    collector.stopped.map_or(result, Err)
}

fn cannot_read(path: &Path) -> String {
    format!("cannot read {}", source_name(path))
}
