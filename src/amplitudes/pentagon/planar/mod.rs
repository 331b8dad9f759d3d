//! The planar functions. They are few, so each cyclic order of the legs is integrated on its own.

mod equation;
mod integrator;

use super::demand::{Demand, Method, Occasion};
use super::order::CyclicOrder;
use super::path::Path;
use crate::Status;
use crate::amplitudes::tables::{NODES, PLANAR};
use crate::kinematics::Point;
use crate::number::{Complex, Lanes, Real, Working};
use fiveparton_algebra::pentagon::HIGHEST_WEIGHT;
use fiveparton_algebra::{LEGS, Permutation};
use integrator::{Integrate, Integrator};
use std::array::from_fn;

const CYCLIC_ORDERS: usize = 24;

/// The functions of the present point.
pub struct Planar<T: Working> {
    /// The one of its own precision, and for double-double one of double precision.
    integrators: Vec<Box<dyn Integrate<T::Input, T::Scalar>>>,
    occasion: Option<Occasion>,
    /// The cyclic orders that were integrated on that occasion, and the functions of each.
    orders: Vec<CyclicOrder>,
    functions: Vec<Complex<T::Scalar>>,
    /// For each number of steps, the functions that are the first ones of legs moved on by so many.
    rotations: [Vec<u16>; LEGS],
}

impl<T: Working> Planar<T> {
    pub fn new<Narrow: Lanes>(narrow: Narrow) -> Self {
        let double = || Box::new(Integrator::<Narrow, NODES>::new(narrow));
        let integrators: Vec<Box<dyn Integrate<_, _>>> = if const { T::DOUBLES == 1 } {
            vec![double()]
        } else if const { T::DOUBLES == 2 } {
            vec![Box::new(Integrator::<crate::number::Pair<Narrow>, { 2 * NODES }>::new(narrow)), double()]
        } else {
            vec![Box::new(Integrator::<crate::number::Triple, { 3 * NODES }>::new(0.0))]
        };
        let rotated = |first, steps| (0..steps).fold(first, |function: usize, _| PLANAR.functions[function].rotated);
        let (zero, count) = (T::Scalar::from_double(0.0), PLANAR.functions.len());
        Self {
            integrators,
            occasion: None,
            orders: Vec::with_capacity(CYCLIC_ORDERS),
            functions: vec![Complex::new(zero, zero); CYCLIC_ORDERS * count],
            rotations: from_fn(|steps| (0..count).map(|first| rotated(first, steps).min(count - 1) as u16).collect()),
        }
    }

    /// Integrates those of these orders of the legs that are not known yet. The error is the point's status.
    pub fn evaluate(
        &mut self,
        point: &Point<T::Input>,
        legs: impl Iterator<Item = Permutation>,
        mut demand: Demand,
    ) -> Result<(), Status> {
        if self.occasion.take() != Some(demand.at(point)) {
            self.orders.clear();
        }
        let (known, occasion) = (self.orders.len(), demand.at(point));
        for (order, _) in legs.map(|legs| CyclicOrder::of(point, legs)) {
            if !self.orders.contains(&order) {
                self.orders.push(order);
            }
        }
        if self.orders.len() > known {
            let path = Path::to(point).ok_or(Status::Singular)?;
            let (orders, functions) = (&self.orders[known..], &mut self.functions[known * PLANAR.functions.len()..]);
            if let [_, rough] = &mut self.integrators[..]
                && demand.method == Method::RoughAtHighestWeight
                && demand.weight == HIGHEST_WEIGHT
            {
                rough.evaluate(point, &path, orders, demand, functions);
                demand.weight -= 1;
            }
            self.integrators[0].evaluate(point, &path, orders, demand, functions);
        }
        self.occasion = Some(occasion);
        Ok(())
    }

    /// Some values, and the place among them of each function for an order that was integrated.
    #[inline(always)]
    pub fn functions(&self, point: &Point<T::Input>, legs: Permutation) -> (&[Complex<T::Scalar>], &[u16]) {
        let (order, steps) = CyclicOrder::of(point, legs);
        let number = self.orders.iter().position(|other| *other == order).unwrap_or_default();
        (&self.functions[number * PLANAR.functions.len()..][..PLANAR.functions.len()], &self.rotations[steps])
    }
}
