//! Floating-point numbers of a fixed number of 64-bit limbs, which need no memory of their own.

use fiveparton_algebra::Rational;
use std::array::from_fn;
use std::ops::{Add, AddAssign, Mul, Neg, Sub};

/// ± `limbs` × 2^(`exponent` − 64 N), with the lowest limb first. The highest bit is set, unless the number is zero.
/// Results are cut off, and err by up to 2 N units of the last place. Four limbs give 75 digits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wide<const N: usize = 4> {
    limbs: [u64; N],
    exponent: i64,
    is_negative: bool,
}

/// The 64 bits from this one on, with zeros beyond both ends.
#[inline(always)]
fn window(limbs: &[u64], first: i64) -> u64 {
    let limb = |place: i64| u128::from(limbs.get(place as usize).copied().unwrap_or(0));
    ((limb((first >> 6) + 1) << 64 | limb(first >> 6)) >> (first & 63)) as u64
}

impl<const N: usize> Wide<N> {
    /// Its exponent is below any other, so that a sum need not ask for it.
    pub const ZERO: Self = Self { limbs: [0; N], exponent: i32::MIN as i64, is_negative: false };
    pub const ONE: Self = {
        let mut limbs = [0; N];
        limbs[N - 1] = 1 << 63;
        Self { limbs, exponent: 1, is_negative: false }
    };
    pub const BITS: i64 = 64 * N as i64;
    /// Each step of Newton's iteration doubles the 50 bits of a guess.
    const NEWTON_STEPS: u32 = (Self::BITS / 50).ilog2() + 1;

    /// ± `limbs` × 2^`unit`.
    #[inline(always)]
    fn from_limbs(limbs: &[u64], unit: i64, is_negative: bool) -> Self {
        let Some(top) = limbs.iter().rposition(|&limb| limb != 0) else { return Self::ZERO };
        let length = 64 * top as i64 + 64 - i64::from(limbs[top].leading_zeros());
        let limbs = from_fn(|place| window(limbs, length - Self::BITS + 64 * place as i64));
        Self { limbs, exponent: unit + length, is_negative }
    }

    /// A finite double, exactly.
    pub fn new(value: f64) -> Self {
        let (mantissa, unit, sign) = num_traits::Float::integer_decode(value);
        Self::from_limbs(&[if value == 0.0 { 0 } else { mantissa }], unit.into(), sign < 0)
    }

    #[inline]
    pub fn whole(value: i128) -> Self {
        let size = value.unsigned_abs();
        Self::from_limbs(&[size as u64, (size >> 64) as u64], 0, value < 0)
    }

    pub fn from_rational(value: &Rational) -> Self {
        let [above, below] =
            [value.numer(), value.denom()].map(|part| Self::from_limbs(&part.magnitude().to_u64_digits(), 0, false));
        let size = if value.is_integer() { above } else { above * below.inverse() };
        if num_traits::Signed::is_negative(value) { -size } else { size }
    }

    /// With more or fewer limbs.
    pub fn resized<const M: usize>(self) -> Wide<M> {
        Wide::from_limbs(&self.limbs, self.exponent - Self::BITS, self.is_negative)
    }

    /// Times a power of two.
    #[inline]
    pub fn scaled(self, exponent: i64) -> Self {
        if self.is_zero() { self } else { Self { exponent: self.exponent + exponent, ..self } }
    }

    /// The smallest n with |x| < 2ⁿ.
    pub fn exponent(self) -> i64 {
        self.exponent
    }

    /// The 64 bits of |x| from that of 2^`unit` on.
    #[inline]
    pub fn bits(&self, unit: i64) -> u64 {
        window(&self.limbs, unit - self.exponent + Self::BITS)
    }

    pub fn is_negative(self) -> bool {
        self.is_negative
    }

    pub fn is_zero(self) -> bool {
        self.limbs[N - 1] == 0
    }

    pub fn to_double(self) -> f64 {
        let half = (self.exponent / 2).clamp(-1000, 1000);
        let rest = (self.exponent - half).clamp(-1000, 1000);
        let size = self.limbs[N - 1] as f64 * 2_f64.powi(-64) * 2_f64.powi(half as i32) * 2_f64.powi(rest as i32);
        if self.is_negative { -size } else { size }
    }

    /// As the sum of a double and a small correction.
    pub fn split(self) -> [f64; 2] {
        let high = self.to_double();
        [high, if high.is_finite() { (self - Self::new(high)).to_double() } else { 0.0 }]
    }

    /// That of zero is zero.
    pub fn inverse(self) -> Self {
        if self.is_zero() {
            return self;
        }
        let guess = Self::new(1.0 / Self { exponent: 0, ..self }.to_double()).scaled(-self.exponent);
        (0..Self::NEWTON_STEPS).fold(guess, |x, _| x + x * (Self::ONE - self * x))
    }

    /// √|x|.
    pub fn root(self) -> Self {
        if self.is_zero() {
            return self;
        }
        let size = Self { is_negative: false, ..self };
        let reduced = Self { exponent: size.exponent % 2, ..size }.to_double();
        let guess = Self::new(1.0 / reduced.sqrt()).scaled(-(size.exponent / 2));
        size * (0..Self::NEWTON_STEPS).fold(guess, |x, _| x + (x * (Self::ONE - size * x * x)).scaled(-1))
    }

    /// The inverse of zero counts as zero.
    pub fn power(self, exponent: i32) -> Self {
        let product = (0..exponent.abs()).fold(Self::ONE, |product, _| product * self);
        if exponent < 0 { product.inverse() } else { product }
    }
}

impl<const N: usize> Neg for Wide<N> {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self { is_negative: !self.is_negative && !self.is_zero(), ..self }
    }
}

