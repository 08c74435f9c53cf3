//! The part of expansions, polynomials and tensors that makes them mappings.
//!
//! The classes of those three are written in Python, in `_algebra`, and derive from [`TermMap`]. Rust
//! has only the steps that a loop over millions of small results repeats: making a result, and reading
//! it into a `dict`.

use super::bases::Basis;
use super::form::{KeyWriter, TermForm};
use super::reader::{Part, Reader};
use super::terms::Terms;
use crate::expand::bases;
use crate::expand::bases::monomial::MONOMIAL;
use crate::python::base::{Object, QUIET, seam, sized};
use crate::python::convert::{Tuple, from_coefficient, instance, usual_number};
use crate::storage;
use pyo3::exceptions::PyIndexError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyTuple, PyType};
use smallvec::SmallVec;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, LazyLock};

/// Terms in a basis. Only the code that makes one sets its attributes.
#[pyclass(subclass, mapping, name = "_TermMap", module = "rowhecke._core")]
pub(crate) struct TermMap {
    /// `None` until `make` or `_adopt` has given the mapping its terms.
    terms: Option<Arc<storage::Terms>>,
    basis: &'static bases::Basis,
    /// The β at which the sum was computed.
    #[pyo3(get, set, name = "_beta")]
    beta: Option<Py<PyAny>>,
    /// Whether each term is known to carry one factor β for each degree above the least, so that a
    /// symbol can be put in the place of β.
    #[pyo3(get, set, name = "_is_graded")]
    is_graded: bool,
    /// In a basis that has no β: the one that the user chose for what this was made from, if any. A call
    /// that would take -1 in its place warns.
    #[pyo3(get, set, name = "_chosen_beta")]
    chosen_beta: Option<Py<PyAny>>,
    #[pyo3(get, set, name = "_form")]
    form: TermForm,
    /// The index after the last key found, since `dict(e)` looks each key up in turn.
    next: AtomicUsize,
}

impl TermMap {
    fn terms(&self) -> &Arc<storage::Terms> {
        static NONE: LazyLock<Arc<storage::Terms>> = LazyLock::new(Arc::default);
        self.terms.as_ref().unwrap_or_else(|| &NONE)
    }

    fn reader(&self, part: Part) -> Reader {
        Reader::new(self.terms().clone(), part, self.form, self.basis.keys)
    }

    /// The coefficient of `key`, which must be in the stored form.
    #[inline]
    fn coefficient<'py>(&self, py: Python<'py>, key: &[u32]) -> PyResult<Option<Object<'py>>> {
        let Some((index, coefficient)) = self.terms().find(key, self.next.load(Relaxed)) else {
            return Ok(None);
        };
        self.next.store(index + 1, Relaxed);
        from_coefficient(py, coefficient).map(Some)
    }

    /// An instance of `class`, without a call of its `__init__`.
    #[inline]
    pub fn make<'py>(
        class: &Object<'py>,
        terms: Arc<storage::Terms>,
        basis: &'static bases::Basis,
        beta: Object<'py>,
    ) -> PyResult<Bound<'py, Self>> {
        let made = instance::<Self>(class, &PyTuple::empty(class.py()))?.cast_into::<Self>()?;
        let mut fields = made.try_borrow_mut()?;
        fields.terms = Some(terms);
        fields.basis = basis;
        fields.beta = Some(beta.unbind());
        drop(fields);
        Ok(made)
    }
}

#[pymethods]
impl TermMap {
    #[new]
    #[pyo3(signature = (*_arguments, **_keywords), text_signature = "(*args, **kwargs)")]
    fn new(_arguments: &Bound<PyTuple>, _keywords: Option<&Bound<PyDict>>) -> Self {
        Self {
            terms: None,
            basis: &MONOMIAL,
            beta: None,
            is_graded: true,
            chosen_beta: None,
            form: TermForm::PLAIN,
            next: AtomicUsize::new(0),
        }
    }

