//! The arithmetic in which results are computed, and the digits that they must have.

use crate::Error;

/// The arithmetic in which values are computed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Precision {
    /// Double precision, then double-double and quad for just the values that miss the target.
    #[default]
    Adaptive,
    /// Double precision alone: what misses the target stays [`Unstable`](crate::Status::Unstable).
    Double,
    /// Double-double for every value.
    DoubleDouble,
    /// Quad for every value. For coefficients it is IEEE quad, which exists on x86-64 Linux with glibc. For amplitudes
    /// it is a sum of three doubles, with 47 digits.
    Quad,
}

impl Precision {
    pub(crate) fn starts_in_double(self) -> bool {
        matches!(self, Self::Adaptive | Self::Double)
    }
}

/// The largest relative error that passes when so many digits are asked for.
pub fn target(digits: u32) -> Result<f64, Error> {
    Error::check_range("digits", digits as usize, 1..=15, "from 1 to 15")?;
    Ok(1.0 / 10_u64.pow(digits) as f64)
}
