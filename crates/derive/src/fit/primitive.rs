//! Primitive amplitudes: the planar, gauge-invariant parts of one loop (Bern, Dixon and Kosower, hep-ph/9409393).

use crate::integrand::Integrands;
use crate::kinematics::process::routings;
use crate::reduction::Reduction;
use crate::subtraction::Algebra;
use crate::{Error, Family, Fp, Helicity, Partons, Point, Result};
use fiveparton_algebra::colour::{PROCESSES, Routing, quark_lines};
use fiveparton_algebra::{LEGS, Permutation};
use itertools::Itertools;
use std::fmt;

/// Partons in a planar order, with their helicities. They have one tree, and a primitive amplitude for each routing.
#[derive(Clone, Copy)]
pub(crate) struct Ordered(&'static str, &'static str);

impl Ordered {
    /// All with two negative helicities, up to rotation, reflection and the direction of each quark line. Parity gives
    /// those with three, and the others have no tree to interfere with.
    pub const ALL: [Self; 13] = [
        Self("ggggg", "mmppp"),
        Self("ggggg", "mpmpp"),
        Self("uubggg", "pmmpp"),
        Self("uubggg", "pmpmp"),
        Self("uubggg", "pmppm"),
        Self("ugubgg", "pmmpp"),
        Self("ugubgg", "ppmmp"),
        Self("ugubgg", "ppmpm"),
        Self("uubddbg", "pmpmp"),
        Self("uubdbdg", "pmmpp"),
        Self("ubuddbg", "mppmp"),
        Self("ugubddb", "ppmpm"),
        Self("ugubdbd", "ppmmp"),
    ];

    pub fn partons(self) -> Partons {
        Partons::named(self.0, self.1)
    }

    pub fn routings(self) -> impl Iterator<Item = Routing> {
        routings(self.partons().flavours).map(|(routing, _)| routing)
    }

    /// The published set with its phase weights, and the legs that feed that set's: quarks, and then gluons from + to −.
    pub fn ansatz(self) -> Result<(String, Permutation)> {
        let (lines, partons) = (quark_lines(self.0), self.partons());
        let gluons = (0..LEGS).filter(|&leg| !partons.is_quark(leg));
        let gluons = gluons.sorted_by_key(|&leg| partons.helicities[leg] == Helicity::Minus);
        let legs = lines.concat().into_iter().chain(gluons).collect_vec().try_into().ok().and_then(Permutation::new);
        let legs = legs.ok_or_else(|| Error::Check("it has no ansatz".into()))?;
        Ok((format!("{}/mhv", PROCESSES[lines.len()]), legs))
    }
}

impl fmt::Display for Ordered {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.0, self.1)
    }
}

/// The amplitudes of some partons at one point.
pub(crate) struct Sample {
    pub point: Point,
    pub tree: Fp,
    /// For each routing, what [`Algebra::one_loop`] gives.
    pub primitives: Vec<Vec<Fp>>,
}

/// Takes diagrams to monomials of pentagon functions, modulo the prime of its algebra.
pub(crate) struct Sampler<'a> {
    pub reduction: &'a Reduction,
    pub algebra: &'a Algebra,
}

impl Sampler<'_> {
    pub fn sample(&self, ordered: Ordered, point: Point) -> Result<Sample> {
        let (family, partons) = (Family::at(point)?, ordered.partons());
        let (table, mut integrands, norm) =
            (self.reduction.at(&family)?, Integrands::new(&family), partons.normalisation());
        let mut primitives = Vec::new();
        for (routing, part) in routings(partons.flavours) {
            let integrals = table.reduce(&integrands.primitive(partons, part, routing.is_closed)?)?;
            primitives.push(self.algebra.one_loop(&integrals).into_iter().map(|value| value * norm).collect());
        }
        Ok(Sample { point, tree: integrands.tree(partons)? * norm, primitives })
    }
}
