//! Points from files and from arrays, both by way of the command's reader.

use crate::arguments::{Input, Output, room};
use crate::error::{from_reader, value_error};
use crate::pace::in_pieces;
use fiveparton::Momenta;
use fiveparton_events::{Point, Points, ReadError, Selection, Shard};
use numpy::{Element, IntoPyArray};
use pyo3::{prelude::*, types::PyDict};
use std::io::{Cursor, Read};
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

/// The points that are read between two looks for Ctrl-C.
const PIECE: usize = 4096;

/// Makes momenta all outgoing and mends their rounding. Returns the reader's warnings.
///
/// The array goes to the reader as a .npy file, so that Python and the command cannot come to differ.
#[pyfunction]
pub fn read_array(given: Input<f64>, mut momenta: Output<f64>) -> PyResult<Vec<String>> {
    let (py, numbers) = (given.py(), given.as_slice()?);
    let count = size_of_val(numbers) / size_of::<Momenta>();
    let momenta = room::<_, Momenta>(&mut momenta, count)?;
    let order = if cfg!(target_endian = "little") { '<' } else { '>' };
    let header = format!("{{'descr': '{order}f8', 'fortran_order': False, 'shape': ({count}, 5, 4), }}\n");
    let start = [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes()].concat();
    let file = Cursor::new(start).chain(Cursor::new(bytemuck::cast_slice::<_, u8>(numbers).to_vec()));
    let mut points = Points::from_reader("the momenta", file, Selection::default()).map_err(from_reader)?;
    in_pieces(py, count, PIECE, |piece| {
        for (place, point) in momenta[piece].iter_mut().zip(&mut points) {
            *place = point.map_err(from_reader)?.momenta_to_evaluate();
        }
        Ok(())
    })?;
    Ok(points.census().warnings())
}

/// An event file that is being read.
#[pyclass(frozen, module = "fiveparton._native")]
pub struct EventReader(Mutex<Reading>);

struct Reading {
    points: Points,
    /// What ended the file, kept until the points before it have been handed out.
    failure: Option<ReadError>,
    doubts: Option<Doubts>,
}

/// The events whose coupling does not belong to their scale.
struct Doubts {
    count: u64,
    /// Where the first is, and what it shows.
    first: String,
}

/// Which events of a file to take: `_arguments.EventChoice`.
#[derive(FromPyObject)]
struct EventChoice {
    part: u64,
    parts: u64,
    strict: bool,
}

impl Reading {
    /// Appends points until there are so many, and says whether the file had enough.
    fn fill(&mut self, points: &mut Vec<Point>, count: usize) -> bool {
        while points.len() < count {
            match self.points.read() {
                Ok(Some(point)) => {
                    if let Some(doubt) = point.why_not_alpha_s() {
                        let first = || format!("the first at index {}: {doubt}", point.index);
                        self.doubts.get_or_insert_with(|| Doubts { count: 0, first: first() }).count += 1;
                    }
                    points.push(point);
                }
                Ok(None) => return false,
                Err(error) => {
                    self.failure = Some(error);
                    return false;
                }
            }
        }
        true
    }
}

impl EventReader {
    fn with<T: Send>(&self, py: Python<'_>, action: impl FnOnce(&mut Reading) -> T + Send) -> T {
        py.detach(|| action(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner)))
    }
}

#[pymethods]
impl EventReader {
    #[new]
    fn new(py: Python<'_>, path: PathBuf, choice: EventChoice) -> PyResult<Self> {
        let EventChoice { part, parts, strict } = choice;
        let mut selection = Selection::default();
        selection.strict = strict;
        selection.shard = Shard::new(part, parts)
            .map_err(|_| value_error(format!("shard must be (i, n) with i from 0 to n - 1, not ({part}, {parts})")))?;
        let points = py.detach(|| Points::open(path, selection)).map_err(from_reader)?;
        Ok(Self(Mutex::new(Reading { points, failure: None, doubts: None })))
    }

    /// The flat columns of the next points by name: so many, or fewer at the end of the file and before a fault.
    fn read<'py>(&self, py: Python<'py>, count: usize) -> PyResult<Bound<'py, PyDict>> {
        let (mut points, mut has_more) = (Vec::new(), true);
        while has_more && points.len() < count {
            let next = count.min(points.len() + PIECE);
            has_more = self.with(py, |reading| reading.fill(&mut points, next));
            py.check_signals()?;
        }
        let columns = Columns { points: &points, by_name: PyDict::new(py) };
        columns.add("momenta", |point| bytemuck::cast::<_, [f64; 20]>(point.momenta_to_evaluate()))?;
        columns.add("flavours", |point| point.flavours.unwrap_or_default())?;
        columns.add("scales", |point| [point.scale.unwrap_or(f64::NAN)])?;
        columns.add("weights", |point| [point.weight.unwrap_or(f64::NAN)])?;
        columns.add("alpha_s", |point| [point.alpha_s.unwrap_or(f64::NAN)])?;
        columns.add("index", |point| [point.index.cast_signed()])?;
        columns.add("group", |point| [point.group.unwrap_or(point.index).cast_signed()])?;
        Ok(columns.by_name)
    }

    /// Raises the fault that ended the file, or else returns the reader's warnings.
    fn finish(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        self.with(py, |reading| {
            reading.failure.take().map_or(Ok(()), |error| Err(from_reader(error)))?;
            let census = reading.points.census();
            let mut warnings = census.warnings();
            // The census leaves this case to its caller.
            if let Some(skipped) = census.skipped().filter(|_| census.points == 0) {
                warnings.push(format!("found no five-parton event, and skipped {skipped}"));
            }
            if let Some(Doubts { count, first }) = &reading.doubts {
                warnings
                    .push(format!("`scales` may not be the renormalisation scale for {count} of the events, {first}"));
            }
            Ok(warnings)
        })
    }
}

struct Columns<'a, 'py> {
    points: &'a [Point],
    by_name: Bound<'py, PyDict>,
}

impl Columns<'_, '_> {
    fn add<T: Element, const N: usize>(&self, name: &str, entries: fn(&Point) -> [T; N]) -> PyResult<()> {
        let column = Vec::from_iter(self.points.iter().flat_map(entries));
        self.by_name.set_item(name, column.into_pyarray(self.by_name.py()))
    }
}
