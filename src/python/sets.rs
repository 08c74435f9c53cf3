//! The engine behind the set classes of `rowhecke._sets`.

use super::batch::new_array;
use super::convert::{self, Object, read_partition, tuple};
use super::job::{Options, QUIET};
use super::monoid::CompatiblePair;
use super::permutation::Permutation;
use super::tableaux::{SetValued, Strict};
use super::terms::Terms;
use crate::enumerate::{
    self, CompatiblePairs, Cursor, HeckeWords, Member, Ranked, SetValuedTableaux, Tableaux, Tree,
};
use crate::error::{Result, reject};
use crate::hecke::Order;
use crate::storage::Ragged;
use num_bigint::{BigInt, BigUint};
use pyo3::prelude::*;
use pyo3::types::PyList;
use std::sync::Arc;

fn order(increasing: bool) -> Order {
    if increasing { Order::Increasing } else { Order::Decreasing }
}

fn wrap(py: Python<'_>, member: Member) -> PyResult<Object<'_>> {
    match member {
        Member::Word(word) => Ok(tuple(py, &word)?.into_any()),
        Member::Pair(pair) => Ok(CompatiblePair::wrap(py, pair)?.into_any()),
        Member::Strict(tableau) => Strict::wrap(py, tableau),
        Member::SetValued(tableau) => SetValued::wrap(py, tableau),
    }
}

fn read(object: &Object) -> PyResult<Member> {
    if let Ok(pair) = object.cast::<CompatiblePair>() {
        Ok(Member::Pair(pair.get().0.clone()))
    } else if let Ok(tableau) = object.cast::<Strict>() {
        Ok(Member::Strict(tableau.get().0.clone()))
    } else if let Ok(tableau) = object.cast::<SetValued>() {
        Ok(Member::SetValued(tableau.get().0.clone()))
    } else {
        convert::word(object).map(Member::Word)
    }
}

/// The size of Inc_w, which is that of Dec_w.
#[pyfunction]
pub fn count_tableaux(
    py: Python,
    w: &Permutation,
    reduced: bool,
    options: &Options,
) -> PyResult<BigInt> {
    options.run(py, |control| enumerate::tableau_count(&w.0, reduced, control))
}

/// The shapes of Inc_w, which are those of Dec_w.
#[pyfunction]
pub fn count_shapes(
    py: Python,
    w: &Permutation,
    reduced: bool,
    options: &Options,
) -> PyResult<Terms> {
    options.run(py, |control| enumerate::shape_counts(&w.0, reduced, control)).map(Terms)
}

/// A set that can be counted, listed, ranked and sampled.
#[pyclass(frozen, module = "rowhecke._core")]
pub struct Listing {
    ranked: Ranked,
    tableaux: Option<Arc<Tableaux>>,
}

impl Listing {
    fn of(tree: impl Tree + 'static) -> Self {
        Self { ranked: Ranked::new(Arc::new(tree)), tableaux: None }
    }

    fn as_tableaux(&self) -> Result<&Tableaux> {
        let Some(tableaux) = &self.tableaux else { reject!("only Inc_w and Dec_w come in chunks") };
        Ok(tableaux)
    }
}

#[pymethods]
impl Listing {
    /// Inc_w or Dec_w.
    #[staticmethod]
    fn tableaux(
        py: Python,
        w: &Permutation,
        increasing: bool,
        reduced: bool,
        shape: Option<&Object>,
        options: &Options,
    ) -> PyResult<Self> {
        let shape = shape.map(read_partition).transpose()?;
        let tableaux = Arc::new(options.run(py, |control| {
            Tableaux::new(&w.0, order(increasing), reduced, shape.as_deref(), control)
        })?);
        Ok(Self { ranked: Ranked::new(tableaux.clone()), tableaux: Some(tableaux) })
    }

    /// The Hecke words of one length.
    #[staticmethod]
    fn words(w: &Permutation, length: u64) -> PyResult<Self> {
        Ok(Self::of(HeckeWords::new(&w.0, length)?))
    }

    /// The compatible pairs.
    #[staticmethod]
    fn pairs(
        w: &Permutation,
        max_label: Option<u32>,
        reduced: bool,
        bounded: bool,
    ) -> PyResult<Self> {
        Ok(Self::of(CompatiblePairs::new(&w.0, max_label, reduced, bounded)?))
    }

    /// The set-valued tableaux of one shape.
    #[staticmethod]
    fn set_valued(
        shape: &Object,
        max_entry: u32,
        reverse: bool,
        semistandard: bool,
    ) -> PyResult<Self> {
        Ok(Self::of(SetValuedTableaux::new(
            read_partition(shape)?,
            max_entry,
            order(!reverse),
            semistandard,
        )))
    }

    /// Whether there is no member.
    fn is_empty(&self) -> bool {
        self.ranked.tree().root().is_none()
    }

    /// The number of members.
    fn count(&self, py: Python, options: &Options) -> PyResult<BigInt> {
        options.run(py, |control| self.ranked.count(control))
    }

    /// The member of a rank, which must be below the count.
    fn member_at<'py>(
        &self,
        py: Python<'py>,
        rank: BigUint,
        options: &Options,
    ) -> PyResult<Object<'py>> {
        wrap(py, options.run(py, |control| self.ranked.member_at(rank.into(), control))?)
    }

    /// The rank of a value, or None if it is not a member.
    fn rank(&self, value: &Object, options: &Options) -> PyResult<Option<BigInt>> {
        let member = read(value)?;
        options.run(value.py(), |control| self.ranked.rank(&member, control))
    }

    /// Independent uniform members, from a seed of 32 bytes.
    fn sample<'py>(
        &self,
        py: Python<'py>,
        size: usize,
        seed: [u8; 32],
        options: &Options,
    ) -> PyResult<Vec<Object<'py>>> {
        let members = options.run(py, |control| self.ranked.sample(size, seed, control))?;
        members
            .into_iter()
            .map(|member| py.check_signals().and_then(|()| wrap(py, member)))
            .collect()
    }

    /// Tableaux of consecutive ranks, by member, row and column.
    fn chunk<'py>(
        &self,
        py: Python<'py>,
        start: BigUint,
        size: usize,
        options: &Options,
    ) -> PyResult<Object<'py>> {
        let tableaux = self.as_tableaux()?;
        let (rows, columns) = tableaux.extent();
        new_array(py, &[size, rows, columns], options, |out, control| {
            tableaux.write(&start, out, control)
        })
    }

    fn __iter__(&self) -> PyResult<Members> {
        let tree = self.ranked.tree().clone();
        tree.check_depth()?;
        Ok(Members {
            cursor: Cursor::new(&*tree),
            tree,
            paths: Ragged::default(),
            next: 0,
            last_word: None,
        })
    }
}

