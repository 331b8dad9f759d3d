//! How much of the pentagon functions is needed, and how well they then are known.

use crate::kinematics::Point;
use crate::number::{Pair, Precise, Real, Working};
use fiveparton_algebra::pentagon::HIGHEST_WEIGHT;

/// A number for the monomials of each weight.
pub type ByWeight = [f64; HIGHEST_WEIGHT + 1];

/// How the functions are found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    /// The closed forms of weight 1 and 2, which know no `log_scale`.
    ClosedForms,
    Integration,
    /// The same, but with the highest weight in double precision. It takes the longest, and seldom loses digits.
    RoughAtHighestWeight,
}

#[derive(Clone, Copy)]
pub struct Demand {
    pub weight: usize,
    pub method: Method,
    /// Whether all imaginary parts are needed. The interference with a tree, summed over both parities, needs none.
    pub is_complex: bool,
    /// The logarithm of the factor by which the invariants exceed those in the point's own unit.
    pub log_scale: Precise,
}

impl Demand {
    /// All weights, at the scale that is the point's unit.
    pub fn new(method: Method, is_complex: bool) -> Self {
        Self { weight: HIGHEST_WEIGHT, method, is_complex, log_scale: Pair::from_double(0.0) }
    }

    /// Estimates the absolute error of a monomial. docs/accuracy.md has the reasons.
    pub fn errors<T: Working>(&self, point: &Point) -> ByWeight {
        const ROUNDINGS: f64 = 8.0;
        let smallest = point.invariants.iter().map(|s| s.size()).fold(1.0 / 3.0, f64::min);
        let logarithm = (self.log_scale.size() - smallest.ln()).hypot(std::f64::consts::PI);
        std::array::from_fn(|weight| {
            let is_rough = weight == HIGHEST_WEIGHT && self.method == Method::RoughAtHighestWeight;
            let epsilon = ROUNDINGS * if is_rough { f64::ROUNDOFF } else { T::ROUNDOFF };
            if weight == 0 { T::ROUNDOFF } else { epsilon * logarithm.powi(weight as i32) }
        })
    }
}
