//! How a function scales in the singular limits (arXiv:2010.14525, section 2.1).

use crate::phase_space::Site;
use crate::{Failure, Limit, ansatz_size, target::Target};
use fiveparton_algebra::{Grading, Monomial, Variable};
use std::fmt;

/// No power or mass dimension may exceed this. The paper's largest is 68.
pub(crate) const MAX_DEGREE: i64 = 200;

/// The decades between the two points from which a slope is taken.
const CLOSER: u32 = 3;

/// The exponents α of a function, which scales as ε^α in each limit. `Display` prints the tables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exponents {
    grading: Grading,
    factor: Monomial,
    doubles: Vec<(Limit, i16)>,
}

/// The exponent from two points of one path. It is whole unless the values are noise or not rational.
fn slope(target: &Target, limit: Limit) -> Result<f64, Failure> {
    let site = Site::new(limit, 0);
    Ok((target.at(site)?.log10() - target.at(site.closer(CLOSER))?.log10()) / f64::from(CLOSER))
}

fn whole(slope: f64) -> Option<i16> {
    ((slope - slope.round()).abs() < 1e-3 && slope.abs() <= MAX_DEGREE as f64).then(|| slope.round() as i16)
}

/// The exponent, or a lower bound where the function drowns in rounding, as remainders may.
///
/// A small ε sets the orders so far apart that one point tells them, unless it is in doubt.
fn exponent(target: &Target, limit: Limit, thrifty: bool) -> Result<i16, Failure> {
    let depth = f64::from(target.space.depth);
    let estimate = (target.at(Site::FIRST)?.log10() - target.at(Site::new(limit, 0))?.log10()) / depth;
    let bound = (estimate + 0.5).floor().clamp(-MAX_DEGREE as f64, MAX_DEGREE as f64);
    if thrifty && depth >= 20.0 && (estimate - bound).abs() < 0.25 {
        return Ok(bound as i16);
    }
    let doubtful = if estimate.is_finite() { estimate.floor().min(bound) as i16 } else { 0 };
    // Rounding noise grows like the terms that cancelled, so its slope is far below its size.
    let plausible = |&slope: &i16| (estimate - f64::from(slope)) * depth < f64::from(target.space.digits) / 2.0;
    Ok(whole(slope(target, limit)?).filter(plausible).unwrap_or(doubtful))
}

/// The exponent of the box itself in a single limit, which must be whole.
fn order(target: &Target, variable: Variable) -> Result<i16, Failure> {
    let limit = Limit::single(variable);
    let slope = slope(target, limit)?;
    if let Some(order) = whole(slope) {
        return Ok(order);
    }
    let point = target.space.point(Site::new(limit, 0).closer(CLOSER));
    Err(if !slope.is_finite() || target.value(&point)?.common_digits(&target.value(&point.boosted())?) < 5.0 {
        Failure::TooFewDigitsInLimit(limit)
    } else if slope.abs() > MAX_DEGREE as f64 {
        Failure::DegreeTooHigh(MAX_DEGREE)
    } else {
        Failure::NotRational(format!("it scales as ε^{slope:.3} where {variable} = ε"))
    })
}

impl Exponents {
    /// The single limits of a box's function, whose orders must all be whole.
    pub(crate) fn of_box(target: &Target, grading: Grading) -> Result<Self, Failure> {
        Self::from_singles(target, grading, |variable| order(target, variable))
    }

    /// The single limits of what is left of this function, which has no deeper pole or shallower zero.
    pub(crate) fn of_remainder(&self, target: &Target) -> Result<Self, Failure> {
        let order = |variable| Ok(exponent(target, Limit::single(variable), false)?.max(self.factor[variable]));
        Self::from_singles(target, self.grading, order)
    }

    fn from_singles(
        target: &Target,
        grading: Grading,
        order: impl Fn(Variable) -> Result<i16, Failure> + Sync,
    ) -> Result<Self, Failure> {
        let variables = Vec::from_iter(Variable::all());
        let mut factor = Monomial::ONE;
        for (&variable, order) in variables.iter().zip(target.map(variables.len(), |n| order(variables[n]))?) {
            factor[variable] = order;
        }
        let exponents = Self { grading, factor, doubles: Vec::new() };
        let too_high = exponents.numerator().dimension > MAX_DEGREE;
        if too_high { Err(Failure::DegreeTooHigh(MAX_DEGREE)) } else { Ok(exponents) }
    }

