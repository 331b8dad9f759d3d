//! Where the commands' results go. A regular file appears whole or not at all, and nothing that others wrote to a
//! stream is lost. Links are followed, and `-` is standard output.

mod place;
mod refill;
mod target;

pub use place::{Clash, check_distinct, is_stream};
pub use target::{Patient, Target, check_writable, write_whole};
