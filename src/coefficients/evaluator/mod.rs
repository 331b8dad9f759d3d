//! The evaluator: one point or many, into the caller's buffers.

mod builder;

pub use builder::{Builder, Device};

use crate::coefficients::cpu::Workspace;
use crate::coefficients::gpu::{Destination, DeviceResults, Pipeline};
use crate::coefficients::results::OutputBuffers;
use crate::coefficients::workload::Workload;
use crate::kernel::Parameters;
use crate::number::LANES;
use crate::runtime::{ThreadPool, with_default_float_state};
use crate::{Blocks, Counters, Defect, DoubleDouble, Error, InstructionSet, Momenta, Set, Status};
use num_complex::{Complex, Complex64};
use std::{fmt, sync::Arc};

/// Evaluates some sets, with a bound on the relative error of every value.
///
/// The values of a point are those of the sets in a row. They do not depend on the method, the
/// size of the batch, the position in it, the threads or the instruction set.
///
/// An evaluator owns its working memory, so each thread of the caller needs [its own](Self::try_clone).
/// It leaves the floating-point settings as it found them, and works whatever they are.
/// After `fork`, the child evaluates on its own thread alone; a clone made there has threads again.
pub struct Evaluator {
    workload: Arc<Workload>,
    instruction_set: InstructionSet,
    gpu: Option<Pipeline>,
    pool: ThreadPool<Workspace>,
}

impl Evaluator {
    /// Starts from the defaults: [`Set::builtins`], 10 digits, one thread, the CPU.
    pub fn builder() -> Builder {
        Builder::new()
    }

    fn start(
        workload: Arc<Workload>,
        instruction_set: InstructionSet,
        threads: usize,
        device: Device,
    ) -> Result<Self, Error> {
        let workspaces = (0..threads).map(|_| Workspace::new(instruction_set, &workload)).collect::<Result<_, _>>()?;
        let gpu = (device == Device::Cuda).then(|| Pipeline::new(&workload)).transpose()?;
        let pool = ThreadPool::new(workspaces)?;
        Ok(Self { workload, instruction_set, gpu, pool })
    }

    /// Another evaluator with the same choices, memory of its own and counters at zero.
    ///
    /// # Errors
    /// If its threads or its GPU cannot be started.
    pub fn try_clone(&self) -> Result<Self, Error> {
        with_default_float_state(|| {
            Self::start(self.workload.clone(), self.instruction_set, self.pool.workspaces.len(), self.device())
        })
    }

    /// The sets, in the order of their values.
    pub fn sets(&self) -> &[Set] {
        &self.workload.sets
    }

    /// The number of values at each point.
    pub fn len(&self) -> usize {
        self.workload.len()
    }

    /// Whether there are no values.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Where batches are evaluated.
    pub fn device(&self) -> Device {
        if self.gpu.is_some() { Device::Cuda } else { Device::Cpu }
    }

    /// The instructions that evaluate batches on the CPU.
    pub fn instruction_set(&self) -> InstructionSet {
        self.instruction_set
    }

    /// Why it calls these momenta [invalid](Status::Invalid), if it does.
    pub fn defect(&self, momenta: &Momenta) -> Option<Defect> {
        Defect::of(momenta, self.workload.criteria.signs)
    }

    /// Totals over all points so far.
    pub fn counters(&self) -> Counters {
        self.pool.workspaces.iter().fold(Counters::default(), |total, workspace| total + workspace.counters)
    }

    /// Evaluates one point into [`len`](Self::len) values and, if wanted, as many error bounds.
    ///
    /// # Errors
    /// [`Error::ShortBuffer`].
    pub fn evaluate(
        &mut self,
        momenta: &Momenta,
        values: &mut [Complex64],
        errors: Option<&mut [f64]>,
    ) -> Result<Status, Error> {
        let mut status = [Status::Invalid];
        self.evaluate_batch(std::slice::from_ref(momenta), values, errors, &mut status)?;
        Ok(status[0])
    }

    /// Evaluates many points: function f at point p goes to index p × [`len`](Self::len) + f.
    ///
    /// Batches of 8 or 16 points a thread are fastest, since their results stay in the cache.
    ///
    /// # Errors
    /// [`Error::ShortBuffer`], or [`Error::Cuda`] if the GPU fails.
    pub fn evaluate_batch(
        &mut self,
        points: &[Momenta],
        values: &mut [Complex64],
        errors: Option<&mut [f64]>,
        statuses: &mut [Status],
    ) -> Result<(), Error> {
        self.evaluate_remainders(points, &[], values, errors, statuses)
    }

