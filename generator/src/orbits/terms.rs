//! Products that remember how they were made, so that they can be written as a program.

use super::ambient::Ambient;
use matcert_certificates::semigroup::Element;
use std::cell::RefCell;

/// The letter of the empty product.
const EMPTY: u32 = u32::MAX;

/// An element, and the letter that stands for it: an input, or a later line.
#[derive(Clone)]
pub struct Term {
    pub value: Element,
    pub letter: u32,
}

/// A multiplier that permutes the left multiples of some element, and one that undoes it.
#[derive(Clone)]
pub struct Unit {
    pub forward: Term,
    pub backward: Term,
}

/// Multiplies terms, and keeps a line for each product.
pub struct Terms<'a> {
    pub ambient: &'a Ambient,
    inputs: u32,
    lines: RefCell<Vec<[u32; 2]>>,
}

/// The letters of some terms, less those that are empty.
pub fn word<'t>(terms: impl IntoIterator<Item = &'t Term>) -> Vec<u32> {
    terms.into_iter().map(|term| term.letter).filter(|&letter| letter != EMPTY).collect()
}

/// Each element as the input of its own position.
pub fn inputs<'e>(elements: impl IntoIterator<Item = &'e Element>) -> Vec<Term> {
    elements.into_iter().zip(0..).map(|(a, letter)| Term { value: a.clone(), letter }).collect()
}

impl<'a> Terms<'a> {
    pub fn new(ambient: &'a Ambient, inputs: usize) -> Terms<'a> {
        Terms { ambient, inputs: inputs as u32, lines: RefCell::default() }
    }

    pub fn one(&self) -> Term {
        Term { value: self.ambient.identity.clone(), letter: EMPTY }
    }

    pub fn times(&self, a: &Term, b: &Term) -> Term {
        match (a.letter, b.letter) {
            (EMPTY, _) => b.clone(),
            (_, EMPTY) => a.clone(),
            _ => {
                let mut lines = self.lines.borrow_mut();
                lines.push([a.letter, b.letter]);
                let letter = self.inputs + lines.len() as u32 - 1;
                Term { value: self.ambient.times(&a.value, &b.value), letter }
            }
        }
    }

    pub fn power(&self, a: &Term, exponent: u64) -> Term {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.one(), |half, bit| {
            let even = self.times(&half, &half);
            if exponent >> bit & 1 == 1 { self.times(&even, a) } else { even }
        })
    }

    pub fn unit(&self) -> Unit {
        Unit { forward: self.one(), backward: self.one() }
    }

    pub fn compose(&self, a: &Unit, b: &Unit) -> Unit {
        let forward = self.times(&a.forward, &b.forward);
        Unit { forward, backward: self.times(&b.backward, &a.backward) }
    }

    /// A term's inputs, one after another. It must have been made without much squaring.
    pub fn spelled(&self, term: &Term) -> Vec<u32> {
        let (lines, mut pending, mut letters) = (self.lines.borrow(), word([term]), Vec::new());
        while let Some(letter) = pending.pop() {
            match letter.checked_sub(self.inputs) {
                Some(line) => pending.extend(lines[line as usize].iter().rev()),
                None => letters.push(letter),
            }
        }
        letters
    }

    /// The lines that some words need. The words are changed to the new letters of those lines.
    pub fn program(&self, mut words: Vec<&mut Vec<u32>>) -> Vec<[u32; 2]> {
        let (lines, inputs) = (self.lines.borrow(), self.inputs as usize);
        let mut is_needed = vec![false; inputs + lines.len()];
        words.iter().flat_map(|word| word.iter()).for_each(|&x| is_needed[x as usize] = true);
        for (line, factors) in lines.iter().enumerate().rev() {
            if is_needed[inputs + line] {
                factors.iter().for_each(|&factor| is_needed[factor as usize] = true);
            }
        }
        let (mut letters, mut program): (Vec<u32>, _) = ((0..self.inputs).collect(), Vec::new());
        for (factors, &is_needed) in lines.iter().zip(&is_needed[inputs..]) {
            letters.push(self.inputs + program.len() as u32);
            if is_needed {
                program.push(factors.map(|factor| letters[factor as usize]));
            }
        }
        words.iter_mut().flat_map(|word| word.iter_mut()).for_each(|x| *x = letters[*x as usize]);
        program
    }
}

impl Unit {
    pub fn inverse(&self) -> Unit {
        Unit { forward: self.backward.clone(), backward: self.forward.clone() }
    }
}
