//! The differentials of the monomials of one weight, and which sum of them a given differential is.
//!
//! Two functions of one weight differ by a constant if their differentials agree, and a differential is a list of
//! functions of lower weight, one for each letter. So linear algebra finds all relations, weight by weight.

use crate::error::check;
use crate::exact::field::Accumulator;
use crate::{Error, Fp, Result};
use fiveparton_algebra::Rational;
use fiveparton_algebra::pentagon::alphabet::ALL_LETTERS;
use fiveparton_algebra::pentagon::{Basis, Differential, Function};
use itertools::Itertools;

/// A differential modulo the prime: pairs of a letter and a monomial, with their coefficients.
pub(super) type Form = Vec<((usize, usize), Fp)>;

pub(super) fn form(terms: &[Differential]) -> Result<Form> {
    terms.iter().map(|term| Ok(((term.letter, term.monomial), Fp::rational(&term.coefficient)?))).collect()
}

/// The short fraction that a coefficient must be.
pub(super) fn fraction(residue: Fp) -> Result<Rational> {
    residue
        .to_rational()
        .ok_or_else(|| Error::Check("a coefficient of a pentagon function is no short fraction".into()))
}

pub(super) fn exact(terms: Vec<(usize, Fp)>) -> Result<Vec<(usize, Rational)>> {
    terms.into_iter().map(|(monomial, value)| Ok((monomial, fraction(value)?))).collect()
}

/// A sparse echelon form, whose columns are the terms of a differential.
pub(super) struct Span {
    /// The number of monomials that have a row or are constant.
    monomials: usize,
    /// The number of monomials of lower weight.
    lower: usize,
    /// For each term of a differential that is a pivot, what replaces it.
    rows: Vec<Option<Row>>,
    /// The pivots, in the order in which they came.
    pivots: Vec<usize>,
}

/// A differential as the sum of some terms and of the differentials of some monomials.
#[derive(Clone)]
struct Row {
    terms: Vec<(usize, Fp)>,
    monomials: Vec<(usize, Fp)>,
}

impl Span {
    /// Adds the next weight's products and its ζ to the basis, and spans them.
    pub fn of_products(basis: &mut Basis, weight: usize) -> Result<Self> {
        let lower = basis.monomials.len();
        let mut span = Self { monomials: lower, lower, rows: vec![None; lower * ALL_LETTERS], pivots: Vec::new() };
        let extended = basis.monomials.iter().cartesian_product(0..basis.functions.len());
        let products = extended.map(|(factors, last)| [factors.as_slice(), &[last]].concat());
        for factors in products.filter(|factors| factors.is_sorted() && basis.weight(factors) == weight).sorted() {
            if !span.push(&form(&product_rule(basis, &factors))?)? {
                // A product of constants.
                check!(is_constant(basis, &factors), "the pentagon functions are not independent");
                span.monomials += 1;
            }
            basis.monomials.push(factors);
        }
        if matches!(weight, 2 | 3) {
            let (name, definition, rotated) = (format!("zeta{weight}"), format!("ζ({weight})"), basis.functions.len());
            span.add_constant(basis, Function { name, definition, weight, rotated, ..Function::default() });
        }
        Ok(span)
    }

    /// Adds a function with no differential to the basis.
    pub fn add_constant(&mut self, basis: &mut Basis, constant: Function) {
        add(basis, constant);
        self.monomials += 1;
    }

    /// Makes this the differential of the next monomial, unless it is a sum of the others.
    pub fn push(&mut self, form: &Form) -> Result<bool> {
        let Row { mut terms, mut monomials } = self.reduced(form);
        if terms.is_empty() {
            return Ok(false);
        }
        let (pivot, leading) = terms.remove(0);
        monomials.push((self.monomials, -Fp::ONE));
        let scale = -leading.inverse()?;
        terms.iter_mut().chain(&mut monomials).for_each(|term| term.1 *= scale);
        self.rows[pivot] = Some(Row { terms, monomials });
        self.pivots.push(pivot);
        self.monomials += 1;
        Ok(true)
    }

    /// Pushes all of these, or none.
    pub fn push_all(&mut self, forms: &[Form]) -> Result<bool> {
        for (count, form) in forms.iter().enumerate() {
            if !self.push(form)? {
                self.pivots.drain(self.pivots.len() - count..).for_each(|pivot| self.rows[pivot] = None);
                self.monomials -= count;
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The sum of monomials with this differential, if there is one.
    pub fn integral(&self, form: &Form) -> Option<Vec<(usize, Fp)>> {
        Some(self.reduced(form)).filter(|row| row.terms.is_empty()).map(|row| row.monomials)
    }

    /// The same differential with no pivot among its terms, which are in falling order.
    fn reduced(&self, form: &Form) -> Row {
        let mut sums = vec![Accumulator::default(); self.lower * ALL_LETTERS];
        let (mut monomials, mut terms) = (vec![Accumulator::default(); self.monomials], Vec::new());
        form.iter().for_each(|&((letter, monomial), value)| sums[monomial * ALL_LETTERS + letter].add(value, Fp::ONE));
        for column in (0..sums.len()).rev() {
            match (sums[column].take(), &self.rows[column]) {
                (Fp::ZERO, _) => {}
                (value, None) => terms.push((column, value)),
                (value, Some(row)) => {
                    row.terms.iter().for_each(|&(column, factor)| sums[column].add(value, factor));
                    row.monomials.iter().for_each(|&(monomial, factor)| monomials[monomial].add(value, factor));
                }
            }
        }
        let monomials = monomials.iter_mut().map(Accumulator::take).enumerate().filter(|term| !term.1.is_zero());
        Row { terms, monomials: monomials.collect() }
    }
}

/// Adds a function, and the monomial that is this function alone.
pub(super) fn add(basis: &mut Basis, function: Function) {
    basis.monomials.push(vec![basis.functions.len()]);
    basis.functions.push(function);
}

/// The name of the next function of a weight.
pub(super) fn next_name(basis: &Basis, weight: usize) -> String {
    let earlier = basis.functions.iter().filter(|other| other.weight == weight && !other.differential.is_empty());
    format!("f{weight}_{}", earlier.count() + 1)
}

/// Whether a product holds only constants.
pub(super) fn is_constant(basis: &Basis, factors: &[usize]) -> bool {
    factors.iter().all(|&factor| basis.functions[factor].differential.is_empty())
}

fn product_rule(basis: &Basis, factors: &[usize]) -> Vec<Differential> {
    let mut terms = Vec::new();
    for (place, &factor) in factors.iter().enumerate() {
        terms.extend(basis.functions[factor].differential.iter().filter_map(|term| {
            let others = [&factors[..place], &factors[place + 1..], &basis.monomials[term.monomial]].concat();
            Some(Differential { monomial: basis.monomial(others)?, ..term.clone() })
        }));
    }
    terms
}
