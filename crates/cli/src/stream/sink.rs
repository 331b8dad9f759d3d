//! The output files of a run.

use super::{
    encoding::{Encoding, Values},
    outlet::Outlet,
    tally::Tally,
};
use crate::{args::Format, error::Error};
use fiveparton_events::write::{Csv, Destination, WriteError};
use std::path::Path;

pub struct Sink {
    values: Outlet,
    events: Outlet,
    /// Headers wait for the first batch, so that a useless input prints nothing.
    started: bool,
    tally: Tally,
}

impl Sink {
    pub fn create(format: Format, values: Option<&Path>, events: Option<&Path>) -> Result<Self, Error> {
        let values = Outlet::new(Destination::create(values)?);
        if format == Format::Npy && values.is_terminal() {
            let message = "npy is binary and would garble the terminal; use -o FILE";
            return Err(Error::Usage(message.to_owned()));
        }
        let events = events.map(|path| Destination::create(Some(path)).map(Outlet::new)).transpose()?;
        Ok(Self { values, events: events.unwrap_or_default(), started: false, tally: Tally::default() })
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
        values: impl FnOnce(&mut Destination) -> Result<(), WriteError>,
        events: &[u8],
    ) -> Result<(), WriteError> {
        self.values.with(!self.events.is_open(), values)?;
        self.events.with(!self.values.is_open(), |file| file.write(events))
    }

    fn start(&mut self, encoding: &Encoding) -> Result<(), WriteError> {
        if std::mem::replace(&mut self.started, true) {
            return Ok(());
        }
        let header = |file: &mut Destination| match &encoding.values {
            Values::Csv(csv) => file.write(csv.header()),
            Values::Npy(array) => array.start(file),
            Values::Summary | Values::Jsonl => Ok(()),
        };
        self.write_both(header, encoding.events.as_ref().map_or(&[], Csv::header))
    }

    /// Appends a batch.
    pub fn write(&mut self, encoding: &Encoding, values: &[u8], events: &[u8], tally: &Tally) -> Result<(), Error> {
        if tally.points() > 0 {
            self.start(encoding)?;
            self.write_both(|file| file.write(values), events)?;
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
            Values::Jsonl | Values::Csv(_) => Ok(()),
        })?;
        self.values.commit()?;
        Ok(self.events.commit()?)
    }
}
