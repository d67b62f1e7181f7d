//! One J-class as a grid of H-classes, and the part of it that a growing subsemigroup H holds.
//!
//! A member is known by its place among the members. Rows are R-classes, and columns L-classes.

use super::{cayley::Cayley, product::Multiplier};
use crate::components::components;
use itertools::Itertools;
use matcert_certificates::semigroup::Element;

/// The two kinds of line, which are also indices. Generators on the left move along a column.
pub const COLUMNS: usize = 0;
pub const ROWS: usize = 1;

pub struct Class<'a> {
    pub cayley: &'a Cayley,
    /// The position of each member, and the place of each position in its own class.
    pub members: Vec<u32>,
    places: &'a [u32],
    /// The generators of the semigroup that are members, and the others that keep a member inside.
    pub own: Vec<u32>,
    pub above: Vec<u32>,
    /// Each member's column and row; and the first member of each column and of each row.
    lines: [Vec<u32>; 2],
    firsts: [Vec<u32>; 2],
    /// The members by row and then by column, and whether each H-class is a group.
    grid: Vec<u32>,
    is_group: Vec<bool>,
    /// The members that have been adjoined to H, each with its entries; and for each column,
    /// which of them keep it inside the class.
    adjoined: Vec<(u32, Element)>,
    usable: Vec<Vec<u32>>,
    /// The members that are in H, as a list and as a set.
    pub reached: Vec<u32>,
    pub is_reached: Vec<bool>,
    /// About how many products have been worked out.
    pub work: u64,
    multiplier: Multiplier,
    buffers: [Vec<u64>; 2],
}

/// A state of H to go back to.
#[derive(Clone, Copy)]
pub struct Mark {
    adjoined: usize,
    pub reached: usize,
}

impl<'a> Class<'a> {
    /// Starts with the H that everything above the class generates. It comes in at the `entries`.
    pub fn new(cayley: &'a Cayley, members: Vec<u32>, places: &'a [u32], entries: &[u32]) -> Self {
        let size = members.len();
        let mut class = Class {
            cayley,
            members,
            places,
            own: Vec::new(),
            above: Vec::new(),
            lines: Default::default(),
            firsts: Default::default(),
            grid: Vec::new(),
            is_group: Vec::new(),
            adjoined: Vec::new(),
            usable: Vec::new(),
            reached: Vec::new(),
            is_reached: vec![false; size],
            work: 0,
            multiplier: Multiplier::new(cayley.kind),
            buffers: Default::default(),
        };
        class.find_lines();
        let (own, others): (Vec<u32>, _) =
            (0..cayley.letters.len() as u32).partition(|&g| class.place(g).is_some());
        let acts = |&g: &u32| {
            let keeps = |line: usize| {
                class.firsts[line].iter().any(|&x| class.step(x, g, line == COLUMNS).is_some())
            };
            keeps(COLUMNS) || keeps(ROWS)
        };
        (class.own, class.above) = (own, others.into_iter().filter(acts).collect());
        class.fill_grid();
        entries.iter().for_each(|&x| class.reach(class.place(x)));
        class.close(Mark { adjoined: 0, reached: 0 });
        class
    }

    /// Inside a J-class of a finite semigroup, whatever one side reaches is in the same line.
    fn find_lines(&mut self) {
        for line in [COLUMNS, ROWS] {
            let (mut numbers, mut firsts) = (vec![u32::MAX; self.size()], Vec::new());
            for first in 0..self.size() {
                if numbers[first] != u32::MAX {
                    continue;
                }
                let (number, mut pending) = (firsts.len() as u32, vec![first]);
                firsts.push(first as u32);
                numbers[first] = number;
                while let Some(x) = pending.pop() {
                    let products = self.cayley.products(self.members[x], line == ROWS);
                    for y in products.iter().filter_map(|&y| self.place(y)) {
                        if std::mem::replace(&mut numbers[y as usize], number) == u32::MAX {
                            pending.push(y as usize);
                        }
                    }
                }
            }
            (self.lines[line], self.firsts[line]) = (numbers, firsts);
        }
    }

    fn fill_grid(&mut self) {
        let cell = |&x: &u32| (self.line(ROWS, x), self.line(COLUMNS, x));
        self.grid = (0..self.size() as u32).sorted_by_key(cell).collect();
        for x in self.grid.iter().copied().step_by(self.cell_size()).collect_vec() {
            let element = self.element(x);
            let square = self.cayley.store.position(self.multiplier.times(&element, &element));
            self.is_group.push(square.and_then(|square| self.place(square)).is_some());
        }
        self.usable = vec![Vec::new(); self.count(COLUMNS)];
    }

    pub fn size(&self) -> usize {
        self.members.len()
    }

    /// The number of columns, or of rows.
    pub fn count(&self, line: usize) -> usize {
        self.firsts[line].len()
    }

    pub fn cell_size(&self) -> usize {
        self.size() / self.count(ROWS) / self.count(COLUMNS)
    }

    /// The column or the row of a member.
    pub fn line(&self, line: usize, x: u32) -> usize {
        self.lines[line][x as usize] as usize
    }

    /// The members in a row and a column.
    pub fn cell(&self, row: usize, column: usize) -> &[u32] {
        &self.grid[(row * self.count(COLUMNS) + column) * self.cell_size()..][..self.cell_size()]
    }

    /// Whether a member in this column, times one in this row, is a member.
    pub fn meets(&self, row: usize, column: usize) -> bool {
        self.is_group[row * self.count(COLUMNS) + column]
    }

    pub fn element(&self, x: u32) -> Element {
        self.cayley.store.element(self.members[x as usize])
    }

