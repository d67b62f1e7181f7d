//! Holds documents and macros against the ledger, or brings them into line.
//!
//! Markers and macros are the guarantee. `lint` only looks for slips in the prose around them.

mod lint;
mod macros;
mod markers;
mod paper;
mod prose;
mod sentences;
mod tex;

use crate::files::{Encoding, TextFile, line_number, real_path};
use crate::ledger::Row;
use crate::options::{Mode, Options};
use crate::{print, say};
use anyhow::{Result, bail, ensure};
use markers::{Quotation, Quoted};
use std::path::{Path, PathBuf};

/// The documents that were named, and the files that those in LaTeX load. Each is here once.
#[derive(Default)]
pub struct Documents {
    all: Vec<Document>,
    /// What is wrong with the way in which papers load their files.
    faults: Vec<String>,
}

struct Document {
    file: TextFile,
    real_path: PathBuf,
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Markdown,
    Html,
    Latex,
    /// The gate's own file of LaTeX macros.
    Macros,
}

/// What is wrong at some position of a text.
struct Fault {
    position: usize,
    reason: String,
}

impl Documents {
    pub fn read(options: &Options) -> Result<Documents> {
        let mut documents = Documents::default();
        for path in &options.macros {
            documents.open(path, Kind::Macros)?;
        }
        let mut named = Vec::new();
        for path in &options.documents {
            named.push(documents.open(path, Kind::of(path))?);
        }
        documents.follow_papers(&named)?;
        if options.mode() != Mode::Check {
            documents.all.iter().try_for_each(Document::require_safe_to_rewrite)?;
        }
        Ok(documents)
    }

    /// The index of a file, which is read unless it is here already under some name.
    fn open(&mut self, path: &Path, kind: Kind) -> Result<usize> {
        if let Some(index) = self.index_of(path) {
            return Ok(index);
        }
        let is_unwritten = kind == Kind::Macros && !path.exists();
        let file = if is_unwritten { TextFile::absent(path) } else { TextFile::read(path)? };
        let is_readable = matches!(file.encoding, Encoding::Utf8 | Encoding::Latin1);
        ensure!(is_readable, "{} is in UTF-16: save it as UTF-8", path.display());
        let kind = if file.text.starts_with(macros::FIRST_LINE) { Kind::Macros } else { kind };
        self.all.push(Document { file, real_path: real_path(path), kind });
        Ok(self.all.len() - 1)
    }

    fn index_of(&self, path: &Path) -> Option<usize> {
        let wanted = real_path(path);
        self.all.iter().position(|document| document.real_path == wanted)
    }

    /// Whether some document asks for the hash of the row with this name.
    pub fn quote_hash_of(&self, name: &str) -> bool {
        let calls = [format!("<!-- bundle {name} -->"), format!("\\matcertbundle{{{name}}}")];
        self.all.iter().any(|document| calls.iter().any(|call| document.file.text.contains(call)))
    }

    /// Reports each document that fails, and counts them. It is a failure too if there are
    /// documents and none quotes the ledger.
    pub fn hold_to(&self, rows: &[Row], mode: Mode) -> usize {
        let mut failures = self.faults.len();
        for fault in &self.faults {
            say("FAILED", fault);
        }
        let mut is_quoted = false;
        for document in &self.all {
            let reasons = match document.quotations(rows) {
                Ok(quotations) => {
                    is_quoted = is_quoted || !quotations.is_empty();
                    document.hold_to(&quotations, rows, mode)
                }
                Err(fault) => vec![document.describe(&document.file.text, &fault)],
            };
            for reason in &reasons {
                say("FAILED", reason);
            }
            if !reasons.is_empty() {
                failures += 1;
            }
        }
        if failures == 0 && !is_quoted && !self.all.is_empty() {
            say("FAILED", "no document has a marked table or number");
            failures += 1;
        }
        failures
    }
}

impl Kind {
    fn of(path: &Path) -> Kind {
        match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
            "html" | "htm" | "xhtml" | "xml" | "svg" => Kind::Html,
            "tex" | "ltx" | "latex" | "sty" | "cls" => Kind::Latex,
            _ => Kind::Markdown,
        }
    }
}

impl Document {
    fn require_safe_to_rewrite(&self) -> Result<()> {
        let name = self.file.path.display();
        let is_safe = self.kind != Kind::Macros || self.file.text.lines().all(macros::is_ours);
        ensure!(is_safe, "{name} holds more than the gate's macros; move it, or the rest, away");
        Ok(())
    }

    /// The stretches that the ledger decides. A file of macros is one such stretch.
    fn quotations(&self, rows: &[Row]) -> Result<Vec<Quotation>, Fault> {
        let text = &self.file.text;
        match self.kind {
            Kind::Markdown => markers::find(&markers::without_code(text), rows),
            Kind::Html | Kind::Latex => markers::find(text, rows),
            Kind::Macros => {
                let (range, text) = (0..text.len(), macros::text(rows));
                Ok(vec![Quotation { range, text, of: Quoted::Macros }])
            }
        }
    }

    /// Compares or rewrites the quotations, and lints the prose. Gives all that is wrong.
    fn hold_to(&self, quotations: &[Quotation], rows: &[Row], mode: Mode) -> Vec<String> {
        let mut reasons = Vec::new();
        let right = self.filled_in(quotations, |quotation| quotation.text.clone());
        if let Err(why) = self.bring_into_line(&right, mode) {
            reasons.push(format!("{why:#}"));
        }
        let bracketed = self.filled_in(quotations, |quotation| match quotation.of {
            Quoted::Rank => lint::bracket(&quotation.text),
            Quoted::Hash | Quoted::Table | Quoted::Macros => quotation.text.clone(),
        });
        let bracketed = macros::expand(&bracketed, rows);
        for fault in lint::faults(&bracketed, self.kind, rows) {
            reasons.push(self.describe(&bracketed, &fault));
        }
        reasons
    }

    /// The text, with each quotation's stretch replaced.
    fn filled_in(&self, quotations: &[Quotation], spell: impl Fn(&Quotation) -> String) -> String {
        let mut text = self.file.text.clone();
        // From the end, so that the positions of the earlier stretches still hold.
        for quotation in quotations.iter().rev() {
            text.replace_range(quotation.range.clone(), &spell(quotation));
        }
        text
    }

    /// Requires the file to have the right text, whatever its line ends; or gives it that text, in a
    /// mode that may write.
    fn bring_into_line(&self, right: &str, mode: Mode) -> Result<()> {
        let (name, found) = (self.file.path.display(), &self.file.text);
        if right.lines().eq(found.lines()) {
            return Ok(());
        }
        match mode {
            Mode::Check => {
                let same = found.lines().zip(right.lines()).take_while(|(a, b)| a == b).count();
                let (number, line) = (same + 1, right.lines().nth(same).unwrap_or_default());
                bail!(
                    "{name}: it departs from the ledger; see --tables. Line {number} should be: {line}"
                )
            }
            Mode::Tables | Mode::Refresh => {
                self.file.rewrite(right)?;
                print(&format!("rewrote {name}"));
                Ok(())
            }
        }
    }

    /// `FILE:LINE: REASON`, for a fault in a text that has the lines of this document.
    fn describe(&self, text: &str, fault: &Fault) -> String {
        let (name, line) = (self.file.path.display(), line_number(text, fault.position));
        format!("{name}:{line}: {}", fault.reason)
    }
}
