//! Codes and messages, and the guard that lets no failure cross the boundary in any other form.

use fiveparton::{CudaError, Error, with_default_float_state};
use std::ffi::c_char;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// FIVEPARTON_OK or one of FIVEPARTON_ERROR_*. Later releases may add errors.
pub type Code = i32;

/// Success.
pub const FIVEPARTON_OK: Code = 0;
/// A pointer is null or misaligned, or an argument is out of range.
pub const FIVEPARTON_ERROR_ARGUMENT: Code = 1;
/// A buffer is too short.
pub const FIVEPARTON_ERROR_BUFFER: Code = 2;
/// No built-in set has the name.
pub const FIVEPARTON_ERROR_UNKNOWN_SET: Code = 3;
/// A file could not be read.
pub const FIVEPARTON_ERROR_FILE: Code = 4;
/// Expressions or a matrix are wrong.
pub const FIVEPARTON_ERROR_DEFINITION: Code = 5;
/// This machine lacks the instructions, the precision, the threads, or a part of CUDA.
pub const FIVEPARTON_ERROR_UNAVAILABLE: Code = 6;
/// The GPU failed or ran out of memory.
pub const FIVEPARTON_ERROR_CUDA: Code = 7;
/// A fault of the library. Free the handle, and please report the message.
pub const FIVEPARTON_ERROR_INTERNAL: Code = 8;
/// The partons are no five-parton process of massless QCD.
pub const FIVEPARTON_ERROR_PROCESS: Code = 9;
/// Another thread is using the handle, so the call did nothing. Give each thread its own.
pub const FIVEPARTON_ERROR_BUSY: Code = 10;
/// The point is invalid. Only the calls that check or repair a point fail so.
pub const FIVEPARTON_ERROR_POINT: Code = 11;

/// Receives the reason for a failure.
#[repr(C)]
pub struct Message {
    /// UTF-8 that ends in NUL. A call that succeeds leaves it as it is.
    pub text: [c_char; 1024],
}

pub(crate) struct Failure {
    pub code: Code,
    pub text: String,
}

impl Failure {
    pub fn argument(text: String) -> Self {
        Self { code: FIVEPARTON_ERROR_ARGUMENT, text }
    }

    /// Adds the place in a batch to a cause.
    pub fn at_point<Cause: Into<Self>>(point: usize) -> impl Fn(Cause) -> Self {
        move |cause| {
            let Self { code, text } = cause.into();
            Self { code, text: format!("point {point}: {text}") }
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let code = match error {
            Error::ShortBuffer { .. } => FIVEPARTON_ERROR_BUFFER,
            Error::UnknownSet { .. } => FIVEPARTON_ERROR_UNKNOWN_SET,
            Error::Process { .. } => FIVEPARTON_ERROR_PROCESS,
            Error::Io { .. } => FIVEPARTON_ERROR_FILE,
            Error::Syntax { .. } | Error::Definition { .. } => FIVEPARTON_ERROR_DEFINITION,
            Error::MissingInstructions(_)
            | Error::MissingQuad
            | Error::Threads(_)
            | Error::Cuda(
                CudaError::NoDriver | CudaError::NoDevice | CudaError::NoCompiler | CudaError::WrongCompiler { .. },
            ) => FIVEPARTON_ERROR_UNAVAILABLE,
            Error::Cuda(_) => FIVEPARTON_ERROR_CUDA,
            _ => FIVEPARTON_ERROR_ARGUMENT,
        };
        Self { code, text: error.to_string() }
    }
}

/// Runs the body of a function. `message` is null or writable.
pub(crate) unsafe fn guard(message: *mut Message, body: impl FnOnce() -> Result<(), Failure>) -> Code {
    // Every call, since even reading a big integer uses floating point.
    let Failure { code, text } = match catch_unwind(AssertUnwindSafe(|| with_default_float_state(body))) {
        Ok(Ok(())) => return FIVEPARTON_OK,
        Ok(Err(failure)) => failure,
        Err(panic) => {
            let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            Failure { code: FIVEPARTON_ERROR_INTERNAL, text: format!("internal error: {}", cause.unwrap_or("unknown")) }
        }
    };
    if !message.is_null() {
        let kept = &text.as_bytes()[..text.floor_char_boundary(size_of::<Message>() - 1)];
        let mut text = [0; _];
        text.iter_mut().zip(kept).for_each(|(place, &byte)| *place = byte as c_char);
        // SAFETY: the pointer is not null, so it is writable.
        unsafe { message.write(Message { text }) };
    }
    code
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_code_and_a_message_cut_at_a_character() {
        let mut message = Message { text: [1; _] };
        // SAFETY: the message is a live local.
        let code = unsafe { guard(&mut message, || panic!("{}", "⟨".repeat(1000))) };
        let bytes = message.text.map(|character| character as u8);
        let text = std::ffi::CStr::from_bytes_until_nul(&bytes).unwrap().to_str().unwrap();
        assert!(code == FIVEPARTON_ERROR_INTERNAL && text.starts_with("internal error: ⟨") && text.len() > 1020);
    }
}
