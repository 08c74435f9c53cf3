//! Integers read straight from the memory of a NumPy array or of a buffer.
//!
//! They may have any width, sign, byte order, stride and alignment.
//!
//! The memory stays where it is while it is read. A buffer cannot be resized while it is lent, and NumPy
//! refuses to resize an array that has another reference, unless told `refcheck=False`. Another thread may
//! still write to the memory, so each integer is read once, and the copy is what gets checked.
#![allow(unsafe_code)]

use super::forms::{Form, unless_faulty};
use crate::limits::MAX_LETTER;
use crate::python::base::{Object, seam};
use num_traits::{AsPrimitive, PrimInt};
use numpy::{PyArrayDescrMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::buffer::{ElementType, PyUntypedBuffer};
use pyo3::prelude::*;
use std::marker::PhantomData;
use std::ops::Range;

/// How one integer is stored.
#[derive(Clone, Copy)]
struct Encoding {
    /// 1, 2, 4 or 8.
    bytes: usize,
    is_signed: bool,
    /// Whether its bytes are in the opposite order to the processor's.
    is_swapped: bool,
}

/// One dimension of an array.
#[derive(Clone, Copy)]
struct Axis {
    length: usize,
    /// The bytes from one item along the axis to the next.
    stride: isize,
}

/// A list of integers that someone else owns. The integer at the index i starts i × `axis.stride` bytes
/// after `start`.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    start: *const u8,
    encoding: Encoding,
    axis: Axis,
    owner: PhantomData<&'a [u8]>,
}

/// The integers of an array that has one dimension or two. The axes are copies, as NumPy frees its own
/// when another thread reshapes the array in place.
#[derive(Clone, Copy)]
pub struct Integers<'a> {
    /// The first row, or the whole of an array that has one dimension.
    line: Line<'a>,
    /// The axis that leads from row to row.
    rows: Option<Axis>,
}

/// Calls `read` with the integers in the memory of `object`, which has this `form`. Returns `None`
/// if it has no such memory. `read` must not run Python code.
#[inline]
pub fn with_integers<T>(
    object: &Object,
    form: Form,
    read: impl FnOnce(Integers) -> PyResult<T>,
) -> PyResult<Option<T>> {
    if !fast_path!("buffers") {
        return Ok(None);
    }
    let held;
    let mut owner = object;
    let mut form = form;
    if form == Form::Holder {
        let found = unless_faulty(object.py(), seam::HELD.call(object.py(), (object,)))?;
        let Some(found) = found else { return Ok(None) };
        held = found;
        owner = &held;
        form = Form::of(owner)?;
    }
    match form {
        // An array is a buffer too. But NumPy takes longer to describe an array as a buffer than a call on
        // a short word takes in all, so arrays are read through NumPy's own interface.
        Form::Array => owner.cast().ok().and_then(Integers::of_array).map(read).transpose(),
        Form::Buffer => match PyUntypedBuffer::get(owner) {
            Ok(buffer) => Integers::of_buffer(&buffer).map(read).transpose(),
            Err(_) => Ok(None),
        },
        _ => Ok(None),
    }
}

impl<'a> Integers<'a> {
    #[inline]
    fn of_array(array: &'a Bound<PyUntypedArray>) -> Option<Self> {
        let dtype = array.dtype();
        let is_signed = match dtype.kind() {
            b'i' => true,
            b'u' => false,
            _ => return None,
        };
        let is_swapped = dtype.is_native_byteorder() == Some(false);
        let encoding = Encoding { bytes: dtype.itemsize(), is_signed, is_swapped };
        // SAFETY: the pointer is to a NumPy array, which `array` keeps alive.
        let start = unsafe { (*array.as_array_ptr()).fields.data };
        Self::checked(start.cast(), encoding, array.shape(), array.strides())
    }

    fn of_buffer(buffer: &'a PyUntypedBuffer) -> Option<Self> {
        let (bytes, is_signed) = match ElementType::from_format(buffer.format()) {
            ElementType::SignedInteger { bytes } => (bytes, true),
            ElementType::UnsignedInteger { bytes } => (bytes, false),
            _ => return None,
        };
        let is_swapped = match buffer.format().to_bytes() {
            // A character, which PyO3 takes for a byte.
            [.., b'c'] => return None,
            [b'<', _] => cfg!(target_endian = "big"),
            [b'>' | b'!', _] => cfg!(target_endian = "little"),
            _ => false,
        };
        if bytes != buffer.item_size() || buffer.suboffsets().is_some() {
            return None;
        }
        let encoding = Encoding { bytes, is_signed, is_swapped };
        Self::checked(buffer.buf_ptr().cast(), encoding, buffer.shape(), buffer.strides())
    }

