//! The integers modulo the prime with i adjoined, for expressions that hold a factor i.

use super::{Field, Modular};
use fiveparton_algebra::Rational;
use std::ops;

/// A real and an imaginary part. They form a field, since −1 is no square modulo the prime.
#[derive(Clone, Copy)]
pub(crate) struct Gaussian(pub [Modular; 2]);

impl From<Modular> for Gaussian {
    fn from(real: Modular) -> Self {
        Self([real, Modular::ZERO])
    }
}

impl Field for Gaussian {
    fn integer(&self, value: i64) -> Self {
        Modular::ONE.integer(value).into()
    }

    fn constant(&self, value: &Rational, imaginary: bool) -> Option<Self> {
        let size = Modular::ONE.constant(value, false)?;
        Some(if imaginary { Self([Modular::ZERO, size]) } else { size.into() })
    }

    fn inverse(&self) -> Option<Self> {
        let [re, im] = self.0;
        let scale = (re * re + im * im).inverse().ok()?;
        Some(Self([re * scale, -im * scale]))
    }
}

impl ops::Neg for Gaussian {
    type Output = Self;
    fn neg(self) -> Self {
        Self(self.0.map(|part| -part))
    }
}

impl ops::Add<&Self> for Gaussian {
    type Output = Self;
    fn add(self, other: &Self) -> Self {
        Self([0, 1].map(|part| self.0[part] + other.0[part]))
    }
}

impl ops::Sub<&Self> for Gaussian {
    type Output = Self;
    fn sub(self, other: &Self) -> Self {
        Self([0, 1].map(|part| self.0[part] - other.0[part]))
    }
}

impl ops::Mul<&Self> for Gaussian {
    type Output = Self;
    fn mul(self, other: &Self) -> Self {
        let ([a, b], [c, d]) = (self.0, other.0);
        Self([a * c - b * d, a * d + b * c])
    }
}
