//! Takes one point, or one block of points, from their momenta to their statuses, through as many precisions as they need.

use super::first_pass::{Drain, FirstPass};
use super::rescue::{HigherPrecision, RescueTask, Selection};
use crate::coefficients::results::{LaneSummary, OutputBuffers, ResultsView};
use crate::coefficients::workload::{Quality, Workload};
use crate::kernel::{Code, HasCode, Parameters};
use crate::kinematics::Frame;
use crate::number::{LANES, Lanes, Pair};
use crate::runtime::with_vectors;
use crate::{Counters, Error, InstructionSet, Momenta, Precision, Status};

/// A ladder for blocks, whatever its instruction set.
pub trait VectorLadder: Send {
    fn evaluate_block(
        &mut self,
        workload: &Workload,
        points: &[Momenta],
        parameters: Parameters,
        view: ResultsView<[f64; LANES]>,
    ) -> Counters;

    /// The first pass alone, which hands each stage's results from the start of `scratch` to the `buffers`.
    /// Only the points that get [`Status::Double`] are finished.
    fn stream_block(
        &mut self,
        workload: &Workload,
        points: &[Momenta],
        parameters: Parameters,
        scratch: ResultsView<[f64; LANES]>,
        buffers: &mut OutputBuffers,
    );
}

impl<V: Lanes<Array = [f64; LANES]>, P: Lanes> VectorLadder for PrecisionLadder<V, P> {
    fn evaluate_block(
        &mut self,
        workload: &Workload,
        points: &[Momenta],
        parameters: Parameters,
        mut view: ResultsView<V::Array>,
    ) -> Counters {
        self.evaluate(workload, points, parameters, &mut view)
    }

    fn stream_block(
        &mut self,
        workload: &Workload,
        points: &[Momenta],
        parameters: Parameters,
        mut scratch: ResultsView<[f64; LANES]>,
        buffers: &mut OutputBuffers,
    ) {
        self.start(workload, points, parameters, scratch.summary);
        let summary = *scratch.summary;
        let drain: &mut Drain<_> =
            &mut |outputs, values, errors| buffers.fill(workload, &summary, outputs, values, errors);
        self.first_pass(workload, parameters, points.len(), &mut scratch, Some(drain));
        buffers.statuses.copy_from_slice(&scratch.summary.statuses[..points.len()]);
    }
}

/// The ladder for blocks that uses these instructions; none for [`InstructionSet::Portable`].
pub fn vector_ladder(
    instructions: InstructionSet,
    workload: &Workload,
) -> Result<Option<Box<dyn VectorLadder>>, Error> {
    fn boxed<V: Lanes<Array = [f64; LANES]>, P: HasCode>(
        like: V,
        part: P,
        workload: &Workload,
    ) -> Box<dyn VectorLadder> {
        // The tables serve a whole block at once more cheaply than its parts one by one.
        let in_parts = FirstPass::new(part, part.code(), workload);
        if in_parts.has_code() {
            Box::new(PrecisionLadder::new(like, in_parts, workload))
        } else {
            Box::new(PrecisionLadder::new(like, FirstPass::new(like, Code::NONE, workload), workload))
        }
    }
    Ok(with_vectors!(instructions, |block, register, _| Some(boxed(block, register, workload)), portable => None)?)
}

/// Double, double-double and quad precision, with all the memory that evaluating `V::COUNT` points takes.
/// The first pass takes them in parts of type `P`.
pub struct PrecisionLadder<V: Lanes, P: Lanes = V> {
    like: V,
    frames: [Frame; LANES],
    double: FirstPass<P>,
    double_double: HigherPrecision<Pair<V>>,
    #[cfg(quad)]
    quad: HigherPrecision<crate::number::Quad>,
    selection: Selection,
}

impl<V: Lanes, P: Lanes> PrecisionLadder<V, P> {
    pub fn new(like: V, double: FirstPass<P>, workload: &Workload) -> Self {
        Self {
            like,
            frames: [Frame::UNUSED; LANES],
            double,
            double_double: HigherPrecision::new(like, workload),
            #[cfg(quad)]
            quad: HigherPrecision::new(0.0, workload),
            selection: Selection::new(workload),
        }
    }

    /// Evaluates up to `V::COUNT` points. A lane is `Unstable` until some precision meets the target.
    pub fn evaluate(
        &mut self,
        workload: &Workload,
        points: &[Momenta],
        parameters: Parameters,
        view: &mut ResultsView<V::Array>,
    ) -> Counters {
        self.start(workload, points, parameters, view.summary);
        if workload.criteria.precision.starts_in_double() && view.lows.is_none() {
            self.first_pass(workload, parameters, points.len(), view, None);
        } else {
            view.errors.iter_mut().for_each(|errors| errors.as_mut().fill(f64::INFINITY));
            view.summary.has_all_errors = true;
        }
        self.finish(workload, points.len(), parameters, view)
    }

