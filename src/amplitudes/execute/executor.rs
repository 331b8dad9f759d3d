//! Runs a program at one point, in one precision and with one instruction set.
//!
//! Vector lanes hold the orders of one point's legs, so a single call is as fast as a batch.

use crate::amplitudes::api::PentagonFunctions;
use crate::amplitudes::colour::{Value, Values};
use crate::amplitudes::pentagon::{ByWeight, Demand, Method, Monomials};
use crate::amplitudes::program::{Coefficients, Operands, Program, Selected, Step};
use crate::amplitudes::tables::{Monomial, PLANAR};
use crate::coefficients::workload::Quality;
use crate::kernel::{Bounded, Parameters, Sink, SlotMemory};
use crate::kinematics::{Frame, Inputs, Point};
use crate::number::{Complex, LANES, Lanes, Ordered, Pair, Precise, Real, Scalable, Triple, Working};
use crate::runtime::with_vectors;
use crate::{Error, InstructionSet, Status};
use fiveparton_algebra::Permutation;
use fiveparton_algebra::plan::Slots;
use fiveparton_algebra::plan::input::{BRACKETS, INVARIANTS, Relabelling};
use num_complex::Complex64;
use std::sync::Arc;

/// An executor for points in `P`, whatever its own number type. An error is the point's status: `Unstable` if it has no
/// values here.
pub trait Execute<P: Real = Precise>: Send {
    /// Makes room for a program, so that running it allocates nothing.
    fn reserve(&mut self, program: &Program);

    /// Writes the selected values of a program that has room.
    fn run(
        &mut self,
        program: &Program,
        selected: Selected,
        point: &Point<P>,
        demand: Demand,
        values: &mut Values,
    ) -> Result<(), Status>;

    /// The monomials of the legs in their own order.
    fn pentagon_functions(&mut self, point: &Point<P>, demand: Demand) -> Result<PentagonFunctions, Status>;
}

/// The executors in double and double-double precision, and that in three doubles.
pub type Executors = ([Box<dyn Execute>; 2], Box<dyn Execute<Triple>>);

pub fn executors(instructions: InstructionSet) -> Result<Executors, Error> {
    // Orders of the legs are many, but those to rescue are few, so these take a single register.
    fn both<V: Lanes, Register: Lanes>(like: V, register: Register, narrow: impl Lanes) -> [Box<dyn Execute>; 2] {
        [Box::new(Executor::<V>::new(like, narrow)), Box::new(Executor::<Pair<Register>>::new(register, narrow))]
    }
    let both = with_vectors!(instructions, |block, register, narrow| both(block, register, narrow), portable => both(0.0, 0.0, 0.0))?;
    Ok((both, Box::new(Executor::<Triple>::new(0.0, 0.0))))
}

/// The working memory, with one order of the legs in each lane.
struct Executor<T: Working> {
    like: T::Vector,
    identity: Relabelling,
    inputs: Inputs<T>,
    room: Slots,
    slots: SlotMemory<T>,
    coefficients: Vec<Bounded<T>>,
    epsilon: T::Vector,
    monomials: Monomials<T>,
}

/// What all steps of a run have in common.
struct Run<'a, P: Real> {
    point: &'a Point<P>,
    demand: Demand,
    /// Those of the monomials.
    variances: ByWeight,
}

impl<T: Working> Executor<T> {
    fn new(like: T::Vector, narrow: impl Lanes) -> Self {
        let mut inputs = Inputs::new(like);
        inputs.unit = [T::exactly(like, 1.0); 2];
        Self {
            like,
            identity: Relabelling::new(Permutation::IDENTITY, false),
            inputs,
            room: Slots::INPUTS,
            slots: SlotMemory::new(like, Slots::INPUTS),
            coefficients: Vec::new(),
            epsilon: like,
            monomials: Monomials::new(like, narrow),
        }
    }

