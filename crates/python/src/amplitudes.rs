//! The evaluator of hard functions, correlators, remainders and pentagon functions.

use crate::arguments::{Effort, Input, Output, require_length, room, rows};
use crate::collisions::{Collisions, Extended};
use crate::columns::{
    BasisColumns, BornColumns, CorrelatorColumns, HardColumns, PartialColumns, PolynomialColumns, RemainderColumns,
    VectorColumns,
};
use crate::error::from_library;
use crate::pace::in_pieces;
use fiveparton::{
    Amplitude, AmplitudeEvaluator, AmplitudeWorker, Channel, Complex64, DoubleDouble, Error, Hard, Momenta,
    PartialAmplitude, PentagonFunctions,
};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict};
use std::str::FromStr;
use std::sync::{Mutex, PoisonError};

/// The points for each thread in the shortest piece of a batch.
const FEWEST: usize = 8;

/// An invalid point. Its results have the layout of all others, which even an empty batch needs.
const VOID: Momenta = [[0.0; 4]; 5];

/// Where the pentagon functions stand among their monomials.
#[derive(IntoPyObject)]
pub struct PentagonLayout<'py> {
    /// The place of each name.
    columns: Bound<'py, PyDict>,
    monomials: usize,
}

/// It is the same at every point.
#[pyfunction]
pub fn pentagon_layout(py: Python<'_>) -> PyResult<PentagonLayout<'_>> {
    let mut evaluator = AmplitudeEvaluator::builder().build().map_err(from_library)?;
    let void = evaluator.pentagon_functions(&VOID, 1.0).map_err(from_library)?;
    Ok(PentagonLayout { columns: PentagonFunctions::names().into_py_dict(py)?, monomials: void.monomials.len() })
}

/// What an evaluator gives: `_evaluators.Choices`.
#[derive(FromPyObject)]
struct Choices {
    loops: u32,
    nf: u32,
    nc: u32,
    colour: String,
    scheme: String,
    regularisation: String,
    prefactor: String,
}

/// An evaluator, which serves one call at a time.
#[pyclass(module = "fiveparton._native")]
pub struct Amplitudes {
    /// Never locked: Python's classes must be `Sync`, and `&mut self` already excludes other calls.
    evaluator: Mutex<AmplitudeEvaluator>,
    threads: usize,
}

impl Amplitudes {
    fn evaluator_and_fewest(&mut self) -> (&mut AmplitudeEvaluator, usize) {
        (self.evaluator.get_mut().unwrap_or_else(PoisonError::into_inner), FEWEST * self.threads)
    }

    /// Shares the places from 0 to `count` among the threads.
    fn each<R: Send>(
        &mut self,
        py: Python<'_>,
        count: usize,
        work: impl Fn(&mut AmplitudeWorker, usize) -> Result<R, Error> + Sync,
    ) -> PyResult<Vec<R>> {
        let ((evaluator, fewest), mut results) = (self.evaluator_and_fewest(), Vec::with_capacity(count));
        in_pieces(py, count, fewest, |piece| {
            let mut found = Vec::from_iter(piece.clone().map(|_| None));
            evaluator.for_each(piece.zip(&mut found), |worker, (place, result)| *result = Some(work(worker, place)));
            for result in found.into_iter().flatten() {
                results.push(result.map_err(from_library)?);
            }
            Ok(())
        })?;
        Ok(results)
    }

    /// Has `work` fill the rows of each point: `members` for each of its equally many scales.
    fn hard_at_scales<'py>(
        &mut self,
        (points, members): (usize, usize),
        scales: Input<'py, f64>,
        work: impl Fn(&mut AmplitudeWorker, usize, &[f64], &mut [Hard]) -> Result<(), Error> + Sync,
    ) -> PyResult<HardColumns<'py>> {
        let (py, scales) = (scales.py(), scales.as_slice()?);
        let width = scales.len() / points.max(1);
        let results = self.each(py, points, |worker, point| {
            let mut results = vec![Hard::default(); members * width];
            work(worker, point, &scales[point * width..][..width], &mut results).map(|()| results)
        })?;
        Ok(HardColumns::new(py, &Vec::from_iter(results.into_iter().flatten())))
    }
}

