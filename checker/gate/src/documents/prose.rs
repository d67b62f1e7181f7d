//! Roughly what a reader sees of a document, for the lint.

use super::{Kind, tex};
use crate::{Pattern, files::with_line_feeds, regex};
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use std::ops::{Range, RangeInclusive};

pub const GITHUB: Options =
    Options::ENABLE_TABLES.union(Options::ENABLE_FOOTNOTES).union(Options::ENABLE_STRIKETHROUGH);
/// Stands where what follows may be hidden, struck out or reversed.
pub const VEIL: &str = "\x02";
/// Stands between two blocks or cells.
const BREAK: &str = " | ";

static HTML_PIECE: Pattern = Pattern::new(|| {
    regex(
        r#"(?xs) (?<tag> <!-- (?: -?> | .*?--> ) | <[a-zA-Z/!?] (?: "[^"]*" | '[^']*' | [^>] )* > )
        | & (?<reference> \#[xX][0-9a-fA-F]+ | \#\d+ | \w+ ) ;?
        | .[^<&]*"#,
    )
});
static BREAKING_TAG: Pattern = Pattern::new(|| regex(r"(?i)^</?(br|p|div|t[dhr]|li|d[dt]|h\d)\b"));
static VEILING_TAG: Pattern = Pattern::new(|| {
    regex(r"(?is)^<((del|s|strike|script|style|template|bdo)\b|\w.*(hidden|display))")
});
/// Markdown and HTML may hold TeX too, as mathematics. Most commands only change how text looks.
static TEX_PIECE: Pattern = Pattern::new(|| {
    regex(
        r"(?xs)
          \\ (?: cite\w* | footnote | label | index | (?:text)?color | href | [hv]space\*? )
            (?: \[ [^\]]* \] )? (?<aside> \{ (?: [^{}] | \{[^{}]*\} )* \} )
        | (?<meaningful> \\ (?: times | cdot | [gl]eq? | [A-Z] ) (?: \b | [\d_] ) )
        | (?<looks> \\ [a-zA-Z]+ )
        | (?<space> \\ [,;:!]? )
        | (?<next_argument> \}\{ )
        | .[^\\}]*",
    )
});

/// A text that was made from a source, and where the source has each of its bytes.
#[derive(Default)]
pub struct Excerpt {
    pub text: String,
    pub origins: Vec<usize>,
}

impl Excerpt {
    /// Adds a text that starts at this position of the source.
    pub fn push(&mut self, text: &str, origin: usize) {
        self.text += text;
        self.origins.extend(origin..origin + text.len());
    }

    /// Where the source has the first and the last byte of a stretch, which must not be empty.
    pub fn origin_of(&self, stretch: Range<usize>) -> RangeInclusive<usize> {
        self.origins[stretch.start]..=self.origins[stretch.end - 1]
    }
}

/// A document as lower-case ASCII without markup, with single spaces, and with `|` between blocks.
pub fn read(source: &str, kind: Kind) -> Excerpt {
    let mut reader = Reader::default();
    match kind {
        Kind::Markdown => reader.markdown(&with_line_feeds(source)),
        Kind::Html => reader.html(source, 0),
        Kind::Latex | Kind::Macros => {
            let uncommented = tex::without_comments(source);
            reader.tex(&uncommented.text, 0);
            reader.read_asides();
            // So far the origins lie in the text without comments. Lead them back to the source.
            // One that lies past its end, as that of a replaced character can, goes to the last byte.
            let last = source.len().saturating_sub(1);
            for origin in &mut reader.prose.origins {
                *origin = uncommented.origins.get(*origin).copied().unwrap_or(last);
            }
        }
    }
    reader.read_asides();
    reader.prose
}

#[derive(Default)]
struct Reader {
    prose: Excerpt,
    asides: Vec<Aside>,
}

/// A comment, tag, title or footnote. It stands outside the flow of the text, and is read after it.
struct Aside {
    text: String,
    origin: usize,
}

