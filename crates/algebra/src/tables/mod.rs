//! Turns the pentagon functions and the amplitudes' matrices of `generated/` into tables for the library.

mod full_colour;
mod functions;
mod planar;
mod plans;
mod rows;
mod rules;

pub use planar::ENTRY_BYTES;
pub use rows::Row;

use crate::bundle::code_files;
use crate::format::{ReadError, read_set};
use crate::pentagon::BasisError;
use crate::{Expression, plan::Plan};
use std::path::{Path, PathBuf};

/// Why the tables could not be made.
#[derive(Debug, thiserror::Error)]
pub enum TableError {
    /// A set, a matrix or a folder cannot be read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// A line cannot be read.
    #[error("{}: {cause}", path.display())]
    Text {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        cause: BasisError,
    },
    /// A file does not fit the others.
    #[error("{}: an entry lies outside its set, the monomials or the range of doubles", .0.display())]
    Entry(PathBuf),
}

/// Rust source, and the bytes that it refers to by their ranges.
#[derive(Default)]
pub struct Tables {
    /// Defines the statics of the library's `tables` module, but for the plans.
    source: String,
    /// The entries of the planar matrices, each of [`ENTRY_BYTES`].
    entries: Vec<u8>,
    /// The [`Row`]s of full colour.
    rows: Vec<u8>,
    plan_source: String,
    /// Those that get straight-line code.
    plans: Vec<Option<Plan>>,
}

impl Tables {
    /// Reads the amplitudes of `generated`, but for their colour factors.
    pub fn read(generated: &Path) -> Result<Self, TableError> {
        let mut tables = Self { source: rules::source(), ..Self::default() };
        tables.add_planar(generated)?;
        tables.add_full_colour(generated)?;
        Ok(tables)
    }

    /// The names and the contents of the files that the library includes.
    pub fn files(self) -> Vec<(String, Vec<u8>)> {
        let source = format!("{}pub static PLANS: &[PlanTable] = &[\n{}];\n", self.source, self.plan_source);
        let code = code_files("amplitudes", &Vec::from_iter(self.plans.iter().map(Option::as_ref)));
        let own = [("amplitudes.rs", source.into()), ("amplitudes.bin", self.entries), ("full_colour.bin", self.rows)];
        own.map(|(name, bytes)| (name.into(), bytes))
            .into_iter()
            .chain(code.map(|(name, text)| (name, text.into())))
            .collect()
    }
}

fn functions_of(file: &Path) -> Result<Vec<Expression>, TableError> {
    Ok(read_set(file)?.functions().map(|(_, function)| function).collect())
}

fn parsed<T>(path: &Path, parse: impl FnOnce(&str) -> Result<T, BasisError>) -> Result<T, TableError> {
    let text = std::fs::read_to_string(path).map_err(|cause| ReadError::Io { path: path.to_owned(), cause })?;
    parse(&text).map_err(|cause| TableError::Text { path: path.to_owned(), cause })
}

/// The names like `ggggg/mpmpp` of what lies so many levels below a folder, in order.
fn names_in(folder: &Path, depth: usize) -> impl Iterator<Item = String> + use<> {
    let entries = walkdir::WalkDir::new(folder).min_depth(depth).max_depth(depth).sort_by_file_name();
    entries.into_iter().flatten().map(move |entry| {
        let parts: Vec<_> = entry.path().iter().map(|part| part.to_string_lossy()).collect();
        parts[parts.len() - depth..].join("/")
    })
}
