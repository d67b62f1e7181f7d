//! The one tokeniser. It is lazy and can be copied, so a copy looks ahead.

use super::lines::{FILLER, Passage};
use crate::formats::entry::{MINUS, is_entry_call};

#[derive(Clone, Copy, PartialEq)]
pub enum Class {
    /// A name or an entry. In TeX, also a command.
    Word,
    /// A string, with its quotes.
    Quoted,
    Open,
    Close,
    Sign,
    End,
}

/// What stands before a token.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Gap {
    None,
    Space,
    /// A tab, or several spaces.
    Wide,
    Line,
    Blank,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub class: Class,
    pub text: &'a str,
    pub gap: Gap,
    pub line: u32,
    pub start: usize,
}

impl Token<'_> {
    pub fn end(self) -> usize {
        self.start + self.text.len()
    }

    pub fn touches(self, text: &str) -> bool {
        self.gap == Gap::None && self.text == text
    }
}

/// Each bracket that opens is at the place of the one that closes it. sympy draws the tall ones.
pub const OPENING: [char; 12] = ['[', '(', '{', '⎡', '⎢', '⎣', '⎛', '⎜', '⎝', '⎧', '⎨', '⎩'];
const CLOSING: [&str; 12] = ["]", ")", "}", "⎤", "⎥", "⎦", "⎞", "⎟", "⎠", "⎫", "⎬", "⎭"];

pub fn closing(open: &str) -> &'static str {
    OPENING.iter().position(|&c| open.starts_with(c)).map_or("", |at| CLOSING[at])
}

#[derive(Clone, Copy)]
pub struct Tokens<'a> {
    pub text: &'a str,
    is_tex: bool,
    pub next: Token<'a>,
    /// Where the last token that was taken ends, and its line.
    pub end: usize,
    pub line: u32,
}

impl<'a> Tokens<'a> {
    pub fn new(passage: Passage<'a>) -> Tokens<'a> {
        Tokens::in_language(passage, false)
    }

    pub fn in_language(Passage { text, line }: Passage<'a>, is_tex: bool) -> Tokens<'a> {
        let next = Token { class: Class::End, text: "", gap: Gap::None, line, start: 0 };
        let mut tokens = Tokens { text, is_tex, next, end: 0, line };
        tokens.take();
        tokens
    }

    /// The text after the last token that was taken.
    pub fn rest(&self) -> Passage<'a> {
        Passage { text: &self.text[self.end..], line: self.line }
    }

    #[inline]
    pub fn take(&mut self) -> Token<'a> {
        let token = self.next;
        if token.class != Class::End {
            (self.end, self.line) = (token.end(), token.line);
            // Only an entry such as `Z(5)^3` can be wrapped.
            if token.text.len() > 3 {
                self.line += token.text.matches('\n').count() as u32;
            }
        }
        self.next = self.scan();
        token
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.next.text == text;
        if is_next {
            self.take();
        }
        is_next
    }

    /// Takes these words, if they are all next.
    pub fn eat_all(&mut self, words: &str) -> bool {
        let mut ahead = *self;
        words.split(' ').all(|word| ahead.eat(word)).then(|| *self = ahead).is_some()
    }

    pub fn ends_line(&self) -> bool {
        self.next.class == Class::End || self.next.gap >= Gap::Line
    }

    /// The token after the next.
    pub fn second(mut self) -> Token<'a> {
        self.take();
        self.next
    }

    /// The tokens up to the end of the text.
    pub fn all(mut self) -> impl Iterator<Item = Token<'a>> + Clone {
        std::iter::from_fn(move || Some(self.take()).filter(|token| token.class != Class::End))
    }

    #[inline]
    fn scan(&self) -> Token<'a> {
        let (mut start, mut line, mut gap) = (self.end, self.line, Gap::None);
        let mut is_line_empty = false;
        for c in self.text[self.end..].chars() {
            match c {
                '\n' => {
                    gap = if is_line_empty || gap == Gap::Blank { Gap::Blank } else { Gap::Line };
                    (line, is_line_empty) = (line + 1, true);
                }
                FILLER => is_line_empty = false,
                _ if !c.is_whitespace() => break,
                _ if gap == Gap::None && c != '\t' => gap = Gap::Space,
                _ if gap < Gap::Wide => gap = Gap::Wide,
                _ => {}
            }
            start += c.len_utf8();
        }
        let (before, rest) = self.text.split_at(start);
        let (class, length) = match rest.as_bytes() {
            [] => (Class::End, 0),
            [b'[' | b'(' | b'{', ..] => (Class::Open, 1),
            [b']' | b')' | b'}', ..] => (Class::Close, 1),
            [b',' | b';', ..] => (Class::Sign, 1),
            [b'0'..=b'9', b',' | b' ' | b']', ..] => (Class::Word, 1),
            _ if self.is_tex => tex(rest),
            _ => code(
                rest,
                before.ends_with(|c| is_word_part(c) || "])}".contains(c))
                    && !before.ends_with(".."),
            ),
        };
        Token { class, text: &rest[..length], gap, line, start }
    }
}

