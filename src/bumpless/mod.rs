//! Bumpless pipe dreams (Lam, Lee and Shimozono), as alternating sign matrices (Weigandt).
//!
//! An entry 1 is the elbow ╭, and −1 is ╯. A cell with 0 has a horizontal pipe if the entries on its left
//! add up to 1, and a vertical one if those above it do. Pipes enter at the bottom, where they are named
//! by their columns, and leave at the right, where they read as w from the top.
//!
//! ```text
//!  0  1  0      · ╭─── 1
//!  1 −1  1      ╭─╯ ╭─ 3
//!  0  1  0      │ ╭─┼─ 2
//! ```
//!
//! Any ╯ may be *marked*, and then counts in the weight as a blank does.
//!
//! Rows and columns count from 0 in the code, and from 1 in errors and results.

mod bijection;

pub use bijection::make_bumpless;

use crate::control::ensure_free;
use crate::error::{Result, reject};
use crate::hecke::Permutation;
use crate::limits::check_at_most;
use crate::tableau::Cell;

/// Up to here, one pass over a matrix is too short to need interrupting.
const MOST_PIPES: usize = 1000;

/// The entry that stands for a −1 with a mark, here and in chunks.
pub const MARKED: i8 = -2;

/// Fails unless a bumpless pipe dream may have so many pipes, and there is room to make one.
#[inline]
pub fn check_pipes(pipes: usize) -> Result<()> {
    check_at_most(pipes, MOST_PIPES, "pipe count")?;
    ensure_free(2 * pipes * pipes)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tile {
    Blank,
    /// ╭
    TurnRight,
    /// ╯
    TurnUp,
    /// ╯ with a mark.
    Marked,
    Horizontal,
    Vertical,
    Cross,
    /// A cross of two pipes that have crossed before. They turn away from each other.
    Absorbed,
}

impl Tile {
    /// Whether the tile counts in the weight.
    fn is_heavy(self) -> bool {
        matches!(self, Self::Blank | Self::Marked)
    }
}

/// Stored without the trailing rows and columns that are those of the identity.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BumplessDream {
    size: usize,
    /// Row by row, with [`MARKED`] for a marked cell.
    entries: Vec<i8>,
}

/// Fails unless the entries of a row or column that are not 0 go 1, −1, …, 1.
fn check_alternates(
    line: impl Iterator<Item = i8>,
    [kind, across]: [&str; 2],
    number: usize,
) -> Result<()> {
    let mut sum = 0;
    for (place, entry) in (1..).zip(line) {
        sum += entry.signum();
        if !(0..=1).contains(&sum) {
            reject!(
                "not an alternating sign matrix: in {kind} {number}, the entries up to {across} {place} add up to {sum}, and not to 0 or 1"
            );
        }
    }
    if sum != 1 {
        reject!("not an alternating sign matrix: {kind} {number} adds up to 0, and not to 1");
    }
    Ok(())
}

impl BumplessDream {
    /// From a square matrix of 0, 1, −1 and [`MARKED`], row by row.
    pub fn new(size: usize, entries: Vec<i8>) -> Result<Self> {
        for row in 0..size {
            let line = entries[row * size..][..size].iter().copied();
            check_alternates(line, ["row", "column"], row + 1)?;
        }
        for column in 0..size {
            let line = entries[column..].iter().copied().step_by(size);
            check_alternates(line, ["column", "row"], column + 1)?;
        }
        // A 1 in the last corner is alone in its row and in its column.
        let is_fixed = |place: usize| entries[place * size + place] == 1;
        let kept = (0..size).rfind(|&place| !is_fixed(place)).map_or(0, |last| last + 1);
        let rows = (0..kept).flat_map(|row| &entries[row * size..][..kept]);
        Ok(Self { size: kept, entries: rows.copied().collect() })
    }

    /// The permutation matrix, whose blanks are the Rothe diagram.
    pub fn rothe(w: &Permutation) -> Result<Self> {
        Self::of_images(w.images().iter().copied())
    }

