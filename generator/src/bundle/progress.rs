//! Progress bars, drawn on standard error and only on a terminal.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// A bar over `total` like pieces of work, with the time left. It clears itself when dropped.
pub fn bar(activity: &'static str, total: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} [{wide_bar}] {pos}/{len}, {eta} left")
        .expect("the template is valid")
        .progress_chars("=> ");
    let bar = ProgressBar::new(total as u64).with_style(style).with_message(activity);
    bar.with_finish(ProgressFinish::AndClear)
}
