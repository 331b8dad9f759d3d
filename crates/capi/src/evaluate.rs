//! Evaluating points.

use crate::arguments::{buffer, give, list, optional_buffer, value};
use crate::handle::exclusive;
use crate::{Code, Failure, Handle, Message, guard};
use fiveparton::{Complex, Complex64, DoubleDouble, Momenta, Status};

/// Every value met the target in double precision.
pub const FIVEPARTON_STATUS_DOUBLE: i32 = 0;
/// Every value met the target, some of them in higher precision.
pub const FIVEPARTON_STATUS_RESCUED: i32 = 1;
/// Some value missed the target, as its bound shows. One that cannot be told from zero is 0 with the bound 1.
pub const FIVEPARTON_STATUS_UNSTABLE: i32 = 2;
/// An invariant or a denominator vanishes. Values are NaN and bounds infinite.
pub const FIVEPARTON_STATUS_SINGULAR: i32 = 3;
/// The momenta are zero, not finite, massive or unbalanced, or the scale is not positive and finite.
/// Values are NaN and bounds infinite. The calls named check_point give the cause.
pub const FIVEPARTON_STATUS_INVALID: i32 = 4;

const _: () = assert!(
    Status::Double as i32 == FIVEPARTON_STATUS_DOUBLE
        && Status::Rescued as i32 == FIVEPARTON_STATUS_RESCUED
        && Status::Unstable as i32 == FIVEPARTON_STATUS_UNSTABLE
        && Status::Singular as i32 == FIVEPARTON_STATUS_SINGULAR
        && Status::Invalid as i32 == FIVEPARTON_STATUS_INVALID
);

/// One status for each point. They are set first: not every integer is a status, and after a failure none may look good.
pub(crate) unsafe fn status_buffer<'a>(statuses: *mut i32, count: usize) -> Result<&'a mut [Status], Failure> {
    // SAFETY: by the crate's contract, and `Status` is an `i32`.
    unsafe {
        buffer("statuses", statuses, count)?.fill(FIVEPARTON_STATUS_INVALID);
        buffer("statuses", statuses.cast(), count)
    }
}

/// Evaluates one point into complex `values`, the bounds on their relative `errors`, and one of FIVEPARTON_STATUS_*.
///
/// Here and below, `errors` may be NULL with a length of 0. A bad point is no failure: it gets its status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_evaluator_point(
    evaluator: *mut Handle,
    momenta: *const f64,
    values: *mut f64,
    values_length: usize,
    errors: *mut f64,
    errors_length: usize,
    status: *mut i32,
    message: *mut Message,
) -> Code {
    // SAFETY: the caller's promises are the same.
    unsafe {
        fiveparton_evaluator_batch(evaluator, 1, momenta, values, values_length, errors, errors_length, status, message)
    }
}

/// Evaluates `count` points, with as many statuses. Function f at point p is value number p * size + f.
///
/// Batches of 8 or 16 points a thread are fastest, since their results stay in the cache.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_evaluator_batch(
    evaluator: *mut Handle,
    count: usize,
    momenta: *const f64,
    values: *mut f64,
    values_length: usize,
    errors: *mut f64,
    errors_length: usize,
    statuses: *mut i32,
    message: *mut Message,
) -> Code {
    // SAFETY: the caller's promises are the same.
    unsafe {
        fiveparton_evaluator_remainders(
            evaluator,
            count,
            momenta,
            std::ptr::null(),
            0,
            values,
            values_length,
            errors,
            errors_length,
            statuses,
            message,
        )
    }
}

/// Like fiveparton_evaluator_batch, where some sets are remainders.
///
/// `monomials` holds, point after point, the complex monomials of those sets in a row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_evaluator_remainders(
    evaluator: *mut Handle,
    count: usize,
    momenta: *const f64,
    monomials: *const f64,
    monomials_length: usize,
    values: *mut f64,
    values_length: usize,
    errors: *mut f64,
    errors_length: usize,
    statuses: *mut i32,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract; momenta and complex numbers are arrays of doubles.
    unsafe {
        guard(message, || {
            let statuses = status_buffer(statuses, count)?;
            Ok(exclusive("evaluator", evaluator)?.0.evaluate_remainders(
                list("momenta", momenta.cast::<Momenta>(), count)?,
                list("monomials", monomials.cast::<Complex64>(), monomials_length)?,
                buffer("values", values.cast::<Complex64>(), values_length)?,
                optional_buffer("errors", errors, errors_length)?,
                statuses,
            )?)
        })
    }
}

/// Evaluates one point on the CPU to about 28 digits.
///
/// A value is four doubles: the high and low parts of its real part, then those of its imaginary part.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_evaluator_extended(
    evaluator: *mut Handle,
    momenta: *const f64,
    values: *mut f64,
    values_length: usize,
    errors: *mut f64,
    errors_length: usize,
    status: *mut i32,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract; `DoubleDouble` is two doubles.
    unsafe {
        guard(message, || {
            give("status", status, FIVEPARTON_STATUS_INVALID)?;
            let found = exclusive("evaluator", evaluator)?.0.evaluate_extended(
                value("momenta", momenta.cast::<Momenta>())?,
                buffer("values", values.cast::<Complex<DoubleDouble>>(), values_length)?,
                optional_buffer("errors", errors, errors_length)?,
            )?;
            give("status", status, found as i32)
        })
    }
}

/// Evaluates `count` points on the GPU, and gives the device addresses of their values and bounds.
///
/// These last until the evaluator is used again. With n values a point, function f at point p has
/// its real part at values[(p / 8 * 2 * n + 2 * f) * 8 + p % 8], its imaginary part 8 further on, and
/// its bound at errors[(p / 8 * n + f) * 8 + p % 8]. Without remainders, `monomials` is NULL with a length of 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_evaluator_on_device(
    evaluator: *mut Handle,
    count: usize,
    momenta: *const f64,
    monomials: *const f64,
    monomials_length: usize,
    values: *mut u64,
    errors: *mut u64,
    statuses: *mut i32,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract; momenta and complex numbers are arrays of doubles.
    unsafe {
        guard(message, || {
            let statuses = status_buffer(statuses, count)?;
            let mut evaluator = exclusive("evaluator", evaluator)?;
            let results = evaluator.0.evaluate_on_device(
                list("momenta", momenta.cast::<Momenta>(), count)?,
                list("monomials", monomials.cast::<Complex64>(), monomials_length)?,
                statuses,
            )?;
            give("values", values, results.values())?;
            give("errors", errors, results.errors())
        })
    }
}
