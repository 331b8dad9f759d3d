//! Series in ε whose terms are polynomials in the pentagon functions, modulo the prime.

use crate::exact::field::Accumulator;
use crate::exact::polynomial::collected;
use crate::exact::series::{ORDERS, Series};
use crate::masters::basis;
use crate::{Error, Fp, Result};
use fiveparton_algebra::pentagon::Basis;
use fiveparton_algebra::{Matrix, Rational};
use itertools::Itertools;
use std::{array::from_fn, ops};

/// How monomials multiply, and what the pure integrals are.
pub(crate) struct Algebra {
    weights: Vec<usize>,
    /// For each monomial, its products with the first monomials, as long as their weight is within reach.
    products: Vec<Vec<usize>>,
    /// ζ2 and ζ3.
    zetas: [usize; 2],
    integrals: Vec<Vec<(usize, Fp)>>,
}

impl Algebra {
    /// Each pure integral is a sum of monomials, in which a monomial's weight is its order in ε.
    pub fn new(basis: &Basis, integrals: &[Vec<(usize, Rational)>]) -> Result<Self> {
        let missing = || Error::Check("the pentagon functions lack a monomial".into());
        let products = |left: &Vec<usize>| {
            let partners = basis.monomials.iter().take_while(|right| basis.weight(left) + basis.weight(right) < ORDERS);
            partners.map(|right| basis.monomial([&left[..], right].concat()).ok_or_else(missing)).collect()
        };
        let zeta = |name| {
            basis
                .monomial(basis.functions.iter().position(|function| function.name == name))
                .filter(|&number| number > 0)
        };
        let term = |(monomial, value): &(usize, Rational)| {
            Ok((basis.monomials.get(*monomial).map(|_| *monomial).ok_or_else(missing)?, Fp::rational(value)?))
        };
        Ok(Self {
            weights: basis.monomials.iter().map(|factors| basis.weight(factors)).collect(),
            products: basis.monomials.iter().map(products).collect::<Result<_>>()?,
            zetas: [zeta("zeta2").ok_or_else(missing)?, zeta("zeta3").ok_or_else(missing)?],
            integrals: integrals.iter().map(|terms| terms.iter().map(term).collect()).collect::<Result<_>>()?,
        })
    }

    /// That of leading colour, from a matrix with a row for each pure integral.
    pub fn planar(functions: &Basis, matrix: Matrix) -> Result<Self> {
        let mut integrals = vec![Vec::new(); basis(1).len() + basis(2).len()];
        for entry in matrix.entries.into_iter().sorted_by_key(|entry| entry.column) {
            let row =
                integrals.get_mut(entry.row).ok_or_else(|| Error::Check("there is no such pure integral".into()))?;
            row.push((entry.column, entry.value));
        }
        Self::new(functions, &integrals)
    }

    pub fn monomials(&self) -> usize {
        self.weights.len()
    }

    pub(super) fn number(&self, value: Fp) -> Expansion<'_> {
        self.terms(vec![((0, 0), value)])
    }

    pub(super) fn epsilon(&self, power: usize) -> Expansion<'_> {
        self.terms(vec![((power, 0), Fp::ONE)])
    }

    /// ζ2 and ζ3.
    pub(super) fn zetas(&self) -> [Expansion<'_>; 2] {
        self.zetas.map(|monomial| self.terms(vec![((0, monomial), Fp::ONE)]))
    }

    fn terms(&self, terms: Vec<Term>) -> Expansion<'_> {
        Expansion { algebra: self, terms: collected(terms) }
    }

    /// For ε⁻², ε⁻¹ and ε⁰ in turn, the coefficient of each monomial of up to weight 2 in a sum of the last integrals,
    /// which are those of one loop.
    pub fn one_loop(&self, coefficients: &[Series]) -> Vec<Fp> {
        let first = self.integrals.len() - coefficients.len();
        let sum = self.sum_of_integrals((first..).zip(coefficients.iter().copied())).expansion();
        let monomials = self.weights.partition_point(|&weight| weight <= 2);
        (0..3).flat_map(|order| sum.coefficients(order).into_iter().take(monomials)).collect()
    }

    /// Σ coefficient × pure integral.
    pub(super) fn sum_of_integrals(&self, coefficients: impl IntoIterator<Item = (usize, Series)>) -> Total<'_> {
        let mut total = Total::new(self);
        for (integral, series) in coefficients {
            for (shift, factor) in series.0.into_iter().enumerate().filter(|(_, factor)| !factor.is_zero()) {
                for &(monomial, value) in &self.integrals[integral] {
                    // The monomials are in order of weight.
                    let Some(order) = total.orders.get_mut(shift + self.weights[monomial]) else { break };
                    order[monomial].add(factor, value);
                }
            }
        }
        total
    }

    fn each_product(&self, left: &Expansion, right: &Expansion, mut take: impl FnMut((usize, usize), Fp, Fp)) {
        for &((i, first), x) in &left.terms {
            for &((j, second), y) in right.terms.iter().take_while(|((j, _), _)| i + j < ORDERS) {
                if let Some(&monomial) = self.products[first].get(second) {
                    take((i + j, monomial), x, y);
                }
            }
        }
    }
}

