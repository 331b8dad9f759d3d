//! The differential equation of the planar functions, arranged for its integration.

use crate::amplitudes::tables::{DIFFERENTIALS, PLANAR};
use crate::number::{SparseRow, Triple};
use fiveparton_algebra::pentagon::{HIGHEST_WEIGHT, alphabet::LETTERS};
use std::sync::LazyLock;

/// The sums that advance together, so that the CPU need not wait for each.
pub const ABREAST: usize = 4;

/// A letter, and the monomials that multiply its d ln W in some differential, each with its coefficient.
pub type LetterTerms = (usize, Vec<(usize, Triple)>);

pub struct Equation {
    /// For each function below the highest weight, its terms.
    pub lower: Vec<Vec<LetterTerms>>,
    /// Each monomial in the differentials of the highest weight, with the letters that it is paired with.
    pub pairs: Vec<(usize, Vec<u8>)>,
    /// For each function of the highest weight, its coefficient of each of those pairs.
    pub highest: Vec<SparseRow>,
}

pub static EQUATION: LazyLock<Equation> = LazyLock::new(|| {
    let mut terms = vec![Vec::new(); PLANAR.functions.len()];
    DIFFERENTIALS.iter().for_each(|(function, column, value)| terms[function].push((column, value)));
    let (lower, highest) = terms.split_at(PLANAR.functions_of(HIGHEST_WEIGHT).start);
    let by_letter = |terms: &Vec<(usize, Triple)>| {
        let of =
            |letter| terms.iter().filter(move |term| term.0 % LETTERS == letter).map(|term| (term.0 / LETTERS, term.1));
        (0..LETTERS).map(|letter| (letter, Vec::from_iter(of(letter)))).filter(|(_, terms)| !terms.is_empty()).collect()
    };
    let mut columns: Vec<_> = highest.iter().flatten().map(|term| term.0).collect();
    columns.sort_unstable();
    columns.dedup();
    // A monomial's last pair is repeated until their number is a multiple of those that go abreast.
    let filled = |alike: &[usize]| {
        let count = alike.len().next_multiple_of(ABREAST);
        Vec::from_iter((0..count).map(|place| alike[place.min(alike.len() - 1)]))
    };
    let columns: Vec<_> = columns.chunk_by(|a, b| a / LETTERS == b / LETTERS).flat_map(filled).collect();
    let letters = |alike: &[usize]| (alike[0] / LETTERS, alike.iter().map(|column| (column % LETTERS) as u8).collect());
    let numbered = |&(column, value): &(usize, Triple)| (columns.partition_point(|&other| other < column), value);
    Equation {
        lower: lower.iter().map(by_letter).collect(),
        pairs: columns.chunk_by(|a, b| a / LETTERS == b / LETTERS).map(letters).collect(),
        highest: highest.iter().map(|terms| SparseRow::new(&Vec::from_iter(terms.iter().map(numbered)))).collect(),
    }
});
