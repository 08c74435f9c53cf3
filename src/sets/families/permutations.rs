//! The permutations of Sₙ, of one length or of any, by the entries of their codes.
//!
//! A step is one entry of the code, so the order is that of one-line notation. A node is the number of
//! places that are left. For one length, it goes on with the inversions that are left, as two halves of
//! 32 bits.

use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::Permutation;
use crate::limits::check_degree;
use crate::sets::chunks::{ChunkForm, Pen};
use crate::sets::counting::factorial;
use crate::sets::digits;
use crate::sets::sampling::Streams;
use crate::sets::tree::{Member, Method, Node, Tree};
use crate::storage::Integer;
use num_bigint::BigInt;
use std::sync::OnceLock;

pub struct Permutations {
    n: u32,
    length: Option<u64>,
    /// For each number of places below n, its [`Mahonians`]. Only ranks need them.
    table: OnceLock<Vec<Mahonians>>,
}

fn longest_length(places: u32) -> u64 {
    u64::from(places) * u64::from(places.saturating_sub(1)) / 2
}

/// The lesser of a length and that of the complements, which are as many.
fn folded(length: u64, places: u32) -> u64 {
    length.min(longest_length(places) - length)
}

/// The number of permutations of so many places, for each length from 0 up to some bound.
struct Mahonians {
    places: u32,
    counts: Vec<Integer>,
}

impl Mahonians {
    fn of_no_places() -> Self {
        Self { places: 0, counts: vec![Integer::ONE] }
    }

    fn count(&self, length: u64) -> &Integer {
        static NONE: Integer = Integer::ZERO;
        if length > longest_length(self.places) {
            return &NONE;
        }
        &self.counts[folded(length, self.places) as usize]
    }

    /// Those with one more place, up to the length `bound`. The new entry of the code adds from 0 to
    /// `self.places` inversions, so each count is the sum of a window that moves along the old ones.
    fn next(&self, bound: u64, pace: &mut Pace) -> Result<Self> {
        let places = self.places + 1;
        let last = bound.min(longest_length(places) / 2);
        pace.make_room((last as usize + 1) * size_of::<Integer>())?;
        let mut counts = Vec::with_capacity(last as usize + 1);
        let mut window = Integer::ZERO;
        for length in 0..=last {
            window.increase(self.count(length), pace)?;
            if let Some(passed) = length.checked_sub(places.into()) {
                window.increase(&self.count(passed).negated(pace)?, pace)?;
            }
            counts.push(window.clone());
            pace.step(window.work() + 8)?;
        }
        Ok(Self { places, counts })
    }
}

fn node_of(places: u32, inversions: Option<u64>) -> Node {
    match inversions {
        Some(left) => Node::from_slice(&[places, (left >> 32) as u32, left as u32]),
        None => Node::from_slice(&[places]),
    }
}

fn inversions_left(node: &[u32]) -> Option<u64> {
    let &[_, high, low] = node else { return None };
    Some(u64::from(high) << 32 | u64::from(low))
}

impl Permutations {
    pub fn new(n: u32, length: Option<u64>) -> Result<Self> {
        check_degree(n as usize)?;
        Ok(Self { n, length, table: OnceLock::new() })
    }

    fn count_with_length(&self, length: u64, pace: &mut Pace) -> Result<Integer> {
        let mut row = Mahonians::of_no_places();
        while row.places < self.n {
            row = row.next(folded(length, self.n), pace)?;
        }
        Ok(row.count(length).clone())
    }

    fn table(&self, length: u64, pace: &mut Pace) -> Result<&[Mahonians]> {
        if let Some(known) = self.table.get() {
            return Ok(known);
        }
        let mut rows = vec![Mahonians::of_no_places()];
        for places in 1..self.n as usize {
            rows.push(rows[places - 1].next(folded(length, self.n), pace)?);
        }
        Ok(self.table.get_or_init(|| rows))
    }
}

