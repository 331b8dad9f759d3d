//! Rational functions of the spinor variables, as sums of products that may hold further sums.

use crate::{Grading, Permutation, Signed, Variable};
use std::ops;

/// An exact coefficient.
pub type Rational = num_rational::BigRational;

/// A product of integer powers of the variables, indexed by [`Variable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial([i16; Variable::COUNT]);

/// `coefficient` × (i if `imaginary`) × `monomial` × Π sumᵖᵒʷᵉʳ.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    /// The rational factor.
    pub coefficient: Rational,
    /// Whether the term holds a factor i.
    pub imaginary: bool,
    /// The powers of the variables.
    pub monomial: Monomial,
    /// Nested sums with their non-zero powers. They stay unexpanded, as they were written.
    pub sums: Vec<(Expression, i16)>,
}

/// A sum of terms of one mass dimension and one set of phase weights. No terms means zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Expression {
    /// The terms, in the order in which they are written.
    pub terms: Vec<Term>,
}

impl Monomial {
    /// The empty product.
    pub const ONE: Self = Self([0; Variable::COUNT]);

    /// The variables that occur, with their powers.
    pub fn powers(&self) -> impl Iterator<Item = (Variable, i16)> + use<> {
        Variable::all().zip(self.0).filter(|&(_, power)| power != 0)
    }

    /// Its mass dimension and phase weights.
    pub fn grading(&self) -> Grading {
        self.powers().fold(Grading::default(), |sum, (variable, power)| sum + variable.grading() * power.into())
    }
}

impl ops::Index<Variable> for Monomial {
    type Output = i16;
    fn index(&self, variable: Variable) -> &i16 {
        &self.0[variable.index()]
    }
}

impl ops::IndexMut<Variable> for Monomial {
    fn index_mut(&mut self, variable: Variable) -> &mut i16 {
        &mut self.0[variable.index()]
    }
}

impl Term {
    /// A real multiple of a monomial.
    pub fn new(coefficient: Rational, monomial: Monomial) -> Self {
        Self { coefficient, imaginary: false, monomial, sums: Vec::new() }
    }

    /// The product of a few variables, unless one of them is missing.
    pub fn product(factors: impl IntoIterator<Item = Option<Signed>>) -> Option<Self> {
        let (mut sign, mut monomial) = (1, Monomial::ONE);
        for factor in factors {
            let Signed { negative, variable } = factor?;
            monomial[variable] += 1;
            sign *= if negative { -1 } else { 1 };
        }
        Some(Self::new(Rational::from_integer(sign.into()), monomial))
    }

    /// Its mass dimension and phase weights.
    pub fn grading(&self) -> Grading {
        self.sums.iter().fold(self.monomial.grading(), |total, (sum, power)| total + sum.grading() * (*power).into())
    }

    /// The term with each variable replaced by its image under a one-to-one map.
    fn substituted(&self, image: &impl Fn(Variable) -> Signed) -> Self {
        let mut monomial = Monomial::ONE;
        let mut negative = false;
        for (variable, power) in self.monomial.powers() {
            let image = image(variable);
            monomial[image.variable] = power;
            negative ^= image.negative && power % 2 != 0;
        }
        Self {
            coefficient: if negative { -&self.coefficient } else { self.coefficient.clone() },
            imaginary: self.imaginary,
            monomial,
            sums: self.sums.iter().map(|(sum, power)| (sum.substituted(image), *power)).collect(),
        }
    }
}

impl Expression {
    /// tr5 = \[12\]⟨23⟩\[34\]⟨41⟩ + ⟨12⟩\[23\]⟨34⟩\[14\].
    pub fn tr5_in_brackets() -> Self {
        let (angle, square) = (Variable::angle, Variable::square);
        let terms = [
            [square(0, 1), angle(1, 2), square(2, 3), angle(3, 0)],
            [angle(0, 1), square(1, 2), angle(2, 3), square(0, 3)],
        ];
        Self { terms: terms.into_iter().filter_map(Term::product).collect() }
    }

    /// The mass dimension and phase weights that its terms share.
    pub fn grading(&self) -> Grading {
        self.terms.first().map(Term::grading).unwrap_or_default()
    }

    /// The expression with its legs relabelled.
    pub fn permuted(&self, permutation: Permutation) -> Self {
        self.substituted(&|variable| variable.permuted(permutation))
    }

    /// The parity conjugate λ ↔ λ̃. Coefficients stay as they are.
    pub fn conjugated(&self) -> Self {
        self.substituted(&Variable::conjugated)
    }

    fn substituted(&self, image: &impl Fn(Variable) -> Signed) -> Self {
        Self { terms: self.terms.iter().map(|term| term.substituted(image)).collect() }
    }

    /// How many terms it has once the sums in its numerators are multiplied out; `u64::MAX` if that many or more.
    ///
    /// A power of a sum has the terms of the multinomial theorem. No other like terms are collected.
    pub fn expanded_terms(&self) -> u64 {
        let of_term = |term: &Term| {
            let numerators = term.sums.iter().filter(|(_, power)| *power > 0);
            numerators
                .map(|(sum, power)| terms_of_power(sum.expanded_terms(), power.unsigned_abs()))
                .fold(1, u64::saturating_mul)
        };
        self.terms.iter().map(of_term).fold(0, u64::saturating_add)
    }
}

/// The number of ways to choose `power` of a sum's terms, with repetition.
fn terms_of_power(terms: u64, power: u16) -> u64 {
    let next = |count: u64, chosen: u128| {
        let product = u128::from(count).checked_mul(u128::from(terms) + chosen - 1)?;
        u64::try_from(product / chosen).ok()
    };
    (1..=power.into()).try_fold(1, next).unwrap_or(u64::MAX)
}

impl From<Term> for Expression {
    fn from(term: Term) -> Self {
        Self { terms: vec![term] }
    }
}
