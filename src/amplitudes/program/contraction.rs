//! The matrices from a planar amplitude's rational coefficients and the monomials of pentagon functions to one of its terms.

use crate::amplitudes::pentagon::ByWeight;
use crate::amplitudes::tables::{Entries, PLANAR};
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
    /// The highest weight of a monomial in it.
    pub weight: usize,
}

impl Contraction {
    /// From a sum of tables, each with a factor such as a power of Nf/Nc.
    pub fn new(tables: impl IntoIterator<Item = (Entries, Triple)>) -> Self {
        let scaled = |(entries, factor): (Entries, Triple)| {
            entries.iter().map(move |(row, column, value)| ((row, column), value * factor))
        };
        let mut entries: Vec<_> = tables.into_iter().flat_map(scaled).collect();
        entries.sort_by_key(|entry| entry.0);
        let row = |entries: &[((usize, usize), Triple)]| {
            let (mut terms, mut squares) = (<[Vec<_>; 2]>::default(), ByWeight::default());
            for alike in entries.chunk_by(|a, b| a.0 == b.0) {
                let (column, value) =
                    (alike[0].0.1, alike.iter().fold(Triple::from_double(0.0), |sum, entry| sum + entry.1));
                terms[usize::from(PLANAR.monomials[column].odd)].push((column, value));
                squares[PLANAR.monomials[column].weight] += value.size().powi(2);
            }
            Row { coefficient: entries[0].0.0, terms: terms.map(|terms| SparseRow::new(&terms)), squares }
        };
        let weight = entries.iter().map(|&((_, column), _)| PLANAR.monomials[column].weight).fold(0, usize::max);
        Self { rows: entries.chunk_by(|a, b| a.0.0 == b.0.0).map(row).collect(), weight }
    }

    /// The places of the coefficients that it reads.
    pub fn coefficients(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().map(|row| row.coefficient)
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
