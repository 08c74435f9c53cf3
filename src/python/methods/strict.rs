//! The methods of increasing and decreasing tableaux.

use crate::control::Pace;
use crate::error::Result;
use crate::hecke::Order;
use crate::insertion::{self, Variant};
use crate::knuth;
use crate::limits::{MAX_LENGTH, check_at_most};
use crate::python::arguments::{self, move_number, strict_tableau};
use crate::python::base::{Object, Options, pass, room_for, sized};
use crate::python::convert::{self, from_cell, tuple, tuples};
use crate::python::values::{
    DecreasingTableau, IncreasingTableau, Permutation, SetValued, Strict, Value, compared, hash,
    loaded_size,
};
use crate::tableau::{StrictTableau, keys, moves, shape};
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::types::PyTuple;

impl Strict {
    /// Applies `slide`, which is K-promotion or K-evacuation.
    fn slid<'py>(
        &self,
        max_entry: &Object<'py>,
        slide: fn(&StrictTableau, u32, &mut Pace) -> Result<StrictTableau>,
    ) -> PyResult<Object<'py>> {
        let py = max_entry.py();
        let max_entry = convert::number(max_entry, "max_entry", 0)?;
        let moved =
            sized(py, 4 * self.size(), |control| slide(&self.0, max_entry, &mut control.pace()))?;
        Self::wrap(py, moved)
    }

    fn build(rows: &Object, order: Order) -> PyResult<PyClassInitializer<Self>> {
        let tableau = strict_tableau(rows, order)?;
        room_for(tableau.size())?;
        let tableau = tableau.into_owned();
        let checked = if tableau.order() == order {
            tableau
        } else {
            StrictTableau::new(tableau.rows().clone(), order)?
        };
        Ok(Value::of(Self(checked)))
    }
}

