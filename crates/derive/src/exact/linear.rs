//! Dense linear algebra modulo the prime.

use crate::{Error, Fp, Result};
use fiveparton_algebra::Matrix;

/// A matrix in reduced row echelon form, which grows row by row.
///
/// Its pivots are the earliest independent columns, and column j is Σᵢ `rows[i][j]` × column `pivots[i]`.
#[derive(Clone, Default)]
pub(crate) struct Echelon {
    pub rows: Vec<Vec<Fp>>,
    pub pivots: Vec<usize>,
}

impl Echelon {
    /// What is left of a row once the others are taken out of it.
    pub fn remainder(&self, mut new: Vec<Fp>) -> Vec<Fp> {
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            let factor = new[pivot];
            subtract(&mut new[pivot..], factor, &row[pivot..]);
        }
        new
    }

    /// Whether a row is a combination of the others.
    pub fn holds(&self, row: &[Fp]) -> bool {
        self.remainder(row.to_vec()).iter().all(|entry| entry.is_zero())
    }

    /// Adds a row, and tells whether it was independent of the others.
    pub fn push(&mut self, new: Vec<Fp>) -> bool {
        let mut new = self.remainder(new);
        let Some((pivot, scale)) = new.iter().enumerate().find_map(|(j, entry)| Some((j, entry.inverse().ok()?)))
        else {
            return false;
        };
        new.iter_mut().for_each(|entry| *entry *= scale);
        for row in &mut self.rows {
            let factor = row[pivot];
            subtract(&mut row[pivot..], factor, &new[pivot..]);
        }
        let place = self.pivots.partition_point(|&other| other < pivot);
        self.rows.insert(place, new);
        self.pivots.insert(place, pivot);
        true
    }

    /// Reads the rows as [A | B], with `unknowns` columns in A, and returns X with A X = B if there is one.
    /// Unknowns that are not needed are zero, the later ones first.
    pub fn solution(&self, unknowns: usize) -> Option<Vec<Vec<Fp>>> {
        let mut solution = vec![vec![Fp::ZERO; self.rows.first()?.len() - unknowns]; unknowns];
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            solution.get_mut(pivot)?.copy_from_slice(&row[unknowns..]);
        }
        Some(solution)
    }
}

impl FromIterator<Vec<Fp>> for Echelon {
    fn from_iter<I: IntoIterator<Item = Vec<Fp>>>(rows: I) -> Self {
        let mut echelon = Self::default();
        rows.into_iter().for_each(|row| _ = echelon.push(row));
        echelon
    }
}

/// row −= factor × other.
pub(crate) fn subtract(row: &mut [Fp], factor: Fp, other: &[Fp]) {
    if !factor.is_zero() {
        row.iter_mut().zip(other).for_each(|(entry, &other)| *entry -= factor * other);
    }
}

/// The first column in which a sum of products of a row and an exact matrix differs from `expected`.
pub(crate) fn first_difference<'a>(
    expected: &[Fp],
    products: impl IntoIterator<Item = (&'a Matrix, &'a [Fp])>,
) -> Result<Option<usize>> {
    let mut differences = expected.to_vec();
    for (matrix, values) in products {
        for entry in &matrix.entries {
            let outside = || Error::Check("a matrix is larger than its set or the monomials".into());
            let (difference, &value) =
                differences.get_mut(entry.column).zip(values.get(entry.row)).ok_or_else(outside)?;
            *difference -= Fp::rational(&entry.value)? * value;
        }
    }
    Ok(differences.iter().position(|difference| !difference.is_zero()))
}

/// The columns of a matrix.
pub(crate) fn transposed<T: Clone>(rows: &[Vec<T>]) -> Vec<Vec<T>> {
    (0..rows.first().map_or(0, Vec::len)).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}

/// A row of zeros with a single one.
pub(crate) fn unit(length: usize, place: usize) -> Vec<Fp> {
    (0..length).map(|column| Fp::int((column == place).into())).collect()
}

/// The inverse of a square matrix.
pub(crate) fn inverse(matrix: Vec<Vec<Fp>>) -> Result<Vec<Vec<Fp>>> {
    let size = matrix.len();
    let augmented: Echelon = matrix.into_iter().enumerate().map(|(i, row)| [row, unit(size, i)].concat()).collect();
    augmented.solution(size).ok_or(Error::SingularPoint)
}
