//! A bundle of format 3, written record by record with every hash right.

use matcert_certificates::orbits::{Absence, Bound, OrbitsClaim, OrbitsManifest};
use matcert_certificates::semigroup::{Element, Kind, digest};
use matcert_certificates::{FileEntry, MANIFEST, WITNESS, Writer};
use serde::Serialize;
use std::{fs, path::Path};

#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
pub enum Record {
    Count(u32),
    /// A word, or the entries of a matrix.
    Numbers(Vec<u32>),
    Element(Element),
    Bound(Bound),
    Absence(Absence),
    Link(u32, Vec<u32>),
}

#[derive(Clone, Debug)]
pub struct Proof {
    pub claim: OrbitsClaim,
    pub given: Vec<Element>,
    pub subset: Vec<Element>,
    pub counted: Vec<Record>,
    /// Each is a program and then words.
    pub from_given: Vec<Record>,
    pub from_generators: Vec<Record>,
    pub parts: Vec<Record>,
}

pub fn numbers(list: &[u32]) -> Record {
    Record::Numbers(list.into())
}

impl Proof {
    /// The first `free` given elements are the subset, and the others are counted.
    pub fn new(
        kind: Kind,
        given: &[Element],
        free: usize,
        lower: usize,
        parts: Vec<Record>,
    ) -> Proof {
        let named = |list: &[Element]| (list.len(), digest(kind, list));
        let mut claim = OrbitsClaim::new(kind, named(given), [lower, given.len() - free]);
        claim.relative_to = (free > 0).then(|| named(&given[..free]));
        let letters = |count: usize, range: std::ops::Range<usize>| {
            let words = range.map(|letter| numbers(&[letter as u32]));
            [Record::Count(count as u32)].into_iter().chain(words).collect()
        };
        Proof {
            claim,
            given: given.into(),
            subset: given[..free].into(),
            counted: letters(given.len() - free, free..given.len()),
            from_given: letters(0, 0..free),
            from_generators: letters(0, 0..given.len()),
            parts,
        }
    }

    /// Claims that a word in the generators is the identity, and that it saves so many.
    pub fn monoid(mut self, identity: &[u32], saved: usize) -> Proof {
        self.claim.monoid_bounds = Some(self.claim.bounds.map(|bound| bound.saturating_sub(saved)));
        self.from_generators.push(numbers(identity));
        self
    }

    pub fn with(mut self, edit: impl FnOnce(&mut Proof)) -> Proof {
        edit(&mut self);
        self
    }

    pub fn write(&self, folder: &Path) {
        let mut file = Writer::new(fs::File::create(folder.join(WITNESS)).unwrap());
        self.given.iter().chain(&self.subset).for_each(|element| file.push(element).unwrap());
        let records = [&self.counted, &self.from_given, &self.from_generators, &self.parts];
        records.into_iter().flatten().for_each(|record| file.push(record).unwrap());
        let files = vec![FileEntry::new(WITNESS, file.finish().unwrap())];
        let manifest = OrbitsManifest::new(self.claim.clone(), files);
        fs::write(folder.join(MANIFEST), manifest.to_bytes()).unwrap();
    }
}