    /// The double limits in which a pole takes part.
    pub(crate) fn singular_doubles(&self) -> Vec<Limit> {
        let singular = |limit: &Limit| self.poles().any(|pole| limit.contains(pole));
        Limit::doubles().iter().copied().filter(singular).collect()
    }

    pub(crate) fn with_doubles(&self, target: &Target, limits: &[Limit]) -> Result<Self, Failure> {
        let measure = |n: usize| {
            let limit = limits[n];
            Ok((limit, exponent(target, limit, true)?.max(limit.exponent_of(&self.factor))))
        };
        Ok(Self { doubles: target.map(limits.len(), measure)?, ..*self })
    }

    /// What any sum of these monomials of one grading respects: the least exponent in each limit.
    pub(crate) fn hull(monomials: &[Monomial]) -> Self {
        let least = |limit: Limit| monomials.iter().map(|monomial| limit.exponent_of(monomial)).min().unwrap_or(0);
        let mut factor = Monomial::ONE;
        Variable::all().for_each(|variable| factor[variable] = least(Limit::single(variable)));
        let doubles = Limit::doubles().iter().map(|&limit| (limit, least(limit))).collect();
        Self { grading: monomials.first().map(Monomial::grading).unwrap_or_default(), factor, doubles }
    }

    /// The function's mass dimension and phase weights.
    pub fn grading(&self) -> Grading {
        self.grading
    }

    /// Each variable to its exponent in its single limit: the common factors over the least common denominator.
    pub fn factor(&self) -> Monomial {
        self.factor
    }

    /// The exponents in the double limits that were measured.
    pub fn doubles(&self) -> &[(Limit, i16)] {
        &self.doubles
    }

    /// The grading of the polynomial that multiplies [`Self::factor`].
    pub fn numerator(&self) -> Grading {
        self.grading + self.factor.grading() * -1
    }

    /// The entries of the ansatz over the common denominator.
    pub fn ansatz_size(&self) -> u64 {
        ansatz_size(self.numerator())
    }

    /// The least common denominator, such as `[13]^4 [25]^4 ⟨5|1+2|5]^3`.
    pub fn denominator(&self) -> String {
        self.product(-1)
    }

    /// The poles that partial fractions take apart. A power of tr5, of either sign, stays a common factor.
    pub(crate) fn poles(&self) -> impl Iterator<Item = Variable> + use<> {
        let poles = self.factor.powers().filter(|&(variable, power)| power < 0 && variable != Variable::TR5);
        poles.map(|(variable, _)| variable)
    }

    /// The factors whose powers have this sign.
    fn product(&self, sign: i16) -> String {
        let factors = self.factor.powers().filter(|(_, power)| power.signum() == sign);
        let factors = factors.map(|(variable, power)| match power.abs() {
            1 => variable.to_string(),
            power => format!("{variable}^{power}"),
        });
        factors.reduce(|product, factor| product + " " + &factor).unwrap_or("1".into())
    }
}

impl fmt::Display for Exponents {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let describe =
            |Grading { dimension, weights }| format!("mass dimension {dimension}, phase weights {weights:?}");
        writeln!(f, "function:       {}", describe(self.grading))?;
        writeln!(f, "denominator:    {}", self.denominator())?;
        writeln!(f, "common factors: {}", self.product(1))?;
        writeln!(f, "numerator:      {}, ansatz of {}", describe(self.numerator()), self.ansatz_size())?;
        writeln!(f, "single limits (the others have exponent 0)\n  exponent  small variable")?;
        for (variable, power) in self.factor.powers() {
            writeln!(f, "  {power:8}  {variable}")?;
        }
        writeln!(f, "double limits of the poles\n  exponent  sum of singles  small variables")?;
        for (limit, exponent) in &self.doubles {
            writeln!(f, "  {exponent:8}  {:14}  {limit}", limit.exponent_of(&self.factor))?;
        }
        Ok(())
    }
}
