//! The library's errors as Python's exceptions.

use fiveparton::Error;
use fiveparton_events::ReadError;
use pyo3::PyErr;
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use std::{fmt::Display, io};

pub fn value_error(cause: impl Display) -> PyErr {
    PyValueError::new_err(cause.to_string())
}

/// The subclass of `OSError` that fits the cause, with our message, which names the file.
fn os_error(cause: &io::Error, message: impl Display) -> PyErr {
    io::Error::new(cause.kind(), message.to_string()).into()
}

pub fn from_library(error: Error) -> PyErr {
    match &error {
        Error::Io { cause, .. } => os_error(cause, &error),
        Error::Threads(_) => PyRuntimeError::new_err(error.to_string()),
        _ => value_error(error),
    }
}

pub fn from_reader(error: ReadError) -> PyErr {
    error.io_error().map_or_else(|| value_error(&error), |cause| os_error(cause, &error))
}
