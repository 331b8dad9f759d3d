//! The values of sets of rational coefficients.

use crate::arguments::{Effort, Input, Output, room, rows};
use crate::{error::from_library, pace::in_pieces, set::Set};
use fiveparton::{Complex64, Evaluator, Momenta, Status};
use pyo3::prelude::*;

/// The points for each thread in the shortest piece of a batch: some blocks of vector lanes.
const FEWEST: usize = 32;

/// For each point, the values of the sets in a row.
#[pyfunction]
pub fn coefficients(
    momenta: Input<f64>,
    sets: Vec<PyRef<Set>>,
    effort: Effort,
    mut values: Output<Complex64>,
    mut errors: Output<f64>,
    mut statuses: Output<u8>,
) -> PyResult<()> {
    let (py, points) = (momenta.py(), rows::<_, Momenta>(&momenta)?);
    let Effort { digits, threads, .. } = effort;
    let builder = Evaluator::builder().sets(sets.iter().map(|set| set.0.clone())).digits(digits).threads(threads);
    let builder = builder.precision(effort.precision()?);
    let mut evaluator = py.detach(|| builder.build()).map_err(from_library)?;
    let width = evaluator.len();
    let (values, errors) = (room(&mut values, points.len() * width)?, room(&mut errors, points.len() * width)?);
    let numbers = room::<_, u8>(&mut statuses, points.len())?;
    in_pieces(py, points.len(), FEWEST * threads, |piece| {
        let (first, mut statuses) = (piece.start * width, vec![Status::Invalid; piece.len()]);
        evaluator
            .evaluate_batch(&points[piece.clone()], &mut values[first..], Some(&mut errors[first..]), &mut statuses)
            .map_err(from_library)?;
        numbers[piece].iter_mut().zip(statuses).for_each(|(number, status)| *number = status as u8);
        Ok(())
    })
}
