//! The tables of leading colour and of one loop, whose functions are planar.

use super::plans::Use;
use super::{TableError, Tables, functions, functions_of, names_in, parsed};
use crate::colour::Routing;
use crate::format::read_matrix;
use crate::pentagon::{Basis, alphabet::LETTERS};
use crate::plan::Constant;
use crate::{Expression, Rational};
use std::{collections::BTreeSet, fmt::Write, path::Path};

/// The bytes of one entry of a sparse table, little-endian: two 16-bit indices, and a number as three doubles.
pub const ENTRY_BYTES: usize = 28;

impl Tables {
    /// Reads the folders `pentagon`, `lc`, `remainders`, `one_loop` and `primitives`.
    pub(super) fn add_planar(&mut self, generated: &Path) -> Result<(), TableError> {
        let path = generated.join("pentagon/functions.txt");
        let basis: Basis = parsed(&path, str::parse)?;
        self.add_functions(&basis).ok_or(TableError::Entry(path))?;

        self.source += "pub static AMPLITUDES: &[Independent] = &[\n";
        for name in names_in(&generated.join("remainders"), 2) {
            self.add_amplitude(generated, &name, basis.monomials.len())?;
        }
        self.source += "];\npub static ORDERED: &[Ordered] = &[\n";
        for name in names_in(&generated.join("primitives"), 2) {
            self.add_primitives(generated, &name, basis.monomials_of(2).end)?;
        }
        self.source += "];\n";
        Ok(())
    }

    fn add_functions(&mut self, basis: &Basis) -> Option<()> {
        self.source += &functions::source("PLANAR", basis)?;
        let mut terms = Vec::new();
        for (number, function) in basis.functions.iter().enumerate() {
            for term in &function.differential {
                let factor =
                    if functions::flips(function, term) { -&term.coefficient } else { term.coefficient.clone() };
                terms.push((number, term.monomial * LETTERS + term.letter, factor));
            }
        }
        let (entries, names) = (self.add_entries(terms)?, Vec::from_iter(basis.functions.iter().map(|own| &own.name)));
        writeln!(self.source, "pub const DIFFERENTIALS: Entries = {entries};\npub static NAMES: &[&str] = &{names:?};")
            .ok()
    }

    /// The rows are the distinct functions of the amplitude's three sets.
    fn add_amplitude(&mut self, generated: &Path, name: &str, monomials: usize) -> Result<(), TableError> {
        let (mut distinct, mut rows) = (Vec::<Expression>::new(), Vec::new());
        for nf in 0..3 {
            let row = |function| {
                distinct.iter().position(|other| *other == function).unwrap_or_else(|| {
                    distinct.push(function);
                    distinct.len() - 1
                })
            };
            rows.push(Vec::from_iter(
                functions_of(&generated.join(format!("lc/{name}/nf{nf}.txt")))?.into_iter().map(row),
            ));
        }
        // The functions of the tree, of one loop and of two loops.
        let mut used = <[BTreeSet<usize>; 3]>::default();
        let mut table = |part: &str, loops: usize| {
            let (folder, mut entries) = (generated.join("remainders").join(name), Vec::new());
            for (nf, rows) in rows.iter().enumerate() {
                let path = folder.join(format!("nf{nf}/{part}.txt"));
                for entry in if path.exists() { read_matrix(&path)?.entries } else { Vec::new() } {
                    let row = rows.get(entry.row).filter(|_| entry.column < monomials);
                    entries.push((*row.ok_or_else(|| TableError::Entry(path.clone()))?, entry.column, entry.value));
                }
            }
            used[loops].extend(entries.iter().map(|entry| entry.0));
            self.add_entries(entries).ok_or(TableError::Entry(folder))
        };
        let (tree, mut loops) = (table("tree", 0)?, Vec::new());
        for scheme in ["msbar", "catani"] {
            let parts = [(1, 0), (1, 1), (2, 0), (2, 1), (2, 2)];
            let tables = parts
                .iter()
                .map(|&(loops, nf)| table(&format!("{scheme}_{}_loop_nf{nf}", ["one", "two"][loops - 1]), loops));
            loops.push(format!("[{}]", tables.collect::<Result<Vec<_>, _>>()?.join(", ")));
        }
        // Without a tree, two loops are no part of a square.
        let (all, file) = (used.iter().flatten().copied().collect(), generated.join("lc").join(name));
        let whole = self.add_plan(&file, &distinct, &all, if used[0].is_empty() { Use::Seldom } else { Use::Often })?;
        let one_loop = self.add_plan(&file, &distinct, &(&used[0] | &used[1]), Use::Often)?;
        let (plans, loops) = ([one_loop, whole], loops.join(", "));
        _ = writeln!(
            self.source,
            "Independent {{ name: {name:?}, plans: {plans:?}, tree: {tree}, loops: [{loops}] }},"
        );
        Ok(())
    }

    /// A file's columns are the `monomials` three times in a row, once for each order in ε. The tree is the first function.
    fn add_primitives(&mut self, generated: &Path, name: &str, monomials: usize) -> Result<(), TableError> {
        let set = generated.join(format!("one_loop/{name}.txt"));
        let all = functions_of(&set)?;
        let functions = all.len();
        let plans = [
            self.add_plan(&set, &all, &[0].into(), Use::Often)?,
            self.add_plan(&set, &all, &(0..functions).collect(), Use::Often)?,
        ];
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
        _ = writeln!(
            self.source,
            "Ordered {{ name: {name:?}, plans: {plans:?}, tree: {tree}, loops: &[{}] }},",
            loops.join(", ")
        );
        Ok(())
    }

    fn add_entries(&mut self, entries: Vec<(usize, usize, Rational)>) -> Option<String> {
        let start = self.entries.len() / ENTRY_BYTES;
        for (row, column, value) in entries {
            let Constant(parts) = Constant::new(&value)?;
            self.entries
                .extend([u16::try_from(row).ok()?, u16::try_from(column).ok()?].map(u16::to_le_bytes).as_flattened());
            self.entries.extend(parts.map(f64::to_le_bytes).as_flattened());
        }
        Some(format!("Entries({start}, {})", self.entries.len() / ENTRY_BYTES))
    }
}
