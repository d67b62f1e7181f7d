//! Every element of a semigroup, its two Cayley graphs, and its J-classes.

use super::{product::Multiplier, store::Store};
use crate::{bundle::progress, components::components};
use anyhow::{Result, ensure};
use itertools::Itertools;
use matcert_certificates::semigroup::{Element, Kind};
use std::cmp::Reverse;

/// The checker's limits: on elements, on elements times entries or generators, on the steps of
/// all products, and on generators.
pub const MAX_SIZE: usize = 1 << 25;
const MAX_CELLS: usize = 1 << 28;
const MAX_STEPS: u64 = 1 << 36;
pub const MAX_GENERATORS: usize = 1 << 12;
/// A list no longer than this is taken whole, since to thin it would cost a second enumeration.
pub const FEW: usize = 32;
/// The elements whose products are all worked out before any is looked up, so that the processor
/// can wait for many parts of the memory at once.
const BATCH: usize = 16;

pub struct Cayley {
    pub kind: Kind,
    pub store: Store,
    /// For each generator, its position among the given elements. They are the first elements.
    pub letters: Vec<u32>,
    /// x·g and g·x, each in the cell `x * letters.len() + g`.
    right: Vec<u32>,
    left: Vec<u32>,
    /// For each later element, the cell of `right` that first holds it.
    origins: Vec<u32>,
    /// A label of each element's J-class, which is greater on each class below it.
    pub j: Vec<u32>,
}

/// The most elements that may be listed with so many generators.
pub fn most_elements(kind: Kind, width: usize, generators: usize) -> usize {
    let cost = match kind {
        Kind::Matrices(monoid) => width * monoid.n,
        Kind::Bipartitions(_) => width * width,
        _ => width,
    };
    let affordable = MAX_STEPS / cost as u64 / generators.max(1) as u64;
    affordable.min(MAX_SIZE.min(MAX_CELLS / width.max(generators)) as u64) as usize
}

impl Cayley {
    pub fn new(kind: Kind, given: &[Element], max_size: usize) -> Result<Cayley> {
        let width = given[0].len();
        let most = |k: usize| most_elements(kind, width, k).min(max_size);
        let mut letters = (0..given.len() as u32).unique_by(|&i| &given[i as usize]).collect_vec();
        if letters.len() > FEW {
            letters = thinned(kind, given, letters, most)?;
        }
        let generators = letters.iter().map(|&i| given[i as usize].as_slice()).collect_vec();
        let (k, bar) = (letters.len(), progress::counter("enumerating"));
        let (mut store, mut products) = (Store::new(kind, width), Products::new(kind));
        generators.iter().try_for_each(|g| products.add(&mut store, g, most(k)))?;
        let mut right = Vec::new();
        while right.len() < store.len() * k {
            let first = right.len() / k;
            products.run(&mut store, first, &generators, most(k), &mut right)?;
            if first % 4096 < BATCH {
                bar.set_position(store.len() as u64);
            }
        }

        bar.set_position(store.len() as u64);
        bar.set_message("finding the J-classes of");
        let (mut left, mut origins) = (Vec::with_capacity(right.len()), Vec::new());
        left.extend((0..k * k).map(|cell| right[cell % k * k + cell / k]));
        for (cell, &product) in right.iter().enumerate() {
            if product as usize == k + origins.len() {
                origins.push(cell as u32);
                let (x, h) = (cell / k, cell % k);
                (0..k).for_each(|g| left.push(right[left[x * k + g] as usize * k + h]));
            }
        }
        let j = components(store.len(), 0..k as u32, 2, |x, side, targets| {
            targets.extend(&[&right, &left][side as usize][x as usize * k..][..k]);
        });
        Ok(Cayley { kind, store, letters, right, left, origins, j })
    }

    /// The products of x with each generator, which stands on the right or else on the left.
    #[inline]
    pub fn products(&self, x: u32, on_right: bool) -> &[u32] {
        let (k, table) = (self.letters.len(), if on_right { &self.right } else { &self.left });
        &table[x as usize * k..][..k]
    }

    /// A shortest word for x in the generators, as positions among the given elements.
    pub fn word(&self, x: u32) -> Vec<u32> {
        let (k, mut x, mut word) = (self.letters.len(), x as usize, Vec::new());
        while x >= k {
            let cell = self.origins[x - k] as usize;
            word.push(self.letters[cell % k]);
            x = cell / k;
        }
        word.push(self.letters[x]);
        word.reverse();
        word
    }

    pub fn identity(&self) -> Option<u32> {
        let fixes = |e, side| self.products(e, side).iter().zip(0..).all(|(&eg, g)| eg == g);
        (0..self.store.len() as u32).find(|&e| fixes(e, true) && fixes(e, false))
    }
}

/// Multiplies stored elements by generators, and stores the products.
struct Products {
    multiplier: Multiplier,
    element: Element,
    packed: Vec<u64>,
}

impl Products {
    fn new(kind: Kind) -> Products {
        Products { multiplier: Multiplier::new(kind), element: Vec::new(), packed: Vec::new() }
    }

    fn add(&mut self, store: &mut Store, a: &[u64], most: usize) -> Result<()> {
        self.packed.clear();
        store.pack(a, &mut self.packed);
        store.insert(&self.packed, most, &mut Vec::new())
    }

    /// Takes a batch of elements, from the `first` on.
    fn run(
        &mut self,
        store: &mut Store,
        first: usize,
        generators: &[&[u64]],
        most: usize,
        positions: &mut Vec<u32>,
    ) -> Result<()> {
        self.packed.clear();
        for x in first..store.len().min(first + BATCH) {
            store.unpack(x as u32, &mut self.element);
            for g in generators {
                store.pack(self.multiplier.times(&self.element, g), &mut self.packed);
            }
        }
        store.insert(&self.packed, most, positions)
    }
}

/// Those of a long list that the ones before them do not generate, with the likeliest first.
fn thinned(
    kind: Kind,
    given: &[Element],
    mut letters: Vec<u32>,
    most: impl Fn(usize) -> usize,
) -> Result<Vec<u32>> {
    letters.sort_by_cached_key(|&i| Reverse(super::height::height(kind, &given[i as usize])));
    let (mut store, mut products) = (Store::new(kind, given[0].len()), Products::new(kind));
    let (mut kept, mut generators, mut positions) = (Vec::new(), Vec::new(), Vec::new());
    let bar = progress::counter("choosing generators among");
    for letter in letters {
        let (g, old) = (given[letter as usize].as_slice(), store.len());
        products.add(&mut store, g, most(kept.len()))?;
        if store.len() == old {
            continue;
        }
        kept.push(letter);
        generators.push(g);
        ensure!(
            kept.len() <= MAX_GENERATORS,
            "the generators pass the limit of {MAX_GENERATORS}: {old} elements were reached"
        );
        // The old elements have met every generator but the newest.
        for (mut first, end, used) in [(0, old, &[g][..]), (old, usize::MAX, &generators[..])] {
            while first < end.min(store.len()) {
                positions.clear();
                products.run(&mut store, first, used, most(kept.len()), &mut positions)?;
                first += positions.len() / used.len();
                bar.set_position(store.len() as u64);
            }
        }
    }
    Ok(kept)
}
