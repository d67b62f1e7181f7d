//! The twisted weights of a class for one module, by linear algebra.
//!
//! The unknowns are a vector for each move of the chain, and then a potential for each L-value.
//! `docs/soundness/orbits.md` has the conditions on them, in lemma `twisted`.

use super::class::{Class, Member};
use super::modules::Module;
use super::witness::FrameRecords;
use anyhow::Result;
use itertools::Itertools;
use matcert_certificates::semigroup::Element;
use num_modular::ModularUnaryOps;

const MAX_UNKNOWNS: usize = 1 << 12;
/// The most entries in the labels of a chain.
const MAX_ENTRIES: usize = 1 << 25;

type Vector = Vec<u32>;

/// An affine map whose shift is linear in the unknowns of the moves: the rows of its matrix, and
/// then a row for each of those unknowns.
type Label = Vec<u32>;

pub struct Cocycles<'a, 'b> {
    class: &'b Class<'a>,
    module: Module,
    /// The label of each member of each transversal.
    labels: Vec<Vec<Label>>,
    returns: Vec<Element>,
    /// A basis of the values of the unknowns that meet the conditions so far.
    solutions: Vec<Vector>,
}

/// Independent weightings in echelon form, as the checker reads them.
pub struct Weights {
    pub prime: u32,
    pub dimension: usize,
    pub count: usize,
    pub frame: FrameRecords,
    /// The potential of each L-value, and then the weight of each member.
    pub shifts: Vec<Vector>,
}

impl Weights {
    pub fn bound(&self) -> usize {
        self.count.div_ceil(self.dimension)
    }
}

/// Adds a multiple of one vector to another. A prime here is no greater than an orbit's length.
fn add_multiple(sum: &mut [u32], scalar: u64, vector: &[u32], prime: u64) {
    if scalar != 0 {
        for (x, &y) in sum.iter_mut().zip(vector).filter(|(_, y)| **y != 0) {
            *x = ((u64::from(*x) + scalar * u64::from(y)) % prime) as u32;
        }
    }
}

/// The value of a linear form on each of some vectors.
fn evaluate(form: &[u32], vectors: &[Vector], prime: u64) -> Vec<u64> {
    let support = form.iter().positions(|&entry| entry != 0).collect_vec();
    let terms = |v: &Vector| support.iter().map(|&i| u64::from(form[i]) * u64::from(v[i])).sum();
    vectors.iter().map(terms).map(|sum: u64| sum % prime).collect()
}

/// Takes out a vector on which a form is not 0, scaled to make it 1, and makes it 0 on the others.
fn eliminate(form: &[u32], vectors: &mut Vec<Vector>, prime: u64) -> Option<Vector> {
    let mut values = evaluate(form, vectors, prime);
    let chosen = values.iter().position(|&value| value != 0)?;
    let (vector, value) = (vectors.swap_remove(chosen), values.swap_remove(chosen));
    let mut pivot = vec![0; vector.len()];
    add_multiple(&mut pivot, value.invm(&prime)?, &vector, prime);
    for (other, value) in vectors.iter_mut().zip(values) {
        add_multiple(other, (prime - value) % prime, &pivot, prime);
    }
    Some(pivot)
}

impl<'a, 'b> Cocycles<'a, 'b> {
    /// Solves for a class that these members generate with the multipliers, unless that is too
    /// much for the limits or for the time until the work reaches `until`.
    pub fn new(
        class: &'b Class<'a>,
        module: Module,
        members: &[Member],
        until: u64,
    ) -> Result<Option<Cocycles<'a, 'b>>> {
        let (chain, d) = (&class.frame.chain, module.dimension);
        let unknowns = (chain.moves.len() + class.frame.out.len()) * d;
        let entries = chain.lengths().sum::<usize>() * (chain.moves.len() + 1) * d * d;
        if d == 0 || unknowns > MAX_UNKNOWNS || entries > MAX_ENTRIES {
            return Ok(None);
        }
        let unit = |i| (0..unknowns).map(|j| u32::from(i == j)).collect();
        let (returns, solutions) = (class.frame.returns(class.ambient)?, (0..unknowns).map(unit));
        let solutions = solutions.collect();
        let mut cocycles = Cocycles { class, module, labels: Vec::new(), returns, solutions };
        let solved = cocycles.obey_chain(until).and_then(|()| cocycles.obey_edges(members, until));
        Ok(solved.map(|()| cocycles))
    }

    fn moves(&self) -> usize {
        self.class.frame.chain.moves.len()
    }

    /// A matrix with no shift.
    fn linear(&self, matrix: impl IntoIterator<Item = u32>) -> Label {
        let d = self.module.dimension;
        matrix.into_iter().pad_using((self.moves() + 1) * d * d, |_| 0).collect()
    }

    fn identity(&self) -> Label {
        let d = self.module.dimension;
        self.linear((0..d * d).map(|cell| u32::from(cell % (d + 1) == 0)))
    }

    fn product(&self, a: &Label, b: &Label) -> Label {
        let Module { prime, dimension: d, .. } = self.module;
        self.class.ambient.charge((a.len() * (d + 1)) as u64);
        let mut product = b.clone();
        product[..d * d].fill(0);
        for (sum, row) in product.chunks_mut(d).zip(a.chunks(d)) {
            for (&scalar, other) in row.iter().zip(b.chunks(d)) {
                add_multiple(sum, scalar.into(), other, prime);
            }
        }
        product
    }

    /// The label of the member of the group that takes the base to y.
    fn label(&self, y: Element) -> Option<Label> {
        let path = self.class.frame.chain.path(self.class.ambient, y)?;
        let factors = path.into_iter().zip(&self.labels).filter(|(position, _)| *position > 0);
        Some(factors.fold(self.identity(), |rest, (i, labels)| self.product(&labels[i], &rest)))
    }

