//! Scales that follow the momenta, spelt as for the command's `--scale`.

use crate::arguments::{Input, rows};
use crate::error::value_error;
use fiveparton::Momenta;
use fiveparton_cli::Scale;
use numpy::PyArray1;
use pyo3::prelude::*;

/// The scale that a text such as `ht/2` gives each point.
#[pyfunction]
pub fn scales<'py>(text: &str, momenta: Input<'py, f64>) -> PyResult<Bound<'py, PyArray1<f64>>> {
    let refusal = || {
        value_error(format!(
            "scale must be a positive number, sqrt-s or ht, or a multiple such as 2*ht or ht/2, not `{text}`; \
             a file's own scales are in `Events.scales`"
        ))
    };
    let scale: Scale = text.parse().map_err(|_| refusal())?;
    let scales: Option<_> = rows::<_, Momenta>(&momenta)?.iter().map(|point| scale.of(point)).collect();
    Ok(PyArray1::from_vec(momenta.py(), scales.ok_or_else(refusal)?))
}
