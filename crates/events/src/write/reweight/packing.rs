//! From text to the bytes of a file, in the input's own encoding.

use crate::read::Encoding;

pub struct Packing {
    encoding: Encoding,
    bytes: Vec<u8>,
}

impl Packing {
    pub fn new(encoding: Encoding) -> Self {
        Self { encoding, bytes: encoding.mark.to_vec() }
    }

    /// Appends whole characters.
    pub fn push(&mut self, text: &[u8]) {
        match self.encoding.utf16 {
            Some(unit) => self.bytes.extend(String::from_utf8_lossy(text).encode_utf16().flat_map(unit)),
            None => self.bytes.extend_from_slice(text),
        }
    }

    /// Whether enough has been pushed to be worth a call of the system.
    pub fn is_full(&self) -> bool {
        self.bytes.len() >= 32 << 10
    }

    pub fn take(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.bytes)
    }
}
