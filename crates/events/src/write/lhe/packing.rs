//! From text to the bytes of a file: the input's own encoding, and perhaps gzip.

use crate::read::Encoding;
use flate2::{Compression, write::GzEncoder};
use std::io::Write;

const INFALLIBLE: &str = "writing to memory cannot fail";

pub struct Packing {
    encoding: Encoding,
    plain: Vec<u8>,
    gzip: Option<GzEncoder<Vec<u8>>>,
}

impl Packing {
    pub fn new(encoding: Encoding) -> Self {
        Self { encoding, plain: encoding.mark.to_vec(), gzip: None }
    }

    pub fn compress(&mut self) {
        self.gzip = Some(GzEncoder::new(Vec::new(), Compression::default()));
    }

    /// Appends whole characters.
    pub fn push(&mut self, text: &[u8]) {
        match self.encoding.utf16 {
            Some(unit) => self.plain.extend(String::from_utf8_lossy(text).encode_utf16().flat_map(unit)),
            None => self.plain.extend_from_slice(text),
        }
    }

    /// Whether enough has been pushed to be worth a call of the system.
    pub fn is_full(&self) -> bool {
        self.plain.len() >= 32 << 10
    }

    /// The bytes that are ready, which at the end of the file are all.
    pub fn take(&mut self, is_end: bool) -> Vec<u8> {
        let plain = std::mem::take(&mut self.plain);
        let Some(gzip) = &mut self.gzip else { return plain };
        gzip.write_all(&plain).expect(INFALLIBLE);
        if is_end {
            gzip.try_finish().expect(INFALLIBLE);
        }
        std::mem::take(gzip.get_mut())
    }
}
