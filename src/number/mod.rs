//! The number types over which all arithmetic is written: one double, eight in vectors, pairs of either, quad,
//! and triples of doubles.
//!
//! A vector proves by existing that the CPU has its instructions, so new values are made from one that is at hand.

mod ball;
mod complex;
mod double_double;
pub mod elementary;
#[cfg(target_arch = "x86_64")]
mod packed;
#[cfg(quad)]
mod quad;
mod scalar;
mod sparse;
mod tiles;
mod triple;
mod vector;
mod working;

pub use ball::Ball;
pub use complex::{Complex, Scalable};
pub use double_double::{DoubleDouble, Pair};
#[cfg(target_arch = "x86_64")]
pub use packed::Packed;
#[cfg(quad)]
pub use quad::Quad;
pub use sparse::SparseRow;
pub use tiles::{DenseTile, HEIGHT, SlicedRows};
pub use triple::Triple;
pub use vector::{LANES, Narrow, Register, TABLE, Vector};
pub use working::{Precise, Scalar, Working};

use fiveparton_algebra::plan::Constant;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// 2^exponent, for the exponents of normal doubles.
pub const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// Real numbers, one for each point that is evaluated at once.
pub trait Real:
    Copy + Send + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self> + 'static
{
    /// A condition for each point.
    type Mask: Copy;
    /// A double for each point.
    type Double: Lanes<Mask = Self::Mask>;
    /// The type of sizes and errors, which need this type's range but not its digits.
    type Bound: Ordered<Mask = Self::Mask, Double = Self::Double>;

    /// Bounds the error of any operation, relative to its result, or for a sum to |a| + |b|.
    const ROUNDOFF: f64;
    /// Between 2^−RANGE and 2^RANGE, overflow and underflow cannot spoil [`Self::ROUNDOFF`].
    const RANGE: f64;

    fn from_double(value: Self::Double) -> Self;
    fn from_bound(value: Self::Bound) -> Self;
    fn to_bound(self) -> Self::Bound;
    fn to_pair(self) -> Pair<Self::Double>;
    /// A coefficient of the plan; `self` only gives the type.
    fn constant(self, constant: &Constant) -> Self;
    /// self × factor + addend, rounded once in double precision.
    fn mul_add(self, factor: Self, addend: Self) -> Self;
    fn recip(self) -> Self;
    fn sqrt(self) -> Self;
    fn select(mask: Self::Mask, if_true: Self, if_false: Self) -> Self;

    #[inline(always)]
    fn size(self) -> Self::Bound {
        self.to_bound().abs()
    }
}

/// The real numbers that can be compared. With NaN, `less` is false and `max` and `min` may give either.
pub trait Ordered: Real<Bound = Self> + Div<Output = Self> {
    /// `value` for every point; `self` only gives the type.
    fn splat(self, value: f64) -> Self;
    /// More than any error that underflow causes in a few operations.
    fn underflow(self) -> Self;
    fn abs(self) -> Self;
    fn max(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn less(self, other: Self) -> Self::Mask;

    /// max(|self|, |other|).
    #[inline(always)]
    fn larger_size(self, other: Self) -> Self {
        self.abs().max(other.abs())
    }

    /// Turns NaN into infinity, so that a maximum cannot lose it.
    #[inline(always)]
    fn or_infinity(self) -> Self {
        let infinity = self.splat(f64::INFINITY);
        Self::select(self.less(infinity), self, infinity)
    }
}

/// Doubles side by side.
pub trait Lanes: Ordered<Double = Self> {
    const COUNT: usize;
    /// The registers that it takes, and those that the CPU has.
    const REGISTERS: usize;
    const ALL_REGISTERS: usize;
    /// `[f64; COUNT]`.
    type Array: bytemuck::Pod + Send + AsRef<[f64]> + AsMut<[f64]>;

    /// The values of `array`; `self` only gives the type.
    fn load(self, array: Self::Array) -> Self;
    fn to_array(self) -> Self::Array;
    /// Runs `work` with this type's instructions enabled; all that it calls must be `#[inline(always)]`.
    fn accelerated<R>(self, work: impl FnOnce() -> R) -> R;

    /// For each lane, the entry of a table at that lane's place.
    #[inline(always)]
    fn look_up(self, table: &[f64; TABLE], places: &[u8; LANES]) -> Self {
        self.gather(|lane| table[usize::from(places[lane]) % TABLE])
    }

    #[inline(always)]
    fn gather(self, value_in_lane: impl Fn(usize) -> f64) -> Self {
        let mut array = self.to_array();
        for (lane, value) in array.as_mut().iter_mut().enumerate() {
            *value = value_in_lane(lane);
        }
        self.load(array)
    }
}

/// The conversions of a type that is its own [`Real::Double`].
macro_rules! double_precision {
    () => {
        type Double = Self;
        type Bound = Self;
        const ROUNDOFF: f64 = f64::EPSILON / 2.0;
        const RANGE: f64 = 900.0;

        #[inline(always)]
        fn from_double(value: Self) -> Self {
            value
        }
        #[inline(always)]
        fn from_bound(value: Self) -> Self {
            value
        }
        #[inline(always)]
        fn to_bound(self) -> Self {
            self
        }
        #[inline(always)]
        fn to_pair(self) -> super::Pair<Self> {
            super::Pair::from_double(self)
        }
        #[inline(always)]
        fn constant(self, constant: &super::Constant) -> Self {
            self.splat(constant.0[0])
        }
        #[inline(always)]
        fn recip(self) -> Self {
            self.splat(1.0) / self
        }
    };
}
use double_precision;

const DOUBLE_UNDERFLOW: f64 = power_of_two(-1000);
