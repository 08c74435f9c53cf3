//! Runs a rule on one tableau. This is the one place that chooses its storage.
//!
//! Up to 64 symbols, each row is one integer. With more, the classical rule works on sorted rows.
//! For Φ and Ψ the choice depends on how crowded the rows are, which changes as the tableau grows
//! or shrinks. So a long word is taken in *stages*, and after each stage the tableau may move from
//! sorted rows to wide rows, or back.

use super::bits::{self, BACKWARDS, BitTableau, FORWARDS};
use super::sorted::SortedRows;
use super::wide::WideRows;
use crate::control::Pace;
use crate::error::Result;
use crate::hecke::{Alphabet, Order};
use crate::insertion::rules::{Landing, Rows, Rule};
use crate::kernel::Kernel;
use crate::storage::Ragged;
use smallvec::SmallVec;

/// A stage lasts for this many steps for each cell of the tableau, where a step is the visit of a
/// path to one row. Measuring the crowding and changing the storage take time in proportion to the
/// number of cells, so they are a small part of the whole.
const STEPS_PER_CELL: usize = 12;
/// However small the tableau is, a stage lasts for this many steps.
const LEAST_STEPS: usize = 4096;

/// Which way a rule runs over a list of *slots*, each of which holds a letter or a packed landing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    /// From the first slot to the last, each letter is replaced by its packed landing.
    Insert,
    /// From the last slot to the first, each packed landing is replaced by its letter.
    Eject,
}

/// One alphabet for the entries of a tableau and the letters that are to join them.
pub fn alphabet_of(lines: &Ragged, letters: &[u32], order: Order) -> Alphabet {
    if lines.is_empty() {
        return Alphabet::new(letters, order);
    }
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
    let new_letters: &[u32] = match direction {
        Direction::Insert => slots,
        Direction::Eject => &[],
    };
    let alphabet = alphabet_of(lines, new_letters, order);
    if direction == Direction::Insert {
        alphabet.to_symbols(slots);
    }
    let mut run = Run { rule, direction, alphabet: &alphabet, slots, done: 0, pace };
    let result = if alphabet.span() <= bits::MAX_SPAN && fast_path!("bits") {
        Kernel::fastest().run(
            #[inline(always)]
            || run.in_bits(lines),
        )?
    } else {
        run.in_stages(lines)?
    };
    if direction == Direction::Eject {
        alphabet.to_letters(slots);
    }
    Ok(result)
}

/// What the choice between sorted and wide rows depends on.
#[derive(Clone, Copy, Default)]
pub struct Crowding {
    rows: usize,
    cells: usize,
    /// The number of entries x for which x + 1 is in the same row. Only for such an x must Φ and Ψ
    /// look at lower rows to learn whether x is ejectable.
    adjacent: usize,
}

impl Crowding {
    /// Reads `rows` up to the first empty row. The entries may be letters or symbols.
    pub fn of(rows: impl Iterator<Item = impl Iterator<Item = u32>>) -> Self {
        let mut crowding = Self::default();
        for mut entries in rows {
            let Some(first) = entries.next() else { break };
            crowding.rows += 1;
            crowding.cells += 1;
            let mut previous = first;
            entries.for_each(|entry| {
                crowding.cells += 1;
                if entry.abs_diff(previous) == 1 {
                    crowding.adjacent += 1;
                }
                previous = entry;
            });
        }
        crowding
    }

    /// Whether wide rows are the better storage for this tableau, whose symbols are below `span`.
    ///
    /// Sorted rows slow down at adjacent entries, and wide rows each time that a path enters another
    /// band of 64 diagonals. On random words the two storages take the same time where one entry in
    /// eleven is adjacent to the next.
    pub fn suits_wide_rows(self, span: u32) -> bool {
        /// The most memory that wide rows may take. For comparison, sorted rows take 4 bytes for each
        /// cell, and the recording tableau Q takes at least 12.
        const MOST_BYTES_PER_CELL: usize = 32;
        let is_crowded = 11 * self.adjacent > self.cells;
        let bytes = self.rows * WideRows::bytes_per_row(span);
        let is_compact = bytes <= MOST_BYTES_PER_CELL * self.cells;
        // A path may cross every band, which must not take far longer than going down every row.
        let is_tall = self.rows >= WideRows::bands(span);
        // For so few symbols, a wide row takes 80 bytes, which is less than the shortest sorted row
        // does, and a path changes its band at most once.
        let is_narrow = span <= 128;
        (is_narrow || (is_crowded && is_compact && is_tall)) && fast_path!("wide-rows")
    }
}

