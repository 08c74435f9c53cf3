//! A few thousand consecutive terms, stored flat.

use crate::storage::{Integer, Packed};
use rustc_hash::FxHashMap;

pub const TERMS_PER_PAGE: usize = 4096;

/// Consecutive terms, their keys padded with zeros to one width.
pub struct Page {
    pub width: usize,
    pub keys: Packed,
    pub coefficients: PageCoefficients,
}

#[derive(Default)]
pub struct PageCoefficients {
    /// One for each term. Zero, which no term has, marks a coefficient that is kept in `big`.
    pub small: Vec<i64>,
    pub big: FxHashMap<usize, Integer>,
}

impl PageCoefficients {
    #[inline]
    pub fn of_small(small: Vec<i64>) -> Self {
        Self { small, big: FxHashMap::default() }
    }

    #[inline]
    pub fn push(&mut self, coefficient: &Integer) {
        match coefficient {
            Integer::Small(small) => self.small.push(*small),
            Integer::Big(_) => {
                self.big.insert(self.small.len(), coefficient.clone());
                self.small.push(0);
            }
        }
    }

    pub fn set(&mut self, index: usize, coefficient: Integer) {
        if let Integer::Small(small) = coefficient {
            self.big.remove(&index);
            self.small[index] = small;
        } else {
            self.big.insert(index, coefficient);
            self.small[index] = 0;
        }
    }

    #[inline]
    pub fn get(&self, index: usize) -> Integer {
        match self.small[index] {
            0 => self.big[&index].clone(),
            small => Integer::Small(small),
        }
    }
}

impl Page {
    #[inline]
    pub fn len(&self) -> usize {
        self.coefficients.small.len()
    }

    /// The coefficient of term `index`, whose key is written to `key`.
    #[inline]
    pub fn term(&self, index: usize, key: &mut Vec<u32>) -> Integer {
        key.clear();
        self.keys.read(index * self.width..(index + 1) * self.width, key);
        while key.last() == Some(&0) {
            key.pop();
        }
        self.coefficients.get(index)
    }

    /// Writes all the keys, with their padding, to `keys`.
    pub fn read_keys(&self, keys: &mut Vec<u32>) {
        keys.clear();
        self.keys.read(0..self.width * self.len(), keys);
    }
}
