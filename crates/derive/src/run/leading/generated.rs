//! The files that the derivation leaves in `generated/`. They are read only to be checked.

use crate::fit::primitive::Ordered;
use crate::fit::{Primitives, Solution};
use crate::pure::{Equation, Functions};
use crate::store::write_whole;
use crate::subtraction::{Algebra, Part};
use crate::{Amplitude, Error, Helicity, Partons, Result};
use fiveparton_algebra::colour::{Routing, Table};
use fiveparton_algebra::format::{Notation, read_matrix, read_set, write_matrix, write_set};
use fiveparton_algebra::pentagon::alphabet::KINDS;
use fiveparton_algebra::pentagon::{BASE_POINTS, Basis};
use fiveparton_algebra::{Expression, Generator, Matrix, SetDefinition};
use itertools::{Itertools, iproduct};
use std::fs;
use std::path::{Path, PathBuf};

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

    pub fn read_algebra(&self) -> Result<Algebra> {
        let path = self.functions_path();
        let text = fs::read_to_string(&path).map_err(Error::at(&path))?;
        let basis: Basis = text.parse().map_err(|cause| Error::Functions { path, cause })?;
        Algebra::planar(&basis, read_matrix(&self.integrals_path())?)
    }

    pub fn write_solution(&self, amplitude: Amplitude, solution: &Solution) -> Result<()> {
        for (nf, functions) in solution.sets.iter().enumerate() {
            let about = format!(
                "A basis of the rational coefficients of the leading-colour two-loop remainder {amplitude}, at (Nf/Nc)^{nf}."
            );
            write_whole(&self.set_path(amplitude, nf), set_text(&about, amplitude.partons(), functions).as_bytes())?;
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
            *set = read_functions(&self.set_path(amplitude, nf))?;
        }
        for (nf, part) in iproduct!(0..3, Part::all()) {
            let path = self.matrix_path(amplitude, nf, part);
            if path.exists() {
                solution.matrices.insert((nf, part), read_matrix(&path)?);
            }
        }
        Ok(solution)
    }

    fn primitives_set_path(&self, ordered: Ordered) -> PathBuf {
        self.0.join(format!("one_loop/{ordered}.txt"))
    }

    fn primitive_path(&self, ordered: Ordered, routing: Routing) -> PathBuf {
        self.0.join(format!("primitives/{ordered}/{routing}.txt"))
    }

    pub fn write_primitives(&self, ordered: Ordered, primitives: &Primitives) -> Result<()> {
        let about =
            format!("The tree {ordered}, and with it a basis of the rational coefficients of its one-loop primitives.");
        let set = set_text(&about, ordered.partons(), &primitives.functions);
        write_whole(&self.primitives_set_path(ordered), set.as_bytes())?;
        for (routing, matrix) in ordered.routings().zip(&primitives.matrices) {
            let about = format!(
                "The unrenormalised primitive amplitude {routing} of {ordered}. The rows are the functions of one_loop/{ordered}.\n\
                 The monomials of up to weight 2 stand three times in a row: for ε^-2, ε^-1 and ε^0."
            );
            if !matrix.entries.is_empty() {
                write_whole(&self.primitive_path(ordered, routing), matrix_text(&about, matrix).as_bytes())?;
            }
        }
        Ok(())
    }

    pub fn read_primitives(&self, ordered: Ordered) -> Result<Primitives> {
        let matrix = |path: PathBuf| if path.exists() { read_matrix(&path) } else { Ok(Matrix::default()) };
        let matrices = ordered.routings().map(|routing| matrix(self.primitive_path(ordered, routing))).try_collect()?;
        Ok(Primitives { functions: read_functions(&self.primitives_set_path(ordered))?, matrices })
    }

    pub fn write_colour(&self, process: &str, table: &Table) -> Result<()> {
        let about = format!(
            "The colour sums of {process}, with tr(T^a T^b) = δ^ab. Each line has an operator, the order of the legs in the\n\
             conjugated tree, that in the other amplitude, and a sum of powers of Nc. docs/one-loop.md explains them."
        );
        write_whole(&self.0.join(format!("colour/{process}.txt")), (header(&about) + &table.to_string()).as_bytes())
    }
}

fn read_functions(path: &Path) -> Result<Vec<Expression>> {
    Ok(read_set(path)?.functions().map(|(_, function)| function).collect())
}

fn set_text(about: &str, partons: Partons, functions: &[Expression]) -> String {
    let generator = |(row, expression): (usize, &Expression)| Generator {
        label: format!("r{row}"),
        expression: expression.clone(),
        images: Vec::new(),
    };
    let signs = partons.helicities.map(|helicity| if helicity == Helicity::Plus { '+' } else { '-' });
    let generators = functions.iter().enumerate().map(generator).collect();
    let set = SetDefinition { name: String::new(), helicities: Some(String::from_iter(signs)), generators };
    write_set(&set, Notation::Native, &format!("{WRITTEN_BY}\n{about}"))
}

fn header(about: &str) -> String {
    [WRITTEN_BY].into_iter().chain(about.lines()).map(|line| format!("# {line}\n")).collect()
}

fn matrix_text(about: &str, matrix: &Matrix) -> String {
    header(&format!(
        "Matrix format 1: row, column, fraction. The columns are the monomials of pentagon/functions.txt.\n{about}"
    )) + &write_matrix(matrix)
}
