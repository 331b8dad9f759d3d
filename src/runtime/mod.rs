//! What both evaluators need of the machine: threads, the floating-point state and the choice of instructions.

mod float_state;
mod instruction_set;
mod thread_pool;

pub use float_state::with_default_float_state;
pub use instruction_set::InstructionSet;
pub(crate) use instruction_set::with_vectors;
pub use thread_pool::ThreadPool;

/// Why the machine cannot be used as asked.
#[derive(Debug)]
pub enum Refusal {
    /// The environment variable [`InstructionSet::VARIABLE`] has this value.
    UnknownInstructions(std::ffi::OsString),
    MissingInstructions(InstructionSet),
    Threads(std::io::Error),
}
