//! Lists of monomials in which a function, or one of its residues, may be expanded.

mod allowed;

pub(crate) use allowed::{Search, Slack};

use crate::number::{Echelon, Modular};
use crate::phase_space::modular_points;
use fiveparton_algebra::{Monomial, Variable};

/// The linear relations among monomials, or among their residues in `pole`.
///
/// Gives up if more than `max_rank` of them are independent.
pub(crate) fn relations(monomials: &[Monomial], pole: Option<Variable>, max_rank: usize) -> Option<Echelon> {
    let mut echelon = Echelon::default();
    for values in modular_points(pole) {
        let row = monomials.iter().map(|monomial| values.monomial(monomial).unwrap_or(Modular::ZERO));
        // A random point adds nothing only once the rank is reached, but for a chance near 2⁻⁵⁵.
        if !echelon.push(row.collect()) || echelon.rows.len() > max_rank {
            break;
        }
    }
    (echelon.rows.len() <= max_rank).then_some(echelon)
}

/// The earliest monomials that span the same space as all of them.
pub(crate) fn independent(monomials: &[Monomial], pole: Option<Variable>, max_rank: usize) -> Option<Vec<Monomial>> {
    Some(relations(monomials, pole, max_rank)?.pivots.iter().map(|&pivot| monomials[pivot]).collect())
}

/// The mass dimension of a monomial's numerator plus that of its denominator.
pub(crate) fn degree(monomial: &Monomial) -> i64 {
    monomial.powers().map(|(variable, power)| variable.grading().dimension * i64::from(power).abs()).sum()
}

/// The quotient of two monomials.
pub(crate) fn ratio(above: &Monomial, below: &Monomial) -> Monomial {
    let mut ratio = *above;
    below.powers().for_each(|(variable, power)| ratio[variable] -= power);
    ratio
}
