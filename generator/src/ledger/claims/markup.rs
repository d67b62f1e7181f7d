//! The tables in a Markdown or LaTeX document, as rows of plain cells.

use super::{named, row::is_path};
use crate::ledger::records::{Cell, is_space};
use anyhow::{Context, Result, ensure};

/// Rows, each with its line.
pub type Grid = Vec<(usize, Vec<Cell>)>;

const ENVIRONMENTS: [&str; 5] = ["tabular", "tabular*", "tabularx", "longtable", "array"];
/// Commands that change only the look of their argument.
const FONTS: &str = "textbf textit textrm textsf texttt textsc text emph mathbf mathrm mathit mathbb \
    mathcal mathsf mathscr boldsymbol operatorname ensuremath num numprint underline bf bfseries it \
    left right small footnotesize hline toprule midrule bottomrule endhead endfirsthead endfoot \
    endlastfoot addlinespace centering";
/// Commands whose argument is no part of a cell.
const ASIDES: &str = "cline cmidrule cite footnote tnote label caption cellcolor rowcolor phantom";
/// What may follow a rank without changing what is claimed.
const REMARKS: [&str; 5] =
    ["(attested)", "(relative)", "(relative to the units)", "(relative to its units)", "(new)"];

/// The argument that starts a text, and what follows it.
fn argument(text: &str, open: char, close: char) -> Option<(&str, &str)> {
    let inside = text.trim_start().strip_prefix(open)?;
    let mut depth = 1_usize;
    let closes = |c| {
        depth = depth + usize::from(c == open) - usize::from(c == close);
        depth == 0
    };
    let near = inside.char_indices().nth(2000).map_or(inside, |(end, _)| &inside[..end]);
    near.find(closes).map(|end| (&inside[..end], &inside[end + 1..]))
}

fn after_argument(text: &str, open: char, close: char) -> &str {
    argument(text, open, close).map_or(text, |(_, rest)| rest)
}

/// A name or a number without its emphasis, its marks for footnotes, and HTML's comments.
pub fn plain(cell: &str) -> String {
    // Escaped braces are text, and must outlast those that group.
    let cell = cell.replace(r"\{", "｛").replace(r"\}", "｝");
    let (mut text, mut rest) = (String::new(), cell.as_str());
    while let Some((before, command)) = rest.split_once('\\') {
        let after = command.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        let name = &command[..command.len() - after.len()];
        let is_among = |names: &str| names.split_whitespace().any(|known| known == name);
        text += before;
        rest = after;
        if is_among(ASIDES) {
            rest =
                after_argument(after_argument(after_argument(rest, '(', ')'), '[', ']'), '{', '}');
        } else if let Some(after) = command.strip_prefix([' ', ',', ';', '_', '&', '%', '(', ')']) {
            text.extend(command.chars().next().filter(|c| !"()".contains(*c)).map(|c| match c {
                ',' | ';' => ' ',
                other => other,
            }));
            rest = after;
        } else if !is_among(FONTS) {
            text.extend(["\\", name]);
        }
    }
    text += rest;
    let mut pieces = text.split("<!--");
    let first = pieces.next().into_iter();
    let text: String =
        first.chain(pieces.map(|piece| piece.split_once("-->").map_or(piece, |p| p.1))).collect();
    let text = text.replace("}{", "} {").replace(['$', '{', '}', '`'], "").replace('~', " ");
    let marks = [r"^\dagger", r"^\ast", "^*", "^†", r"\dagger", r"\dag"];
    let text = REMARKS.iter().chain(&marks).fold(text, |text, mark| text.replace(mark, ""));
    text.trim_matches(|c| is_space(c) || "*†‡_".contains(c)).replace('｛', "{").replace('｝', "}")
}

/// The name of a file as it stands, if it is one and has no markup but emphasis around it.
pub fn file_name(cell: &str) -> Option<String> {
    let name = cell.trim_matches(|c| is_space(c) || "`*†‡".contains(c));
    let name = name.strip_prefix('_').and_then(|name| name.strip_suffix('_')).unwrap_or(name);
    let bare = plain(cell);
    let extension = bare.rsplit_once('.').map_or("", |(_, extension)| extension);
    let is_bare = !name.contains('\\') && !name.contains("<!--") && name.ends_with(extension);
    (is_bare && is_path(&bare) && named(&bare).is_none()).then(|| name.into())
}