    #[inline(always)]
    fn load_brackets(&mut self, point: &Point<T::Input>, relabellings: [&Relabelling; LANES]) {
        let like = self.like;
        for target in 0..INVARIANTS {
            let of = |lane: usize| relabellings[lane];
            let sign = T::from_double(like.gather(|lane| if of(lane).negated[target] { -1.0 } else { 1.0 }));
            for inverse in 0..2 {
                let invariant = T::gathered(like, |lane| point.inputs.invariants[of(lane).sources[target]][inverse]);
                self.inputs.invariants[target][inverse] = if target < BRACKETS { invariant } else { invariant * sign };
                if target < BRACKETS {
                    let bracket =
                        T::gathered_complex(like, |lane| point.inputs.brackets[of(lane).sources[target]][inverse]);
                    self.inputs.brackets[target][inverse] = bracket.scaled(sign);
                }
            }
        }
    }

    /// Runs some steps for as many of their orders as there are lanes, or fewer. They share brackets and monomials.
    #[inline(always)]
    fn block(&mut self, run: &Run<T::Input>, steps: &[Step], orders: &[usize], values: &mut Values) {
        let lanes: [_; LANES] = std::array::from_fn(|lane| orders[lane.min(orders.len() - 1)]);
        let demand = Demand { weight: steps.iter().map(|step| step.partial.weight).fold(0, usize::max), ..run.demand };
        self.load_brackets(run.point, lanes.map(|order| &steps[0].relabellings[order]));
        if demand.method == Method::ClosedForms {
            self.monomials.load_closed(lanes.map(|order| &steps[0].closed_forms[order]), demand);
        } else {
            self.monomials.load_integrated(run.point, lanes.map(|order| steps[0].legs[order]), demand);
        }
        for (number, step) in steps.iter().enumerate() {
            let own = &step.partial.coefficients;
            if number == 0 || !Arc::ptr_eq(own, &steps[number - 1].partial.coefficients) {
                self.compute_coefficients(own);
            }
            self.contract(run, step, orders, values);
        }
    }

    #[inline(always)]
    fn compute_coefficients(&mut self, Coefficients { workload, places, .. }: &Coefficients) {
        self.slots.load(&self.inputs, &self.identity, |value| value);
        let mut sink = Placed { values: &mut self.coefficients, places, epsilon: self.epsilon };
        for part in &workload.parts {
            // SAFETY: a part's plan is checked, and its schedule is pruned from that plan's.
            unsafe { self.slots.run(part.plan(), &part.schedule, self.epsilon, Parameters::NONE, &mut sink) };
        }
    }

    /// Writes the terms of one step for the orders that are loaded.
    #[inline(always)]
    fn contract(&self, run: &Run<T::Input>, step: &Step, orders: &[usize], values: &mut Values) {
        let (like, is_rough) = (self.like, run.demand.method == Method::RoughAtHighestWeight);
        for (number, term) in step.partial.terms.iter().enumerate() {
            let count = 1 + usize::from(term.weight > 0 && (term.is_complex || run.demand.is_complex));
            let (coefficients, monomials) = (&self.coefficients[..], &self.monomials.parts[..count]);
            let ([a, b], mut variance) =
                term.evaluate(like, &Operands { coefficients, monomials, variances: &run.variances, is_rough });
            let parts = [a.re, a.im, b.re, b.im];
            let size = (parts[0].size() + parts[1].size()) + (parts[2].size() + parts[3].size());
            let mut bound = size * like.splat(T::ROUNDOFF.max(Precise::ROUNDOFF) + run.point.shift);
            // Trees are products of the same few brackets, so their errors are not independent.
            if number == 0 {
                (bound, variance) = (bound + variance.sqrt(), like.splat(0.0));
            }
            let (bound, variance) = (bound.or_infinity().to_array(), variance.or_infinity().to_array());
            for (lane, &order) in orders.iter().enumerate() {
                let parts = [parts[0].lane(lane), parts[1].lane(lane), parts[2].lane(lane), parts[3].lane(lane)];
                let value = Value { parts, bound: bound.as_ref()[lane], variance: variance.as_ref()[lane] };
                values.set(step.place(order, number), value, T::DOUBLES > 1);
            }
        }
    }
}

