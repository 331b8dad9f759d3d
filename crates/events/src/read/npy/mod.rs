//! Momenta in NumPy's .npy format. A file may hold several arrays, as repeated calls of `numpy.save` leave them.

mod header;

use super::{
    arrangement::{Arrangement, is_parton, is_point},
    error::{ArrayFault, Fault, MAX_FORTRAN_ARRAY, excerpt},
    event::Event,
    source::{Bytes, NUMPY},
};
use header::Header;
use std::io::{BufReader, Read};

/// NumPy itself refuses headers of a sixth of this.
const MAX_HEADER: u64 = 1 << 16;

pub struct Reader {
    source: BufReader<Bytes>,
    array: Option<Array>,
    /// The current point; or the whole array, if its order scatters each point over the file.
    bytes: Vec<u8>,
    numbers: Vec<f64>,
    arrangement: Arrangement,
}

struct Array {
    header: Header,
    /// The numbers of one point.
    width: u64,
    points: u64,
    next: u64,
}

impl Reader {
    pub fn new(source: Bytes) -> Self {
        let (source, arrangement) = (BufReader::new(source), Arrangement::default());
        Self { source, array: None, bytes: Vec::new(), numbers: Vec::new(), arrangement }
    }

    /// Fills a blank `event`, and says whether the file had one left.
    pub fn read(&mut self, event: &mut Event, notes: &mut Vec<String>) -> Result<bool, Fault> {
        let mut array = loop {
            match self.array.take() {
                Some(array) if array.next < array.points => break array,
                _ => self.array = self.next_array()?,
            }
            if self.array.is_none() {
                return Ok(false);
            }
        };
        let element = array.header.element;
        self.numbers.clear();
        if array.header.fortran_order {
            let places = (0..array.width).map(|number| array.fortran_place(array.next * array.width + number));
            self.numbers.extend(places.map(|place| element.value(&self.bytes[place * element.size..][..element.size])));
        } else if self.take(array.width * element.size as u64)? {
            self.numbers.extend(self.bytes.chunks(element.size).map(|bytes| element.value(bytes)));
        } else {
            return Err(Fault::CutOff(format!("after {} of the array's {} points", array.next, array.points)));
        }
        array.next += 1;
        self.array = Some(array);
        self.arrangement.fill(&self.numbers, event, notes);
        Ok(true)
    }

    /// Reads the next bytes, and says whether there were that many. Memory grows only as they arrive.
    fn take(&mut self, count: u64) -> Result<bool, Fault> {
        self.bytes.clear();
        Ok(self.source.by_ref().take(count).read_to_end(&mut self.bytes)? as u64 == count)
    }

    fn require(&mut self, count: u64, place: &str) -> Result<&[u8], Fault> {
        if self.take(count)? { Ok(&self.bytes) } else { Err(Fault::CutOff(format!("in {place}"))) }
    }

    fn next_array(&mut self) -> Result<Option<Array>, Fault> {
        const HEADER: &str = "the header of an array";
        self.take(NUMPY.len() as u64)?;
        if self.bytes.is_empty() {
            return Ok(None);
        }
        if !NUMPY.starts_with(&self.bytes) {
            return Err(ArrayFault::Trailing.into());
        }
        let length_bytes = match self.require(2, HEADER)? {
            [1, _] => 2,
            [2 | 3, _] => 4,
            _ => return Err(ArrayFault::Header.into()),
        };
        let length = self.require(length_bytes, HEADER)?.iter().rfold(0, |length, &byte| length << 8 | u64::from(byte));
        if length > MAX_HEADER {
            return Err(ArrayFault::Header.into());
        }
        let array = Array::new(Header::parse(&String::from_utf8_lossy(self.require(length, HEADER)?))?)?;
        if array.header.fortran_order {
            let size = (array.points * array.width).saturating_mul(array.header.element.size as u64);
            if size > MAX_FORTRAN_ARRAY {
                return Err(ArrayFault::TooLarge.into());
            }
            self.require(size, "an array in Fortran order")?;
        }
        self.arrangement = Arrangement::default();
        Ok(Some(array))
    }
}

impl Array {
    fn new(header: Header) -> Result<Self, ArrayFault> {
        let shape = &header.shape;
        let holds = |test: fn(usize) -> bool, length: u64| usize::try_from(length).is_ok_and(test);
        let width = match shape[..] {
            [.., numbers] if holds(is_point, numbers) => Some(numbers),
            [.., partons, numbers] if partons % 5 == 0 && holds(is_parton, numbers) => Some(5 * numbers),
            _ => None,
        };
        let total = shape.iter().try_fold(1u64, |product, &length| product.checked_mul(length));
        let Some((width, total)) = width.zip(total) else {
            let lengths: Vec<_> = shape.iter().map(u64::to_string).collect();
            return Err(ArrayFault::Shape(format!("({})", excerpt(lengths.join(", ").as_bytes()))));
        };
        Ok(Self { header, width, points: total / width, next: 0 })
    }

    /// Where a number lies when the first index runs fastest, given its place when the last does.
    fn fortran_place(&self, place: u64) -> usize {
        let peel = |(rest, found): (u64, u64), &length: &u64| (rest / length, found * length + rest % length);
        self.header.shape.iter().rfold((place, 0), peel).1 as usize
    }
}
