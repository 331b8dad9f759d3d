//! Numbers as C, Fortran, Mathematica and spreadsheets print them.

use super::error::Fault;

/// The correctly rounded value of a whole field.
#[inline]
pub fn parse(field: &[u8]) -> Option<f64> {
    short_decimal(field).or_else(|| fast_float2::parse(field).ok()).or_else(|| respelled(field))
}

/// The commonest field of a table: 7 to 15 digits with an early point and no exponent. This reads it without
/// the branches on its sign and its length, which random momenta defeat. Digits and divisor are exact doubles,
/// so the quotient is correctly rounded.
#[inline]
fn short_decimal(field: &[u8]) -> Option<f64> {
    const EACH_BYTE: u64 = u64::MAX / 255;
    const POWERS: [f64; 16] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
    let is_negative = field.first() == Some(&b'-');
    let text = field.get(usize::from(is_negative)..).filter(|text| text.len() <= 16)?;
    let digits = |bytes: &[u8; 8]| u64::from_le_bytes(*bytes) ^ (EACH_BYTE * u64::from(b'0'));
    let others = |digits: u64| (digits.wrapping_add(EACH_BYTE * (0x80 - 10)) | digits) & (EACH_BYTE * 0x80);
    let head = digits(text.first_chunk()?);
    // What follows the first eight bytes, after zeros.
    let tail = digits(text.last_chunk()?) & !u64::MAX.unbounded_shr(8 * (text.len() as u32 - 8));
    let point = others(head).trailing_zeros() as usize / 8;
    if others(tail) != 0 || !others(head).is_power_of_two() || text[point] != b'.' {
        return None;
    }
    let before = (1 << (8 * point)) - 1;
    let head = (head & before) << 8 | head & !before << 8;
    let whole = eight_digits(head) * POWERS[text.len() - 8] + eight_digits(tail);
    Some(f64::from_bits((whole / POWERS[text.len() - 1 - point]).to_bits() | u64::from(is_negative) << 63))
}

/// The number whose digits are these bytes, lowest byte first.
#[inline]
fn eight_digits(digits: u64) -> f64 {
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    f64::from(fours as u32 * 10_000 + (fours >> 32) as u32)
}

/// The value of a field of digits with an optional sign, without a detour through `str`.
#[inline]
pub fn parse_integer(field: &[u8]) -> Option<i32> {
    let (sign, digits) = match field {
        [] => return None,
        [b'-', digits @ ..] if !digits.is_empty() => (-1, digits),
        [b'+', digits @ ..] if !digits.is_empty() => (1, digits),
        digits => (1, digits),
    };
    digits.iter().try_fold(0i32, |value, &byte| {
        let digit = char::from(byte).to_digit(10)? as i32;
        value.checked_mul(10)?.checked_add(sign * digit)
    })
}

/// The integer that a field must hold.
#[inline]
pub fn integer(field: &[u8], expected: &'static str) -> Result<i32, Fault> {
    parse_integer(field).ok_or_else(|| Fault::expected(expected, field))
}

/// The number that a field must hold.
#[inline]
pub fn real(field: &[u8], expected: &'static str) -> Result<f64, Fault> {
    parse(field).ok_or_else(|| Fault::expected(expected, field))
}

/// A particle's px, py, pz, E and mass.
#[inline]
pub fn momentum([px, py, pz, energy, mass]: [&[u8]; 5]) -> Result<[f64; 5], Fault> {
    let energy = real(energy, "a number for E")?;
    let (px, py, pz) = (real(px, "a number for px")?, real(py, "a number for py")?, real(pz, "a number for pz")?);
    Ok([px, py, pz, energy, real(mass, "a number for the mass")?])
}

/// The value of a field that may have a decimal comma.
pub fn parse_with_comma(field: &[u8]) -> Option<f64> {
    let Some(comma) = memchr::memchr(b',', field) else {
        return parse(field);
    };
    let mut text = field.to_vec();
    text[comma] = b'.';
    parse(&text)
}

