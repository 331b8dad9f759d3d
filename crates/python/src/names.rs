//! Channels, their classes, and partial amplitudes.

use crate::arguments::Input;
use crate::collisions::channels;
use crate::columns::{Column, column};
use crate::error::from_library;
use fiveparton::{Channel, PartialAmplitude};
use pyo3::prelude::*;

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

/// One row for each channel. One without a class has −1.
#[derive(IntoPyObject)]
pub struct ChannelColumns<'py> {
    flavours: Column<'py, i32>,
    names: Vec<String>,
    symmetry: Column<'py, f64>,
    class_index: Column<'py, i64>,
}

impl<'py> ChannelColumns<'py> {
    fn new(py: Python<'py>, rows: &[Channel]) -> Self {
        Self {
            flavours: column(py, rows, |channel| channel.pdg()),
            names: rows.iter().map(Channel::to_string).collect(),
            symmetry: column(py, rows, |channel| [channel.symmetry()]),
            class_index: column(py, rows, |channel| [channel.class().map_or(-1, |class| class as i64)]),
        }
    }
}

/// All channels with so many flavours of quarks.
#[pyfunction]
pub fn all_channels(py: Python<'_>, nf: u32) -> PyResult<ChannelColumns<'_>> {
    Ok(ChannelColumns::new(py, &Channel::all(nf).map_err(from_library)?))
}

/// The first channel of each class.
#[pyfunction]
pub fn classes(py: Python<'_>) -> ChannelColumns<'_> {
    ChannelColumns::new(py, &Channel::classes())
}

/// The channels with these partons.
#[pyfunction]
pub fn classify<'py>(codes: Input<'py, i32>, helicities: Input<'py, i32>) -> PyResult<ChannelColumns<'py>> {
    Ok(ChannelColumns::new(codes.py(), &channels(&codes, &helicities)?))
}

/// The names of the partial amplitudes of a helicity amplitude.
#[pyfunction]
pub fn partial_amplitudes(amplitude: &str) -> PyResult<Vec<String>> {
    Ok(PartialAmplitude::of(amplitude.parse().map_err(from_library)?).map(|own| own.to_string()).collect())
}
