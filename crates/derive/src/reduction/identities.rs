//! The linear relations among the integrals of a family.

use crate::exact::linear::Echelon;
use crate::exact::polynomial::{Polynomial, Powers};
use crate::family::Line;
use crate::masters::PureIntegral;
use crate::{Family, Fp, Result};
use fiveparton_algebra::LEGS;
use itertools::Itertools;

/// A differential operator. It multiplies an integrand by each polynomial, times the exponent of the variable named
/// with it. A polynomial with no variable stands without its factor in ε.
pub(super) type Operator = Vec<(Option<usize>, Polynomial)>;

/// The operators whose result integrates to zero. Their factor in ε is the dimension.
fn total_derivatives(family: &Family, loops: usize) -> Vec<Operator> {
    let lines = family.topology.lines();
    let lines = || lines.into_iter().enumerate().filter(|(_, line)| loops == 2 || line.loops[1] == 0);
    // The operator that changes the momentum q of each line by δq, given q·δq.
    let variation = |change: &dyn Fn(Line) -> Polynomial| -> Operator {
        let relative = |variable| Polynomial::term(Powers::of(variable, -1), Fp::int(-2));
        lines().map(|(variable, line)| (Some(variable), change(line) * relative(variable))).collect()
    };
    let mut operators = Vec::new();
    // Integration by parts, ∂/∂k · v. The identities are shortest if the v are lines through which k flows.
    for at in 0..loops {
        let mut span = Echelon::default();
        let vectors = lines().map(|(_, line)| line).filter(|line| line.loops[at] != 0);
        for vector in vectors.filter(|line| span.push(line.coordinates().map(Fp::int).into())) {
            let change =
                |line: Line| &family.product(line, vector) * Fp::int((line.loops[at] * vector.loops[at]).into());
            operators.push([vec![(None, Polynomial::constant(Fp::ONE))], variation(&change)].concat());
        }
    }
    // Lorentz invariance: all loop momenta turn in the plane of xᵢ and xⱼ.
    for (first, second) in (1..LEGS).map(Line::of_region).tuple_combinations() {
        operators.push(variation(&|line| {
            let inner = Line { loops: line.loops, ..Line::default() };
            let turn = |from, to| family.product(inner, from) * family.product(line - inner, to);
            turn(first, second) - turn(second, first)
        }));
    }
    operators
}

/// The total derivatives, and after them the operators that make each pure integral's shape from 1.
pub(super) fn operators(family: &Family, loops: usize, basis: &[PureIntegral]) -> Result<Vec<Operator>> {
    let mut operators = total_derivatives(family, loops);
    for pure in basis {
        operators.push(vec![(None, pure.shape(family)?)]);
    }
    Ok(operators)
}
