//! The paper's iteration: fit a leading residue in its own limit, subtract it, and study the rest.

use crate::ansatz::{self, Search, Slack};
use crate::fit::{Fit, fit_monomials};
use crate::phase_space::Site;
use crate::tableaux::{self, ansatz_size};
use crate::{Exponents, Failure, Options, diagnosis, shorten, target::Target};
use fiveparton_algebra::{Monomial, Term, Variable};

/// The longest list of allowed monomials from which an ansatz is chosen.
const MAX_ALLOWED: usize = 20_000;

/// One fit on the way to the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The variable and the order of the residue; `None` for a fit of all the rest at generic points.
    pub pole: Option<(Variable, u16)>,
    /// The entries of its ansatz.
    pub ansatz: usize,
    /// The terms that were subtracted.
    pub terms: usize,
}

/// A part of the function that can be fitted next, as a polynomial times a monomial.
struct Route {
    pole: Option<Variable>,
    factor: Monomial,
    size: u64,
}

impl Route {
    fn whole(exponents: &Exponents) -> Self {
        Self { pole: None, factor: exponents.factor(), size: exponents.ansatz_size() }
    }

    /// The leading residue in `pole`, over as small a denominator as the double limits vouch for.
    ///
    /// On the surface where `pole` vanishes, the residue can diverge only in the double limits of
    /// `pole`. So any factor will do that is at least as singular as the function in each of them.
    fn residue(exponents: &Exponents, pole: Variable) -> Self {
        let with = |factor: Monomial| {
            let numerator = exponents.grading() + factor.grading() * -1;
            // Multiples of the pole's variable do not show in the residue.
            let size = ansatz_size(numerator).saturating_sub(ansatz_size(numerator + pole.grading() * -1));
            Self { pole: Some(pole), factor, size }
        };
        let limits = Vec::from_iter(exponents.doubles().iter().filter(|(limit, _)| limit.contains(pole)));
        let mut route = with(exponents.factor());
        loop {
            let others = Variable::all().filter(|&variable| variable != pole && variable != Variable::TR5);
            let raised = others.filter_map(|variable| {
                let mut factor = route.factor;
                factor[variable] += 1;
                let covers = limits.iter().all(|(limit, exponent)| limit.exponent_of(&factor) <= *exponent);
                covers.then(|| with(factor)).filter(|raised| (1..route.size).contains(&raised.size))
            });
            match raised.min_by_key(|raised| raised.size) {
                Some(raised) => route = raised,
                None => return route,
            }
        }
    }

    /// An independent ansatz that is sure to hold this part.
    fn complete_ansatz(&self, exponents: &Exponents) -> Vec<Monomial> {
        let mut monomials = tableaux::ansatz(exponents.grading() + self.factor.grading() * -1);
        for monomial in &mut monomials {
            self.factor.powers().for_each(|(variable, power)| monomial[variable] += power);
        }
        if self.pole.is_none() {
            return monomials;
        }
        monomials.retain(|monomial| self.pole.is_some_and(|pole| monomial[pole] == self.factor[pole]));
        ansatz::independent(&monomials, self.pole, usize::MAX).unwrap_or_default()
    }

    /// The terms of an ansatz, if it holds this part. A residue is only as precise as ε is small, so
    /// long fractions take points closer to the limit.
    fn attempt(&self, target: &Target, ansatz: &[Monomial], options: &Options) -> Result<Option<Vec<Term>>, Failure> {
        let mut closer = 0;
        loop {
            match fit_monomials(target, ansatz, self.pole, closer, options)? {
                Fit::Exact(terms) => return Ok(Some(terms)),
                Fit::Inconsistent if closer == 0 => return Ok(None),
                Fit::Unrecognised if self.pole.is_some() && 4 * (options.depth() + closer) <= options.digits => {
                    closer = 2 * closer + options.depth()
                }
                _ => return Err(Failure::Coefficients(options.digits)),
            }
        }
    }

