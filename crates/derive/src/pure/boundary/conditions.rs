//! Linear conditions that the integrals meet at special points.

use super::regions::Invariants;
use crate::exact::linear::{Echelon, transposed};
use crate::pure::equation::{Entry, Equation};
use crate::pure::fixed::Number;
use crate::pure::transport::linear_letters;
use crate::{Error, Fp, Result};
use fiveparton_algebra::pentagon::alphabet::ALL_LETTERS;
use fiveparton_algebra::{LEGS, Rational};
use itertools::Itertools;
use num_traits::{One, Zero};

/// A sum of integrals with a known value.
pub(super) struct Condition {
    pub terms: Vec<(usize, Rational)>,
    /// For each order in ε. It is zero where they end.
    pub values: Vec<Number>,
}

impl Condition {
    pub fn value(integral: usize, values: impl IntoIterator<Item = Number>) -> Self {
        Self { terms: vec![(integral, Rational::one())], values: values.into_iter().collect() }
    }

    /// That an integral has no logarithm where the letters have zeros of these orders: a row of R I = 0, with
    /// R = Σ_W order × A_W.
    pub fn regular(row: &[Entry], orders: &[i64; ALL_LETTERS]) -> Self {
        let entries = row.iter().filter(|entry| orders[entry.letter] != 0);
        let terms =
            entries.map(|entry| (entry.column, &entry.value * Rational::from_integer(orders[entry.letter].into())));
        Self { terms: terms.collect(), values: Vec::new() }
    }

    /// That no integral goes as u^(λε) with λ > 0, for it would diverge at the edge of a physical region for ε < 0,
    /// where it is finite. So the left eigenvectors of R with such eigenvalues annihilate the terms without ln u.
    pub fn bounded(equation: &Equation, orders: &[i64; ALL_LETTERS]) -> Result<Vec<Self>> {
        const LARGEST_EIGENVALUE: i64 = 16;
        let size = equation.rows.len();
        let residue: Vec<_> = equation.rows.iter().map(|row| Self::regular(row, orders).row(size)).try_collect()?;
        let mut conditions = Vec::new();
        for eigenvalue in 1..=LARGEST_EIGENVALUE {
            let mut columns = transposed(&residue);
            (0..size).for_each(|k| columns[k][k] -= Fp::int(eigenvalue));
            let Echelon { rows, pivots } = columns.into_iter().rev().collect();
            for free in (0..size).filter(|column| !pivots.contains(column)) {
                let terms = pivots.iter().zip(&rows).map(|(&pivot, row)| (pivot, -row[free])).chain([(free, Fp::ONE)]);
                let terms = terms.filter(|term| !term.1.is_zero()).map(|(k, value)| Some((k, value.to_rational()?)));
                let long = || Error::Check("an eigenvector of a residue has long fractions".into());
                conditions.push(Self { terms: terms.collect::<Option<_>>().ok_or_else(long)?, values: Vec::new() });
            }
        }
        Ok(conditions)
    }

    /// Its coefficients modulo the prime.
    pub fn row(&self, size: usize) -> Result<Vec<Fp>> {
        let mut row = vec![Fp::ZERO; size];
        for (integral, factor) in &self.terms {
            row[*integral] += Fp::rational(factor)?;
        }
        Ok(row)
    }

    /// By how much one order of the integrals misses it.
    pub fn miss(&self, order: usize, integrals: &[Number]) -> Number {
        let sum: Number = self.terms.iter().map(|(k, factor)| integrals[*k].scale(factor.into())).sum();
        sum - self.values.get(order).cloned().unwrap_or_else(Number::zero)
    }
}

/// The linear letters that vanish at a point, other than the s_ij. No integral is singular there.
pub(super) fn spurious_letters(point: &Invariants) -> impl Iterator<Item = usize> {
    let is_invariant = |letter: usize| matches!(letter / LEGS, 0 | 3);
    linear_letters(point).filter(move |&(letter, value)| value == 0 && !is_invariant(letter)).map(|(letter, _)| letter)
}

/// A_W I = 0 for each of the [`spurious_letters`], in the rows of some integrals.
pub(super) fn spurious(equation: &Equation, integrals: &[usize], point: &Invariants) -> Vec<Condition> {
    let orders = spurious_letters(point).map(|letter| std::array::from_fn(|other| (other == letter).into()));
    let of_letter = |orders| integrals.iter().map(move |&k| Condition::regular(&equation.rows[k], &orders));
    orders.flat_map(of_letter).collect()
}