    #[inline]
    fn checked(
        start: *const u8,
        encoding: Encoding,
        shape: &[usize],
        strides: &[isize],
    ) -> Option<Self> {
        if !matches!(encoding.bytes, 1 | 2 | 4 | 8) {
            return None;
        }
        let (rows, axis) = match (shape, strides) {
            (&[length], &[stride]) => (None, Axis { length, stride }),
            (&[height, length], &[row_stride, stride]) => {
                (Some(Axis { length: height, stride: row_stride }), Axis { length, stride })
            }
            _ => return None,
        };
        Some(Self { line: Line { start, encoding, axis, owner: PhantomData }, rows })
    }

    #[inline]
    pub fn as_line(self) -> Option<Line<'a>> {
        if self.rows.is_none() { Some(self.line) } else { None }
    }

    /// The rows, if there are two dimensions.
    #[inline]
    pub fn as_rows(self) -> Option<impl ExactSizeIterator<Item = Line<'a>>> {
        let Axis { length, stride } = self.rows?;
        Some((0..length).map(move |row| {
            let start = self.line.start.wrapping_offset(stride.wrapping_mul(row as isize));
            Line { start, ..self.line }
        }))
    }
}

impl Line<'_> {
    pub fn length(&self) -> usize {
        self.axis.length
    }

    /// Appends the integers, and returns whether all are from `least` to the largest letter.
    /// If not, the caller must discard what was appended.
    #[inline]
    pub fn extend(&self, out: &mut Vec<u32>, least: u32) -> bool {
        self.extend_part(0..self.length(), out, least)
    }

    /// As [`Self::extend`], for those integers that have their indices in `range`.
    #[inline]
    pub fn extend_part(&self, range: Range<usize>, out: &mut Vec<u32>, least: u32) -> bool {
        let start = out.len();
        // A negative number has its highest bit set, so that bit is never allowed in a signed one.
        let Encoding { bytes, is_signed, .. } = self.encoding;
        let unsigned_bits = u64::MAX >> (64 - 8 * bytes);
        let value_bits = if is_signed { unsigned_bits >> 1 } else { unsigned_bits };
        let bits_seen = self.extend_low_bits(range, out);
        let are_letters_or_zero = bits_seen <= value_bits.min(MAX_LETTER.into());
        are_letters_or_zero && (least == 0 || out[start..].iter().all(|&number| number >= least))
    }

    /// The integer at `index`, which must be below the length.
    pub fn get(&self, index: usize) -> i128 {
        let Encoding { bytes, is_signed, .. } = self.encoding;
        let stored = i128::from(self.extend_low_bits(index..index + 1, &mut Vec::new()));
        let modulus = 1 << (8 * bytes);
        if is_signed && stored >= modulus / 2 { stored - modulus } else { stored }
    }

    /// Appends the low 32 bits of each integer in `range`, and returns the bitwise or of those integers.
    #[inline]
    fn extend_low_bits(&self, range: Range<usize>, out: &mut Vec<u32>) -> u64 {
        match self.encoding.bytes {
            1 => self.extend_unsigned::<u8>(range, out),
            2 => self.extend_unsigned::<u16>(range, out),
            4 => self.extend_unsigned::<u32>(range, out),
            _ => self.extend_unsigned::<u64>(range, out),
        }
    }

    /// [`Self::extend_low_bits`], where `T` has the size of one stored integer.
    ///
    /// The largest letter is 2³¹ − 1, so the bitwise or exceeds it exactly if some integer does. One
    /// comparison at the end thus avoids a branch in the hot loop.
    #[inline]
    fn extend_unsigned<T: PrimInt + AsPrimitive<u64>>(
        &self,
        range: Range<usize>,
        out: &mut Vec<u32>,
    ) -> u64 {
        let Self { start, encoding, axis, .. } = *self;
        let mut bits_seen = T::zero();
        let mut read = |offset: isize, is_swapped: bool| {
            // SAFETY: each offset below is that of an integer of the line, and `T` has its size.
            let stored = unsafe { start.offset(offset).cast::<T>().read_unaligned() };
            let value = if is_swapped { stored.swap_bytes() } else { stored };
            bits_seen = bits_seen | value;
            value.as_() as u32
        };
        let indices =
            range.start.min(self.length()) as isize..range.end.min(self.length()) as isize;
        let size = size_of::<T>() as isize;
        if axis.stride == size && !encoding.is_swapped {
            // Here the stride and the byte order are constants, so the compiler uses vector instructions.
            out.extend(indices.map(|index| read(index * size, false)));
        } else {
            out.extend(indices.map(|index| read(index * axis.stride, encoding.is_swapped)));
        }
        bits_seen.as_()
    }
}
