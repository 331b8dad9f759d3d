//! How one way of evaluating fared against the reference.

use super::{histogram::Histogram, reference::Truth};
use fiveparton::{Channel, Momenta, Status};
use num_complex::Complex64;

/// No double has more digits than this, save by luck.
pub const MOST_DIGITS: f64 = 17.0;

/// A value whose bound was below its true error.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Underestimate {
    /// The point.
    pub momenta: Momenta,
    /// The channel and the scale, if it is a hard function.
    pub hard: Option<(Channel, f64)>,
    /// Its place in the sets, taken one after another; for a hard function, the number of its [output](Self::output).
    pub function: usize,
    /// The bound on the relative error that the library gave.
    pub bound: f64,
    /// The true relative error.
    pub error: f64,
}

/// The kinds of number in a hard function, in the order of [`Underestimate::function`].
#[derive(Clone, Copy, PartialEq)]
pub enum HardOutput {
    LeadingOneLoop,
    LeadingTwoLoop,
    Born,
    Virtual,
    OneLoop,
    CorrelatedBorn,
    TwoLoop,
}

impl Underestimate {
    /// For a hard function, the name of the value.
    pub fn output(&self) -> Option<&'static str> {
        let names = [
            "leading_colour.one_loop",
            "leading_colour.two_loop",
            "born",
            "virtual",
            "one_loop",
            "correlated_borns",
            "two_loop",
        ];
        self.hard.and(names.get(self.function).copied())
    }
}

/// How one way of evaluating fared on some points.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    /// All points.
    pub points: u64,
    /// The points that met the target with the help of higher precision.
    pub rescued: u64,
    /// The points that were flagged as missing it.
    pub unstable: u64,
    /// The points that got no values.
    pub singular: u64,
    /// The correct digits of each value.
    pub digits: Histogram,
    /// The correct digits of each point's worst value.
    pub point_digits: Histogram,
    /// The logarithm of each value's bound over its true error.
    pub looseness: Histogram,
    /// The values whose bound was below their true error.
    pub underestimates: u64,
    /// The one of them whose bound was furthest below.
    pub worst_underestimate: Option<Underestimate>,
    /// The values that miss the target although their point is not called unstable.
    pub unflagged: u64,
}

/// What the library says of one point.
pub struct Claim<'a> {
    pub momenta: &'a Momenta,
    pub status: Status,
    pub values: &'a [Complex64],
    pub bounds: &'a [f64],
    /// The digits that it was asked for.
    pub target: u32,
}

fn digits(error: f64) -> f64 {
    (0.0 - error.log10()).clamp(0.0, MOST_DIGITS)
}

impl Outcome {
    pub(crate) fn add(&mut self, claim: &Claim, truths: &[Truth]) {
        let errors = claim.values.iter().zip(truths).map(|(&value, truth)| truth.relative_error(value));
        self.add_errors(
            claim.momenta,
            None,
            claim.status,
            claim.target,
            claim.bounds.iter().copied().zip(errors).enumerate(),
        );
    }

    /// Adds a point, with the number, the bound and the true error of each value that can be checked.
    pub(crate) fn add_errors(
        &mut self,
        momenta: &Momenta,
        hard: Option<(Channel, f64)>,
        status: Status,
        target: u32,
        errors: impl Iterator<Item = (usize, (f64, f64))>,
    ) {
        self.points += 1;
        self.rescued += u64::from(status == Status::Rescued);
        self.unstable += u64::from(status == Status::Unstable);
        if !status.has_values() {
            self.singular += 1;
            return;
        }
        let allowed = 10f64.powi(-(target as i32));
        let mut worst = None;
        for (function, (bound, error)) in errors {
            worst = Some(error.max(worst.unwrap_or(0.0)));
            self.digits.add(digits(error));
            if error.is_finite() && (bound > 0.0 || error > 0.0) {
                self.looseness.add((bound / error).log10());
            }
            self.unflagged += u64::from(error > allowed && status != Status::Unstable);
            if bound < error || bound.is_nan() {
                self.underestimates += 1;
                self.keep_if_worse(Underestimate { momenta: *momenta, hard, function, bound, error });
            }
        }
        if let Some(worst) = worst {
            self.point_digits.add(digits(worst));
        }
    }

    fn keep_if_worse(&mut self, new: Underestimate) {
        let is_milder = |old: Underestimate| old.error / old.bound < new.error / new.bound;
        if self.worst_underestimate.is_none_or(is_milder) {
            self.worst_underestimate = Some(new);
        }
    }

    fn merge(&mut self, other: &Self) {
        self.points += other.points;
        self.rescued += other.rescued;
        self.unstable += other.unstable;
        self.singular += other.singular;
        self.digits.merge(&other.digits);
        self.point_digits.merge(&other.point_digits);
        self.looseness.merge(&other.looseness);
        self.underestimates += other.underestimates;
        self.unflagged += other.unflagged;
        if let Some(underestimate) = other.worst_underestimate {
            self.keep_if_worse(underestimate);
        }
    }

    /// The outcome of several samples together.
    pub fn merged<'a>(outcomes: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut total = Self::default();
        outcomes.into_iter().for_each(|outcome| total.merge(outcome));
        total
    }

    /// The median of bound over true error.
    pub fn median_looseness(&self) -> Option<f64> {
        self.looseness.quantile(0.5).map(|logarithm| 10f64.powf(logarithm))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn judged(status: Status, value: f64, bound: f64) -> Outcome {
        let truth = Truth::Value { high: Complex64::new(3.0, 4.0), low: Complex64::ZERO };
        let claim = Claim {
            momenta: &Momenta::default(),
            status,
            values: &[Complex64::new(value, 4.0)],
            bounds: &[bound],
            target: 10,
        };
        let mut outcome = Outcome::default();
        outcome.add(&claim, &[truth]);
        outcome
    }

    #[test]
    fn false_claims_are_caught() {
        let faults = |outcome: Outcome| (outcome.underestimates, outcome.unflagged);
        assert_eq!(faults(judged(Status::Double, 3.0 + 5e-12, 2e-12)), (0, 0));
        assert_eq!(faults(judged(Status::Double, 3.0 + 5e-12, 9e-13)), (1, 0));
        assert_eq!(faults(judged(Status::Rescued, 3.0 + 5e-9, 1e-8)), (0, 1));
        assert_eq!(faults(judged(Status::Unstable, 3.0 + 5e-9, 1e-8)), (0, 0));
        assert_eq!(faults(judged(Status::Double, f64::NAN, 1e-15)), (1, 1));
        assert_eq!(faults(judged(Status::Double, 3.0, f64::NAN)), (1, 0));
    }

    #[test]
    fn digits_and_looseness_are_logarithms_of_the_true_error() {
        let outcome = judged(Status::Unstable, 3.0 + 5e-7, 3e-6);
        assert!((outcome.digits.least().unwrap() - 7.0).abs() < 1e-6);
        assert!((outcome.median_looseness().unwrap() - 30.0).abs() < 2.0);
    }
}
