//! The caller's side: settings, single points and batches.

mod builder;

pub use builder::AmplitudeBuilder;

use super::api::{
    Amplitude, Channel, Colour, ColourBasis, ColourVectors, CorrelatedBorns, Correlators, Hard, PartialAmplitude,
    PartialRemainders, PentagonFunctions, Polynomials, Remainders,
};
use super::colour::{Qcd, trace};
use super::program::Compiler;
use super::worker::AmplitudeWorker;
use crate::runtime::{ThreadPool, with_default_float_state};
use crate::{Defect, Error, ExtendedMomenta, InstructionSet, Momenta};
use std::{fmt, sync::Arc};

impl AmplitudeBuilder {
    /// Makes the evaluator.
    ///
    /// # Errors
    /// [`Error::Argument`] for a choice out of range, [`Error::MissingInstructions`] or [`Error::Threads`].
    pub fn build(self) -> Result<AmplitudeEvaluator, Error> {
        let (settings, instructions, threads) = self.checked()?;
        AmplitudeEvaluator::start(Compiler::new(settings), instructions, threads)
    }
}

/// Evaluates hard functions, correlators, finite remainders and pentagon functions, each with an estimate of its error.
///
/// A point that cannot be evaluated is no error: it gets a [`Status`](crate::Status). Scales are in the unit of the
/// momenta. The first call for a channel or an amplitude compiles it, once for all threads.
///
/// ```
/// use fiveparton::{AmplitudeEvaluator, Signs};
///
/// let mut evaluator = AmplitudeEvaluator::builder().signs(Signs::Physical).build()?;
/// let momenta = [
///     [140.0, 0.0, 0.0, 140.0],
///     [50.0, 0.0, 0.0, -50.0],
///     [30.0, 10.0, 20.0, 20.0],
///     [70.0, 60.0, 20.0, 30.0],
///     [90.0, -70.0, -40.0, 40.0],
/// ];
/// let hard = evaluator.hard("u g > u g g".parse()?, &momenta, 100.0)?;
/// assert!(hard.status.is_accurate() && hard.leading_colour.two_loop.is_some_and(|term| term.digits() >= 8.0));
/// # Ok::<(), fiveparton::Error>(())
/// ```
pub struct AmplitudeEvaluator {
    compiler: Arc<Compiler>,
    instructions: InstructionSet,
    pool: ThreadPool<AmplitudeWorker>,
}

impl AmplitudeEvaluator {
    /// Starts from the defaults: two loops at leading colour, five flavours, MS-bar, 8 digits, one thread.
    pub fn builder() -> AmplitudeBuilder {
        AmplitudeBuilder::new()
    }

    fn start(compiler: Compiler, instructions: InstructionSet, threads: usize) -> Result<Self, Error> {
        with_default_float_state(|| {
            let compiler = Arc::new(compiler);
            let workers = (0..threads).map(|_| AmplitudeWorker::new(Arc::clone(&compiler), instructions));
            Ok(Self { pool: ThreadPool::new(workers.collect::<Result<_, _>>()?)?, compiler, instructions })
        })
    }

    /// Another evaluator with the same choices, for another thread. The two share the channels compiled so far.
    ///
    /// # Errors
    /// [`Error::Threads`].
    pub fn try_clone(&self) -> Result<Self, Error> {
        Self::start(self.compiler.duplicate(), self.instructions, self.pool.workspaces.len())
    }

    /// The hard function at the scale μ. The point is invalid unless legs 1 and 2 are the incoming ones.
    ///
    /// # Errors
    /// [`Error::Argument`] unless the scale is positive and finite.
    pub fn hard(&mut self, channel: Channel, momenta: &Momenta, scale: f64) -> Result<Hard, Error> {
        let mut result = [Hard::default()];
        self.alone(|worker| worker.hard(channel, momenta, &[scale], &mut result))?;
        Ok(result[0])
    }

    /// The same at several scales, for little more than the price of one.
    ///
    /// # Errors
    /// As for [`Self::hard`].
    pub fn hard_at_scales(&mut self, channel: Channel, momenta: &Momenta, scales: &[f64]) -> Result<Vec<Hard>, Error> {
        self.hard_extended(channel, momenta, scales)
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
    ) -> Result<Vec<Hard>, Error> {
        let mut results = vec![Hard::default(); scales.len()];
        self.alone(|worker| worker.hard_extended(channel, momenta, scales, &mut results)).map(|()| results)
    }

