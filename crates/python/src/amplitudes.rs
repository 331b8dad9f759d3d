//! Hard functions, remainders and pentagon functions.

use crate::arguments::{Input, Output, precision_named, require_length, room, rows};
use crate::error::{from_library, value_error};
use crate::pace::in_pieces;
use fiveparton::{Amplitude, AmplitudeEvaluator, Channel, Complex64, Estimate, Momenta, PentagonFunctions, Remainders};
use pyo3::prelude::*;
use std::sync::{Mutex, PoisonError};

/// The points for each thread in the shortest piece of a batch.
const FEWEST: usize = 8;

/// The PDG codes and the helicities of a process such as `u{+} g > u g g`.
#[pyfunction]
pub fn partons(process: &str) -> PyResult<[[i32; 5]; 2]> {
    process.parse().map(|channel: Channel| [channel.pdg(), channel.helicities()]).map_err(from_library)
}

/// The channels of so many points, each given as by [`partons`].
fn channels(partons: &Input<i32>, count: usize) -> PyResult<Vec<Channel>> {
    let partons = rows::<_, [[i32; 5]; 2]>(partons)?;
    require_length(partons, count)?;
    let channel = |(point, &[codes, helicities]): (_, &[_; 2])| {
        let channel = Channel::from_pdg(codes).and_then(|channel| channel.with_helicities(helicities));
        channel.map_err(|error| value_error(format!("point {point}: {error}")))
    };
    partons.iter().enumerate().map(channel).collect()
}

fn value_and_error(term: Estimate) -> [f64; 2] {
    [term.value, term.error]
}

/// The name of each pentagon function with its place among the monomials, and the number of monomials.
#[pyfunction]
pub fn pentagon_layout() -> PyResult<(Vec<(&'static str, usize)>, usize)> {
    let mut evaluator = AmplitudeEvaluator::builder().build().map_err(from_library)?;
    let void = evaluator.pentagon_functions(&Momenta::default(), 1.0).map_err(from_library)?;
    Ok((PentagonFunctions::names().collect(), void.monomials.len()))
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
    fn new(
        py: Python<'_>,
        loops: u32,
        nf: u32,
        conventions: [String; 3],
        digits: u32,
        precision: &str,
        threads: usize,
    ) -> PyResult<Self> {
        let builder = AmplitudeEvaluator::builder().loops(loops).flavours(nf).digits(digits).threads(threads);
        let [scheme, regularisation, prefactor] = conventions;
        let builder = (builder.precision(precision_named(precision)?))
            .scheme(scheme.parse().map_err(from_library)?)
            .regularisation(regularisation.parse().map_err(from_library)?)
            .prefactor(prefactor.parse().map_err(from_library)?);
        Ok(Self { evaluator: Mutex::new(py.detach(|| builder.build()).map_err(from_library)?), threads })
    }

    /// For each point and each of its scales, values with their errors: the Born term, c2, c1, c0 and one loop at full
    /// colour, and one and two loops at leading colour.
    fn hard(
        &mut self,
        momenta: Input<f64>,
        partons: Input<i32>,
        scales: Input<f64>,
        mut terms: Output<f64>,
        mut statuses: Output<u8>,
    ) -> PyResult<()> {
        let (py, points, scales) = (momenta.py(), rows::<_, Momenta>(&momenta)?, scales.as_slice()?);
        let (channels, width) = (channels(&partons, points.len())?, scales.len() / points.len().max(1));
        let terms = room::<_, [[f64; 2]; 7]>(&mut terms, scales.len())?;
        let mut places = terms.iter_mut().zip(room::<_, u8>(&mut statuses, scales.len())?);
        let (evaluator, fewest) = self.evaluator_and_fewest();
        in_pieces(py, points.len(), fewest, |piece| {
            let event = |point: usize| (channels[point], points[point], &scales[point * width..][..width]);
            for results in evaluator.hard_batch(&Vec::from_iter(piece.map(event))) {
                for (hard, (terms, status)) in results.map_err(from_library)?.into_iter().zip(&mut places) {
                    let [c2, c1, c0] = [0, 1, 2].map(|term| hard.virtual_correction.map(|terms| terms[term]));
                    let leading = hard.leading_colour;
                    let estimates = [Some(hard.born), c2, c1, c0, hard.one_loop, leading.one_loop, leading.two_loop];
                    *terms = estimates.map(|term| term.map_or([f64::NAN; 2], value_and_error));
                    *status = hard.status as u8;
                }
            }
            Ok(())
        })
    }

    /// For each point, values with their errors: the Born term, and that of each pair of legs.
    fn correlated_borns(
        &mut self,
        momenta: Input<f64>,
        partons: Input<i32>,
        mut borns: Output<f64>,
        mut pairs: Output<f64>,
        mut statuses: Output<u8>,
    ) -> PyResult<()> {
        let points = rows::<_, Momenta>(&momenta)?;
        let count = points.len();
        let events = Vec::from_iter(channels(&partons, count)?.into_iter().zip(points.iter().copied()));
        let terms = room::<_, [f64; 2]>(&mut borns, count)?.iter_mut().zip(room(&mut pairs, count)?);
        let mut places = terms.zip(room::<_, u8>(&mut statuses, count)?);
        let (evaluator, fewest) = self.evaluator_and_fewest();
        in_pieces(momenta.py(), count, fewest, |piece| {
            let results = evaluator.correlated_borns_batch(&events[piece]);
            for (result, ((born, pairs), status)) in results.into_iter().zip(&mut places) {
                let result = result.map_err(from_library)?;
                *pairs = result.pairs.map(|row| row.map(value_and_error));
                (*born, *status) = (value_and_error(result.born), result.status as u8);
            }
            Ok(())
        })
    }

    /// For each point and each amplitude: the tree, two terms of one loop and three of two loops.
    fn remainders(
        &mut self,
        momenta: Input<f64>,
        names: Vec<String>,
        scales: Input<f64>,
        mut terms: Output<Complex64>,
        mut errors: Output<f64>,
        mut statuses: Output<u8>,
    ) -> PyResult<()> {
        let amplitudes: Vec<Amplitude> =
            names.iter().map(|name| name.parse().map_err(from_library)).collect::<PyResult<_>>()?;
        let points = with_scales(&momenta, &scales)?;
        let count = points.len() * amplitudes.len();
        let verdicts = room::<_, f64>(&mut errors, count)?.iter_mut().zip(room::<_, u8>(&mut statuses, count)?);
        let mut places = room::<_, [Complex64; 6]>(&mut terms, count)?.iter_mut().zip(verdicts);
        let (evaluator, fewest) = self.evaluator_and_fewest();
        in_pieces(momenta.py(), points.len(), fewest, |piece| {
            for results in evaluator.remainders_batch(&amplitudes, &points[piece]) {
                for (result, (terms, (error, status))) in results.map_err(from_library)?.into_iter().zip(&mut places) {
                    let Remainders { tree, one_loop: [a, b], two_loop: [c, d, e], .. } = result;
                    (*terms, *error, *status) = ([tree, a, b, c, d, e], result.error, result.status as u8);
                }
            }
            Ok(())
        })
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
