//! A user's list of matrices, packed so that half a million take little room.

use crate::{formats, monoid::is_boolean};
use anyhow::Result;
use matcert_certificates::{Matrix, Monoid};
use std::path::Path;

pub struct List {
    pub monoid: Monoid,
    /// The bits that an entry takes.
    width: usize,
    words: Vec<u64>,
}

impl List {
    pub fn read(path: &Path, monoid: &Monoid) -> Result<List> {
        let width = if is_boolean(monoid.family) { 1 } else { 64 };
        let mut list = List { monoid: *monoid, width, words: Vec::new() };
        formats::for_each_matrix(path, monoid, &mut |matrix| {
            list.words.extend(list.pack(&matrix));
            Ok(())
        })?;
        Ok(list)
    }

    pub fn len(&self) -> usize {
        self.words.len() / self.stride()
    }

    /// A member, counted from 0.
    pub fn get(&self, index: usize) -> Matrix {
        let (words, n, width) = (self.packed(index), self.monoid.n, self.width);
        let entry = |bit: usize| words[bit / 64] >> (bit % 64) & u64::MAX >> (64 - width);
        Matrix { n, entries: (0..n * n).map(|cell| entry(cell * width)).collect() }
    }

    pub fn members(&self) -> impl Iterator<Item = Matrix> {
        (0..self.len()).map(|index| self.get(index))
    }

    pub fn packed(&self, index: usize) -> &[u64] {
        &self.words[index * self.stride()..][..self.stride()]
    }

    pub fn pack(&self, matrix: &Matrix) -> Vec<u64> {
        let word = |entries: &[u64]| {
            entries.iter().enumerate().fold(0, |word, (bit, entry)| word | entry << bit)
        };
        matrix.entries.chunks(64 / self.width).map(word).collect()
    }

    fn stride(&self) -> usize {
        (self.monoid.n.pow(2) * self.width).div_ceil(64)
    }
}