impl<T: Working> Execute<T::Input> for Executor<T> {
    fn reserve(&mut self, program: &Program) {
        let all = program.steps.iter().map(|step| &step.partial.coefficients);
        let count = all
            .clone()
            .flat_map(|own| own.places.last())
            .fold(self.coefficients.len(), |count, last| count.max(last + 1));
        self.coefficients.resize(count, Bounded::zero(self.like));
        self.monomials.reserve(program.demand);
        let room = all.map(|own| own.workload.slots).fold(self.room, Slots::max);
        if room != self.room {
            (self.room, self.slots) = (room, SlotMemory::new(self.like, room));
        }
    }

    fn run(
        &mut self,
        program: &Program,
        selected: Selected,
        point: &Point<T::Input>,
        demand: Demand,
        values: &mut Values,
    ) -> Result<(), Status> {
        // The coefficients stay in the frame's unit.
        let (frame, Inputs { error, smallest, .. }) = (Frame { exponent: 0, ..point.frame }, &point.inputs);
        let quality = |step: &Step| step.partial.coefficients.workload.quality(&frame, *error, *smallest, T::RANGE);
        if !program.steps.iter().all(|step| matches!(quality(step), Quality::Within(_))) {
            return Err(Status::Unstable);
        }
        self.epsilon = self.like.splat(Quality::Within(point.inconsistency).epsilon::<T>());
        let legs = program.groups(selected).flat_map(|(steps, orders)| orders.map(|order| steps[0].legs[order]));
        self.monomials.evaluate(point, legs, demand)?;
        let run = Run { point, demand, variances: demand.errors::<T>(point).map(|error| error * error) };
        for (steps, mut orders) in program.groups(selected) {
            let mut lanes = [0; LANES];
            while let count @ 1.. =
                lanes[..T::Vector::COUNT].iter_mut().zip(orders.by_ref()).map(|(lane, order)| *lane = order).count()
            {
                self.like.accelerated(
                    #[inline(always)]
                    || self.block(&run, steps, &lanes[..count], values),
                );
            }
        }
        Ok(())
    }

    fn pentagon_functions(&mut self, point: &Point<T::Input>, demand: Demand) -> Result<PentagonFunctions, Status> {
        self.monomials.reserve(demand);
        self.monomials.evaluate(point, [Permutation::IDENTITY].into_iter(), demand)?;
        self.like.accelerated(
            #[inline(always)]
            || self.monomials.load_integrated(point, [Permutation::IDENTITY; LANES], demand),
        );
        let value = |(number, monomial): (usize, &Monomial)| {
            let [re, im] = self.monomials.parts.each_ref().map(|parts| parts[number].lane::<f64>(0));
            if monomial.odd { Complex64::new(-im, re) } else { Complex64::new(re, im) }
        };
        let errors = demand.errors::<T>(point).map(|error| error * (1.0 + point.shift / T::ROUNDOFF));
        Ok(PentagonFunctions::new(PLANAR.monomials.iter().enumerate().map(value).collect(), &errors))
    }
}

/// Receives the rational coefficients.
struct Placed<'a, T: Working> {
    values: &'a mut [Bounded<T>],
    places: &'a [usize],
    epsilon: T::Vector,
}

impl<T: Working> Sink<T> for Placed<'_, T> {
    #[inline(always)]
    fn monomial(&mut self, output: usize, value: Complex<T>, roundings: u32) {
        let relative = self.epsilon * self.epsilon.splat(roundings.into());
        self.values[self.places[output]] = Bounded { value, error: value.close_size_above() * relative };
    }

    #[inline(always)]
    fn bounded(&mut self, output: usize, value: &Bounded<T>) {
        self.values[self.places[output]] = *value;
    }
}
