//! What renormalises an amplitude and removes its infrared poles, for any Nc and Nf, at μ = 1.
//!
//! The coupling is a = αs/4π. A term of order aᴸ is multiplied by ε^(2L), so that it has no pole.

use super::algebra::{Algebra, Expansion};
use super::graded::{Graded, Power, Scalar};
use crate::exact::series::Series;
use crate::pure::gamma_product;
use crate::{Fp, Result};
use fiveparton_algebra::{LEGS, PAIRS, qcd::AnomalousDimensions};

/// How the infrared poles are subtracted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Scheme {
    Catani,
    MsBar,
}

impl Scheme {
    pub const ALL: [Self; 2] = [Self::Catani, Self::MsBar];

    pub fn name(self) -> &'static str {
        if self == Self::Catani { "catani" } else { "msbar" }
    }
}

/// The colour space of some partons, whose structures are numbered.
pub(crate) struct ColourSpace {
    pub is_quark: [bool; LEGS],
    /// Those pairs of legs that are connected.
    pub pairs: Vec<Pair>,
}

/// Two legs.
pub(crate) struct Pair {
    /// Their place in [`PAIRS`].
    pub number: usize,
    /// The number of their one-loop bubble among the algebra's integrals, and a factor that it needs.
    pub bubble: (usize, Fp),
    /// Each row of the matrix of Tᵢ·Tⱼ, as columns with a power of Nc and a multiple.
    pub charges: Vec<Vec<(usize, i32, Fp)>>,
}

/// A sum of the identity, and of Tᵢ·Tⱼ for each of a space's pairs.
type Operator<'a> = Graded<'a, Option<usize>>;

/// A row of a matrix in colour space.
pub(super) type Row<'a> = Graded<'a, usize>;

/// The factors of the bare amplitudes in one structure's remainders.
pub(super) struct Kernels<'a> {
    pub tree_in_one_loop: Row<'a>,
    pub tree_in_two_loop: Row<'a>,
    pub one_loop_in_two_loop: Row<'a>,
}

/// The operators for some partons.
pub(super) struct Operators<'a, 'b> {
    pub algebra: &'a Algebra,
    pub space: &'b ColourSpace,
}

fn r(numerator: i64, denominator: i64) -> Fp {
    Fp::ratio(numerator, denominator)
}

