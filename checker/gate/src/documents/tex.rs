//! As much of TeX's reading as the gate needs: comments, verbatim text, and the files that are loaded.

use super::prose::Excerpt;
use crate::{Pattern, files::with_line_feeds, regex};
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

/// A command that loads files, and its arguments.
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
        let verbatim_until = match (piece.name("environment"), piece.name("delimiter")) {
            (Some(name), _) => Some(format!("\\end{{{}}}", name.as_str())),
            (None, Some(delimiter)) => Some(delimiter.as_str().to_owned()),
            (None, None) => None,
        };
        if let Some(closing) = verbatim_until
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
        let group = |name| found.name(name).map_or("", |group| group.as_str());
        let imported = [group("folder").trim_end_matches('/'), group("file")].join("/");
        let (kind, names) = match group("command") {
            "usepackage" | "RequirePackage" => {
                (Loaded::Package, group("names").split(',').collect())
            }
            "documentclass" | "LoadClass" => (Loaded::Class, vec![group("names")]),
            "" if group("folder").is_empty() => (Loaded::Text, vec![group("file"), group("bare")]),
            "" => (Loaded::Text, vec![imported.as_str()]),
            _ => (Loaded::Text, vec![group("names")]),
        };
        for name in names.into_iter().filter(|name| !name.trim().is_empty()) {
            let span = found.get(0).expect("group 0 is the match").range();
            let name = name.trim().replace('"', "").replace(r"\jobname", job);
            loads.push(Load { span, name, kind });
        }
    }
    loads
}
