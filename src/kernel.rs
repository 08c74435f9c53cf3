//! Picks the instruction set for the vectors at run time.

use crate::error::{Result, reject};

/// A way of running a packet. Only [`Kernel::fastest`] hands out the one that needs checking.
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
        let avx2 = Some(("avx2", Self::fastest())).filter(|&(_, kernel)| kernel != Self::Portable);
        avx2.into_iter().chain([("portable", Self::Portable), ("scalar", Self::Scalar)]).collect()
    }

    /// The kernel of this name, or the fastest.
    pub fn named(name: Option<&str>) -> Result<Self> {
        let kernels = Self::available();
        // Scripts may still ask for AVX-512, whose instructions made these kernels no faster.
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

    /// Runs `work`, which is compiled for each instruction set, as far as it is inlined.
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