#[pymethods]
impl Strict {
    /// The rows, from the top.
    ///
    /// Examples
    /// --------
    /// >>> rh.IncreasingTableau([[1, 3], [2]]).rows  # IncreasingTableau
    /// ((1, 3), (2,))
    ///
    /// >>> rh.DecreasingTableau([[3, 1], [2]]).rows  # DecreasingTableau
    /// ((3, 1), (2,))
    #[getter]
    fn rows<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuples(py, self.0.rows().iter())
    }

    /// The lengths of the rows.
    ///
    /// Examples
    /// --------
    /// >>> rh.IncreasingTableau([[1, 3], [2]]).shape  # IncreasingTableau
    /// (2, 1)
    ///
    /// >>> rh.DecreasingTableau([[3, 1], [2]]).shape  # DecreasingTableau
    /// (2, 1)
    #[getter]
    fn shape<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        room_for(self.0.rows().len())?;
        tuple(py, &self.0.shape())
    }

    /// The number of cells.
    ///
    /// Examples
    /// --------
    /// >>> rh.IncreasingTableau([[1, 3], [2]]).size  # IncreasingTableau
    /// 3
    ///
    /// >>> rh.DecreasingTableau([[3, 1], [2]]).size  # DecreasingTableau
    /// 3
    #[getter]
    fn size(&self) -> usize {
        self.0.size()
    }

    /// The cells that end both their row and their column.
    ///
    /// Returns
    /// -------
    /// The cells as `(row, column)`, counted from 1, from the top down.
    ///
    /// Examples
    /// --------
    /// >>> rh.IncreasingTableau([[1, 3], [2]]).corners()  # IncreasingTableau
    /// ((1, 2), (2, 1))
    ///
    /// >>> rh.DecreasingTableau([[3, 1], [2]]).corners()  # DecreasingTableau
    /// ((1, 2), (2, 1))
    fn corners<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        room_for(self.0.rows().len())?;
        let corners: Vec<_> = shape::corners(&self.0.shape()).map(from_cell).collect();
        PyTuple::new(py, corners)
    }

    /// The row word.
    ///
    /// Returns
    /// -------
    /// The entries by rows from the bottom up, each row from left to right.
    ///
    /// Examples
    /// --------
    /// >>> rh.IncreasingTableau([[1, 3], [2]]).row_word()  # IncreasingTableau
    /// (2, 1, 3)
    ///
    /// >>> rh.DecreasingTableau([[3, 1], [2]]).row_word()  # DecreasingTableau
    /// (2, 3, 1)
    fn row_word<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let word = pass(py, self.size(), || self.0.row_word())?;
        tuple(py, &word)
    }

    /// The Hecke product of the row word, which is reversed first if the tableau decreases.
    ///
    /// Returns
    /// -------
    /// The permutation $w$ for which the tableau is in $Inc_w$ or $Dec_w$.
    ///
    /// Examples
    /// --------
    /// >>> rh.DecreasingTableau([[4, 2], [3, 1]]).permutation()  # DecreasingTableau
    /// Permutation([3, 1, 5, 2, 4])
    ///
    /// >>> rh.IncreasingTableau([[1, 3], [2, 4]]).permutation()  # IncreasingTableau
    /// Permutation([3, 1, 5, 2, 4])
    fn permutation<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, Permutation>> {
        let w = sized(py, self.size(), |_| self.0.permutation())?;
        Permutation::wrap(py, w)
    }

    /// The ejectable values of the first row.
    ///
    /// In a decreasing tableau, $x$ is ejectable if $x$ is in the first row, and $x - 1$ either is
    /// not in that row or is ejectable in the tableau of the other rows. In an increasing tableau,
    /// $x + 1$ takes the place of $x - 1$. The row word absorbs such an $x$ at its end.
    ///
    /// Returns
    /// -------
    /// Those values, in the order of the first row.
    ///
    /// Examples
    /// --------
    /// >>> rh.DecreasingTableau([[7, 6, 3, 2], [5, 2, 1], [3, 1]]).ejectable()  # DecreasingTableau
    /// (6, 3, 2)
    ///
    /// >>> rh.IncreasingTableau([[1, 2, 5], [3]]).ejectable()  # IncreasingTableau
    /// (2, 5)
    fn ejectable<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let values = pass(py, self.size(), || self.0.ejectable())?;
        tuple(py, &values)
    }

    /// The reverse bumping path from a corner.
    ///
    /// In each row the path takes the last entry that is larger than the one taken in the row
    /// below, or smaller if the tableau increases.
    ///
    /// Parameters
    /// ----------
    /// cell
    ///     The corner at which the path starts.
    ///
    /// Returns
    /// -------
    /// A pair `(cell, value)` for each row, from the corner up to row 1.
    ///
    /// Examples
    /// --------
    /// >>> rh.DecreasingTableau([[5, 4, 2], [3, 2]]).bumping_path((2, 2))  # DecreasingTableau
    /// (((2, 2), 2), ((1, 2), 4))
    ///
    /// >>> rh.IncreasingTableau([[1, 2, 4], [3, 4]]).bumping_path((2, 2))  # IncreasingTableau
    /// (((2, 2), 4), ((1, 2), 2))
    fn bumping_path<'py>(&self, cell: &Object<'py>) -> PyResult<Bound<'py, PyTuple>> {
        // Each step becomes two tuples.
        room_for(3 * self.0.rows().len())?;
        let path = self.0.bumping_path(convert::cell(cell)?)?;
        PyTuple::new(cell.py(), path.into_iter().map(|(cell, value)| (from_cell(cell), value)))
    }

    /// Inserts the letters of a word by the row rule Φ, from the left.
    ///
    /// This is a loop over `phi`, at the speed of `rsk`. Note that `rsk` inserts from the left for
    /// the kind "IR", but from the right for "DS".
    ///
    /// Parameters
    /// ----------
    /// word
    ///     The letters to insert.
    /// rule
    ///     By default Φ. "hecke-row" takes classical Hecke row insertion instead, and
    ///     "edelman-greene" insists that the row word stays reduced.
    ///
    /// Returns
    /// -------
    /// The tableau after the last letter.
    ///
    /// Examples
    /// --------
    /// >>> rh.DecreasingTableau([[4, 2, 1]]).insert([4, 3])  # DecreasingTableau
    /// DecreasingTableau([[4, 3, 1], [2, 1]])
    /// >>> rh.DecreasingTableau([[4, 2, 1]]).insert([4, 3], rule="hecke-row")
    /// DecreasingTableau([[4, 3, 1], [2]])
    ///
    /// >>> rh.IncreasingTableau([[1, 3]]).insert([2, 1])  # IncreasingTableau
    /// IncreasingTableau([[1, 2], [2], [3]])
    #[pyo3(signature = (word, *, rule=None))]
    fn insert<'py>(&self, word: &Object<'py>, rule: Option<&str>) -> PyResult<Object<'py>> {
        let py = word.py();
        let variant = Variant::named(rule)?;
        let word = convert::word(word)?;
        let tableau = sized(py, loaded_size(&self.0) + word.len(), |control| {
            insertion::insert_word(&self.0, word, variant, &mut control.pace())
        })?;
        check_at_most(tableau.size(), MAX_LENGTH, "length")?;
        Self::wrap(py, tableau)
    }

    /// The tableau with rows and columns exchanged.
    ///
    /// Returns
    /// -------
    /// A tableau of the same class and the conjugate shape.
    ///
    /// Examples
    /// --------
    /// >>> rh.IncreasingTableau([[1, 3], [2]]).transpose()  # IncreasingTableau
    /// IncreasingTableau([[1, 2], [3]])
    ///
    /// >>> rh.DecreasingTableau([[3, 1], [2]]).transpose()  # DecreasingTableau
    /// DecreasingTableau([[3, 2], [1]])
    fn transpose<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let transposed = pass(py, self.size(), || self.0.transpose())?;
        Self::wrap(py, transposed)
    }

    /// The K-Bender–Knuth move, which is an involution.
    ///
    /// Parameters
    /// ----------
    /// i
    ///     The smaller of the two entries that the move swaps, from 1.
    ///
    /// Returns
    /// -------
    /// The tableau in which $i$ and $i + 1$ have swapped in each cell that has neither next to it.
    ///
    /// Examples
    /// --------
    /// >>> rh.IncreasingTableau([[1, 2, 4], [3, 4]]).bender_knuth(2)  # IncreasingTableau
    /// IncreasingTableau([[1, 3, 4], [2, 4]])
    ///
    /// >>> rh.DecreasingTableau([[4, 3, 1], [2, 1]]).bender_knuth(2)  # DecreasingTableau
    /// DecreasingTableau([[4, 2, 1], [3, 1]])
    fn bender_knuth<'py>(&self, i: &Object<'py>) -> PyResult<Object<'py>> {
        let py = i.py();
        let i = move_number(i)?;
        let moved = pass(py, self.size(), || moves::bender_knuth(&self.0, i))?;
        Self::wrap(py, moved)
    }

    /// K-promotion, as in Sage.
    ///
    /// Parameters
    /// ----------
    /// max_entry
    ///     The bound $m$ on the entries, which no entry may exceed.
    ///
    /// Returns
    /// -------
    /// The tableau after the K-Bender–Knuth moves $1, 2, …, m - 1$ in turn. A decreasing tableau
    /// takes those moves from the other end.
    ///
    /// Examples
    /// --------
    /// >>> rh.IncreasingTableau([[1, 2, 4], [3, 4]]).k_promotion(5)  # IncreasingTableau
    /// IncreasingTableau([[1, 3, 5], [2, 5]])
    ///
    /// >>> rh.DecreasingTableau([[5, 4, 2], [3, 2]]).k_promotion(5)  # DecreasingTableau
    /// DecreasingTableau([[5, 3, 1], [4, 1]])
    fn k_promotion<'py>(&self, max_entry: &Object<'py>) -> PyResult<Object<'py>> {
        self.slid(max_entry, moves::k_promotion)
    }

    /// K-evacuation, which is an involution.
    ///
    /// Parameters
    /// ----------
    /// max_entry
    ///     The bound $m$ on the entries, which no entry may exceed.
    ///
    /// Returns
    /// -------
    /// The tableau after `k_promotion` up to $m$, then up to $m - 1$, and so on.
    ///
    /// Examples
    /// --------
    /// >>> rh.IncreasingTableau([[1, 2, 4], [3, 4]]).k_evacuation(4)  # IncreasingTableau
    /// IncreasingTableau([[1, 2, 4], [3, 4]])
    ///
    /// >>> rh.DecreasingTableau([[5, 4, 2], [3, 2]]).k_evacuation(5)  # DecreasingTableau
    /// DecreasingTableau([[4, 3, 1], [2, 1]])
    fn k_evacuation<'py>(&self, max_entry: &Object<'py>) -> PyResult<Object<'py>> {
        self.slid(max_entry, moves::k_evacuation)
    }

    fn __richcmp__<'py>(&self, other: &Object<'py>, test: CompareOp) -> Object<'py> {
        let order = other.cast::<Self>().ok().and_then(|other| self.0.partial_cmp(&other.get().0));
        compared(other.py(), order, test)
    }

    fn __hash__(&self) -> u64 {
        hash(&self.0)
    }

    fn __repr__(slf: &Bound<Self>) -> PyResult<String> {
        room_for(slf.get().size())?;
        let name = slf.get_type().name()?;
        let rows: Vec<_> = slf.get().0.rows().iter().collect();
        Ok(format!("{name}({rows:?})"))
    }
}

