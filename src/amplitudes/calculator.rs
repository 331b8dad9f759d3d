//! Computes a request at one point, in one precision and with one instruction set.

use super::dilogarithms::ClosedForms;
use super::matrices::MonomialErrors;
use super::path::Path;
use super::pentagons::{Demand, Integrate, Integrator, Method, monomial_errors};
use super::point::{Order, Point};
use super::request::{Request, Selection, Sum, Task};
use super::tables::{FUNCTIONS, MONOMIALS, monomials_of};
use super::working::{NODES, Precise, Working};
use crate::coefficients::workload::Quality;
use crate::kernel::{Bounded, Parameters, Sink, SlotMemory};
use crate::kinematics::{Frame, Inputs};
use crate::number::{Complex, LANES, Lanes, Ordered, Pair, Real, Scalable};
use crate::runtime::with_vectors;
use crate::{Error, InstructionSet, Set, Status};
use fiveparton_algebra::pentagon::HIGHEST_WEIGHT;
use fiveparton_algebra::plan::Slots;
use fiveparton_algebra::plan::input::{BRACKETS, INVARIANTS, Relabelling};
use fiveparton_algebra::{LEGS, Permutation};
use num_complex::Complex64;
use std::ops::Range;

const CYCLIC_ORDERS: usize = 24;

/// A calculator, whatever its number type.
pub trait Calculate: Send {
    /// Makes room for a request, so that computing it allocates nothing.
    fn reserve(&mut self, request: &Request);

    /// Writes the selected sums of a request that has room. The error is the point's status.
    fn sums(
        &mut self,
        point: &Point,
        request: &Request,
        selection: Selection,
        demand: Demand,
        sums: &mut [Sum],
    ) -> Result<(), Status>;

    /// The monomials of the legs in their own order, and their errors.
    fn monomials(&mut self, point: &Point, demand: Demand) -> Result<(Vec<Complex64>, MonomialErrors), Status>;
}

/// The calculators in double and double-double precision, for the functions of these sets.
pub fn calculators(instructions: InstructionSet, sets: &[Set]) -> Result<[Box<dyn Calculate>; 2], Error> {
    let most = |count: fn(Slots) -> usize| sets.iter().map(|set| count(set.plan.plan.slots)).max().unwrap_or_default();
    let slots = Slots {
        reals: most(|slots| slots.reals),
        phases: most(|slots| slots.phases),
        bounded: most(|slots| slots.bounded),
    };
    // Orders of the legs are many, but cyclic orders and those to rescue are few, so these take the narrower vectors.
    fn both<V: Lanes, Narrow: Lanes>(like: V, narrow: Narrow, slots: Slots) -> [Box<dyn Calculate>; 2] {
        let double = || -> Box<dyn Integrate> { Box::new(Integrator::<Narrow, NODES>::new(narrow)) };
        let double_double = Box::new(Integrator::<Pair<Narrow>, { 2 * NODES }>::new(narrow));
        [
            Box::new(Calculator::<V>::new(like, slots, [double(), double()])),
            Box::new(Calculator::<Pair<Narrow>>::new(narrow, slots, [double_double, double()])),
        ]
    }
    Ok(with_vectors!(instructions, |block, _, narrow| both(block, narrow, slots), portable => both(0.0, 0.0, slots))?)
}

struct Calculator<T: Working> {
    like: T::Vector,
    /// The one of its own precision, and one of double precision.
    integrators: [Box<dyn Integrate>; 2],
    closed_forms: ClosedForms,
    /// The cyclic orders at the present point, and the pentagon functions of each.
    orders: Vec<Order>,
    pentagons: Vec<Complex<Precise>>,
    /// For each order of the legs in turn, where its functions start, and by how many legs it is ahead of them.
    sources: Vec<(usize, usize)>,
    /// For each number of steps, the functions that are the first ones of legs moved on by so many.
    rotations: [Vec<usize>; LEGS],
    identity: Relabelling,
    /// The rest holds one order of the legs in each lane.
    inputs: Inputs<T>,
    slots: SlotMemory<T>,
    coefficients: Coefficients<T>,
    /// The real parts of the monomials, and their imaginary parts.
    monomials: [Vec<T>; 2],
}

impl<T: Working> Calculator<T> {
    fn new(like: T::Vector, slots: Slots, integrators: [Box<dyn Integrate>; 2]) -> Self {
        let rotated = |steps| {
            (0..FUNCTIONS.len())
                .map(|first| (0..steps).fold(first, |function, _| FUNCTIONS[function].rotated))
                .collect()
        };
        let (mut inputs, zero) = (Inputs::new(like), Pair::from_double(0.0));
        inputs.unit = [T::exactly(like, 1.0); 2];
        Self {
            like,
            integrators,
            orders: Vec::with_capacity(CYCLIC_ORDERS),
            pentagons: vec![Complex::new(zero, zero); CYCLIC_ORDERS * FUNCTIONS.len()],
            closed_forms: ClosedForms::new(),
            sources: Vec::new(),
            rotations: std::array::from_fn(rotated),
            identity: Relabelling::new(Permutation::IDENTITY, false),
            inputs,
            slots: SlotMemory::new(like, slots),
            coefficients: Coefficients { values: Vec::new(), epsilon: like },
            monomials: [1.0, 0.0].map(|part| vec![T::exactly(like, part); MONOMIALS.len()]),
        }
    }

