//! Sums of three doubles: 47 digits, on every platform.
//!
//! Each operation finds the errors of its two leading parts exactly, and rounds only what is of order u³ = 2⁻¹⁵⁹.
//! Few points need it, so it takes one number at a time, and only the steps of long sums are inlined.

use super::working::{Precise, Working};
use super::{Constant, Lanes, Pair, Real, power_of_two};
use std::ops;

/// The parts, from the largest on.
#[derive(Clone, Copy)]
pub struct Triple(pub [f64; 3]);

#[inline(always)]
fn sum(a: f64, b: f64) -> (f64, f64) {
    let Pair { hi, lo } = Pair::exact_sum(a, b);
    (hi, lo)
}

#[inline(always)]
fn product(a: f64, b: f64) -> (f64, f64) {
    (a * b, a.mul_add(b, -(a * b)))
}

/// The same number with parts that do not overlap. The second pass serves where the leading ones cancel.
#[inline(always)]
fn normalised(mut a: f64, mut b: f64, mut c: f64) -> Triple {
    for _ in 0..2 {
        (b, c) = sum(b, c);
        (a, b) = sum(a, b);
    }
    (b, c) = sum(b, c);
    Triple([a, b, c])
}

impl ops::Add for Triple {
    type Output = Self;
    #[inline(never)]
    fn add(self, Self(b): Self) -> Self {
        let ((first, carried), (second, lost)) = (sum(self.0[0], b[0]), sum(self.0[1], b[1]));
        let (second, lost_too) = sum(second, carried);
        normalised(first, second, (self.0[2] + b[2]) + (lost + lost_too))
    }
}

impl ops::Sub for Triple {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl ops::Neg for Triple {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self([-self.0[0], -self.0[1], -self.0[2]])
    }
}

impl ops::Mul for Triple {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        self.mul_add(other, Self([0.0; 3]))
    }
}

impl Real for Triple {
    type Mask = bool;
    type Double = f64;
    type Bound = f64;
    /// 128u³.
    const ROUNDOFF: f64 = power_of_two(-152);
    /// The last part must not underflow either.
    const RANGE: f64 = f64::RANGE - 53.0;

    #[inline(always)]
    fn from_double(value: f64) -> Self {
        Self([value, 0.0, 0.0])
    }
    #[inline(always)]
    fn from_bound(value: f64) -> Self {
        Self::from_double(value)
    }
    #[inline(always)]
    fn to_bound(self) -> f64 {
        self.0[0]
    }
    fn to_pair(self) -> Precise {
        Pair::of(self)
    }
    #[inline(always)]
    fn constant(self, constant: &Constant) -> Self {
        Self(constant.0)
    }
    #[inline(never)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        0.0.accelerated(
            #[inline(always)]
            || {
                let Self([a, b, c]) = addend.accumulate(self, factor);
                normalised(a, b, c)
            },
        )
    }
    /// One Newton step from double-double.
    fn recip(self) -> Self {
        let estimate = Self::of(self.to_pair().recip());
        (-self).mul_add(estimate, Self::from_double(1.0)).mul_add(estimate, estimate)
    }
    /// Likewise.
    fn sqrt(self) -> Self {
        let root = self.to_pair().sqrt();
        let (estimate, slope) = (Self::of(root), Self::of((root + root).recip()));
        (-estimate).mul_add(estimate, self).mul_add(slope, estimate)
    }
    #[inline(always)]
    fn select(mask: bool, if_true: Self, if_false: Self) -> Self {
        if mask { if_true } else { if_false }
    }
}

impl Working for Triple {
    type Vector = f64;
    type Scalar = Self;
    type Input = Self;
    type Wide = Self;
    const DOUBLES: usize = 3;

    #[inline(always)]
    fn from_parts(parts: [f64; 3]) -> Self {
        Self(parts)
    }

    #[inline(always)]
    fn parts(self) -> [f64; 3] {
        self.0
    }

    #[inline(always)]
    fn accumulate(self, a: Self, Self(b): Self) -> Self {
        let (Self([first, second, third]), (crossed, rest)) = (self.accumulate_double(a, b[0]), product(a.0[0], b[1]));
        let (second, lost) = sum(second, crossed);
        Self([first, second, third + (a.0[0].mul_add(b[2], a.0[1].mul_add(b[1], rest)) + lost)])
    }

    #[inline(always)]
    fn accumulate_double(self, Self(a): Self, b: f64) -> Self {
        let ((leading, below), (next, rest)) = (product(a[0], b), product(a[1], b));
        let ((first, carried), (middle, lost)) = (sum(self.0[0], leading), sum(below, next));
        let (middle, lost_too) = sum(middle, carried);
        let (second, lost_last) = sum(self.0[1], middle);
        Self([first, second, self.0[2] + ((a[2].mul_add(b, rest) + lost) + (lost_too + lost_last))])
    }

    #[inline(never)]
    fn settled(self) -> Self {
        normalised(self.0[0], self.0[1], self.0[2])
    }
}
