//! The double-precision row reduction, the one step that another device may take over.

use fiveparton_cuda::{LuFactors, RowReducer};
use nalgebra::{DMatrix, DVector, Dyn, LU};
use num_complex::Complex64;

/// Why a [`Solver`] could not do its work.
pub type SolverError = Box<dyn std::error::Error + Send + Sync>;

/// Pivoted row reduction of square complex matrices in double precision.
///
/// Every fit goes through it. Where double precision is too little, the same [`Factors`] correct
/// the solution again and again from residuals at the working precision.
pub trait Solver: Send + Sync {
    /// Factorises a `size` × `size` matrix, given column by column.
    ///
    /// # Errors
    /// If the device fails.
    fn factorise(&self, size: usize, columns: Vec<Complex64>) -> Result<Box<dyn Factors + '_>, SolverError>;
}

/// A factorised matrix A.
pub trait Factors {
    /// The x with A x = `right_side`.
    ///
    /// # Errors
    /// If A is singular, or the device fails.
    fn solve(&self, right_side: &[Complex64]) -> Result<Vec<Complex64>, SolverError>;
}

/// The default [`Solver`]: nalgebra's LU decomposition with partial pivoting.
#[derive(Clone, Copy, Debug, Default)]
pub struct CpuSolver;

struct CpuFactors(LU<Complex64, Dyn, Dyn>);

impl Solver for CpuSolver {
    fn factorise(&self, size: usize, columns: Vec<Complex64>) -> Result<Box<dyn Factors + '_>, SolverError> {
        require_square(size, &columns)?;
        Ok(Box::new(CpuFactors(DMatrix::from_vec(size, size, columns).lu())))
    }
}

impl Factors for CpuFactors {
    fn solve(&self, right_side: &[Complex64]) -> Result<Vec<Complex64>, SolverError> {
        if right_side.len() != self.0.lu_internal().nrows() {
            return Err("the right side has the wrong length".into());
        }
        let solution = self.0.solve(&DVector::from_column_slice(right_side)).ok_or("the matrix is singular")?;
        Ok(solution.data.into())
    }
}

/// The paper's [`Solver`]: the same row reduction on the first CUDA device.
pub struct CudaSolver(RowReducer);

impl CudaSolver {
    /// Loads the driver and compiles the kernels.
    ///
    /// # Errors
    /// If the driver, a device or NVRTC is missing.
    pub fn new() -> Result<Self, SolverError> {
        Ok(Self(RowReducer::new()?))
    }
}

struct CudaFactors(LuFactors);

impl Solver for CudaSolver {
    fn factorise(&self, size: usize, columns: Vec<Complex64>) -> Result<Box<dyn Factors + '_>, SolverError> {
        require_square(size, &columns)?;
        Ok(Box::new(CudaFactors(self.0.factorise(columns)?)))
    }
}

impl Factors for CudaFactors {
    fn solve(&self, right_side: &[Complex64]) -> Result<Vec<Complex64>, SolverError> {
        Ok(self.0.solve(right_side).ok_or("the matrix is singular, or the right side has the wrong length")?)
    }
}

fn require_square(size: usize, columns: &[Complex64]) -> Result<(), SolverError> {
    if size.checked_mul(size) == Some(columns.len()) { Ok(()) } else { Err("the matrix is not square".into()) }
}
