//! Integers modulo a prime.

use crate::fraction;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Euclid, ToPrimitive};
use rand::RngCore;
use std::{fmt::Debug, hash::Hash, iter, marker::PhantomData, ops};

/// A prime between 2⁶⁰ and 2⁶³, with the fast reduction that its form allows.
pub trait Modulus: Copy + Debug + Default + Ord + Hash {
    /// What a division by zero means to the calculation.
    type Error;

    /// The prime.
    fn prime() -> u64;

    /// A number below twice the prime with the same residue. `value` is a product of two residues, or below 2⁶⁴.
    fn fold(value: u128) -> u64;

    /// The same for a sum of products, which is below the prime times 2⁶⁴.
    fn fold_sum(value: u128) -> u64 {
        (value % u128::from(Self::prime())) as u64
    }

    /// The error of a division by zero.
    fn division_by_zero() -> Self::Error;
}

/// The prime 2⁶¹ − 1, whose reduction needs no multiplication. Its field has no i.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Mersenne61;

impl Modulus for Mersenne61 {
    type Error = ();

    #[inline(always)]
    fn prime() -> u64 {
        (1 << 61) - 1
    }

    #[inline(always)]
    fn fold(value: u128) -> u64 {
        (value as u64 & Self::prime()) + (value >> 61) as u64
    }

    fn division_by_zero() {}
}

/// A residue modulo a prime.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Residue<M>(u64, PhantomData<M>);

impl<M: Modulus> Residue<M> {
    /// Zero.
    pub const ZERO: Self = Self(0, PhantomData);
    /// One.
    pub const ONE: Self = Self(1, PhantomData);

    /// The residue of a number below twice the prime.
    #[inline(always)]
    pub fn below_twice(value: u64) -> Self {
        Self(value.min(value.wrapping_sub(M::prime())), PhantomData)
    }

    /// The residue of any 64 bits.
    #[inline]
    pub fn from_bits(bits: u64) -> Self {
        Self::below_twice(M::fold(bits.into()))
    }

    /// The residue of an integer.
    #[inline]
    pub fn int(value: i64) -> Self {
        let size = value.unsigned_abs();
        let size = if size < 1 << 60 { Self::below_twice(size) } else { Self::from_bits(size) };
        if value < 0 { -size } else { size }
    }

    /// The residue of a fraction of small integers, with a denominator that is not zero.
    pub fn ratio(numerator: i64, denominator: i64) -> Self {
        let inverse = if denominator == 2 {
            Self::below_twice(M::prime().div_ceil(2))
        } else {
            Self::int(denominator).pow(M::prime() - 2)
        };
        Self::int(numerator) * inverse
    }

    /// The residue of a rational number, unless the prime divides its denominator.
    pub fn rational(value: &BigRational) -> Result<Self, M::Error> {
        let prime = BigInt::from(M::prime());
        let residue = |integer: &BigInt| Self::below_twice(integer.rem_euclid(&prime).to_u64().unwrap_or_default());
        if value.is_integer() {
            return Ok(residue(value.numer()));
        }
        Ok(residue(value.numer()) * residue(value.denom()).inverse()?)
    }

    /// A residue from 64 random bits.
    pub fn random(random: &mut impl RngCore) -> Self {
        Self::from_bits(random.next_u64())
    }

    /// The least number with this residue that is not negative.
    #[inline(always)]
    pub fn bits(self) -> u64 {
        self.0
    }

    /// Whether it is zero.
    #[inline]
    pub fn is_zero(self) -> bool {
        self.0 == 0
    }

    /// A power.
    pub fn pow(self, exponent: u64) -> Self {
        let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        bits.fold(Self::ONE, |power, bit| if exponent >> bit & 1 == 1 { power * power * self } else { power * power })
    }

    /// The reciprocal, unless it is zero.
    pub fn inverse(self) -> Result<Self, M::Error> {
        if self.is_zero() { Err(M::division_by_zero()) } else { Ok(self.pow(M::prime() - 2)) }
    }

    /// Several reciprocals for the price of one.
    pub fn invert_all(values: &mut [Self]) -> Result<(), M::Error> {
        let mut product = Self::ONE;
        let running = |value: &Self| {
            let before = product;
            product *= *value;
            before
        };
        let products: Vec<_> = values.iter().map(running).collect();
        let mut rest = product.inverse()?;
        for (value, before) in values.iter_mut().zip(products).rev() {
            (*value, rest) = (before * rest, rest * *value);
        }
        Ok(())
    }

    /// The same for an array.
    pub fn inverses<const N: usize>(mut values: [Self; N]) -> Result<[Self; N], M::Error> {
        Self::invert_all(&mut values).map(|()| values)
    }

