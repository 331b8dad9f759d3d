//! Matrices of constants, laid out for their two products: with a vector in each lane, and with one vector.
//!
//! In both, eight rows advance together. Each row is summed in the order of its columns, whatever the lanes.

use super::{LANES, Lanes, Ordered, Scalar, Triple, Working};

/// The rows of a tile.
pub const HEIGHT: usize = LANES;

/// The entries of a row: columns, which fit 16 bits, with their numbers.
type Entries<'a, E = f64> = &'a [(usize, E)];

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Column([f64; HEIGHT]);

/// Eight rows that are dense in the columns that any of them has. One load of a value then serves eight products.
#[derive(Default)]
pub struct DenseTile {
    columns: Vec<u16>,
    entries: Vec<Column>,
    /// The later parts of the entries, unless these are doubles.
    trailing: [Vec<Column>; 2],
}

impl DenseTile {
    /// Takes the entries of up to eight rows in the wanted columns.
    pub fn new<E: Scalar>(rows: &[Entries<E>], is_wanted: impl Fn(usize) -> bool) -> Self {
        let wanted = |row: usize| rows[row].iter().filter(|entry| is_wanted(entry.0));
        let width = rows.iter().flat_map(|row| row.iter()).map(|entry| entry.0 + 1).max().unwrap_or(0);
        let mut places = vec![None; width];
        (0..rows.len()).flat_map(wanted).for_each(|entry| places[entry.0] = Some(0));
        let mut columns = Vec::new();
        for (column, place) in places.iter_mut().enumerate().filter(|own| own.1.is_some()) {
            *place = Some(columns.len());
            columns.push(column as u16);
        }
        let part = |part: usize| {
            let mut entries = vec![Column::default(); if part < E::DOUBLES { columns.len() } else { 0 }];
            for row in (0..rows.len()).filter(|_| part < E::DOUBLES) {
                wanted(row)
                    .for_each(|&(column, entry)| entries[places[column].unwrap_or(0)].0[row] = entry.parts()[part]);
            }
            entries
        };
        Self { entries: part(0), trailing: [part(1), part(2)], columns }
    }

    /// Adds each row's Σ entry × value to its unsettled sum. `read` takes a value to the precision of the sums.
    #[inline(always)]
    pub fn accumulate<T: Working, U: Copy>(&self, sums: &mut [T; HEIGHT], values: &[U], read: impl Fn(U) -> T) {
        let Some(&last) = self.columns.last() else { return };
        let values = &values[..=usize::from(last)];
        // Eight sums fit the registers only if each takes one, or there are 32.
        if const { T::DOUBLES * T::Vector::REGISTERS * HEIGHT <= T::Vector::ALL_REGISTERS / 2 } {
            self.pass::<T, U, HEIGHT>(0, sums, values, &read);
        } else {
            for (half, sums) in sums.as_chunks_mut().0.iter_mut().enumerate() {
                self.pass::<T, U, { HEIGHT / 2 }>(half, sums, values, &read);
            }
        }
    }

    #[inline(always)]
    fn pass<T: Working, U: Copy, const N: usize>(
        &self,
        part: usize,
        sums: &mut [T; N],
        values: &[U],
        read: &impl Fn(U) -> T,
    ) {
        let (like, mut own) = (sums[0].to_bound(), *sums);
        if const { T::DOUBLES > 1 } && !self.trailing[0].is_empty() {
            let ([second, third], leading) = (&self.trailing, self.columns.iter().zip(&self.entries));
            for ((&column, first), (second, third)) in leading.zip(second.iter().zip(third)) {
                let value = read(values[usize::from(column)]);
                for (row, sum) in (part * N..).zip(&mut own) {
                    *sum =
                        sum.accumulate(value, T::everywhere(like, Triple([first.0[row], second.0[row], third.0[row]])));
                }
            }
            return *sums = own;
        }
        for (&column, entries) in self.columns.iter().zip(&self.entries) {
            fetch_ahead(entries);
            // SAFETY: the columns rise, and `accumulate` has checked the last against the values.
            let value = read(unsafe { *values.get_unchecked(usize::from(column)) });
            for (sum, &entry) in own.iter_mut().zip(&entries.0.as_chunks::<N>().0[part]) {
                *sum = sum.accumulate_double(value, like.splat(entry));
            }
        }
        *sums = own;
    }
}

/// Asks for a column well before it is needed: the tiles of full colour come from the slowest cache.
#[inline(always)]
fn fetch_ahead(_column: &Column) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every such CPU has the instruction, which only hints, whatever the address.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(_column).wrapping_add(48).cast());
    }
}

/// The next entry of each of eight rows.
#[derive(Clone, Copy, Default)]
struct Slice {
    columns: [u16; HEIGHT],
    entries: [f64; HEIGHT],
}

/// Sparse rows, each of which gets a lane. Those of about one length go together, and are filled up with zeros.
#[derive(Default)]
pub struct SlicedRows {
    tiles: Vec<(Vec<usize>, Vec<Slice>)>,
    /// One more than the last column.
    width: usize,
}

impl SlicedRows {
    pub fn new(rows: &[Entries]) -> Self {
        let mut order = Vec::from_iter(0..rows.len());
        order.sort_by_key(|&row| rows[row].len());
        let tile = |own: &[usize]| {
            let mut slices = vec![Slice::default(); own.last().map_or(0, |&longest| rows[longest].len())];
            for (lane, &row) in own.iter().enumerate() {
                for (slice, &(column, entry)) in slices.iter_mut().zip(rows[row]) {
                    (slice.columns[lane], slice.entries[lane]) = (column as u16, entry);
                }
            }
            (own.to_vec(), slices)
        };
        let tiles: Vec<_> = order.chunks(HEIGHT).map(tile).collect();
        let columns = tiles.iter().flat_map(|tile| &tile.1).flat_map(|slice| slice.columns);
        Self { width: columns.max().map_or(0, |last| usize::from(last) + 1), tiles }
    }

    /// Writes each row's Σ entry × value, summed in the precision of `T`.
    #[inline(always)]
    pub fn multiply<T: Working>(&self, like: T::Vector, values: &[T::Scalar], results: &mut [T::Scalar]) {
        let values = &values[..self.width];
        for (rows, slices) in &self.tiles {
            for (first, rows) in (0..HEIGHT).step_by(T::Vector::COUNT).zip(rows.chunks(T::Vector::COUNT)) {
                let mut sum = T::exactly(like, 0.0);
                for Slice { columns, entries } in slices {
                    let (columns, entries) = (&columns[first..][..T::Vector::COUNT], &entries[first..]);
                    // SAFETY: every column is below the width, which is the length of the values.
                    let value = T::gathered(like, |lane| unsafe { *values.get_unchecked(usize::from(columns[lane])) });
                    sum = sum.accumulate_double(value, like.gather(|lane| entries[lane]));
                }
                let sum = sum.settled();
                for (lane, &row) in rows.iter().enumerate() {
                    results[row] = sum.lane(lane);
                }
            }
        }
    }
}
