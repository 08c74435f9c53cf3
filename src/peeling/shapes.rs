//! The shapes of Inc_w with their multiplicities, which are those of Dec_w too.

use super::RowGraph;
use crate::control::Control;
use crate::error::Result;
use crate::hecke::{Order, Permutation};
use crate::storage::{Tally, Terms, trimmed};
use crate::tableau::shape::conjugate;
use num_bigint::BigInt;

/// Peeling is exponential in the number of commuting blocks; past this many, they are multiplied in.
const MOST_BLOCKS_TO_PEEL: usize = 7;

fn sorted_code(w: &Permutation) -> Vec<u32> {
    let mut code = w.code();
    code.sort_unstable_by(|a, b| b.cmp(a));
    trimmed(&code).to_vec()
}

/// The shape of the only tableau in Inc_w, if w avoids the pattern 2143.
pub fn vexillary_shape(w: &Permutation) -> Option<Vec<u32>> {
    let shape = sorted_code(&w.inverse());
    (conjugate(&shape) == sorted_code(w)).then_some(shape)
}

/// The graph of Inc_w or of Dec_w, whichever looks smaller, in any letters.
fn smaller_graph(w: &Permutation, reduced: bool, control: &Control) -> Result<RowGraph> {
    let increasing = w.compressed(Order::Increasing).0;
    let decreasing = increasing.inverse().compressed(Order::Decreasing).0;
    let u = if peeling_cost(&increasing) <= peeling_cost(&decreasing) {
        increasing
    } else {
        decreasing
    };
    RowGraph::of(u.images(), reduced, control)
}

/// A late code leaves the top rows many choices, and the work below each is repeated.
fn peeling_cost(u: &Permutation) -> u128 {
    (0..).zip(u.code()).map(|(place, entry)| place * u128::from(entry)).sum()
}

/// The quickest way to the shapes of Inc_w.
enum Route {
    OneTableau(Vec<u32>),
    MultiplyBlocks(Vec<Permutation>),
    Peel,
}

impl Route {
    fn of(w: &Permutation, reduced: bool) -> Self {
        if let Some(shape) = vexillary_shape(w) {
            Self::OneTableau(shape)
        } else if reduced
            && let blocks = w.blocks()
            && blocks.len() > MOST_BLOCKS_TO_PEEL
        {
            Self::MultiplyBlocks(blocks)
        } else {
            Self::Peel
        }
    }
}

/// For each shape, the number of tableaux of Inc_w, or of reduced ones, that have it.
pub fn shape_counts(w: &Permutation, reduced: bool, control: &Control) -> Result<Terms> {
    match Route::of(w, reduced) {
        Route::OneTableau(shape) => Ok(Terms::single(&shape)),
        Route::MultiplyBlocks(blocks) => multiply_blocks(blocks, control),
        Route::Peel => {
            let automaton = smaller_graph(w, reduced, control)?.shapes(control)?;
            automaton.sequences(control)
        }
    }
}

/// The sum of `weight` over the shapes of the tableaux in Inc_w.
pub fn sum_over_shapes(
    w: &Permutation,
    reduced: bool,
    control: &Control,
    weight: impl Fn(&[u32]) -> Result<BigInt>,
) -> Result<BigInt> {
    let mut sum = BigInt::ZERO;
    shape_counts(w, reduced, control)?.try_for_each(control, |shape, count| {
        sum += weight(shape)? * count.to_big();
        control.check()
    })?;
    Ok(sum)
}

/// Stanley functions of blocks multiply, and each shape so far stands for a block of its own.
fn multiply_blocks(mut blocks: Vec<Permutation>, control: &Control) -> Result<Terms> {
    blocks.sort_by_cached_key(|block| std::cmp::Reverse(block.length()));
    let mut product = Tally::new(control);
    product.add(&[], &1.into())?;
    for block in blocks {
        let mut next = Tally::new(control);
        for (shape, count) in product.iter() {
            let both = Permutation::grassmannian(shape)?.inverse().beside(&block)?;
            shape_counts(&both, true, control)?
                .try_for_each(control, |shape, ways| next.add(shape, &(count * ways.to_big())))?;
            control.check()?;
        }
        product = next;
    }
    product.finish()
}

/// The size of Inc_w, or the number of its reduced tableaux.
pub fn tableau_count(w: &Permutation, reduced: bool, control: &Control) -> Result<BigInt> {
    match Route::of(w, reduced) {
        Route::Peel => {
            Ok(smaller_graph(w, reduced, control)?.counts(control)?.swap_remove(0).into())
        }
        _ => sum_over_shapes(w, reduced, control, |_| Ok(1.into())),
    }
}
