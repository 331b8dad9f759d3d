//! NumPy's .npy format, version 1.0: one array with a row for each point.

use super::{destination::Destination, error::WriteError};
use fiveparton::Complex64;

/// Room for any shape, so that the header can be rewritten once the points are counted.
const HEADER_BYTES: u16 = 128;

/// A type of number that an array can hold.
pub trait Element: bytemuck::Pod {
    /// NumPy's code for it, without the byte order.
    const CODE: &'static str;
}

impl Element for f64 {
    const CODE: &'static str = "f8";
}

impl Element for Complex64 {
    const CODE: &'static str = "c16";
}

/// The header of an array that grows by rows. Between its start and its finish, write the rows' [bytes](Self::bytes).
#[derive(Clone, Copy, Debug)]
pub struct Npy {
    code: &'static str,
    columns: usize,
}

impl Npy {
    /// An array whose rows have this length.
    pub fn new<T: Element>(columns: usize) -> Self {
        Self { code: T::CODE, columns }
    }

    /// Starts the array with a header that NumPy refuses, in case we never finish.
    ///
    /// # Errors
    /// If the destination cannot be written.
    pub fn start(&self, destination: &mut Destination) -> Result<(), WriteError> {
        destination.make_revisable()?;
        destination.write(&[0; HEADER_BYTES as usize])
    }

    /// The bytes of rows of values, which are those in memory.
    pub fn bytes<T: Element>(values: &[T]) -> &[u8] {
        bytemuck::cast_slice(values)
    }

    /// Writes the true header.
    ///
    /// # Errors
    /// If the destination cannot be written.
    pub fn finish(&self, destination: &mut Destination, rows: u64) -> Result<(), WriteError> {
        const MAGIC: &[u8] = b"\x93NUMPY\x01\x00";
        let Self { code, columns } = self;
        let order = if cfg!(target_endian = "big") { '>' } else { '<' };
        let fields = format!("{{'descr': '{order}{code}', 'fortran_order': False, 'shape': ({rows}, {columns}), }}");
        let length = HEADER_BYTES - MAGIC.len() as u16 - 2;
        let padded = format!("{fields:0$}\n", usize::from(length) - 1);
        destination.revise_start(&[MAGIC, &length.to_le_bytes(), padded.as_bytes()].concat())
    }
}
