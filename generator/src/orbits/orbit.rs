//! The action of some generators on L-values, explored one height at a time.

use super::ambient::{Ambient, Green, MAX_CELLS, Value};
use super::terms::Term;
use crate::components::components;
use anyhow::{Result, ensure};
use matcert_certificates::semigroup::Element;
use rustc_hash::FxHashMap;

struct Node {
    example: Element,
    height: u128,
    /// Nothing until the node is explored. A component is named by one of its nodes.
    component: Option<usize>,
    /// Each generator that keeps the node in its component, and where it takes it.
    edges: Vec<(u32, u32)>,
}

pub struct Orbit<'a> {
    ambient: &'a Ambient,
    pub generators: Vec<Term>,
    positions: FxHashMap<Value, usize>,
    nodes: Vec<Node>,
}

/// For each node of a graph, the least node of its strong component.
pub fn strong_components(successors: &[Vec<u32>]) -> Vec<usize> {
    const BATCH: usize = 64;
    let longest = successors.iter().map(Vec::len).max().unwrap_or(0);
    let (nodes, batches) = (successors.len(), longest.div_ceil(BATCH) as u32);
    let labels = components(nodes, 0..nodes as u32, batches, |x, batch, targets| {
        targets.extend(successors[x as usize].chunks(BATCH).nth(batch as usize).unwrap_or(&[]));
    });
    let mut least = FxHashMap::default();
    labels.iter().enumerate().map(|(node, label)| *least.entry(label).or_insert(node)).collect()
}

impl<'a> Orbit<'a> {
    pub fn new(ambient: &'a Ambient, generators: Vec<Term>) -> Orbit<'a> {
        Orbit { ambient, generators, positions: FxHashMap::default(), nodes: Vec::new() }
    }

    /// The node of an element's L-value, if it has been met.
    pub fn find(&self, x: &[u64]) -> Option<usize> {
        self.positions.get(&self.ambient.value(Green::L, x)).copied()
    }

    /// The node of an element's L-value, which may be new.
    pub fn node(&mut self, x: &[u64]) -> Result<usize> {
        let next = self.nodes.len();
        let node = *self.positions.entry(self.ambient.value(Green::L, x)).or_insert(next);
        if node == next {
            let height = self.ambient.height(x);
            self.nodes.push(Node { example: x.to_vec(), height, component: None, edges: vec![] });
            self.ambient.hold(next, "L-values")?;
        }
        Ok(node)
    }

    pub fn height(&self, node: usize) -> u128 {
        self.nodes[node].height
    }

    pub fn edges(&self, node: usize) -> impl Iterator<Item = (usize, usize)> {
        self.nodes[node].edges.iter().map(|&(g, target)| (g as usize, target as usize))
    }

    /// The component of a node. All that the node reaches at its own height is explored.
    pub fn component(&mut self, start: usize) -> Result<usize> {
        if let Some(component) = self.nodes[start].component {
            return Ok(component);
        }
        let (mut fresh, mut places) = (vec![start], FxHashMap::from_iter([(start, 0)]));
        let mut successors: Vec<Vec<u32>> = Vec::new();
        while let Some(&node) = fresh.get(successors.len()) {
            let is_small = fresh.len() * self.generators.len() <= MAX_CELLS;
            ensure!(is_small, "the method of orbits passes its limit of {MAX_CELLS} edges");
            let mut targets = Vec::new();
            for g in 0..self.generators.len() {
                let x = self.ambient.times(&self.nodes[node].example, &self.generators[g].value);
                let target = self.node(&x)?;
                let Node { height, component, .. } = self.nodes[target];
                if height == self.nodes[start].height && component.is_none() {
                    targets.push(*places.entry(target).or_insert_with(|| {
                        fresh.push(target);
                        fresh.len() as u32 - 1
                    }));
                    self.nodes[node].edges.push((g as u32, target as u32));
                }
            }
            successors.push(targets);
        }
        let least = strong_components(&successors);
        for (place, &node) in fresh.iter().enumerate() {
            self.nodes[node].component = Some(fresh[least[place]]);
            let is_inside =
                |target: u32| least[places[&(target as usize)] as usize] == least[place];
            self.nodes[node].edges.retain(|&(_, target)| is_inside(target));
        }
        Ok(start)
    }

    /// The nodes of an explored node's component, from that node outwards. With each but the first
    /// comes the place of an earlier one, and a generator that leads from there.
    pub fn tree(&self, root: usize) -> (Vec<usize>, Vec<(usize, usize)>) {
        let (mut nodes, mut origins, mut next) = (vec![root], Vec::new(), 0);
        let mut seen = rustc_hash::FxHashSet::from_iter([root]);
        while let Some(&node) = nodes.get(next) {
            for (g, target) in self.edges(node).filter(|&(_, target)| seen.insert(target)) {
                nodes.push(target);
                origins.push((next, g));
            }
            next += 1;
        }
        (nodes, origins)
    }
}
