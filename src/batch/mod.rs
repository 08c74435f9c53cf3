//! Many words at once: packets of words on threads, and the words of a packet side by side in vectors.

mod arrays;
mod bytes;
mod grid;
mod input;
mod lanes;
mod layout;
mod packet;
mod products;
mod sliced;
mod sliced_lists;
#[cfg(test)]
mod tests;

pub use crate::kernel::Kernel;
pub use input::{Words, check_padding_is_rectangular, narrow, read_padded};
pub use products::{product_degree, write_products};

use crate::control::Control;
use crate::error::{Result, reject};
use crate::insertion::Kind;
use crate::insertion::slices::Slice;
use crate::tableau::{SetValuedTableau, StrictTableau};
use bytes::insert_bytes;
use packet::{Listed, Packet};
use std::ops::Range;

/// Fewer letters than this take less time than starting a thread.
const LETTERS_WORTH_THREADS: usize = 20_000;

/// Packets of very long words are cut down to this, as each is unpacked whole.
const MOST_LETTERS_PER_PACKET: usize = 1 << 22;

/// The pairs (P, Q) of many words, with Q kept as the place where each letter landed.
pub struct Batch {
    kind: Kind,
    kernel: Kernel,
    count: usize,
    /// The width of the input array, or the length of the longest word.
    width: usize,
    words_per_packet: usize,
    packets: Vec<Packet>,
}

/// How words are cut into packets.
struct Sharing {
    count: usize,
    words_per_packet: usize,
    is_worth_threads: bool,
}

impl Sharing {
    /// Enough words to fill a slice, if that leaves a packet for every thread.
    fn of(words: &dyn Words, control: &Control) -> Self {
        let (count, letters) = (words.count(), words.capacity());
        let (mut words_per_packet, is_worth_threads) =
            (Slice::WORDS, letters > LETTERS_WORTH_THREADS);
        if is_worth_threads {
            let most = (MOST_LETTERS_PER_PACKET * count / letters).clamp(1, words_per_packet);
            let least = if letters <= 512 * count { 128 } else { 1 };
            words_per_packet = count.div_ceil(control.threads()).clamp(least, most);
        }
        Self { count, words_per_packet, is_worth_threads }
    }

    fn ranges(&self) -> impl ExactSizeIterator<Item = Range<usize>> {
        let starts = (0..self.count).step_by(self.words_per_packet);
        starts.map(|start| start..self.count.min(start + self.words_per_packet))
    }
}

impl Batch {
    pub fn insert(
        words: &dyn Words,
        labels: Option<&dyn Words>,
        kind: Kind,
        kernel: Kernel,
        control: &Control,
    ) -> Result<Self> {
        let count = words.count();
        if let Some(labels) = labels.filter(|labels| labels.count() != count) {
            reject!("there are {count} words but {} rows of labels", labels.count());
        }
        let (sharing, width, scheme) = (Sharing::of(words, control), words.width(), kind.scheme());
        let insert = |scratch: &mut _, range: Range<usize>| {
            if labels.is_none()
                && let Some(packet) =
                    insert_bytes(words, range.clone(), width, scheme, kernel, &mut control.pace())?
            {
                return Ok(packet);
            }
            Listed::insert(words, labels, range, scheme, kernel, scratch, control)
                .map(Packet::Listed)
        };
        let packets = control.map(
            sharing.ranges(),
            sharing.is_worth_threads,
            packet::Scratch::default,
            insert,
        )?;
        Ok(Self { kind, kernel, count, width, words_per_packet: sharing.words_per_packet, packets })
    }

    pub fn kind(&self) -> Kind {
        self.kind
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn width(&self) -> usize {
        self.width
    }

    /// About as many numbers as are worked on at once when an array is written.
    pub fn longest_packet(&self) -> usize {
        self.packets.iter().map(Packet::size).max().unwrap_or(0)
    }

    /// The most rows and the most columns of any P.
    pub fn extent(&self) -> (usize, usize) {
        let widest = |(a, b): (usize, usize), packet: &Packet| {
            (a.max(packet.extent().0), b.max(packet.extent().1))
        };
        let (lines, length) = self.packets.iter().fold((0, 0), widest);
        if self.kind.scheme().by_column { (length, lines) } else { (lines, length) }
    }

    /// The pair of word `index`, which must be below the count.
    pub fn pair(&self, index: usize) -> (StrictTableau, SetValuedTableau) {
        self.packets[index / self.words_per_packet].pair(index % self.words_per_packet, self.kind)
    }
}