impl<const N: usize> Add for Wide<N> {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        let order = self.exponent.cmp(&other.exponent);
        let is_less = order.then_with(|| self.limbs.iter().rev().cmp(other.limbs.iter().rev())).is_lt();
        let (large, small) = if is_less { (&other, &self) } else { (&self, &other) };
        let (mut limbs, mut carry) = (large.limbs, false);
        let aligned = |place: usize| window(&small.limbs, large.exponent - small.exponent + 64 * place as i64);
        if large.is_negative != small.is_negative {
            for (place, limb) in limbs.iter_mut().enumerate() {
                (*limb, carry) = limb.borrowing_sub(aligned(place), carry);
            }
            return Self::from_limbs(&limbs, large.exponent - Self::BITS, large.is_negative);
        }
        for (place, limb) in limbs.iter_mut().enumerate() {
            (*limb, carry) = limb.carrying_add(aligned(place), carry);
        }
        if carry {
            limbs = from_fn(|place| limbs[place] >> 1 | limbs.get(place + 1).unwrap_or(&1) << 63);
        }
        Self { limbs, exponent: large.exponent + i64::from(carry), is_negative: large.is_negative }
    }
}

impl<const N: usize> AddAssign for Wide<N> {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl<const N: usize> Sub for Wide<N> {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl<const N: usize> Mul for Wide<N> {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        // The upper half of the product, and one limb below it.
        let (mut limbs, mut guard) = ([0; N], 0);
        for (row, &factor) in self.limbs.iter().enumerate() {
            let mut carry;
            (guard, carry) = factor.carrying_mul(other.limbs[N - 1 - row], guard);
            for (limb, &digit) in limbs.iter_mut().zip(&other.limbs[N - row..]) {
                (*limb, carry) = factor.carrying_mul_add(digit, *limb, carry);
            }
            limbs[row] = carry;
        }
        let (exponent, is_negative) = (self.exponent + other.exponent, self.is_negative != other.is_negative);
        match limbs[N - 1].leading_zeros() {
            0 => Self { limbs, exponent, is_negative },
            1 => {
                let below = |place: usize| if place == 0 { guard } else { limbs[place - 1] };
                let limbs = from_fn(|place| limbs[place] << 1 | below(place) >> 63);
                Self { limbs, exponent: exponent - 1, is_negative }
            }
            _ => Self::ZERO,
        }
    }
}

impl<const N: usize> std::iter::Sum for Wide<N> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

/// A complex number with such parts.
#[derive(Clone, Copy, Debug)]
pub struct Complex<const N: usize = 4> {
    pub re: Wide<N>,
    pub im: Wide<N>,
}

impl<const N: usize> Complex<N> {
    pub const ZERO: Self = Self::real(Wide::ZERO);
    pub const ONE: Self = Self::real(Wide::ONE);

    pub const fn real(re: Wide<N>) -> Self {
        Self { re, im: Wide::ZERO }
    }

    pub fn conjugate(self) -> Self {
        Self { re: self.re, im: -self.im }
    }

    pub fn times_i(self) -> Self {
        Self { re: -self.im, im: self.re }
    }

    /// Re(self* other).
    pub fn overlap(self, other: Self) -> Wide<N> {
        self.re * other.re + self.im * other.im
    }

    /// That of zero is zero.
    pub fn inverse(self) -> Self {
        self.conjugate() * self.overlap(self).inverse()
    }

    /// The inverse of zero counts as zero.
    pub fn power(self, exponent: i16) -> Self {
        let base = if exponent < 0 { self.inverse() } else { self };
        std::iter::repeat_n(base, exponent.unsigned_abs().into()).product()
    }
}

impl<const N: usize> Neg for Complex<N> {
    type Output = Self;
    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im }
    }
}

impl<const N: usize> Add for Complex<N> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl<const N: usize> AddAssign for Complex<N> {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl<const N: usize> Mul for Complex<N> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self { re: self.re * other.re - self.im * other.im, im: self.re * other.im + self.im * other.re }
    }
}

impl<const N: usize> Mul<Wide<N>> for Complex<N> {
    type Output = Self;
    fn mul(self, factor: Wide<N>) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }
}

impl<const N: usize> std::iter::Sum for Complex<N> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.reduce(Add::add).unwrap_or(Self::ZERO)
    }
}

impl<const N: usize> std::iter::Product for Complex<N> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.reduce(Mul::mul).unwrap_or(Self::ONE)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn agrees_with_fractions<const N: usize>() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut fraction = || {
            let size = num_bigint::BigInt::from(3).pow(random.u32(..200));
            Rational::new(size * random.i64(..), random.u128(1..).into())
        };
        let is_close = |found: Wide<N>, exact: Wide<N>, size: Wide<N>| {
            (found - exact).exponent() <= size.exponent() - Wide::<N>::BITS + 10
        };
        for _ in 0..300 {
            let (a, b) = (fraction(), fraction());
            let [x, y, sum, product] = [&a, &b, &(&a + &b), &(&a * &b)].map(Wide::<N>::from_rational);
            assert!((x.to_double() / num_traits::ToPrimitive::to_f64(&a).unwrap() - 1.0).abs() < 1e-15);
            assert!(is_close(x + y, sum, (x * x + y * y).root()));
            assert!(is_close(x * y, product, product));
            assert!(is_close((x * x).root(), if x.is_negative() { -x } else { x }, x));
            assert_eq!([x + -x, x * Wide::ZERO, Wide::ZERO * Wide::ZERO], [Wide::ZERO; 3]);
            assert_eq!(x.resized::<50>().resized(), x);
        }
    }

    #[test]
    fn arithmetic_agrees_with_exact_fractions() {
        agrees_with_fractions::<4>();
        agrees_with_fractions::<40>();
    }
}