fn cell(text: &str) -> Cell {
    Cell { text: text.trim_matches(is_space).into(), quoted: true }
}

pub fn is_markdown_rule(line: &str) -> bool {
    line.contains('|')
        && line.contains('-')
        && line.chars().all(|c| "|-:+".contains(c) || is_space(c))
}

/// The tables outside code fences, and the other lines outside them.
pub fn markdown(text: &str) -> (Vec<Grid>, Vec<(usize, &str)>) {
    let row = |(line, text): (usize, &str)| {
        let text = text.trim_matches(is_space).replace(r"\|", "∣");
        let text = text.strip_prefix('|').unwrap_or(&text);
        (line, text.strip_suffix('|').unwrap_or(text).split('|').map(cell).collect())
    };
    let (mut grids, mut others, mut is_fenced) = (Vec::new(), Vec::new(), false);
    let mut lines = (1..).zip(text.lines()).peekable();
    while let Some(line) = lines.next() {
        is_fenced ^= line.1.trim_start().starts_with("```");
        if is_fenced {
        } else if lines.next_if(|(_, next)| is_markdown_rule(next)).is_some() {
            let body = std::iter::from_fn(|| lines.next_if(|(_, next)| next.contains('|')));
            grids.push([line].into_iter().chain(body).map(row).collect());
        } else {
            others.push(line);
        }
    }
    (grids, others)
}

/// A line, less the comment that a `%` starts.
fn without_comment(line: &str) -> &str {
    let mut escaped = false;
    let comment = line.find(|c| {
        let starts = c == '%' && !escaped;
        escaped = c == '\\' && !escaped;
        starts
    });
    &line[..comment.unwrap_or(line.len())]
}

pub fn latex(text: &str) -> Result<Vec<Grid>> {
    let text: String = text.lines().flat_map(|line| [without_comment(line), "\n"]).collect();
    let (mut grids, mut rest, mut line) = (Vec::new(), text.as_str(), 1);
    let breaks = |text: &str| text.matches('\n').count();
    while let Some((before, after)) = rest.split_once(r"\begin") {
        (line, rest) = (line + breaks(before), after);
        let Some((name, start)) = argument(after, '{', '}').filter(|a| ENVIRONMENTS.contains(&a.0))
        else {
            continue;
        };
        let has_width = name.ends_with(['*', 'x']);
        let start = if has_width { after_argument(start, '{', '}') } else { start };
        let start = after_argument(after_argument(start, '[', ']'), '{', '}');
        line += breaks(&after[..after.len() - start.len()]);
        let ended = start.split_once(&format!(r"\end{{{name}}}"));
        let (body, tail) =
            ended.with_context(|| format!("line {line}: the {name} is not closed"))?;
        let mut grid = Grid::new();
        for row in body.split(r"\\").flat_map(|row| row.split(r"\tabularnewline")) {
            let cells = if row.starts_with('[') { after_argument(row, '[', ']') } else { row };
            let leading = cells.split_inclusive('\n').take_while(|line| plain(line).is_empty());
            let at = line + leading.count();
            grid.push((at, latex_row(cells).with_context(|| format!("line {at}"))?));
            line += breaks(row);
        }
        grids.push(grid);
        rest = tail;
    }
    Ok(grids)
}

fn latex_row(row: &str) -> Result<Vec<Cell>> {
    let mut cells = Vec::new();
    for text in row.replace(r"\&", "＆").split('&') {
        let spanning =
            text.split_once(r"\multicolumn").and_then(|(_, rest)| argument(rest, '{', '}'));
        let (span, text) = match spanning {
            Some((span, rest)) => {
                (span.trim().parse().unwrap_or(0), after_argument(rest, '{', '}'))
            }
            None => (1, text),
        };
        let text = plain(text).replace('＆', "&").replace('\n', " ");
        let is_number = text.starts_with(|c: char| c.is_ascii_digit());
        ensure!(
            span == 1 || (2..100).contains(&span) && !is_number,
            "a number spans several columns"
        );
        cells.extend([cell(&text)].into_iter().chain((1..span).map(|_| cell(""))));
    }
    Ok(cells)
}
