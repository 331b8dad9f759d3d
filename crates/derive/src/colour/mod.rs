//! The colour of each tree and each primitive amplitude, for any Nc, in the way of Ita and Ozeren (arXiv:1111.4193).
//!
//! An amplitude is Σ colour × diagram, and a planar amplitude is Σ ± diagram. We solve for the factors with which the
//! planar amplitudes give each diagram its colour. There are far more diagrams than factors, so a solution is a check.
//!
//! The factors are kept only summed with those of the trees.

mod network;
mod planar;

pub(crate) use fiveparton_algebra::{ColourSum, Structure};

use crate::exact::linear::{Echelon, transposed};
use crate::kinematics::process::{flavours, routings};
use crate::{Error, Fp, Result};
use fiveparton_algebra::colour::{Factor, Operator, Order, Table};
use fiveparton_algebra::{PAIRS, Permutation};
use itertools::{Itertools, iproduct};
use network::{LOWEST_POWER, Network, Polynomial};
use planar::{Boundary, Diagram};
use std::collections::BTreeMap;

/// Some planar amplitudes, as sums of the same diagrams.
struct Decomposition {
    amplitudes: Vec<(Order, Operator)>,
    /// One drawing of each diagram, and how often each amplitude holds that.
    diagrams: Vec<(Diagram, Vec<Fp>)>,
}

impl Decomposition {
    fn new(amplitudes: Vec<(Order, Operator, Vec<Diagram>)>) -> Self {
        let (count, mut names, mut diagrams) = (amplitudes.len(), Vec::new(), BTreeMap::new());
        for (column, (order, operator, drawings)) in amplitudes.into_iter().enumerate() {
            names.push((order, operator));
            for drawing in drawings {
                let Some(first) = drawing.networks.iter().min().cloned() else { continue };
                // The exchange of two identical fermions brings a sign.
                let weight = drawing.weight * first.sign() * if order.is_exchanged { -Fp::ONE } else { Fp::ONE };
                let new = || (Diagram { weight, ..drawing }, vec![Fp::ZERO; count]);
                diagrams.entry(first.graph.clone()).or_insert_with(new).1[column] += first.sign();
            }
        }
        Self { amplitudes: names, diagrams: diagrams.into_values().collect() }
    }

    /// From some polynomials for each diagram, those for each amplitude. An amplitude that is not needed gets zeros.
    fn solve(&self, of_diagrams: &[Vec<Polynomial>]) -> Result<Vec<Vec<Polynomial>>> {
        let equation =
            |((_, counts), known): (&(_, Vec<Fp>), &Vec<Polynomial>)| [counts, known.as_flattened()].concat();
        let solution =
            self.diagrams.iter().zip(of_diagrams).map(equation).collect::<Echelon>().solution(self.amplitudes.len());
        let solution = solution
            .ok_or_else(|| Error::Check("the planar amplitudes do not give every diagram its colour".into()))?;
        Ok(solution.iter().map(|row| row.as_chunks().0.to_vec()).collect())
    }

    /// The factors between these trees and other amplitudes, given those between their networks.
    fn factors(&self, others: &Self, overlap: impl Fn(&Network, &Network) -> Polynomial) -> Result<Vec<Factor>> {
        let between = |tree: &Diagram, other: &Diagram| -> Polynomial {
            let parts = iproduct!(&tree.networks, &other.networks).map(|(a, b)| overlap(a, b)).collect_vec();
            std::array::from_fn(|power| tree.weight * other.weight * parts.iter().map(|part| part[power]).sum::<Fp>())
        };
        let row = |(other, _): &(Diagram, _)| self.diagrams.iter().map(|(tree, _)| between(tree, other)).collect();
        let halfway = others.solve(&others.diagrams.iter().map(row).collect_vec())?;
        let mut factors = Vec::new();
        for (&(tree, _), row) in self.amplitudes.iter().zip(self.solve(&transposed(&halfway))?) {
            for (&(other, operator), polynomial) in others.amplitudes.iter().zip(row) {
                let terms = polynomial.iter().enumerate().rev().filter(|term| !term.1.is_zero());
                let terms = terms.map(|(index, value)| Some((index as i32 + LOWEST_POWER, value.to_rational()?)));
                let terms: Option<Vec<_>> = terms.collect();
                let terms = terms.ok_or_else(|| Error::Check("a colour factor is no short fraction".into()))?;
                factors.extend((!terms.is_empty()).then_some(Factor { operator, tree, other, terms }));
            }
        }
        Ok(factors)
    }
}

/// All cyclic orders in which no quark lines cross.
fn boundaries(lines: usize) -> impl Iterator<Item = (Order, Boundary)> {
    let cyclic = Permutation::all().filter(|legs| legs.apply(0) == 0).collect_vec();
    let orders = iproduct!(0..lines.max(1), cyclic).map(|(pairing, legs)| Order { legs, is_exchanged: pairing == 1 });
    let boundary = move |order: Order| Boundary { legs: order.legs, flavours: flavours(&order.quark_lines(lines)) };
    let all = orders.map(move |order| (order, boundary(order)));
    all.filter(move |(_, boundary)| boundary.flavours.iter().unique().count() == lines + 1)
}

/// The colour sums of the process with so many quark lines.
pub(crate) fn table(lines: usize) -> Result<Table> {
    let trees = boundaries(lines).map(|(order, boundary)| (order, Operator::Born, boundary.trees()));
    let trees = Decomposition::new(trees.collect());
    let loops = boundaries(lines).flat_map(|(order, boundary)| {
        routings(boundary.flavours)
            .map(move |(routing, part)| (order, Operator::Loop(routing), boundary.loops(part, routing.is_closed)))
    });
    let mut factors = trees.factors(&trees, Network::overlap)?;
    for (i, j) in PAIRS {
        // A colour charge is a generator over √2.
        let charges =
            |a: &Network, b: &Network| a.with_probe(i).overlap(&b.with_probe(j)).map(|term| term * Fp::ratio(1, 2));
        let pairs = trees.factors(&trees, charges)?.into_iter();
        factors.extend(pairs.map(|factor| Factor { operator: Operator::Pair(i, j), ..factor }));
    }
    let rank = |order: Order| (order.is_exchanged, order.legs);
    factors.retain(|factor| rank(factor.tree) <= rank(factor.other));
    factors.extend(trees.factors(&Decomposition::new(loops.collect()), Network::overlap)?);
    Ok(Table(factors))
}
