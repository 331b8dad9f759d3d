//! The true values, to at least 64 digits.
//!
//! This deliberately repeats what the library does, with none of its arithmetic, kinematics or
//! optimiser: it walks the expressions term by term, in many digits.

mod big;
pub mod hard;
mod repair;
mod spinors;
#[cfg(test)]
mod tests;
mod wide;

use big::Big;
use fiveparton::Momenta;
use fiveparton_algebra::{Expression, Term, Variable};
use num_complex::Complex64;
use repair::Momentum;
use std::collections::HashMap;
use wide::Wide;

/// The digits that every reference value has.
pub const DIGITS: u32 = 64;
const GOOD_BITS: i64 = (DIGITS as f64 * std::f64::consts::LOG2_10) as i64 + 1;

/// The limbs of a repaired point. They hold the sum of any two doubles, and then the highest working precision.
const EXACT: usize = 80;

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
    if let Some(repaired) = repair::exactly(momenta, &Momenta::default()) {
        // What cancels at the last of these precisions is taken to be zero.
        for refine in [refine::<5>, refine::<10>, refine::<20>, refine::<40>] {
            if !open.is_empty() {
                refine(functions, &repaired, &mut open, &mut truths);
            }
        }
    }
    truths
}

/// Evaluates the `open` functions with N limbs, and closes those that have their digits.
fn refine<const N: usize>(
    functions: &[Expression],
    momenta: &[Momentum<EXACT>; 5],
    open: &mut Vec<usize>,
    truths: &mut [Truth],
) {
    let mut point = Point::<N>::new(momenta);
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

/// The variables at one point, and the powers of them that were needed so far.
struct Point<const N: usize> {
    variables: Vec<Big<N>>,
    powers: HashMap<(Variable, i16), Option<Big<N>>>,
}

impl<const N: usize> Point<N> {
    fn new(momenta: &[Momentum<EXACT>; 5]) -> Self {
        Self { variables: spinors::variables(momenta), powers: HashMap::new() }
    }

    /// `None` on a pole.
    fn expression(&mut self, expression: &Expression) -> Option<Big<N>> {
        let terms = expression.terms.iter().map(|term| self.term(term));
        Some(Big::sum(&terms.collect::<Option<Vec<_>>>()?))
    }

    fn term(&mut self, term: &Term) -> Option<Big<N>> {
        let mut product = Big::new(Wide::from_rational(&term.coefficient), Wide::ZERO);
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
fn power<const N: usize>(base: &Big<N>, exponent: i16) -> Option<Big<N>> {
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
