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
    pub extent: Extent,
}

/// How much of a walk was asked for.
pub enum Extent {
    /// Some shards, so that the row stays attested.
    Sample,
    /// Every shard. Those that the notes of an earlier run have were not made again.
    Whole(Notes),
}

impl Rechecked {
    /// The number of shards that were not made anew in this run.
    pub fn others(&self) -> usize {
        self.shards - self.drawn.len()
    }
}

/// What the built-in checker has found in a shard's file.
struct Checked {
    receipt: Receipt,
    verdict: Verdict,
}

impl Checked {
    fn of(file: impl Read) -> Result<Checked> {
        let (receipt, verdict) = Receipt::check(BufReader::new(file))?;
        Ok(Checked { receipt, verdict })
    }
}

impl Judge<'_> {
    /// Checks as many shards as the options ask for. `walk` is the receipts in `folder`, in order.
    pub(super) fn recheck(&self, folder: &Path, walk: &[&Receipt]) -> Result<Rechecked> {
        let shards = walk.len();
        if let Some(drawn) = self.sample(shards)? {
            let verdicts = self.recheck_shards(folder, walk, &drawn, None)?;
            return Ok(Rechecked { shards, drawn, verdicts, extent: Extent::Sample });
        }

        let home = self.options.notes.as_deref();
        let notes = Notes::open(home, folder, walk, self.second_checker.as_ref());
        let drawn: Vec<usize> = (0..shards).filter(|&index| !notes.has(index)).collect();
        let believed = shards - drawn.len();
        if believed > 0 {
            remark(&format!("{}: resuming after {believed} of {shards} shards", folder.display()));
        }
        let verdicts = self.recheck_shards(folder, walk, &drawn, Some(&notes))?;
        Ok(Rechecked { shards, drawn, verdicts, extent: Extent::Whole(notes) })
    }

    /// The shards that the options choose, or nothing if they ask for the whole walk.
    fn sample(&self, shards: usize) -> Result<Option<Vec<usize>>> {
        if let Some(index) = self.options.shard {
            ensure!(index < shards, "its last shard is {}", shards - 1);
            return Ok(Some(vec![index]));
        }
        Ok(match self.options.recheck {
            None => Some(draw(1, shards)),
            Some(Recheck::Random(count)) if count < shards => Some(draw(count, shards)),
            Some(Recheck::Random(_) | Recheck::All) => None,
        })
    }

    /// Rechecks the drawn shards in parallel. If there are notes, each that matches is added to them.
    fn recheck_shards(
        &self,
        folder: &Path,
        walk: &[&Receipt],
        drawn: &[usize],
        notes: Option<&Notes>,
    ) -> Result<Vec<Verdict>> {
        let progress = Mutex::new(Progress::new(folder, drawn.iter().map(|&index| walk[index])));
        let check = |&index: &usize| -> Result<Verdict> {
            let verdict = self.recheck_shard(walk[index])?;
            if let Some(notes) = notes {
                notes.add(index);
            }
            progress.lock().expect("reporting does not panic").advance(walk[index]);
            Ok(verdict)
        };
        // The threads take the shards one at a time. The first failure is the result.
        drawn.par_iter().with_max_len(1).map(check).collect()
    }

    /// Has the generator make a shard anew, and holds the kept receipt to what the checker finds.
    fn recheck_shard(&self, kept: &Receipt) -> Result<Verdict> {
        let shard = &kept.shard;
        let index = shard.index;
        let checked = self.generator.stream(shard, |file| self.check_file(kept, file));
        let Checked { receipt: found, verdict } =
            checked.with_context(|| format!("shard {index} could not be made anew and checked"))?;
        ensure!(found.shard == *shard, "asked for {shard}, the generator made {}", found.shard);
        if let Err(why) = kept.confirm(&found) {
            bail!("shard {index}, made anew, does not match its receipt: {why}");
        }
        Ok(verdict)
    }

    /// Has the built-in checker read a shard's file. A second checker reads the same bytes, and
    /// must count as many generators.
    fn check_file(&self, kept: &Receipt, file: impl Read) -> Result<Checked> {
        let Some(second) = &self.second_checker else { return Checked::of(file) };

        // The second checker is started, and is sent each byte as the built-in one reads it. The
        // built-in one's result stays `None` only if the second could not be started.
        let mut built_in: Option<Result<Checked>> = None;
        let second_count = second.count(&kept.shard, |copy| {
            built_in = Some(Checked::of(Tee { file, copy }));
        });
        let Some(built_in) = built_in else {
            return Err(second_count.expect_err("a checker that has counted was fed").into());
        };

        // The built-in checker's refusal comes first, since it cuts the other's input short.
        let checked = built_in?;
        let second_count = second_count?;
        let count = checked.receipt.generators;
        ensure!(second_count == count, "the second checker counts {second_count}, and not {count}");
        Ok(checked)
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
