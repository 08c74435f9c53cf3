use crate::control::Control;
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
