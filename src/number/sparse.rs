//! Sparse rows of constants, laid out for the loop that takes most of a matrix's time.

use super::{Triple, Working};

/// Four entries. The later parts of their values stand apart, since double precision never reads them.
struct Four {
    columns: [u16; 4],
    leading: [f64; 4],
}

/// A row, filled up with zeros to a multiple of four entries.
#[derive(Default)]
pub struct SparseRow {
    fours: Vec<Four>,
    trailing: Vec<[[f64; 2]; 4]>,
    /// One more than the last column.
    width: usize,
}

impl SparseRow {
    /// From columns and values. The tables have no column beyond 16 bits.
    pub fn new(entries: &[(usize, Triple)]) -> Self {
        let mut row = Self::default();
        for four in entries.chunks(4) {
            let filler = (four[0].0, Triple([0.0; 3]));
            let four: [_; 4] = std::array::from_fn(|k| four.get(k).copied().unwrap_or(filler));
            let columns = four.map(|entry| entry.0 as u16);
            row.width = columns.iter().fold(row.width, |width, &column| width.max(usize::from(column) + 1));
            row.fours.push(Four { columns, leading: four.map(|entry| entry.1.0[0]) });
            row.trailing.push(four.map(|entry| [entry.1.0[1], entry.1.0[2]]));
        }
        row
    }

    /// Σ entry × value, in four chains, so that the CPU need not wait for each sum.
    #[inline(always)]
    pub fn dot<T: Working>(&self, like: T::Vector, values: &[T]) -> T {
        let (values, mut sums) = (&values[..self.width], [T::exactly(like, 0.0); 4]);
        if self.width == 0 {
            return sums[0];
        }
        for (Four { columns, leading }, trailing) in self.fours.iter().zip(&self.trailing) {
            for k in 0..4 {
                // SAFETY: every column is below the width, which is the length of the values.
                let value = unsafe { *values.get_unchecked(usize::from(columns[k])) };
                sums[k] = sums[k]
                    .accumulate(value, T::everywhere(like, Triple([leading[k], trailing[k][0], trailing[k][1]])));
            }
        }
        (sums[0].settled() + sums[1].settled()) + (sums[2].settled() + sums[3].settled())
    }
}
