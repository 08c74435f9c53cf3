//! Many words at once: packets of words on threads, and words of a packet in vector lanes.

mod arrays;
mod bytes;
mod input;
mod kernel;
mod lanes;
mod packet;
mod products;
mod sliced;
#[cfg(test)]
mod tests;

pub use input::{Words, check_padding_is_rectangular, narrow, read_padded};
pub use kernel::Kernel;
pub use products::{product_degree, write_products};

use crate::control::Control;
use crate::error::{Result, reject};
use crate::insertion::Kind;
use crate::tableau::{SetValuedTableau, StrictTableau};
use bytes::BytePacket;
use packet::{Listed, Packet};

/// Fewer letters than this take less time than starting a thread.
const LETTERS_WORTH_THREADS: usize = 20_000;

/// Packets of very long words are cut down to this, as each is unpacked whole.
const MOST_LETTERS_PER_PACKET: usize = 1 << 22;

/// The pairs (P, Q) of many words, with Q kept as the place where each letter landed.
pub struct Batch {
    kind: Kind,
    count: usize,
    /// The width of the input array, or the length of the longest word.
    width: usize,
    words_per_packet: usize,
    packets: Vec<Packet>,
}

/// Enough words to fill the widest slices, if that leaves a packet for every thread.
fn words_per_packet(words: &dyn Words, control: &Control) -> usize {
    if words.capacity() <= LETTERS_WORTH_THREADS {
        return 512;
    }
    let most = (MOST_LETTERS_PER_PACKET * words.count() / words.capacity()).clamp(1, 512);
    let least = if words.capacity() <= 512 * words.count() { 128 } else { 1 };
    words.count().div_ceil(control.threads()).clamp(least, most)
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
        let (words_per_packet, width) = (words_per_packet(words, control), words.width());
        let ranges = (0..count)
            .step_by(words_per_packet)
            .map(|start| start..count.min(start + words_per_packet));
        let packets = control.map(
            ranges,
            words.capacity() > LETTERS_WORTH_THREADS,
            packet::Scratch::default,
            |scratch, range| {
                if labels.is_none()
                    && kernel != Kernel::Scalar
                    && range.len() >= packet::WORDS_WORTH_LANES
                    && let Some(packet) = BytePacket::insert(
                        words,
                        range.clone(),
                        width,
                        kind.scheme(),
                        kernel,
                        &mut control.pace(),
                    )?
                {
                    return Ok(Packet::Bytes(packet));
                }
                Listed::insert(words, labels, range, kind.scheme(), kernel, scratch, control)
                    .map(Packet::Listed)
            },
        )?;
        Ok(Self { kind, count, width, words_per_packet, packets })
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
