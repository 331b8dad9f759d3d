//! Turns the pentagon functions and the amplitudes' matrices into tables for the library.

use super::alphabet::{LETTERS, LINEAR_LETTERS};
use super::{Basis, BasisError};
use crate::colour::Routing;
use crate::format::{ReadError, read_matrix, read_set};
use crate::plan::Constant;
use crate::{Expression, Rational};
use std::path::{Path, PathBuf};
use std::{fmt::Write, fs};

/// The bytes of one entry of a sparse table, little-endian: two 16-bit indices, and a number as two doubles.
pub const ENTRY_BYTES: usize = 20;

/// Why the tables could not be made.
#[derive(Debug, thiserror::Error)]
pub enum TableError {
    /// A set, a matrix or a folder cannot be read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// The functions cannot be read.
    #[error("{}: {cause}", path.display())]
    Functions {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        cause: BasisError,
    },
    /// A file does not fit the others.
    #[error("{}: an entry lies outside its set, the monomials or the range of doubles", .0.display())]
    Entry(PathBuf),
}

/// Rust source, and the entries that it refers to by their ranges.
#[derive(Default)]
pub struct Tables {
    /// Defines `FUNCTIONS`, `MONOMIALS`, `DIFFERENTIALS`, `AMPLITUDES` and `ORDERED`.
    pub source: String,
    /// The entries, each of [`ENTRY_BYTES`].
    pub entries: Vec<u8>,
}

impl Tables {
    /// Reads the folders `pentagon`, `lc`, `remainders`, `one_loop` and `primitives` of `generated`.
    pub fn read(generated: &Path) -> Result<Self, TableError> {
        let path = generated.join("pentagon/functions.txt");
        let text = fs::read_to_string(&path).map_err(|cause| ReadError::Io { path: path.clone(), cause })?;
        let basis: Basis = text.parse().map_err(|cause| TableError::Functions { path: path.clone(), cause })?;
        let mut tables = Self::default();
        tables.add_functions(&basis).ok_or(TableError::Entry(path))?;

        tables.source += "pub static AMPLITUDES: &[Independent] = &[\n";
        for name in amplitudes_in(&generated.join("remainders")) {
            tables.add_amplitude(generated, &name, basis.monomials.len())?;
        }
        tables.source += "];\npub static ORDERED: &[Ordered] = &[\n";
        for name in amplitudes_in(&generated.join("primitives")) {
            tables.add_primitives(generated, &name, basis.monomials_of(2).end)?;
        }
        tables.source += "];\n";
        Ok(tables)
    }

    /// The library holds an odd function divided by i, and an odd d ln W times i, which makes the equation real.
    fn add_functions(&mut self, basis: &Basis) -> Option<()> {
        let mut terms = Vec::new();
        self.source += "pub static FUNCTIONS: &[Function] = &[\n";
        for (number, function) in basis.functions.iter().enumerate() {
            let super::Function { name, weight, odd, rotated, .. } = function;
            let parts = function
                .values
                .iter()
                .flat_map(|[re, im]| if *odd { [im.clone(), -re] } else { [re.clone(), im.clone()] });
            let base = parts.map(|part| Some(Constant::new(&part)?.0)).collect::<Option<Vec<_>>>()?;
            let monomial = basis.monomial([number])?;
            _ = writeln!(
                self.source,
                "Function {{ name: {name:?}, weight: {weight}, odd: {odd}, rotated: {rotated}, monomial: {monomial}, base: {base:?} }},"
            );
            for term in &function.differential {
                let flips = *odd && (LINEAR_LETTERS..LETTERS - 1).contains(&term.letter);
                terms.push((
                    number,
                    term.monomial * LETTERS + term.letter,
                    if flips { -&term.coefficient } else { term.coefficient.clone() },
                ));
            }
        }
        self.source += "];\npub static MONOMIALS: &[Monomial] = &[\n";
        for factors in &basis.monomials {
            let split = factors
                .split_first()
                .map(|(&first, rest)| basis.monomial([first]).zip(basis.monomial(rest.iter().copied())));
            let (weight, odd, factors) =
                (basis.weight(factors), basis.is_odd(factors), split.flatten().filter(|_| factors.len() > 1));
            _ = writeln!(self.source, "Monomial {{ weight: {weight}, odd: {odd}, factors: {factors:?} }},");
        }
        let entries = self.add_entries(terms)?;
        _ = writeln!(self.source, "];\npub static DIFFERENTIALS: Entries = {entries};");
        Some(())
    }