#[pymethods]
impl DecreasingTableau {
    #[new]
    fn new(rows: &Object) -> PyResult<PyClassInitializer<Self>> {
        let tableau =
            arguments::in_either_notation(rows, |rows| Strict::build(rows, Order::Decreasing))?;
        Ok(tableau.add_subclass(Self))
    }

    /// The right key.
    ///
    /// For column $j$ of the key, read the columns from $j$ on, each upwards, into a set, in which
    /// each letter pushes out the smallest member that is at least as large.
    ///
    /// Returns
    /// -------
    /// The key, as a reverse semistandard tableau with nested columns.
    ///
    /// Examples
    /// --------
    /// >>> rh.DecreasingTableau([[5, 3, 1], [4, 2], [2]]).right_key()
    /// ReverseSetValuedTableau([[[5], [3], [1]], [[3], [1]], [[1]]])
    fn right_key<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        let tableau = slf.as_super().get();
        let key = sized(slf.py(), tableau.size(), |control| {
            keys::right_key(&tableau.0, &mut control.pace())
        })?;
        SetValued::wrap(slf.py(), key)
    }
}

#[pymethods]
impl IncreasingTableau {
    #[new]
    fn new(rows: &Object) -> PyResult<PyClassInitializer<Self>> {
        let tableau =
            arguments::in_either_notation(rows, |rows| Strict::build(rows, Order::Increasing))?;
        Ok(tableau.add_subclass(Self))
    }

