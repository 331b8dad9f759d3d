//! The first pass, which computes every value in double precision.
//!
//! A block is taken in *parts*, each of as many points as a register holds. They take turns in each stage, and so
//! share its code while that is in the cache. Each has slots of its own.

use crate::coefficients::results::ResultsView;
use crate::coefficients::workload::{Part, Workload};
use crate::kernel::{Code, DoubleSink, Outputs, Parameters, SlotMemory, StageCode, StageState, parts, share};
use crate::kinematics::Inputs;
use crate::number::{Lanes, Pair};
use bytemuck::{cast_slice, cast_slice_mut};
use fiveparton_algebra::plan::{Plan, StageLists};
use std::ops::Range;

/// Takes away the outputs of a stage: their numbers, their values, and the errors of those that are sums.
pub type Drain<'a, A> = dyn FnMut(Range<usize>, &[[A; 2]], &[A]) + 'a;

/// All that running a stage's code takes. The results push any other table out of the cache before it is read again.
struct StageRun<P: Lanes> {
    outputs: Range<usize>,
    code: Option<StageCode<P>>,
}

/// The working memory of one part.
struct Memory<P: Lanes> {
    slots: SlotMemory<P>,
    state: StageState<P>,
}

pub struct FirstPass<P: Lanes> {
    like: P,
    /// The stages of each of the workload's runs.
    steps: Vec<Vec<StageRun<P>>>,
    memories: Vec<Memory<P>>,
}

impl<P: Lanes> FirstPass<P> {
    pub fn new(like: P, code: Code<P>, workload: &Workload) -> Self {
        let steps = |run: &Part| {
            let mut lists = run.schedule.lists();
            let step = |stage| {
                let outputs = lists.take(stage).outputs();
                let code = run.generated(stage).and_then(|shortcut| code.stage(shortcut));
                StageRun { outputs: outputs.start as usize..outputs.end as usize, code }
            };
            run.schedule.stages.iter().map(step).collect()
        };
        let memory = |_| Memory { slots: SlotMemory::new(like, workload.slots), state: StageState::new(like) };
        Self {
            like,
            steps: workload.parts.iter().map(steps).collect(),
            memories: (0..parts::<P>()).map(memory).collect(),
        }
    }

    /// Whether any stage runs as generated code.
    pub fn has_code(&self) -> bool {
        self.steps.iter().flatten().any(|step| step.code.is_some())
    }

    /// Fills the first `lanes` of the view, and their worst errors in its summary.
    ///
    /// With a `drain`, all stages use the start of the view, which so stays in the first-level cache.
    pub fn run<V: Lanes>(
        &mut self,
        workload: &Workload,
        inputs: &Inputs<Pair<V>>,
        parameters: Parameters,
        lanes: usize,
        view: &mut ResultsView<V::Array>,
        mut drain: Option<&mut Drain<V::Array>>,
    ) {
        const { assert!(V::COUNT == parts::<P>() * P::COUNT) };
        let (like, memories) = (self.like, &mut self.memories[..lanes.div_ceil(P::COUNT)]);
        for (memory, &epsilon) in memories.iter_mut().zip(cast_slice(&view.summary.epsilon)) {
            memory.start(like.load(epsilon), workload);
        }
        for (run, steps) in workload.parts.iter().zip(&self.steps) {
            memories.iter_mut().enumerate().for_each(|(part, memory)| memory.load(inputs, part, run));
            let (mut lists, mut taken) = (run.schedule.lists(), 0);
            for (index, StageRun { outputs, code }) in steps.iter().enumerate() {
                let places = if drain.is_some() { 0..outputs.len() } else { outputs.clone() };
                let (values, errors) = (&mut view.values[places.clone()], &mut view.errors[places]);
                if let Some(code) = code {
                    for turn in 0..memories.len() {
                        // The part that ran last goes first, while its slots are in the cache.
                        let part = if index % 2 == 0 { turn } else { memories.len() - 1 - turn };
                        let Memory { slots, state } = &mut memories[part];
                        code.run(
                            &slots.view(),
                            &Outputs { values: share(values, part), errors: share(errors, part), state },
                        );
                    }
                } else {
                    // The tables are not even looked at for the stages that have code.
                    run.schedule.stages[taken..index].iter().for_each(|stage| _ = lists.take(stage));
                    taken = index + 1;
                    let stage = lists.take(&run.schedule.stages[index]);
                    for (part, Memory { slots, state }) in memories.iter_mut().enumerate() {
                        let first = outputs.start;
                        let outputs = Outputs { values: share(values, part), errors: share(errors, part), state };
                        let parameters = parameters.starting_at(part * P::COUNT).skip(run.first_parameter);
                        // SAFETY: a run's plan is checked, and its schedule is pruned from that plan's.
                        unsafe { interpret(slots, run.plan(), stage, parameters, DoubleSink { outputs, first }) };
                    }
                }
                if let Some(drain) = &mut drain {
                    drain(outputs.clone(), values, errors);
                }
            }
        }
        for (worst, memory) in cast_slice_mut(&mut view.summary.worst).iter_mut().zip(memories) {
            *worst = memory.state.worst.get().to_array();
        }
    }
}

impl<P: Lanes> Memory<P> {
    fn start(&mut self, epsilon: P, workload: &Workload) {
        self.state.epsilon = epsilon;
        epsilon.accelerated(
            #[inline(always)]
            || self.state.worst.set(epsilon * epsilon.splat(workload.worst_roundings)),
        );
    }

    fn load<V: Lanes>(&mut self, inputs: &Inputs<Pair<V>>, part: usize, run: &Part) {
        let like = self.state.epsilon;
        like.accelerated(
            #[inline(always)]
            move || {
                self.slots.load(
                    inputs,
                    &run.relabelling,
                    #[inline(always)]
                    |input| like.load(cast_slice(&[input.hi.to_array()])[part]),
                )
            },
        );
    }
}

/// Runs a stage from its tables. It stays apart, so that the loop over generated code keeps its registers.
///
/// # Safety
/// As for [`SlotMemory::run`].
#[inline(never)]
unsafe fn interpret<P: Lanes>(
    slots: &mut SlotMemory<P>,
    plan: &Plan,
    stage: StageLists,
    parameters: Parameters,
    sink: DoubleSink<P>,
) {
    let epsilon = sink.outputs.state.epsilon;
    epsilon.accelerated(
        #[inline(always)]
        // SAFETY: the caller has promised the same.
        move || unsafe { slots.run_stage(plan, &{ stage }, epsilon, parameters, &mut { sink }) },
    );
}
