//! Integers modulo a prime just below 2⁶³.
//!
//! The prime belongs to the thread, not to the type, so that one copy of the code serves as many primes as a rational
//! number needs. A residue means nothing outside the [`Prime::enter`] that made it.

use crate::{Error, Result};
use fiveparton_algebra::Rational;
use num_bigint::BigInt;
use num_traits::{Euclid, One, Signed, ToPrimitive, Zero};
use rand::RngCore;
use rayon::iter::{ParallelBridge, ParallelIterator};
use std::{cell::Cell, iter, ops};

const TOP: u64 = 1 << 63;

/// A prime of the form 2⁶³ − c, with small c.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Prime(u64);

thread_local! {
    static PRIME: Cell<Prime> = const { Cell::new(Prime::FIRST) };
}

impl Prime {
    /// The largest prime below 2⁶³, which every thread starts with.
    pub const FIRST: Self = Self(TOP - 25);

    /// The primes below 2⁶³, from the largest down.
    pub fn all() -> impl Iterator<Item = Self> {
        (1..1 << 16).step_by(2).map(|gap| Self(TOP - gap)).filter(|candidate| candidate.is_prime())
    }

    /// The next smaller prime.
    pub fn next(self) -> Self {
        Self::all().find(|prime| prime.0 < self.0).unwrap_or(Self::FIRST)
    }

    /// The prime of this thread.
    #[inline]
    pub fn current() -> Self {
        PRIME.get()
    }

    /// The number itself.
    pub fn value(self) -> u64 {
        self.0
    }

    /// Does `work` modulo this prime.
    pub fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        let outer = PRIME.replace(self);
        let result = work();
        PRIME.set(outer);
        result
    }

    /// Does `work` on each item modulo this prime, on all threads, which take the items in their order.
    ///
    /// This is the only way to compute with residues in parallel. A thread of the pool has a prime of its own, and
    /// while it waits for other threads it may take up a task that belongs to yet another.
    pub(crate) fn each<T: Send, U: Send>(self, items: Vec<T>, work: impl Fn(T) -> Result<U> + Sync) -> Result<Vec<U>> {
        let numbered = |(number, item)| Ok((number, self.enter(|| work(item))?));
        let mut results: Vec<_> = items.into_iter().enumerate().par_bridge().map(numbered).collect::<Result<_>>()?;
        results.sort_unstable_by_key(|result| result.0);
        Ok(results.into_iter().map(|result| result.1).collect())
    }

    /// The Miller–Rabin test, which these bases make exact below 2⁶⁴.
    fn is_prime(self) -> bool {
        let twos = (self.0 - 1).trailing_zeros();
        let passes = |base| {
            let start = Fp(base).pow((self.0 - 1) >> twos);
            start == Fp::ONE
                || iter::successors(Some(start), |&x| Some(x * x)).take(twos as usize).any(|x| x == -Fp::ONE)
        };
        self.enter(|| [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].into_iter().all(passes))
    }
}

/// A residue modulo the thread's prime.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fp(u64);

/// A sum of products that is reduced only when it is read, which makes inner loops three times as fast.
#[derive(Clone, Copy, Default)]
pub(crate) struct Accumulator(u128);

impl Accumulator {
    #[inline(always)]
    pub fn add(&mut self, left: Fp, right: Fp) {
        self.add_modulo(Prime::current(), left, right);
    }

    /// The same for an inner loop, which reads the thread's prime only once.
    #[inline(always)]
    pub fn add_modulo(&mut self, prime: Prime, left: Fp, right: Fp) {
        let sum = self.0 + u128::from(left.0) * u128::from(right.0);
        let high = ((sum >> 64) as u64).min(((sum >> 64) as u64).wrapping_sub(prime.0));
        self.0 = u128::from(high) << 64 | u128::from(sum as u64);
    }

    /// False means zero; a sum that was touched can still be a multiple of the prime.
    #[inline(always)]
    pub fn is_touched(self) -> bool {
        self.0 != 0
    }

