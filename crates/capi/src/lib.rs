//! The C ABI of `fiveparton`. `include/fiveparton.h` is written from this crate, comments included.
//!
//! # Safety
//! Every function trusts that a pointer which is not null is what the header says: a live handle of
//! its type, a string that ends in NUL, or a buffer of the stated length that overlaps no other.

#![allow(clippy::missing_safety_doc, reason = "the one contract of all functions stands above")]

// In the order of the header.
mod outcome;

mod sets;

mod options;

mod evaluator;

mod evaluate;

mod blocks;

mod records;

mod result_size;

mod amplitudes;

mod hard;

mod channels;

mod correlators;

mod polynomials;

mod colour_space;

mod colour_vectors;

mod remainders;

mod repair;

mod invalid;

mod arguments;

mod filling;

mod handle;

mod momenta;

pub use amplitudes::*;
pub use blocks::*;
pub use channels::*;
pub use colour_space::*;
pub use colour_vectors::*;
pub use correlators::*;
pub use evaluate::*;
pub use evaluator::*;
pub use hard::*;
pub use invalid::*;
pub use options::*;
pub use outcome::*;
pub use polynomials::*;
pub use records::*;
pub use remainders::*;
pub use repair::*;
pub use result_size::*;
pub use sets::*;

use std::ffi::c_char;

/// The ABI of this header. It changes only if old programs would break.
pub const FIVEPARTON_ABI_VERSION: i32 = 1;

/// The release of the library, such as "0.1.0".
#[unsafe(no_mangle)]
pub extern "C" fn fiveparton_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The ABI of the library, which should equal FIVEPARTON_ABI_VERSION.
#[unsafe(no_mangle)]
pub extern "C" fn fiveparton_abi_version() -> i32 {
    FIVEPARTON_ABI_VERSION
}
