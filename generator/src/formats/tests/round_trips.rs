use super::{full, max_plus, min_plus, zmod};
use crate::formats::{Format, Heading, ListWriter, read_bytes};
use clap::ValueEnum;
use matcert_certificates::{INFINITE, Matrix, Monoid};

fn written(format: Format, monoid: Monoid, matrices: &[Matrix]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let heading = Heading { monoid, rank: matrices.len() as u64, bundle: "0123" };
    let mut list = ListWriter::new(&mut bytes, format, &heading).unwrap();
    matrices.iter().for_each(|matrix| list.push(matrix).unwrap());
    list.finish().unwrap();
    bytes
}

fn monoids() -> impl Iterator<Item = (Monoid, Vec<u64>)> {
    let semirings = [
        (full(1), vec![0, 1]),
        (max_plus(0), vec![0, INFINITE]),
        (max_plus(1000), vec![0, 1, 10, 100, 1000, INFINITE]),
        (min_plus(None), vec![0, 11, INFINITE - 2, INFINITE]),
        (zmod(1), vec![0]),
        (zmod(u64::MAX), vec![0, 1, 101, u64::MAX - 1]),
    ];
    let sized = |(monoid, entries): (Monoid, Vec<u64>)| {
        [1, 2, 3, 8, 17].map(|n| (Monoid { n, ..monoid }, entries.clone()))
    };
    semirings.into_iter().flat_map(sized)
}

#[test]
fn every_format_that_is_written_is_read_back() {
    let mut random = fastrand::Rng::with_seed(1);
    for (monoid, entries) in monoids() {
        for &format in Format::value_variants().iter().filter(|f| f.admit(&monoid).is_ok()) {
            for count in 1..4 {
                let mut matrix =
                    |_| Matrix::from_fn(monoid.n, |_, _| *random.choice(&entries).unwrap());
                let matrices: Vec<_> = (0..count).map(&mut matrix).collect();
                let found = read_bytes(&written(format, monoid, &matrices), Some(&monoid));
                let found = found.unwrap_or_else(|error| panic!("{format:?}, {monoid}: {error:#}"));
                assert_eq!(found, matrices, "{format:?}, {monoid}");
            }
        }
    }
}

#[test]
fn a_damaged_file_gives_an_error_or_matrices_of_the_semiring() {
    let mut random = fastrand::Rng::with_seed(2);
    for monoid in [full(2), max_plus(3), zmod(5)] {
        let matrices = [Matrix { n: 2, entries: vec![1, 0, 1, 1] }];
        for &format in Format::value_variants().iter().filter(|f| f.admit(&monoid).is_ok()) {
            let file = written(format, monoid, &matrices);
            for _ in 0..500 {
                let mut damaged = file.clone();
                damaged[random.usize(..file.len())] = *random.choice(&file).unwrap();
                damaged.remove(random.usize(..file.len()));
                let greatest = monoid.threshold.or(monoid.modulus.map(|m| m - 1)).unwrap_or(1);
                for matrix in read_bytes(&damaged, Some(&monoid)).unwrap_or_default() {
                    assert_eq!((matrix.n, matrix.entries.len()), (2, 4));
                    assert!(matrix.entries.iter().all(|&entry| entry <= greatest));
                }
            }
        }
    }
}
