//! The functions of full colour. They are integrated once, for one order of the legs. With any other order each is a
//! sum of their monomials, its *image*.

mod equation;
mod integrator;

use super::demand::{Demand, Method, Occasion};
use super::order::beams_first;
use super::path::Path;
use crate::Status;
use crate::amplitudes::tables::NON_PLANAR;
use crate::kinematics::Point;
use crate::number::{Complex, Lanes, Real, Scalar, Working};
use equation::{EQUATION, RELABELLING};
use fiveparton_algebra::Permutation;
use fiveparton_algebra::pentagon::HIGHEST_WEIGHT;
use integrator::Integrator;
use std::ops::RangeInclusive;

/// The functions of the present point, for all orders of its legs.
pub struct NonPlanar<T: Working> {
    own: Level<T>,
    /// For the highest weight of double-double.
    rough: Option<Level<T::Vector>>,
    occasion: Option<Occasion>,
    images: Vec<Complex<T::Scalar>>,
}

/// The working memory of one precision.
struct Level<T: Working> {
    like: T::Vector,
    integrator: Integrator<T>,
    /// The real and the imaginary parts of the monomials, and one part of their sums.
    monomials: [Vec<T::Scalar>; 2],
    sums: Vec<T::Scalar>,
}

impl<T: Working> NonPlanar<T> {
    pub fn new(like: T::Vector) -> Self {
        let zero = T::Scalar::from_double(0.0);
        let images = vec![Complex::new(zero, zero); RELABELLING.images.iter().map(Vec::len).sum()];
        Self { own: Level::new(like), rough: (T::DOUBLES == 2).then(|| Level::new(like)), occasion: None, images }
    }

    /// The error is the point's status.
    pub fn evaluate(&mut self, point: &Point<T::Input>, mut demand: Demand) -> Result<(), Status> {
        let occasion = Some(demand.at(point));
        if self.occasion.take() != occasion {
            let path = Path::to(point).ok_or(Status::Singular)?;
            if const { T::DOUBLES == 2 }
                && let Some(rough) = &mut self.rough
                && demand.method == Method::RoughAtHighestWeight
            {
                rough.evaluate(point, &path, demand, HIGHEST_WEIGHT..=demand.weight, &mut self.images);
                demand.weight = demand.weight.min(HIGHEST_WEIGHT - 1);
            }
            self.own.evaluate(point, &path, demand, 1..=demand.weight, &mut self.images);
        }
        self.occasion = occasion;
        Ok(())
    }

    /// Some values, and the place among them of each function for an order of the legs.
    #[inline(always)]
    pub fn functions(&self, point: &Point<T::Input>, legs: Permutation) -> (&[Complex<T::Scalar>], &[u16]) {
        (&self.images, &RELABELLING.places[legs.then(beams_first(point).inverse()).rank()])
    }
}

impl<T: Working> Level<T> {
    fn new(like: T::Vector) -> Self {
        let filled = |value, count| vec![T::Scalar::from_double(value); count];
        Self {
            like,
            integrator: Integrator::new(like, &EQUATION),
            monomials: [1.0, 0.0].map(|part| filled(part, NON_PLANAR.monomials.len())),
            sums: filled(0.0, RELABELLING.images.iter().flatten().map(|image| image.0 + 1).max().unwrap_or(0)),
        }
    }

    /// Writes the images of some weights.
    fn evaluate<P: Scalar, S: Scalar>(
        &mut self,
        point: &Point<P>,
        path: &Path<P>,
        demand: Demand,
        weights: RangeInclusive<usize>,
        images: &mut [Complex<S>],
    ) {
        self.integrator.integrate(point, path, demand);
        let is_mirrored = (point.tr5.to_bound() < 0.0) != beams_first(point).is_odd();
        self.like.accelerated(
            #[inline(always)]
            || {
                self.multiply(demand.weight, is_mirrored);
                for weight in weights {
                    let first = RELABELLING.images[..weight].iter().map(Vec::len).sum();
                    for part in 0..demand.parts(weight) {
                        RELABELLING.sums[weight].multiply::<T>(self.like, &self.monomials[part], &mut self.sums);
                        for (image, &(sum, scale)) in images[first..].iter_mut().zip(&RELABELLING.images[weight]) {
                            *[&mut image.re, &mut image.im][part] = S::of(self.sums[sum] * T::Scalar::of(scale));
                        }
                    }
                }
            },
        );
    }

    /// Makes the monomials up to a weight. The integration has taken Im tr5 to be positive.
    #[inline(always)]
    fn multiply(&mut self, weight: usize, is_mirrored: bool) {
        let [re, im] = &mut self.monomials;
        for (function, &value) in NON_PLANAR.functions.iter().zip(&self.integrator.functions) {
            [re[function.monomial], im[function.monomial]] =
                if function.odd && is_mirrored { [-value[0], -value[1]] } else { value };
        }
        for (number, monomial) in NON_PLANAR.monomials[..NON_PLANAR.monomials_of(weight).end].iter().enumerate() {
            if let Some((left, right)) = monomial.factors {
                let product = Complex::new(re[left], im[left]) * Complex::new(re[right], im[right]);
                (re[number], im[number]) = (product.re, product.im);
            }
        }
    }
}
