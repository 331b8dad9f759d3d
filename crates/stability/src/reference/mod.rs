//! The true values, to at least 64 digits.
//!
//! This deliberately repeats what the library does, with none of its arithmetic, kinematics or
//! optimiser: it walks the expressions term by term, in big floats.

mod big;
pub mod hard;
mod repair;
mod spinors;
#[cfg(test)]
mod tests;

use big::Big;
use fiveparton::Momenta;
use fiveparton_algebra::{Expression, Term, Variable};
use num_complex::Complex64;
use std::collections::HashMap;

/// The digits that every reference value has.
pub const DIGITS: u32 = 64;
const GOOD_BITS: i64 = (DIGITS as f64 * std::f64::consts::LOG2_10) as i64 + 1;

/// Working precisions, tried in turn. What cancels at the last is taken to be zero.
const BITS: [usize; 4] = [320, 640, 1280, 2560];

/// A reference value, with enough digits kept to measure the error of a double.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Truth {
    Value { high: Complex64, low: Complex64 },
    Zero,
    Pole,
}

impl Truth {
    /// |value − truth| / |truth|, which is infinite if the value is not finite.
    pub fn relative_error(self, value: Complex64) -> f64 {
        match self {
            Self::Value { high, low } if value.is_finite() && high.is_finite() => {
                (value - high - low).norm() / high.norm().max(f64::MIN_POSITIVE)
            }
            Self::Zero if value == Complex64::ZERO => 0.0,
            _ => f64::INFINITY,
        }
    }
}

/// The functions at the exactly repaired point. The library must accept the momenta.
pub fn evaluate(functions: &[Expression], momenta: &Momenta) -> Vec<Truth> {
    let mut truths = vec![Truth::Pole; functions.len()];
    let mut open: Vec<_> = (0..functions.len()).collect();
    for bits in BITS {
        if open.is_empty() {
            break;
        }
        let Some(mut point) = Point::new(momenta, bits) else {
            break;
        };
        open.retain(|&function| {
            let value = point.expression(&functions[function]);
            truths[function] = match &value {
                None => Truth::Pole,
                Some(value) if !value.is_significant() => Truth::Zero,
                Some(value) => {
                    let (high, low) = value.split();
                    Truth::Value { high, low }
                }
            };
            value.is_none_or(|value| value.good_bits() < GOOD_BITS)
        });
    }
    truths
}

/// The variables at one point, and the powers of them that were needed so far.
struct Point {
    bits: usize,
    variables: Vec<Big>,
    powers: HashMap<(Variable, i16), Option<Big>>,
}

impl Point {
    fn new(momenta: &Momenta, bits: usize) -> Option<Self> {
        // The spare digits let us treat even the smallest component as exact.
        let repaired = repair::exactly(momenta, 2 * bits)?;
        Some(Self { bits, variables: spinors::variables(&repaired, bits), powers: HashMap::new() })
    }

    /// `None` on a pole.
    fn expression(&mut self, expression: &Expression) -> Option<Big> {
        let terms = expression.terms.iter().map(|term| self.term(term));
        Some(Big::sum(&terms.collect::<Option<Vec<_>>>()?))
    }

    fn term(&mut self, term: &Term) -> Option<Big> {
        let mut product = Big::from_rational(&term.coefficient, self.bits);
        for (variable, exponent) in term.monomial.powers() {
            let base = &self.variables[variable.index()];
            let entry = self.powers.entry((variable, exponent));
            product = &product * entry.or_insert_with(|| power(base, exponent)).as_ref()?;
        }
        for (sum, exponent) in &term.sums {
            product = &product * &power(&self.expression(sum)?, *exponent)?;
        }
        Some(if term.imaginary { product.times_i() } else { product })
    }
}

/// A power other than the zeroth.
fn power(base: &Big, exponent: i16) -> Option<Big> {
    let magnitude = exponent.unsigned_abs();
    let mut result = base.clone();
    for bit in (0..magnitude.checked_ilog2()?).rev() {
        result = &result * &result;
        if magnitude >> bit & 1 == 1 {
            result = &result * base;
        }
    }
    if exponent < 0 { result.inverse() } else { Some(result) }
}
