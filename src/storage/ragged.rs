use std::ops::{Index, Range};

/// A list of lists, laid end to end.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Ragged<T = u32> {
    items: Vec<T>,
    ends: Vec<usize>,
}

impl<T> Default for Ragged<T> {
    fn default() -> Self {
        Self { items: Vec::new(), ends: Vec::new() }
    }
}

impl<T> Ragged<T> {
    /// Cuts `items` into lists of the given lengths, which must add up to their number.
    pub fn from_lengths(items: Vec<T>, lengths: impl IntoIterator<Item = u32>) -> Self {
        let mut end = 0;
        let ends = lengths.into_iter().map(|length| {
            end += length as usize;
            end
        });
        Self { ends: ends.collect(), items }
    }

    /// Cuts `items` at the ascending `ends`, the last of which must be their number.
    pub fn from_ends(items: Vec<T>, ends: Vec<usize>) -> Self {
        Self { items, ends }
    }

    pub fn into_items(self) -> Vec<T> {
        self.items
    }

    /// The number of lists, and the length of the first.
    pub fn extent(&self) -> (usize, usize) {
        (self.len(), self.ends.first().copied().unwrap_or(0))
    }

    pub fn with_capacity(lists: usize, items: usize) -> Self {
        Self { items: Vec::with_capacity(items), ends: Vec::with_capacity(lists) }
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    /// Where list `index` lies among the items.
    #[inline]
    pub fn span(&self, index: usize) -> Range<usize> {
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        start..self.ends[index]
    }

    pub fn list_mut(&mut self, index: usize) -> &mut [T] {
        let span = self.span(index);
        &mut self.items[span]
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[T]> + ExactSizeIterator + Clone {
        (0..self.len()).map(|index| &self[index])
    }

    pub fn lengths(&self) -> impl ExactSizeIterator<Item = u32> + Clone {
        (0..self.len()).map(|index| self.span(index).len() as u32)
    }

    pub fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.ends.push(self.items.len());
    }

    /// Adds a list that `fill` appends to the items.
    pub fn push_with<R>(&mut self, fill: impl FnOnce(&mut Vec<T>) -> R) -> R {
        let result = fill(&mut self.items);
        self.ends.push(self.items.len());
        result
    }

    /// Keeps the first `lists` lists.
    pub fn truncate(&mut self, lists: usize) {
        self.ends.truncate(lists);
        self.items.truncate(self.ends.last().copied().unwrap_or(0));
    }

    pub fn clear(&mut self) {
        self.truncate(0);
    }
}

impl<T: Copy> Ragged<T> {
    pub fn push_slice(&mut self, list: &[T]) {
        self.push_with(|items| items.extend_from_slice(list));
    }

    /// Adds the lists of `later`, with each item changed.
    pub fn append(&mut self, later: &Self, change: impl Fn(T) -> T) {
        let start = self.items.len();
        self.items.extend(later.items.iter().map(|&item| change(item)));
        self.ends.extend(later.ends.iter().map(|end| end + start));
    }

    /// The columns of lists whose lengths weakly decrease.
    pub fn transpose(&self) -> Self {
        let width = self.extent().1;
        let mut items = self.items.clone();
        let mut ends = vec![0; width];
        // `ends` first holds where each column starts, and each moves on as its column is filled.
        let mut height = self.len();
        let mut start = 0;
        for (column, end) in ends.iter_mut().enumerate() {
            while self.span(height - 1).len() <= column {
                height -= 1;
            }
            *end = start;
            start += height;
        }
        for row in self.iter() {
            for (end, &item) in ends.iter_mut().zip(row) {
                items[*end] = item;
                *end += 1;
            }
        }
        Self { items, ends }
    }
}

impl<T> Index<usize> for Ragged<T> {
    type Output = [T];

    #[inline]
    fn index(&self, index: usize) -> &[T] {
        &self.items[self.span(index)]
    }
}

impl<T, List: IntoIterator<Item = T>> FromIterator<List> for Ragged<T> {
    fn from_iter<I: IntoIterator<Item = List>>(lists: I) -> Self {
        let mut ragged = Self::default();
        lists.into_iter().for_each(|list| ragged.push(list));
        ragged
    }
}
