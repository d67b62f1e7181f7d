//! The semigroup that a growing list of generators generates.

use super::small::{Code, Small};
use bitvec::{bitvec, vec::BitVec};

/// An element, and how it was first reached.
#[derive(Clone, Copy)]
pub struct Element {
    pub code: Code,
    /// The index of an earlier element and that of a generator; nothing for a generator itself.
    pub factors: Option<(u32, u32)>,
}

/// Each element is reached before any generator is added that it does not need.
pub struct Closure<'a> {
    small: &'a Small,
    pub generators: Vec<Code>,
    pub elements: Vec<Element>,
    /// For each row v, the rows v·g for the generators g in order.
    images: Vec<Vec<Code>>,
    reached: BitVec,
}

impl<'a> Closure<'a> {
    pub fn new(small: &'a Small) -> Self {
        let images = vec![Vec::new(); small.lines as usize];
        let reached = bitvec![0; small.codes()];
        Closure { small, generators: Vec::new(), elements: Vec::new(), images, reached }
    }

    pub fn contains(&self, code: Code) -> bool {
        self.reached[code as usize]
    }

    /// Adds a generator, unless it is generated already.
    pub fn add(&mut self, g: Code) {
        if self.contains(g) {
            return;
        }
        let (old, newest) = (self.elements.len(), self.generators.len());
        self.generators.push(g);
        for (images, image) in self.images.iter_mut().zip(self.small.row_images(g)) {
            images.push(image);
        }
        self.reach(Element { code: g, factors: None });
        let (mut index, mut products) = (0, Vec::new());
        while let Some(element) = self.elements.get(index) {
            // The old elements have met every generator but the newest.
            let first = if index < old { newest } else { 0 };
            products.clear();
            products.resize(self.generators.len() - first, 0);
            for &row in self.small.rows(element.code)[..self.small.monoid.n].iter().rev() {
                for (product, image) in products.iter_mut().zip(&self.images[row as usize][first..])
                {
                    *product = *product * self.small.lines + image;
                }
            }
            for (&code, generator) in products.iter().zip(first as u32..) {
                if !self.contains(code) {
                    self.reach(Element { code, factors: Some((index as u32, generator)) });
                }
            }
            index += 1;
        }
    }

    /// Takes back the generator that was added last, and all that it brought.
    pub fn undo(&mut self) {
        let g = self.generators.pop();
        for images in &mut self.images {
            images.pop();
        }
        while let Some(element) = self.elements.pop() {
            self.reached.set(element.code as usize, false);
            if Some(element.code) == g {
                break;
            }
        }
    }

    fn reach(&mut self, element: Element) {
        self.reached.set(element.code as usize, true);
        self.elements.push(element);
    }
}
