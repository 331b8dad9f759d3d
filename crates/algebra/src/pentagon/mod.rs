//! The pentagon functions as data: what the derivation writes, and the library is built from.

pub mod alphabet;
mod quadrature;
mod text;

pub use quadrature::Quadrature;
pub use text::{BasisError, PLACES, parse_terms, terms_text};

use crate::{LEGS, Rational};
use std::ops::Range;

/// The highest transcendental weight at two loops.
pub const HIGHEST_WEIGHT: usize = 4;

/// s12, s23, s34, s45 and s51 at two physical points, where tr5 = i√3: one with legs 1 and 2 incoming, and one with
/// legs 1 and 3. They are the same momenta, with the three outgoing ones symmetric in the transverse plane.
pub const BASE_POINTS: [[i64; LEGS]; 2] = [[3, -1, 1, 1, -1], [-1, -1, -1, 1, -1]];

/// One term of a function's differential: `coefficient` × monomial × d ln W.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Differential {
    /// The number of the letter W.
    pub letter: usize,
    /// The number of the monomial, whose weight is one less than the function's.
    pub monomial: usize,
    /// The exact factor.
    pub coefficient: Rational,
}

/// A pentagon function, or a constant such as ζ2 and ζ3.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Function {
    /// Its name, such as `f3_7`.
    pub name: String,
    /// What it is, in words.
    pub definition: String,
    /// Its transcendental weight.
    pub weight: usize,
    /// Whether it changes sign with tr5.
    pub odd: bool,
    /// The function that is this one of the legs 2 3 4 5 1. Only a planar basis has one.
    pub rotated: usize,
    /// Its differential.
    pub differential: Vec<Differential>,
    /// Its real and imaginary part at each of the [`BASE_POINTS`], to many digits. A non-planar basis has only the
    /// first.
    pub values: [[Rational; 2]; 2],
}

/// Functions that are algebraically independent, and all their products up to the highest weight.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Basis {
    /// The functions, in order of weight.
    pub functions: Vec<Function>,
    /// The factors of each monomial, in rising order. The monomials are in order of weight, from the empty one.
    pub monomials: Vec<Vec<usize>>,
}

impl Basis {
    /// The weight of a product of functions.
    pub fn weight(&self, factors: &[usize]) -> usize {
        factors.iter().map(|&function| self.functions[function].weight).sum()
    }

    /// Whether a product of functions changes sign with tr5.
    pub fn is_odd(&self, factors: &[usize]) -> bool {
        factors.iter().filter(|&&function| self.functions[function].odd).count() % 2 == 1
    }

    /// The numbers of the monomials of one weight.
    pub fn monomials_of(&self, weight: usize) -> Range<usize> {
        let below = |weight| self.monomials.partition_point(|factors| self.weight(factors) < weight);
        below(weight)..below(weight + 1)
    }

    /// The number of the monomial with these factors, in any order.
    pub fn monomial(&self, factors: impl IntoIterator<Item = usize>) -> Option<usize> {
        let mut factors: Vec<_> = factors.into_iter().collect();
        factors.sort_unstable();
        // The derivation lists each weight's products in rising order, and then its single functions.
        let key = |factors: &[usize]| (self.weight(factors), factors.len() == 1);
        let wanted = (factors.iter().all(|&factor| factor < self.functions.len()).then(|| key(&factors))?, &factors);
        let found = self.monomials.binary_search_by(|monomial| (key(monomial), monomial).cmp(&wanted));
        found.ok().or_else(|| self.monomials.iter().position(|monomial| *monomial == factors))
    }
}
