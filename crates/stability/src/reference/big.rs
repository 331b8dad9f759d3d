//! Complex numbers of many digits that keep track of how many they have left.

use dashu_float::{FBig, round::mode::HalfEven};
use dashu_int::IBig;
use fiveparton_algebra::Rational;
use num_complex::Complex64;
use std::ops;

pub type Real = FBig<HalfEven>;

/// The binary exponent of zero; far below any other, yet safe to add.
const NOTHING: i64 = i32::MIN as i64;

/// A finite double, exactly, to be worked on with `bits` bits.
pub fn real(value: f64, bits: usize) -> Real {
    Real::try_from(value).unwrap_or_default().with_precision(bits).value()
}

pub fn is_zero(value: &Real) -> bool {
    value.repr().significand().is_zero()
}

/// The smallest n with |value| < 2ⁿ.
fn exponent(value: &Real) -> i64 {
    match is_zero(value) {
        true => NOTHING,
        false => value.repr().exponent() as i64 + value.repr().digits() as i64,
    }
}

/// A complex number, uncertain by about 2 to the power `noise`.
#[derive(Clone, Debug)]
pub struct Big {
    re: Real,
    im: Real,
    noise: i64,
}

impl Big {
    /// A number that is good to its last bit.
    pub fn new(re: Real, im: Real) -> Self {
        Self::rounded(re, im, NOTHING)
    }

    /// The result of an operation, which inherits `noise` and adds its own rounding.
    fn rounded(re: Real, im: Real, noise: i64) -> Self {
        let bits = re.precision().max(im.precision()) as i64;
        let rounding = exponent(&re).max(exponent(&im)) - bits;
        let noise = (noise.max(rounding) + 1).max(NOTHING);
        Self { re, im, noise }
    }

    pub fn from_real(re: Real) -> Self {
        Self::new(re, Real::ZERO)
    }

    pub fn from_rational(value: &Rational, bits: usize) -> Self {
        let convert = |integer: &num_bigint::BigInt| {
            let integer = IBig::from_le_bytes(&integer.to_signed_bytes_le());
            Real::from(integer).with_precision(bits).value()
        };
        Self::from_real(convert(value.numer()) / convert(value.denom()))
    }

    /// The principal square root of a real number.
    pub fn sqrt(value: &Real) -> Self {
        match *value < Real::ZERO {
            true => Self::new(Real::ZERO, (-value).sqrt()),
            false => Self::from_real(value.sqrt()),
        }
    }

    /// The real and the imaginary part.
    pub fn parts(&self) -> [&Real; 2] {
        [&self.re, &self.im]
    }

    pub fn times_i(self) -> Self {
        let Self { re, im, noise } = self;
        let (re, im) = (-im, re);
        Self { re, im, noise }
    }

    /// The reciprocal, unless the number cannot be told from zero.
    pub fn inverse(&self) -> Option<Self> {
        self.is_significant().then(|| {
            let norm = self.re.sqr() + self.im.sqr();
            let noise = self.noise - 2 * (self.size() - 1);
            Self::rounded(&self.re / &norm, -&self.im / &norm, noise)
        })
    }

    fn size(&self) -> i64 {
        exponent(&self.re).max(exponent(&self.im)).max(self.noise)
    }

    /// How many leading bits stand above the noise.
    pub fn good_bits(&self) -> i64 {
        self.size() - self.noise
    }

    pub fn is_significant(&self) -> bool {
        self.good_bits() > 16
    }

    /// The number as the sum of a complex double and a small correction.
    pub fn split(&self) -> (Complex64, Complex64) {
        let split = |part: &Real| {
            let high = part.to_f64().value();
            let rest = high.is_finite().then(|| part - real(high, 64));
            (high, rest.map_or(0.0, |rest| rest.to_f64().value()))
        };
        let (re, im) = (split(&self.re), split(&self.im));
        (Complex64::new(re.0, im.0), Complex64::new(re.1, im.1))
    }

    /// The sum, whose noise grows with the logarithm of the number of terms.
    pub fn sum(terms: &[Self]) -> Self {
        match terms {
            [] => Self::from_real(Real::ZERO),
            [only] => only.clone(),
            _ => {
                let (first, second) = terms.split_at(terms.len() / 2);
                &Self::sum(first) + &Self::sum(second)
            }
        }
    }
}

impl ops::Add for &Big {
    type Output = Big;
    fn add(self, other: Self) -> Big {
        let noise = self.noise.max(other.noise);
        Big::rounded(&self.re + &other.re, &self.im + &other.im, noise)
    }
}

impl ops::Sub for &Big {
    type Output = Big;
    fn sub(self, other: Self) -> Big {
        let noise = self.noise.max(other.noise);
        Big::rounded(&self.re - &other.re, &self.im - &other.im, noise)
    }
}

impl ops::Mul for &Big {
    type Output = Big;
    fn mul(self, other: Self) -> Big {
        let re = &self.re * &other.re - &self.im * &other.im;
        let im = &self.re * &other.im + &self.im * &other.re;
        let noise = (self.noise + other.size()).max(other.noise + self.size());
        Big::rounded(re, im, noise)
    }
}
