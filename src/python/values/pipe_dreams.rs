//! The classes of pipe dreams, classical and bumpless.

use super::value::Value;
use crate::bumpless::BumplessDream;
use crate::hecke;
use pyo3::prelude::*;

/// A set of crosses in a grid, each a cell (row, column) from 1. Every other cell is two elbows.
///
/// Pipes run from the left edge to the top. Where two meet that have crossed before, the cross is
/// absorbed, and they turn as at elbows. It is a bounded `CompatiblePair`, drawn.
/// It may also be given as the rows of a grid of 0 and 1, as the text that one prints, or as
/// schubmult's `RCGraph`.
///
/// >>> d = rh.PipeDream([(1, 2), (2, 1)])
/// >>> d.permutation(), d.weight(), d.is_reduced()
/// (Permutation([1, 3, 2]), (1, 1), False)
#[pyclass(frozen, eq, ord, hash, extends = Value, module = "rowhecke")]
#[derive(PartialEq, PartialOrd, Hash)]
pub(crate) struct PipeDream(pub hecke::PipeDream);

/// A bumpless pipe dream, from its alternating sign matrix or from the text that one prints.
///
/// An entry 1 is an elbow that turns right, and -1 one that turns up. Pipes enter at the bottom,
/// named by their columns, and read as w down the right. Trailing fixed points do not count.
/// Sage's `AlternatingSignMatrix` and schubmult's `BPD` are read too.
///
/// >>> print(rh.BumplessPipeDream([[0, 1, 0], [1, -1, 1], [0, 1, 0]]))
/// · ╭─── 1
/// ╭─╯ ╭─ 3
/// │ ╭─┼─ 2
/// 1 2 3
#[pyclass(frozen, eq, ord, hash, extends = Value, module = "rowhecke")]
#[derive(PartialEq, PartialOrd, Hash)]
pub(crate) struct BumplessPipeDream(pub BumplessDream);

impl BumplessPipeDream {
    pub fn wrap(py: Python<'_>, dream: BumplessDream) -> PyResult<Bound<'_, Self>> {
        Bound::new(py, Value::of(Self(dream)))
    }
}