    /// The hard function of each [class](Channel::classes) in turn, at each scale. The classes share the brackets, the
    /// pentagon functions and their common amplitudes.
    ///
    /// # Errors
    /// As for [`Self::hard`].
    pub fn hard_of_classes(&mut self, momenta: impl Into<ExtendedMomenta>, scales: &[f64]) -> Result<Vec<Hard>, Error> {
        let mut results = vec![Hard::default(); Channel::CLASSES * scales.len()];
        self.alone(|worker| worker.hard_of_classes(momenta, scales, &mut results)).map(|()| results)
    }

    /// The corrections as polynomials in ln(μ²/s12) and Nf, so that both can be varied afterwards.
    ///
    /// # Errors
    /// None with the library's own tables.
    pub fn polynomials(&mut self, channel: Channel, momenta: impl Into<ExtendedMomenta>) -> Result<Polynomials, Error> {
        self.alone(|worker| worker.polynomials(channel, momenta))
    }

    /// The correlators of colour and spin through one loop, at the scale μ and in the evaluator's scheme.
    ///
    /// # Errors
    /// As for [`Self::hard`].
    pub fn correlators(
        &mut self,
        channel: Channel,
        momenta: impl Into<ExtendedMomenta>,
        scale: f64,
    ) -> Result<Correlators, Error> {
        self.alone(|worker| worker.correlators(channel, momenta, scale))
    }

    /// The basis of a channel's [`Self::colour_vectors`], with its matrices for the evaluator's Nc.
    pub fn colour_basis(&self, channel: Channel) -> ColourBasis {
        with_default_float_state(|| {
            let (settings, qcd) = (&self.compiler.settings, Qcd::new(channel, &self.compiler.settings, Colour::Full));
            trace::basis(channel, settings.colours, qcd.casimirs, qcd.average.0)
        })
    }

    /// The tree and the remainders of each helicity configuration at the scale μ. They are always at full colour, and
    /// much quicker with one loop than with two.
    ///
    /// # Errors
    /// As for [`Self::hard`].
    pub fn colour_vectors(
        &mut self,
        channel: Channel,
        momenta: impl Into<ExtendedMomenta>,
        scale: f64,
    ) -> Result<ColourVectors, Error> {
        self.alone(|worker| worker.colour_vectors(channel, momenta, scale))
    }

    /// [`Self::hard_at_scales`] for each event: a channel, its momenta and its scales.
    pub fn hard_batch<S: AsRef<[f64]> + Sync>(
        &mut self,
        events: &[(Channel, Momenta, S)],
    ) -> Vec<Result<Vec<Hard>, Error>> {
        self.each(events, |workspace, (channel, momenta, scales)| {
            let mut results = vec![Hard::default(); scales.as_ref().len()];
            workspace.hard(*channel, momenta, scales.as_ref(), &mut results).map(|()| results)
        })
    }

    /// The Born term and its colour correlations. The point is invalid unless legs 1 and 2 are the incoming ones.
    ///
    /// # Errors
    /// None with the library's own tables.
    pub fn correlated_borns(&mut self, channel: Channel, momenta: &Momenta) -> Result<CorrelatedBorns, Error> {
        self.alone(|worker| worker.correlated_borns(channel, momenta))
    }

    /// [`Self::correlated_borns`] for each event.
    pub fn correlated_borns_batch(&mut self, events: &[(Channel, Momenta)]) -> Vec<Result<CorrelatedBorns, Error>> {
        self.each(events, |workspace, (channel, momenta)| workspace.correlated_borns(*channel, momenta))
    }

    /// The remainders of some amplitudes at the scale μ. Any two legs may be incoming.
    ///
    /// # Errors
    /// As for [`Self::hard`].
    pub fn remainders(
        &mut self,
        amplitudes: &[Amplitude],
        momenta: &Momenta,
        scale: f64,
    ) -> Result<Vec<Remainders>, Error> {
        self.alone(|worker| worker.remainders(amplitudes, momenta, scale).map(<[_]>::to_vec))
    }

    /// The remainders of some partial amplitudes of full colour, for each power of Nc and Nf. Any two legs may be incoming.
    ///
    /// # Errors
    /// As for [`Self::hard`].
    pub fn partial_remainders(
        &mut self,
        partials: &[PartialAmplitude],
        momenta: impl Into<ExtendedMomenta>,
        scale: f64,
    ) -> Result<Vec<PartialRemainders>, Error> {
        self.alone(|worker| worker.partial_remainders(partials, momenta, scale).map(<[_]>::to_vec))
    }

    /// [`Self::remainders`] for each point with its scale.
    pub fn remainders_batch(
        &mut self,
        amplitudes: &[Amplitude],
        points: &[(Momenta, f64)],
    ) -> Vec<Result<Vec<Remainders>, Error>> {
        self.each(points, |workspace, (momenta, scale)| {
            workspace.remainders(amplitudes, momenta, *scale).map(<[_]>::to_vec)
        })
    }

