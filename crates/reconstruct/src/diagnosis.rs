//! Cheap tests that a box is what the method needs: precise, homogeneous, and rational in our variables.
//!
//! A box has too few digits if its values in two Lorentz frames differ, or are printed short. It is not rational if a
//! limit has a fractional exponent or a value beyond any power, or if no continued fraction fits along a line. If one
//! fits, but the known poles do not clear its denominator, the function has a pole outside the variables.

use crate::exponents::MAX_DEGREE;
use crate::number::Field;
use crate::phase_space::Site;
use crate::{Complex, Exponents, Failure, Limit, Point, target::Target};
use fiveparton_algebra::{Grading, LEGS};

/// Values that share fewer digits than this are different numbers, not imprecise ones.
const LEAST_DIGITS: f64 = 3.0;

/// The highest mass dimension of an unknown denominator that is told from a function that is not rational.
const UNKNOWN_POLE_DEGREE: usize = 12;

/// Mass dimension and phase weights, from rescaled spinors. Equal values also show the box's precision.
pub(crate) fn grading(target: &Target) -> Result<Grading, Failure> {
    let point = target.space.point(Site::FIRST);
    let value = target.value(&point)?;
    let compare = |a: &Complex, b: &Complex, mismatch| match a.common_digits(b) {
        digits if digits < LEAST_DIGITS => Err(mismatch),
        digits if digits < target.space.trusted_digits() + 5.0 => {
            Err(Failure::TooFewDigits { found: digits as u32, asked: target.space.digits })
        }
        _ => Ok(()),
    };
    compare(&value, &target.value(&point.boosted())?, Failure::NotInvariant)?;

    // A box that prints fewer digits than it computes agrees with itself; only a constant may be short.
    let (printed, asked) = (value.significant_digits(target.space.digits as usize) as u32, target.space.digits);
    if f64::from(printed) < target.space.trusted_digits() + 5.0
        && value.common_digits(&target.at(Site::new(Limit::GENERIC, 1))?) < target.space.trusted_digits()
    {
        return Err(Failure::TooFewDigits { found: printed, asked });
    }

    // A power of two would leave the box's rounding errors the same.
    let three = value.integer(3);
    let powers = target.map(LEGS + 1, |scaled| {
        let factors = |leg| match scaled {
            LEGS => [1, 0],
            _ if leg == scaled => [1, -1],
            _ => [0, 0],
        };
        let times = |z: &Complex, power| three.power(power).map_or(z.clone(), |factor| factor * z);
        let changed = point
            .changed(|leg, spinors| [0, 1].map(|side| spinors[side].each_ref().map(|z| times(z, factors(leg)[side]))));
        let changed = target.value(&changed)?;
        let power = ((changed.log10() - value.log10()) / three.log10()).round() as i64;
        if !(-2 * MAX_DEGREE..=2 * MAX_DEGREE).contains(&power) {
            return Err(Failure::DegreeTooHigh(MAX_DEGREE));
        }
        let what = if scaled == LEGS { "mass dimension".into() } else { format!("phase weight in leg {}", scaled + 1) };
        compare(&times(&value, power), &changed, Failure::NotHomogeneous(what)).map(|()| power)
    })?;
    // The last is the degree in all λ, which is twice the number of ⟨ij⟩.
    let twice_dimension = 2 * powers[LEGS] - powers[..LEGS].iter().sum::<i64>();
    if twice_dimension % 2 != 0 || powers[LEGS] % 2 != 0 {
        return Err(Failure::NotHomogeneous("mass dimension".into()));
    }
    Ok(Grading { dimension: twice_dimension / 2, weights: std::array::from_fn(|leg| powers[leg]) })
}

/// The line on which the spinors of one side (0 for λ) move, and all their brackets are linear in `t`.
fn on_line(point: &Point, side: usize, t: &Complex) -> Point {
    let bracket = |i, j| {
        if side == 0 { point.square(i, j) } else { point.angle(i, j) }
    };
    // By the Schouten identity, shifts of three legs by the bracket of the other two conserve momentum.
    let mut shifts: [Complex; LEGS] = std::array::from_fn(|_| t.integer(0));
    for [i, j, k] in [[0, 1, 2], [2, 3, 4], [0, 3, 1]] {
        for [i, j, k] in [[i, j, k], [j, k, i], [k, i, j]] {
            shifts[i] = bracket(j, k) * t + &shifts[i];
        }
    }
    point.changed(|leg, mut spinors| {
        spinors[side][0] = &spinors[side][0] + &shifts[leg];
        spinors
    })
}

/// Checks on two lines that the function over its known poles and zeros is a polynomial.
///
/// That takes about as many points as the numerator's mass dimension, and spares the thousands that
/// a hopeless fit would. If it is none, Thiele's continued fraction tells whether it is rational.
pub(crate) fn check_numerator(target: &Target, exponents: &Exponents) -> Result<(), Failure> {
    let start = target.space.point(Site::FIRST);
    let digits = target.space.trusted_digits();
    let numerator = exponents.numerator();
    let node = |n: usize| Complex::from_ratio(n as i64, 8, target.space.digits).ok_or(Failure::Unverified);
    for (side, sign) in [(0, 1), (1, -1)] {
        let sample = |n: usize| {
            let point = on_line(&start, side, &node(n)?);
            let factor = point.values.monomial(&exponents.factor());
            let value = target.original(&point)?;
            factor.and_then(|factor| value.checked_div(&factor)).ok_or(Failure::Unverified)
        };
        let degree = (2 * numerator.dimension + sign * numerator.weights.iter().sum::<i64>()).max(0) as usize / 4;
        let mut differences = target.map(degree + 2, sample)?;
        let scale = differences.iter().map(Complex::log10).fold(f64::NEG_INFINITY, f64::max);
        while differences.len() > 1 {
            differences = differences.windows(2).map(|pair| &pair[1] - &pair[0]).collect();
        }
        if differences[0].log10() < scale - digits + degree as f64 / 3.0 {
            continue;
        }
        let mut inverse_differences: Vec<Complex> = Vec::new();
        for n in 0..2 * (degree + UNKNOWN_POLE_DEGREE) + 3 {
            let mut value = sample(n)?;
            for (m, earlier) in inverse_differences.iter().enumerate() {
                let next = node(n - m)?.checked_div(&(&value - earlier));
                value = next.filter(|_| value.common_digits(earlier) < digits / 3.0).ok_or(Failure::UnknownPole)?;
            }
            inverse_differences.push(value);
        }
        return Err(Failure::NotRational("no ratio of polynomials fits it along a line in phase space".into()));
    }
    Ok(())
}

/// Why the fits found no expression, as far as that can be told.
pub(crate) fn explain(target: &Target, exponents: &Exponents) -> Failure {
    // Each order of a pole that is subtracted cancels as many digits as ε has.
    let orders = (target.space.digits / target.space.depth) as i16;
    let too_deep = exponents.poles().find(|&pole| 2 - exponents.factor()[pole] > orders);
    check_numerator(target, exponents).err().unwrap_or_else(|| {
        too_deep.map_or(Failure::Unverified, |pole| Failure::TooFewDigitsInLimit(Limit::single(pole)))
    })
}
