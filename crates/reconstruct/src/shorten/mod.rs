//! Rewrites a known sum in few terms, none more singular than it need be. This calls no box.

mod simplex;

use crate::ansatz::{self, Search, Slack};
use crate::number::{Echelon, Modular};
use crate::{Exponents, Limit};
use fiveparton_algebra::{Monomial, Rational, Term, Variable};
use num_traits::{Signed, ToPrimitive, Zero};
use simplex::Tableau;
use std::collections::BTreeSet;

/// Ever wider choices of monomials. The narrow ones can be listed to a higher degree.
const SLACKS: [Slack; 4] = [Slack::NONE, Slack::new(0, 1), Slack::new(1, 1), Slack::new(2, 2)];

/// How many neighbouring terms of a long sum are shortened together.
const WINDOWS: [usize; 5] = [2, 3, 5, 8, 12];

/// The limits of one search.
#[derive(Clone, Copy)]
struct Effort {
    monomials: usize,
    independent: usize,
    restarts: usize,
}

const QUICK: Effort = Effort { monomials: 1000, independent: 100, restarts: 1 };
const THOROUGH: Effort = Effort { monomials: 3000, independent: 200, restarts: 12 };

/// A longer sum is only shortened window by window.
const MAX_TERMS: usize = 400;

/// The most windows that are tried for one function, and the most of one size that may fail in a row.
const MAX_WINDOWS: usize = 5000;
const PATIENCE: usize = 100;

/// A relation is of no use if a numerator or denominator in it reaches this.
const LONG_FRACTION: i64 = 1 << 28;

/// Judges terms by the exponents of the function that they belong to.
struct Shortener<'a> {
    exponents: &'a Exponents,
    pole: Option<Variable>,
}

/// A short sum with the same leading residue in `pole`. Terms that exceed a double limit would make
/// the remainder harder, so they count for much.
pub(crate) fn residue(terms: Vec<Term>, exponents: &Exponents, pole: Option<Variable>) -> Vec<Term> {
    let shortener = Shortener { exponents, pole };
    by_parts(terms, |mut terms| {
        for (stage, slack) in SLACKS.into_iter().enumerate() {
            let spurious = terms.iter().any(|term| shortener.excess(&term.monomial, |_| true) > 0);
            if spurious || stage == 0 && terms.len() > 1 {
                shortener.improve(&mut terms, exponents, Monomial::ONE, slack, THOROUGH);
            }
        }
        terms
    })
}

/// A short sum that equals the function, which has these `exponents`.
pub(crate) fn function(terms: Vec<Term>, exponents: &Exponents) -> Vec<Term> {
    let shortener = Shortener { exponents, pole: None };
    by_parts(terms, |mut terms| {
        let mut tried = BTreeSet::new();
        shortener.improve_windows(&mut terms, &mut tried);
        for slack in SLACKS {
            shortener.improve(&mut terms, exponents, Monomial::ONE, slack, THOROUGH);
        }
        shortener.improve_windows(&mut terms, &mut tried);
        terms
    })
}

/// Adds the coefficients of equal monomials.
pub(crate) fn collected(mut terms: Vec<Term>) -> Vec<Term> {
    terms.sort_by_key(|term| (term.monomial, term.imaginary));
    terms.dedup_by(|later, first| {
        let equal = (later.monomial, later.imaginary) == (first.monomial, first.imaginary);
        if equal {
            first.coefficient += &later.coefficient;
        }
        equal
    });
    terms.retain(|term| !term.coefficient.is_zero());
    terms
}

/// All relations among monomials are real, so real and imaginary terms are shortened apart.
fn by_parts(terms: Vec<Term>, shorten: impl Fn(Vec<Term>) -> Vec<Term>) -> Vec<Term> {
    let (imaginary, real) = terms.into_iter().partition(|term| term.imaginary);
    let mut terms = [shorten(real), shorten(imaginary)].concat();
    terms.sort_by_key(|term| (std::cmp::Reverse(ansatz::degree(&term.monomial)), term.monomial, term.imaginary));
    terms
}

