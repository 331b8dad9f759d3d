//! The matrices from an amplitude's rational functions to its monomials of pentagon functions.

use super::sparse::SparseRow;
use super::tables::{Entries, MONOMIALS};
use super::working::{Precise, Working};
use crate::coefficients::workload::{Criteria, Workload};
use crate::kernel::Bounded;
use crate::number::{Complex, Ordered, Pair, Real};
use crate::{Error, Precision, Set, Signs};
use fiveparton_algebra::pentagon::HIGHEST_WEIGHT;

/// The absolute error of a monomial of each weight.
pub type MonomialErrors = [f64; HIGHEST_WEIGHT + 1];

/// What multiplies one rational function.
struct Row {
    function: usize,
    /// The terms with even monomials, and those with odd ones.
    terms: [SparseRow; 2],
    /// The Euclidean norm of its entries of each weight. Rounding errors add like independent ones.
    norms: MonomialErrors,
}

/// A matrix with the powers of Nf/Nc summed, if that was asked for.
pub struct Matrix {
    rows: Vec<Row>,
    /// Whether the sum over the monomials' imaginary parts is always wanted too.
    pub is_complex: bool,
}

impl Matrix {
    /// Σₖ nᵏ × `powers[k]`.
    pub fn new(powers: &[Entries], n: Precise, is_complex: bool) -> Self {
        let factors = std::iter::successors(Some(Pair::from_double(1.0)), |&factor| Some(factor * n));
        let scaled = |(entries, factor): (&Entries, Precise)| {
            entries.iter().map(move |(row, column, value)| ((row, column), value * factor))
        };
        let mut entries: Vec<_> = powers.iter().zip(factors).flat_map(scaled).collect();
        entries.sort_by_key(|entry| entry.0);
        let row = |entries: &[((usize, usize), Precise)]| {
            let (mut terms, mut norms) = (<[Vec<_>; 2]>::default(), MonomialErrors::default());
            for alike in entries.chunk_by(|a, b| a.0 == b.0) {
                let (column, value) =
                    (alike[0].0.1, alike.iter().fold(Pair::from_double(0.0), |sum, entry| sum + entry.1));
                terms[usize::from(MONOMIALS[column].odd)].push((column, value));
                norms[MONOMIALS[column].weight] += value.hi * value.hi;
            }
            Row {
                function: entries[0].0.0,
                terms: terms.map(|terms| SparseRow::new(&terms)),
                norms: norms.map(f64::sqrt),
            }
        };
        Self { rows: entries.chunk_by(|a, b| a.0.0 == b.0.0).map(row).collect(), is_complex }
    }

    /// Σ function × entry × monomial, given one part of each monomial. An odd monomial is divided by i.
    #[inline(always)]
    pub fn contract<T: Working>(
        &self,
        like: T::Vector,
        functions: &[Bounded<T>],
        monomials: &[T],
        errors: &MonomialErrors,
    ) -> Bounded<T> {
        let zero = T::exactly(like, 0.0);
        let mut total = Bounded { value: Complex::new(zero, zero), error: like.splat(0.0) };
        for row in &self.rows {
            let factor = Complex::new(row.terms[0].dot(like, monomials), row.terms[1].dot(like, monomials));
            let function = &functions[row.function];
            let term = function.value * factor;
            total.value = Complex::new(total.value.re + term.re, total.value.im + term.im);
            let noise = like.splat(row.norms.iter().zip(errors).map(|(norm, error)| norm * error).sum());
            let inherited = function.error.mul_add(factor.close_size_above() + noise, total.error);
            total.error = function.value.close_size_above().mul_add(noise, inherited);
        }
        total
    }
}

/// Some matrices of one amplitude, and the plan of just the rational functions that they read.
pub struct Parts {
    pub matrices: Vec<Matrix>,
    pub functions: Workload,
    /// The highest weight of a monomial in them.
    pub weight: usize,
}

impl Parts {
    /// `function` gives the name of each row's set, and its place in that.
    pub fn new(
        sets: &[Set],
        mut matrices: Vec<Matrix>,
        function: impl Fn(usize) -> (String, u32),
    ) -> Result<Self, Error> {
        let mut used: Vec<_> = matrices.iter().flat_map(|matrix| &matrix.rows).map(|row| row.function).collect();
        used.sort_unstable();
        used.dedup();
        let mut weight = 0;
        for row in matrices.iter_mut().flat_map(|matrix| &mut matrix.rows) {
            row.function = used.partition_point(|&other| other < row.function);
            weight = weight.max(row.norms.iter().rposition(|&norm| norm > 0.0).unwrap_or_default());
        }
        let alone = |&row: &usize| {
            let (name, index) = function(row);
            let mut set = sets.iter().find(|set| set.name() == name).ok_or(Error::UnknownSet { name })?.clone();
            set.outputs = set.outputs.start + index..set.outputs.start + index + 1;
            Ok(set)
        };
        let criteria = Criteria { target: 0.0, precision: Precision::Adaptive, signs: Signs::AllOutgoing };
        let functions = Workload::new(used.iter().map(alone).collect::<Result<_, Error>>()?, criteria);
        Ok(Self { matrices, functions, weight })
    }
}
