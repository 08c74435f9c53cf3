//! Runs a rule on one tableau. This is the one place that chooses its storage.

use super::bits::{self, BitTableau};
use super::sorted::SortedRows;
use super::wide::{self, WideRows};
use crate::control::Pace;
use crate::error::Result;
use crate::hecke::{Alphabet, Order};
use crate::insertion::rules::{Landing, Rows, Rule};
use crate::kernel::Kernel;
use crate::storage::Ragged;
use smallvec::SmallVec;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    /// From the first slot to the last, each letter is replaced by its packed landing.
    Insert,
    /// From the last slot to the first, each packed landing is replaced by its letter.
    Eject,
}

/// One alphabet for the entries of a tableau and the letters that are to join them.
pub fn alphabet_of(lines: &Ragged, letters: &[u32], order: Order) -> Alphabet {
    let mut all = SmallVec::<[u32; 128]>::from_slice(lines.items());
    all.extend_from_slice(letters);
    Alphabet::new(&all, order)
}

/// Applies the rule for each of the `slots` to the tableau with these `lines`, and returns the lines
/// that result. O(size of the tableau + slots × lines).
pub fn run_rule(
    rule: Rule,
    order: Order,
    direction: Direction,
    lines: &Ragged,
    slots: &mut [u32],
    pace: &mut Pace,
) -> Result<Ragged> {
    let is_insertion = direction == Direction::Insert;
    let alphabet = alphabet_of(lines, if is_insertion { slots } else { &[] }, order);
    if is_insertion {
        alphabet.to_symbols(slots);
    }
    let span = alphabet.span();
    let run = Run { rule, direction, alphabet: &alphabet, lines, slots, pace };
    let result = if span <= bits::MAX_SPAN && fast_path!("bits") {
        Kernel::fastest().run(
            #[inline(always)]
            || run.in_bits(),
        )
    } else if rule == Rule::RowAnalogue && span <= wide::MAX_SPAN && fast_path!("wide-rows") {
        run.in_rows(WideRows::new(span))
    } else {
        run.in_rows(SortedRows::default())
    }?;
    if !is_insertion {
        alphabet.to_letters(slots);
    }
    Ok(result)
}

/// The arguments of [`run_rule`], with symbols in the slots instead of letters.
struct Run<'a, 'b> {
    rule: Rule,
    direction: Direction,
    alphabet: &'a Alphabet,
    lines: &'a Ragged,
    slots: &'a mut [u32],
    pace: &'a mut Pace<'b>,
}

impl Run<'_, '_> {
    fn in_rows(self, mut rows: impl Rows) -> Result<Ragged> {
        rows.load(self.lines, self.alphabet);
        if self.direction == Direction::Insert {
            for slot in self.slots {
                let landing = self.rule.insert(&mut rows, *slot);
                *slot = landing.pack();
                self.pace.step(landing.line + 1)?;
            }
        } else {
            for slot in self.slots.iter_mut().rev() {
                let landing = Landing::unpack(*slot);
                *slot = self.rule.eject(&mut rows, landing);
                self.pace.step(landing.line + 1)?;
            }
        }
        Ok(rows.unload(self.alphabet))
    }

    #[inline(always)]
    fn in_bits(self) -> Result<Ragged> {
        // A letter takes only nanoseconds here, so work is reported for this many at a time.
        const LETTERS_PER_REPORT: usize = 4096;
        if self.direction == Direction::Insert {
            let mut tableau = BitTableau::<false>::empty();
            tableau.load(self.lines, self.alphabet);
            for slots in self.slots.chunks_mut(LETTERS_PER_REPORT) {
                for slot in &mut *slots {
                    *slot = tableau.insert(self.rule, *slot);
                }
                self.pace.step(8 * slots.len())?;
            }
            Ok(tableau.lines(self.alphabet))
        } else {
            let mut tableau = BitTableau::<true>::empty();
            tableau.load(self.lines, self.alphabet);
            for slots in self.slots.rchunks_mut(LETTERS_PER_REPORT) {
                for slot in slots.iter_mut().rev() {
                    *slot = tableau.eject(self.rule, *slot);
                }
                self.pace.step(8 * slots.len())?;
            }
            Ok(tableau.lines(self.alphabet))
        }
    }
}
