//! Dense linear algebra modulo the prime.

use super::field::ThreadPrime;
use crate::{Error, Fp, Result};
use fiveparton_algebra::Matrix;

pub(crate) use fiveparton_exact::subtract;

pub(crate) type Echelon = fiveparton_exact::Echelon<ThreadPrime>;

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
