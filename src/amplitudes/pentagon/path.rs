//! The straight line in the invariants from the base point to a point, cut into segments.
//!
//! On it s = s(point) + v (s(base) − s(point)), and v falls from 1 to 0. It stays in the physical region
//! (docs/pentagon-functions.md). Near a soft, collinear or planar limit a letter vanishes just beyond v = 0, so we
//! integrate in w, where v = c (eʷ − 1)/(eʷ + Q). That moves the nearest singularity on each side to infinity.

use super::order::at_base;
use crate::kinematics::{Point, pair};
use crate::number::Scalar;
use fiveparton_algebra::pentagon::alphabet::gram;
use fiveparton_algebra::plan::input::sandwich_parts;
use fiveparton_algebra::{LEGS, PAIRS};
use num_complex::Complex64;
use std::{array::from_fn, f64::consts::PI, ops};

/// No singularity lies in the ellipse around a segment whose axes add up to 3.2 times the segment. A rule of n nodes
/// then errs by about 3.2⁻²ⁿ. This is its major axis over the segment.
const ELLIPSE: f64 = (3.2 + 1.0 / 3.2) / 2.0;
/// The letters that vanish at the base point leave the first segment only the accuracy of interpolation, 7⁻ⁿ.
const FIRST_ELLIPSE: f64 = (7.0 + 1.0 / 7.0) / 2.0;
const LONGEST_SEGMENT: f64 = 4.5;
pub const MOST_SEGMENTS: usize = 64;
/// The ends of segments are multiples of this, so that their lengths are exact.
const GRID: f64 = 1.0 / 1024.0;

/// A polynomial in v of degree 4 or less.
#[derive(Clone, Copy)]
pub struct Quartic<P>(pub [P; 5]);

/// The path to one point.
pub struct Path<P> {
    /// −tr5², which is positive.
    pub volume: Quartic<P>,
    /// Q in the map from w to v.
    pub stretch: f64,
    /// The values of w that bound the segments, from the base point down to 0.
    ends: [f64; MOST_SEGMENTS + 1],
    segments: usize,
}

impl<P: Scalar> Path<P> {
    /// None if the point is too near a singularity.
    pub fn to(point: &Point<P>) -> Option<Self> {
        let line = |i, j| {
            let (end, zero) = (point.invariants[pair(i, j)], P::from_double(0.0));
            Quartic([end, P::from_double(at_base(point, i, j)) - end, zero, zero, zero])
        };
        let mut volume = Quartic(gram::<Quartic<P>>(&from_fn(|leg| line(leg, (leg + 1) % LEGS))).0.map(|term| -term));
        // An exactly planar point is moved by less than its precision can tell.
        let least = P::ROUNDOFF / 256.0;
        let tr5 = if point.tr5.size() < least { P::from_double(least) } else { point.tr5 };
        volume.0[0] = tr5 * tr5;

        // The reciprocals of the zeros in v. A letter that vanishes at the base point is no singularity.
        let ends = |pair: usize| [point.invariants[pair].to_bound(), at_base(point, PAIRS[pair].0, PAIRS[pair].1)];
        let sums = sandwich_parts().map(|pairs| [0, 1].map(|end| ends(pairs[0])[end] + ends(pairs[1])[end]));
        let mut zeros = [Complex64::ZERO; 29];
        let linear = (0..PAIRS.len()).map(ends).chain(sums).filter(|&[_, base]| base != 0.0);
        let all = linear.map(|[end, base]| (1.0 - base / end).into()).chain(volume.reciprocal_roots());
        zeros.iter_mut().zip(all).for_each(|(place, zero)| *place = zero);
        let zeros = zeros.iter().filter(|zero| zero.norm_sqr() > 1e-4).map(|zero| zero.inv());

        let nearest = |end: f64| zeros.clone().map(|zero| (zero - end).norm_sqr()).fold(4.0, f64::min).sqrt();
        let (beyond, behind) = (nearest(0.0), nearest(1.0));
        let stretch = (1.0 + behind) / beyond;
        let start = ((stretch * (1.0 + beyond) / behind).ln() / GRID).round() * GRID;
        let reach = (start.exp() + stretch) / start.exp_m1();
        // The map has a pole of its own, where v is infinite.
        let mut singularities = [Complex64::new(stretch.ln(), PI); 30];
        singularities
            .iter_mut()
            .zip(zeros)
            .for_each(|(place, zero)| *place = ((reach + stretch * zero) / (reach - zero)).ln());

        let mut path = Self { volume, stretch, ends: [start; MOST_SEGMENTS + 1], segments: 0 };
        while path.ends[path.segments] > 0.0 && path.segments < MOST_SEGMENTS {
            let here = path.ends[path.segments];
            let is_first = path.segments == 0;
            let ellipse = if is_first { FIRST_ELLIPSE } else { ELLIPSE };
            let room = |singularity: Complex64| {
                let ahead = here - singularity;
                2.0 * (ellipse * ahead.norm_sqr().sqrt() - ahead.re) / (ellipse * ellipse - 1.0)
            };
            let base = (!is_first).then_some(start.into());
            let length = singularities.into_iter().chain(base).map(room).fold(LONGEST_SEGMENT, f64::min);
            path.segments += 1;
            path.ends[path.segments] = (here - (length / GRID).floor() * GRID).max(0.0);
        }
        (path.ends[path.segments] == 0.0 && path.segments > 0).then_some(path)
    }

