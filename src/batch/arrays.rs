//! Writes a batch into zeroed arrays, in which each word has the same number of places.

use super::packet::Packet;
use super::results::Batch;
use super::route::PacketRoute;
use super::sharing::LETTERS_WORTH_THREADS;
use crate::control::Control;
use crate::error::Result;
use crate::insertion::landing_cells;
use crate::kernel::Kernel;
use num_traits::AsPrimitive;

/// The type of an array, which must hold every number that is written to it.
pub trait Place: Copy + From<u8> + Send + 'static {
    fn of(number: u32) -> Self;
}

impl<T: Copy + From<u8> + Send + 'static> Place for T
where
    u32: AsPrimitive<T>,
{
    #[inline(always)]
    fn of(number: u32) -> Self {
        number.as_()
    }
}

#[inline(always)]
pub(super) fn copy<T: Place>(numbers: impl IntoIterator<Item = u32>, out: &mut [T]) {
    out.iter_mut().zip(numbers).for_each(|(slot, number)| *slot = T::of(number));
}

fn write_shape(lengths: impl Iterator<Item = u32>, by_column: bool, out: &mut [i32]) {
    if !by_column {
        return copy(lengths, out);
    }
    // The lines are columns. Count those of each height; a row is then as long as the number of
    // columns that end in it or below it, which is a suffix sum.
    lengths.filter(|&height| height > 0).for_each(|height| out[height as usize - 1] += 1);
    out.iter_mut().rfold(0, |below, length| {
        *length += below;
        *length
    });
}

impl Batch {
    /// Calls `write` with the number of each packet, its part of `out`, and the number of places for each word.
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
        let large = out.len() > LETTERS_WORTH_THREADS;
        let tasks = out.chunks_mut(stride * self.words_per_packet).enumerate();
        control.map(tasks, large, || (), |(), (number, out)| write(number, out, stride)).map(drop)
    }

    /// `out` is indexed by word and row, up to the [extent](Self::extent).
    pub fn write_shapes(&self, out: &mut [i32], control: &Control) -> Result<()> {
        let by_column = self.scheme.by_column;
        self.fill(out, control, |number, out, stride| {
            let packet = &self.packets[number];
            match packet {
                Packet::Sliced(sliced, (lines, _)) => self.kernel.run(
                    #[inline(always)]
                    || {
                        let lengths = sliced.lengths(*lines);
                        if !by_column {
                            return lengths.write_bytes(0, out, stride);
                        }
                        let heights = lengths.bytes(0, sliced.count);
                        for (heights, out) in heights.chunks(*lines).zip(out.chunks_mut(stride)) {
                            write_shape(heights.iter().copied().map(u32::from), true, out);
                        }
                    },
                ),
                Packet::Listed(listed) => {
                    for (lengths, out) in listed.shapes.unpack().iter().zip(out.chunks_mut(stride))
                    {
                        write_shape(lengths.iter().copied(), by_column, out);
                    }
                }
            }
            Ok(())
        })
    }

    /// Whether [`Self::write_tableaux`] and [`Self::write_cells`] write every place, as they do from
    /// slices. Then `out` need not be zeroed.
    pub fn writes_its_padding(&self) -> bool {
        let is_sliced = |packet: &Packet| matches!(packet, Packet::Sliced(..));
        self.packets.iter().all(is_sliced) && fast_path!("sliced-arrays")
    }

    /// `out` is indexed by word, row and column, up to the [extent](Self::extent).
    pub fn write_tableaux<T: Place>(&self, out: &mut [T], control: &Control) -> Result<()> {
        let columns = self.extent().1;
        let (line_stride, entry_stride) =
            if self.scheme.by_column { (1, columns) } else { (columns, 1) };
        self.fill(out, control, |number, out, stride| {
            let packet = &self.packets[number];
            if let Packet::Sliced(sliced, (_, longest)) = packet
                && fast_path!("sliced-arrays")
            {
                let place = |line, entry| line * line_stride + entry * entry_stride;
                self.kernel.run(
                    #[inline(always)]
                    || sliced.entries(*longest, stride, place).write_bytes(0, out, stride),
                );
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

    /// `out` is indexed by word, position up to the width, and 0 for the row or 1 for the column.
    pub fn write_cells<T: Place>(&self, out: &mut [T], control: &Control) -> Result<()> {
        let scheme = self.scheme;
        self.fill(out, control, |number, out, stride| {
            let packet = &self.packets[number];
            if let Packet::Sliced(sliced, extent) = packet
                && fast_path!("sliced-arrays")
            {
                self.kernel.run(
                    #[inline(always)]
                    || sliced.cells(*extent, scheme).write_bytes(0, out, stride),
                );
                return Ok(());
            }
            let mut scratch = Default::default();
            for (landings, out) in packet.landings(scheme).iter().zip(out.chunks_mut(stride)) {
                let out = &mut out.as_chunks_mut().0[..landings.len()];
                for (slot, cell) in out.iter_mut().zip(landing_cells(
                    landings,
                    scheme.by_column,
                    packet.extent(),
                    &mut scratch,
                )) {
                    *slot = [T::of(cell.row + 1), T::of(cell.column + 1)];
                }
                scheme.reorder(out);
            }
            Ok(())
        })
    }

    /// Undoes every insertion. `out` is indexed by word and position up to the width.
    pub fn write_words(&self, out: &mut [i32], kernel: Kernel, control: &Control) -> Result<()> {
        let scheme = self.scheme;
        self.fill(out, control, |number, out, stride| {
            let packet = &self.packets[number];
            if let Packet::Sliced(sliced, _) = packet
                && kernel != Kernel::Scalar
            {
                let letters = sliced.extract(scheme, kernel, &mut control.pace())?;
                kernel.run(
                    #[inline(always)]
                    || letters.write_bytes(0, out, stride),
                );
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

    /// `out` is indexed by word and position up to the width.
    pub fn write_labels(&self, out: &mut [i32], control: &Control) -> Result<()> {
        self.fill(out, control, |number, out, stride| {
            let packet = &self.packets[number];
            match &self.labels[number] {
                Some(labels) => labels
                    .unpack()
                    .iter()
                    .zip(out.chunks_mut(stride))
                    .for_each(|(row, out)| copy(row.iter().copied(), out)),
                None => {
                    for (length, out) in
                        packet.word_lengths().into_iter().zip(out.chunks_mut(stride))
                    {
                        copy((0..length).map(|position| length - position), out);
                    }
                }
            }
            Ok(())
        })
    }
}
