//! The output files of a run.

use super::{
    encoding::{Encoding, Values},
    outlet::Outlet,
    tally::Tally,
};
use crate::{args::Format, error::Error, output};
use clap::ValueEnum;
use fiveparton_events::{
    Census, Points,
    write::{Csv, Destination, Reweighted, Weight, WriteError},
};
use std::path::Path;

pub struct Sink {
    values: Outlet,
    events: Outlet,
    /// The input's events, if the values go into those as weights.
    copy: Option<Reweighted>,
    /// Headers wait for the first batch, so that a useless input prints nothing.
    started: bool,
    tally: Tally,
}

impl Sink {
    pub fn create(format: Format, values: Option<&Path>, events: Option<&Path>) -> Result<Self, Error> {
        let values = Outlet::new(output::create(values)?);
        if matches!(format, Format::Npy | Format::Hdf5) && values.is_terminal() {
            return Err(Error::Usage(format!("{format} is binary and would garble the terminal; use -o FILE")));
        }
        let events = events.map(|path| output::create(Some(path)).map(Outlet::new)).transpose()?;
        Ok(Self { values, events: events.unwrap_or_default(), copy: None, started: false, tally: Tally::default() })
    }

    /// Has the values added to the events behind `points`, of which none may have been read.
    pub fn reweight(&mut self, points: &mut Points, format: Format, weights: Vec<Weight>) -> Result<(), Error> {
        if let Some(found) = points.format().filter(|_| points.format() != format.reweights()) {
            let fitting = Format::value_variants().iter().find(|other| other.reweights() == Some(found));
            let (name, fitting) = (points.name(), fitting.unwrap_or(&Format::Jsonl));
            return Err(Error::Usage(format!(
                "{name} has {found} events, and reweighting keeps their format; choose --format {fitting}, or -o NAME.{fitting}"
            )));
        }
        self.copy = Some(Reweighted::new(points, "fiveparton", weights).map_err(|error| match error {
            WriteError::NotLesHouches(_) => {
                Error::Usage(format!("{error}; for a table, choose --format csv, jsonl or npy"))
            }
            error => error.into(),
        })?);
        Ok(())
    }

    /// What the user should know about the output.
    pub fn warnings(&self, census: &Census) -> Vec<String> {
        let Some(copy) = self.copy.as_ref().filter(|_| self.tally.points() > 0) else { return Vec::new() };
        let has_gaps = census.skipped().is_some() || self.tally.evaluated() < self.tally.points();
        let gaps = has_gaps.then(|| "events without values keep their weight, and get corrections of 0".to_owned());
        let flags = (has_gaps || self.tally.unstable() > 0)
            .then(|| "the added weight `flagged` marks each event that has no values or misses the target".to_owned());
        gaps.into_iter().chain(flags).chain(copy.warnings()).collect()
    }

    pub fn is_terminal(&self) -> bool {
        self.values.is_terminal()
    }

    /// The counts of all that was written.
    pub fn tally(&self) -> &Tally {
        &self.tally
    }

    fn write_both(
        &mut self,
        values: impl FnOnce(&mut Destination, Option<&mut Reweighted>) -> Result<(), WriteError>,
        events: &[u8],
    ) -> Result<(), WriteError> {
        self.values.with(!self.events.is_open(), |file| values(file, self.copy.as_mut()))?;
        if !self.values.is_open() {
            self.copy = None;
        }
        self.events.with(!self.values.is_open(), |file| file.write(events))
    }

    fn start(&mut self, encoding: &Encoding) -> Result<(), WriteError> {
        if std::mem::replace(&mut self.started, true) {
            return Ok(());
        }
        let header = |file: &mut Destination, _: Option<&mut Reweighted>| match &encoding.values {
            Values::Csv(csv) => file.write(csv.header()),
            Values::Npy(array) => array.start(file),
            Values::Summary | Values::Jsonl | Values::Weights(_) => Ok(()),
        };
        self.write_both(header, encoding.events.as_ref().map_or(&[], Csv::header))
    }

    /// Appends a batch.
    pub fn write(&mut self, encoding: &Encoding, values: &[u8], events: &[u8], tally: &Tally) -> Result<(), Error> {
        if tally.points() > 0 {
            self.start(encoding)?;
            let write = |file: &mut Destination, copy: Option<&mut Reweighted>| match (copy, &encoding.values) {
                (Some(copy), &Values::Weights(weights)) => {
                    let factors = Vec::from_iter(values.as_chunks().0.iter().map(|&bytes| f64::from_ne_bytes(bytes)));
                    factors.chunks(weights).try_for_each(|factors| copy.push(file, factors))
                }
                _ => file.write(values),
            };
            self.write_both(write, events)?;
            self.tally.append(tally);
        }
        Ok(())
    }

    /// Completes the files and puts them in their places.
    pub fn finish(mut self, encoding: &Encoding, summary: &str) -> Result<(), Error> {
        self.start(encoding)?;
        let rows = self.tally.records;
        self.values.with(!self.events.is_open(), |file| match &encoding.values {
            Values::Summary => file.write(summary.as_bytes()),
            Values::Npy(array) => array.finish(file, rows),
            Values::Weights(_) => self.copy.map_or(Ok(()), |copy| copy.finish(file)),
            Values::Jsonl | Values::Csv(_) => Ok(()),
        })?;
        self.values.commit()?;
        Ok(self.events.commit()?)
    }
}