    /// The values of w that bound the segments.
    pub fn ends(&self) -> &[f64] {
        &self.ends[..=self.segments]
    }
}

impl<P: Scalar> Quartic<P> {
    /// The reciprocals of its roots to a few digits, by the iteration of Durand and Kerner.
    fn reciprocal_roots(&self) -> [Complex64; 4] {
        let terms = self.0.map(|term| term.to_bound() / self.0[0].to_bound());
        // Near a planar point their sizes are far apart. Each starts at the size that Newton's polygon gives it.
        let (mut roots, mut start) =
            ([(0.9, 0.4), (-0.4, 0.8), (-0.7, -0.3), (0.3, -0.6)].map(|(re, im)| Complex64::new(re, im)), 0);
        let logarithms = terms.map(|term| term.abs().max(f64::MIN_POSITIVE).ln());
        while start < 4 {
            let slopes = (start + 1..5).map(|end| ((logarithms[end] - logarithms[start]) / (end - start) as f64, end));
            let (slope, end) = slopes.fold((f64::NEG_INFINITY, 4), |best, own| if own.0 > best.0 { own } else { best });
            roots[start..end].iter_mut().for_each(|root| *root *= slope.exp().max(0.1));
            start = end;
        }
        for _ in 0..1000 {
            let mut has_settled = true;
            for k in 0..4 {
                // Horner's rule with the divisions in between, so that no power of a large root overflows.
                let (mut step, mut inverses) = (roots[k] + terms[1], Complex64::ONE);
                for other in 1..4 {
                    let inverse = (roots[k] - roots[(k + other) % 4]).inv();
                    inverses *= inverse;
                    step = step * (roots[k] * inverse) + terms[other + 1] * inverses;
                }
                roots[k] -= step;
                has_settled &= step.l1_norm() < 1e-3 * (roots[k].l1_norm() + 0.1);
            }
            if has_settled {
                break;
            }
        }
        roots
    }
}

impl<P: Scalar> ops::Add for Quartic<P> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(from_fn(|power| self.0[power] + other.0[power]))
    }
}

impl<P: Scalar> ops::Sub for Quartic<P> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(from_fn(|power| self.0[power] - other.0[power]))
    }
}

/// No factor in the Gram determinant is more than quadratic.
impl<P: Scalar> ops::Mul for Quartic<P> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let mut product = [P::from_double(0.0); 5];
        for (i, &left) in self.0[..3].iter().enumerate() {
            for (sum, &right) in product[i..].iter_mut().zip(&other.0[..3]) {
                *sum = left.mul_add(right, *sum);
            }
        }
        Self(product)
    }
}
