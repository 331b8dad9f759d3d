//! The momenta and the partons of a batch.

use crate::arguments::{Input, require_length, rows};
use crate::columns::{Column, column};
use crate::error::value_error;
use crate::pace::in_pieces;
use fiveparton::{Channel, DoubleDouble, Momenta, repair_extended};
use pyo3::prelude::*;
use std::array::from_fn;

/// The points in the shortest piece of a batch of repairs.
const FEWEST: usize = 1024;

pub type Point = [[DoubleDouble; 4]; 5];

/// `_extended.ExtendedMomenta`, all outgoing.
#[derive(FromPyObject)]
pub struct Extended<'py> {
    high: Input<'py, f64>,
    low: Input<'py, f64>,
}

impl Extended<'_> {
    pub fn points(&self) -> PyResult<Vec<Point>> {
        let (high, low) = (rows::<_, Momenta>(&self.high)?, rows::<_, Momenta>(&self.low)?);
        require_length(low, high.len())?;
        let point = |(high, low): (&Momenta, &Momenta)| {
            from_fn(|leg| from_fn(|axis| DoubleDouble::new(high[leg][axis], low[leg][axis])))
        };
        Ok(high.iter().zip(low).map(point).collect())
    }
}

/// `_process.Collisions`.
#[derive(FromPyObject)]
pub struct Collisions<'py> {
    momenta: Extended<'py>,
    codes: Input<'py, i32>,
    helicities: Input<'py, i32>,
}

impl Collisions<'_> {
    pub fn events(&self) -> PyResult<Vec<(Channel, Point)>> {
        let (points, channels) = (self.momenta.points()?, channels(&self.codes, &self.helicities)?);
        require_length(&channels, points.len())?;
        Ok(channels.into_iter().zip(points).collect())
    }
}

/// The channel of each row of five codes and five helicities.
pub fn channels(codes: &Input<i32>, helicities: &Input<i32>) -> PyResult<Vec<Channel>> {
    let (codes, helicities) = (rows::<_, [i32; 5]>(codes)?, rows::<_, [i32; 5]>(helicities)?);
    require_length(helicities, codes.len())?;
    let channel = |point: usize| {
        let channel = Channel::from_pdg(codes[point]).and_then(|own| own.with_helicities(helicities[point]));
        channel.map_err(|error| value_error(format!("point {point}: {error}")))
    };
    (0..codes.len()).map(channel).collect()
}

/// The high and the low parts of the repaired points. Those of an invalid one are NaN.
#[pyfunction]
pub fn repair<'py>(momenta: Extended<'py>) -> PyResult<(Column<'py, f64>, Column<'py, f64>)> {
    let (py, points, mut repaired) = (momenta.high.py(), momenta.points()?, Vec::new());
    in_pieces(py, points.len(), FEWEST, |piece| {
        repaired.extend(points[piece].iter().map(repair_extended));
        Ok(())
    })?;
    let part = |part: fn(DoubleDouble) -> f64| {
        column(py, &repaired, |point| {
            point.map_or([[f64::NAN; 4]; 5], |point| point.map(|leg| leg.map(part))).into_iter().flatten()
        })
    };
    Ok((part(DoubleDouble::hi), part(DoubleDouble::lo)))
}
