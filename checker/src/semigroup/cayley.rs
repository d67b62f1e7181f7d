//! Every element of a semigroup, with its products by the generators (lemma `closure`).
//!
//! An element is known by its *position* in the order of discovery. The generators come first.

use super::element::Arithmetic;
use super::list::List;
use crate::Result;
use matcert_certificates::semigroup::Element;

pub struct Semigroup {
    arithmetic: Arithmetic,
    elements: List,
    /// The number of generators.
    pub generators: usize,
    /// How each element after the generators was first found, in the order of their positions.
    pub origins: Vec<Origin>,
    /// The positions of x·g and of g·x, for each element x and each generator g.
    right: Table,
    left: Table,
}

/// An element as an earlier element times a generator.
#[derive(Clone, Copy)]
pub struct Origin {
    pub earlier: usize,
    pub generator: usize,
}

/// A table of positions, with a row for each element and a column for each generator.
struct Table {
    columns: usize,
    cells: Vec<u32>,
}

impl Table {
    fn new(columns: usize) -> Table {
        Table { columns, cells: Vec::new() }
    }

    fn get(&self, x: usize, g: usize) -> usize {
        self.cells[x * self.columns + g] as usize
    }

    /// Fills the next cell. The table is filled row after row.
    fn push(&mut self, position: usize) {
        self.cells.push(position as u32);
    }
}

impl Semigroup {
    /// The semigroup that some admitted elements generate, if it has at most `room` elements.
    pub fn new(arithmetic: Arithmetic, generators: &[Element], room: usize) -> Result<Semigroup> {
        let mut elements = List::new(arithmetic.width, room);
        for (g, generator) in generators.iter().enumerate() {
            let position = elements.insert(generator)?;
            require!(position == g, "word {g} has the value of an earlier one");
        }

        // Multiply each element by each generator. The list grows meanwhile, until it is closed.
        let mut right = Table::new(generators.len());
        let mut origins = Vec::new();
        let mut x = 0;
        while x < elements.len() {
            for (g, generator) in generators.iter().enumerate() {
                let product = arithmetic.product(elements.get(x), generator);
                let end = elements.len();
                let position = elements.insert(&product)?;
                if position == end {
                    origins.push(Origin { earlier: x, generator: g });
                }
                right.push(position);
            }
            x += 1;
        }

        let left = left_products(&right, &origins);
        Ok(Semigroup { arithmetic, elements, generators: generators.len(), origins, right, left })
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.elements.len()
    }

    /// The position of the element that has these entries, if there is one.
    pub fn position(&self, a: &[u64]) -> Option<usize> {
        self.elements.position(a)
    }

    /// The position of x·y. It is looked up if either factor is a generator.
    pub fn times(&self, x: usize, y: usize) -> usize {
        if y < self.generators {
            self.right.get(x, y)
        } else if x < self.generators {
            self.left.get(y, x)
        } else {
            let product = self.arithmetic.product(self.elements.get(x), self.elements.get(y));
            self.position(&product).expect("the list is closed under products")
        }
    }
}

/// The table of the products g·x, which follows from that of the products x·g by associativity.
fn left_products(right: &Table, origins: &[Origin]) -> Table {
    let generators = right.columns;
    let mut left = Table::new(generators);
    // If x is a generator too, then g·x is in the other table.
    for x in 0..generators {
        for g in 0..generators {
            left.push(right.get(g, x));
        }
    }
    // Any other x is y·h, for an earlier element y and a generator h. Then g·x = (g·y)·h.
    for &Origin { earlier: y, generator: h } in origins {
        for g in 0..generators {
            let gy = left.get(y, g);
            left.push(right.get(gy, h));
        }
    }
    left
}
