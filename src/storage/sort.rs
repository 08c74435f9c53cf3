use crate::control::{Control, Pace};
use crate::error::Result;
use std::cmp::Ordering;

/// An unstable sort that can be interrupted, as it splits long lists before sorting the pieces.
pub fn sort_by<T>(
    items: &mut [T],
    compare: impl Fn(&T, &T) -> Ordering + Copy,
    control: &Control,
) -> Result<()> {
    if items.len() <= 1 << 16 {
        items.sort_unstable_by(compare);
        return Ok(());
    }
    control.check()?;
    let (before, _, after) = items.select_nth_unstable_by(items.len() / 2, compare);
    sort_by(before, compare, control)?;
    sort_by(after, compare, control)
}

/// As [`sort_by`], where a comparison reads keys of up to `width` numbers.
pub fn sort_by_keys<T>(
    items: &mut Vec<T>,
    width: usize,
    compare: impl Fn(&T, &T) -> Ordering + Copy,
    control: &Control,
) -> Result<()> {
    if width <= 256 {
        return sort_by(items, compare, control);
    }
    *items = merge_sorted(std::mem::take(items), width, compare, &mut control.pace())?;
    Ok(())
}

/// The library's sorts cannot be stopped between two comparisons, and this one can.
fn merge_sorted<T>(
    mut items: Vec<T>,
    width: usize,
    compare: impl Fn(&T, &T) -> Ordering + Copy,
    pace: &mut Pace,
) -> Result<Vec<T>> {
    let count = items.len();
    if count <= 1 {
        return Ok(items);
    }
    let second_half = items.split_off(count / 2);
    let first = merge_sorted(items, width, compare, pace)?;
    let mut second = merge_sorted(second_half, width, compare, pace)?.into_iter().peekable();
    let mut merged = Vec::with_capacity(count);
    for item in first {
        while let Some(less) = second.next_if(|other| compare(other, &item).is_lt()) {
            merged.push(less);
            pace.step(width / 4)?;
        }
        merged.push(item);
        pace.step(width / 4)?;
    }
    merged.extend(second);
    Ok(merged)
}
