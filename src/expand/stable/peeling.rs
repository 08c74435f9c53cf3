//! G_w by counting Inc of w⁻¹, on the graph that row peeling gives.
//!
//! The *mirror images* of a permutation are the permutations whose tableaux have the same shapes as its
//! own, or the conjugate shapes. Peeling one image may be far cheaper than peeling another.

use super::StableQuestion;
use crate::control::{Control, Entrant, Outlook, Pace};
use crate::error::Result;
use crate::expand::grading::with_beta;
use crate::expand::products::conjugate_terms;
use crate::expand::{length_of, report_pass};
use crate::hecke::{Order, Permutation};
use crate::peeling::Paths;
use crate::storage::{Integer, Terms};
use num_traits::Zero;

/// The lines that peeling takes off the tableaux.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Lines {
    Rows,
    Columns,
}

/// One of the four mirror images.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Image {
    pub lines: Lines,
    /// Whether the tableaux that are peeled stand for increasing or for decreasing ones.
    pub order: Order,
}

impl Image {
    pub const ALL: [Self; 4] = [
        Self { lines: Lines::Rows, order: Order::Increasing },
        Self { lines: Lines::Rows, order: Order::Decreasing },
        Self { lines: Lines::Columns, order: Order::Increasing },
        Self { lines: Lines::Columns, order: Order::Decreasing },
    ];

    /// The entrants of a race of all the images, with this one first. For one shape, their graphs show
    /// after a few levels which will be the smallest, though no measure of w foretells it.
    pub fn with_rivals(self) -> [Entrant<Self>; 4] {
        let mut images = Self::ALL;
        images.sort_by_key(|&image| image != self);
        images.map(|way| Entrant { way, handicap: 1.0, outlook: Outlook::OwnGuess })
    }

    /// The permutation whose Inc is peeled for G_w. It has no unused letters.
    pub fn of(self, w: &Permutation, pace: &mut Pace) -> Result<Permutation> {
        report_pass(w, pace)?;
        let compressed = w.compressed(Order::Increasing).0;
        // G_w counts Inc of w⁻¹, and transposing a tableau inverts its permutation. Dec_u is Inc of the
        // rotated u⁻¹, with the order of the letters reversed.
        Ok(match (self.lines, self.order) {
            (Lines::Rows, Order::Increasing) => compressed.inverse(),
            (Lines::Rows, Order::Decreasing) => compressed.rotated(),
            (Lines::Columns, Order::Increasing) => compressed,
            (Lines::Columns, Order::Decreasing) => compressed.inverse().rotated(),
        })
    }
}

/// A graph with a path for each tableau, or for its transpose if the image has columns.
fn graph(question: StableQuestion, image: Image, length: u64, control: &Control) -> Result<Paths> {
    let bounds = question.bounds.reduced_if(question.beta.is_zero(), length);
    let bounds = match image.lines {
        Lines::Rows => bounds,
        Lines::Columns => bounds.conjugate(),
    };
    Paths::of(&image.of(question.w, &mut control.pace())?, &bounds, control)
}

pub fn terms(question: StableQuestion, image: Image, control: &Control) -> Result<Terms> {
    let length = length_of(question.w, &mut control.pace())?;
    with_beta(question.beta, length, control, |_| {
        let graph = graph(question, image, length, control)?;
        if let Some(shape) = question.bounds.only_shape() {
            return Terms::single(shape).scaled(&graph.count(control)?, control);
        }
        let shapes = graph.shapes(control)?;
        match image.lines {
            Lines::Rows => Ok(shapes),
            Lines::Columns => conjugate_terms(&shapes, control),
        }
    })
}

/// See [`StableQuestion::count`].
pub fn count(question: StableQuestion, image: Image, control: &Control) -> Result<Integer> {
    let length = length_of(question.w, &mut control.pace())?;
    graph(question, image, length, control)?.count(control)
}