#[pyclass(module = "rowhecke._core")]
pub struct Members {
    tree: Arc<dyn Tree>,
    cursor: Cursor,
    /// The steps to members found ahead, and which of them comes next.
    paths: Ragged,
    next: usize,
    last_word: Option<(Vec<u32>, Py<PyList>)>,
}

impl Members {
    /// Consecutive words differ in few letters, so a list is edited and then copied whole.
    fn word_as_tuple<'py>(&mut self, py: Python<'py>, word: Vec<u32>) -> PyResult<Object<'py>> {
        let list = match self.last_word.take() {
            Some((last, list)) if last.len() == word.len() => {
                let (list, shared) = (
                    list.into_bound(py),
                    last.iter().zip(&word).take_while(|(a, b)| a == b).count(),
                );
                (shared..word.len())
                    .try_for_each(|index| list.set_item(index, word[index] as i32))?;
                list
            }
            _ => PyList::new(py, &word)?,
        };
        let tuple = list.to_tuple().into_any();
        self.last_word = Some((word, list.unbind()));
        Ok(tuple)
    }
}

#[pymethods]
impl Members {
    fn __iter__(slf: PyRef<Self>) -> PyRef<Self> {
        slf
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        if self.next == self.paths.len() {
            self.paths.clear();
            self.next = 0;
            // `list(s)` runs no Python code that would notice Ctrl-C.
            py.check_signals()?;
            QUIET
                .watch(py, |control| self.tree.list(&mut self.cursor, &mut self.paths, control))?;
        }
        if self.paths.is_empty() {
            return Ok(None);
        }
        self.next += 1;
        match self.tree.member(&self.paths[self.next - 1])? {
            Member::Word(word) => self.word_as_tuple(py, word).map(Some),
            member => wrap(py, member).map(Some),
        }
    }
}
