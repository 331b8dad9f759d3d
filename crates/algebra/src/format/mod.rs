//! Reading and writing expressions, sets and matrices; `docs/formats.md` describes the files.

mod error;
mod file;
mod leaves;
mod matrix;
mod parse;
mod write;

pub use error::{Cause, ParseError, ReadError};
pub use file::{read_matrix, read_set, read_sets, stem};
pub use leaves::leaf_count;
pub use matrix::{parse_matrix, write_matrix};
pub use parse::{parse_expression, parse_set};
pub use write::{Notation, write_set};

/// The version of our own notation that is written, and the newest that is read.
pub const VERSION: u32 = 1;

/// The names that need no definition, for a user who has written another.
pub const SPELLINGS: &str = "a name must be defined in the file, or be one of Spaa[1,2], Spbb[1,2], Spab[1,2+3,4], \
    Spba[…], spA[1,2], spB[1,2], za(1,2), zb(1,2), s12, s[1,2], s(1,2), MP[1,2], tr5, tr5[1,2,3,4], I and i_; \
    brackets may also be written ⟨12⟩, <12>, [12] and ⟨1|2+3|4]";

/// Sizes beyond which input is refused, so that no file exhausts the stack, memory or patience.
pub mod limits {
    /// Bytes in a file, once it is unpacked.
    pub const FILE_BYTES: u64 = 1 << 30;
    /// Levels of parentheses, lists or folders.
    pub const NESTING: usize = 100;
    /// Terms in a set as they are written, with nested sums, images and each use of an abbreviation counted.
    /// Nothing is ever multiplied out, so [expanded terms](crate::Expression::expanded_terms) cost no memory.
    pub const TERMS: usize = 5_000_000;
    /// The size of an exponent.
    pub const POWER: i16 = 1000;
    /// Digits in a numerator or a denominator.
    pub const DIGITS: usize = 5000;
    /// Momenta between the two spinors of a chain.
    pub const CHAIN: usize = 8;
    /// Rows or columns of a matrix.
    pub const MATRIX_SIZE: usize = 1_000_000;
    /// Bytes in the label of a function.
    pub const LABEL_BYTES: usize = 1000;
}
