//! The choices for an evaluator.

use crate::amplitudes::api::{Colour, Prefactor, Regularisation, Scheme, Settings};
use crate::{Error, InstructionSet, Precision, Signs, precision};

/// Collects the choices for an [`AmplitudeEvaluator`](crate::AmplitudeEvaluator).
#[derive(Clone, Debug)]
#[must_use]
pub struct AmplitudeBuilder {
    settings: Settings,
    digits: u32,
    threads: usize,
    instruction_set: Option<InstructionSet>,
}

impl AmplitudeBuilder {
    pub(super) fn new() -> Self {
        let settings = Settings {
            loops: 2,
            flavours: 5,
            colours: 3,
            colour: Colour::Leading,
            scheme: Scheme::MsBar,
            regularisation: Regularisation::HooftVeltman,
            prefactor: Prefactor::InverseGamma,
            target: 0.0,
            precision: Precision::Adaptive,
            signs: Signs::AllOutgoing,
        };
        Self { settings, digits: 8, threads: 1, instruction_set: None }
    }

    /// The loops in the hard function, from 0 to 2. The default is 2. Remainders always have both.
    pub fn loops(mut self, loops: u32) -> Self {
        self.settings.loops = loops;
        self
    }

    /// Nf, the massless flavours in the hard function's loops, from 0 to 16. The default is 5.
    pub fn flavours(mut self, flavours: u32) -> Self {
        self.settings.flavours = flavours;
        self
    }

    /// Nc, the number of colours, from 2 to a million. The default is 3.
    pub fn colours(mut self, colours: u32) -> Self {
        self.settings.colours = colours;
        self
    }

    /// Whether two loops come at full colour too. The default is [`Colour::Leading`].
    pub fn colour(mut self, colour: Colour) -> Self {
        self.settings.colour = colour;
        self
    }

    /// The regularisation of [`virtual_correction`](crate::Hard::virtual_correction). The default is that of 't Hooft and Veltman.
    pub fn regularisation(mut self, regularisation: Regularisation) -> Self {
        self.settings.regularisation = regularisation;
        self
    }

    /// What stands before the poles of [`virtual_correction`](crate::Hard::virtual_correction). The default is (4π)^ε/Γ(1 − ε).
    pub fn prefactor(mut self, prefactor: Prefactor) -> Self {
        self.settings.prefactor = prefactor;
        self
    }

    /// The subtraction of the infrared poles. The default is [`Scheme::MsBar`].
    pub fn scheme(mut self, scheme: Scheme) -> Self {
        self.settings.scheme = scheme;
        self
    }

    /// The digits that every result must have, from 1 to 15. The default is 8.
    pub fn digits(self, digits: u32) -> Self {
        Self { digits, ..self }
    }

    /// Forces one precision. For amplitudes, quad is a sum of three doubles, which every platform has.
    pub fn precision(mut self, precision: Precision) -> Self {
        self.settings.precision = precision;
        self
    }

    /// How the signs of the momenta are meant. The default is all outgoing.
    pub fn signs(mut self, signs: Signs) -> Self {
        self.settings.signs = signs;
        self
    }

    /// The threads that share each batch. The default is 1.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Replaces the default, which [`InstructionSet`] describes.
    pub fn instruction_set(self, instruction_set: InstructionSet) -> Self {
        Self { instruction_set: Some(instruction_set), ..self }
    }

    /// The settings, the instructions and the threads, unless a choice is out of range.
    pub(super) fn checked(self) -> Result<(Settings, InstructionSet, usize), Error> {
        let settings = Settings { target: precision::target(self.digits)?, ..self.settings };
        Error::check_range("loops", settings.loops as usize, 0..=2, "0, 1 or 2")?;
        Error::check_range("the number of flavours", settings.flavours as usize, 0..=16, "from 0 to 16")?;
        Error::check_range("the number of colours", settings.colours as usize, 2..=1_000_000, "from 2 to a million")?;
        Error::check_threads(self.threads)?;
        Ok((settings, InstructionSet::choose(self.instruction_set)?, self.threads))
    }
}
