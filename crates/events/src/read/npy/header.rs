//! The header of a .npy file, versions 1 to 3: a Python dictionary with a type, an order and a shape.

use crate::read::error::{ArrayFault, excerpt};

pub struct Header {
    pub element: Element,
    pub fortran_order: bool,
    pub shape: Vec<u64>,
}

/// A real type of number.
#[derive(Clone, Copy)]
pub struct Element {
    pub size: usize,
    is_float: bool,
    is_big_endian: bool,
}

impl Header {
    pub fn parse(text: &str) -> Result<Self, ArrayFault> {
        let text = text.replace('"', "'");
        let value = |key: &str| {
            let after_key = text.split_once(&format!("'{key}'")).map(|(_, rest)| rest.trim_start());
            after_key.and_then(|rest| rest.strip_prefix(':')).map(str::trim_start).ok_or(ArrayFault::Header)
        };
        let description = value("descr")?;
        let code = description.strip_prefix('\'').and_then(|rest| rest.split('\'').next()).unwrap_or(description);
        let element =
            Element::parse(code).ok_or_else(|| ArrayFault::Type(format!("{:?}", excerpt(code.as_bytes()))))?;
        let lengths = value("shape")?.strip_prefix('(').and_then(|rest| rest.split_once(')'));
        let lengths = lengths.ok_or(ArrayFault::Header)?.0.split(',').map(str::trim).filter(|text| !text.is_empty());
        // Python 2 marked long integers.
        let shape: Result<_, _> = lengths.map(|length| length.trim_end_matches('L').parse()).collect();
        let fortran_order = value("fortran_order")?.starts_with("True");
        Ok(Self { element, fortran_order, shape: shape.map_err(|_| ArrayFault::Header)? })
    }
}

impl Element {
    fn parse(code: &str) -> Option<Self> {
        let &[order @ (b'<' | b'>'), kind @ (b'f' | b'i'), size @ (b'4' | b'8')] = code.as_bytes() else {
            return None;
        };
        Some(Self { size: (size - b'0').into(), is_float: kind == b'f', is_big_endian: order == b'>' })
    }

    /// The number in `bytes`, of which there are [`Self::size`].
    pub fn value(self, bytes: &[u8]) -> f64 {
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits = if self.is_big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rfold(0, append) };
        match (self.is_float, self.size) {
            (true, 8) => f64::from_bits(bits),
            (true, _) => f32::from_bits(bits as u32).into(),
            (false, 8) => bits as i64 as f64,
            (false, _) => (bits as i32).into(),
        }
    }
}
