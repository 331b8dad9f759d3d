//! Complex numbers with as many digits as one asks for.

use super::{Field, decimal};
use dashu_float::FBig;
use dashu_int::{IBig, UBig, ops::BitTest};
use fiveparton_algebra::Rational;
use fiveparton_exact::fraction;
use num_bigint::BigInt;
use num_complex::Complex64;
use std::f64::consts::{LOG2_10, LOG10_2};
use std::{fmt, ops};

/// Bits beyond the digits asked for, so that our rounding stays below the box's.
const GUARD_BITS: usize = 24;

/// A complex floating-point number. A result has the precision of its more precise operand.
///
/// `Display` writes the real and the imaginary part in decimal, with a space between them.
///
/// ```
/// use fiveparton_reconstruct::Complex;
///
/// let third = Complex::from_ratio(1, 3, 50).unwrap();
/// let z = Complex::parse("0", "3", 50).unwrap();
/// assert_eq!((&third * &z).to_complex64().im as f32, 1.0);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Complex {
    re: FBig,
    im: FBig,
}

fn bits(digits: u32) -> usize {
    (f64::from(digits) * LOG2_10) as usize + GUARD_BITS
}

fn rounded(value: impl Into<FBig>, bits: usize) -> FBig {
    value.into().with_precision(bits).value()
}

fn to_dashu(value: &BigInt) -> IBig {
    IBig::from_le_bytes(&value.to_signed_bytes_le())
}

fn from_dashu(value: &IBig) -> BigInt {
    BigInt::from_signed_bytes_le(&value.to_le_bytes())
}

fn log10(value: &FBig) -> f64 {
    let (significand, exponent) = (value.repr().significand(), value.repr().exponent());
    let dropped = significand.bit_len().saturating_sub(64);
    let leading = (significand >> dropped).to_f64().value().abs();
    leading.log10() + (dropped as f64 + exponent as f64) * LOG10_2
}

/// The simplest fraction within 10^`log_error` of `value`, if it is too simple to be chance.
fn recognise(value: &FBig, log_error: f64) -> Option<Rational> {
    if log10(value) <= log_error {
        return (log_error < -1.0).then(Rational::default);
    }
    fraction::near(&from_dashu(value.repr().significand()), value.repr().exponent(), log_error)
}

impl Complex {
    /// `numerator / denominator` to `digits` digits, unless the denominator is zero.
    pub fn from_ratio(numerator: i64, denominator: i64, digits: u32) -> Option<Self> {
        let zero = Self::zero(digits);
        Some(zero.integer(numerator) * &zero.integer(denominator).inverse()?)
    }

    /// Reads two decimal numbers such as `-1.5e-30`, to `digits` digits.
    pub fn parse(re: &str, im: &str, digits: u32) -> Option<Self> {
        let part = |text| {
            let (significand, exponent) = decimal::parse(text)?;
            let significand = rounded(significand, bits(digits));
            let scale = rounded(UBig::from(10u8).pow(exponent.unsigned_abs()), bits(digits));
            Some(if exponent < 0 { significand / scale } else { significand * scale })
        };
        Some(Self { re: part(re)?, im: part(im)? })
    }

    /// The nearest double-precision number.
    pub fn to_complex64(&self) -> Complex64 {
        Complex64::new(self.re.to_f64().value(), self.im.to_f64().value())
    }

    /// The decimal logarithm of the modulus, at any size; −∞ for zero.
    pub fn log10(&self) -> f64 {
        let (re, im) = (log10(&self.re), log10(&self.im));
        let (large, small) = (re.max(im), re.min(im));
        if large.is_finite() { large + 0.5 * (1.0 + 100f64.powf(small - large)).log10() } else { large }
    }

    /// An integer power, unless it divides by zero.
    pub fn powi(&self, exponent: i32) -> Option<Self> {
        self.power(exponent.into())
    }