/// The value of a field whose thousands are set apart, as in `1,234.5` or `1.234,5`.
pub fn parse_grouped(field: &[u8]) -> Option<f64> {
    let read = |(separator, mark): (u8, u8)| {
        let (whole, fraction) = field.split_at(memchr::memchr(mark, field).unwrap_or(field.len()));
        let mut groups = whole.strip_prefix(b"-").unwrap_or(whole).split(|&byte| byte == separator);
        let is_digits = |group: &[u8]| group.iter().all(u8::is_ascii_digit);
        let starts_well = groups.next().is_some_and(|first| matches!(first, [b'1'..=b'9', ..]) && first.len() <= 3);
        let is_grouped = whole.contains(&separator) && groups.all(|group| group.len() == 3 && is_digits(group));
        let plain = Vec::from_iter(whole.iter().filter(|&&byte| byte != separator).chain(fraction).copied());
        parse_with_comma(&plain).filter(|_| starts_well && is_grouped)
    };
    // A lone point is a decimal point.
    [(b',', b'.'), (b'.', b',')].into_iter().filter(|_| parse(field).is_none()).find_map(read)
}

/// Reads `1.5D+02`, `1.5Q2`, Fortran's `1.5-100`, Mathematica's `1.5*^2`, `1.5*10^2` and ``1.5`20.``,
/// and the minus sign U+2212.
fn respelled(mut field: &[u8]) -> Option<f64> {
    let mut text = Vec::with_capacity(field.len() + 1);
    while !field.is_empty() {
        let after_digit = text.last().is_some_and(u8::is_ascii_digit);
        let (plain, length): (&[u8], _) = match field {
            [b'D' | b'd' | b'Q' | b'q', ..] => (b"e", 1),
            [b'*', b'^', ..] => (b"e", 2),
            [b'*', b'1', b'0', b'^', ..] => (b"e", 4),
            [b'`', ..] if !text.is_empty() => {
                (b"", field.iter().take_while(|byte| b"`.0123456789".contains(byte)).count())
            }
            [0xe2, 0x88, 0x92, ..] => (b"-", 3),
            [b'-', _, _, _] if after_digit => (b"e-", 1),
            [b'+', _, _, _] if after_digit => (b"e+", 1),
            _ => (&field[..1], 1),
        };
        text.extend_from_slice(plain);
        field = &field[length..];
    }
    fast_float2::parse(text).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_same_double() {
        for text in [
            "-.125E+3",
            "-1.25D+02",
            "-1.25d2",
            "-1.25*^2",
            "−125.",
            "-1.25+002",
            "-125.`",
            "-1.25`20.*^2",
            "-125``8.5",
            "-1.25*10^2",
        ] {
            assert_eq!(parse(text.as_bytes()), Some(-125.0), "{text}");
        }
        assert_eq!(parse(b"0.1-100"), Some(0.1e-100));
        assert_eq!(parse_with_comma(b"+1,25D2"), Some(125.0));
    }

    #[test]
    fn short_decimals_are_those_of_the_standard_library() {
        let (mut random, mut read) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..200_000 {
            let mut text: Vec<u8> = (0..random.usize(5..19)).map(|_| random.u8(b'0'..=b'9')).collect();
            for (byte, chance) in [(b'.', 0.9), (random.u8(..), 0.3)] {
                let place = random.usize(..text.len());
                text[place] = if random.f64() < chance { byte } else { text[place] };
            }
            text[0] = if random.bool() { b'-' } else { text[0] };
            if let Some(value) = short_decimal(&text) {
                let text = String::from_utf8_lossy(&text);
                assert_eq!(text.parse().map(f64::to_bits), Ok(value.to_bits()), "{text}");
                read += 1;
            }
        }
        assert!(read > 50_000, "{read}");
    }

    #[test]
    fn integers_are_those_of_the_standard_library() {
        for text in ["21", "-2", "+5", "007", "", "-", "1.0", "--1", "-2147483648", "2147483648"] {
            assert_eq!(parse_integer(text.as_bytes()), text.parse().ok(), "{text}");
        }
    }

    #[test]
    fn near_misses_are_not_numbers() {
        for text in ["", "-", "1.2.3", "1e", "1-2", "1,234.5", "1,2,3", "****", "3GeV", "`3"] {
            assert_eq!(parse_with_comma(text.as_bytes()), None, "{text}");
        }
    }
}
