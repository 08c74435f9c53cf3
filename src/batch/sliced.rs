//! Runs the words of a packet as the bits of [slices](crate::insertion::slices).
//!
//! Everything here is inlined, so that it takes on the instruction set of the kernel that calls it.

use super::kernel::Task;
use super::lanes::Job;
use crate::error::Result;
use crate::insertion::bits::Vector;
use crate::insertion::slices::{DIGITS, Numbers, SlicedTableaux, write};
use crate::insertion::{Landing, Rule};
use crate::storage::Ragged;
use std::ops::Range;

/// Letters of each word that are in the order of steps at one time.
const TILE: usize = 32;
/// Stands where a word has ended.
const IDLE: u16 = u16::MAX;

pub struct Sliced<'a, 'b, const IS_INSERTION: bool>(pub Job<'a, 'b>);

impl<const IS_INSERTION: bool> Task for Sliced<'_, '_, IS_INSERTION> {
    #[inline(always)]
    fn run<const IS_WIDE: bool>(mut self) -> Result<()> {
        let (count, mut start) = (self.0.words.len(), 0);
        while start < count {
            start = match count - start {
                257.. if IS_WIDE => self.run_group::<8>(start)?,
                _ => self.run_group::<4>(start)?,
            };
        }
        Ok(())
    }
}

/// Turns binary digits across tableaux into a number for each.
#[inline(always)]
fn read<const LIMBS: usize>(numbers: &Numbers<LIMBS>, out: &mut [u16]) {
    const BITS: [u16; 16] = {
        let (mut bits, mut lane) = ([0; 16], 0);
        while lane < 16 {
            (bits[lane], lane) = (1 << lane, lane + 1);
        }
        bits
    };
    for (part, out) in out.as_chunks_mut::<16>().0.iter_mut().enumerate() {
        let mut sum = Vector::<u16, 16>::splat(0);
        for digit in numbers.iter().rev() {
            let bits = Vector([(digit.0[part / 4] >> (16 * (part % 4))) as u16; 16]) & Vector(BITS);
            sum = sum.shifted_up().increment_where(bits.equals(Vector(BITS)));
        }
        *out = sum.0;
    }
}

impl<const IS_INSERTION: bool> Sliced<'_, '_, IS_INSERTION> {
    /// Runs as many words from `start` as a slice has bits, and returns where they end.
    #[inline(always)]
    fn run_group<const LIMBS: usize>(&mut self, start: usize) -> Result<usize> {
        let Job { rule, span, words, tableaux, pace } = &mut self.0;
        let (lanes, span) = (64 * LIMBS, *span);
        let group = start..words.len().min(start + lanes);
        let longest = group.clone().map(|index| words[index].len()).max().unwrap_or(0);
        let mut sliced = SlicedTableaux::<LIMBS>::new(span, longest);
        if !IS_INSERTION {
            for (lane, index) in group.clone().enumerate() {
                let mut symbols = tableaux.entries[index].iter();
                for (row, &length) in tableaux.shapes[index].iter().enumerate() {
                    symbols
                        .by_ref()
                        .take(length as usize)
                        .for_each(|&symbol| sliced.add(lane, row, symbol as usize));
                }
            }
            sliced.refresh(sliced.height());
        }
        let (mut steps, mut corners) =
            (vec![IDLE; TILE * lanes], vec![Vector::splat(0); sliced.height()]);
        let tiles = longest.div_ceil(TILE);
        for tile in (0..tiles).map(|tile| TILE * if IS_INSERTION { tile } else { tiles - 1 - tile })
        {
            steps.fill(IDLE);
            for_each_in_tile(words, group.clone(), tile, &mut steps, |number, step| {
                *step = *number as u16
            });
            let length = TILE.min(longest - tile);
            for step in (0..length).map(|step| if IS_INSERTION { step } else { length - 1 - step })
            {
                let step = &mut steps[step * lanes..][..lanes];
                let numbers = if IS_INSERTION {
                    insert(&mut sliced, *rule, step)
                } else {
                    eject(&mut sliced, *rule, step, &mut corners)
                };
                read(&numbers, step);
                pace.step(span as usize * sliced.height() + lanes)?;
            }
            for_each_in_tile(words, group.clone(), tile, &mut steps, |number, step| {
                *number = (*step).into()
            });
        }
        if IS_INSERTION {
            unload(&sliced, group.len(), &mut tableaux.shapes, &mut tableaux.entries);
        }
        Ok(group.end)
    }
}

#[inline(always)]
fn for_each_in_tile(
    words: &mut Ragged,
    group: Range<usize>,
    tile: usize,
    steps: &mut [u16],
    visit: impl Fn(&mut u32, &mut u16),
) {
    let lanes = steps.len() / TILE;
    for (lane, index) in group.enumerate() {
        for (number, step) in
            words.list_mut(index).iter_mut().skip(tile).zip(steps.chunks_exact_mut(lanes))
        {
            visit(number, &mut step[lane]);
        }
    }
}

#[inline(always)]
fn insert<const LIMBS: usize>(
    sliced: &mut SlicedTableaux<LIMBS>,
    rule: Rule,
    symbols: &[u16],
) -> Numbers<LIMBS> {
    for (lane, &symbol) in symbols.iter().enumerate().filter(|(_, symbol)| **symbol != IDLE) {
        sliced.moving[usize::from(symbol)].0[lane / 64] |= 1 << (lane % 64);
    }
    sliced.insert(rule)
}

#[inline(always)]
fn eject<const LIMBS: usize>(
    sliced: &mut SlicedTableaux<LIMBS>,
    rule: Rule,
    landings: &[u16],
    corners: &mut [Vector<u64, LIMBS>],
) -> Numbers<LIMBS> {
    let (mut grown, mut depth) = (Vector::splat(0), 0);
    for (lane, &packed) in landings.iter().enumerate().filter(|(_, packed)| **packed != IDLE) {
        let Landing { line, grew } = Landing::unpack(packed.into());
        corners[line].0[lane / 64] |= 1 << (lane % 64);
        grown.0[lane / 64] |= u64::from(grew) << (lane % 64);
        depth = depth.max(line + 1);
    }
    sliced.eject(rule, &corners[..depth], grown);
    corners[..depth].fill(Vector::splat(0));
    let mut symbols = [Vector::splat(0); DIGITS];
    for (symbol, moving) in sliced.moving.iter_mut().enumerate() {
        write(&mut symbols, std::mem::replace(moving, Vector::splat(0)), symbol);
    }
    symbols
}

#[inline(always)]
fn unload<const LIMBS: usize>(
    sliced: &SlicedTableaux<LIMBS>,
    count: usize,
    shapes: &mut Ragged,
    entries: &mut Ragged,
) {
    let mut lists: [(Vec<u32>, Vec<u32>); 64] = std::array::from_fn(|_| Default::default());
    for limb in 0..count.div_ceil(64) {
        for row in 0..sliced.height() {
            let before: [usize; 64] = std::array::from_fn(|lane| lists[lane].1.len());
            for (symbol, slice) in sliced.row(row) {
                let mut lanes = slice.0[limb];
                while lanes != 0 {
                    lists[lanes.trailing_zeros() as usize].1.push(symbol);
                    lanes &= lanes - 1;
                }
            }
            for ((lengths, symbols), before) in lists.iter_mut().zip(before) {
                lengths.extend((symbols.len() > before).then_some((symbols.len() - before) as u32));
            }
        }
        for (lengths, symbols) in lists.iter_mut().take(count - 64 * limb) {
            shapes.push(lengths.drain(..));
            entries.push(symbols.drain(..));
        }
    }
}
