//! What a command must supply to be run over a file of events.

use crate::error::Error;
use fiveparton::{Momenta, Status};
use fiveparton_events::{
    Point,
    write::{Cell, Element, JsonObject},
};

/// What the chosen format will ask of a batch, so that nothing else need be computed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Needs {
    /// [`Calculation::worst_error`], for the summary.
    WorstErrors,
    /// [`Calculation::array`].
    Values,
    /// [`Calculation::json`] or [`Calculation::csv_cells`].
    ValuesAndErrors,
}

/// One thread's evaluator, which holds the results of its last batch. A `place` counts that batch's points from 0.
pub trait Calculation: Send + Sized {
    /// The numbers of a NumPy array.
    type Element: Element;

    /// A copy for another thread.
    fn try_clone(&self) -> Result<Self, Error>;

    /// How many points a batch should have.
    fn batch_size(&self) -> usize;

    /// Evaluates a batch, which may be empty, at the points' `momenta`, and gives each point its status.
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
    fn machine(&self) -> Vec<(&'static str, String)>;

    /// Adds the results to the line of a point that has values.
    fn json(&self, place: usize, line: &mut JsonObject);

    /// The names of the columns of results.
    fn csv_columns(&self) -> Vec<String>;

    /// What those columns hold for a point.
    fn csv_cells(&self, place: usize) -> impl Iterator<Item = Cell>;

    /// The length of a row of the array.
    fn array_columns(&self) -> usize;

    /// The rows of all points of the batch, with NaN for those that have no values.
    fn array(&self) -> &[Self::Element];
}
