//! Computes a request at one point, in one precision and with one instruction set.

use super::dilogarithms;
use super::matrices::MonomialErrors;
use super::path::Path;
use super::pentagons::{Demand, Integrator, monomial_errors};
use super::point::{Order, Point};
use super::request::{Request, Sum, Task};
use super::tables::{FUNCTIONS, MONOMIALS, monomials_of};
use super::working::{NODES, Precise, Working};
use crate::kernel::{Bounded, Parameters, Sink, SlotMemory};
use crate::kinematics::{Frame, Inputs};
use crate::number::{Complex, LANES, Lanes, Ordered, Pair, Real, Scalable, Vector};
use crate::workload::Quality;
use crate::{Error, InstructionSet, Set, Status};
use fiveparton_algebra::plan::Slots;
use fiveparton_algebra::plan::input::{BRACKETS, INVARIANTS, Relabelling};
use fiveparton_algebra::{LEGS, Permutation};
use num_complex::Complex64;

/// A calculator, whatever its number type.
pub trait Calculate: Send {
    /// Replaces `sums` by those of each task, each order of the legs and each matrix. The error is the point's status.
    fn sums(&mut self, point: &Point, request: &Request, demand: Demand, sums: &mut Vec<Sum>) -> Result<(), Status>;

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
    fn both<V: Lanes>(like: V, slots: Slots) -> [Box<dyn Calculate>; 2] {
        [
            Box::new(Calculator::<V, NODES>::new(like, slots)),
            Box::new(Calculator::<Pair<V>, { 2 * NODES }>::new(like, slots)),
        ]
    }
    let calculators = match instructions {
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx512 => pulp::x86::V4::try_new().map(|simd| both(Vector::<_, 1>::zero(simd), slots)),
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx2 => pulp::x86::V3::try_new().map(|simd| both(Vector::<_, 2>::zero(simd), slots)),
        #[cfg(target_arch = "aarch64")]
        InstructionSet::Neon => pulp::aarch64::Neon::try_new().map(|simd| both(Vector::<_, 4>::zero(simd), slots)),
        InstructionSet::Portable => Some(both(0.0, slots)),
        _ => None,
    };
    calculators.ok_or(Error::MissingInstructions(instructions))
}

