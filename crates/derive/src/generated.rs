//! The files that the derivation leaves in `generated/`.

use crate::cache::write_whole;
use crate::fit::Solution;
use crate::pure::{Equation, Functions};
use crate::remainder::{Algebra, Part};
use crate::{Amplitude, Error, Result};
use fiveparton_algebra::format::{Notation, read_matrix, read_set, write_matrix, write_set};
use fiveparton_algebra::pentagon::alphabet::KINDS;
use fiveparton_algebra::pentagon::{BASE_POINTS, Basis};
use fiveparton_algebra::{Generator, Matrix, SetDefinition};
use itertools::{Itertools, iproduct};
use std::{fs, path::PathBuf};

const WRITTEN_BY: &str = "Written by: fiveparton-derive all";

/// The folder `generated/`.
pub(crate) struct Generated(pub PathBuf);

impl Generated {
    fn functions_path(&self) -> PathBuf {
        self.0.join("pentagon/functions.txt")
    }

    fn integrals_path(&self) -> PathBuf {
        self.0.join("pentagon/integrals.txt")
    }

    fn set_path(&self, amplitude: Amplitude, nf: usize) -> PathBuf {
        self.0.join(format!("lc/{amplitude}/nf{nf}.txt"))
    }

    fn matrix_path(&self, amplitude: Amplitude, nf: usize, part: Part) -> PathBuf {
        self.0.join(format!("remainders/{amplitude}/nf{nf}/{part}.txt"))
    }

    pub fn write_functions(&self, equation: &Equation, functions: &Functions) -> Result<()> {
        let about = format!(
            "The planar pentagon functions, at μ = 1 and with s + i0. The differential of each is Σ coefficient × monomial × d ln W.\n\
             The letters W count from 0, with five rotations of each but the last: {}.\n\
             At the base points, tr5 = i√3 and s12, s23, s34, s45, s51 = {:?} and {:?}.",
            KINDS.join(", "),
            BASE_POINTS[0],
            BASE_POINTS[1]
        );
        write_whole(&self.functions_path(), (header(&about) + &functions.basis.to_string()).as_bytes())?;
        let names =
            equation.integrals.iter().enumerate().map(|(row, pure)| format!("Row {row} is {}.", pure.name)).join("\n");
        let about = format!("The pure integrals. A monomial of weight w belongs to the order ε^w.\n{names}");
        write_whole(&self.integrals_path(), matrix_text(&about, &functions.integrals()).as_bytes())
    }

    /// The pentagon functions, and the pure integrals in terms of them.
    pub fn read_functions(&self) -> Result<(Basis, Matrix)> {
        let path = self.functions_path();
        let basis = fs::read_to_string(&path)
            .map_err(Error::at(&path))?
            .parse()
            .map_err(|cause| Error::Functions { path, cause })?;
        Ok((basis, read_matrix(&self.integrals_path())?))
    }

    pub fn algebra(&self) -> Result<Algebra> {
        self.read_functions().and_then(|(basis, integrals)| Algebra::new(&basis, &integrals))
    }

    pub fn write_solution(&self, amplitude: Amplitude, solution: &Solution) -> Result<()> {
        for (nf, functions) in solution.sets.iter().enumerate() {
            let generator = |(row, expression): (usize, &_)| Generator {
                label: format!("r{row}"),
                expression: Clone::clone(expression),
                images: Vec::new(),
            };
            let generators = functions.iter().enumerate().map(generator).collect();
            let set = SetDefinition {
                name: format!("lc/{amplitude}/nf{nf}"),
                helicities: Some(amplitude.signs()),
                generators,
            };
            let about = format!(
                "{WRITTEN_BY}\nA basis of the rational coefficients of the leading-colour two-loop remainder {amplitude}, at (Nf/Nc)^{nf}."
            );
            write_whole(&self.set_path(amplitude, nf), write_set(&set, Notation::Native, &about).as_bytes())?;
        }
        for (nf, part) in iproduct!(0..3, Part::all()) {
            let path = self.matrix_path(amplitude, nf, part);
            match solution.matrices.get(&(nf, part)) {
                Some(matrix) => {
                    let about = format!("What lc/{amplitude}/nf{nf} adds to {part}. The rows are the set's functions.");
                    write_whole(&path, matrix_text(&about, matrix).as_bytes())?;
                }
                None if path.exists() => fs::remove_file(&path).map_err(Error::at(&path))?,
                None => {}
            }
        }
        Ok(())
    }

    pub fn read_solution(&self, amplitude: Amplitude) -> Result<Solution> {
        let mut solution = Solution::default();
        for (nf, set) in solution.sets.iter_mut().enumerate() {
            *set = read_set(&self.set_path(amplitude, nf))?.functions().map(|(_, function)| function).collect();
        }
        for (nf, part) in iproduct!(0..3, Part::all()) {
            let path = self.matrix_path(amplitude, nf, part);
            if path.exists() {
                solution.matrices.insert((nf, part), read_matrix(&path)?);
            }
        }
        Ok(solution)
    }
}

fn header(about: &str) -> String {
    [WRITTEN_BY].into_iter().chain(about.lines()).map(|line| format!("# {line}\n")).collect()
}

fn matrix_text(about: &str, matrix: &Matrix) -> String {
    header(&format!(
        "Matrix format 1: row, column, fraction. The columns are the monomials of pentagon/functions.txt.\n{about}"
    )) + &write_matrix(matrix)
}
