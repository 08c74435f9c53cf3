//! Picks the instruction set for the vectors at run time.

use crate::error::{Result, reject};

/// A way of running a packet of words. Not every processor has AVX2, so only [`Kernel::fastest`], which
/// checks for it, can make that kernel.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kernel {
    /// One word at a time, as single calls do.
    Scalar,
    /// Vectors, in the instructions that every processor of the platform has.
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(Detected),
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
            if [has!("avx2"), has!("bmi1"), has!("bmi2"), has!("popcnt"), has!("lzcnt")]
                == [true; 5]
                && fast_path!("avx2")
            {
                return Self::Avx2(Detected(()));
            }
        }
        Self::Portable
    }

    /// The kernels that this processor runs, with their names, fastest first.
    pub fn available() -> Vec<(&'static str, Self)> {
        let mut kernels = Vec::new();
        let fastest = Self::fastest();
        if fastest != Self::Portable {
            kernels.push(("avx2", fastest));
        }
        kernels.push(("portable", Self::Portable));
        kernels.push(("scalar", Self::Scalar));
        kernels
    }

    /// The kernel of this name, or the fastest.
    pub fn named(name: Option<&str>) -> Result<Self> {
        let kernels = Self::available();
        // Scripts may ask for AVX-512. They get AVX2, as the wider instructions are no faster here.
        let wanted = name.map(|name| if name == "avx512" { "avx2" } else { name });
        match kernels.iter().find(|(known, _)| wanted.is_none_or(|wanted| wanted == *known)) {
            Some(&(_, kernel)) => Ok(kernel),
            None => {
                let names: Vec<&str> = kernels.iter().map(|&(name, _)| name).collect();
                reject!(
                    "this processor has no kernel '{}'; it has {}",
                    name.unwrap_or(""),
                    names.join(", ")
                )
            }
        }
    }

    /// Runs `work` with this kernel's instructions. `work` is compiled once for each instruction set,
    /// but a function that it calls is so only if that function is inlined.
    #[allow(unsafe_code)]
    #[inline]
    pub(crate) fn run<T>(self, work: impl FnOnce() -> T) -> T {
        match self {
            Self::Scalar | Self::Portable => portable(work),
            // SAFETY: `Detected` is made only after finding every feature that the function enables.
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => unsafe { avx2(work) },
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
