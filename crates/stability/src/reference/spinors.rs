//! The spinor variables of massless momenta, straight from their definitions.

use super::{big::Big, repair::Momentum};
use fiveparton_algebra::{Kind, Variable};

/// λ and λ̃ of one momentum.
fn spinors<const N: usize>([energy, px, py, pz]: Momentum<N>) -> [[Big<N>; 2]; 2] {
    let minus = energy - pz;
    // Near the −z axis E + pz cancels, and on it must be exactly zero.
    let plus = match energy.is_negative() == pz.is_negative() || minus.is_zero() {
        true => energy + pz,
        false => (px * px + py * py) * minus.inverse(),
    };
    let root = Big::sqrt(plus);
    [py, -py].map(|py| match root.inverse() {
        Some(inverse) => [root.clone(), &Big::new(px, py) * &inverse],
        None => [root.clone(), Big::sqrt(minus)],
    })
}

/// The values in the order of [`Variable::all`].
pub fn variables<const M: usize, const N: usize>(momenta: &[Momentum<M>; 5]) -> Vec<Big<N>> {
    let spinors = momenta.map(|p| spinors(p.map(|component| component.resized())));
    let determinant = |a: &[Big<N>; 2], b: &[Big<N>; 2]| &(&a[0] * &b[1]) - &(&a[1] * &b[0]);
    let angle = |i: usize, j: usize| determinant(&spinors[j][0], &spinors[i][0]);
    let square = |i: usize, j: usize| determinant(&spinors[i][1], &spinors[j][1]);
    let chain = |i, j, k| &angle(i, j) * &square(j, k);
    let value = |variable: Variable| match variable.kind() {
        Kind::Angle(i, j) => angle(i, j),
        Kind::Square(i, j) => square(i, j),
        Kind::Sandwich(i, j, k) => &chain(i, j, i) + &chain(i, k, i),
        Kind::Tr5 => &(&chain(1, 2, 3) * &chain(3, 0, 1)) - &(&chain(0, 1, 2) * &chain(2, 3, 0)),
    };
    Variable::all().map(value).collect()
}
