//! The forms d ln W along a path, for one colour order in each lane.

use super::order::{CyclicOrder, at_base};
use super::path::Path;
use super::quadrature::quadrature;
use crate::kinematics::{Point, pair};
use crate::number::{Lanes, Ordered, Pair, Precise, Real, Working, elementary::exp_m1};
use fiveparton_algebra::LEGS;
use fiveparton_algebra::pentagon::alphabet::{Dual, LETTERS, LINEAR_LETTERS, linear_letter, traces};

/// The letters as polynomials in v. Their coefficients come from double-double, so that small letters keep their digits.
pub struct Letters<T: Working> {
    like: T::Vector,
    linear: [[T; 2]; LINEAR_LETTERS],
    /// tr₊(4512) + tr₋(4512), and its rotations.
    traces: [[T; 3]; LEGS],
    volume: [T; 5],
}

impl<T: Working> Letters<T> {
    /// Lanes beyond the last order repeat it.
    #[inline(always)]
    pub fn new(like: T::Vector, point: &Point, path: &Path, orders: &[CyclicOrder]) -> Self {
        let (zero, one) = (T::exactly(like, 0.0), T::exactly(like, 1.0));
        let mut adjacent = [Dual { value: Pair::from_double(like), slope: Pair::from_double(like) }; LEGS];
        let mut slopes = [Pair::from_double(like); LEGS];
        for (k, (s, slope)) in adjacent.iter_mut().zip(&mut slopes).enumerate() {
            let legs = |lane: usize| {
                [k, (k + 1) % LEGS].map(|place| usize::from(orders[lane.min(orders.len() - 1)].legs[place]))
            };
            s.value = Pair::gathered(like, |lane| point.invariants[pair(legs(lane)[0], legs(lane)[1])]);
            s.slope = Pair::from_double(like.gather(|lane| at_base(point, legs(lane)[0], legs(lane)[1]))) - s.value;
            *slope = s.slope;
        }
        let mut letters =
            Self { like, linear: [[zero; 2]; LINEAR_LETTERS], traces: [[zero; 3]; LEGS], volume: [zero; 5] };
        for (letter, terms) in letters.linear.iter_mut().enumerate() {
            let Dual { value, slope } = linear_letter(&adjacent, letter);
            // One that vanishes at the base point is a multiple of 1 − v, and perhaps zero times it.
            let vanishes = (value + slope).size().less(like.splat(0.5));
            *terms = [T::select(vanishes, one, T::from_pair(value)), T::select(vanishes, -one, T::from_pair(slope))];
        }
        for (steps, terms) in letters.traces.iter_mut().enumerate() {
            let Dual { value, slope } = traces(&adjacent, steps).0;
            *terms = [T::from_pair(value), T::from_pair(slope), T::from_pair(traces(&slopes, steps).0)];
        }
        for (term, &value) in letters.volume.iter_mut().zip(&path.volume.0) {
            *term = T::everywhere(like, value);
        }
        letters
    }

    /// Each letter's d ln W over a segment's own coordinate, times i if it is odd, at one of the [`nodes`].
    #[inline(always)]
    pub fn forms(&self, [v, speed]: [Precise; 2]) -> [T; LETTERS] {
        let (one, v, speed) =
            (T::exactly(self.like, 1.0), T::everywhere(self.like, v), T::everywhere(self.like, speed));
        let mut forms = [one; LETTERS];
        for (form, &[value, slope]) in forms.iter_mut().zip(&self.linear) {
            *form = speed * slope * slope.mul_add(v, value).recip();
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

/// Replaces `nodes` by those of each segment: v, and its derivative by a coordinate that runs from 0 to 1 on the segment.
#[inline(always)]
pub fn nodes<T: Working>(like: T::Vector, path: &Path, nodes: &mut Vec<[Precise; 2]>) {
    let (one, ends) = (T::exactly(like, 1.0), path.ends());
    // Q + 1 and c in the map from w to v.
    let (stretch, start) = (T::exactly(like, path.stretch) + one, exp_m1(like, T::exactly(like, ends[0])));
    let reach = (start + stretch) * start.recip();
    nodes.clear();
    for segment in ends.windows(2) {
        let (start, length) = (T::exactly(like, segment[0]), T::exactly(like, segment[1] - segment[0]));
        for places in quadrature::<T>().nodes.chunks_exact(T::Vector::COUNT) {
            let grown = exp_m1(like, T::gathered(like, |lane| places[lane]).mul_add(length, start));
            let inverse = (grown + stretch).recip();
            let (v, speed) =
                (reach * grown * inverse, length * reach * (stretch * inverse) * ((grown + one) * inverse));
            for lane in 0..T::Vector::COUNT {
                nodes.push([v.lane(lane), speed.lane(lane)]);
            }
        }
    }
}
