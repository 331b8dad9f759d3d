//! Floating-point numbers of 256 bits that need no memory of their own. A hard function takes some 10⁷ operations,
//! too many for big floats.

use fiveparton_algebra::Rational;
use std::ops::{Add, AddAssign, Mul, Neg, Sub};

/// ± (`high` 2¹²⁸ + `low`) 2^(`exponent` − 256). The first bit of `high` is set, unless it is zero. Results are cut
/// off, not rounded, and good to about 75 digits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wide {
    high: u128,
    low: u128,
    exponent: i64,
    is_negative: bool,
}

/// The high and the low half of a product.
#[inline]
fn widening_product(a: u128, b: u128) -> (u128, u128) {
    let halves = |x: u128| (x >> 64, x & u128::from(u64::MAX));
    let ((a1, a0), (b1, b0)) = (halves(a), halves(b));
    let (carry, lowest) = halves(a0 * b0);
    let (first_carry, middle) = halves(a1 * b0 + carry);
    let (second_carry, middle) = halves(a0 * b1 + middle);
    (a1 * b1 + first_carry + second_carry, middle << 64 | lowest)
}

impl Wide {
    /// Its exponent is below any other, so that a sum need not ask for it.
    pub const ZERO: Self = Self { high: 0, low: 0, exponent: i64::MIN / 4, is_negative: false };
    pub const ONE: Self = Self { high: 1 << 127, low: 0, exponent: 1, is_negative: false };

    #[inline]
    fn normalised(self) -> Self {
        match (self.high.leading_zeros(), self.low) {
            (0, _) => self,
            (128, 0) => Self::ZERO,
            (128, low) => {
                let shift = low.leading_zeros();
                Self { high: low << shift, low: 0, exponent: self.exponent - 128 - i64::from(shift), ..self }
            }
            (shift, low) => {
                let high = self.high << shift | low >> (128 - shift);
                Self { high, low: low << shift, exponent: self.exponent - i64::from(shift), ..self }
            }
        }
    }

    /// A finite double, exactly.
    pub fn new(value: f64) -> Self {
        let (mantissa, exponent, sign) = num_traits::Float::integer_decode(value);
        let high = if value == 0.0 { 0 } else { mantissa.into() };
        Self { high, low: 0, exponent: i64::from(exponent) + 128, is_negative: sign < 0 }.normalised()
    }

    /// A whole number in two's complement, with its lowest byte first.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        let Some((&first, rest)) = bytes.split_last() else { return Self::ZERO };
        let first = Self::new(first.cast_signed().into());
        rest.iter().rev().fold(first, |sum, &byte| sum.scaled(8) + Self::new(byte.into()))
    }

    pub fn from_rational(value: &Rational) -> Self {
        let [above, below] = [value.numer(), value.denom()].map(|part| Self::from_bytes(&part.to_signed_bytes_le()));
        above * below.inverse()
    }

    /// Times a power of two.
    pub fn scaled(self, exponent: i64) -> Self {
        Self { exponent: self.exponent + exponent, ..self }.normalised()
    }

    pub fn is_negative(self) -> bool {
        self.is_negative
    }

    pub fn is_zero(self) -> bool {
        self.high == 0
    }

    pub fn to_double(self) -> f64 {
        let half = (self.exponent / 2).clamp(-1000, 1000);
        let rest = (self.exponent - half).clamp(-1000, 1000);
        let size = self.high as f64 * 2_f64.powi(-128) * 2_f64.powi(half as i32) * 2_f64.powi(rest as i32);
        if self.is_negative { -size } else { size }
    }

    /// By Newton's iteration. That of zero is zero.
    pub fn inverse(self) -> Self {
        if self.is_zero() {
            return self;
        }
        let guess = Self::new(1.0 / Self { exponent: 0, ..self }.to_double()).scaled(-self.exponent);
        (0..3).fold(guess, |x, _| x + x * (Self::ONE - self * x))
    }

    /// 1/√x, if x is positive.
    pub fn inverse_root(self) -> Option<Self> {
        (!self.is_zero() && !self.is_negative).then(|| {
            let reduced = Self { exponent: self.exponent % 2, ..self }.to_double();
            let guess = Self::new(1.0 / reduced.sqrt()).scaled(-(self.exponent / 2));
            (0..3).fold(guess, |x, _| x + (x * (Self::ONE - self * x * x)).scaled(-1))
        })
    }
}

