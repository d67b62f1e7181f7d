//! The fewest members that generate a class together with H, and a proof that fewer will not do.

use super::class::{COLUMNS, Class, ROWS};
use super::{paths, weights::Weights};
use fastrand::Rng;
use matcert_certificates::semigroup::Step;

/// The products that one unit of effort allows each search, beyond some for each member.
pub const BUDGET: u64 = 1 << 25;
/// The products that may go on keeping to the given generators.
const PRUNING: u64 = 1 << 23;
/// The products of a search by cases that is cut short.
const BRIEF: u64 = 1 << 21;
/// The bytes that are sure to fit in a chunk, whatever comes before them.
const MAX_RECORD: usize = (1 << 20) - (1 << 16) - 16;
/// The checker's limit on a bound by cases.
pub const MAX_NESTING: usize = 64;
pub const SOURCES: [Step; 2] = [Step::LeftSources, Step::RightSources];

/// How long to search.
#[derive(Clone, Copy)]
pub struct Effort {
    pub units: u64,
    /// Whether the search by cases is cut short, because twisted weights can take over.
    pub is_brief: bool,
}

pub enum Proof {
    /// For a bound of at most 1, this is empty.
    Records(Vec<Record>),
    Weights(Weights),
}

pub enum Record {
    Step(Step),
    /// The members that a case adds.
    Case(Vec<u32>),
    /// Two members that do not commute.
    Pair([u32; 2]),
}

pub struct Bounds {
    pub lower: usize,
    pub proof: Proof,
    pub chosen: Vec<u32>,
}

/// Closes the bounds on a class as far as the effort allows. H is left as it was.
pub fn settle(class: &mut Class, Effort { units: effort, is_brief }: Effort) -> Bounds {
    let sources = [COLUMNS, ROWS].map(|line| class.sources(line));
    let line = if sources[ROWS].len() > sources[COLUMNS].len() { ROWS } else { COLUMNS };
    let mut lower = sources[line].len();
    let mut proof =
        Proof::Records(Vec::from_iter((lower > 1).then_some(Record::Step(SOURCES[line]))));
    let own = class.own.iter().filter_map(|&g| class.place(g));
    let mut chosen: Vec<u32> = own.filter(|&x| !class.is_reached[x as usize]).collect();
    if chosen.len() > lower {
        chosen = pruned(class, chosen, lower);
    }
    if let Some(weights) = (chosen.len() > lower).then(|| Weights::best(class, lower)).flatten() {
        (lower, proof) = (weights.functions.len(), Proof::Weights(weights));
    }
    let may_gain = effort > 0 && lower == class.count(ROWS) && lower < chosen.len();
    if let Some(pair) = may_gain.then(|| paths::pair(class)).flatten()
        && fits_a_record(class, pair)
    {
        let records = vec![Record::Step(Step::Paths), Record::Pair(pair)];
        (lower, proof) = (lower + 1, Proof::Records(records));
    }

    let budget = effort.saturating_mul(BUDGET + 32 * (class.size() * chosen.len()) as u64);
    let (mut rng, end) = (Rng::with_seed(class.size() as u64), class.work.saturating_add(budget));
    for k in lower..chosen.len() {
        // Half of what is left, so that a bound which cannot be met leaves some for the next.
        let until = class.work + end.saturating_sub(class.work) / 2;
        if let Some(found) = climb(class, &sources, k, until, &mut rng) {
            chosen = pruned(class, found, lower);
            break;
        }
    }

    let budget = if is_brief { budget.min(BRIEF) } else { budget };
    let (until, mark) = (class.work.saturating_add(budget), class.mark());
    while lower < chosen.len().min(MAX_NESTING) {
        let mut cases = Cases { records: Vec::new(), chosen: Vec::new(), until };
        let outcome = cases.needs(class, lower + 1, &vec![false; class.size()]);
        class.undo(mark);
        match outcome {
            Ok(()) => (lower, proof) = (lower + 1, Proof::Records(cases.records)),
            Err(Stop::Generated) => chosen = cases.chosen,
            Err(Stop::Tired) => break,
        }
    }
    Bounds { lower, proof, chosen }
}

/// Whether two members can be written as one record, which two large matrices cannot.
fn fits_a_record(class: &Class, pair: [u32; 2]) -> bool {
    let length = |entry: u64| match entry {
        0..=250 => 1,
        251..=0xffff => 3,
        0x1_0000..=0xffff_ffff => 5,
        _ => 9,
    };
    let entries = pair.iter().flat_map(|&z| class.cayley.store.element(class.members[z as usize]));
    entries.map(length).sum::<usize>() <= MAX_RECORD
}