    /// The left key.
    ///
    /// For column $j$ of the key, carry column $j$ leftwards: in each column, the members carried,
    /// largest first, move to the largest free entry that is smaller.
    ///
    /// Returns
    /// -------
    /// The key, as a reverse semistandard tableau with nested columns.
    ///
    /// Examples
    /// --------
    /// >>> rh.IncreasingTableau([[1, 3, 5], [2, 4], [5]]).left_key()
    /// ReverseSetValuedTableau([[[5], [2], [2]], [[2], [1]], [[1]]])
    fn left_key<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        let tableau = slf.as_super().get();
        let key = sized(slf.py(), tableau.size(), |control| {
            keys::left_key(&tableau.0, &mut control.pace())
        })?;
        SetValued::wrap(slf.py(), key)
    }

    /// The K-Knuth class of the tableau.
    ///
    /// Parameters
    /// ----------
    /// threads, progress, memory_limit
    ///     See `help(rowhecke)`.
    ///
    /// Returns
    /// -------
    /// The increasing tableaux whose row words are K-Knuth equivalent to that of this tableau,
    /// sorted. This tableau is among them.
    ///
    /// Examples
    /// --------
    /// >>> [P.rows for P in rh.IncreasingTableau([[1, 2, 4], [3]]).k_knuth_class()]
    /// [((1, 2, 4), (3,)), ((1, 2, 4), (3, 4))]
    #[pyo3(signature = (*, threads=None, progress=None, memory_limit=None))]
    fn k_knuth_class<'py>(
        slf: &Bound<'py, Self>,
        threads: Option<&Object>,
        progress: Option<&Object>,
        memory_limit: Option<&Object>,
    ) -> PyResult<Vec<Object<'py>>> {
        let options = Options::new(threads, progress, memory_limit)?;
        Strict::wrap_all(slf.py(), class_of(slf, &options)?)
    }

    /// Whether the tableau is alone in its K-Knuth class.
    ///
    /// Parameters
    /// ----------
    /// threads, progress, memory_limit
    ///     See `help(rowhecke)`.
    ///
    /// Returns
    /// -------
    /// True if so. A skew tableau that rectifies to this tableau in one order then does so in every
    /// order.
    ///
    /// Examples
    /// --------
    /// >>> rh.IncreasingTableau([[1, 2, 3], [4]]).is_unique_rectification_target()
    /// True
    #[pyo3(signature = (*, threads=None, progress=None, memory_limit=None))]
    fn is_unique_rectification_target(
        slf: &Bound<Self>,
        threads: Option<&Object>,
        progress: Option<&Object>,
        memory_limit: Option<&Object>,
    ) -> PyResult<bool> {
        Ok(class_of(slf, &Options::new(threads, progress, memory_limit)?)?.len() == 1)
    }
}

fn class_of(tableau: &Bound<IncreasingTableau>, options: &Options) -> PyResult<Vec<StrictTableau>> {
    let own = tableau.as_super().get();
    options.run(tableau.py(), own.size(), |control| knuth::class_of(&own.0, control))
}