#[pymethods]
impl Amplitudes {
    #[new]
    fn new(py: Python<'_>, choices: Choices, effort: Effort) -> PyResult<Self> {
        let builder = (AmplitudeEvaluator::builder().loops(choices.loops).flavours(choices.nf).colours(choices.nc))
            .colour(choices.colour.parse().map_err(from_library)?)
            .scheme(choices.scheme.parse().map_err(from_library)?)
            .regularisation(choices.regularisation.parse().map_err(from_library)?)
            .prefactor(choices.prefactor.parse().map_err(from_library)?);
        let builder = builder.digits(effort.digits).precision(effort.precision()?).threads(effort.threads);
        let evaluator = Mutex::new(py.detach(|| builder.build()).map_err(from_library)?);
        Ok(Self { evaluator, threads: effort.threads })
    }

    /// One row for each point and each of its equally many scales.
    fn hard<'py>(&mut self, collisions: Collisions, scales: Input<'py, f64>) -> PyResult<HardColumns<'py>> {
        let events = collisions.events()?;
        self.hard_at_scales((events.len(), 1), scales, |worker, point, scales, results| {
            worker.hard_extended(events[point].0, &events[point].1, scales, results)
        })
    }

    /// One row for each point, each class and each of the point's equally many scales.
    fn hard_of_classes<'py>(&mut self, momenta: Extended, scales: Input<'py, f64>) -> PyResult<HardColumns<'py>> {
        let points = momenta.points()?;
        self.hard_at_scales((points.len(), Channel::CLASSES), scales, |worker, point, scales, results| {
            worker.hard_of_classes(&points[point], scales, results)
        })
    }

    /// One row for each point.
    fn polynomials<'py>(&mut self, py: Python<'py>, collisions: Collisions) -> PyResult<PolynomialColumns<'py>> {
        let events = collisions.events()?;
        let results = self.each(py, events.len(), |worker, at| worker.polynomials(events[at].0, &events[at].1))?;
        Ok(PolynomialColumns::new(py, &results))
    }

    /// One row for each point, of which only the high parts count.
    fn correlated_borns<'py>(&mut self, py: Python<'py>, collisions: Collisions) -> PyResult<BornColumns<'py>> {
        let events = collisions.events()?;
        let results = self.each(py, events.len(), |worker, at| {
            worker.correlated_borns(events[at].0, &events[at].1.map(|leg| leg.map(DoubleDouble::hi)))
        })?;
        Ok(BornColumns::new(py, &results))
    }

    /// One row for each point, which has one scale.
    fn correlators<'py>(
        &mut self,
        collisions: Collisions,
        scales: Input<'py, f64>,
    ) -> PyResult<CorrelatorColumns<'py>> {
        let (py, events, scales) = (scales.py(), collisions.events()?, scales.as_slice()?);
        require_length(scales, events.len())?;
        let results =
            self.each(py, events.len(), |worker, at| worker.correlators(events[at].0, &events[at].1, scales[at]))?;
        Ok(CorrelatorColumns::new(py, &results))
    }

    fn colour_basis<'py>(&mut self, py: Python<'py>, process: &str) -> PyResult<BasisColumns<'py>> {
        let (channel, (evaluator, _)) = (process.parse().map_err(from_library)?, self.evaluator_and_fewest());
        Ok(BasisColumns::new(py, py.detach(move || evaluator.colour_basis(channel))))
    }

    /// One row for each point, which has one scale.
    fn colour_vectors<'py>(
        &mut self,
        momenta: Extended,
        process: &str,
        scales: Input<'py, f64>,
    ) -> PyResult<VectorColumns<'py>> {
        let (py, points, scales) = (scales.py(), momenta.points()?, scales.as_slice()?);
        require_length(scales, points.len())?;
        let (channel, (evaluator, _)) = (process.parse().map_err(from_library)?, self.evaluator_and_fewest());
        let void = py.detach(|| evaluator.colour_vectors(channel, &VOID, 1.0)).map_err(from_library)?;
        let size = evaluator.colour_basis(channel).structures.len();
        let results =
            self.each(py, points.len(), |worker, at| worker.colour_vectors(channel, &points[at], scales[at]))?;
        Ok(VectorColumns::new(py, &void, size, &results))
    }

    /// One row for each point and each amplitude.
    fn remainders<'py>(
        &mut self,
        momenta: Input<'py, f64>,
        names: Vec<String>,
        scales: Input<f64>,
    ) -> PyResult<RemainderColumns<'py>> {
        let (amplitudes, points) = (parsed::<Amplitude>(&names)?, with_scales(&momenta, &scales)?);
        let results = self.each(momenta.py(), points.len(), |worker, at| {
            worker.remainders(&amplitudes, &points[at].0, points[at].1).map(<[_]>::to_vec)
        })?;
        Ok(RemainderColumns::new(momenta.py(), &results.concat()))
    }

    /// For each partial amplitude, one row for each point.
    fn partial_remainders<'py>(
        &mut self,
        momenta: Extended,
        names: Vec<String>,
        scales: Input<'py, f64>,
    ) -> PyResult<Vec<PartialColumns<'py>>> {
        let (py, points, scales) = (scales.py(), momenta.points()?, scales.as_slice()?);
        require_length(scales, points.len())?;
        let (partials, (evaluator, _)) = (parsed::<PartialAmplitude>(&names)?, self.evaluator_and_fewest());
        let void = py.detach(|| evaluator.partial_remainders(&partials, &VOID, 1.0)).map_err(from_library)?;
        let results = self.each(py, points.len(), |worker, at| {
            worker.partial_remainders(&partials, &points[at], scales[at]).map(<[_]>::to_vec)
        })?;
        let of_partial =
            |(place, void)| PartialColumns::new(py, void, &Vec::from_iter(results.iter().map(|row| &row[place])));
        Ok(void.iter().enumerate().map(of_partial).collect())
    }

    /// For each point, all monomials.
    fn pentagon_functions(
        &mut self,
        momenta: Input<f64>,
        scales: Input<f64>,
        mut monomials: Output<Complex64>,
        mut errors: Output<f64>,
        mut statuses: Output<u8>,
    ) -> PyResult<()> {
        let points = with_scales(&momenta, &scales)?;
        let mut places = monomials.as_slice_mut()?.iter_mut().zip(errors.as_slice_mut()?);
        let mut statuses = room::<_, u8>(&mut statuses, points.len())?.iter_mut();
        let (evaluator, fewest) = self.evaluator_and_fewest();
        in_pieces(momenta.py(), points.len(), fewest, |piece| {
            for (result, status) in evaluator.pentagon_functions_batch(&points[piece]).into_iter().zip(&mut statuses) {
                let result = result.map_err(from_library)?;
                *status = result.status as u8;
                for (estimate, (value, error)) in result.monomials.into_iter().zip(result.errors).zip(&mut places) {
                    (*value, *error) = estimate;
                }
            }
            Ok(())
        })
    }
}

fn parsed<T: FromStr<Err = Error>>(names: &[String]) -> PyResult<Vec<T>> {
    names.iter().map(|name| name.parse().map_err(from_library)).collect()
}

fn with_scales(momenta: &Input<f64>, scales: &Input<f64>) -> PyResult<Vec<(Momenta, f64)>> {
    let (points, scales) = (rows::<_, Momenta>(momenta)?, scales.as_slice()?);
    require_length(scales, points.len())?;
    Ok(points.iter().copied().zip(scales.iter().copied()).collect())
}
