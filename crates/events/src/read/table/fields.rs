//! Splitting a row into fields.

use crate::read::{number, words::Words};
use csv_core::{ReadRecordResult, ReaderBuilder};
use std::ops::Range;

/// What stands between the fields of a row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Separator {
    /// Any run of spaces and tabs.
    Blanks,
    /// One byte, with fields quoted as in CSV.
    Byte(u8),
}

impl Separator {
    /// In order of preference, when several read a row equally well.
    pub const ALL: [Self; 5] = [Self::Byte(b';'), Self::Byte(b','), Self::Byte(b'|'), Self::Blanks, Self::Byte(b'\t')];
}

/// The fields of one row at a time.
pub struct Fields {
    csv: Option<Box<csv_core::Reader>>,
    text: Vec<u8>,
    ends: Vec<usize>,
    spans: Vec<Range<usize>>,
}

impl Fields {
    pub fn new(separator: Separator) -> Self {
        let csv = match separator {
            Separator::Blanks => None,
            Separator::Byte(byte) => Some(Box::new(ReaderBuilder::new().delimiter(byte).build())),
        };
        Self { csv, text: Vec::new(), ends: vec![0; 32], spans: Vec::new() }
    }

    /// Takes a new row. Empty fields at its end are dropped.
    pub fn split(&mut self, row: &[u8]) {
        self.spans.clear();
        self.text.clear();
        let Some(csv) = &mut self.csv else {
            self.text.extend_from_slice(row);
            self.spans.extend(Words::new(row));
            return;
        };
        // Unquoting never lengthens a row, so only the list of ends can fill up.
        self.text.resize(row.len() + 1, 0);
        csv.reset();
        let (mut rest, mut length, mut count) = (row, 0, 0);
        loop {
            let (result, read, written, ended) =
                csv.read_record(rest, &mut self.text[length..], &mut self.ends[count..]);
            (rest, length, count) = (&rest[read..], length + written, count + ended);
            match result {
                ReadRecordResult::InputEmpty => {}
                ReadRecordResult::OutputEndsFull => self.ends.resize(2 * count, 0),
                _ => break,
            }
        }
        let mut start = 0;
        for &end in &self.ends[..count] {
            self.spans.push(start..end);
            start = end;
        }
        while self.len() > 0 && self.get(self.len() - 1).is_empty() {
            self.spans.pop();
        }
    }

    pub fn len(&self) -> usize {
        self.spans.len()
    }

    /// A field without the blanks and quotes around it; empty beyond the end of the row.
    #[inline]
    pub fn get(&self, column: usize) -> &[u8] {
        let span = self.spans.get(column).cloned().unwrap_or_default();
        match self.text[span].trim_ascii() {
            [b'"', quoted @ .., b'"'] => quoted.trim_ascii(),
            plain => plain,
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.len()).map(|column| self.get(column))
    }

    /// The value of a field, with either decimal mark.
    pub fn number(&self, column: usize) -> Option<f64> {
        number::parse_with_comma(self.get(column))
    }

    /// How many fields are numbers, and how many are other text.
    pub fn count(&self) -> (usize, usize) {
        let numbers = (0..self.len()).filter_map(|column| self.number(column));
        let (numbers, filled) = (numbers.count(), self.filled().count());
        (numbers, filled - numbers)
    }

    /// The columns that are not empty.
    pub fn filled(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&column| !self.get(column).is_empty())
    }
}
