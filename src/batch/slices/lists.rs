//! Plain lists into slices and back, for the packets that do not go straight from bytes into slices.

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

impl<S: Slice> Sliced<S> {
    /// The results of words of at most `length` letters. Each list of packed `landings` is in the order of
    /// its word, and the `tableaux` are in the symbols of `alphabet`.
    pub fn from_lists(
        landings: &Ragged,
        length: usize,
        tableaux: &ListedTableaux,
        alphabet: Alphabet,
        kernel: Kernel,
    ) -> Self {
        let span = alphabet.span() as usize;
        let height = tableaux.shapes.lengths().max().unwrap_or(0) as usize;
        let mut by_line = vec![S::NONE; height * span];
        let mut symbols = tableaux.entries.items().iter();
        for (word, shape) in tableaux.shapes.iter().enumerate() {
            for (line, &length) in by_line.chunks_mut(span).zip(shape) {
                for &symbol in symbols.by_ref().take(length as usize) {
                    line[symbol as usize].insert(word);
                }
            }
        }
        let count = landings.len();
        let landings =
            SlicedLists::from_lists(landings, length, LANDING_BIAS, last_landing(height), kernel);
        Self { kernel, count, alphabet, landings, lines: Self::lines_from(&by_line, span) }
    }

    /// [`Self::lines`], from a slice for each line and each of the `span` symbols.
    pub(super) fn lines_from(by_line: &[S], span: usize) -> Ragged<S> {
        let lines = by_line.chunks(span);
        lines.map(|line| line.iter().copied().skip_while(|words| words.is_blank())).collect()
    }
}

/// In sliced lists, 0 marks the end of a word. So this is added to each symbol to make it a letter.
const SYMBOL_BIAS: u32 = 1;

/// Inserts or extracts a group, which must have at most [`Slice::WORDS`] words, and not only empty ones.
pub fn run_in_slices<S: Slice, const IS_INSERTION: bool>(
    group: Group,
    kernel: Kernel,
) -> Result<()> {
    let Group { rule, span, words, tableaux, pace } = group;
    let scheme = Scheme::plain(rule);
    let count = words.len();
    let length = words.lengths().max().unwrap_or(0) as usize;
    let alphabet = Alphabet::between(SYMBOL_BIAS, span, scheme.order);
    if IS_INSERTION {
        let symbols = SlicedLists::<S>::from_lists(words, length, SYMBOL_BIAS, span, kernel);
        let sliced = Sliced::insert(&symbols, count, alphabet, scheme, kernel, pace)?;
        *words = sliced.landings.lists(count, LANDING_BIAS, kernel);
        *tableaux = sliced.tableaux();
    } else {
        let sliced = Sliced::<S>::from_lists(words, length, tableaux, alphabet, kernel);
        let symbols = sliced.extract(scheme, pace)?;
        *words = symbols.lists(count, SYMBOL_BIAS, kernel);
    }
    Ok(())
}
