//! What renormalises an amplitude and removes its infrared poles, at leading colour and μ = 1.
//!
//! The coupling is a = αs Nc/4π, and n = Nf/Nc. A term of order aᴸ is multiplied by ε^(2L), so that it has no pole.

use super::Scheme;
use super::algebra::{Algebra, Expansion};
use crate::masters::basis;
use crate::pure::gamma_product;
use crate::series::Series;
use crate::{Fp, Partons, Result};
use fiveparton_algebra::LEGS;

/// The constants of QCD for some partons and one value of n.
pub(super) struct Operators<'a> {
    pub algebra: &'a Algebra,
    pub partons: Partons,
    pub n: Fp,
}

fn r(numerator: i64, denominator: i64) -> Fp {
    Fp::ratio(numerator, denominator)
}

impl<'a> Operators<'a> {
    fn beta0(&self) -> Fp {
        r(11, 3) - r(2, 3) * self.n
    }

    fn beta1(&self) -> Fp {
        r(34, 3) - r(13, 3) * self.n
    }

    /// The ratio K of the cusp anomalous dimension's second term to its first.
    fn cusp(&self) -> Expansion<'a> {
        self.constant(r(67, 9) - r(10, 9) * self.n, r(-1, 3), Fp::ZERO)
    }

    /// A rational number plus multiples of π² and ζ3.
    fn constant(&self, rational: Fp, pi_squared: Fp, zeta3: Fp) -> Expansion<'a> {
        let zetas = self.algebra.zetas();
        zetas
            .into_iter()
            .zip([pi_squared * Fp::int(6), zeta3])
            .fold(self.algebra.number(rational), |sum, (zeta, factor)| sum + zeta * factor)
    }

    fn epsilon(&self, power: usize) -> Expansion<'a> {
        (0..power).fold(self.algebra.number(Fp::ONE), |product, _| product * &self.algebra.epsilon())
    }

    fn gammas(&self, factors: &[(i64, i64)]) -> Result<Expansion<'a>> {
        let ([zeta2, zeta3], series) = (self.algebra.zetas(), gamma_product(factors));
        let units = [(2, zeta2.clone()), (3, zeta3), (4, zeta2.clone() * &zeta2)];
        units.into_iter().try_fold(self.epsilon(0), |sum, (order, unit)| {
            Ok(sum + unit * &self.epsilon(order) * Fp::rational(&series[order])?)
        })
    }

    /// ε ln(μ²/−s) of a leg and the next, which is the first order of their one-loop bubble.
    fn logarithm(&self, leg: usize) -> Expansion<'a> {
        self.algebra.sum_of_integrals(basis(2).len() + leg, &[Series::linear(Fp::ONE, Fp::ZERO)]).only(1)
    }

    fn sum(&self, terms: impl Iterator<Item = Expansion<'a>>) -> Expansion<'a> {
        terms.fold(self.algebra.number(Fp::ZERO), |sum, term| sum + term)
    }

    fn over_legs(&self, gluon: Expansion<'a>, quark: Expansion<'a>) -> Expansion<'a> {
        self.sum((0..LEGS).map(|leg| if self.partons.is_quark(leg) { &quark } else { &gluon }).cloned())
    }

    /// The factors of the bare tree and one loop in the renormalised one loop and two loops, in that order:
    /// (α₀/αs)^(3/2) and (α₀/αs)^(5/2), with α₀/αs = 1 − a β0/ε + a² (β0²/ε² − β1/2ε).
    pub fn renormalisation(&self) -> [Expansion<'a>; 3] {
        let beta0 = self.epsilon(1) * self.beta0();
        let second = beta0.clone() * &beta0 * r(15, 8) - self.epsilon(3) * (r(3, 4) * self.beta1());
        [beta0.clone() * r(-3, 2), second, beta0 * r(-5, 2)]
    }

    /// I1 and I2 in R1 = A1 − I1 A0 and R2 = A2 − I1 A1 − I2 A0.
    pub fn infrared(&self, scheme: Scheme) -> Result<[Expansion<'a>; 2]> {
        match scheme {
            Scheme::Catani => self.catani(),
            Scheme::MsBar => Ok(self.minimal()),
        }
    }

    /// Catani, hep-ph/9802439, with the single poles H of Bern, De Freitas and Dixon, hep-ph/0201161 and 0304168.
    fn catani(&self) -> Result<[Expansion<'a>; 2]> {
        let (n, c) = (self.n, self.gammas(&[(-1, -1)])?);
        let gamma = |leg| if self.partons.is_quark(leg) { r(3, 4) } else { self.beta0() * r(1, 4) };
        let dipole = |leg| (self.epsilon(1) * (gamma(leg) + gamma(leg + 1)) + Fp::ONE) * &self.logarithm(leg).exp();
        let first = self.sum(self.partons.dipoles().map(dipole)) * &c * -Fp::ONE;

        let gluon = self.constant(r(5, 12) - r(89, 108) * n + r(5, 27) * n * n, r(11, 144) - r(1, 72) * n, r(1, 2));
        let quark = self.constant(r(409, 864) - r(25, 216) * n, r(-11, 96) + r(1, 48) * n, r(7, 4));
        let beta0 = self.epsilon(1) * self.beta0();
        let running = (beta0.clone() + self.cusp() * &self.epsilon(2)) * &self.gammas(&[(-2, 1), (-1, -1)])? * r(1, 4);
        let second = running * &first.clone().doubled() - (first.clone() * r(1, 2) + beta0) * &first
            + self.over_legs(gluon, quark) * &c * &self.epsilon(3);
        Ok([first, second])
    }

    /// Becher and Neubert, arXiv:0903.1126: ln Z = a (Γ0′/4ε² + Γ0/2ε) + a² (−3β0 Γ0′/16ε³ + (Γ1′ − 4β0 Γ0)/16ε² + Γ1/4ε).
    fn minimal(&self) -> [Expansion<'a>; 2] {
        let (n, beta0) = (self.n, self.epsilon(1) * self.beta0());
        let slope = self.algebra.number(Fp::int(-4 * self.partons.dipoles().count() as i64));
        let cusps = self.sum(self.partons.dipoles().map(|leg| self.logarithm(leg))) * Fp::int(-2);
        // These hold one power of ε, as the logarithms do.
        let legs = |gluon, quark| self.over_legs(gluon, quark) * &self.epsilon(1);
        let gamma0 = cusps.clone() + legs(self.algebra.number(-self.beta0()), self.algebra.number(r(-3, 2)));
        let gluon = self.constant(r(-692, 27) + r(155, 27) * n, r(11, 18) - r(1, 9) * n, Fp::int(2));
        let quark = self.constant(r(-2003, 216) + r(65, 54) * n, r(-5, 12) + r(1, 6) * n, Fp::int(7));
        let gamma1 = cusps * &self.cusp() + legs(gluon, quark);

        let first = slope.clone() * r(1, 4) + gamma0.clone() * r(1, 2);
        let second = (slope.clone() * r(-3, 16) - gamma0 * r(1, 4)) * &beta0
            + (slope * &self.cusp() * r(1, 16) + gamma1 * r(1, 4)) * &self.epsilon(2);
        [first.clone(), second - first.clone() * &first * r(1, 2)]
    }
}
