//! What a user's file may hold. `docs/files.md` states each limit.

use anyhow::{Result, ensure};

/// Bytes in a file, before unpacking and after. The largest published one unpacks to 157 MB.
pub const BYTES: u64 = 512 << 20;
/// Matrices in a file, or items in one list. The largest published one has under half a million.
pub const MATRICES: usize = 2_000_000;
/// Entries in a file, where a list that is named or referred back to counts each time.
pub const ENTRIES: usize = 128_000_000;
/// Entries in the elements of a semigroup, which are all held at once, each at the full degree.
pub const HELD_ENTRIES: usize = 1 << 25;
/// Memory for the terms of a text, or of one object of a pickle.
pub const MEMORY_MIB: usize = 400;
/// Rows in a matrix, and entries in its row.
pub const DIMENSION: usize = 1024;
/// The checker's limit on the degree of a map.
pub const DEGREE: usize = 4096;
/// Cells in a line, or members of a range: the points of a bipartition of the greatest degree.
pub const ROW: usize = 2 * DEGREE;
/// Brackets, or lists of a pickle, inside one another.
const NESTING: usize = 16;

pub fn within(count: usize, limit: usize, what: &str) -> Result<()> {
    ensure!(count <= limit, "the file passes the limit of {limit} {what}");
    Ok(())
}

pub fn nesting(depth: usize) -> Result<()> {
    ensure!(depth <= NESTING, "lists are nested past the limit of {NESTING}");
    Ok(())
}
