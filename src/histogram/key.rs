//! A value as bytes. Comparing two keys byte by byte compares the values as Python does.
//!
//! | value | bytes |
//! |---|---|
//! | a tuple | [`OPEN`], its items, and [`CLOSE`] |
//! | a negative integer | `NEGATIVE`, then as for a large one, but with every bit flipped |
//! | an integer from 0 to 251 | the integer plus 3 |
//! | a larger integer | `LARGE`, the number of its bytes, and those bytes, the highest first |
//!
//! For example, (2, 1) is 1 5 4 0. As [`CLOSE`] is the least byte, a tuple comes before all that extend it.

use num_bigint::{BigInt, Sign};

pub const CLOSE: u8 = 0;
pub const OPEN: u8 = 1;
const NEGATIVE: u8 = 2;
const ZERO: u8 = 3;
const LARGE: u8 = u8::MAX;
const LARGEST_SMALL: u8 = LARGE - 1 - ZERO;

/// One piece of a key.
pub enum KeyPiece {
    Open,
    Close,
    Small(u8),
    Other(BigInt),
}

#[inline(always)]
pub fn push_integer(key: &mut Vec<u8>, number: i128) {
    if (0..=LARGEST_SMALL.into()).contains(&number) {
        key.push(number as u8 + ZERO);
        return;
    }
    let magnitude = number.unsigned_abs();
    let leading_zero_bytes = magnitude.leading_zeros() as usize / 8;
    push_magnitude(key, number < 0, &magnitude.to_be_bytes()[leading_zero_bytes..]);
}

pub fn push_big_integer(key: &mut Vec<u8>, number: &BigInt) {
    match i128::try_from(number) {
        Ok(small) => push_integer(key, small),
        Err(_) => {
            push_magnitude(key, number.sign() == Sign::Minus, &number.magnitude().to_bytes_be());
        }
    }
}

fn push_magnitude(key: &mut Vec<u8>, is_negative: bool, magnitude: &[u8]) {
    let flip = if is_negative { u8::MAX } else { 0 };
    key.push(if is_negative { NEGATIVE } else { LARGE });
    let length = (magnitude.len() as u64).to_be_bytes();
    key.extend(length.iter().chain(magnitude).map(|byte| byte ^ flip));
}

/// Takes the first piece off a key. `None` if the key ends too soon.
#[inline]
pub fn take_piece(key: &mut &[u8]) -> Option<KeyPiece> {
    let (sign, flip) = match *key.split_off_first()? {
        OPEN => return Some(KeyPiece::Open),
        CLOSE => return Some(KeyPiece::Close),
        NEGATIVE => (Sign::Minus, u8::MAX),
        LARGE => (Sign::Plus, 0),
        small => return Some(KeyPiece::Small(small - ZERO)),
    };
    let (length, rest) = key.split_first_chunk::<8>()?;
    let length = u64::from_be_bytes(length.map(|byte| byte ^ flip));
    let (magnitude, rest) = rest.split_at_checked(length as usize)?;
    *key = rest;
    let magnitude = Vec::from_iter(magnitude.iter().map(|byte| byte ^ flip));
    Some(KeyPiece::Other(BigInt::from_bytes_be(sign, &magnitude)))
}
