//! Shortens an expression that is known exactly, so that no box is needed.

use crate::ansatz::degree;
use crate::exponents::MAX_DEGREE;
use crate::phase_space::{PhaseSpace, Site};
use crate::shorten::{self, collected};
use crate::{Exponents, Failure, Limit, Options, target::Target};
use fiveparton_algebra::{Expression, Term};
use std::sync::LazyLock;

/// The points in the limits take longer to find than a short sum takes to shorten, so all calls share them.
static SPACE: LazyLock<PhaseSpace> =
    LazyLock::new(|| PhaseSpace::new(Options::DEFAULT_DIGITS, Options::default().depth()));

/// The most terms that multiplying out may give at any step.
const MOST_TERMS: usize = 1_000_000;

/// An equal sum of Laurent monomials, with as few terms as the search finds. Sums in numerators are multiplied out.
///
/// This is the last step of a reconstruction. Its result depends on nothing but `expression`, has no more
/// terms than that has when multiplied out, and is confirmed at two fresh points. Threads may call it at once.
///
/// ```
/// use fiveparton_reconstruct::{algebra::format::parse_expression, shorten};
///
/// let eikonals = parse_expression("⟨12⟩/(⟨15⟩⟨52⟩) + ⟨23⟩/(⟨25⟩⟨53⟩) + ⟨34⟩/(⟨35⟩⟨54⟩)")?;
/// assert_eq!(shorten(&eikonals)?, parse_expression("⟨14⟩/(⟨15⟩⟨54⟩)")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Failure::UnknownPole`] for a sum in a denominator, [`Failure::NotHomogeneous`] for unlike terms, and
/// [`Failure::DegreeTooHigh`].
pub fn shorten(expression: &Expression) -> Result<Expression, Failure> {
    let terms = multiplied_out(expression)?;
    let monomials = Vec::from_iter(terms.iter().map(|term| term.monomial));
    if monomials.iter().any(|monomial| monomial.grading() != monomials[0].grading()) {
        return Err(Failure::NotHomogeneous("mass dimension and phase weights".into()));
    }
    if terms.len() <= 1 {
        return Ok(Expression { terms });
    }
    if agree(&terms, &[]) {
        return Ok(Expression::default());
    }
    let known = Target::of_terms(&SPACE, terms.clone());
    let exponents = Exponents::hull(&monomials).of_remainder(&known)?.with_doubles(&known, Limit::doubles())?;
    let short = shorten::function(terms.clone(), &exponents);
    Ok(Expression { terms: if short.len() <= terms.len() && agree(&terms, &short) { short } else { terms } })
}

/// Whether two sums differ by far less than the smallest term of the first.
fn agree(first: &[Term], second: &[Term]) -> bool {
    let agree_at = |index| {
        let values = &SPACE.point(Site::fresh(index)).values;
        let sizes = first.chunks(1).map(|term| Some(values.sum(term)?.log10()));
        let smallest = sizes.flatten().fold(f64::INFINITY, f64::min);
        Some((values.sum(first)? - &values.sum(second)?).log10() < smallest - SPACE.trusted_digits() / 2.0)
    };
    (0..2).all(|index| agree_at(index) == Some(true))
}

fn multiplied_out(expression: &Expression) -> Result<Vec<Term>, Failure> {
    let mut all = Vec::new();
    for term in &expression.terms {
        let mut terms = vec![bounded(Term { sums: Vec::new(), ..term.clone() })?];
        for (sum, power) in &term.sums {
            let factors = multiplied_out(sum)?;
            for _ in 0..u16::try_from(*power).map_err(|_| Failure::UnknownPole)? {
                if terms.len() * factors.len() > MOST_TERMS {
                    return Err(Failure::DegreeTooHigh(MAX_DEGREE));
                }
                let products = terms.iter().flat_map(|a| factors.iter().map(move |b| bounded(product(a, b))));
                terms = collected(products.collect::<Result<_, _>>()?);
            }
        }
        all.extend(terms);
    }
    Ok(collected(all))
}

fn product(a: &Term, b: &Term) -> Term {
    let (coefficient, mut monomial) = (&a.coefficient * &b.coefficient, a.monomial);
    b.monomial.powers().for_each(|(variable, power)| monomial[variable] += power);
    let coefficient = if a.imaginary && b.imaginary { -coefficient } else { coefficient };
    Term { imaginary: a.imaginary != b.imaginary, ..Term::new(coefficient, monomial) }
}

fn bounded(term: Term) -> Result<Term, Failure> {
    if degree(&term.monomial) <= MAX_DEGREE { Ok(term) } else { Err(Failure::DegreeTooHigh(MAX_DEGREE)) }
}
