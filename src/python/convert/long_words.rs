//! Words in arrays, read a piece at a time so that they may be of any length.

use super::buffers::with_integers;
use super::forms::{Form, is_array};
use super::{Object, number, word};
use crate::batch::zero_within_word;
use crate::error::reject;
use crate::python::interrupts::check_interrupts;
use crate::storage::trimmed;
use pyo3::prelude::*;

/// The GIL is taken back once for each piece, which may mean waiting for another thread.
const LETTERS_PER_PIECE: usize = 1 << 20;

/// The length of `object`, if that is an array or a buffer of integers that has more than one piece.
fn long_length(object: &Object) -> PyResult<Option<usize>> {
    let found = with_integers(object, Form::of(object)?, |integers| {
        Ok(integers.as_line().map(|line| line.length()))
    })?;
    Ok(found.flatten().filter(|&length| length > LETTERS_PER_PIECE))
}

/// Whether [`for_each_piece`] would cut this word up.
#[inline]
pub fn is_long_word(object: &Object) -> PyResult<bool> {
    Ok(long_length(object)?.is_some())
}

/// Calls `visit` on consecutive pieces of a word in any form. It refuses what [`word`] refuses, except that
/// an array may be of any length.
pub fn for_each_piece(
    object: &Object,
    mut visit: impl FnMut(&[u32]) -> PyResult<()>,
) -> PyResult<()> {
    let Some(length) = long_length(object)? else { return visit(&word(object)?) };
    let least = if is_array(object)? { 0 } else { 1 };
    let mut piece = Vec::new();
    // The letters so far. If they are fewer than the places read, then zeros have followed them.
    let mut letter_count = 0;
    for start in (0..length).step_by(LETTERS_PER_PIECE) {
        check_interrupts(object.py())?;
        let range = start..length.min(start + LETTERS_PER_PIECE);
        piece.clear();
        // Another thread may have resized the array since the last piece, so it is looked up again.
        let are_in_range = with_integers(object, Form::of(object)?, |integers| {
            let line = integers.as_line().filter(|line| line.length() == length);
            Ok(line.map(|line| line.extend_part(range.clone(), &mut piece, least)))
        })?;
        if are_in_range.flatten() != Some(true) {
            // Reading item by item names the letter at fault.
            let items = object.getattr("iloc").unwrap_or_else(|_| object.clone());
            for index in range {
                number(&items.get_item(index)?, format_args!("letter {}", index + 1), least)?;
            }
            reject!("the word was changed while it was read");
        }
        let letters = trimmed(&piece);
        if letter_count < start && !letters.is_empty() {
            return Err(zero_within_word("letter", letter_count + 1).into());
        }
        if letters.iter().copied().min() == Some(0) {
            let before = letters.iter().take_while(|&&letter| letter != 0).count();
            return Err(zero_within_word("letter", start + before + 1).into());
        }
        letter_count += letters.len();
        visit(letters)?;
    }
    Ok(())
}
