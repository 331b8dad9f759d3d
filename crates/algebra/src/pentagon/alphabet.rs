//! The 26 letters W of the planar pentagon alphabet (arXiv:1511.05409). Pentagon functions are iterated integrals of
//! d ln W. Non-planar integrals need five more.

use crate::LEGS;
use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

/// The number of letters. The first 25 are five kinds, each in its five rotations, and the last is tr5.
pub const LETTERS: usize = 26;

/// The number of letters with the five non-planar ones, which follow the planar ones.
pub const ALL_LETTERS: usize = LETTERS + LEGS;

/// The same, rounded up to whole vectors.
pub const PADDED_LETTERS: usize = ALL_LETTERS.next_power_of_two();

/// The first non-planar letter. The others follow by moving all legs on.
pub const NON_PLANAR_KIND: &str = "s34 + s45 - s12 - s23";

/// The letters that are linear in the invariants come first.
pub const LINEAR_LETTERS: usize = 20;

/// The first letter of each kind. The others follow by moving all legs on.
pub const KINDS: [&str; 6] = ["s12", "s34 + s45", "s12 - s45", "s12 + s23 - s45", "tr-(4512)/tr+(4512)", "tr5"];

/// Numbers that can be added, subtracted and multiplied.
pub trait Ring: Clone + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {}

impl<T: Clone + Add<Output = T> + Sub<Output = T> + Mul<Output = T>> Ring for T {}

/// A quantity with its derivative along a path.
#[derive(Clone, Copy, Debug)]
pub struct Dual<T> {
    /// The quantity.
    pub value: T,
    /// Its derivative.
    pub slope: T,
}

impl<T: Ring> Add for Dual<T> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { value: self.value + other.value, slope: self.slope + other.slope }
    }
}

impl<T: Ring> Sub for Dual<T> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { value: self.value - other.value, slope: self.slope - other.slope }
    }
}

impl<T: Ring> Mul for Dual<T> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let slope = self.slope * other.value.clone() + self.value.clone() * other.slope;
        Self { value: self.value * other.value, slope }
    }
}

/// One of the linear letters, from s12, s23, s34, s45 and s51.
#[inline(always)]
pub fn linear_letter<T: Ring>(adjacent: &[T; LEGS], letter: usize) -> T {
    let s = |offset: usize| adjacent[(letter + offset) % LEGS].clone();
    match letter / LEGS {
        0 => s(0),
        1 => s(2) + s(3),
        2 => s(0) - s(3),
        _ => s(0) + s(1) - s(3),
    }
}

/// The non-planar letter with the legs moved on by `steps`.
#[inline(always)]
pub fn non_planar_letter<T: Ring>(adjacent: &[T; LEGS], steps: usize) -> T {
    let s = |offset: usize| adjacent[(steps + offset) % LEGS].clone();
    s(2) + s(3) - s(0) - s(1)
}

/// tr₊(4512) + tr₋(4512) and tr₊(4512) tr₋(4512), with the legs moved on by `steps`.
#[inline(always)]
pub fn traces<T: Ring>(adjacent: &[T; LEGS], steps: usize) -> (T, T) {
    let [s12, s23, s34, s45, s51] = from_fn(|offset| adjacent[(steps + offset) % LEGS].clone());
    let s14 = s23.clone() - s45.clone() - s51.clone();
    let s25 = s34.clone() - s51.clone() - s12.clone();
    let (first, last) = (s45 * s12, (s51.clone() - s23 - s34) * s51);
    (first.clone() - s14 * s25 + last.clone(), first * last)
}

/// The Gram determinant Δ = tr5².
#[inline(always)]
pub fn gram<T: Ring>(adjacent: &[T; LEGS]) -> T {
    let (sum, product) = traces(adjacent, 0);
    sum.clone() * sum - twice(twice(product))
}

/// The numerator and the denominator of each d ln W.
pub fn dlogs<T: Ring>(adjacent: &[Dual<T>; LEGS], tr5: &T) -> [(T, T); LETTERS] {
    let gram = gram(adjacent);
    from_fn(|letter| {
        if letter < LINEAR_LETTERS {
            let Dual { value, slope } = linear_letter(adjacent, letter);
            (slope, value)
        } else if letter < LETTERS - 1 {
            let (sum, product) = traces(adjacent, letter % LEGS);
            let numerator = sum.value * product.slope - twice(sum.slope * product.value.clone());
            (numerator, tr5.clone() * product.value)
        } else {
            (gram.slope.clone(), twice(gram.value.clone()))
        }
    })
}

/// [`dlogs`], followed by those of the non-planar letters.
pub fn all_dlogs<T: Ring>(adjacent: &[Dual<T>; LEGS], tr5: &T) -> [(T, T); ALL_LETTERS] {
    let mut planar = dlogs(adjacent, tr5).into_iter();
    from_fn(|letter| {
        planar.next().unwrap_or_else(|| {
            let Dual { value, slope } = non_planar_letter(adjacent, letter - LETTERS);
            (slope, value)
        })
    })
}

/// Whether d ln W changes sign with tr5.
pub fn is_odd(letter: usize) -> bool {
    (LINEAR_LETTERS..LETTERS - 1).contains(&letter)
}

#[inline(always)]
fn twice<T: Ring>(value: T) -> T {
    value.clone() + value
}
