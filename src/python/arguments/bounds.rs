//! Reads the bounds on the terms of an expansion.

use crate::python::base::Object;
use crate::python::convert::{integer, shown};
use crate::tableau::Bounds;
use num_bigint::BigInt;
use pyo3::prelude::*;

/// `max_rows`, `max_columns` and `max_degree`.
pub type ShapeLimits<'py> = (Option<Object<'py>>, Option<Object<'py>>, Option<Object<'py>>);

/// Reads an upper bound, which may be `None` or a non-negative integer of any size.
pub fn most(limit: Option<Object>, name: &str) -> PyResult<Option<u64>> {
    let Some(limit) = limit else { return Ok(None) };
    match integer(&limit, name)? {
        limit if limit < BigInt::ZERO => {
            Err(crate::limits::out_of_range(name, shown(&limit), false, 0).into())
        }
        limit => Ok(Some(limit.try_into().unwrap_or(u64::MAX))),
    }
}

pub fn bounds((rows, columns, degree): ShapeLimits) -> PyResult<Bounds> {
    // A bound that does not fit 32 bits is as good as none.
    let narrowed = |most: Option<u64>| most.unwrap_or(u64::MAX).min(u32::MAX.into()) as u32;
    Ok(Bounds {
        max_rows: narrowed(most(rows, "max_rows")?),
        max_columns: narrowed(most(columns, "max_columns")?),
        max_size: most(degree, "max_degree")?.unwrap_or(u64::MAX),
        ..Bounds::NONE
    })
}
