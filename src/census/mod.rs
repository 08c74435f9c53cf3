//! One shard of a sweep over Sₙ.
//!
//! Inversion and conjugation by the longest element keep every statistic, so one permutation
//! stands for its orbit: the one whose inverse is lexicographically last. Its 1 stands far to the
//! right, which leaves few rows to peel. A shard fixes the first few of the other values, which
//! peeling rarely changes, so its permutations share most of their work.

mod memo;

use crate::control::Control;
use crate::error::{Error, Result, reject};
use crate::expand::stable::transition::Transition;
use crate::limits::check_at_most;
use memo::Memo;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;
use std::str::FromStr;

/// A permutation is packed into 64 bits.
pub const MAX_N: usize = 16;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Statistic {
    EdelmanGreene,
    Hecke,
    Multiplicity,
}

impl FromStr for Statistic {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "edelman-greene" => Ok(Self::EdelmanGreene),
            "hecke" => Ok(Self::Hecke),
            "multiplicity" => Ok(Self::Multiplicity),
            _ => reject!(
                "statistic must be 'edelman-greene', 'hecke' or 'multiplicity', not '{name}'"
            ),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Engine {
    Peeling,
    Transition,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Shard {
    pub histogram: FxHashMap<u64, u64>,
    pub maximum: u64,
    /// The lexicographically first permutation with the maximum, from 0; empty if there is none.
    pub witness: Vec<u32>,
}

/// How many of the values after 1 vary within a shard. Checkpoints depend on this.
fn free_values(n: usize) -> usize {
    match n {
        0..=9 => n.saturating_sub(2),
        10 => 7,
        _ => 8,
    }
}

pub fn shard_count(n: usize) -> Result<u64> {
    check_at_most(n, MAX_N, "census degree")?;
    Ok((free_values(n) as u64 + 1..n as u64).product())
}

/// The first arrangement of `1..n` in a shard.
fn first_arrangement(n: usize, mut shard: u64) -> Vec<u32> {
    let mut values: Vec<u32> = (1..n as u32).collect();
    let mut below: u64 = (free_values(n) as u64 + 1..n as u64).product();
    for place in 0..values.len() - free_values(n) {
        below /= (values.len() - place) as u64;
        values[place..=place + (shard / below) as usize].rotate_right(1);
        shard %= below;
    }
    values
}

/// Steps to the next arrangement in lexicographic order, if there is one.
fn advance(values: &mut [u32]) -> bool {
    let Some(pivot) = values.windows(2).rposition(|pair| pair[0] < pair[1]) else { return false };
    let successor = values.iter().rposition(|&value| value > values[pivot]).unwrap_or(pivot);
    values.swap(pivot, successor);
    values[pivot + 1..].reverse();
    true
}

/// The inverse of `u`, `u`, and the conjugates of both, packed so that they compare lexicographically.
fn orbit(u: &[u32]) -> [u64; 4] {
    let last = u.len() as u64 - 1;
    let mut orbit = [0; 4];
    for (place, value) in (0..).zip(u.iter().copied().map(u64::from)) {
        orbit[0] |= place << (4 * (last - value));
        orbit[1] |= value << (4 * (last - place));
        orbit[2] |= (last - place) << (4 * value);
        orbit[3] |= (last - value) << (4 * place);
    }
    orbit
}

fn too_large() -> Error {
    Error::Limit("a value of the statistic is above the fixed limit of 2**64 - 1".into())
}

fn by_transition(
    engine: &mut Transition,
    u: &[u32],
    statistic: Statistic,
    control: &Control,
) -> Result<u64> {
    let shapes = engine.shapes(u, control)?;
    let counts = shapes.iter().map(|(_, count)| count.to_big());
    let value =
        if statistic == Statistic::Multiplicity { counts.max() } else { Some(counts.sum()) };
    value.and_then(|value| value.to_u64()).ok_or_else(too_large)
}

pub fn run_shard(
    n: usize,
    statistic: Statistic,
    shard: u64,
    engine: Engine,
    control: &Control,
) -> Result<Shard> {
    if shard >= shard_count(n)? {
        reject!("there is no shard {shard} for n = {n}");
    }
    let n = n.max(1);
    let mut memo = Memo::new(n, statistic, control);
    let mut transition = Transition::new(statistic != Statistic::Hecke);
    let mut others = first_arrangement(n, shard);
    let mut u = vec![0; n];
    let mut result = Shard::default();
    let mut witness = 0;
    let mut pace = control.pace();
    loop {
        // The 1 moves from the last place to the first.
        u[..n - 1].copy_from_slice(&others);
        u[n - 1] = 0;
        for place in (0..n).rev() {
            // The inverse starts with `place`, so the first test rules out many at once.
            if place >= u[0] as usize
                && let orbit = orbit(&u)
                && orbit.iter().all(|&other| other <= orbit[0])
            {
                let value = match engine {
                    Engine::Peeling => memo.value(&u)?,
                    Engine::Transition => by_transition(&mut transition, &u, statistic, control)?,
                };
                let symmetries = orbit.iter().filter(|&&other| other == orbit[0]).count();
                let orbit_size = orbit.len() / symmetries;
                *result.histogram.entry(value).or_default() += orbit_size as u64;
                let first = orbit.into_iter().fold(u64::MAX, u64::min);
                if value > result.maximum || value == result.maximum && first < witness {
                    result.maximum = value;
                    witness = first;
                }
                pace.step(512)?;
            }
            u.swap(place.saturating_sub(1), place);
        }
        if !advance(&mut others[n - 1 - free_values(n)..]) {
            break;
        }
    }
    if result.maximum > 0 {
        result.witness = (0..n).rev().map(|digit| (witness >> (4 * digit) & 15) as u32).collect();
    }
    Ok(result)
}
