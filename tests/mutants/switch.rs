//! Chooses at run time which mutant is switched on. It is added to a copy of `certificates/src`.

use std::io::Write;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};

static CHOSEN: LazyLock<Option<usize>> =
    LazyLock::new(|| std::env::var("MUTANT").ok().map(|number| number.parse().unwrap()));
static IS_LOGGED: [AtomicBool; 1 << 16] = [const { AtomicBool::new(false) }; 1 << 16];

/// Whether this mutant is the chosen one. If none is chosen, notes that this one was reached.
#[inline(never)]
pub fn on(mutant: usize) -> bool {
    if CHOSEN.is_none() && !IS_LOGGED[mutant].load(Ordering::Relaxed) {
        IS_LOGGED[mutant].store(true, Ordering::Relaxed);
        let path = std::env::var("MUTANTS_REACHED").unwrap();
        let mut log = std::fs::File::options().append(true).open(path).unwrap();
        log.write_all(format!("{mutant}\n").as_bytes()).unwrap();
    }
    *CHOSEN == Some(mutant)
}
