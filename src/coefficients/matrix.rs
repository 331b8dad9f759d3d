//! Matrices that turn a set's functions into the coefficients of pentagon-function monomials.

use crate::Error;
use fiveparton_algebra::format;
use std::{path::Path, sync::Arc};

/// A sparse rational matrix, to be applied with [`Set::with_matrix`](crate::Set::with_matrix).
///
/// Its text has one `row column p/q` a line, counted from 0. Rows follow the set's functions.
#[derive(Clone, Debug)]
pub struct Matrix {
    pub(crate) name: String,
    pub(crate) entries: Arc<fiveparton_algebra::Matrix>,
}

impl Matrix {
    /// Reads a file, and names the matrix after its stem.
    ///
    /// # Errors
    /// [`Error::Io`] or [`Error::Syntax`].
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Ok(Self { name: format::stem(path), entries: Arc::new(format::read_matrix(path).map_err(Error::read)?) })
    }

    /// Reads a text.
    ///
    /// # Errors
    /// [`Error::Syntax`].
    pub fn parse(name: &str, text: &str) -> Result<Self, Error> {
        let entries = format::parse_matrix(text).map_err(|fault| Error::syntax(name, fault))?;
        Ok(Self { name: name.to_owned(), entries: Arc::new(entries) })
    }
}
