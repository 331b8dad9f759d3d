//! Diagrams without their colour, at a point, as coefficients of pure integrals.

mod contraction;
mod conversion;
mod frame;
mod rules;
mod tables;
mod tensor;

pub(crate) use tables::{Reduced, Tables};

use crate::diagram::{Diagram, Placement};
use crate::exact::batch::BATCH;
use crate::family::Topology;
use crate::{Fp, Point, Result};
use contraction::Contraction;
use conversion::Conversion;
use fiveparton_algebra::Permutation;
use frame::Frame;
use itertools::Itertools;
use rules::Rules;

/// A family at one point, in a batch of orders of its legs.
pub(crate) struct Batch(Vec<Frame>);

impl Batch {
    /// The orders repeat if there are fewer than [`BATCH`].
    pub fn new(topology: Topology, point: &Point, orders: &[Permutation]) -> Result<Self> {
        orders.iter().cycle().take(BATCH).map(|&order| Frame::new(topology, point, order)).try_collect().map(Self)
    }

    /// Some diagrams of one graph. The more there are, the more parts they share.
    pub fn reduce(&self, placement: &Placement, diagrams: &[&Diagram], tables: &Tables) -> Result<Vec<Reduced>> {
        let mut contraction = Contraction::new(Rules { placement, frames: &self.0 });
        let (mut conversion, mut reducer) = (Conversion::new(&self.0, placement), tables.reducer(placement));
        let mut results = vec![Reduced::default(); diagrams.len()];
        for (diagram, result) in
            diagrams.iter().zip(&mut results).sorted_by_cached_key(|(own, _)| contraction.rank(own))
        {
            let integrand = conversion.convert(contraction.numerator(diagram)?, factor(placement, diagram));
            *result = reducer.reduce(&integrand)?;
        }
        Ok(results)
    }

    /// A number that changes with any term of these diagrams' numerators, and so with the Feynman rules.
    pub fn digest(&self, placement: &Placement, diagrams: &[Diagram]) -> Result<Fp> {
        let mut contraction = Contraction::new(Rules { placement, frames: &self.0 });
        let (mut conversion, mut sum) = (Conversion::new(&self.0, placement), Fp::ZERO);
        for diagram in diagrams.iter().sorted_by_cached_key(|diagram| contraction.rank(diagram)) {
            let integrand = conversion.convert(contraction.numerator(diagram)?, factor(placement, diagram));
            sum += integrand.orders.iter().flatten().map(|values| values.at(0).pow(3)).sum();
        }
        Ok(sum)
    }
}

/// Each loop brings −1/2 in units of αs/4π, and a quark loop another sign. The rest makes the trees those of Parke and
/// Taylor, and counts equal diagrams.
fn factor(Placement { graph, .. }: &Placement, Diagram { quarks, copies, .. }: &Diagram) -> Fp {
    let sign = if (graph.loops + quarks.closed).is_multiple_of(2) { 1 } else { -1 };
    Fp::ratio(sign * 2 * *copies as i64, (graph.symmetries.len() as i64) << (graph.loops + quarks.open))
}
