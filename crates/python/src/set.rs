//! Sets of rational coefficients, built in or read.

use crate::error::from_library;
use fiveparton::{Error, Matrix};
use pyo3::prelude::*;
use std::path::PathBuf;

/// The library's set.
#[pyclass(frozen, module = "fiveparton._native")]
pub struct Set(pub fiveparton::Set);

fn one(py: Python<'_>, make: impl FnOnce() -> Result<fiveparton::Set, Error> + Send) -> PyResult<Set> {
    py.detach(make).map(Set).map_err(from_library)
}

fn several(py: Python<'_>, make: impl FnOnce() -> Result<Vec<fiveparton::Set>, Error> + Send) -> PyResult<Vec<Set>> {
    Ok(py.detach(make).map_err(from_library)?.into_iter().map(Set).collect())
}

#[pymethods]
impl Set {
    #[staticmethod]
    fn builtin(py: Python<'_>, name: &str) -> PyResult<Self> {
        one(py, || fiveparton::Set::builtin(name))
    }

    #[staticmethod]
    fn builtins(py: Python<'_>, prefix: Option<&str>) -> PyResult<Vec<Self>> {
        several(py, || prefix.map_or_else(|| Ok(fiveparton::Set::builtins()), fiveparton::Set::builtins_under))
    }

    #[staticmethod]
    fn load(py: Python<'_>, path: PathBuf) -> PyResult<Vec<Self>> {
        several(py, || fiveparton::Set::load(path))
    }

    #[staticmethod]
    fn parse(py: Python<'_>, name: &str, text: &str) -> PyResult<Self> {
        one(py, || fiveparton::Set::parse(name, text))
    }

    fn with_matrix(&self, py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        one(py, || self.0.with_matrix(&Matrix::load(path)?))
    }

    fn permuted(&self, py: Python<'_>, legs: [usize; 5]) -> PyResult<Self> {
        one(py, || self.0.permuted(legs))
    }

    fn conjugated(&self) -> Self {
        Self(self.0.conjugated())
    }

    fn name(&self) -> &str {
        self.0.name()
    }

    fn helicities(&self) -> Option<&str> {
        self.0.helicities()
    }

    fn labels(&self) -> Vec<String> {
        (0..self.0.len()).filter_map(|index| self.0.label(index)).collect()
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }
}
