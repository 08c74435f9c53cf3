//! The few numbers by which the plan judges a permutation. Each costs O(n log n).

use crate::control::Pace;
use crate::error::Result;
use crate::expand::ranking::log_of;
use crate::expand::report_pass;
use crate::hecke::{Codes, Permutation, for_each_count};
use crate::tableau::Bounds;
use num_bigint::BigInt;
use num_traits::Zero;

/// The fewest and the most rows that a term of G_w has, or likewise its columns.
#[derive(Clone, Copy, Default)]
pub struct LineCounts {
    pub fewest: u32,
    pub most: u32,
}

impl LineCounts {
    /// Takes one value of w into account. For columns, `needed` is the number of smaller values after
    /// it, and `across` the number of greater values before it. For rows the two are exchanged. By Lemma
    /// 2 of `docs/peeling.md`, every term has at least `needed` lines. The reduced term with the most
    /// lines has one for each value with `across` > 0.
    fn add(&mut self, needed: u32, across: u32) {
        self.fewest = self.fewest.max(needed);
        if across > 0 {
            self.most += 1;
        }
    }

    /// How much `bound` narrows the range from the fewest lines to the most, as the logarithm of a
    /// ratio.
    pub fn cut_by(self, bound: u32) -> f32 {
        let range = |most: u32| log_of(most.saturating_sub(self.fewest).into());
        range(self.most) - range(self.most.min(bound))
    }
}

/// What the plan needs to know of w.
pub struct StableMeasures {
    pub length: u64,
    /// See [`Codes::spread`].
    pub spread: u64,
    pub rows: LineCounts,
    pub columns: LineCounts,
    pub avoids_321: bool,
    pub blocks: u64,
}

impl StableMeasures {
    pub fn of(w: &Permutation, pace: &mut Pace) -> Result<Self> {
        report_pass(w, pace)?;
        let spread = Codes::default().read(w.images()).spread();
        report_pass(w, pace)?;
        let mut measures = Self {
            length: 0,
            spread,
            rows: LineCounts::default(),
            columns: LineCounts::default(),
            avoids_321: true,
            blocks: 0,
        };
        let mut highest = 0;
        for_each_count(w.images(), |place, greater, smaller| {
            measures.length += u64::from(greater);
            measures.rows.add(greater, smaller);
            measures.columns.add(smaller, greater);
            if greater > 0 && smaller > 0 {
                measures.avoids_321 = false;
            }
            highest = highest.max(w.images()[place]);
            let ends_a_block = greater > 0 && highest as usize == place;
            if ends_a_block {
                measures.blocks += 1;
            }
        });
        Ok(measures)
    }

    /// Whether G_w is a skew Schur function.
    pub fn is_skew_at(&self, beta: &BigInt) -> bool {
        self.avoids_321 && self.blocks > 0 && beta.is_zero()
    }

    /// Whether any term can be within the bounds.
    pub fn has_room(&self, bounds: &Bounds) -> bool {
        self.rows.fewest <= bounds.max_rows
            && self.columns.fewest <= bounds.max_columns
            && self.length <= bounds.most_cells()
    }
}

/// What the plan needs to know of the blocks of w, of which there must be two or more.
pub struct BlockMeasures {
    /// The length of the shortest block.
    pub shortest: u64,
    /// The sums of the spreads and of the descents of all blocks but the longest.
    pub other_spread: u64,
    pub other_descents: u64,
}

impl BlockMeasures {
    pub fn of(w: &Permutation, pace: &mut Pace) -> Result<Self> {
        // The length, the spread and the number of descents of each block.
        let mut blocks = Vec::new();
        let mut codes = Codes::default();
        for block in w.blocks() {
            report_pass(&block, pace)?;
            codes.read(block.images());
            let descents = block.images().windows(2).filter(|pair| pair[0] > pair[1]).count();
            blocks.push((codes.length(), codes.spread(), descents as u64));
        }
        blocks.sort_unstable();
        let others = &blocks[..blocks.len() - 1];
        let other_spread = others.iter().map(|&(_, spread, _)| spread).fold(0, u64::saturating_add);
        Ok(Self {
            shortest: blocks[0].0,
            other_spread,
            other_descents: others.iter().map(|&(_, _, descents)| descents).sum(),
        })
    }
}
