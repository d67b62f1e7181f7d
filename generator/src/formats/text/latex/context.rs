//! What stands between the matrices of a LaTeX file. Next to a matrix, only what is known to leave
//! it as it is may stand: a bracket, a space, a relation, or the end of the formula.

use crate::formats::entry::{is_digits, natural, quoted};
use crate::formats::limits::within;
use crate::formats::names::{UNEVALUATED, is_among, is_operator};
use crate::formats::notes::Notes;
use crate::formats::text::lines::Passage;
use crate::formats::text::tokens::{Class, Gap, Tokens};
use anyhow::{Result, ensure};
use itertools::Itertools;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Changes only the look.
    Space,
    Opening,
    Closing,
    Bar,
    /// Sets a matrix off from a name or a word, but not from an operator.
    Gap,
    /// Nothing acts across this.
    Stop,
    Operator,
    /// A word, or `\text{...}`.
    Word,
    Other,
}

/// A token with the arguments that belong to it, or the end of a line.
pub struct Piece<'a> {
    pub text: &'a str,
    pub kind: Kind,
    pub line: u32,
    in_formula: bool,
}

const SPACES: &str = r"\, \; \: \! ~ \ \left \right \big \Big \bigg \Bigg \bigl \bigr \Bigl \Bigr
    \biggl \biggr \Biggl \Biggr \displaystyle \textstyle \scriptstyle \small \footnotesize \tiny
    \boxed \ensuremath \underbrace \overbrace \nonumber \notag \hline \allowbreak \enspace
    \thinspace \relax \centering \qedhere \large \Large \normalsize \scriptsize \arraycolsep
    \setlength";
/// These too change only the look, and take an argument that is no part of the formula.
const ASIDES: &str = r"\label \tag \color \textcolor \phantom \overset \underset";
const STOPS: &str = r"= : ; , < > \[ \] $$ \begin \end \par \item \newcommand \renewcommand \def
    \coloneqq \eqqcolon \triangleq \colon \equiv \ne \neq \in \notin \ni \mapsto \longmapsto \to
    \rightarrow \longrightarrow \leftrightarrow \Rightarrow \implies \iff \sim \simeq \cong \approx
    \le \leq \ge \geq \subset \subseteq \mid \mathrel \cup ∈ ≡ ≠ ↦ →";
const OPERATORS: &str = r"+ - − * / ^ ' ! @ · ⋅ × ∘ ⊗ ⊕ ¬ \cdot \times \otimes \oplus \odot \circ
    \pm \mp \ast \star \bullet \div \wedge \vee \land \lor \neg \lnot \det \top \intercal \dagger
    \setminus \dots \ldots \cdots …";
const TEXTS: &str = r"\text \textrm \textnormal \textit \mbox \mathrm \operatorname \intertext";
const KINDS: [(Kind, &str); 9] = [
    (Kind::Space, SPACES),
    (Kind::Space, ASIDES),
    (Kind::Opening, r"( [ { \{ \langle \lbrace \lbrack \lgroup"),
    (Kind::Closing, r") ] } \} \rangle \rbrace \rbrack \rgroup"),
    (Kind::Bar, r"| \| \lvert \rvert \lVert \rVert"),
    (Kind::Gap, r"$ \( \) \quad \qquad \hfill \hspace & \\ \newline \noindent"),
    (Kind::Stop, STOPS),
    (Kind::Operator, OPERATORS),
    (Kind::Word, TEXTS),
];
const FORMULAS: &str = "equation align alignat flalign gather multline eqnarray displaymath math";
const MODULI: &str = "pmod bmod pod mod modulo";
pub const BARS: &str = "bars around a matrix are taken for brackets, and not for a determinant";

/// The length of an argument such as `{cc}`, if the text starts with one.
pub fn group(text: &str, open: char, close: char) -> usize {
    let Some(inside) = text.trim_start().strip_prefix(open) else { return 0 };
    let mut depth = 1_usize;
    let closes = |c| {
        depth = depth + usize::from(c == open) - usize::from(c == close);
        depth == 0
    };
    // No argument that is passed over is long, and one that is never closed must not cost much.
    let near = inside.char_indices().nth(500).map_or(inside, |(end, _)| &inside[..end]);
    near.find(closes).map_or(0, |end| text.len() - inside.len() + end + 1)
}

