//! Several lists, indexed as if they were one.

use super::to_prefix_sums;
use std::ops::Index;

pub struct Chained<'a, T> {
    lists: Vec<&'a [T]>,
    /// For each list, the number of items before it.
    starts: Vec<usize>,
    count: usize,
}

impl<'a, T> Chained<'a, T> {
    pub fn new(lists: impl Iterator<Item = &'a [T]>) -> Self {
        let lists = Vec::from_iter(lists);
        let mut starts = Vec::from_iter(lists.iter().map(|list| list.len()));
        let count = to_prefix_sums(&mut starts);
        Self { lists, starts, count }
    }

    pub fn count(&self) -> usize {
        self.count
    }
}

impl<T> Index<usize> for Chained<'_, T> {
    type Output = T;

    #[inline]
    fn index(&self, index: usize) -> &T {
        let list = self.starts.partition_point(|&start| start <= index) - 1;
        &self.lists[list][index - self.starts[list]]
    }
}
