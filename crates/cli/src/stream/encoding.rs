//! How the results of a run are encoded.

use super::calculation::{Calculation, Needs};
use crate::{
    args::{Format, Stream},
    error::Error,
    output,
};
use fiveparton_events::{
    Points,
    write::{Csv, Npy},
};
use std::path::Path;

/// What a thread makes of its values.
pub enum Values {
    Summary,
    Jsonl,
    Csv(Csv),
    Npy(Npy),
    /// With the number of weights that each event gains.
    Lhe(usize),
}

/// The format that is asked for, or else that of the output's name.
pub fn format<C: Calculation>(arguments: &Stream) -> Result<Format, Error> {
    let path = arguments.output.as_deref();
    let unpacked = output::extension(path.and_then(Path::file_stem).map(Path::new));
    match (arguments.format, &*output::extension(path), &*unpacked) {
        (Some(Format::Lhe), ..) if !C::REWEIGHTS => {
            Err(Error::Usage("only `fiveparton hard` has weights to add to Les Houches events".to_owned()))
        }
        (Some(format), ..) => Ok(format),
        (_, "jsonl" | "ndjson", _) => Ok(Format::Jsonl),
        (_, "csv", _) => Ok(Format::Csv),
        (_, "npy", _) => Ok(Format::Npy),
        (_, "lhe", _) | (_, "gz", "lhe") if C::REWEIGHTS => Ok(Format::Lhe),
        _ => Ok(Format::Summary),
    }
}

pub struct Encoding {
    pub values: Values,
    /// The table for `--events`.
    pub events: Option<Csv>,
    /// Whether there is a table without a column for event groups.
    pub drops_groups: bool,
}

impl Encoding {
    pub fn new<C: Calculation>(format: Format, calculation: &C, with_events: bool, points: &mut Points) -> Self {
        let has_table = format == Format::Csv || with_events;
        let with_groups = has_table && points.has_groups();
        let values = match format {
            Format::Summary => Values::Summary,
            Format::Jsonl => Values::Jsonl,
            Format::Csv => Values::Csv(Csv::new(&calculation.csv_columns(), with_groups)),
            Format::Npy => Values::Npy(Npy::new::<C::Element>(calculation.array_columns())),
            Format::Lhe => Values::Lhe(calculation.weights().len()),
        };
        let events = with_events.then(|| Csv::new(&[], with_groups));
        Self { values, events, drops_groups: has_table && !with_groups }
    }

    pub fn needs(&self) -> Needs {
        match self.values {
            Values::Summary => Needs::WorstErrors,
            Values::Npy(_) | Values::Lhe(_) => Needs::Values,
            Values::Jsonl | Values::Csv(_) => Needs::ValuesAndErrors,
        }
    }
}
