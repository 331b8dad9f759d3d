//! From the remainders' values modulo a prime to exact spinor expressions and matrices.
//!
//! At leading colour, the monomials' coefficients in Catani's scheme span a space for each amplitude and power of Nf.
//! It holds the coefficients of MS-bar too. Those alone can span less: 54 in place of 57 for `ggggg/mpmpp` at Nf¹, as
//! De Laurentis gives for a later calculation. In each space we search for a basis of few and short functions of the
//! ansatz, and shorten each sum. A matrix with long fractions would take further primes.
//!
//! The primitive amplitudes of one loop are fitted to the same ansatz, and take 131 short functions.

mod ansatz;
mod one_loop;
pub(crate) mod primitive;
mod sparse;

pub(crate) use ansatz::Ansatz;
pub(crate) use one_loop::Primitives;

use crate::error::check;
use crate::exact::field::Residues;
use crate::exact::linear::{Echelon, first_difference};
use crate::subtraction::{Part, Remainders, Scheme};
use crate::{Error, Fp, Point, Result};
use fiveparton_algebra::{Expression, Matrix, MatrixEntry};
use itertools::Itertools;
use std::collections::BTreeMap;

/// The remainders at one point.
pub(crate) type Sample = (Point, Remainders);

/// The entries of the matrices modulo the primes so far, by set, part, row and column.
pub(crate) type Entries = BTreeMap<(usize, Part, usize, usize), Residues>;

/// One amplitude in closed form.
#[derive(Default)]
pub(crate) struct Solution {
    /// For each power of Nf/Nc, a basis of the rational coefficients of the two-loop remainder in Catani's scheme.
    pub sets: [Vec<Expression>; 3],
    /// What each set adds to each part: a row for each function, and a column for each monomial.
    pub matrices: BTreeMap<(usize, Part), Matrix>,
}

impl Solution {
    /// Finds the sets. There must be more samples than functions in the ansatz.
    pub fn with_sets(ansatz: &Ansatz, samples: &[Sample]) -> Result<Self> {
        let spans = spans(ansatz, samples)?;
        let costs = ansatz.costs();
        let bases = spans.iter().map(|span| costs.cheap_basis(span)).collect::<Result<Vec<_>>>()?;

        // Where two spans overlap they take the same functions, which the library then evaluates once.
        let mut solution = Self::default();
        for (set, span) in solution.sets.iter_mut().zip(spans) {
            let span: Echelon = span.into_iter().collect();
            let inside = bases.iter().flatten().filter(|vector| span.holds(vector));
            let basis = costs.cheapest(inside.cloned().collect())?;
            *set = basis
                .iter()
                .map(|vector| ansatz.combination(vector).map(ansatz::with_whole_numbers))
                .collect::<Result<_>>()?;
        }
        Ok(solution)
    }

    /// How many samples fix the matrices, with some to spare.
    pub fn samples_for_matrices(&self) -> usize {
        self.sets.iter().flatten().unique().count() + 2
    }

    /// Fits the matrices modulo one more prime, and tells whether every entry now looks like a fraction.
    pub fn fit_matrices(&mut self, samples: &[Sample], entries: &mut Entries) -> Result<bool> {
        let unknowns = self.sets.iter().map(Vec::len).sum();
        let samples = &samples[..samples.len().min(self.samples_for_matrices())];
        let values = samples.iter().map(|(point, _)| self.values(point)).collect::<Result<Vec<_>>>()?;
        for part in Part::all() {
            // The part's own set comes first, so that the others are used only where it does not suffice.
            let order = (0..3).sorted_by_key(|&set| set != part.nf()).collect_vec();
            let row = |(values, (_, remainders)): (&[Vec<Fp>; 3], &Sample)| {
                order.iter().flat_map(|&set| &values[set]).chain(&remainders[&part]).copied().collect()
            };
            let rows = values.iter().zip(samples).map(row).collect::<Echelon>().solution(unknowns);
            let rows =
                rows.ok_or_else(|| Error::Check(format!("{part} is outside the span of the two-loop coefficients")))?;
            let places = order.iter().flat_map(|&set| (0..self.sets[set].len()).map(move |row| (set, row)));
            for ((set, row), residues) in places.zip(rows) {
                for (column, residue) in residues.into_iter().enumerate().filter(|(_, residue)| !residue.is_zero()) {
                    let entry = entries.entry((set, part, row, column)).or_default();
                    *entry = std::mem::take(entry).with(residue);
                }
            }
        }
        self.matrices.clear();
        for (&(set, part, row, column), residues) in &*entries {
            let Some(value) = residues.to_rational() else { return Ok(false) };
            self.matrices
                .entry((set, part))
                .or_insert_with(|| Matrix { entries: Vec::new() })
                .entries
                .push(MatrixEntry { row, column, value });
        }
        Ok(true)
    }

    fn values(&self, point: &Point) -> Result<[Vec<Fp>; 3]> {
        let (variables, mut values) = (point.variables()?, <[Vec<Fp>; 3]>::default());
        for (values, set) in values.iter_mut().zip(&self.sets) {
            *values = set.iter().map(|function| variables.evaluate(function)).collect::<Result<_>>()?;
        }
        Ok(values)
    }

    /// Checks every coefficient of every part against a sample.
    pub fn confirm(&self, (point, remainders): &Sample) -> Result<()> {
        let values = self.values(point)?;
        for (&part, row) in remainders {
            let terms = (0..3).filter_map(|set| Some((self.matrices.get(&(set, part))?, &values[set][..])));
            let wrong = first_difference(row, terms)?;
            check!(
                wrong.is_none(),
                "the closed form of {part} differs from the diagrams in monomial {}",
                wrong.unwrap_or_default()
            );
        }
        Ok(())
    }
}

/// For each power of Nf/Nc, the coefficients in the ansatz of a basis of the remainder's span.
fn spans(ansatz: &Ansatz, samples: &[Sample]) -> Result<Vec<Vec<Vec<Fp>>>> {
    let mut independent = Vec::new();
    for part in (0..3).map(|nf| Part::Loops { scheme: Scheme::Catani, loops: 2, nf }) {
        let echelon: Echelon = samples.iter().map(|(_, remainders)| remainders[&part].clone()).collect();
        independent.extend(echelon.pivots.into_iter().map(|monomial| (part, monomial)));
    }
    let targets = |(point, remainders): &Sample| {
        (*point, independent.iter().map(|(part, monomial)| remainders[part][*monomial]).collect())
    };
    let mut spans = vec![Vec::new(); 3];
    for (vector, (part, _)) in ansatz.coefficients(samples.iter().map(targets))?.into_iter().zip(&independent) {
        spans[part.nf()].push(vector);
    }
    Ok(spans)
}
