//! Points at which some of a family's integrals are Euclidean, and what those must meet there.
//!
//! An integral is analytic as long as the squares of the momenta through its cuts lie in one half plane. So it is
//! regular wherever they are all negative, and the upper half of the complex line from there to a physical point gives
//! F − i0. The double pentagon has no such point, but each integral below it has.

use super::conditions::{Condition, spurious, spurious_letters};
use super::regions::{Invariants, exact, invariant};
use crate::family::{Line, Sector, Topology};
use crate::pure::constants::gamma_series;
use crate::pure::equation::Equation;
use crate::pure::fixed::Number;
use crate::pure::transport::Curve;
use fiveparton_algebra::pentagon::alphabet::gram;
use fiveparton_algebra::{LEGS, PAIRS};
use itertools::{Itertools, iproduct};
use std::{array::from_fn, cmp::Reverse, collections::HashSet};

/// The largest adjacent invariant of a point that is tried.
const RANGE: i64 = 5;

/// The pairs of legs whose invariants enter a sector's polynomial F.
fn thresholds(topology: Topology, sector: Sector) -> Vec<(usize, usize)> {
    let pair = |cut: Line| {
        let is_apart = |leg: usize| cut.legs.iter().filter(|&&share| share == cut.legs[leg]).count() == 2;
        (0..LEGS).filter(|&leg| is_apart(leg)).collect_tuple()
    };
    sector.cuts(topology).into_iter().filter_map(pair).unique().collect()
}

/// A point, with the integrals that are Euclidean there.
#[derive(Clone)]
pub(super) struct Euclidean {
    point: Invariants,
    pub integrals: Vec<usize>,
    /// The sunrises whose invariant is −1. They are Γ(1 − ε)³ Γ(1 + 2ε)/Γ(1 − 3ε), and fix the normalisation.
    unit_sunrises: Vec<usize>,
}

impl Euclidean {
    /// Points that between them take each integral to each zero of a letter that it can reach. The richest come first.
    pub fn all(topology: Topology, equation: &Equation) -> Vec<Self> {
        let thresholds = equation.integrals.iter().map(|pure| thresholds(topology, pure.sector)).collect_vec();
        let side = 2 * RANGE + 1;
        let points = (0..side.pow(LEGS as u32)).map(|code| from_fn(|k| code / side.pow(k as u32) % side - RANGE));
        let signs = |point: &Invariants| PAIRS.map(|(i, j)| invariant(point, i, j).clamp(-2, 1));
        // Where two of tr5 and the s_ij vanish, their conditions would mix.
        let is_simple = |point: &Invariants| signs(point).iter().chain([&gram(point)]).filter(|&&s| s == 0).count() < 2;
        let at = |point: Invariants| {
            let with = |holds: fn(i64) -> bool| {
                let all = |k: &usize| thresholds[*k].iter().all(|&(i, j)| holds(invariant(&point, i, j)));
                (0..thresholds.len()).filter(all).collect_vec()
            };
            let mut integrals = with(|s| s < 0);
            while let Some(open) = (0..integrals.len()).find(|&place| {
                equation.rows[integrals[place]].iter().any(|entry| integrals.binary_search(&entry.column).is_err())
            }) {
                integrals.remove(open);
            }
            let unit_sunrises = with(|s| s == -1).into_iter().filter(|&k| equation.integrals[k].sector.size() == 3);
            Self { point, integrals, unit_sunrises: unit_sunrises.collect() }
        };
        let smallest_first = points.filter(is_simple).sorted_by_key(|point| point.iter().map(|s| s * s).sum::<i64>());
        let different = smallest_first.unique_by(|point| (signs(point), zeros(point))).map(at);
        let richest_first =
            different.sorted_by_cached_key(|there| Reverse(there.integrals.len() * zeros(&there.point).len()));
        let mut reached = HashSet::new();
        let is_new = |there: &Self| {
            let before = reached.len();
            reached.extend(iproduct!(&there.integrals, zeros(&there.point)).map(|(&k, zero)| (k, Some(zero))));
            reached.extend(there.unit_sunrises.iter().map(|&k| (k, None)));
            reached.len() > before
        };
        richest_first.filter(is_new).collect()
    }

    /// The line from here, at u = 0, to a base point.
    pub fn line(&self, base: &Invariants) -> Curve {
        let curve = if gram(&self.point) == 0 { Curve::quadratic } else { Curve::linear };
        curve(&exact(&self.point), &exact(base))
    }

    /// The conditions, for the sign of tr5 that is nearer to `tr5`.
    pub fn conditions(&self, equation: &Equation, line: &Curve, tr5: &Number) -> Vec<Condition> {
        let mut conditions = spurious(equation, &self.integrals, &self.point);
        if gram(&self.point) == 0 {
            // An odd integral is tr5 times a regular one.
            let odd = self.integrals.iter().filter(|&&k| equation.integrals[k].is_odd());
            conditions.extend(odd.map(|&k| Condition::value(k, [])));
        } else {
            let orders = line.residues(tr5);
            conditions.extend(self.integrals.iter().map(|&k| Condition::regular(&equation.rows[k], &orders)));
        }
        let sunrise = gamma_series(2, &[(-1, 3), (2, 1), (-3, -1)]).map(Number::from);
        conditions.extend(self.unit_sunrises.iter().map(|&k| Condition::value(k, sunrise.clone())));
        conditions
    }
}

/// Labels for what vanishes at a point: the s_ij, tr5 and the other linear letters.
fn zeros(point: &Invariants) -> Vec<usize> {
    let values = PAIRS.map(|(i, j)| invariant(point, i, j)).into_iter().chain([gram(point)]);
    values.positions(|value| value == 0).chain(spurious_letters(point).map(|letter| PAIRS.len() + letter)).collect()
}
