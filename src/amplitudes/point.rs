//! A physical point, as the pentagon functions and the coefficients need it.

use super::working::Precise;
use crate::kinematics::{Frame, Inputs};
use crate::number::{Complex, Pair, Real};
use crate::{Momenta, Status};
use fiveparton_algebra::plan::input::{BRACKETS, INVARIANTS};
use fiveparton_algebra::{LEGS, Permutation};
use std::array::from_fn;

/// The place of s_ij among the invariants, for two different legs.
pub fn pair(i: usize, j: usize) -> usize {
    let (low, high) = (i.min(j), i.max(j));
    low * (2 * LEGS - 3 - low) / 2 + high - 1
}

/// The repaired point. Its brackets are in a unit in which the largest energy is about one.
pub struct Point {
    pub frame: Frame,
    pub inputs: Inputs<Precise>,
    /// The s_ij, in the unit in which the two beams have s = 3, as at the base point.
    pub invariants: [Precise; BRACKETS],
    /// Im tr5 in that unit.
    pub tr5: Precise,
    /// The logarithm of that unit, in the caller's.
    pub log_unit: f64,
}

impl Point {
    /// `used` says which invariants the coefficients divide by. The error is the point's status.
    pub fn new(momenta: &Momenta, used: &[bool; INVARIANTS]) -> Result<Self, Status> {
        let frame = Frame::new(momenta)?;
        let mut inputs = Inputs::new(0.0);
        inputs.compute(0.0, &[frame], &from_fn(|invariant| invariant < BRACKETS || used[invariant]));
        let beams = [3, 4].map(|part| frame.parts.iter().position(|&own| own == part).unwrap_or_default());
        let [s, inverse] = inputs.invariants[pair(beams[0], beams[1])];
        let scale = inverse * Pair::from_double(3.0);
        let invariants: [Precise; BRACKETS] = from_fn(|pair| inputs.invariants[pair][0] * scale);
        // tr5 = −2i Im ⟨12⟩[23]⟨34⟩[41], and [ij] = −s_ij/⟨ij⟩.
        let bracket = |i, j, inverse: usize| -> Complex<Precise> { inputs.brackets[pair(i, j)][inverse] };
        let phase = bracket(0, 1, 0) * bracket(1, 2, 1) * bracket(2, 3, 0) * bracket(0, 3, 1);
        let tr5 = Pair::from_double(2.0) * invariants[pair(1, 2)] * invariants[pair(0, 3)] * phase.im;
        let log_unit = (s.hi / 3.0).ln() + f64::from(2 * frame.exponent) * std::f64::consts::LN_2;
        Ok(Self { frame, inputs, invariants, tr5, log_unit })
    }

    /// Whether a leg is one of the two whose energy has the other sign than the rest.
    pub fn is_beam(&self, leg: usize) -> bool {
        self.frame.parts[leg] >= 3
    }

    /// s_ij at the base point with the same beams.
    pub fn at_base(&self, i: usize, j: usize) -> f64 {
        match (self.is_beam(i), self.is_beam(j)) {
            (true, true) => 3.0,
            (false, false) => 1.0,
            _ => -1.0,
        }
    }

    /// The cyclic order of some legs, and by how many legs they are ahead of it.
    pub fn order(&self, legs: Permutation) -> (Order, usize) {
        let is_beam = |place: usize| self.is_beam(legs.apply(place % LEGS));
        let first =
            (0..LEGS).find(|&place| is_beam(place) && (is_beam(place + 1) || is_beam(place + 2))).unwrap_or_default();
        let order = Order {
            legs: from_fn(|place| legs.apply((first + place) % LEGS) as u8),
            base: usize::from(is_beam(first + 2)),
            is_mirrored: (self.tr5.hi < 0.0) != legs.is_odd(),
        };
        (order, (LEGS - first) % LEGS)
    }
}

/// A cyclic order of the legs, turned so that its beams stand where those of a base point do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Order {
    pub legs: [u8; LEGS],
    /// The number of that base point.
    pub base: usize,
    /// Whether Im tr5 is negative in this order.
    pub is_mirrored: bool,
}
