//! A dataset that grows by rows.

use crate::read::{Fault, lheh5::Table};
use rust_hdf5::{DatatypeMessage, H5Dataset, H5File, H5Type};

/// How many numbers a chunk has, unless a row has more.
const CHUNK: u64 = 1 << 14;

pub struct Rows {
    pub dataset: H5Dataset,
    /// That of what has been written.
    shape: Vec<u64>,
    chunk_rows: u64,
    waiting: Vec<f64>,
    waiting_rows: u64,
}

impl Rows {
    /// For the rows of a table, each with `added` more numbers. It is compressed if the table is.
    pub fn like(file: &H5File, table: &Table, added: usize) -> Result<Self, Fault> {
        let (row, datatype) = match added {
            0 => (table.shape[1..].to_vec(), table.dataset.datatype()?),
            _ => (vec![(table.width + added) as u64], f64::hdf5_type()),
        };
        Self::new(file, &table.name, &row, datatype, table)
    }

    /// For one number beside each row of a table.
    pub fn beside(file: &H5File, name: &str, table: &Table) -> Result<Self, Fault> {
        Self::new(file, name, &[], f64::hdf5_type(), table)
    }

    fn new(file: &H5File, name: &str, row: &[u64], datatype: DatatypeMessage, model: &Table) -> Result<Self, Fault> {
        let chunk_rows = CHUNK.div_ceil(row.iter().product()).min(model.rows().max(1));
        let (shape, chunk) = ([&[0], row].concat(), [&[chunk_rows], row].concat());
        let most = Vec::from_iter([None].into_iter().chain(row.iter().copied().map(Some)));
        let builder = file.new_dataset::<f64>().datatype(datatype).shape(&shape).chunk(&chunk).max_shape(&most);
        let builder = if model.dataset.filters()?.is_empty() { builder } else { builder.shuffle_deflate(4) };
        Ok(Self { dataset: builder.create(name)?, shape, chunk_rows, waiting: Vec::new(), waiting_rows: 0 })
    }

    pub fn push(&mut self, row: impl IntoIterator<Item = f64>) -> Result<(), Fault> {
        self.waiting.extend(row);
        self.waiting_rows += 1;
        if self.waiting_rows == self.chunk_rows { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> Result<(), Fault> {
        if self.waiting_rows > 0 {
            let (mut starts, mut counts) = (vec![0; self.shape.len()], self.shape.clone());
            (starts[0], counts[0]) = (self.shape[0], std::mem::take(&mut self.waiting_rows));
            self.shape[0] += counts[0];
            self.dataset.extend(&self.shape)?;
            self.dataset.write_slice(&starts, &counts, &self.waiting)?;
            self.waiting.clear();
        }
        Ok(())
    }
}
