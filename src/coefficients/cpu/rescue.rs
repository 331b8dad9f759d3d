//! Evaluates again, in a higher precision, just the values that missed the target.

use crate::Status;
use crate::coefficients::results::ResultsView;
use crate::coefficients::workload::{Quality, SLACK, Workload};
use crate::kernel::{Bounded, Parameters, Sink, SlotMemory};
use crate::kinematics::{Frame, Inputs};
use crate::number::{Complex, LANES, Lanes, Ordered, Pair, Real, power_of_two};
use fiveparton_algebra::plan::Pruner;

/// Values below this lose digits to underflow as doubles, or their low parts do.
const SMALLEST_RESULT: [f64; 2] = [power_of_two(-1000), power_of_two(-960)];

/// Finds the operations behind the values to rescue.
pub struct Selection {
    wanted: Vec<bool>,
    pruner: Pruner,
}

impl Selection {
    pub fn new(workload: &Workload) -> Self {
        let mut pruner = Pruner::default();
        workload.parts.iter().for_each(|part| pruner.reserve(&part.schedule, workload.slots));
        Self { wanted: vec![false; workload.len()], pruner }
    }
}

/// Which lanes of a view a precision is to work on.
#[derive(Clone, Copy)]
pub struct RescueTask<'a> {
    pub workload: &'a Workload,
    pub parameters: Parameters<'a>,
    /// The lane of the view that is the first lane of the number type.
    pub first_lane: usize,
    /// Whether no higher precision follows, so that this one has the last word.
    pub is_last: bool,
}

/// The inputs and slots of one higher precision.
pub struct HigherPrecision<T: Real> {
    like: T::Double,
    pub inputs: Inputs<T>,
    pub qualities: [Quality; LANES],
    memory: SlotMemory<T>,
}

impl<T: Real> HigherPrecision<T> {
    pub fn new(like: T::Double, workload: &Workload) -> Self {
        Self {
            like,
            inputs: Inputs::new(like),
            qualities: [Quality::Vanishing; LANES],
            memory: SlotMemory::new(like, workload.slots),
        }
    }

    /// Computes the inputs from the momenta.
    pub fn start(&mut self, workload: &Workload, frames: &[Frame]) {
        self.inputs.compute(self.like, frames, &workload.used);
        workload.qualities(&self.inputs, frames, &mut self.qualities);
    }

    /// Replaces each value that misses the target in an unstable lane, and returns how many there were.
    pub fn rescue<A: AsRef<[f64]> + AsMut<[f64]>>(
        &mut self,
        task: RescueTask,
        selection: &mut Selection,
        view: &mut ResultsView<A>,
    ) -> u64 {
        let RescueTask { workload, parameters, first_lane, is_last } = task;
        // A lane that is not worked on has a limit that no error exceeds.
        let mut limits = [f64::INFINITY; LANES];
        for (lane, quality) in (first_lane..).zip(&self.qualities[..T::Double::COUNT]) {
            match quality {
                _ if view.summary.statuses[lane] != Status::Unstable => {}
                Quality::Within(_) => limits[lane] = workload.criteria.target,
                _ if is_last => view.void(workload, lane, quality.failure()),
                _ => {}
            }
        }
        if limits == [f64::INFINITY; LANES] {
            return 0;
        }
        if view.summary.epsilon.iter().zip(limits).any(|(epsilon, limit)| workload.worst_roundings * epsilon > limit) {
            view.store_all_errors(workload);
        }
        let Selection { wanted, pruner } = selection;
        wanted.fill(false);
        view.visit_errors(workload, |output, errors| {
            wanted[output] = errors.iter().zip(limits).fold(false, |any, (&error, limit)| any | (error > limit));
        });

        let epsilon = T::from_double(self.like.gather(|lane| self.qualities[lane].epsilon::<T>())).to_bound();
        let mut sink = Replacer::<T, A> { view, epsilon, task, limits, on_pole: [false; LANES], replaced: 0 };
        for part in &workload.parts {
            let schedule =
                pruner.prune(part.plan(), &part.schedule, |output| wanted[output as usize].then_some(output));
            let parameters = parameters.starting_at(first_lane).skip(part.first_parameter);
            self.like.accelerated(
                #[inline(always)]
                || {
                    self.memory.load(&self.inputs, &part.relabelling, std::convert::identity);
                    // SAFETY: a part's plan is checked, and this schedule is pruned from the part's.
                    unsafe { self.memory.run(part.plan(), schedule, epsilon, parameters, &mut sink) };
                },
            );
        }
        let Replacer { on_pole, replaced, .. } = sink;
        view.update_worst(workload);
        for (lane, limit) in limits.into_iter().enumerate().filter(|(_, limit)| limit.is_finite()) {
            if on_pole[lane] {
                view.void(workload, lane, Status::Singular);
            } else if view.summary.worst[lane] <= limit {
                view.summary.statuses[lane] = Status::Rescued;
            }
        }
        replaced
    }
}