fn is_word_part(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '.' | '∞' | '⋅' | '\\')
}

fn run(text: &str, from: usize, is_part: impl Fn(char) -> bool) -> usize {
    text[from..].find(|c| !is_part(c)).map_or(text.len(), |end| from + end)
}

/// The token that starts some code. Right after an operand, `-` and `'` are operators.
fn code(text: &str, follows_operand: bool) -> (Class, usize) {
    let first = text.chars().next().unwrap_or(' ');
    let after = &text[first.len_utf8()..];
    if let Some(sign) = [":=", "<-", "...", "..", "//"].iter().find(|sign| text.starts_with(*sign))
    {
        return (Class::Sign, sign.len());
    }
    let is_signed = (first == '+' || MINUS.contains(&first)) && after.starts_with(is_word_part);
    match first {
        _ if is_word_part(first) || is_signed && !follows_operand => (Class::Word, word(text)),
        '"' => quoted(text, '"'),
        '\'' if !follows_operand => quoted(text, '\''),
        _ if OPENING.contains(&first) => (Class::Open, first.len_utf8()),
        _ if CLOSING.iter().any(|close| text.starts_with(close)) => {
            (Class::Close, first.len_utf8())
        }
        _ => (Class::Sign, first.len_utf8()),
    }
}

/// A string ends on its line. One that is not closed is a sign that no rule accepts.
fn quoted(text: &str, mark: char) -> (Class, usize) {
    let mut is_escaped = false;
    for (at, c) in text.char_indices().skip(1) {
        match c {
            '\n' => return (Class::Sign, at),
            _ if c == mark && !is_escaped => return (Class::Quoted, at + 1),
            _ => is_escaped = c == '\\' && !is_escaped,
        }
    }
    (Class::Sign, text.len())
}

/// The length of a word. `1e-3`, `2^3`, `ZmodnZObj( 1, 6 )` and `0*Z(5)` are each one.
fn word(text: &str) -> usize {
    let is_number = text.trim_start_matches(MINUS).starts_with(|c: char| c.is_ascii_digit());
    let goes_on = |at: usize, c: char| match c {
        _ if at == 0 => true,
        '.' => !text[at..].starts_with(".."),
        '+' | '-' => is_number && text[..at].ends_with(['e', 'E']),
        '^' => is_number,
        '\'' => text[at + 1..].starts_with(char::is_alphanumeric),
        _ => is_word_part(c),
    };
    let end = text.char_indices().find(|&(at, c)| !goes_on(at, c)).map_or(text.len(), |(at, _)| at);
    let past = |from: usize, sign: char| {
        let at = run(text, from, char::is_whitespace);
        text[at..].starts_with(sign).then(|| run(text, at + 1, char::is_whitespace))
    };
    let name = &text[..end];
    if let Some(at) = past(end, '*').filter(|&at| name == "0" && text[at..].starts_with("Z(")) {
        return at + word(&text[at..]);
    }
    if !text[end..].starts_with('(') || !is_entry_call(name) {
        return end;
    }
    let close = text.bytes().take(200).position(|byte| byte == b')');
    let Some(end) = close.map(|at| at + 1) else { return end };
    past(end, '^').map_or(end, |at| run(text, at, |c| c.is_ascii_digit()))
}

fn tex(text: &str) -> (Class, usize) {
    let mut chars = text.chars();
    match (chars.next().unwrap_or(' '), chars.next()) {
        ('\\', Some(c)) if c.is_ascii_alphabetic() => {
            (Class::Word, run(text, 1, |c| c.is_ascii_alphabetic()))
        }
        ('\\', Some(c)) if c != '\n' => (Class::Word, 1 + c.len_utf8()),
        ('-', Some('-')) => (Class::Word, run(text, 0, |c| c == '-')),
        (c, _) if c.is_alphabetic() => (Class::Word, run(text, 0, char::is_alphabetic)),
        (c, _) if c.is_ascii_digit() => (Class::Word, run(text, 0, |c| c.is_ascii_digit())),
        (c, _) => (Class::Sign, c.len_utf8()),
    }
}