    /// Each entry of a label's shift, as a linear form in all the unknowns.
    fn forms(&self, label: &Label) -> Vec<Vector> {
        let d = self.module.dimension;
        let unknowns = (self.moves() + self.returns.len()) * d;
        let column = |j: usize| label[d * d..].iter().skip(j).step_by(d).copied();
        (0..d).map(|j| column(j).pad_using(unknowns, |_| 0).collect()).collect()
    }

    /// Keeps the solutions on which two lists of forms agree.
    fn equate(&mut self, left: Vec<Vector>, right: &[Vector]) {
        let prime = self.module.prime;
        for (mut form, other) in left.into_iter().zip(right).filter(|(a, b)| a != *b) {
            add_multiple(&mut form, prime - 1, other, prime);
            let support = form.iter().filter(|&&entry| entry != 0).count();
            self.class.ambient.charge((form.len() + support * self.solutions.len()) as u64);
            eliminate(&form, &mut self.solutions, prime);
        }
    }

    /// The labels must give a homomorphism, so each of Schreier's generators is a condition.
    fn obey_chain(&mut self, until: u64) -> Option<()> {
        let (ambient, chain, d) =
            (self.class.ambient, &self.class.frame.chain, self.module.dimension);
        let of_move = |(t, matrix): (usize, &Vec<u32>)| {
            let mut label = self.linear(matrix.iter().copied());
            (0..d).for_each(|j| label[(t + 1) * d * d + j * (d + 1)] = 1);
            label
        };
        let of_moves = self.module.matrices.iter().enumerate().map(of_move).collect_vec();
        for level in &chain.levels {
            let mut labels = vec![self.identity()];
            for &(earlier, t) in &level.origins {
                labels.push(self.product(&labels[earlier], &of_moves[t]));
            }
            self.labels.push(labels);
        }
        for (depth, level) in chain.levels.iter().enumerate() {
            for ((i, u), &t) in level.transversal.iter().enumerate().cartesian_product(&level.moves)
            {
                let start = ambient.times(&chain.base, &u.forward.value);
                let sifted = self.label(ambient.times(&start, &chain.moves[t].forward.value))?;
                let direct = self.product(&self.labels[depth][i], &of_moves[t]);
                if sifted[..d * d] != direct[..d * d] || ambient.work() >= until {
                    return None;
                }
                self.equate(self.forms(&sifted), &self.forms(&direct));
            }
        }
        Some(())
    }

    /// The weight t + p_to − p_from·A that an edge of an element g would give it.
    fn weight(&self, g: &[u64], (from, to): (usize, usize)) -> Option<Vec<Vector>> {
        let (ambient, Module { prime, dimension: d, .. }) = (self.class.ambient, &self.module);
        let x = ambient.times(&self.class.lines[0].examples[from].value, g);
        let label = self.label(ambient.times(&x, &self.returns[to]))?;
        let mut forms = self.forms(&label);
        ambient.charge((d * forms[0].len()) as u64);
        for (j, form) in forms.iter_mut().enumerate() {
            let potentials = &mut form[self.moves() * d..];
            potentials[to * d + j] = 1;
            let column = (0..*d).map(|i| label[i * d + j]).collect_vec();
            add_multiple(&mut potentials[from * d..], prime - 1, &column, *prime);
        }
        Some(forms)
    }

    /// A multiplier must weigh nothing, and a member must weigh the same on each of its edges.
    fn obey_edges(&mut self, members: &[Member], until: u64) -> Option<()> {
        let class = self.class;
        let zero = self.forms(&self.identity());
        let multipliers = class.multipliers.iter().map(|m| (m, Some(zero.clone())));
        let members = members.iter().map(|member| (&member.term.value, None));
        for (g, mut expected) in multipliers.chain(members) {
            for edge in class.lines[0].edges(class.ambient, g) {
                let weight = self.weight(g, edge).filter(|_| class.ambient.work() < until)?;
                let expected = expected.get_or_insert_with(|| weight.clone());
                self.equate(weight, expected);
            }
        }
        Some(())
    }

    /// The solutions that are independent on some members, which must generate the class.
    pub fn weights(&self, members: &[Member]) -> Weights {
        let (class, Module { prime, dimension: d, .. }) = (self.class, &self.module);
        let forms = |member: &Member| {
            let edge = class.lines[0].edges(class.ambient, &member.term.value).next();
            let forms = edge.and_then(|edge| self.weight(&member.term.value, edge));
            forms.expect("a member of a regular class has an edge, and the chain was closed")
        };
        let forms = members.iter().flat_map(forms).collect_vec();
        let mut rest = self.solutions.clone();
        let rows = forms.iter().filter_map(|form| eliminate(form, &mut rest, *prime)).collect_vec();

        let unknown = |i: usize| rows.iter().flat_map(|row| &row[i * d..][..*d]).copied().collect();
        let labels = self.module.matrices.iter().enumerate();
        let labels = labels.map(|(t, matrix)| [matrix.clone(), unknown(t)]).collect();
        let mut shifts: Vec<Vector> =
            (0..self.returns.len()).map(|i| unknown(self.moves() + i)).collect();
        for forms in forms.chunks(*d) {
            let columns = forms.iter().map(|form| evaluate(form, &rows, *prime)).collect_vec();
            let entries = (0..rows.len()).cartesian_product(&columns);
            shifts.push(entries.map(|(i, column)| column[i] as u32).collect());
        }
        let frame = FrameRecords::new(class.ambient, &class.frame, self.returns.clone(), labels);
        Weights { prime: *prime as u32, dimension: *d, count: rows.len(), frame, shifts }
    }
}
