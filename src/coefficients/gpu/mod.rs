//! Evaluation on CUDA devices.

mod pipeline;
mod table;

pub use pipeline::{Destination, DeviceResults, EVALUATE, Pipeline};
