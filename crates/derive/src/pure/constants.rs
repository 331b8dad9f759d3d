//! The pure integrals at the point where all five invariants are −1.
//!
//! Two integrals in Γ functions fix the normalisation. The rest follows from regularity: a planar integral is singular
//! only where an adjacent invariant vanishes, so wherever another letter W does, A_W I = 0.

use super::equation::Equation;
use super::fixed::{Fixed, Number, root_near, vanishes};
use super::transport::{Curve, PRECISE, Values};
use crate::Result;
use crate::error::check;
use crate::exact::series::ORDERS;
use fiveparton_algebra::pentagon::alphabet::{LETTERS, LINEAR_LETTERS, linear_letter, traces};
use fiveparton_algebra::{LEGS, Rational};
use itertools::iproduct;
use num_traits::{One, Zero};
use std::array::from_fn;

/// Π Γ(1 + kε)ᵖ without Euler's constant, for pairs (k, p), as multiples of 1, ε, ζ2 ε², ζ3 ε³ and ζ2² ε⁴.
pub(crate) fn gamma_product(factors: &[(i64, i64)]) -> [Rational; ORDERS] {
    // ln Γ(1 + x) + γx = Σ ζₙ (−x)ⁿ/n, and ζ4 = 2ζ2²/5.
    let log = |n: u32| Rational::new(factors.iter().map(|&(k, p)| p * (-k).pow(n)).sum::<i64>().into(), n.into());
    let fourth = log(4) * Rational::new(2.into(), 5.into()) + log(2) * log(2) / Rational::from_integer(2.into());
    [Rational::one(), Rational::zero(), log(2), log(3), fourth]
}

/// The series of `halves`/2 times a product of Γ functions.
pub(crate) fn gamma_series(halves: i64, factors: &[(i64, i64)]) -> [Fixed; ORDERS] {
    let [zeta2, zeta3] = Fixed::zetas();
    let (units, product) =
        ([Fixed::one(), Fixed::zero(), zeta2.clone(), zeta3, zeta2.clone() * zeta2], gamma_product(factors));
    from_fn(|order| units[order].times(&product[order]) * Fixed::ratio(halves, 2))
}

/// The line on which s45 = (1 − tr5²)/4 and the other invariants are −1, with tr5 as its parameter.
fn line() -> Curve {
    let at = |s45: Rational| from_fn(|k| if k == 3 { s45.clone() } else { -Rational::one() });
    Curve::quadratic(&at(Rational::new(1.into(), 4.into())), &at(Rational::zero()))
}

/// For each letter that vanishes at a point of the line, the residue there of every d ln W.
fn singularities(tr5: &Number) -> Vec<[Fixed; LETTERS]> {
    let adjacent = line().at(tr5).map(|s| s.value);
    let linear = (0..LINEAR_LETTERS).filter(|&letter| vanishes(&linear_letter(&adjacent, letter)));
    let residues = |letter: usize| {
        let mut residues = from_fn(|other| Fixed::int((other == letter).into()));
        // With s24, one of tr₊(4512) and tr₋(4512) vanishes too.
        if letter / LEGS == 3 {
            let steps = (letter + LEGS - 1) % LEGS;
            residues[LINEAR_LETTERS + steps] = (traces(&adjacent, steps).0 / tr5).re;
        }
        residues
    };
    linear.chain(vanishes(tr5).then_some(LETTERS - 1)).map(residues).collect()
}

impl Values {
    /// The integrals at the symmetric point, with tr5 = √5, to so many orders in ε.
    ///
    /// Orders beyond ε⁴ lack their part of the common normalisation, which a sum without poles does not feel.
    pub fn at_symmetric_point(equation: &Equation, orders: usize) -> Result<Self> {
        let known = [
            (equation.find("sunrise_1")?, gamma_series(-1, &[(-1, 3), (2, 1), (-3, -1)])),
            (equation.find("bubble_1")?, gamma_series(2, &[(1, 1), (-1, 2), (-2, -1)])),
        ];
        let root = |square: i64, guess: Number| root_near(&Fixed::int(square).into(), &guess);
        let (base, physical) = (root(5, Number::one()), root(-3, Number::i()));
        let (spurious, planar) = (Number::from(Fixed::int(3)), Number::zero());
        // The rotations of an integral are equal here, so each shape has one unknown.
        let size = equation.integrals.len();
        let shapes = size.div_ceil(LEGS);

        let along = |values: &Self, from: &Number, to: &Number| {
            values.along(equation, &line(), &[from.clone(), to.clone()], &PRECISE)
        };
        let mut values = Self { orders: Vec::new(), tr5: base.clone() };
        for order in 0..orders {
            // Whatever the new constants are, they add to what the integration gives without them.
            values.orders.push(vec![Number::zero(); size]);
            let at_physical = along(&values, &base, &physical)?;
            let stops = [
                (&base, values.clone()),
                (&spurious, along(&values, &base, &spurious)?),
                (&planar, along(&at_physical, &physical, &planar)?),
                (&physical, at_physical),
            ];
            let mut conditions = Vec::new();
            let mut require = |terms: Vec<(usize, Fixed)>, rest: Number| {
                let mut row = vec![Fixed::zero(); shapes];
                terms.into_iter().for_each(|(integral, factor)| row[integral / LEGS] += factor);
                conditions.push((row, -rest));
            };
            for (integral, series) in &known {
                require(vec![(*integral, Fixed::one())], (-series.get(order).cloned().unwrap_or_default()).into());
            }
            for (tr5, there) in &stops {
                for (residues, row) in iproduct!(singularities(tr5), &equation.rows) {
                    let entries = row.iter().filter(|entry| !residues[entry.letter].is_zero());
                    let terms: Vec<_> =
                        entries.map(|entry| (entry.column, residues[entry.letter].times(&entry.value))).collect();
                    let rest =
                        terms.iter().map(|(column, factor)| there.orders[order][*column].scale(factor.clone())).sum();
                    require(terms, rest);
                }
            }
            let (constants, spare) = solve(conditions, shapes)?;
            check!(spare.iter().all(vanishes), "the conditions of regularity contradict each other");
            values.orders[order] = (0..size).map(|integral| constants[integral / LEGS].clone()).collect();
        }
        Ok(values)
    }
}

/// The only solution of linear equations, by Gauss and Jordan, and what is left of the spare ones.
pub(super) fn solve(mut rows: Vec<(Vec<Fixed>, Number)>, unknowns: usize) -> Result<(Vec<Number>, Vec<Number>)> {
    for column in 0..unknowns {
        let best = (column..rows.len())
            .max_by_key(|&row| rows[row].0[column].abs())
            .filter(|&row| !rows[row].0[column].is_negligible());
        check!(best.is_some(), "regularity leaves the constant of shape {column} free");
        rows.swap(column, best.unwrap_or(column));
        let (pivot, value) = rows[column].clone();
        for (number, (row, right)) in rows.iter_mut().enumerate().filter(|(_, (row, _))| !row[column].is_zero()) {
            let factor = (row[column].clone() - Fixed::int((number == column).into())) / pivot[column].clone();
            row.iter_mut().zip(&pivot).for_each(|(entry, pivot)| *entry += -factor.clone() * pivot.clone());
            *right = right.clone() - value.scale(factor);
        }
    }
    let mut values: Vec<_> = rows.into_iter().map(|(_, value)| value).collect();
    let spare = values.split_off(unknowns);
    Ok((values, spare))
}
