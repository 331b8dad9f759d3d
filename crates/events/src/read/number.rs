//! Numbers as C, Fortran, Mathematica and spreadsheets print them.

/// The correctly rounded value of a whole field.
#[inline]
pub fn parse(field: &[u8]) -> Option<f64> {
    fast_float2::parse(field).ok().or_else(|| respelled(field))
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

/// The value of a field that may have a decimal comma.
pub fn parse_with_comma(field: &[u8]) -> Option<f64> {
    let Some(comma) = memchr::memchr(b',', field) else {
        return parse(field);
    };
    let mut text = field.to_vec();
    text[comma] = b'.';
    parse(&text)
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
