//! The pure integrals as numbers, straight from their differential equation.

use super::equation::Equation;
use super::fixed::approximate;
use super::transport::Values;
use crate::Result;
use crate::exact::series::ORDERS;
use fiveparton_algebra::{LEGS, Rational};
use num_complex::Complex64;

/// The pure integrals of one and two loops. They take no pentagon function and nothing from `generated/`.
pub struct Integrals {
    pub(crate) equation: Equation,
    pub(crate) symmetric: Values,
}

impl Integrals {
    /// Derives their differential equation and their constants.
    pub fn derive() -> Result<Self> {
        let equation = Equation::derive()?;
        Ok(Self { symmetric: Values::at_symmetric_point(&equation, ORDERS)?, equation })
    }

    /// Their names. Those that end in `_1` to `_5` are one integral with its legs moved on by 0 to 4.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.equation.integrals.iter().map(|pure| pure.name.as_str())
    }

    /// The terms of ε⁰ to ε⁴ of each, at these s12, s23, s34, s45 and s51. Of `tr5` only the sign matters.
    pub fn at(&self, adjacent: &[Rational; LEGS], tr5: Complex64) -> Result<Vec<[Complex64; ORDERS]>> {
        let orders = self.precisely_at(adjacent, tr5)?.orders;
        Ok((0..orders[0].len())
            .map(|integral| std::array::from_fn(|order| approximate(&orders[order][integral])))
            .collect())
    }

    pub(crate) fn precisely_at(&self, adjacent: &[Rational; LEGS], tr5: Complex64) -> Result<Values> {
        self.symmetric.moved_to(&self.equation, adjacent, tr5)
    }
}
