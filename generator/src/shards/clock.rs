//! Processor time, which a loaded machine does not stretch as it does the time on the wall.

use std::{fs, thread, time::Instant};

/// Does some work, and gives the seconds that this thread spent on it.
///
/// Only Linux reports a thread's processor time in a file. Elsewhere this is the time that passed.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let (wall, before) = (Instant::now(), nanoseconds_run());
    let result = work();
    let seconds = match (before, nanoseconds_run()) {
        (Some(before), Some(after)) => after.saturating_sub(before) as f64 / 1e9,
        _ => wall.elapsed().as_secs_f64(),
    };
    (result, seconds)
}

fn nanoseconds_run() -> Option<u64> {
    // The kernel brings the figure up to date only when the scheduler runs.
    thread::yield_now();
    let figures = fs::read_to_string("/proc/thread-self/schedstat").ok()?;
    figures.split(' ').next()?.parse().ok().filter(|&nanoseconds| nanoseconds > 0)
}
