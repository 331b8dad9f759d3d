//! Handles, which refuse a call while another thread uses them. Each function needs the crate's contract.
//!
//! What the header calls a pointer to `T` points to a lock around it. Nobody waits for that lock: a host that
//! shares one evaluator by mistake should learn of it, and not lose its threads' speed in silence.

use crate::arguments::{Checked, give, value};
use crate::{FIVEPARTON_ERROR_BUSY, FIVEPARTON_ERROR_INTERNAL, Failure};
use std::sync::{RwLock, RwLockReadGuard, RwLockWriteGuard, TryLockError};

/// Gives the caller a new handle, or null if it cannot be made.
pub unsafe fn give_handle<T>(name: &str, pointer: *mut *mut T, make: impl FnOnce() -> Checked<T>) -> Checked<()> {
    // SAFETY: by the contract.
    unsafe {
        give(name, pointer, std::ptr::null_mut())?;
        give(name, pointer, Box::into_raw(Box::new(RwLock::new(make()?))).cast())
    }
}

unsafe fn lock<'a, T>(name: &str, handle: *const T) -> Checked<&'a RwLock<T>> {
    // SAFETY: by the contract it came from `give_handle`.
    unsafe { value(name, handle.cast()) }
}

fn refusal<Guard>(name: &str, cause: TryLockError<Guard>) -> Failure {
    let (code, text) = match cause {
        TryLockError::WouldBlock => (FIVEPARTON_ERROR_BUSY, "is in use by another thread; give each thread its own"),
        TryLockError::Poisoned(_) => (FIVEPARTON_ERROR_INTERNAL, "has had an internal error, and can only be freed"),
    };
    Failure { code, text: format!("`{name}` {text}") }
}

/// For a call that only reads, as others may at the same time.
pub unsafe fn shared<'a, T>(name: &str, handle: *const T) -> Checked<RwLockReadGuard<'a, T>> {
    // SAFETY: by the contract.
    unsafe { lock(name, handle) }?.try_read().map_err(|cause| refusal(name, cause))
}

/// The same, where null stands for the default.
pub unsafe fn copy_or_default<T: Clone + Default>(name: &str, handle: *const T) -> Checked<T> {
    // SAFETY: by the contract.
    if handle.is_null() { Ok(T::default()) } else { Ok(unsafe { shared(name, handle) }?.clone()) }
}

/// For a call that changes the handle.
pub unsafe fn exclusive<'a, T>(name: &str, handle: *mut T) -> Checked<RwLockWriteGuard<'a, T>> {
    // SAFETY: by the contract.
    unsafe { lock(name, handle) }?.try_write().map_err(|cause| refusal(name, cause))
}

/// Leaves a handle that is in use alone, since a leak harms the running call less.
pub unsafe fn free<T>(handle: *mut T) {
    // SAFETY: by the contract.
    let Ok(lock) = (unsafe { lock("handle", handle) }) else { return };
    if !matches!(lock.try_write(), Err(TryLockError::WouldBlock)) {
        // SAFETY: by the contract it came from `give_handle`, and is not used again.
        drop(unsafe { Box::from_raw(handle.cast::<RwLock<T>>()) });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::*;
    use std::ptr::{null, null_mut};

    fn made<T>(make: impl FnOnce(*mut *mut T) -> Code) -> *mut T {
        let mut handle = null_mut();
        assert_eq!(make(&mut handle), FIVEPARTON_OK);
        handle
    }

    /// Makes a call that reads and one that changes, while the handle is held in each way.
    unsafe fn check<T>(handle: *mut T, read: impl Fn() -> Code, change: impl Fn() -> Code) {
        // SAFETY: the handle is live, and `free` must leave it so while it is held.
        unsafe {
            let held = exclusive("handle", handle);
            free(handle);
            assert_eq!([read(), change()], [FIVEPARTON_ERROR_BUSY; 2]);
            drop(held);
            let held = shared("handle", handle);
            assert_eq!([read(), change()], [FIVEPARTON_OK, FIVEPARTON_ERROR_BUSY]);
            drop(held);
            assert_eq!([read(), change()], [FIVEPARTON_OK; 2]);
        }
    }

    #[test]
    fn every_kind_of_handle_refuses_a_second_user() {
        let (silent, point) = (null_mut(), [0.0; 20]);
        // SAFETY: the handles are live, and the buffers have the lengths that the header asks for.
        unsafe {
            let sets = made(|result| fiveparton_sets_new(result, silent));
            let add = || fiveparton_sets_add_builtin(sets, c"paper".as_ptr(), silent);
            check(sets, || fiveparton_sets_count(sets, &mut 0, silent), add);

            let options = made(|result| fiveparton_options_new(result, silent));
            let read = || fiveparton_evaluator_new(sets, options, &mut null_mut(), silent);
            check(options, read, || fiveparton_options_set(options, FIVEPARTON_OPTION_DIGITS, 9, silent));

            let evaluator = made(|result| fiveparton_evaluator_new(sets, null(), result, silent));
            let blocks = made(|result| fiveparton_blocks_new(result, silent));
            let evaluate = || fiveparton_evaluator_blocks(evaluator, 1, point.as_ptr(), blocks, &mut 0, silent);
            check(evaluator, || fiveparton_evaluator_size(evaluator, &mut 0, silent), evaluate);
            check(blocks, || fiveparton_blocks_worst_error(blocks, 0, &mut 0.0, silent), evaluate);

            let amplitudes = made(|result| fiveparton_amplitudes_new(null(), result, silent));
            let add = || fiveparton_amplitudes_add_remainder(amplitudes, c"ggggg/ppppp".as_ptr(), silent);
            check(amplitudes, || fiveparton_amplitudes_remainder_count(amplitudes, &mut 0, silent), add);
        }
    }
}
