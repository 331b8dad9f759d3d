//! Functions that we see only as numbers.

mod cache;
mod process;
mod sampler;

pub use process::ProcessBox;
pub use sampler::Evaluations;
pub(crate) use sampler::Sampler;

use crate::{BoxError, Complex, Point};
use fiveparton_algebra::{Permutation, SetDefinition};
use std::ops::Range;

/// A numerical routine for one or more rational functions of five massless momenta.
///
/// Several threads may call it at once. The [crate's front page](crate) has an example.
pub trait BlackBox: Sync {
    /// What the box computes.
    fn description(&self) -> Description;

    /// The values of some functions at a point, to [`Point::digits`] digits.
    ///
    /// `functions` holds all of them, unless the box is [separable](Description::separable).
    ///
    /// # Errors
    /// An error ends the reconstruction.
    fn evaluate(&self, point: &Point, functions: Range<usize>) -> Result<Vec<Complex>, BoxError>;
}

/// The names of a box's functions, and what else its set should record.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Description {
    pub(crate) functions: Vec<(String, Vec<Permutation>)>,
    pub(crate) helicities: Option<String>,
    pub(crate) separable: bool,
}

impl Description {
    /// A box that computes functions with these names, all in one go.
    pub fn new(labels: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let functions = labels.into_iter().map(|label| (label.into(), Vec::new())).collect();
        Self { functions, ..Self::default() }
    }

    /// Adds a function that is followed, in the resulting set, by relabellings of itself.
    #[must_use]
    pub fn function(mut self, label: impl Into<String>, images: Vec<Permutation>) -> Self {
        self.functions.push((label.into(), images));
        self
    }

    /// Records the helicities, such as `+++--`.
    #[must_use]
    pub fn helicities(mut self, helicities: impl Into<String>) -> Self {
        self.helicities = Some(helicities.into());
        self
    }

    /// Says that each function has its own cost, so that the box is asked for one at a time.
    #[must_use]
    pub fn separable(mut self) -> Self {
        self.separable = true;
        self
    }

    /// The names of the functions, in order.
    pub fn labels(&self) -> impl Iterator<Item = &str> {
        self.functions.iter().map(|(label, _)| label.as_str())
    }
}

/// A set of expressions is a box of its generators: the reconstruction sees only their values.
impl BlackBox for SetDefinition {
    fn description(&self) -> Description {
        let functions = self.generators.iter().map(|generator| (generator.label.clone(), generator.images.clone()));
        Description { functions: functions.collect(), helicities: self.helicities.clone(), separable: true }
    }

    fn evaluate(&self, point: &Point, functions: Range<usize>) -> Result<Vec<Complex>, BoxError> {
        let generators = self.generators.get(functions).unwrap_or_default().iter();
        let values = generators.map(|generator| point.evaluate(&generator.expression));
        values.collect::<Option<_>>().ok_or_else(|| BoxError::Failed("division by zero".into()))
    }
}
