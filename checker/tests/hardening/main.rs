//! Damaged and hostile bundles, and the checker's interfaces. Nothing here needs the generator.

mod chunks;
mod command;
mod damage;
mod edges;
mod fixture;
mod manifest;
mod shards;
mod signature;
