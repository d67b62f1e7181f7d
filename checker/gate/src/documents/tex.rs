//! As much of TeX's reading as the gate needs: comments, verbatim text, and the files that are loaded.

use super::prose::Excerpt;
use crate::{Pattern, files::with_line_feeds, regex};
use regex_lite::Captures;
use std::ops::Range;

/// The next piece of a source. The first alternative that fits is taken.
static PIECE: Pattern = Pattern::new(|| {
    regex(
        r"(?xs) ^(?:
          (?<comment> % [^\n]* \n? [\x20\t]* )
        | \\begin\{ (?<environment> (?: [vV]erbatim | lstlisting | minted ) \*? ) \}
        | \\ (?: verb\*? | lstinline ) (?<delimiter> [^a-zA-Z\s*\[{] )
        | (?<address> \\ (?: url | href ) \{ [^}\n]* \} )
        | \\.?
        | [^\\%]+ )",
    )
});

/// A command that loads files, and its arguments: `\input{a}`, `\import{folder}{a}`, or `\input a`.
/// The last alternative passes over `\\`, whose second backslash starts no command.
static LOAD: Pattern = Pattern::new(|| {
    regex(
        r"(?x) \\(?:
          (?<command> input | include | subfile | InputIfFileExists
                    | usepackage | RequirePackage | documentclass | LoadClass )
          \s* (?: \[ [^\]]* \] \s* )? \{ (?<names> [^}]* ) \}
        | (?:sub)? (?: import | inputfrom | includefrom ) \*? \s*
          \{ (?<folder> [^}]* ) \} \s* \{ (?<file> [^}]* ) \}
        | input (?: \s+ | \b ) (?<bare> \x22[^\x22]*\x22 | \\[^\s{}]+ | [\w./][^\s{}\\]* )
        | \\ )",
    )
});

/// A source as TeX reads it. A comment goes with the end of its line and the next line's indent.
/// In verbatim text `%` starts no comment and a backslash no command, so that becomes a space.
pub fn without_comments(source: &str) -> Excerpt {
    let source = with_line_feeds(source);
    let mut excerpt = Excerpt::default();
    let mut start = 0;
    while let Some(piece) = PIECE.captures(&source[start..]) {
        let mut end = start + piece[0].len();
        if let Some(closing) = end_of_verbatim(&piece)
            && let Some(length) = source[end..].find(&closing)
        {
            excerpt.push(&source[end..end + length].replace('\\', " "), end);
            end += length + closing.len();
        } else if piece.name("comment").is_none() {
            excerpt.push(&piece[0], start);
        }
        start = end;
    }
    excerpt
}

/// If a piece starts some verbatim text, what ends that text.
fn end_of_verbatim(piece: &Captures) -> Option<String> {
    if let Some(name) = piece.name("environment") {
        return Some(format!("\\end{{{}}}", name.as_str()));
    }
    // As in `\verb|text|`, the same character stands at both ends.
    Some(piece.name("delimiter")?.as_str().to_owned())
}

/// A file that a source asks TeX to read.
pub struct Load {
    /// Where the excerpt has the command.
    pub span: Range<usize>,
    /// The name as it is written.
    pub name: String,
    pub kind: Loaded,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Loaded {
    Text,
    Package,
    Class,
}

impl Load {
    /// The names under which TeX looks for it, in order.
    pub fn file_names(&self) -> Vec<String> {
        let name = &self.name;
        match self.kind {
            Loaded::Text => vec![format!("{name}.tex"), name.clone()],
            Loaded::Package => vec![format!("{name}.sty")],
            Loaded::Class => vec![format!("{name}.cls")],
        }
    }

    /// Whether only running TeX could tell the name.
    pub fn is_computed(&self) -> bool {
        self.name.contains(['\\', '#'])
    }
}

/// The files that a text without comments loads. `job` is the name of the paper, less its ending.
pub fn loads(text: &str, job: &str) -> Vec<Load> {
    let mut loads = Vec::new();
    for found in LOAD.captures_iter(text) {
        let span = found.get(0).expect("group 0 is the match").range();
        let kind = match found.name("command").map(|command| command.as_str()) {
            Some("usepackage" | "RequirePackage") => Loaded::Package,
            Some("documentclass" | "LoadClass") => Loaded::Class,
            Some(_) | None => Loaded::Text,
        };
        for name in written_names(&found, kind) {
            if !name.trim().is_empty() {
                let name = name.trim().replace('"', "").replace(r"\jobname", job);
                loads.push(Load { span: span.clone(), name, kind });
            }
        }
    }
    loads
}

/// The names in a match of [`LOAD`], which has one case here for each of its alternatives.
fn written_names(found: &Captures, kind: Loaded) -> Vec<String> {
    if found.name("names").is_some() {
        match kind {
            Loaded::Package => found["names"].split(',').map(String::from).collect(),
            Loaded::Text | Loaded::Class => vec![found["names"].to_owned()],
        }
    } else if found.name("file").is_some() {
        let folder = &found["folder"];
        let file = &found["file"];
        if folder.is_empty() {
            vec![file.to_owned()]
        } else {
            vec![format!("{}/{file}", folder.trim_end_matches('/'))]
        }
    } else if found.name("bare").is_some() {
        vec![found["bare"].to_owned()]
    } else {
        Vec::new()
    }
}
