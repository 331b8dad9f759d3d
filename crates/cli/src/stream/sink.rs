//! The output files of a run.

use super::{
    encoding::{Encoding, Values},
    tally::Tally,
};
use crate::error::Error;
use fiveparton_events::write::Destination;
use std::path::Path;

pub struct Sink<'a> {
    encoding: &'a Encoding,
    values: Destination,
    events: Option<Destination>,
    /// Headers wait for the first batch, so that a useless input prints nothing.
    started: bool,
    tally: Tally,
}

impl<'a> Sink<'a> {
    pub fn create(encoding: &'a Encoding, values: Option<&Path>, events: Option<&Path>) -> Result<Self, Error> {
        let values = Destination::create(values)?;
        if matches!(encoding.values, Values::Npy(_)) && values.is_terminal() {
            let message = "npy is binary and would garble the terminal; use -o FILE";
            return Err(Error::Usage(message.to_owned()));
        }
        let events = events.map(|path| Destination::create(Some(path)));
        Ok(Self { encoding, values, events: events.transpose()?, started: false, tally: Tally::default() })
    }

    pub fn encoding(&self) -> &'a Encoding {
        self.encoding
    }

    pub fn is_terminal(&self) -> bool {
        self.values.is_terminal()
    }

    /// The counts of all that was written.
    pub fn tally(&self) -> &Tally {
        &self.tally
    }

    fn start(&mut self) -> Result<(), Error> {
        if std::mem::replace(&mut self.started, true) {
            return Ok(());
        }
        match &self.encoding.values {
            Values::Csv(csv) => self.values.write(csv.header())?,
            Values::Npy(array) => array.start(&mut self.values)?,
            Values::Summary | Values::Jsonl => {}
        }
        match (&mut self.events, &self.encoding.events) {
            (Some(events), Some(csv)) => Ok(events.write(csv.header())?),
            _ => Ok(()),
        }
    }

    /// Appends a batch.
    pub fn write(&mut self, values: &[u8], rows: &[u8], tally: &Tally) -> Result<(), Error> {
        if tally.points() == 0 {
            return Ok(());
        }
        self.start()?;
        self.values.write(values)?;
        if let Some(events) = &mut self.events {
            events.write(rows)?;
        }
        self.tally.append(tally);
        Ok(())
    }

    /// Completes the files and puts them in their places.
    pub fn finish(mut self, summary: &str) -> Result<(), Error> {
        self.start()?;
        match &self.encoding.values {
            Values::Summary => self.values.write(summary.as_bytes())?,
            Values::Npy(array) => array.finish(&mut self.values, self.tally.points())?,
            Values::Jsonl | Values::Csv(_) => {}
        }
        self.values.commit()?;
        Ok(self.events.map_or(Ok(()), Destination::commit)?)
    }
}
