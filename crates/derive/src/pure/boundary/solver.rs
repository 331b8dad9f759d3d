//! The constants of a non-planar family, from the conditions at the ends of some paths.

use super::conditions::{Condition, spurious};
use super::euclidean::Euclidean;
use super::regions::{Region, exact};
use crate::Result;
use crate::error::check;
use crate::exact::linear::Echelon;
use crate::family::Topology;
use crate::pure::constants::solve;
use crate::pure::equation::Equation;
use crate::pure::fixed::{Fixed, Number, approximate, root_near};
use crate::pure::transport::{Curve, Path, Rule, Values, detour};
use itertools::Itertools;
use num_traits::{One, Zero};
use std::{cmp::Reverse, collections::HashSet};

/// The number of points on a region's edge that serve only as checks.
const SPARE_EDGES: usize = 1;

/// Finds the constants of one family, region by region.
pub(super) struct Solver<'a> {
    topology: Topology,
    equation: &'a Equation,
    rule: &'a Rule,
    orders: usize,
    /// Each integral at some Euclidean point, if it has one. The first region finds them, and the others continue them.
    anchors: Vec<(Euclidean, Values)>,
}

impl<'a> Solver<'a> {
    /// One for so many orders in ε. Those beyond ε⁴ lack their part of the common normalisation.
    pub fn new(topology: Topology, equation: &'a Equation, rule: &'a Rule, orders: usize) -> Self {
        Self { topology, equation, rule, orders, anchors: Vec::new() }
    }

    /// The integrals at a region's base point, with tr5 = i√3.
    pub fn values(&mut self, region: Region) -> Result<Values> {
        let (equation, base) = (self.equation, region.0);
        let (tr5, all) = (root_near(&Fixed::int(-3).into(), &Number::i()), (0..equation.rows.len()).collect_vec());
        let start = |integrals: &[usize]| Path::new(equation, |k| integrals.contains(&k), &tr5, self.rule);
        let mut corners = detour();
        corners.reverse();
        let path_to = |there: &Euclidean| start(&there.integrals)?.through(&there.line(&base), &corners);

        let (mut system, mut visited) = (System::new(all.len()), Vec::new());
        if self.anchors.is_empty() {
            let points = Euclidean::all(self.topology, equation);
            let mut covered = HashSet::new();
            let widest_first = points.iter().sorted_by_key(|there| Reverse(there.integrals.len()));
            let covers = |there: &&Euclidean| there.integrals.iter().filter(|&&k| covered.insert(k)).count() > 0;
            visited = widest_first.filter(covers).cloned().collect();
            for (number, there) in visited.iter().chain(&points).enumerate() {
                let conditions = |tr5: &Number| there.conditions(equation, &there.line(&base), tr5);
                if number < visited.len() || system.gains(&conditions(&(Number::one() + Number::i())))? {
                    let path = path_to(there)?;
                    system.add(conditions(&path.tr5), path)?;
                }
            }
        }
        for (there, values) in &self.anchors {
            let conditions = |tr5: &Number| {
                let orders = values.clone().with_sign(&equation.integrals, approximate(tr5)).orders;
                let of = |&k: &usize| Condition::value(k, orders.iter().map(|order| order[k].clone()));
                there.integrals.iter().map(of).collect_vec()
            };
            if system.gains(&conditions(&values.tr5))? {
                let path = path_to(there)?;
                system.add(conditions(&path.tr5), path)?;
            }
        }
        system.add(spurious(equation, &all, &base), start(&all)?)?;
        let mut spare = SPARE_EDGES;
        for edge in region.edges() {
            let (line, is_fixed) = (Curve::quadratic(&exact(&edge), &exact(&base)), system.free().is_none());
            if is_fixed && spare == 0 {
                break;
            }
            let conditions = Condition::bounded(equation, &line.residues(&tr5))?;
            if is_fixed || system.gains(&conditions)? {
                spare -= usize::from(is_fixed);
                system.add(conditions, start(&all)?.end_at_origin(&line)?)?;
            }
        }

        let free = system.free().map_or("", |k| &equation.integrals[k].name);
        check!(free.is_empty(), "the conditions leave the constant of {free} free at {base:?}");
        let (orders, ends, miss) = system.solve(self.orders)?;
        check!(miss < self.rule.tolerance(), "the {} misses a condition by {miss:e} at {base:?}", self.topology);
        self.anchors.extend(visited.into_iter().zip(ends));
        Ok(Values { orders, tr5 })
    }
}

/// Paths from a base point, and the conditions at their ends.
struct System<'a> {
    size: usize,
    ends: Vec<(Path<'a>, Vec<Condition>)>,
    span: Echelon,
    /// The numbers of the path and the condition, for those that fix the constants. The others are checks.
    independent: Vec<(usize, usize)>,
}

impl<'a> System<'a> {
    fn new(size: usize) -> Self {
        Self { size, ends: Vec::new(), span: Echelon::default(), independent: Vec::new() }
    }

    /// An integral whose constant is not yet fixed.
    fn free(&self) -> Option<usize> {
        (0..self.size).find(|integral| !self.span.pivots.contains(integral))
    }

    /// Whether these conditions would fix more.
    fn gains(&self, conditions: &[Condition]) -> Result<bool> {
        let rows = conditions.iter().map(|condition| condition.row(self.size));
        rows.process_results(|mut rows| rows.any(|row| !self.span.holds(&row)))
    }

    fn add(&mut self, mut conditions: Vec<Condition>, path: Path<'a>) -> Result<()> {
        conditions.retain(|condition| !condition.terms.is_empty());
        for (number, condition) in conditions.iter().enumerate() {
            if self.span.push(condition.row(self.size)?) {
                self.independent.push((self.ends.len(), number));
            }
        }
        self.ends.push((path, conditions));
        Ok(())
    }

    /// The orders at the base point, the values at each end, and the most by which any condition is missed.
    fn solve(&mut self, count: usize) -> Result<(Vec<Vec<Number>>, Vec<Values>, f64)> {
        let mut ends = self.ends.iter().map(|end| Values { orders: Vec::new(), tr5: end.0.tr5.clone() }).collect_vec();
        let (mut orders, mut miss) = (Vec::<Vec<Number>>::new(), 0f64);
        for order in 0..count {
            // Whatever the new constants are, they add to what the integration gives without them.
            let advance = |(path, _): &mut (Path, _)| {
                orders.last().map_or_else(|| vec![Number::zero(); self.size], |lower| path.advance(lower))
            };
            let growths = self.ends.iter_mut().map(advance).collect_vec();
            let equation = |&(end, number): &(usize, usize)| {
                let (condition, mut row) = (&self.ends[end].1[number], vec![Fixed::zero(); self.size]);
                condition.terms.iter().for_each(|(integral, factor)| row[*integral] += factor.into());
                (row, -condition.miss(order, &growths[end]))
            };
            let (constants, _) = solve(self.independent.iter().map(equation).collect(), self.size)?;
            for (growth, (_, conditions), end) in itertools::izip!(growths, &self.ends, &mut ends) {
                let there = growth.into_iter().zip(&constants).map(|(growth, start)| growth + start).collect_vec();
                let misses = conditions.iter().map(|condition| approximate(&condition.miss(order, &there)).norm());
                miss = misses.fold(miss, f64::max);
                end.orders.push(there);
            }
            orders.push(constants);
        }
        Ok((orders, ends, miss))
    }
}
