//! Runs the words of a block side by side, moving them into and out of the lanes.
//!
//! Everything here is inlined, so that it takes on the instruction set of the kernel that calls it.

mod rules;
mod vector;

use super::block;
use crate::control::Pace;
use crate::error::Result;
use crate::hecke::Alphabet;
use crate::insertion::Rule;
use crate::storage::Ragged;
use rules::{IDLE, Tableaux};
use std::ops::Range;
use vector::{Bits, Vector};

pub const MAX_SPAN: u32 = u64::BITS;
/// Letters of each word that are in lane order at one time.
const TILE: usize = 128;

pub trait Job: Sized {
    fn alphabets(&self) -> &[Alphabet];
    fn run_group<T: Bits, const LANES: usize>(&mut self, group: Range<usize>) -> Result<()>;

    #[inline(always)]
    fn run<T: Bits, const LANES: usize>(mut self) -> Result<()> {
        let count = self.alphabets().len();
        for start in (0..count).step_by(LANES) {
            self.run_group::<T, LANES>(start..count.min(start + LANES))?;
        }
        Ok(())
    }

    /// Takes the narrowest lanes that fit, given how many of 16, 32 and 64 bits run together.
    #[inline(always)]
    fn run_sized<const SHORT: usize, const MEDIUM: usize, const LONG: usize>(self) -> Result<()> {
        match self.alphabets().iter().map(Alphabet::span).max().unwrap_or(0) {
            0..=16 => self.run::<u16, SHORT>(),
            17..=32 => self.run::<u32, MEDIUM>(),
            _ => self.run::<u64, LONG>(),
        }
    }
}

/// The positions of a group's words, cut into tiles.
#[inline(always)]
fn tiles(
    words: &Ragged,
    group: Range<usize>,
) -> impl DoubleEndedIterator<Item = Range<usize>> + use<> {
    let longest = group.map(|index| words[index].len()).max().unwrap_or(0);
    (0..longest).step_by(TILE).map(move |start| start..longest.min(start + TILE))
}

#[inline(always)]
fn part(word: &mut [u32], tile: Range<usize>) -> &mut [u32] {
    let length = word.len();
    &mut word[tile.start.min(length)..tile.end.min(length)]
}

/// Replaces the letters of `words` with their landings, and appends each P to `tableaux`.
pub struct Insertion<'a, 'b> {
    pub rule: Rule,
    pub alphabets: &'a [Alphabet],
    pub words: &'a mut Ragged,
    pub tableaux: &'a mut block::Tableaux,
    pub pace: &'a mut Pace<'b>,
}

impl Job for Insertion<'_, '_> {
    #[inline(always)]
    fn alphabets(&self) -> &[Alphabet] {
        self.alphabets
    }

    #[inline(always)]
    fn run_group<T: Bits, const LANES: usize>(&mut self, group: Range<usize>) -> Result<()> {
        let mut tableaux = Tableaux::<T, LANES>::new();
        for tile in tiles(self.words, group.clone()) {
            let mut steps = [Vector::splat(0); TILE];
            for (lane, index) in (0..LANES).zip(group.clone()) {
                let letters = part(self.words.list_mut(index), tile.clone());
                self.alphabets[index].encode(letters);
                for (step, &code) in steps.iter_mut().zip(&*letters) {
                    step.0[lane] = T::one().unsigned_shl(code);
                }
            }
            for step in &mut steps[..tile.len()] {
                *step = match self.rule {
                    Rule::RowAnalogue => tableaux.phi(*step),
                    Rule::Classical => tableaux.classical_insert(*step),
                };
            }
            for (lane, index) in (0..LANES).zip(group.clone()) {
                for (step, landing) in
                    steps.iter().zip(part(self.words.list_mut(index), tile.clone()))
                {
                    *landing = step.0[lane].as_();
                }
            }
            self.pace.step(TILE * LANES)?;
        }
        for (lane, index) in (0..LANES).zip(group) {
            let rows = tableaux.rows.iter().map(|row| row.0[lane]).take_while(|row| !row.is_zero());
            self.tableaux.shapes.push(rows.clone().map(T::count_ones));
            self.tableaux
                .entries
                .push_with(|entries| rows.for_each(|row| push_members(row, entries)));
            self.alphabets[index].decode(self.tableaux.entries.list_mut(index));
        }
        Ok(())
    }
}

