//! The choices that a reconstruction leaves to its user.

use crate::{CpuSolver, Error, Solver, error::LEAST_DIGITS};
use std::{path::PathBuf, sync::Arc};

/// Precision, limits and resources. Those of the paper are the default.
#[derive(Clone)]
#[must_use]
pub struct Options {
    pub(crate) digits: u32,
    epsilon_digits: Option<u32>,
    pub(crate) threads: usize,
    pub(crate) max_ansatz: usize,
    pub(crate) cache: Option<PathBuf>,
    pub(crate) solver: Arc<dyn Solver>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            digits: Self::DEFAULT_DIGITS,
            epsilon_digits: None,
            threads: std::thread::available_parallelism().map_or(1, usize::from),
            max_ansatz: Self::DEFAULT_MAX_ANSATZ,
            cache: None,
            solver: Arc::new(CpuSolver),
        }
    }
}

impl Options {
    /// The working precision unless another is chosen.
    pub const DEFAULT_DIGITS: u32 = 300;
    /// The largest linear system unless another limit is chosen.
    pub const DEFAULT_MAX_ANSATZ: usize = 5000;

    /// The decimal digits to which the box computes, from 60 to 10,000.
    pub fn digits(self, digits: u32) -> Self {
        Self { digits, ..self }
    }

    /// Sets ε = 10^−`digits` for the limits. The default is a tenth of the working digits, but at least 8.
    pub fn epsilon_digits(self, digits: u32) -> Self {
        Self { epsilon_digits: Some(digits), ..self }
    }

    /// How many threads may work, and call the box, at once. The default is one for each core.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: threads.max(1), ..self }
    }

    /// The most entries of any one ansatz, and so about the most evaluations for one fit.
    pub fn max_ansatz(self, max_ansatz: usize) -> Self {
        Self { max_ansatz, ..self }
    }

    /// Keeps every evaluation in a file, from which a later run resumes.
    pub fn cache(self, path: impl Into<PathBuf>) -> Self {
        Self { cache: Some(path.into()), ..self }
    }

    /// Where the double-precision linear systems are solved.
    pub fn solver(self, solver: impl Solver + 'static) -> Self {
        Self { solver: Arc::new(solver), ..self }
    }

    pub(crate) fn depth(&self) -> u32 {
        self.epsilon_digits.unwrap_or((self.digits / 10).max(8))
    }

    /// Checks that the options are in range.
    ///
    /// # Errors
    /// [`Error::Options`], naming the one that is not.
    pub fn validate(&self) -> Result<(), Error> {
        let (digits, depth) = (self.digits, self.depth());
        if !(LEAST_DIGITS..=10_000).contains(&digits) {
            Err(Error::Options(format!("the working digits must be from {LEAST_DIGITS} to 10000, not {digits}")))
        } else if !(8..=digits / 3).contains(&depth) {
            Err(Error::Options(format!(
                "the digits of ε must be from 8 to {}, a third of the working digits, not {depth}",
                digits / 3
            )))
        } else {
            Ok(())
        }
    }
}
