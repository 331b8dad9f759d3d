//! Power series in ε, through the order that the finite part of two loops needs.

use crate::Fp;
use std::{array::from_fn, ops};

/// An amplitude of L loops times ε^(2L) is a power series, and ε⁴ is the finite part of two loops.
pub const ORDERS: usize = 5;

/// The first `N` coefficients, from that of ε⁰.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Series<const N: usize = ORDERS>(pub [Fp; N]);

impl<const N: usize> Default for Series<N> {
    fn default() -> Self {
        Self([Fp::ZERO; N])
    }
}

impl<const N: usize> Series<N> {
    /// c₀ + c₁ε.
    pub fn linear(c0: Fp, c1: Fp) -> Self {
        Self(from_fn(|order| [c0, c1].get(order).copied().unwrap_or_default()))
    }

    /// 1/(1 − rε).
    pub fn geometric(ratio: Fp) -> Self {
        Self(from_fn(|order| ratio.pow(order as u64)))
    }
}

impl<const N: usize> ops::Add for Series<N> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(from_fn(|order| self.0[order] + other.0[order]))
    }
}

impl<const N: usize> ops::Mul<Fp> for Series<N> {
    type Output = Self;
    fn mul(self, factor: Fp) -> Self {
        Self(self.0.map(|coefficient| coefficient * factor))
    }
}

impl<const N: usize> ops::Mul for Series<N> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(from_fn(|order| Fp::dot((0..=order).map(|k| (self.0[k], other.0[order - k])))))
    }
}