    /// Returns the sum, and starts again from zero.
    #[inline(always)]
    pub fn take(&mut self) -> Fp {
        Fp::reduce(std::mem::take(&mut self.0))
    }
}

impl Fp {
    /// Zero.
    pub const ZERO: Self = Self(0);
    /// One.
    pub const ONE: Self = Self(1);

    /// The residue of an integer.
    #[inline]
    pub fn int(value: i64) -> Self {
        let size = Self::below_twice(value.unsigned_abs());
        if value < 0 { -size } else { size }
    }

    /// The residue of a fraction of small integers, with a denominator that is not zero.
    pub fn ratio(numerator: i64, denominator: i64) -> Self {
        let inverse = if denominator == 2 {
            Self(Prime::current().0.div_ceil(2))
        } else {
            Self::int(denominator).pow(Prime::current().0 - 2)
        };
        Self::int(numerator) * inverse
    }

    /// The residue of a rational number, unless the prime divides its denominator.
    pub fn rational(value: &Rational) -> Result<Self> {
        let prime = BigInt::from(Prime::current().0);
        let residue = |integer: &BigInt| Self(integer.rem_euclid(&prime).to_u64().unwrap_or_default());
        if value.is_integer() {
            return Ok(residue(value.numer()));
        }
        Ok(residue(value.numer()) * residue(value.denom()).inverse()?)
    }

    /// A residue from 64 random bits.
    pub fn random(random: &mut impl RngCore) -> Self {
        Self::from_bits(random.next_u64())
    }

    pub(crate) fn from_bits(bits: u64) -> Self {
        Self::reduce(bits.into())
    }

    pub(crate) fn bits(self) -> u64 {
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

    /// The reciprocal. Only a singular point makes the calculation divide by zero.
    pub fn inverse(self) -> Result<Self> {
        if self.is_zero() { Err(Error::SingularPoint) } else { Ok(self.pow(Prime::current().0 - 2)) }
    }

    /// Several reciprocals for the price of one.
    pub(crate) fn invert_all(values: &mut [Self]) -> Result<()> {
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

    pub(crate) fn inverses<const N: usize>(mut values: [Self; N]) -> Result<[Self; N]> {
        Self::invert_all(&mut values).map(|()| values)
    }

    /// Σ left × right.
    pub(crate) fn dot(pairs: impl IntoIterator<Item = (Self, Self)>) -> Self {
        let mut sum = Accumulator::default();
        pairs.into_iter().for_each(|(left, right)| sum.add(left, right));
        sum.take()
    }

    /// The fraction with this residue, if one is so short that it is unlikely to be an accident.
    pub fn to_rational(self) -> Option<Rational> {
        Residues::default().with(self).to_rational()
    }

    #[inline(always)]
    fn below_twice(value: u64) -> Self {
        Self(value.min(value.wrapping_sub(Prime::current().0)))
    }

    /// Folds the high bits down twice with 2⁶³ ≡ c.
    #[inline(always)]
    fn reduce(value: u128) -> Self {
        let gap = TOP - Prime::current().0;
        let folded = (value >> 64) * u128::from(2 * gap) + u128::from(value as u64);
        Self::below_twice((folded >> 63) as u64 * gap + (folded as u64 & (TOP - 1)))
    }
}

/// One number's residues modulo several primes, joined by the Chinese remainder theorem.
#[derive(Clone, Debug)]
pub(crate) struct Residues {
    value: BigInt,
    modulus: BigInt,
}

impl Default for Residues {
    fn default() -> Self {
        Self { value: BigInt::zero(), modulus: BigInt::one() }
    }
}

impl Residues {
    /// A fraction is accepted if it leaves this many bits of the modulus unused.
    const SPARE_BITS: u64 = 10;

    /// Adds the residue modulo the thread's prime, which must be a new one.
    pub fn with(self, residue: Fp) -> Self {
        let of = |integer: &BigInt| Fp::rational(&integer.clone().into()).unwrap_or_default();
        let step = (residue - of(&self.value)) * of(&self.modulus).inverse().unwrap_or_default();
        Self { value: self.value + &self.modulus * step.0, modulus: self.modulus * Prime::current().0 }
    }

    /// The shortest fraction among the convergents of Euclid's algorithm: Monagan's maximal quotient rule.
    pub fn to_rational(&self) -> Option<Rational> {
        if self.value.is_zero() {
            return Some(Rational::zero());
        }
        let (mut older, mut newer) = ((self.modulus.clone(), BigInt::zero()), (self.value.clone(), BigInt::one()));
        let (mut best, mut largest) = (None, BigInt::one() << Self::SPARE_BITS);
        while newer.0.is_positive() && older.0 > largest {
            let quotient = &older.0 / &newer.0;
            let next = (older.0 - &quotient * &newer.0, older.1 - &quotient * &newer.1);
            if quotient > largest {
                (best, largest) = (Some(newer.clone()), quotient);
            }
            (older, newer) = (newer, next);
        }
        best.map(|(numerator, denominator)| Rational::new(numerator, denominator))
    }
}

impl ops::Neg for Fp {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self::ZERO - self
    }
}

macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, |$left:ident, $right:ident| $result:expr) => {
        impl ops::$Op for Fp {
            type Output = Self;
            #[inline(always)]
            fn $op(self, other: Self) -> Self {
                let ($left, $right) = (self.0, other.0);
                $result
            }
        }

        impl ops::$Assign for Fp {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                *self = ops::$Op::$op(*self, other);
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, |left, right| Fp::below_twice(left + right));
operator!(Sub sub, SubAssign sub_assign, |left, right| Fp::below_twice(left + (Prime::current().0 - right)));
operator!(Mul mul, MulAssign mul_assign, |left, right| Fp::reduce(u128::from(left) * u128::from(right)));

impl iter::Sum for Fp {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, ops::Add::add)
    }
}

