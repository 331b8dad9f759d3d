//! What an evaluator computes: the plans of its sets, cut down to those sets and numbered as one list.

use crate::coefficients::set::Compiled;
use crate::kernel::{Parameters, Shortcut};
use crate::kinematics::{Frame, Inputs};
use crate::number::{Lanes, Real, power_of_two};
use crate::{Momenta, Precision, Set, Signs, Status};
use fiveparton_algebra::plan::input::{INVARIANTS, Relabelling};
use fiveparton_algebra::plan::{Plan, Pruner, Reach, Schedule, Slots, Stage};
use std::sync::Arc;

/// The ε of a lane whose bounds do not hold. Unlike infinity it leaves an exact zero its error of 0.
pub const UNUSABLE: f64 = f64::MAX;

/// First-order bounds hold, given [`SLACK`], while roundings × ε stays below this.
const LARGEST_FIRST_ORDER: f64 = power_of_two(-9);
/// Covers terms of second order in ε, and the rounding of the bounds themselves.
pub const SLACK: f64 = 1.0 + power_of_two(-6);

/// One run of one plan, whose indices `Compiled::new` has checked.
pub struct Part {
    compiled: Arc<Compiled>,
    pub schedule: Schedule,
    pub relabelling: Relabelling,
    /// Where its h_j start among those of a point.
    pub first_parameter: usize,
}

impl Part {
    pub fn plan(&self) -> &Plan {
        &self.compiled.plan
    }

    /// Generated code can run a stage of a built-in plan that pruning left whole.
    pub fn generated(&self, pruned: &Stage) -> Option<Shortcut> {
        let (group, stage) = (self.compiled.group?, pruned.number as usize);
        (self.plan().schedule.stages.get(stage) == Some(pruned)).then_some(Shortcut { group, stage })
    }
}

/// How a point is read, and when its values are good enough.
#[derive(Clone, Copy, Debug)]
pub struct Criteria {
    /// The largest relative error that passes.
    pub target: f64,
    pub precision: Precision,
    pub signs: Signs,
}

/// All that an evaluator computes at each point. It never changes, and threads and clones share it.
pub struct Workload {
    pub sets: Vec<Set>,
    pub criteria: Criteria,
    pub parts: Vec<Part>,
    /// For each output, its error in units of ε if that is known beforehand, and NaN if not. The limit on powers
    /// keeps these counts exact in half the bytes of a double.
    pub roundings: Arc<[f32]>,
    /// The largest of those that are known.
    pub worst_roundings: f64,
    /// The outputs whose errors are computed with them.
    pub sums: Vec<u32>,
    pub parameters: usize,
    pub used: [bool; INVARIANTS],
    pub slots: Slots,
    pub reach: Reach,
}

/// How far a lane's inputs can be trusted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quality {
    /// This bounds their relative error.
    Within(f64),
    /// A product could overflow or underflow.
    OutOfRange,
    /// An invariant cannot be told from zero.
    Vanishing,
}

impl Quality {
    /// Judges the inputs of a plan with this relative error and this smallest invariant, for a number type of this range.
    pub fn of(reach: Reach, frame: &Frame, error: f64, smallest: f64, range: f64) -> Self {
        if frame.needs_wide_range && range <= f64::RANGE {
            return Self::OutOfRange;
        }
        let Reach { degree, dimension, constant_bits, roundings } = reach;
        // Every invariant lies between 2^−bits and 2^bits; the largest is 2.
        let bits = if smallest.is_normal() { f64::from(1024 - (smallest.to_bits() >> 52) as i32) } else { range };
        let reach = f64::from(degree) * bits
            + f64::from(dimension) * f64::from(frame.exponent.abs())
            + f64::from(constant_bits);
        match (f64::from(roundings.max(1)) * (error + f64::ROUNDOFF) <= LARGEST_FIRST_ORDER, reach <= range) {
            (false, _) => Self::Vanishing,
            (true, false) => Self::OutOfRange,
            (true, true) => Self::Within(error),
        }
    }

    /// The status of a point whose inputs are no better in any precision.
    pub fn failure(self) -> Status {
        if self == Self::Vanishing { Status::Singular } else { Status::Unstable }
    }

