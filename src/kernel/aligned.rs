//! A list that starts on a cache line, whatever its entries ask for: a slot across two lines costs two accesses.

use std::{cell::Cell, marker::PhantomData, mem::MaybeUninit};

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Line(#[expect(dead_code, reason = "it is read as entries")] MaybeUninit<[u8; 64]>);

pub struct Aligned<T> {
    lines: Box<[Line]>,
    length: usize,
    entries: PhantomData<T>,
}

impl<T: Copy> Aligned<T> {
    pub fn new(value: T, length: usize) -> Self {
        const { assert!(align_of::<T>() <= align_of::<Line>()) };
        let count = size_of::<T>().saturating_mul(length).div_ceil(size_of::<Line>());
        let mut lines = vec![Line(MaybeUninit::uninit()); count].into_boxed_slice();
        // SAFETY: the lines have room and alignment for so many entries.
        (0..length).for_each(|index| unsafe { lines.as_mut_ptr().cast::<T>().add(index).write(value) });
        Self { lines, length, entries: PhantomData }
    }

    #[inline(always)]
    pub fn cells(&mut self) -> &[Cell<T>] {
        // SAFETY: `new` has written these entries, and only this borrow reaches them.
        let entries = unsafe { std::slice::from_raw_parts_mut(self.lines.as_mut_ptr().cast::<T>(), self.length) };
        Cell::from_mut(entries).as_slice_of_cells()
    }
}
