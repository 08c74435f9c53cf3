//! The shapes that a search is to keep.

use super::shape::{conjugate, size};
use std::ops::RangeInclusive;

#[derive(Debug, Clone)]
pub struct Bounds {
    /// A shape that they all contain.
    pub inner: Vec<u32>,
    /// A shape that contains them all.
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

    /// With `reduced`, only the shapes of a permutation's own `length`.
    pub fn reduced_if(&self, reduced: bool, length: u64) -> Self {
        Self {
            max_size: self.max_size.min(if reduced { length } else { u64::MAX }),
            ..self.clone()
        }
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
            && (self.max_rows, self.max_columns, self.max_size) == (u32::MAX, u32::MAX, u64::MAX)
    }

    /// Whether each row has bounds of its own.
    pub fn differ_by_row(&self) -> bool {
        self.outer.is_some() || !self.inner.is_empty()
    }

    /// The lengths that a row may have, where 0 means that the shape has ended.
    #[inline]
    pub fn lengths(&self, row: u32) -> RangeInclusive<u32> {
        let part = |shape: &[u32]| shape.get(row as usize).copied().unwrap_or(0);
        let most = if row < self.max_rows { self.max_columns } else { 0 };
        part(&self.inner)..=self.outer.as_deref().map_or(most, |outer| part(outer).min(most))
    }

    pub fn contains(&self, shape: &[u32]) -> bool {
        let mut rows = (0..).zip(shape.iter().chain([&0]));
        size(shape) <= self.max_size && rows.all(|(row, length)| self.lengths(row).contains(length))
    }
}
