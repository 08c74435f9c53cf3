//! Writes a batch into zeroed arrays, in which each word has the same number of places.

use super::block::Block;
use super::{Batch, Kernel, LETTERS_WORTH_THREADS, Words};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::absorb;
use crate::insertion::landing_cells;
use crate::limits::check_degree;
use std::slice::ChunksMut;

fn copy(numbers: impl IntoIterator<Item = u32>, out: &mut [i32]) {
    out.iter_mut().zip(numbers).for_each(|(slot, number)| *slot = number as i32);
}

impl Batch {
    /// Calls `write` with each block and the parts of `out` that belong to its words.
    fn fill(
        &self,
        out: &mut [i32],
        control: &Control,
        write: impl Fn(&Block, ChunksMut<i32>) -> Result<()> + Sync,
    ) -> Result<()> {
        if out.is_empty() {
            return Ok(());
        }
        let (stride, large) = (out.len() / self.count, out.len() > LETTERS_WORTH_THREADS);
        let tasks = self.blocks.iter().zip(out.chunks_mut(stride * self.words_per_block));
        control
            .map(tasks, large, || (), |(), (block, out)| write(block, out.chunks_mut(stride)))
            .map(drop)
    }

    /// `out` is indexed by word and row, up to the [extent](Self::extent).
    pub fn write_shapes(&self, out: &mut [i32], control: &Control) -> Result<()> {
        let by_column = self.kind.scheme().by_column;
        self.fill(out, control, |block, slots| {
            for (lengths, out) in block.shapes.unpack().iter().zip(slots) {
                if by_column {
                    // Marks where each column ends, then adds the marks up from the bottom.
                    lengths.iter().for_each(|&height| out[height as usize - 1] += 1);
                    (1..out.len()).rev().for_each(|row| out[row - 1] += out[row]);
                } else {
                    copy(lengths.iter().copied(), out);
                }
            }
            Ok(())
        })
    }

    /// `out` is indexed by word, row and column, up to the [extent](Self::extent).
    pub fn write_tableaux(&self, out: &mut [i32], control: &Control) -> Result<()> {
        let columns = self.extent().1;
        let (line_stride, entry_stride) =
            if self.kind.scheme().by_column { (1, columns) } else { (columns, 1) };
        self.fill(out, control, |block, slots| {
            let tableaux = block.tableaux();
            for (index, out) in slots.enumerate() {
                let mut entries = tableaux.entries[index].iter();
                for (line, &length) in tableaux.shapes[index].iter().enumerate() {
                    for (place, &entry) in (0..length as usize).zip(&mut entries) {
                        out[line * line_stride + place * entry_stride] = entry as i32;
                    }
                }
            }
            Ok(())
        })
    }

    /// `out` is indexed by word, position up to the width, and 0 for the row or 1 for the column.
    pub fn write_cells(&self, out: &mut [i32], control: &Control) -> Result<()> {
        let scheme = self.kind.scheme();
        self.fill(out, control, |block, slots| {
            let mut scratch = Vec::new();
            for (landings, out) in block.landings.unpack().iter().zip(slots) {
                let out = &mut out.as_chunks_mut().0[..landings.len()];
                for (slot, cell) in out.iter_mut().zip(landing_cells(
                    landings,
                    scheme.by_column,
                    block.extent,
                    &mut scratch,
                )) {
                    *slot = [cell.row as i32 + 1, cell.column as i32 + 1];
                }
                scheme.reorder(out);
            }
            Ok(())
        })
    }

    /// Undoes every insertion. `out` is indexed by word and position up to the width.
    pub fn write_words(&self, out: &mut [i32], kernel: Kernel, control: &Control) -> Result<()> {
        let scheme = self.kind.scheme();
        self.fill(out, control, |block, slots| {
            for (word, out) in block.extract(scheme, kernel, control)?.iter().zip(slots) {
                if scheme.from_right {
                    copy(word.iter().rev().copied(), out)
                } else {
                    copy(word.iter().copied(), out)
                }
            }
            Ok(())
        })
    }

    /// `out` is indexed by word and position up to the width.
    pub fn write_labels(&self, out: &mut [i32], control: &Control) -> Result<()> {
        self.fill(out, control, |block, slots| {
            match &block.labels {
                Some(labels) => labels
                    .unpack()
                    .iter()
                    .zip(slots)
                    .for_each(|(row, out)| copy(row.iter().copied(), out)),
                None => {
                    for (length, out) in block.landings.lengths().into_iter().zip(slots) {
                        copy((0..length).map(|position| length - position), out);
                    }
                }
            }
            Ok(())
        })
    }
}

/// The Hecke product of each word in one-line notation, all of the returned degree, end to end.
pub fn hecke_products(words: &dyn Words, control: &Control) -> Result<(Vec<i32>, usize)> {
    let (count, run) = (words.count(), super::words_per_block(words, control) * 8);
    let large = words.capacity() > LETTERS_WORTH_THREADS;
    let read = |index: usize, word: &mut Vec<u32>| {
        word.clear();
        let checked = words.read(index, "letter", word).and_then(|()| {
            let degree = word.iter().max().map_or(0, |&letter| letter as usize + 1);
            check_degree(degree).map(|()| degree)
        });
        checked.map_err(|error| error.within(format_args!("words[{index}]")))
    };
    let _lease = control.lease_of(count / run, 64)?;
    let degrees = control.map((0..count).step_by(run), large, Vec::new, |word, start| {
        let mut pace = control.pace();
        (start..count.min(start + run)).try_fold(0, |most, index| {
            pace.step(word.len())?;
            Ok(read(index, word)?.max(most))
        })
    })?;
    let degree = degrees.into_iter().max().unwrap_or(0);
    let _lease = control.lease_of(count, degree * size_of::<i32>())?;
    let mut products = vec![0; count * degree];
    let tasks = products.chunks_mut((run * degree).max(1)).enumerate();
    control.map(tasks, large, Vec::new, |word, (task, lines)| {
        let mut pace = control.pace();
        for (index, line) in (task * run..).zip(lines.chunks_mut(degree)) {
            if read(index, word)? > degree {
                crate::error::reject!("the array changed while it was being read");
            }
            copy(1.., line);
            word.iter().for_each(|&letter| _ = absorb(line, letter as usize - 1));
            pace.step(word.len() + degree)?;
        }
        Ok(())
    })?;
    Ok((products, degree))
}