struct Calculator<T: Working, const N: usize> {
    like: T::Vector,
    integrator: Integrator<T, N>,
    /// The cyclic orders at the present point, and the pentagon functions of each, or the table of closed forms.
    orders: Vec<Order>,
    pentagons: Vec<Complex<Precise>>,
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

impl<T: Working, const N: usize> Calculator<T, N> {
    fn new(like: T::Vector, slots: Slots) -> Self {
        let rotated = |steps| {
            (0..FUNCTIONS.len())
                .map(|first| (0..steps).fold(first, |function, _| FUNCTIONS[function].rotated))
                .collect()
        };
        let mut inputs = Inputs::new(like);
        inputs.unit = [T::exactly(like, 1.0); 2];
        Self {
            like,
            integrator: Integrator::new(like),
            orders: Vec::new(),
            pentagons: Vec::new(),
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
        for (order, _) in legs.map(|legs| point.order(legs)) {
            if !self.orders.contains(&order) {
                self.orders.push(order);
            }
        }
        let zero = Pair::from_double(0.0);
        self.pentagons.resize(self.orders.len() * FUNCTIONS.len(), Complex::new(zero, zero));
        if !self.orders.is_empty() {
            let path = Path::to(point).ok_or(Status::Singular)?;
            self.integrator.evaluate(point, &path, &self.orders, demand, &mut self.pentagons);
        }
        Ok(())
    }

    /// Loads the monomials of some orders of the legs from the integrated functions.
    #[inline(always)]
    fn load_integrated(&mut self, point: &Point, legs: &[Permutation], weight: usize) {
        let mut sources = [(0, &self.rotations[0]); LANES];
        for (source, &legs) in sources.iter_mut().zip(legs).filter(|_| weight > 0) {
            let (order, steps) = point.order(legs);
            let place = self.orders.iter().position(|other| *other == order).unwrap_or_default();
            *source = (place * FUNCTIONS.len(), &self.rotations[steps]);
        }
        let value = |lane: usize, function: usize| self.pentagons[sources[lane].0 + sources[lane].1[function]];
        load_monomials(self.like, &mut self.monomials, weight, value);
    }

    #[inline(always)]
    fn load_brackets(&mut self, point: &Point, relabellings: &[Relabelling]) {
        let like = self.like;
        for target in 0..INVARIANTS {
            let of = |lane: usize| &relabellings[lane.min(relabellings.len() - 1)];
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
        self.slots.load(&self.inputs, &self.identity, |value| value);
    }

    /// Appends the sums of as many orders of the legs as there are lanes, from number `first` on.
    #[inline(always)]
    fn block(
        &mut self,
        point: &Point,
        task: &Task,
        first: usize,
        demand: Demand,
        errors: &MonomialErrors,
        sums: &mut Vec<Sum>,
    ) {
        let (lanes, parts) = (first..task.legs.len().min(first + T::Vector::COUNT), &*task.parts);
        self.load_brackets(point, &task.relabellings[lanes.clone()]);
        for part in &parts.functions.parts {
            let epsilon = self.coefficients.epsilon;
            // SAFETY: a part's plan is checked, and its schedule is pruned from that plan's.
            unsafe {
                self.slots.run(part.plan(), &part.schedule, &[], epsilon, Parameters::NONE, &mut self.coefficients)
            };
        }
        if demand.is_one_loop {
            let places = &task.closed_forms[lanes.clone()];
            let value = |lane: usize, function: usize| self.pentagons[places[lane.min(places.len() - 1)][function]];
            load_monomials(self.like, &mut self.monomials, parts.weight, value);
        } else {
            self.load_integrated(point, &task.legs[lanes.clone()], parts.weight);
        }

        let (start, width) = (sums.len(), parts.matrices.len());
        sums.resize(start + lanes.len() * width, Sum::default());
        for (index, matrix) in parts.matrices.iter().enumerate() {
            for (part, monomials) in
                self.monomials.iter().enumerate().take(1 + usize::from(matrix.is_complex || demand.is_complex))
            {
                let sum = matrix.contract(self.like, &self.coefficients.values, monomials, errors);
                let error =
                    sum.value.size_above().mul_add(self.like.splat(f64::EPSILON), sum.error).or_infinity().to_array();
                let (re, im) = (sum.value.re.to_bound().to_array(), sum.value.im.to_bound().to_array());
                for (lane, sum) in sums[start + index..].iter_mut().step_by(width).enumerate() {
                    *if part == 0 { &mut sum.real } else { &mut sum.imaginary } =
                        Complex64::new(re.as_ref()[lane], im.as_ref()[lane]);
                    sum.error += error.as_ref()[lane];
                }
            }
        }
    }
}

impl<T: Working, const N: usize> Calculate for Calculator<T, N> {
    fn sums(&mut self, point: &Point, request: &Request, demand: Demand, sums: &mut Vec<Sum>) -> Result<(), Status> {
        // The coefficients stay in the frame's unit.
        let frame = Frame { exponent: 0, ..point.frame };
        for task in &request.tasks {
            match task.parts.functions.quality(&frame, point.inputs.error, point.inputs.smallest, T::RANGE) {
                quality @ Quality::Within(_) => self.coefficients.epsilon = self.like.splat(quality.epsilon::<T>()),
                quality => return Err(quality.failure()),
            }
        }
        if !demand.is_one_loop {
            let with_pentagons = request.tasks.iter().filter(|task| task.parts.weight > 0);
            self.integrate(point, with_pentagons.flat_map(|task| task.legs.iter().copied()), demand)?;
        } else if demand.weight > 0 {
            let zero = Pair::from_double(0.0);
            self.pentagons.resize(dilogarithms::TABLE_SIZE, Complex::new(zero, zero));
            self.like.accelerated(
                #[inline(always)]
                || dilogarithms::evaluate::<T>(self.like, point, &mut self.pentagons),
            );
        }
        let errors = monomial_errors(point, demand, T::ROUNDOFF);
        sums.clear();
        for task in &request.tasks {
            self.coefficients.values.resize(task.parts.functions.len(), Bounded::zero(self.like));
            for first in (0..task.legs.len()).step_by(T::Vector::COUNT) {
                self.like.accelerated(
                    #[inline(always)]
                    || self.block(point, task, first, demand, &errors, sums),
                );
            }
        }
        Ok(())
    }

    fn monomials(&mut self, point: &Point, demand: Demand) -> Result<(Vec<Complex64>, MonomialErrors), Status> {
        self.integrate(point, [Permutation::IDENTITY].into_iter(), demand)?;
        self.like.accelerated(
            #[inline(always)]
            || self.load_integrated(point, &[Permutation::IDENTITY], demand.weight),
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
    weight: usize,
    value: impl Fn(usize, usize) -> Complex<Precise>,
) {
    for (number, function) in FUNCTIONS.iter().enumerate().take_while(|(_, function)| function.weight <= weight) {
        let value = T::gathered_complex(like, |lane| value(lane, number));
        (re[function.monomial], im[function.monomial]) = (value.re, value.im);
    }
    for (number, monomial) in MONOMIALS[..monomials_of(weight).end].iter().enumerate() {
        if let Some((left, right)) = monomial.factors {
            let product = Complex::new(re[left], im[left]) * Complex::new(re[right], im[right]);
            (re[number], im[number]) = (product.re, product.im);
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
