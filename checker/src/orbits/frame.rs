//! A set that holds an R-class: a group, carried to each L-value of a component (lemma `chain`).

use super::chain::Chain;
use super::labels::{Label, Labels};
use super::orbit::{Orbit, component_of};
use super::part::Part;
use super::{MAX_CELLS, Setting};
use crate::Result;
use crate::bundle::Records;
use matcert_certificates::semigroup::Element;
use std::collections::BTreeMap;

/// The set is closed under a generator once `label` has accepted its edges.
pub struct Frame<'a> {
    setting: &'a Setting,
    orbit: &'a Orbit<'a>,
    component: &'a [usize],
    pub chain: Chain<'a>,
    /// The nodes, in the order in which the certificate gave them.
    pub nodes: Vec<usize>,
    transports: BTreeMap<usize, Transport>,
}

/// A right multiple of the base, and a multiplier that takes it back.
struct Transport {
    arrived: Element,
    backward: Element,
}

/// A generator takes one node of the component to another.
#[derive(Clone, Copy)]
pub struct Edge {
    pub from: usize,
    pub generator: usize,
    pub to: usize,
}

impl<'a> Frame<'a> {
    /// Reads a base, a chain, and a transport to each node that the list of components puts with
    /// the L-value of the generator g.
    pub fn read(
        part: &'a Part,
        g: usize,
        component: &'a [usize],
        labels: Labels,
        records: &mut Records,
    ) -> Result<Frame<'a>> {
        let (setting, orbit) = (part.setting, part.l_values);
        let ambient = &setting.ambient;
        let base = ambient.read(records)?;
        let chain = Chain::read(ambient, labels, base.clone(), records)?;

        let home = orbit.seed(g);
        let count = component_of(component, home).len();
        let most = MAX_CELLS / (ambient.width() + labels.width());
        limit!(count <= most, "a frame passes the limit of {most} values");
        chain.afford_sifting(count as u128 * setting.generators.len() as u128)?;
        let mut nodes = Vec::new();
        let mut transports = BTreeMap::new();
        for _ in 0..count {
            let arrived = ambient.product(&base, &ambient.read(records)?);
            let backward = ambient.read(records)?;
            require!(ambient.product(&arrived, &backward) == base, "a transport is not undone");
            let node = orbit.node(&arrived).filter(|&node| component[node] == component[home]);
            let Some(node) = node else {
                reject!("a transport leaves the component");
            };
            require!(!transports.contains_key(&node), "two transports reach one L-value");
            nodes.push(node);
            transports.insert(node, Transport { arrived, backward });
        }
        Ok(Frame { setting, orbit, component, chain, nodes, transports })
    }

    /// The edges of some generators inside the component.
    pub fn edges(&self, generators: &[usize]) -> impl Iterator<Item = Edge> {
        self.nodes.iter().flat_map(move |&from| {
            generators.iter().filter_map(move |&generator| {
                let to = self.orbit.target_within(self.component, from, generator)?;
                Some(Edge { from, generator, to })
            })
        })
    }

    /// The label of the member of the group that an edge stands for. There must be one.
    pub fn label(&self, edge: Edge) -> Result<Label> {
        let Setting { ambient, generators, .. } = self.setting;
        let x = ambient.product(&self.transports[&edge.from].arrived, &generators[edge.generator]);
        match self.chain.sift(ambient.product(&x, &self.transports[&edge.to].backward)) {
            Some(label) => Ok(label),
            None => reject!("a generator leads out of the frame"),
        }
    }

    /// Confirms that these generators never lead out of the set while they stay in the component.
    pub fn confirm_closed_under(&self, generators: &[usize]) -> Result<()> {
        for edge in self.edges(generators) {
            self.label(edge)?;
        }
        Ok(())
    }

    /// Whether the set holds an element.
    pub fn holds(&self, x: &[u64]) -> bool {
        let Some(transport) = self.orbit.node(x).and_then(|node| self.transports.get(&node)) else {
            return false;
        };
        self.chain.sift(self.setting.ambient.product(x, &transport.backward)).is_some()
    }
}
