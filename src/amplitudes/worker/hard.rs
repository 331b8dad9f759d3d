//! The hard function of one channel or of all, and its polynomials.

use super::AmplitudeWorker;
use crate::amplitudes::api::{Channel, CorrelatedBorns, Estimate, Hard, Polynomials, check_scale};
use crate::amplitudes::execute::goals::AtScales;
use crate::amplitudes::program::{Compiled, Request};
use crate::kinematics::Point;
use crate::number::elementary::logarithm;
use crate::number::{Pair, Real};
use crate::{Error, ExtendedMomenta, Momenta, Status};
use std::{collections::hash_map::Entry, sync::Arc};

/// The most scales whose results are remembered.
const REMEMBERED: usize = 16;

/// A request's programs, and its last results. Channels with the same values so share their work.
pub(super) struct Known {
    compiled: Arc<Compiled>,
    momenta: Option<ExtendedMomenta>,
    results: Vec<(f64, Hard)>,
}

impl AmplitudeWorker {
    pub(in crate::amplitudes) fn prepare_channel(&mut self, channel: Channel) -> Result<(), Error> {
        let requests = [0, self.compiler.settings.loops].map(|loops| Request::Single(channel.representative(), loops));
        requests.into_iter().try_for_each(|request| self.known(request).map(drop))
    }

    fn known(&mut self, request: Request) -> Result<&mut Known, Error> {
        Ok(match self.requests.entry(request) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                let compiled = self.compiler.request(request)?;
                compiled.programs().for_each(|program| self.runner.reserve(program));
                new.insert(Known { compiled, momenta: None, results: Vec::with_capacity(REMEMBERED) })
            }
        })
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
        self.hard_extended(channel, momenta, scales, results)
    }

    /// The same for momenta that may be double-doubles.
    ///
    /// # Errors
    /// As for [`Self::hard`].
    pub fn hard_extended(
        &mut self,
        channel: Channel,
        momenta: impl Into<ExtendedMomenta>,
        scales: &[f64],
        results: &mut [Hard],
    ) -> Result<(), Error> {
        self.hard_of_channel(channel, &momenta.into(), scales, results)
    }

    fn hard_of_channel(
        &mut self,
        channel: Channel,
        momenta: &ExtendedMomenta,
        scales: &[f64],
        results: &mut [Hard],
    ) -> Result<(), Error> {
        let results = Error::fit("results", results, scales.len())?;
        scales.iter().copied().try_for_each(check_scale)?;
        let request = Request::Single(channel.representative(), self.compiler.settings.loops);
        let known = self.known(request)?;
        if known.momenta.as_ref() == Some(momenta) && known.results.iter().map(|own| &own.0).eq(scales) {
            results.iter_mut().zip(&known.results).for_each(|(result, own)| *result = own.1);
            return Ok(());
        }
        let compiled = Arc::clone(&known.compiled);
        self.members(&compiled, &self.collision(momenta, &compiled.used), scales, results);
        if scales.len() <= REMEMBERED {
            let known = self.known(request)?;
            known.momenta = Some(*momenta);
            known.results.clear();
            known.results.extend(scales.iter().copied().zip(results.iter().copied()));
        }
        Ok(())
    }

    /// Writes the hard function of each [class](Channel::classes) in turn, at each scale, to the start of `results`.
    ///
    /// # Errors
    /// As for [`Self::hard`].
    pub fn hard_of_classes(
        &mut self,
        momenta: impl Into<ExtendedMomenta>,
        scales: &[f64],
        results: &mut [Hard],
    ) -> Result<(), Error> {
        let results = Error::fit("results", results, scales.len().saturating_mul(Channel::CLASSES))?;
        scales.iter().copied().try_for_each(check_scale)?;
        let compiled = Arc::clone(&self.known(Request::Classes)?.compiled);
        self.members(&compiled, &self.collision(&momenta.into(), &compiled.used), scales, results);
        Ok(())
    }

    /// The corrections as polynomials in ln(μ²/s12) and Nf.
    ///
    /// # Errors
    /// None with the library's own tables.
    pub fn polynomials(&mut self, channel: Channel, momenta: impl Into<ExtendedMomenta>) -> Result<Polynomials, Error> {
        let compiled = Arc::clone(&self.known(Request::Flavours(channel.representative()))?.compiled);
        let point = self.collision(&momenta.into(), &compiled.used);
        let scales = Polynomials::SCALES.map(|factor| factor * point.as_ref().map_or(1.0, Point::energy));
        let mut values = [[Hard::default(); Polynomials::SCALES.len()]; Polynomials::FLAVOURS.len()];
        self.members(&compiled, &point, &scales, values.as_flattened_mut());
        // In the point's unit s12 is 3.
        let of_s12 = logarithm(0.0, Pair::from_double(3.0));
        let logarithms =
            scales.map(|scale| point.as_ref().map_or(Pair::from_double(scale), |own| own.log_of_scale(scale) - of_s12));
        Ok(Polynomials::through(&values, logarithms))
    }

    /// Writes the hard function of each member in turn, at each scale.
    fn members(&mut self, compiled: &Compiled, point: &Result<Point, Status>, scales: &[f64], hards: &mut [Hard]) {
        let settings = &{ self.compiler.settings };
        let outcome = point.as_ref().map_err(|&status| status).and_then(|point| {
            if compiled.one_loop.program.steps.is_empty() {
                hards.fill(Hard::filled(Status::Double, settings, Estimate::default()));
                return Ok(());
            }
            hards.fill(Hard::default());
            self.run(&compiled.one_loop, point, None, AtScales { scales, hards })?;
            if let Some(stage) = &compiled.leading_colour {
                self.run(stage, point, None, AtScales { scales, hards })?;
                if let Some(stage) = &compiled.full_colour {
                    self.run(stage, point, None, AtScales { scales, hards })?;
                }
                hards.iter_mut().for_each(|own| own.status = settings.judge(own.worst_error(), own.status));
            }
            Ok(())
        });
        outcome.unwrap_or_else(|status| hards.fill(Hard::filled(status, settings, Estimate::VOID)));
    }

    /// The Born term and its colour correlations.
    ///
    /// # Errors
    /// None with the library's own tables.
    pub fn correlated_borns(&mut self, channel: Channel, momenta: &Momenta) -> Result<CorrelatedBorns, Error> {
        let compiled = Arc::clone(&self.known(Request::Single(channel.representative(), 0))?.compiled);
        let mut result = CorrelatedBorns::filled(Status::Double, Estimate::default());
        let outcome = self.collision(&momenta.into(), &compiled.used).and_then(|point| {
            if compiled.one_loop.program.steps.is_empty() {
                Ok(())
            } else {
                self.run(&compiled.one_loop, &point, None, &mut result)
            }
        });
        Ok(outcome.map_or_else(|status| CorrelatedBorns::filled(status, Estimate::VOID), |()| result))
    }
}
