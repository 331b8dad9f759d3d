//! Why a point is invalid.

use crate::arguments::value;
use crate::handle::shared;
use crate::{Amplitudes, Code, FIVEPARTON_ERROR_POINT, Failure, Handle, Message, guard};

/// A dynamic scale is made from the momenta, so a bad one makes its point invalid and is no failure.
pub(crate) fn is_possible(scale: f64) -> bool {
    scale > 0.0 && scale.is_finite()
}

fn verdict(cause: Option<impl ToString>) -> Result<(), Failure> {
    cause.map_or(Ok(()), |cause| Err(Failure { code: FIVEPARTON_ERROR_POINT, text: cause.to_string() }))
}

/// Fails with FIVEPARTON_ERROR_POINT and the cause, if the hard function calls this point invalid.
///
/// It serves remainders too, though they allow any two legs to be incoming. For correlated Borns, give the scale 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_check_point(
    amplitudes: *const Amplitudes,
    momenta: *const f64,
    scale: f64,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract; momenta are arrays of doubles.
    unsafe {
        guard(message, || {
            verdict(shared("amplitudes", amplitudes)?.evaluator.defect(value("momenta", momenta.cast())?))?;
            verdict((!is_possible(scale)).then(|| format!("the scale must be positive and finite, not {scale}")))
        })
    }
}

/// The same for an evaluator of sets.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_evaluator_check_point(
    evaluator: *const Handle,
    momenta: *const f64,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract; momenta are arrays of doubles.
    unsafe { guard(message, || verdict(shared("evaluator", evaluator)?.0.defect(value("momenta", momenta.cast())?))) }
}
