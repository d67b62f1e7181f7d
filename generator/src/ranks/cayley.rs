//! The J-classes, as the strong components of the two-sided Cayley graph.
//!
//! The graph has up to billions of edges and paths of a million nodes, so its edges are worked out
//! as they are needed, and Tarjan's search keeps its own stack.

use super::small::{Code, Small};
use crate::arithmetic;
use rayon::prelude::*;

/// For each line, its images under the generators in order.
struct Action {
    images: Vec<Vec<Code>>,
    /// The ratio of the weights in a code of two neighbouring lines.
    radix: Code,
}

impl Action {
    fn new(generators: &[Code], radix: Code, images: impl Fn(Code) -> Vec<Code> + Sync) -> Action {
        let tables: Vec<Vec<Code>> = generators.par_iter().map(|&g| images(g)).collect();
        let of_line = |line| tables.iter().map(|table| table[line]).collect();
        Action { images: (0..tables[0].len()).map(of_line).collect(), radix }
    }

    /// The products of a matrix with as many generators, from `first` on, as there is room for.
    fn apply(&self, lines: &[Code], first: usize, products: &mut [Code]) {
        products.fill(0);
        for &line in lines.iter().rev() {
            for (product, image) in products.iter_mut().zip(&self.images[line as usize][first..]) {
                *product = *product * self.radix + image;
            }
        }
    }
}

/// How many products are worked out at a time. The rest of a batch is lost when the search descends.
const BATCH: usize = 64;

/// A node on the search's path.
struct Visit {
    code: Code,
    order: u32,
    /// The generators before this one lead to visited nodes, on both sides.
    next: usize,
}

/// For each element's code, a label that is the same throughout its J-class and greater on each
/// class below it. The generators must generate the monoid.
pub fn j_classes(small: &Small, generators: &[Code]) -> Vec<u32> {
    let n = small.monoid.n;
    let right = Action::new(generators, small.lines, |g| small.row_images(g));
    let left = Action::new(generators, small.entries, |g| small.column_images(g));

    // 0 before a node's visit, then the least order known to be in its class, and at last the
    // class's label. Labels count down from the top, so that taking a minimum ignores them.
    let mut low = vec![0; small.codes()];
    let (mut visited, mut label) = (0, u32::MAX);
    let (mut path, mut unlabelled) = (Vec::new(), Vec::new());
    let mut unvisited = Some(small.encode(arithmetic::identity(&small.monoid).entries.iter()));
    let mut products = [0; 2 * BATCH];
    loop {
        if let Some(code) = unvisited.take() {
            visited += 1;
            low[code as usize] = visited;
            path.push(Visit { code, order: visited, next: 0 });
            unlabelled.push(code);
        }
        let Some(visit) = path.last_mut() else { return low };
        let (rows, columns) = (small.rows(visit.code), small.columns(visit.code));
        while unvisited.is_none() && visit.next < generators.len() {
            let count = BATCH.min(generators.len() - visit.next);
            let products = &mut products[..2 * count];
            right.apply(&rows[..n], visit.next, &mut products[..count]);
            left.apply(&columns[..n], visit.next, &mut products[count..]);
            let least = products.iter().fold(u32::MAX, |least, &y| least.min(low[y as usize]));
            if least == 0 {
                unvisited = products.iter().copied().find(|&y| low[y as usize] == 0);
            } else {
                low[visit.code as usize] = least.min(low[visit.code as usize]);
                visit.next += count;
            }
        }
        if unvisited.is_some() {
            continue;
        }
        if low[visit.code as usize] == visit.order {
            let first = unlabelled.iter().rposition(|&code| code == visit.code);
            let class = unlabelled.drain(first.expect("a node is labelled after its visit")..);
            class.for_each(|code| low[code as usize] = label);
            label -= 1;
        }
        path.pop();
    }
}
