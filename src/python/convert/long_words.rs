//! Words in arrays, read a piece at a time so that a word may be of any length.

use super::buffers::{Line, with_integers};
use super::forms::{Form, is_array, unless_faulty};
use crate::batch::zero_within_word;
use crate::error::{Result, reject};
use crate::limits::{MAX_LENGTH, MAX_LETTER, out_of_range};
use crate::python::base::{Object, check_interrupts, seam};
use crate::storage::trimmed;
use pyo3::prelude::*;
use std::ops::Range;

/// The GIL is taken back once for each piece, which may mean waiting for another thread.
const LETTERS_PER_PIECE: usize = 1 << 20;

/// A word that is to be read in pieces.
pub struct LongWord<'py> {
    /// An array or a buffer of integers.
    owner: Object<'py>,
    length: usize,
    /// 0 if zeros may pad the word, and otherwise 1.
    least: u32,
}

impl<'py> LongWord<'py> {
    /// `None` if the word is better read whole, or if it is not in an array or a buffer of integers.
    #[inline]
    pub fn of(object: &Object<'py>) -> PyResult<Option<Self>> {
        let form = Form::of(object)?;
        if !matches!(form, Form::Array | Form::Buffer | Form::Holder) {
            return Ok(None);
        }
        match unless_faulty(object.py(), object.len())? {
            Some(length) if length > LETTERS_PER_PIECE => Self::of_long(object, form, length),
            _ => Ok(None),
        }
    }

    fn of_long(object: &Object<'py>, form: Form, length: usize) -> PyResult<Option<Self>> {
        let py = object.py();
        let mut owner = object.clone();
        if form == Form::Holder {
            let Some(held) = unless_faulty(py, seam::HELD.call(py, (object,)))? else {
                return Ok(None);
            };
            owner = held;
        }
        let least = if is_array(object)? { 0 } else { 1 };
        let word = Self { owner, length, least };
        let Some(first_letter) = word.with_line(|line| Ok(line.get(0)))? else { return Ok(None) };
        // Large letters are multiplied faster once they are renamed to small ones, and renaming needs
        // the whole word.
        let is_better_whole = first_letter > length as i128 && length <= MAX_LENGTH;
        Ok(if is_better_whole { None } else { Some(word) })
    }

    /// Calls `read` on the memory of the array. Another thread may resize the array between two pieces,
    /// so the memory is looked up each time. Returns `None` if the array is no longer a line of integers
    /// of the same length.
    fn with_line<T>(&self, read: impl FnOnce(Line) -> Result<T>) -> PyResult<Option<T>> {
        let found = with_integers(&self.owner, Form::of(&self.owner)?, |integers| {
            let line = integers.as_line().filter(|line| line.length() == self.length);
            Ok(line.map(read).transpose()?)
        })?;
        Ok(found.flatten())
    }

    /// Appends the numbers at these places to `piece`.
    fn read(&self, line: &Line, places: Range<usize>, piece: &mut Vec<u32>) -> Result<()> {
        if line.extend_part(places.clone(), piece, self.least) {
            return Ok(());
        }
        let allowed = i128::from(self.least)..=i128::from(MAX_LETTER);
        for place in places {
            let number = line.get(place);
            if !allowed.contains(&number) {
                let name = format!("letter {}", place + 1);
                return Err(out_of_range(name, number, number > 0, self.least));
            }
        }
        reject!("the word was changed while it was read")
    }

    /// Calls `visit` on consecutive pieces of the word, and refuses what `lists::word` refuses.
    pub fn for_each_piece(&self, mut visit: impl FnMut(&[u32]) -> PyResult<()>) -> PyResult<()> {
        let mut piece = Vec::new();
        // The number of letters so far. If it is less than the number of places read, then zeros have
        // followed those letters.
        let mut letter_count = 0;
        for start in (0..self.length).step_by(LETTERS_PER_PIECE) {
            check_interrupts(self.owner.py())?;
            let places = start..self.length.min(start + LETTERS_PER_PIECE);
            piece.clear();
            if self.with_line(|line| self.read(&line, places, &mut piece))?.is_none() {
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
}
