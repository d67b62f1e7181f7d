//! The file of LaTeX macros.

use super::lint::bracket;
use crate::{Pattern, ledger::Row, regex};
use regex_lite::Captures;

pub const FIRST_LINE: &str = "% matcert-gate writes this file from the ledger, and checks it.";

/// Reading the terminal in batch mode is a fatal error, so an unknown name stops LaTeX in any mode.
const COMMANDS: &str = r"
\protected\def\matcertstop#1{\PackageError{matcert}{The ledger has no #1}{}\batchmode\read-1to\next}
\def\matcertuse#1{\ifcsname matcert #1\endcsname\csname matcert #1\endcsname\else\matcertstop{#1}\fi}
\newcommand*\matcertrank[1]{\matcertuse{rank #1}}
\newcommand*\matcertbundle[1]{\texttt{\matcertuse{bundle #1}}}
";
const DEFINE: &str = r"\expandafter\def\csname matcert ";

/// A use of either macro.
pub static USE: Pattern = Pattern::new(|| regex(r"\\matcert(?:rank|bundle)\b"));
/// A definition of one of the macros, or of a value that they look up.
pub static DEFINITION: Pattern = Pattern::new(|| {
    regex(
        r"(?x) \\ (?: [gex]?def | let | \w*[cC]ommand\w* ) [\s*{]* \\matcert(?:rank|bundle|use)\b
        | (?: \\csname | (?:namedef|cs[gex]?def)\s*\{ ) \s* matcert",
    )
});
static RANK_CALL: Pattern = Pattern::new(|| regex(r"\\matcertrank *\{(?<name>[a-z0-9-]+)\}"));

/// Whether the gate could have written this line, so that nothing is lost by replacing it.
pub fn is_ours(line: &str) -> bool {
    // A blank line, and a line that was cut short, are parts of the fixed text too.
    let is_in_fixed_text = FIRST_LINE.contains(line) || COMMANDS.contains(line);
    line.starts_with(DEFINE) || is_in_fixed_text
}

/// The whole file.
pub fn text(rows: &[Row]) -> String {
    let mut text = format!("{FIRST_LINE}{COMMANDS}");
    for row in rows {
        let (name, mut rank) = (row.name(), row.figure("{,}"));
        for remark in row.remarks() {
            rank += &format!("\\textnormal{{{remark}}}");
        }
        text += &format!("{DEFINE}rank {name}\\endcsname{{{rank}}}\n");
        // A row that goes without a hash has no such macro, so LaTeX stops if it is used.
        if row.needs_hash() {
            let hash = breakable(row.hash.as_deref().unwrap_or_default());
            text += &format!("{DEFINE}bundle {name}\\endcsname{{{hash}}}\n");
        }
    }
    text
}

/// A hash that LaTeX may break after every eight digits.
fn breakable(hash: &str) -> String {
    Vec::from_iter(hash.as_bytes().chunks(8).map(String::from_utf8_lossy)).join(r"\allowbreak ")
}

/// A text with each `\matcertrank{NAME}` of the ledger's replaced by its rank, for the lint.
pub fn expand(text: &str, rows: &[Row]) -> String {
    let rank = |call: &Captures| match rows.iter().find(|row| row.name() == call["name"]) {
        Some(row) => bracket(&row.quote()),
        None => call[0].to_owned(),
    };
    RANK_CALL.replace_all(text, rank).into()
}
