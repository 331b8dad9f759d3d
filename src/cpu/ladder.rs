//! Takes one point, or one block of points, from their momenta to their statuses, through as many precisions as they need.

use super::rescue::{HigherPrecision, RescueTask, Selection};
use crate::kernel::{Code, DoubleSink, Outputs, Parameters, SlotMemory, as_cells};
use crate::kinematics::Frame;
use crate::number::{Instructions, LANES, Lanes, Pair, Real, Vector};
use crate::results::{LaneSummary, ResultsView};
use crate::workload::{Quality, Workload};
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
}

impl<V: Lanes<Array = [f64; LANES]>> VectorLadder for PrecisionLadder<V> {
    fn evaluate_block(
        &mut self,
        workload: &Workload,
        points: &[Momenta],
        parameters: Parameters,
        mut view: ResultsView<V::Array>,
    ) -> Counters {
        self.evaluate(workload, points, parameters, &mut view)
    }
}

/// The ladder for blocks that uses these instructions; none for [`InstructionSet::Portable`].
pub fn vector_ladder(
    instructions: InstructionSet,
    workload: &Workload,
) -> Result<Option<Box<dyn VectorLadder>>, Error> {
    fn boxed<S: Instructions, const N: usize>(
        simd: S,
        code: Code<Vector<S, N>>,
        workload: &Workload,
    ) -> Box<dyn VectorLadder> {
        Box::new(PrecisionLadder::new(Vector::zero(simd), code, workload))
    }
    let ladder = match instructions {
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx512 => pulp::x86::V4::try_new().map(|simd| boxed(simd, Code::avx512(simd), workload)),
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx2 => pulp::x86::V3::try_new().map(|simd| boxed(simd, Code::avx2(simd), workload)),
        #[cfg(target_arch = "aarch64")]
        InstructionSet::Neon => pulp::aarch64::Neon::try_new().map(|simd| boxed(simd, Code::neon(simd), workload)),
        InstructionSet::Portable => return Ok(None),
        _ => None,
    };
    ladder.map(Some).ok_or(Error::MissingInstructions(instructions))
}

/// Double, double-double and quad precision, with all the memory that evaluating `V::COUNT` points takes.
pub struct PrecisionLadder<V: Lanes> {
    like: V,
    code: Code<V>,
    double: SlotMemory<V>,
    double_double: HigherPrecision<Pair<V>>,
    #[cfg(quad)]
    quad: HigherPrecision<crate::number::Quad>,
    selection: Selection,
}

impl<V: Lanes> PrecisionLadder<V> {
    pub fn new(like: V, code: Code<V>, workload: &Workload) -> Self {
        Self {
            like,
            code,
            double: SlotMemory::new(like, workload.slots),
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
        let mut frames = [Frame::UNUSED; LANES];
        *view.summary = LaneSummary::EMPTY;
        self.like.accelerated(
            #[inline(always)]
            || {
                for (lane, momenta) in points.iter().enumerate() {
                    let frame = workload.frame(momenta, parameters.starting_at(lane));
                    view.summary.statuses[lane] = frame.err().unwrap_or(Status::Unstable);
                    frames[lane] = frame.unwrap_or(Frame::UNUSED);
                }
            },
        );
        // Even the first pass takes its brackets from double-double, where cancellation does them no harm.
        self.double_double.start(workload, &frames[..V::COUNT]);
        let precision = workload.settings.precision;
        if matches!(precision, Precision::Adaptive | Precision::Double) && view.lows.is_none() {
            self.first_pass(workload, parameters, view);
        } else {
            view.errors.iter_mut().for_each(|errors| errors.as_mut().fill(f64::INFINITY));
            view.summary.has_all_errors = true;
        }
        for lane in 0..points.len() {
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
            counters = self.rescue(RescueTask { workload, parameters, first_lane: 0, is_last: true }, &frames, view);
        }
        view.summary.statuses[..points.len()].iter().for_each(|&status| counters.count(status));
        counters
    }

    fn first_pass(&mut self, workload: &Workload, parameters: Parameters, view: &mut ResultsView<V::Array>) {
        let HigherPrecision { inputs, qualities, .. } = &self.double_double;
        let epsilons = qualities.map(Quality::epsilon::<V>);
        let (like, code, memory) = (self.like, self.code, &mut self.double);
        let wants_all_errors = view.wants_all_errors;
        let (values, errors) = (as_cells(view.values), &mut *view.errors);
        let worst = like.accelerated(
            #[inline(always)]
            move || {
                let epsilon = like.gather(|lane| epsilons[lane]);
                if wants_all_errors {
                    // Cheapest now, with no need to step around the sums, which overwrite their entries.
                    for (error, &roundings) in errors.iter_mut().zip(&*workload.roundings) {
                        *error = (epsilon * like.splat(roundings)).to_array();
                    }
                }
                let errors = as_cells(errors);
                let worst = epsilon * like.splat(workload.worst_roundings);
                let mut sink = DoubleSink { outputs: Outputs { values, errors, worst }, code };
                for part in &workload.parts {
                    memory.load(inputs, &part.relabelling, Real::to_bound);
                    // SAFETY: a part's plan is checked, and its schedule is pruned from that plan's.
                    unsafe {
                        memory.run(
                            part.plan(),
                            &part.schedule,
                            &part.shortcuts,
                            epsilon,
                            parameters.skip(part.first_parameter),
                            &mut sink,
                        );
                    }
                }
                sink.outputs.worst.to_array()
            },
        );
        let summary = &mut *view.summary;
        (summary.epsilon, summary.has_all_errors) = (epsilons, wants_all_errors);
        for (lane, &worst) in worst.as_ref().iter().enumerate() {
            summary.worst[lane] = worst;
            if summary.statuses[lane] == Status::Unstable && worst <= workload.settings.target {
                summary.statuses[lane] = Status::Double;
            }
        }
    }

    #[cold]
    #[cfg_attr(not(quad), expect(unused_variables))]
    fn rescue(&mut self, task: RescueTask, frames: &[Frame], view: &mut ResultsView<V::Array>) -> Counters {
        let precision = task.workload.settings.precision;
        let quad_follows = cfg!(quad) && matches!(precision, Precision::Adaptive | Precision::Quad);
        let mut counters = Counters::default();
        if precision != Precision::Quad {
            counters.double_double_values =
                self.double_double.rescue(RescueTask { is_last: !quad_follows, ..task }, &mut self.selection, view);
        }
        #[cfg(quad)]
        for first_lane in 0..V::COUNT {
            if quad_follows && view.summary.statuses[first_lane] == Status::Unstable {
                self.quad.start(task.workload, &frames[first_lane..=first_lane]);
                counters.quad_values += self.quad.rescue(RescueTask { first_lane, ..task }, &mut self.selection, view);
            }
        }
        counters
    }
}
