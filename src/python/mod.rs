//! The extension module `rowhecke._core`: conversion and classes, no mathematics.

// Doc comments here are Python docstrings, whose examples clippy takes for quotations.
#![allow(clippy::doc_lazy_continuation)]

mod arrays;
mod bases;
mod batch;
mod batch_input;
mod batch_inverse;
mod bumpless;
mod census;
mod convert;
mod dream_counts;
mod engines;
mod equivariant;
mod expand;
mod form;
mod growth;
mod histogram;
mod insertion;
mod interrupts;
mod job;
mod keys;
mod knuth;
mod mapping;
mod members;
mod monoid;
mod patterns;
mod permutation;
mod pipe_dream;
mod reader;
mod seam;
mod sets;
mod skew;
mod stable;
mod table;
mod tableaux;
mod terms;
mod text;
mod value;

#[pyo3::pymodule(name = "_core", gil_used = false)]
mod extension {
    use pyo3::prelude::*;

    #[pymodule_init]
    fn prepare(module: &Bound<PyModule>) -> PyResult<()> {
        crate::control::spare_address_space();
        crate::control::Control::note_environment();
        super::seam::errors(module.py()).map(drop)
    }
    #[pymodule_export]
    use super::{
        bases::Basis,
        batch::{
            Batch, batch_hecke_product, batch_hecke_reduce, batch_is_reduced, batch_length, kernels,
        },
        batch_inverse::batch_rsk_inverse,
        bumpless::BumplessPipeDream,
        census::{census_shard, census_shard_count},
        convert::{
            read_integer, read_numbers_as_tuple, read_pair, read_partition_as_tuple,
            read_permutation, split_tableaux,
        },
        dream_counts::{pipe_dream_counts, pipe_dream_counts_of_group},
        engines::{
            engine_names, equivariant_by, product_by, product_coefficient_by, schubert_by,
            stable_by, stable_count_by, transition,
        },
        equivariant::{
            EquivariantTerms, equivariant_beta, equivariant_coefficient, equivariant_product,
            in_other_roots,
        },
        expand::{
            double_polynomial, grothendieck_coproduct, grothendieck_polynomial,
            grothendieck_to_lascoux, lascoux_polynomial, lascoux_times_stable, quiver_coefficients,
            schubert_coefficient, schubert_coefficient_vanishes, schubert_product,
            stable_coefficient, stable_polynomial,
        },
        form::TermForm,
        growth::growth,
        histogram::{Histogram, longest_key, unpack_histogram},
        insertion::{
            evacuate, hecke_insert, hecke_reverse_insert, hecke_rsk, hecke_rsk_inverse, phi, psi,
            rsk, rsk_inverse, trace_phi, trace_psi,
        },
        interrupts::{Stop, check_interrupts},
        job::{Options, check_room, on_one_thread},
        knuth::{KnuthClasses, k_knuth_equivalent},
        mapping::{TermMap, View},
        monoid::{CompatiblePair, hecke_equivalent, hecke_product, hecke_reduce, is_reduced},
        permutation::{Permutation, bruhat_interval},
        pipe_dream::PipeDream,
        sets::{
            Listing, count_bumpless, count_shapes, count_tableaux, lascoux_composition,
            read_skew_shape,
        },
        skew::SkewIncreasingTableau,
        stable::{
            grothendieck_product, indexed, littlewood_richardson, stable_grothendieck, stanley,
        },
        table::Table,
        tableaux::{
            DecreasingTableau, IncreasingTableau, ReverseSetValuedTableau, SetValued,
            SetValuedTableau, Strict,
        },
        terms::Terms,
        text::{PlainWords, plain_list_width, spaced, write_decimal, write_nested},
        value::Value,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
