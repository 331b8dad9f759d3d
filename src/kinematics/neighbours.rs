//! Smooth curves of physical points through a given one.
//!
//! A unitary mixing of the spinors of two jets, or of the two beams, keeps all legs massless and the sum of their
//! momenta. It acts on the brackets alone, so it works in any frame, and phases change smoothly too.

use super::inputs::Brackets;
use super::point::{Point, pair};
use crate::number::{Ball, Real, Scalar};
use fiveparton_algebra::{LEGS, PAIRS};
use num_complex::Complex64;

/// A curve, on which each bracket changes by about its own size when the parameter changes by one.
pub struct Curve<'a, P: Real> {
    start: &'a Point<P>,
    /// The three pairs of jets and the pair of beams, each with the speed and the phase of its mixing.
    mixings: [([usize; 2], Complex64); 4],
}

impl<'a, P: Scalar> Curve<'a, P> {
    /// Each number gives another direction.
    pub fn new(start: &'a Point<P>, number: usize) -> Self {
        let mut mixings = [([0; 2], Complex64::ZERO); 4];
        let pairs = PAIRS.into_iter().filter(|&(a, b)| start.is_beam(a) == start.is_beam(b));
        // The powers of this phase never repeat.
        let turn = Complex64::new(-0.6, 0.8);
        for (place, (mixing, (a, b))) in mixings.iter_mut().zip(pairs).enumerate() {
            // A small bracket must take in no more of a large one than its own size.
            let ratio = |leg| start.invariants[pair(leg, a)].size() / start.invariants[pair(leg, b)].size();
            let ratios = (0..LEGS).filter(|&leg| leg != a && leg != b).map(ratio);
            let speed = ratios.map(|ratio| ratio.min(ratio.recip())).fold(1.0, f64::min).sqrt();
            *mixing = ([a, b], turn.powu(((number + 1) * (place + 2).pow(2)) as u32) * speed);
        }
        Self { start, mixings }
    }

    /// The point at a value of the parameter. That at zero is the start.
    pub fn at(&self, parameter: f64) -> Point<P> {
        let (mut brackets, exact) = (self.start.brackets, |value| Ball::exact(P::from_double(value)));
        for (legs, speed) in self.mixings {
            mix(&mut brackets, legs, [speed.re, speed.im].map(|part| exact(part) * exact(parameter)));
        }
        let (Point { momenta, frame, spinors, used, .. }, (_, speed)) = (self.start, self.mixings[0]);
        Point {
            displacement: [speed.re, speed.im, parameter],
            ..Point::with_brackets(*momenta, *frame, *spinors, brackets, *used)
        }
    }
}

/// λa → c λa + s λb and λb → c λb − s* λa, with c = (1 − |z|²)/(1 + |z|²) and s = 2z/(1 + |z|²).
fn mix<P: Scalar>(brackets: &mut Brackets<P>, [a, b]: [usize; 2], [x, y]: [Ball<P>; 2]) {
    let (one, square) = (Ball::exact(P::from_double(1.0)), x * x + y * y);
    let inverse = (one + square).recip();
    let (c, re, im) = ((one - square) * inverse, (x + x) * inverse, (y + y) * inverse);
    for leg in (0..LEGS).filter(|&leg| leg != a && leg != b) {
        let signed = |other: usize, parts: [Ball<P>; 2]| if leg < other { parts } else { parts.map(|part| -part) };
        let [first, second] = [a, b].map(|other| signed(other, brackets[pair(leg, other)]));
        for (own, [p, q], re, [u, v]) in [(a, first, re, second), (b, second, -re, first)] {
            brackets[pair(leg, own)] = signed(own, [c * p + (re * u - im * v), c * q + (re * v + im * u)]);
        }
    }
}
