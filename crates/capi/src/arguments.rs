//! Checked views of the caller's pointers. Each function needs the crate's contract for its pointer.

use crate::{FIVEPARTON_ERROR_BUFFER, Failure};
use std::ffi::{CStr, c_char};
use std::path::Path;

pub type Checked<T> = Result<T, Failure>;

fn check<T>(name: &str, pointer: *const T, length: usize) -> Checked<()> {
    let fault = match () {
        () if pointer.is_null() => "is a null pointer",
        () if !pointer.is_aligned() => "is misaligned",
        () if std::alloc::Layout::array::<T>(length).is_err() => "has an impossible length",
        () => return Ok(()),
    };
    Err(Failure::argument(format!("`{name}` {fault}")))
}

pub fn check_index(name: &str, index: usize, count: usize) -> Checked<()> {
    if index < count {
        return Ok(());
    }
    Err(Failure::argument(format!("`{name}` is {index}, but there are {count}, counted from 0")))
}

pub unsafe fn value<'a, T>(name: &str, pointer: *const T) -> Checked<&'a T> {
    // SAFETY: it is checked here, and live by the contract.
    check(name, pointer, 1).map(|()| unsafe { &*pointer })
}

/// Null stands for the default.
pub unsafe fn optional<'a, T>(name: &str, pointer: *const T) -> Checked<Option<&'a T>> {
    // SAFETY: by the contract.
    (!pointer.is_null()).then(|| unsafe { value(name, pointer) }).transpose()
}

/// Writes a result, and reads nothing of what was there.
pub unsafe fn give<T>(name: &str, pointer: *mut T, result: T) -> Checked<()> {
    // SAFETY: it is checked here, and writable by the contract.
    check(name, pointer, 1).map(|()| unsafe { pointer.write(result) })
}

/// An empty list may be null, as an empty `std::vector` is.
pub unsafe fn list<'a, T>(name: &str, start: *const T, length: usize) -> Checked<&'a [T]> {
    if length == 0 {
        return Ok(&[]);
    }
    // SAFETY: it is checked here, and that long by the contract.
    check(name, start, length).map(|()| unsafe { std::slice::from_raw_parts(start, length) })
}

pub unsafe fn buffer<'a, T>(name: &str, start: *mut T, length: usize) -> Checked<&'a mut [T]> {
    if length == 0 {
        return Ok(&mut []);
    }
    // SAFETY: it is checked here, and that long and unshared by the contract.
    check(name, start, length).map(|()| unsafe { std::slice::from_raw_parts_mut(start, length) })
}

/// Refuses a buffer that this crate fills itself, if it is too short.
pub fn check_room(name: &str, given: usize, needed: usize) -> Checked<()> {
    if given >= needed {
        return Ok(());
    }
    let text = format!("the buffer `{name}` holds {given} entries, but {needed} are needed");
    Err(Failure { code: FIVEPARTON_ERROR_BUFFER, text })
}

/// Null with a length of 0 means that the caller does not want it.
pub unsafe fn optional_buffer<'a, T>(name: &str, start: *mut T, length: usize) -> Checked<Option<&'a mut [T]>> {
    // SAFETY: by the contract.
    (!start.is_null() || length > 0).then(|| unsafe { buffer(name, start, length) }).transpose()
}

unsafe fn string<'a>(name: &str, start: *const c_char) -> Checked<&'a CStr> {
    // SAFETY: it is checked here, and ends in NUL by the contract.
    check(name, start, 1).map(|()| unsafe { CStr::from_ptr(start) })
}

pub unsafe fn text<'a>(name: &str, start: *const c_char) -> Checked<&'a str> {
    // SAFETY: by the contract.
    unsafe { string(name, start) }?
        .to_str()
        .map_err(|cause| Failure::argument(format!("`{name}` is not UTF-8: {cause}")))
}

pub unsafe fn path<'a>(name: &str, start: *const c_char) -> Checked<&'a Path> {
    #[cfg(unix)]
    // SAFETY: by the contract.
    return unsafe { string(name, start) }
        .map(|path| Path::new(<std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(path.to_bytes())));
    #[cfg(not(unix))]
    // SAFETY: by the contract.
    return unsafe { text(name, start) }.map(Path::new);
}
