//! Five massless momenta modulo the prime, given by their spinors.

use crate::exact::field::seeded;
use crate::{Error, Fp, Result};
use fiveparton_algebra::{Expression, Kind, LEGS, Monomial, Permutation, Variable};
use std::array::from_fn;

pub(crate) type Spinor = [Fp; 2];

/// A four-vector in the signature (+ − + −), in which spinors need no i.
pub(crate) type Vector = [Fp; 4];

/// The diagonal of the metric.
pub(crate) const METRIC: [i64; 4] = [1, -1, 1, -1];

/// The vector whose 2 × 2 matrix [[v₀+v₁, v₃+v₂], [v₃−v₂, v₀−v₁]] is λ λ̃.
pub(crate) fn vector(lambda: Spinor, tilde: Spinor) -> Vector {
    let [[a, b], [c, d]] = lambda.map(|left| tilde.map(|right| left * right));
    let half = Fp::ratio(1, 2);
    [a + d, a - d, b - c, b + c].map(|twice| twice * half)
}

/// s_ij for i ≠ j, from s12, s23, s34, s45 and s51.
pub(crate) fn invariant(adjacent: [Fp; LEGS], i: usize, j: usize) -> Fp {
    match (j + LEGS - i) % LEGS {
        1 => adjacent[i],
        4 => adjacent[j],
        gap => {
            let first = if gap == 2 { i } else { j };
            adjacent[(first + 3) % LEGS] - adjacent[first] - adjacent[(first + 1) % LEGS]
        }
    }
}

/// A point of phase space, with all legs outgoing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point {
    pub(crate) lambda: [Spinor; LEGS],
    pub(crate) tilde: [Spinor; LEGS],
}

impl Point {
    /// A generic point that depends only on the seed and the prime.
    pub fn random(seed: u64) -> Result<Self> {
        let mut random = seeded(seed);
        let mut spinors = || from_fn(|_| from_fn(|_| Fp::random(&mut random)));
        let mut point = Self { lambda: spinors(), tilde: spinors() };
        // Σ ⟨j i⟩ λ̃ᵢ = 0 fixes the last two λ̃.
        for (leg, other) in [(3, 4), (4, 3)] {
            let scale = point.angle(leg, other).inverse()?;
            point.tilde[leg] =
                from_fn(|k| scale * (0..3).map(|i| point.angle(other, i) * point.tilde[i][k]).sum::<Fp>());
        }
        Ok(point)
    }

    /// A point with these s12, s23, s34, s45, s51 and tr5, which must agree with each other.
    pub fn from_invariants(adjacent: [Fp; LEGS], tr5: Fp) -> Result<Self> {
        let s = |i, j| invariant(adjacent, i, j);
        // The cross ratio ⟨12⟩⟨3k⟩/(⟨23⟩⟨k1⟩) = tr₋(123k)/(s23 s1k) places leg k among the first three.
        let place = |k: usize, tr5: Fp| -> Result<Spinor> {
            let twice_trace = s(0, 1) * s(2, k) - s(0, 2) * s(1, k) + s(0, k) * s(1, 2) - tr5;
            Ok([Fp::ONE - twice_trace * (Fp::int(2) * s(1, 2) * s(0, k)).inverse()?, Fp::ONE])
        };
        let (zero, one) = (Fp::ZERO, Fp::ONE);
        let lambda = [[one, zero], [zero, one], [one, one], place(3, tr5)?, place(4, -tr5)?];
        let mut point = Self { lambda, tilde: [[one, zero]; LEGS] };
        let square = |i, j| Ok::<_, Error>(s(i, j) * Self { lambda, tilde: lambda }.angle(j, i).inverse()?);
        point.tilde[1] = [zero, square(0, 1)?];
        for k in 2..LEGS {
            point.tilde[k] = [square(k, 1)? * square(0, 1)?.inverse()?, square(0, k)?];
        }
        if point.adjacent() != adjacent || point.tr5() != tr5 {
            return Err(Error::InvalidPoint("tr5² is not the Gram determinant of the five invariants".into()));
        }
        Ok(point)
    }

    /// ⟨ij⟩, with legs counted from 0 and cyclically.
    pub fn angle(&self, i: usize, j: usize) -> Fp {
        let (left, right) = (self.lambda[i % LEGS], self.lambda[j % LEGS]);
        left[1] * right[0] - left[0] * right[1]
    }

