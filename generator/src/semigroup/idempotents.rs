//! The fewest idempotents that generate a class together with H, and a proof that fewer will not do.

use super::class::{COLUMNS, Class, ROWS};
use super::search::{BUDGET, Bounds, MAX_NESTING, Proof, Record, SOURCES, Stop, pruned};
use fastrand::Rng;
use itertools::Itertools;
use matcert_certificates::semigroup::Step;

/// The random matchings that are tried, if the budget lasts.
const MATCHINGS: usize = 64;

/// Closes the bounds on a class as far as the effort allows, or finds that its idempotents do not
/// generate it. H is left as it was.
pub fn settle(class: &mut Class, effort: u64) -> Option<Bounds> {
    let sources = [COLUMNS, ROWS].map(|line| class.sources(line));
    let line = if sources[ROWS].len() > sources[COLUMNS].len() { ROWS } else { COLUMNS };
    let mut lower = sources[line].len();
    let mut records = Vec::from_iter((lower > 1).then_some(Record::Step(SOURCES[line])));
    let is_new = |&x: &u32| !class.is_reached[x as usize] && class.is_idempotent(x);
    let idempotents = (0..class.size() as u32).filter(is_new).collect_vec();

    let budget = effort.saturating_mul(BUDGET + 32 * (class.size() * lower) as u64);
    let (mut rng, until) = (Rng::with_seed(class.size() as u64), class.work.saturating_add(budget));
    // The given generators come first, so that they are kept if they will do.
    let own = class.own.iter().filter_map(|&g| class.place(g)).filter(is_new).collect_vec();
    let start =
        if own.len() <= lower { own } else { matching(class, &sources, &idempotents, &mut rng) };
    let mut chosen = completed(class, start, &idempotents, lower, &mut rng)?;
    for _ in 0..MATCHINGS {
        if chosen.len() > lower && class.work < until {
            let start = matching(class, &sources, &idempotents, &mut rng);
            let other = completed(class, start, &idempotents, lower, &mut rng)?;
            chosen = if other.len() < chosen.len() { other } else { chosen };
        }
    }

    let (until, mark) = (class.work.saturating_add(budget), class.mark());
    let mut cases = Cases { idempotents, records: Vec::new(), chosen: Vec::new(), until };
    while lower < chosen.len().min(MAX_NESTING) {
        // The best that can be hoped for is tried first, in the quick way alone.
        let (best, none) = (chosen.len().min(MAX_NESTING), vec![false; class.size()]);
        let outcome = match cases.disjoint(class, best, &none) {
            Ok(true) => Ok(best),
            Ok(false) => cases.needs(class, lower + 1, &none).map(|()| lower + 1),
            Err(stop) => Err(stop),
        };
        class.undo(mark);
        let found = (std::mem::take(&mut cases.records), std::mem::take(&mut cases.chosen));
        match outcome {
            Ok(bound) => (lower, records) = (bound, found.0),
            Err(Stop::Generated) => chosen = found.1,
            Err(Stop::Tired) => break,
        }
    }
    Some(Bounds { lower, proof: Proof::Records(records), chosen })
}

/// Some idempotents, with more at random until they generate, less any that are then spare.
fn completed(
    class: &mut Class,
    mut chosen: Vec<u32>,
    idempotents: &[u32],
    lower: usize,
    rng: &mut Rng,
) -> Option<Vec<u32>> {
    let (mark, mut others) = (class.mark(), idempotents.to_vec());
    rng.shuffle(&mut others);
    class.adjoin(&chosen);
    for z in others {
        if !class.is_reached[z as usize] {
            class.adjoin(&[z]);
            chosen.push(z);
        }
    }
    let is_generated = class.is_generated();
    class.undo(mark);
    is_generated.then(|| pruned(class, chosen, lower))
}

