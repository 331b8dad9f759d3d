//! The pure integrals at any point, by integrating their equation with many digits.

mod curve;
mod limbs;
mod path;

pub(super) use curve::{Curve, linear_letters};
pub(super) use path::{PRECISE, Path, Rule};

use super::equation::Equation;
use super::fixed::{Fixed, Number, approximate};
use crate::Result;
use crate::masters::PureIntegral;
use fiveparton_algebra::{LEGS, Rational};
use num_complex::Complex64;
use num_traits::{One, Zero};
use std::array::from_fn;

/// The integrals at one point.
#[derive(Clone)]
pub(crate) struct Values {
    /// For each order in ε, the value of each integral.
    pub orders: Vec<Vec<Number>>,
    /// The root of the Gram determinant that the odd ones belong to.
    pub tr5: Number,
}

/// The corners of a way from 0 to 1 through the upper half plane. On a line that starts where an invariant is
/// negative, it gives s + i0.
pub(super) fn detour() -> [Number; 3] {
    [Number::zero(), Number::new(Fixed::ratio(1, 2), Fixed::ratio(13, 32)), Number::one()]
}

impl Values {
    /// From the point where all invariants are −1 to a real one, which is reached with s + i0. Of the two signs of
    /// tr5, the result has that nearer to `tr5`.
    pub fn moved_to(&self, equation: &Equation, target: &[Rational; LEGS], tr5: Complex64) -> Result<Self> {
        let line = Curve::linear(&from_fn(|_| -Rational::one()), target);
        Ok(self.along(equation, &line, &detour(), &PRECISE)?.with_sign(&equation.integrals, tr5))
    }

    /// The values for the sign of tr5 that is nearer to `tr5`.
    pub(super) fn with_sign(mut self, integrals: &[PureIntegral], tr5: Complex64) -> Self {
        if (approximate(&self.tr5) * tr5.conj()).re < 0.0 {
            self.tr5 = -self.tr5;
            let values = self.orders.iter_mut().flat_map(|order| order.iter_mut().zip(integrals));
            values.filter(|(_, pure)| pure.is_odd()).for_each(|(value, _)| *value = -value.clone());
        }
        self
    }

    /// Along [`Path::through`].
    pub(super) fn along(&self, equation: &Equation, curve: &Curve, corners: &[Number], rule: &Rule) -> Result<Self> {
        let mut path = Path::new(equation, |_| true, &self.tr5, rule)?.through(curve, corners)?;
        let mut orders = self.orders.clone();
        for (lower, values) in self.orders.iter().zip(orders.iter_mut().skip(1)) {
            values.iter_mut().zip(path.advance(lower)).for_each(|(value, growth)| *value = &*value + growth);
        }
        Ok(Self { orders, tr5: path.tr5 })
    }
}
