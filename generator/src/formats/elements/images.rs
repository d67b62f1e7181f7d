//! One map or bipartition, from the way that a file spells it to the entries of a bundle.

use crate::formats::entry::{Entry, is_undefined, quoted};
use crate::formats::hints::Sort;
use crate::formats::limits::DEGREE;
use crate::formats::names::{BLOCK_NUMBERS, IDENTITY, SHOWN_IDENTITY};
use crate::formats::term::{Call, List, Shape, Term};
use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;
use matcert_certificates::semigroup::Element;
use std::collections::{HashMap, HashSet};

/// Images from 1, with 0 for none; or the block of each point of a bipartition.
pub struct Map {
    pub sort: Sort,
    pub entries: Element,
}

impl Map {
    fn new(sort: Sort, entries: Element) -> Result<Map> {
        let map = Map { sort, entries };
        ensure!(map.degree() <= DEGREE, "the degree passes the limit of {DEGREE}");
        let n = map.entries.len() as u64;
        if let Some(i) = map.entries.iter().position(|&image| image == 0 || image > n) {
            let why = "has no image among the points";
            ensure!(sort == Sort::PartialPermutation, "entry {} of {n} {why}", i + 1);
        }
        Ok(map)
    }

    /// A plain list of images that count from `first`, or of blocks.
    pub fn of_list(list: List, sort: Sort, first: i64) -> Result<Map> {
        Map::new(
            sort,
            if sort == Sort::Bipartition { from_blocks(list)? } else { images(list, first)? },
        )
    }

    /// Cycles, whose points count from `first`. With chains they are a partial permutation.
    pub fn of_components(components: &[List], is_partial: bool, first: i64) -> Result<Map> {
        let mut pairs = Vec::new();
        let mut seen = HashSet::new();
        for component in components {
            let points = images(*component, first)?;
            ensure!(points.iter().all(|&point| seen.insert(point)), "a point is repeated");
            let is_cycle = component.shape == Shape::Round;
            ensure!(is_cycle || is_partial, "only a partial permutation has chains");
            ensure!(
                !is_partial || points.len() > usize::from(!is_cycle),
                "a chain or a cycle has too few points"
            );
            let closed = points.iter().chain(points.first().filter(|_| is_cycle));
            pairs.extend(closed.copied().tuple_windows::<(u64, u64)>());
        }
        match joined(pairs.into_iter())? {
            moved if is_partial => Map::new(Sort::PartialPermutation, moved),
            moved => Map::new(Sort::Permutation, completed(moved)),
        }
    }

    pub fn of_call(call: &Call) -> Result<Map> {
        let arguments = call.arguments.to_vec();
        let degree =
            |n: Term| n.natural().filter(|&n| n <= DEGREE as u64).context("expected a degree");
        let (sort, entries) = match (call.name.trim_end_matches("NC"), &arguments[..]) {
            (IDENTITY, []) => (Sort::Transformation, Vec::new()),
            (IDENTITY, &[n]) => (Sort::Transformation, (1..=degree(n)?).collect()),
            ("Transformation", &[all]) => (Sort::Transformation, images(list(all)?, 1)?),
            ("Transformation", &[from, to]) => {
                (Sort::Transformation, completed(pairs(from, to, 1)?))
            }
            ("Transf", &[all]) => (Sort::Transformation, images(list(all)?, 0)?),
            ("PermList", &[all]) => (Sort::Permutation, images(list(all)?, 1)?),
            ("Perm", &[all]) => (Sort::Permutation, images(list(all)?, 0)?),
            ("Permutation", &[Term::List(run)]) if run.shape == Shape::Run => {
                return Map::of_components(
                    &run.iter().filter_map(Term::list).collect_vec(),
                    false,
                    1,
                );
            }
            // Sage counts from 1 and sympy from 0, and the images show which.
            ("Permutation", &[Term::List(all)]) => {
                let first = all.iter().all(|image| image.natural() != Some(0));
                (Sort::Permutation, images(all, first.into())?)
            }
            (SHOWN_IDENTITY, &[points]) => (Sort::PartialPermutation, pairs(points, points, 1)?),
            ("EmptyPartialPerm", []) => (Sort::PartialPermutation, Vec::new()),
            ("PartialPerm", &[all]) => (Sort::PartialPermutation, images(list(all)?, 1)?),
            ("PPerm", &[all]) => (Sort::PartialPermutation, images(list(all)?, 0)?),
            ("PartialPerm", &[from, to]) => (Sort::PartialPermutation, pairs(from, to, 1)?),
            ("PPerm", &[from, to, n]) => {
                let (mut entries, n) = (pairs(from, to, 0)?, degree(n)? as usize);
                ensure!(entries.len() <= n, "a point passes the degree {n}");
                entries.resize(n, 0);
                (Sort::PartialPermutation, entries)
            }
            ("Bipartition", &[Term::List(blocks)]) if blocks.is_empty() || !blocks.is_flat() => {
                (Sort::Bipartition, from_blocks(blocks)?)
            }
            // libsemigroups takes the numbers of the blocks too.
            ("Bipartition" | BLOCK_NUMBERS, &[all]) => {
                let blocks: Option<Element> = list(all)?.iter().map(Term::natural).collect();
                let blocks = blocks.context("expected the number of a block")?;
                ensure!(blocks.len().is_multiple_of(2), "the points are odd in number");
                (Sort::Bipartition, renumbered(&blocks))
            }
            _ => bail!("{} is not read with these arguments", call.name),
        };
        Map::new(sort, entries)
    }

