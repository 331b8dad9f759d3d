//! One complex double in one register, with the same roundings as [`Complex`].
//!
//! Generated code for one point is limited by its own length, and this halves its complex loads and stores.

use super::{Complex, Scalable};
use pulp::x86::V3;
use std::arch::x86_64::{__m128d, _mm_set_pd};

#[derive(Clone, Copy)]
pub struct Packed {
    simd: V3,
    parts: __m128d,
}

impl Packed {
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub fn new(re: f64, im: f64) -> Self {
        // SAFETY: the proof is private, and serves only for instructions that this function's features include.
        Self { simd: unsafe { V3::new_unchecked() }, parts: _mm_set_pd(im, re) }
    }
}

impl From<Packed> for Complex<f64> {
    #[inline(always)]
    fn from(packed: Packed) -> Self {
        let [re, im] = bytemuck::cast(packed.parts);
        Self { re, im }
    }
}

impl Scalable<f64> for Packed {
    #[inline(always)]
    fn scaled(self, factor: f64) -> Self {
        let V3 { sse2, .. } = self.simd;
        Self { parts: sse2._mm_mul_pd(self.parts, sse2._mm_set1_pd(factor)), ..self }
    }

    #[inline(always)]
    fn scaled_add(self, factor: f64, addend: Self) -> Self {
        let V3 { sse2, fma, .. } = self.simd;
        Self { parts: fma._mm_fmadd_pd(self.parts, sse2._mm_set1_pd(factor), addend.parts), ..self }
    }

    #[inline(always)]
    fn size_below(self) -> f64 {
        let V3 { sse2, avx, .. } = self.simd;
        let sizes = sse2._mm_andnot_pd(sse2._mm_set1_pd(-0.0), self.parts);
        sse2._mm_cvtsd_f64(sse2._mm_max_pd(sizes, avx._mm_permute_pd::<0b01>(sizes)))
    }
}

impl std::ops::Mul for Packed {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let V3 { sse2, avx, .. } = self.simd;
        let (re, im) = (avx._mm_permute_pd::<0b00>(self.parts), avx._mm_permute_pd::<0b11>(self.parts));
        let mut parts = sse2._mm_mul_pd(im, avx._mm_permute_pd::<0b01>(other.parts));
        // SAFETY: `simd` proves that the CPU has the instruction. With the intrinsic, the compiler makes three of it
        // wherever the product is shuffled again.
        unsafe {
            std::arch::asm!(
                "vfmaddsub231pd {}, {}, {}",
                inout(xmm_reg) parts, in(xmm_reg) re, in(xmm_reg) other.parts,
                options(pure, nomem, nostack, preserves_flags),
            );
        }
        Self { parts, ..self }
    }
}