    /// Tries the monomials that all limits allow, simplest first, and then the complete ansatz.
    /// They share their points, so a failed attempt wastes no evaluation.
    fn fit(&self, target: &Target, exponents: &Exponents, options: &Options) -> Result<(Vec<Term>, usize), Failure> {
        let attempt = |ansatz: &[Monomial]| {
            Ok::<_, Failure>(self.attempt(target, ansatz, options)?.map(|terms| (terms, ansatz.len())))
        };
        if !exponents.doubles().is_empty() {
            let search = Search {
                exponents,
                pole: self.pole,
                centre: Monomial::ONE,
                sandwiches: 0,
                slack: Slack::NONE,
                max_monomials: MAX_ALLOWED,
            };
            let mut tried = 0;
            let max_rank = options.max_ansatz.min(1000);
            for ansatz in search.widening().map_while(|allowed| ansatz::independent(&allowed, self.pole, max_rank)) {
                if std::mem::replace(&mut tried, ansatz.len()) < ansatz.len()
                    && let Some(found) = attempt(&ansatz)?
                {
                    return Ok(found);
                }
            }
        }
        if self.size > options.max_ansatz as u64 {
            return Err(Failure::TooLarge { size: self.size, limit: options.max_ansatz });
        }
        attempt(&self.complete_ansatz(exponents))?.ok_or(Failure::Unverified)
    }
}

/// Subtracts terms from `target` until nothing is left. None has a deeper pole than `own` shows.
pub(crate) fn decompose(target: &mut Target, own: &Exponents, options: &Options) -> Result<Vec<Step>, Failure> {
    let mut steps = Vec::new();
    let mut exponents = own.clone();
    // The double limits cost evaluations too; a small ansatz is cheaper without them.
    if own.ansatz_size() > own.singular_doubles().len() as u64 {
        diagnosis::check_numerator(target, own)?;
        exponents = own.with_doubles(target, &own.singular_doubles())?;
    }
    loop {
        let (route, (terms, ansatz)) = match next_part(target, &exponents, options) {
            Ok(part) => part,
            Err(Failure::Unverified) => return Err(diagnosis::explain(target, own)),
            Err(failure) => return Err(failure),
        };
        let terms = if route.pole.is_some() { shorten::residue(terms, &exponents, route.pole) } else { terms };
        let pole = route.pole.map(|pole| (pole, route.factor[pole].unsigned_abs()));
        steps.push(Step { pole, ansatz, terms: terms.len() });
        target.subtract(terms);
        if target.vanishes(Site::FIRST)? {
            return Ok(steps);
        }
        let rest = exponents.of_remainder(target)?;
        if route.pole.is_none_or(|pole| rest.factor()[pole] == exponents.factor()[pole]) {
            return Err(diagnosis::explain(target, own));
        }
        exponents = rest.with_doubles(target, &rest.singular_doubles())?;
    }
}

/// Fits the cheapest part. If that fails, for lack of digits in a limit say, the next are tried.
fn next_part(
    target: &Target,
    exponents: &Exponents,
    options: &Options,
) -> Result<(Route, (Vec<Term>, usize)), Failure> {
    let mut routes = vec![Route::whole(exponents)];
    if !exponents.doubles().is_empty() {
        routes.extend(exponents.poles().map(|pole| Route::residue(exponents, pole)));
    }
    // Fitting the whole is worth a larger system, since it is the last.
    routes.sort_by_key(|route| if route.pole.is_some() { 2 * route.size } else { route.size });
    let mut failure = Failure::Unverified;
    for route in routes {
        match route.fit(target, exponents, options) {
            Ok(found) => return Ok((route, found)),
            Err(error @ (Failure::Unverified | Failure::Coefficients(_))) if route.pole.is_some() => failure = error,
            Err(Failure::TooLarge { .. }) if matches!(failure, Failure::Coefficients(_)) => break,
            Err(error) => return Err(error),
        }
    }
    Err(failure)
}
