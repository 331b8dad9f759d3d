//! Numbers that carry an estimate of their error.

use crate::number::{Ball, Scalar};

/// A number with an estimate of its absolute error.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The number.
    pub value: f64,
    /// How far it may be from the exact one. docs/hard-function.md says which part of this is a bound.
    pub error: f64,
}

impl Estimate {
    pub(crate) const VOID: Self = Self { value: f64::NAN, error: f64::INFINITY };

    /// Its digits as a correction: the N for which the error is 10⁻ᴺ max(1, |value|).
    pub fn digits(self) -> f64 {
        -self.error_over(1.0).log10()
    }

    /// The error over the larger of the value and `floor`.
    pub(crate) fn error_over(self, floor: f64) -> f64 {
        match (self.value.is_finite() && self.error.is_finite(), self.error == 0.0) {
            (false, _) => f64::INFINITY,
            (true, true) => 0.0,
            (true, false) => self.error / self.value.abs().max(floor),
        }
    }

    /// The largest [`Self::error_over`] of some.
    pub(crate) fn worst(estimates: &[Self], floor: f64) -> f64 {
        estimates.iter().map(|own| own.error_over(floor)).fold(0.0, f64::max)
    }

    /// Rounds a result to a double.
    #[inline(always)]
    pub(crate) fn rounded<S: Scalar>(Ball { centre, radius }: Ball<S>) -> Self {
        Self { value: centre.to_bound(), error: radius + f64::EPSILON * centre.size() }
    }
}
