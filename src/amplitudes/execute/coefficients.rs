//! From the brackets of a point to the rational coefficients of some orders of its legs.

use crate::amplitudes::program::{Block, Coefficients, Step};
use crate::kernel::{Bounded, Code, Outputs, Parameters, Shortcut, Sink, SlotMemory, StageState, parts, share};
use crate::kinematics::Inputs;
use crate::number::{Complex, LANES, Lanes, Ordered, TABLE, Working};
use bytemuck::{Pod, Zeroable, cast_slice};
use fiveparton_algebra::Permutation;
use fiveparton_algebra::plan::Slots;
use fiveparton_algebra::plan::input::{BRACKETS, INVARIANTS, Relabelling};

/// Each part of up to sixteen numbers.
type Table = [[f64; TABLE]; 3];

/// The working memory, with one order of the legs in each lane.
pub struct Rationals<T: Working> {
    like: T::Vector,
    /// The point's s_ij, its sandwiches, and the real and imaginary parts of its brackets, each with their inverses.
    tables: [[Table; 2]; 4],
    identity: Relabelling,
    inputs: Inputs<T>,
    room: Slots,
    slots: SlotMemory<T>,
    straight_line: Option<Box<dyn StraightLine<T>>>,
    /// The relative error of an input or an operation.
    epsilon: f64,
    pub values: Vec<Bounded<T>>,
}

/// Generated code, whatever the registers that it takes.
pub trait StraightLine<T: Working>: Send {
    fn reserve(&mut self, steps: &[Step]);

    /// Returns false if the plan has no code.
    fn run(
        &mut self,
        coefficients: &Coefficients,
        inputs: &Inputs<T>,
        identity: &Relabelling,
        sink: &mut Placed<T>,
    ) -> bool;
}

/// Receives the outputs of a plan.
pub struct Placed<'a, T: Working> {
    values: &'a mut [Bounded<T>],
    places: &'a [usize],
    epsilon: f64,
}

impl<T: Working> Rationals<T> {
    pub fn new(like: T::Vector, straight_line: Option<Box<dyn StraightLine<T>>>) -> Self {
        let mut inputs = Inputs::new(like);
        inputs.unit = [T::exactly(like, 1.0); 2];
        let (identity, slots) = (Relabelling::new(Permutation::IDENTITY, false), SlotMemory::new(like, Slots::INPUTS));
        Self {
            like,
            tables: Default::default(),
            identity,
            inputs,
            room: Slots::INPUTS,
            slots,
            straight_line,
            epsilon: 0.0,
            values: Vec::new(),
        }
    }

    pub fn reserve(&mut self, steps: &[Step]) {
        let all = steps.iter().map(|step| step.partial.coefficients);
        let count =
            all.clone().filter_map(|own| own.places.last()).fold(self.values.len(), |count, last| count.max(last + 1));
        self.values.resize(count, Bounded::zero(self.like));
        self.straight_line.iter_mut().for_each(|own| own.reserve(steps));
        let room = all.map(|own| own.plan().slots).fold(self.room, Slots::max);
        if room != self.room {
            (self.room, self.slots) = (room, SlotMemory::new(self.like, room));
        }
    }

    /// Takes the inputs of a new point.
    pub fn start(&mut self, inputs: &Inputs<T::Input>, epsilon: f64) {
        let write = |table: &mut Table, place: usize, value: T::Input| {
            table.iter_mut().zip(value.parts()).take(T::DOUBLES).for_each(|(own, part)| own[place] = part);
        };
        let [invariants, sandwiches, re, im] = &mut self.tables;
        for inverse in 0..2 {
            for (place, (invariant, bracket)) in inputs.invariants.iter().zip(&inputs.brackets).enumerate() {
                write(&mut invariants[inverse], place, invariant[inverse]);
                write(&mut re[inverse], place, bracket[inverse].re);
                write(&mut im[inverse], place, bracket[inverse].im);
            }
            for (place, sandwich) in inputs.invariants[BRACKETS..].iter().enumerate() {
                write(&mut sandwiches[inverse], place, sandwich[inverse]);
            }
        }
        self.epsilon = epsilon;
    }

    /// Relabels them for the orders of a block.
    #[inline(always)]
    pub fn load(&mut self, block: &Block) {
        let (like, [invariants, sandwiches, re, im]) = (self.like, &self.tables);
        for target in 0..INVARIANTS {
            let (sources, sign) = (&block.sources[target], like.gather(|lane| block.signs[target][lane].into()));
            for inverse in 0..2 {
                if target < BRACKETS {
                    self.inputs.invariants[target][inverse] = looked_up(&invariants[inverse], sources, like.splat(1.0));
                    self.inputs.brackets[target][inverse] =
                        Complex::new(looked_up(&re[inverse], sources, sign), looked_up(&im[inverse], sources, sign));
                } else {
                    self.inputs.invariants[target][inverse] = looked_up(&sandwiches[inverse], sources, sign);
                }
            }
        }
    }

