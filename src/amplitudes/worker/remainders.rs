//! The remainders of single amplitudes, and the pentagon functions.

use super::AmplitudeWorker;
use crate::amplitudes::api::{
    Amplitude, PartialAmplitude, PartialRemainders, PentagonFunctions, Power, Remainders, check_scale,
};
use crate::amplitudes::execute::goals::Listed;
use crate::amplitudes::program::{List, Stage};
use crate::{Error, ExtendedMomenta, Momenta, Status};
use fiveparton_algebra::plan::input::INVARIANTS;
use std::{mem::take, sync::Arc};

impl AmplitudeWorker {
    pub(in crate::amplitudes) fn prepare_remainders(
        &mut self,
        amplitudes: &[Amplitude],
    ) -> Result<Arc<Stage<Vec<Power>>>, Error> {
        self.remainders.resize(amplitudes.len(), Remainders::void(Status::Unstable));
        match &self.lists {
            [Some((List::Leading(known), stage)), _] if known == amplitudes => Ok(Arc::clone(stage)),
            _ => self.replace_list(List::Leading(amplitudes.to_vec())),
        }
    }

    fn replace_list(&mut self, list: List) -> Result<Arc<Stage<Vec<Power>>>, Error> {
        let stage = self.compiler.list(&list)?;
        self.runner.reserve(&stage.program);
        Ok(Arc::clone(&self.lists[list.kind()].insert((list, stage)).1))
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
        check_scale(scale)?;
        let (stage, mut results) = (self.prepare_remainders(amplitudes)?, take(&mut self.remainders));
        results.fill(Remainders::void(Status::Unstable));
        let (point, listed) =
            (self.point(&momenta.into(), &stage.program.used), Listed { names: amplitudes, remainders: &mut results });
        let outcome = point.and_then(|point| self.run(&stage, &point, Some(scale), listed));
        outcome.unwrap_or_else(|status| results.fill(Remainders::void(status)));
        self.remainders = results;
        Ok(&self.remainders)
    }

    /// One result for each partial amplitude of full colour.
    ///
    /// # Errors
    /// [`Error::Argument`] unless the scale is positive and finite.
    pub fn partial_remainders(
        &mut self,
        partials: &[PartialAmplitude],
        momenta: impl Into<ExtendedMomenta>,
        scale: f64,
    ) -> Result<&[PartialRemainders], Error> {
        self.partial_remainders_at(partials, &momenta.into(), scale)
    }

    fn partial_remainders_at(
        &mut self,
        partials: &[PartialAmplitude],
        momenta: &ExtendedMomenta,
        scale: f64,
    ) -> Result<&[PartialRemainders], Error> {
        check_scale(scale)?;
        let stage = match &self.lists {
            [_, Some((List::Full(known), stage))] if known == partials => Arc::clone(stage),
            _ => self.replace_list(List::Full(partials.to_vec()))?,
        };
        let mut results = take(&mut self.partial_remainders);
        let fill = |results: &mut Vec<_>, status| {
            results.clear();
            results.extend(stage.spaces.iter().map(|powers| PartialRemainders::void(status, powers)));
        };
        fill(&mut results, Status::Unstable);
        let (point, listed) =
            (self.point(momenta, &stage.program.used), Listed { names: partials, remainders: &mut results });
        let outcome = point.and_then(|point| self.run(&stage, &point, Some(scale), listed));
        outcome.unwrap_or_else(|status| fill(&mut results, status));
        self.partial_remainders = results;
        Ok(&self.partial_remainders)
    }

    pub(in crate::amplitudes) fn pentagon_functions(
        &mut self,
        momenta: &Momenta,
        scale: f64,
    ) -> Result<PentagonFunctions, Error> {
        check_scale(scale)?;
        let point = self.point(&momenta.into(), &[false; INVARIANTS]);
        let outcome = point.and_then(|point| self.runner.pentagon_functions(&point, -point.log_of_scale(scale)));
        Ok(outcome.unwrap_or_else(PentagonFunctions::void))
    }
}
