//! The repair of docs/accuracy.md, in many digits and Cartesian components.

use super::wide::Wide;
use fiveparton::Momenta;
use std::array::from_fn;

pub type Momentum<const N: usize> = [Wide<N>; 4];

/// The massless, balanced point at which the library promises its values; `None` if there is none.
///
/// `shift` is added without rounding, and the legs keep their parts in the repair. So the point is smooth in it.
pub fn exactly<const N: usize>(given: &Momenta, shift: &Momenta) -> Option<[Momentum<N>; 5]> {
    let (jets, [stretched, recoiling]) = parts(given)?;
    let mut p = from_fn(|leg| from_fn(|axis| Wide::new(given[leg][axis]) + Wide::new(shift[leg][axis])));
    let sum = |p: &[Momentum<N>; 5], legs: &[usize], axis: usize| legs.iter().map(|&leg| p[leg][axis]).sum::<Wide<N>>();

    for axis in [1, 2] {
        p[jets[0]][axis] = -sum(&p, &[jets[1], jets[2], stretched, recoiling], axis);
    }
    for leg in jets.into_iter().chain([stretched]) {
        let [_, x, y, z] = p[leg];
        let length = (x * x + y * y + z * z).root();
        p[leg][0] = if given[leg][0] < 0.0 { -length } else { length };
    }

    // (Q + ξp)² = 0, where Q is the sum of the jets.
    let total = from_fn(|axis| sum(&p, &jets, axis));
    let overlap = dot(&total, &p[stretched]);
    if overlap.is_zero() {
        return None;
    }
    let stretch = -dot(&total, &total) * overlap.scaled(1).inverse();
    p[stretched] = p[stretched].map(|component| component * stretch);
    p[recoiling] = from_fn(|axis| -(total[axis] + p[stretched][axis]));
    Some(p)
}

pub fn dot<const N: usize>(p: &Momentum<N>, q: &Momentum<N>) -> Wide<N> {
    p[0] * q[0] - p[1] * q[1] - p[2] * q[2] - p[3] * q[3]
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
