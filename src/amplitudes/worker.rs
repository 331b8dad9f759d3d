//! What one thread needs: takes a point from its momenta to its results.

use super::api::{Amplitude, Channel, CorrelatedBorns, Estimate, Hard, PentagonFunctions, Remainders, check_scale};
use super::execute::Runner;
use super::execute::goals::{AtScales, Context, Correlations, Listed};
use super::pentagon::Demand;
use super::program::{CompiledChannel, Compiler, Program};
use crate::kinematics::Point;
use crate::{Defect, Error, InstructionSet, Momenta, Status};
use fiveparton_algebra::plan::input::INVARIANTS;
use std::{collections::HashMap, sync::Arc};

/// One thread of an [`AmplitudeEvaluator`](crate::AmplitudeEvaluator), as [`for_each`](crate::AmplitudeEvaluator::for_each)
/// lends it. Its calls are the evaluator's, but allocate nothing for what was prepared or evaluated before.
pub struct AmplitudeWorker {
    compiler: Arc<Compiler>,
    runner: Runner,
    /// The programs that the runner has room for. With these at hand, a call takes no lock.
    channels: HashMap<(Channel, u32), Arc<CompiledChannel>>,
    list: Option<(Vec<Amplitude>, Arc<Program>)>,
    remainders: Vec<Remainders>,
}

impl AmplitudeWorker {
    pub(super) fn new(compiler: Arc<Compiler>, instructions: InstructionSet) -> Result<Self, Error> {
        let runner = Runner::new(compiler.settings, instructions)?;
        Ok(Self { compiler, runner, channels: HashMap::new(), list: None, remainders: Vec::new() })
    }

    pub(super) fn prepare_channel(&mut self, channel: Channel) -> Result<(), Error> {
        [0, self.compiler.settings.loops].into_iter().try_for_each(|loops| self.channel(channel, loops).map(drop))
    }

    pub(super) fn prepare_remainders(&mut self, amplitudes: &[Amplitude]) -> Result<(), Error> {
        self.list(amplitudes).map(drop)
    }

    fn channel(&mut self, channel: Channel, loops: u32) -> Result<Arc<CompiledChannel>, Error> {
        let key = (channel.representative(), loops);
        if let Some(known) = self.channels.get(&key) {
            return Ok(Arc::clone(known));
        }
        let compiled = self.compiler.channel(channel, loops)?;
        self.runner.reserve(&compiled.one_loop.0);
        compiled.two_loop.iter().for_each(|(program, _)| self.runner.reserve(program));
        self.channels.insert(key, Arc::clone(&compiled));
        Ok(compiled)
    }

    fn list(&mut self, amplitudes: &[Amplitude]) -> Result<Arc<Program>, Error> {
        if let Some((_, program)) = self.list.as_ref().filter(|(known, _)| known == amplitudes) {
            return Ok(Arc::clone(program));
        }
        let program = self.compiler.list(amplitudes)?;
        self.runner.reserve(&program);
        self.remainders.resize(amplitudes.len(), Remainders::void(Status::Unstable));
        self.list = Some((amplitudes.to_vec(), Arc::clone(&program)));
        Ok(program)
    }

    fn point(&self, momenta: &Momenta, used: &[bool; INVARIANTS]) -> Result<Point, Status> {
        Point::new(&self.compiler.settings.signs.all_outgoing(momenta), used)
    }

    /// A point whose legs 1 and 2 are the incoming ones.
    fn collision(&self, momenta: &Momenta, compiled: &CompiledChannel) -> Result<Point, Status> {
        let point = self.point(momenta, &compiled.used);
        match &point {
            Ok(own) if own.is_beam(0) && own.is_beam(1) => point,
            Err(status) if Defect::of_collision(momenta, self.compiler.settings.signs).is_none() => Err(*status),
            _ => Err(Status::Invalid),
        }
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
        scales.iter().copied().try_for_each(check_scale)?;
        let settings = &{ self.compiler.settings };
        let (compiled, loops) = (self.channel(channel, settings.loops)?, settings.loops);
        let outcome = self.collision(momenta, &compiled).and_then(|point| {
            let ((program, space), point) = (&compiled.one_loop, &point);
            if program.configurations.is_empty() {
                results.fill(Hard::filled(Status::Double, loops, Estimate::default()));
                return Ok(());
            }
            results.fill(Hard::default());
            let context = Context { settings, program, point };
            self.runner.run(program, point, program.demand, &mut AtScales { context, space, scales, results })?;
            if let Some((program, space)) = &compiled.two_loop {
                let context = Context { program, ..context };
                self.runner.run(program, point, program.demand, &mut AtScales { context, space, scales, results })?;
                results.iter_mut().for_each(|own| own.status = settings.judge(own.worst_error(), own.status));
            }
            Ok(())
        });
        outcome.unwrap_or_else(|status| results.fill(Hard::filled(status, loops, Estimate::VOID)));
        Ok(())
    }

    /// The Born term and its colour correlations.
    ///
    /// # Errors
    /// None with the library's own tables.
    pub fn correlated_borns(&mut self, channel: Channel, momenta: &Momenta) -> Result<CorrelatedBorns, Error> {
        let compiled = self.channel(channel, 0)?;
        let outcome = self.collision(momenta, &compiled).and_then(|point| {
            let (program, space) = &compiled.one_loop;
            let mut result = CorrelatedBorns::filled(Status::Double, Estimate::default());
            if !program.configurations.is_empty() {
                let context = Context { settings: &self.compiler.settings, program, point: &point };
                self.runner.run(
                    program,
                    &point,
                    program.demand,
                    &mut Correlations { context, space, result: &mut result },
                )?;
            }
            Ok(result)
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
        check_scale(scale)?;
        let program = &*self.list(amplitudes)?;
        let (point, results) = (self.point(momenta, &program.used), &mut self.remainders[..]);
        results.fill(Remainders::void(Status::Unstable));
        let outcome = point.and_then(|point| {
            let demand = Demand { log_scale: -point.log_of_scale(scale), ..program.demand };
            let context = Context { settings: &self.compiler.settings, program, point: &point };
            self.runner.run(program, &point, demand, &mut Listed { context, amplitudes, results })
        });
        outcome.unwrap_or_else(|status| results.fill(Remainders::void(status)));
        Ok(results)
    }

    pub(super) fn pentagon_functions(&mut self, momenta: &Momenta, scale: f64) -> Result<PentagonFunctions, Error> {
        check_scale(scale)?;
        let point = self.point(momenta, &[false; INVARIANTS]);
        let outcome = point.and_then(|point| self.runner.pentagon_functions(&point, -point.log_of_scale(scale)));
        Ok(outcome.unwrap_or_else(PentagonFunctions::void))
    }
}
