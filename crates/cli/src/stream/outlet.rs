//! One output of a run, whose reader may leave early.

use fiveparton_events::write::{Destination, WriteError};

/// Once a pipe is closed, further writing does nothing, so that the run's other output can be completed.
#[derive(Default)]
pub struct Outlet(Option<Destination>);

impl Outlet {
    pub fn new(destination: Destination) -> Self {
        Self(Some(destination))
    }

    pub fn is_open(&self) -> bool {
        self.0.is_some()
    }

    pub fn is_terminal(&self) -> bool {
        self.0.as_ref().is_some_and(Destination::is_terminal)
    }

    /// A closed pipe is an error only if `is_last`, as nobody is then left to work for.
    pub fn with(
        &mut self,
        is_last: bool,
        action: impl FnOnce(&mut Destination) -> Result<(), WriteError>,
    ) -> Result<(), WriteError> {
        match self.0.as_mut().map_or(Ok(()), action) {
            Err(error) if error.is_closed_pipe() && !is_last => self.0 = None,
            outcome => outcome?,
        }
        Ok(())
    }

    pub fn commit(self) -> Result<(), WriteError> {
        match self.0.map_or(Ok(()), Destination::commit) {
            Err(error) if error.is_closed_pipe() => Ok(()),
            outcome => outcome,
        }
    }
}
