//! What is read off the graph of a set of tableaux.

mod automaton;
mod capped_keys;
mod keys;
mod ranks;

pub use keys::Entries;
pub use ranks::RankedGraph;

use crate::hecke::{Codes, Permutation};
use crate::tableau::shape::conjugate;

/// The shape of the only tableau in Inc_w, if w is *vexillary*: if it avoids the pattern 2143.
///
/// Such a w has G_w = G_λ for a single λ, its sorted code. The coefficients of G_w count Inc of w⁻¹,
/// so Inc_w has one tableau, of the conjugate shape.
pub fn vexillary_shape(w: &Permutation) -> Option<Vec<u32>> {
    let mut codes = Codes::default();
    if codes.read(w.images()).is_vexillary() { Some(conjugate(codes.shape())) } else { None }
}
