//! The readers, from bytes to points.

mod arrays;
pub mod hepmc3;
pub mod les_houches;
mod lists;
pub mod mutations;
mod rounding;
mod tables;

use super::*;
use crate::{Adjustment, kinematics, why_invalid};
use fiveparton::Momenta;
use flate2::{Compression, write::GzEncoder};
use std::io::{Cursor, Write};

/// An exact point, all outgoing, with beams on the z axis and halves among its components.
const POINT: Momenta = [
    [-8.5, 0.0, 0.0, -8.5],
    [-9.0, 0.0, 0.0, 9.0],
    [1.5, 0.5, 1.0, -1.0],
    [8.5, -6.0, -6.0, -0.5],
    [7.5, 5.5, 5.0, 1.0],
];

/// All that a file gives: its points, its census, and the error that ended it.
struct Reading {
    points: Vec<Point>,
    census: Census,
    error: Option<ReadError>,
}

fn read_with(bytes: impl Read + Send + 'static, selection: Selection) -> Reading {
    let mut points = Vec::new();
    let mut census = Census::default();
    let outcome = Points::from_reader("file", bytes, selection).and_then(|mut source| {
        let outcome = source.try_for_each(|point| point.map(|point| points.push(point)));
        census = source.census;
        outcome
    });
    let error = outcome.err();
    Reading { points, census, error }
}

fn read(bytes: impl AsRef<[u8]>) -> Reading {
    read_with(Cursor::new(bytes.as_ref().to_vec()), Selection::default())
}

impl Reading {
    #[track_caller]
    fn momenta(&self) -> Vec<Momenta> {
        assert!(self.error.is_none(), "{}", self.message());
        self.points.iter().map(|point| point.momenta).collect()
    }

    #[track_caller]
    fn message(&self) -> String {
        self.error.as_ref().expect("an error").to_string()
    }
}

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

/// A source that never ends: `start`, then `pattern` again and again.
pub fn endless(start: &str, pattern: &str) -> impl Read + Send + use<> {
    struct Cycle(Cursor<String>);
    impl Read for Cycle {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            if self.0.position() == self.0.get_ref().len() as u64 {
                self.0.set_position(0);
            }
            self.0.read(buffer)
        }
    }
    Cursor::new(start.to_owned()).chain(Cycle(Cursor::new(pattern.repeat(1000))))
}

#[test]
fn other_formats_are_named() {
    for (bytes, name) in [
        (&b"\xfd7zXZ\0\0"[..], "xzcat"),
        (b"PK\x03\x04", "spreadsheet"),
        (b"\nHepMC::Version 2.06.09\nHepMC::IO_GenEvent-START_EVENT_LISTING\n", "HepMC2"),
        (b"\x7fELF\x02\x01\x01\0\0\0", "binary"),
        (&gzip(gzip("1 2 3 4")), "compressed twice"),
    ] {
        assert!(read(bytes).message().contains(name), "{name}");
    }
}

#[test]
fn endless_input_is_refused_at_the_limits() {
    let event = "<event>\n0 1 1.0 91 0.007 0.118\n";
    for (start, pattern, message) in [
        ("# title\n", "1", "line 2: the line is longer than the limit of 4 MiB"),
        (event, "<wgt id='1'> 1.0 </wgt>\n", "larger than the limit of 16 MiB"),
        ("HepMC::Version 3\nE 0 1 5\n", "A 0 a b\n", "larger than the limit of 16 MiB"),
        ("HepMC::Version 3\nE 0 1 2000000000\n", "\n", "the limit is 100000"),
        ("", "some words\n", "line 1 starts with \"some words\""),
        ("<event>\n2000000000 1 1.0\n", "\n", "the limit is 100000"),
    ] {
        let found = read_with(endless(start, pattern), Selection::default()).message();
        assert!(found.contains(message), "{found}");
    }
}

#[test]
fn a_shard_is_a_part_below_a_count() {
    assert_eq!("3/8".parse(), Shard::new(3, 8));
    for wrong in ["8/8", "0/0", "3", "-1/2", "a/b"] {
        assert!(wrong.parse::<Shard>().is_err(), "{wrong}");
    }
}
