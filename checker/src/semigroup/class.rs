//! One J-class J, and the part of it that a subsemigroup H holds (lemma `classes`).
//!
//! A member of J is known here by its *place* among the members. Any other element is known by its
//! position in the semigroup. The generators of H are called *multipliers*.

use super::cayley::Semigroup;
use super::components::components;

/// The J-classes of a semigroup.
pub struct JClasses {
    /// For each element, one chosen member of its class.
    representatives: Vec<usize>,
    /// Whether each element is an *entry*: a product x·g, of an element x and a generator g that
    /// are both outside its class. A product of generators from outside a class comes into it at
    /// an entry.
    is_entry: Vec<bool>,
}

impl JClasses {
    /// They are the strong components of the graph with the edges x → x·g and x → g·x.
    pub fn of(semigroup: &Semigroup) -> JClasses {
        let k = semigroup.generators;
        // The first k edges multiply by a generator on the right, and the other k on the left.
        let edge = |x, e| if e < k { semigroup.times(x, e) } else { semigroup.times(e - k, x) };
        let representatives = components(semigroup.size(), 2 * k, edge);

        let mut is_entry = vec![false; semigroup.size()];
        for x in 0..semigroup.size() {
            for g in 0..k {
                let xg = semigroup.times(x, g);
                let class = representatives[xg];
                if representatives[x] != class && representatives[g] != class {
                    is_entry[xg] = true;
                }
            }
        }
        JClasses { representatives, is_entry }
    }

    /// Whether two elements are in the same class.
    pub fn are_related(&self, x: usize, y: usize) -> bool {
        self.representatives[x] == self.representatives[y]
    }

    /// The first generator in each class that holds one.
    pub fn first_generators(&self, semigroup: &Semigroup) -> impl Iterator<Item = usize> {
        (0..semigroup.generators).filter(|&g| !(0..g).any(|earlier| self.are_related(earlier, g)))
    }

    /// The positions of the members of the class of x, in order.
    pub fn members(&self, x: usize) -> Vec<usize> {
        (0..self.representatives.len()).filter(|&y| self.are_related(x, y)).collect()
    }
}

/// The side of a member on which the other factor stands.
#[derive(Clone, Copy)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    pub const BOTH: [Side; 2] = [Side::Left, Side::Right];

    pub fn opposite(self) -> Side {
        match self {
            Side::Left => Side::Right,
            Side::Right => Side::Left,
        }
    }
}

/// A J-class J, with a subsemigroup H.
pub struct Class<'a> {
    pub semigroup: &'a Semigroup,
    /// The position of each member.
    members: Vec<usize>,
    /// For each position, the place of that element if it is a member.
    places: Vec<Option<u32>>,
    /// The positions of the generators of H.
    multipliers: Vec<usize>,
    /// The places of the members that are in H, in the order in which they were found.
    reached: Vec<usize>,
    /// For each place, whether it is in `reached`.
    is_reached: Vec<bool>,
}

/// How far H had grown at some moment.
pub struct Mark {
    multipliers: usize,
    reached: usize,
}

impl<'a> Class<'a> {
    /// The class of the element at a position, with the H that the generators outside it generate.
    pub fn new(semigroup: &'a Semigroup, classes: &JClasses, position: usize) -> Class<'a> {
        let members = classes.members(position);
        let mut places = vec![None; semigroup.size()];
        for (place, &member) in members.iter().enumerate() {
            places[member] = Some(place as u32);
        }
        let multipliers = (0..semigroup.generators).filter(|&g| places[g].is_none()).collect();
        let is_reached = vec![false; members.len()];
        let mut class =
            Class { semigroup, members, places, multipliers, reached: Vec::new(), is_reached };

        for x in 0..class.size() {
            if classes.is_entry[class.position(x)] {
                class.reach(x);
            }
        }
        class.close(0);
        class
    }

    /// The number of members.
    pub fn size(&self) -> usize {
        self.members.len()
    }

    /// The position of the member x.
    pub fn position(&self, x: usize) -> usize {
        self.members[x]
    }

    /// The place of the element at a position, if that is a member.
    pub fn place(&self, position: usize) -> Option<usize> {
        self.places[position].map(|place| place as usize)
    }

    /// The positions of the generators of H.
    pub fn multipliers(&self) -> &[usize] {
        &self.multipliers
    }

    /// Whether the member x is in H.
    pub fn is_reached(&self, x: usize) -> bool {
        self.is_reached[x]
    }

    /// Whether all of J is in H.
    pub fn is_complete(&self) -> bool {
        self.reached.len() == self.size()
    }

    /// The place of the product of the member x with the element at the position `factor`, if that
    /// product is a member.
    pub fn product(&self, x: usize, factor: usize, side: Side) -> Option<usize> {
        let position = match side {
            Side::Left => self.semigroup.times(factor, self.position(x)),
            Side::Right => self.semigroup.times(self.position(x), factor),
        };
        self.place(position)
    }

    /// Enlarges H by the element at a position, if that is a member which H lacks.
    pub fn adjoin(&mut self, position: usize) {
        let Some(x) = self.place(position) else { return };
        if self.is_reached(x) {
            return;
        }
        let old = self.reached.len();
        self.multipliers.push(position);
        self.reach(x);
        // The members that H already held have met every multiplier but the new one.
        for index in 0..old {
            self.reach_products(self.reached[index], position);
        }
        self.close(old);
    }

    /// Whether H would hold all of J, if it were enlarged by every member that is not barred.
    pub fn is_completed_without(&mut self, is_barred: &[bool]) -> bool {
        let before = self.mark();
        for (x, &is_barred) in is_barred.iter().enumerate() {
            if !is_barred {
                self.adjoin(self.position(x));
            }
        }
        let is_complete = self.is_complete();
        self.return_to(before);
        is_complete
    }

    /// Notes how far H has grown.
    pub fn mark(&self) -> Mark {
        Mark { multipliers: self.multipliers.len(), reached: self.reached.len() }
    }

    /// Shrinks H to what it was at the mark, and gives the members that it loses.
    pub fn return_to(&mut self, mark: Mark) -> Vec<usize> {
        self.multipliers.truncate(mark.multipliers);
        let lost = self.reached.split_off(mark.reached);
        for &x in &lost {
            self.is_reached[x] = false;
        }
        lost
    }

    /// Notes that the member x is in H.
    fn reach(&mut self, x: usize) {
        if !self.is_reached[x] {
            self.is_reached[x] = true;
            self.reached.push(x);
        }
    }

    /// For a member x that is in H and a multiplier m, notes that m·x and x·m are in H.
    fn reach_products(&mut self, x: usize, multiplier: usize) {
        for side in Side::BOTH {
            if let Some(product) = self.product(x, multiplier, side) {
                self.reach(product);
            }
        }
    }

    /// Multiplies each member in `reached`, from the index `first` on, by every multiplier. That
    /// list grows meanwhile, until it is all that H holds of J.
    fn close(&mut self, first: usize) {
        let mut index = first;
        while index < self.reached.len() {
            for m in 0..self.multipliers.len() {
                self.reach_products(self.reached[index], self.multipliers[m]);
            }
            index += 1;
        }
    }
}
