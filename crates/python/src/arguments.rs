//! Arrays and words from Python, as the library's types.

use crate::error::value_error;
use bytemuck::Pod;
use fiveparton::Precision;
use numpy::{Element, PyReadonlyArrayDyn, PyReadwriteArrayDyn};
use pyo3::prelude::*;

pub type Input<'py, T> = PyReadonlyArrayDyn<'py, T>;
pub type Output<'py, T> = PyReadwriteArrayDyn<'py, T>;

/// The numbers of an array, grouped into rows such as the momenta of a point.
pub fn rows<'a, T: Element + Pod, Row: Pod>(array: &'a Input<T>) -> PyResult<&'a [Row]> {
    bytemuck::try_cast_slice(array.as_slice()?).map_err(value_error)
}

/// The same for results, of which there must be `count` rows.
pub fn room<'a, T: Element + Pod, Row: Pod>(array: &'a mut Output<T>, count: usize) -> PyResult<&'a mut [Row]> {
    let rows = bytemuck::try_cast_slice_mut(array.as_slice_mut()?).map_err(value_error)?;
    require_length(rows, count).map(|()| rows)
}

pub fn require_length<T>(rows: &[T], count: usize) -> PyResult<()> {
    if rows.len() == count { Ok(()) } else { Err(value_error(format!("expected {count} rows, not {}", rows.len()))) }
}

/// How to evaluate, whatever is evaluated: `_arguments.Effort`.
#[derive(FromPyObject)]
pub struct Effort {
    pub digits: u32,
    precision: String,
    pub threads: usize,
}

impl Effort {
    /// Reads the names that the command's `--precision` takes.
    pub fn precision(&self) -> PyResult<Precision> {
        match self.precision.as_str() {
            "adaptive" => Ok(Precision::Adaptive),
            "double" => Ok(Precision::Double),
            "double-double" => Ok(Precision::DoubleDouble),
            "quad" => Ok(Precision::Quad),
            name => {
                Err(value_error(format!("precision must be adaptive, double, double-double or quad, not `{name}`")))
            }
        }
    }
}
