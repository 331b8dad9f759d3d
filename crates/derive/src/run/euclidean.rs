//! Numerical values of the unrenormalised two-loop amplitudes, straight from the diagrams.

use crate::exact::field::Residues;
use crate::exact::series::ORDERS;
use crate::pure::{Fixed, Integrals, Number, Values, approximate};
use crate::reduction::bare::Reductions;
use crate::{Amplitude, Error, Fp, Point, Prime, Result};
use fiveparton_algebra::pentagon::alphabet::gram;
use fiveparton_algebra::{LEGS, Rational};
use num_complex::Complex64;
use num_traits::{One, ToPrimitive, Zero};
use std::{array::from_fn, ops::RangeInclusive, str::FromStr};

/// The sizes of invariants for which our fixed-point numbers keep all the digits that are printed.
const SIZES: RangeInclusive<f64> = 1e-4..=1e4;
const MOST_PRIMES: usize = 400;

/// A point whose five adjacent invariants are negative fractions, and whose tr5 is a fraction too.
#[derive(Clone, Debug)]
pub struct EuclideanPoint {
    adjacent: [Rational; LEGS],
    tr5: Rational,
}

impl FromStr for EuclideanPoint {
    type Err = Error;

    /// Reads `s12,s23,s34,s45,s51,tr5`.
    fn from_str(text: &str) -> Result<Self> {
        let refuse = |cause: String| Err(Error::InvalidPoint(cause));
        let number = |text: &str| {
            text.trim()
                .replace('−', "-")
                .parse()
                .map_err(|_| Error::InvalidPoint(format!("`{text}` is no fraction such as -8/13")))
        };
        let numbers = text.split(',').map(number).collect::<Result<Vec<Rational>>>()?;
        let [adjacent @ .., tr5] = match <[Rational; LEGS + 1]>::try_from(numbers) {
            Ok(numbers) => numbers,
            Err(numbers) => {
                return refuse(format!("expected s12,s23,s34,s45,s51,tr5, found {} numbers", numbers.len()));
            }
        };
        if let Some(s) = adjacent.iter().find(|s| !(-*s).to_f64().is_some_and(|size| SIZES.contains(&size))) {
            return refuse(format!("the invariant {s} must lie between -{} and -{}", SIZES.end(), SIZES.start()));
        }
        if &tr5 * &tr5 != gram(&adjacent) {
            return refuse(format!(
                "tr5² must equal the Gram determinant of the invariants, which is {}",
                gram(&adjacent)
            ));
        }
        Ok(Self { adjacent, tr5 })
    }
}

/// Computes amplitudes at one Euclidean point.
pub struct Euclidean {
    point: EuclideanPoint,
    reductions: Reductions,
    integrals: Values,
}

impl Euclidean {
    /// Learns the reduction, and computes the integrals at the point.
    pub fn new(point: EuclideanPoint) -> Result<Self> {
        let reductions = Reductions::learn()?;
        // A singular point is refused before the integration.
        reductions.amplitudes(residue(&point)?, &[])?;
        let integrals =
            Integrals::derive()?.precisely_at(&point.adjacent, point.tr5.to_f64().unwrap_or_default().into())?;
        Ok(Self { point, reductions, integrals })
    }

    /// For each amplitude and each power of Nf/Nc, the terms of ε⁻⁴ to ε⁰ at two loops.
    ///
    /// μ is 1, and (4π e^(−γ))^ε is taken out of each loop. The amplitude is divided by its tree or, where that
    /// vanishes, by its one-loop amplitude at Nf = 0 and ε = 0.
    pub fn two_loop(&self, amplitudes: &[Amplitude]) -> Result<Vec<[[Complex64; ORDERS]; 3]>> {
        let [one_loop, two_loop] = [1, 2].map(|loops| crate::masters::basis(loops).len() * ORDERS);
        let sum = |first: usize, coefficients: &[Rational], order: usize| -> Number {
            let terms = coefficients.chunks(ORDERS).zip(first..).flat_map(|(series, integral)| {
                (0..=order).map(move |k| self.integrals.orders[order - k][integral].scale(Fixed::from(&series[k])))
            });
            terms.sum()
        };
        let divided = |numbers: &[Rational]| {
            let (has_tree, numbers) = (!numbers[0].is_zero(), &numbers[1..]);
            let norm = if has_tree { Number::one() } else { sum(two_loop / ORDERS, &numbers[..one_loop], 2) };
            from_fn(|nf| from_fn(|order| tidy(sum(0, &numbers[one_loop + nf * two_loop..][..two_loop], order) / &norm)))
        };
        Ok(self.coefficients(amplitudes)?.chunks(1 + one_loop + 3 * two_loop).map(divided).collect())
    }

    /// The exact coefficients of each amplitude, over its tree if it has one. Primes are added until they stay the same.
    fn coefficients(&self, amplitudes: &[Amplitude]) -> Result<Vec<Rational>> {
        let partons: Vec<_> = amplitudes.iter().map(|amplitude| amplitude.partons()).collect();
        let modulo = |prime: &Prime| {
            prime.enter(|| {
                let mut residues = Vec::new();
                for bare in self.reductions.amplitudes(residue(&self.point)?, &partons)? {
                    let series = bare.one_loop[0].iter().chain(bare.two_loop.iter().flatten());
                    let scale = bare.tree.inverse().unwrap_or(Fp::ONE);
                    residues.extend(
                        [bare.tree].into_iter().chain(series.flat_map(|series| series.0)).map(|value| value * scale),
                    );
                }
                Ok(residues)
            })
        };
        let (mut joined, mut previous) = (Vec::new(), None);
        for primes in Prime::all().take(MOST_PRIMES).collect::<Vec<_>>().chunks(2) {
            for (prime, residues) in primes.iter().zip(Prime::FIRST.each(primes.iter().collect(), modulo)?) {
                joined.resize(residues.len(), Residues::default());
                joined =
                    prime.enter(|| joined.into_iter().zip(residues).map(|(sum, residue)| sum.with(residue)).collect());
            }
            match joined.iter().map(Residues::to_rational).collect::<Option<Vec<_>>>() {
                Some(fractions) if previous.as_ref() == Some(&fractions) => return Ok(fractions),
                fractions => previous = fractions,
            }
        }
        Err(Error::InvalidPoint("the point's fractions are too long: choose shorter ones".into()))
    }
}

fn residue(point: &EuclideanPoint) -> Result<Point> {
    let mut adjacent = [Fp::ZERO; LEGS];
    for (residue, s) in adjacent.iter_mut().zip(&point.adjacent) {
        *residue = Fp::rational(s)?;
    }
    Point::from_invariants(adjacent, Fp::rational(&point.tr5)?)
}

/// A number without the noise of the integration in a part that vanishes.
fn tidy(number: Number) -> Complex64 {
    let Complex64 { re, im } = approximate(&number);
    let [re, im] = [re, im].map(|part| if part.abs() < 1e-30 { 0.0 } else { part });
    Complex64::new(re, im)
}
