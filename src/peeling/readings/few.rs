//! Tiny permutations have so few tableaux that listing them is quicker than making their graph.

use crate::error::Result;
use crate::hecke::Permutation;
use crate::peeling::peeler::{Narrow, Peeler, Rest, Row, RowLimits};
use crate::storage::trimmed;
use crate::tableau::Bounds;

pub const TINY_DEGREE: usize = 6;

/// Padded with zeros.
type Shape = [u32; TINY_DEGREE];

/// The top rows of a tableau, of which only the last is remembered.
#[derive(Default)]
struct Top {
    shape: Shape,
    depth: usize,
    last_row: Shape,
    /// The permutation of the other rows.
    rest: [u8; TINY_DEGREE],
}

/// The shape of each tableau of Inc_w that is within the bounds, in order.
pub fn shapes_one_by_one(w: &Permutation, bounds: &Bounds) -> Result<Vec<Shape>> {
    let identity = std::array::from_fn(|place| place as u8);
    let (mut peeler, mut shapes, mut tops) =
        (Peeler::<Narrow>::new(Rest::FitsBelow), Vec::new(), Vec::with_capacity(8));
    tops.push(Top { rest: identity.map(|place| w.image(place.into()) as u8), ..Top::default() });
    while let Some(Top { shape, depth, last_row, rest }) = tops.pop() {
        if rest == identity {
            shapes.extend(bounds.contains(trimmed(&shape)).then_some(shape));
            continue;
        }
        let above = depth.checked_sub(1).map(|row| &last_row[..shape[row] as usize]);
        peeler.peel(&rest, &RowLimits { above, ..RowLimits::new(false) }, |row, rest| {
            let mut top = Top { shape, depth: depth + 1, ..Top::default() };
            top.shape[depth] = row.length();
            top.last_row.iter_mut().zip(row.letters()).for_each(|(slot, letter)| *slot = letter);
            top.rest.copy_from_slice(rest);
            tops.push(top);
            Ok(())
        })?;
    }
    shapes.sort_unstable();
    Ok(shapes)
}
