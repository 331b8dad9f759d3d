//! Why a study cannot be made.

/// Why a study cannot be made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The library refused a set or a target, or the system refused the threads.
    #[error(transparent)]
    Library(#[from] fiveparton::Error),
    /// The set of this name has a matrix or relabelled legs, which the reference does not follow.
    #[error("the set {0:?} is not a list of expressions, which the study needs")]
    NoExpressions(String),
    /// The list of targets is empty.
    #[error("the study needs at least one target")]
    NoTarget,
    /// The sample's point at this place, counted from 0, is not massless and balanced.
    #[error("point {0} of the sample is invalid")]
    InvalidPoint(usize),
    /// The built-in file of this name does not fit the others, so the build is broken.
    #[error("the reference cannot use its built-in file {0}")]
    ReferenceData(String),
}
