//! One physical point in double-double or better, as the amplitudes need it.

use super::frame::Frame;
use super::inputs::{Brackets, Inputs, Spinor, brackets, spinors};
use super::momenta::ExtendedMomenta;
use super::repair::given_exactly;
use crate::Status;
use crate::number::elementary::{LN_2, logarithm, octaves};
use crate::number::{Ball, Complex, Lanes, Pair, Precise, Real, Scalar, Working, power_of_two};
use fiveparton_algebra::plan::input::{BRACKETS, INVARIANTS, sandwich_parts};
use fiveparton_algebra::{LEGS, PAIRS};
use std::{array::from_fn, sync::LazyLock};

/// A bracket with a larger relative error cannot be told from zero.
const LARGEST_ERROR: f64 = 1e-5;

/// The place of s_ij among the invariants, for two different legs.
pub fn pair(i: usize, j: usize) -> usize {
    let (low, high) = (i.min(j), i.max(j));
    low * (2 * LEGS - 3 - low) / 2 + high - 1
}

/// For each sandwich s_ij + s_ik, the invariants s_il and s_im whose sum is its negative.
static OTHER_PARTS: LazyLock<[[usize; 2]; INVARIANTS - BRACKETS]> = LazyLock::new(|| {
    let other = |[first, second]: [usize; 2]| {
        let ((a, b), (c, d)) = (PAIRS[first], PAIRS[second]);
        let (leg, mut rest) =
            (if a == c || a == d { a } else { b }, (0..LEGS).filter(|leg| ![a, b, c, d].contains(leg)));
        from_fn(|_| rest.next().map_or(first, |other| pair(leg, other)))
    };
    let mut parts = sandwich_parts().map(other);
    from_fn(|_| parts.next().unwrap_or_default())
});

/// The repaired point. Its brackets are in the frame's unit, in which the largest energy is about one.
pub struct Point<P: Real = Precise> {
    /// As they were given, with all outgoing.
    pub momenta: ExtendedMomenta,
    /// All zeros, unless this is a neighbour of that point: then the direction and length of the step.
    pub displacement: [f64; 3],
    pub frame: Frame,
    pub inputs: Inputs<P>,
    /// The s_ij in the point's own unit, in which the two beams have s = 3.
    pub invariants: [P; BRACKETS],
    /// Im tr5 in that unit.
    pub tr5: P,
    /// The relative error of its worst bracket. One such error only shifts the point, so no cancellation enlarges it.
    pub shift: f64,
    /// The relative error of all other inputs, by which they contradict each other.
    pub inconsistency: f64,
    /// Those of the given point, also for a neighbour.
    pub(super) spinors: [Spinor<P>; LEGS],
    pub(super) brackets: Brackets<P>,
    pub(super) used: [bool; INVARIANTS],
    /// The frame's unit of squared energy, in the point's own.
    pub(super) unit: P,
}

impl<P: Scalar> Point<P> {
    /// `used` says which invariants the coefficients divide by. The error is the point's status.
    pub fn new(momenta: &ExtendedMomenta, used: &[bool; INVARIANTS]) -> Result<Self, Status> {
        let (frame, used) =
            (Frame::new(&momenta.leading)?, from_fn(|invariant| invariant < BRACKETS || used[invariant]));
        let (spinors, brackets) = 0.0.accelerated(
            #[inline(always)]
            || {
                let spinors = spinors(0.0, &[frame], given_exactly(&frame, momenta));
                (spinors, brackets(&spinors))
            },
        );
        let point = Self::with_brackets(*momenta, frame, spinors, brackets, used);
        if point.shift <= LARGEST_ERROR || frame.needs_wide_range { Ok(point) } else { Err(Status::Singular) }
    }

