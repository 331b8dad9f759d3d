//! Momenta with trailing parts. Each function needs the crate's contract for its pointers.

use crate::arguments::{Checked, optional, value};
use fiveparton::{DoubleDouble, ExtendedMomenta, Momenta};
use std::array::from_fn;

pub(crate) type Pairs = [[DoubleDouble; 4]; 5];

/// An invalid point. A call with it compiles all that it needs, and evaluates nothing.
pub(crate) const NOWHERE: Momenta = [[f64::NAN; 4]; 5];

pub(crate) unsafe fn pairs(momenta: *const f64, trailing: *const f64) -> Checked<Pairs> {
    // SAFETY: by the crate's contract; momenta are arrays of doubles.
    let (leading, trailing) =
        unsafe { (value::<Momenta>("momenta", momenta.cast())?, optional::<Momenta>("trailing", trailing.cast())?) };
    let trailing = trailing.copied().unwrap_or_default();
    Ok(from_fn(|leg| from_fn(|axis| DoubleDouble::new(leading[leg][axis], trailing[leg][axis]))))
}

pub(crate) unsafe fn extended(momenta: *const f64, trailing: *const f64) -> Checked<ExtendedMomenta> {
    // SAFETY: by the crate's contract.
    unsafe { pairs(momenta, trailing) }.map(|pairs| (&pairs).into())
}
