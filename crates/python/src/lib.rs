//! `fiveparton._native`, the compiled part of the Python package.
//!
//! It is private. The package shapes the arguments and the results; this evaluates flat arrays without the GIL.

mod amplitudes;
mod arguments;
mod coefficients;
mod collisions;
mod columns;
mod command;
mod error;
mod events;
mod names;
mod pace;
mod scale;
mod set;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::amplitudes::{Amplitudes, pentagon_layout};
    #[pymodule_export]
    use crate::coefficients::coefficients;
    #[pymodule_export]
    use crate::collisions::repair;
    #[pymodule_export]
    use crate::command::command;
    #[pymodule_export]
    use crate::events::{EventReader, read_array};
    #[pymodule_export]
    use crate::names::{all_channels, classes, classify, partial_amplitudes, partons};
    #[pymodule_export]
    use crate::scale::scales;
    #[pymodule_export]
    use crate::set::Set;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The name of each status, in the order of their numbers.
    #[pyo3::pyfunction]
    fn statuses() -> [&'static str; 5] {
        use fiveparton::Status::{Double, Invalid, Rescued, Singular, Unstable};
        [Double, Rescued, Unstable, Singular, Invalid].map(fiveparton::Status::as_str)
    }
}
