//! Sorts that Ctrl-C can stop.

use crate::control::{Control, Pace};
use crate::error::Result;
use std::cmp::Ordering;
use std::ops::Index;

/// A list of up to this many items is sorted whole, on one thread.
const MOST_ITEMS_IN_ONE_PIECE: usize = 12_000;
/// A piece of this many items is sorted in the cache.
const ITEMS_PER_PIECE: usize = 3000;
const MOST_PIECES: usize = 1024;
const SAMPLES_PER_PIECE: usize = 8;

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

/// Sorts `count` items on several threads, and hands them to `finish` in consecutive pieces.
///
/// `item(scratch, index, pace)` makes an item, and all are made before `finish` is first called. Items
/// that have equal keys are in one piece.
///
/// This is a sample sort, in which no pass over all the items is left to one thread. A sorted sample
/// gives the keys at which the pieces meet. Each thread then makes some of the items and deals them
/// out to the pieces, and last, each piece is gathered, sorted and finished by some thread.
pub fn sort_in_pieces<Scratch: Default, T: Send, Key: Ord + Sync, Output: Send>(
    count: usize,
    item: impl Fn(&mut Scratch, usize, &mut Pace) -> Result<T> + Sync,
    key: impl Fn(&T) -> Key + Sync,
    finish: impl Fn(&mut [T]) -> Result<Output> + Sync,
    control: &Control,
) -> Result<Vec<Output>> {
    let sort_and_finish = |mut piece: Vec<T>| {
        sort_by(&mut piece, |a, b| key(a).cmp(&key(b)), control)?;
        finish(&mut piece)
    };
    let make_every = |stride: usize| -> Result<Vec<T>> {
        let mut scratch = Scratch::default();
        let mut pace = control.pace();
        let mut items = Vec::with_capacity(count.div_ceil(stride));
        for index in (0..count).step_by(stride) {
            items.push(item(&mut scratch, index, &mut pace)?);
        }
        Ok(items)
    };
    if count <= MOST_ITEMS_IN_ONE_PIECE {
        return Ok(vec![sort_and_finish(make_every(1)?)?]);
    }

    control.admit(count.saturating_mul(size_of::<T>()))?;
    let items_per_piece = ITEMS_PER_PIECE.max(count / MOST_PIECES);
    let mut sample =
        Vec::from_iter(make_every(items_per_piece / SAMPLES_PER_PIECE)?.iter().map(&key));
    sample.sort_unstable();
    let boundaries = Vec::from_iter(sample.into_iter().step_by(SAMPLES_PER_PIECE).skip(1));

    let items_per_share = count.div_ceil(4 * control.threads());
    let deal_out = |scratch: &mut Scratch, first: usize| -> Result<Vec<Vec<T>>> {
        let mut hands = Vec::from_iter((0..=boundaries.len()).map(|_| Vec::new()));
        let mut pace = control.pace();
        for index in first..count.min(first + items_per_share) {
            let item = item(scratch, index, &mut pace)?;
            let own_key = key(&item);
            hands[boundaries.partition_point(|boundary| *boundary <= own_key)].push(item);
        }
        Ok(hands)
    };
    let firsts = (0..count).step_by(items_per_share);
    let shares = control.map_quietly(firsts, true, Scratch::default, deal_out)?;

    let mut pieces = Vec::from_iter((0..=boundaries.len()).map(|_| Vec::new()));
    for hands in shares {
        for (piece, hand) in pieces.iter_mut().zip(hands) {
            piece.push(hand);
        }
    }
    let gather = |(): &mut (), hands: Vec<Vec<T>>| {
        let mut piece = Vec::new();
        control.reserve(&mut piece, hands.iter().map(Vec::len).sum())?;
        hands.into_iter().for_each(|hand| piece.extend(hand));
        sort_and_finish(piece)
    };
    control.map_quietly(pieces.into_iter(), true, || (), gather)
}

/// As [`sort_in_pieces`], for copies of the first `count` items of a list.
pub fn sort_copies_in_pieces<T: Clone + Send, Key: Ord + Sync, Output: Send>(
    items: &(impl Index<usize, Output = T> + Sync + ?Sized),
    count: usize,
    key: impl Fn(&T) -> Key + Sync,
    finish: impl Fn(&mut [T]) -> Result<Output> + Sync,
    control: &Control,
) -> Result<Vec<Output>> {
    let copy = |(): &mut (), index, pace: &mut Pace| {
        pace.step(8)?;
        Ok(items[index].clone())
    };
    sort_in_pieces(count, copy, key, finish, control)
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
