//! Constants, logarithms and exponentials in double or double-double precision, the same on every platform.

use super::working::{Precise, Working};
use super::{Lanes, Pair, Real, power_of_two};
use std::{f64::consts, sync::LazyLock};

pub const PI: Precise = Pair { hi: consts::PI, lo: 1.224_646_799_147_353_2e-16 };
pub const LN_2: Precise = Pair { hi: consts::LN_2, lo: 2.319_046_813_846_299_6e-17 };

/// 2/(2k + 1), for ln((1 + z)/(1 − z)).
static LOGARITHM: LazyLock<[Precise; 21]> =
    LazyLock::new(|| std::array::from_fn(|k| fraction(2.0, (2 * k + 1) as f64)));

/// The quotient of two doubles.
pub fn fraction(numerator: f64, denominator: f64) -> Precise {
    Pair::from_double(numerator) * Pair::from_double(denominator).recip()
}

/// The exponent of the power of two that is nearest to a positive normal number.
#[inline(always)]
pub fn octaves(x: f64) -> i32 {
    (((x * consts::SQRT_2).to_bits() >> 52) as i32 - 1023).clamp(-1022, 1022)
}

/// The natural logarithm of a positive normal number.
#[inline(always)]
pub fn logarithm<T: Working>(like: T::Vector, x: T) -> T {
    let (leading, one) = (x.to_bound().to_array(), T::exactly(like, 1.0));
    let exponent = |lane: usize| octaves(leading.as_ref()[lane]);
    let near_one = x * T::from_double(like.gather(|lane| power_of_two(-exponent(lane))));
    let z = (near_one - one) * (near_one + one).recip();
    let whole = T::from_double(like.gather(|lane| exponent(lane).into())) * T::everywhere(like, LN_2);
    z.mul_add(series(like, &*LOGARITHM, z * z), whole)
}

/// A power series that reaches double-double precision. Double precision needs only the first half of its coefficients.
#[inline(always)]
pub fn series<T: Working>(like: T::Vector, coefficients: &[Precise], x: T) -> T {
    let count = if T::IS_PRECISE { coefficients.len() } else { coefficients.len().div_ceil(2) };
    let mut sum = T::exactly(like, 0.0);
    for &coefficient in coefficients[..count].iter().rev() {
        sum = sum.mul_add(x, T::everywhere(like, coefficient));
    }
    sum
}

/// eʷ − 1 for w from 0 to 200, from the series at w/1024.
#[inline(always)]
pub fn exp_m1<T: Working>(like: T::Vector, w: T) -> T {
    const HALVINGS: u32 = 10;
    let (small, one) = (w * T::exactly(like, 1.0 / f64::from(1 << HALVINGS)), T::exactly(like, 1.0));
    let mut sum = T::exactly(like, 0.0);
    for n in (1..if T::IS_PRECISE { 21 } else { 13 }).rev() {
        sum = (sum + one) * small * T::everywhere(like, Pair::from_double(f64::from(n)).recip());
    }
    for _ in 0..HALVINGS {
        sum = sum * (sum + one + one);
    }
    sum
}
