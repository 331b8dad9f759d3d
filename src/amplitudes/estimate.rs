//! Numbers that carry an estimate of their error.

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
    pub(super) const VOID: Self = Self { value: f64::NAN, error: f64::INFINITY };
    pub(super) const ONE: Self = Self { value: 1.0, error: 0.0 };

    /// Its digits as a correction: the N for which the error is 10⁻ᴺ max(1, |value|).
    pub fn digits(self) -> f64 {
        -self.error_over(1.0).log10()
    }

    /// The error over the larger of the value and `floor`.
    pub(super) fn error_over(self, floor: f64) -> f64 {
        match (self.value.is_finite() && self.error.is_finite(), self.error == 0.0) {
            (false, _) => f64::INFINITY,
            (true, true) => 0.0,
            (true, false) => self.error / self.value.abs().max(floor),
        }
    }

    /// The sum with a multiple of another, with the rounding of the factor and of the sum.
    #[must_use]
    pub(super) fn plus(self, factor: f64, other: Self) -> Self {
        let error = self.error + factor.abs() * (other.error + 4.0 * f64::EPSILON * other.value.abs());
        Self { value: self.value + factor * other.value, error }
    }

    pub(super) fn times(self, factor: f64) -> Self {
        Self::default().plus(factor, self)
    }

    /// The ratio to a positive Born term.
    pub(super) fn over(self, born: Self) -> Self {
        let value = self.value / born.value;
        Self { value, error: (self.error + value.abs() * born.error) / born.value.abs() }
    }
}
