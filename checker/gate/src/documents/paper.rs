//! Following a paper into the files that it loads, so that the macros which are checked are the
//! ones that it is typeset with.

use super::tex::{self, Load, Loaded};
use super::{Documents, Fault, Kind, lint, macros};
use crate::say;
use anyhow::Result;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// A document in LaTeX, with all that it loads.
#[derive(Default)]
struct Paper {
    /// The indices of its files. The first is the one that was named.
    files: Vec<usize>,
    /// Whether it has a `\documentclass`, and so is typeset by itself.
    has_class: bool,
    uses_macros: bool,
    /// Whether the author has excused a file that the gate cannot follow, which may be the macros.
    has_excused_load: bool,
    faults: Vec<String>,
    notes: Vec<String>,
}

impl Paper {
    /// The index of the file that was named.
    fn root(&self) -> usize {
        self.files[0]
    }

    /// Whether the other paper loads this one, and this one does not load the other in turn.
    fn is_chapter_of(&self, other: &Paper) -> bool {
        other.files.contains(&self.root()) && !self.files.contains(&other.root())
    }
}

impl Documents {
    /// Adds the files that the named documents load, and finds the faults of each paper.
    pub(super) fn follow_papers(&mut self, named: &[usize]) -> Result<()> {
        let mut papers = Vec::new();
        for &root in BTreeSet::from_iter(named) {
            if self.all[root].kind == Kind::Latex {
                papers.push(self.gather(root)?);
            }
        }
        for paper in &papers {
            // A chapter that is named too is judged as a part of the paper that loads it.
            if papers.iter().any(|other| paper.is_chapter_of(other)) {
                continue;
            }
            for note in &paper.notes {
                say("note", note);
            }
            self.faults.extend_from_slice(&paper.faults);
            self.faults.extend(self.unchecked_macros(paper));
        }
        Ok(())
    }

    /// Opens all that a named file loads, and all that those files load, and scans each once.
    fn gather(&mut self, root: usize) -> Result<Paper> {
        let mut paper = Paper { files: vec![root], ..Paper::default() };
        let mut next = 0;
        while let Some(&index) = paper.files.get(next) {
            if self.all[index].kind != Kind::Macros {
                for path in self.scan(index, &mut paper) {
                    let loaded = self.open(&path, Kind::Latex)?;
                    if !paper.files.contains(&loaded) {
                        paper.files.push(loaded);
                    }
                }
            }
            next += 1;
        }
        Ok(paper)
    }

    /// Records in the paper what one of its files does, and gives the files that this one loads.
    fn scan(&self, index: usize, paper: &mut Paper) -> Vec<PathBuf> {
        let root = &self.all[paper.root()].file.path;
        let document = &self.all[index];
        let path = &document.file.path;
        let source = &document.file.text;
        // The positions below are in this text, and its `origins` lead back to the source.
        let read = tex::without_comments(source);
        let describe = |at: usize, reason: String| {
            document.describe(source, &Fault { position: read.origins[at], reason })
        };
        let is_overruled = |stretch| lint::is_overruled(source, read.origin_of(stretch));

        if macros::USE.is_match(&read.text) {
            paper.uses_macros = true;
        }
        let mut definitions = macros::DEFINITION.find_iter(&read.text);
        if let Some(found) = definitions.find(|found| !is_overruled(found.range())) {
            let reason = "it defines the gate's macros, as only the file from --macros may";
            paper.faults.push(describe(found.start(), reason.into()));
        }

        let is_style = path.extension().is_some_and(|ending| ending == "sty" || ending == "cls");
        let job = root.file_stem().unwrap_or_default().to_string_lossy();
        let mut found = Vec::new();
        for load in tex::loads(&read.text, &job) {
            if load.kind == Loaded::Class {
                paper.has_class = true;
            }
            if let Some(file) = self.locate(&load, root, path) {
                found.push(file);
                continue;
            }
            if is_overruled(load.span.clone()) {
                paper.has_excused_load = true;
                continue;
            }
            // Packages, classes and what they load are mostly TeX's own, so none is missed.
            if load.kind != Loaded::Text || is_style {
                continue;
            }
            let unread = format!("the gate cannot find {}, and does not read it", load.name);
            if load.is_computed() {
                let reason = format!("{unread}; name it in full, or {}", lint::ADVICE);
                paper.faults.push(describe(load.span.start, reason));
            } else {
                paper.notes.push(describe(load.span.start, unread));
            }
        }
        found
    }

    /// TeX looks in the folder where it is run, which is taken to be the paper's, or else the gate's.
    /// The folder of the loading file comes last, as it serves only for `\import` and `\subfile`.
    fn locate(&self, load: &Load, root: &Path, loader: &Path) -> Option<PathBuf> {
        for folder in [root.with_file_name(""), PathBuf::new(), loader.with_file_name("")] {
            for name in load.file_names() {
                let path = folder.join(name);
                // A file of macros may be yet to be written.
                if path.is_file() || self.index_of(&path).is_some() {
                    return Some(path);
                }
            }
        }
        None
    }

    /// A whole paper that uses the macros must be seen to load them. For a fragment, it is enough
    /// that some file of macros is checked.
    fn unchecked_macros(&self, paper: &Paper) -> Option<String> {
        let is_macros = |index: usize| self.all[index].kind == Kind::Macros;
        let name = self.all[paper.root()].file.path.display();
        if !paper.uses_macros || paper.files.iter().copied().any(is_macros) {
            None
        } else if !(0..self.all.len()).any(is_macros) {
            Some(format!("{name} uses macros that nothing checks; add --macros FILE"))
        } else if paper.has_class && !paper.has_excused_load {
            Some(format!("{name} uses the macros, but loads no file of them that the gate checks"))
        } else {
            None
        }
    }
}
