//! Hard functions, remainders and pentagon functions.

use crate::arguments::{Effort, Input, Output, require_length, room, rows};
use crate::columns::{BornColumns, HardColumns, RemainderColumns};
use crate::error::{from_library, value_error};
use crate::pace::in_pieces;
use fiveparton::{Amplitude, AmplitudeEvaluator, Channel, Complex64, Momenta, PentagonFunctions};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict};
use std::sync::{Mutex, PoisonError};

/// The points for each thread in the shortest piece of a batch.
const FEWEST: usize = 8;

/// The legs of a process, with 0 for a helicity that is summed.
#[derive(IntoPyObject)]
pub struct Partons {
    codes: [i32; 5],
    helicities: [i32; 5],
}

/// Reads a process such as `u{+} g > u g g`.
#[pyfunction]
pub fn partons(process: &str) -> PyResult<Partons> {
    let channel: Channel = process.parse().map_err(from_library)?;
    Ok(Partons { codes: channel.pdg(), helicities: channel.helicities() })
}

/// The momenta and the partons of some points: `_process.Collisions`.
#[derive(FromPyObject)]
struct Collisions<'py> {
    momenta: Input<'py, f64>,
    codes: Input<'py, i32>,
    helicities: Input<'py, i32>,
}

impl Collisions<'_> {
    fn events(&self) -> PyResult<Vec<(Channel, Momenta)>> {
        let (points, codes) = (rows::<_, Momenta>(&self.momenta)?, rows::<_, [i32; 5]>(&self.codes)?);
        let helicities = rows::<_, [i32; 5]>(&self.helicities)?;
        require_length(codes, points.len())?;
        require_length(helicities, points.len())?;
        let event = |point: usize| {
            let channel = Channel::from_pdg(codes[point]).and_then(|own| own.with_helicities(helicities[point]));
            Ok((channel.map_err(|error| value_error(format!("point {point}: {error}")))?, points[point]))
        };
        (0..points.len()).map(event).collect()
    }
}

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
    let void = evaluator.pentagon_functions(&Momenta::default(), 1.0).map_err(from_library)?;
    Ok(PentagonLayout { columns: PentagonFunctions::names().into_py_dict(py)?, monomials: void.monomials.len() })
}

/// What an evaluator gives: `_evaluators.Choices`.
#[derive(FromPyObject)]
struct Choices {
    loops: u32,
    nf: u32,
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
}

#[pymethods]
impl Amplitudes {
    #[new]
    fn new(py: Python<'_>, choices: Choices, effort: Effort) -> PyResult<Self> {
        let builder = (AmplitudeEvaluator::builder().loops(choices.loops).flavours(choices.nf))
            .scheme(choices.scheme.parse().map_err(from_library)?)
            .regularisation(choices.regularisation.parse().map_err(from_library)?)
            .prefactor(choices.prefactor.parse().map_err(from_library)?);
        let builder = builder.digits(effort.digits).precision(effort.precision()?).threads(effort.threads);
        let evaluator = Mutex::new(py.detach(|| builder.build()).map_err(from_library)?);
        Ok(Self { evaluator, threads: effort.threads })
    }

    /// One row for each point and each of its equally many scales.
    fn hard<'py>(&mut self, collisions: Collisions, scales: Input<'py, f64>) -> PyResult<HardColumns<'py>> {
        let (py, events, scales) = (scales.py(), collisions.events()?, scales.as_slice()?);
        let (width, mut results) = (scales.len() / events.len().max(1), Vec::with_capacity(scales.len()));
        let (evaluator, fewest) = self.evaluator_and_fewest();
        in_pieces(py, events.len(), fewest, |piece| {
            let event = |point: usize| (events[point].0, events[point].1, &scales[point * width..][..width]);
            for found in evaluator.hard_batch(&Vec::from_iter(piece.map(event))) {
                results.extend(found.map_err(from_library)?);
            }
            Ok(())
        })?;
        Ok(HardColumns::new(py, &results))
    }

    /// One row for each point.
    fn correlated_borns<'py>(&mut self, collisions: Collisions<'py>) -> PyResult<BornColumns<'py>> {
        let (py, events) = (collisions.momenta.py(), collisions.events()?);
        let ((evaluator, fewest), mut results) = (self.evaluator_and_fewest(), Vec::with_capacity(events.len()));
        in_pieces(py, events.len(), fewest, |piece| {
            for found in evaluator.correlated_borns_batch(&events[piece]) {
                results.push(found.map_err(from_library)?);
            }
            Ok(())
        })?;
        Ok(BornColumns::new(py, &results))
    }

    /// One row for each point and each amplitude.
    fn remainders<'py>(
        &mut self,
        momenta: Input<'py, f64>,
        names: Vec<String>,
        scales: Input<f64>,
    ) -> PyResult<RemainderColumns<'py>> {
        let amplitudes: Vec<Amplitude> =
            names.iter().map(|name| name.parse().map_err(from_library)).collect::<PyResult<_>>()?;
        let points = with_scales(&momenta, &scales)?;
        let ((evaluator, fewest), mut results) = (self.evaluator_and_fewest(), Vec::new());
        in_pieces(momenta.py(), points.len(), fewest, |piece| {
            for found in evaluator.remainders_batch(&amplitudes, &points[piece]) {
                results.extend(found.map_err(from_library)?);
            }
            Ok(())
        })?;
        Ok(RemainderColumns::new(momenta.py(), &results))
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

fn with_scales(momenta: &Input<f64>, scales: &Input<f64>) -> PyResult<Vec<(Momenta, f64)>> {
    let (points, scales) = (rows::<_, Momenta>(momenta)?, scales.as_slice()?);
    require_length(scales, points.len())?;
    Ok(points.iter().copied().zip(scales.iter().copied()).collect())
}
