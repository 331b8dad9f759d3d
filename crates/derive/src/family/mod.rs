//! The loop momenta of a family, in terms of its inverse propagators.
//!
//! Four independent momenta span four dimensions. So the loop momenta's components are linear in the inverse
//! propagators, the products μ of their extra-dimensional parts are quadratic, and no tensor reduction is needed.

mod sector;
mod topology;

pub(crate) use sector::Sector;
pub(crate) use topology::{Line, Topology};

use crate::exact::linear;
use crate::exact::polynomial::{Loop, PROPAGATORS, Polynomial};
use crate::kinematics::point::{METRIC, Vector};
use crate::{Fp, Point, Result};
use fiveparton_algebra::LEGS;
use itertools::iproduct;
use std::array::from_fn;

/// A family at one point.
pub struct Family {
    pub(crate) topology: Topology,
    pub(crate) point: Point,
    /// The dual coordinates, of which the first is the origin.
    pub(crate) regions: [Vector; LEGS],
    /// The inverse of xᵢ·xⱼ, for i and j from 1 to 4.
    pub(crate) inverse_gram: Vec<Vec<Fp>>,
    /// The four-dimensional components of the loop momenta a = k1 and b = k2.
    pub(crate) components: [[Polynomial; 4]; 2],
    /// The products of a and of b with a, b and x₁ to x₄.
    products: [[Polynomial; Line::COORDINATES]; 2],
    /// μ_aa, μ_ab and μ_bb.
    mu: [Polynomial; 3],
}

/// The product of two vectors in four dimensions.
fn dot(left: Vector, right: Vector) -> Fp {
    (0..4).map(|mu| left[mu] * right[mu] * Fp::int(METRIC[mu])).sum()
}

impl Family {
    /// The planar family at a point whose momenta span four dimensions.
    pub fn at(point: Point) -> Result<Self> {
        Self::of(Topology::Planar, point)
    }

    /// Any family at such a point.
    pub(crate) fn of(topology: Topology, point: Point) -> Result<Self> {
        let regions = point.dual_coordinates();
        let gram = regions[1..].iter().map(|&left| regions[1..].iter().map(|&right| dot(left, right)).collect());
        let inverse_gram = linear::inverse(gram.collect())?;
        let (components, products, mu) = Default::default();
        let mut family = Self { topology, point, regions, inverse_gram, components, products, mu };

        // Each variable is linear in the eleven products that hold a loop momentum.
        let pairs = || iproduct!(0..2, 0..Line::COORDINATES).filter(|(i, j)| i <= j);
        let lines = topology.lines();
        let row = |c: [i64; _]| pairs().map(|(i, j)| Fp::int(-c[i] * c[j] * if i == j { 1 } else { 2 })).collect();
        let shifted: [_; PROPAGATORS] = from_fn(|variable| {
            let external = lines[variable].external(&regions);
            Polynomial::variable(variable) + Polynomial::constant(dot(external, external))
        });
        for ((i, j), factors) in pairs().zip(linear::inverse(lines.map(|line| row(line.coordinates())).into())?) {
            family.products[i][j] = shifted.iter().zip(factors).map(|(variable, factor)| variable * factor).sum();
        }
        family.products[1][0] = family.products[0][1].clone();

        family.components = [Loop::A, Loop::B]
            .map(|at| from_fn(|mu| (1..LEGS).map(|i| &family.projection(at, i) * family.dual_vector(i)[mu]).sum()));
        family.mu = [(0, 0), (0, 1), (1, 1)].map(|(i, j)| {
            let [left, right] = [i, j].map(|at| &family.components[at]);
            family.products[i][j].clone() - (0..4).map(|mu| &(&left[mu] * &right[mu]) * Fp::int(METRIC[mu])).sum()
        });
        Ok(family)
    }

    /// The vector whose product with xⱼ is δᵢⱼ, for i and j from 1 to 4.
    pub(crate) fn dual_vector(&self, i: usize) -> Vector {
        from_fn(|mu| Fp::dot((1..LEGS).map(|j| (self.inverse_gram[i - 1][j - 1], self.regions[j][mu]))))
    }

    /// The product of two momenta in D dimensions.
    pub(crate) fn product(&self, left: Line, right: Line) -> Polynomial {
        let constant = dot(left.external(&self.regions), right.external(&self.regions));
        let (left, right) = (left.coordinates(), right.coordinates());
        let terms = iproduct!(0..2, 0..Line::COORDINATES).map(|(i, j)| {
            &self.products[i][j] * Fp::int(left[i] * right[j] + if j < 2 { 0 } else { right[i] * left[j] })
        });
        terms.chain([Polynomial::constant(constant)]).sum()
    }

    /// The four-dimensional components of a momentum.
    pub(crate) fn components_of(&self, line: Line) -> [Polynomial; 4] {
        let external = line.external(&self.regions);
        from_fn(|mu| {
            let loops = self.components.iter().zip(line.loops).map(|(of, factor)| &of[mu] * Fp::int(factor.into()));
            loops.chain([Polynomial::constant(external[mu])]).sum()
        })
    }

    /// xᵢ·xⱼ.
    pub(crate) fn gram(&self, i: usize, j: usize) -> Fp {
        dot(self.regions[i], self.regions[j])
    }

    /// −(xᵢ − xⱼ)², which is zero for neighbours and otherwise minus an adjacent invariant.
    pub(crate) fn distance(&self, i: usize, j: usize) -> Fp {
        self.gram(i, j) * Fp::int(2) - self.gram(i, i) - self.gram(j, j)
    }

    /// a·xᵢ or b·xᵢ.
    pub(crate) fn projection(&self, at: Loop, region: usize) -> Polynomial {
        self.product(Line::of_loop(at as usize), Line::of_region(region))
    }

    /// The product of two loop momenta's parts beyond four dimensions.
    pub(crate) fn mu(&self, left: Loop, right: Loop) -> &Polynomial {
        &self.mu[left as usize + right as usize]
    }
}
