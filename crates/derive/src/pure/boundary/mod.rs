//! The pure integrals of all families, in all orders of the legs, at the physical base point
//! X0 = (s12, s23, s34, s45, s15) = (3, −1, 1, 1, −1) with tr5 = i√3. docs/non-planar-integrals.md has the checks.
//!
//! The symmetry of X0 reduces the 120 orders to ten cases, one for each incoming pair. The planar values come from the
//! Euclidean point. The only input is the sunrise, Γ(1 − ε)³ Γ(1 + 2ε)/Γ(1 − 3ε). Each condition is linear in the
//! constants of one order, once the lower orders are known. A_W is the matrix of the letter W.
//!
//! - At X0, A_W I = 0 for each letter that vanishes there.
//! - Where all invariants in an integral's polynomial F are negative, it has no logarithm where a letter vanishes, and
//!   an odd one vanishes with tr5.
//! - On the edge of the physical region, at u = 0, no term goes as u^(λε) with λ > 0, since the integrals are finite
//!   there for ε < 0. This fixes the double pentagon's top sector, which has no Euclidean point.
//!
//! The case with legs 1 and 5 incoming is solved first, and the other nine continue its values from the Euclidean
//! points. One spare point on each edge is a check, and the derivation stops if any condition is missed by 10⁻⁵⁰. A
//! step that ends on an edge takes a polynomial in ln u. The cache keeps the result in `constants.txt`, 1 MB, and
//! refuses a damaged, later or foreign file.

mod conditions;
mod euclidean;
#[cfg(test)]
mod feynman;
mod file;
mod regions;
mod solver;
#[cfg(test)]
mod tests;

use super::equation::Equation;
use super::fixed::Number;
use super::transport::{PRECISE, Values};
use crate::exact::series::ORDERS;
use crate::family::Topology;
use crate::masters::{PureIntegral, basis, basis_of};
use crate::{Family, Fp, Point, Prime, Result};
use fiveparton_algebra::Permutation;
use itertools::Itertools;
use num_complex::Complex64;
use regions::{Region, exact};
use solver::Solver;
use std::path::Path;

/// The orders ε⁰ to ε⁴ of the pure integrals at X0, to 50 decimal places.
pub(crate) struct Boundary {
    /// Those of each family's equation, in the order of [`Topology::ALL`].
    integrals: Vec<Vec<PureIntegral>>,
    /// By family, region, order and integral, all with tr5 = i√3.
    numbers: Vec<Number>,
    regions: Vec<Region>,
}

impl Boundary {
    /// Derives them from Γ functions and regularity, and checks the spare conditions.
    pub fn derive() -> Result<Self> {
        let mut boundary = Self::empty()?;
        for topology in Topology::ALL {
            let (equation, regions) = (Equation::of(topology)?, boundary.regions.iter());
            let values: Vec<_> = if topology == Topology::Planar {
                let symmetric = Values::at_symmetric_point(&equation, ORDERS)?;
                regions.map(|region| symmetric.moved_to(&equation, &exact(&region.0), Complex64::I)).try_collect()?
            } else {
                let mut solver = Solver::new(topology, &equation, &PRECISE, ORDERS);
                regions.map(|&region| solver.values(region)).try_collect()?
            };
            boundary.numbers.extend(values.iter().flat_map(|values| values.orders.iter().flatten()).map(file::stored));
        }
        Ok(boundary)
    }

    /// Reads them from a file in a folder, or derives them and writes it.
    pub fn cached(folder: &Path) -> Result<Self> {
        let (path, empty) = (folder.join("constants.txt"), Self::empty()?);
        let fingerprint = Prime::FIRST.enter(|| empty.fingerprint())?;
        if let Some(numbers) = file::read(&path, fingerprint, empty.start_of(Topology::ALL.len()))? {
            return Ok(Self { numbers, ..empty });
        }
        let boundary = Self::derive()?;
        file::write(&path, fingerprint, &boundary.numbers).map(|()| boundary)
    }

    /// For each order in ε, the integrals of a family's equation. The family's leg k is the physical leg
    /// `legs.apply(k)`, so its tr5 is the sign of `legs` times i√3.
    pub fn values(&self, topology: Topology, legs: Permutation) -> Vec<Vec<Number>> {
        let (integrals, region) = (&self.integrals[topology as usize], Region::of(legs));
        let before = self.regions.iter().take_while(|&&other| other != region).count();
        let orders = self.numbers[self.start_of(topology as usize)..].chunks(integrals.len()).skip(before * ORDERS);
        let values = Values { orders: orders.take(ORDERS).map(<[_]>::to_vec).collect(), tr5: Number::i() };
        values.with_sign(integrals, if legs.is_odd() { -Complex64::I } else { Complex64::I }).orders
    }

    fn empty() -> Result<Self> {
        let of = |topology| {
            let one_loop = if topology == Topology::Planar { basis(1) } else { Vec::new() };
            Ok([basis_of(topology, 2)?, one_loop].concat())
        };
        let integrals = Topology::ALL.into_iter().map(of).collect::<Result<_>>()?;
        Ok(Self { integrals, numbers: Vec::new(), regions: Region::all().collect() })
    }

    /// How many numbers the families before this one have.
    fn start_of(&self, family: usize) -> usize {
        self.integrals[..family].iter().map(Vec::len).sum::<usize>() * self.regions.len() * ORDERS
    }

    /// A hash of the integrands at a point, which give the numbers their meaning.
    fn fingerprint(&self) -> Result<u64> {
        let mut bytes = Vec::new();
        for (topology, integrals) in Topology::ALL.into_iter().zip(&self.integrals) {
            let family = Family::of(topology, Point::random(0)?)?;
            for pure in integrals {
                let terms = pure.integrand(&family, Fp::int(7))?;
                bytes.extend(
                    format!("{:?}", terms.terms().map(|(at, c)| (at.exponents(), c.bits())).collect_vec()).bytes(),
                );
            }
        }
        Ok(xxhash_rust::xxh3::xxh3_64(&bytes))
    }
}