impl Neg for Wide {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self { is_negative: !self.is_negative && !self.is_zero(), ..self }
    }
}

impl Add for Wide {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        let size = |x: &Self| (x.exponent, x.high, x.low);
        let (large, small) = if size(&self) < size(&other) { (other, self) } else { (self, other) };
        let (high, low) = match large.exponent - small.exponent {
            0 => (small.high, small.low),
            shift @ 1..128 => (small.high >> shift, small.low >> shift | small.high << (128 - shift)),
            shift @ 128..256 => (0, small.high >> (shift - 128)),
            _ => return large,
        };
        if large.is_negative != small.is_negative {
            let (low, borrow) = large.low.overflowing_sub(low);
            return Self { high: large.high - high - u128::from(borrow), low, ..large }.normalised();
        }
        let (low, carry) = large.low.overflowing_add(low);
        match large.high.carrying_add(high, carry) {
            (high, false) => Self { high, low, ..large },
            (high, true) => {
                Self { high: 1 << 127 | high >> 1, low: high << 127 | low >> 1, exponent: large.exponent + 1, ..large }
            }
        }
    }
}

impl AddAssign for Wide {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Wide {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        let (high, low) = widening_product(self.high, other.high);
        let (low, first) = low.overflowing_add(widening_product(self.high, other.low).0);
        let (low, second) = low.overflowing_add(widening_product(self.low, other.high).0);
        let (exponent, is_negative) = (self.exponent + other.exponent, self.is_negative != other.is_negative);
        Self { high: high + u128::from(first) + u128::from(second), low, exponent, is_negative }.normalised()
    }
}

/// A complex number with such parts.
#[derive(Clone, Copy, Debug)]
pub struct Complex {
    pub re: Wide,
    pub im: Wide,
}

impl Complex {
    pub const ZERO: Self = Self::real(Wide::ZERO);
    pub const ONE: Self = Self::real(Wide::ONE);

    pub const fn real(re: Wide) -> Self {
        Self { re, im: Wide::ZERO }
    }

    pub fn conjugate(self) -> Self {
        Self { re: self.re, im: -self.im }
    }

    pub fn times_i(self) -> Self {
        Self { re: -self.im, im: self.re }
    }

    /// Re(self* other).
    pub fn overlap(self, other: Self) -> Wide {
        self.re * other.re + self.im * other.im
    }

    /// `None` for a negative power of zero.
    pub fn power(self, exponent: i16) -> Option<Self> {
        let norm = || Some(self.overlap(self)).filter(|norm| !norm.is_zero());
        let base = if exponent < 0 { self.conjugate() * norm()?.inverse() } else { self };
        Some(std::iter::repeat_n(base, exponent.unsigned_abs().into()).reduce(Mul::mul).unwrap_or(Self::ONE))
    }
}

impl Neg for Complex {
    type Output = Self;
    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im }
    }
}

impl Add for Complex {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl AddAssign for Complex {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Mul for Complex {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self { re: self.re * other.re - self.im * other.im, im: self.re * other.im + self.im * other.re }
    }
}

impl Mul<Wide> for Complex {
    type Output = Self;
    #[inline]
    fn mul(self, factor: Wide) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_exact_fractions() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut fraction = || {
            let size = num_bigint::BigInt::from(3).pow(random.u32(..200));
            Rational::new(size * random.i64(..), random.u128(1..).into())
        };
        let is_close = |found: Wide, exact: Wide, size: f64| (found - exact).to_double().abs() <= 1e-73 * size.abs();
        for _ in 0..300 {
            let (a, b) = (fraction(), fraction());
            let [x, y, sum, product] = [&a, &b, &(&a + &b), &(&a * &b)].map(Wide::from_rational);
            assert!((x.to_double() / num_traits::ToPrimitive::to_f64(&a).unwrap() - 1.0).abs() < 1e-15);
            assert!(is_close(x + y, sum, x.to_double().hypot(y.to_double())));
            assert!(is_close(x * y, product, product.to_double()));
            let one = x * (x * x).inverse_root().unwrap();
            assert!(is_close(one, if x.is_negative() { -Wide::ONE } else { Wide::ONE }, 1.0));
            assert_eq!([x - x, x * Wide::ZERO, Wide::ZERO * Wide::ZERO], [Wide::ZERO; 3]);
        }
    }
}
