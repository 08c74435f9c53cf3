//! The shapes of Inc_w with their multiplicities, which are those of Dec_w too.

use super::build::Builder;
use super::states::Search;
use super::{Paths, with_width};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::{Order, Permutation};
use crate::storage::{Integer, Tally, Terms, trimmed};
use crate::tableau::Bounds;
use crate::tableau::shape::{conjugate, size};
use num_bigint::BigInt;

/// Peeling is exponential in the number of commuting blocks; past this many, they are multiplied in.
const MOST_BLOCKS_TO_PEEL: usize = 7;

fn sorted_code(w: &Permutation) -> Vec<u32> {
    let mut code = w.code();
    code.sort_unstable_by(|a, b| b.cmp(a));
    code.truncate(trimmed(&code).len());
    code
}

/// The shape of the only tableau in Inc_w, if w avoids the pattern 2143.
pub fn vexillary_shape(w: &Permutation) -> Option<Vec<u32>> {
    let shape = sorted_code(&w.inverse());
    (conjugate(&shape) == sorted_code(w)).then_some(shape)
}

/// Whether some shape within the bounds is large enough for a tableau of w.
fn has_room(w: &Permutation, bounds: &Bounds) -> bool {
    let fits = |code: Vec<u32>, most: u32| code.iter().all(|&entry| entry <= most);
    (bounds.max_rows, bounds.max_columns, bounds.max_size) == (u32::MAX, u32::MAX, u64::MAX)
        || w.length()
            <= bounds.max_size.min(u64::from(bounds.max_rows) * u64::from(bounds.max_columns))
            && fits(w.code(), bounds.max_rows)
            && fits(w.inverse().code(), bounds.max_columns)
}

/// Two permutations with the shapes of w, in few letters: w, and the one whose Inc mirrors Dec_w.
fn mirror_images(w: &Permutation) -> [Permutation; 2] {
    let increasing = w.compressed(Order::Increasing).0;
    let decreasing = increasing.inverse().rotated();
    [increasing, decreasing]
}

/// The graph of the mirror image that looks smaller.
fn smaller_graph(w: &Permutation, bounds: &Bounds, control: &Control) -> Result<Paths> {
    // Inversions far to the right leave the top rows many choices, and the work below is repeated.
    let cost = |u: &&Permutation| {
        (0..).zip(u.code()).map(|(place, entry)| place * u128::from(entry)).sum::<u128>()
    };
    let images = mirror_images(w);
    Paths::of(images.iter().min_by_key(cost).unwrap_or(w), bounds, control)
}

/// The quickest way to the shapes of Inc_w.
enum Route {
    Nothing,
    OneTableau(Vec<u32>),
    MultiplyBlocks(Vec<Permutation>),
    Peel,
}

impl Route {
    fn of(w: &Permutation, bounds: &Bounds) -> Self {
        if let Some(shape) = vexillary_shape(w) {
            if bounds.contains(&shape) { Self::OneTableau(shape) } else { Self::Nothing }
        } else if !has_room(w, bounds) {
            Self::Nothing
        } else if w.degree() > 2 * MOST_BLOCKS_TO_PEEL
            && bounds.max_size == w.length()
            && let blocks = w.blocks()
            && blocks.len() > MOST_BLOCKS_TO_PEEL
        {
            Self::MultiplyBlocks(blocks)
        } else {
            Self::Peel
        }
    }
}

/// For each shape within the bounds, the number of tableaux of Inc_w that have it.
pub fn shape_counts(w: &Permutation, bounds: &Bounds, control: &Control) -> Result<Terms> {
    match Route::of(w, bounds) {
        Route::Nothing => Ok(Terms::default()),
        Route::OneTableau(shape) => Ok(Terms::single(&shape)),
        Route::MultiplyBlocks(blocks) => multiply_blocks(blocks, bounds, control),
        Route::Peel => {
            let automaton = smaller_graph(w, bounds, control)?.shapes(control)?;
            automaton.within(bounds.max_rows, bounds.max_size).sequences(control)
        }
    }
}

/// The sum of `weight` over the shapes of the tableaux in Inc_w that are within the bounds.
pub fn sum_over_shapes(
    w: &Permutation,
    bounds: &Bounds,
    control: &Control,
    weight: impl Fn(&[u32]) -> Result<BigInt>,
) -> Result<BigInt> {
    let mut sum = BigInt::ZERO;
    shape_counts(w, bounds, control)?.try_for_each(control, |shape, count| {
        sum += weight(shape)? * count.to_big();
        control.check()
    })?;
    Ok(sum)
}

/// Stanley functions of blocks multiply, and each shape so far stands for a block of its own.
fn multiply_blocks(
    mut blocks: Vec<Permutation>,
    bounds: &Bounds,
    control: &Control,
) -> Result<Terms> {
    blocks.sort_by_cached_key(|block| std::cmp::Reverse(block.length()));
    let mut product = Tally::new(control);
    product.add(&[], &Integer::ONE)?;
    for (number, block) in (1..).zip(&blocks) {
        // Shapes only grow, so all but the inner bound hold on the way.
        let inner = if number == blocks.len() { bounds.inner.clone() } else { Vec::new() };
        let mut next = Tally::new(control);
        for (shape, count) in product.iter() {
            let both = Permutation::grassmannian(shape)?.inverse().beside(block)?;
            let bounds = Bounds { inner: inner.clone(), ..bounds.reduced_if(true, both.length()) };
            next.add_all(&shape_counts(&both, &bounds, control)?, count)?;
            control.check()?;
        }
        product = next;
    }
    product.finish()
}

/// The size of Inc_w, or the number of its reduced tableaux.
pub fn tableau_count(w: &Permutation, reduced: bool, control: &Control) -> Result<BigInt> {
    let bounds = Bounds::NONE.reduced_if(reduced, w.length());
    match Route::of(w, &bounds) {
        Route::Peel => Ok(smaller_graph(w, &bounds, control)?.count(control)?.to_big()),
        _ => sum_over_shapes(w, &bounds, control, |_| Ok(1.into())),
    }
}

/// The number of tableaux of one shape in Inc_w.
pub fn count_of_shape(w: &Permutation, shape: &[u32], control: &Control) -> Result<BigInt> {
    // A strict tableau has a letter for each cell along its rim.
    if size(shape) < w.length()
        || (1..).zip(shape).any(|(row, length)| row + *length as usize > w.degree())
    {
        return Ok(BigInt::ZERO);
    }
    let by_rows = Bounds::exactly(shape);
    if !matches!(Route::of(w, &by_rows), Route::Peel) {
        return sum_over_shapes(w, &by_rows, control, |_| Ok(1.into()));
    }
    // The four mirror images differ in cost by orders of magnitude, which no simple rule foretells.
    // So they race, a level at a time, and the one with the best outlook goes on.
    let by_columns = by_rows.conjugate();
    let images = [(mirror_images(w), &by_rows), (mirror_images(&w.inverse()), &by_columns)];
    with_width!(images[0].0[0].degree(), W => {
        let start = |u, bounds| Builder::<W>::new(u, Search { bounds, is_listing: false, control });
        let mut runners: Vec<_> =
            images.iter().flat_map(|(pair, bounds)| pair.iter().map(|u| start(u, bounds))).collect();
        loop {
            runners.sort_by_key(Builder::outlook);
            if !runners[0].step()? {
                break Ok(runners.swap_remove(0).finish()?.0.count(control)?.to_big());
            }
        }
    })
}
