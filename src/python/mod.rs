//! The extension module `rowhecke._core`: conversion and classes, no mathematics.
//!
//! Each floor uses only those listed before it, and no modules of a floor import each other in a circle.

// Doc comments here are Python docstrings, whose examples clippy takes for quotations.
#![allow(clippy::doc_lazy_continuation)]

/// Errors, the way back into Python, jobs and Ctrl-C.
mod base;

/// Python's numbers, lists and buffers, with no knowledge of the classes of values.
mod convert;

/// The classes of permutations, pairs, pipe dreams and tableaux, without their methods.
mod values;

/// Readers that accept those classes or plain data.
mod arguments;

/// The methods of those classes.
mod methods;

/// Sums in a basis, and the mappings that present them.
mod algebra;

/// Insertion, batches, sets, expansions and the census.
mod calls;

#[pyo3::pymodule(name = "_core", gil_used = false)]
mod extension {
    use pyo3::prelude::*;

    #[pymodule_init]
    fn prepare(module: &Bound<PyModule>) -> PyResult<()> {
        crate::control::spare_address_space();
        crate::control::Control::note_environment();
        super::arguments::refuse_permutations_as_lists(module.py());
        super::base::error_classes(module.py()).map(drop)
    }
    #[pymodule_export]
    use super::{
        algebra::{Basis, EquivariantTerms, TermForm, TermMap, Terms, View},
        arguments::{read_pair, read_permutation},
        base::{Options, Stop, check_interrupts, check_room, on_one_thread},
        calls::batches::dream_counts::{pipe_dream_counts, pipe_dream_counts_of_group},
        calls::batches::histogram::{Histogram, longest_key, unpack_histogram},
        calls::batches::insertion::{Batch, kernels},
        calls::batches::inverse::batch_rsk_inverse,
        calls::batches::monoid::{
            batch_hecke_product, batch_hecke_reduce, batch_is_reduced, batch_length,
        },
        calls::batches::table::Table,
        calls::bruhat::bruhat_interval,
        calls::census::{census_shard, census_shard_count},
        calls::crystals::{Component, crowd},
        calls::expansions::engines::{
            engine_names, equivariant_by, product_by, product_coefficient_by, schubert_by,
            stable_by, stable_count_by, transition,
        },
        calls::expansions::equivariant::{
            equivariant_beta, equivariant_coefficient, equivariant_product, in_other_roots,
        },
        calls::expansions::stable::{
            grothendieck_product, indexed, littlewood_richardson, stable_grothendieck, stanley,
        },
        calls::expansions::terms::{
            double_polynomial, grothendieck_coproduct, grothendieck_polynomial,
            grothendieck_to_lascoux, lascoux_polynomial, lascoux_times_stable, quiver_coefficients,
            schubert_coefficient, schubert_coefficient_vanishes, schubert_product,
            stable_coefficient, stable_polynomial,
        },
        calls::growth::growth,
        calls::insertion::{
            evacuate, hecke_insert, hecke_reverse_insert, hecke_rsk, hecke_rsk_inverse, phi, psi,
            rsk, rsk_inverse, trace_phi, trace_psi,
        },
        calls::knuth::{KnuthClasses, k_knuth_equivalent},
        calls::monoid::{hecke_equivalent, hecke_product, hecke_reduce, is_reduced},
        calls::sets::listing::{
            Listing, count_bumpless, count_shapes, count_tableaux, lascoux_composition,
            read_skew_shape,
        },
        calls::text::{PlainWords, plain_list_width, spaced, write_decimal, write_nested},
        convert::{read_integer, read_numbers_as_tuple, read_partition_as_tuple, split_tableaux},
        values::{
            BumplessPipeDream, CompatiblePair, DecreasingTableau, IncreasingTableau, Permutation,
            PipeDream, ReverseSetValuedTableau, SetValued, SetValuedTableau, SkewIncreasingTableau,
            Strict, Value,
        },
    };

    /// The names of the fast paths that have been reached since the last call.
    #[cfg(feature = "ablation")]
    #[pyfunction]
    fn take_reached_paths() -> Vec<&'static str> {
        crate::fast_path::switches::take_reached()
    }

    /// The engines, weights and measures of the first ranking since the last call.
    #[cfg(feature = "ablation")]
    #[pyfunction]
    fn take_ranking() -> Vec<crate::expand::ranking::record::Line> {
        crate::expand::ranking::record::take()
    }

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
