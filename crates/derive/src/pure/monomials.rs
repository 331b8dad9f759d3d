//! The monomials of a basis as numbers, which fix the constants that differentials leave open.

use super::expansions::Combination;
use super::fixed::{Fixed, Number, vanishes};
use super::span::is_constant;
use fiveparton_algebra::Rational;
use fiveparton_algebra::pentagon::{Basis, Function};
use num_traits::One;

/// The values at one point.
pub(super) struct Monomials<'a> {
    basis: &'a Basis,
    pub functions: Vec<Number>,
    values: Vec<Number>,
}

impl<'a> Monomials<'a> {
    /// From the values of the functions that are no constants, by their numbers in the basis, and the sign of Im tr5.
    pub fn new(basis: &'a Basis, sign: i64, value: impl Fn(usize) -> Number) -> Self {
        let zeta = |constant: &Function| {
            Fixed::zetas()[constant.weight - 2].clone() * Fixed::int(if constant.odd { sign } else { 1 })
        };
        let value = |number: usize| match is_constant(basis, &[number]) {
            true => zeta(&basis.functions[number]).into(),
            false => value(number),
        };
        let functions: Vec<Number> = (0..basis.functions.len()).map(value).collect();
        let product = |factors: &Vec<usize>| factors.iter().map(|&factor| functions[factor].clone()).product();
        Self { basis, values: basis.monomials.iter().map(product).collect(), functions }
    }

    pub fn sum(&self, terms: &[(usize, Rational)]) -> Number {
        terms.iter().map(|(monomial, factor)| self.values[*monomial].scale(Fixed::one().times(factor))).sum()
    }

    /// A number as a multiple of the first product of constants with this weight and parity.
    pub fn constant(&self, weight: usize, odd: bool, number: &Number) -> Option<Combination> {
        if vanishes(number) {
            return Some(Vec::new());
        }
        let fits = |factors: &[usize]| is_constant(self.basis, factors) && self.basis.is_odd(factors) == odd;
        let zeta = self.basis.monomials_of(weight).find(|&monomial| fits(&self.basis.monomials[monomial]))?;
        let factor = (number.re.clone() / self.values[zeta].re.clone()).to_fraction()?;
        number.im.is_negligible().then(|| vec![(zeta, factor)])
    }
}
