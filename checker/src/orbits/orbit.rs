//! The L-values or the R-values of a semigroup, down to some height (lemma `components`).
//!
//! Each value is a *node*. A generator acts on L-values from the right, and on R-values from the
//! left.

use super::ambient::{Ambient, Green, Value};
use super::{MAX_CELLS, MAX_STEPS, Setting};
use crate::Result;
use crate::semigroup::components::components;
use matcert_certificates::semigroup::Element;
use std::collections::HashMap;

pub struct Orbit<'a> {
    ambient: &'a Ambient,
    green: Green,
    /// The least height of a node.
    pub floor: u128,
    /// The node of each value that has been met, or nothing if it is below the floor.
    nodes: HashMap<Value, Option<u32>>,
    /// For each node, a member of the semigroup that has its value.
    pub examples: Vec<Element>,
    /// The node of each generator.
    seeds: Vec<Option<u32>>,
    /// For each node, where each generator takes it.
    edges: Vec<Vec<Option<u32>>>,
    /// For each node, one chosen node of its component under all the generators.
    pub component: Vec<usize>,
}

impl<'a> Orbit<'a> {
    /// The values of all the members of the semigroup that are at least as high as the floor.
    pub fn new(setting: &'a Setting, green: Green, floor: u128) -> Result<Orbit<'a>> {
        let Setting { ambient, generators, .. } = setting;
        let mut orbit = Orbit {
            ambient,
            green,
            floor,
            nodes: HashMap::new(),
            examples: Vec::new(),
            seeds: Vec::new(),
            edges: Vec::new(),
            component: Vec::new(),
        };
        for g in generators {
            let node = orbit.meet(g.clone())?;
            orbit.seeds.push(node);
        }

        // Each generator acts on each node. The nodes grow in number meanwhile.
        while orbit.edges.len() < orbit.examples.len() {
            let products = orbit.examples.len() * generators.len();
            let steps = products as u128 * ambient.cost();
            limit!(products <= MAX_CELLS && steps <= MAX_STEPS, "an orbit has too many edges");
            let x = orbit.examples[orbit.edges.len()].clone();
            let mut targets = Vec::new();
            for g in generators {
                targets.push(orbit.meet(match green {
                    Green::L => ambient.product(&x, g),
                    Green::R => ambient.product(g, &x),
                })?);
            }
            orbit.edges.push(targets);
        }
        let all: Vec<usize> = (0..generators.len()).collect();
        orbit.component = orbit.components_under(&all);
        Ok(orbit)
    }

    /// The node of a member of the semigroup, which is added if its value is new and high enough.
    fn meet(&mut self, x: Element) -> Result<Option<u32>> {
        let value = self.ambient.value(self.green, &x);
        if let Some(&node) = self.nodes.get(&value) {
            return Ok(node);
        }
        let most = MAX_CELLS / x.len().max(value.len());
        limit!(self.nodes.len() < most, "an orbit passes the limit of {most} values");
        let mut node = None;
        if self.ambient.height(&x) >= self.floor {
            node = Some(self.examples.len() as u32);
            self.examples.push(x);
        }
        self.nodes.insert(value, node);
        Ok(node)
    }

    /// The node that has the value of an element, if there is one.
    pub fn node(&self, x: &[u64]) -> Option<usize> {
        let node = self.nodes.get(&self.ambient.value(self.green, x))?;
        node.map(|node| node as usize)
    }

    /// The node of a generator that is known to be as high as the floor.
    pub fn seed(&self, g: usize) -> usize {
        self.seeds[g].expect("the generator is not below the floor") as usize
    }

    /// Where a generator takes a node, unless that is below the floor.
    fn target(&self, node: usize, g: usize) -> Option<usize> {
        self.edges[node][g].map(|target| target as usize)
    }

    /// Where a generator takes a node, provided that this is in the node's own component. The
    /// components are those that the list gives.
    pub fn target_within(&self, component: &[usize], node: usize, g: usize) -> Option<usize> {
        self.target(node, g).filter(|&target| component[target] == component[node])
    }

    /// The same for the components under all the generators.
    pub fn target_in_own_component(&self, node: usize, g: usize) -> Option<usize> {
        self.target_within(&self.component, node, g)
    }

    /// For each node, one chosen node of its component under some of the generators.
    pub fn components_under(&self, generators: &[usize]) -> Vec<usize> {
        let edge = |node: usize, e: usize| self.target(node, generators[e]).unwrap_or(node);
        components(self.examples.len(), generators.len(), edge)
    }

    /// The active generators whose values are in the component of the value of g. A generator is
    /// *active* if it takes some node of its own value's component to a node of that component.
    pub fn active_beside(&self, g: usize) -> Vec<usize> {
        let nodes = component_of(&self.component, self.seed(g));
        let mut active = Vec::new();
        for (h, seed) in self.seeds.iter().enumerate() {
            let Some(seed) = *seed else { continue };
            let is_beside = self.component[seed as usize] == self.component[self.seed(g)];
            if is_beside
                && nodes.iter().any(|&node| self.target_in_own_component(node, h).is_some())
            {
                active.push(h);
            }
        }
        active
    }

    /// Whether each node is the value of a product of some of the generators.
    pub fn reached_by(&self, generators: &[usize]) -> Vec<bool> {
        let mut is_reached = vec![false; self.examples.len()];
        let mut pending: Vec<u32> = generators.iter().filter_map(|&g| self.seeds[g]).collect();
        while let Some(node) = pending.pop() {
            let node = node as usize;
            if !is_reached[node] {
                is_reached[node] = true;
                pending.extend(generators.iter().filter_map(|&g| self.edges[node][g]));
            }
        }
        is_reached
    }
}

/// The nodes that a list of components puts with this one.
pub fn component_of(component: &[usize], node: usize) -> Vec<usize> {
    (0..component.len()).filter(|&other| component[other] == component[node]).collect()
}
