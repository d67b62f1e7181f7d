//! Ranks of the full, total, Hall and reflexive monoids, end to end.

mod closure;
mod forgeries;
mod picture;
mod proof;
mod ranks;
mod shards;
