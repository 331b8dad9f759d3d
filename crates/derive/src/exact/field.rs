//! Integers modulo a prime just below 2⁶³.
//!
//! The prime belongs to the thread, not to the type, so that one copy of the code serves as many primes as a rational
//! number needs. A residue means nothing outside the [`Prime::enter`] that made it.

use crate::{Error, Result};
use fiveparton_algebra::Rational;
use fiveparton_exact::{Modulus, Residue, fraction};
use num_bigint::BigInt;
use num_traits::{One, Zero};
use rand::RngCore;
use rayon::iter::{ParallelBridge, ParallelIterator};
use std::{cell::Cell, iter};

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
    #[inline]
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
            let start = Fp::int(base).pow((self.0 - 1) >> twos);
            start == Fp::ONE
                || iter::successors(Some(start), |&x| Some(x * x)).take(twos as usize).any(|x| x == -Fp::ONE)
        };
        self.enter(|| [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].into_iter().all(passes))
    }
}

/// The prime of the thread, as a modulus.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ThreadPrime;

/// A residue modulo the thread's prime.
pub type Fp = Residue<ThreadPrime>;

pub(crate) type Accumulator = fiveparton_exact::Accumulator<ThreadPrime>;

impl Modulus for ThreadPrime {
    type Error = Error;

    #[inline(always)]
    fn prime() -> u64 {
        Prime::current().0
    }

    /// Folds the high bits down twice with 2⁶³ ≡ c.
    #[inline(always)]
    fn fold(value: u128) -> u64 {
        let gap = TOP - Self::prime();
        let folded = (value >> 64) * u128::from(2 * gap) + u128::from(value as u64);
        (folded >> 63) as u64 * gap + (folded as u64 & (TOP - 1))
    }

    #[inline(always)]
    fn fold_sum(value: u128) -> u64 {
        Self::fold(value)
    }

    /// Only a singular point makes the calculation divide by zero.
    fn division_by_zero() -> Error {
        Error::SingularPoint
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
    /// Adds the residue modulo the thread's prime, which must be a new one.
    pub fn with(self, residue: Fp) -> Self {
        let of = |integer: &BigInt| Fp::rational(&integer.clone().into()).unwrap_or_default();
        let step = (residue - of(&self.value)) * of(&self.modulus).inverse().unwrap_or_default();
        Self { value: self.value + &self.modulus * step.bits(), modulus: self.modulus * Prime::current().0 }
    }

    /// The fraction with these residues, if one is so short that it is unlikely to be an accident.
    pub fn to_rational(&self) -> Option<Rational> {
        let [numerator, denominator] = fraction::shortest(self.value.clone(), self.modulus.clone())?;
        Some(Rational::new(numerator, denominator))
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
                    let product = u128::from(x.bits()) * u128::from(y.bits()) % modulus;
                    assert_eq!(u128::from((x * y).bits()), product);
                    assert_eq!(x * x.inverse().unwrap() + y - y, Fp::ONE);
                    sum.add(x, y);
                    expected = (expected + product) % modulus;
                }
                assert_eq!(u128::from(sum.take().bits()), expected);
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
