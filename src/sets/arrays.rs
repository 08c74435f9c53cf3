//! Chunks of any set, and of its draws: how the work is cut up and shared among threads.

use super::chunks::{ChunkForm, ChunkRows};
use super::ranking::Ranked;
use super::sampling::Streams;
use super::tree::{Member, Method};
use crate::control::Control;
use crate::error::Result;
use crate::storage::Place;
use num_bigint::BigUint;

/// One task lists members with about this many places in all. The members that it copies from are then
/// still in the processor's cache.
const PLACES_PER_LISTING: usize = 1 << 21;
const FEWEST_MEMBERS_PER_LISTING: usize = 256;
/// One task holds draws with up to this many places in all. A sampler builds its tables once for each
/// task, so tasks are large.
const PLACES_PER_SAMPLING: usize = 1 << 22;
const MOST_DRAWS_PER_SAMPLING: usize = 1 << 15;

/// Consecutive draws from a set. Draw j depends only on the set, the `key` and j.
#[derive(Clone, Copy)]
pub struct DrawRange {
    pub key: [u8; 32],
    pub first: u128,
    pub count: usize,
}

impl Ranked {
    /// Writes `count` members from the rank `start` on. The set must have them all. `out` has the arrays
    /// of the set's `form`, one after the other, and need not be zeroed.
    pub fn write_members<T: Place>(
        &self,
        form: &ChunkForm,
        start: &BigUint,
        count: usize,
        out: &mut [T],
        control: &Control,
    ) -> Result<()> {
        if out.is_empty() {
            return Ok(());
        }
        let tree = &**self.tree();
        let size = (PLACES_PER_LISTING / form.places()).max(FEWEST_MEMBERS_PER_LISTING);
        let tasks = ChunkRows::new(form, count, out).parts(size).into_iter().enumerate();
        let write = |(): &mut (), (task, mut rows): (usize, ChunkRows<T>)| {
            let rank = start + task * size;
            let pace = &mut control.pace();
            // A lister that has stopped at this rank goes on from there, which needs no counts.
            self.listers.lend(
                |lister| lister.is_at(&rank),
                |lister| {
                    if !lister.is_at(&rank) {
                        let steps = self.steps_at(rank.clone().into(), control)?;
                        lister.seek(tree, form, rank.clone(), &steps, pace)?;
                    }
                    lister.write(tree, form, &mut rows, pace)
                },
            )
        };
        control.map(tasks, tree.has_quick_ranks(), || (), write).map(drop)
    }

    /// The members that these draws give.
    pub fn draws(&self, range: DrawRange, control: &Control) -> Result<Vec<Member>> {
        let Some(blocks) = self.tree().letter_blocks() else {
            let streams = Streams::separate(range.key, range.first, range.count, control)?;
            return self.sample(range.count, Method::Fastest, streams, control);
        };
        self.check_can_draw()?;
        let mut letters = control.filled(range.count.saturating_mul(blocks.length), 0)?;
        blocks.write(range.key, range.first, &mut letters, &mut control.pace())?;
        let word = |index| Member::Word(letters[index * blocks.length..][..blocks.length].to_vec());
        Ok((0..range.count).map(word).collect())
    }

    /// As [`Self::write_members`], for draws.
    pub fn write_draws<T: Place>(
        &self,
        form: &ChunkForm,
        range: DrawRange,
        out: &mut [T],
        control: &Control,
    ) -> Result<()> {
        if range.count > 0 {
            self.check_can_draw()?;
        }
        if out.is_empty() {
            return Ok(());
        }
        let blocks = self.tree().letter_blocks();
        let size = (PLACES_PER_SAMPLING / form.places()).clamp(1, MOST_DRAWS_PER_SAMPLING);
        let tasks = ChunkRows::new(form, range.count, out).parts(size).into_iter().enumerate();
        let write = |(): &mut (), (task, mut rows): (usize, ChunkRows<T>)| {
            let first = range.first + (task * size) as u128;
            if let Some(blocks) = blocks {
                return blocks.write(range.key, first, rows.arrays[0], &mut control.pace());
            }
            let members = self.draws(DrawRange { first, count: rows.count, ..range }, control)?;
            control.admit(form.places() * size_of::<T>())?;
            rows.set_members(form, &members);
            Ok(())
        };
        control.map_jobs(tasks, true, |_| (), write).map(drop)
    }
}
