//! The one reader of bare tables: plain text, CSV and Markdown, with a row or a matrix to a line.

use super::cells;
use super::layout::Table;
use super::lines::{Passage, is_blank, is_filler, is_rule};
use crate::formats::bmat8;
use crate::formats::file::File;
use anyhow::{Context, Result};

/// Reads the table that starts here, if one does, and gives what follows it. The line above it
/// has been skipped as prose, and may be its header.
pub fn read<'a>(
    start: Passage<'a>,
    above: Option<&'a str>,
    file: &mut File<'a>,
) -> Result<Option<Passage<'a>>> {
    let (hints, arena) = (file.hints, file.arena);
    let header = above.and_then(|line| cells::cells(line, &hints).ok());
    let header = header.filter(|cells| cells::are_names(cells));
    let (mut table, mut rest) = (Table { is_noted: header.is_some(), ..Table::default() }, start);
    while let Some((line, after)) = rest.split_line() {
        let place = || format!("line {}", rest.line);
        // Under a title, a line of empty cells is only what a spreadsheet makes of a blank one.
        let is_titled = above.is_some() && header.is_none() && table.rows.is_empty();
        let is_empty_map = hints.is_partial() && !is_titled && cells::is_delimited(line);
        if is_filler(line) || is_rule(line) && line.contains(['|', '+']) {
            table.is_underlined |= table.rows.len() == 1 && is_rule(line);
        } else if is_blank(line) && !is_empty_map {
            // A blank line ends a matrix, but means nothing among maps.
            if !hints.are_maps() || table.rows.is_empty() {
                break;
            }
        } else if let Some(rows) = cells::rows_on_line(line, &hints) {
            if rest.line > start.line {
                break;
            }
            let rows = cells::rows_term(&rows, arena, rest.line).with_context(place)?;
            match rows.list().filter(|_| hints.are_maps()) {
                Some(maps) => maps.iter().try_for_each(|map| file.push(map))?,
                None => file.push(rows)?,
            }
            return Ok(Some(after));
        } else {
            let Some(row) = cells::row(line, &hints).with_context(place)? else { break };
            if table.rows.is_empty() {
                let top = above.filter(|_| header.is_some()).unwrap_or(line);
                table.is_indented = top.starts_with([' ', '\t', '"']);
                table.is_delimited = cells::is_delimited(top);
                header.iter().try_for_each(|names| table.push(names, rest.line - 1, arena))?;
            }
            table.push(&row, rest.line, arena)?;
        }
        rest = after;
    }
    if bmat8::are_listed(&table.rows, &hints) {
        for row in table.rows {
            let matrices =
                bmat8::each(row, arena).with_context(|| format!("line {}", row.place))?;
            matrices.into_iter().try_for_each(|matrix| file.push(matrix))?;
        }
    } else {
        table.give(file)?;
    }
    Ok((rest.line > start.line).then_some(rest))
}
