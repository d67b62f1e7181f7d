//! Making shards of an attested walk anew, and holding their receipts to what the checker finds.

use super::Judge;
use super::notes::Notes;
use crate::options::Recheck;
use crate::remark;
use anyhow::{Context, Result, bail, ensure};
use matcert_check::Verdict;
use matcert_receipts::Receipt;
use rayon::prelude::*;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufReader, Read, Write};
use std::path::Path;
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// What came of making some shards of a walk anew.
pub struct Rechecked {
    /// The number of shards in the walk.
    pub shards: usize,
    /// Those that were made anew in this run, and the checker's verdicts on them.
    pub drawn: Vec<usize>,
    pub verdicts: Vec<Verdict>,
    /// Notes are kept if, and only if, every shard is asked for.
    pub notes: Option<Notes>,
    /// The number of shards that the notes spared this run.
    pub believed: usize,
}

impl Judge<'_> {
    /// Checks as many shards as the options ask for. `walk` is the receipts in `folder`, in order.
    pub(super) fn recheck(&self, folder: &Path, walk: &[&Receipt]) -> Result<Rechecked> {
        let shards = walk.len();
        let mut notes = None;
        let drawn = match (self.options.shard, self.options.recheck) {
            (Some(index), _) => {
                ensure!(index < shards, "its last shard is {}", shards - 1);
                vec![index]
            }
            (None, None) => draw(1, shards),
            (None, Some(Recheck::Random(count))) if count < shards => draw(count, shards),
            (None, Some(Recheck::Random(_) | Recheck::All)) => {
                let home = self.options.notes.as_deref();
                let opened = Notes::open(home, folder, walk, self.second_checker.as_ref());
                let unfinished = (0..shards).filter(|&index| !opened.has(index)).collect();
                notes = Some(opened);
                unfinished
            }
        };
        let believed = if notes.is_some() { shards - drawn.len() } else { 0 };
        if believed > 0 {
            remark(&format!("{}: resuming after {believed} of {shards} shards", folder.display()));
        }

        let progress = Mutex::new(Progress::new(folder, drawn.iter().map(|&index| walk[index])));
        let check = |&index: &usize| {
            let verdict = self.recheck_shard(walk[index])?;
            if let Some(notes) = &notes {
                notes.add(index);
            }
            progress.lock().expect("reporting does not panic").advance(walk[index]);
            Ok(verdict)
        };
        let verdicts = drawn.par_iter().with_max_len(1).map(check).collect::<Result<_>>()?;
        Ok(Rechecked { shards, drawn, verdicts, notes, believed })
    }

    fn recheck_shard(&self, kept: &Receipt) -> Result<Verdict> {
        let (shard, index) = (&kept.shard, kept.shard.index);
        let checked = self.generator.stream(shard, |file| self.check_file(kept, file));
        let (found, verdict) =
            checked.with_context(|| format!("shard {index} could not be made anew and checked"))?;
        ensure!(found.shard == *shard, "asked for {shard}, the generator made {}", found.shard);
        if let Err(why) = kept.confirm(&found) {
            bail!("shard {index}, made anew, does not match its receipt: {why}");
        }
        Ok(verdict)
    }

    /// Has the built-in checker read a shard's file. A second checker reads the same bytes, and
    /// must count as many generators.
    fn check_file(&self, kept: &Receipt, file: impl Read) -> Result<(Receipt, Verdict)> {
        let Some(second) = &self.second_checker else {
            return Ok(Receipt::check(BufReader::new(file))?);
        };
        let mut checked = None;
        let second_count = second.count(&kept.shard, |copy| {
            checked = Some(Receipt::check(BufReader::new(Tee { file, copy })));
        });
        // The built-in checker's refusal comes first, since it cuts the other's input short.
        let checked = checked.transpose()?;
        let second_count = second_count?;
        let (found, verdict) = checked.expect("a checker that has counted was fed");
        let count = found.generators;
        ensure!(second_count == count, "the second checker counts {second_count}, and not {count}");
        Ok((found, verdict))
    }
}

/// Some distinct numbers below `shards`. The operating system seeds the choice, so the signer
/// cannot have foreseen it.
fn draw(count: usize, shards: usize) -> Vec<usize> {
    let chance = RandomState::new();
    let mut indices = Vec::from_iter(0..shards);
    indices.sort_by_key(|&index| chance.hash_one(index));
    indices.truncate(count);
    indices
}

/// Reads a file, and passes on a copy of what is read.
struct Tee<'a, R> {
    file: R,
    copy: &'a mut dyn Write,
}

impl<R: Read> Read for Tee<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.file.read(buffer)?;
        // A checker that has stopped reading will give its own reason.
        self.copy.write_all(&buffer[..length]).ok();
        Ok(length)
    }
}

/// Says now and then how far a run has come. The time left is judged by the steps in the receipts.
struct Progress<'a> {
    folder: &'a Path,
    start: Instant,
    last_said: Option<Instant>,
    shards: usize,
    shards_done: usize,
    work: f64,
    work_done: f64,
}

impl<'a> Progress<'a> {
    const PAUSE: Duration = Duration::from_secs(10);

    fn new<'r>(folder: &'a Path, due: impl ExactSizeIterator<Item = &'r Receipt>) -> Progress<'a> {
        let (shards, work) = (due.len(), due.map(work).sum());
        let start = Instant::now();
        Progress { folder, start, last_said: None, shards, shards_done: 0, work, work_done: 0.0 }
    }

    fn advance(&mut self, finished: &Receipt) {
        self.shards_done += 1;
        self.work_done += work(finished);
        let is_time = self.last_said.is_none_or(|said| said.elapsed() >= Progress::PAUSE);
        if is_time && self.shards_done < self.shards {
            let pace = self.start.elapsed().as_secs_f64() / self.work_done;
            let minutes = (pace * (self.work - self.work_done) / 60.0).ceil() as u64;
            let left = format!("about {} h {} min left", minutes / 60, minutes % 60);
            let (folder, done, all) = (self.folder.display(), self.shards_done, self.shards);
            remark(&format!("{folder}: {done} of {all} shards in this run, {left}"));
            self.last_said = Some(Instant::now());
        }
    }
}

/// Even a shard with no step takes some time.
fn work(receipt: &Receipt) -> f64 {
    receipt.steps as f64 + 1.0
}
