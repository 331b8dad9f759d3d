//! Series in ε for any Nc and Nf: numbers, operators and vectors in colour space.

use super::algebra::Expansion;
use crate::Fp;
use itertools::iproduct;
use std::{collections::BTreeMap, iter, ops};

/// The powers of Nc and of Nf.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Power {
    pub nc: i32,
    pub nf: i32,
}

impl Power {
    pub const fn new(nc: i32, nf: i32) -> Self {
        Self { nc, nf }
    }
}

impl ops::Add for Power {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.nc + other.nc, self.nf + other.nf)
    }
}

/// A sum of things `K`, each times a power of Nc and Nf and a series.
#[derive(Clone)]
pub(super) struct Graded<'a, K>(pub BTreeMap<(K, Power), Expansion<'a>>);

pub(super) type Scalar<'a> = Graded<'a, ()>;

impl<'a, K: Copy + Ord> Graded<'a, K> {
    /// The same with each series changed.
    pub fn map(&self, change: impl Fn(&Expansion<'a>) -> Expansion<'a>) -> Self {
        self.0.iter().map(|(&key, series)| (key, change(series))).collect()
    }

    /// The product with another sum, given the product of two of their things as powers of Nc and multiples.
    pub fn times<L: Copy, M: Copy + Ord, I: IntoIterator<Item = (M, i32, Fp)>>(
        &self,
        other: &Graded<'a, L>,
        product: impl Fn(K, L) -> I,
    ) -> Graded<'a, M> {
        let mut terms = Vec::new();
        for ((&(left, i), x), (&(right, j), y)) in iproduct!(&self.0, &other.0) {
            let (mut series, power) = (None, |nc| i + j + Power::new(nc, 0));
            for (thing, nc, factor) in product(left, right) {
                terms.push(((thing, power(nc)), series.get_or_insert_with(|| x * y).clone() * factor));
            }
        }
        terms.into_iter().collect()
    }
}

impl<'a> Scalar<'a> {
    /// One thing times this.
    pub fn of<K: Copy + Ord>(&self, thing: K) -> Graded<'a, K> {
        self.0.iter().map(|(&((), power), series)| ((thing, power), series.clone())).collect()
    }
}

impl<'a, K: Ord> FromIterator<((K, Power), Expansion<'a>)> for Graded<'a, K> {
    fn from_iter<I: IntoIterator<Item = ((K, Power), Expansion<'a>)>>(terms: I) -> Self {
        let mut sum = BTreeMap::new();
        for (key, series) in terms {
            let series = sum.remove(&key).into_iter().fold(series, ops::Add::add);
            sum.extend((!series.terms.is_empty()).then_some((key, series)));
        }
        Self(sum)
    }
}

impl<K: Ord> iter::Sum for Graded<'_, K> {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.flat_map(|part| part.0).collect()
    }
}

impl<K: Ord> ops::Add for Graded<'_, K> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        [self, other].into_iter().sum()
    }
}

impl<K: Copy + Ord> ops::Sub for Graded<'_, K> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + other * -Fp::ONE
    }
}

impl<K: Copy + Ord> ops::Mul<Fp> for Graded<'_, K> {
    type Output = Self;
    fn mul(self, factor: Fp) -> Self {
        self.map(|series| series.clone() * factor)
    }
}

impl<'a, K: Copy + Ord> ops::Mul<&Scalar<'a>> for Graded<'a, K> {
    type Output = Self;
    fn mul(self, factor: &Scalar<'a>) -> Self {
        self.times(factor, |thing, ()| [(thing, 0, Fp::ONE)])
    }
}

impl ops::Mul for Scalar<'_> {
    type Output = Self;
    fn mul(self, factor: Self) -> Self {
        self * &factor
    }
}
