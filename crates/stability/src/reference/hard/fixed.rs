//! Long sums in fixed point. Their terms are added without shifts or carries, which is ten times as fast.

use crate::reference::wide::{Complex, Wide};
use std::array::from_fn;

/// The bits of a digit. A thousand products of two digits fit in an `i128`.
const DIGIT_BITS: i64 = 56;
/// The low bits of an entry of a [`Row`], which hold its column.
const COLUMN_BITS: u32 = 16;

/// A numerator and a positive denominator.
pub type Fraction = (i64, i64);

/// Reads `3` or `-3/4`.
pub fn fraction(text: &str) -> Option<Fraction> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    Some((above.parse().ok()?, below.parse().ok().filter(|&below| below > 0)?))
}

pub fn value((above, below): Fraction) -> Wide {
    Wide::whole(above.into()) * Wide::whole(below.into()).inverse()
}

/// Real numbers as multiples of one unit, each with L digits. With four, they err by 10⁻⁶⁷ of the largest.
pub struct Block<const L: usize = 4> {
    numbers: Vec<[i64; L]>,
    /// The binary exponent of the lowest digit.
    unit: i64,
}

/// The real and the imaginary parts of some numbers.
pub struct ComplexBlock<const L: usize = 4>([Block<L>; 2]);

/// A sum of numbered things with rational factors.
#[derive(Clone)]
pub struct Row {
    /// Each factor times the common denominator, and below it the column.
    entries: Vec<i64>,
    inverse_denominator: Wide,
}

fn carried<const L: usize>(sums: [i128; L], unit: i64) -> Wide {
    (0..).zip(sums).map(|(place, sum)| Wide::whole(sum).scaled(unit + DIGIT_BITS * place)).sum()
}

impl<const L: usize> Block<L> {
    pub fn new(values: impl Iterator<Item = Wide> + Clone) -> Self {
        let unit = values.clone().map(Wide::exponent).max().unwrap_or(0) - DIGIT_BITS * L as i64;
        let digits = |value: Wide| {
            let sign = if value.is_negative() { -1 } else { 1 };
            from_fn(|place| sign * (value.bits(unit + DIGIT_BITS * place as i64) as i64 & ((1 << DIGIT_BITS) - 1)))
        };
        Self { numbers: values.map(digits).collect(), unit }
    }

    /// For blocks of up to a thousand numbers.
    fn dot(&self, other: &Self) -> Wide {
        let mut sums = [0; L];
        for (a, b) in self.numbers.iter().zip(&other.numbers) {
            for i in 0..L {
                for j in L - 1 - i..L {
                    sums[i + j + 1 - L] += i128::from(a[i]) * i128::from(b[j]);
                }
            }
        }
        carried(sums, self.unit + other.unit + DIGIT_BITS * (L as i64 - 1))
    }

    fn combine(&self, row: &Row) -> Wide {
        let mut sums = [0; L];
        for &entry in &row.entries {
            for (sum, &digit) in sums.iter_mut().zip(&self.numbers[usize::from(entry as u16)]) {
                *sum += i128::from(entry >> COLUMN_BITS) * i128::from(digit);
            }
        }
        carried(sums, self.unit) * row.inverse_denominator
    }
}

impl<const L: usize> ComplexBlock<L> {
    pub fn new(values: &[Complex]) -> Self {
        Self([Block::new(values.iter().map(|z| z.re)), Block::new(values.iter().map(|z| z.im))])
    }

    /// The sum of its numbers, each times its weight.
    pub fn dot(&self, weights: &Block<L>) -> Complex {
        Complex { re: self.0[0].dot(weights), im: self.0[1].dot(weights) }
    }

    /// The row's sum of its numbers.
    pub fn combine(&self, row: &Row) -> Complex {
        if row.entries.is_empty() {
            return Complex::ZERO;
        }
        Complex { re: self.0[0].combine(row), im: self.0[1].combine(row) }
    }
}

impl Row {
    /// `None` if a column or a factor is too large.
    pub fn new(terms: &[(usize, Fraction)]) -> Option<Self> {
        let denominator = terms.iter().try_fold(1_i64, |common, &(_, (_, below))| {
            let (mut a, mut b) = (common, below);
            while b != 0 {
                (a, b) = (b, a % b);
            }
            common.checked_mul(below / a)
        })?;
        let entry = |&(column, (above, below)): &(usize, Fraction)| {
            let factor = above.checked_mul(denominator / below)?.checked_mul(1 << COLUMN_BITS)?;
            Some(factor | i64::from(u16::try_from(column).ok()?))
        };
        let entries = terms.iter().map(entry).collect::<Option<_>>()?;
        Some(Self { entries, inverse_denominator: value((1, denominator)) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_agree_with_floating_point() {
        let mut random = fastrand::Rng::with_seed(1);
        let terms = Vec::from_iter((0..1000).map(|column| (column, (random.i64(-99999..99999), random.i64(1..12)))));
        let factors = Vec::from_iter(terms.iter().map(|term| value(term.1)));
        let mut real = || value((random.i64(..), random.i64(1 << 62..)));
        let numbers = Vec::from_iter((0..1000).map(|_| Complex { re: real(), im: real() }));
        let expected: Complex = numbers.iter().zip(&factors).map(|(&z, &factor)| z * factor).sum();
        let block = ComplexBlock::<4>::new(&numbers);
        for found in [block.combine(&Row::new(&terms).unwrap()), block.dot(&Block::new(factors.iter().copied()))] {
            let error = found + -expected;
            assert!(error.overlap(error).root().to_double() < 1e-59);
        }
        assert!(Row::new(&[(1 << 16, (1, 1))]).is_none() && Row::new(&[(0, (1 << 47, 1))]).is_none());
    }
}
