//! Covers and intervals in Bruhat order.
//!
//! w *covers* the permutations that come from swapping two of its values that are out of order, where no
//! value between the two stands between them.

use super::Permutation;
use crate::control::{Control, Pace};
use crate::error::{Result, reject};
use crate::storage::sort_by_keys;
use rustc_hash::FxHashSet;

impl Permutation {
    fn for_each_lower_cover(
        &self,
        pace: &mut Pace,
        mut visit: impl FnMut(Self, &mut Pace) -> Result<()>,
    ) -> Result<()> {
        let line = self.images();
        for (place, mut smaller_to_come) in self.code().into_iter().enumerate() {
            // The largest value so far, after this place, that is smaller than its own.
            let mut passed = None;
            let mut later = place;
            while smaller_to_come > 0 && passed != Some(line[place] - 1) {
                later += 1;
                pace.step(1)?;
                if line[later] > line[place] {
                    continue;
                }
                smaller_to_come -= 1;
                if Some(line[later]) > passed {
                    passed = Some(line[later]);
                    pace.make_room(size_of_val(line))?;
                    let mut cover = line.to_vec();
                    cover.swap(place, later);
                    visit(Self::from_images(cover), pace)?;
                }
            }
        }
        Ok(())
    }

    /// The permutations that it covers, sorted.
    pub fn lower_covers(&self, control: &Control) -> Result<Vec<Self>> {
        let mut covers = Vec::new();
        self.for_each_lower_cover(&mut control.pace(), |cover, _| {
            covers.push(cover);
            Ok(())
        })?;
        // They come by their first changed place, and then by the value that it gets.
        Ok(covers)
    }

    /// The permutations of Sₙ that cover it, sorted.
    pub fn upper_covers(&self, n: usize, control: &Control) -> Result<Vec<Self>> {
        self.check_is_in(n)?;
        let mut covers = Vec::new();
        self.complement_in(n).for_each_lower_cover(&mut control.pace(), |cover, _| {
            covers.push(cover.complement_in(n));
            Ok(())
        })?;
        covers.reverse();
        Ok(covers)
    }

    /// Fails unless it moves no number above n.
    pub fn check_is_in(&self, n: usize) -> Result<()> {
        if n < self.degree() {
            reject!("n is {n}, but the permutation moves {}", self.degree());
        }
        crate::limits::check_degree(n)
    }
}

/// The permutations from `bottom` to `top`, sorted.
///
/// Bruhat order compares the numbers of points in the corners of the two matrices. Say that the ends
/// have the same value at some place, and the same number of smaller values after it. Then they agree on
/// the corners around that point, so every member has the point too. Such places are taken out, which
/// leaves at most twice as many places as the lengths of the ends differ by.
pub fn bruhat_interval(
    bottom: &Permutation,
    top: &Permutation,
    control: &Control,
) -> Result<Vec<Permutation>> {
    let mut pace = control.pace();
    if !bottom.bruhat_le(top, &mut pace)? {
        return Ok(Vec::new());
    }
    let codes = [bottom.code(), top.code()];
    let is_open = |&place: &u32| {
        let [lower, upper] = codes.each_ref().map(|code| code.get(place as usize).unwrap_or(&0));
        bottom.image(place) != top.image(place) || lower != upper
    };
    let places = Vec::from_iter((0..top.degree() as u32).filter(is_open));
    if places.len() == top.degree() {
        return by_lower_covers(bottom, top, control);
    }

    let mut values = Vec::from_iter(places.iter().map(|&place| top.image(place)));
    sort_by_keys(&mut values, 1, u32::cmp, control)?;
    let on_open_places = |w: &Permutation| {
        let rank_at = |&place: &u32| values.partition_point(|&value| value < w.image(place)) as u32;
        Permutation::from_images(places.iter().map(rank_at).collect())
    };
    let mut members = by_lower_covers(&on_open_places(bottom), &on_open_places(top), control)?;
    for member in &mut members {
        pace.make_room(size_of_val(top.images()))?;
        let mut line = top.images().to_vec();
        for (index, &place) in (0..).zip(&places) {
            line[place as usize] = values[member.image(index) as usize];
        }
        *member = Permutation::from_images(line);
    }
    Ok(members)
}

/// As [`bruhat_interval`], where `bottom` is known to be at most `top`.
///
/// Bruhat order is graded, so each length of the interval is found among the lower covers of the length
/// above it. A member costs its covers, and a comparison for each of those that is new.
fn by_lower_covers(
    bottom: &Permutation,
    top: &Permutation,
    control: &Control,
) -> Result<Vec<Permutation>> {
    let mut pace = control.pace();
    let mut members = vec![top.clone()];
    let mut level_start = 0;
    for _ in bottom.length()..top.length() {
        let mut covers = FxHashSet::default();
        for member in &members[level_start..] {
            member.for_each_lower_cover(&mut pace, |cover, pace| {
                // A hash set doubles in one step, so it asks for the room first.
                if covers.len() == covers.capacity() {
                    pace.make_room(3 * covers.len() * size_of::<Permutation>())?;
                }
                covers.insert(cover);
                pace.step(16)
            })?;
        }
        level_start = members.len();
        control.reserve(&mut members, covers.len())?;
        for cover in covers {
            if bottom.bruhat_le(&cover, &mut pace)? {
                members.push(cover);
            }
            pace.step(8)?;
        }
    }
    sort_by_keys(&mut members, top.degree(), Permutation::cmp, control)?;
    Ok(members)
}
