//! A short matrix from a planar amplitude's rational coefficients and the monomials to one of its terms.

use crate::amplitudes::pentagon::ByWeight;
use crate::amplitudes::tables::PLANAR;
use crate::kernel::Bounded;
use crate::number::{Complex, Ordered, Real, SparseRow, Triple, Working};

/// What multiplies one coefficient.
struct Row {
    coefficient: usize,
    /// The terms with even monomials, and those with odd ones.
    terms: [SparseRow; 2],
    /// The sum of its squared entries.
    squares: ByWeight,
}

/// Σ coefficient × entry × monomial.
pub struct Contraction {
    rows: Vec<Row>,
}

impl Contraction {
    /// From the place of each coefficient, and its entries for the planar monomials.
    pub fn new(rows: impl Iterator<Item = (usize, Vec<(usize, Triple)>)>) -> Self {
        let row = |(coefficient, entries): (usize, Vec<(usize, Triple)>)| {
            let (mut terms, mut squares) = (<[Vec<_>; 2]>::default(), ByWeight::default());
            for (column, value) in entries {
                terms[usize::from(PLANAR.monomials[column].odd)].push((column, value));
                squares[PLANAR.monomials[column].weight] += value.size().powi(2);
            }
            Row { coefficient, terms: terms.map(|terms| SparseRow::new(&terms)), squares }
        };
        Self { rows: rows.map(row).collect() }
    }

    /// The sum and its variance, given one part of each monomial and the variances of these.
    #[inline(always)]
    pub fn evaluate<T: Working>(
        &self,
        like: T::Vector,
        coefficients: &[Bounded<T>],
        monomials: &[T],
        variances: &ByWeight,
    ) -> (Complex<T>, T::Vector) {
        let zero = T::exactly(like, 0.0);
        let (mut sum, mut variance) = (Complex::new(zero, zero), like.splat(0.0));
        for row in &self.rows {
            let factor = Complex::new(row.terms[0].dot(like, monomials), row.terms[1].dot(like, monomials));
            let Bounded { value, error } = coefficients[row.coefficient];
            let term = value * factor;
            sum = Complex::new(sum.re + term.re, sum.im + term.im);
            let noise = like.splat(row.squares.iter().zip(variances).map(|(square, own)| square * own).sum());
            variance = (error * error).mul_add(factor.square() + noise, value.square().mul_add(noise, variance));
        }
        (sum, variance)
    }
}
