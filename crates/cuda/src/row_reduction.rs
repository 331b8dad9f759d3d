//! Partially pivoted row reduction on the device.

use super::CudaError;
use super::compiler::{COMPLEX, Kernels, Source};
use super::driver::{BLOCK_THREADS, Context, Stream};
use num_complex::Complex64;
use std::sync::Arc;

/// The kernels of [`RowReducer`].
pub const ROW_REDUCTION: Kernels = Kernels {
    source: Source { name: c"row_reduction.cu", text: include_str!("../kernels/row_reduction.cu") },
    headers: &[COMPLEX],
};

/// The parameter of the kernels in `kernels/row_reduction.cu`.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
struct Reduction {
    /// The matrix, the candidates and the pivots.
    buffers: [u64; 3],
    size: u32,
    column: u32,
    searchers: u32,
    padding: u32,
}

/// Factorises matrices on the first CUDA device. Threads may share it.
pub struct RowReducer(Arc<Context>);

/// P A = L U, by columns, with L's unit diagonal left out.
pub struct LuFactors {
    columns: Vec<Complex64>,
    /// The row that was exchanged with each row in turn.
    pivots: Vec<u32>,
}

impl RowReducer {
    /// Loads the driver and the kernels.
    pub fn new() -> Result<Self, CudaError> {
        Context::new(&ROW_REDUCTION).map(Self)
    }

    /// Factorises the largest square matrix that `columns` holds, column after column.
    pub fn factorise(&self, mut columns: Vec<Complex64>) -> Result<LuFactors, CudaError> {
        let size = columns.len().isqrt();
        let (stream, mut pivots) = (Stream::new(&self.0)?, vec![0_u32; size]);
        let buffers =
            [stream.upload_new(&columns)?, stream.upload_new(&[0.0; 2 * BLOCK_THREADS])?, stream.upload_new(&pivots)?];
        let addresses = buffers.each_ref().map(|buffer| buffer.address());
        let reduce = |column: usize| {
            let job = Reduction {
                buffers: addresses,
                size: size as u32,
                column: column as u32,
                searchers: BLOCK_THREADS as u32,
                padding: 0,
            };
            let rest = size - column - 1;
            let launches = [
                (c"search_pivot", BLOCK_THREADS, 1),
                (c"exchange_rows", size, 1),
                (c"scale_column", rest, 1),
                (c"eliminate", rest, rest),
            ];
            // SAFETY: the buffers have the sizes that `job` states, and outlive the wait below.
            launches
                .into_iter()
                .try_for_each(|(kernel, threads, rows)| unsafe { stream.launch(kernel, threads, rows, job) })
        };
        (0..size).try_for_each(reduce).and(stream.wait())?;
        stream.download(&buffers[0], &mut columns)?;
        stream.download(&buffers[2], &mut pivots)?;
        Ok(LuFactors { columns, pivots })
    }
}

impl LuFactors {
    /// The x with A x = `right_side`, unless A is singular or of another size. It takes only n² steps, so the CPU does it.
    pub fn solve(&self, right_side: &[Complex64]) -> Option<Vec<Complex64>> {
        let size = self.pivots.len();
        let mut x = (right_side.len() == size).then(|| right_side.to_vec())?;
        self.pivots.iter().enumerate().for_each(|(row, &pivot)| x.swap(row, pivot as usize));
        let columns = self.columns.chunks_exact(size.max(1)).take(size).enumerate();
        for (k, column) in columns.clone() {
            let known = x[k];
            x.iter_mut().zip(column).skip(k + 1).for_each(|(x, lower)| *x -= lower * known);
        }
        for (k, column) in columns.rev() {
            let known = (column[k] != Complex64::ZERO).then(|| x[k].fdiv(column[k]))?;
            x[k] = known;
            x.iter_mut().zip(column).take(k).for_each(|(x, upper)| *x -= upper * known);
        }
        Some(x)
    }
}
