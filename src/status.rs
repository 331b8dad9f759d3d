//! What became of each point, and of all points so far.

use std::{fmt, ops};

/// What became of a point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(i32)]
pub enum Status {
    /// Every value met the target in double precision.
    Double = 0,
    /// Every value met the target, some of them in higher precision.
    Rescued = 1,
    /// Some value missed the target; its error bound says by how much, and may be infinite.
    ///
    /// A value that higher precision cannot tell from zero is given as 0 with the bound 1.
    Unstable = 2,
    /// An invariant or a denominator of the sets vanishes. Values are NaN and bounds infinite.
    Singular = 3,
    /// The momenta are zero, not finite, or further from massless and balanced than rounding explains: they have a
    /// [`Defect`](crate::Defect).
    /// Values are NaN and bounds infinite.
    #[default]
    Invalid = 4,
}

impl Status {
    /// Whether every value met the target.
    pub fn is_accurate(self) -> bool {
        matches!(self, Self::Double | Self::Rescued)
    }

    /// Whether the point has values at all.
    pub fn has_values(self) -> bool {
        self.is_accurate() || self == Self::Unstable
    }

    /// The name in lower case, as the command line prints it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Double => "double",
            Self::Rescued => "rescued",
            Self::Unstable => "unstable",
            Self::Singular => "singular",
            Self::Invalid => "invalid",
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// Totals over the points that an evaluator has seen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// All points.
    pub points: u64,
    /// Points with [`Status::Double`].
    pub double: u64,
    /// Points with [`Status::Rescued`].
    pub rescued: u64,
    /// Points with [`Status::Unstable`].
    pub unstable: u64,
    /// Points with [`Status::Singular`].
    pub singular: u64,
    /// Points with [`Status::Invalid`].
    pub invalid: u64,
    /// Values evaluated in double-double precision.
    pub double_double_values: u64,
    /// Values evaluated in quad precision.
    pub quad_values: u64,
    /// Points whose results came from the GPU, with no help from the CPU.
    pub gpu_points: u64,
}

impl Counters {
    pub(crate) fn count(&mut self, status: Status) {
        self.points += 1;
        *match status {
            Status::Double => &mut self.double,
            Status::Rescued => &mut self.rescued,
            Status::Unstable => &mut self.unstable,
            Status::Singular => &mut self.singular,
            Status::Invalid => &mut self.invalid,
        } += 1;
    }
}

impl ops::Add for Counters {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self {
            points: self.points + other.points,
            double: self.double + other.double,
            rescued: self.rescued + other.rescued,
            unstable: self.unstable + other.unstable,
            singular: self.singular + other.singular,
            invalid: self.invalid + other.invalid,
            double_double_values: self.double_double_values + other.double_double_values,
            quad_values: self.quad_values + other.quad_values,
            gpu_points: self.gpu_points + other.gpu_points,
        }
    }
}
