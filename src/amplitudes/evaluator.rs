//! The caller's side: settings, single points and batches.

use super::api::{
    Amplitude, Channel, CorrelatedBorns, Hard, PentagonFunctions, Prefactor, Regularisation, Remainders, Scheme,
    Settings,
};
use super::program::Compiler;
use super::worker::AmplitudeWorker;
use crate::runtime::{ThreadPool, with_default_float_state};
use crate::{Defect, Error, InstructionSet, Momenta, Precision, Signs, precision};
use std::{fmt, sync::Arc};

/// Collects the choices for an [`AmplitudeEvaluator`].
#[derive(Clone, Debug)]
#[must_use]
pub struct AmplitudeBuilder {
    settings: Settings,
    digits: u32,
    threads: usize,
    instruction_set: Option<InstructionSet>,
}

impl AmplitudeBuilder {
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

    /// The regularisation of [`Hard::virtual_correction`]. The default is that of 't Hooft and Veltman.
    pub fn regularisation(mut self, regularisation: Regularisation) -> Self {
        self.settings.regularisation = regularisation;
        self
    }

    /// What stands before the poles of [`Hard::virtual_correction`]. The default is (4π)^ε/Γ(1 − ε).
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

    /// Forces double or double-double precision.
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

    /// Makes the evaluator.
    ///
    /// # Errors
    /// [`Error::Argument`] for a choice out of range, [`Error::MissingInstructions`] or [`Error::Threads`].
    pub fn build(self) -> Result<AmplitudeEvaluator, Error> {
        let settings = Settings { target: precision::target(self.digits)?, ..self.settings };
        Error::check_range("loops", settings.loops as usize, 0..=2, "0, 1 or 2")?;
        Error::check_range("the number of flavours", settings.flavours as usize, 0..=16, "from 0 to 16")?;
        Error::check_range("the number of colours", settings.colours as usize, 2..=1_000_000, "from 2 to a million")?;
        Error::check_threads(self.threads)?;
        if settings.precision == Precision::Quad {
            let allowed = "adaptive, double or double-double for amplitudes";
            return Err(Error::Argument { name: "precision", allowed, given: "quad".to_owned() });
        }
        let instructions = InstructionSet::choose(self.instruction_set)?;
        AmplitudeEvaluator::start(Compiler::new(settings), instructions, self.threads)
    }
}

/// Evaluates hard functions, finite remainders and pentagon functions, each with an estimate of its error.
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
    /// Starts from the defaults: two loops, five flavours, MS-bar, 8 digits, one thread.
    pub fn builder() -> AmplitudeBuilder {
        let settings = Settings {
            loops: 2,
            flavours: 5,
            colours: 3,
            scheme: Scheme::MsBar,
            regularisation: Regularisation::HooftVeltman,
            prefactor: Prefactor::InverseGamma,
            target: 0.0,
            precision: Precision::Adaptive,
            signs: Signs::AllOutgoing,
        };
        AmplitudeBuilder { settings, digits: 8, threads: 1, instruction_set: None }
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
        with_default_float_state(|| self.pool.workspaces[0].hard(channel, momenta, &[scale], &mut result))?;
        Ok(result[0])
    }

    /// The same at several scales, for little more than the price of one.
    ///
    /// # Errors
    /// As for [`Self::hard`].
    pub fn hard_at_scales(&mut self, channel: Channel, momenta: &Momenta, scales: &[f64]) -> Result<Vec<Hard>, Error> {
        let mut results = vec![Hard::default(); scales.len()];
        with_default_float_state(|| self.pool.workspaces[0].hard(channel, momenta, scales, &mut results))?;
        Ok(results)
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
        with_default_float_state(|| self.pool.workspaces[0].correlated_borns(channel, momenta))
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
        with_default_float_state(|| self.pool.workspaces[0].remainders(amplitudes, momenta, scale).map(<[_]>::to_vec))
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
        with_default_float_state(|| self.pool.workspaces[0].pentagon_functions(momenta, scale))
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
            self.pool.workspaces.iter_mut().try_for_each(|own| own.prepare_remainders(amplitudes))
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
