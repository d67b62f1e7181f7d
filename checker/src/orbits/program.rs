//! Products that are too long to spell out (lemma `programs`).

use super::ambient::Ambient;
use super::{MAX_CELLS, MAX_STEPS};
use crate::Result;
use crate::bundle::Records;
use matcert_certificates::semigroup::Element;

/// Some inputs, and some products of them. A *letter* is an index among the inputs and then the
/// products.
pub struct Program<'a> {
    ambient: &'a Ambient,
    inputs: &'a [Element],
    products: Vec<Element>,
}

impl<'a> Program<'a> {
    /// The program whose only letters are the inputs.
    pub fn of_inputs(ambient: &'a Ambient, inputs: &'a [Element]) -> Program<'a> {
        Program { ambient, inputs, products: Vec::new() }
    }

    /// Reads a number of words. The value of each becomes the next letter.
    pub fn read(
        ambient: &'a Ambient,
        inputs: &'a [Element],
        records: &mut Records,
    ) -> Result<Program<'a>> {
        let count = records.read::<u32>()? as usize;
        let most = MAX_CELLS / ambient.width();
        limit!(count <= most, "a program passes the limit of {most} words");
        let mut program = Program::of_inputs(ambient, inputs);
        for _ in 0..count {
            let value = program.read_value(records)?;
            program.products.push(value);
        }
        Ok(program)
    }

    /// Reads a word, which must not be empty, and gives its value.
    pub fn read_value(&self, records: &mut Records) -> Result<Element> {
        let word: Vec<u32> = records.read()?;
        let Some((&first, rest)) = word.split_first() else {
            reject!("a word is empty");
        };
        self.times_word(self.letter(first)?, rest)
    }

    /// An element times each letter of a word in turn.
    pub fn times_word(&self, start: &Element, word: &[u32]) -> Result<Element> {
        let steps = word.len() as u128 * self.ambient.cost();
        limit!(steps <= MAX_STEPS, "a word passes the limit of {MAX_STEPS} steps");
        let mut value = start.clone();
        for &letter in word {
            value = self.ambient.product(&value, self.letter(letter)?);
        }
        Ok(value)
    }

    fn letter(&self, letter: u32) -> Result<&Element> {
        let index = letter as usize;
        if index < self.inputs.len() {
            return Ok(&self.inputs[index]);
        }
        match self.products.get(index - self.inputs.len()) {
            Some(product) => Ok(product),
            None => reject!("the letter {letter} has no value yet"),
        }
    }
}