    /// Computes the pentagon functions of all these orders of the legs.
    fn integrate(
        &mut self,
        point: &Point,
        legs: impl Iterator<Item = Permutation>,
        demand: Demand,
    ) -> Result<(), Status> {
        self.orders.clear();
        self.sources.clear();
        for (order, steps) in legs.map(|legs| point.order(legs)) {
            let place = self.orders.iter().position(|other| *other == order).unwrap_or(self.orders.len());
            self.orders.extend((place == self.orders.len()).then_some(order));
            self.sources.push((place * FUNCTIONS.len(), steps));
        }
        if !self.orders.is_empty() {
            let path = Path::to(point).ok_or(Status::Singular)?;
            let ([own, rough], mut demand) = (&mut self.integrators, demand);
            if demand.method == Method::RoughAtHighestWeight && demand.weight == HIGHEST_WEIGHT {
                rough.evaluate(point, &path, &self.orders, demand, &mut self.pentagons);
                demand.weight -= 1;
            }
            own.evaluate(point, &path, &self.orders, demand, &mut self.pentagons);
        }
        Ok(())
    }

    /// Loads the monomials of some of the orders that were integrated.
    #[inline(always)]
    fn load_integrated(&mut self, orders: Range<usize>, demand: Demand) {
        let sources: [_; LANES] = std::array::from_fn(|lane| {
            let (first, steps) = self.sources[(orders.start + lane).min(orders.end - 1)];
            (&self.pentagons[first..][..FUNCTIONS.len()], &self.rotations[steps][..FUNCTIONS.len()])
        });
        load_monomials(self.like, &mut self.monomials, demand, |lane, function| {
            sources[lane].0[sources[lane].1[function]]
        });
    }

    #[inline(always)]
    fn load_brackets(&mut self, point: &Point, relabellings: [&Relabelling; LANES]) {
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

    /// Writes the sums of some tasks for as many of their orders as there are lanes, or fewer. The tasks share their
    /// brackets and monomials. The first order is number `first` of those that were integrated.
    #[inline(always)]
    fn block(
        &mut self,
        &(point, demand, errors): &(&Point, Demand, &MonomialErrors),
        tasks: &[Task],
        orders: &[usize],
        first: usize,
        sums: &mut [Sum],
    ) {
        let lanes: [_; LANES] = std::array::from_fn(|lane| orders[lane.min(orders.len() - 1)]);
        let demand = Demand { weight: tasks.iter().map(|task| task.parts.weight).fold(0, usize::max), ..demand };
        self.load_brackets(point, lanes.map(|order| &tasks[0].relabellings[order]));
        if demand.method == Method::ClosedForms {
            let places = lanes.map(|order| &tasks[0].closed_forms[order]);
            load_monomials(self.like, &mut self.monomials, demand, |lane, function| {
                self.closed_forms.table[places[lane][function]]
            });
        } else {
            self.load_integrated(first..first + orders.len(), demand);
        }
        for task in tasks {
            self.contract(task, orders, demand, errors, sums);
        }
    }

    /// Writes the sums of one task for the orders that are loaded.
    #[inline(always)]
    fn contract(
        &mut self,
        task @ Task { parts, .. }: &Task,
        orders: &[usize],
        demand: Demand,
        errors: &MonomialErrors,
        sums: &mut [Sum],
    ) {
        self.slots.load(&self.inputs, &self.identity, |value| value);
        for part in &parts.functions.parts {
            let epsilon = self.coefficients.epsilon;
            // SAFETY: a part's plan is checked, and its schedule is pruned from that plan's.
            unsafe { self.slots.run(part.plan(), &part.schedule, epsilon, Parameters::NONE, &mut self.coefficients) };
        }

        for (index, matrix) in parts.matrices.iter().enumerate() {
            for (part, monomials) in
                self.monomials.iter().enumerate().take(1 + usize::from(matrix.is_complex || demand.is_complex))
            {
                let sum = matrix.contract(self.like, &self.coefficients.values, monomials, errors);
                let error =
                    sum.value.size_above().mul_add(self.like.splat(f64::EPSILON), sum.error).or_infinity().to_array();
                let (re, im) = (sum.value.re.to_bound().to_array(), sum.value.im.to_bound().to_array());
                for (lane, &order) in orders.iter().enumerate() {
                    let (value, error) = (Complex64::new(re.as_ref()[lane], im.as_ref()[lane]), error.as_ref()[lane]);
                    let sum = &mut sums[task.sum(order, index)];
                    *sum = match part {
                        0 => Sum { real: value, imaginary: Complex64::ZERO, error },
                        _ => Sum { imaginary: value, error: sum.error + error, ..*sum },
                    };
                }
            }
        }
    }
}

impl<T: Working> Calculate for Calculator<T> {
    fn reserve(&mut self, request: &Request) {
        let values = &mut self.coefficients.values;
        let functions = request.tasks.iter().map(|task| task.parts.functions.len()).fold(values.len(), usize::max);
        values.resize(functions, Bounded::zero(self.like));
        self.sources.clear();
        self.sources.reserve(request.orders);
    }

