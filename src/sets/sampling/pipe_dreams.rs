//! Uniform pipe dreams of a vexillary permutation, through the bijection DS.
//!
//! Let λ be the sorted code of w. DS takes the pipe dreams of w to its one P, with exactly the set-valued
//! Q of shape λ whose rows stay within the flags of w; `docs/questions.md` proves that.
//! So the Q of a uniform rank is found, and the insertion undone.
//!
//! Q is taken apart from its largest entry. Let N(λ, f) count the tableaux with the flags f, let k be the
//! largest flag, and i the first row that has it. If that row ends in a corner, the corner holds k alone,
//! holds k with smaller entries, or does not hold k. With eᵢ for a 1 in row i, that gives
//!
//! ```text
//! N(λ, f) = N(λ − eᵢ, f) + 2 N(λ, f − eᵢ),
//! ```
//!
//! without the 2 for semistandard tableaux. If the row does not end in a corner, it cannot hold k at all.
//! So a tableau costs at most one flagged determinant for each cell, and one for each step down of a flag.

use super::recordings::RecordedEntry;
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{Codes, Order, Permutation};
use crate::insertion::{Kind, Landing};
use crate::peeling::RowGraph;
use crate::sets::counting::Flagged;
use crate::storage::{Ragged, trimmed};
use crate::tableau::Bounds;
use num_bigint::BigInt;

/// One cross of a pipe dream, as it appears in a compatible pair.
#[derive(Clone, Copy)]
pub struct LabelledLetter {
    pub letter: u32,
    pub label: u32,
}

/// The pipe dreams of a vexillary w with some fixed points put in front.
pub struct VexillaryDreams {
    shape: Vec<u32>,
    flags: Vec<u32>,
    semistandard: bool,
    /// The one tableau P, in the letters that w has without the fixed points.
    p: Ragged,
    /// The number of fixed points in front.
    fixed: u32,
    /// The number of pipe dreams.
    pub count: BigInt,
}

impl VexillaryDreams {
    /// The pipe dreams with no cross below `max_row`, of which there must be some. `None` if w is not
    /// vexillary.
    pub fn new(
        w: &Permutation,
        fixed: u32,
        max_row: u32,
        reduced: bool,
        control: &Control,
    ) -> Result<Option<Self>> {
        let mut codes = Codes::default();
        let mut flags = Vec::new();
        if !codes.read(w.images()).is_vexillary() {
            return Ok(None);
        }
        codes.write_flags(&mut flags);
        for flag in &mut flags {
            *flag = max_row.min(*flag + fixed);
        }
        let shape = codes.shape().to_vec();
        let count =
            Flagged::default().count(&shape, &flags, reduced, &mut control.pace())?.to_big();
        let only = RowGraph::in_order(&w.inverse(), Order::Decreasing, &Bounds::NONE, control)?;
        let p = (0..shape.len()).map(|row| only.row(row).to_vec()).collect();
        Ok(Some(Self { shape, flags, semistandard: reduced, p, fixed, count }))
    }

    /// The entries of the tableau Q of this rank, from the last that was recorded to the first.
    fn entries(&self, mut rank: BigInt, pace: &mut Pace) -> Result<Vec<RecordedEntry>> {
        let mut shape = self.shape.clone();
        let mut flags = self.flags.clone();
        // N(shape, flags), which `rank` is always below.
        let mut count = self.count.clone();
        let mut entries = Vec::new();
        let mut flagged = Flagged::default();
        while let Some(&largest) = flags.last() {
            let row = flags.partition_point(|&flag| flag < largest);
            let entry =
                |grew| RecordedEntry { landing: Landing { line: row, grew }, label: largest };
            pace.step(16)?;
            let ends_in_corner = shape.get(row + 1) != Some(&shape[row]);
            if !ends_in_corner {
                flags[row] -= 1;
                continue;
            }

            // The first ranks are those of the tableaux whose corner holds `largest` alone.
            shape[row] -= 1;
            let height = trimmed(&shape).len();
            let alone = flagged
                .count(&shape[..height], &flags[..height], self.semistandard, pace)?
                .to_big();
            if rank < alone {
                entries.push(entry(true));
                shape.truncate(height);
                flags.truncate(height);
                count = alone;
                continue;
            }

            // The corner stays, and all else in its row is below `largest`.
            shape[row] += 1;
            flags[row] -= 1;
            rank -= &alone;
            count -= &alone;
            if !self.semistandard {
                count >>= 1;
            }
            // Of set-valued tableaux, the second half have `largest` in the corner too.
            if rank >= count {
                entries.push(entry(false));
                rank -= &count;
            }
        }
        Ok(entries)
    }

    /// The crosses of the pipe dream of this rank, which must be below the count.
    pub fn at(&self, rank: BigInt, pace: &mut Pace) -> Result<Vec<LabelledLetter>> {
        let mut entries = self.entries(rank, pace)?;
        entries.reverse();
        // `extract_word` replaces each packed landing by the letter that was inserted.
        let mut word: Vec<u32> = entries.iter().map(|entry| entry.landing.pack()).collect();
        let scheme = Kind { p: Order::Decreasing, q: Order::Increasing }.scheme();
        scheme.extract_word(&self.p, &mut word, pace)?;
        let crosses = word.into_iter().zip(entries).map(|(letter, entry)| LabelledLetter {
            letter: letter + self.fixed,
            label: entry.label,
        });
        Ok(crosses.collect())
    }
}
