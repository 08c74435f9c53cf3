//! Writes a batch into zeroed arrays, in which each word has the same number of places.

use super::packet::Packet;
use super::results::Batch;
use super::route::PacketRoute;
use super::sharing::LETTERS_WORTH_THREADS;
use super::slices::with_sliced;
use crate::control::Control;
use crate::error::Result;
use crate::insertion::landing_cells;
use crate::kernel::Kernel;
use crate::storage::Place;

/// Writes `numbers` into the first places of `out`.
#[inline(always)]
pub(super) fn copy<T: Place>(numbers: impl IntoIterator<Item = u32>, out: &mut [T]) {
    out.iter_mut().zip(numbers).for_each(|(slot, number)| *slot = T::of(number));
}

/// Writes the lengths of the rows of one tableau, given the `lengths` of its lines.
fn write_shape(lengths: impl Iterator<Item = u32>, by_column: bool, out: &mut [i32]) {
    if !by_column {
        copy(lengths, out);
        return;
    }
    // The lines are columns. First count the columns that end in each row. A row is then as long as
    // the number of columns that end in that row or below it. For example, columns of heights 3, 1, 1
    // give the counts 2, 0, 1, and the rows 3, 1, 1.
    for height in lengths {
        if height > 0 {
            out[height as usize - 1] += 1;
        }
    }
    let mut columns = 0;
    for slot in out.iter_mut().rev() {
        columns += *slot;
        *slot = columns;
    }
}

impl Batch {
    /// Shares `out` among the packets. For each packet, calls `write` with the number of the packet, the
    /// part of `out` for its words, and the *stride*: the number of places that each word has.
    fn fill<T: Place>(
        &self,
        out: &mut [T],
        control: &Control,
        write: impl Fn(usize, &mut [T], usize) -> Result<()> + Sync,
    ) -> Result<()> {
        if out.is_empty() {
            return Ok(());
        }
        let stride = out.len() / self.count();
        let is_worth_threads = out.len() > LETTERS_WORTH_THREADS;
        let tasks = out.chunks_mut(stride * self.words_per_packet).enumerate();
        control.map(
            tasks,
            is_worth_threads,
            || (),
            |(), (number, out)| write(number, out, stride),
        )?;
        Ok(())
    }

    /// Writes the shape of each P. `out` is indexed by word and row, up to the [extent](Self::extent).
    pub fn write_shapes(&self, out: &mut [i32], control: &Control) -> Result<()> {
        let by_column = self.scheme.by_column;
        self.fill(out, control, |number, out, stride| {
            let packet = &self.packets[number];
            match packet {
                Packet::Sliced(any, extent) => with_sliced!(any, sliced => {
                    sliced.shapes(*extent, self.scheme).write_bytes(0, out, stride, self.kernel);
                }),
                Packet::Listed(listed) => {
                    let shapes = listed.shapes.unpack();
                    for (lengths, out) in shapes.iter().zip(out.chunks_mut(stride)) {
                        write_shape(lengths.iter().copied(), by_column, out);
                    }
                }
            }
            Ok(())
        })
    }

    /// Whether [`Self::write_tableaux`] and [`Self::write_cells`] write every place of their array,
    /// padding included, so that the array need not be zeroed first. They do if all packets are slices.
    pub fn writes_its_padding(&self) -> bool {
        let is_sliced = |packet: &Packet| matches!(packet, Packet::Sliced(..));
        self.packets.iter().all(is_sliced) && fast_path!("sliced-arrays")
    }

