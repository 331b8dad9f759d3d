//! The spinor variables of massless momenta, straight from their definitions.

use super::big::{self, Big, Real};
use fiveparton_algebra::{Kind, Variable};

/// λ and λ̃ of one momentum.
fn spinors([energy, px, py, pz]: &[Real; 4], bits: usize) -> [[Big; 2]; 2] {
    let rounded = |value: &Real| value.clone().with_precision(bits).value();
    let minus = energy - pz;
    // Near the −z axis E + pz cancels, and on it must be exactly zero.
    let plus = match (*energy < Real::ZERO) == (*pz < Real::ZERO) || big::is_zero(&minus) {
        true => energy + pz,
        false => (px.sqr() + py.sqr()) / &minus,
    };
    let root = Big::sqrt(&rounded(&plus));
    [rounded(py), -rounded(py)].map(|py| match root.inverse() {
        Some(inverse) => [root.clone(), &Big::new(rounded(px), py) * &inverse],
        None => [root.clone(), Big::sqrt(&rounded(&minus))],
    })
}

/// The values in the order of [`Variable::all`].
pub fn variables(momenta: &[[Real; 4]; 5], bits: usize) -> Vec<Big> {
    let spinors = momenta.each_ref().map(|p| spinors(p, bits));
    let determinant = |a: &[Big; 2], b: &[Big; 2]| &(&a[0] * &b[1]) - &(&a[1] * &b[0]);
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
