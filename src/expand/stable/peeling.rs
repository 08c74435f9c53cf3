//! G_w by counting Inc of w⁻¹, on the graph that row peeling gives.
//!
//! The *mirror images* of a permutation are the permutations whose tableaux have the same shapes as its
//! own, or the conjugate shapes. Peeling one image may be far cheaper than peeling another.

use super::StableQuestion;
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::expand::grading::with_beta;
use crate::expand::products::conjugate_terms;
use crate::expand::{length_of, report_pass};
use crate::hecke::{Order, Permutation};
use crate::peeling::{Builder, Paths, Search, with_width};
use crate::storage::{Integer, Terms};
use crate::tableau::Bounds;
use num_traits::Zero;

/// The lines that peeling takes off the tableaux.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Lines {
    Rows,
    Columns,
}

/// Two permutations whose Inc has the shapes of Inc_u, both without unused letters: u itself, and
/// the one whose Inc is Dec_u with the order of the letters reversed.
fn mirror_images(u: &Permutation) -> [Permutation; 2] {
    let increasing = u.compressed(Order::Increasing).0;
    let decreasing = increasing.inverse().rotated();
    [increasing, decreasing]
}

/// The mirror image of u that looks cheaper to peel.
///
/// Inversions far to the right leave the top rows many choices, and the work below is repeated for each
/// choice. So the image whose inversions are further left is taken.
pub fn cheaper_mirror_image(u: &Permutation, pace: &mut Pace) -> Result<Permutation> {
    report_pass(u, pace)?;
    let [increasing, decreasing] = mirror_images(u);
    report_pass(u, pace)?;
    if decreasing.rightness() < increasing.rightness() && fast_path!("mirror") {
        Ok(decreasing)
    } else {
        Ok(increasing)
    }
}

/// The graph of whichever of the four mirror images of u is built first. The bounds must allow only one
/// shape.
///
/// The images differ in cost by orders of magnitude, which no simple rule foretells. So they race: the
/// image with the best [outlook](Builder::outlook) builds one more level, until some image is finished.
fn race(u: &Permutation, by_rows: &Bounds, control: &Control) -> Result<Paths> {
    let by_columns = &by_rows.conjugate();
    let [first, second] = mirror_images(u);
    let [third, fourth] = mirror_images(&u.inverse());
    let images =
        [(&first, by_rows), (&second, by_rows), (&third, by_columns), (&fourth, by_columns)];
    with_width!(first.degree(), W => {
        let start = |(u, bounds)| Builder::<W>::new(u, Search { bounds, is_listing: false, control });
        let mut runners = Vec::from(images.map(start));
        loop {
            runners.sort_by_key(Builder::outlook);
            let is_finished = !runners[0].step()?;
            if is_finished {
                let (paths, _) = runners.swap_remove(0).finish()?;
                break Ok(paths);
            }
        }
    })
}

/// A graph with a path for each tableau. If `lines` is columns, or there is only one shape, the paths
/// may be those of the transposed tableaux.
fn graph(question: StableQuestion, lines: Lines, length: u64, control: &Control) -> Result<Paths> {
    let w = question.w;
    let mut pace = control.pace();
    let bounds = &question.bounds.reduced_if(question.beta.is_zero(), length);
    if bounds.only_shape().is_some() && fast_path!("race") {
        return race(&w.inverse(), bounds, control);
    }
    match lines {
        Lines::Rows => Paths::of(&cheaper_mirror_image(&w.inverse(), &mut pace)?, bounds, control),
        // Transposing a tableau inverts its permutation.
        Lines::Columns => {
            Paths::of(&cheaper_mirror_image(w, &mut pace)?, &bounds.conjugate(), control)
        }
    }
}

pub fn terms(question: StableQuestion, lines: Lines, control: &Control) -> Result<Terms> {
    let length = length_of(question.w, &mut control.pace())?;
    with_beta(question.beta, length, control, |_| {
        let graph = graph(question, lines, length, control)?;
        if let Some(shape) = question.bounds.only_shape() {
            return Terms::single(shape).scaled(&graph.count(control)?, control);
        }
        let shapes = graph.shapes(control)?;
        match lines {
            Lines::Rows => Ok(shapes),
            Lines::Columns => conjugate_terms(&shapes, control),
        }
    })
}

/// See [`StableQuestion::count`].
pub fn count(question: StableQuestion, lines: Lines, control: &Control) -> Result<Integer> {
    let length = length_of(question.w, &mut control.pace())?;
    graph(question, lines, length, control)?.count(control)
}
