//! The forms d ln W at the nodes of a path. The lanes hold either orders of the legs or nodes.

use super::order::at_base;
use super::path::Path;
use crate::amplitudes::tables::{RULES, Rule};
use crate::kinematics::{Point, pair};
use crate::number::{Lanes, Ordered, Real, Scalar, Triple, Working, elementary::exp_m1};
use fiveparton_algebra::LEGS;
use fiveparton_algebra::pentagon::alphabet::{Dual, LETTERS, LINEAR_LETTERS, linear_letter, non_planar_letter, traces};

/// The rule that reaches the precision of `T`.
#[inline(always)]
pub fn rule<T: Working>() -> &'static Rule {
    &RULES[T::DOUBLES - 1]
}

/// A letter that is linear in v.
#[derive(Clone, Copy)]
pub struct Linear<T>([T; 2]);

/// The letters as polynomials in v. Their coefficients have the inputs' precision, so that small letters keep their digits.
pub struct Letters<T: Working> {
    like: T::Vector,
    adjacent: [Dual<T::Wide>; LEGS],
    linear: [Linear<T>; LINEAR_LETTERS],
    /// tr₊(4512) + tr₋(4512), and its rotations.
    traces: [[T; 3]; LEGS],
    volume: [T; 5],
}

impl<T: Working> Linear<T> {
    #[inline(always)]
    fn new(like: T::Vector, Dual { value, slope }: Dual<T::Wide>) -> Self {
        // One that vanishes at the base point is a multiple of 1 − v, and perhaps zero times it.
        let (vanishes, one) = ((value + slope).size().less(like.splat(0.5)), T::exactly(like, 1.0));
        Self([T::select(vanishes, one, T::of(value)), T::select(vanishes, -one, T::of(slope))])
    }

    #[inline(always)]
    pub fn form(self, v: T, speed: T) -> T {
        speed * self.0[1] * self.0[1].mul_add(v, self.0[0]).recip()
    }
}

impl<T: Working> Letters<T> {
    /// `leg` gives the point's leg for a lane and a place.
    #[inline(always)]
    pub fn new<P: Scalar>(
        like: T::Vector,
        point: &Point<P>,
        path: &Path<P>,
        leg: impl Fn(usize, usize) -> usize,
    ) -> Self {
        let (zero, mut slopes) = (T::exactly(like, 0.0), [T::Wide::from_double(like); LEGS]);
        let mut adjacent = [Dual { value: slopes[0], slope: slopes[0] }; LEGS];
        for (k, (s, slope)) in adjacent.iter_mut().zip(&mut slopes).enumerate() {
            let next = (k + 1) % LEGS;
            s.value = T::Wide::gathered(like, |lane| point.invariants[pair(leg(lane, k), leg(lane, next))]);
            s.slope = T::Wide::from_double(like.gather(|lane| at_base(point, leg(lane, k), leg(lane, next)))) - s.value;
            *slope = s.slope;
        }
        let (linear, traces_in_v) = ([Linear([zero; 2]); LINEAR_LETTERS], [[zero; 3]; LEGS]);
        let mut letters = Self { like, adjacent, linear, traces: traces_in_v, volume: [zero; 5] };
        for (letter, own) in letters.linear.iter_mut().enumerate() {
            *own = Linear::new(like, linear_letter(&adjacent, letter));
        }
        for (steps, terms) in letters.traces.iter_mut().enumerate() {
            let Dual { value, slope } = traces(&adjacent, steps).0;
            *terms = [T::of(value), T::of(slope), T::of(traces(&slopes, steps).0)];
        }
        for (term, &value) in letters.volume.iter_mut().zip(&path.volume.0) {
            *term = T::everywhere(like, value);
        }
        letters
    }

    /// The five letters that only non-planar functions have.
    #[inline(always)]
    pub fn non_planar(&self) -> [Linear<T>; LEGS] {
        let mut letters = [self.linear[0]; LEGS];
        for (steps, letter) in letters.iter_mut().enumerate() {
            *letter = Linear::new(self.like, non_planar_letter(&self.adjacent, steps));
        }
        letters
    }

    /// Each planar letter's d ln W over a segment's own coordinate, times i if it is odd, at some of the [`Nodes`].
    #[inline(always)]
    pub fn forms(&self, v: T, speed: T) -> [T; LETTERS] {
        let mut forms = [v; LETTERS];
        for (form, letter) in forms.iter_mut().zip(&self.linear) {
            *form = letter.form(v, speed);
        }
        let (mut volume, mut growth) = (self.volume[4], T::exactly(self.like, 0.0));
        for &term in self.volume[..4].iter().rev() {
            growth = growth.mul_add(v, volume);
            volume = volume.mul_add(v, term);
        }
        let inverse_tr5 = volume.sqrt().recip();
        forms[LETTERS - 1] = speed * growth * (volume + volume).recip();
        // With a = tr₊ + tr₋ and P = tr₊ tr₋ = s12 s45 s51 s24, d ln(tr₋/tr₊) = (a d ln P − 2 da)/tr5.
        for (k, &[a0, a1, a2]) in self.traces.iter().enumerate() {
            let product = forms[k] + forms[(k + 3) % LEGS] + forms[(k + 4) % LEGS] + forms[3 * LEGS + (k + 1) % LEGS];
            let (trace, change) = (a2.mul_add(v, a1).mul_add(v, a0), speed * (a2 + a2).mul_add(v, a1));
            forms[LINEAR_LETTERS + k] = (trace * product - (change + change)) * inverse_tr5;
        }
        forms
    }
}

/// The map from w to v: Q + 1 and c.
pub struct Nodes<T> {
    stretch: T,
    reach: T,
}

impl<T: Working> Nodes<T> {
    #[inline(always)]
    pub fn new<P: Scalar>(like: T::Vector, path: &Path<P>) -> Self {
        let stretch = T::exactly(like, path.stretch) + T::exactly(like, 1.0);
        let start = exp_m1(like, T::exactly(like, path.ends()[0]));
        Self { stretch, reach: (start + stretch) * start.recip() }
    }

    /// At one vector of a segment's nodes: v, and its derivative by a coordinate that runs from 0 to 1 on the segment.
    #[inline(always)]
    pub fn at<P: Scalar>(&self, path: &Path<P>, segment: usize, vector: usize) -> [T; 2] {
        let (&Self { stretch, reach }, like, ends) = (self, self.reach.to_bound(), &path.ends()[segment..]);
        let (start, length) = (T::exactly(like, ends[0]), T::exactly(like, ends[1] - ends[0]));
        let places = &rule::<T>().nodes[vector * T::Vector::COUNT..];
        let grown = exp_m1(like, T::gathered(like, |lane| Triple(places[lane])).mul_add(length, start));
        let (inverse, one) = ((grown + stretch).recip(), T::exactly(like, 1.0));
        [reach * grown * inverse, length * reach * (stretch * inverse) * ((grown + one) * inverse)]
    }
}