/// As few idempotents as meet every source of both sorts, by a random maximum matching.
fn matching(
    class: &Class,
    sources: &[Vec<Vec<usize>>; 2],
    idempotents: &[u32],
    rng: &mut Rng,
) -> Vec<u32> {
    let source_of = [COLUMNS, ROWS].map(|line| {
        let mut source_of = vec![None; class.count(line)];
        for (source, lines) in sources[line].iter().enumerate() {
            lines.iter().for_each(|&number| source_of[number] = Some(source));
        }
        source_of
    });
    let source = |line: usize, z: u32| source_of[line][class.line(line, z)];
    let mut shuffled = idempotents.to_vec();
    rng.shuffle(&mut shuffled);
    let mut edges = vec![Vec::new(); sources[COLUMNS].len()];
    for &z in &shuffled {
        if let Some((column, row)) = source(COLUMNS, z).zip(source(ROWS, z)) {
            edges[column].push((row, z));
        }
    }
    let mut matched = vec![None; sources[ROWS].len()];
    for column in 0..edges.len() {
        augment(&edges, column, &mut vec![false; matched.len()], &mut matched);
    }

    let mut chosen = matched.into_iter().flatten().map(|(_, z)| z).collect_vec();
    for line in [COLUMNS, ROWS] {
        let mut is_met = vec![false; sources[line].len()];
        chosen.iter().filter_map(|&z| source(line, z)).for_each(|source| is_met[source] = true);
        for &z in &shuffled {
            if let Some(source) = source(line, z).filter(|&source| !is_met[source]) {
                is_met[source] = true;
                chosen.push(z);
            }
        }
    }
    chosen
}

/// Matches a source of columns, by an alternating path if there is one. Each source of rows has
/// its partner, and the idempotent that joins them.
fn augment(
    edges: &[Vec<(usize, u32)>],
    column: usize,
    is_seen: &mut [bool],
    matched: &mut [Option<(usize, u32)>],
) -> bool {
    for &(row, z) in &edges[column] {
        if !is_seen[row] {
            is_seen[row] = true;
            if matched[row].is_none_or(|(other, _)| augment(edges, other, is_seen, matched)) {
                matched[row] = Some((column, z));
                return true;
            }
        }
    }
    false
}

/// The search of lemmas `cases` and `remainder`.
struct Cases {
    idempotents: Vec<u32>,
    records: Vec<Record>,
    /// The members that the cases on the current path add.
    chosen: Vec<u32>,
    until: u64,
}

impl Cases {
    /// A few idempotents, one of which any set must hold that is enough and misses the barred.
    fn essential(&self, class: &mut Class, barred: &[bool]) -> Result<Vec<u32>, Stop> {
        let (start, mut essential) = (class.mark(), Vec::new());
        for &z in self.idempotents.iter().filter(|&&z| !barred[z as usize]) {
            if class.work >= self.until {
                return Err(Stop::Tired);
            } else if class.is_reached[z as usize] {
                continue;
            }
            let mark = class.mark();
            class.adjoin(&[z]);
            if class.is_generated() {
                class.undo(mark);
                essential.push(z);
            }
        }
        class.undo(start);
        Ok(essential)
    }

    /// Whether a bound needs no cases. If so, its step is written.
    fn is_plain(&mut self, class: &mut Class, k: usize) -> bool {
        let has_enough = |&line: &usize| class.count(line) >= k && class.sources(line).len() >= k;
        let line = (k > 1).then(|| [COLUMNS, ROWS].into_iter().find(has_enough)).flatten();
        self.records.extend(line.map(|line| Record::Step(SOURCES[line])));
        k == 1 || line.is_some()
    }

    /// Tries to prove a bound with no branching, by adjoining each essential set whole.
    fn disjoint(&mut self, class: &mut Class, k: usize, barred: &[bool]) -> Result<bool, Stop> {
        let (mark, head) = (class.mark(), self.records.len());
        for k in (1..=k).rev() {
            if class.is_generated() {
                break;
            } else if self.is_plain(class, k) {
                class.undo(mark);
                return Ok(true);
            }
            let essential = self.essential(class, barred)?;
            self.records.push(Record::Step(Step::Cases(u32::from(!essential.is_empty()))));
            if essential.is_empty() {
                class.undo(mark);
                return Ok(true);
            }
            class.adjoin(&essential);
            self.records.push(Record::Case(essential));
        }
        class.undo(mark);
        self.records.truncate(head);
        Ok(false)
    }

    fn needs(&mut self, class: &mut Class, k: usize, barred: &[bool]) -> Result<(), Stop> {
        if class.is_generated() {
            return Err(Stop::Generated);
        } else if self.disjoint(class, k, barred)? {
            return Ok(());
        }
        let essential = self.essential(class, barred)?;
        let (mark, mut barred) = (class.mark(), barred.to_vec());
        class.work += class.size() as u64 / 16;
        self.records.push(Record::Step(Step::Cases(essential.len() as u32)));
        for z in essential {
            self.records.push(Record::Case(vec![z]));
            self.chosen.push(z);
            class.adjoin(&[z]);
            self.needs(class, k - 1, &barred)?;
            class.reached[mark.reached..].iter().for_each(|&x| barred[x as usize] = true);
            class.undo(mark);
            self.chosen.pop();
        }
        Ok(())
    }
}
