//! The finite remainders of one helicity amplitude, and the pentagon functions that they are made of.

use super::amplitude::{Amplitude, Image};
use super::matrices::{Matrix, MonomialErrors};
use super::point::Point;
use super::request::Sum;
use super::settings::Settings;
use super::tables::{FUNCTIONS, Independent, MONOMIALS};
use crate::Status;
use crate::number::{Pair, Real, power_of_two};
use num_complex::Complex64;

const NAN: Complex64 = Complex64::new(f64::NAN, f64::NAN);

/// The terms of R = `tree` + a Σₖ nᵏ `one_loop[k]` + a² Σₖ nᵏ `two_loop[k]`, with a = αs(μ) Nc/4π and n = Nf/Nc.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Remainders {
    /// What became of the point. Without values, they are NaN and the error is infinite.
    pub status: Status,
    /// The tree amplitude, as Parke and Taylor write it, without i or couplings.
    pub tree: Complex64,
    /// One loop, for each power of Nf/Nc.
    pub one_loop: [Complex64; 2],
    /// Two loops, for each power of Nf/Nc.
    pub two_loop: [Complex64; 3],
    /// The largest estimated error of a term, over the larger of that term and the tree. Where the tree vanishes,
    /// `one_loop[0]` takes its place.
    pub error: f64,
}

impl Remainders {
    pub(super) fn void(status: Status) -> Self {
        Self { status, tree: NAN, one_loop: [NAN; 2], two_loop: [NAN; 3], error: f64::INFINITY }
    }

    /// The tree and each term of the loops on its own.
    pub(super) fn matrices(amplitude: &Independent, settings: &Settings) -> Vec<Matrix> {
        let terms = [amplitude.tree].into_iter().chain(amplitude.loops[settings.scheme as usize]);
        terms.map(|entries| Matrix::new(&[entries], Pair::from_double(1.0), false)).collect()
    }

    pub(super) fn new(point: &Point, amplitude: Amplitude, image: Image, sums: &[Sum; 6]) -> Self {
        // For real momenta λ̃ is the conjugate of λ, times −1 if the energy is negative. Only a quark feels that sign.
        let incoming_quarks =
            point.frame.negative[..2 * amplitude.quark_lines].iter().filter(|&&negative| negative).count();
        let is_negated = image.is_negated != (image.is_conjugate && incoming_quarks % 2 == 1);
        let values = sums.map(|Sum { real, imaginary, .. }| {
            if image.is_conjugate {
                real.conj() + Complex64::I * imaginary.conj()
            } else {
                real + Complex64::I * imaginary
            }
        });
        let norm = if values[0] == Complex64::ZERO { values[1] } else { values[0] }.norm();
        let errors = sums.iter().zip(values).map(|(sum, value)| sum.error / value.norm().max(norm));
        // Five-point amplitudes have the mass dimension −1.
        let unit = power_of_two(-point.frame.exponent) * if is_negated { -1.0 } else { 1.0 };
        let values = values.map(|value| if value == Complex64::ZERO { Complex64::ZERO } else { value * unit });
        let is_in_range = values.iter().all(|value| value.is_finite()) && (norm * unit).is_normal();
        let error = if is_in_range { errors.fold(0.0, f64::max) } else { f64::INFINITY };
        let [tree, a, b, two_loop @ ..] = values;
        Self { status: Status::Unstable, tree, one_loop: [a, b], two_loop, error }
    }
}

/// The planar pentagon functions of the legs 1 2 3 4 5, at one point and one scale.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PentagonFunctions {
    /// What became of the point. Without values, they are NaN and the errors are infinite.
    pub status: Status,
    /// The functions and all their products up to weight 4: the columns of the matrices in `generated/remainders`.
    pub monomials: Vec<Complex64>,
    /// An estimate of the absolute error of each monomial.
    pub errors: Vec<f64>,
}

impl PentagonFunctions {
    /// The name of each function, such as `f3_7` or `zeta2`, and its place among the monomials.
    pub fn names() -> impl Iterator<Item = (&'static str, usize)> {
        FUNCTIONS.iter().map(|function| (function.name, function.monomial))
    }

    pub(super) fn void(status: Status) -> Self {
        Self { status, monomials: vec![NAN; MONOMIALS.len()], errors: vec![f64::INFINITY; MONOMIALS.len()] }
    }

    pub(super) fn new((monomials, errors): (Vec<Complex64>, MonomialErrors)) -> Self {
        let errors = MONOMIALS
            .iter()
            .zip(&monomials)
            .map(|(monomial, value)| errors[monomial.weight] + f64::EPSILON * value.norm());
        Self { status: Status::Unstable, errors: errors.collect(), monomials }
    }

    pub(super) fn worst_error(&self) -> f64 {
        let relative = |(error, value): (&f64, &Complex64)| {
            if value.is_finite() { error / value.norm().max(1.0) } else { f64::INFINITY }
        };
        self.errors.iter().zip(&self.monomials).map(relative).fold(0.0, f64::max)
    }
}
