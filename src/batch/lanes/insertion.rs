//! Insertion by the rules of [`bits`](crate::insertion::bits), for 8, 16 or 32 words at a time.
//!
//! The words are transposed a *tile* at a time, which is 128 letters of each, so that they stay in
//! the cache. All lanes of a vector move together, so they take as long as the longest of their words.

use crate::batch::group::Group;
use crate::error::Result;
use crate::insertion::bits::{BitTableaux, Bits, LANDING_BIAS, Vector};
use std::ops::Range;

const TILE: usize = 128;

/// The part of a word at the positions of a tile. It is short or empty if the word ends early.
#[inline(always)]
fn part(word: &mut [u32], tile: Range<usize>) -> &mut [u32] {
    let length = word.len();
    &mut word[tile.start.min(length)..tile.end.min(length)]
}

/// Inserts or extracts a group, in the narrowest lanes that have a bit for each symbol. There are
/// always enough lanes to fill two vector registers, so that the processor can work on one register
/// while it waits for a result in the other.
#[inline(always)]
pub fn run_in_lanes<const IS_INSERTION: bool>(group: Group) -> Result<()> {
    match group.span {
        ..=16 if fast_path!("narrow-lanes") => group.run::<u16, 32, IS_INSERTION>(),
        ..=32 if fast_path!("narrow-lanes") => group.run::<u32, 16, IS_INSERTION>(),
        _ => group.run::<u64, 8, IS_INSERTION>(),
    }
}

impl Group<'_, '_> {
    #[inline(always)]
    fn run<T: Bits, const LANES: usize, const IS_INSERTION: bool>(mut self) -> Result<()> {
        let count = self.words.len();
        for start in (0..count).step_by(LANES) {
            let indices = start..count.min(start + LANES);
            let longest = indices.clone().map(|index| self.words[index].len()).max().unwrap_or(0);
            let tiles = (0..longest).step_by(TILE).map(|start| start..longest.min(start + TILE));
            if IS_INSERTION {
                self.insert::<T, LANES>(indices, tiles)?;
            } else {
                self.extract::<T, LANES>(indices, tiles.rev())?;
            }
        }
        Ok(())
    }

    /// One vector for each position of the `tile`, with a lane for each of the words with these
    /// `indices`. A lane holds the word's number at that position after `convert`, or 0 if the word
    /// has ended.
    #[inline(always)]
    fn gather<T: Bits, const LANES: usize>(
        &mut self,
        indices: Range<usize>,
        tile: Range<usize>,
        convert: impl Fn(u32) -> T,
    ) -> [Vector<T, LANES>; TILE] {
        let mut steps = [Vector::splat(0); TILE];
        for (lane, index) in (0..LANES).zip(indices) {
            let numbers = part(self.words.list_mut(index), tile.clone());
            for (step, number) in steps.iter_mut().zip(numbers) {
                step.0[lane] = convert(*number);
            }
        }
        steps
    }

    /// The reverse of [`Self::gather`]: writes each lane of `steps` back into its word.
    #[inline(always)]
    fn scatter<T: Bits, const LANES: usize>(
        &mut self,
        steps: &[Vector<T, LANES>; TILE],
        indices: Range<usize>,
        tile: Range<usize>,
    ) -> Result<()> {
        for (lane, index) in (0..LANES).zip(indices) {
            let numbers = part(self.words.list_mut(index), tile.clone());
            for (step, number) in steps.iter().zip(numbers) {
                *number = step.0[lane].as_();
            }
        }
        self.pace.step(TILE * LANES)
    }

    #[inline(always)]
    fn insert<T: Bits, const LANES: usize>(
        &mut self,
        indices: Range<usize>,
        tiles: impl Iterator<Item = Range<usize>>,
    ) -> Result<()> {
        let mut tableaux = BitTableaux::<T, LANES>::empty();
        for tile in tiles {
            let as_bit = |symbol| T::one().unsigned_shl(symbol);
            let mut steps = self.gather(indices.clone(), tile.clone(), as_bit);
            for step in &mut steps[..tile.len()] {
                *step = tableaux.insert(self.rule, *step);
            }
            self.scatter(&steps, indices.clone(), tile)?;
        }
        for lane in 0..indices.len().min(LANES) {
            tableaux.unload(lane, &mut self.tableaux.shapes, &mut self.tableaux.entries);
        }
        Ok(())
    }

    #[inline(always)]
    fn extract<T: Bits, const LANES: usize>(
        &mut self,
        indices: Range<usize>,
        tiles: impl Iterator<Item = Range<usize>>,
    ) -> Result<()> {
        let mut tableaux = BitTableaux::<T, LANES>::empty();
        for (lane, index) in (0..LANES).zip(indices.clone()) {
            let shape = &self.tableaux.shapes[index];
            let entries = &self.tableaux.entries[index];
            tableaux.load_backwards(lane, shape, entries);
        }
        tableaux.refresh_backwards(self.span as usize);
        for tile in tiles {
            let with_bias = |landing| T::from_u32(landing + LANDING_BIAS);
            let mut steps = self.gather(indices.clone(), tile.clone(), with_bias);
            for step in steps[..tile.len()].iter_mut().rev() {
                *step = tableaux.eject(self.rule, *step);
            }
            self.scatter(&steps, indices.clone(), tile)?;
        }
        Ok(())
    }
}
