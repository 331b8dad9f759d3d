//! Filling the structs of a program whose header may be older or later than this library.

use crate::Failure;
use crate::arguments::buffer;
use crate::records::Record;
use std::{marker::PhantomData, mem::MaybeUninit};

/// Every struct is made of these: a status with its padding, two integers, or a double.
type Word = MaybeUninit<u64>;

/// A status and the first field. This refuses the size of a pointer, a likely slip.
const SHORTEST: usize = 3 * size_of::<Word>();

/// The caller's structs, which are `T` as far as both go.
pub(crate) struct Records<'a, T> {
    words: &'a mut [Word],
    stride: usize,
    kind: PhantomData<T>,
}

impl<'a, T: Record> Records<'a, T> {
    /// `length` structs of `size` bytes, which start as invalid so that none looks good after a failure.
    ///
    /// The pointer needs the crate's contract.
    pub unsafe fn new(name: &str, start: *mut T, length: usize, size: usize) -> Result<Self, Failure> {
        if size < SHORTEST || !size.is_multiple_of(size_of::<Word>()) {
            let known = size_of::<T>();
            return Err(Failure::argument(format!(
                "`result_size` is {size}, which no release has; it is the size of one struct, {known} in this one"
            )));
        }
        let stride = size / size_of::<Word>();
        // SAFETY: by the crate's contract.
        let words = unsafe { buffer(name, start.cast(), length.saturating_mul(stride)) }?;
        let mut records = Self { words, stride, kind: PhantomData };
        records.fill(std::iter::repeat(T::INVALID));
        Ok(records)
    }

    /// Consecutive groups of `length` structs, or of one if that is 0.
    pub fn chunks(self, length: usize) -> impl ExactSizeIterator<Item = Self> {
        let Self { words, stride, kind } = self;
        words.chunks_mut(length.max(1).saturating_mul(stride)).map(move |words| Self { words, stride, kind })
    }

    /// The structs from this one on.
    pub fn starting_at(&mut self, first: usize) -> Records<'_, T> {
        Records { words: &mut self.words[first * self.stride..], stride: self.stride, kind: PhantomData }
    }

    /// Writes as many structs as there are of both.
    pub fn fill(&mut self, results: impl IntoIterator<Item: Into<T>>) {
        const { assert!(size_of::<T>().is_multiple_of(size_of::<Word>()) && align_of::<T>() >= align_of::<Word>()) };
        for (record, result) in self.words.chunks_exact_mut(self.stride).zip(results) {
            let result: T = result.into();
            let (known, later) = record.split_at_mut(self.stride.min(size_of::<T>() / size_of::<Word>()));
            // SAFETY: `result` is aligned and has that many words, and a word may hold padding.
            known.copy_from_slice(unsafe { std::slice::from_raw_parts((&raw const result).cast(), known.len()) });
            later.fill(Word::new(u64::MAX));
        }
    }
}
