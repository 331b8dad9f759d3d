//! The results of one point at one scale, as a line of JSON and as a row of a table.

use crate::stream::worst_status;
use fiveparton::{CorrelatedBorns, Estimate, Hard, Status};
use fiveparton_events::write::JsonObject;

/// The columns come in groups, each with its values and then its errors. New groups go at the end.
const LEADING_COLOUR: [&str; 2] = ["leading_colour.one_loop", "leading_colour.two_loop"];
const FULL_COLOUR: [&str; 5] = ["born", "virtual.c2", "virtual.c1", "virtual.c0", "one_loop"];

/// The pairs of different legs. The other correlated Borns follow from these and the Born term.
fn pairs() -> impl Iterator<Item = (usize, usize)> {
    (0..5).flat_map(|i| (i + 1..5).map(move |j| (i, j)))
}

/// The columns of CSV and NumPy, named by their places in a JSON line.
pub fn columns(with_correlations: bool) -> Vec<String> {
    let pairs = pairs().filter(|_| with_correlations).map(|(i, j)| format!("correlated_borns.{}{}", i + 1, j + 1));
    let mut columns = vec!["scale".to_owned()];
    for group in [LEADING_COLOUR.map(String::from).into(), FULL_COLOUR.map(String::from).into(), Vec::from_iter(pairs)]
    {
        columns.extend(group.iter().cloned().chain(group.iter().map(|name| format!("error.{name}"))));
    }
    columns
}

#[derive(Clone, Copy, Default)]
pub struct Record {
    pub scale: f64,
    pub hard: Hard,
    pub correlations: Option<CorrelatedBorns>,
}

impl Record {
    pub fn status(&self) -> Status {
        worst_status(self.correlations.iter().map(|borns| borns.status).chain([self.hard.status]))
    }

    /// The error that leaves the fewest digits.
    pub fn worst_error(&self) -> f64 {
        10_f64.powf(-self.correlations.iter().map(CorrelatedBorns::digits).fold(self.hard.digits(), f64::min))
    }

    /// In the order of [`LEADING_COLOUR`].
    pub fn leading_colour(&self) -> [Option<Estimate>; 2] {
        [self.hard.leading_colour.one_loop, self.hard.leading_colour.two_loop]
    }

    /// In the order of [`FULL_COLOUR`].
    pub fn full_colour(&self) -> [Option<Estimate>; 5] {
        let [c2, c1, c0] = self.hard.virtual_correction.map_or([None; 3], |terms| terms.map(Some));
        [Some(self.hard.born), c2, c1, c0, self.hard.one_loop]
    }

    /// Appends a row of so many [`columns`], with NaN for what is absent.
    pub fn push_row(&self, rows: &mut Vec<f64>, columns: usize) {
        let end = rows.len() + columns;
        if self.status().has_values() {
            let pairs = self.correlations.iter().flat_map(|borns| pairs().map(|(i, j)| Some(borns.pairs[i][j])));
            rows.push(self.scale);
            for group in [&self.leading_colour()[..], &self.full_colour(), &Vec::from_iter(pairs)] {
                rows.extend(group.iter().map(|term| term.map_or(f64::NAN, |term| term.value)));
                rows.extend(group.iter().map(|term| term.map_or(f64::NAN, |term| term.error)));
            }
        }
        rows.resize(end, f64::NAN);
    }

    pub fn json(&self, line: &mut JsonObject) {
        line.value("scale", self.scale);
        self.fields(line, |term| term.value);
        // JSON has no infinity.
        line.object("error", |errors| self.fields(errors, |term| term.error.min(JsonObject::UNBOUNDED)));
    }

    fn fields(&self, object: &mut JsonObject, part: impl Fn(Estimate) -> f64 + Copy) {
        object.value("born", part(self.hard.born));
        if let Some((terms, one_loop)) = self.hard.virtual_correction.zip(self.hard.one_loop) {
            object.values("virtual", terms.map(part));
            object.value("one_loop", part(one_loop));
        }
        object.object("leading_colour", |object| {
            for (name, term) in ["one_loop", "two_loop"].into_iter().zip(self.leading_colour()) {
                term.into_iter().for_each(|term| object.value(name, part(term)));
            }
        });
        if let Some(borns) = self.correlations {
            object.matrix("correlated_borns", borns.pairs.map(|row| row.map(part)));
        }
    }
}
