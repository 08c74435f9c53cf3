//! The shards of a census of a built-in statistic.

use crate::census::{self, Engine, Statistic};
use crate::python::base::Options;
use pyo3::prelude::*;
use rustc_hash::FxHashMap;

/// The number of shards in a census.
#[pyfunction]
pub fn census_shard_count(n: usize, statistic: &str) -> PyResult<u64> {
    statistic.parse::<Statistic>()?;
    Ok(census::shard_count(n)?)
}

/// One shard's histogram, and its first permutation with the largest value, in n entries.
#[pyfunction]
#[pyo3(signature = (n, statistic, shard, options, *, by_transition=false))]
pub fn census_shard(
    py: Python,
    n: usize,
    statistic: &str,
    shard: u64,
    options: &Options,
    by_transition: bool,
) -> PyResult<(FxHashMap<u64, u64>, Vec<u32>)> {
    let statistic = statistic.parse()?;
    let engine = if by_transition { Engine::Transition } else { Engine::Peeling };
    let shard =
        options.run(py, n, |control| census::run_shard(n, statistic, shard, engine, control))?;
    let witness = shard.witness.iter().map(|value| value + 1).collect();
    Ok((shard.histogram, witness))
}
