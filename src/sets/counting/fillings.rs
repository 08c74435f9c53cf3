//! The number of increasing fillings of a skew shape, as a determinant.
//!
//! Cut the shape into *lines*, which are all rows or all columns, and take from each entry its place
//! along its line. The entries of a line then weakly increase, between two flags, and those across the
//! lines still strictly increase. Such fillings are families of lattice paths that do not meet, so a
//! determinant counts them (Lindström; Gessel and Viennot; Wachs). With h lines it costs O(h³) operations
//! on large integers.

use super::flagged::determinant;
use crate::control::Pace;
use crate::error::Result;
use crate::storage::Integer;

/// The cells of a line that are to be filled. There is at least one.
pub struct OpenLine {
    /// The number of the line, from 0.
    pub number: u32,
    /// Its cells are at the places from `start` up to, but not including, `end`.
    pub start: u32,
    pub end: u32,
    /// The least entry that its first cell may have.
    pub least: u32,
}

fn touch(line: &OpenLine, next: &OpenLine) -> bool {
    line.number + 1 == next.number && line.start < next.end
}

/// The weakly increasing lists of `length` numbers from `least` to `most`.
fn weakly_increasing(length: i64, least: i64, most: i64, pace: &mut Pace) -> Result<Integer> {
    if length < 0 || least > most {
        return Ok(Integer::ZERO);
    }
    // This is the binomial coefficient C(longer + shorter, shorter).
    let shorter = length.min(most - least);
    let longer = length.max(most - least);
    let mut count = Integer::ONE;
    for factor in 1..=shorter {
        count = count.times_fraction(longer + factor, factor);
        pace.step(count.work() + 8)?;
    }
    Ok(count)
}

/// The fillings of some lines with entries up to `max_entry`.
///
/// The lines must ascend. Where two of them touch, `least` − `start` must not fall from the first to the
/// second.
pub fn increasing_fillings(lines: &[OpenLine], max_entry: u32, pace: &mut Pace) -> Result<Integer> {
    let lower_flag = |line: &OpenLine| i64::from(line.least) - i64::from(line.start);
    let upper_flag = |line: &OpenLine| i64::from(max_entry) - i64::from(line.end - 1);
    if lines.iter().any(|line| lower_flag(line) > upper_flag(line)) {
        return Ok(Integer::ZERO);
    }
    let mut count = Integer::ONE;
    for piece in lines.chunk_by(touch) {
        pace.make_room(piece.len().saturating_pow(2).saturating_mul(size_of::<Integer>()))?;
        // Each entry counts the paths from the start of one line to the end of another.
        let mut matrix = Vec::with_capacity(piece.len() * piece.len());
        for to in piece {
            for from in piece {
                let length = (i64::from(to.end) - i64::from(to.number))
                    - (i64::from(from.start) - i64::from(from.number));
                matrix.push(weakly_increasing(length, lower_flag(from), upper_flag(to), pace)?);
            }
            pace.step(piece.len())?;
        }
        count = count.times(&determinant(&mut matrix, piece.len(), pace)?, pace)?;
    }
    Ok(count)
}

/// As [`increasing_fillings`], for lines that are columns. A piece that has far fewer rows than columns is
/// counted by its rows.
pub fn fillings_of_columns(
    columns: &[OpenLine],
    max_entry: u32,
    pace: &mut Pace,
) -> Result<Integer> {
    let mut count = Integer::ONE;
    for piece in columns.chunk_by(touch) {
        let height = piece[0].end - piece[piece.len() - 1].start;
        let is_wide = piece.len() > height as usize && fast_path!("wide-fillings");
        let own = if is_wide && has_even_top(piece) {
            increasing_fillings(&rows_of(piece), max_entry, pace)?
        } else if is_wide && are_rows_quicker(height, piece, max_entry) {
            fillings_by_rows(&rows_of(piece), piece, max_entry, pace)?
        } else {
            increasing_fillings(piece, max_entry, pace)?
        };
        count = count.times(&own, pace)?;
    }
    Ok(count)
}

