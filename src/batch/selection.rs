//! Some of the words of a batch, as a batch of their own. Nothing is inserted again.

use super::group::ListedTableaux;
use super::packet::PackedLists;
use super::results::Batch;
use super::route::PacketRoute;
use super::sharing::Sharing;
use crate::control::Control;
use crate::error::{Result, reject};
use crate::storage::Ragged;
use std::ops::Range;

/// If this many words in a row come from one packet, unpacking all of the packet is quicker than taking
/// those words out singly.
const WORDS_WORTH_UNPACKING: usize = 32;

/// The results of the words that go into one new packet.
#[derive(Default)]
struct Selected {
    landings: Ragged,
    tableaux: ListedTableaux,
    labels: Ragged,
}

impl Batch {
    /// The words with these `indices`, in that order.
    pub fn select(&self, indices: &[usize], control: &Control) -> Result<Self> {
        if let Some(index) = indices.iter().find(|&&index| index >= self.count()) {
            reject!("there is no word {index} in a batch of {}", self.count());
        }
        let sharing =
            Sharing::new(indices.len(), indices.len() * self.width(), self.kernel, control);
        let route = PacketRoute::new(self.kind(), self.variant(), self.kernel, control)?;
        let has_labels = self.labels.iter().any(Option::is_some);
        Self::of_packets(&route, self.kind(), &sharing, self.width(), |_, range: Range<usize>| {
            let mut selected = Selected::default();
            let mut pace = control.pace();
            let size = self.words_per_packet;
            for run in indices[range].chunk_by(|first, second| first / size == second / size) {
                self.add_words_of_one_packet(run, &mut selected);
                pace.step(8 * run.len() * self.width() + 8)?;
            }
            let labels = if has_labels { Some(PackedLists::new(&selected.labels)) } else { None };
            Ok((route.pack(selected.landings, selected.tableaux, self.width()), labels))
        })
    }

    fn add_words_of_one_packet(&self, indices: &[usize], selected: &mut Selected) {
        let number = indices[0] / self.words_per_packet;
        let packet = &self.packets[number];
        let locals = indices.iter().map(|index| index % self.words_per_packet);
        if indices.len() < WORDS_WORTH_UNPACKING {
            for local in locals {
                selected.landings.push_slice(&packet.landings_of(local, self.scheme));
                selected.tableaux.push(&packet.lines_of(local));
                if let Some(labels) = &self.labels[number] {
                    selected.labels.push_slice(&labels.get(local));
                }
            }
            return;
        }
        let landings = packet.landings(self.scheme);
        let tableaux = packet.tableaux();
        let labels = self.labels[number].as_ref().map(PackedLists::unpack);
        for local in locals {
            selected.landings.push_slice(&landings[local]);
            selected.tableaux.shapes.push_slice(&tableaux.shapes[local]);
            selected.tableaux.entries.push_slice(&tableaux.entries[local]);
            if let Some(labels) = &labels {
                selected.labels.push_slice(&labels[local]);
            }
        }
    }
}