impl Shortener<'_> {
    /// By how many powers in all a monomial is more singular than the function, in some double limits.
    fn excess(&self, monomial: &Monomial, counts: impl Fn(Limit) -> bool) -> i16 {
        let limits = self.exponents.doubles().iter();
        let excesses = limits.map(|&(limit, exponent)| (limit, exponent - limit.exponent_of(monomial)));
        excesses.filter(|&(limit, excess)| excess > 0 && counts(limit)).map(|(_, excess)| excess).sum()
    }

    /// The price of a term: 1, and more if it is long or must cancel against others in a limit.
    fn cost(&self, monomial: &Monomial) -> f64 {
        let spurious = if self.pole.is_some() { 0.5 } else { 0.02 };
        let tr5 = monomial[Variable::TR5] - self.exponents.factor()[Variable::TR5];
        1.0 + 0.002 * ansatz::degree(monomial) as f64
            + spurious * f64::from(self.excess(monomial, |_| true))
            + 2.0 * f64::from(self.excess(monomial, Limit::is_physical) + tr5)
    }

    /// Shortens each term together with its nearest neighbours, until no such window gains any more.
    ///
    /// A long sum allows far too many monomials to list, but a few of its terms do not.
    fn improve_windows(&self, terms: &mut Vec<Term>, tried: &mut BTreeSet<Vec<(Monomial, Rational)>>) {
        for size in WINDOWS {
            let mut seeds = Vec::from_iter(terms.iter().map(|term| term.monomial));
            let mut limit = tried.len() + PATIENCE;
            while size <= terms.len()
                && tried.len() < limit.min(MAX_WINDOWS)
                && let Some(centre) = seeds.pop()
            {
                let mut rest = terms.clone();
                rest.sort_by_cached_key(|term| ansatz::degree(&ansatz::ratio(&term.monomial, &centre)));
                let mut window = collected(rest.drain(..size).collect());
                let hull = Exponents::hull(&Vec::from_iter(window.iter().map(|term| term.monomial)));
                if window.iter().any(|term| term.monomial == centre)
                    && tried.insert(window.iter().map(|term| (term.monomial, term.coefficient.clone())).collect())
                    && self.improve(&mut window, &hull, centre, Slack::NONE, QUICK)
                {
                    // The new terms, and those next to them, have new windows.
                    seeds.extend(rest.iter().take(size).chain(&window).map(|term| term.monomial));
                    *terms = collected([rest, window].concat());
                    limit = tried.len() + PATIENCE;
                }
            }
        }
    }

    /// Looks for a cheaper form among the monomials near `centre` that `bounds` allow.
    fn improve(
        &self,
        terms: &mut Vec<Term>,
        bounds: &Exponents,
        centre: Monomial,
        slack: Slack,
        effort: Effort,
    ) -> bool {
        if !(1..=MAX_TERMS).contains(&terms.len()) {
            return false;
        }
        let search = Search {
            exponents: bounds,
            pole: self.pole,
            centre,
            sandwiches: 2,
            slack,
            max_monomials: effort.monomials,
        };
        let present = Vec::from_iter(terms.iter().map(|term| term.monomial));
        let widest = Vec::from_iter(search.widening()).into_iter().rev().find_map(|mut others| {
            others.retain(|monomial| !present.contains(monomial));
            let monomials = [present.as_slice(), &others].concat();
            Some((ansatz::relations(&monomials, self.pole, present.len() + effort.independent)?, monomials))
        });
        let found =
            widest.and_then(|(relations, monomials)| self.search(terms, &monomials, relations, effort.restarts));
        let price = |terms: &[Term]| terms.iter().map(|term| self.cost(&term.monomial)).sum::<f64>();
        let cheaper = found.filter(|found| price(found) < price(terms) - 1e-6);
        cheaper.map(|found| *terms = found).is_some()
    }

    /// Picks a basis in floating point, and expands the terms, which head `monomials`, in it exactly.
    fn search(
        &self,
        terms: &[Term],
        monomials: &[Monomial],
        Echelon { rows, pivots }: Echelon,
        restarts: usize,
    ) -> Option<Vec<Term>> {
        let expand = |row: &[Modular]| {
            let entries = terms.iter().zip(row).filter(|(_, entry)| **entry != Modular::ZERO);
            let parts = entries.map(|(term, entry)| {
                let [numerator, denominator] = entry.to_fraction_below(LONG_FRACTION)?;
                Some(&term.coefficient * Rational::new(numerator.into(), denominator.into()))
            });
            parts.sum::<Option<Rational>>()
        };
        let scale = terms.iter().map(|term| term.coefficient.abs()).max()?;
        let solution = rows.iter().map(|row| (expand(row)? / &scale).to_f64()).collect::<Option<_>>()?;
        let real = |entry: &Modular| entry.to_fraction_below(LONG_FRACTION).map_or(0.0, |[p, q]| p as f64 / q as f64);
        let rows = rows.iter().map(|row| row.iter().map(real).collect()).collect();
        let costs = Vec::from_iter(monomials.iter().map(|monomial| self.cost(monomial)));
        let basis = Tableau::new(rows, solution, pivots).cheapest_basis(&costs, restarts);

        let columns = Vec::from_iter(basis.into_iter().chain(0..terms.len()).map(|column| monomials[column]));
        let exact = ansatz::relations(&columns, self.pole, usize::MAX)?;
        let expanded = exact.rows.iter().zip(&exact.pivots).map(|(row, &pivot)| {
            let term = Term::new(expand(&row[columns.len() - terms.len()..])?, columns[pivot]);
            Some(Term { imaginary: terms[0].imaginary, ..term })
        });
        expanded.filter(|term| term.as_ref().is_none_or(|term| !term.coefficient.is_zero())).collect()
    }
}
