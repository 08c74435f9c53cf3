//! The numbers of inversions of many permutations.

use super::input::{Words, in_item};
use super::sharing::Sharing;
use crate::control::Control;
use crate::error::Result;
use crate::hecke::{Permutation, count_inversions};
use crate::kernel::Kernel;
use std::ops::Range;

/// The number of inversions of a row of at most 64 bytes, or `None` if it is not a permutation.
#[inline(always)]
fn length_of_bytes(row: &[u8]) -> Option<i64> {
    let mut seen = 0u64;
    let mut all_images = 0;
    let mut length = 0;
    for &value in row {
        let image = value.wrapping_sub(1);
        all_images |= image;
        length += (seen >> (image % 64)).count_ones();
        seen |= 1 << (image % 64);
    }
    let is_permutation = all_images < 64 && seen.trailing_ones() as usize == row.len();
    if is_permutation { Some(length.into()) } else { None }
}

/// Writes the length of the permutation in each row, which is in one-line notation.
pub fn write_lengths(
    rows: &dyn Words,
    out: &mut [i64],
    kernel: Kernel,
    control: &Control,
) -> Result<()> {
    let width = rows.width();
    let sharing = Sharing::of(rows, kernel, control);
    let write_from_bytes = |bytes: &mut Vec<u8>, range: Range<usize>, out: &mut [i64]| {
        bytes.clear();
        if !rows.read_bytes(range, width, bytes) {
            return None;
        }
        kernel.run(
            #[inline(always)]
            || {
                for (length, row) in out.iter_mut().zip(bytes.chunks(width)) {
                    *length = length_of_bytes(row)?;
                }
                Some(())
            },
        )
    };
    let write = |bytes: &mut Vec<u8>, (range, out): (Range<usize>, &mut [i64])| {
        if (1..=64).contains(&width)
            && fast_path!("length-bytes")
            && write_from_bytes(bytes, range.clone(), out).is_some()
        {
            return Ok(());
        }
        let mut images = Vec::new();
        let mut pace = control.pace();
        for (index, length) in range.zip(out) {
            read_permutation(rows, index, &mut images)?;
            *length = count_inversions(&images) as i64;
            pace.step(8 * width + 4)?;
        }
        Ok(())
    };
    control.map(sharing.parts(out, 1), sharing.is_worth_threads, Vec::new, write).map(drop)
}

/// Sets `images` to those of the permutation in row `index`.
pub fn read_permutation(rows: &dyn Words, index: usize, images: &mut Vec<u32>) -> Result<()> {
    images.clear();
    rows.read_unpadded(index, "entry", images)
        .and_then(|()| Permutation::to_images(images, 0))
        .map_err(in_item("permutations", index))
}
