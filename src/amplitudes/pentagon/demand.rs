//! How much of the pentagon functions is needed, and how well they then are known.

use crate::amplitudes::api::Colour;
use crate::amplitudes::tables::{Basis, NON_PLANAR, PLANAR};
use crate::kinematics::{ExtendedMomenta, Point};
use crate::number::{Pair, Precise, Real, Scalar, Working};
use fiveparton_algebra::pentagon::HIGHEST_WEIGHT;

/// A number for the monomials of each weight.
pub type ByWeight = [f64; HIGHEST_WEIGHT + 1];

/// How the functions are found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Method {
    /// The closed forms of weight 1 and 2.
    ClosedForms,
    Integration,
    /// The same, but with the highest weight in double precision. It takes the longest, and seldom loses digits.
    RoughAtHighestWeight,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Demand {
    /// Whether the functions are the planar ones, or those of full colour.
    pub colour: Colour,
    pub weight: usize,
    pub method: Method,
    /// Whether all imaginary parts are needed. The interference with a tree, summed over both parities, needs none.
    pub is_complex: bool,
    /// The logarithm of the factor by which the invariants exceed those in the point's own unit.
    pub log_scale: Precise,
}

/// What some functions were computed for. They serve every channel at that point.
#[derive(Clone, Copy, PartialEq)]
pub struct Occasion(ExtendedMomenta, [f64; 3], Demand);

impl Demand {
    /// All weights, at the scale that is the point's unit.
    pub fn new(colour: Colour, method: Method, is_complex: bool) -> Self {
        Self { colour, weight: HIGHEST_WEIGHT, method, is_complex, log_scale: Pair::from_double(0.0) }
    }

    #[inline(always)]
    pub fn basis(&self) -> &'static Basis {
        if self.colour == Colour::Full { &NON_PLANAR } else { &PLANAR }
    }

    /// How many of the real and the imaginary part are needed of a weight.
    #[inline(always)]
    pub fn parts(&self, weight: usize) -> usize {
        match self.weight {
            highest if highest < weight => 0,
            _ if weight == HIGHEST_WEIGHT && !self.is_complex => 1,
            _ => 2,
        }
    }

    pub fn at<P: Scalar>(self, point: &Point<P>) -> Occasion {
        Occasion(point.momenta, point.displacement, self)
    }

    /// Estimates the absolute error of a monomial. docs/accuracy.md has the reasons.
    pub fn errors<T: Working>(&self, point: &Point<T::Input>) -> ByWeight {
        // A function of full colour with other legs is a long sum.
        let roundings = if self.colour == Colour::Full && self.method != Method::ClosedForms { 5.0 } else { 2.0 };
        let smallest = point.invariants.iter().map(|s| s.size()).fold(1.0 / 3.0, f64::min);
        let logarithm = (self.log_scale.size() - smallest.ln()).hypot(std::f64::consts::PI);
        std::array::from_fn(|weight| {
            let is_rough = weight == HIGHEST_WEIGHT && self.method == Method::RoughAtHighestWeight;
            let epsilon = roundings * if is_rough { f64::ROUNDOFF } else { T::ROUNDOFF };
            if weight == 0 { T::ROUNDOFF } else { epsilon * logarithm.powi(weight as i32) }
        })
    }
}
