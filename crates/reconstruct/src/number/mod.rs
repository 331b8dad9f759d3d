//! The fields in which we compute: doubles, many digits, and integers modulo a prime.

mod complex;
mod decimal;
mod gaussian;

pub use complex::Complex;
pub(crate) use gaussian::Gaussian;

use fiveparton_algebra::Rational;
use fiveparton_exact::{Mersenne61, Residue};
use num_complex::Complex64;
use num_traits::ToPrimitive;
use std::ops::{Add, Mul, Neg, Sub};

/// The field in which linear relations among monomials are found exactly. It has no i.
pub(crate) type Modular = Residue<Mersenne61>;

pub(crate) type Echelon = fiveparton_exact::Echelon<Mersenne61>;

/// What the kinematics needs of a number.
pub(crate) trait Field:
    Clone
    + Neg<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
{
    /// A whole number, at the precision of `self`.
    fn integer(&self, value: i64) -> Self;

    /// A fraction, times i if `imaginary`, at the precision of `self`.
    fn constant(&self, value: &Rational, imaginary: bool) -> Option<Self>;

    /// The reciprocal, unless `self` is zero.
    fn inverse(&self) -> Option<Self>;

    /// An integer power, unless it divides by zero.
    fn power(&self, exponent: i64) -> Option<Self> {
        let base = if exponent < 0 { self.inverse()? } else { self.clone() };
        let exponent = exponent.unsigned_abs();
        let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        Some(bits.fold(self.integer(1), |power, bit| {
            let square = power.clone() * &power;
            if exponent >> bit & 1 == 1 { square * &base } else { square }
        }))
    }
}

impl Field for Modular {
    fn integer(&self, value: i64) -> Self {
        Self::int(value)
    }

    fn constant(&self, value: &Rational, imaginary: bool) -> Option<Self> {
        Self::rational(value).ok().filter(|_| !imaginary)
    }

    fn inverse(&self) -> Option<Self> {
        Self::inverse(*self).ok()
    }
}

impl Field for Complex64 {
    fn integer(&self, value: i64) -> Self {
        Self::from(value as f64)
    }

    fn constant(&self, value: &Rational, imaginary: bool) -> Option<Self> {
        let unit = if imaginary { Self::I } else { Self::ONE };
        Some(unit * value.to_f64()?)
    }

    fn inverse(&self) -> Option<Self> {
        Some(self.inv()).filter(|inverse| inverse.is_finite())
    }
}
