//! The CUDA driver, the run-time compiler NVRTC, and row reduction on the device.
//!
//! NVIDIA's libraries are loaded when they are first needed, so this builds and links without them.
//! It knows nothing of amplitudes, and is an implementation detail of `fiveparton` and its reconstruction.

mod bindings;
mod cache;
mod compiler;
mod driver;
mod error;
mod row_reduction;

pub use compiler::{COMPLEX, Kernels, Source};
pub use driver::{BLOCK_THREADS, Context, DeviceBuffer, HostBuffer, Stream};
pub use error::CudaError;
pub use row_reduction::{LuFactors, ROW_REDUCTION, RowReducer};
