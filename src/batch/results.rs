//! A batch of inserted words.

use super::input::Words;
use super::packet::{PackedLists, Packet};
use super::route::{PacketRoute, Scratch};
use super::sharing::Sharing;
use crate::control::Control;
use crate::error::{Result, reject};
use crate::insertion::{Kind, Scheme, Variant};
use crate::kernel::Kernel;
use crate::tableau::{SetValuedTableau, StrictTableau};

/// The pairs (P, Q) of many words, with Q kept as the place where each letter landed.
pub struct Batch {
    kind: Kind,
    variant: Variant,
    pub(super) scheme: Scheme,
    pub(super) kernel: Kernel,
    count: usize,
    /// The width of the input array, or the length of the longest word.
    width: usize,
    pub(super) words_per_packet: usize,
    pub(super) packets: Vec<Packet>,
    /// For each packet, the labels of its words, if any were given.
    pub(super) labels: Vec<Option<PackedLists>>,
}

impl Batch {
    pub fn insert(
        words: &dyn Words,
        labels: Option<&dyn Words>,
        kind: Kind,
        variant: Variant,
        kernel: Kernel,
        control: &Control,
    ) -> Result<Self> {
        let count = words.count();
        if let Some(labels) = labels.filter(|labels| labels.count() != count) {
            reject!("there are {count} words but {} rows of labels", labels.count());
        }
        let sharing = Sharing::of(words, control);
        let width = words.width();
        let scheme = variant.scheme(kind)?;
        let route = PacketRoute { scheme, variant, kernel, control };
        let inserted = control.map(
            sharing.ranges(),
            sharing.is_worth_threads,
            Scratch::default,
            |scratch, range| route.insert(words, labels, range, width, scratch),
        )?;
        let (packets, labels) = inserted.into_iter().unzip();
        let words_per_packet = sharing.words_per_packet;
        Ok(Self { kind, variant, scheme, kernel, count, width, words_per_packet, packets, labels })
    }

    pub fn kind(&self) -> Kind {
        self.kind
    }

    pub fn variant(&self) -> Variant {
        self.variant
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
        if self.scheme.by_column { (length, lines) } else { (lines, length) }
    }

    /// No row or column of a strict tableau is longer than this either.
    pub fn largest_letter(&self) -> u32 {
        self.packets.iter().map(Packet::largest_letter).max().unwrap_or(0)
    }

    /// The pair of word `index`, which must be below the count.
    pub fn pair(&self, index: usize) -> (StrictTableau, SetValuedTableau) {
        let packet = index / self.words_per_packet;
        let local = index % self.words_per_packet;
        let labels = self.labels[packet].as_ref().map(|labels| labels.get(local));
        self.packets[packet].pair(local, labels, self.kind)
    }
}
