//! Runs the words of a packet side by side, moving them into and out of the lanes.
//!
//! Everything here is inlined, so that it takes on the instruction set of the kernel that calls it.

use super::packet::Tableaux;
use crate::control::Pace;
use crate::error::Result;
use crate::insertion::Rule;
use crate::insertion::bits::{BitTableaux, Bits, LANDING_BIAS, Vector};
use crate::storage::Ragged;
use std::ops::Range;

/// Letters of each word that are in lane order at one time.
const TILE: usize = 128;

/// Insertion replaces the symbols in `words` with landings and fills `tableaux` with symbols.
/// Extraction does the reverse, but leaves `tableaux` as they are.
pub struct Job<'a, 'b> {
    pub rule: Rule,
    /// All symbols are below this.
    pub span: u32,
    pub words: &'a mut Ragged,
    pub tableaux: &'a mut Tableaux,
    pub pace: &'a mut Pace<'b>,
}

#[inline(always)]
fn part(word: &mut [u32], tile: Range<usize>) -> &mut [u32] {
    let length = word.len();
    &mut word[tile.start.min(length)..tile.end.min(length)]
}

/// Takes the narrowest lanes that hold the symbols. They fill two registers, so that one works
/// while the other waits for its last result.
#[inline(always)]
pub fn run_in_lanes<const IS_INSERTION: bool>(job: Job) -> Result<()> {
    match job.span {
        ..=16 => job.run::<u16, 32, IS_INSERTION>(),
        17..=32 => job.run::<u32, 16, IS_INSERTION>(),
        _ => job.run::<u64, 8, IS_INSERTION>(),
    }
}

impl Job<'_, '_> {
    #[inline(always)]
    fn run<T: Bits, const LANES: usize, const IS_INSERTION: bool>(mut self) -> Result<()> {
        let count = self.words.len();
        for start in (0..count).step_by(LANES) {
            let group = start..count.min(start + LANES);
            let longest = group.clone().map(|index| self.words[index].len()).max().unwrap_or(0);
            let tiles = (0..longest).step_by(TILE).map(|start| start..longest.min(start + TILE));
            if IS_INSERTION {
                self.insert::<T, LANES>(group, tiles)?;
            } else {
                self.extract::<T, LANES>(group, tiles.rev())?;
            }
        }
        Ok(())
    }

    /// A tile of a group's words, with one word in each lane and 0 where it has ended.
    #[inline(always)]
    fn gather<T: Bits, const LANES: usize>(
        &mut self,
        group: Range<usize>,
        tile: Range<usize>,
        convert: impl Fn(u32) -> T,
    ) -> [Vector<T, LANES>; TILE] {
        let mut steps = [Vector::splat(0); TILE];
        for (lane, index) in (0..LANES).zip(group) {
            for (step, number) in
                steps.iter_mut().zip(part(self.words.list_mut(index), tile.clone()))
            {
                step.0[lane] = convert(*number);
            }
        }
        steps
    }

    #[inline(always)]
    fn scatter<T: Bits, const LANES: usize>(
        &mut self,
        steps: &[Vector<T, LANES>; TILE],
        group: Range<usize>,
        tile: Range<usize>,
    ) -> Result<()> {
        for (lane, index) in (0..LANES).zip(group) {
            for (step, number) in steps.iter().zip(part(self.words.list_mut(index), tile.clone())) {
                *number = step.0[lane].as_();
            }
        }
        self.pace.step(TILE * LANES)
    }

    #[inline(always)]
    fn insert<T: Bits, const LANES: usize>(
        &mut self,
        group: Range<usize>,
        tiles: impl Iterator<Item = Range<usize>>,
    ) -> Result<()> {
        let mut tableaux = BitTableaux::<T, LANES>::empty();
        for tile in tiles {
            let mut steps =
                self.gather(group.clone(), tile.clone(), |symbol| T::one().unsigned_shl(symbol));
            for step in &mut steps[..tile.len()] {
                *step = tableaux.insert(self.rule, *step);
            }
            self.scatter(&steps, group.clone(), tile)?;
        }
        for lane in 0..group.len().min(LANES) {
            tableaux.unload(lane, self.span, &mut self.tableaux.shapes, &mut self.tableaux.entries);
        }
        Ok(())
    }

    #[inline(always)]
    fn extract<T: Bits, const LANES: usize>(
        &mut self,
        group: Range<usize>,
        tiles: impl Iterator<Item = Range<usize>>,
    ) -> Result<()> {
        let mut tableaux = BitTableaux::<T, LANES>::empty();
        for (lane, index) in (0..LANES).zip(group.clone()) {
            tableaux.load_backwards(
                lane,
                &self.tableaux.shapes[index],
                &self.tableaux.entries[index],
            );
        }
        tableaux.refresh_backwards(self.span as usize);
        for tile in tiles {
            let mut steps = self
                .gather(group.clone(), tile.clone(), |landing| T::from_u32(landing + LANDING_BIAS));
            for step in steps[..tile.len()].iter_mut().rev() {
                *step = tableaux.eject(self.rule, *step);
            }
            self.scatter(&steps, group.clone(), tile)?;
        }
        Ok(())
    }
}