/// The length of an option such as `[r]` or `[2pt]`, which has a letter as a row has not.
pub fn option(text: &str) -> usize {
    let length = group(text, '[', ']');
    if text[..length].contains(char::is_alphabetic) { length } else { 0 }
}

/// The length of a token with the arguments that belong to it.
fn with_arguments(text: &str, head: &str) -> usize {
    let braces = |at: usize| at + group(&text[at..], '{', '}');
    let option = |at: usize| at + if text[at..].starts_with('[') { option(&text[at..]) } else { 0 };
    let at = head.len();
    match head {
        r"\begin" if text[at..braces(at)].contains("array") => braces(option(braces(at))),
        // A body that holds a matrix is not closed in this text, and so is not taken.
        r"\newcommand" | r"\renewcommand" | r"\def" | r"\setlength" => {
            let name = text[at..]
                .strip_prefix('\\')
                .map(|name| name.trim_start_matches(char::is_alphabetic));
            let at = name.map_or(braces(at), |rest| text.len() - rest.len());
            braces(at + group(&text[at..], '[', ']'))
        }
        r"\arraycolsep" => {
            at + text[at..].find(|c: char| !c.is_alphanumeric() && !"=.".contains(c)).unwrap_or(0)
        }
        r"\\" | r"\item" => option(at),
        r"\left" | r"\right" => at + usize::from(text[at..].starts_with('.')),
        r"\begin" | r"\end" | r"\hspace" | r"\mathrel" | "_" => braces(at),
        _ if is_among(TEXTS, head) || is_among(ASIDES, head) => braces(at),
        _ => at,
    }
}

/// Cuts up the text between two matrices. `in_formula` is carried from one such text to the next.
pub fn pieces<'a>(passage: Passage<'a>, in_formula: &mut bool) -> Result<Vec<Piece<'a>>> {
    let (mut pieces, mut tokens) = (Vec::new(), Tokens::in_language(passage, true));
    loop {
        within(pieces.len(), 1 << 20, "words between two matrices")?;
        let (token, line) = (tokens.next, tokens.next.line);
        *in_formula &= token.gap != Gap::Blank;
        if token.gap >= Gap::Line {
            let kind = if *in_formula { Kind::Space } else { Kind::Gap };
            let kind = if token.gap == Gap::Blank { Kind::Stop } else { kind };
            pieces.push(Piece { text: "\n", kind, line, in_formula: *in_formula });
        }
        if token.class == Class::End {
            return Ok(pieces);
        }
        let rest = &tokens.text[token.start..];
        let is_display = rest.starts_with("$$") && !(*in_formula && rest.starts_with("$$$"));
        let head = if is_display { "$$" } else { token.text };
        let (text, rest) = rest.split_at(with_arguments(rest, head));
        let is_formula = is_among(FORMULAS, text[head.len()..].trim_matches(['{', '}', '*', ' ']));
        match head {
            "$" | "$$" => *in_formula ^= true,
            r"\[" | r"\(" | r"\]" | r"\)" => *in_formula = matches!(head, r"\[" | r"\("),
            r"\begin" | r"\end" if is_formula => *in_formula = head == r"\begin",
            _ => {}
        }
        pieces.push(Piece { text, kind: kind_of(head), line, in_formula: *in_formula });
        let line = line + text.matches('\n').count() as u32;
        tokens = Tokens::in_language(Passage { text: rest, line }, true);
    }
}

fn kind_of(head: &str) -> Kind {
    let is_word = head.starts_with(char::is_alphabetic) || head.starts_with("--");
    let known =
        || KINDS.iter().find(|(_, names)| is_among(names, head.trim())).map(|known| known.0);
    if is_word { Kind::Word } else { known().unwrap_or(Kind::Other) }
}

