//! The published functions that span an amplitude's rational coefficients (arXiv:2311.10086 and 2311.18752).

use super::sparse::Costs;
use crate::error::check;
use crate::exact::linear::{Echelon, transposed};
use crate::reduction::bare::Image;
use crate::{Amplitude, Error, Fp, Point, Result};
use fiveparton_algebra::format::{leaf_count, parse_set};
use fiveparton_algebra::{Expression, Permutation, Rational, Term};
use num_integer::Integer;
use num_traits::Zero;

macro_rules! with_texts {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../data/ansatz/", $name, ".txt")))),*] };
}

/// The published sets, in the short forms that the reconstruction found.
const SETS: [(&str, &str); 6] = with_texts!(
    "ggggg/all_plus",
    "ggggg/single_minus",
    "ggggg/mhv",
    "uubggg/single_minus",
    "uubggg/mhv",
    "uubddbg/mhv"
);

/// For each of [`Amplitude::ALL`]: the set, the legs that feed its legs 1 to 5, and whether it is conjugated.
const SOURCES: [(&str, &str, bool); 11] = [
    ("all_plus", "12345", false),
    ("single_minus", "23451", false),
    ("mhv", "34512", false),
    ("mhv", "24513", false),
    ("single_minus", "12345", false),
    ("mhv", "12345", false),
    ("mhv", "12354", false),
    ("mhv", "12453", false),
    ("mhv", "12345", false),
    ("mhv", "12435", false),
    ("mhv", "21345", true),
];

/// Independent functions with an amplitude's phase weights.
pub(crate) struct Ansatz(pub Vec<Expression>);

impl Ansatz {
    pub fn of(amplitude: Amplitude) -> Result<Self> {
        let source = Amplitude::ALL.into_iter().zip(SOURCES).find(|(known, _)| *known == amplitude);
        let source = source.and_then(|(_, (set, legs, conjugate))| Some((set, Permutation::parse(legs)?, conjugate)));
        let (set, legs, conjugate) = source.ok_or_else(|| Error::Check(format!("{amplitude} has no ansatz")))?;
        Self::relabelled(&format!("{}/{set}", amplitude.process()), legs, conjugate)
    }

    /// A published set, with its legs 1 to 5 fed from `legs`.
    pub fn relabelled(set: &str, legs: Permutation, conjugate: bool) -> Result<Self> {
        let fault = |cause: String| Error::Check(format!("the ansatz {set}: {cause}"));
        let (_, text) = SETS.into_iter().find(|known| known.0 == set).ok_or_else(|| fault("it is unknown".into()))?;
        let set = parse_set(set, text).map_err(|cause| fault(cause.to_string()))?;
        let functions = set.functions().map(|(_, function)| function.permuted(legs));
        Ok(Self(functions.map(|function| if conjugate { function.conjugated() } else { function }).collect()))
    }

    /// Each point gives one equation. The last orbit's are to spare, and show that the fit is no accident.
    pub fn orbits(&self) -> usize {
        self.0.len().div_ceil(Image::COUNT) + 1
    }

    /// The value of each function.
    pub fn at(&self, point: &Point) -> Result<Vec<Fp>> {
        let variables = point.variables()?;
        self.0.iter().map(|function| variables.evaluate(function)).collect()
    }

    /// The price of each function.
    pub(super) fn costs(&self) -> Costs {
        Costs(self.0.iter().map(leaf_count).collect())
    }

    /// The coefficients in the ansatz of some functions, from their values at more points than it has functions.
    pub(super) fn coefficients(&self, samples: impl Iterator<Item = (Point, Vec<Fp>)>) -> Result<Vec<Vec<Fp>>> {
        let (size, mut system) = (self.0.len(), Echelon::default());
        for (point, values) in samples {
            system.push([self.at(&point)?, values].concat());
        }
        let solution =
            system.solution(size).ok_or_else(|| Error::Check("a coefficient lies outside the ansatz".into()))?;
        check!(
            system.rows.len() == size,
            "the samples fix only {} of the ansatz's {size} coefficients",
            system.rows.len()
        );
        Ok(transposed(&solution))
    }

    /// The combination of its functions with these coefficients, which must be short fractions.
    pub(super) fn combination(&self, coefficients: &[Fp]) -> Result<Expression> {
        let mut terms = Vec::new();
        for (function, coefficient) in self.0.iter().zip(coefficients).filter(|(_, coefficient)| !coefficient.is_zero())
        {
            let factor = coefficient
                .to_rational()
                .ok_or_else(|| Error::Check("a function of the basis has too long a fraction for one prime".into()))?;
            terms.extend(
                function.terms.iter().map(|term| Term { coefficient: &term.coefficient * &factor, ..term.clone() }),
            );
        }
        Ok(Expression { terms })
    }
}

/// The multiple of a sum whose coefficients are whole numbers without a common factor, the first of them positive.
pub(super) fn with_whole_numbers(mut sum: Expression) -> Expression {
    let common = |a: Rational, b: Rational| Rational::new(a.numer().gcd(b.numer()), a.denom().lcm(b.denom()));
    let mut factor = sum.terms.iter().map(|term| term.coefficient.clone()).fold(Rational::zero(), common);
    if sum.terms.first().is_some_and(|term| term.coefficient < Rational::zero()) {
        factor = -factor;
    }
    sum.terms.iter_mut().for_each(|term| term.coefficient /= &factor);
    sum
}
