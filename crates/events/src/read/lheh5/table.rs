//! A dataset of numbers, read a block of rows at a time.

use crate::read::error::{Fault, Lheh5Fault, MAX_CHUNK, MAX_COLUMNS};
use rust_hdf5::{H5Dataset, StorageLayout};

/// How many numbers a block has, unless a chunk has more.
const BLOCK: u64 = 1 << 16;
/// No compression with gzip reaches this ratio.
const MOST_COMPRESSION: u64 = 1100;

pub struct Table {
    pub name: String,
    pub dataset: H5Dataset,
    pub shape: Vec<u64>,
    /// The numbers in a row.
    pub width: usize,
    block_rows: u64,
    /// The number of the block in `values`.
    block: Option<u64>,
    values: Vec<f64>,
}

pub fn fault(name: &str, problem: impl Into<String>) -> Fault {
    Lheh5Fault::Dataset { name: name.to_owned(), problem: problem.into() }.into()
}

pub fn product(lengths: &[u64]) -> u64 {
    lengths.iter().fold(1, |product, &length| product.saturating_mul(length))
}

/// The bytes of a dataset's values, if it is safe to read them from a file of this size.
pub fn checked_size(name: &str, dataset: &H5Dataset, file_size: u64) -> Result<u64, Fault> {
    if dataset.storage_layout()? == StorageLayout::Virtual || !dataset.external_files()?.is_empty() {
        return Err(fault(name, "keeps its values in other files; read those instead"));
    }
    let bytes = |lengths: &[u64]| product(lengths).saturating_mul(dataset.element_size() as u64);
    if dataset.chunk_dims().is_some_and(|chunk| bytes(&chunk) > MAX_CHUNK) {
        return Err(fault(name, format!("has chunks beyond the limit of {} MiB", MAX_CHUNK >> 20)));
    }
    // Rows that were never written read as zeros, for as long as the shape claims.
    let shape = dataset.shape()?;
    if bytes(&shape) > file_size.saturating_mul(MOST_COMPRESSION) {
        return Err(fault(name, format!("has the shape {shape:?}, which a file of {file_size} bytes cannot hold")));
    }
    Ok(bytes(&shape))
}

impl Table {
    pub fn new(name: &str, dataset: H5Dataset, file_size: u64) -> Result<Self, Fault> {
        checked_size(name, &dataset, file_size)?;
        let shape = dataset.shape()?;
        let width = shape.get(1..).map_or(0, product);
        if !(1..=MAX_COLUMNS).contains(&width) {
            return Err(fault(name, format!("has the shape {shape:?}; expected rows of 1 to {MAX_COLUMNS} numbers")));
        }
        // Whole chunks where they fit, so that each is unpacked once.
        let chunk_rows = dataset.chunk_dims().and_then(|chunk| chunk.first().copied()).unwrap_or(1).max(1);
        let block_rows = BLOCK.div_ceil(width).next_multiple_of(chunk_rows).min(MAX_CHUNK / 8 / width);
        Ok(Self {
            name: name.to_owned(),
            dataset,
            shape,
            width: width as usize,
            block_rows,
            block: None,
            values: Vec::new(),
        })
    }

    pub fn rows(&self) -> u64 {
        self.shape[0]
    }

    pub fn row(&mut self, row: u64) -> Result<&[f64], Fault> {
        let block = row / self.block_rows;
        if self.block != Some(block) && row < self.rows() {
            let (mut starts, mut counts) = (vec![0; self.shape.len()], self.shape.clone());
            starts[0] = block * self.block_rows;
            counts[0] = self.block_rows.min(self.rows() - starts[0]);
            self.values = self
                .read(&starts, &counts)
                .map_err(|cause| fault(&self.name, format!("cannot be read from row {} on: {cause}", starts[0])))?;
            self.block = Some(block);
        }
        let values = self.values.chunks_exact(self.width).nth((row % self.block_rows) as usize);
        values.filter(|_| row < self.rows()).ok_or_else(|| fault(&self.name, format!("has no row {row}")))
    }

    fn read(&self, starts: &[u64], counts: &[u64]) -> Result<Vec<f64>, Fault> {
        if !matches!(self.dataset.datatype()?, rust_hdf5::DatatypeMessage::FixedPoint { .. }) {
            return Ok(self.dataset.read_numeric_slice_as(starts, counts)?);
        }
        let integers: Vec<i64> = self.dataset.read_numeric_slice_as(starts, counts)?;
        match integers.iter().find(|integer| integer.unsigned_abs() > 1 << f64::MANTISSA_DIGITS) {
            Some(integer) => Err(Fault::expected("integers up to 2^53", integer.to_string().as_bytes())),
            None => Ok(integers.into_iter().map(|integer| integer as f64).collect()),
        }
    }
}
