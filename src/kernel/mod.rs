//! Runs a plan, in any number type.

mod bounded;
mod double_sink;
mod generated;
mod interpreter;
mod slots;

pub use bounded::Bounded;
pub use double_sink::DoubleSink;
pub use generated::{Code, Outputs, Shortcut};

use crate::kinematics::Inputs;
use crate::number::{Complex, Lanes, Ordered, Real};
use fiveparton_algebra::plan::input::{self, BRACKETS, Relabelling};
use fiveparton_algebra::plan::{Plan, SCRATCH_ROWS, Schedule, Slots};
use interpreter::Interpreter;
use slots::SlotView;
use std::cell::Cell;

/// Where a plan's outputs go.
pub trait Sink<T: Real> {
    /// An output whose relative error is `roundings` × ε.
    fn monomial(&mut self, output: usize, value: Complex<T>, roundings: u32);
    fn bounded(&mut self, output: usize, value: &Bounded<T>);

    /// Sees each sum before it is inverted.
    #[inline(always)]
    fn denominator(&mut self, _value: &Bounded<T>) {}

    /// Runs a stage's generated code into this sink, and says whether there is any.
    #[inline(always)]
    fn take_shortcut(&mut self, _shortcut: Shortcut, _slots: &SlotView<T>) -> bool {
        false
    }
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
    reals: Vec<T>,
    phases: Vec<Complex<T>>,
    bounded: Vec<Bounded<T>>,
    scratch: Vec<T>,
}

impl<T: Real> SlotMemory<T> {
    pub fn new(like: T::Double, slots: Slots) -> Self {
        let (zero, one) = (T::from_double(like.splat(0.0)), T::from_double(like.splat(1.0)));
        let complex_one = Complex { re: one, im: zero };
        let mut phases = vec![complex_one; slots.phases];
        phases[2 * input::IMAGINARY_UNIT] = Complex { re: zero, im: one };
        let bounded = vec![Bounded { value: complex_one, error: zero.to_bound() }; slots.bounded];
        Self { like, reals: vec![one; slots.reals], phases, bounded, scratch: vec![one; SCRATCH_ROWS] }
    }

    /// Fills the input slots, rounding each input with `round`.
    #[inline(always)]
    pub fn load<U: Real<Mask = T::Mask>>(
        &mut self,
        inputs: &Inputs<U>,
        relabelling: &Relabelling,
        round: impl Fn(U) -> T,
    ) {
        for (target, (&source, &negated)) in relabelling.sources.iter().zip(&relabelling.negated).enumerate() {
            for inverse in 0..2 {
                let invariant = inputs.invariants[source][inverse];
                self.reals[2 * target + inverse] =
                    if negated && target >= BRACKETS { -round(invariant) } else { round(invariant) };
                if target < BRACKETS {
                    let bracket = inputs.brackets[source][inverse];
                    let mut bracket = Complex { re: round(bracket.re), im: round(bracket.im) };
                    if relabelling.conjugate {
                        // For real momenta [ji] = ±conj⟨ij⟩, with the sign of s_ij.
                        let is_negative = invariant.to_bound().less(invariant.to_bound().splat(0.0));
                        bracket = Complex::select(is_negative, -bracket.conj(), bracket.conj());
                    }
                    self.phases[2 * target + inverse] = if negated { -bracket } else { bracket };
                }
            }
        }
        for (inverse, &unit) in inputs.unit.iter().enumerate() {
            self.reals[2 * input::UNIT + inverse] = round(unit);
        }
    }

    /// Runs `schedule`, which belongs to `plan`, on the loaded inputs. `shortcuts` has an entry for each stage, or none.
    ///
    /// # Safety
    /// [`Plan::is_in_range`] must hold, and `schedule` must be the plan's own or pruned from it.
    #[inline(always)]
    pub unsafe fn run(
        &mut self,
        plan: &Plan,
        schedule: &Schedule,
        shortcuts: &[Option<Shortcut>],
        epsilon: T::Bound,
        parameters: Parameters,
        sink: &mut impl Sink<T>,
    ) {
        assert!(self.reals.len() >= plan.slots.reals && self.phases.len() >= plan.slots.phases);
        let slots = SlotView {
            reals: as_cells(&mut self.reals),
            phases: as_cells(&mut self.phases),
            scratch: as_cells(&mut self.scratch),
            epsilon,
        };
        let interpreter = Interpreter {
            like: self.like,
            slots,
            bounded: &mut self.bounded,
            constants: &plan.constants,
            terms: &plan.terms,
            parameters,
        };
        // SAFETY: the operations are the plan's, which stay within its slots, and we have that many.
        unsafe { interpreter.run(schedule, shortcuts, sink) }
    }
}

#[inline(always)]
pub fn as_cells<X>(slice: &mut [X]) -> &[Cell<X>] {
    Cell::from_mut(slice).as_slice_of_cells()
}
