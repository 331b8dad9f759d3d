//! The integration of the differential equation along a path, one order in ε after another, by collocation on the
//! nodes of Gauss and Legendre.

use super::curve::Curve;
use super::limbs::{Limbs, Pair, Sum, number, pair, plus};
use crate::error::check;
use crate::pure::equation::{Entry, Equation};
use crate::pure::fixed::{Fixed, Number, approximate, quotient, vanishes};
use crate::{Error, Result};
use fiveparton_algebra::Rational;
use fiveparton_algebra::pentagon::Quadrature;
use fiveparton_algebra::pentagon::alphabet::ALL_LETTERS;
use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
use rayon::prelude::*;
use std::{array::from_fn, sync::LazyLock};

/// The rule that gives 50 decimal places.
pub(in crate::pure) static PRECISE: LazyLock<Rule> = LazyLock::new(|| Rule::new(64));

/// A rule of integration over one step, from x = 0 to 1.
pub(in crate::pure) struct Rule {
    nodes: Vec<Fixed>,
    /// The weights of the integrals up to each node, and then of that up to 1.
    weights: Vec<Vec<Limbs>>,
    /// 1/(1 − x) at each node.
    poles: Vec<Limbs>,
}

impl Rule {
    pub fn new(nodes: usize) -> Self {
        let Quadrature { nodes, weights, partial } =
            Quadrature::new(nodes, |whole| Fixed::int(whole as i64), |value| Fixed::one() / value);
        Self {
            weights: partial.iter().chain([&weights]).map(|row| row.iter().map(Limbs::from).collect()).collect(),
            poles: nodes.iter().map(|x| Limbs::from(&(Fixed::one() / (Fixed::one() - x.clone())))).collect(),
            nodes,
        }
    }

    /// A bound on the error of an integral. Each node gains seven eighths of a digit, by the choice of the steps.
    pub fn tolerance(&self) -> f64 {
        10f64.powi(6 - 7 * self.nodes.len() as i32 / 8)
    }

    fn integrals(&self, slopes: &[Pair]) -> Vec<Pair> {
        let integral = |weights: &[Limbs], part: usize| {
            let mut sum = Sum::default();
            weights.iter().zip(slopes).for_each(|(weight, slope)| sum.add_product(weight, &slope[part]));
            sum.carried()
        };
        self.weights.iter().map(|weights| from_fn(|part| integral(weights, part))).collect()
    }
}

/// The part of the way from `start` to `end` that one step may take. No singularity lies inside the ellipse whose
/// foci are the step's ends and whose long axis is four steps.
fn reach(singularities: &[Number], start: &Number, end: &Number) -> Result<Fixed> {
    let places = singularities.iter().map(|at| approximate(&quotient(&(at - start), &(end - start))));
    let part = places.map(|place| (8.0 * place.norm_sqr().sqrt() - 2.0 * place.re) / 15.0).fold(1.0, f64::min);
    check!(part > 1e-13, "the path of integration meets a singularity");
    Ok(Fixed::from(&Rational::from_float(part).unwrap_or_else(Rational::one)))
}

type Forms = [Pair; ALL_LETTERS];

/// For each letter, columns and their entries in units of the equation's common denominator.
type Row = Vec<(usize, Vec<(usize, i64)>)>;

/// For each integral, its values at the nodes and at the end of a step. Those that take no part have none.
type Samples = Vec<Vec<Pair>>;

struct Step {
    /// d ln W/dx at each node.
    forms: Vec<Forms>,
    /// The order of each letter's zero at the end, if the integrals are singular there.
    residues: Option<Forms>,
    /// The latest order, as coefficients of lnʲ(1 − x)/j! that are analytic. A regular step has only j = 0.
    powers: Vec<Samples>,
}

/// A path, with the latest order of the integrals along it.
pub(in crate::pure) struct Path<'a> {
    rule: &'a Rule,
    rows: Vec<Option<Row>>,
    /// One over the common denominator. The forms hold it as a factor.
    unit: Fixed,
    steps: Vec<Step>,
    /// Its value at the end.
    pub tr5: Number,
}

impl<'a> Path<'a> {
    /// The path of no length, for some integrals whose equation holds no others.
    pub fn new(equation: &Equation, takes_part: impl Fn(usize) -> bool, tr5: &Number, rule: &'a Rule) -> Result<Self> {
        let denominator = equation.rows.iter().flatten().fold(BigInt::one(), |lcm, entry| lcm.lcm(entry.value.denom()));
        let whole = |entry: &Entry| Some((entry.column, (&entry.value * &denominator).to_integer().to_i32()?.into()));
        let of_letter =
            |entries: &[Entry]| Some((entries[0].letter, entries.iter().map(whole).collect::<Option<_>>()?));
        let row = |entries: &[Entry]| {
            let row: Option<Row> = entries.chunk_by(|a, b| a.letter == b.letter).map(of_letter).collect();
            row.ok_or_else(|| Error::Check("the fractions of the differential equation are too long".into()))
        };
        let rows = equation.rows.iter().enumerate().map(|(k, entries)| takes_part(k).then(|| row(entries)).transpose());
        let (rows, unit) = (rows.try_collect()?, Fixed::from(&Rational::new(BigInt::one(), denominator)));
        Ok(Self { rule, rows, unit, steps: Vec::new(), tr5: tr5.clone() })
    }

