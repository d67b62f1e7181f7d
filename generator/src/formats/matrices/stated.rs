//! What a file says of its own elements, where the command leaves that open.

use crate::formats::entry::Entry;
use crate::formats::hints::{Hints, Sort};
use crate::formats::names::Function;
use crate::formats::semiring::Semiring;
use crate::formats::term::Term;
use anyhow::{Context, Result, bail, ensure};

#[derive(Default)]
pub struct Stated {
    /// The first ring that is named, widened to any larger field that is.
    named: Option<Semiring>,
    /// What an entry such as `true` or `inf` points to, or else the naming of the integers.
    suggested: Option<Semiring>,
    /// Whether a function makes a map.
    pub has_map: bool,
}

impl Stated {
    pub fn of(values: &[Term]) -> Stated {
        let mut stated = Stated::default();
        values.iter().for_each(|&term| stated.visit(term));
        stated
    }

    pub fn has_matrix(&self) -> bool {
        self.named.or(self.suggested).is_some()
    }

    fn visit(&mut self, term: Term) {
        match term {
            Term::Ring(Semiring::Integers) => {
                self.suggested = self.suggested.or(Some(Semiring::Integers))
            }
            Term::Ring(ring) => self.name(ring),
            Term::Entry(Entry::Residue { modulus, .. }) => self.name(Semiring::Zmod(modulus)),
            // A field that there is not is refused where its entry stands.
            Term::Entry(Entry::Power { order, .. }) => {
                self.name(Semiring::field(order).unwrap_or(Semiring::Zmod(order)))
            }
            Term::Entry(Entry::Truth(_)) => self.suggested = Some(Semiring::Boolean),
            Term::Entry(Entry::Infinity) => self.suggested = Some(Semiring::MinPlus(None)),
            Term::Entry(Entry::MinusInfinity) => self.suggested = Some(Semiring::MaxPlus(None)),
            Term::Call(call) if call.function == Function::BMat8 => self.name(Semiring::Boolean),
            Term::Call(call) if call.function == Function::Map => self.has_map = true,
            _ => term
                .inside()
                .into_iter()
                .for_each(|items| items.iter().for_each(|item| self.visit(item))),
        }
    }

    fn name(&mut self, ring: Semiring) {
        self.named = Some(self.named.map_or(ring, |first| first.join(ring).unwrap_or(first)));
    }

    /// The semiring that the hints and the file give between them.
    pub fn semiring(&self, hints: &Hints) -> Result<Semiring> {
        let threshold = hints.threshold.or(self.named.and_then(Semiring::threshold));
        let sort = hints.kind.or(hints.modulus.map(|_| Sort::Zmod));
        let sort = sort.or(self.named.or(self.suggested).map(Semiring::sort));
        let semiring = match (
            sort.context("it does not say what its elements are: give --kind")?,
            hints.modulus,
            self.named,
        ) {
            (Sort::Boolean, ..) => Semiring::Boolean,
            (Sort::MinPlus, ..) => Semiring::MinPlus(threshold),
            (Sort::MaxPlus, ..) => Semiring::MaxPlus(threshold),
            (Sort::Zmod, Some(modulus), _) => Semiring::Zmod(modulus),
            (Sort::Zmod, None, Some(named)) if named.sort() == Sort::Zmod => named,
            (Sort::Zmod, None, Some(named)) => bail!("it is over {named}, but the kind is zmod"),
            (Sort::Zmod, None, None) => {
                bail!("zmod needs a modulus, and none is read from the file: give --modulus")
            }
            _ => Semiring::Integers,
        };
        ensure!(semiring.modulus() != Some(0), "the modulus must be at least 1");
        ensure!(
            hints.threshold.is_none() || semiring.threshold().is_some(),
            "{semiring} takes no threshold"
        );
        ensure!(
            hints.modulus.is_none() || semiring.modulus().is_some(),
            "{semiring} takes no modulus"
        );
        Ok(semiring)
    }
}
