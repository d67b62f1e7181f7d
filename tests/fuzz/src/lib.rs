//! The generator's readers, compiled from their own source: they are private to it, and the rest
//! of it would only slow the build.
#![allow(dead_code)]

#[path = "../../../generator/src/formats/mod.rs"]
pub mod formats;
#[path = "../../../generator/src/ledger"]
pub mod ledger {
    pub mod claims;
    mod number;
    mod records;
}
#[path = "../../../generator/src/monoid.rs"]
mod monoid;
#[path = "../../../generator/src/primes.rs"]
mod primes;
#[path = "../../../generator/src/representation/mod.rs"]
mod representation;

use clap::ValueEnum;
use flate2::{Compression, write::GzEncoder};
use formats::elements::{self, Hints, Sort};
use formats::{Format, Heading, ListWriter, read_bytes};
use matcert_certificates::semigroup::Kind;
use matcert_certificates::{Family, INFINITE, Matrix, Monoid};
use std::io::Write;

pub const FULL: Monoid = Monoid { family: Family::Full, n: 2, threshold: None, modulus: None };

const MONOIDS: [Option<Monoid>; 7] = [
    None,
    Some(FULL),
    Some(Monoid { n: 1, ..FULL }),
    Some(Monoid { n: 8, ..FULL }),
    Some(Monoid { family: Family::MaxPlus, threshold: Some(3), ..FULL }),
    Some(Monoid { family: Family::MinPlus, ..FULL }),
    Some(Monoid { family: Family::Zmod, modulus: Some(5), ..FULL }),
];

/// Reads a file as `matcert rank` does. What is read must come back from its JSON.
fn read_elements(file: &[u8]) {
    let sorts = [Sort::Transformation, Sort::PartialPermutation, Sort::Bipartition, Sort::Table];
    for kind in sorts.map(Some).into_iter().chain([None]) {
        let hints = Hints { kind, ..Hints::default() };
        let Ok((kind, found)) = elements::read_bytes(file, hints) else { continue };
        assert!(found.iter().all(|a| a.len() == found[0].len()));
        let (sort, degree) = Sort::of(kind);
        let mut hints = Hints { kind: Some(sort), dimension: Some(degree as u64), ..hints };
        match kind {
            Kind::Matrices(all) => (hints.threshold, hints.modulus) = (all.threshold, all.modulus),
            _ => hints.first_point = Some(1),
        }
        let json: serde_json::Value =
            found.iter().map(|a| elements::json_element(kind, a)).collect();
        assert_eq!(
            elements::read_bytes(json.to_string().as_bytes(), hints).unwrap(),
            (kind, found)
        );
    }
}

/// Reads a file for each semiring. What is read must lie in that semiring, be the same when the
/// file is gzipped, and come back from a format that is written.
pub fn read_matrices(file: &[u8]) {
    read_elements(file);
    for given in MONOIDS {
        let Ok(matrices) = read_bytes(file, given.as_ref()) else { continue };
        let monoid = given.unwrap_or(Monoid { n: matrices[0].n, ..FULL });
        let is_element = |&entry: &u64| match monoid.family {
            Family::MaxPlus => entry <= 3 || entry == INFINITE,
            Family::MinPlus => entry != INFINITE - 1,
            _ => entry < monoid.modulus.unwrap_or(2),
        };
        for Matrix { n, entries } in &matrices {
            assert!(*n == monoid.n && entries.len() == n * n && entries.iter().all(is_element));
        }
        if !file.starts_with(b"\x1f\x8b") {
            assert_eq!(read_bytes(&gzip(file), given.as_ref()).unwrap(), matrices);
        }
        let format = Format::value_variants()[file.len() % Format::value_variants().len()];
        if format.admit(&monoid).is_ok() {
            write_and_read(format, monoid, &matrices);
        }
    }
}

fn write_and_read(format: Format, monoid: Monoid, matrices: &[Matrix]) {
    // A BMat8 below 10^10, which no generator is, cannot be told from a row with a slip in it.
    let is_faint = |matrix: &Matrix| matrix.entries.iter().take(3 * matrix.n).all(|&x| x == 0);
    if format == Format::Bmat8 && matrices.iter().all(is_faint) {
        return;
    }
    let mut file = Vec::new();
    let heading = Heading { monoid, rank: 0, bundle: "" };
    let mut list = ListWriter::new(&mut file, format, &heading).unwrap();
    matrices.iter().for_each(|matrix| list.push(matrix).unwrap());
    list.finish().unwrap();
    assert_eq!(read_bytes(&file, Some(&monoid)).unwrap(), matrices);
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = GzEncoder::new(Vec::new(), Compression::none());
    packed.write_all(bytes).unwrap();
    packed.finish().unwrap()
}
