//! The values of partial amplitudes with their errors, and sums of their products.
//!
//! An error has two parts. A *bound* adds linearly. A *variance* is the square of an error that comes from many
//! independent roundings, and adds in quadrature.

use crate::number::{Ball, Pair, Precise, Scalar};

/// One term of a partial amplitude, for two opposite helicity configurations.
///
/// It is A + i B, where A comes from the real parts of the monomials and B from their imaginary parts. The opposite
/// helicities have A* + i B*.
#[derive(Clone, Copy)]
pub struct Value<S> {
    /// Re A, Im A, Re B and Im B.
    pub parts: [S; 4],
    pub bound: f64,
    pub variance: f64,
}

impl<S: Scalar> Value<S> {
    #[inline(always)]
    pub fn zero() -> Self {
        Self { parts: [S::from_double(0.0); 4], bound: 0.0, variance: 0.0 }
    }

    pub fn error(&self) -> f64 {
        self.bound + self.variance.sqrt()
    }

    /// The real and the imaginary part for its own helicities, or for the opposite ones.
    #[inline(always)]
    pub fn complex(&self, is_opposite: bool) -> [S; 2] {
        let [a, b, c, d] = self.parts;
        if is_opposite { [a + d, c - b] } else { [a - d, b + c] }
    }

    /// The mean of |value|² over the two configurations.
    #[inline(always)]
    pub fn square(&self) -> f64 {
        let [a, b, c, d] = &self.parts;
        let [a, b, c, d] = [a.to_bound(), b.to_bound(), c.to_bound(), d.to_bound()];
        (a * a + c * c) + (b * b + d * d)
    }

    /// Adds a multiple of another. A value errs by many roundings, which cover that of this sum.
    #[inline(always)]
    pub fn add(&mut self, factor: S, other: &Self) {
        for (part, &term) in self.parts.iter_mut().zip(&other.parts) {
            *part = *part + factor * term;
        }
        self.bound += factor.size() * other.bound;
        self.variance += factor.size() * factor.size() * other.variance;
    }

    /// Re(self* other): the mean of both configurations if `asymmetry` is 0, its own if 1, and the opposite if −1.
    #[inline(always)]
    pub fn interference(&self, other: &Self, asymmetry: f64) -> Total<S> {
        let (a, b, squares) = (&self.parts, &other.parts, [self.square(), other.square()]);
        let mut value = (a[0] * b[0] + a[2] * b[2]) + (a[1] * b[1] + a[3] * b[3]);
        if asymmetry != 0.0 {
            value = value + S::from_double(asymmetry) * ((a[2] * b[1] - a[3] * b[0]) - (a[0] * b[3] - a[1] * b[2]));
        }
        let bound = squares[0].sqrt() * other.bound + (squares[1].sqrt() + other.bound) * self.bound;
        Total { value, bound, variance: squares[0] * other.variance + (squares[1] + other.variance) * self.variance }
    }
}

/// A real sum with its error.
#[derive(Clone, Copy)]
pub struct Total<S> {
    pub value: S,
    pub bound: f64,
    pub variance: f64,
}

impl<S: Scalar> Total<S> {
    #[inline(always)]
    pub fn zero() -> Self {
        Self { value: S::from_double(0.0), bound: 0.0, variance: 0.0 }
    }

    /// Adds a multiple of another.
    #[inline(always)]
    pub fn add(&mut self, factor: Ball<S>, other: Self) {
        self.value = self.value + factor.centre * other.value;
        let (size, rounding) = (factor.centre.size(), S::ROUNDOFF * self.value.size());
        self.bound += size * other.bound + factor.radius * other.value.size();
        self.variance += size * size * other.variance + rounding * rounding;
    }

    /// Adds a power of two times another, in a short sum. Its terms err by many roundings, which cover those of the sum.
    #[inline(always)]
    pub fn add_few(&mut self, factor: f64, other: Self) {
        self.value = S::from_double(factor).mul_add(other.value, self.value);
        self.bound = factor.mul_add(other.bound, self.bound);
        self.variance = (factor * factor).mul_add(other.variance, self.variance);
    }

    pub fn ball(self) -> Ball<S> {
        Ball { centre: self.value, radius: self.bound + self.variance.sqrt() }
    }
}

/// All values that a program has computed. Their second halves stand apart, since double precision never reads them.
#[derive(Default)]
pub struct Values {
    leading: Vec<Value<f64>>,
    trailing: Vec<[f64; 4]>,
}

impl Values {
    pub fn reserve(&mut self, count: usize) {
        self.leading.resize(self.leading.len().max(count), Value::zero());
        self.trailing.resize(self.leading.len(), [0.0; 4]);
    }

    /// A value with each of its parts times a sign. In double-double it must have been written or widened to that.
    #[inline(always)]
    pub fn get<S: Scalar>(&self, place: usize, signs: &[f64; 4]) -> Value<S> {
        let Value { parts: leading, bound, variance } = self.leading[place];
        let (trailing, mut parts) = (if S::DOUBLES > 1 { self.trailing[place] } else { [0.0; 4] }, Value::zero().parts);
        for k in 0..4 {
            parts[k] = S::of(Pair { hi: signs[k] * leading[k], lo: signs[k] * trailing[k] });
        }
        Value { parts, bound, variance }
    }

    /// Writes a value, without its second halves unless it `is_precise`.
    #[inline(always)]
    pub fn set(
        &mut self,
        place: usize,
        Value { parts: [a, b, c, d], bound, variance }: Value<Precise>,
        is_precise: bool,
    ) {
        self.leading[place] = Value { parts: [a.hi, b.hi, c.hi, d.hi], bound, variance };
        if is_precise {
            self.trailing[place] = [a.lo, b.lo, c.lo, d.lo];
        }
    }

    /// Makes double-doubles of the first values, which were written as doubles.
    pub fn widen(&mut self, count: usize) {
        self.trailing[..count].fill([0.0; 4]);
    }
}