impl iter::Product for Fp {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::ONE, ops::Mul::mul)
    }
}

/// The same random numbers on every machine.
pub(crate) fn seeded(seed: u64) -> impl RngCore {
    <rand_pcg::Pcg64 as rand::SeedableRng>::seed_from_u64(seed)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_wide_integers() {
        let mut random = seeded(1);
        for prime in Prime::all().take(3) {
            prime.enter(|| {
                let modulus = u128::from(prime.0);
                let (mut sum, mut expected) = (Accumulator::default(), 0);
                for round in 0..1000 {
                    let [x, y] = [(); 2].map(|()| if round < 9 { -Fp::ONE } else { Fp::random(&mut random) });
                    let product = u128::from(x.0) * u128::from(y.0) % modulus;
                    assert_eq!(u128::from((x * y).0), product);
                    assert_eq!(x * x.inverse().unwrap() + y - y, Fp::ONE);
                    sum.add(x, y);
                    expected = (expected + product) % modulus;
                }
                assert_eq!(u128::from(sum.take().0), expected);
            });
        }
    }

    #[test]
    fn parallel_work_keeps_its_prime_inside_other_work() {
        let inner = |prime: Prime| prime.each(vec![(); 50], |()| Ok(Prime::current() == prime));
        let all = Prime::FIRST.each(Prime::all().take(20).collect(), inner).unwrap();
        assert!(all.into_iter().flatten().all(|is_own| is_own));
    }

    #[test]
    fn a_long_fraction_needs_several_primes() {
        let fraction = Rational::new(BigInt::from(-7).pow(31), BigInt::from(12).pow(20));
        let join = |count| {
            let add = |sum: Residues, prime: Prime| prime.enter(|| sum.with(Fp::rational(&fraction).unwrap()));
            Prime::all().take(count).fold(Residues::default(), add).to_rational()
        };
        assert_ne!(join(2).as_ref(), Some(&fraction));
        assert_eq!(join(3), Some(fraction));
    }
}
