//! Other tools' files, in and out.

pub mod escape;
mod input;
mod limits;

pub use input::source_name;

use anyhow::{Context, Result, ensure};
use input::Input;
use matcert_certificates::{Family, INFINITE, Matrix, Monoid};
use std::path::Path;

/// The text of a user's file, unpacked and decoded, with `\n` for each line end.
pub fn read_text(path: &Path) -> Result<String> {
    Input::open(path).and_then(Input::text).with_context(|| cannot_read(path))
}

/// Streams the matrices of a file, which have the monoid's dimension and semiring.
pub fn for_each_matrix(
    path: &Path,
    monoid: &Monoid,
    visit: &mut dyn FnMut(Matrix) -> Result<()>,
) -> Result<()> {
    let entry = |word: &str| if word.contains("inf") { Ok(INFINITE) } else { word.parse() };
    let entries = read_text(path)?.split_whitespace().map(entry).collect::<Result<Vec<_>, _>>()?;
    let n = monoid.n;
    ensure!(!entries.is_empty() && entries.len() % (n * n) == 0, "{}", cannot_read(path));
    entries.chunks(n * n).try_for_each(|entries| visit(Matrix { n, entries: entries.into() }))
}

/// The matrices of a file: at least one.
pub fn read_matrices(path: &Path, monoid: &Monoid) -> Result<Vec<Matrix>> {
    let mut matrices = Vec::new();
    for_each_matrix(path, monoid, &mut |matrix| Ok(matrices.push(matrix)))?;
    Ok(matrices)
}

/// The boolean matrices of a file: at least one, and all of one dimension.
pub fn read_boolean(path: &Path, n: Option<usize>) -> Result<Vec<Matrix>> {
    let width = |text: String| text.lines().next().unwrap_or("0").split_whitespace().count();
    let n = n.map_or_else(|| read_text(path).map(width), Ok)?;
    read_matrices(path, &Monoid { family: Family::Full, n, threshold: None, modulus: None })
}

/// An entry as the `text` format spells it.
pub fn entry_text(monoid: &Monoid, entry: u64) -> String {
    match (monoid.family, entry) {
        (Family::MinPlus, INFINITE) => "inf".into(),
        (Family::MaxPlus, INFINITE) => "-inf".into(),
        _ => entry.to_string(),
    }
}

fn cannot_read(path: &Path) -> String {
    format!("cannot read {}", source_name(path))
}