/// How many members H would hold with these.
fn trial(class: &mut Class, chosen: &[u32]) -> usize {
    let mark = class.mark();
    class.adjoin(chosen);
    let reached = class.reached.len();
    class.undo(mark);
    reached
}

/// Drops each member that the earlier ones generate and, while that is cheap, any other spare one.
pub fn pruned(class: &mut Class, mut chosen: Vec<u32>, lower: usize) -> Vec<u32> {
    if chosen.len() == lower {
        return chosen;
    }
    let (mark, until) = (class.mark(), class.work + PRUNING);
    chosen.retain(|&z| (!class.is_reached[z as usize]).then(|| class.adjoin(&[z])).is_some());
    class.undo(mark);
    for i in (0..chosen.len()).rev() {
        if chosen.len() > lower && class.work < until {
            let others = [&chosen[..i], &chosen[i + 1..]].concat();
            if trial(class, &others) == class.size() {
                chosen = others;
            }
        }
    }
    chosen
}

/// Looks for k members that generate, with one in each source of columns and of rows. It matches
/// the sources at random, and then keeps each small change that reaches no fewer members.
fn climb(
    class: &mut Class,
    sources: &[Vec<Vec<usize>>; 2],
    k: usize,
    until: u64,
    rng: &mut Rng,
) -> Option<Vec<u32>> {
    // The i-th member lies in the i-th source of rows, and in the source `partners[i]` of columns.
    // Past the last source it may lie anywhere.
    let draw = |class: &Class, i: usize, partners: &[usize], rng: &mut Rng| {
        let [column, row] = [(COLUMNS, partners[i]), (ROWS, i)].map(|(line, source)| {
            let within = sources[line].get(source).and_then(|lines| rng.choice(lines)).copied();
            within.unwrap_or_else(|| rng.u32(..class.count(line) as u32) as usize)
        });
        class.cell(row, column)[rng.u32(..class.cell_size() as u32) as usize]
    };
    let mut best = (0, Vec::from_iter(0..k), Vec::new());
    for _ in 0..64 * (k + 1) {
        if class.work >= until {
            break;
        }
        let (_, mut partners, mut chosen) = best.clone();
        if chosen.is_empty() {
            rng.shuffle(&mut partners);
            chosen.extend((0..k).map(|i| draw(class, i, &partners, rng)));
        } else {
            let [i, other] = [(); 2].map(|()| rng.u32(..k as u32) as usize);
            let other = if rng.u8(..4) == 0 { i } else { other };
            partners.swap(i, other);
            for changed in [i, other] {
                chosen[changed] = draw(class, changed, &partners, rng);
            }
        }
        match trial(class, &chosen) {
            reached if reached == class.size() => return Some(chosen),
            reached if reached >= best.0 => best = (reached, partners, chosen),
            _ => {}
        }
    }
    None
}

/// The exhaustive search of lemma `cases`.
struct Cases {
    records: Vec<Record>,
    /// The members that the cases on the current path add.
    chosen: Vec<u32>,
    until: u64,
}

pub enum Stop {
    /// Fewer members are enough, and `chosen` holds them.
    Generated,
    Tired,
}

impl Cases {
    fn needs(&mut self, class: &mut Class, k: usize, barred: &[bool]) -> Result<(), Stop> {
        if class.is_generated() {
            return Err(Stop::Generated);
        } else if k == 1 {
            return Ok(());
        }
        let has_enough = |&line: &usize| class.count(line) >= k && class.sources(line).len() >= k;
        if let Some(line) = [COLUMNS, ROWS].into_iter().find(has_enough) {
            self.records.push(Record::Step(SOURCES[line]));
            return Ok(());
        }
        let (head, mark, mut barred) = (self.records.len(), class.mark(), barred.to_vec());
        let mut count = 0;
        self.records.push(Record::Step(Step::Cases(0)));
        class.work += class.size() as u64 / 16;
        for z in 0..class.size() as u32 {
            if barred[z as usize] || class.is_reached[z as usize] {
                continue;
            } else if class.work >= self.until {
                return Err(Stop::Tired);
            }
            self.records.push(Record::Case(vec![z]));
            self.chosen.push(z);
            class.adjoin(&[z]);
            self.needs(class, k - 1, &barred)?;
            class.reached[mark.reached..].iter().for_each(|&x| barred[x as usize] = true);
            class.undo(mark);
            self.chosen.pop();
            count += 1;
        }
        self.records[head] = Record::Step(Step::Cases(count));
        Ok(())
    }
}
