//! An independent basis of the bracket polynomials of one mass dimension and one set of phase weights.
//!
//! With \[ij\] read as the minor of the three other legs, the brackets are the Plücker coordinates of
//! a flag, and the products that form semistandard tableaux are a basis. A product of a ⟨ij⟩ and
//! b \[ij\] has shape (a+b, a+b, b) and holds leg i as often as its weight plus b. We walk the
//! Gelfand–Tsetlin patterns: the shapes that the first k legs fill.

use fiveparton_algebra::{Grading, LEGS, Monomial, Variable};
use std::ops::RangeInclusive;

type Shape = [i64; 3];

/// How many ⟨ij⟩ and how many \[ij\] a grading takes, if those are whole numbers.
pub(crate) fn bracket_counts(grading: Grading) -> Option<(i64, i64)> {
    let four_a = 2 * grading.dimension + grading.weights.iter().sum::<i64>();
    (four_a % 4 == 0).then(|| (four_a / 4, grading.dimension - four_a / 4))
}

/// Visits the shapes of three, four and five legs, with the possible first rows of two legs.
fn walk(grading: Grading, mut visit: impl FnMut([Shape; 3], RangeInclusive<i64>)) {
    let Some((_, b)) = bracket_counts(grading).filter(|&(a, b)| a >= 0 && b >= 0) else {
        return;
    };
    let d = grading.dimension;
    let cells = |legs: usize| grading.weights[..legs].iter().map(|weight| weight + b).sum::<i64>();
    for p in b..=d {
        let q = cells(4) - d - p;
        for (r1, r3) in (p..=d).flat_map(|r1| (0..=q).map(move |r3| (r1, r3))).take_while(|_| q <= b) {
            let r2 = cells(3) - r1 - r3;
            if (q..=p).contains(&r2) {
                let least = r2.max(cells(2) - r2).max(cells(1)).max(cells(2) - cells(1));
                visit([[r1, r2, r3], [d, p, q], [d, d, b]], least..=r1.min(cells(2) - r3));
            }
        }
    }
}

/// The number of entries of [`ansatz`], a Kostka number, found without listing them.
///
/// ```
/// use fiveparton_reconstruct::{algebra::Grading, ansatz_size};
///
/// assert_eq!(ansatz_size(Grading { dimension: 68, weights: [0; 5] }), 132_720);
/// ```
pub fn ansatz_size(grading: Grading) -> u64 {
    let mut size = 0;
    walk(grading, |_, rows| size += rows.count() as u64);
    size
}

/// Linearly independent products of ⟨ij⟩ and \[ij\] that span all polynomials of a grading.
pub fn ansatz(grading: Grading) -> Vec<Monomial> {
    let mut monomials = Vec::new();
    walk(grading, |[three, four, five], rows| {
        let (one, two) = (grading.weights[0] + five[2], grading.weights[1] + five[2]);
        monomials.extend(rows.map(|row| product([[one, 0, 0], [row, one + two - row, 0], three, four, five])));
    });
    monomials
}

/// One bracket for each column of a tableau.
fn product(shapes: [Shape; LEGS]) -> Monomial {
    let mut monomial = Monomial::ONE;
    for column in 0..shapes[LEGS - 1][0] {
        let entries = [0, 1, 2].map(|row| shapes.iter().position(|shape| shape[row] > column));
        let mut others = (0..LEGS).filter(|&leg| !entries.contains(&Some(leg)));
        let bracket = match entries {
            [Some(i), Some(j), None] => Variable::angle(i, j),
            _ => others.next().zip(others.next()).and_then(|(i, j)| Variable::square(i, j)),
        };
        monomial[bracket.expect("a column holds two or three distinct legs").variable] += 1;
    }
    monomial
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ansatz::independent;
    use rand::Rng;

    #[test]
    fn sizes_are_the_papers() {
        for (dimension, weights, size) in
            [(14, [-4, -4, -4, 0, -4], 160), (23, [1, -1, 1, 1, 0], 2288), (68, [0; 5], 132_720)]
        {
            let grading = Grading { dimension, weights };
            let monomials = ansatz(grading);
            assert_eq!((ansatz_size(grading), monomials.len() as u64), (size, size));
            assert!(monomials.iter().all(|monomial| monomial.grading() == grading));
        }
    }

    #[test]
    fn an_ansatz_is_independent_and_spans_any_product_of_its_grading() {
        let mut random = crate::phase_space::seeded(3, 0);
        for _ in 0..60 {
            let mut product = Monomial::ONE;
            for _ in 0..random.random_range(0..8) {
                product[Variable::all().nth(random.random_range(0..Variable::COUNT)).unwrap()] += 1;
            }
            let basis = ansatz(product.grading());
            let extended = [basis.as_slice(), &[product]].concat();
            assert_eq!(independent(&extended, None, usize::MAX), Some(basis), "{product:?}");
        }
    }

    #[test]
    fn impossible_gradings_have_no_entries() {
        for (dimension, weights) in
            [(-2, [0; 5]), (1, [0; 5]), (1, [2, 0, 0, 0, 0]), (2, [1, 0, 0, 0, 0]), (2, [-3, 3, 0, 0, 0])]
        {
            assert_eq!(ansatz(Grading { dimension, weights }), []);
        }
    }
}
