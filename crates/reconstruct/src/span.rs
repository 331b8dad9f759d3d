//! A function as an exact combination of the functions of a set.

use crate::fit::{self, Equation, Fit};
use crate::number::{Echelon, Gaussian, Modular};
use crate::phase_space::{PhaseSpace, Site, modular_points};
use crate::{Error, Failure, Limit, Options};
use fiveparton_algebra::{Generator, Grading, Matrix, MatrixEntry, Rational, SetDefinition, Term};
use num_traits::Zero;

/// The matrix whose column j turns the functions of `set` into `functions[j]`.
///
/// Whether a function lies in the span, and which of the set's functions it takes, is decided
/// exactly modulo a prime. The fractions then come from a fit, so they may be of any length.
///
/// # Errors
/// [`Failure::OutsideSpan`] for the first function that is no rational combination.
pub fn express(functions: &[Generator], set: &SetDefinition, options: &Options) -> Result<Matrix, Error> {
    options.validate()?;
    let space = PhaseSpace::new(options.digits, options.depth());
    let basis = Vec::from_iter(set.functions().map(|(_, function)| function));
    let mut entries = Vec::new();
    for (column, Generator { label, expression, .. }) in functions.iter().enumerate() {
        if expression.terms.is_empty() {
            continue;
        }
        let grading = expression.grading();
        let rows = Vec::from_iter((0..basis.len()).filter(|&row| basis[row].grading() == grading));
        let candidates = Vec::from_iter(rows.iter().map(|&row| basis[row].terms.as_slice()));
        let outside = |reason: &str| Failure::OutsideSpan { set: set.name.clone(), reason: reason.to_owned() };
        let Grading { dimension, weights } = grading;
        let found = if rows.is_empty() {
            Err(outside(&format!("no function there has its mass dimension {dimension} and phase weights {weights:?}")))
        } else {
            let support = support(&expression.terms, &candidates).map_err(outside);
            support.and_then(|support| coefficients(&expression.terms, &candidates, support, &space, options))
        };
        let found = found.map_err(|failure| Error::Function { label: label.clone(), failure })?;
        entries.extend(found.into_iter().map(|(n, value)| MatrixEntry { row: rows[n], column, value }));
    }
    entries.sort_by_key(|entry| (entry.row, entry.column));
    Ok(Matrix { entries })
}

/// The independent candidates that have a non-zero coefficient, or why there are none.
fn support(function: &[Term], candidates: &[&[Term]]) -> Result<Vec<usize>, &'static str> {
    let mut echelon = Echelon::default();
    let mut holds_i = false;
    for values in modular_points(None) {
        let values = values.map(|&value| Gaussian::from(value));
        let row: Option<Vec<_>> = candidates.iter().chain([&function]).map(|terms| values.sum(terms)).collect();
        let row = row.ok_or("it or a function of the set divides by zero")?;
        // A matrix is real, so the real and the imaginary parts each give an equation.
        let [real, imaginary] = [0, 1].map(|part| Vec::from_iter(row.iter().map(|value| value.0[part])));
        holds_i |= imaginary.iter().any(|&part| part != Modular::ZERO);
        if !(echelon.push(real) | echelon.push(imaginary)) {
            break;
        }
    }
    if echelon.pivots.contains(&candidates.len()) {
        return Err(if holds_i {
            "a matrix is real, and a factor i occurs; --times=-I takes an overall one out"
        } else {
            "it is linearly independent of the set's functions"
        });
    }
    let used = echelon.rows.iter().zip(echelon.pivots).filter(|(row, _)| row[candidates.len()] != Modular::ZERO);
    Ok(used.map(|(_, pivot)| pivot).collect())
}

fn coefficients(
    function: &[Term],
    candidates: &[&[Term]],
    support: Vec<usize>,
    space: &PhaseSpace,
    options: &Options,
) -> Result<Vec<(usize, Rational)>, Failure> {
    if support.is_empty() {
        return Ok(Vec::new());
    }
    let columns = Vec::from_iter(support.iter().map(|&n| candidates[n]));
    let equation = |index| {
        let values = space.point(Site::new(Limit::GENERIC, index)).values.clone();
        Some(Equation { sum: values.sum(function)?, values })
    };
    let equations: Vec<_> =
        (0..=columns.len() as u64).map(equation).collect::<Option<_>>().ok_or(Failure::Unverified)?;
    match fit::solve(&columns, &equations, space.trusted_digits(), options)? {
        Fit::Exact(fractions) if fractions.iter().any(|[_, imaginary]| !imaginary.is_zero()) => {
            Err(Failure::Unverified)
        }
        Fit::Exact(fractions) => Ok(support.into_iter().zip(fractions).map(|(n, [real, _])| (n, real)).collect()),
        Fit::Unrecognised => Err(Failure::Coefficients(options.digits)),
        Fit::Inconsistent => Err(Failure::Unverified),
    }
}
