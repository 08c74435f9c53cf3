//! Shapes and tableaux, in English notation. Cells count from 0 here and from 1 in messages.

mod bounds;
pub mod keys;
mod lattice;
pub mod moves;
mod set_valued;
pub mod shape;
mod skew;
pub mod slides;
mod strict;

pub use bounds::Bounds;
pub use lattice::Lattice;
pub use set_valued::{SetRows, SetValuedTableau};
pub use skew::SkewTableau;
pub use strict::{StrictTableau, unpadded};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Cell {
    pub row: u32,
    pub column: u32,
}

impl Cell {
    pub fn new(row: usize, column: usize) -> Self {
        Self { row: row as u32, column: column as u32 }
    }

    pub fn transposed_if(self, transposed: bool) -> Self {
        if transposed { Self { row: self.column, column: self.row } } else { self }
    }
}

impl std::fmt::Display for Cell {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "({}, {})", self.row + 1, self.column + 1)
    }
}
