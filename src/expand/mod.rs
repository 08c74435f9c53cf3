//! Expansions and polynomials, indexed as the field does: by the inverse of the paper's w.
//!
//! | folder or file | job |
//! |---|---|
//! | `engine`, `ranking`, `fitted` | what engines and plans are; how a plan orders its engines; the weights that it uses |
//! | `grading` | how a count becomes a coefficient at any β |
//! | `products/` | the plan and the engines for G_λ G_μ |
//! | `stable/` | the plan and the engines for G_w, which also count Inc_w |
//! | `schubert/` | the plan and the engines for 𝔊_u 𝔊_v, in one alphabet or two |
//! | `tensors` | coproducts and quiver coefficients |
//! | `polynomials`, `demazure`, `arithmetic` | polynomials in monomials |
//! | `pairs` | the keys of polynomials in two alphabets |
//! | `lascoux`, `symmetric`, `bases/` | changes of basis |

pub mod arithmetic;
pub mod bases;
mod demazure;
mod engine;
mod fitted;
mod grading;
mod lascoux;
pub mod pairs;
mod polynomials;
pub mod products;
pub mod ranking;
pub mod schubert;
pub mod stable;
mod symmetric;
pub mod tensors;

pub use demazure::{demazure_operator, divided_difference, lascoux_polynomial};
pub use engine::NamedEngine;
pub use lascoux::{LascouxRule, grothendieck_to_lascoux, lascoux_times_stable};
pub use polynomials::{Cutoff, grothendieck_polynomial, stable_polynomial};

use crate::control::Pace;
use crate::error::Result;
use crate::hecke::Permutation;

/// Call this before a pass over `w`, such as a count of its inversions. At a high degree a pass takes a
/// good part of a second, so Ctrl-C must be heard between passes.
fn report_pass(w: &Permutation, pace: &mut Pace) -> Result<()> {
    pace.step(4 * w.degree())
}

fn length_of(w: &Permutation, pace: &mut Pace) -> Result<u64> {
    report_pass(w, pace)?;
    Ok(w.length())
}
