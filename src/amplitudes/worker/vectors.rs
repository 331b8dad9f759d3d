//! A channel's colour vectors in the trace basis, and its correlators.

use super::AmplitudeWorker;
use crate::amplitudes::api::{Channel, ColourVectors, Correlators, Estimate, check_scale};
use crate::amplitudes::colour::ChannelSpace;
use crate::amplitudes::program::{Purpose, Stage};
use crate::{Error, ExtendedMomenta, Status};
use std::sync::Arc;

impl AmplitudeWorker {
    fn in_trace_basis(&mut self, channel: Channel, purpose: Purpose) -> Result<Arc<Stage<ChannelSpace>>, Error> {
        if let Some(known) = self.vectors.get(&(channel, purpose)) {
            return Ok(Arc::clone(known));
        }
        let stage = self.compiler.vectors(channel, purpose)?;
        self.runner.reserve(&stage.program);
        self.vectors.insert((channel, purpose), Arc::clone(&stage));
        Ok(stage)
    }

    /// The correlators of colour and spin through one loop, at the scale μ.
    ///
    /// # Errors
    /// [`Error::Argument`] unless the scale is positive and finite.
    pub fn correlators(
        &mut self,
        channel: Channel,
        momenta: impl Into<ExtendedMomenta>,
        scale: f64,
    ) -> Result<Correlators, Error> {
        self.correlators_at(channel, &momenta.into(), scale)
    }

    fn correlators_at(
        &mut self,
        channel: Channel,
        momenta: &ExtendedMomenta,
        scale: f64,
    ) -> Result<Correlators, Error> {
        check_scale(scale)?;
        let stage = self.in_trace_basis(channel.representative(), Purpose::Correlators)?;
        let mut result = Correlators::filled(Status::Double, Estimate::default());
        let outcome = self.collision(momenta, &stage.program.used).and_then(|point| {
            if stage.program.steps.is_empty() { Ok(()) } else { self.run(&stage, &point, Some(scale), &mut result) }
        });
        Ok(outcome.map_or_else(|status| Correlators::filled(status, Estimate::VOID), |()| result))
    }

    /// The tree and the remainders of each helicity configuration at full colour, at the scale μ.
    ///
    /// # Errors
    /// [`Error::Argument`] unless the scale is positive and finite.
    pub fn colour_vectors(
        &mut self,
        channel: Channel,
        momenta: impl Into<ExtendedMomenta>,
        scale: f64,
    ) -> Result<ColourVectors, Error> {
        self.colour_vectors_at(channel, &momenta.into(), scale)
    }

    fn colour_vectors_at(
        &mut self,
        channel: Channel,
        momenta: &ExtendedMomenta,
        scale: f64,
    ) -> Result<ColourVectors, Error> {
        check_scale(scale)?;
        let loops = self.compiler.settings.loops;
        let (stage, mut result) = (self.in_trace_basis(channel, Purpose::Vectors)?, ColourVectors::default());
        let point = self.collision(momenta, &stage.program.used);
        let outcome = point.and_then(|point| self.run(&stage, &point, Some(scale), &mut result));
        let void = |status| ColourVectors {
            status,
            ..stage.spaces[0].vectors(&stage.program.members[0], loops as usize, None).0
        };
        Ok(outcome.map_or_else(void, |()| result))
    }
}
