//! A list of distinct elements, in which the position of an element is quickly found.
//!
//! It is a hash table with linear probing. The standard library's would need a second copy of each
//! element, and there may be tens of millions.

use crate::Result;
use std::hash::{BuildHasher, RandomState};

/// Most slots stay free, so that every search soon meets one.
const SLOTS_PER_ELEMENT: usize = 4;

pub struct List {
    /// The number of entries of each element.
    width: usize,
    /// The number of elements, and the most that there may be.
    length: usize,
    room: usize,
    /// The entries of all the elements, one element after another.
    entries: Vec<u64>,
    /// Each slot holds the position of an element plus one, or 0 if it is free.
    slots: Vec<u32>,
    /// It is seeded afresh in each run, so that no bundle can choose elements that collide.
    hasher: RandomState,
}

/// How the search for an element ends.
enum Search {
    Listed { position: usize },
    Unlisted { free_slot: usize },
}

impl List {
    /// An empty list, with room for so many elements of `width` entries each.
    pub fn new(width: usize, room: usize) -> List {
        let slots = vec![0; SLOTS_PER_ELEMENT * room + 1];
        List { width, length: 0, room, entries: Vec::new(), slots, hasher: RandomState::new() }
    }

    pub fn len(&self) -> usize {
        self.length
    }

    /// The element at a position.
    pub fn get(&self, position: usize) -> &[u64] {
        let start = position * self.width;
        &self.entries[start..start + self.width]
    }

    /// The position of the element that has these entries, if there is one.
    pub fn position(&self, a: &[u64]) -> Option<usize> {
        match self.search(a) {
            Search::Listed { position } => Some(position),
            Search::Unlisted { .. } => None,
        }
    }

    /// The position of an element, which is put at the end of the list if it is new.
    pub fn insert(&mut self, a: &[u64]) -> Result<usize> {
        match self.search(a) {
            Search::Listed { position } => Ok(position),
            Search::Unlisted { free_slot } => {
                require!(self.length < self.room, "there are more elements than claimed");
                let position = self.length;
                self.entries.extend(a);
                self.slots[free_slot] = position as u32 + 1;
                self.length += 1;
                Ok(position)
            }
        }
    }

    /// Goes round the slots from the one that the hash picks, up to the element or a free slot.
    fn search(&self, a: &[u64]) -> Search {
        let mut slot = self.hasher.hash_one(a) as usize % self.slots.len();
        while self.slots[slot] != 0 {
            let position = self.slots[slot] as usize - 1;
            if self.get(position) == a {
                return Search::Listed { position };
            }
            slot = (slot + 1) % self.slots.len();
        }
        Search::Unlisted { free_slot: slot }
    }
}