/// Whether the columns start in one row, and their least entries all follow from that of the first.
fn has_even_top(columns: &[OpenLine]) -> bool {
    columns
        .windows(2)
        .all(|pair| (pair[1].start, pair[1].least) == (pair[0].start, pair[0].least + 1))
}

/// The rows of some columns that touch. Their least entries are right only if the top is even.
fn rows_of(columns: &[OpenLine]) -> Vec<OpenLine> {
    let first = &columns[0];
    let top = columns[columns.len() - 1].start;
    let row = |number: u32| OpenLine {
        number,
        start: first.number + columns.partition_point(|column| column.start > number) as u32,
        end: first.number + columns.partition_point(|column| column.end > number) as u32,
        least: first.least + (number - top),
    };
    (top..first.end).map(row).collect()
}

/// Whether [`fillings_by_rows`] makes fewer operations on large integers than [`increasing_fillings`]
/// does on the columns, which span so many `rows`.
fn are_rows_quicker(rows: u32, columns: &[OpenLine], max_entry: u32) -> bool {
    let height = f64::from(rows);
    let width = f64::from(columns[columns.len() - 1].number + 1);
    let by_rows = height * (width + height) * (f64::from(max_entry) + width) + height.powi(3);
    by_rows < (columns.len() as f64).powi(3)
}

/// The fillings of some cells that are given twice: as `rows`, and as `columns`. Only the columns have
/// least entries.
///
/// The determinant here has a line for each row. The path of a row has one step for each of its cells,
/// which lies on the cell's diagonal, at the height of the entry less the column. The least entry of a
/// column is a floor for the steps on the diagonal of its first cell. No formula counts the paths above
/// an uneven floor, so they are counted one diagonal at a time.
fn fillings_by_rows(
    rows: &[OpenLine],
    columns: &[OpenLine],
    max_entry: u32,
    pace: &mut Pace,
) -> Result<Integer> {
    // The diagonals and the heights are shifted by constants, so that none is negative.
    let width = rows[0].end;
    let last_row = rows[rows.len() - 1].number;
    let diagonal = |row: u32, column: u32| (column + (last_row - row)) as usize;
    let height = |entry: u32, column: u32| entry as usize + (width - column) as usize;

    let mut floors = vec![0; diagonal(rows[0].number, width)];
    for column in columns {
        for row in column.start..column.end {
            let least = if row == column.start { column.least } else { 1 };
            let floor = &mut floors[diagonal(row, column.number)];
            *floor = height(least, column.number).max(*floor);
        }
        pace.step((column.end - column.start) as usize)?;
    }

    let heights = height(max_entry, 0) + 1;
    pace.make_room((heights + rows.len().pow(2)) * size_of::<Integer>())?;
    let mut matrix = vec![Integer::ZERO; rows.len().pow(2)];
    for (from, counts) in rows.iter().zip(matrix.chunks_mut(rows.len())) {
        // For each height, the paths whose last step is at most so high.
        let mut paths = vec![Integer::ONE; heights];
        let mut reached = diagonal(from.number, from.start);
        for (to, count) in rows.iter().zip(counts).rev() {
            let end = diagonal(to.number, to.end);
            if end < reached {
                continue;
            }
            for &floor in &floors[reached..end] {
                take_step(&mut paths, floor, pace)?;
            }
            reached = end;
            *count = paths[height(max_entry, to.end - 1)].clone();
        }
    }
    determinant(&mut matrix, rows.len(), pace)
}

/// Adds one step to all the paths. The step is no lower than the step before it, or than `floor`.
fn take_step(paths: &mut [Integer], floor: usize, pace: &mut Pace) -> Result<()> {
    let mut sum = Integer::ZERO;
    for (height, count) in paths.iter_mut().enumerate() {
        if height >= floor {
            sum.increase(count, pace)?;
        }
        *count = sum.clone();
        pace.step(sum.work() + 4)?;
    }
    Ok(())
}
