//! A phase-space point as a black box receives it.

use super::Values;
use super::chart::{Spinors, contract};
use crate::{Complex, number::Field};
use fiveparton_algebra::{Expression, LEGS, PAIRS};
use std::fmt;

/// Five complex, massless, outgoing momenta that sum to zero, as spinors. Legs count from 0.
///
/// `Display` writes the 40 real numbers of a request in the line protocol.
#[derive(Clone, Debug)]
pub struct Point {
    spinors: Spinors<Complex>,
    digits: u32,
    pub(crate) values: Values<Complex>,
    /// Identifies the point in a cache.
    pub(crate) key: u128,
}

impl Point {
    pub(crate) fn new(spinors: Spinors<Complex>, digits: u32) -> Self {
        let angles = PAIRS.map(|(i, j)| contract(&spinors[i][0], &spinors[j][0]));
        let squares = PAIRS.map(|(i, j)| contract(&spinors[j][1], &spinors[i][1]));
        let values = Values::from_brackets(&[angles, squares].concat());
        let point = Self { spinors, digits, values, key: 0 };
        Self { key: xxhash_rust::xxh3::xxh3_128(point.to_string().as_bytes()), ..point }
    }

    /// The number of digits to which a box should compute.
    pub fn digits(&self) -> u32 {
        self.digits
    }

    /// `[λ, λ̃]` for each leg.
    pub fn spinors(&self) -> &[[[Complex; 2]; 2]; LEGS] {
        &self.spinors
    }

    /// ⟨ij⟩ = λi\[1\] λj\[0\] − λi\[0\] λj\[1\].
    ///
    /// # Panics
    /// If a leg exceeds 4.
    pub fn angle(&self, i: usize, j: usize) -> Complex {
        contract(&self.spinors[i][0], &self.spinors[j][0])
    }

    /// \[ij\] = λ̃i\[0\] λ̃j\[1\] − λ̃i\[1\] λ̃j\[0\].
    ///
    /// # Panics
    /// If a leg exceeds 4.
    pub fn square(&self, i: usize, j: usize) -> Complex {
        contract(&self.spinors[j][1], &self.spinors[i][1])
    }

    /// sᵢⱼ = ⟨ij⟩\[ji\].
    ///
    /// # Panics
    /// If a leg exceeds 4.
    pub fn mandelstam(&self, i: usize, j: usize) -> Complex {
        self.angle(i, j) * &self.square(j, i)
    }

    /// The value of an expression, unless it divides by zero.
    pub fn evaluate(&self, expression: &Expression) -> Option<Complex> {
        self.values.sum(&expression.terms)
    }

    /// The point with each leg's `[λ, λ̃]` changed; the change must conserve momentum.
    pub(crate) fn changed(&self, change: impl Fn(usize, [[Complex; 2]; 2]) -> [[Complex; 2]; 2]) -> Self {
        Self::new(std::array::from_fn(|leg| change(leg, self.spinors[leg].clone())), self.digits)
    }

    /// The same point in another Lorentz frame.
    pub(crate) fn boosted(&self) -> Self {
        let shear = |[a, b]: [Complex; 2], by| {
            let a = b.integer(by) * &b + &a;
            [a.clone(), b - &a]
        };
        self.changed(|_, [left, right]| [shear(left, 2), shear(right, -3)])
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut components = self.spinors.as_flattened().as_flattened().iter().enumerate();
        components.try_for_each(|(n, component)| write!(f, "{}{component}", if n == 0 { "" } else { " " }))
    }
}
