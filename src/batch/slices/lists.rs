//! Plain lists into slices and back, for words that are not rows of bytes or that have labels.

use super::results::{Sliced, last_landing};
use super::transposed::SlicedLists;
use crate::batch::group::{Group, ListedTableaux};
use crate::error::Result;
use crate::hecke::Alphabet;
use crate::insertion::Scheme;
use crate::insertion::bits::LANDING_BIAS;
use crate::insertion::slices::Slice;
use crate::kernel::Kernel;
use crate::storage::Ragged;

/// The lines of the tableaux, in symbols below `span`.
fn slice_lines(tableaux: &ListedTableaux, span: usize) -> Ragged<Slice> {
    let height = tableaux.shapes.lengths().max().unwrap_or(0) as usize;
    let mut slices = vec![Slice::NONE; height * span];
    let mut symbols = tableaux.entries.items().iter();
    for (word, shape) in tableaux.shapes.iter().enumerate() {
        for (line, &length) in slices.chunks_mut(span).zip(shape) {
            symbols
                .by_ref()
                .take(length as usize)
                .for_each(|&symbol| line[symbol as usize].insert(word));
        }
    }
    slices
        .chunks(span)
        .map(|line| line.iter().copied().skip_while(|words| words.is_blank()))
        .collect()
}

/// The group must have at most [`Slice::WORDS`] words, and not only empty ones.
pub fn run_in_slices(group: Group, is_insertion: bool, kernel: Kernel) -> Result<()> {
    let Group { rule, span, words, tableaux, pace } = group;
    // Symbols count from 1 here, as 0 is the end of a word.
    let scheme = Scheme::plain(rule);
    let count = words.len();
    let alphabet = Alphabet::between(1, span, scheme.order);
    if is_insertion {
        let symbols = SlicedLists::from_lists(words, 1, span);
        let sliced = Sliced::insert(&symbols, count, alphabet, scheme, kernel, pace)?;
        *words = sliced.landings.lists(count, LANDING_BIAS);
        *tableaux = sliced.tableaux();
    } else {
        let lines = slice_lines(tableaux, span as usize);
        let landings = SlicedLists::from_lists(words, LANDING_BIAS, last_landing(lines.len()));
        let sliced = Sliced { count, alphabet, landings, lines };
        *words = sliced.extract(scheme, kernel, pace)?.lists(count, 1);
    }
    Ok(())
}
