//! The vector instructions, which are chosen when the program runs.

use super::Refusal;
use std::fmt;

/// The instructions that evaluate batches. All give the same results, bit for bit.
///
/// Unless told otherwise, an evaluator takes those that the environment variable `FIVEPARTON_INSTRUCTIONS` names
/// (`avx512`, `avx2`, `neon` or `portable`), or else the fastest that the CPU has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InstructionSet {
    /// AVX-512 F, BW, CD, DQ and VL.
    Avx512,
    /// AVX2 with fused multiply-add.
    Avx2,
    /// Advanced SIMD on 64-bit ARM.
    Neon,
    /// No vectors: one point after another.
    Portable,
}

impl InstructionSet {
    pub(crate) const VARIABLE: &str = "FIVEPARTON_INSTRUCTIONS";

    /// Those that this CPU has, the fastest first. The last is always [`Self::Portable`].
    pub fn available() -> impl Iterator<Item = Self> {
        [Self::Avx512, Self::Avx2, Self::Neon, Self::Portable].into_iter().filter(|set| set.is_available())
    }

    /// The caller's choice, or else the default.
    pub(crate) fn choose(given: Option<Self>) -> Result<Self, Refusal> {
        let name = match given {
            Some(given) => return Ok(given),
            None => std::env::var_os(Self::VARIABLE).unwrap_or_default(),
        };
        match name.to_str() {
            Some("") => Ok(Self::available().next().unwrap_or(Self::Portable)),
            Some("avx512") => Ok(Self::Avx512),
            Some("avx2") => Ok(Self::Avx2),
            Some("neon") => Ok(Self::Neon),
            Some("portable") => Ok(Self::Portable),
            _ => Err(Refusal::UnknownInstructions(name)),
        }
    }

    fn is_available(self) -> bool {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => pulp::x86::V4::is_available(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => pulp::x86::V3::is_available(),
            #[cfg(target_arch = "aarch64")]
            Self::Neon => pulp::aarch64::Neon::is_available(),
            _ => self == Self::Portable,
        }
    }
}

impl fmt::Display for InstructionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Avx512 => "AVX-512",
            Self::Avx2 => "AVX2+FMA",
            Self::Neon => "NEON",
            Self::Portable => "portable",
        })
    }
}

/// Evaluates generic code with the vectors of an instruction set, or `portable` without any. It gets a zero of each of
/// three types: eight lanes, one register, and four lanes where those are cheaper than eight.
macro_rules! with_vectors {
    ($instructions:expr, |$block:pat_param, $register:pat_param, $narrow:pat_param| $code:expr, portable => $portable:expr) => {{
        #[allow(unused_imports, reason = "some platforms have no vectors")]
        use $crate::number::{Narrow, Register, Vector};
        use $crate::runtime::{InstructionSet, Refusal};
        let instructions = $instructions;
        let result = match instructions {
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => pulp::x86::V4::try_new().map(|simd| {
                let eight = Vector::<_, 1>::zero(simd);
                let ($block, $register, $narrow) = (eight, eight, eight);
                $code
            }),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => pulp::x86::V3::try_new().map(|simd| {
                let (eight, four) = (Vector::<_, 2>::zero(simd), Register::<_, 4>::zero(simd));
                let ($block, $register, $narrow) = (eight, four, Narrow::zero(simd));
                $code
            }),
            #[cfg(target_arch = "aarch64")]
            InstructionSet::Neon => pulp::aarch64::Neon::try_new().map(|simd| {
                let (eight, two) = (Vector::<_, 4>::zero(simd), Register::<_, 2>::zero(simd));
                let ($block, $register, $narrow) = (eight, two, eight);
                $code
            }),
            InstructionSet::Portable => Some($portable),
            _ => None,
        };
        result.ok_or(Refusal::MissingInstructions(instructions))
    }};
}
pub(crate) use with_vectors;
