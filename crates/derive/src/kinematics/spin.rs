//! Directions, γ matrices and wave functions, which the colour-ordered and the full Feynman rules share.
//!
//! Gluons have eight directions: four of space-time, two that hold the loop momenta's extra parts, and two that stand
//! for the other Ds − 6. An extra γ matrix is γ5 times a generator of a Clifford algebra.

use crate::exact::polynomial::Polynomial;
use crate::kinematics::point::{METRIC, vector};
use crate::{Fp, Helicity, Point, Result};
use fiveparton_algebra::LEGS;
use std::cmp::Ordering;

pub(crate) const DIRECTIONS: u8 = 8;
pub(crate) const FIRST_TRANSVERSE: u8 = 6;

/// The states of an adjoint line that follow the gluon's directions.
pub(crate) const GHOST: u8 = DIRECTIONS;
pub(crate) const ANTIGHOST: u8 = GHOST + 1;

/// For each set of the two transverse directions, twice the coefficients of 1, Ds − 4 and (Ds − 4)² in its weight.
/// A diagram that takes k of them stands for (Ds − 6 choose k) like it, so the second alone is not needed.
pub(crate) const TRANSVERSE_WEIGHTS: [[i64; 3]; 4] = [[2, 0, 0], [-4, 2, 0], [0; 3], [6, -5, 1]];

pub(crate) fn metric(direction: u8) -> Fp {
    Fp::int(METRIC.get(usize::from(direction)).copied().unwrap_or(1))
}

/// The one entry in a row of γ_direction, as its column and its value. The first two components are undotted.
pub(crate) fn gamma(direction: u8, row: u8) -> (u8, Fp) {
    const ENTRIES: [[(u8, i64); 4]; 5] = [
        [(2, 1), (3, 1), (0, 1), (1, 1)],
        [(2, 1), (3, -1), (0, -1), (1, 1)],
        [(3, 1), (2, -1), (1, -1), (0, 1)],
        [(3, 1), (2, 1), (1, -1), (0, -1)],
        [(0, 1), (1, 1), (2, -1), (3, -1)],
    ];
    let (column, value) = ENTRIES[usize::from(direction.min(4))][usize::from(row)];
    (column, Fp::int(value))
}

/// The wave function of a leg at which a quark line starts (`Less`) or ends (`Greater`), or of a gluon. That is ε/√2,
/// with the next leg as its reference.
pub(crate) fn wave_function(point: &Point, leg: usize, end: Ordering, helicity: Helicity) -> Result<[Fp; 4]> {
    let (next, zero) = ((leg + 1) % LEGS, Fp::ZERO);
    let (lambda, tilde) = (point.lambda[leg], point.tilde[leg]);
    let (components, norm) = match (end, helicity) {
        (Ordering::Less, Helicity::Minus) => ([lambda[1], -lambda[0], zero, zero], Fp::ONE),
        (Ordering::Less, _) => ([zero, zero, tilde[0], tilde[1]], Fp::ONE),
        (Ordering::Greater, Helicity::Minus) => ([lambda[0], lambda[1], zero, zero], Fp::ONE),
        (Ordering::Greater, _) => ([zero, zero, tilde[1], -tilde[0]], Fp::ONE),
        (_, Helicity::Plus) => (vector(point.lambda[next], tilde), point.angle(next, leg)),
        (_, Helicity::Minus) => (vector(lambda, point.tilde[next]), point.square(leg, next)),
        (_, Helicity::Momentum) => (vector(lambda, tilde), Fp::ONE),
    };
    let scale = norm.inverse()?;
    Ok(components.map(|component| component * scale))
}

/// The extra parts of the loop momenta are (m, 0) and (u, v). A whole diagram depends on them only through μ11 = m²,
/// μ12 = m u and μ22 = u² + v², so a term that is no product of these cancels in the end, and counts as zero.
pub(crate) fn in_terms_of_mu(mu: [&Polynomial; 3], [m, u, v]: [i32; 3]) -> Polynomial {
    if u > m || (m - u) % 2 == 1 || v % 2 == 1 {
        Polynomial::default()
    } else if v > 0 {
        &in_terms_of_mu(mu, [m, u, v - 2]) * mu[2] - in_terms_of_mu(mu, [m, u + 2, v - 2])
    } else {
        &mu[1].pow(u) * &mu[0].pow((m - u) / 2)
    }
}
