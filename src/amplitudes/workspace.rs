//! What one thread needs: takes a point from its momenta to its results.

use super::amplitude::Amplitude;
use super::calculator::calculators;
use super::channel::Channel;
use super::estimate::Estimate;
use super::hard::{CorrelatedBorns, Hard};
use super::ladder::Ladder;
use super::point::Point;
use super::prepared::{Prepared, Store};
use super::remainders::{PentagonFunctions, Remainders};
use super::settings::{Settings, log_of_square};
use crate::{Error, InstructionSet, Momenta, Set, Signs, Status};
use fiveparton_algebra::plan::input::INVARIANTS;
use std::sync::Arc;

/// One thread of an [`AmplitudeEvaluator`](crate::AmplitudeEvaluator), as [`for_each`](crate::AmplitudeEvaluator::for_each)
/// lends it. Its calls are the evaluator's, but allocate nothing for what was prepared or evaluated before.
pub struct AmplitudeWorker {
    store: Store,
    ladder: Ladder,
    remainders: Vec<Remainders>,
}

impl AmplitudeWorker {
    /// `sets` are those below `lc/` and `one_loop/`.
    pub(super) fn new(settings: Settings, sets: Arc<[Set]>, instructions: InstructionSet) -> Result<Self, Error> {
        let ladder = Ladder::new(settings, calculators(instructions, &sets)?);
        Ok(Self { store: Store::new(settings, sets), ladder, remainders: Vec::new() })
    }

    #[doc(hidden)]
    pub fn prepare_channel(&mut self, channel: Channel) -> Result<(), Error> {
        [0, self.store.settings.loops].into_iter().try_for_each(|loops| self.channel(channel, loops).map(drop))
    }

    #[doc(hidden)]
    pub fn prepare_remainders(&mut self, amplitudes: &[Amplitude]) -> Result<(), Error> {
        self.ladder.reserve(&self.store.list(amplitudes)?.request);
        self.remainders.resize(amplitudes.len(), Remainders::void(Status::Unstable));
        Ok(())
    }

    fn channel(&mut self, channel: Channel, loops: u32) -> Result<(&Prepared, &mut Ladder), Error> {
        let prepared = self.store.channel(channel, loops)?;
        self.ladder.reserve(&prepared.colour_sums.request);
        prepared.two_loop.iter().for_each(|plan| self.ladder.reserve(&plan.request));
        Ok((prepared, &mut self.ladder))
    }

    /// Writes the hard function at each scale to the start of `results`.
    ///
    /// # Errors
    /// [`Error::Argument`] unless every scale is positive and finite, or [`Error::ShortBuffer`].
    pub fn hard(
        &mut self,
        channel: Channel,
        momenta: &Momenta,
        scales: &[f64],
        results: &mut [Hard],
    ) -> Result<(), Error> {
        let results = Error::fit("results", results, scales.len())?;
        scales.iter().try_for_each(|&scale| log_of_square(scale).map(drop))?;
        let Settings { loops, signs, .. } = self.store.settings;
        let (prepared, ladder) = self.channel(channel, loops)?;
        let outcome = collision(momenta, signs, prepared).and_then(|point| {
            if prepared.colour_sums.is_empty() {
                results.fill(Hard::filled(Status::Double, loops, Estimate::default()));
                return Ok(());
            }
            let steps = scales.iter().map(|scale| 2.0 * scale.ln() - point.log_unit);
            ladder.one_loop(channel, prepared, &point, steps.clone(), results)?;
            prepared.two_loop.iter().try_for_each(|plan| ladder.two_loop(channel, plan, &point, steps.clone(), results))
        });
        outcome.unwrap_or_else(|status| results.fill(Hard::filled(status, loops, Estimate::VOID)));
        Ok(())
    }

    /// The Born term and its colour correlations.
    ///
    /// # Errors
    /// None with the library's own tables.
    pub fn correlated_borns(&mut self, channel: Channel, momenta: &Momenta) -> Result<CorrelatedBorns, Error> {
        let signs = self.store.settings.signs;
        let (prepared, ladder) = self.channel(channel, 0)?;
        let outcome = collision(momenta, signs, prepared).and_then(|point| {
            if prepared.colour_sums.is_empty() {
                return Ok(CorrelatedBorns::filled(Status::Double, Estimate::default()));
            }
            ladder.correlated_borns(channel, prepared, &point)
        });
        Ok(outcome.unwrap_or_else(|status| CorrelatedBorns::filled(status, Estimate::VOID)))
    }

    /// One result for each amplitude.
    ///
    /// # Errors
    /// [`Error::Argument`] unless the scale is positive and finite.
    pub fn remainders(
        &mut self,
        amplitudes: &[Amplitude],
        momenta: &Momenta,
        scale: f64,
    ) -> Result<&[Remainders], Error> {
        let (log_scale, momenta) = (log_of_square(scale)?, self.store.settings.signs.all_outgoing(momenta));
        self.prepare_remainders(amplitudes)?;
        let (list, results) = (self.store.list(amplitudes)?, &mut self.remainders);
        let outcome = Point::new(&momenta, &list.request.used)
            .and_then(|point| self.ladder.remainders(list, &point, point.log_unit - log_scale, results));
        outcome.unwrap_or_else(|status| results.fill(Remainders::void(status)));
        Ok(results)
    }

    pub(super) fn pentagon_functions(&mut self, momenta: &Momenta, scale: f64) -> Result<PentagonFunctions, Error> {
        let log_scale = log_of_square(scale)?;
        let outcome = Point::new(&self.store.settings.signs.all_outgoing(momenta), &[false; INVARIANTS])
            .and_then(|point| self.ladder.pentagon_functions(&point, point.log_unit - log_scale));
        Ok(outcome.unwrap_or_else(PentagonFunctions::void))
    }
}

/// A point whose legs 1 and 2 are the incoming ones.
fn collision(momenta: &Momenta, signs: Signs, prepared: &Prepared) -> Result<Point, Status> {
    let point = Point::new(&signs.all_outgoing(momenta), &prepared.used)?;
    if point.is_beam(0) && point.is_beam(1) { Ok(point) } else { Err(Status::Invalid) }
}
