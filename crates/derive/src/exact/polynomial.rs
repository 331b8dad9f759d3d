//! Laurent polynomials in the eleven inverse propagators of a family.
//!
//! In the planar one's dual coordinates the loops are points a and b, and the regions between the legs are x₀ to x₄. The variables are
//! D = −(a − xᵢ)², −(b − xᵢ)² and the *rung* −(a − b)², which are positive in the Euclidean region. A monomial is
//! also a Feynman integral: its negative powers are the propagators.

use crate::{Error, Fp, Result};
use fiveparton_algebra::LEGS;
use std::{fmt, iter, ops};

/// The variable −(a − b)².
pub(crate) const RUNG: usize = 2 * LEGS;
pub(crate) const PROPAGATORS: usize = RUNG + 1;

/// Beyond four dimensions a = (m, 0) and b = (u, v). These variables never leave the integrand's construction.
pub(crate) const EXTRA: [usize; 3] = [PROPAGATORS, PROPAGATORS + 1, PROPAGATORS + 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Loop {
    A,
    B,
}

impl Loop {
    pub fn first(count: usize) -> &'static [Self] {
        &[Self::A, Self::B][..count]
    }

    /// The variable between this loop and a region, which is counted cyclically.
    pub fn to(self, region: usize) -> usize {
        self as usize * LEGS + region % LEGS
    }

    pub fn other(self) -> Self {
        if self == Self::A { Self::B } else { Self::A }
    }
}

/// Exponents from −8 to 7, as the signed hexadecimal digits of one number, so that a product is one addition.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Powers(i64);

impl Powers {
    pub const ONE: Self = Self(0);
    const BIAS: i64 = 0x88_8888_8888_8888;

    pub fn of(variable: usize, power: i32) -> Self {
        Self(i64::from(power) << (4 * variable))
    }

    pub fn get(self, variable: usize) -> i32 {
        ((self.0 + Self::BIAS) >> (4 * variable) & 15) as i32 - 8
    }

    /// The product, unless an exponent leaves its range and would spill into the next.
    pub fn checked_product(self, other: Self) -> Option<Self> {
        // The highest bit of a biased digit is its sign.
        let [left, right, sum] = [self, other, self * other].map(|powers| powers.0 + Self::BIAS);
        (!(left ^ right) & (left ^ sum) & Self::BIAS == 0).then_some(self * other)
    }

    /// The exponents of the eleven inverse propagators.
    pub fn exponents(self) -> [i32; PROPAGATORS] {
        std::array::from_fn(|variable| self.get(variable))
    }

    /// The monomial with the loops a and b exchanged.
    pub fn swapped(self) -> Self {
        const WIDTH: usize = 4 * LEGS;
        const LOOP: i64 = (1 << WIDTH) - 1;
        let digits = self.0 + Self::BIAS;
        let differences = (digits ^ digits >> WIDTH) & LOOP;
        Self((digits ^ differences ^ differences << WIDTH) - Self::BIAS)
    }
}

impl ops::Mul for Powers {
    type Output = Self;
    #[expect(clippy::suspicious_arithmetic_impl, reason = "exponents add")]
    fn mul(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl iter::Product for Powers {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::ONE, ops::Mul::mul)
    }
}

impl fmt::Debug for Powers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let indices = self.exponents().map(|power| -power);
        write!(f, "I({:?}, {:?}, {})", &indices[..LEGS], &indices[LEGS..RUNG], indices[RUNG])
    }
}

/// Terms in order of their powers, with no zero among them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Polynomial(Vec<(Powers, Fp)>);

impl Polynomial {
    pub fn term(powers: Powers, coefficient: Fp) -> Self {
        [(powers, coefficient)].into_iter().collect()
    }

    pub fn constant(value: Fp) -> Self {
        Self::term(Powers::ONE, value)
    }

    pub fn variable(variable: usize) -> Self {
        Self::term(Powers::of(variable, 1), Fp::ONE)
    }

    pub fn terms(&self) -> impl Iterator<Item = (Powers, Fp)> + Clone {
        self.0.iter().copied()
    }

    /// One over a single term.
    pub fn reciprocal(&self) -> Result<Self> {
        match *self.0 {
            [] => Err(Error::SingularPoint),
            [(powers, coefficient)] => Ok(Self::term(Powers(-powers.0), coefficient.inverse()?)),
            _ => Err(Error::Check("a sum of inverse propagators stands in a denominator".into())),
        }
    }

    pub fn pow(&self, exponent: i32) -> Self {
        (0..exponent).fold(Self::constant(Fp::ONE), |power, _| &power * self)
    }
}

impl FromIterator<(Powers, Fp)> for Polynomial {
    fn from_iter<I: IntoIterator<Item = (Powers, Fp)>>(terms: I) -> Self {
        Self(collected(terms.into_iter().collect()))
    }
}

/// Sorts terms, adds those with equal keys, and drops zeros.
pub(crate) fn collected<K: Ord + Copy>(mut terms: Vec<(K, Fp)>) -> Vec<(K, Fp)> {
    terms.sort_unstable_by_key(|term| term.0);
    terms.dedup_by(|later, first| {
        let equal = later.0 == first.0;
        if equal {
            first.1 += later.1;
        }
        equal
    });
    terms.retain(|term| !term.1.is_zero());
    terms
}

impl iter::Sum for Polynomial {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.flat_map(|part| part.0).collect()
    }
}

impl ops::Add for Polynomial {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        [self, other].into_iter().sum()
    }
}

impl ops::Sub for Polynomial {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + &other * -Fp::ONE
    }
}

impl ops::Mul<Fp> for &Polynomial {
    type Output = Polynomial;
    fn mul(self, factor: Fp) -> Polynomial {
        self.terms().map(|(powers, coefficient)| (powers, coefficient * factor)).collect()
    }
}

impl ops::Mul for Polynomial {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        &self * &other
    }
}

impl ops::Mul for &Polynomial {
    type Output = Polynomial;
    fn mul(self, other: Self) -> Polynomial {
        self.terms().flat_map(|(left, x)| other.terms().map(move |(right, y)| (left * right, x * y))).collect()
    }
}
