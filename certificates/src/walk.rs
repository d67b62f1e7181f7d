//! The records of a walk over the trim boolean matrices.

use crate::Monoid;
use serde::{Deserialize, Serialize};
use std::fmt;

/// A row of a boolean matrix: bit j is the entry in column j.
pub type Row = u16;

/// How a walk is divided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Split {
    /// Each node with this many rows belongs to one shard.
    pub depth: usize,
    /// The number of shards.
    pub shards: u32,
}

/// One part of a walk, and the first record of the file that holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    /// The monoid.
    pub monoid: Monoid,
    /// How the walk is divided.
    pub split: Split,
    /// Which part this is, from 0.
    pub index: u32,
}

impl Shard {
    /// The name of this shard's file in a bundle.
    pub fn file_name(&self) -> String {
        format!("shard-{:05}.cert", self.index)
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Shard { monoid, split: Split { depth, shards }, index } = self;
        write!(out, "shard {index}/{shards} at depth {depth} of {monoid}")
    }
}

/// What a certificate says of a node. It never names the node, so it cannot leave one out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Step {
    /// Go on to the children.
    Descend,
    /// Sending column j to the j-th of these places gives a lesser list of rows.
    Skip(Vec<u8>),
    /// The node is a product whose right factor has these rows.
    Factor(Vec<Row>),
    /// The leaf is its own least form, and has no factorisation beyond those given.
    Prime,
}
