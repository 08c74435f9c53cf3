//! The shapes of Inc_w with their multiplicities, which are those of Dec_w too.

use super::{Automaton, RowGraph};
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

/// For each shape, the number of tableaux of Inc_w, or of reduced ones, that have it.
pub fn shape_counts(w: &Permutation, reduced: bool, control: &Control) -> Result<Terms> {
    if let Some(shape) = vexillary_shape(w) {
        return Terms::single(&shape, control);
    }
    if reduced
        && let blocks = w.blocks()
        && blocks.len() > MOST_BLOCKS_TO_PEEL
    {
        return multiply_blocks(blocks, control);
    }
    let automaton = Automaton::of_shapes(&smaller_graph(w, reduced, control)?, control)?;
    automaton.words(control)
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
            control
                .transient(|| shape_counts(&both, true, control))?
                .try_for_each(control, |shape, ways| next.add(shape, &(count * ways.to_big())))?;
            control.check()?;
        }
        product = next;
    }
    product.finish()
}

/// The size of Inc_w, or the number of its reduced tableaux.
pub fn tableau_count(w: &Permutation, reduced: bool, control: &Control) -> Result<BigInt> {
    if vexillary_shape(w).is_some() || reduced && w.blocks().len() > MOST_BLOCKS_TO_PEEL {
        return super::formulas::sum_over_shapes(w, reduced, control, |_| Ok(1.into()));
    }
    let graph = smaller_graph(w, reduced, control)?;
    let _lease = control.lease_of(graph.bytes(), 1)?;
    Ok(graph.counts(control)?.swap_remove(0).into())
}
