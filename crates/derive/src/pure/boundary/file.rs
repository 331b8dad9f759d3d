//! The file that keeps the constants between runs.
//!
//! Its first line has the format's name, its version, and a checksum of the rest. The second has a fingerprint of the
//! pure integrands. Each further line is a real and an imaginary part, in hexadecimal units of 2⁻²⁰⁰.

use crate::pure::fixed::{Fixed, Number};
use crate::store::write_whole;
use crate::{Error, Result};
use itertools::Itertools;
use num_bigint::BigInt;
use std::{fs, io::ErrorKind, path::Path};
use xxhash_rust::xxh3::xxh3_64;

const NAME: &str = "fiveparton-constants";
const VERSION: u64 = 1;
const BITS: u32 = 200;

/// A number as the file keeps it.
pub(super) fn stored(number: &Number) -> Number {
    let [re, im] = [&number.re, &number.im].map(|part| Fixed::from_units(part.in_units(BITS), BITS));
    Number::new(re, im)
}

pub(super) fn write(path: &Path, fingerprint: u64, numbers: &[Number]) -> Result<()> {
    let lines = numbers.iter().map(|number| format!("{:x} {:x}\n", number.re.in_units(BITS), number.im.in_units(BITS)));
    let body = format!("{fingerprint:x}\n{}", lines.format(""));
    write_whole(path, format!("{NAME} {VERSION} {:x}\n{body}", xxh3_64(body.as_bytes())).as_bytes())
}

/// So many numbers, if the file exists.
pub(super) fn read(path: &Path, fingerprint: u64, count: usize) -> Result<Option<Vec<Number>>> {
    let bytes = match fs::read(path) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => return Ok(None),
        bytes => bytes.map_err(Error::at(path))?,
    };
    let refuse = |cause| Err(Error::Cache { path: path.into(), cause });
    let text = String::from_utf8_lossy(&bytes);
    let (head, body) = text.split_once('\n').unwrap_or((&text, ""));
    match *head.split(' ').collect_vec() {
        [name, ..] if name != NAME => return refuse("this is no file of constants"),
        [_, version, ..] if version.parse().is_ok_and(|version: u64| version > VERSION) => {
            return refuse("a later version of the program wrote it");
        }
        [_, _, sum] if sum == format!("{:x}", xxh3_64(body.as_bytes())) => {}
        _ => return refuse("it is damaged or cut short"),
    }
    let part = |digits: &str| Some(Fixed::from_units(BigInt::parse_bytes(digits.as_bytes(), 16)?, BITS));
    let number = |line: &str| line.split_once(' ').and_then(|(re, im)| Some(Number::new(part(re)?, part(im)?)));
    match body.lines().skip(1).map(number).collect::<Option<Vec<_>>>() {
        Some(numbers) if numbers.len() == count && body.starts_with(&format!("{fingerprint:x}\n")) => Ok(Some(numbers)),
        _ => refuse("it belongs to another basis of integrals"),
    }
}
