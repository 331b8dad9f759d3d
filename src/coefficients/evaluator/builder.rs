//! The choices behind an evaluator.

use super::Evaluator;
use crate::coefficients::workload::{Criteria, Workload};
use crate::runtime::with_default_float_state;
use crate::{Error, InstructionSet, Precision, Set, Signs, precision};
use std::sync::Arc;

/// Where batches are evaluated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Device {
    /// The CPU.
    #[default]
    Cpu,
    /// The first CUDA device that the process can see. Rescue stays on the CPU.
    Cuda,
}

/// Collects the choices for an [`Evaluator`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder {
    sets: Option<Vec<Set>>,
    digits: u32,
    precision: Precision,
    signs: Signs,
    threads: usize,
    instruction_set: Option<InstructionSet>,
    device: Device,
}

impl Builder {
    pub(super) fn new() -> Self {
        Self {
            sets: None,
            digits: 10,
            precision: Precision::Adaptive,
            signs: Signs::AllOutgoing,
            threads: 1,
            instruction_set: None,
            device: Device::Cpu,
        }
    }

    /// Adds sets, whose values follow one another in the results. Without any, [`Set::builtins`] are taken.
    pub fn sets(mut self, sets: impl IntoIterator<Item = Set>) -> Self {
        self.sets.get_or_insert_default().extend(sets);
        self
    }

    /// The digits that every value must have, from 1 to 15. The default is 10.
    pub fn digits(self, digits: u32) -> Self {
        Self { digits, ..self }
    }

    /// Forces one precision.
    pub fn precision(self, precision: Precision) -> Self {
        Self { precision, ..self }
    }

    /// How the signs of the momenta are meant. The default is all outgoing.
    pub fn signs(self, signs: Signs) -> Self {
        Self { signs, ..self }
    }

    /// The threads that share each batch. With the default of 1, none is started.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Replaces the default, which [`InstructionSet`] describes.
    pub fn instruction_set(self, instruction_set: InstructionSet) -> Self {
        Self { instruction_set: Some(instruction_set), ..self }
    }

    /// Where batches are evaluated. The default is the CPU.
    pub fn device(self, device: Device) -> Self {
        Self { device, ..self }
    }

    /// Makes the evaluator, with all the memory that it will need.
    ///
    /// # Errors
    /// [`Error::Argument`] for digits or threads out of range, or the error that names what this machine lacks.
    pub fn build(self) -> Result<Evaluator, Error> {
        let target = precision::target(self.digits)?;
        Error::check_threads(self.threads)?;
        if self.device == Device::Cuda && !self.precision.starts_in_double() {
            return Err(Error::Argument {
                name: "precision",
                allowed: "adaptive or double on a GPU",
                given: format!("{:?}", self.precision),
            });
        }
        if self.precision == Precision::Quad && !cfg!(quad) {
            return Err(Error::MissingQuad);
        }
        let instruction_set = InstructionSet::choose(self.instruction_set)?;
        with_default_float_state(|| {
            let criteria = Criteria { target, precision: self.precision, signs: self.signs };
            let workload = Workload::new(self.sets.unwrap_or_else(Set::builtins), criteria);
            Evaluator::start(Arc::new(workload), instruction_set, self.threads, self.device)
        })
    }
}