    /// A new one, from terms that need no checking.
    #[classmethod]
    #[pyo3(signature = (basis, terms, beta, is_graded=true, chosen_beta=None, form=None))]
    fn _of<'py>(
        class: &Bound<'py, PyType>,
        basis: &Basis,
        terms: &Terms,
        beta: Object<'py>,
        is_graded: bool,
        chosen_beta: Option<Py<PyAny>>,
        form: Option<TermForm>,
    ) -> PyResult<Bound<'py, Self>> {
        let made = Self::make(class, terms.0.clone(), basis.0, beta)?;
        let mut fields = made.try_borrow_mut()?;
        fields.is_graded = is_graded;
        fields.chosen_beta = chosen_beta;
        fields.form = form.unwrap_or(TermForm::PLAIN);
        drop(fields);
        Ok(made)
    }

    /// Gives one that `__init__` is making its terms.
    fn _adopt(&mut self, basis: &Basis, terms: &Terms) {
        self.basis = basis.0;
        self.terms = Some(terms.0.clone());
    }

    #[getter]
    fn _terms(&self) -> Terms {
        Terms(self.terms().clone())
    }

    #[getter]
    fn _basis(&self) -> Basis {
        Basis(self.basis)
    }

    /// The coefficient of a tuple of plain integers, exactly as the terms have it; or else None.
    fn _find<'py>(&self, key: &Object<'py>) -> PyResult<Option<Object<'py>>> {
        match TermForm::PLAIN.stored_key(key) {
            Some(stored) => self.coefficient(key.py(), &stored),
            None => Ok(None),
        }
    }

    /// The key and coefficient at a position.
    fn _item<'py>(&self, py: Python<'py>, index: usize) -> PyResult<(Tuple<'py>, Object<'py>)> {
        if index >= self.terms().len() {
            return Err(PyIndexError::new_err("term index out of range"));
        }
        let mut key = Vec::new();
        let coefficient = from_coefficient(py, self.terms().term(index, &mut key))?;
        Ok((KeyWriter::new(self.form, self.basis.keys).write(py, &key)?, coefficient))
    }

    /// Raises LimitError unless there is room for the value of each monomial at a point. `bits_of` measures
    /// the coordinates that are not small integers.
    fn _admit_value(&self, point: &Bound<PyList>, bits_of: &Object) -> PyResult<()> {
        let py = point.py();
        let mut bits = SmallVec::<[u64; 16]>::new();
        for coordinate in point {
            let size = match usual_number(&coordinate, 0) {
                Some(small) => small.max(1).ilog2().into(),
                None => bits_of.call1((coordinate,))?.extract()?,
            };
            bits.push(size);
        }
        let terms = self.terms();
        let largest = sized(py, terms.width() + terms.len().min(2000), |control| {
            let mut largest = 0;
            terms.try_for_each(control, |exponents, _| {
                let powers = exponents.iter().zip(&bits);
                let size = powers.map(|(&exponent, &bits)| u128::from(exponent) * u128::from(bits));
                largest = size.sum::<u128>().max(largest);
                Ok(())
            })?;
            Ok(largest)
        })?;
        // `largest` is the number of bits in the largest value. The last squaring of a power holds about
        // four numbers of that size, which makes 4 × `largest` / 8 bytes.
        let bytes = (largest / 2).min(isize::MAX as u128) as usize;
        Ok(QUIET.control().admit(bytes)?)
    }

    /// A key that is found as it stands needs no checking. Any other is read by Python's `_look_up`.
    fn __getitem__<'py>(slf: &Bound<'py, Self>, key: &Object<'py>) -> PyResult<Object<'py>> {
        let fields = slf.try_borrow()?;
        if let Some(stored) = fields.form.stored_key(key)
            && let Some(coefficient) = fields.coefficient(slf.py(), &stored)?
        {
            return Ok(coefficient);
        }
        slf.call_method1(intern!(slf.py(), "_look_up"), (key,))
    }

    fn __len__(&self) -> usize {
        self.terms().len()
    }

    fn __iter__(&self) -> Reader {
        self.reader(Part::Keys)
    }

    /// The keys, without trailing zeros or fixed points.
    ///
    /// Returns
    /// -------
    /// A view of the keys, in lexicographic order.
    ///
    /// Examples
    /// --------
    /// >>> list(rh.stanley("2143").keys())  # Expansion
    /// [(1, 1), (2,)]
    ///
    /// >>> list(rh.schubert_polynomial("132").keys())  # Polynomial
    /// [(0, 1), (1,)]
    ///
    /// >>> list(rh.double_schubert_polynomial("21").keys())  # DoublePolynomial
    /// [((), (1,)), ((1,), ())]
    ///
    /// >>> list(rh.grothendieck_coproduct([1]).keys())  # TensorExpansion
    /// [((), (1,)), ((1,), ()), ((1,), (1,))]
    fn keys<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        View::make(&seam::KEYS_VIEW, slf, Part::Keys)
    }

    /// The coefficients.
    ///
    /// Returns
    /// -------
    /// A view of the coefficients, in the order of the keys.
    ///
    /// Examples
    /// --------
    /// >>> sum(rh.stanley("214365").values())  # Expansion
    /// 4
    ///
    /// >>> list(rh.grothendieck_polynomial("132").values())  # Polynomial
    /// [1, 1, -1]
    ///
    /// >>> list(rh.double_schubert_polynomial("21").values())  # DoublePolynomial
    /// [-1, 1]
    ///
    /// >>> list(rh.grothendieck_coproduct([1]).values())  # TensorExpansion
    /// [1, 1, -1]
    fn values<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        View::make(&seam::VALUES_VIEW, slf, Part::Values)
    }

    /// The terms.
    ///
    /// Returns
    /// -------
    /// A view of the pairs `(key, coefficient)`, in lexicographic order.
    ///
    /// Examples
    /// --------
    /// >>> list(rh.stable_grothendieck("2143").items())  # Expansion
    /// [((1, 1), 1), ((2,), 1), ((2, 1), -1)]
    ///
    /// >>> list(rh.schubert_polynomial("132").items())  # Polynomial
    /// [((0, 1), 1), ((1,), 1)]
    ///
    /// >>> list(rh.double_schubert_polynomial("21").items())  # DoublePolynomial
    /// [(((), (1,)), -1), (((1,), ()), 1)]
    ///
    /// >>> list(rh.grothendieck_coproduct([1], beta=0).items())  # TensorExpansion
    /// [(((), (1,)), 1), (((1,), ()), 1)]
    fn items<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        View::make(&seam::ITEMS_VIEW, slf, Part::Items)
    }
}

/// The keys, values or items of a mapping.
#[pyclass(frozen, subclass, name = "_View", module = "rowhecke._core")]
pub(crate) struct View {
    #[pyo3(get, name = "_mapping")]
    mapping: Py<TermMap>,
    part: Part,
}

impl View {
    #[inline]
    fn make<'py>(
        class: &seam::Name,
        mapping: &Bound<'py, TermMap>,
        part: Part,
    ) -> PyResult<Object<'py>> {
        let py = mapping.py();
        let class = class.get(py)?;
        let arguments = (mapping, part as usize).into_pyobject(py)?;
        instance::<Self>(class, &arguments)
    }
}

#[pymethods]
impl View {
    #[new]
    fn new(mapping: Py<TermMap>, part: usize) -> Self {
        let part = match part {
            0 => Part::Keys,
            1 => Part::Values,
            _ => Part::Items,
        };
        Self { mapping, part }
    }

    fn __len__(&self, py: Python) -> PyResult<usize> {
        Ok(self.mapping.try_borrow(py)?.__len__())
    }

    fn __iter__(&self, py: Python) -> PyResult<Reader> {
        Ok(self.mapping.try_borrow(py)?.reader(self.part))
    }
}
