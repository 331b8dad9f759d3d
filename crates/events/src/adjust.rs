//! Decides whether the momenta of a file must be moved before they can be evaluated, and moves them.

use crate::{
    Adjustment, Shift,
    kinematics::is_accepted,
    masses::{declares_mass, is_collision, is_massive, remove_masses},
    rounding::{explains_defects, rebalance},
};
use fiveparton::Momenta;

/// Near a singular point a small defect can take a large move to mend, and the result would be another point.
const LARGEST_REBALANCING: f64 = 0.1;

/// Moves momenta whose defects the declared `masses`, or the few digits of the file, explain. Others stay as they are.
pub fn adjust(momenta: &mut Momenta, masses: &[f64; 5], strict: bool) -> Adjustment {
    let given = *momenta;
    if !is_massive(&given, masses) {
        if is_accepted(&given) {
            return Adjustment::Untouched;
        }
        if explains_defects(&given, &[0.0; 5]) {
            return if mend(momenta) {
                Adjustment::Rebalanced(Shift::between(&given, momenta))
            } else {
                Adjustment::Untouched
            };
        }
        if !(declares_mass(&given, masses) && is_collision(&given) && explains_defects(&given, masses)) {
            return Adjustment::Untouched;
        }
    }
    if strict {
        return Adjustment::Refused;
    }
    remove_masses(momenta);
    if !is_accepted(momenta) {
        mend(momenta);
    }
    Adjustment::MassesRemoved(Shift::between(&given, momenta))
}

/// Rebalances the momenta if that gives a valid point nearby, and says whether it did.
fn mend(momenta: &mut Momenta) -> bool {
    let is_near = |moved: &Momenta| Shift::between(momenta, moved).relative <= LARGEST_REBALANCING;
    let moved = rebalance(momenta).filter(is_accepted).filter(is_near);
    moved.map(|moved| *momenta = moved).is_some()
}
