//! Runs a plan, in any number type.

mod aligned;
mod bounded;
mod double_sink;
mod generated;
mod interpreter;
mod slots;

pub use bounded::Bounded;
pub use double_sink::DoubleSink;
pub use generated::{Code, HasCode, Outputs, Shortcut, StageCode, StageState, parts, share};

use crate::kinematics::Inputs;
use crate::number::{Complex, Lanes, Ordered, Real};
use aligned::Aligned;
use fiveparton_algebra::plan::input::{self, BRACKETS, Relabelling};
use fiveparton_algebra::plan::{Plan, Schedule, Slots, StageLists};
use interpreter::Interpreter;
use slots::SlotView;

/// Where a plan's outputs go.
pub trait Sink<T: Real> {
    /// An output whose relative error is `roundings` × ε.
    fn monomial(&mut self, output: usize, value: Complex<T>, roundings: u32);
    fn bounded(&mut self, output: usize, value: &Bounded<T>);

    /// Sees each sum before it is inverted.
    #[inline(always)]
    fn denominator(&mut self, _value: &Bounded<T>) {}
}

/// The caller's h_j, point after point.
#[derive(Clone, Copy)]
pub struct Parameters<'a> {
    pub values: &'a [num_complex::Complex64],
    pub per_point: usize,
}

impl Parameters<'_> {
    pub const NONE: Self = Self { values: &[], per_point: 0 };

    /// Drops the first `count` values.
    pub fn skip(self, count: usize) -> Self {
        Self { values: self.values.get(count..).unwrap_or_default(), ..self }
    }

    /// Those from point `first` on.
    pub fn starting_at(self, first: usize) -> Self {
        self.skip(first * self.per_point)
    }

    /// Lanes beyond the last point get zero.
    #[inline(always)]
    fn get<T: Real>(self, like: T::Double, index: usize) -> Complex<T> {
        let in_lane = |lane: usize| self.values.get(lane * self.per_point + index).copied().unwrap_or_default();
        Complex {
            re: T::from_double(like.gather(|lane| in_lane(lane).re)),
            im: T::from_double(like.gather(|lane| in_lane(lane).im)),
        }
    }
}

/// The slots of a plan.
pub struct SlotMemory<T: Real> {
    like: T::Double,
    reals: Aligned<T>,
    phases: Aligned<Complex<T>>,
    bounded: Aligned<Bounded<T>>,
}

impl<T: Real> SlotMemory<T> {
    pub fn new(like: T::Double, slots: Slots) -> Self {
        let (zero, one) = (T::from_double(like.splat(0.0)), T::from_double(like.splat(1.0)));
        let complex_one = Complex { re: one, im: zero };
        let mut phases = Aligned::new(complex_one, slots.phases);
        phases.cells()[2 * input::IMAGINARY_UNIT].set(Complex { re: zero, im: one });
        let bounded = Aligned::new(Bounded { value: complex_one, error: zero.to_bound() }, slots.bounded);
        Self { like, reals: Aligned::new(one, slots.reals), phases, bounded }
    }

    #[inline(always)]
    pub fn view(&mut self) -> SlotView<'_, T> {
        SlotView { reals: self.reals.cells(), phases: self.phases.cells(), bounded: self.bounded.cells() }
    }

    /// Fills the input slots, rounding each input with `round`.
    #[inline(always)]
    pub fn load<U: Real>(&mut self, inputs: &Inputs<U>, relabelling: &Relabelling, round: impl Fn(U) -> T) {
        let SlotView { reals, phases, .. } = self.view();
        for (target, (&source, &negated)) in relabelling.sources.iter().zip(&relabelling.negated).enumerate() {
            for inverse in 0..2 {
                let invariant = round(inputs.invariants[source][inverse]);
                reals[2 * target + inverse].set(if negated && target >= BRACKETS { -invariant } else { invariant });
                if target < BRACKETS {
                    let bracket = inputs.brackets[source][inverse];
                    let mut bracket = Complex { re: round(bracket.re), im: round(bracket.im) };
                    if relabelling.conjugate {
                        // For real momenta [ji] = ±conj⟨ij⟩, with the sign of s_ij.
                        let is_negative = invariant.to_bound().less(invariant.to_bound().splat(0.0));
                        bracket = Complex::select(is_negative, -bracket.conj(), bracket.conj());
                    }
                    phases[2 * target + inverse].set(if negated { -bracket } else { bracket });
                }
            }
        }
        for (inverse, &unit) in inputs.unit.iter().enumerate() {
            reals[2 * input::UNIT + inverse].set(round(unit));
        }
    }

    /// Runs `schedule`, which belongs to `plan`, on the loaded inputs.
    ///
    /// # Safety
    /// [`Plan::is_in_range`] must hold, and `schedule` must be the plan's own or pruned from it.
    #[inline(always)]
    pub unsafe fn run(
        &mut self,
        plan: &Plan,
        schedule: &Schedule,
        epsilon: T::Bound,
        parameters: Parameters,
        sink: &mut impl Sink<T>,
    ) {
        let mut lists = schedule.lists();
        for stage in &schedule.stages {
            // SAFETY: the caller has promised the same of all stages.
            unsafe { self.run_stage(plan, &lists.take(stage), epsilon, parameters, sink) };
        }
    }

    /// Runs one stage of a schedule.
    ///
    /// # Safety
    /// As for [`Self::run`].
    #[inline(always)]
    pub unsafe fn run_stage(
        &mut self,
        plan: &Plan,
        stage: &StageLists,
        epsilon: T::Bound,
        parameters: Parameters,
        sink: &mut impl Sink<T>,
    ) {
        let (like, slots) = (self.like, self.view());
        assert!(slots.reals.len() >= plan.slots.reals && slots.phases.len() >= plan.slots.phases);
        let interpreter =
            Interpreter { like, slots, epsilon, constants: &plan.constants, terms: &plan.terms, parameters };
        // SAFETY: the operations are the plan's, which stay within its slots, and we have that many.
        unsafe { interpreter.run(stage, sink) }
    }
}
