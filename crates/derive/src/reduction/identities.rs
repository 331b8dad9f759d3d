//! The linear relations among the integrals of the family.

use crate::masters::PureIntegral;
use crate::polynomial::{Loop, Polynomial, Powers, RUNG};
use crate::{Family, Fp, Result};
use fiveparton_algebra::LEGS;
use itertools::Itertools;

/// A differential operator. It multiplies an integrand by each polynomial, times the exponent of the variable named
/// with it, if there is one.
pub(crate) type Operator = Vec<(Option<usize>, Polynomial)>;

/// The operator that changes each of these variables by its polynomial.
pub(crate) fn variation(changes: impl IntoIterator<Item = (usize, Polynomial)>) -> Operator {
    let relative =
        |(variable, change)| (Some(variable), &change * &Polynomial::term(Powers::of(variable, -1), Fp::ONE));
    changes.into_iter().map(relative).collect()
}

/// The operators whose result integrates to zero.
pub(super) fn total_derivatives(family: &Family, loops: usize, epsilon: Fp) -> Vec<Operator> {
    let dimension = Polynomial::constant(Fp::int(4) - epsilon - epsilon);
    let mut operators = Vec::new();
    // Integration by parts, ∂/∂a · (a − y), for each other point y. Point 5 is the other loop.
    for &at in Loop::first(loops) {
        let points = 0..LEGS + loops - 1;
        let to = |point| if point == LEGS { RUNG } else { at.to(point) };
        let between = |y: usize, z: usize| match (y.min(z), y.max(z)) {
            (LEGS, LEGS) => Polynomial::default(),
            (region, LEGS) => Polynomial::variable(at.other().to(region)),
            (i, j) => Polynomial::constant(family.distance(i, j)),
        };
        for y in points.clone() {
            let change = |z| (to(z), Polynomial::variable(to(y)) + Polynomial::variable(to(z)) - between(y, z));
            operators.push([vec![(None, dimension.clone())], variation(points.clone().map(change))].concat());
        }
    }
    // Lorentz invariance: all loop momenta turn in the plane of xᵢ and xⱼ.
    for (i, j) in (1..LEGS).tuple_combinations() {
        let change = |(&at, k): (&Loop, usize)| {
            (at.to(k), &family.projection(at, j) * family.gram(i, k) - &family.projection(at, i) * family.gram(j, k))
        };
        operators.push(variation(Loop::first(loops).iter().cartesian_product(1..LEGS).map(change)));
    }
    operators
}

/// The total derivatives, and after them the operators that make each pure integral's integrand from 1.
pub(super) fn operators(family: &Family, loops: usize, basis: &[PureIntegral], epsilon: Fp) -> Result<Vec<Operator>> {
    let mut operators = total_derivatives(family, loops, epsilon);
    for pure in basis {
        operators.push(vec![(None, pure.integrand(family, epsilon)?)]);
    }
    Ok(operators)
}
