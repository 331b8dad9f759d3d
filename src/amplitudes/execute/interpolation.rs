//! Values on or beside a spurious pole, from points on both sides of it.
//!
//! Single coefficients diverge there, but each term of an amplitude is analytic along a [`Curve`] through the point. So
//! a polynomial through its values at ±h, ±2h, … gives that at 0. Leaving out the outermost pair shows the error.

use super::executor::Execute;
use crate::Status;
use crate::amplitudes::colour::{Value, Values};
use crate::amplitudes::pentagon::Demand;
use crate::amplitudes::program::Program;
use crate::kinematics::{Curve, Point};
use crate::number::{Pair, Precise, Real, Scalar, elementary::fraction, power_of_two};

/// The pairs of nodes.
const PAIRS: usize = 5;
/// The distances h to try. A larger one loses less to the pole, and a smaller one less to the polynomial.
pub const SPACINGS: [f64; 3] = [power_of_two(-9), power_of_two(-7), power_of_two(-12)];
/// The curves to choose from. Some one crosses all poles that meet at a point.
const CURVES: usize = 12;

const UNCHANGED: [f64; 4] = [1.0; 4];

/// The working memory of an interpolation.
#[derive(Default)]
pub struct Interpolation {
    node: Values,
    /// For each value, the polynomial through all nodes, and its difference from that through the inner ones.
    sums: Vec<[Value<Precise>; 2]>,
}

impl Interpolation {
    pub fn reserve(&mut self, program: &Program) {
        self.node.reserve(program.values);
        self.sums.resize(self.sums.len().max(program.values), [Value::zero(); 2]);
    }

    /// Interpolates all values of a program. The error is `Unstable` if that cannot help at this point.
    pub fn run<P: Scalar>(
        &mut self,
        executor: &mut dyn Execute<P>,
        program: &Program,
        point: &Point<P>,
        demand: Demand,
        spacing: f64,
    ) -> Result<impl Iterator<Item = Value<Precise>> + use<'_, P>, Status> {
        let nodes = (1..=PAIRS).flat_map(|k| [1.0, -1.0].map(|side| (k, side * k as f64 * spacing)));
        let curve = best_curve(point, nodes.clone().map(|node| node.1), spacing).ok_or(Status::Unstable)?;
        let sums = &mut self.sums[..program.values];
        sums.fill([Value::zero(); 2]);
        for (k, parameter) in nodes {
            executor.run(program, None, &curve.at(parameter), demand, &mut self.node)?;
            let weights = [weight(k, PAIRS), weight(k, PAIRS) - weight(k, PAIRS - 1)];
            for (place, sums) in sums.iter_mut().enumerate() {
                let value = self.node.get(place, &UNCHANGED);
                sums.iter_mut().zip(weights).for_each(|(sum, weight)| sum.add(weight, &value));
            }
        }
        Ok(sums.iter().map(|[all, difference]| Value { bound: all.bound + difference.square().sqrt(), ..*all }))
    }
}

/// The curve whose nodes stay furthest from all poles, if they are clearly further than the point.
fn best_curve<P: Scalar>(
    point: &Point<P>,
    nodes: impl Iterator<Item = f64> + Clone,
    spacing: f64,
) -> Option<Curve<'_, P>> {
    let own = point.distance_to_pole();
    let with_distance = |curve| {
        let nearest = nodes.clone().map(|node| Curve::at(&curve, node).distance_to_pole()).fold(1.0, f64::min);
        (curve, nearest)
    };
    let curves = (0..CURVES).filter(|_| own < spacing).map(|number| with_distance(Curve::new(point, number)));
    curves.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|best| best.1 > 2.0 * own).map(|best| best.0)
}

/// Lagrange's weight of each of the nodes ±k in the value at 0, among so many pairs.
fn weight(k: usize, pairs: usize) -> Precise {
    let square = |n: usize| (n * n) as f64;
    let factors = (1..=pairs).filter(|&j| j != k).map(|j| fraction::<Precise>(square(j), square(j) - square(k)));
    factors.fold(Pair::from_double(if k <= pairs { 0.5 } else { 0.0 }), |product, factor| product * factor)
}

/// Writes those of the new values that are better than the old ones, or all if there are none.
pub fn keep_better(values: &mut Values, has_values: bool, new: impl Iterator<Item = Value<Precise>>) {
    for (place, value) in new.enumerate() {
        if !has_values || value.error() < values.get::<f64>(place, &UNCHANGED).error() {
            values.set(place, value, true);
        }
    }
}
