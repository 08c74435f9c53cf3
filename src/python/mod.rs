//! The extension module `rowhecke._core`: conversion and classes, no mathematics.

mod batch;
mod census;
mod convert;
mod expand;
mod insertion;
mod job;
mod monoid;
mod permutation;
mod sets;
mod tableaux;
mod terms;
mod value;

use crate::error::Error;
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;

pyo3::import_exception!(rowhecke._errors, InvalidInputError);
pyo3::import_exception!(rowhecke._errors, LimitError);

impl From<Error> for PyErr {
    fn from(error: Error) -> Self {
        match error {
            Error::Invalid(text) => InvalidInputError::new_err(text),
            Error::Limit(text) => LimitError::new_err(text),
            Error::Interrupted => PyKeyboardInterrupt::new_err(()),
        }
    }
}

#[pymodule(name = "_core")]
mod extension {
    #[pymodule_export]
    use super::{
        batch::{Batch, batch_hecke_product, kernels},
        census::{census_shard, census_shard_count},
        convert::{read_integer, read_numbers, read_partition, read_permutation},
        expand::{
            grothendieck_polynomial, grothendieck_product, grothendieck_to_lascoux,
            lascoux_polynomial, lascoux_times_stable, stable_grothendieck, stable_polynomial,
            transition,
        },
        insertion::{
            evacuate, hecke_insert, hecke_reverse_insert, hecke_rsk, hecke_rsk_inverse, phi, psi,
            rsk, rsk_inverse, trace_phi, trace_psi,
        },
        job::Options,
        monoid::{CompatiblePair, hecke_equivalent, hecke_product, hecke_reduce, is_reduced},
        permutation::Permutation,
        sets::{Listing, count_shapes, count_tableaux},
        tableaux::{
            DecreasingTableau, IncreasingTableau, ReverseSetValuedTableau, SetValued,
            SetValuedTableau, Strict,
        },
        terms::Terms,
        value::Value,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