/// The arguments of [`run_rule`], with symbols in the slots instead of letters.
struct Run<'a, 'b> {
    rule: Rule,
    direction: Direction,
    alphabet: &'a Alphabet,
    slots: &'a mut [u32],
    /// The number of slots that the rule has been applied for.
    done: usize,
    pace: &'a mut Pace<'b>,
}

impl Run<'_, '_> {
    /// Runs the rule in sorted or wide rows, and returns the lines that result.
    fn in_stages(&mut self, start: &Ragged) -> Result<Ragged> {
        if self.rule == Rule::Classical {
            let mut rows = SortedRows::default();
            rows.load(start, self.alphabet);
            self.stage(Rule::Classical, &mut rows, usize::MAX)?;
            return Ok(rows.unload(self.alphabet));
        }
        let mut lines = self.until_a_move(start)?;
        while self.done < self.slots.len() {
            lines = self.until_a_move(&lines)?;
        }
        Ok(lines)
    }

    /// Applies Φ or Ψ in the storage that suits these `lines`, until the slots are done or the other
    /// storage suits the tableau better. Returns the lines at that point.
    fn until_a_move(&mut self, lines: &Ragged) -> Result<Ragged> {
        let span = self.alphabet.span();
        let crowding = Crowding::of(lines.iter().map(|line| line.iter().copied()));
        if crowding.suits_wide_rows(span) {
            Kernel::fastest().run(
                #[inline(always)]
                || self.stages_in(WideRows::new(span, lines.len() + 16), lines, crowding),
            )
        } else {
            self.stages_in(SortedRows::default(), lines, crowding)
        }
    }

    /// The work of [`Self::until_a_move`], given the empty storage `rows` and the `crowding` of `lines`.
    #[inline(always)]
    fn stages_in(
        &mut self,
        mut rows: impl Rows,
        lines: &Ragged,
        mut crowding: Crowding,
    ) -> Result<Ragged> {
        let span = self.alphabet.span();
        let is_wide = crowding.suits_wide_rows(span);
        rows.load(lines, self.alphabet);
        while crowding.suits_wide_rows(span) == is_wide {
            let steps = LEAST_STEPS.max(STEPS_PER_CELL * crowding.cells);
            self.stage(Rule::RowAnalogue, &mut rows, steps)?;
            if self.done == self.slots.len() {
                break;
            }
            crowding = Crowding::of((0..).map(|row| rows.entries(row)));
        }
        Ok(rows.unload(self.alphabet))
    }

    /// Applies the rule until the slots are done, or the paths have visited `most_steps` rows in all.
    #[inline(always)]
    fn stage(&mut self, rule: Rule, rows: &mut impl Rows, most_steps: usize) -> Result<()> {
        let count = self.slots.len();
        let mut steps = 0;
        while self.done < count && steps < most_steps {
            let landing = match self.direction {
                Direction::Insert => {
                    let slot = &mut self.slots[self.done];
                    let landing = rule.insert(rows, *slot);
                    *slot = landing.pack();
                    landing
                }
                Direction::Eject => {
                    let slot = &mut self.slots[count - 1 - self.done];
                    let landing = Landing::unpack(*slot);
                    *slot = rule.eject(rows, landing);
                    landing
                }
            };
            self.done += 1;
            steps += landing.line + 1;
            self.pace.step(landing.line + 1)?;
        }
        Ok(())
    }

    /// Runs the rule with each row as one integer, and returns the lines that result.
    #[inline(always)]
    fn in_bits(&mut self, lines: &Ragged) -> Result<Ragged> {
        // A letter takes only nanoseconds here, so work is reported for this many at a time.
        const LETTERS_PER_REPORT: usize = 4096;
        if self.direction == Direction::Insert {
            let mut tableau = BitTableau::<FORWARDS>::empty();
            tableau.load(lines, self.alphabet);
            for slots in self.slots.chunks_mut(LETTERS_PER_REPORT) {
                for slot in &mut *slots {
                    *slot = tableau.insert(self.rule, *slot);
                }
                self.pace.step(8 * slots.len())?;
            }
            Ok(tableau.lines(self.alphabet))
        } else {
            let mut tableau = BitTableau::<BACKWARDS>::empty();
            tableau.load(lines, self.alphabet);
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
