//! The repair of docs/accuracy.md, in big floats and Cartesian components.

use super::big::{self, Real};
use fiveparton::Momenta;

type Momentum = [Real; 4];

/// The massless, balanced point at which the library promises its values; `None` if there is none.
pub fn exactly(given: &Momenta, bits: usize) -> Option<[Momentum; 5]> {
    let (jets, [stretched, recoiling]) = parts(given)?;
    let bits = bits + exponent_span(given);
    let mut p = given.map(|p| p.map(|component| big::real(component, bits)));
    let sum = |p: &[Momentum; 5], legs: &[usize], axis: usize| {
        (legs.iter()).fold(big::real(0.0, bits), |sum, &leg| sum + &p[leg][axis])
    };

    for axis in [1, 2] {
        p[jets[0]][axis] = -sum(&p, &[jets[1], jets[2], stretched, recoiling], axis);
    }
    for leg in jets.into_iter().chain([stretched]) {
        let [_, x, y, z] = &p[leg];
        let length = (x.sqr() + y.sqr() + z.sqr()).sqrt();
        p[leg][0] = if given[leg][0] < 0.0 { -length } else { length };
    }

    // (Q + ξp)² = 0, where Q is the sum of the jets.
    let total: Momentum = std::array::from_fn(|axis| sum(&p, &jets, axis));
    let overlap = dot(&total, &p[stretched]);
    if big::is_zero(&overlap) {
        return None;
    }
    let stretch = -dot(&total, &total) / (&overlap + &overlap);
    for (axis, total) in total.iter().enumerate() {
        p[stretched][axis] *= &stretch;
        p[recoiling][axis] = -(total + &p[stretched][axis]);
    }
    Some(p)
}

/// The further bits that make a sum of the largest and the smallest component exact.
fn exponent_span(momenta: &Momenta) -> usize {
    let components = momenta.as_flattened().iter().filter(|&&component| component != 0.0);
    let exponents = components.map(|&component| num_traits::Float::integer_decode(component).1);
    let (least, most) = (exponents.clone().min(), exponents.max());
    most.zip(least).map_or(0, |(most, least)| most.abs_diff(least).into())
}

fn dot(p: &Momentum, q: &Momentum) -> Real {
    &p[0] * &q[0] - &p[1] * &q[1] - &p[2] * &q[2] - &p[3] * &q[3]
}

/// The three legs whose energies share a sign, hardest first, and the other two, softest first.
fn parts(given: &Momenta) -> Option<([usize; 3], [usize; 2])> {
    let (mut jets, mut beams): (Vec<_>, Vec<_>) = (0..5).partition(|&leg| given[leg][0] > 0.0);
    if jets.len() < beams.len() {
        std::mem::swap(&mut jets, &mut beams);
    }
    let hardness = |&leg: &usize| given[leg][1].abs() + given[leg][2].abs();
    jets.sort_by(|a, b| hardness(b).total_cmp(&hardness(a)));
    beams.sort_by(|a, b| hardness(a).total_cmp(&hardness(b)));
    Some((jets.try_into().ok()?, beams.try_into().ok()?))
}
