//! Why a reconstruction stops.

use crate::{BoxError, Limit};
use std::{io, path::PathBuf};

/// Why there is no result.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An option is out of range.
    #[error("{0}")]
    Options(String),
    /// The box has no function with this index.
    #[error("the black box has no function number {0}")]
    NoSuchFunction(usize),
    /// The cache cannot be used.
    #[error("cache {}: {source}", path.display())]
    Cache {
        /// The file.
        path: PathBuf,
        /// The cause.
        source: io::Error,
    },
    /// One function failed.
    #[error("{label}: {failure}")]
    Function {
        /// The function's name.
        label: String,
        /// What went wrong.
        failure: Failure,
    },
}

/// What went wrong with one function.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// The box gave no value.
    #[error(transparent)]
    BlackBox(#[from] BoxError),
    /// A value could not be kept.
    #[error("cannot use the cache: {0}")]
    Cache(io::Error),
    /// The box is less precise than was asked.
    #[error("the black box has too few digits: about {found} of the {asked} asked for; {}", advice_on_digits(*found))]
    TooFewDigits {
        /// The digits that it has at a generic point.
        found: u32,
        /// The working precision.
        asked: u32,
    },
    /// The box loses its digits close to a limit.
    #[error(
        "the black box has too few digits where {0} is small; lower --epsilon-digits, or set it and raise --digits"
    )]
    TooFewDigitsInLimit(Limit),
    /// The value depends on the frame.
    #[error("the function is not Lorentz invariant, or its values are rounding noise")]
    NotInvariant,
    /// The function does not scale with a power.
    #[error("the function has no definite, whole {0}: it is not rational, or it adds unlike terms")]
    NotHomogeneous(String),
    /// The function has a root, a logarithm or the like.
    #[error("the function is not rational: {0}")]
    NotRational(String),
    /// The function is rational, with a denominator that is no product of the variables.
    #[error(
        "the function has a pole outside the variables ⟨ij⟩, [ij], ⟨i|j+k|i] and tr5 (or a term too small to show at this ε: then raise --digits)"
    )]
    UnknownPole,
    /// The fit succeeds numerically, but its coefficients are no fractions.
    #[error("a coefficient is not rational, or is a fraction too long for {0} digits; if so, raise --digits")]
    Coefficients(u32),
    /// Every way forward needs a larger linear system than is allowed.
    #[error("the next ansatz has {size} entries, above the limit of {limit}; raise --max-ansatz")]
    TooLarge {
        /// The entries needed.
        size: u64,
        /// The entries allowed.
        limit: usize,
    },
    /// The function's powers are beyond any ansatz.
    #[error("the function's degree is above the limit of {0}")]
    DegreeTooHigh(i64),
    /// The linear solver failed.
    #[error("the linear solver failed: {0}")]
    Solver(String),
    /// No expression that was found agrees with the box.
    #[error(
        "no expression agrees with the black box at fresh points; check that it is one rational function everywhere, or raise --digits"
    )]
    Unverified,
    /// The function is no combination of a set's functions.
    #[error("the function lies outside the span of {set}: {reason}")]
    OutsideSpan {
        /// The set's name.
        set: String,
        /// How we know.
        reason: String,
    },
}

/// The least working precision, and the digits that a box must have right at that.
pub(crate) const LEAST_DIGITS: u32 = 60;
const LEAST_BOX_DIGITS: u32 = 50;

fn advice_on_digits(found: u32) -> String {
    if found < LEAST_BOX_DIGITS {
        format!(
            "a box needs at least {LEAST_BOX_DIGITS} digits, with --digits {LEAST_DIGITS}, so double and quad precision are too little: use a multiple-precision library"
        )
    } else {
        format!("raise its precision or lower --digits to {}", found.max(LEAST_DIGITS))
    }
}
