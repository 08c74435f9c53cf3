//! The arrays of a chunk, and the places that a member takes in them.
//!
//! The *row* of a member is all its places, laid end to end. A compatible pair has places in two
//! arrays, and its row is the word followed by the labels.

use crate::error::Result;
use crate::limits::check_at_most;
use crate::sets::tree::{Member, Node};
use crate::storage::{Place, Ragged};

/// What all the chunks of one set have in common.
#[derive(Clone)]
pub struct ChunkForm {
    /// 2 for compatible pairs, and otherwise 1.
    pub arrays: usize,
    /// The sizes of each array along its axes after the first.
    pub axes: Vec<usize>,
    /// No number in the arrays is larger than this.
    pub largest: u32,
}

impl ChunkForm {
    /// One array.
    pub fn new(axes: &[usize], largest: u32) -> Self {
        Self { arrays: 1, axes: axes.to_vec(), largest }
    }

    /// The places that a member takes in one array.
    pub fn stride(&self) -> usize {
        self.axes.iter().fold(1, |places, &size| places.saturating_mul(size))
    }

    /// The places in a row.
    pub fn places(&self) -> usize {
        self.stride().saturating_mul(self.arrays)
    }

    /// Fails if a row has too many places for a [`Change`] to name them.
    pub fn check(&self) -> Result<()> {
        check_at_most(self.places(), u32::MAX as usize, "member size")
    }

    /// Calls `put` with the place and the number of each entry of the `member`.
    fn for_each_entry(&self, member: &Member, mut put: impl FnMut(usize, i32)) {
        let width = self.axes.get(1).copied().unwrap_or(0);
        let mut put_list = |start: usize, list: &[u32]| {
            for (place, &number) in (start..).zip(list) {
                put(place, number as i32);
            }
        };
        let mut put_rows = |rows: &Ragged| {
            for (row, entries) in rows.iter().enumerate() {
                put_list(row * width, entries);
            }
        };
        match member {
            Member::Strict(tableau) => put_rows(tableau.rows()),
            Member::Skew(tableau) => put_rows(tableau.rows()),
            Member::Word(word) => put_list(0, word),
            Member::Permutation(w, places) => {
                for place in 0..*places {
                    put(place, w.image(place as u32) as i32 + 1);
                }
            }
            Member::Pair(pair) if self.arrays == 2 => {
                put_list(0, pair.word());
                put_list(self.stride(), pair.labels());
            }
            Member::Pair(pair) => {
                for (&letter, &label) in pair.word().iter().zip(pair.labels()) {
                    put(self.place_of_cross(letter, label), 1);
                }
            }
            Member::SetValued(tableau) => {
                let cells = crate::tableau::shape::cells(tableau.shape());
                for (cell, set) in cells.zip(tableau.sets().iter()) {
                    put_list(self.place_of_set(cell.row, cell.column), set);
                }
            }
            Member::Bumpless(dream) => {
                let size = dream.size();
                for (index, &entry) in dream.entries().iter().enumerate() {
                    put(index / size * width + index % size, entry.into());
                }
                // A matrix is stored without the rows and columns in which it ends as the identity.
                for fixed in size..width {
                    put(fixed * width + fixed, 1);
                }
            }
        }
    }

    /// In a pipe dream, the place of the cross for this letter and label.
    pub fn place_of_cross(&self, letter: u32, label: u32) -> usize {
        (label - 1) as usize * self.axes[1] + (letter - label) as usize
    }

    /// In a set-valued tableau, the first place of a cell. Rows and columns count from 0.
    pub fn place_of_set(&self, row: u32, column: u32) -> usize {
        (row as usize * self.axes[1] + column as usize) * self.axes[2]
    }
}

/// What a step adds to one place of a row.
#[derive(Clone, Copy)]
pub struct Change {
    pub place: u32,
    pub amount: i32,
}

/// What a tree writes with, as it follows a path. The row starts as zeros.
pub struct Pen<'a> {
    pub form: &'a ChunkForm,
    /// Whatever the tree needs beside its node to know what later steps add, such as the number of
    /// letters so far. It starts empty. The less it holds, the more members are simply copied.
    pub notes: Node,
    pub(super) changes: &'a mut Vec<Change>,
}

impl Pen<'_> {
    #[inline]
    pub fn add(&mut self, place: usize, amount: i32) {
        self.changes.push(Change { place: place as u32, amount });
    }

    /// Writes `numbers` into the places `start`, `start` + `gap`, and so on.
    pub fn write(&mut self, start: usize, gap: usize, numbers: &[u32]) {
        for (index, &number) in numbers.iter().enumerate() {
            self.add(start + index * gap, number as i32);
        }
    }

    /// 0, 1, 2, … in successive calls along a path. The tree may then keep no other notes.
    pub fn next_number(&mut self) -> usize {
        self.notes.resize(1, 0);
        self.notes[0] += 1;
        self.notes[0] as usize - 1
    }
}

/// The part of each array of a chunk that some consecutive members take.
pub struct ChunkRows<'a, T> {
    pub count: usize,
    pub stride: usize,
    pub arrays: Vec<&'a mut [T]>,
}

impl<'a, T: Place> ChunkRows<'a, T> {
    /// `out` has the arrays of `count` members, one array after the other. Members must have places.
    pub fn new(form: &ChunkForm, count: usize, out: &'a mut [T]) -> Self {
        let stride = form.stride();
        Self { count, stride, arrays: out.chunks_mut(count * stride).collect() }
    }

    /// Cuts the rows into parts of `size` members, of which the last may have fewer.
    pub fn parts(mut self, size: usize) -> Vec<Self> {
        let mut parts = Vec::new();
        for first in (0..self.count).step_by(size) {
            let count = size.min(self.count - first);
            let places = ..count * self.stride;
            let arrays = self.arrays.iter_mut().filter_map(|array| array.split_off_mut(places));
            parts.push(Self { count, stride: self.stride, arrays: arrays.collect() });
        }
        parts
    }

    /// Sets the row of member `index`.
    #[inline]
    pub fn set(&mut self, index: usize, row: &[T]) {
        let stride = self.stride;
        for (number, array) in self.arrays.iter_mut().enumerate() {
            array[index * stride..][..stride].copy_from_slice(&row[number * stride..][..stride]);
        }
    }

    /// Writes `members`, of which there must be one for each row.
    pub fn set_members(&mut self, form: &ChunkForm, members: &[Member]) {
        let mut row = vec![T::of(0); form.places()];
        for (index, member) in members.iter().enumerate() {
            row.fill(T::of(0));
            form.for_each_entry(member, |place, number| row[place] = T::of_signed(number));
            self.set(index, &row);
        }
    }
}