    pub(super) fn with_brackets(
        momenta: ExtendedMomenta,
        frame: Frame,
        spinors: [Spinor<P>; LEGS],
        brackets: Brackets<P>,
        used: [bool; INVARIANTS],
    ) -> Self {
        let mut inputs = Inputs::<P>::new(0.0);
        // In a forward event one form of a sandwich may cancel by far more than the other.
        let sizes = brackets.map(|[re, im]| re.centre.size().powi(2) + im.centre.size().powi(2));
        let (size, mut is_negated) = (|[a, b]: [usize; 2]| sizes[a] + sizes[b], [false; INVARIANTS - BRACKETS]);
        for ((own, &other), is_negated) in inputs.sandwich_parts.iter_mut().zip(&*OTHER_PARTS).zip(&mut is_negated) {
            if size(other) < size(*own) {
                (*own, *is_negated) = (other, true);
            }
        }
        0.0.accelerated(
            #[inline(always)]
            || inputs.fill(0.0, &[frame], &brackets, &used),
        );
        for (sandwich, _) in inputs.invariants[BRACKETS..].iter_mut().zip(is_negated).filter(|own| own.1) {
            *sandwich = sandwich.map(|value| -value);
        }
        let beams = [3, 4].map(|part| frame.parts.iter().position(|&own| own == part).unwrap_or_default());
        let unit = inputs.invariants[pair(beams[0], beams[1])][1] * P::from_double(3.0);
        let invariants: [P; BRACKETS] = from_fn(|pair| inputs.invariants[pair][0] * unit);
        // tr5 = −2i Im ⟨12⟩[23]⟨34⟩[41], and [ij] = −s_ij/⟨ij⟩.
        let bracket = |i, j, inverse: usize| -> Complex<P> { inputs.brackets[pair(i, j)][inverse] };
        let phase = bracket(0, 1, 0) * bracket(1, 2, 1) * bracket(2, 3, 0) * bracket(0, 3, 1);
        let tr5 = P::from_double(2.0) * invariants[pair(1, 2)] * invariants[pair(0, 3)] * phase.im;

        let (of_brackets, of_sandwiches) = inputs.errors.split_at(BRACKETS);
        let two_largest = |(first, second): (f64, f64), &error: &f64| (first.max(error), second.max(first.min(error)));
        let (shift, second) = of_brackets.iter().fold((0.0, 0.0), two_largest);
        let inconsistency = of_sandwiches.iter().copied().fold(second, f64::max) + 2.0 * P::ROUNDOFF;
        Self {
            momenta,
            displacement: [0.0; 3],
            frame,
            inputs,
            invariants,
            tr5,
            shift,
            inconsistency,
            spinors,
            brackets,
            used,
            unit,
        }
    }

    /// The same point in another precision.
    pub fn widened<Q: Scalar>(&self) -> Result<Point<Q>, Status> {
        Point::new(&self.momenta, &self.used)
    }

    /// Whether a leg is one of the two whose energy has the other sign than the rest.
    pub fn is_beam(&self, leg: usize) -> bool {
        self.frame.parts[leg] >= 3
    }

    /// The spatial part of √2 ε₊ of an outgoing gluon, whose time component is zero. ε₋ is its conjugate.
    ///
    /// It is √2 ⟨q|γ|k\]/⟨qk⟩ with q opposite to k, in the phase of our spinors.
    pub fn polarisation<S: Scalar>(&self, leg: usize) -> [Complex<Ball<S>>; 3] {
        let rounded =
            |own: Ball<P>| Ball { centre: S::of(own.centre), radius: own.radius + S::ROUNDOFF * own.centre.size() };
        let Spinor { upper, lower_re, lower_im } = self.spinors[leg];
        let [a, x, y] = [upper, lower_re, lower_im].map(rounded);
        let (inverse, square_re, square_im) = ((a * a + x * x + y * y).recip(), x * x - y * y, -((x + x) * y));
        let parts = [[a * a - square_re, -square_im], [square_im, -(a * a + square_re)], [-((a + a) * x), (a + a) * y]];
        parts.map(|[re, im]| Complex { re: re * inverse, im: im * inverse })
    }

    /// How near it is to a spurious pole: the least |s_ij + s_ik| in use, over |s_ij| + |s_ik|.
    pub fn distance_to_pole(&self) -> f64 {
        let sandwiches = self.inputs.sandwich_parts.iter().zip(&self.used[BRACKETS..]).filter(|&(_, &is_used)| is_used);
        let parts = sandwiches.map(|(pairs, _)| pairs.map(|pair| self.invariants[pair]));
        parts.map(|[a, b]| (a + b).size() / (a.size() + b.size())).fold(1.0, f64::min)
    }

    /// The energy √s of the collision, in the caller's unit.
    pub fn energy(&self) -> f64 {
        (3.0 / self.unit.size()).sqrt() * power_of_two(self.frame.exponent)
    }

    /// ln μ² in the point's own unit, for a positive μ in the caller's.
    pub fn log_of_scale(&self, scale: f64) -> Precise {
        // Neither μ² nor μ in the point's unit need be a double. A subnormal μ stays above 2⁻⁵².
        let exponent = octaves(scale);
        let mantissa = Pair::from_double(scale * power_of_two(-exponent));
        let whole = Pair::from_double(f64::from(2 * (exponent - self.frame.exponent)));
        0.0.accelerated(
            #[inline(always)]
            || whole.mul_add(Pair::of(LN_2), logarithm(0.0, mantissa * mantissa * Pair::of(self.unit))),
        )
    }

    /// Each ln |s_ij| in the point's own unit.
    pub fn logarithms<S: Scalar>(&self) -> [Ball<S>; BRACKETS] {
        self.invariants.map(|s| {
            let centre: S = 0.0.accelerated(
                #[inline(always)]
                || logarithm(0.0, S::of(if s.to_bound() < 0.0 { -s } else { s })),
            );
            Ball { centre, radius: 2.0 * S::ROUNDOFF * (centre.size() + 1.0) + self.shift }
        })
    }
}
