//! What a command must supply to be run over a file of events.

use crate::error::{Error, Objection};
use fiveparton::{Momenta, Status};
use fiveparton_events::{
    Point,
    write::{Cell, Element, JsonObject, Weight},
};

/// What a thread may allocate as it works, unless its calculation needs more.
pub const WORKING_MEMORY: usize = 8 << 20;
/// What two loops at full colour add to that, beside the shared tables. A thread takes about 20 MiB.
pub const FULL_COLOUR_MEMORY: usize = 32 << 20;

/// What the chosen format will ask of a batch, so that nothing else need be computed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Needs {
    /// [`Calculation::worst_error`], for the summary.
    WorstErrors,
    /// [`Calculation::array`] or [`Calculation::factors`].
    Values,
    /// [`Calculation::json`] or [`Calculation::csv_cells`].
    ValuesAndErrors,
}

/// The status of several results taken together. With none it is invalid.
pub fn worst_status(statuses: impl IntoIterator<Item = Status>) -> Status {
    statuses.into_iter().max_by_key(|&status| status as i32).unwrap_or_default()
}

/// One thread's evaluator, which holds the results of its last batch. A `place` counts that batch's records from 0.
pub trait Calculation: Send + Sized {
    /// The numbers of a NumPy array.
    type Element: Element;

    /// Whether it has weights to add to events.
    const REWEIGHTS: bool = false;

    /// Makes the tables that copies can share, before there are several.
    fn share_tables(&mut self) -> Result<(), Error> {
        Ok(())
    }

    /// A copy for another thread.
    fn try_clone(&self) -> Result<Self, Error>;

    /// The bytes that a copy may allocate as it works.
    fn working_memory(&self) -> usize {
        WORKING_MEMORY
    }

    /// How many points a batch should have.
    fn batch_size(&self) -> usize;

    /// How many records each point gives, one after the other. A record is a line or a row of the output.
    fn records(&self) -> usize {
        1
    }

    /// Whether each record stands for a class of channels, which tables then have a column for.
    fn has_classes(&self) -> bool {
        false
    }

    /// Gives a copy of a point what sets one of its records apart from the others.
    fn label(&self, _place: usize, _: &mut Point) {}

    /// Adds to a point what the arguments say about it. An error ends the run.
    fn complete(&self, _: &mut Point) -> Result<(), Error> {
        Ok(())
    }

    /// What is wrong with an invalid point, apart from its momenta.
    fn objection(&self, _: &Point) -> Option<Objection> {
        None
    }

    /// Whether the results depend on an event's own scale, so that the user should know about that.
    fn uses_event_scale(&self) -> bool {
        false
    }

    /// Evaluates a batch, which may be empty, at the points' `momenta`, and gives each record its status.
    fn evaluate(
        &mut self,
        points: &[Point],
        momenta: &[Momenta],
        needs: Needs,
        statuses: &mut [Status],
    ) -> Result<(), Error>;

    /// The digits that the user asked for.
    fn target_digits(&self) -> u32;

    /// The largest error of a point that has values.
    fn worst_error(&self, place: usize) -> f64;

    /// The summary's rows on what is computed.
    fn description(&self) -> Vec<(&'static str, String)>;

    /// The summary's rows on what computes it.
    fn machine(&self) -> Vec<(&'static str, String)> {
        Vec::new()
    }

    /// What follows the summary's rows, for the points of all threads.
    fn appendix(&self) -> String {
        String::new()
    }

    /// Adds the results to the line of a point that has values.
    fn json(&self, place: usize, line: &mut JsonObject);

    /// The names of the columns of results.
    fn csv_columns(&self) -> Vec<String>;

    /// What those columns hold for a point.
    fn csv_cells(&self, place: usize) -> impl Iterator<Item = Cell>;

    /// The length of a row of the array.
    fn array_columns(&self) -> usize;

    /// The rows of all records of the batch, with NaN for those that have no values.
    fn array(&self) -> &[Self::Element];

    /// The weights that it adds to an event.
    fn weights(&self) -> Vec<Weight> {
        Vec::new()
    }

    /// Those weights over the event's own, for all points of the batch, with NaN where there are no values.
    fn factors(&self) -> &[f64] {
        &[]
    }
}
