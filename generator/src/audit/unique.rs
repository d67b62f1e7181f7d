//! The reflexive, triangular and gossip monoids, each of which has one minimal generating set.

use super::{Base, List, Survey};
use crate::arithmetic;
use anyhow::{Result, bail};
use rustc_hash::FxHashMap;

pub fn survey(list: &List, base: &Base) -> Result<Survey> {
    // In reverse, so that the first copy of a repeated member is the one that stays.
    let first: FxHashMap<_, _> = (0..list.len()).rev().map(|i| (list.packed(i), i)).collect();
    let identity = arithmetic::identity(&list.monoid);
    let (mut needed, mut missing) = (vec![false; list.len()], None);
    let streamed = base.generators(&mut |generator| {
        match first.get(list.pack(generator).as_slice()) {
            Some(&index) => needed[index] = true,
            None if *generator == identity => {}
            None => {
                missing = Some(generator.clone());
                // There may be a thousand million more, and an error is what ends the stream.
                bail!("a generator is missing");
            }
        }
        Ok(())
    });
    match missing {
        Some(generator) => Ok(Survey::Misses(generator)),
        None => streamed.and(Ok(Survey::Generates { spare: needed.iter().position(|is| !is) })),
    }
}
