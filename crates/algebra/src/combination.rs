//! Sums of numbered things with exact factors, and their text.
//!
//! `7:1/2 -3 0 4 20:1` is half of thing 7, minus three times thing 8, plus four times thing 10, plus thing 20. A factor
//! without a number belongs to the thing after the last, which halves the text of long sums.

use crate::Rational;
use num_traits::Zero;
use std::str::FromStr;

/// Numbers of things, each with a factor.
pub type Combination = Vec<(usize, Rational)>;

/// What a file that holds such sums says about them.
pub const ABOUT: &str = "A sum is a list of NUMBER:FACTOR. A FACTOR alone belongs to the number after the last.";

/// The text of a sum.
pub fn text(terms: &[(usize, Rational)]) -> String {
    let (mut words, mut next) = (Vec::new(), None);
    for (number, factor) in terms {
        match next.and_then(|next| number.checked_sub(next)) {
            Some(gap @ ..3) => words.push(format!("{}{factor}", "0 ".repeat(gap))),
            _ => words.push(format!("{number}:{factor}")),
        }
        next = Some(number + 1);
    }
    words.join(" ")
}

/// A sum whose numbers are below `end`.
pub fn parse<'a, T: FromStr + Zero>(words: impl IntoIterator<Item = &'a str>, end: usize) -> Option<Vec<(usize, T)>> {
    let (mut terms, mut next) = (Vec::new(), None);
    for word in words {
        let (number, factor) =
            word.split_once(':').map_or((next, word), |(number, factor)| (number.parse().ok(), factor));
        let (number, factor) = (number.filter(|&number| number < end)?, factor.parse::<T>().ok()?);
        terms.extend((!factor.is_zero()).then_some((number, factor)));
        next = Some(number + 1);
    }
    Some(terms)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sum_is_read_as_it_is_written_and_a_faulty_one_is_refused() {
        let read = |text: &str| parse::<Rational>(text.split(' '), 21);
        let terms = read("7:1/2 -3 0 4 20:1 3:5").unwrap();
        assert_eq!(terms.iter().map(|term| term.0).collect::<Vec<_>>(), [7, 8, 10, 20, 3]);
        assert_eq!(text(&terms), "7:1/2 -3 0 4 20:1 3:5");
        for faulty in ["1", "20:1 1", "21:1", "2:1/0", "x:1", "2:", "-1:1", "99999999999999999999999:1"] {
            assert_eq!(read(faulty), None, "{faulty}");
        }
    }
}
