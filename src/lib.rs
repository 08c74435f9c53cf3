//! The core of rowhecke. Each module uses only those listed before it.

pub mod error;

pub mod limits;

pub mod control;

pub mod storage;

pub mod hecke;

pub mod tableau;

pub mod insertion;

pub mod batch;

pub mod enumerate;

pub mod expand;

pub mod census;

#[cfg(feature = "python")]
mod python;
