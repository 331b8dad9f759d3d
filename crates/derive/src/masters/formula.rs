//! Integrands as formulas in the momenta, which can be evaluated and differentiated in any family.

use crate::exact::polynomial::{Loop, Polynomial};
use crate::family::Line;
use crate::kinematics::point::{METRIC, Vector};
use crate::{Family, Fp, Result};
use fiveparton_algebra::LEGS;
use fiveparton_algebra::pentagon::alphabet::Dual;
use itertools::iproduct;
use std::array::from_fn;

/// A function of the loop momenta and the legs.
#[derive(Clone, Debug)]
pub(super) enum Formula {
    Integer(i64),
    /// A square in D dimensions.
    Square(Line),
    /// The product of two momenta's parts beyond four dimensions.
    Mu(Line, Line),
    /// \[ab\]⟨bc⟩\[cd\]… of the four-dimensional parts, or its conjugate.
    Trace {
        conjugate: bool,
        lines: Vec<Line>,
    },
    Sum(Vec<Self>),
    Product(Vec<Self>),
    /// One over a number, an invariant or an inverse propagator.
    Reciprocal(Box<Self>),
}

fn constant(value: i64) -> Dual<Polynomial> {
    Dual { value: Polynomial::constant(Fp::int(value)), slope: Polynomial::default() }
}

impl Formula {
    pub fn tr5() -> Self {
        let trace = |conjugate| Self::Trace { conjugate, lines: (0..4).map(Line::of_leg).collect() };
        Self::Sum(vec![trace(false), trace(true).times(-1)])
    }

    pub fn invariant(i: usize, j: usize) -> Self {
        Self::Square(Line::of_leg(i) + Line::of_leg(j))
    }

    pub fn times(self, factor: i64) -> Self {
        Self::Product(vec![self, Self::Integer(factor)])
    }

    pub fn reciprocal(self) -> Self {
        Self::Reciprocal(Box::new(self))
    }

    /// The value, and its derivative if the dual coordinates move with these velocities and the loop momenta rest.
    pub fn evaluate(&self, family: &Family, velocities: &[Vector; LEGS]) -> Result<Dual<Polynomial>> {
        let evaluate = |formula: &Self| formula.evaluate(family, velocities);
        Ok(match self {
            Self::Integer(value) => constant(*value),
            &Self::Square(line) => {
                let (components, velocity) = (family.components_of(line), line.external(velocities));
                let slope = (0..4).map(|mu| &components[mu] * (velocity[mu] * Fp::int(2 * METRIC[mu]))).sum();
                Dual { value: family.product(line, line), slope }
            }
            Self::Mu(left, right) => {
                let term = |(&a, &b): (&Loop, &Loop)| {
                    family.mu(a, b) * Fp::int((left.loops[a as usize] * right.loops[b as usize]).into())
                };
                Dual { value: iproduct!(Loop::first(2), Loop::first(2)).map(term).sum(), slope: Polynomial::default() }
            }
            Self::Trace { conjugate, lines } => {
                let mut product = from_fn(|i| from_fn(|j| constant((i == j).into())));
                for (place, &line) in lines.iter().enumerate() {
                    let (components, velocity) = (family.components_of(line), line.external(velocities));
                    // The matrix λλ̃ of the momentum and its adjugate take turns.
                    let sign = Fp::int(if (place % 2 == 0) == *conjugate { -1 } else { 1 });
                    let v = |mu: usize| {
                        let sign = if mu == 0 { Fp::ONE } else { sign };
                        Dual { value: &components[mu] * sign, slope: Polynomial::constant(velocity[mu] * sign) }
                    };
                    let [top, bottom] = [[v(0) + v(1), v(3) + v(2)], [v(3) - v(2), v(0) - v(1)]];
                    product = product.map(|[left, right]: [Dual<Polynomial>; 2]| {
                        from_fn(|j| left.clone() * top[j].clone() + right.clone() * bottom[j].clone())
                    });
                }
                let [[first, _], [_, last]] = product;
                first + last
            }
            Self::Sum(terms) => terms.iter().try_fold(constant(0), |sum, term| evaluate(term).map(|x| sum + x))?,
            Self::Product(factors) => {
                factors.iter().try_fold(constant(1), |product, factor| evaluate(factor).map(|x| product * x))?
            }
            Self::Reciprocal(formula) => {
                let Dual { value, slope } = evaluate(formula)?;
                let value = value.reciprocal()?;
                Dual { slope: &(&slope * &value.pow(2)) * -Fp::ONE, value }
            }
        })
    }
}
