//! Complex numbers of many digits that keep track of how many they have left.

use super::wide::{Complex, Wide};
use num_complex::Complex64;
use std::ops;

/// The binary exponent of zero; far below any other, yet safe to add.
const NOTHING: i64 = i32::MIN as i64;

/// So many last bits of a result may be wrong.
const ROUNDED_BITS: i64 = 10;

/// A complex number of N limbs, uncertain by about 2 to the power `noise`.
#[derive(Clone, Debug)]
pub struct Big<const N: usize> {
    value: Complex<N>,
    noise: i64,
}

impl<const N: usize> Big<N> {
    /// A number that is good but for its rounding.
    pub fn new(re: Wide<N>, im: Wide<N>) -> Self {
        Self::rounded(Complex { re, im }, NOTHING)
    }

    /// The result of an operation, which inherits `noise` and adds its own rounding.
    fn rounded(value: Complex<N>, noise: i64) -> Self {
        let rounding = value.re.exponent().max(value.im.exponent()) - Wide::<N>::BITS + ROUNDED_BITS;
        Self { value, noise: (noise.max(rounding) + 1).max(NOTHING) }
    }

    /// The principal square root of a real number.
    pub fn sqrt(value: Wide<N>) -> Self {
        let root = Self::new(value.root(), Wide::ZERO);
        if value.is_negative() { root.times_i() } else { root }
    }

    pub fn value(&self) -> Complex<N> {
        self.value
    }

    pub fn times_i(self) -> Self {
        Self { value: self.value.times_i(), ..self }
    }

    /// The reciprocal, unless the number cannot be told from zero.
    pub fn inverse(&self) -> Option<Self> {
        self.is_significant().then(|| Self::rounded(self.value.inverse(), self.noise - 2 * (self.size() - 1)))
    }

    fn size(&self) -> i64 {
        self.value.re.exponent().max(self.value.im.exponent()).max(self.noise)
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
        let (re, im) = (self.value.re.split(), self.value.im.split());
        (Complex64::new(re[0], im[0]), Complex64::new(re[1], im[1]))
    }

    /// The sum, whose noise grows with the logarithm of the number of terms.
    pub fn sum(terms: &[Self]) -> Self {
        match terms {
            [] => Self::new(Wide::ZERO, Wide::ZERO),
            [only] => only.clone(),
            _ => {
                let (first, second) = terms.split_at(terms.len() / 2);
                &Self::sum(first) + &Self::sum(second)
            }
        }
    }
}

impl<const N: usize> ops::Add for &Big<N> {
    type Output = Big<N>;
    fn add(self, other: Self) -> Big<N> {
        Big::rounded(self.value + other.value, self.noise.max(other.noise))
    }
}

impl<const N: usize> ops::Sub for &Big<N> {
    type Output = Big<N>;
    fn sub(self, other: Self) -> Big<N> {
        Big::rounded(self.value + -other.value, self.noise.max(other.noise))
    }
}

impl<const N: usize> ops::Mul for &Big<N> {
    type Output = Big<N>;
    fn mul(self, other: Self) -> Big<N> {
        Big::rounded(self.value * other.value, (self.noise + other.size()).max(other.noise + self.size()))
    }
}