    fn of_images(images: impl ExactSizeIterator<Item = u32>) -> Result<Self> {
        let size = images.len();
        check_pipes(size)?;
        let mut entries = vec![0; size * size];
        for (row, value) in images.enumerate() {
            entries[row * size + value as usize] = 1;
        }
        Ok(Self { size, entries })
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn entries(&self) -> &[i8] {
        &self.entries
    }

    /// The entries without their marks, row by row.
    pub fn signs(&self) -> impl Iterator<Item = i8> {
        self.entries.iter().map(|entry| entry.signum())
    }

    /// The same with further marks.
    pub fn with_marks(mut self, cells: &[Cell]) -> Result<Self> {
        for &cell in cells {
            let [row, column] = [cell.row as usize, cell.column as usize];
            let place = row * self.size + column;
            let is_stored = row < self.size && column < self.size;
            let entry = if is_stored { self.entries[place] } else { i8::from(row == column) };
            match entry {
                -1 => self.entries[place] = MARKED,
                MARKED => reject!("the cell {cell} is marked twice"),
                _ => reject!("only an entry -1 can be marked, but the cell {cell} has {entry}"),
            }
        }
        Ok(self)
    }

    /// Adds `times` the matrix of a rectangle. It is up to the caller that the sum alternates.
    #[inline]
    pub fn add(&mut self, rectangle: Rectangle, times: i8) {
        for (place, entry) in rectangle.corners() {
            self.entries[place] += times * entry;
        }
    }

    /// Follows the pipes, through the rows from the bottom and each row from the left. It visits each
    /// tile with its row and column, and returns the permutation.
    fn follow(&self, mut visit: impl FnMut(usize, usize, Tile)) -> Permutation {
        // The pipe that is going up each column.
        let mut rising = Vec::from_iter((0..self.size as u32).map(Some));
        let mut images = vec![0; self.size];
        for row in (0..self.size).rev() {
            let mut across = None;
            for (column, up) in rising.iter_mut().enumerate() {
                let tile = match (self.entries[row * self.size + column], across, *up) {
                    (1, ..) => Tile::TurnRight,
                    (-1, ..) => Tile::TurnUp,
                    (MARKED, ..) => Tile::Marked,
                    (_, None, None) => Tile::Blank,
                    (_, Some(_), None) => Tile::Horizontal,
                    (_, None, Some(_)) => Tile::Vertical,
                    // Until two pipes have crossed, the one from the left has the lesser name.
                    (_, Some(left), Some(below)) if left < below => Tile::Cross,
                    _ => Tile::Absorbed,
                };
                if matches!(tile, Tile::TurnRight | Tile::TurnUp | Tile::Marked | Tile::Absorbed) {
                    std::mem::swap(&mut across, up);
                }
                visit(row, column, tile);
            }
            images[row] = across.expect("a row adds up to 1, so a pipe leaves it");
        }
        Permutation::from_images(images)
    }

    pub fn permutation(&self) -> Permutation {
        self.follow(|_, _, _| ())
    }

    /// Row by row from the top.
    pub fn tiles(&self) -> Vec<Tile> {
        let mut tiles = vec![Tile::Blank; self.entries.len()];
        self.follow(|row, column, tile| tiles[row * self.size + column] = tile);
        tiles
    }

    /// The cells with this tile, sorted.
    pub fn cells_with(&self, wanted: Tile) -> Vec<[u32; 2]> {
        let mut cells = Vec::new();
        self.follow(|row, column, tile| {
            if tile == wanted {
                cells.push([row as u32 + 1, column as u32 + 1]);
            }
        });
        cells.sort_unstable();
        cells
    }

    /// Whether the weight adds up to the length of the permutation, and no more.
    pub fn is_reduced(&self) -> bool {
        !self.entries.contains(&MARKED) && self.cells_with(Tile::Absorbed).is_empty()
    }

    /// The number of blanks and marks in each row.
    pub fn weight(&self) -> Vec<u32> {
        let mut weight = vec![0; self.size];
        self.follow(|row, _, tile| weight[row] += u32::from(tile.is_heavy()));
        weight
    }
}

/// The matrix with 1 at the top left and bottom right corners of a rectangle, and −1 at the other two.
#[derive(Clone, Copy, Default)]
pub struct Rectangle {
    /// The places of the corners among the entries, for each diagonal.
    falling: [u32; 2],
    rising: [u32; 2],
}

impl Rectangle {
    /// In a matrix of this size.
    #[inline]
    pub fn new([top, bottom]: [usize; 2], [left, right]: [usize; 2], size: usize) -> Self {
        let place = |row: usize, column: usize| (row * size + column) as u32;
        Self {
            falling: [place(top, left), place(bottom, right)],
            rising: [place(top, right), place(bottom, left)],
        }
    }

    /// The place and the entry of each corner.
    #[inline]
    pub fn corners(self) -> [(usize, i8); 4] {
        let [top_left, bottom_right] = self.falling.map(|place| place as usize);
        let [top_right, bottom_left] = self.rising.map(|place| place as usize);
        [(top_left, 1), (bottom_right, 1), (top_right, -1), (bottom_left, -1)]
    }
}
