//! Lascoux's transition, which writes a Grothendieck polynomial by those of nearby permutations.
//!
//! Let r be the last descent of w, s the last place after r with a smaller value, and v = w (r s). A
//! *chain* multiplies v on the right by (q₁ r), …, (q_k r) with q₁ < … < q_k < r, each step adding 1 to
//! the length. If A is the sum of β^(k−1) 𝔊 over the ends of the non-empty chains, then
//! 𝔊_w = A + x_r (𝔊_v + βA). Listing the chains costs O(n) for each.

use crate::control::Pace;
use crate::error::Result;
use crate::storage::Ragged;

/// Turns w into v, and returns the places r and s, from 0. `None` for the identity.
#[inline]
pub fn shorten<T: Copy + Ord>(line: &mut [T]) -> Option<[usize; 2]> {
    let r = line.windows(2).rposition(|pair| pair[0] > pair[1])?;
    let s = line.iter().rposition(|&value| value < line[r])?;
    line.swap(r, s);
    Some([r, s])
}

/// Fills `list` with v, and then with the ends of the non-empty chains. If `reduced`, only the chains
/// of one step are taken.
///
/// `line` is the one-line notation of w, which must have a descent. It is overwritten. Returns r,
/// counted from 0.
pub fn transition_list<T: Copy + Ord>(
    line: &mut [T],
    reduced: bool,
    list: &mut Ragged<T>,
    pace: &mut Pace,
) -> Result<usize> {
    let [r, _] = shorten(line).unwrap_or_default();
    list_chain_ends(line, r, reduced, list, pace)?;
    Ok(r)
}

/// As [`transition_list`], given v and r. It is enough that `line` reaches place r. It is overwritten.
#[inline]
pub fn list_chain_ends<T: Copy + Ord>(
    line: &mut [T],
    r: usize,
    reduced: bool,
    list: &mut Ragged<T>,
    pace: &mut Pace,
) -> Result<()> {
    list.clear();
    list.push_slice(line);
    // For each permutation in the list, the least q that the next step of its chain may use.
    let mut earliest = smallvec::SmallVec::<[usize; 16]>::from_slice(&[0]);
    // The list is also a queue: the chains of its first `done` permutations have been extended.
    let mut done = 0;
    while done < list.len() {
        line.copy_from_slice(&list[done]);
        // Swapping q and r adds 1 to the length if the value at q is below the value at r, and no place
        // between them has a value in between. So going left from r, each q must beat `passed`, the
        // largest value so far that is below the value at r.
        let mut passed = None;
        for q in (earliest[done]..r).rev() {
            if line[q] < line[r] && Some(line[q]) > passed {
                passed = Some(line[q]);
                list.push_slice(line);
                list.list_mut(list.len() - 1).swap(q, r);
                earliest.push(q + 1);
                pace.step(line.len())?;
            }
        }
        done += 1;
        pace.step(line.len())?;
        if reduced {
            break;
        }
    }
    Ok(())
}
