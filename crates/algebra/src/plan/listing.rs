//! The lines of a generated stage, and where they keep their values.
//!
//! Results stream through the first-level cache and push out whatever is not used again soon. So values
//! that no other stage reads share a few scratch rows, each of which is used again as soon as it is free.

use rustc_hash::FxHashMap;
use std::fmt;

/// The rows of scratch space that generated code may use. With AVX-512, one byte of an instruction addresses so many.
pub const SCRATCH_ROWS: usize = 128;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Slot {
    Real(u32),
    Phase(u32),
}

impl Slot {
    /// How many registers, or rows of memory, its value takes.
    pub fn registers(self) -> usize {
        if matches!(self, Self::Real(_)) { 1 } else { 2 }
    }

    fn number(self) -> usize {
        let (Self::Real(number) | Self::Phase(number)) = self;
        number as usize
    }

    fn kind(self) -> &'static str {
        if matches!(self, Self::Real(_)) { "real" } else { "phase" }
    }
}

/// The name of its local variable.
impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.kind(), self.number())
    }
}

/// Where a product has to be kept.
#[derive(Clone, Copy)]
pub enum Home {
    Register,
    /// Anywhere, until this line of its stage.
    Scratch {
        last_load: usize,
    },
    /// In the plan's slot, where later stages look for it.
    Slot,
}

pub enum Line {
    Product { result: Slot, factors: [Slot; 2], home: Home },
    Load(Slot),
    Text(String),
}

/// The scratch rows of a stage.
#[derive(Default)]
struct Scratch {
    /// The first row of each value, and the line that loads it last.
    places: FxHashMap<Slot, (usize, usize)>,
    /// Places that are free again: of one row, and of two.
    free: [Vec<usize>; 2],
    rows_used: usize,
}

impl Scratch {
    /// A place for the value, if one is left.
    fn store(&mut self, slot: Slot, last_load: usize) -> Option<usize> {
        let row = self.free[slot.registers() - 1].pop().or_else(|| {
            let end = self.rows_used + slot.registers();
            (end <= SCRATCH_ROWS).then(|| std::mem::replace(&mut self.rows_used, end))
        })?;
        self.places.insert(slot, (row, last_load));
        Some(row)
    }

    /// The place of a value that was stored here.
    fn load(&mut self, slot: Slot, line: usize) -> Option<usize> {
        let &(row, last_load) = self.places.get(&slot)?;
        if line == last_load {
            self.free[slot.registers() - 1].push(row);
        }
        Some(row)
    }
}

/// The statements of one stage.
pub fn write_stage(lines: &[Line]) -> String {
    let mut scratch = Scratch::default();
    let write = |(number, line): (usize, &Line)| match *line {
        Line::Product { result, factors: [a, b], home } => {
            let store = |row| format!(" store_{}, {result});", access(result, row));
            let store = match home {
                Home::Register => String::new(),
                Home::Scratch { last_load } => store(scratch.store(result, last_load)),
                Home::Slot => store(None),
            };
            format!("    let {result} = times({a}, {b});{store}\n")
        }
        Line::Load(slot) => format!("    let {slot} = {});\n", access(slot, scratch.load(slot, number))),
        Line::Text(ref text) => format!("    {text}\n"),
    };
    lines.iter().enumerate().map(write).collect()
}

/// The start of a call that loads a value, or with `store_` before it, stores one.
fn access(slot: Slot, scratch_row: Option<usize>) -> String {
    let kind = slot.kind();
    match scratch_row {
        Some(row) => format!("{kind}(scratch, {row}"),
        None => format!("{kind}({kind}s, {}", slot.registers() * slot.number()),
    }
}
