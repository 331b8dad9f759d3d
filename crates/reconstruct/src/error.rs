//! Why a reconstruction stops.

use crate::Limit;
use std::{io, path::PathBuf, time::Duration};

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

/// Why a box gave no value.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum BoxError {
    /// Its program could not be run.
    #[error("cannot start the black box {0}")]
    Start(String),
    /// Its process ended.
    #[error("the black box died ({0})")]
    Died(String),
    /// Its process gave no answer in time.
    #[error(
        "the black box hangs: no answer in {0:?}; if it is only slow, raise --timeout, and check that it flushes its output"
    )]
    Hung(Duration),
    /// Its answer makes no sense.
    #[error("the black box broke the protocol: {0}")]
    Protocol(String),
    /// A value is too large or too small to hold, as that of an exponential is in a limit.
    #[error("the function is not rational: it takes a value beyond 10^±1000000, which no power of ε reaches")]
    OutOfRange,
    /// It reported a failure of its own.
    #[error("the black box failed: {0}")]
    Failed(String),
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
