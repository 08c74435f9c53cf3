//! The store behind `Expansion` and `Polynomial`. Terms become Python objects only when read.

use super::arrays::new_array;
use super::convert::{Object, integer, read_numbers, read_partition, tuple, tuples, usual_number};
use super::expand::{ShapeLimits, bounds};
use super::interrupts::check_interrupts;
use super::job::{Options, QUIET, sized};
use crate::control::Control;
use crate::error::Result;
use crate::expand::{self, Basis, arithmetic, products};
use crate::storage::{self, Integer, Tally};
use crate::tableau::Bounds;
use num_bigint::BigInt;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use smallvec::SmallVec;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A slot in the table, a tuple's header and an integer.
const DICT_BYTES_PER_TERM: usize = 150;

fn wrap<'py>(py: Python<'py>, coefficient: Integer) -> PyResult<Object<'py>> {
    match coefficient {
        Integer::Small(small) => small.into_bound_py_any(py),
        Integer::Big(big) => big.into_bound_py_any(py),
    }
}

/// Non-zero integers by tuple, in lexicographic order.
#[pyclass(frozen, module = "rowhecke._core")]
pub struct Terms(pub storage::Terms, AtomicUsize);

impl Terms {
    /// The second field follows the last key found, since `dict(e)` looks each key up in turn.
    pub fn of(terms: storage::Terms) -> Self {
        Self(terms, AtomicUsize::new(0))
    }
    /// Runs arithmetic that makes `terms` terms, without the GIL unless they are few and short.
    fn combine<T: Send>(
        &self,
        py: Python,
        other: &Self,
        terms: usize,
        work: impl FnOnce(&Control) -> Result<T> + Send,
    ) -> PyResult<T> {
        let width = self.0.width().max(other.0.width());
        if terms < 2000 { sized(py, width, work) } else { QUIET.run(py, width, work) }
    }
}

