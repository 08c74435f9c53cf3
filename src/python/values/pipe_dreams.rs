//! The classes of pipe dreams, classical and bumpless.

use super::value::Value;
use crate::bumpless::BumplessDream;
use crate::hecke;
use pyo3::prelude::*;

/// A set of crosses in a grid. Every other cell is two elbows.
///
/// Pipes run from the left edge to the top. Where two meet that have crossed before, the cross is
/// absorbed, and the pipes turn as at elbows. A pipe dream is a bounded `CompatiblePair`, drawn.
///
/// Parameters
/// ----------
/// crosses
///     The cells that have a cross. It may also be the rows of a grid of 0 and 1, the text that a
///     pipe dream prints, or schubmult's `RCGraph`.
///
/// Examples
/// --------
/// >>> d = rh.PipeDream([(1, 2), (2, 1)])
/// >>> d.permutation(), d.weight(), d.is_reduced()
/// (Permutation([1, 3, 2]), (1, 1), False)
#[pyclass(frozen, eq, ord, hash, extends = Value, module = "rowhecke")]
#[derive(PartialEq, PartialOrd, Hash)]
pub(crate) struct PipeDream(pub hecke::PipeDream);

/// A bumpless pipe dream, which is an alternating sign matrix, drawn.
///
/// An entry 1 is an elbow that turns right, and -1 one that turns up. Pipes enter at the bottom,
/// named by their columns, and read as $w$ down the right. Trailing fixed points do not count.
///
/// Parameters
/// ----------
/// matrix
///     The alternating sign matrix, or the text that a bumpless pipe dream prints. Sage's
///     `AlternatingSignMatrix` and schubmult's `BPD` and `MBPD` are read too. An entry -2 is a
///     marked -1, as in a chunk.
/// marks
///     The cells `(row, column)` to mark, counted from 1. Each must have the entry -1. A marked
///     cell is drawn as ●, and counts in the weight as a blank does.
///
/// Examples
/// --------
/// >>> print(rh.BumplessPipeDream([[0, 1, 0], [1, -1, 1], [0, 1, 0]]))
/// · ╭─── 1
/// ╭─╯ ╭─ 3
/// │ ╭─┼─ 2
/// 1 2 3
/// >>> rh.BumplessPipeDream([[0, 1, 0], [1, -1, 1], [0, 1, 0]], marks=[(2, 2)]).weight()
/// (1, 1)
#[pyclass(frozen, eq, ord, hash, extends = Value, module = "rowhecke")]
#[derive(PartialEq, PartialOrd, Hash)]
pub(crate) struct BumplessPipeDream(pub BumplessDream);

impl BumplessPipeDream {
    pub fn wrap(py: Python<'_>, dream: BumplessDream) -> PyResult<Bound<'_, Self>> {
        Bound::new(py, Value::of(Self(dream)))
    }
}
