//! The lines that `WriteGenerators` wrote before it wrote pickles, such as `t1323113213`.

use crate::formats::names::{BLOCK_NUMBERS, Function};
use crate::formats::term::{Arena, Term};
use anyhow::{Context, Result};

/// After a letter for the kind, each element is a digit w, and then its length and its entries,
/// each w characters wide.
pub fn read<'a>(line: &str, place: u32, arena: &'a Arena) -> Result<Option<Term<'a>>> {
    let (name, mut rest) = match line.trim_end().split_at_checked(1) {
        Some(("t", rest)) => ("Transformation", rest),
        Some(("p", rest)) => ("PartialPerm", rest),
        Some(("b", rest)) => (BLOCK_NUMBERS, rest),
        _ => return Ok(None),
    };
    // `t12` and `p1 2 3` are more likely a title and a row with its name.
    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
    let is_long = digits > 3 || digits > 1 && rest.len() > 20;
    if !is_long || !rest.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ') {
        return Ok(None);
    }
    let mut elements = Vec::new();
    while !rest.is_empty() {
        let mut number = |width: usize| {
            let digits;
            (digits, rest) = rest.split_at_checked(width)?;
            digits.trim_start().parse::<u64>().ok()
        };
        let entries = number(1).filter(|&width| width < 5).and_then(|width| {
            let length = number(width as usize)?;
            (0..length).map(|_| number(width as usize).map(Term::number)).collect()
        });
        let entries: Vec<Term> = entries.context("a line of GAP's WriteGenerators is damaged")?;
        elements.push(arena.call(
            (Function::Map, name),
            place,
            &[arena.square(place, &entries)?],
        )?);
    }
    arena.square(place, &elements).map(Some)
}
