//! The counted generators of one J-class, and how many elements it takes to replace them.

use super::Setting;
use super::ambient::Green;
use super::labels::Labels;
use super::orbit::{Orbit, component_of};
use super::program::Program;
use crate::Result;
use crate::bundle::Records;
use matcert_certificates::orbits::Bound;
use std::cell::OnceCell;
use std::collections::BTreeSet;

/// Generators are known by their indices.
pub struct Part<'a, 'b> {
    pub setting: &'a Setting,
    /// The values down to the part's own height.
    pub l_values: &'b Orbit<'a>,
    r_values: &'b OnceCell<Orbit<'a>>,
    /// Whether the J-class is regular. If it is not, the part has one member.
    is_active: bool,
    pub members: Vec<usize>,
    /// All the other generators.
    pub multipliers: Vec<usize>,
}

impl<'a, 'b> Part<'a, 'b> {
    /// The part that holds the counted generator g.
    pub fn new(
        setting: &'a Setting,
        l_values: &'b Orbit<'a>,
        r_values: &'b OnceCell<Orbit<'a>>,
        g: usize,
    ) -> Part<'a, 'b> {
        let mut members = l_values.active_beside(g);
        members.retain(|&member| member >= setting.free);
        let is_active = members.contains(&g);
        if !is_active {
            members = vec![g];
        }
        let multipliers = (0..setting.generators.len()).filter(|h| !members.contains(h)).collect();
        Part { setting, l_values, r_values, is_active, members, multipliers }
    }

    /// The values of one sort, down to the part's own height.
    pub fn values(&self, green: Green) -> Result<&'b Orbit<'a>> {
        match (green, self.r_values.get()) {
            (Green::L, _) => Ok(self.l_values),
            (Green::R, Some(orbit)) => Ok(orbit),
            (Green::R, None) => {
                let orbit = Orbit::new(self.setting, Green::R, self.l_values.floor)?;
                Ok(self.r_values.get_or_init(|| orbit))
            }
        }
    }

    /// Reads a proof that the part needs so many elements, and gives that number.
    pub fn bound(&self, records: &mut Records) -> Result<usize> {
        let bound: Bound = records.read()?;
        let suits_any_part = matches!(bound, Bound::Zero | Bound::Absent);
        require!(self.is_active || suits_any_part, "the generator is not in a regular class");
        match bound {
            Bound::Zero => Ok(0),
            Bound::Absent => {
                self.confirm_absence(records)?;
                Ok(1)
            }
            Bound::LSources => self.sources(Green::L, records),
            Bound::RSources => self.sources(Green::R, records),
            Bound::Cycle => self.cycle(records),
            Bound::Twisted { modulus, dimension, count } => {
                self.twisted(Labels::new(modulus, dimension, count)?, records)
            }
            // A later release of the crate of certificates may have more.
            _ => decline!("this checker does not know the bound {bound:?}"),
        }
    }

    /// Lemma `value-sources`: the number of sources that hold the value of a member.
    fn sources(&self, green: Green, records: &mut Records) -> Result<usize> {
        self.confirm_absence(records)?;
        let orbit = self.values(green)?;
        let under_multipliers = orbit.components_under(&self.multipliers);
        let mut sources = BTreeSet::new();
        for &g in &self.members {
            sources.insert(under_multipliers[orbit.seed(g)]);
        }
        for node in component_of(&orbit.component, orbit.seed(self.members[0])) {
            for &m in &self.multipliers {
                if let Some(target) = orbit.target_in_own_component(node, m)
                    && under_multipliers[target] != under_multipliers[node]
                {
                    sources.remove(&under_multipliers[target]);
                }
            }
        }
        Ok(sources.len())
    }

    /// Lemma `cycle`: one more than the number of L-values in the class.
    fn cycle(&self, records: &mut Records) -> Result<usize> {
        let Setting { ambient, given, generators, .. } = self.setting;
        let orbit = self.l_values;
        let nodes = component_of(&orbit.component, orbit.seed(self.members[0]));

        // Condition 1: a multiplier moves nothing within the component.
        for &node in &nodes {
            let x = &orbit.examples[node];
            for &m in &self.multipliers {
                if orbit.target_in_own_component(node, m).is_some() {
                    require!(ambient.product(x, &generators[m]) == *x, "a multiplier moves one");
                }
            }
        }

        // Condition 2: each member is a single edge.
        for &g in &self.members {
            let places = nodes
                .iter()
                .filter(|&&node| orbit.target_in_own_component(node, g).is_some())
                .count();
            require!(places <= 1, "a generator stays at {places} L-values");
        }

        // Condition 3: two loops do not commute. That is, a and c each keep the L-value of some
        // element b of the class, but b·a·c is not b·c·a.
        let words = Program::of_inputs(ambient, given);
        let b = words.read_value(records)?;
        let a = words.read_value(records)?;
        let c = words.read_value(records)?;
        let home = orbit.node(&b);
        require!(home.is_some_and(|node| nodes.contains(&node)), "a word is outside the component");
        let ba = ambient.product(&b, &a);
        let bc = ambient.product(&b, &c);
        let are_loops = orbit.node(&ba) == home && orbit.node(&bc) == home;
        require!(are_loops, "a word changes the L-value");
        require!(ambient.product(&ba, &c) != ambient.product(&bc, &a), "the two words commute");
        Ok(nodes.len() + 1)
    }
}