impl Tree for Permutations {
    fn root(&self) -> Option<Node> {
        let is_too_long = self.length.is_some_and(|length| length > longest_length(self.n));
        if is_too_long { None } else { Some(node_of(self.n, self.length)) }
    }

    #[inline]
    fn branch(&self, node: &[u32], from: u32) -> Option<(u32, Node)> {
        let later_places = node[0].checked_sub(1)?;
        let left = inversions_left(node);
        // The later places must be able to take the other inversions.
        let least = left.map_or(0, |left| left.saturating_sub(longest_length(later_places)));
        let entry = least.max(from.into());
        if entry > later_places.into() || left.is_some_and(|left| entry > left) {
            return None;
        }
        Some((entry as u32, node_of(later_places, left.map(|left| left - entry))))
    }

    fn member(&self, steps: &[u32]) -> Result<Member> {
        Ok(Member::Permutation(Permutation::from_code(steps)?, steps.len()))
    }

    fn steps(&self, member: &Member, _pace: &mut Pace) -> Option<Vec<u32>> {
        let Member::Permutation(w, _) = member else { return None };
        let mut code = w.code();
        code.resize(w.degree().max(self.n as usize), 0);
        Some(code)
    }

    fn chunk_form(&self) -> ChunkForm {
        ChunkForm::new(&[self.n as usize], self.n)
    }

    /// The notes are the unused values, as runs: the first value of each run, and the value after it.
    fn start_row(&self, pen: &mut Pen) {
        pen.notes.extend([1, self.n + 1]);
    }

    fn fill(&self, node: &[u32], step: u32, pen: &mut Pen) {
        // The step is the number of unused values to pass over.
        let mut to_pass = step;
        let mut run = 0;
        while to_pass >= pen.notes[run + 1] - pen.notes[run] {
            to_pass -= pen.notes[run + 1] - pen.notes[run];
            run += 2;
        }
        let value = pen.notes[run] + to_pass;
        pen.add((self.n - node[0]) as usize, value as i32);
        // The run is split around the value, and a part that is empty is dropped.
        pen.notes.insert_from_slice(run + 1, &[value, value + 1]);
        for part in [run + 2, run] {
            if pen.notes[part] == pen.notes[part + 1] {
                pen.notes.drain(part..part + 2);
            }
        }
    }

    fn count_directly(&self, node: &[u32], control: &Control) -> Result<Option<BigInt>> {
        let places = node[0];
        let Some(length) = self.length else {
            return factorial(places.into(), control).map(Some);
        };
        let mut pace = control.pace();
        if places == self.n {
            return Ok(Some(self.count_with_length(length, &mut pace)?.to_big()));
        }
        let left = inversions_left(node).expect("with a length, each node has its inversions");
        Ok(Some(self.table(length, &mut pace)?[places as usize].count(left).to_big()))
    }

    fn steps_directly(&self, rank: &BigInt, pace: &mut Pace) -> Result<Option<Vec<u32>>> {
        if self.length.is_some() {
            return Ok(None);
        }
        digits::digits_of(rank, self.n as usize, |place| self.n - place as u32, pace).map(Some)
    }

    fn rank_directly(&self, steps: &[u32], pace: &mut Pace) -> Result<Option<BigInt>> {
        if self.length.is_some() {
            return Ok(None);
        }
        digits::rank_of(steps, |place| self.n - place as u32, pace).map(Some)
    }

    fn sample_directly(
        &self,
        size: usize,
        _method: Method,
        streams: &mut Streams,
        members: &mut Vec<Member>,
        control: &Control,
    ) -> Result<bool> {
        if self.length.is_some() {
            return Ok(false);
        }
        let mut pace = control.pace();
        for sample in 0..size {
            pace.make_room(self.n as usize * size_of::<u32>())?;
            let mut images = Vec::from_iter(0..self.n);
            streams.of(sample).shuffle(&mut images);
            members.push(Member::Permutation(Permutation::from_images(images), self.n as usize));
            pace.step(8 * self.n as usize + 8)?;
        }
        Ok(true)
    }
}
