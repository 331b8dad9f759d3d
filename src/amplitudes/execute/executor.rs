//! Runs a program at one point, in one precision and with one instruction set.
//!
//! Vector lanes hold the orders of one point's legs, so a single call is as fast as a batch.

use super::coefficients::{InParts, Rationals, StraightLine};
use crate::amplitudes::api::PentagonFunctions;
use crate::amplitudes::colour::{Value, Values};
use crate::amplitudes::pentagon::{ByWeight, Demand, Method, Monomials};
use crate::amplitudes::program::{Block, Operands, Program, Selected, Step};
use crate::amplitudes::tables::{Monomial, PLANAR};
use crate::coefficients::workload::Quality;
use crate::kernel::HasCode;
use crate::kinematics::{Frame, Inputs, Point};
use crate::number::{LANES, Lanes, Ordered, Pair, Precise, Real, Triple, Working};
use crate::runtime::with_vectors;
use crate::{Error, InstructionSet, Status};
use fiveparton_algebra::Permutation;
use num_complex::Complex64;

/// The bound of a coefficient has its dozens of roundings all go one way. An estimate takes this share of it.
const SHARE_OF_BOUND: f64 = 0.4;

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
    // Orders of the legs are many, but those to rescue are few, so these take the narrower vectors.
    fn both<V: Lanes, Narrow: Lanes>(like: V, register: impl HasCode, narrow: Narrow) -> [Box<dyn Execute>; 2] {
        let code = Box::new(InParts::new(like, register, register.amplitude_code()));
        [
            Box::new(Executor::<V>::new(like, narrow, Some(code))),
            Box::new(Executor::<Pair<Narrow>>::new(narrow, narrow, None)),
        ]
    }
    let both = with_vectors!(
        instructions,
        |block, register, narrow| both(block, register, narrow),
        portable => both(0.0, 0.0, 0.0)
    )?;
    Ok((both, Box::new(Executor::<Triple>::new(0.0, 0.0, None))))
}

/// The working memory, with one order of the legs in each lane.
struct Executor<T: Working> {
    like: T::Vector,
    coefficients: Rationals<T>,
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
    fn new(like: T::Vector, narrow: impl Lanes, code: Option<Box<dyn StraightLine<T>>>) -> Self {
        Self { like, coefficients: Rationals::new(like, code), monomials: Monomials::new(like, narrow) }
    }

    /// Runs some steps for as many of their orders as there are lanes, or fewer. They share brackets and monomials.
    fn block(&mut self, run: &Run<T::Input>, steps: &[Step], block: &Block, orders: &[usize], values: &mut Values) {
        let demand = Demand { weight: steps.iter().map(|step| step.partial.weight).fold(0, usize::max), ..run.demand };
        self.like.accelerated(
            #[inline(always)]
            || {
                self.coefficients.load(block);
                if demand.method == Method::ClosedForms {
                    self.monomials.load_closed(&block.closed_forms, demand);
                } else if demand.weight > 0 {
                    self.monomials.load_integrated(run.point, block.legs, demand);
                }
            },
        );
        for alike in steps.chunk_by(|a, b| a.partial.coefficients.number == b.partial.coefficients.number) {
            self.coefficients.compute(alike[0].partial.coefficients);
            for step in alike {
                self.like.accelerated(
                    #[inline(always)]
                    || self.contract(run, step, orders, values),
                );
            }
        }
    }

    /// Writes the terms of one step for the orders that are loaded.
    #[inline(always)]
    fn contract(&self, run: &Run<T::Input>, step: &Step, orders: &[usize], values: &mut Values) {
        let (like, is_rough) = (self.like, run.demand.method == Method::RoughAtHighestWeight);
        for (number, term) in step.partial.terms.iter().enumerate() {
            let count = 1 + usize::from(term.weight > 0 && (term.is_complex || run.demand.is_complex));
            let (coefficients, monomials) = (&self.coefficients.values[..], &self.monomials.parts[..count]);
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
        self.coefficients.reserve(&program.steps);
        self.monomials.reserve(program.demand);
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
        let quality =
            |step: &Step| Quality::of(step.partial.coefficients.plan().reach, &frame, *error, *smallest, T::RANGE);
        if !program.steps.iter().all(|step| matches!(quality(step), Quality::Within(_))) {
            return Err(Status::Unstable);
        }
        self.coefficients.start(&point.inputs, Quality::Within(point.inconsistency).epsilon::<T>() * SHARE_OF_BOUND);
        let legs = program.groups(selected).flat_map(|(steps, orders)| orders.map(|order| steps[0].legs[order]));
        self.monomials.evaluate(point, legs, demand)?;
        let run = Run { point, demand, variances: demand.errors::<T>(point).map(|error| error * error) };
        for (steps, mut orders) in program.groups(selected) {
            let mut lanes = [0; LANES];
            while let count @ 1.. =
                lanes[..T::Vector::COUNT].iter_mut().zip(orders.by_ref()).map(|(lane, order)| *lane = order).count()
            {
                if selected.is_none() && T::Vector::COUNT == LANES {
                    self.block(&run, steps, &steps[0].blocks[lanes[0] / LANES], &lanes[..count], values);
                } else {
                    self.block(&run, steps, &steps[0].block_of(&lanes[..count]), &lanes[..count], values);
                }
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