    /// Σ left × right.
    pub fn dot(pairs: impl IntoIterator<Item = (Self, Self)>) -> Self {
        let mut sum = Accumulator::default();
        pairs.into_iter().for_each(|(left, right)| sum.add(left, right));
        sum.take()
    }

    /// The fraction with this residue, if one is [so short](fraction::shortest) that it is unlikely to be an accident.
    pub fn to_rational(self) -> Option<BigRational> {
        let [numerator, denominator] = fraction::shortest(self.0 as i64, M::prime() as i64)?;
        Some(BigRational::new(numerator.into(), denominator.into()))
    }

    /// The numerator and the positive denominator with this residue, if both are below `bound` in size.
    pub fn to_fraction_below(self, bound: i64) -> Option<[i64; 2]> {
        fraction::below(self.0 as i64, M::prime() as i64, bound)
    }
}

/// A sum of products that is reduced only when it is read, which makes inner loops three times as fast.
#[derive(Clone, Copy, Default)]
pub struct Accumulator<M>(u128, PhantomData<M>);

impl<M: Modulus> Accumulator<M> {
    /// Adds a product.
    #[inline(always)]
    pub fn add(&mut self, left: Residue<M>, right: Residue<M>) {
        self.add_modulo(M::prime(), left, right);
    }

    /// The same for an inner loop, which asks for [`Modulus::prime`] only once.
    #[inline(always)]
    pub fn add_modulo(&mut self, prime: u64, left: Residue<M>, right: Residue<M>) {
        let sum = self.0 + u128::from(left.0) * u128::from(right.0);
        let high = ((sum >> 64) as u64).min(((sum >> 64) as u64).wrapping_sub(prime));
        self.0 = u128::from(high) << 64 | u128::from(sum as u64);
    }

    /// False means zero; a sum that was touched can still be a multiple of the prime.
    #[inline(always)]
    pub fn is_touched(self) -> bool {
        self.0 != 0
    }

    /// Returns the sum, and starts again from zero.
    #[inline(always)]
    pub fn take(&mut self) -> Residue<M> {
        Residue::below_twice(M::fold_sum(std::mem::take(&mut self.0)))
    }
}

impl<M: Modulus> ops::Neg for Residue<M> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self::ZERO - self
    }
}

macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, |$left:ident, $right:ident| $below_twice:expr) => {
        impl<M: Modulus> ops::$Op for Residue<M> {
            type Output = Self;
            #[inline(always)]
            fn $op(self, other: Self) -> Self {
                let ($left, $right) = (self.0, other.0);
                Self::below_twice($below_twice)
            }
        }

        impl<M: Modulus> ops::$Op<&Self> for Residue<M> {
            type Output = Self;
            #[inline(always)]
            fn $op(self, other: &Self) -> Self {
                ops::$Op::$op(self, *other)
            }
        }

        impl<M: Modulus> ops::$Assign for Residue<M> {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                *self = ops::$Op::$op(*self, other);
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, |left, right| left + right);
operator!(Sub sub, SubAssign sub_assign, |left, right| left + (M::prime() - right));
operator!(Mul mul, MulAssign mul_assign, |left, right| M::fold(u128::from(left) * u128::from(right)));

impl<M: Modulus> iter::Sum for Residue<M> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, ops::Add::add)
    }
}

impl<M: Modulus> iter::Product for Residue<M> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::ONE, ops::Mul::mul)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    type Small = Residue<Mersenne61>;

    #[test]
    fn arithmetic_agrees_with_wide_integers() {
        let prime = i128::from(Mersenne61::prime());
        let values = [1, -1, 2, -3, 1 << 60, -(1 << 61), i64::MAX, i64::MIN, 0x1234_5678_9abc_def1];
        let (mut pairs, mut sum) = (Vec::new(), 0);
        for (a, b) in values.into_iter().flat_map(|a| values.map(|b| (a, b))) {
            let (x, y, product) = (Small::int(a), Small::int(b), (i128::from(a) * i128::from(b)).rem_euclid(prime));
            assert_eq!(i128::from((x * y).bits()), product);
            assert_eq!(i128::from((x - y).bits()), (i128::from(a) - i128::from(b)).rem_euclid(prime));
            assert_eq!(Small::inverses([x, y]).map(|[p, q]| p * x + q * y), Ok(Small::int(2)));
            pairs.push((x, y));
            sum = (sum + product) % prime;
        }
        assert_eq!(i128::from(Small::dot(pairs).bits()), sum);
        assert_eq!(Small::from_bits(u64::MAX), Small::int(7));
        assert_eq!(Small::ZERO.inverse(), Err(()));
    }
}