    /// The rows are the distinct functions of the amplitude's three sets.
    fn add_amplitude(&mut self, generated: &Path, name: &str, monomials: usize) -> Result<(), TableError> {
        let (mut distinct, mut places, mut rows) = (Vec::<Expression>::new(), Vec::new(), Vec::new());
        for nf in 0..3 {
            let set = read_set(&generated.join(format!("lc/{name}/nf{nf}.txt")))?;
            let row = |(index, (_, function))| {
                distinct.iter().position(|other| *other == function).unwrap_or_else(|| {
                    distinct.push(function);
                    places.push((nf, index));
                    distinct.len() - 1
                })
            };
            rows.push(set.functions().enumerate().map(row).collect::<Vec<_>>());
        }
        let mut table = |part: &str| {
            let (folder, mut entries) = (generated.join("remainders").join(name), Vec::new());
            for (nf, rows) in rows.iter().enumerate() {
                let path = folder.join(format!("nf{nf}/{part}.txt"));
                for entry in if path.exists() { read_matrix(&path)?.entries } else { Vec::new() } {
                    let row = rows.get(entry.row).filter(|_| entry.column < monomials);
                    entries.push((*row.ok_or_else(|| TableError::Entry(path.clone()))?, entry.column, entry.value));
                }
            }
            self.add_entries(entries).ok_or(TableError::Entry(folder))
        };
        let (tree, mut loops) = (table("tree")?, Vec::new());
        for scheme in ["msbar", "catani"] {
            let parts = [("one", 0), ("one", 1), ("two", 0), ("two", 1), ("two", 2)];
            let tables = parts.iter().map(|(order, nf)| table(&format!("{scheme}_{order}_loop_nf{nf}")));
            loops.push(format!("[{}]", tables.collect::<Result<Vec<_>, _>>()?.join(", ")));
        }
        _ = writeln!(
            self.source,
            "Independent {{ name: {name:?}, functions: &{places:?}, tree: {tree}, loops: [{}] }},",
            loops.join(", ")
        );
        Ok(())
    }

    /// A file's columns are the `monomials` three times in a row, once for each order in ε. The tree is the first function.
    fn add_primitives(&mut self, generated: &Path, name: &str, monomials: usize) -> Result<(), TableError> {
        let functions = read_set(&generated.join(format!("one_loop/{name}.txt")))?.total(|_| 1) as usize;
        let (folder, mut loops) = (generated.join("primitives").join(name), Vec::new());
        for file in walkdir::WalkDir::new(&folder).min_depth(1).sort_by_file_name().into_iter().flatten() {
            let Some(routing) = file.path().file_stem().and_then(|stem| Routing::parse(stem.to_str()?)) else {
                continue;
            };
            let (mut orders, unfit) = (<[Vec<_>; 3]>::default(), || TableError::Entry(file.path().to_owned()));
            for entry in read_matrix(file.path())?.entries {
                let order = orders.get_mut(entry.column / monomials).filter(|_| entry.row < functions);
                order.ok_or_else(unfit)?.push((entry.row, entry.column % monomials, entry.value));
            }
            let orders: Option<Vec<_>> = orders.into_iter().map(|entries| self.add_entries(entries)).collect();
            loops.push(format!("({routing:?}, [{}])", orders.ok_or_else(unfit)?.join(", ")));
        }
        let tree = self.add_entries(vec![(0, 0, Rational::from_integer(1.into()))]).ok_or(TableError::Entry(folder))?;
        _ = writeln!(self.source, "Ordered {{ name: {name:?}, tree: {tree}, loops: &[{}] }},", loops.join(", "));
        Ok(())
    }

    fn add_entries(&mut self, entries: Vec<(usize, usize, Rational)>) -> Option<String> {
        let start = self.entries.len() / ENTRY_BYTES;
        for (row, column, value) in entries {
            let Constant([hi, lo, _]) = Constant::new(&value)?;
            self.entries
                .extend([u16::try_from(row).ok()?, u16::try_from(column).ok()?].map(u16::to_le_bytes).as_flattened());
            self.entries.extend([hi, lo].map(f64::to_le_bytes).as_flattened());
        }
        Some(format!("Entries({start}, {})", self.entries.len() / ENTRY_BYTES))
    }
}

/// The names like `ggggg/mpmpp` of the folders two levels down, in order.
fn amplitudes_in(folder: &Path) -> impl Iterator<Item = String> + use<> {
    let folders = walkdir::WalkDir::new(folder).min_depth(2).max_depth(2).sort_by_file_name();
    folders.into_iter().flatten().filter(|entry| entry.file_type().is_dir()).map(|folder| {
        let parts: Vec<_> = folder.path().iter().map(|part| part.to_string_lossy()).collect();
        parts[parts.len() - 2..].join("/")
    })
}
