//! A plan's slots and sums, for the interpreter and for generated code alike.

use super::bounded::Bounded;
use crate::number::{Complex, Ordered, Real, Scalable};
use std::cell::Cell;
use std::f64::consts::SQRT_2;

/// The slots of each kind.
///
/// Cells tell the compiler that a store may change them. It then loads a slot again where it would
/// otherwise keep a copy, which in long straight-line code means a spill to the stack.
#[derive(Clone, Copy)]
pub struct SlotView<'a, T: Real> {
    pub reals: &'a [Cell<T>],
    pub phases: &'a [Cell<Complex<T>>],
    pub bounded: &'a [Cell<Bounded<T>>],
}

/// A sum so far, and the sum of max(|re|, |im|) over its terms.
#[derive(Clone, Copy)]
pub struct PartialSum<T: Real, C> {
    pub value: C,
    size: T::Bound,
}

impl<T: Real, C: Scalable<T>> PartialSum<T, C> {
    #[inline(always)]
    pub fn first(weight: T, phase: C) -> Self {
        let value = phase.scaled(weight);
        Self { value, size: value.size_below() }
    }

    #[inline(always)]
    pub fn plus(self, weight: T, phase: C) -> Self {
        Self { value: phase.scaled_add(weight, self.value), size: weight.size().mul_add(phase.size_below(), self.size) }
    }

    /// Products cannot cancel, so the error is at most roundings × ε × Σ|term|, and Σ|term| ≤ √2 × size.
    #[inline(always)]
    pub fn error(self, roundings: u32, epsilon: T::Bound) -> T::Bound {
        self.size.mul_add(epsilon * epsilon.splat(f64::from(roundings) * SQRT_2), epsilon.underflow())
    }
}
