//! Which way through the vectors is fastest for some words, and the renaming that it needs.

use super::Kernel;
use super::lanes::{Job, run_in_lanes};
use super::sliced::run_sliced;
use crate::error::Result;
use crate::hecke::{Alphabet, Order};
use crate::insertion::{bits, slices};
use crate::storage::Ragged;

/// With fewer words than this, most lanes would idle.
const WORDS_WORTH_LANES: usize = 4;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Lanes,
    Slices,
}

impl Layout {
    /// For words of which `going` have not yet ended at an average step. `None` if one word at a time
    /// is faster.
    ///
    /// Slices sweep every symbol of a row, however few words are going. The figures are measured.
    pub fn best(span: u32, going: usize) -> Option<Self> {
        if span <= bits::MAX_SPAN {
            return Some(if going >= (4 * span as usize + 24).min(192) {
                Self::Slices
            } else {
                Self::Lanes
            });
        }
        (span as usize <= 2 * going).then_some(Self::Slices)
    }
}

/// One alphabet for all the words of a packet, or one for each.
pub struct Renaming {
    alphabets: Vec<Alphabet>,
    pub span: u32,
    layout: Layout,
}

impl Renaming {
    /// `None` if the `words`, whose letters are in `lists`, are to go one at a time.
    pub fn for_vectors(
        lists: &Ragged,
        words: &Ragged,
        order: Order,
        kernel: Kernel,
    ) -> Option<Self> {
        let longest = words.lengths().max().unwrap_or(0) as usize;
        if kernel == Kernel::Scalar || words.len() < WORDS_WORTH_LANES || longest == 0 {
            return None;
        }
        let going = words.items().len() / longest;
        let best = |span| Layout::best(span, going);
        // Short words have far fewer symbols of their own, but finding them takes time too.
        if let Some(shared) = Alphabet::shifted_within(lists.items(), order, slices::MAX_SPAN)
            && let span = shared.span()
            && span as usize <= 2 * longest + words.len().max(bits::MAX_SPAN as usize)
            && let Some(layout) = best(span)
        {
            return Some(Self { alphabets: vec![shared], span, layout });
        }
        let own =
            |letters| Some(Alphabet::new(letters, order)).filter(|own| best(own.span()).is_some());
        let alphabets: Vec<_> = lists.iter().map(own).collect::<Option<_>>()?;
        let span = alphabets.iter().map(Alphabet::span).max()?;
        Some(Self { alphabets, span, layout: best(span)? })
    }

    pub fn run<const IS_INSERTION: bool>(&self, kernel: Kernel, job: Job) -> Result<()> {
        match self.layout {
            Layout::Lanes => kernel.run(
                #[inline(always)]
                || run_in_lanes::<IS_INSERTION>(job),
            ),
            Layout::Slices => run_sliced(job, IS_INSERTION, kernel),
        }
    }

    pub fn apply(&self, lists: &mut Ragged, rename: fn(&Alphabet, &mut [u32])) {
        match &self.alphabets[..] {
            [shared] => rename(shared, lists.items_mut()),
            own => own
                .iter()
                .enumerate()
                .for_each(|(index, alphabet)| rename(alphabet, lists.list_mut(index))),
        }
    }
}
