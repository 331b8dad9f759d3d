//! The `fiveparton` command, which shares the module's copy of the library.

use pyo3::prelude::*;
use std::{ffi::OsString, io::Write};

/// Runs the command with these arguments, and gives its exit code.
#[pyfunction]
pub fn command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| {
        let code = fiveparton_cli::run(["fiveparton".into()].into_iter().chain(arguments));
        // Rust's runtime would do this on exit, and ignore a failure likewise.
        let _ = std::io::stdout().flush();
        code
    })
}