impl<'a> Operators<'a, '_> {
    fn monomial(&self, nc: i32, nf: i32, series: Expansion<'a>) -> Scalar<'a> {
        [(((), Power::new(nc, nf)), series)].into_iter().collect()
    }

    fn epsilon(&self, power: usize) -> Scalar<'a> {
        self.monomial(0, 0, self.algebra.epsilon(power))
    }

    /// Those of QCD for any Nc and Nf.
    fn anomalous_dimensions(&self) -> AnomalousDimensions<Scalar<'a>> {
        let one = |nc, nf| self.monomial(nc, nf, self.algebra.number(Fp::ONE));
        let [zeta2, zeta3] = self.algebra.zetas().map(|zeta| self.monomial(0, 0, zeta));
        let casimirs = [one(1, 0), (one(1, 0) - one(-1, 0)) * r(1, 2), one(0, 1)];
        AnomalousDimensions::new(casimirs, [zeta2 * Fp::int(6), zeta3], |p, q| one(0, 0) * r(p, q))
    }

    fn gammas(&self, factors: &[(i64, i64)]) -> Result<Scalar<'a>> {
        let ([zeta2, zeta3], series) = (self.algebra.zetas(), gamma_product(factors));
        [(2, zeta2.clone()), (3, zeta3), (4, &zeta2 * &zeta2)].into_iter().try_fold(
            self.epsilon(0),
            |sum, (order, unit)| {
                Ok(sum + self.monomial(0, 0, unit) * &self.epsilon(order) * Fp::rational(&series[order])?)
            },
        )
    }

    /// Σ Tᵢ·Tⱼ times a function of the two legs and of ε ln(μ²/−s), which is the first order of their bubble.
    fn over_pairs(&self, term: impl Fn((usize, usize), Expansion<'a>) -> Scalar<'a>) -> Operator<'a> {
        let of_pair = |(number, pair): (usize, &Pair)| {
            let bubble = self.algebra.sum_of_integrals([(pair.bubble.0, Series::linear(pair.bubble.1, Fp::ZERO))]);
            term(PAIRS[pair.number], bubble.expansion().only(1)).of(Some(number))
        };
        self.space.pairs.iter().enumerate().map(of_pair).sum()
    }

    fn times(&self, row: &Row<'a>, operator: &Operator<'a>) -> Row<'a> {
        row.times(operator, |structure, pair| match pair {
            Some(pair) => self.space.pairs[pair].charges[structure].clone(),
            None => vec![(structure, 0, Fp::ONE)],
        })
    }

    /// With the renormalised amplitudes, R1 = A1 − I1 A0 and R2 = A2 − I1 A1 − I2 A0.
    pub fn kernels(&self, scheme: Scheme, structure: usize) -> Result<Kernels<'a>> {
        let unit = self.epsilon(0).of(structure);
        let [first, second] = if scheme == Scheme::Catani { self.catani(&unit)? } else { self.minimal(&unit) };
        // The bare tree and one loop come with (α₀/αs)^(3/2) and (α₀/αs)^(5/2), where
        // α₀/αs = 1 − a β0/ε + a² (β0²/ε² − β1/2ε).
        let [beta0, beta1] = self.anomalous_dimensions().beta;
        let beta0 = beta0 * &self.epsilon(1);
        let tree_twice = beta0.clone() * &beta0 * r(15, 8) - beta1 * &self.epsilon(3) * r(3, 4);
        Ok(Kernels {
            tree_in_one_loop: beta0.of(structure) * r(-3, 2) - first.clone(),
            tree_in_two_loop: tree_twice.of(structure) + first.clone() * &beta0 * r(3, 2) - second,
            one_loop_in_two_loop: beta0.of(structure) * r(-5, 2) - first,
        })
    }

    /// Becher and Neubert, arXiv:0903.1126: ln Z = a (Γ0′/4ε² + Γ0/2ε) + a² (−3β0 Γ0′/16ε³ + (Γ1′ − 4β0 Γ0)/16ε² + Γ1/4ε).
    fn logarithm_of_z(&self) -> [Operator<'a>; 2] {
        let AnomalousDimensions { casimirs, beta: [beta0, _], cusp, collinear } = self.anomalous_dimensions();
        let over_legs = |of: &[Scalar<'a>; 2]| -> Operator<'a> {
            self.space.is_quark.into_iter().map(|is_quark| of[usize::from(is_quark)].of(None)).sum()
        };
        let (slope, beta0) = (over_legs(&casimirs) * r(-4, 1), beta0 * &self.epsilon(1));
        // These hold one power of ε, as the logarithms do.
        let cusps = self.over_pairs(|_, logarithm| self.monomial(0, 0, logarithm)) * r(4, 1);
        let legs = |order: usize| over_legs(&collinear[order]) * &self.epsilon(1);
        let (gamma0, gamma1) = (cusps.clone() + legs(0), cusps * &cusp + legs(1));
        let first = slope.clone() * r(1, 4) + gamma0.clone() * r(1, 2);
        let second = (slope.clone() * r(-3, 16) - gamma0 * r(1, 4)) * &beta0
            + (slope * &cusp * r(1, 16) + gamma1 * r(1, 4)) * &self.epsilon(2);
        [first, second]
    }

    /// A row times I1 and I2, where 1 − a I1 − a² I2 = Z⁻¹.
    fn minimal(&self, row: &Row<'a>) -> [Row<'a>; 2] {
        let [first, second] = self.logarithm_of_z();
        let once = self.times(row, &first);
        [once.clone(), self.times(row, &second) - self.times(&once, &first) * r(1, 2)]
    }

    /// A row times the I1 and I2 of Catani, hep-ph/9802439. His single pole H is what makes 1 − a I1 − a² I2 a finite
    /// operator times Z⁻¹.
    fn catani(&self, row: &Row<'a>) -> Result<[Row<'a>; 2]> {
        let AnomalousDimensions { beta: [beta0, _], cusp, .. } = self.anomalous_dimensions();
        let over_nc = self.monomial(-1, 0, self.algebra.number(r(1, 2)));
        let gamma =
            |leg: usize| if self.space.is_quark[leg] { self.epsilon(0) * r(3, 2) } else { beta0.clone() * &over_nc };
        let dipole = |(i, j), logarithm: Expansion<'a>| {
            (self.epsilon(0) * r(2, 1) + (gamma(i) + gamma(j)) * &self.epsilon(1))
                * &self.monomial(0, 0, logarithm.exp())
        };
        let operator = self.over_pairs(dipole) * &self.gammas(&[(-1, -1)])?;
        let (first, beta0) = (self.times(row, &operator), beta0.clone() * &self.epsilon(1));
        let running = (beta0.clone() + cusp * &self.epsilon(2)) * &self.gammas(&[(-2, 1), (-1, -1)])? * r(1, 4);
        let second =
            first.map(Expansion::doubled) * &running - self.times(&first, &operator) * r(1, 2) - first.clone() * &beta0;

        let [minimal_first, minimal_second] = self.minimal(row);
        let [finite_times_poles, _] = self.minimal(&(minimal_first - first.clone()));
        let single_pole = (finite_times_poles + minimal_second - second.clone()).map(|series| series.only(3));
        Ok([first, second + single_pole])
    }
}