/// The positions of the bits of each byte.
static MEMBERS: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        let (mut rest, mut found) = (byte as u8, 0);
        while rest != 0 {
            table[byte][found] = rest.trailing_zeros() as u8;
            (rest, found) = (rest & (rest - 1), found + 1);
        }
        byte += 1;
    }
    table
};

/// Appends the positions of the bits, a byte at a time: a loop over bits would mispredict.
#[inline(always)]
fn push_members<T: Bits>(bits: T, out: &mut Vec<u32>) {
    for offset in (0..T::WIDTH).step_by(8) {
        let byte: u32 = bits.unsigned_shr(offset).as_() & 0xff;
        let length = out.len() + byte.count_ones() as usize;
        out.extend(MEMBERS[byte as usize].iter().map(|&bit| offset + u32::from(bit)));
        out.truncate(length);
    }
}

/// Replaces the landings in `words` with the letters that made them.
pub struct Extraction<'a, 'b> {
    pub rule: Rule,
    pub alphabets: &'a [Alphabet],
    pub words: &'a mut Ragged,
    pub tableaux: &'a block::Tableaux,
    pub pace: &'a mut Pace<'b>,
}

impl Job for Extraction<'_, '_> {
    #[inline(always)]
    fn alphabets(&self) -> &[Alphabet] {
        self.alphabets
    }

    #[inline(always)]
    fn run_group<T: Bits, const LANES: usize>(&mut self, group: Range<usize>) -> Result<()> {
        let backwards = |code: u32| (T::WIDTH - 1).wrapping_sub(code);
        let mut tableaux = Tableaux::<T, LANES>::new();
        let mut prefix_sums = Vec::new();
        for (lane, index) in (0..LANES).zip(group.clone()) {
            // A row is the difference of two running sums, which spares a loop for each row.
            let mut sum = T::zero();
            prefix_sums.clear();
            prefix_sums.extend(self.tableaux.entries[index].iter().map(|&letter| {
                sum = sum ^ T::one().unsigned_shl(backwards(self.alphabets[index].code(letter)));
                sum
            }));
            let (mut end, mut above) = (0, T::zero());
            for (row, &length) in tableaux.rows.iter_mut().zip(&self.tableaux.shapes[index]) {
                end += length as usize;
                row.0[lane] = std::mem::replace(&mut above, prefix_sums[end - 1]) ^ above;
            }
        }
        tableaux.refresh_backwards(T::WIDTH as usize);
        for tile in tiles(self.words, group.clone()).rev() {
            let mut steps = [Vector::splat(IDLE); TILE];
            for (lane, index) in (0..LANES).zip(group.clone()) {
                for (step, landing) in
                    steps.iter_mut().zip(part(self.words.list_mut(index), tile.clone()))
                {
                    step.0[lane] = T::from_u32(*landing);
                }
            }
            for step in steps[..tile.len()].iter_mut().rev() {
                *step = match self.rule {
                    Rule::RowAnalogue => tableaux.psi(*step),
                    Rule::Classical => tableaux.classical_eject(*step),
                };
            }
            for (lane, index) in (0..LANES).zip(group.clone()) {
                let letters = part(self.words.list_mut(index), tile.clone());
                for (step, letter) in steps.iter().zip(&mut *letters) {
                    *letter = backwards(step.0[lane].trailing_zeros());
                }
                self.alphabets[index].decode(letters);
            }
            self.pace.step(TILE * LANES)?;
        }
        Ok(())
    }
}
