//! The sizes of the structs, for a program whose header may be older or later than this library.

use crate::arguments::give;
use crate::{ChannelRecord, ColourSpace, Correlators, PartialRemainders, Polynomials};
use crate::{Code, CorrelatedBorns, Failure, Hard, Message, Remainders, guard};

/// fiveparton_hard.
pub const FIVEPARTON_RESULT_HARD: i32 = 0;
/// fiveparton_correlated_borns.
pub const FIVEPARTON_RESULT_CORRELATED_BORNS: i32 = 1;
/// fiveparton_remainders.
pub const FIVEPARTON_RESULT_REMAINDERS: i32 = 2;
/// fiveparton_partial_remainders.
pub const FIVEPARTON_RESULT_PARTIAL_REMAINDERS: i32 = 3;
/// fiveparton_correlators.
pub const FIVEPARTON_RESULT_CORRELATORS: i32 = 4;
/// fiveparton_polynomials.
pub const FIVEPARTON_RESULT_POLYNOMIALS: i32 = 5;
/// fiveparton_colour_space.
pub const FIVEPARTON_RESULT_COLOUR_SPACE: i32 = 6;
/// fiveparton_channel.
pub const FIVEPARTON_RESULT_CHANNEL: i32 = 7;

/// The bytes that this library knows of the struct named by one of FIVEPARTON_RESULT_*.
///
/// Releases only append fields, and each call takes the sizeof of ONE of the caller's structs. A shorter struct
/// gets the fields that it has. In a longer one, every bit beyond this size is set, so a double there is NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_result_size(kind: i32, result: *mut usize, message: *mut Message) -> Code {
    let size = || match kind {
        FIVEPARTON_RESULT_HARD => Ok(size_of::<Hard>()),
        FIVEPARTON_RESULT_CORRELATED_BORNS => Ok(size_of::<CorrelatedBorns>()),
        FIVEPARTON_RESULT_REMAINDERS => Ok(size_of::<Remainders>()),
        FIVEPARTON_RESULT_PARTIAL_REMAINDERS => Ok(size_of::<PartialRemainders>()),
        FIVEPARTON_RESULT_CORRELATORS => Ok(size_of::<Correlators>()),
        FIVEPARTON_RESULT_POLYNOMIALS => Ok(size_of::<Polynomials>()),
        FIVEPARTON_RESULT_COLOUR_SPACE => Ok(size_of::<ColourSpace>()),
        FIVEPARTON_RESULT_CHANNEL => Ok(size_of::<ChannelRecord>()),
        _ => Err(Failure::argument(format!("this release has no kind of result {kind}"))),
    };
    // SAFETY: by the crate's contract.
    unsafe { guard(message, || give("result", result, size()?)) }
}
