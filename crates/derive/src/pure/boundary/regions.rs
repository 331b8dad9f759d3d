//! The ten physical regions of a family, each with its base point and some points on its edge.

use fiveparton_algebra::pentagon::BASE_POINTS;
use fiveparton_algebra::pentagon::alphabet::linear_letter;
use fiveparton_algebra::{LEGS, Permutation, Rational};
use itertools::Itertools;
use std::array::from_fn;

/// s12, s23, s34, s45 and s15.
pub(super) type Invariants = [i64; LEGS];

/// Points on the edge of the region where legs 1 and 2 come in: all legs along one axis, leg 5 soft, legs 3 and 4
/// collinear, legs 1 and 5 collinear, and all legs in a plane.
const EDGES: [Invariants; 5] =
    [[4, -4, 2, 0, -2], [2, -1, 2, 0, 0], [4, -1, 0, 2, -2], [4, -1, 2, 1, 0], [9, -4, 1, 4, -4]];

/// s_ij, for two different legs.
pub(super) fn invariant(point: &Invariants, i: usize, j: usize) -> i64 {
    match (j + LEGS - i) % LEGS {
        1 => point[i],
        2 => -linear_letter(point, 3 * LEGS + i),
        _ => invariant(point, j, i),
    }
}

pub(super) fn exact(point: &Invariants) -> [Rational; LEGS] {
    point.map(|s| Rational::from_integer(s.into()))
}

fn relabelled(point: &Invariants, legs: Permutation) -> Invariants {
    from_fn(|k| invariant(point, legs.apply(k), legs.apply((k + 1) % LEGS)))
}

/// A physical region, known by its base point: X0 with the legs relabelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Region(pub Invariants);

impl Region {
    /// That in which the family's leg k is the physical leg `legs.apply(k)`.
    pub fn of(legs: Permutation) -> Self {
        Self(relabelled(&BASE_POINTS[0], legs))
    }

    /// The first has legs 1 and 5 coming in. With 1 and 2, the conditions would not fix the hexabox on their own.
    pub fn all() -> impl Iterator<Item = Self> {
        Permutation::all().map(Self::of).unique().sorted()
    }

    /// Points on the edge that a straight line from the base point reaches.
    pub fn edges(self) -> Vec<Invariants> {
        let orders = Permutation::all().filter(|&legs| Self::of(legs) == self);
        orders.cartesian_product(EDGES).map(|(legs, edge)| relabelled(&edge, legs)).unique().collect()
    }
}