    /// The bound on each input and each operation, for arithmetic in `T`.
    pub fn epsilon<T: Real>(self) -> f64 {
        match self {
            Self::Within(error) => (T::ROUNDOFF + error) * SLACK,
            _ => UNUSABLE,
        }
    }
}

impl Workload {
    pub fn new(sets: Vec<Set>, criteria: Criteria) -> Self {
        let mut workload = Self {
            sets: Vec::new(),
            criteria,
            parts: Vec::new(),
            roundings: Arc::default(),
            worst_roundings: 0.0,
            sums: Vec::new(),
            parameters: 0,
            used: [false; INVARIANTS],
            slots: Slots::INPUTS,
            reach: Reach::default(),
        };
        // Sets of one plan run together and share its products, each with the first of its outputs.
        let mut runs: Vec<Vec<(&Set, u32)>> = Vec::new();
        let mut outputs = 0;
        for set in &sets {
            match runs.iter_mut().find(|run| run.iter().all(|(other, _)| run_together(set, other))) {
                Some(run) => run.push((set, outputs)),
                None => runs.push(vec![(set, outputs)]),
            }
            outputs += set.outputs.len() as u32;
        }
        let mut pruner = Pruner::default();
        runs.iter().for_each(|run| workload.add_part(run, &mut pruner));

        let mut roundings = vec![f32::NAN; outputs as usize];
        for monomial in workload.parts.iter().flat_map(|part| &part.schedule.monomials) {
            roundings[monomial.result as usize] = monomial.roundings as f32;
        }
        Self {
            worst_roundings: roundings.iter().copied().fold(0.0, f32::max).into(),
            sums: (0..outputs).filter(|&output| roundings[output as usize].is_nan()).collect(),
            roundings: roundings.into(),
            sets,
            ..workload
        }
    }

    fn add_part(&mut self, run: &[(&Set, u32)], pruner: &mut Pruner) {
        let (set, _) = run[0];
        let Plan { schedule, slots, reach, .. } = &set.plan.plan;
        let renumber = |output| {
            let (set, first) = run.iter().find(|(set, _)| set.outputs.contains(&output))?;
            Some(first + (output - set.outputs.start))
        };
        let schedule = pruner.prune(&set.plan.plan, schedule, renumber).clone();
        let relabelling = Relabelling::new(set.permutation, set.conjugate);
        for (invariant, &source) in relabelling.sources.iter().enumerate() {
            self.used[source] |= pruner.reads_invariant(invariant);
        }
        self.parts.push(Part { compiled: set.plan.clone(), schedule, relabelling, first_parameter: self.parameters });
        self.parameters += set.monomials;
        self.slots = self.slots.max(*slots);
        self.reach = Reach {
            degree: self.reach.degree.max(reach.degree),
            dimension: self.reach.dimension.max(reach.dimension),
            constant_bits: self.reach.constant_bits.max(reach.constant_bits),
            roundings: self.reach.roundings.max(reach.roundings),
        };
    }

    /// The number of values at each point.
    pub fn len(&self) -> usize {
        self.roundings.len()
    }

    /// Checks a point and its h_j, which `parameters` starts with. The error is its status.
    #[inline(always)]
    pub fn frame(&self, momenta: &Momenta, parameters: Parameters) -> Result<Frame, Status> {
        if !parameters.values.iter().take(parameters.per_point).all(|value| value.is_finite()) {
            return Err(Status::Invalid);
        }
        Frame::new(&self.criteria.signs.all_outgoing(momenta))
    }

    /// Judges the inputs of each lane.
    pub fn qualities<T: Real>(&self, inputs: &Inputs<T>, frames: &[Frame], qualities: &mut [Quality]) {
        let (errors, smallest) = (inputs.error.to_pair().hi.to_array(), inputs.smallest.to_pair().hi.to_array());
        for (((quality, frame), &error), &smallest) in
            qualities.iter_mut().zip(frames).zip(errors.as_ref()).zip(smallest.as_ref())
        {
            *quality = Quality::of(self.reach, frame, error, smallest, T::RANGE);
        }
    }
}

fn run_together(a: &Set, b: &Set) -> bool {
    a.plan.group.is_some()
        && a.plan.group == b.plan.group
        && (a.permutation, a.conjugate) == (b.permutation, b.conjugate)
        && a.outputs != b.outputs
}
