//! What a user's file may hold. `docs/files.md` states each limit.

/// Bytes in a file, before unpacking and after. The largest published one unpacks to 157 MB.
pub const BYTES: u64 = 512 << 20;
/// Matrices in a file. The largest published one has under half a million.
pub const MATRICES: usize = 2_000_000;
/// Entries in a file, where a row that a pickle refers back to counts each time.
pub const ENTRIES: usize = 128_000_000;
/// Rows in a matrix, and entries in a row.
pub const DIMENSION: usize = 1024;
/// Brackets, or lists of a pickle, inside one another.
pub const NESTING: usize = 16;