    pub fn compute(&mut self, coefficients: &Coefficients) {
        let mut sink = Placed { values: &mut self.values, places: coefficients.places, epsilon: self.epsilon };
        if !self
            .straight_line
            .as_mut()
            .is_some_and(|own| own.run(coefficients, &self.inputs, &self.identity, &mut sink))
        {
            self.like.accelerated(
                #[inline(always)]
                || {
                    let (plan, epsilon) = (coefficients.plan(), self.like.splat(self.epsilon));
                    self.slots.load(&self.inputs, &self.identity, |value| value);
                    // SAFETY: the plan is checked.
                    unsafe { self.slots.run(plan, &plan.schedule, epsilon, Parameters::NONE, &mut sink) };
                },
            );
        }
    }
}

#[inline(always)]
fn looked_up<T: Working>(table: &Table, places: &[u8; 8], sign: T::Vector) -> T {
    let mut parts = [sign; 3];
    for (part, table) in parts.iter_mut().zip(table).take(T::DOUBLES) {
        *part = sign.look_up(table, places) * sign;
    }
    T::from_parts(parts)
}

/// The error of a coefficient of one term.
#[inline(always)]
fn error_of<T: Working>(value: Complex<T>, epsilon: f64, roundings: u32) -> T::Vector {
    let size = value.close_size_above();
    size * size.splat(epsilon * f64::from(roundings))
}

impl<T: Working> Sink<T> for Placed<'_, T> {
    #[inline(always)]
    fn monomial(&mut self, output: usize, value: Complex<T>, roundings: u32) {
        self.values[self.places[output]] = Bounded { value, error: error_of(value, self.epsilon, roundings) };
    }

    #[inline(always)]
    fn bounded(&mut self, output: usize, value: &Bounded<T>) {
        self.values[self.places[output]] = *value;
    }
}

/// One number for each lane of a block.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(64))]
struct Row([f64; LANES]);

/// Runs code for registers `P` on the lanes of `V`, one part after the other.
pub struct InParts<V: Lanes, P: Lanes> {
    like: (V, P),
    code: Code<P>,
    room: Slots,
    memories: Vec<(SlotMemory<P>, StageState<P>)>,
    /// The real and imaginary part of each output, and the errors of those that are sums.
    values: Vec<Row>,
    errors: Vec<Row>,
}

impl Row {
    #[inline(always)]
    fn lanes<V: Lanes>(&self) -> V::Array {
        cast_slice(&self.0)[0]
    }
}

impl<V: Lanes, P: Lanes> InParts<V, P> {
    pub fn new(like: V, part: P, code: Code<P>) -> Self {
        const { assert!(V::COUNT == parts::<P>() * P::COUNT) };
        Self {
            like: (like, part),
            code,
            room: Slots::default(),
            memories: Vec::new(),
            values: Vec::new(),
            errors: Vec::new(),
        }
    }

    fn has_code(&self, coefficients: &Coefficients) -> bool {
        self.code.stage(Shortcut { group: coefficients.number, stage: 0 }).is_some()
    }
}

impl<V: Lanes, P: Lanes> StraightLine<V> for InParts<V, P> {
    fn reserve(&mut self, steps: &[Step]) {
        let all = steps.iter().map(|step| step.partial.coefficients).filter(|own| self.has_code(own));
        let room = all.clone().map(|own| own.plan().slots).fold(self.room, Slots::max);
        let count = all.map(|own| own.places.len()).fold(self.errors.len(), usize::max);
        let memory = |_| (SlotMemory::new(self.like.1, room), StageState::new(self.like.1));
        if room != self.room {
            (self.room, self.memories) = (room, (0..parts::<P>()).map(memory).collect());
        }
        self.values.resize(2 * count, Zeroable::zeroed());
        self.errors.resize(count, Zeroable::zeroed());
    }

    fn run(
        &mut self,
        coefficients: &Coefficients,
        inputs: &Inputs<V>,
        identity: &Relabelling,
        sink: &mut Placed<V>,
    ) -> bool {
        if !self.has_code(coefficients) {
            return false;
        }
        let (like, register) = self.like;
        like.accelerated(
            #[inline(always)]
            || {
                for (part, (slots, state)) in self.memories.iter_mut().enumerate() {
                    state.epsilon = register.splat(sink.epsilon);
                    slots.load(
                        inputs,
                        identity,
                        #[inline(always)]
                        |input| register.load(cast_slice(&[input.to_array()])[part]),
                    );
                }
                for (stage, outputs) in coefficients.stages.iter().enumerate() {
                    let Some(code) = self.code.stage(Shortcut { group: coefficients.number, stage }) else { continue };
                    for (part, (slots, state)) in self.memories.iter_mut().enumerate() {
                        let values = share(&mut self.values[2 * outputs.start..], part);
                        code.run(
                            &slots.view(),
                            &Outputs { values, errors: share(&mut self.errors[outputs.start..], part), state },
                        );
                    }
                }
                for ((&place, [re, im]), error) in sink.places.iter().zip(self.values.as_chunks().0).zip(&self.errors) {
                    let own = &mut sink.values[place];
                    own.value.re = like.load(re.lanes::<V>());
                    own.value.im = like.load(im.lanes::<V>());
                    own.error = like.load(error.lanes::<V>());
                }
                for monomial in &coefficients.plan().schedule.monomials {
                    let output = monomial.result as usize;
                    let own = &mut sink.values[sink.places[output]];
                    own.error = error_of(own.value, sink.epsilon, monomial.roundings);
                }
            },
        );
        true
    }
}
