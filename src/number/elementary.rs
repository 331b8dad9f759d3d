//! Constants, logarithms and exponentials in any working precision, the same on every platform.

use super::working::{Scalar, Working};
use super::{Lanes, Real, Triple, power_of_two};
use std::{array::from_fn, f64::consts, sync::LazyLock};

pub const PI: Triple = Triple([consts::PI, 1.224_646_799_147_353_2e-16, -2.994_769_809_718_339_7e-33]);
pub const LN_2: Triple = Triple([consts::LN_2, 2.319_046_813_846_299_6e-17, 5.707_708_438_416_212e-34]);

/// 2/(2k + 1), for ln((1 + z)/(1 − z)).
static LOGARITHM: LazyLock<[Triple; 32]> = LazyLock::new(|| from_fn(|k| fraction(2.0, (2 * k + 1) as f64)));

/// 1/(k + 1)!, for (eʷ − 1)/w.
static EXPONENTIAL: LazyLock<[Triple; 33]> = LazyLock::new(|| {
    let mut term = Triple::from_double(1.0);
    from_fn(|k| {
        term = term * fraction(1.0, (k + 1) as f64);
        term
    })
});

/// The quotient of two doubles.
pub fn fraction<S: Scalar>(numerator: f64, denominator: f64) -> S {
    S::from_double(numerator) * S::from_double(denominator).recip()
}

/// A whole power.
pub fn power<S: Scalar>(base: S, exponent: i32) -> S {
    let factor = if exponent < 0 { base.recip() } else { base };
    (0..exponent.abs()).fold(S::from_double(1.0), |product, _| product * factor)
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

/// A power series that reaches three doubles. Each double needs a third of its coefficients.
#[inline(always)]
pub fn series<T: Working>(like: T::Vector, coefficients: &[Triple], x: T) -> T {
    let mut sum = T::exactly(like, 0.0);
    for &coefficient in coefficients[..(coefficients.len() * T::DOUBLES).div_ceil(3)].iter().rev() {
        sum = sum.mul_add(x, T::everywhere(like, coefficient));
    }
    sum
}

/// eʷ − 1 for w from 0 to 256, from the series at w/1024.
#[inline(always)]
pub fn exp_m1<T: Working>(like: T::Vector, w: T) -> T {
    const HALVINGS: u32 = 10;
    let (small, two) = (w * T::exactly(like, 1.0 / f64::from(1 << HALVINGS)), T::exactly(like, 2.0));
    let mut sum = small * series(like, &*EXPONENTIAL, small);
    for _ in 0..HALVINGS {
        sum = sum * (sum + two);
    }
    sum
}
