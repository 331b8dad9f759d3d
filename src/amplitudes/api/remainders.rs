//! The finite remainders of one helicity amplitude, and the pentagon functions that they are made of.

use crate::Status;
use crate::amplitudes::tables::{NAMES, PLANAR};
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
    pub(crate) fn void(status: Status) -> Self {
        Self { status, tree: NAN, one_loop: [NAN; 2], two_loop: [NAN; 3], error: f64::INFINITY }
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
        NAMES.iter().zip(PLANAR.functions).map(|(&name, function)| (name, function.monomial))
    }

    pub(crate) fn void(status: Status) -> Self {
        Self {
            status,
            monomials: vec![NAN; PLANAR.monomials.len()],
            errors: vec![f64::INFINITY; PLANAR.monomials.len()],
        }
    }

    /// `errors` has that of a monomial of each weight.
    pub(crate) fn new(monomials: Vec<Complex64>, errors: &[f64]) -> Self {
        let errors = PLANAR
            .monomials
            .iter()
            .zip(&monomials)
            .map(|(monomial, value)| errors[monomial.weight] + f64::EPSILON * value.norm());
        Self { status: Status::Unstable, errors: errors.collect(), monomials }
    }

    pub(crate) fn worst_error(&self) -> f64 {
        let relative = |(error, value): (&f64, &Complex64)| {
            if value.is_finite() { error / value.norm().max(1.0) } else { f64::INFINITY }
        };
        self.errors.iter().zip(&self.monomials).map(relative).fold(0.0, f64::max)
    }
}
