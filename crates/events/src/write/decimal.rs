//! Numbers as decimal text that loses nothing.

use crate::Point;
use fiveparton::{DoubleDouble, Status};
use num_bigint::BigInt;
use num_traits::{Float, Signed, Zero};

/// Enough to tell any two numbers of 106 bits apart.
const DIGITS: usize = 34;

/// Appends the shortest text that reads back as `value`, or `missing` if it is not finite.
#[inline]
pub fn push(text: &mut Vec<u8>, value: f64, missing: &str) {
    let mut buffer = zmij::Buffer::new();
    let digits = match value.is_finite() {
        true => buffer.format_finite(value),
        false => missing,
    };
    text.extend_from_slice(digits.as_bytes());
}

/// The momenta that were evaluated, or those of the file if they are invalid, each as the
/// sum of two doubles.
pub fn extended_momenta(point: &Point, status: Status) -> [[(f64, f64); 4]; 5] {
    let parts = |x: DoubleDouble| (x.hi(), x.lo());
    match fiveparton::repair(&point.momenta) {
        Some(repaired) if status != Status::Invalid => repaired.map(|p| p.map(parts)),
        _ => point.momenta.map(|p| p.map(|x| (x, 0.0))),
    }
}

/// Appends the sum of two doubles to 34 digits, such that it reads back as `high` in a double.
pub fn push_extended(text: &mut Vec<u8>, (high, low): (f64, f64), missing: &str) {
    let is_small_integer = low == 0.0 && high.fract() == 0.0 && high.abs() < 2f64.powi(53);
    if is_small_integer || !(high + low).is_finite() {
        return push(text, high, missing);
    }
    let (digits, exponent) = exact_digits(high, low);
    // Cutting digits moves towards zero, and may cross the midpoint between two doubles when
    // the sum lies on it or next to it. More digits then settle it.
    let mut length = DIGITS;
    loop {
        let number = spelled(high < 0.0, &digits[..length.min(digits.len())], exponent);
        if length >= digits.len() || number.parse() == Ok(high) {
            return text.extend_from_slice(number.as_bytes());
        }
        length *= 2;
    }
}

/// All decimal digits of |high + low|, and the power of ten of the first.
fn exact_digits(high: f64, low: f64) -> (String, i32) {
    let parts = [high, low].into_iter().filter(|part| !part.is_zero());
    let parts = parts.map(Float::integer_decode);
    let scale = parts.clone().map(|part| part.1).fold(0, i16::min);
    let sum: BigInt =
        parts.map(|(mantissa, exponent, sign)| (BigInt::from(mantissa) * sign) << (exponent - scale)).sum();
    // n 2⁻ᵏ = n 5ᵏ 10⁻ᵏ
    let digits = (sum.abs() * BigInt::from(5).pow(scale.unsigned_abs().into())).to_string();
    let exponent = digits.len() as i32 - 1 + i32::from(scale);
    (digits, exponent)
}

fn spelled(negative: bool, digits: &str, exponent: i32) -> String {
    let sign = if negative { "-" } else { "" };
    let (whole, suffix) = match exponent {
        0..16 => (exponent as usize + 1, String::new()),
        _ => (1, format!("e{exponent}")),
    };
    let digits = format!("{:0<1$}", digits.trim_end_matches('0'), whole + 1);
    format!("{sign}{}.{}{suffix}", &digits[..whole], &digits[whole..])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn extended(high: f64, low: f64) -> String {
        let mut text = Vec::new();
        push_extended(&mut text, (high, low), "null");
        String::from_utf8(text).unwrap()
    }

    #[test]
    fn digits_are_those_of_the_exact_sum() {
        assert_eq!(extended(0.1, 0.0), "1.000000000000000055511151231257827e-1");
        assert_eq!(extended(-100.0, 2f64.powi(-60)), "-99.99999999999999999913263826201159");
        assert_eq!(extended(2f64.powi(70), 1.0), "1.180591620717411303425e21");
        assert_eq!(extended(12.5, 0.0), "12.5");
        assert_eq!(extended(-7516069282137644.0, 0.0), "-7516069282137644.0");
        assert_eq!(extended(f64::NAN, 0.0), "null");
    }

    #[test]
    fn a_plain_reader_gets_the_high_part_even_at_a_tie() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..5000 {
            // The exact sum of two doubles of one size is often a tie.
            let scale = 2f64.powi(random.i32(-900..900));
            let (a, b) = ((1.0 + random.f64()) * scale, random.f64() * scale);
            let (high, low) = (a + b, b - ((a + b) - a));
            assert_eq!(extended(high, low).parse(), Ok(high));
            assert_eq!(extended(-high, -low).parse(), Ok(-high));
        }
    }
}