    /// \[ij\], with legs counted from 0 and cyclically.
    pub fn square(&self, i: usize, j: usize) -> Fp {
        self.conjugated().angle(j, i)
    }

    /// s_ij.
    pub fn s(&self, i: usize, j: usize) -> Fp {
        self.angle(i, j) * self.square(j, i)
    }

    /// s12, s23, s34, s45 and s51.
    pub fn adjacent(&self) -> [Fp; LEGS] {
        from_fn(|i| self.s(i, i + 1))
    }

    /// tr₋(abcd) = ⟨ab⟩\[bc\]⟨cd⟩\[da\].
    pub fn trace_minus(&self, [a, b, c, d]: [usize; 4]) -> Fp {
        self.angle(a, b) * self.square(b, c) * self.angle(c, d) * self.square(d, a)
    }

    /// tr5 = tr₊(1234) − tr₋(1234).
    pub fn tr5(&self) -> Fp {
        self.conjugated().trace_minus([0, 1, 2, 3]) - self.trace_minus([0, 1, 2, 3])
    }

    /// The point with λ and λ̃ exchanged.
    pub fn conjugated(&self) -> Self {
        Self { lambda: self.tilde, tilde: self.lambda }
    }

    /// The point whose first leg is this one's leg `first`.
    pub fn rotated(&self, first: usize) -> Self {
        let source = |leg| (first + leg) % LEGS;
        Self { lambda: from_fn(|leg| self.lambda[source(leg)]), tilde: from_fn(|leg| self.tilde[source(leg)]) }
    }

    /// The point whose leg k is this one's leg `legs.apply(k)`.
    pub fn permuted(&self, legs: Permutation) -> Self {
        Self { lambda: from_fn(|leg| self.lambda[legs.apply(leg)]), tilde: from_fn(|leg| self.tilde[legs.apply(leg)]) }
    }

    /// The dual coordinates xᵢ, with x₀ = 0 and pᵢ = xᵢ₊₁ − xᵢ.
    pub(crate) fn dual_coordinates(&self) -> [Vector; LEGS] {
        let momenta: [Vector; LEGS] = from_fn(|leg| vector(self.lambda[leg], self.tilde[leg]));
        from_fn(|region| from_fn(|mu| momenta[..region].iter().map(|momentum| momentum[mu]).sum()))
    }

    /// The spinor variables, ready to evaluate expressions.
    pub fn variables(&self) -> Result<Variables> {
        let mut values = [Fp::ZERO; Variable::COUNT];
        for variable in Variable::all() {
            values[variable.index()] = match variable.kind() {
                Kind::Angle(i, j) => self.angle(i, j),
                Kind::Square(i, j) => self.square(i, j),
                Kind::Sandwich(i, j, k) => self.s(i, j) + self.s(i, k),
                Kind::Tr5 => self.tr5(),
            };
        }
        Ok(Variables { values, inverses: Fp::inverses(values)? })
    }
}

/// The values of the spinor variables at a point where none vanishes.
pub struct Variables {
    values: [Fp; Variable::COUNT],
    inverses: [Fp; Variable::COUNT],
}

impl Variables {
    /// The value of a product of powers.
    pub fn monomial(&self, monomial: &Monomial) -> Fp {
        let factor = |(variable, power): (Variable, i16)| {
            let bases = if power < 0 { &self.inverses } else { &self.values };
            bases[variable.index()].pow(power.unsigned_abs().into())
        };
        monomial.powers().map(factor).product()
    }

    /// The value of an expression with real coefficients.
    pub fn evaluate(&self, expression: &Expression) -> Result<Fp> {
        let mut total = Fp::ZERO;
        for term in &expression.terms {
            crate::error::check!(!term.imaginary, "an expression holds i, which has no residue here");
            let mut value = Fp::rational(&term.coefficient)? * self.monomial(&term.monomial);
            for (sum, power) in &term.sums {
                let base = self.evaluate(sum)?;
                value *= if *power < 0 { base.inverse()? } else { base }.pow(power.unsigned_abs().into());
            }
            total += value;
        }
        Ok(total)
    }
}