/// A long sum in the making. In no term does the weight exceed the order in ε.
pub(super) struct Total<'a> {
    algebra: &'a Algebra,
    orders: [Vec<Accumulator>; ORDERS],
}

impl<'a> Total<'a> {
    pub fn new(algebra: &'a Algebra) -> Self {
        let length = |order| algebra.weights.partition_point(|&weight| weight <= order);
        Self { algebra, orders: from_fn(|order| vec![Accumulator::default(); length(order)]) }
    }

    pub fn add_product(&mut self, left: &Expansion, right: &Expansion) {
        self.algebra.each_product(left, right, |(order, monomial), x, y| self.orders[order][monomial].add(x, y));
    }

    pub fn expansion(self) -> Expansion<'a> {
        let sums =
            (0..).zip(self.orders).flat_map(|(order, sums)| (0..).map(move |monomial| (order, monomial)).zip(sums));
        let terms = sums.filter(|(_, sum)| sum.is_touched()).map(|(key, mut sum)| (key, sum.take()));
        Expansion { algebra: self.algebra, terms: terms.filter(|term| !term.1.is_zero()).collect() }
    }
}

/// An order in ε and a monomial, with their coefficient.
type Term = ((usize, usize), Fp);

/// A series, as its terms that are not zero, in order.
#[derive(Clone)]
pub(super) struct Expansion<'a> {
    algebra: &'a Algebra,
    pub terms: Vec<Term>,
}

impl Expansion<'_> {
    /// The coefficient of each monomial in one order.
    pub fn coefficients(&self, order: usize) -> Vec<Fp> {
        let mut coefficients = vec![Fp::ZERO; self.algebra.monomials()];
        self.only(order).terms.into_iter().for_each(|((_, monomial), value)| coefficients[monomial] = value);
        coefficients
    }

    /// The series with 2ε in place of ε.
    pub fn doubled(&self) -> Self {
        self.algebra.terms(self.terms.iter().map(|&(key, value)| (key, value * Fp::int(1 << key.0))).collect())
    }

    /// The term of one order in ε, with its power of ε.
    pub fn only(&self, order: usize) -> Self {
        self.algebra.terms(self.terms.iter().filter(|term| term.0.0 == order).copied().collect())
    }

    /// The exponential of a series that starts at ε¹.
    pub fn exp(&self) -> Self {
        let one = self.algebra.number(Fp::ONE);
        (1..ORDERS as i64).rev().fold(one.clone(), |sum, n| one.clone() + &sum * self * Fp::ratio(1, n))
    }
}

impl ops::Add for Expansion<'_> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.algebra.terms(self.terms.into_iter().merge(other.terms).collect())
    }
}

impl ops::Mul<Fp> for Expansion<'_> {
    type Output = Self;
    fn mul(self, factor: Fp) -> Self {
        self.algebra.terms(self.terms.into_iter().map(|(key, value)| (key, value * factor)).collect())
    }
}

impl<'a> ops::Mul for &Expansion<'a> {
    type Output = Expansion<'a>;
    fn mul(self, other: Self) -> Expansion<'a> {
        let mut terms = Vec::new();
        self.algebra.each_product(self, other, |key, x, y| terms.push((key, x * y)));
        self.algebra.terms(terms)
    }
}
