//! Picks the instruction set for the lanes at run time.

use crate::error::{Result, reject};
/// Work that is compiled once for each instruction set. `IS_WIDE` means registers of 512 bits.
pub(super) trait Task {
    fn run<const IS_WIDE: bool>(self) -> Result<()>;
}

/// A way of running a packet. Only [`Kernel::available`] hands out the ones that need checking.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kernel {
    /// One word at a time, as single calls do.
    Scalar,
    /// Lanes, in the instructions that every processor of the platform has.
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(Detected),
    #[cfg(target_arch = "x86_64")]
    Avx512(Detected),
}

/// Proof that the processor has the instructions.
#[cfg(target_arch = "x86_64")]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Detected(());

impl Kernel {
    /// The kernels that this processor runs, with their names, fastest first.
    pub fn available() -> Vec<(&'static str, Self)> {
        let mut kernels = Vec::with_capacity(4);
        #[cfg(target_arch = "x86_64")]
        {
            use std::arch::is_x86_feature_detected as has;
            let avx2 =
                has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt") && has!("lzcnt");
            if avx2 && has!("avx512f") && has!("avx512bw") && has!("avx512vl") && has!("avx512dq") {
                kernels.push(("avx512", Self::Avx512(Detected(()))));
            }
            if avx2 {
                kernels.push(("avx2", Self::Avx2(Detected(()))));
            }
        }
        kernels.extend([("portable", Self::Portable), ("scalar", Self::Scalar)]);
        kernels
    }

    /// The kernel of this name, or the fastest.
    pub fn named(name: Option<&str>) -> Result<Self> {
        let kernels = Self::available();
        match kernels.iter().find(|(known, _)| name.is_none_or(|name| name == *known)) {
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

    #[allow(unsafe_code)]
    pub(super) fn run(self, task: impl Task) -> Result<()> {
        match self {
            Self::Scalar | Self::Portable => portable(task),
            // SAFETY: `Detected` is made only after finding every feature that the function enables.
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => unsafe { avx2(task) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => unsafe { avx512(task) },
        }
    }
}

#[inline(never)]
fn portable(task: impl Task) -> Result<()> {
    task.run::<false>()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt,lzcnt")]
fn avx2(task: impl Task) -> Result<()> {
    task.run::<false>()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt,lzcnt,avx512f,avx512bw,avx512vl,avx512dq")]
fn avx512(task: impl Task) -> Result<()> {
    task.run::<true>()
}