    /// The pentagon functions of the invariants s_ij/μ². Any two legs may be incoming.
    ///
    /// # Errors
    /// As for [`Self::hard`].
    pub fn pentagon_functions(&mut self, momenta: &Momenta, scale: f64) -> Result<PentagonFunctions, Error> {
        self.alone(|worker| worker.pentagon_functions(momenta, scale))
    }

    /// [`Self::pentagon_functions`] for each point with its scale.
    pub fn pentagon_functions_batch(&mut self, points: &[(Momenta, f64)]) -> Vec<Result<PentagonFunctions, Error>> {
        self.each(points, |workspace, (momenta, scale)| workspace.pentagon_functions(momenta, *scale))
    }

    /// Why the hard function calls these momenta [invalid](crate::Status::Invalid), if it does.
    ///
    /// ```
    /// use fiveparton::{AmplitudeEvaluator, Defect};
    ///
    /// let physical = [[6., 0., 0., 6.], [6., 0., 0., -6.], [3., 3., 0., 0.], [4., 0., 4., 0.], [5., -3., -4., 0.]];
    /// let all_outgoing = AmplitudeEvaluator::builder().build()?;
    /// assert!(matches!(all_outgoing.defect(&physical), Some(Defect::OtherSigns { .. })));
    /// # Ok::<(), fiveparton::Error>(())
    /// ```
    pub fn defect(&self, momenta: &Momenta) -> Option<Defect> {
        Defect::of_collision(momenta, self.compiler.settings.signs)
    }

    /// Makes now all that the hard function and the correlated Borns of a channel need. From then on, [`Self::hard`],
    /// [`Self::correlated_borns`] and the same calls of a worker allocate nothing for it.
    ///
    /// # Errors
    /// None with the library's own tables.
    pub fn prepare_channel(&mut self, channel: Channel) -> Result<(), Error> {
        with_default_float_state(|| self.pool.workspaces.iter_mut().try_for_each(|own| own.prepare_channel(channel)))
    }

    /// The same for [`AmplitudeWorker::remainders`] with this list, which replaces the last one.
    ///
    /// # Errors
    /// None with the library's own tables.
    pub fn prepare_remainders(&mut self, amplitudes: &[Amplitude]) -> Result<(), Error> {
        with_default_float_state(|| {
            self.pool.workspaces.iter_mut().try_for_each(|own| own.prepare_remainders(amplitudes).map(drop))
        })
    }

    /// Shares some items among the evaluator's threads, and allocates nothing. It serves for results that go into the
    /// caller's own memory. A single item stays on the caller's thread.
    ///
    /// ```
    /// use fiveparton::{AmplitudeEvaluator, Hard, Signs};
    ///
    /// let point = [[14., 0., 0., 14.], [5., 0., 0., -5.], [3., 1., 2., 2.], [7., 6., 2., 3.], [9., -7., -4., 4.]];
    /// let (channel, mut results) = ("g g > g g g".parse()?, [[Hard::default()]; 2]);
    /// let mut evaluator = AmplitudeEvaluator::builder().signs(Signs::Physical).threads(2).build()?;
    /// evaluator.for_each([5.0, 10.0].into_iter().zip(&mut results), |worker, (scale, result)| {
    ///     worker.hard(channel, &point, &[scale], result).expect("the scale is positive");
    /// });
    /// assert_eq!(results[1][0], evaluator.hard(channel, &point, 10.0)?);
    /// # Ok::<(), fiveparton::Error>(())
    /// ```
    pub fn for_each<I>(
        &mut self,
        items: impl ExactSizeIterator<Item = I> + Send,
        work: impl Fn(&mut AmplitudeWorker, I) + Sync,
    ) {
        self.pool.each(items, work);
    }

    fn alone<R>(&mut self, work: impl FnOnce(&mut AmplitudeWorker) -> R) -> R {
        with_default_float_state(|| work(&mut self.pool.workspaces[0]))
    }

    fn each<I: Sync, R: Send>(&mut self, items: &[I], work: impl Fn(&mut AmplitudeWorker, &I) -> R + Sync) -> Vec<R> {
        let mut results: Vec<_> = items.iter().map(|_| None).collect();
        self.pool
            .each(items.iter().zip(&mut results), |workspace, (item, result)| *result = Some(work(workspace, item)));
        results.into_iter().flatten().collect()
    }
}

impl fmt::Debug for AmplitudeEvaluator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AmplitudeEvaluator")
            .field("settings", &self.compiler.settings)
            .field("instruction_set", &self.instructions)
            .finish_non_exhaustive()
    }
}
