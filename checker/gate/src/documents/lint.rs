//! A search for slips in the prose. It can miss one, and can object to a true sentence, so an
//! author may overrule it.

use super::prose::{self, Excerpt, VEIL};
use super::{Fault, Kind, sentences};
use crate::files::{line_number, with_line_feeds};
use crate::{Pattern, ledger::Row, regex};
use std::ops::{Range, RangeInclusive};

const OVERRULE: &str = "matcert-gate: ignore";
pub const ADVICE: &str = "put `matcert-gate: ignore` in a comment on that line";

/// In the text that is linted, these stand on either side of a rank from a marker or a macro.
pub const OPEN: &str = "\x01";
pub const CLOSE: &str = "\x03";

/// A stretch of the prose to which the lint objects.
pub struct Objection {
    pub stretch: Range<usize>,
    pub reason: String,
}

pub fn bracket(rank: &str) -> String {
    format!("{OPEN}{rank}{CLOSE}")
}

/// The objections to a document that its author has not overruled. Its ranks are [bracketed](bracket).
pub fn faults(text: &str, kind: Kind, rows: &[Row]) -> Vec<Fault> {
    let prose = prose::read(text, kind);
    let mut objections = altered_ranks(&prose);
    objections.extend(sentences::objections(&prose.text, rows));
    let mut faults = Vec::new();
    for Objection { stretch, reason } in objections {
        let origin = prose.origin_of(stretch);
        if !is_overruled(text, origin.clone()) {
            let reason = format!("{reason}; if it is right as it stands, {ADVICE}");
            faults.push(Fault { position: *origin.start(), reason });
        }
    }
    faults
}

/// Whether [`OVERRULE`] stands on one of the lines that a stretch of a text touches.
pub fn is_overruled(text: &str, stretch: RangeInclusive<usize>) -> bool {
    let touched = line_number(text, *stretch.start())..=line_number(text, *stretch.end());
    for (index, line) in with_line_feeds(text).lines().enumerate() {
        if touched.contains(&(index + 1)) && line.contains(OVERRULE) {
            return true;
        }
    }
    false
}

/// The quoted ranks that have something beside them which makes them read as another number. In
/// the examples, `@` stands for the rank.
fn altered_ranks(prose: &Excerpt) -> Vec<Objection> {
    /// As in `9@`, `1,@` and `-@`; a rank that is veiled, or that follows another.
    static BEFORE: Pattern = Pattern::new(|| regex(&format!(r"(?:\d[,.]?|\s-|{VEIL}|{CLOSE})$")));
    /// As in `@9`, `@,000`, `@^2`, `@ 000` and `@ million`.
    static AFTER: Pattern =
        Pattern::new(|| regex(r"^(?:[,.^e]?\d| (?:\d{3}\b|thousand|\w+illion))"));
    /// In a list, as in `(5,@)` or `(@,5)`, commas part the members.
    static LIST_SO_FAR: Pattern = Pattern::new(|| regex(r"[(\[](?:\w+, ?)*$"));
    static REST_OF_LIST: Pattern = Pattern::new(|| regex(r"^(?:, ?\w+)*[)\]]"));
    static RANK: Pattern = Pattern::new(|| regex(&format!("{OPEN}[^{CLOSE}]*{CLOSE}")));
    const NEARBY: usize = 40;

    let mut objections = Vec::new();
    for rank in RANK.find_iter(&prose.text) {
        let before = &prose.text[rank.start().saturating_sub(NEARBY)..rank.start()];
        let after = &prose.text[rank.end()..];
        let is_listed = LIST_SO_FAR.is_match(before) && REST_OF_LIST.is_match(after);
        if (BEFORE.is_match(before) || AFTER.is_match(after)) && !is_listed {
            let reason = "what stands beside a quoted rank changes it".into();
            objections.push(Objection { stretch: rank.range(), reason });
        }
    }
    objections
}