    /// Goes on from one value of a curve's parameter to the next. The integrals must be regular where a letter
    /// vanishes at one of them.
    pub fn through(mut self, curve: &Curve, corners: &[Number]) -> Result<Self> {
        let singularities = curve.singularities();
        for (from, to) in corners.iter().tuple_windows() {
            let is_apart = |at: &&Number| !vanishes(&(*at - from)) && !vanishes(&(*at - to));
            let singularities = singularities.iter().filter(is_apart).cloned().collect_vec();
            let (mut start, mut steps) = (from.clone(), Vec::new());
            while start != *to {
                let length = (to - &start).scale(reach(&singularities, &start, to)?);
                steps.push((start.clone(), length.clone()));
                start = start + length;
            }
            steps.iter().for_each(|(start, length)| self.push(curve, start, length, None));
        }
        Ok(self)
    }

    /// Goes from u = 1 to u = 0, where the integrals may be singular. Their values there are then the terms without
    /// ln(u/h), for some h.
    pub fn end_at_origin(self, curve: &Curve) -> Result<Self> {
        let others = curve.singularities().into_iter().filter(|at| !vanishes(at)).collect_vec();
        let near = Number::from(reach(&others, &Number::zero(), &Number::one())?);
        let mut path = self.through(curve, &[Number::one(), near.clone()])?;
        let residues = curve.residues(&path.tr5).map(|order| pair(&(Fixed::int(order) * path.unit.clone()).into()));
        path.push(curve, &near, &-near.clone(), Some(residues));
        Ok(path)
    }

    fn push(&mut self, curve: &Curve, start: &Number, length: &Number, residues: Option<Forms>) {
        let (mut forms, factor) = (Vec::new(), length.scale(self.unit.clone()));
        for node in &self.rule.nodes {
            let u = start + length.scale(node.clone());
            self.tr5 = curve.tr5(&u, &self.tr5);
            forms.push(curve.forms(&u, &self.tr5, &factor).each_ref().map(pair));
        }
        self.tr5 = curve.tr5(&(start + length), &self.tr5);
        let zeros = |row: &Option<Row>| vec![Pair::default(); if row.is_some() { forms.len() + 1 } else { 0 }];
        self.steps.push(Step { powers: vec![self.rows.iter().map(zeros).collect()], forms, residues });
    }

    /// Takes one order at the start, from ε⁰ on, and returns how much the next grows along the path.
    pub fn advance(&mut self, start: &[Number]) -> Vec<Number> {
        let (start, mut growth) = (start.iter().map(pair).collect_vec(), vec![Pair::default(); start.len()]);
        for step in &mut self.steps {
            for (samples, start) in step.powers[0].iter_mut().zip(&start) {
                samples.iter_mut().for_each(|sample| *sample = plus(sample, 1, start));
            }
            step.advance(self.rule, &self.rows, &growth);
            growth = step.powers[0].iter().map(|samples| samples.last().copied().unwrap_or_default()).collect();
        }
        growth.iter().map(number).collect()
    }
}

impl Step {
    /// Solves hⱼ′ = A gⱼ + hⱼ₊₁/(1 − x), where g is the latest order and h the next. h₀ has a value at the start, and
    /// for the others hⱼ₊₁(1) = R gⱼ(1) cancels the pole, with the residue R.
    fn advance(&mut self, rule: &Rule, rows: &[Option<Row>], start: &[Pair]) {
        let (end, highest) = (rule.nodes.len(), if self.residues.is_some() { self.powers.len() } else { 0 });
        let mut next: Vec<Samples> = Vec::new();
        for power in (0..=highest).rev() {
            let samples = |(integral, row): (usize, &Option<Row>)| {
                let Some(row) = row else { return Vec::new() };
                let slope = |node: usize| {
                    let lower = self.powers.get(power);
                    let mut sums = lower.map(|lower| product(row, &self.forms[node], lower, node)).unwrap_or_default();
                    if let Some(above) = next.last() {
                        (0..2).for_each(|part| sums[part].add_product(&rule.poles[node], &above[integral][node][part]));
                    }
                    sums.map(Sum::carried)
                };
                let samples = rule.integrals(&(0..end).map(slope).collect_vec());
                let shift = self.residues.as_ref().filter(|_| power > 0).map_or(start[integral], |residues| {
                    plus(&product(row, residues, &self.powers[power - 1], end).map(Sum::carried), -1, &samples[end])
                });
                samples.iter().map(|sample| plus(sample, 1, &shift)).collect()
            };
            next.push(rows.par_iter().enumerate().map(samples).collect());
        }
        next.reverse();
        self.powers = next;
    }
}

/// One row of Σ_W A_W d ln W times the integrals, at one node.
fn product(row: &Row, forms: &Forms, integrals: &Samples, node: usize) -> [Sum; 2] {
    let mut sums = [Sum::default(); 2];
    for (letter, entries) in row {
        let combination = from_fn(|part| {
            let mut sum = Sum::default();
            entries.iter().for_each(|&(column, value)| sum.add_multiple(value, &integrals[column][node][part]));
            sum.carried()
        });
        Sum::add_complex(&mut sums, &combination, &forms[*letter]);
    }
    sums
}
