//! The pure integrals: those whose term of order εʷ has transcendental weight w and no rational prefactor.
//!
//! The differential equation proves them. The measure of each loop is e^(γε) d^D ℓ/(i π^(D/2)).

mod formula;
mod non_planar;
mod planar;

pub(crate) use planar::{basis, rotated};

use crate::exact::polynomial::{Polynomial, Powers};
use crate::family::{Sector, Topology};
use crate::{Family, Fp, Result};
use fiveparton_algebra::LEGS;
use formula::Formula;
use std::array::from_fn;

/// A pure integral.
#[derive(Clone, Debug)]
pub(crate) struct PureIntegral {
    pub name: String,
    pub loops: usize,
    /// Its propagators.
    pub sector: Sector,
    odd: bool,
    formula: Formula,
    /// Factors c₀ + c₁ε.
    dimension_factors: Vec<(i64, i64)>,
}

/// The pure integrals of a family. Only the planar one has any of one loop.
pub(crate) fn basis_of(topology: Topology, loops: usize) -> Result<Vec<PureIntegral>> {
    match topology {
        Topology::Planar => Ok(basis(loops)),
        Topology::Hexabox => non_planar::parse(topology, include_str!("../../data/hexabox.txt")),
        Topology::DoublePentagon => non_planar::parse(topology, include_str!("../../data/double_pentagon.txt")),
    }
}

impl PureIntegral {
    /// Whether it changes sign with tr5.
    pub fn is_odd(&self) -> bool {
        self.odd
    }

    /// The integrand's factor that depends on ε.
    pub fn normalisation(&self, epsilon: Fp) -> Fp {
        self.dimension_factors.iter().map(|&(c0, c1)| Fp::int(c0) + Fp::int(c1) * epsilon).product()
    }

    /// The integrand without its normalisation.
    pub fn shape(&self, family: &Family) -> Result<Polynomial> {
        Ok(self.formula.evaluate(family, &Default::default())?.value)
    }

    pub fn integrand(&self, family: &Family, epsilon: Fp) -> Result<Polynomial> {
        Ok(&self.shape(family)? * self.normalisation(epsilon))
    }

    /// The bytes of its integrand at one ε, by which a cache knows it.
    pub fn fingerprint(&self, family: &Family) -> Result<Vec<u8>> {
        let bytes = |(powers, coefficient): (Powers, Fp)| {
            powers.exponents().map(|power| power as u8).into_iter().chain(coefficient.bits().to_le_bytes())
        };
        Ok(self.integrand(family, Fp::int(7))?.terms().flat_map(bytes).collect())
    }

    /// The derivative of the shape by one adjacent invariant.
    ///
    /// The regions move by δx = ½ δG G⁻¹ x, where G is their Gram matrix. They stay in four dimensions, so μ is constant.
    pub fn derivative(&self, family: &Family, direction: usize) -> Result<Polynomial> {
        let squared = |i: usize, j: usize| i64::from([(i, j), (j, i)].contains(&(direction, (direction + 2) % LEGS)));
        let quarter = Fp::ratio(1, 2).pow(2);
        let half_change = |i, j| Fp::int(squared(i, 0) + squared(j, 0) - squared(i, j)) * quarter;
        let velocities =
            from_fn(|i| from_fn(|mu| (1..LEGS).map(|j| half_change(i, j) * family.dual_vector(j)[mu]).sum()));
        Ok(self.formula.evaluate(family, &velocities)?.slope)
    }
}
