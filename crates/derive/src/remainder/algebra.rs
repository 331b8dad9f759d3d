//! Series in ε whose terms are polynomials in the pentagon functions, modulo the prime.

use crate::series::{ORDERS, Series};
use crate::{Error, Fp, Result};
use fiveparton_algebra::Matrix;
use fiveparton_algebra::pentagon::Basis;
use itertools::iproduct;
use std::{array::from_fn, iter, ops};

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
    /// `integrals` has a row for each pure integral, in which a monomial's weight is its order in ε.
    pub fn new(basis: &Basis, integrals: &Matrix) -> Result<Self> {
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
        let mut algebra = Self {
            weights: basis.monomials.iter().map(|factors| basis.weight(factors)).collect(),
            products: basis.monomials.iter().map(products).collect::<Result<_>>()?,
            zetas: [zeta("zeta2").ok_or_else(missing)?, zeta("zeta3").ok_or_else(missing)?],
            integrals: vec![Vec::new(); [1, 2].map(|loops| crate::masters::basis(loops).len()).iter().sum()],
        };
        for entry in &integrals.entries {
            let row = algebra.integrals.get_mut(entry.row).filter(|_| entry.column < basis.monomials.len());
            row.ok_or_else(missing)?.push((entry.column, Fp::rational(&entry.value)?));
        }
        Ok(algebra)
    }

    pub(super) fn number(&self, value: Fp) -> Expansion<'_> {
        self.term(0, 0, value)
    }

    pub(super) fn epsilon(&self) -> Expansion<'_> {
        self.term(1, 0, Fp::ONE)
    }

    /// ζ2 and ζ3.
    pub(super) fn zetas(&self) -> [Expansion<'_>; 2] {
        self.zetas.map(|monomial| self.term(0, monomial, Fp::ONE))
    }

    fn term(&self, order: usize, monomial: usize, value: Fp) -> Expansion<'_> {
        let mut orders = from_fn(|_| vec![Fp::ZERO; self.weights.len()]);
        orders[order][monomial] = value;
        Expansion { algebra: self, orders }
    }

    /// For ε⁻², ε⁻¹ and ε⁰ in turn, the coefficient of each monomial of up to weight 2 in a sum of one-loop integrals.
    pub fn one_loop(&self, coefficients: &[Series]) -> Vec<Fp> {
        let sum = self.sum_of_integrals(self.integrals.len() - coefficients.len(), coefficients);
        let monomials = self.weights.partition_point(|&weight| weight <= 2);
        sum.orders[..3].iter().flat_map(|order| &order[..monomials]).copied().collect()
    }

    /// Σ coefficient × pure integral, over the integrals from number `first` on.
    pub(super) fn sum_of_integrals(&self, first: usize, coefficients: &[Series]) -> Expansion<'_> {
        let mut sum = self.number(Fp::ZERO);
        for (integral, series) in self.integrals[first..].iter().zip(coefficients) {
            for &(monomial, value) in integral {
                let orders = sum.orders[self.weights[monomial]..].iter_mut();
                orders.zip(series.0).for_each(|(order, coefficient)| order[monomial] += coefficient * value);
            }
        }
        sum
    }
}

/// For each order in ε, the coefficient of each monomial.
#[derive(Clone)]
pub(super) struct Expansion<'a> {
    algebra: &'a Algebra,
    pub orders: [Vec<Fp>; ORDERS],
}

impl Expansion<'_> {
    /// The series with 2ε in place of ε.
    pub fn doubled(mut self) -> Self {
        for (order, terms) in self.orders.iter_mut().enumerate() {
            terms.iter_mut().for_each(|term| *term *= Fp::int(1 << order));
        }
        self
    }

    /// The term of one order in ε, with its power of ε.
    pub fn only(mut self, order: usize) -> Self {
        (0..ORDERS).filter(|&other| other != order).for_each(|other| self.orders[other].fill(Fp::ZERO));
        self
    }

    /// The exponential of a series that starts at ε¹.
    pub fn exp(&self) -> Self {
        let one = self.algebra.number(Fp::ONE);
        (1..ORDERS as i64).rev().fold(one.clone(), |sum, n| one.clone() + sum * self * Fp::ratio(1, n))
    }
}

impl ops::Add for Expansion<'_> {
    type Output = Self;
    fn add(mut self, other: Self) -> Self {
        iter::zip(self.orders.iter_mut().flatten(), other.orders.iter().flatten())
            .for_each(|(sum, &term)| *sum += term);
        self
    }
}

impl ops::Add<Fp> for Expansion<'_> {
    type Output = Self;
    fn add(mut self, constant: Fp) -> Self {
        self.orders[0][0] += constant;
        self
    }
}

impl ops::Sub for Expansion<'_> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + other * -Fp::ONE
    }
}

impl ops::Mul<Fp> for Expansion<'_> {
    type Output = Self;
    fn mul(mut self, factor: Fp) -> Self {
        self.orders.iter_mut().flatten().for_each(|term| *term *= factor);
        self
    }
}

impl<'a> ops::Mul<&Expansion<'a>> for Expansion<'a> {
    type Output = Self;
    fn mul(self, other: &Self) -> Self {
        let mut product = self.algebra.number(Fp::ZERO);
        for (i, j) in iproduct!(0..ORDERS, 0..ORDERS).filter(|(i, j)| i + j < ORDERS) {
            for (&left, products) in
                self.orders[i].iter().zip(&self.algebra.products).filter(|(left, _)| !left.is_zero())
            {
                products
                    .iter()
                    .zip(&other.orders[j])
                    .for_each(|(&monomial, &right)| product.orders[i + j][monomial] += left * right);
            }
        }
        product
    }
}