    /// Like [`evaluate_batch`](Self::evaluate_batch), where some sets are [remainders](Set::remainder).
    ///
    /// `monomials` holds, point after point, the h_j of those sets in a row. They are taken as exact.
    ///
    /// # Errors
    /// [`Error::ShortBuffer`], or [`Error::Cuda`] if the GPU fails.
    pub fn evaluate_remainders(
        &mut self,
        points: &[Momenta],
        monomials: &[Complex64],
        values: &mut [Complex64],
        errors: Option<&mut [f64]>,
        statuses: &mut [Status],
    ) -> Result<(), Error> {
        let parameters = self.parameters(points.len(), monomials)?;
        let workload = &*self.workload;
        let buffers = OutputBuffers { values, errors, statuses }.fit(points.len(), workload.len())?;
        if self.gpu.is_some() {
            return self.run_on_gpu(points, parameters, Destination::Buffers(buffers)).map(drop);
        }
        self.pool.share(
            points.len(),
            (points, parameters, buffers),
            |(points, parameters, buffers), count| {
                let (first, rest) = buffers.split(count, workload.len());
                ((&points[..count], parameters, first), (&points[count..], parameters.starting_at(count), rest))
            },
            |workspace, (points, parameters, buffers)| workspace.fill_buffers(workload, points, parameters, buffers),
        );
        Ok(())
    }

    /// Evaluates many points into the layout that the vector code writes, which saves a transposition.
    ///
    /// # Errors
    /// [`Error::ShortBuffer`] if a set is a remainder, or [`Error::Cuda`] if the GPU fails.
    pub fn evaluate_blocks(&mut self, points: &[Momenta], results: &mut Blocks) -> Result<(), Error> {
        self.parameters(points.len(), &[])?;
        let workload = &*self.workload;
        let blocks = results.prepare(workload, points.len());
        if self.gpu.is_some() {
            return self.run_on_gpu(points, Parameters::NONE, Destination::Blocks(blocks)).map(drop);
        }
        self.pool.share(
            points.len(),
            (points, blocks),
            |(points, blocks), count| {
                let (first, rest) = blocks.split_at_mut(count / LANES);
                ((&points[..count], first), (&points[count..], rest))
            },
            |workspace, (points, blocks)| workspace.fill_blocks(workload, points, blocks),
        );
        Ok(())
    }

    /// Evaluates many points on the GPU and leaves values and bounds there, rescued ones included.
    ///
    /// `monomials` is as in [`evaluate_remainders`](Self::evaluate_remainders), and empty if no set is a remainder.
    ///
    /// # Errors
    /// [`Error::Argument`] unless the device is [`Device::Cuda`], [`Error::ShortBuffer`], or [`Error::Cuda`].
    pub fn evaluate_on_device(
        &mut self,
        points: &[Momenta],
        monomials: &[Complex64],
        statuses: &mut [Status],
    ) -> Result<DeviceResults<'_>, Error> {
        let parameters = self.parameters(points.len(), monomials)?;
        self.run_on_gpu(points, parameters, Destination::Device(Error::fit("statuses", statuses, points.len())?))
    }

    fn run_on_gpu(
        &mut self,
        points: &[Momenta],
        parameters: Parameters,
        destination: Destination,
    ) -> Result<DeviceResults<'_>, Error> {
        let gpu = self.gpu.as_mut().ok_or_else(|| Error::Argument {
            name: "device",
            allowed: "CUDA for this call",
            given: "the CPU".to_owned(),
        })?;
        with_default_float_state(|| {
            gpu.run(&self.workload, &mut self.pool.workspaces[0], points, parameters, destination)
        })?;
        Ok(gpu.resident_results())
    }

    /// Evaluates one point on the CPU to about 28 digits: in double-double, or in quad if that is forced or needed.
    ///
    /// The bounds are those of the extended values.
    ///
    /// # Errors
    /// [`Error::ShortBuffer`], also if a set is a remainder.
    pub fn evaluate_extended(
        &mut self,
        momenta: &Momenta,
        values: &mut [Complex<DoubleDouble>],
        errors: Option<&mut [f64]>,
    ) -> Result<Status, Error> {
        self.parameters(1, &[])?;
        let values = Error::fit("values", values, self.len())?;
        let errors = errors.map(|errors| Error::fit("errors", errors, self.len())).transpose()?;
        Ok(with_default_float_state(|| self.pool.workspaces[0].extended_point(&self.workload, momenta, values, errors)))
    }

    fn parameters<'a>(&self, points: usize, monomials: &'a [Complex64]) -> Result<Parameters<'a>, Error> {
        let per_point = self.workload.parameters;
        let needed = points.saturating_mul(per_point);
        let values =
            monomials.get(..needed).ok_or(Error::ShortBuffer { name: "monomials", needed, given: monomials.len() })?;
        Ok(Parameters { values, per_point })
    }
}

impl fmt::Debug for Evaluator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Evaluator");
        fields
            .field("sets", &self.sets())
            .field("criteria", &self.workload.criteria)
            .field("instruction_set", &self.instruction_set);
        fields.finish_non_exhaustive()
    }
}
