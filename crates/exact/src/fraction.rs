//! The fraction that a residue or a many-digit number stands for. It is always a convergent of a continued fraction,
//! and the functions differ only in which one they trust.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use std::{f64::consts::LOG10_2, iter, mem};

/// A convergent p/q of the continued fraction of a/b.
#[derive(Clone)]
struct Convergent<T> {
    numerator: T,
    denominator: T,
    /// aq − bp. So modulo b, a is this over q.
    miss: T,
}

/// Euclid's algorithm: each partial quotient of `above`/`below`, with the convergent that it leads to.
fn convergents<T: Signed + Clone>(above: T, below: T) -> impl Iterator<Item = (T, Convergent<T>)> {
    let mut older = Convergent { numerator: T::zero(), denominator: T::one(), miss: above };
    let mut newer = Convergent { numerator: T::one(), denominator: T::zero(), miss: -below };
    iter::from_fn(move || {
        let quotient = (!newer.miss.is_zero()).then(|| -(older.miss.clone() / newer.miss.clone()))?;
        let step = |newer: &T, older: &T| quotient.clone() * newer.clone() + older.clone();
        let next = Convergent {
            numerator: step(&newer.numerator, &older.numerator),
            denominator: step(&newer.denominator, &older.denominator),
            miss: step(&newer.miss, &older.miss),
        };
        older = mem::replace(&mut newer, next.clone());
        Some((quotient, next))
    })
}

/// The numerator and denominator of the shortest fraction with a residue from 0 to `modulus` − 1, if it leaves ten bits
/// of the modulus unused: Monagan's maximal quotient rule.
pub fn shortest<T: Signed + Clone + Ord + From<i32>>(residue: T, modulus: T) -> Option<[T; 2]> {
    if residue.is_zero() {
        return Some([residue, T::one()]);
    }
    let (mut best, mut last, mut largest) = (None, None, T::from(1 << 10));
    for (quotient, Convergent { miss, denominator, .. }) in convergents(residue, modulus) {
        if quotient > largest {
            (best, largest) = (last.clone(), quotient);
        }
        // No later quotient can exceed the last miss.
        if last.is_some_and(|[miss, _]: [T; 2]| miss.abs() <= largest) {
            break;
        }
        last = Some([miss, denominator]);
    }
    best
}

/// The fraction with such a residue whose numerator and denominator are below `bound` in size: Wang's rule, which stops
/// at the first candidate.
#[inline]
pub fn below(residue: i64, modulus: i64, bound: i64) -> Option<[i64; 2]> {
    let (_, found) = convergents(residue, modulus).find(|(_, convergent)| convergent.miss.abs() < bound)?;
    (found.denominator < bound).then_some([found.miss, found.denominator])
}

/// The simplest fraction within 10^`log_error` of `significand` × 2^`exponent`, if it is too simple to be chance.
pub fn near(significand: &BigInt, exponent: isize, log_error: f64) -> Option<BigRational> {
    let size = |integer: &BigInt| integer.bits() as f64 * LOG10_2;
    let scale = BigInt::from(1) << (-exponent).max(0);
    let is_near = |own: &Convergent<BigInt>| {
        own.miss.is_zero() || size(&own.miss) - size(&own.denominator) - size(&scale) <= log_error
    };
    let all = convergents(significand << exponent.max(0), scale.clone()).map(|(_, convergent)| convergent);
    let found = all.take_while(|own| 2.0 * size(&own.denominator) + log_error <= -1.0).find(is_near)?;
    Some(BigRational::new(found.numerator, found.denominator))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Mersenne61, Residue};

    #[test]
    fn short_fractions_come_back_from_their_residues_and_long_ones_do_not() {
        let residue = Residue::<Mersenne61>::ratio;
        for (p, q) in [(0, 1), (1, 1), (-1, 1), (-1, 2), (22, 7), (-1_000_003, 999_983), (1, (1 << 28) - 1)] {
            assert_eq!(residue(p, q).to_fraction_below(1 << 28), Some([p, q]));
            assert_eq!(residue(p, q).to_rational(), Some(BigRational::new(p.into(), q.into())));
        }
        assert_eq!(residue(1 << 28, 3).to_fraction_below(1 << 28), None);
        assert_eq!(residue(1 << 40, 3).to_rational(), Some(BigRational::new(1.into(), (3 << 21).into())));
        // Every partial quotient of two Fibonacci numbers is small.
        assert_eq!(shortest(1_134_903_170_i64, 1_836_311_903), None);
    }

    #[test]
    fn a_fraction_is_recognised_only_with_digits_to_spare() {
        for (p, q) in [(0_i64, 1_i64), (-3, 1), (5, 8), (-123_456_789_011, 987_654_321_097)] {
            let units = (BigInt::from(p) << 200) / q + 12_345;
            assert_eq!(near(&units, -200, -40.0), Some(BigRational::new(p.into(), q.into())));
        }
        assert_eq!(near(&((BigInt::from(123_456_789_011_i64) << 200) / 987_654_321_097_i64), -200, -20.0), None);
        assert_eq!(near(&(BigInt::from(2) << 400_u32).sqrt(), -200, -40.0), None);
        assert_eq!(near(&3.into(), 4, -9.0), Some(BigRational::from_integer(48.into())));
    }
}
