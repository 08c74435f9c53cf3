//! Picks the instruction set for the vectors at run time.

use crate::error::{Result, reject};

/// A way of running a packet of words. Not every processor has the wider vectors, so only this file,
/// which checks for them, can make those kernels.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kernel {
    /// One word at a time, as single calls do.
    Scalar,
    /// Vectors, in the instructions that every processor of the platform has.
    Portable,
    /// The same instructions on wide slices, so that those are tested on every machine.
    #[cfg(test)]
    PortableWide,
    /// A wide slice takes two registers here. Each step of a sweep waits for the step before, so the
    /// processor has time to spare for the second.
    #[cfg(target_arch = "x86_64")]
    Avx2(Detected),
    /// AVX-512 for slices of 512 words, and AVX2 for all else.
    #[cfg(target_arch = "x86_64")]
    Avx512(Detected),
}

/// Proof that the processor has the instructions.
#[cfg(target_arch = "x86_64")]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Detected(());

impl Kernel {
    #[inline]
    pub fn fastest() -> Self {
        #[cfg(target_arch = "x86_64")]
        {
            use std::arch::is_x86_feature_detected as has;
            let for_avx2 =
                [has!("avx2"), has!("bmi1"), has!("bmi2"), has!("popcnt"), has!("lzcnt")];
            // The first processors with AVX-512, up to Cascade Lake, slow their clock down for it, so
            // they keep to AVX2. They are the ones that lack VPOPCNTDQ.
            let for_avx512 =
                [has!("avx512f"), has!("avx512bw"), has!("avx512vl"), has!("avx512vpopcntdq")];
            if for_avx2 == [true; 5] && fast_path!("avx2") {
                if fast_path!("avx512") && for_avx512 == [true; 4] {
                    return Self::Avx512(Detected(()));
                }
                return Self::Avx2(Detected(()));
            }
        }
        Self::Portable
    }

    /// The kernels that this processor runs, with their names, fastest first.
    pub fn available() -> Vec<(&'static str, Self)> {
        let mut kernels = match Self::fastest() {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(proof) => {
                vec![("avx512", Self::Avx512(proof)), ("avx2", Self::Avx2(proof))]
            }
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(proof) => vec![("avx2", Self::Avx2(proof))],
            _ => Vec::new(),
        };
        kernels.push(("portable", Self::Portable));
        #[cfg(test)]
        kernels.push(("portable-wide", Self::PortableWide));
        kernels.push(("scalar", Self::Scalar));
        kernels
    }

    /// The kernel of this name, or the fastest.
    pub fn named(name: Option<&str>) -> Result<Self> {
        let Some(name) = name else { return Ok(Self::fastest()) };
        let kernels = Self::available();
        let find = |wanted: &str| kernels.iter().find(|(known, _)| *known == wanted);
        // A script that asks for AVX-512 also runs on a processor that has only AVX2.
        let found = if name == "avx512" { find(name).or(find("avx2")) } else { find(name) };
        let Some(&(_, kernel)) = found else {
            let names: Vec<&str> = kernels.iter().map(|&(name, _)| name).collect();
            reject!("this processor has no kernel '{name}'; it has {}", names.join(", "));
        };
        Ok(kernel)
    }

    /// Whether [`Self::run_wide`] may be called.
    pub fn is_wide(self) -> bool {
        match self {
            #[cfg(test)]
            Self::PortableWide => true,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) | Self::Avx512(_) => fast_path!("wide-slices"),
            _ => false,
        }
    }

    /// Runs `work` with this kernel's instructions for vectors of up to 256 bits. `work` is compiled once
    /// for each instruction set, but a function that it calls is so only if that function is inlined.
    #[allow(unsafe_code)]
    #[inline]
    pub(crate) fn run<T>(self, work: impl FnOnce() -> T) -> T {
        match self {
            // SAFETY: `Detected` is made only after finding every feature that the function enables.
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) | Self::Avx512(_) => unsafe { avx2(work) },
            _ => portable(work),
        }
    }

    /// As [`Self::run`], for work on wide slices.
    #[allow(unsafe_code)]
    #[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
    #[inline]
    pub(crate) fn run_wide<T>(self, work: impl FnOnce() -> T) -> T {
        match self {
            // SAFETY: this kernel is made only after finding every feature that the function enables.
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => unsafe { avx512(work) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => unsafe { avx2(work) },
            #[cfg(test)]
            Self::PortableWide => portable(work),
            _ => unreachable!("only a wide kernel makes wide slices"),
        }
    }
}

#[inline(never)]
fn portable<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt,lzcnt")]
fn avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt,lzcnt,avx512f,avx512bw,avx512vl,avx512vpopcntdq")]
fn avx512<T>(work: impl FnOnce() -> T) -> T {
    work()
}