    pub fn degree(&self) -> usize {
        match self.sort {
            Sort::Bipartition => self.entries.len() / 2,
            _ => self
                .entries
                .iter()
                .map(|&image| image as usize)
                .fold(self.entries.len(), usize::max),
        }
    }

    /// Makes it an element of this sort and degree, by adding or removing points that it leaves alone.
    pub fn fit(&mut self, sort: Sort, n: usize) -> Result<()> {
        let (own, degree) = (self.sort.name(), self.degree());
        let agrees = self.sort == sort || self.sort.is_total() && sort.is_total();
        let is_unit = self.sort == Sort::Permutation && sort.is_map();
        let advice =
            if is_unit { "; write Group(...) around permutations of all the points" } else { "" };
        ensure!(agrees, "it is a {own}, but the kind is {}{advice}", sort.name());
        if sort == Sort::Bipartition {
            ensure!(degree == n, "its degree is {degree}, not {n}");
            return Ok(());
        }
        let may_merge = self.sort == Sort::Transformation && sort == Sort::Transformation;
        ensure!(may_merge || self.is_injective(), "two points have one image");
        let idle = |i: usize| if sort.is_total() { i as u64 + 1 } else { 0 };
        let fits =
            |(i, &image): (usize, &u64)| if i < n { image <= n as u64 } else { image == idle(i) };
        ensure!(self.entries.iter().enumerate().all(fits), "its degree is {degree}, not {n}");
        self.entries = (0..n).map(|i| self.entries.get(i).copied().unwrap_or(idle(i))).collect();
        self.sort = sort;
        Ok(())
    }

    /// Makes a permutation a unit among the elements of this sort and degree.
    pub fn fit_unit(&mut self, sort: Sort, n: usize) -> Result<()> {
        if !sort.is_map() {
            return self.fit(sort, n);
        }
        self.fit(Sort::Permutation, n)?;
        if sort == Sort::Bipartition {
            self.entries = (1..=n as u64).chain(self.inverse()?.entries).collect();
        }
        self.sort = sort;
        Ok(())
    }

    pub fn is_injective(&self) -> bool {
        let mut is_image = vec![false; self.degree() + 1];
        let mut images = self.entries.iter().filter(|&&image| image != 0);
        images.all(|&image| !std::mem::replace(&mut is_image[image as usize], true))
    }

    pub fn inverse(&self) -> Result<Map> {
        let n = self.degree();
        let entries = match self.sort {
            Sort::Transformation => bail!("a transformation has no inverse that is read"),
            Sort::Bipartition => renumbered(&[&self.entries[n..], &self.entries[..n]].concat()),
            _ => {
                let pairs = self.entries.iter().copied().zip(1..).filter(|&(image, _)| image != 0);
                joined(pairs)?.into_iter().pad_using(n, |_| 0).collect()
            }
        };
        Ok(Map { sort: self.sort, entries })
    }