    /// The same for points that another ladder's first pass has left unfinished, with all their errors in the view.
    pub fn resume(
        &mut self,
        workload: &Workload,
        points: &[Momenta],
        parameters: Parameters,
        view: &mut ResultsView<V::Array>,
    ) -> Counters {
        self.start(workload, points, parameters, view.summary);
        view.summary.has_all_errors = true;
        self.finish(workload, points.len(), parameters, view)
    }

    /// Clears the lanes that have no values, and rescues those that missed the target.
    fn finish(
        &mut self,
        workload: &Workload,
        lanes: usize,
        parameters: Parameters,
        view: &mut ResultsView<V::Array>,
    ) -> Counters {
        let precision = workload.criteria.precision;
        for lane in 0..lanes {
            match (view.summary.statuses[lane], self.double_double.qualities[lane]) {
                (status @ (Status::Singular | Status::Invalid), _) => view.void(workload, lane, status),
                (_, quality @ (Quality::Vanishing | Quality::OutOfRange)) if precision == Precision::Double => {
                    view.void(workload, lane, quality.failure());
                }
                _ => {}
            }
        }
        let mut counters = Counters::default();
        if view.summary.statuses.contains(&Status::Unstable) && (precision != Precision::Double || view.lows.is_some())
        {
            counters = self.rescue(RescueTask { workload, parameters, first_lane: 0, is_last: true }, view);
        }
        view.summary.statuses[..lanes].iter().for_each(|&status| counters.count(status));
        counters
    }

    /// Checks the points, and computes their inputs.
    fn start(&mut self, workload: &Workload, points: &[Momenta], parameters: Parameters, summary: &mut LaneSummary) {
        let frames = &mut self.frames[..V::COUNT];
        frames[points.len()..].fill(Frame::UNUSED);
        *summary = LaneSummary::EMPTY;
        self.like.accelerated(
            #[inline(always)]
            || {
                for (lane, momenta) in points.iter().enumerate() {
                    let frame = workload.frame(momenta, parameters.starting_at(lane));
                    summary.statuses[lane] = frame.err().unwrap_or(Status::Unstable);
                    frames[lane] = frame.unwrap_or(Frame::UNUSED);
                }
            },
        );
        // Even the first pass takes its brackets from double-double, where cancellation does them no harm.
        self.double_double.start(workload, frames);
        summary.epsilon = self.double_double.qualities.map(Quality::epsilon::<V>);
    }

    fn first_pass(
        &mut self,
        workload: &Workload,
        parameters: Parameters,
        lanes: usize,
        view: &mut ResultsView<V::Array>,
        drain: Option<&mut Drain<V::Array>>,
    ) {
        if view.wants_all_errors {
            let (like, epsilons, errors) = (self.like, view.summary.epsilon, &mut *view.errors);
            like.accelerated(
                #[inline(always)]
                move || {
                    // Cheapest now, with no need to step around the sums, which overwrite their entries.
                    let epsilon = like.gather(|lane| epsilons[lane]);
                    for (error, &roundings) in errors.iter_mut().zip(&*workload.roundings) {
                        *error = (epsilon * like.splat(roundings.into())).to_array();
                    }
                },
            );
        }
        self.double.run(workload, &self.double_double.inputs, parameters, lanes, view, drain);
        let summary = &mut *view.summary;
        summary.has_all_errors = view.wants_all_errors;
        for (status, &worst) in summary.statuses.iter_mut().zip(&summary.worst) {
            if *status == Status::Unstable && worst <= workload.criteria.target {
                *status = Status::Double;
            }
        }
    }

    #[cold]
    fn rescue(&mut self, task: RescueTask, view: &mut ResultsView<V::Array>) -> Counters {
        let precision = task.workload.criteria.precision;
        let quad_follows = cfg!(quad) && matches!(precision, Precision::Adaptive | Precision::Quad);
        let mut counters = Counters::default();
        if precision != Precision::Quad {
            counters.double_double_values =
                self.double_double.rescue(RescueTask { is_last: !quad_follows, ..task }, &mut self.selection, view);
        }
        #[cfg(quad)]
        for first_lane in 0..V::COUNT {
            if quad_follows && view.summary.statuses[first_lane] == Status::Unstable {
                self.quad.start(task.workload, &self.frames[first_lane..=first_lane]);
                counters.quad_values += self.quad.rescue(RescueTask { first_lane, ..task }, &mut self.selection, view);
            }
        }
        counters
    }
}
