//! The loop momenta of the planar family, in terms of its inverse propagators.
//!
//! Four independent momenta span four dimensions. So the loop momenta's components are linear in the inverse
//! propagators, the products μ of their extra-dimensional parts are quadratic, and no tensor reduction is needed.

#[allow(dead_code)]
mod topology;

#[allow(unused_imports)]
pub(crate) use topology::{Line, Topology};

use crate::point::{METRIC, Vector};
use crate::polynomial::{Loop, Polynomial, RUNG};
use crate::{Fp, Point, Result, linear};
use fiveparton_algebra::LEGS;
use std::array::from_fn;

/// The family at one point.
pub struct Family {
    pub(crate) point: Point,
    /// The dual coordinates, of which the first is the origin.
    pub(crate) regions: [Vector; LEGS],
    /// The inverse of xᵢ·xⱼ, for i and j from 1 to 4.
    pub(crate) inverse_gram: Vec<Vec<Fp>>,
    /// The four-dimensional components of a and b.
    pub(crate) components: [[Polynomial; 4]; 2],
    /// μ_aa, μ_ab and μ_bb.
    mu: [Polynomial; 3],
}

impl Family {
    /// The family at a point whose momenta span four dimensions.
    pub fn at(point: Point) -> Result<Self> {
        let regions = point.dual_coordinates();
        let mut family =
            Self { point, regions, inverse_gram: Vec::new(), components: Default::default(), mu: Default::default() };
        family.inverse_gram =
            linear::inverse((1..LEGS).map(|i| (1..LEGS).map(|j| family.gram(i, j)).collect()).collect())?;
        family.components = [Loop::A, Loop::B].map(|at| {
            let dual_vector =
                |i: usize, mu| Fp::dot((1..LEGS).map(|j| (family.inverse_gram[i - 1][j - 1], regions[j][mu])));
            from_fn(|mu| (1..LEGS).map(|i| &family.projection(at, i) * dual_vector(i, mu)).sum())
        });
        family.mu = [(Loop::A, Loop::A), (Loop::A, Loop::B), (Loop::B, Loop::B)].map(|(left, right)| {
            let distance = if left == right { Polynomial::default() } else { Polynomial::variable(RUNG) };
            let twice = distance - Polynomial::variable(left.to(0)) - Polynomial::variable(right.to(0));
            let [left, right] = [left, right].map(|at| &family.components[at as usize]);
            &twice * Fp::ratio(1, 2) - (0..4).map(|mu| &(&left[mu] * &right[mu]) * Fp::int(METRIC[mu])).sum()
        });
        Ok(family)
    }

    /// xᵢ·xⱼ.
    pub(crate) fn gram(&self, i: usize, j: usize) -> Fp {
        (0..4).map(|mu| self.regions[i][mu] * self.regions[j][mu] * Fp::int(METRIC[mu])).sum()
    }

    /// −(xᵢ − xⱼ)², which is zero for neighbours and otherwise minus an adjacent invariant.
    pub(crate) fn distance(&self, i: usize, j: usize) -> Fp {
        self.gram(i, j) * Fp::int(2) - self.gram(i, i) - self.gram(j, j)
    }

    /// a·xᵢ or b·xᵢ.
    pub(crate) fn projection(&self, at: Loop, region: usize) -> Polynomial {
        let difference = Polynomial::variable(at.to(region)) - Polynomial::variable(at.to(0));
        &(difference + Polynomial::constant(self.gram(region, region))) * Fp::ratio(1, 2)
    }

    /// The product of two loop momenta's parts beyond four dimensions.
    pub(crate) fn mu(&self, left: Loop, right: Loop) -> &Polynomial {
        &self.mu[left as usize + right as usize]
    }
}
