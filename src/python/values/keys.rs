//! The keys that stand for permutations in an expansion. Such a key is a tuple that also equals a
//! `Permutation`, so the two must have the same hash.

use crate::python::base::seam;
use crate::python::convert::{KEY_CLASS, Tuple, TupleSubclass, one_line, tuple};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;

static IS_HASH_PREDICTED: PyOnceLock<bool> = PyOnceLock::new();

/// The key of the permutation with this one-line notation.
#[inline]
pub fn make_permutation_key<'py>(py: Python<'py>, numbers: &[u32]) -> PyResult<Tuple<'py>> {
    let class =
        KEY_CLASS.get_or_try_init(py, || TupleSubclass::new(seam::PERMUTATION_KEY.get(py)?))?;
    class.instance_from(tuple(py, numbers)?)
}

/// The hash of the key of the permutation whose `images` count from 0.
///
/// Making the key would take several times as long as hashing, and ten times the memory of the
/// permutation. Python does not promise how it hashes a tuple, so [`predicted_hash`] is used only if it
/// agrees with Python on a sample.
pub fn hash_of_key(py: Python, images: &[u32]) -> PyResult<isize> {
    const SAMPLE: [u32; 5] = [2, 0, 300, 1, 99_999_999];
    let is_predicted = IS_HASH_PREDICTED.get_or_try_init(py, || {
        one_line(py, &SAMPLE)?.hash().map(|hash| hash as i64 == predicted_hash(&SAMPLE))
    })?;
    match predicted_hash(images) {
        // Python keeps the hash −1 for errors, and puts another in its place.
        hash if *is_predicted && hash != -1 => Ok(hash as isize),
        _ => one_line(py, images)?.hash(),
    }
}

/// CPython with 64 bits hashes a tuple by one round of xxHash for each item, and then adds the length.
fn predicted_hash(images: &[u32]) -> i64 {
    const START: u64 = 0x27D4_EB2F_1656_67C5;
    const ITEM_FACTOR: u64 = 0xC2B2_AE3D_27D4_EB4F;
    const ROUND_FACTOR: u64 = 0x9E37_79B1_85EB_CA87;
    const LENGTH_MASK: u64 = START ^ 3_527_539;

    let mut state = START;
    for &image in images {
        let item = (u64::from(image) + 1).wrapping_mul(ITEM_FACTOR);
        state = state.wrapping_add(item).rotate_left(31).wrapping_mul(ROUND_FACTOR);
    }
    state.wrapping_add(images.len() as u64 ^ LENGTH_MASK) as i64
}
