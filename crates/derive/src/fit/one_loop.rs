//! Closed forms of the primitive amplitudes.

use super::ansatz::{Ansatz, with_whole_numbers};
use crate::error::check;
use crate::exact::linear::{Echelon, first_difference};
use crate::fit::primitive::Sample;
use crate::{Error, Fp, Point, Result};
use fiveparton_algebra::{Expression, Matrix, MatrixEntry};

/// The tree and the primitive amplitudes of some partons.
pub(crate) struct Primitives {
    /// A basis of all their rational coefficients, which starts with the tree.
    pub functions: Vec<Expression>,
    /// One for each routing, with a row for each function.
    pub matrices: Vec<Matrix>,
}

impl Primitives {
    /// There must be more samples than functions in the ansatz.
    pub fn fit(ansatz: &Ansatz, samples: &[Sample]) -> Result<Self> {
        let all = |sample: &Sample| [vec![sample.tree], sample.primitives.concat()].concat();
        let independent = samples.iter().map(all).collect::<Echelon>().pivots;
        let targets = |sample: &Sample| {
            let all = all(sample);
            (sample.point, independent.iter().map(|&column| all[column]).collect())
        };
        let span = ansatz.coefficients(samples.iter().map(targets))?;
        let mut taken: Echelon = span.iter().take(1).cloned().collect();
        let mut functions = span.iter().take(1).map(|tree| ansatz.combination(tree)).collect::<Result<Vec<_>>>()?;
        for vector in ansatz.costs().cheap_basis(&span)?.into_iter().filter(|vector| taken.push(vector.clone())) {
            functions.push(with_whole_numbers(ansatz.combination(&vector)?));
        }
        let mut primitives = Self { functions, matrices: Vec::new() };
        for routing in 0..samples[0].primitives.len() {
            primitives.matrices.push(primitives.matrix(samples, routing)?);
        }
        Ok(primitives)
    }

    fn matrix(&self, samples: &[Sample], routing: usize) -> Result<Matrix> {
        let unfit = || Error::Check("a primitive amplitude has no matrix of short fractions".into());
        let equation = |sample: &Sample| Ok([&self.values(sample.point)?[..], &sample.primitives[routing]].concat());
        let system: Echelon = samples.iter().take(self.functions.len() + 2).map(equation).collect::<Result<_>>()?;
        let mut entries = Vec::new();
        for (row, residues) in system.solution(self.functions.len()).ok_or_else(unfit)?.into_iter().enumerate() {
            for (column, residue) in residues.into_iter().enumerate().filter(|(_, residue)| !residue.is_zero()) {
                entries.push(MatrixEntry { row, column, value: residue.to_rational().ok_or_else(unfit)? });
            }
        }
        Ok(Matrix { entries })
    }

    fn values(&self, point: Point) -> Result<Vec<Fp>> {
        let variables = point.variables()?;
        self.functions.iter().map(|function| variables.evaluate(function)).collect()
    }

    /// Checks the tree and every coefficient against a sample.
    pub fn confirm(&self, sample: &Sample) -> Result<()> {
        let values = self.values(sample.point)?;
        check!(values.first() == Some(&sample.tree), "the first function is not the tree");
        for (matrix, primitive) in self.matrices.iter().zip(&sample.primitives) {
            let wrong = first_difference(primitive, [(matrix, &values[..])])?;
            check!(wrong.is_none(), "the closed form of a primitive amplitude differs from the diagrams");
        }
        Ok(())
    }
}