/// Receives a rescue, and keeps of it only what missed the target, so that no point affects its neighbours.
struct Replacer<'a, 'b, T: Real, A> {
    view: &'a mut ResultsView<'b, A>,
    epsilon: T::Bound,
    task: RescueTask<'a>,
    limits: [f64; LANES],
    on_pole: [bool; LANES],
    replaced: u64,
}

/// One lane of one output.
struct Rescued {
    parts: [Pair<f64>; 2],
    error: f64,
    /// Whether the value was zero before it was rounded to doubles.
    is_zero: bool,
    has_finite_error: bool,
}

impl<T: Real, A: AsRef<[f64]> + AsMut<[f64]>> Replacer<'_, '_, T, A> {
    #[inline(always)]
    fn replace_lanes(&mut self, output: usize, value: Complex<T>, relative: T::Bound, absolute: T::Bound) {
        let (re, im) = (value.re.to_pair(), value.im.to_pair());
        let (zero, one) = (relative.splat(0.0), relative.splat(1.0));
        let is_nonzero: T::Bound = Real::select(zero.less(value.size_above()), one, zero);
        let is_finite: T::Bound = Real::select(absolute.less(zero.splat(f64::INFINITY)), one, zero);
        let fields =
            [re.hi, re.lo, im.hi, im.lo, relative.to_pair().hi, is_nonzero.to_pair().hi, is_finite.to_pair().hi];
        let fields = fields.map(Lanes::to_array);
        for (own_lane, lane) in (0..T::Double::COUNT).zip(self.task.first_lane..) {
            if self.view.errors[output].as_ref()[lane] > self.limits[lane] {
                let [re_hi, re_lo, im_hi, im_lo, error, is_nonzero, is_finite] =
                    fields.each_ref().map(|field| field.as_ref()[own_lane]);
                let parts = [Pair { hi: re_hi, lo: re_lo }, Pair { hi: im_hi, lo: im_lo }];
                self.replace(
                    output,
                    lane,
                    Rescued { parts, error, is_zero: is_nonzero == 0.0, has_finite_error: is_finite == 1.0 },
                );
            }
        }
    }

    fn replace(
        &mut self,
        output: usize,
        lane: usize,
        Rescued { mut parts, mut error, is_zero, has_finite_error }: Rescued,
    ) {
        let keeps_lows = self.view.lows.is_some();
        let size = f64::max(parts[0].hi.abs(), parts[1].hi.abs());
        if !has_finite_error {
            error = f64::INFINITY;
        } else if error >= 1.0 && self.task.is_last {
            // Whatever the true value is, zero is off by at most all of it.
            (parts, error) = ([Pair::from_double(0.0); 2], 1.0);
        } else if (SMALLEST_RESULT[usize::from(keeps_lows)]..=f64::MAX).contains(&size) {
            error += (1.0 + error) * SLACK * if keeps_lows { Pair::<f64>::ROUNDOFF } else { f64::ROUNDOFF };
        } else if !is_zero {
            error = f64::INFINITY;
        }
        for (index, part) in parts.into_iter().enumerate() {
            self.view.values[output][index].as_mut()[lane] = part.hi;
            if let Some(lows) = &mut self.view.lows {
                lows[output][index].as_mut()[lane] = part.lo;
            }
        }
        self.view.errors[output].as_mut()[lane] = error;
        self.replaced += 1;
    }
}

impl<T: Real, A: AsRef<[f64]> + AsMut<[f64]>> Sink<T> for Replacer<'_, '_, T, A> {
    #[inline(always)]
    fn monomial(&mut self, output: usize, value: Complex<T>, roundings: u32) {
        let relative = self.epsilon * self.epsilon.splat(roundings.into());
        self.replace_lanes(output, value, relative, relative);
    }

    #[inline(always)]
    fn denominator(&mut self, value: &Bounded<T>) {
        if self.task.is_last {
            let vanishing = value.vanishing().to_pair().hi.to_array();
            let lanes = self.on_pole[self.task.first_lane..].iter_mut().zip(vanishing.as_ref());
            lanes.for_each(|(on_pole, &vanishing)| *on_pole |= vanishing == 1.0);
        }
    }

    #[inline(always)]
    fn bounded(&mut self, output: usize, bounded: &Bounded<T>) {
        self.replace_lanes(output, bounded.value, bounded.relative_error(), bounded.error);
    }
}
