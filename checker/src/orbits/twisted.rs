//! A lower bound by linear algebra (lemma `twisted`).

use super::MAX_CELLS;
use super::frame::Frame;
use super::labels::{Entries, Label, Labels};
use super::part::Part;
use crate::Result;
use crate::bundle::Records;
use std::collections::BTreeMap;

impl Part<'_, '_> {
    /// Reads a frame, a potential for each of its nodes and a weight for each member of the part.
    /// Gives the number of independent weightings, divided by their dimension and rounded up.
    pub fn twisted(&self, labels: Labels, records: &mut Records) -> Result<usize> {
        let frame = Frame::read(self, self.members[0], &self.l_values.component, labels, records)?;
        let mut potentials = BTreeMap::new();
        for &node in &frame.nodes {
            potentials.insert(node, labels.read_shift(records)?);
        }
        limit!(self.members.len() <= MAX_CELLS / labels.width(), "the weights are too large");
        let mut weights = BTreeMap::new();
        for &g in &self.members {
            weights.insert(g, labels.read_shift(records)?);
        }

        let zero = labels.zero_shift();
        let all: Vec<usize> = (0..self.setting.generators.len()).collect();
        for edge in frame.edges(&all) {
            let Label { linear, shift } = frame.label(edge)?;
            let weight = weights.get(&edge.generator).unwrap_or(&zero);
            let by_chain = labels.plus(&shift, &potentials[&edge.to]);
            let by_weight = labels.plus(&labels.times(&potentials[&edge.from], &linear), weight);
            require!(by_chain == by_weight, "the weights are not consistent");
        }
        confirm_echelon_form(labels, &weights)?;
        Ok(labels.count.div_ceil(labels.dimension))
    }
}

/// With the weights side by side, the first entry of each row that is not 0 must be 1, and must
/// come later than that of the row before.
fn confirm_echelon_form(labels: Labels, weights: &BTreeMap<usize, Entries>) -> Result<()> {
    let d = labels.dimension;
    let mut first_free_column = 0;
    for i in 0..labels.count {
        let mut row: Entries = Vec::new();
        for weight in weights.values() {
            row.extend(&weight[i * d..(i + 1) * d]);
        }
        let Some(leading) = row.iter().position(|&entry| entry != 0) else {
            reject!("weighting {i} is 0");
        };
        let is_in_form = row[leading] == 1 && leading >= first_free_column;
        require!(is_in_form, "weighting {i} is not in echelon form");
        first_free_column = leading + 1;
    }
    Ok(())
}
