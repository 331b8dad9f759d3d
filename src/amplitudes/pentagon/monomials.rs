//! Evaluates the functions of a point once, and multiplies them into the monomials of any orders of its legs.

use super::demand::{Demand, Method};
use super::dilogarithms::{ClosedForms, Places};
use super::integrator::{Integrate, Integrator};
use super::order::CyclicOrder;
use super::path::Path;
use super::quadrature::NODES;
use crate::Status;
use crate::amplitudes::tables::{FUNCTIONS, MONOMIALS, monomials_of};
use crate::kinematics::Point;
use crate::number::{Complex, LANES, Lanes, Pair, Precise, Real, Working};
use fiveparton_algebra::pentagon::HIGHEST_WEIGHT;
use fiveparton_algebra::{LEGS, Permutation};
use std::array::from_fn;

const CYCLIC_ORDERS: usize = 24;

/// The functions of the present point, and the monomials of one order of its legs in each lane.
pub struct Monomials<T: Working> {
    like: T::Vector,
    /// The one of its own precision, and one of double precision.
    integrators: [Box<dyn Integrate>; 2],
    closed_forms: ClosedForms,
    /// The cyclic orders that were integrated, and the functions of each.
    orders: Vec<CyclicOrder>,
    functions: Vec<Complex<Precise>>,
    /// For each number of steps, the functions that are the first ones of legs moved on by so many.
    rotations: [Vec<usize>; LEGS],
    /// The real parts of the monomials, and their imaginary parts. An odd one is divided by i.
    pub parts: [Vec<T>; 2],
}

impl<T: Working> Monomials<T> {
    /// Cyclic orders are few, so they are integrated in `narrow` vectors.
    pub fn new<Narrow: Lanes>(like: T::Vector, narrow: Narrow) -> Self {
        let double = || -> Box<dyn Integrate> { Box::new(Integrator::<Narrow, NODES>::new(narrow)) };
        let own =
            if T::IS_PRECISE { Box::new(Integrator::<Pair<Narrow>, { 2 * NODES }>::new(narrow)) } else { double() };
        let rotated = |first, steps| (0..steps).fold(first, |function: usize, _| FUNCTIONS[function].rotated);
        let zero = Pair::from_double(0.0);
        Self {
            like,
            integrators: [own, double()],
            closed_forms: ClosedForms::new(),
            orders: Vec::with_capacity(CYCLIC_ORDERS),
            functions: vec![Complex::new(zero, zero); CYCLIC_ORDERS * FUNCTIONS.len()],
            rotations: from_fn(|steps| (0..FUNCTIONS.len()).map(|first| rotated(first, steps)).collect()),
            parts: [1.0, 0.0].map(|part| vec![T::exactly(like, part); MONOMIALS.len()]),
        }
    }

    /// Computes the functions of all these orders of the legs. The error is the point's status.
    pub fn evaluate(
        &mut self,
        point: &Point,
        legs: impl Iterator<Item = Permutation>,
        mut demand: Demand,
    ) -> Result<(), Status> {
        if demand.method == Method::ClosedForms {
            if demand.weight > 0 {
                self.like.accelerated(
                    #[inline(always)]
                    || self.closed_forms.evaluate::<T>(self.like, point),
                );
            }
            return Ok(());
        }
        self.orders.clear();
        for (order, _) in legs.map(|legs| CyclicOrder::of(point, legs)) {
            if !self.orders.contains(&order) {
                self.orders.push(order);
            }
        }
        if !self.orders.is_empty() {
            let (path, [own, rough]) = (Path::to(point).ok_or(Status::Singular)?, &mut self.integrators);
            if demand.method == Method::RoughAtHighestWeight && demand.weight == HIGHEST_WEIGHT {
                rough.evaluate(point, &path, &self.orders, demand, &mut self.functions);
                demand.weight -= 1;
            }
            own.evaluate(point, &path, &self.orders, demand, &mut self.functions);
        }
        Ok(())
    }

    /// Loads the monomials of some of the orders that were integrated.
    #[inline(always)]
    pub fn load_integrated(&mut self, point: &Point, legs: [Permutation; LANES], demand: Demand) {
        let sources = legs.map(|legs| {
            let (order, steps) = CyclicOrder::of(point, legs);
            let first = FUNCTIONS.len() * self.orders.iter().position(|other| *other == order).unwrap_or_default();
            (&self.functions[first..][..FUNCTIONS.len()], &self.rotations[steps][..FUNCTIONS.len()])
        });
        load(self.like, &mut self.parts, demand, |lane, function| sources[lane].0[sources[lane].1[function]]);
    }

    /// The same from the closed forms.
    #[inline(always)]
    pub fn load_closed(&mut self, places: [&Places; LANES], demand: Demand) {
        load(self.like, &mut self.parts, demand, |lane, function| self.closed_forms.table[places[lane][function]]);
    }
}

/// Fills in the real and the imaginary parts of the monomials up to a weight, from each function's value in each lane.
#[inline(always)]
fn load<T: Working>(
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
