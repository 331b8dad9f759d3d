//! The base points, and the cyclic orders of the legs that share their pentagon functions.

use crate::kinematics::Point;
use crate::number::Scalar;
use fiveparton_algebra::{LEGS, Permutation};
use std::array::from_fn;

/// s_ij at the base point that has the same beams as a point.
pub fn at_base<P: Scalar>(point: &Point<P>, i: usize, j: usize) -> f64 {
    match (point.is_beam(i), point.is_beam(j)) {
        (true, true) => 3.0,
        (false, false) => 1.0,
        _ => -1.0,
    }
}

/// An order of the legs that starts with the beams, as that of the first base point does.
pub fn beams_first<P: Scalar>(point: &Point<P>) -> Permutation {
    let mut legs = from_fn(|leg| leg);
    legs.sort_unstable_by_key(|&leg| (!point.is_beam(leg), leg));
    Permutation::new(legs).unwrap_or(Permutation::IDENTITY)
}

/// A cyclic order of the legs, turned so that its beams stand where those of a base point do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct CyclicOrder {
    pub legs: [u8; LEGS],
    /// The number of that base point.
    pub base: usize,
    /// Whether Im tr5 is negative in this order.
    pub is_mirrored: bool,
}

impl CyclicOrder {
    /// That of some legs, and by how many legs they are ahead of it.
    pub fn of<P: Scalar>(point: &Point<P>, legs: Permutation) -> (Self, usize) {
        let is_beam = |place: usize| point.is_beam(legs.apply(place % LEGS));
        let first =
            (0..LEGS).find(|&place| is_beam(place) && (is_beam(place + 1) || is_beam(place + 2))).unwrap_or_default();
        let order = Self {
            legs: from_fn(|place| legs.apply((first + place) % LEGS) as u8),
            base: usize::from(is_beam(first + 2)),
            is_mirrored: (point.tr5.to_bound() < 0.0) != legs.is_odd(),
        };
        (order, (LEGS - first) % LEGS)
    }
}
