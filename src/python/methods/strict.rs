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
    /// >>> rh.IncreasingTableau([[1, 3], [2]]).rows
    /// ((1, 3), (2,))
    #[getter]
    fn rows<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuples(py, self.0.rows().iter())
    }

    /// The lengths of the rows.
    ///
    /// >>> rh.IncreasingTableau([[1, 3], [2]]).shape
    /// (2, 1)
    #[getter]
    fn shape<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        room_for(self.0.rows().len())?;
        tuple(py, &self.0.shape())
    }

    /// The number of cells.
    ///
    /// >>> rh.IncreasingTableau([[1, 3], [2]]).size
    /// 3
    #[getter]
    fn size(&self) -> usize {
        self.0.size()
    }

    /// The cells `(row, column)` that end both their row and their column, from the top down.
    ///
    /// >>> rh.IncreasingTableau([[1, 3], [2]]).corners()
    /// ((1, 2), (2, 1))
    fn corners<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        room_for(self.0.rows().len())?;
        let corners: Vec<_> = shape::corners(&self.0.shape()).map(from_cell).collect();
        PyTuple::new(py, corners)
    }

    /// The rows from the bottom up, each from left to right.
    ///
    /// >>> rh.IncreasingTableau([[1, 3], [2]]).row_word()
    /// (2, 1, 3)
    fn row_word<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let word = pass(py, self.size(), || self.0.row_word())?;
        tuple(py, &word)
    }

    /// The Hecke product of the row word, which is reversed first if the tableau decreases.
    ///
    /// This is the `w` whose Inc_w or Dec_w holds the tableau.
    ///
    /// >>> rh.DecreasingTableau([[4, 2], [3, 1]]).permutation()
    /// Permutation([3, 1, 5, 2, 4])
    fn permutation<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, Permutation>> {
        let w = sized(py, self.size(), |_| self.0.permutation())?;
        Permutation::wrap(py, w)
    }

    /// The ejectable values, in the order of the first row.
    ///
    /// In a decreasing tableau, x is ejectable if it is in the first row, and x - 1 either is
    /// not in that row or is ejectable in the tableau of the other rows. In an increasing
    /// tableau, x + 1 takes the place of x - 1. The row word absorbs such an x at its end.
    ///
    /// >>> rh.DecreasingTableau([[7, 6, 3, 2], [5, 2, 1], [3, 1]]).ejectable()
    /// (6, 3, 2)
    fn ejectable<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let values = pass(py, self.size(), || self.0.ejectable())?;
        tuple(py, &values)
    }

    /// The reverse bumping path as `(cell, value)` pairs, from the corner `cell` up to row 1.
    ///
    /// In each row it takes the last entry that is larger than the one taken below it, or
    /// smaller if the tableau increases.
    ///
    /// >>> rh.DecreasingTableau([[5, 4, 2], [3, 2]]).bumping_path((2, 2))
    /// (((2, 2), 2), ((1, 2), 4))
    fn bumping_path<'py>(&self, cell: &Object<'py>) -> PyResult<Bound<'py, PyTuple>> {
        // Each step becomes two tuples.
        room_for(3 * self.0.rows().len())?;
        let path = self.0.bumping_path(convert::cell(cell)?)?;
        PyTuple::new(cell.py(), path.into_iter().map(|(cell, value)| (from_cell(cell), value)))
    }

    /// The tableau after the letters of `word` are inserted by the row rule Φ, from the left.
    ///
    /// This is a loop over `phi`, at the speed of `rsk`. Note that `rsk` inserts from the left for
    /// the kind "IR", but from the right for "DS". `rule="hecke-row"` takes classical Hecke row
    /// insertion instead, and `rule="edelman-greene"` insists that the row word stays reduced.
    ///
    /// >>> rh.DecreasingTableau([[4, 2, 1]]).insert([4, 3])
    /// DecreasingTableau([[4, 3, 1], [2, 1]])
    /// >>> rh.DecreasingTableau([[4, 2, 1]]).insert([4, 3], rule="hecke-row")
    /// DecreasingTableau([[4, 3, 1], [2]])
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
    /// >>> rh.IncreasingTableau([[1, 3], [2]]).transpose()
    /// IncreasingTableau([[1, 2], [3]])
    fn transpose<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let transposed = pass(py, self.size(), || self.0.transpose())?;
        Self::wrap(py, transposed)
    }

    /// The K-Bender–Knuth move: `i` and `i + 1` swap in each cell that has neither next to it.
    ///
    /// >>> rh.IncreasingTableau([[1, 2, 4], [3, 4]]).bender_knuth(2)
    /// IncreasingTableau([[1, 3, 4], [2, 4]])
    fn bender_knuth<'py>(&self, i: &Object<'py>) -> PyResult<Object<'py>> {
        let py = i.py();
        let i = move_number(i)?;
        let moved = pass(py, self.size(), || moves::bender_knuth(&self.0, i))?;
        Self::wrap(py, moved)
    }

    /// The moves 1, 2, ..., `max_entry - 1` in turn, as in Sage. A decreasing tableau takes them
    /// from the other end.
    ///
    /// >>> rh.IncreasingTableau([[1, 2, 4], [3, 4]]).k_promotion(5)
    /// IncreasingTableau([[1, 3, 5], [2, 5]])
    fn k_promotion<'py>(&self, max_entry: &Object<'py>) -> PyResult<Object<'py>> {
        self.slid(max_entry, moves::k_promotion)
    }

    /// An involution: `k_promotion` up to `max_entry`, then up to one less, and so on.
    ///
    /// >>> rh.IncreasingTableau([[1, 2, 4], [3, 4]]).k_evacuation(4)
    /// IncreasingTableau([[1, 2, 4], [3, 4]])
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

    /// The right key, as a reverse semistandard tableau with nested columns.
    ///
    /// For its column j, read the columns from j on, each upwards, into a set, in which each
    /// letter pushes out the smallest member that is at least as large.
    ///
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

    /// The left key, as a reverse semistandard tableau with nested columns.
    ///
    /// For its column j, carry column j leftwards: in each column, the members carried,
    /// largest first, move to the largest free entry that is smaller.
    ///
    /// >>> rh.IncreasingTableau([[1, 3, 5], [2, 4], [5]]).left_key()
    /// ReverseSetValuedTableau([[[5], [2], [2]], [[2], [1]], [[1]]])
    fn left_key<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        let tableau = slf.as_super().get();
        let key = sized(slf.py(), tableau.size(), |control| {
            keys::left_key(&tableau.0, &mut control.pace())
        })?;
        SetValued::wrap(slf.py(), key)
    }

    /// The increasing tableaux whose row words are K-Knuth equivalent to its own, sorted.
    ///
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

    /// Whether it is alone in its K-Knuth class.
    ///
    /// Then a skew tableau that rectifies to it in one order does so in every order.
    ///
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