    /// Writes each P. `out` is indexed by word, row and column, up to the [extent](Self::extent).
    pub fn write_tableaux<T: Place>(&self, out: &mut [T], control: &Control) -> Result<()> {
        let (_, columns) = self.extent();
        // The distances in `out` from one line to the next, and from one entry of a line to the next.
        let line_stride = if self.scheme.by_column { 1 } else { columns };
        let entry_stride = if self.scheme.by_column { columns } else { 1 };
        self.fill(out, control, |number, out, stride| {
            let packet = &self.packets[number];
            if let Packet::Sliced(any, extent) = packet
                && fast_path!("sliced-arrays")
            {
                with_sliced!(any, sliced => {
                    let entries = sliced.entries(extent.longest, stride, [line_stride, entry_stride]);
                    entries.write_bytes(0, out, stride, self.kernel);
                });
                return Ok(());
            }
            let tableaux = packet.tableaux();
            for (index, out) in out.chunks_mut(stride).enumerate() {
                let mut entries = tableaux.entries[index].iter();
                for (line, &length) in tableaux.shapes[index].iter().enumerate() {
                    for (place, &entry) in (0..length as usize).zip(&mut entries) {
                        out[line * line_stride + place * entry_stride] = T::of(entry);
                    }
                }
            }
            Ok(())
        })
    }

    /// Writes the cell of Q that records each letter, counting rows and columns from 1. `out` is indexed
    /// by word, by position up to the width, and then by 0 for the row or 1 for the column.
    pub fn write_cells<T: Place>(&self, out: &mut [T], control: &Control) -> Result<()> {
        let scheme = self.scheme;
        self.fill(out, control, |number, out, stride| {
            let packet = &self.packets[number];
            if let Packet::Sliced(any, extent) = packet
                && fast_path!("sliced-arrays")
            {
                with_sliced!(any, sliced => {
                    sliced.cells(*extent, scheme).write_bytes(0, out, stride, self.kernel);
                });
                return Ok(());
            }
            let mut scratch = Default::default();
            for (landings, out) in packet.landings(scheme).iter().zip(out.chunks_mut(stride)) {
                let (pairs, _) = out.as_chunks_mut();
                let out = &mut pairs[..landings.len()];
                let cells =
                    landing_cells(landings, scheme.by_column, packet.extent(), &mut scratch);
                for (slot, cell) in out.iter_mut().zip(cells) {
                    *slot = [T::of(cell.row + 1), T::of(cell.column + 1)];
                }
                scheme.reorder(out);
            }
            Ok(())
        })
    }

    /// Writes the words, by undoing every insertion. `out` is indexed by word and position up to the width.
    ///
    /// The packets are as large as the batch's own kernel takes them. So that kernel does the work, unless
    /// the one that is `wanted` goes one word at a time.
    pub fn write_words(&self, out: &mut [i32], wanted: Kernel, control: &Control) -> Result<()> {
        let kernel = if wanted == Kernel::Scalar { wanted } else { self.kernel };
        let scheme = self.scheme;
        self.fill(out, control, |number, out, stride| {
            let packet = &self.packets[number];
            if let Packet::Sliced(any, _) = packet
                && kernel != Kernel::Scalar
            {
                with_sliced!(any, sliced => {
                    let letters = sliced.extract(scheme, &mut control.pace())?;
                    letters.write_bytes(0, out, stride, self.kernel);
                });
                return Ok(());
            }
            let route = PacketRoute { scheme, variant: self.variant(), kernel, control };
            let words = route.extract(packet.landings(scheme), packet.tableaux())?;
            for (word, out) in words.iter().zip(out.chunks_mut(stride)) {
                if scheme.from_right {
                    copy(word.iter().rev().copied(), out)
                } else {
                    copy(word.iter().copied(), out)
                }
            }
            Ok(())
        })
    }

    /// Writes the labels, which are n, …, 2, 1 for a word of length n if none were given. `out` is
    /// indexed by word and position up to the width.
    pub fn write_labels(&self, out: &mut [i32], control: &Control) -> Result<()> {
        self.fill(out, control, |number, out, stride| {
            let packet = &self.packets[number];
            match &self.labels[number] {
                Some(labels) => {
                    let labels = labels.unpack();
                    for (row, out) in labels.iter().zip(out.chunks_mut(stride)) {
                        copy(row.iter().copied(), out);
                    }
                }
                None => {
                    let lengths = packet.word_lengths();
                    for (length, out) in lengths.into_iter().zip(out.chunks_mut(stride)) {
                        copy((0..length).map(|position| length - position), out);
                    }
                }
            }
            Ok(())
        })
    }
}
