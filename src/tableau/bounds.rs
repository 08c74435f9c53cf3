//! The shapes that a search is to keep.

use super::shape::{conjugate, size};
use std::ops::RangeInclusive;

#[derive(Debug, Clone)]
pub struct Bounds {
    /// Every shape that is kept contains this one.
    pub inner: Vec<u32>,
    /// Every shape that is kept lies inside this one.
    pub outer: Option<Vec<u32>>,
    pub max_rows: u32,
    pub max_columns: u32,
    pub max_size: u64,
}

impl Bounds {
    pub const NONE: Self = Self {
        inner: Vec::new(),
        outer: None,
        max_rows: u32::MAX,
        max_columns: u32::MAX,
        max_size: u64::MAX,
    };

    pub fn between(inner: Vec<u32>, outer: Vec<u32>) -> Self {
        let max_rows = outer.len() as u32;
        let max_columns = outer.first().copied().unwrap_or(0);
        Self { inner, max_size: size(&outer), outer: Some(outer), max_rows, max_columns }
    }

    pub fn exactly(shape: &[u32]) -> Self {
        Self::between(shape.to_vec(), shape.to_vec())
    }

    /// If `reduced`, keeps only the shapes of at most `length` cells. Given the length of a
    /// permutation, those are the shapes of its reduced tableaux.
    pub fn reduced_if(&self, reduced: bool, length: u64) -> Self {
        let max_size = if reduced { self.max_size.min(length) } else { self.max_size };
        Self { max_size, ..self.clone() }
    }

    pub fn conjugate(&self) -> Self {
        Self {
            inner: conjugate(&self.inner),
            outer: self.outer.as_deref().map(conjugate),
            max_rows: self.max_columns,
            max_columns: self.max_rows,
            max_size: self.max_size,
        }
    }

    /// Whether every shape is kept.
    #[inline]
    pub fn is_none(&self) -> bool {
        !self.differ_by_row()
            && self.max_rows == u32::MAX
            && self.max_columns == u32::MAX
            && self.max_size == u64::MAX
    }

    /// No shape that is kept has more cells than this.
    #[inline]
    pub fn most_cells(&self) -> u64 {
        self.max_size.min(u64::from(self.max_rows) * u64::from(self.max_columns))
    }

    /// The only shape that is kept, if the bounds are [exact](Self::exactly).
    pub fn only_shape(&self) -> Option<&[u32]> {
        self.outer.as_deref().filter(|outer| *outer == self.inner)
    }

    /// Whether each row has bounds of its own.
    pub fn differ_by_row(&self) -> bool {
        self.outer.is_some() || !self.inner.is_empty()
    }

    /// The lengths that a row may have, where 0 means that the shape has ended.
    #[inline]
    pub fn lengths(&self, row: u32) -> RangeInclusive<u32> {
        let part = |shape: &[u32]| shape.get(row as usize).copied().unwrap_or(0);
        let mut most = if row < self.max_rows { self.max_columns } else { 0 };
        if let Some(outer) = &self.outer {
            most = most.min(part(outer));
        }
        part(&self.inner)..=most
    }

    pub fn contains(&self, shape: &[u32]) -> bool {
        // The row of length 0 at the end checks that the shape may end there.
        let mut rows = (0..).zip(shape.iter().chain([&0]));
        size(shape) <= self.max_size && rows.all(|(row, length)| self.lengths(row).contains(length))
    }
}
