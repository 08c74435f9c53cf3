//! Insertion by the rules of [`bits`](crate::insertion::bits), for 8, 16 or 32 words at a time.
//!
//! The words are transposed a *tile* at a time, which is 128 letters of each, so that they stay in
//! the cache. The lanes of a vector take as long as the longest of their words.

use crate::batch::group::Group;
use crate::error::Result;
use crate::insertion::bits::{BitTableaux, Bits, LANDING_BIAS, Vector};
use std::ops::Range;

const TILE: usize = 128;

/// What a word has of a tile.
#[inline(always)]
fn part(word: &mut [u32], tile: Range<usize>) -> &mut [u32] {
    let length = word.len();
    &mut word[tile.start.min(length)..tile.end.min(length)]
}

/// Takes the narrowest lanes that hold the symbols. They fill two registers, so that one works
/// while the other waits for its last result.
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

    /// A tile of some words, with one word in each lane and 0 where it has ended.
    #[inline(always)]
    fn gather<T: Bits, const LANES: usize>(
        &mut self,
        indices: Range<usize>,
        tile: Range<usize>,
        convert: impl Fn(u32) -> T,
    ) -> [Vector<T, LANES>; TILE] {
        let mut steps = [Vector::splat(0); TILE];
        for (lane, index) in (0..LANES).zip(indices) {
            for (step, number) in
                steps.iter_mut().zip(part(self.words.list_mut(index), tile.clone()))
            {
                step.0[lane] = convert(*number);
            }
        }
        steps
    }

    /// Undoes [`Self::gather`].
    #[inline(always)]
    fn scatter<T: Bits, const LANES: usize>(
        &mut self,
        steps: &[Vector<T, LANES>; TILE],
        indices: Range<usize>,
        tile: Range<usize>,
    ) -> Result<()> {
        for (lane, index) in (0..LANES).zip(indices) {
            for (step, number) in steps.iter().zip(part(self.words.list_mut(index), tile.clone())) {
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
            let mut steps =
                self.gather(indices.clone(), tile.clone(), |symbol| T::one().unsigned_shl(symbol));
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
            tableaux.load_backwards(
                lane,
                &self.tableaux.shapes[index],
                &self.tableaux.entries[index],
            );
        }
        tableaux.refresh_backwards(self.span as usize);
        for tile in tiles {
            let mut steps = self.gather(indices.clone(), tile.clone(), |landing| {
                T::from_u32(landing + LANDING_BIAS)
            });
            for step in steps[..tile.len()].iter_mut().rev() {
                *step = tableaux.eject(self.rule, *step);
            }
            self.scatter(&steps, indices.clone(), tile)?;
        }
        Ok(())
    }
}
