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
use std::ops::Range;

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
        if let Some(labels) = labels
            && labels.count() != count
        {
            reject!("there are {count} words but {} rows of labels", labels.count());
        }
        let sharing = Sharing::of(words, kernel, control);
        let width = words.width();
        let route = PacketRoute::new(kind, variant, kernel, control)?;
        Self::of_packets(&route, kind, &sharing, width, |scratch, range| {
            route.insert(words, labels, range, width, scratch)
        })
    }

    /// The batch whose packets, each with its labels, `make` gives for the ranges of `sharing`.
    pub(super) fn of_packets(
        route: &PacketRoute,
        kind: Kind,
        sharing: &Sharing,
        width: usize,
        make: impl Fn(&mut Scratch, Range<usize>) -> Result<(Packet, Option<PackedLists>)> + Sync,
    ) -> Result<Self> {
        let &PacketRoute { scheme, variant, kernel, control } = route;
        let &Sharing { count, words_per_packet, is_worth_threads } = sharing;
        let made = control.map(sharing.ranges(), is_worth_threads, Scratch::default, make)?;
        let (packets, labels) = made.into_iter().unzip();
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

    /// The most letters in any packet. An array is written a packet at a time, so this is about how
    /// many numbers are worked on at once.
    pub fn longest_packet(&self) -> usize {
        self.packets.iter().map(Packet::size).max().unwrap_or(0)
    }

    /// The most rows and the most columns of any P.
    pub fn extent(&self) -> (usize, usize) {
        let mut lines = 0;
        let mut longest = 0;
        for packet in &self.packets {
            let extent = packet.extent();
            lines = lines.max(extent.lines);
            longest = longest.max(extent.longest);
        }
        if self.scheme.by_column { (longest, lines) } else { (lines, longest) }
    }

    /// The largest letter of any word. Rows and columns of P are strict, so none is longer than this.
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