    fn sums(
        &mut self,
        point: &Point,
        request: &Request,
        selection: Selection,
        demand: Demand,
        sums: &mut [Sum],
    ) -> Result<(), Status> {
        // The coefficients stay in the frame's unit.
        let frame = Frame { exponent: 0, ..point.frame };
        for task in &request.tasks {
            match task.parts.functions.quality(&frame, point.inputs.error, point.inputs.smallest, T::RANGE) {
                quality @ Quality::Within(_) => self.coefficients.epsilon = self.like.splat(quality.epsilon::<T>()),
                quality => return Err(quality.failure()),
            }
        }
        if demand.method != Method::ClosedForms {
            let legs = request.groups(selection).flat_map(|(tasks, orders)| orders.map(|order| tasks[0].legs[order]));
            self.integrate(point, legs, demand)?;
        } else if demand.weight > 0 {
            self.like.accelerated(
                #[inline(always)]
                || self.closed_forms.evaluate::<T>(self.like, point),
            );
        }
        let (errors, mut first) = (monomial_errors(point, demand, T::ROUNDOFF), 0);
        for (tasks, mut orders) in request.groups(selection) {
            let mut lanes = [0; LANES];
            while let count @ 1.. =
                lanes[..T::Vector::COUNT].iter_mut().zip(orders.by_ref()).map(|(lane, order)| *lane = order).count()
            {
                self.like.accelerated(
                    #[inline(always)]
                    || self.block(&(point, demand, &errors), tasks, &lanes[..count], first, sums),
                );
                first += count;
            }
        }
        Ok(())
    }

    fn monomials(&mut self, point: &Point, demand: Demand) -> Result<(Vec<Complex64>, MonomialErrors), Status> {
        self.integrate(point, [Permutation::IDENTITY].into_iter(), demand)?;
        self.like.accelerated(
            #[inline(always)]
            || self.load_integrated(0..1, demand),
        );
        let value = |(number, monomial): (usize, &super::tables::Monomial)| {
            let [re, im] = self.monomials.each_ref().map(|parts| parts[number].to_bound().to_array().as_ref()[0]);
            if monomial.odd { Complex64::new(-im, re) } else { Complex64::new(re, im) }
        };
        Ok((MONOMIALS.iter().enumerate().map(value).collect(), monomial_errors(point, demand, T::ROUNDOFF)))
    }
}

/// Fills in the real and the imaginary parts of the monomials up to a weight, from each function's value in each lane.
#[inline(always)]
fn load_monomials<T: Working>(
    like: T::Vector,
    [re, im]: &mut [Vec<T>; 2],
    Demand { weight, is_complex, .. }: Demand,
    value: impl Fn(usize, usize) -> Complex<Precise>,
) {
    for (number, function) in FUNCTIONS.iter().enumerate().take_while(|(_, function)| function.weight <= weight) {
        re[function.monomial] = T::gathered(like, |lane| value(lane, number).re);
        if is_complex || function.weight < HIGHEST_WEIGHT {
            im[function.monomial] = T::gathered(like, |lane| value(lane, number).im);
        }
    }
    for (number, monomial) in MONOMIALS[..monomials_of(weight).end].iter().enumerate() {
        if let Some((left, right)) = monomial.factors {
            let product = Complex::new(re[left], im[left]) * Complex::new(re[right], im[right]);
            re[number] = product.re;
            if is_complex || monomial.weight < HIGHEST_WEIGHT {
                im[number] = product.im;
            }
        }
    }
}

/// Receives the rational functions.
struct Coefficients<T: Working> {
    values: Vec<Bounded<T>>,
    epsilon: T::Vector,
}

impl<T: Working> Sink<T> for Coefficients<T> {
    #[inline(always)]
    fn monomial(&mut self, output: usize, value: Complex<T>, roundings: u32) {
        let relative = self.epsilon * self.epsilon.splat(roundings.into());
        self.values[output] = Bounded { value, error: value.close_size_above() * relative };
    }

    #[inline(always)]
    fn bounded(&mut self, output: usize, value: &Bounded<T>) {
        self.values[output] = *value;
    }
}