/// Confirms that the pieces on one side of a matrix, from the nearest on, do nothing to it. The
/// bracket is the kind that encloses it there. With `is_between`, another matrix is at the far end.
pub fn confirm_inert<'a>(
    pieces: impl Iterator<Item = &'a Piece<'a>>,
    bracket: Kind,
    is_between: bool,
    notes: &mut Notes,
) -> Result<()> {
    let pieces = pieces.collect_vec();
    let is_after = bracket == Kind::Closing;
    let is_clear = |piece: &&&Piece| {
        // A size, or the caption under a brace.
        let is_caption = is_after && piece.text.starts_with("_{");
        is_caption || [Kind::Space, Kind::Bar, Kind::Gap, bracket].contains(&piece.kind)
    };
    let (near, rest) = pieces.split_at(pieces.iter().take_while(is_clear).count());
    let is_set_off = near.iter().any(|piece| piece.kind == Kind::Gap);
    if near.iter().take_while(|piece| piece.kind != Kind::Gap).any(|piece| piece.kind == Kind::Bar)
    {
        notes.remark(BARS);
    }
    let [piece, beyond @ ..] = rest else {
        let product = "two matrices with nothing between them are a product";
        ensure!(!is_between || is_set_off, "{product}; {UNEVALUATED}, or add a comma");
        return Ok(());
    };
    let (text, inner, outer) =
        (piece.text, near.last(), beyond.first().map_or("", |piece| piece.text));
    let is_outside = !piece.in_formula && near.iter().any(|piece| is_among(r"$ \( \)", piece.text));
    let is_alone =
        beyond.iter().all(|piece| !matches!(piece.kind, Kind::Word | Kind::Stop | Kind::Other));
    // All that stands between two matrices on one line.
    let joins = is_between && is_alone && pieces.iter().all(|piece| piece.text != "\n");
    let is_inert = match piece.kind {
        Kind::Stop => !is_after || outer != "^",
        // In text these are dashes, bullets and punctuation.
        Kind::Operator => {
            let is_sign = !is_after && inner.is_some_and(|dollar| piece.touches(dollar));
            is_outside && !joins && !is_sign && is_among(r"- + * / ' ! \ldots \dots", text)
        }
        Kind::Word => {
            let words = text.split_once('{').map_or(text, |(_, words)| words.trim_end_matches('}'));
            let mut each = words.split_whitespace();
            let word =
                if is_after { each.next() } else { each.next_back() }.unwrap_or("").to_lowercase();
            let acts = is_among("times plus minus", &word)
                || is_after && is_among("transposed transpose squared inverted", &word);
            let is_applied = inner.is_some_and(|inner| inner.kind == Kind::Opening);
            let is_prose = !piece.in_formula
                && words == text
                && text.len() > 1
                && !is_operator(text)
                && !is_applied;
            !acts
                && (is_set_off
                    || is_prose
                    || words.contains([' ', ':', ',', '.'])
                    || is_among("and or", words))
        }
        _ if text == "." && is_after => {
            let is_attribute =
                beyond.first().is_some_and(|next| next.has_meaning() && piece.touches(next));
            !is_attribute && (!joins || is_set_off || near.is_empty() && !piece.in_formula)
        }
        _ if text == "." => is_set_off || !piece.in_formula,
        // A number alone is a scalar, however much space follows it.
        _ if !is_after && is_digits(text) && !is_outside => {
            is_set_off && !is_alone && !is_among(r"\[ $$", outer)
        }
        _ => is_set_off,
    };
    ensure!(is_inert || text != "^", "the matrix has a power or a transpose: write it out");
    ensure!(is_inert, "{} is beside the matrix; {UNEVALUATED}, or add a comma", quoted(text));
    Ok(())
}

impl Piece<'_> {
    fn touches(&self, next: &Piece) -> bool {
        self.text.as_bytes().as_ptr_range().end == next.text.as_ptr()
    }

    pub fn has_meaning(&self) -> bool {
        matches!(self.kind, Kind::Operator | Kind::Word | Kind::Other)
    }
}

/// Whether a `\pmod` or the like comes right after a matrix, and the number that it or a
/// `\mathbb{Z}_6` later in the formula gives.
pub fn modulus(pieces: &[Piece]) -> (bool, Option<u64>) {
    let ends = |piece: &Piece| {
        piece.text == "$"
            || !piece.in_formula
                && (piece.text.contains(['\n', '$', ']']) || piece.text.starts_with(r"\end"))
    };
    let rest = pieces.iter().skip_while(|piece| {
        !piece.has_meaning() && (piece.kind != Kind::Stop || is_among(r", \]", piece.text))
    });
    let text = rest.take_while(|piece| !ends(piece)).take(40).map(|piece| piece.text).join(" ");
    let words = text
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty() && !word.starts_with("text") && *word != "mathrm");
    let is_next =
        words.clone().next().is_some_and(|word| is_among(MODULI, word)) && !text.contains('^');
    let mut triples = [""].into_iter().chain(words).tuple_windows();
    let stated = triples.find_map(|(font, name, number)| {
        natural(number).filter(|_| is_among(MODULI, name) || (font, name) == ("mathbb", "Z"))
    });
    (is_next, stated)
}
