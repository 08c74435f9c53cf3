//! Undoes the insertions of many pairs (P, Q) that are not in a [`Batch`](super::Batch).

use super::arrays::copy;
use super::group::ListedTableaux;
use super::input::in_item;
use super::route::PacketRoute;
use super::sharing::Sharing;
use crate::control::Control;
use crate::error::Result;
use crate::insertion::{Kind, Replay, Variant};
use crate::kernel::Kernel;
use crate::storage::Ragged;
use crate::tableau::{SetValuedTableau, StrictTableau};
use std::ops::Range;

/// Pairs of tableaux that are all of one kind.
pub struct TableauPairs<'a> {
    pub pairs: Vec<(&'a StrictTableau, &'a SetValuedTableau)>,
    pub kind: Kind,
    pub variant: Variant,
}

impl TableauPairs<'_> {
    fn lengths(&self) -> impl Iterator<Item = usize> {
        self.pairs.iter().map(|(_, q)| q.sets().items().len())
    }

    /// The length of the longest word.
    pub fn width(&self) -> usize {
        self.lengths().max().unwrap_or(0)
    }

    /// `words` and `labels` are zeroed, and are indexed by pair and by position up to the width.
    pub fn write_preimages(
        &self,
        words: &mut [i32],
        labels: &mut [i32],
        kernel: Kernel,
        control: &Control,
    ) -> Result<()> {
        let route = PacketRoute::new(self.kind, self.variant, kernel, control)?;
        let sharing = Sharing::new(self.pairs.len(), self.lengths().sum(), kernel, control);
        let width = self.width();
        let tasks = sharing.parts(words, width).zip(sharing.parts(labels, width));
        type Part<'a> = (Range<usize>, &'a mut [i32]);
        let write = |_: &mut (), ((range, word_rows), (_, label_rows)): (Part, Part)| {
            let (words, labels) = self.preimages(range, &route)?;
            for (index, (word, labels)) in words.iter().zip(labels.iter()).enumerate() {
                copy(word.iter().copied(), &mut word_rows[index * width..]);
                copy(labels.iter().copied(), &mut label_rows[index * width..]);
            }
            Ok(())
        };
        control.map(tasks, sharing.is_worth_threads, || (), write).map(drop)
    }

    /// The words and the labels of the pairs of one packet.
    fn preimages(&self, range: Range<usize>, route: &PacketRoute) -> Result<(Ragged, Ragged)> {
        let PacketRoute { scheme, variant, control, .. } = *route;
        let mut landings = Ragged::default();
        let mut labels = Ragged::default();
        let mut tableaux = ListedTableaux::default();
        let mut pace = control.pace();
        for index in range.clone() {
            let (p, q) = self.pairs[index];
            variant.check_tableaux(p, q).map_err(in_item("batch", index))?;
            let replay = Replay::of(scheme, p, q, control).map_err(in_item("batch", index))?;
            landings.push_slice(&replay.landings);
            labels.push_slice(&replay.labels);
            tableaux.push(&replay.lines);
            pace.step(replay.landings.len())?;
        }
        let mut words = route.extract(landings, tableaux)?;
        for (local, index) in range.enumerate() {
            scheme.reorder(words.list_mut(local));
            scheme.reorder(labels.list_mut(local));
            variant
                .check_preimage(&words[local], &labels[local])
                .map_err(in_item("batch", index))?;
        }
        Ok((words, labels))
    }
}
