//! The pure integrals at any point, by integrating their equation with many digits.

use super::equation::{Entry, Equation};
use super::fixed::{Fixed, Number, root_near, vanishes};
use crate::Result;
use crate::error::check;
use fiveparton_algebra::pentagon::Quadrature;
use fiveparton_algebra::pentagon::alphabet::{Dual, LINEAR_LETTERS, dlogs, gram, linear_letter};
use fiveparton_algebra::{LEGS, Rational};
use itertools::Itertools;
use num_complex::Complex;
use num_traits::{One, Zero};
use rayon::prelude::*;
use std::{array::from_fn, f64::consts::TAU, sync::LazyLock};

/// No letter vanishes within `CLEARANCE` lengths of a step's middle. So each node gains three bits.
const CLEARANCE: f64 = 2.0;
const NODES: usize = 64;
const MOST_CUTS: u32 = 100;

static QUADRATURE: LazyLock<Quadrature<Fixed>> =
    LazyLock::new(|| Quadrature::new(NODES, |whole| Fixed::int(whole as i64), |value| Fixed::one() / value));

/// The adjacent invariants, with their derivatives, as functions of a complex parameter.
pub(super) type Curve<'a> = &'a (dyn Fn(&Number) -> [Dual<Number>; LEGS] + Sync);

/// The integrals at one point.
#[derive(Clone)]
pub(crate) struct Values {
    /// For each order in ε, the value of each integral.
    pub orders: Vec<Vec<Number>>,
    /// The root of the Gram determinant that the odd ones belong to.
    pub tr5: Number,
}

impl Values {
    /// From the point where all invariants are −1 to a real one, which is reached with s + i0. Of the two signs of
    /// tr5, the result has that nearer to `tr5`.
    pub fn moved_to(&self, equation: &Equation, target: &[Rational; LEGS], tr5: Complex<f64>) -> Result<Self> {
        let slopes = target.each_ref().map(|s| Number::from(Fixed::from(s) + Fixed::one()));
        let line = |t: &Number| {
            from_fn(|k| Dual { value: slopes[k].clone() * t.clone() - Number::one(), slope: slopes[k].clone() })
        };
        let detour = Number::new(Fixed::ratio(1, 2), Fixed::ratio(1, 2));
        let mut values =
            self.along(equation, &line, &Number::zero(), &detour)?.along(equation, &line, &detour, &Number::one())?;
        if (approximate(&values.tr5) * tr5.conj()).re < 0.0 {
            values.tr5 = -values.tr5;
            for (value, _) in values
                .orders
                .iter_mut()
                .flat_map(|order| order.iter_mut().zip(&equation.integrals))
                .filter(|(_, pure)| pure.is_odd())
            {
                *value = -value.clone();
            }
        }
        Ok(values)
    }

    /// Along a straight line of a curve's parameter. The integrals must be regular where a letter vanishes at an end.
    pub(super) fn along(&self, equation: &Equation, curve: Curve, from: &Number, to: &Number) -> Result<Self> {
        let letters = |t: &Number| {
            let adjacent = curve(t).map(|s| s.value);
            (0..LINEAR_LETTERS)
                .map(|letter| linear_letter(&adjacent, letter))
                .chain([gram(&adjacent)])
                .collect::<Vec<_>>()
        };
        let watched: Vec<_> =
            letters(from).iter().zip(letters(to)).map(|(start, end)| !vanishes(start) && !vanishes(&end)).collect();
        // By Rouché's theorem, a letter has no zero in a disc on whose rim it stays near its value at the centre.
        let is_clear = |start: &Number, length: &Number| {
            let middle = start.clone() + length.scale(Fixed::ratio(1, 2));
            let centre = letters(&middle);
            (0..12).map(|k| Complex::from_polar(1024.0 * CLEARANCE, TAU * f64::from(k) / 12.0)).all(|offset| {
                let offset = Number::new(Fixed::ratio(offset.re as i64, 1024), Fixed::ratio(offset.im as i64, 1024));
                let rim = letters(&(middle.clone() + offset * length.clone()));
                itertools::izip!(rim, &centre, &watched).all(|(rim, centre, watched)| {
                    !watched || approximate(&(rim - centre.clone())).norm() < approximate(centre).norm()
                })
            })
        };
        let (mut values, mut start) = (self.clone(), from.clone());
        while start != *to {
            let (mut length, mut cuts) = (to.clone() - start.clone(), 0);
            while !is_clear(&start, &length) {
                (length, cuts) = (length.scale(Fixed::ratio(3, 4)), cuts + 1);
                check!(cuts < MOST_CUTS, "the path of integration meets a singularity");
            }
            values = values.step(equation, curve, &start, &length);
            start = start + length;
        }
        Ok(values)
    }

    fn step(mut self, equation: &Equation, curve: Curve, start: &Number, length: &Number) -> Self {
        let mut forms = Vec::new();
        for node in &QUADRATURE.nodes {
            let adjacent = curve(&(start.clone() + length.scale(node.clone())));
            self.tr5 = root_near(&gram(&adjacent).value, &self.tr5);
            forms.push(
                dlogs(&adjacent, &self.tr5).map(|(numerator, denominator)| numerator * length.clone() / denominator),
            );
        }
        self.tr5 = root_near(&gram(&curve(&(start.clone() + length.clone()))).value, &self.tr5);

        let mut on_nodes: Vec<_> = self.orders[0].iter().map(|constant| vec![constant.clone(); NODES]).collect();
        let last = self.orders.len() - 1;
        for (order, values) in self.orders.iter_mut().enumerate().skip(1) {
            let advance = |(value, row): (&mut Number, &Vec<Entry>)| {
                let slope = |(node, forms): (usize, &[Number; _])| {
                    let terms = row.chunk_by(|a, b| a.letter == b.letter);
                    terms
                        .map(|entries| {
                            combination(entries, |column| &on_nodes[column][node]) * forms[entries[0].letter].clone()
                        })
                        .sum()
                };
                let slopes: Vec<Number> = forms.iter().enumerate().map(slope).collect();
                let integral = |weights: &Vec<Fixed>| {
                    let (re, im) = (slopes.iter().map(|slope| &slope.re), slopes.iter().map(|slope| &slope.im));
                    value.clone() + Number::new(Fixed::dot(weights.iter().zip(re)), Fixed::dot(weights.iter().zip(im)))
                };
                let on_nodes =
                    if order < last { QUADRATURE.partial.iter().map(integral).collect_vec() } else { Vec::new() };
                *value = integral(&QUADRATURE.weights);
                on_nodes
            };
            on_nodes = values.par_iter_mut().zip(&equation.rows).map(advance).collect();
        }
        self
    }
}

/// Σ entry × the value of its column.
fn combination<'a>(entries: &[Entry], value: impl Fn(usize) -> &'a Number) -> Number {
    entries
        .iter()
        .map(|entry| {
            Number::new(value(entry.column).re.times(&entry.value), value(entry.column).im.times(&entry.value))
        })
        .sum()
}

pub(crate) fn approximate(number: &Number) -> Complex<f64> {
    Complex::new(number.re.to_f64(), number.im.to_f64())
}