    /// The quotient, unless the divisor is zero.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        Some(divisor.inverse()? * self)
    }

    pub(crate) fn zero(digits: u32) -> Self {
        let zero = rounded(0, bits(digits));
        Self { re: zero.clone(), im: zero }
    }

    /// A double, taken as exact, at the precision of `self`; zero if it is not finite.
    pub(crate) fn lift(&self, value: Complex64) -> Self {
        let value = if value.is_finite() { value } else { Complex64::ZERO };
        let part = |part: f64| rounded(FBig::try_from(part).unwrap_or_default(), self.bits());
        Self { re: part(value.re), im: part(value.im) }
    }

    /// `self` × 2^`exponent`.
    pub(crate) fn shifted(&self, exponent: isize) -> Self {
        Self { re: self.re.clone() << exponent, im: self.im.clone() << exponent }
    }

    /// The real and imaginary parts as fractions, given an absolute error of 10^`log_error`.
    pub(crate) fn to_fractions(&self, log_error: f64) -> Option<[Rational; 2]> {
        Some([recognise(&self.re, log_error)?, recognise(&self.im, log_error)?])
    }

    /// To how many digits two numbers agree.
    pub(crate) fn common_digits(&self, other: &Self) -> f64 {
        match (self - other).log10() {
            f64::NEG_INFINITY => f64::INFINITY,
            difference => self.log10().max(other.log10()) - difference,
        }
    }

    /// How many of the first `digits` digits are more than padding, in the longer of the two parts.
    pub(crate) fn significant_digits(&self, digits: usize) -> usize {
        let length = |part| {
            let text = decimal::write(part, digits);
            let mantissa = text.split('e').next().unwrap_or_default();
            // In binary, the zeros after a short decimal number may have become nines.
            let padding = if mantissa.ends_with('9') { '9' } else { '0' };
            mantissa.trim_end_matches(padding).bytes().filter(u8::is_ascii_digit).count()
        };
        length(&self.re).max(length(&self.im))
    }

    fn bits(&self) -> usize {
        self.re.precision().max(self.im.precision())
    }
}

impl Field for Complex {
    fn integer(&self, value: i64) -> Self {
        Self { re: rounded(value, self.bits()), im: rounded(0, self.bits()) }
    }

    fn constant(&self, value: &Rational, imaginary: bool) -> Option<Self> {
        let part = |integer| rounded(to_dashu(integer), self.bits());
        let (value, zero) = (part(value.numer()) / part(value.denom()), rounded(0, self.bits()));
        let (re, im) = if imaginary { (zero, value) } else { (value, zero) };
        Some(Self { re, im })
    }

    fn inverse(&self) -> Option<Self> {
        let norm = self.re.sqr() + self.im.sqr();
        (!norm.repr().significand().is_zero()).then(|| Self { re: &self.re / &norm, im: -&self.im / &norm })
    }
}

/// The formatter's precision, as in `{:.20}`, counts significant digits.
impl fmt::Display for Complex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = f.precision().unwrap_or((self.bits() as f64 * LOG10_2) as usize);
        write!(f, "{} {}", decimal::write(&self.re, digits), decimal::write(&self.im, digits))
    }
}

impl ops::Neg for Complex {
    type Output = Self;
    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im }
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, |$a:ident, $b:ident| $re:expr, $im:expr) => {
        impl ops::$trait<&Complex> for &Complex {
            type Output = Complex;
            fn $method(self, other: &Complex) -> Complex {
                let ($a, $b) = (self, other);
                Complex { re: $re, im: $im }
            }
        }

        impl ops::$trait<&Complex> for Complex {
            type Output = Complex;
            fn $method(self, other: &Complex) -> Complex {
                (&self).$method(other)
            }
        }
    };
}

operator!(Add, add, |a, b| &a.re + &b.re, &a.im + &b.im);
operator!(Sub, sub, |a, b| &a.re - &b.re, &a.im - &b.im);
operator!(Mul, mul, |a, b| &a.re * &b.re - &a.im * &b.im, &a.re * &b.im + &a.im * &b.re);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_keeps_every_digit() {
        let z = Complex::parse("-1.25e-400", "+.3E-399", 300).unwrap() * &Complex::from_ratio(1, 7, 300).unwrap();
        let text = z.to_string();
        let (re, im) = text.split_once(' ').unwrap();
        assert!(re.starts_with("-1.785714285714"), "{re}");
        assert!(Complex::parse(re, im, 300).unwrap().common_digits(&z) > 303.0);
    }

    #[test]
    fn only_decimal_numbers_are_read() {
        for text in ["", ".", "nan", "inf", "1e", "--1", "1.-5", "1,5", "1_0", "0x10", "1e999999999"] {
            assert_eq!(Complex::parse(text, "0", 50), None, "{text}");
        }
    }

    #[test]
    fn fractions_are_recognised_only_with_digits_to_spare() {
        let z = Complex::from_ratio(-123_456_789_011, 987_654_321_097, 60).unwrap();
        let exact = Rational::new((-123_456_789_011i64).into(), 987_654_321_097i64.into());
        assert_eq!(z.to_fractions(-40.0), Some([exact, Rational::default()]));
        let pi = Complex::parse("3.14159265358979323846264338327950288", "0", 60).unwrap();
        assert_eq!(pi.to_fractions(-30.0), None);
    }
}
