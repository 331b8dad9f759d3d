//! Sparse rows of whole numbers, each with a common factor, and their bytes.
//!
//! Whole numbers below 2⁵³ are exact in a double, so one table serves every precision.

use crate::Rational;
use crate::plan::Constant;
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{CheckedDiv, CheckedMul};

/// An entry of a file. None is too long for this.
pub(super) type Fraction = Ratio<i128>;

/// Σ entry × column, all times `scale`.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// The common factor.
    pub scale: Constant,
    /// Each column with its whole number.
    pub entries: Vec<(usize, f64)>,
}

/// A sum whose factors are whole and have no common divisor, and what it must be multiplied by.
pub(super) fn whole(terms: &[(usize, Fraction)]) -> Option<(Vec<(usize, i64)>, Fraction)> {
    let common = |(top, bottom): (i128, i128), (_, term): &(usize, Fraction)| {
        Some((top.gcd(term.numer()), i128::checked_mul(bottom / bottom.gcd(term.denom()), *term.denom())?))
    };
    let (top, bottom) = terms.iter().try_fold((0, 1), common)?;
    let scale = Fraction::new(top.max(1), bottom);
    let entry = |(column, term): &(usize, Fraction)| {
        let number = term.checked_div(&scale)?.to_integer();
        (number.unsigned_abs() < 1 << f64::MANTISSA_DIGITS).then_some((*column, number as i64))
    };
    Some((terms.iter().map(entry).collect::<Option<_>>()?, scale))
}

/// Appends a sum times a factor, unless its numbers are too long.
pub(super) fn write(bytes: &mut Vec<u8>, terms: &[(usize, Fraction)], factor: Fraction) -> Option<()> {
    let (entries, scale) = whole(terms)?;
    let (top, bottom) = scale.checked_mul(&factor)?.into_raw();
    bytes.extend(Constant::new(&Rational::new_raw(top.into(), bottom.into()))?.0.map(f64::to_le_bytes).as_flattened());
    write_number(bytes, entries.len() as i64);
    let mut last = 0;
    for (column, number) in entries {
        write_number(bytes, column as i64 - std::mem::replace(&mut last, column as i64));
        write_number(bytes, number);
    }
    Some(())
}

/// Seven bits a byte, with the sign in the lowest.
fn write_number(bytes: &mut Vec<u8>, number: i64) {
    let mut rest = (number << 1 ^ number >> 63) as u64;
    while rest >= 0x80 {
        bytes.push(rest as u8 | 0x80);
        rest >>= 7;
    }
    bytes.push(rest as u8);
}

fn read_number(bytes: &mut &[u8]) -> Option<i64> {
    let mut bits = 0;
    for shift in (0..64).step_by(7) {
        let byte = *bytes.split_off_first()?;
        bits |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Some((bits >> 1) as i64 ^ -((bits & 1) as i64));
        }
    }
    None
}

impl Row {
    /// The rows that these bytes hold.
    pub fn read_all(mut bytes: &[u8]) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || {
            let parts = bytes.split_off(..3 * size_of::<f64>())?.as_chunks().0;
            let (count, mut column) = (usize::try_from(read_number(&mut bytes)?).ok()?, 0_i64);
            let mut entries = Vec::with_capacity(count.min(bytes.len()));
            for _ in 0..count {
                column = column.checked_add(read_number(&mut bytes)?)?;
                entries.push((usize::try_from(column).ok()?, read_number(&mut bytes)? as f64));
            }
            Some(Self { scale: Constant([0, 1, 2].map(|part| f64::from_le_bytes(parts[part]))), entries })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_come_back_as_whole_numbers_and_too_long_ones_are_refused() {
        let (mut bytes, f) = (Vec::new(), Fraction::new);
        write(&mut bytes, &[(700, f(3, 2)), (2, f(-9 << 40, 1)), (3, f(3, 4))], f(2, 1)).unwrap();
        write(&mut bytes, &[], f(1, 1)).unwrap();
        let first = vec![(700, 2.0), (2, -(12_i64 << 40) as f64), (3, 1.0)];
        let expected = [(1.5, first), (1.0, Vec::new())];
        let expected = expected.map(|(scale, entries)| Row { scale: Constant([scale, 0.0, 0.0]), entries });
        assert!(Row::read_all(&bytes).eq(expected));
        assert_eq!(Row::read_all(&bytes[..30]).count(), 0);
        assert_eq!(write(&mut bytes, &[(0, f(1, 3)), (1, f(1 << 52, 1))], f(1, 1)), None);
    }
}
