//! Points from files and from arrays, both by way of the command's reader.

use crate::arguments::{Input, Output, room};
use crate::error::{from_reader, value_error};
use crate::pace::in_pieces;
use fiveparton::Momenta;
use fiveparton_events::{Point, Points, Selection, Shard};
use numpy::{Element, IntoPyArray};
use pyo3::{prelude::*, types::PyDict};
use std::io::{Cursor, Read};
use std::path::PathBuf;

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

/// The flat columns of a file's points, by name, and the reader's warnings.
#[pyfunction]
pub fn read_file(
    py: Python<'_>,
    path: PathBuf,
    shard: (u64, u64),
    strict: bool,
) -> PyResult<(Bound<'_, PyDict>, Vec<String>)> {
    let mut selection = Selection::default();
    selection.strict = strict;
    selection.shard = Shard::new(shard.0, shard.1)
        .map_err(|_| value_error(format!("shard must be (i, n) with i from 0 to n - 1, not {shard:?}")))?;
    let mut reader = py.detach(|| Points::open(path, selection)).map_err(from_reader)?;
    let mut points = Vec::new();
    loop {
        let piece = py.detach(|| reader.by_ref().take(PIECE).collect::<Result<Vec<_>, _>>());
        py.check_signals()?;
        match piece.map_err(from_reader)? {
            piece if piece.is_empty() => break,
            piece => points.extend(piece),
        }
    }
    let columns = Columns { points: &points, by_name: PyDict::new(py) };
    columns.add("momenta", |point| bytemuck::cast::<_, [f64; 20]>(point.momenta_to_evaluate()))?;
    columns.add("flavours", |point| point.flavours.unwrap_or_default())?;
    columns.add("scales", |point| [point.scale.unwrap_or(f64::NAN)])?;
    columns.add("weights", |point| [point.weight.unwrap_or(f64::NAN)])?;
    columns.add("alpha_s", |point| [point.alpha_s.unwrap_or(f64::NAN)])?;
    columns.add("index", |point| [point.index.cast_signed()])?;
    columns.add("group", |point| [point.group.unwrap_or(point.index).cast_signed()])?;
    let mut warnings = reader.census().warnings();
    // The census leaves this case to its caller.
    if let Some(skipped) = reader.census().skipped().filter(|_| points.is_empty()) {
        warnings.push(format!("found no five-parton event, and skipped {skipped}"));
    }
    Ok((columns.by_name, warnings))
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