#[pymethods]
impl Terms {
    #[new]
    fn new(items: &Object, partitions: bool) -> PyResult<Self> {
        let control = QUIET.control();
        let mut tally = Tally::new(&control);
        for item in items.try_iter()? {
            let (key, coefficient): (Object, Object) = item?.extract()?;
            let key = if partitions {
                read_partition(&key)?
            } else {
                read_numbers(&key, "a key", "exponent", 0)?
            };
            tally.add(&key, &integer(&coefficient, "a coefficient")?.into())?;
            check_interrupts(items.py())?;
        }
        Ok(Self::of(tally.finish()?))
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    /// The length of the longest key.
    fn width(&self) -> usize {
        self.0.width()
    }

    /// The coefficient of a tuple of plain integers; None for anything that is not there.
    fn get<'py>(&self, key: &Object<'py>) -> PyResult<Option<Object<'py>>> {
        let Ok(tuple) = key.cast::<PyTuple>() else { return Ok(None) };
        let parts = tuple.iter_borrowed().map(|part| usual_number(&part, 0));
        let Some(parts) = parts.collect::<Option<SmallVec<[u32; 32]>>>() else { return Ok(None) };
        let Some((index, coefficient)) =
            self.0.find(storage::trimmed(&parts), self.1.load(Relaxed))
        else {
            return Ok(None);
        };
        self.1.store(index + 1, Relaxed);
        wrap(key.py(), coefficient).map(Some)
    }

    /// The key and coefficient at a position.
    fn item<'py>(
        &self,
        py: Python<'py>,
        index: usize,
    ) -> PyResult<(Bound<'py, PyTuple>, Object<'py>)> {
        if index >= self.0.len() {
            return Err(PyIndexError::new_err("term index out of range"));
        }
        let mut key = Vec::new();
        let coefficient = wrap(py, self.0.term(index, &mut key))?;
        Ok((tuple(py, &key)?, coefficient))
    }

    /// Iterates over the keys, the coefficients, or pairs of both.
    #[pyo3(signature = (keys, coefficients, factors=None))]
    fn read(slf: Py<Self>, keys: bool, coefficients: bool, factors: Option<usize>) -> Reader {
        Reader { terms: slf, next: 0, key: Vec::new(), keys, coefficients, factors }
    }

    /// Raises LimitError if a dict of the terms would pass the memory limit.
    fn check_fits_dict(&self, options: &Options) -> PyResult<()> {
        let mut middle = Vec::new();
        if !self.0.is_empty() {
            self.0.term(self.0.len() / 2, &mut middle);
        }
        Ok(options.control().admit(self.0.len() * (DICT_BYTES_PER_TERM + 8 * middle.len()))?)
    }

    /// The sum.
    fn add(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.combine(py, other, self.0.len() + other.0.len(), |control| {
            arithmetic::add(&self.0, &other.0, control)
        })
        .map(Self::of)
    }

    /// The product of two polynomials.
    fn multiply(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.combine(py, other, self.0.len().saturating_mul(other.0.len()), |control| {
            arithmetic::multiply(&self.0, &other.0, control)
        })
        .map(Self::of)
    }

    /// The terms times a number.
    fn scaled(&self, py: Python, factor: BigInt) -> PyResult<Self> {
        self.combine(py, self, self.0.len(), |control| self.0.scaled(&factor.into(), control))
            .map(Self::of)
    }

    /// The product of two sums of G_λ.
    fn multiply_stable(
        &self,
        py: Python,
        other: &Self,
        limits: ShapeLimits,
        beta: BigInt,
        options: &Options,
    ) -> PyResult<Self> {
        let (bounds, width) = (bounds(limits)?, self.0.width() + other.0.width());
        options
            .run(py, width, |control| {
                products::multiply(&self.0, &other.0, &bounds, &beta, control)
            })
            .map(Self::of)
    }

    /// A power of a sum of G_λ with this beta, or else of a polynomial.
    fn power(
        &self,
        py: Python,
        count: u32,
        beta: Option<BigInt>,
        options: &Options,
    ) -> PyResult<Self> {
        let work = |control: &Control| {
            arithmetic::power(&self.0, count, beta.is_none(), control, |power, base| match &beta {
                Some(beta) => products::multiply(power, base, &Bounds::NONE, beta, control),
                None => arithmetic::multiply(power, base, control),
            })
        };
        options.run(py, self.0.width(), work).map(Self::of)
    }

    /// A polynomial in Lascoux polynomials.
    fn in_lascoux(&self, py: Python, beta: BigInt, options: &Options) -> PyResult<Self> {
        options
            .run(py, self.0.width(), |control| expand::to_lascoux(&self.0, &beta, control))
            .map(Self::of)
    }

    /// The keys as rows, and the coefficients unless one is too large for `int64`.
    fn arrays<'py>(
        &self,
        py: Python<'py>,
        options: &Options,
    ) -> PyResult<(Object<'py>, Option<Object<'py>>)> {
        let (count, width) = (self.0.len(), self.0.width());
        let keys = new_array(py, &[count, width], width, options, |out, control| {
            self.0.write_keys(out, control)
        })?;
        let coefficients = self.0.small_coefficients().map(|small| {
            new_array(py, &[count], 1, options, |out: &mut [i64], _| {
                out.iter_mut().zip(small).for_each(|(slot, coefficient)| *slot = coefficient);
                Ok(())
            })
        });
        Ok((keys, coefficients.transpose()?))
    }

    /// The polynomial of an expansion in Lascoux polynomials, or else in the G_λ.
    fn expand(
        &self,
        py: Python,
        lascoux: bool,
        beta: BigInt,
        variables: usize,
        options: &Options,
    ) -> PyResult<Self> {
        let basis = if lascoux { Basis::Lascoux } else { Basis::Stable };
        options
            .run(py, self.0.width(), |control| {
                expand::expand(&self.0, basis, &beta, variables, control)
            })
            .map(Self::of)
    }
}

#[pyclass(module = "rowhecke._core")]
pub struct Reader {
    terms: Py<Terms>,
    next: usize,
    key: Vec<u32>,
    keys: bool,
    coefficients: bool,
    /// For a tensor, the number of partitions in a key.
    factors: Option<usize>,
}

impl Reader {
    #[inline]
    fn key<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let Some(factors) = self.factors else { return tuple(py, &self.key) };
        let mut shapes = self.key.split(|&part| part == 0);
        tuples(py, (0..factors).map(|_| shapes.next().unwrap_or_default()))
    }
}

#[pymethods]
impl Reader {
    fn __iter__(slf: PyRef<Self>) -> PyRef<Self> {
        slf
    }

    fn __length_hint__(&self) -> usize {
        self.terms.get().0.len() - self.next
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        let terms = &self.terms.get().0;
        if self.next == terms.len() {
            return Ok(None);
        }
        if self.next % 4096 == 4095 {
            check_interrupts(py)?;
        }
        let coefficient = terms.term(self.next, &mut self.key);
        self.next += 1;
        Ok(Some(match (self.keys, self.coefficients) {
            (true, true) => (self.key(py)?, wrap(py, coefficient)?).into_bound_py_any(py)?,
            (true, false) => self.key(py)?.into_any(),
            (false, _) => wrap(py, coefficient)?,
        }))
    }
}
