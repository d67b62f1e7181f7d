//! libsemigroups' `BMat8`: an 8×8 boolean matrix in 64 bits, which forgets any lesser dimension.

use super::entry::Entry;
use super::hints::{Hints, Sort};
use super::names::Function;
use super::term::{Arena, List, Term};
use anyhow::{Result, bail, ensure};
use matcert_certificates::Matrix;

pub const MAX_DIMENSION: usize = 8;

/// Entry (i, j) is bit 63 − 8i − j.
pub fn to_integer(matrix: &Matrix) -> u64 {
    let n = matrix.n;
    let bit = |(cell, &entry): (usize, &u64)| entry << (63 - 8 * (cell / n) - cell % n);
    matrix.entries.iter().enumerate().map(bit).sum()
}

pub fn integer(term: Term) -> Option<u64> {
    match term {
        Term::Entry(Entry::Number(bits) | Entry::Bits(bits)) => Some(bits),
        _ => None,
    }
}

/// Whether a number could be no entry or row, even with a slip in it.
fn is_evident(term: Term) -> bool {
    integer(term).is_some_and(|bits| {
        bits >= 10_000_000_000 && bits.to_string().bytes().any(|digit| digit > b'1')
    })
}

/// Whether a list is of integers, as one evident number shows.
pub fn is_list(list: List, hints: &Hints) -> bool {
    let may_be =
        hints.kind.map_or(!hints.are_square() && hints.n().is_some(), |sort| sort == Sort::Boolean);
    may_be && list.iter().any(is_evident)
}

/// The same of a table. One with a lone zero in each row is of integers too.
pub fn are_listed(rows: &[List], hints: &Hints) -> bool {
    let is_zero = |row: &List| row.len() == 1 && row.get(0).and_then(integer) == Some(0);
    let are_zero =
        hints.kind == Some(Sort::Boolean) && hints.n() > Some(1) && rows.iter().all(is_zero);
    are_zero || rows.iter().any(|&row| is_list(row, hints))
}

/// A matrix for each integer in a row. A small number beside others may be a count or a scalar.
pub fn each<'a>(row: List<'a>, arena: &'a Arena) -> Result<Vec<Term<'a>>> {
    let cells = row.iter().filter(|cell| !matches!(cell, Term::Word("")));
    let matrix = |cell: Term<'a>| {
        let is_fit =
            integer(cell).is_some_and(|bits| bits == 0 || row.len() == 1) || is_evident(cell);
        ensure!(is_fit, "something here is not a BMat8 integer, as the others are");
        arena.call((Function::BMat8, "BMat8"), row.place, &[cell])
    };
    cells.map(matrix).collect()
}

pub fn from_integer(bits: u64, n: usize) -> Result<Matrix> {
    let matrix = Matrix::from_fn(n, |i, j| bits >> (63 - 8 * i - j) & 1);
    ensure!(to_integer(&matrix) == bits, "the BMat8 {bits} has a one outside dimension {n}");
    Ok(matrix)
}

/// Puts back the zero lines that libsemigroups leaves out when it prints a matrix.
pub fn from_rows(rows: &Matrix, n: usize) -> Result<Matrix> {
    ensure!(rows.n <= MAX_DIMENSION, "a BMat8 has at most {MAX_DIMENSION} rows, not {}", rows.n);
    from_integer(to_integer(rows), n)
}

/// The dimension at which to read a `BMat8`.
pub fn dimension(given: Option<usize>) -> Result<usize> {
    match given {
        Some(n @ ..=MAX_DIMENSION) => Ok(n),
        Some(n) => bail!("a BMat8 has at most {MAX_DIMENSION} rows, but the dimension is {n}"),
        None => bail!("a BMat8 does not record its dimension: give it, or write the rows in full"),
    }
}