impl Reader {
    /// Reads a whole document in Markdown.
    fn markdown(&mut self, source: &str) {
        let mut html_block = String::new();
        for (event, Range { start, .. }) in Parser::new_ext(source, GITHUB).into_offset_iter() {
            match event {
                Event::Text(text) | Event::Code(text) => self.tex(&text, start),
                Event::SoftBreak | Event::HardBreak => self.plain(" ", start),
                Event::InlineHtml(html) => self.html(&html, start),
                Event::Html(line) => html_block += &line,
                Event::End(TagEnd::HtmlBlock) => {
                    self.html(&html_block, start);
                    html_block.clear();
                }
                Event::Start(Tag::Link { title, .. } | Tag::Image { title, .. }) => {
                    self.set_aside(&title, start);
                }
                Event::Start(Tag::Strikethrough) => self.plain(VEIL, start),
                Event::Start(Tag::Emphasis | Tag::Strong) | Event::End(_) => {}
                _ => self.plain(BREAK, start),
            }
        }
    }

    /// Reads tags, references such as `&times;`, and the text between them. Here and below, `start`
    /// is where the document has the first byte.
    fn html(&mut self, source: &str, start: usize) {
        for piece in HTML_PIECE.captures_iter(source) {
            let origin = start + piece.get(0).expect("group 0 is the match").start();
            if piece.name("tag").is_some() {
                if BREAKING_TAG.is_match(&piece[0]) {
                    self.plain(BREAK, origin);
                }
                if VEILING_TAG.is_match(&piece[0]) {
                    self.plain(VEIL, origin);
                }
                self.set_aside(&piece[0], origin);
            } else if let Some(name) = piece.name("reference") {
                // Markdown has the same references. The parser's first event opens a paragraph.
                let reference = format!("&{};", name.as_str());
                if let Some(Event::Text(text)) = Parser::new(&reference).nth(1) {
                    self.plain(&text, origin);
                }
            } else {
                self.tex(&piece[0], origin);
            }
        }
    }

    /// Reads text that may hold commands of TeX.
    fn tex(&mut self, source: &str, start: usize) {
        for piece in TEX_PIECE.captures_iter(source) {
            let origin = start + piece.get(0).expect("group 0 is the match").start();
            let is = |group| piece.name(group).is_some();
            if is("aside") {
                self.set_aside(&piece["aside"], origin);
            } else if is("space") {
                self.plain(" ", origin);
            } else if is("next_argument") {
                self.plain(BREAK, origin);
            } else if is("looks") {
                // A reader sees nothing of a command such as `\emph`.
            } else {
                // Ordinary text, or a `meaningful` command such as `\times`.
                self.plain(&piece[0], origin);
            }
        }
    }

    /// Adds text as lower-case ASCII, less the signs of markup and any repeated space.
    fn plain(&mut self, text: &str, start: usize) {
        for (at, c) in text.char_indices() {
            let is_space = c.is_whitespace() || c == '~';
            let ascii = match c {
                '*' | '_' | '$' | '`' | '{' | '}' | '\\' => "",
                '\u{202e}' => VEIL,
                _ if is_space && self.prose.text.ends_with(' ') => "",
                _ if is_space => " ",
                _ if c.is_ascii() => &text[at..=at],
                _ => any_ascii::any_ascii_char(c),
            };
            self.prose.push(&ascii.to_ascii_lowercase(), start + at);
        }
    }

    fn set_aside(&mut self, text: &str, origin: usize) {
        self.asides.push(Aside { text: text.into(), origin });
    }

    /// Reads each aside as a sentence of its own. One may hold others, which are shorter.
    fn read_asides(&mut self) {
        while let Some(Aside { text, origin }) = self.asides.pop() {
            self.plain(". ", origin);
            self.html(&text.replace('<', " "), origin);
        }
    }
}