    pub fn is_idempotent(&self, x: u32) -> bool {
        let is_square = |a: Element| a == Multiplier::new(self.cayley.kind).times(&a, &a);
        self.meets(self.line(ROWS, x), self.line(COLUMNS, x)) && is_square(self.element(x))
    }

    pub fn commute(&self, x: u32, y: u32) -> bool {
        let (a, b, mut multiplier) =
            (self.element(x), self.element(y), Multiplier::new(self.cayley.kind));
        let ab = multiplier.times(&a, &b).to_vec();
        ab == multiplier.times(&b, &a)
    }

    #[inline]
    pub fn place(&self, position: u32) -> Option<u32> {
        let j = &self.cayley.j;
        (j[position as usize] == j[self.members[0] as usize])
            .then(|| self.places[position as usize])
    }

    /// The product of a member and a generator of the semigroup, if that is a member.
    #[inline]
    pub fn step(&self, x: u32, g: u32, on_right: bool) -> Option<u32> {
        self.place(self.cayley.products(self.members[x as usize], on_right)[g as usize])
    }

    pub fn is_generated(&self) -> bool {
        self.reached.len() == self.size()
    }

    fn reach(&mut self, x: Option<u32>) {
        let is_new = |&x: &u32| !std::mem::replace(&mut self.is_reached[x as usize], true);
        self.reached.extend(x.filter(is_new));
    }

    pub fn mark(&self) -> Mark {
        Mark { adjoined: self.adjoined.len(), reached: self.reached.len() }
    }

    pub fn undo(&mut self, mark: Mark) {
        self.adjoined.truncate(mark.adjoined);
        for usable in &mut self.usable {
            usable.truncate(usable.partition_point(|&z| (z as usize) < mark.adjoined));
        }
        self.reached.drain(mark.reached..).for_each(|x| self.is_reached[x as usize] = false);
    }

    /// Enlarges H by some members.
    pub fn adjoin(&mut self, chosen: &[u32]) {
        let mark = self.mark();
        for &z in chosen {
            for column in 0..self.count(COLUMNS) {
                if self.meets(self.line(ROWS, z), column) {
                    self.usable[column].push(self.adjoined.len() as u32);
                }
            }
            self.adjoined.push((z, self.element(z)));
            self.reach(Some(z));
        }
        self.work += (chosen.len() * (4 + self.count(COLUMNS) / 8)) as u64;
        // A word first comes into the class at an entry, or at such a multiple on the left.
        let mut done = mark.reached;
        while let Some(&x) = self.reached.get(done) {
            (0..self.above.len()).for_each(|g| self.reach(self.step(x, self.above[g], false)));
            done += 1;
        }
        self.close(mark);
    }

    /// Multiplies on the right. What was reached before the mark has met what was adjoined before it.
    fn close(&mut self, mark: Mark) {
        let (store, mut done) = (&self.cayley.store, 0);
        while let Some(&x) = self.reached.get(done) {
            let (column, mut first) = (self.line(COLUMNS, x), 0);
            if done < mark.reached {
                first = self.usable[column].partition_point(|&z| (z as usize) < mark.adjoined);
            } else {
                (0..self.above.len()).for_each(|g| self.reach(self.step(x, self.above[g], true)));
                self.work += self.above.len() as u64 / 2;
            }
            let count = self.usable[column].len();
            if first < count {
                store.unpack(self.members[x as usize], &mut self.buffers[0]);
            }
            for i in first..count {
                let [element, packed] = &mut self.buffers;
                let factor = &self.adjoined[self.usable[column][i] as usize].1;
                packed.clear();
                store.pack(self.multiplier.times(element, factor), packed);
                let product = store.find(packed).map(|position| self.places[position as usize]);
                self.reach(product);
            }
            self.work += 1 + (count - first) as u64;
            done += 1;
        }
    }

    /// The source components of H's action on the columns, or on the rows, that H does not hold whole.
    pub fn sources(&mut self, line: usize) -> Vec<Vec<usize>> {
        let (count, across) = (self.count(line), 1 - line);
        let moves = |from: usize| {
            let first = self.firsts[line][from];
            let moved = self.above.iter().filter_map(|&g| self.step(first, g, line == COLUMNS));
            let meets = |&z: &u32| match line {
                COLUMNS => self.meets(self.line(across, z), from),
                _ => self.meets(from, self.line(across, z)),
            };
            let joined = self.adjoined.iter().map(|(z, _)| *z).filter(meets);
            moved.chain(joined).map(|x| self.line(line, x) as u32).collect_vec()
        };
        let edges = (0..count).map(moves).collect_vec();
        let labels = components(count, 0..count as u32, 1, |x, _, targets| {
            targets.extend(&edges[x as usize])
        });
        let component = |from: usize| (u32::MAX - labels[from]) as usize;
        let mut missing = vec![0; count];
        (0..count).for_each(|from| missing[component(from)] += self.size() / count);
        self.reached.iter().for_each(|&x| missing[component(self.line(line, x))] -= 1);
        for (from, targets) in edges.iter().enumerate() {
            let entered = targets.iter().map(|&to| component(to as usize));
            entered.filter(|&to| to != component(from)).for_each(|to| missing[to] = 0);
        }
        self.work += (count * (4 + self.above.len()) + self.reached.len() / 8) as u64;
        let mut sources = vec![Vec::new(); count];
        (0..count).for_each(|from| sources[component(from)].push(from));
        sources.into_iter().zip(missing).filter(|(_, missing)| *missing > 0).map(|s| s.0).collect()
    }
}
