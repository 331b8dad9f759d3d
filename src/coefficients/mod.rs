//! The evaluator of rational coefficients: [`Set`]s become a [`workload`], which runs on the [`cpu`] or the [`gpu`].

mod cpu;
mod evaluator;
pub mod gpu;
mod matrix;
mod results;
mod set;
pub mod workload;

pub use evaluator::{Builder, Device, Evaluator};
pub use matrix::Matrix;
pub use results::Blocks;
pub use set::Set;
