//! Many-digit numbers with a fixed binary point. All that we integrate is of order one, and integers give the same
//! digits on every machine.

use fiveparton_algebra::Rational;
use fiveparton_exact::fraction;
use num_bigint::BigInt;
use num_complex::{Complex, Complex64};
use num_traits::{Num, One, Signed, ToPrimitive, Zero};
use std::{iter, ops};

/// The number of bits after the point.
const BITS: u32 = 288;

/// A real number, in units of 2⁻²⁸⁸.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fixed(BigInt);

pub(crate) type Number = Complex<Fixed>;

impl Fixed {
    /// The decimal places that are right after an integration.
    const DIGITS: u32 = fiveparton_algebra::pentagon::PLACES;

    pub fn ratio(numerator: i64, denominator: i64) -> Self {
        Self((BigInt::from(numerator) << BITS) / denominator)
    }

    pub fn int(value: i64) -> Self {
        Self::ratio(value, 1)
    }

    pub fn times(&self, factor: &Rational) -> Self {
        let product = &self.0 * factor.numer();
        Self(if factor.is_integer() { product } else { product / factor.denom() })
    }

    /// The number of whole units of 2^−`bits` in it, for no more bits than it has.
    pub fn in_units(&self, bits: u32) -> BigInt {
        &self.0 >> (BITS - bits)
    }

    pub fn from_units(units: BigInt, bits: u32) -> Self {
        Self(units << (BITS - bits))
    }

    pub fn abs(&self) -> Self {
        Self(self.0.abs())
    }

    /// Whether it is zero to the digits that are right.
    pub fn is_negligible(&self) -> bool {
        f64::from(BITS) - self.0.bits() as f64 > f64::from(Self::DIGITS) * std::f64::consts::LOG2_10
    }

    pub fn to_f64(&self) -> f64 {
        self.0.to_f64().unwrap_or(f64::NAN) / 2f64.powi(BITS as i32)
    }

    /// The nearest multiple of 10⁻⁵⁰.
    pub fn rounded(&self) -> Rational {
        let unit = BigInt::from(10).pow(Self::DIGITS);
        Rational::new((((&self.0 * &unit) >> (BITS - 1)) + 1) >> 1, unit)
    }

    /// The fraction with a small denominator that it equals, if there is one.
    pub fn to_fraction(&self) -> Option<Rational> {
        fraction::near(&self.0, -(BITS as isize), -f64::from(Self::DIGITS)).filter(|found| found.denom().bits() <= 64)
    }

    /// ζ2 and ζ3, from Apéry's series.
    pub fn zetas() -> [Self; 2] {
        let (mut zetas, mut inverse_binomial) = ([Self::zero(), Self::zero()], Self::one());
        for n in 1..=i64::from(BITS) / 2 {
            inverse_binomial = inverse_binomial * Self::ratio(n, 4 * n - 2);
            zetas[0] += inverse_binomial.clone() * Self::ratio(3, n * n);
            zetas[1] += inverse_binomial.clone() * Self::ratio(if n % 2 == 1 { 5 } else { -5 }, 2 * n * n * n);
        }
        zetas
    }
}

/// A quotient that keeps its digits where the divisor is small, because it does not round the divisor's norm.
///
/// It is zero if the divisor is. A letter that is zero all along a path has no d ln W, and the integrals that it
/// multiplies vanish there.
pub(super) fn quotient(dividend: &Number, divisor: &Number) -> Number {
    let [a, b, c, d] = [&dividend.re.0, &dividend.im.0, &divisor.re.0, &divisor.im.0];
    let norm = c * c + d * d;
    let part = |product: BigInt| Fixed((product << BITS).checked_div(&norm).unwrap_or_default());
    Number::new(part(a * c + b * d), part(b * c - a * d))
}

/// The square root that Newton's iteration reaches from a guess, which chooses its sign.
pub(super) fn root_near(square: &Number, guess: &Number) -> Number {
    let mut root = guess.clone();
    for _ in 0..BITS {
        let step = (quotient(square, &root) - root.clone()).scale(Fixed::ratio(1, 2));
        root = root + step.clone();
        if step.norm_sqr().is_negligible() {
            break;
        }
    }
    (quotient(square, &root) + root).scale(Fixed::ratio(1, 2))
}

impl From<&Rational> for Fixed {
    fn from(value: &Rational) -> Self {
        Self::one().times(value)
    }
}

macro_rules! operator {
    ($Op:ident $op:ident, |$left:ident, $right:ident| $result:expr) => {
        impl ops::$Op for Fixed {
            type Output = Self;
            #[allow(clippy::suspicious_arithmetic_impl, reason = "a shift moves the point back")]
            fn $op(self, other: Self) -> Self {
                let ($left, $right) = (self.0, other.0);
                Self($result)
            }
        }
    };
}

operator!(Add add, |left, right| left + right);
operator!(Sub sub, |left, right| left - right);
operator!(Mul mul, |left, right| (left * right) >> BITS);
operator!(Div div, |left, right| (left << BITS).checked_div(&right).unwrap_or_default());
operator!(Rem rem, |left, right| if right.is_zero() { left } else { left % right });

impl ops::AddAssign for Fixed {
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl ops::Neg for Fixed {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl iter::Sum for Fixed {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        Self(terms.map(|term| term.0).sum())
    }
}

impl Zero for Fixed {
    fn zero() -> Self {
        Self::default()
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl One for Fixed {
    fn one() -> Self {
        Self::int(1)
    }
}

impl Num for Fixed {
    type FromStrRadixErr = <Rational as Num>::FromStrRadixErr;
    fn from_str_radix(text: &str, radix: u32) -> Result<Self, Self::FromStrRadixErr> {
        Rational::from_str_radix(text, radix).map(|value| Self::from(&value))
    }
}

pub(crate) fn vanishes(number: &Number) -> bool {
    number.re.is_negligible() && number.im.is_negligible()
}

pub(crate) fn approximate(number: &Number) -> Complex64 {
    Complex::new(number.re.to_f64(), number.im.to_f64())
}
