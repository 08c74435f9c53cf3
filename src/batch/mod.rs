//! Many words at once: blocks of words on threads, and words of a block in vector lanes.

mod arrays;
mod block;
mod input;
mod kernel;
mod lanes;

pub use arrays::hecke_products;
pub use input::{Words, check_padding_is_rectangular, read_padded};
pub use kernel::Kernel;

use crate::control::Control;
use crate::error::{Result, reject};
use crate::insertion::Kind;
use crate::tableau::{SetValuedTableau, StrictTableau};
use block::Block;

/// Fewer letters than this take less time than starting a thread.
const LETTERS_WORTH_THREADS: usize = 20_000;

/// The pairs (P, Q) of many words, with Q kept as the place where each letter landed.
pub struct Batch {
    kind: Kind,
    count: usize,
    /// The width of the input array, or the length of the longest word.
    width: usize,
    words_per_block: usize,
    blocks: Vec<Block>,
}

/// Short words come in blocks that stay in cache, long ones in enough blocks for every thread.
fn words_per_block(words: &dyn Words, control: &Control) -> usize {
    if words.capacity() <= 512 * words.count() {
        128
    } else {
        (words.count() / control.threads()).clamp(1, 64)
    }
}

impl Batch {
    pub fn insert(
        words: &dyn Words,
        labels: Option<&dyn Words>,
        kind: Kind,
        kernel: Kernel,
        control: &Control,
    ) -> Result<Self> {
        let count = words.count();
        if let Some(labels) = labels.filter(|labels| labels.count() != count) {
            reject!("there are {count} words but {} rows of labels", labels.count());
        }
        let words_per_block = words_per_block(words, control);
        control.lease_of(count, Block::BYTES_PER_WORD)?.keep();
        let ranges = (0..count)
            .step_by(words_per_block)
            .map(|start| start..count.min(start + words_per_block));
        let blocks = control.map(
            ranges,
            words.capacity() > LETTERS_WORTH_THREADS,
            block::Scratch::default,
            |scratch, range| {
                Block::insert(words, labels, range, kind.scheme(), kernel, scratch, control)
            },
        )?;
        Ok(Self { kind, count, width: words.width(), words_per_block, blocks })
    }

    pub fn kind(&self) -> Kind {
        self.kind
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn width(&self) -> usize {
        self.width
    }

    /// The most rows and the most columns of any P.
    pub fn extent(&self) -> (usize, usize) {
        let widest =
            |(a, b): (usize, usize), block: &Block| (a.max(block.extent.0), b.max(block.extent.1));
        let (lines, length) = self.blocks.iter().fold((0, 0), widest);
        if self.kind.scheme().by_column { (length, lines) } else { (lines, length) }
    }

    /// The pair of word `index`, which must be below the count.
    pub fn pair(&self, index: usize) -> (StrictTableau, SetValuedTableau) {
        self.blocks[index / self.words_per_block].pair(index % self.words_per_block, self.kind)
    }
}
