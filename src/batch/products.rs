//! The Hecke products of many words.

use super::{LETTERS_WORTH_THREADS, Words, words_per_packet};
use crate::control::Control;
use crate::error::{Result, reject};
use crate::hecke::absorb;
use crate::limits::{MAX_DEGREE, check_at_most};

/// Reads word `index` into `word`, and returns the degree of its product.
fn read(words: &dyn Words, index: usize, word: &mut Vec<u32>) -> Result<usize> {
    word.clear();
    let checked = words.read(index, "letter", word).and_then(|()| {
        let degree = word.iter().max().map_or(0, |&letter| letter as usize + 1);
        check_at_most(degree, MAX_DEGREE, "degree").map(|()| degree)
    });
    checked.map_err(|error| error.within(format_args!("words[{index}]")))
}

/// The words in one task, and whether the tasks are worth threads.
fn sharing(words: &dyn Words, control: &Control) -> (usize, bool) {
    (8 * words_per_packet(words, control), words.capacity() > LETTERS_WORTH_THREADS)
}

/// The largest degree of any product. This checks every word.
pub fn product_degree(words: &dyn Words, control: &Control) -> Result<usize> {
    let (count, (run, large)) = (words.count(), sharing(words, control));
    let degrees = control.map((0..count).step_by(run), large, Vec::new, |word, start| {
        let mut pace = control.pace();
        (start..count.min(start + run)).try_fold(0, |most, index| {
            pace.step(word.len())?;
            read(words, index, word).map(|degree| degree.max(most))
        })
    })?;
    Ok(degrees.into_iter().max().unwrap_or(0))
}

/// Writes each product in one-line notation, filled out to the [`product_degree`].
pub fn write_products(
    words: &dyn Words,
    degree: usize,
    out: &mut [i32],
    control: &Control,
) -> Result<()> {
    let (run, large) = sharing(words, control);
    let tasks = out.chunks_mut((run * degree).max(1)).enumerate();
    let write = |word: &mut Vec<u32>, (task, lines): (usize, &mut [i32])| {
        let mut pace = control.pace();
        for (index, line) in (task * run..).zip(lines.chunks_mut(degree)) {
            if read(words, index, word)? > degree {
                reject!("the array changed while it was being read");
            }
            line.iter_mut().zip(1..).for_each(|(slot, value)| *slot = value);
            word.iter().for_each(|&letter| _ = absorb(line, letter as usize - 1));
            pace.step(word.len() + degree)?;
        }
        Ok(())
    };
    control.map(tasks, large, Vec::new, write).map(drop)
}
