//! The shapes of Inc_w with their multiplicities, which are those of Dec_w too.
//!
//! In general they are read off the graph. Before building one, [`Route::of`] looks for a shortcut,
//! in O(n log n). The *mirror images* of w are the other permutations whose tableaux have the same
//! shapes, or their conjugates; peeling one may be far cheaper than peeling another.

use crate::control::Control;
use crate::error::Result;
use crate::hecke::{Codes, Order, Permutation, for_each_count};
use crate::peeling::graph::{Builder, Paths, Search};
use crate::peeling::peeler::with_width;
use crate::storage::{Integer, Tally, Terms};
use crate::tableau::Bounds;
use crate::tableau::shape::{conjugate, size};
use num_bigint::BigInt;

/// Peeling is exponential in the number of commuting blocks; past this many, they are multiplied in.
const MOST_BLOCKS_TO_PEEL: usize = 7;

/// The shape of the only tableau in Inc_w, if w is *vexillary*: if it avoids the pattern 2143.
///
/// Such a w has G_w = G_λ for a single λ, its sorted code (Lascoux and Schützenberger for F_w;
/// Knutson, Miller and Yong for G_w). The coefficients of G_w count Inc of w⁻¹, so Inc_w has one
/// tableau, of the conjugate shape.
pub fn vexillary_shape(w: &Permutation) -> Option<Vec<u32>> {
    let mut codes = Codes::default();
    codes.read(w.images()).is_vexillary().then(|| conjugate(codes.shape()))
}

/// A quick test that must hold if w has a tableau within the bounds.
///
/// By Lemma 2 of `docs/peeling.md`, a tableau has a column for each greater value before any one
/// value, and by transposing, a row for each smaller value after it. It also has at least ℓ(w)
/// cells.
fn has_room(w: &Permutation, bounds: &Bounds) -> bool {
    let mut length = 0;
    let mut fits = true;
    for_each_count(w.images(), |_, greater, smaller| {
        length += u64::from(greater);
        fits &= smaller <= bounds.max_rows && greater <= bounds.max_columns;
    });
    fits && length
        <= bounds.max_size.min(u64::from(bounds.max_rows) * u64::from(bounds.max_columns))
}

/// Two permutations whose Inc has the shapes of Inc_w, both without unused letters: w itself, and
/// the one whose Inc is Dec_w with the order of the letters reversed.
fn mirror_images(w: &Permutation) -> [Permutation; 2] {
    let increasing = w.compressed(Order::Increasing).0;
    let decreasing = increasing.inverse().rotated();
    [increasing, decreasing]
}

/// The graph of the mirror image that looks smaller.
fn smaller_graph(w: &Permutation, bounds: &Bounds, control: &Control) -> Result<Paths> {
    // Inversions far to the right leave the top rows many choices, and the work below is repeated.
    let mut pace = control.pace();
    pace.step(w.degree())?;
    let [increasing, decreasing] = mirror_images(w);
    pace.step(w.degree())?;
    let decreasing = if fast_path!("mirror") { decreasing } else { increasing.clone() };
    let smaller = std::cmp::min_by_key(increasing, decreasing, Permutation::rightness);
    pace.step(w.degree())?;
    Paths::of(&smaller, bounds, control)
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
        if let Some(shape) = vexillary_shape(w).filter(|_| fast_path!("vexillary")) {
            if bounds.contains(&shape) { Self::OneTableau(shape) } else { Self::Nothing }
        } else if !has_room(w, bounds) && fast_path!("has-room") {
            Self::Nothing
        } else if w.degree() > 2 * MOST_BLOCKS_TO_PEEL
            && bounds.max_size == w.length()
            && fast_path!("blocks")
            && let blocks = w.blocks()
            && blocks.len() > MOST_BLOCKS_TO_PEEL
        {
            Self::MultiplyBlocks(blocks)
        } else {
            Self::Peel
        }
    }

    fn shape_counts(self, w: &Permutation, bounds: &Bounds, control: &Control) -> Result<Terms> {
        match self {
            Self::Nothing => Ok(Terms::default()),
            Self::OneTableau(shape) => Ok(Terms::single(&shape)),
            Self::MultiplyBlocks(blocks) => multiply_blocks(blocks, bounds, control),
            Self::Peel => smaller_graph(w, bounds, control)?.shapes(control),
        }
    }

    /// The bounds must allow one shape, one size, or anything, as [`Paths::counts`] asserts.
    fn count(self, w: &Permutation, bounds: &Bounds, control: &Control) -> Result<BigInt> {
        match self {
            Self::Nothing => Ok(BigInt::ZERO),
            Self::OneTableau(_) => Ok(1.into()),
            Self::MultiplyBlocks(blocks) => {
                weigh(&multiply_blocks(blocks, bounds, control)?, control, |_| Ok(1.into()))
            }
            Self::Peel => Ok(smaller_graph(w, bounds, control)?.count(control)?.to_big()),
        }
    }
}

/// For each shape within the bounds, the number of tableaux of Inc_w that have it.
pub fn shape_counts(w: &Permutation, bounds: &Bounds, control: &Control) -> Result<Terms> {
    Route::of(w, bounds).shape_counts(w, bounds, control)
}

/// The sum of `weight` over the shapes of the tableaux in Inc_w that are within the bounds.
pub fn sum_over_shapes(
    w: &Permutation,
    bounds: &Bounds,
    control: &Control,
    weight: impl Fn(&[u32]) -> Result<BigInt>,
) -> Result<BigInt> {
    weigh(&shape_counts(w, bounds, control)?, control, weight)
}

fn weigh(
    shapes: &Terms,
    control: &Control,
    weight: impl Fn(&[u32]) -> Result<BigInt>,
) -> Result<BigInt> {
    let mut sum = BigInt::ZERO;
    shapes.try_for_each(control, |shape, count| {
        sum += weight(shape)? * count.to_big();
        control.check()
    })?;
    Ok(sum)
}

/// F_w is the product of the F of its blocks, so the blocks are multiplied in one at a time,
/// longest first.
///
/// To multiply a shape λ by a block, put the block beside a Grassmannian permutation whose only
/// tableau has that shape, and peel the two together.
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
    Route::of(w, &bounds).count(w, &bounds, control)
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
    let route = Route::of(w, &by_rows);
    if !matches!(route, Route::Peel) || !fast_path!("race") {
        return route.count(w, &by_rows, control);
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
