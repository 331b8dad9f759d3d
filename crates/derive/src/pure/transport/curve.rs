//! Straight lines in the space of the invariants, and where the letters vanish on them.

use crate::pure::fixed::{Fixed, Number, quotient, root_near, vanishes};
use fiveparton_algebra::pentagon::alphabet::{
    ALL_LETTERS, Dual, LETTERS, LINEAR_LETTERS, Ring, all_dlogs, gram, linear_letter, non_planar_letter,
};
use fiveparton_algebra::{LEGS, Rational};
use num_traits::{One, Zero};
use std::array::from_fn;

/// The letters that are linear in the invariants, with their numbers.
pub(in crate::pure) fn linear_letters<T: Ring>(adjacent: &[T; LEGS]) -> impl Iterator<Item = (usize, T)> {
    let planar = (0..LINEAR_LETTERS).map(|letter| (letter, linear_letter(adjacent, letter)));
    planar.chain((0..LEGS).map(|steps| (LETTERS + steps, non_planar_letter(adjacent, steps))))
}

/// The adjacent invariants as functions of a complex parameter u.
pub(in crate::pure) struct Curve {
    exact: [Dual<Rational>; LEGS],
    rounded: [Dual<Fixed>; LEGS],
    is_quadratic: bool,
}

impl Curve {
    /// The line through two points, at u = 0 and u = 1.
    pub fn linear(origin: &[Rational; LEGS], other: &[Rational; LEGS]) -> Self {
        let exact = from_fn(|k| Dual { value: origin[k].clone(), slope: &other[k] - &origin[k] });
        let rounded = exact.each_ref().map(|s| Dual { value: (&s.value).into(), slope: (&s.slope).into() });
        Self { exact, rounded, is_quadratic: false }
    }

    /// The same with u² in place of u, so that tr5 is analytic if it vanishes at the origin.
    pub fn quadratic(origin: &[Rational; LEGS], other: &[Rational; LEGS]) -> Self {
        Self { is_quadratic: true, ..Self::linear(origin, other) }
    }

    /// The invariants, with their derivatives by u.
    pub fn at(&self, u: &Number) -> [Dual<Number>; LEGS] {
        let (t, slope) = if self.is_quadratic { (u * u, u + u) } else { (u.clone(), Number::one()) };
        let at = |s: &Dual<Fixed>| t.scale(s.slope.clone()) + s.value.clone();
        self.rounded.each_ref().map(|s| Dual { value: at(s), slope: slope.scale(s.slope.clone()) })
    }

    /// tr5, with the sign that is nearer to a guess.
    pub fn tr5(&self, u: &Number, guess: &Number) -> Number {
        root_near(&gram(&self.at(u).map(|s| s.value)), guess)
    }

    /// `factor` times each d ln W/du.
    pub fn forms(&self, u: &Number, tr5: &Number, factor: &Number) -> [Number; ALL_LETTERS] {
        all_dlogs(&self.at(u), tr5).map(|(numerator, denominator)| quotient(&numerator, &denominator) * factor)
    }

    /// The order of each letter's zero at the origin, where tr5 has the sign that is nearer to a guess.
    pub fn residues(&self, guess: &Number) -> [i64; ALL_LETTERS] {
        let near = Number::from(Fixed::ratio(1, 1 << 20));
        self.forms(&near, &self.tr5(&near, guess), &near).map(|form| form.re.to_f64().round() as i64)
    }

    /// The values of u at which some d ln W is singular. Those of the odd letters are among those of the others.
    pub fn singularities(&self) -> Vec<Number> {
        let linear = linear_letters(&self.exact).flat_map(|(_, letter)| roots(&[letter.value, letter.slope]));
        // The Gram determinant is a quartic, known by its first two and last two coefficients and by their sum.
        let reversed = self.exact.clone().map(|s| Dual { value: s.slope, slope: s.value });
        let (low, high) = (gram(&self.exact), gram(&reversed));
        let sum = gram(&self.exact.clone().map(|s| s.value + s.slope));
        let middle = sum - &low.value - &low.slope - &high.slope - &high.value;
        let all = linear.chain(roots(&[low.value, low.slope, middle, high.slope, high.value]));
        let both_roots = |t: Number| {
            let guess = if t.re < Fixed::zero() { Number::i() } else { Number::one() };
            let u = if vanishes(&t) { t } else { root_near(&t, &guess) };
            [-u.clone(), u]
        };
        if self.is_quadratic { all.flat_map(both_roots).collect() } else { all.collect() }
    }
}

/// The roots of a polynomial, given from its constant term on, by the iteration of Durand and Kerner.
fn roots(coefficients: &[Rational]) -> Vec<Number> {
    let used: Vec<_> = (0..coefficients.len()).filter(|&power| !coefficients[power].is_zero()).collect();
    let (Some(&lowest), Some(&degree)) = (used.first(), used.last()) else { return Vec::new() };
    let monic: Vec<_> =
        coefficients[lowest..degree].iter().map(|c| Fixed::from(&(c / &coefficients[degree]))).collect();
    let seed = Number::new(Fixed::ratio(2, 5), Fixed::ratio(9, 10));
    let mut roots: Vec<_> = (1..=monic.len()).map(|k| seed.powu(k as u32)).collect();
    // A multiple root converges slowly, and to a fraction of the digits. That is enough to keep clear of it.
    for _ in 0..200 {
        let mut is_done = true;
        for k in 0..roots.len() {
            let value = monic.iter().rev().fold(Number::one(), |sum, c| sum * &roots[k] + c);
            let others = (0..roots.len()).filter(|&other| other != k).map(|other| &roots[k] - &roots[other]);
            let step = quotient(&value, &others.product());
            is_done &= vanishes(&step);
            roots[k] = &roots[k] - step;
        }
        if is_done {
            break;
        }
    }
    roots.extend((lowest > 0).then(Number::zero));
    roots
}
