//! One point at a time.

use super::{DOUBLE_UNDERFLOW, Lanes, Ordered, Real, double_precision};

impl Real for f64 {
    type Mask = bool;
    double_precision!();

    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        f64::mul_add(self, factor, addend)
    }
    #[inline(always)]
    fn sqrt(self) -> Self {
        f64::sqrt(self)
    }
    #[inline(always)]
    fn select(mask: bool, if_true: Self, if_false: Self) -> Self {
        if mask { if_true } else { if_false }
    }
}

impl Ordered for f64 {
    #[inline(always)]
    fn splat(self, value: f64) -> Self {
        value
    }
    #[inline(always)]
    fn underflow(self) -> Self {
        DOUBLE_UNDERFLOW
    }
    #[inline(always)]
    fn abs(self) -> Self {
        f64::abs(self)
    }
    #[inline(always)]
    fn max(self, other: Self) -> Self {
        if self > other { self } else { other }
    }
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        if self < other { self } else { other }
    }
    #[inline(always)]
    fn less(self, other: Self) -> bool {
        self < other
    }
}

impl Lanes for f64 {
    const COUNT: usize = 1;
    const REGISTERS: usize = 1;
    const ALL_REGISTERS: usize = 16;
    type Array = [f64; 1];

    #[inline(always)]
    fn load(self, [value]: [f64; 1]) -> Self {
        value
    }
    #[inline(always)]
    fn to_array(self) -> [f64; 1] {
        [self]
    }
    #[inline(always)]
    fn accelerated<R>(self, work: impl FnOnce() -> R) -> R {
        with_fused_multiply_add(work)
    }
}

/// Without the instruction, each `mul_add` is a call into the C library.
#[multiversion::multiversion(targets("x86_64+avx2+fma"))]
fn with_fused_multiply_add<R, F: FnOnce() -> R>(work: F) -> R {
    work()
}
