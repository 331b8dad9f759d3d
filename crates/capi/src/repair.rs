//! The point that is evaluated in place of a rounded one.

use crate::arguments::give;
use crate::handle::shared;
use crate::momenta::{Pairs, pairs};
use crate::{Amplitudes, Code, FIVEPARTON_ERROR_POINT, Failure, Message, guard};
use fiveparton::{Defect, DoubleDouble, Momenta, Signs, repair_extended};

/// Leads from the caller's signs to all outgoing, and back.
fn crossed(mut pairs: Pairs, signs: Signs) -> Pairs {
    if signs == Signs::Physical {
        pairs[..2].as_flattened_mut().iter_mut().for_each(|own| *own = DoubleDouble::new(-own.hi(), -own.lo()));
    }
    pairs
}

fn parts(pairs: Pairs) -> [Momenta; 2] {
    [DoubleDouble::hi, DoubleDouble::lo].map(|part| pairs.map(|momentum| momentum.map(part)))
}

/// The point that is evaluated in place of this one: on shell and conserved to about 32 digits, with the same signs.
///
/// Each of its 20 components is the sum of `repaired` and `repaired_trailing`. An invalid point has none, and fails
/// with FIVEPARTON_ERROR_POINT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_repair(
    amplitudes: *const Amplitudes,
    momenta: *const f64,
    trailing: *const f64,
    repaired: *mut f64,
    repaired_trailing: *mut f64,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract; momenta are arrays of doubles.
    unsafe {
        guard(message, || {
            let (signs, given) = (shared("amplitudes", amplitudes)?.options.signs, pairs(momenta, trailing)?);
            let found = repair_extended(&crossed(given, signs)).ok_or_else(|| {
                let cause = Defect::of(&parts(given)[0], signs);
                let text = cause.map_or("the point is invalid".to_owned(), |cause| cause.to_string());
                Failure { code: FIVEPARTON_ERROR_POINT, text }
            })?;
            let [leading, trailing] = parts(crossed(found, signs));
            give("repaired", repaired.cast(), leading)?;
            give("repaired_trailing", repaired_trailing.cast(), trailing)
        })
    }
}
