//! Evaluates the functions of a point once, and multiplies them into the monomials of any orders of its legs.

use super::demand::{Demand, Method};
use super::dilogarithms::{ClosedForms, Places};
use super::non_planar::NonPlanar;
use super::planar::Planar;
use crate::Status;
use crate::amplitudes::api::Colour;
use crate::kinematics::Point;
use crate::number::{Complex, LANES, Lanes, Scalar, Working};
use fiveparton_algebra::Permutation;
use fiveparton_algebra::pentagon::HIGHEST_WEIGHT;

/// The functions of the present point, and the monomials of one order of its legs in each lane.
pub struct Monomials<T: Working> {
    like: T::Vector,
    closed_forms: ClosedForms<T::Scalar>,
    planar: Planar<T>,
    /// Only full colour pays for these.
    non_planar: Option<Box<NonPlanar<T>>>,
    /// The real parts of the monomials, and their imaginary parts. An odd one is divided by i.
    pub parts: [Vec<T>; 2],
}

impl<T: Working> Monomials<T> {
    /// Cyclic orders are few, so they are integrated in `narrow` vectors.
    pub fn new(like: T::Vector, narrow: impl Lanes) -> Self {
        let (closed_forms, planar) = (ClosedForms::new(), Planar::new(narrow));
        Self {
            like,
            closed_forms,
            planar,
            non_planar: None,
            parts: [1.0, 0.0].map(|part| vec![T::exactly(like, part)]),
        }
    }

    /// Makes room for a demand.
    pub fn reserve(&mut self, demand: Demand) {
        let count = demand.basis().monomials_of(demand.weight).end.max(self.parts[0].len());
        self.parts.iter_mut().for_each(|parts| parts.resize(count, T::exactly(self.like, 0.0)));
        if demand.colour == Colour::Full && demand.method != Method::ClosedForms {
            self.non_planar.get_or_insert_with(|| Box::new(NonPlanar::new(self.like)));
        }
    }

    /// Computes the functions of all these orders of the legs, unless they are known. The error is the point's status.
    pub fn evaluate(
        &mut self,
        point: &Point<T::Input>,
        legs: impl Iterator<Item = Permutation>,
        demand: Demand,
    ) -> Result<(), Status> {
        match &mut self.non_planar {
            _ if demand.weight == 0 => {}
            _ if demand.method == Method::ClosedForms => self.like.accelerated(
                #[inline(always)]
                || self.closed_forms.evaluate::<T>(self.like, point, demand),
            ),
            Some(non_planar) if demand.colour == Colour::Full => non_planar.evaluate(point, demand)?,
            _ => self.planar.evaluate(point, legs, demand)?,
        }
        Ok(())
    }

    /// Loads the monomials of some of the orders that were integrated.
    #[inline(always)]
    pub fn load_integrated(&mut self, point: &Point<T::Input>, legs: [Permutation; LANES], demand: Demand) {
        let sources = legs.map(|legs| match &self.non_planar {
            Some(non_planar) if demand.colour == Colour::Full => non_planar.functions(point, legs),
            _ => self.planar.functions(point, legs),
        });
        let count = demand.basis().functions.len();
        let sources = sources.map(|(values, places)| (values.as_ptr(), &places[..count]));
        // SAFETY: both kinds of functions promise that their places lie among their values.
        load(self.like, &mut self.parts, demand, |lane, function| unsafe {
            *sources[lane].0.add(sources[lane].1[function].into())
        });
    }

    /// The same from the closed forms.
    #[inline(always)]
    pub fn load_closed(&mut self, places: &[Places; LANES], demand: Demand) {
        let table = &self.closed_forms.table;
        load(self.like, &mut self.parts, demand, |lane, function| table[usize::from(places[lane][function])]);
    }
}

/// Fills in the real and the imaginary parts of the monomials up to a weight, from each function's value in each lane.
#[inline(always)]
fn load<T: Working, S: Scalar>(
    like: T::Vector,
    [re, im]: &mut [Vec<T>; 2],
    demand @ Demand { weight, is_complex, .. }: Demand,
    value: impl Fn(usize, usize) -> Complex<S>,
) {
    let basis = demand.basis();
    for (number, function) in basis.functions[..basis.functions_of(weight).end].iter().enumerate() {
        re[function.monomial] = T::gathered(like, |lane| value(lane, number).re);
        if is_complex || function.weight < HIGHEST_WEIGHT {
            im[function.monomial] = T::gathered(like, |lane| value(lane, number).im);
        }
    }
    for (number, monomial) in basis.monomials[..basis.monomials_of(weight).end].iter().enumerate() {
        if let Some((left, right)) = monomial.factors {
            let product = Complex::new(re[left], im[left]) * Complex::new(re[right], im[right]);
            re[number] = product.re;
            if is_complex || monomial.weight < HIGHEST_WEIGHT {
                im[number] = product.im;
            }
        }
    }
}
