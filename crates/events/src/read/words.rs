//! Splitting a line at blanks, 64 bytes at a time: a byte at a time costs more than the numbers.

use std::ops::Range;

const BLOCK: usize = 64;

/// The places of the words of a line. Spaces and control characters separate them.
pub struct Words<'a> {
    text: &'a [u8],
    /// Where the current block ends.
    end: usize,
    /// A bit for each byte of the block at which a word starts or stops, less those already used.
    edges: u64,
    /// 1 if the block ends in a word.
    carry: u64,
}

impl<'a> Words<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, end: 0, edges: 0, carry: 0 }
    }

    #[inline(always)]
    fn next_edge(&mut self) -> Option<usize> {
        while self.edges == 0 {
            let inside = word_bits(self.text.get(self.end..)?);
            self.edges = inside ^ (inside << 1 | self.carry);
            self.carry = inside >> (BLOCK - 1);
            self.end += BLOCK;
        }
        let edge = self.end - BLOCK + self.edges.trailing_zeros() as usize;
        self.edges &= self.edges - 1;
        Some(edge)
    }
}

impl Iterator for Words<'_> {
    type Item = Range<usize>;

    #[inline(always)]
    fn next(&mut self) -> Option<Range<usize>> {
        Some(self.next_edge()?..self.next_edge()?)
    }
}

/// The line with no-break spaces made plain, and without the byte-order marks that concatenation
/// leaves in the middle of a file.
pub fn plain<'a>(line: &'a [u8], buffer: &'a mut Vec<u8>) -> &'a [u8] {
    if line.is_ascii() {
        return line;
    }
    let text = String::from_utf8_lossy(line).replace(['\u{a0}', '\u{202f}'], " ");
    *buffer = text.replace(['\u{feff}', '\u{200b}'], "").into_bytes();
    buffer
}

/// A bit for each of the first 64 bytes that belongs to a word.
fn word_bits(text: &[u8]) -> u64 {
    /// Multiplying by this gathers the lowest bits of eight bytes in the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let block = text.first_chunk().copied().unwrap_or_else(|| {
        let mut padded = [0; BLOCK];
        padded[..text.len()].copy_from_slice(text);
        padded
    });
    let flags = block.map(|byte| u8::from(byte > b' '));
    let octets = flags.as_chunks().0.iter().rev();
    octets.fold(0, |bits, &octet| bits << 8 | u64::from_le_bytes(octet).wrapping_mul(GATHER) >> 56)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_those_of_the_standard_library() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in (0..200).cycle().take(5000) {
            let piece = |_| random.choice(["1", "4.5e6", "!", "é", " ", "\t"]).unwrap();
            let text: String = (0..length).map(piece).collect();
            let words = Words::new(text.as_bytes()).map(|word| &text[word]);
            assert!(words.eq(text.split_ascii_whitespace()), "{text:?}");
        }
    }
}
