//! Boolean matrices of dimension up to 10, and the walk over the trim ones.

use anyhow::{Result, bail};
use matcert_certificates::{Matrix, Monoid, Row, Shard, Split, Writer};
use std::{io::Write, path::Path};

/// Given a leaf in least form, the right factors that dispose of it; none if it is prime.
pub type Judge = dyn Fn(&[Row]) -> Result<Vec<Vec<Row>>> + Sync;

/// Where the factorisations come from.
#[derive(Clone, Copy)]
pub enum Strategy<'a> {
    /// The walk's own search, with cuts.
    Search,
    /// Another algorithm, which is asked at every leaf in least form.
    Ask(&'a Judge),
}

/// Writes one shard's records, and returns the number of generators that it adds to the rank.
pub fn write_shard(_: &Shard, _: Strategy, _: &mut Writer<impl Write>) -> Result<u64> {
    bail!("not supported yet")
}

/// The generators that no walk counts: the units, E and F, or their like.
pub fn constant_generators(_: &Monoid) -> Vec<Matrix> {
    Vec::new()
}

/// The depth at which a walk is divided, and the number of shards that suits it.
pub fn usual_split(_: &Monoid) -> Split {
    Split { depth: 0, shards: 1 }
}

/// Streams the minimal generating set that a checked bundle proves.
pub fn generators(
    _: &Path,
    _: &Monoid,
    _: Split,
    _: &mut dyn FnMut(&Matrix) -> Result<()>,
) -> Result<()> {
    bail!("not supported yet")
}
