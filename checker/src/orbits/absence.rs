//! That the members of a part are not products of its multipliers (lemma `absence`).

use super::ambient::Green;
use super::frame::Frame;
use super::labels::Labels;
use super::part::Part;
use super::program::Program;
use super::{MAX_CELLS, MAX_STEPS, Setting};
use crate::Result;
use crate::bundle::Records;
use matcert_certificates::orbits::Absence;
use matcert_certificates::semigroup::Element;

impl Part<'_, '_> {
    /// Reads a reason for each member, and then what those reasons need.
    pub fn confirm_absence(&self, records: &mut Records) -> Result<()> {
        let mut by_l_value = Vec::new();
        let mut by_r_value = Vec::new();
        let mut by_cover = Vec::new();
        for &g in &self.members {
            match records.read()? {
                Absence::LValue => by_l_value.push(g),
                Absence::RValue => by_r_value.push(g),
                Absence::Cover => by_cover.push(g),
                // A later release of the crate of certificates may have more.
                other => decline!("this checker does not know the reason {other:?}"),
            }
        }
        self.absent_by_value(Green::L, &by_l_value)?;
        self.absent_by_value(Green::R, &by_r_value)?;
        self.absent_by_cover(&by_cover, records)
    }

    /// No product of multipliers has the value of any of these members.
    fn absent_by_value(&self, green: Green, members: &[usize]) -> Result<()> {
        if members.is_empty() {
            return Ok(());
        }
        let orbit = self.values(green)?;
        let is_reached = orbit.reached_by(&self.multipliers);
        for &g in members {
            require!(!is_reached[orbit.seed(g)], "the others reach the value of a generator");
        }
        Ok(())
    }

    /// None of these members is in an R-class of the semigroup that the multipliers generate.
    fn absent_by_cover(&self, members: &[usize], records: &mut Records) -> Result<()> {
        if members.is_empty() {
            return Ok(());
        }
        let component = self.l_values.components_under(&self.multipliers);
        let cover = self.read_cover(&component, records)?;
        for &g in members {
            let frame = Frame::read(self, g, &component, Labels::NONE, records)?;
            require!(frame.holds(&self.setting.generators[g]), "the frame misses its generator");
            frame.confirm_closed_under(&self.multipliers)?;
            frame.chain.afford_sifting(members.len() as u128 * cover.len() as u128)?;
            require!(!cover.iter().any(|x| frame.holds(x)), "the cover holds a generator");
        }
        Ok(())
    }

    /// Reads elements whose R-classes hold each product of multipliers that is as high as the part.
    /// The R-classes, and the components that are given, are those under the multipliers.
    fn read_cover(&self, component: &[usize], records: &mut Records) -> Result<Vec<Element>> {
        let Setting { ambient, generators, .. } = self.setting;
        let multipliers: Vec<Element> =
            self.multipliers.iter().map(|&m| generators[m].clone()).collect();
        let program = Program::read(ambient, &multipliers, records)?;
        let count = records.read::<u32>()? as usize;
        let most = MAX_CELLS / ambient.width().max(multipliers.len());
        limit!(count <= most, "a cover passes the limit of {most} elements");
        let steps = count as u128 * multipliers.len() as u128 * ambient.cost();
        limit!(steps <= MAX_STEPS, "a cover passes the limit of {MAX_STEPS} steps");
        let mut cover = Vec::new();
        for _ in 0..count {
            cover.push(ambient.read(records)?);
        }

        // The identity comes first, so that the multipliers themselves are covered.
        for x in std::iter::once(&ambient.identity()).chain(&cover) {
            for m in &multipliers {
                let z = ambient.product(m, x);
                let Some(node) = self.l_values.node(&z) else { continue };
                let (index, word): (u32, Vec<u32>) = records.read()?;
                let Some(start) = cover.get(index as usize) else {
                    reject!("the cover has no element {index}");
                };
                require!(program.times_word(start, &word)? == z, "a word misses its product");
                let home = self.l_values.node(start);
                let can_return = home.is_some_and(|home| component[home] == component[node]);
                require!(can_return, "a word leaves its R-class");
            }
        }
        Ok(cover)
    }
}
