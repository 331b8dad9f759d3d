//! Complex numbers over any [`Real`]. `num_complex` cannot serve: it neither fuses nor takes vectors.

use super::{Ordered, Real};
use std::ops;

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Complex<T> {
    pub re: T,
    pub im: T,
}

/// What a sum needs of its terms, however their two parts are held.
pub trait Scalable<T: Real>: Copy {
    fn scaled(self, factor: T) -> Self;
    /// self × factor + addend.
    fn scaled_add(self, factor: T, addend: Self) -> Self;
    /// max(|re|, |im|), which is between 1/√2 and 1 times the modulus.
    fn size_below(self) -> T::Bound;
}

impl<T: Real> Scalable<T> for Complex<T> {
    #[inline(always)]
    fn scaled(self, factor: T) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }

    #[inline(always)]
    fn scaled_add(self, factor: T, addend: Self) -> Self {
        Self { re: self.re.mul_add(factor, addend.re), im: self.im.mul_add(factor, addend.im) }
    }

    #[inline(always)]
    fn size_below(self) -> T::Bound {
        self.re.to_bound().larger_size(self.im.to_bound())
    }
}

impl<T> Complex<T> {
    #[inline(always)]
    pub fn new(re: T, im: T) -> Self {
        Self { re, im }
    }
}

impl<T: Real> Complex<T> {
    #[inline(always)]
    pub fn conj(self) -> Self {
        Self { im: -self.im, ..self }
    }

    #[inline(always)]
    pub fn select(mask: T::Mask, if_true: Self, if_false: Self) -> Self {
        Self { re: T::select(mask, if_true.re, if_false.re), im: T::select(mask, if_true.im, if_false.im) }
    }

    /// The squared modulus, to the precision of a bound.
    #[inline(always)]
    pub fn square(self) -> T::Bound {
        self.re.to_bound().mul_add(self.re.to_bound(), self.im.to_bound() * self.im.to_bound())
    }

    /// Between 1 and 1.42 times the modulus.
    #[inline(always)]
    pub fn size_above(self) -> T::Bound {
        self.re.size() + self.im.size()
    }

    /// Between 1 and 1.09 times the modulus, for where the excess would be raised to a power.
    #[inline(always)]
    pub fn close_size_above(self) -> T::Bound {
        let smaller = self.re.size().min(self.im.size());
        smaller.mul_add(smaller.splat(0.4143), self.size_below())
    }
}

impl<T: Real> ops::Mul for Complex<T> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self { re: self.re.mul_add(other.re, -(self.im * other.im)), im: self.re.mul_add(other.im, self.im * other.re) }
    }
}

impl<T: Real> ops::Neg for Complex<T> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im }
    }
}