    /// GAP's identity for some fitted maps. That of partial permutations has only their points.
    pub fn identity(maps: &[Map]) -> Map {
        let (sort, n) = (maps[0].sort, maps[0].degree() as u64);
        let mut entries = (1..=n).cycle().take(maps[0].entries.len()).collect_vec();
        if sort == Sort::PartialPermutation {
            entries.fill(0);
            let pairs = maps.iter().flat_map(|map| map.entries.iter().copied().zip(1..));
            let points = pairs.filter(|&(image, _)| image != 0).flat_map(<[u64; 2]>::from);
            points.for_each(|point| entries[point as usize - 1] = point);
        }
        Map { sort, entries }
    }
}

fn list(term: Term<'_>) -> Result<List<'_>> {
    term.list().context("expected a list")
}

/// A point, or nothing where there is no image.
pub fn point(term: Term) -> Result<Option<i64>> {
    match term {
        Term::Entry(Entry::Number(x) | Entry::Pointed(x)) => {
            Ok(Some(x.min(i64::MAX as u64) as i64))
        }
        Term::Entry(Entry::Negative(x)) => Ok(Some(-(x.min(i64::MAX as u64) as i64))),
        Term::Word(word) if is_undefined(word) => Ok(None),
        Term::Word(word) => bail!("{} is not a point, or a name that has a value", quoted(word)),
        Term::Entry(entry) => bail!("`{entry}` is not a point"),
        _ => bail!("a list stands among points"),
    }
}

/// Points from 1, with 0 for one that is undefined, as is the number before the first.
fn images(list: List, first: i64) -> Result<Element> {
    let image = |term| match point(term)? {
        None => Ok(0),
        Some(x) if (first - 1..first + DEGREE as i64).contains(&x) => Ok((x + 1 - first) as u64),
        Some(x) if x > 0 => bail!("the point {x} passes the limit of {DEGREE} on the degree"),
        Some(x) => bail!("{x} is not a point"),
    };
    list.iter().map(image).collect()
}

/// The partial map that takes each point of one list to that of another.
fn pairs(from: Term, to: Term, first: i64) -> Result<Element> {
    let (from, to) = (images(list(from)?, first)?, images(list(to)?, first)?);
    ensure!(from.len() == to.len(), "the domain and the image differ in length");
    joined(from.into_iter().zip(to))
}

fn joined(pairs: impl Iterator<Item = (u64, u64)>) -> Result<Element> {
    let mut entries = Vec::new();
    for (from, to) in pairs {
        ensure!(from != 0 && to != 0, "a point comes before the first");
        entries.resize(entries.len().max(from as usize), 0);
        ensure!(std::mem::replace(&mut entries[from as usize - 1], to) == 0, "a point is repeated");
    }
    Ok(entries)
}

/// The map that also fixes each point that has no image.
fn completed(mut moved: Element) -> Element {
    moved.resize(moved.iter().fold(moved.len(), |n, &image| n.max(image as usize)), 0);
    moved
        .into_iter()
        .zip(1..)
        .map(|(image, point)| if image == 0 { point } else { image })
        .collect()
}

fn from_blocks(blocks: List) -> Result<Element> {
    let blocks: Vec<List> =
        blocks.members().iter().map(list).try_collect().context("expected blocks")?;
    let count: usize = blocks.iter().map(|block| block.len()).sum();
    ensure!(count <= 2 * DEGREE, "the degree passes the limit of {DEGREE}");
    let (n, mut entries) = (count.div_ceil(2), vec![0; count.next_multiple_of(2)]);
    for (block, number) in blocks.iter().zip(1..) {
        for term in block.iter() {
            let point = point(term)?.context("a block holds something else than points")?;
            let size = point.unsigned_abs() as usize;
            ensure!((1..=n).contains(&size), "{point} is none of the points from ±1 to ±{n}");
            let entry = &mut entries[size - 1 + if point < 0 { n } else { 0 }];
            ensure!(std::mem::replace(entry, number) == 0, "the point {point} is repeated");
        }
    }
    ensure!(count == 2 * n, "one of the points from ±1 to ±{n} is in no block");
    Ok(renumbered(&entries))
}

fn renumbered(blocks: &[u64]) -> Element {
    let numbers: HashMap<_, _> = blocks.iter().unique().zip(1..).collect();
    blocks.iter().map(|block| numbers[block]).collect()
}
