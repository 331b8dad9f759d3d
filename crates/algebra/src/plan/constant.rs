//! Rational coefficients, rounded for every precision at once.

use crate::Rational;
use num_traits::{ToPrimitive, Zero};

/// A coefficient as three doubles, each the rounded remainder of those before: about 159 bits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Constant(pub [f64; 3]);

impl Constant {
    /// Rounds a rational, unless it is so large or small that its last part would be lost.
    pub fn new(value: &Rational) -> Option<Self> {
        let mut parts = [0.0; 3];
        let (mut numerator, mut denominator) = value.clone().into_raw();
        for part in &mut parts {
            // Unreduced fractions round just as well, and save the greatest common divisors.
            *part = Rational::new_raw(numerator.clone(), denominator.clone()).to_f64()?;
            let rounded = Rational::from_float(*part)?;
            numerator = numerator * rounded.denom() - rounded.numer() * &denominator;
            denominator *= rounded.denom();
        }
        (value.is_zero() || (1e-200..=1e200).contains(&parts[0].abs())).then_some(Self(parts))
    }

    /// The roundings that it adds to a product: its own, and that of multiplying by it.
    pub(super) fn roundings(self) -> u32 {
        let Self([leading, next, _]) = self;
        let is_power_of_two = leading.to_bits() << 12 == 0;
        if next == 0.0 { u32::from(!is_power_of_two) } else { 2 }
    }

    /// The size of its binary exponent.
    pub(super) fn bits(self) -> u32 {
        if self.0[0] == 0.0 { 0 } else { self.0[0].abs().log2().abs() as u32 + 1 }
    }
}
