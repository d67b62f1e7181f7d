//! Each form is read as it is meant, or else refused with the place and the cause.

mod beside;
mod bytes;
mod ordinary;
mod pickles;
mod round_trips;
mod text;

use super::{Collector, Hints, Input, Semiring, entry_text, file, read_bytes};
use itertools::Itertools;
use matcert_certificates::{Family, Monoid};

fn full(n: usize) -> Monoid {
    Monoid { family: Family::Full, n, threshold: None, modulus: None }
}

fn max_plus(threshold: impl Into<Option<u64>>) -> Monoid {
    Monoid { family: Family::MaxPlus, threshold: threshold.into(), ..full(2) }
}

fn min_plus(threshold: impl Into<Option<u64>>) -> Monoid {
    Monoid { family: Family::MinPlus, ..max_plus(threshold) }
}

fn zmod(modulus: u64) -> Monoid {
    Monoid { family: Family::Zmod, modulus: Some(modulus), ..full(2) }
}

/// Asserts the matrices of a file, written as in `1 0/0 1, 1 1/0 1`.
#[track_caller]
fn reads(file: impl AsRef<[u8]>, monoid: impl Into<Option<Monoid>>, expected: &str) {
    let (shown, monoid) = (String::from_utf8_lossy(file.as_ref()), monoid.into());
    let matrices = read_bytes(file.as_ref(), monoid.as_ref());
    let matrices = matrices.unwrap_or_else(|error| panic!("{shown:?}: {error:#}"));
    let row =
        |row: &[u64]| row.iter().map(|&x| entry_text(&monoid.unwrap_or(full(1)), x)).join(" ");
    let found = matrices.iter().map(|m| m.entries.chunks(m.n).map(row).join("/")).join(", ");
    assert_eq!(found, expected, "{shown:?}");
}

/// What the user is told of a text that is read.
fn notes(text: &str, monoid: Monoid) -> String {
    let (input, hints) = (Input::new(text.as_bytes(), None), Hints::of(&monoid, Some(monoid.n)));
    let notes = file::read(input, "-".as_ref(), hints, |input, file| {
        file.parse(input)?;
        let summary = Collector::new(Semiring::of(&monoid), &hints, monoid.n, &mut |_| Ok(()))
            .finish(file)?;
        Ok((file.notes.all().join("\n"), summary))
    });
    notes.unwrap()
}

#[track_caller]
fn refuses(file: impl AsRef<[u8]>, monoid: impl Into<Option<Monoid>>, reason: &str) {
    let shown = String::from_utf8_lossy(&file.as_ref()[..file.as_ref().len().min(200)]);
    match read_bytes(file.as_ref(), monoid.into().as_ref()) {
        Ok(matrices) => panic!("{shown:?} is read as {matrices:?}"),
        Err(error) => assert!(format!("{error:#}").contains(reason), "{shown:?}: {error:#}"),
    }
}
