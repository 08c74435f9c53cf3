//! How the words of a batch are cut into packets.

use super::input::Words;
use crate::control::Control;
use crate::insertion::slices::{NarrowSlice, Slice, WideSlice};
use crate::kernel::Kernel;
use std::ops::Range;

/// Fewer letters than this take less time than starting a thread.
pub const LETTERS_WORTH_THREADS: usize = 20_000;

/// Packets of very long words are cut down to this, as each is unpacked whole.
const MOST_LETTERS_PER_PACKET: usize = 1 << 22;

/// A wide slice with fewer words is so empty that its results would often be turned into lists.
const WORDS_WORTH_WIDE_SLICES: usize = 384;

pub struct Sharing {
    pub count: usize,
    pub words_per_packet: usize,
    pub is_worth_threads: bool,
}

impl Sharing {
    /// Packets have as many words as fill a slice of the `kernel`. They are smaller if that gives work
    /// to more threads. But a packet of words of up to 512 letters has at least 128 of them, as a full
    /// slice gains more there than another thread does.
    pub fn of(words: &dyn Words, kernel: Kernel, control: &Control) -> Self {
        Self::new(words.count(), words.capacity(), kernel, control)
    }

    /// The same for `count` words with so many `letters` in all.
    pub fn new(count: usize, letters: usize, kernel: Kernel, control: &Control) -> Self {
        let mut words_per_packet =
            if kernel.is_wide() { WideSlice::WORDS } else { NarrowSlice::WORDS };
        let is_worth_threads = letters > LETTERS_WORTH_THREADS;
        if is_worth_threads {
            let most = (MOST_LETTERS_PER_PACKET * count / letters).clamp(1, words_per_packet);
            let least = if letters <= 512 * count { 128 } else { 1 };
            words_per_packet = count.div_ceil(control.threads()).clamp(least, most);
        }
        if words_per_packet.min(count) < WORDS_WORTH_WIDE_SLICES {
            words_per_packet = words_per_packet.min(NarrowSlice::WORDS);
        }
        Self { count, words_per_packet, is_worth_threads }
    }

    pub fn ranges(&self) -> impl ExactSizeIterator<Item = Range<usize>> {
        let starts = (0..self.count).step_by(self.words_per_packet);
        starts.map(|start| start..self.count.min(start + self.words_per_packet))
    }

    /// The words of each packet, with their part of `out`, which has `stride` places for each word.
    pub fn parts<'a, T>(
        &self,
        mut out: &'a mut [T],
        stride: usize,
    ) -> impl ExactSizeIterator<Item = (Range<usize>, &'a mut [T])> {
        self.ranges().map(move |range| {
            let part = out.split_off_mut(..range.len() * stride).unwrap_or_default();
            (range, part)
        })
    }
}
