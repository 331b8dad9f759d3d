//! Double-double arithmetic, for one point or for eight.
//!
//! Each operation finds the error of its leading part exactly, and rounds or drops only what is of
//! order u² = 2⁻¹⁰⁶. Its comment gives the total of that.

use super::{Constant, Lanes, Real, power_of_two};
use std::ops;

/// A number of about 32 digits, held as the sum of two doubles.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
pub struct DoubleDouble {
    hi: f64,
    lo: f64,
}

impl DoubleDouble {
    /// The sum of two doubles.
    pub fn new(hi: f64, lo: f64) -> Self {
        let Pair { hi, lo } = if lo == 0.0 { Pair { hi, lo } } else { Pair::exact_sum(hi, lo) };
        Self { hi, lo }
    }

    /// From parts that do not overlap.
    pub(crate) fn from_parts(hi: f64, lo: f64) -> Self {
        Self { hi, lo }
    }

    /// The nearest double.
    pub fn hi(self) -> f64 {
        self.hi
    }

    /// What [`Self::hi`] lacks.
    pub fn lo(self) -> f64 {
        self.lo
    }
}

/// hi + lo, where hi is the double nearest to that sum.
#[derive(Clone, Copy, PartialEq)]
pub struct Pair<V> {
    pub hi: V,
    pub lo: V,
}

impl<V: Lanes> Pair<V> {
    /// Knuth's sum of two doubles, which loses nothing.
    #[inline(always)]
    pub fn exact_sum(a: V, b: V) -> Self {
        let hi = a + b;
        let from_b = hi - a;
        Self { hi, lo: (a - (hi - from_b)) + (b - from_b) }
    }

    /// Exact if the exponent of `large` is at least that of `small`.
    #[inline(always)]
    fn normalised(large: V, small: V) -> Self {
        let hi = large + small;
        Self { hi, lo: small - (hi - large) }
    }
}

/// The short sum: its error is below 4u²(|a| + |b|), and the bounds ask no more.
impl<V: Lanes> ops::Add for Pair<V> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let Self { hi: sum, lo: lost } = Self::exact_sum(self.hi, other.hi);
        Self::normalised(sum, lost + (self.lo + other.lo))
    }
}

impl<V: Lanes> ops::Sub for Pair<V> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl<V: Lanes> ops::Neg for Pair<V> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self { hi: -self.hi, lo: -self.lo }
    }
}

/// The error is below 6u².
impl<V: Lanes> ops::Mul for Pair<V> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let product = self.hi * other.hi;
        let lost = self.hi.mul_add(other.hi, -product);
        Self::normalised(product, self.lo.mul_add(other.hi, self.hi.mul_add(other.lo, lost)))
    }
}

impl<V: Lanes> Real for Pair<V> {
    type Mask = V::Mask;
    type Double = V;
    type Bound = V;
    /// 16u², which covers even `mul_add` as one operation.
    const ROUNDOFF: f64 = power_of_two(-102);
    const RANGE: f64 = V::RANGE;

    #[inline(always)]
    fn from_double(hi: V) -> Self {
        Self { hi, lo: hi.splat(0.0) }
    }
    #[inline(always)]
    fn from_bound(value: V) -> Self {
        Self::from_double(value)
    }
    #[inline(always)]
    fn to_bound(self) -> V {
        self.hi
    }
    #[inline(always)]
    fn to_pair(self) -> Self {
        self
    }
    #[inline(always)]
    fn constant(self, &Constant([hi, lo, _]): &Constant) -> Self {
        Self { hi: self.hi.splat(hi), lo: self.hi.splat(lo) }
    }
    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        self * factor + addend
    }
    /// One Newton step; the error is below 12u².
    #[inline(always)]
    fn recip(self) -> Self {
        let estimate = self.hi.recip();
        let residual = (-self.lo).mul_add(estimate, (-self.hi).mul_add(estimate, estimate.splat(1.0)));
        Self::normalised(estimate, residual * estimate)
    }
    /// One Newton step; the error is below 4u².
    #[inline(always)]
    fn sqrt(self) -> Self {
        let estimate = self.hi.sqrt();
        let residual = (-estimate).mul_add(estimate, self.hi) + self.lo;
        Self::normalised(estimate, residual / (estimate + estimate))
    }
    #[inline(always)]
    fn select(mask: V::Mask, if_true: Self, if_false: Self) -> Self {
        Self { hi: V::select(mask, if_true.hi, if_false.hi), lo: V::select(mask, if_true.lo, if_false.lo) }
    }
}
