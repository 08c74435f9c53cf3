//! Lascoux's transition, which writes a Grothendieck polynomial by those of nearby permutations.

use crate::control::Pace;
use crate::error::Result;
use crate::storage::Ragged;

/// Turns `line`, which must have a descent, into v: its last descent r is swapped with the last
/// smaller value. Then lists v, and what it becomes when r is swapped with earlier places, in
/// ascending order of those, so that each swap adds 1 to the length. If `reduced`, one swap at most.
pub fn transition_list<T: Copy + Ord>(
    line: &mut [T],
    reduced: bool,
    list: &mut Ragged<T>,
    pace: &mut Pace,
) -> Result<()> {
    let r = line.windows(2).rposition(|pair| pair[0] > pair[1]).unwrap_or(0);
    let s = line.iter().rposition(|&value| value < line[r]).unwrap_or(r);
    line.swap(r, s);
    list.clear();
    list.push_slice(line);
    let (mut earliest, mut done) = (smallvec::SmallVec::<[usize; 16]>::from_slice(&[0]), 0);
    while done < if reduced { 1 } else { list.len() } {
        line.copy_from_slice(&list[done]);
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
    }
    Ok(())
}
