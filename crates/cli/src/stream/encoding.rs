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

/// What a thread makes of its values.
pub enum Values {
    Summary,
    Jsonl,
    Csv(Csv),
    Npy(Npy),
    /// With the number of weights that each event gains.
    Weights(usize),
}

/// The names of formats that we do not write. A summary under one of them would pass for the values.
const UNWRITTEN: [&str; 16] = [
    "npz", "xz", "bz2", "zst", "zip", "tar", "tgz", "root", "parquet", "feather", "xlsx", "pkl", "mat", "yoda", "lhef",
    "tsv",
];

/// The format that is asked for, or else that of the output's name.
pub fn format<C: Calculation>(arguments: &Stream) -> Result<Format, Error> {
    let extension = output::extension(arguments.output.as_deref());
    let format = match (arguments.format, &*extension) {
        (Some(format), _) => format,
        (_, "jsonl" | "ndjson") => Format::Jsonl,
        (_, "csv") => Format::Csv,
        (_, "npy") => Format::Npy,
        (_, "lhe") if C::REWEIGHTS => Format::Lhe,
        (_, "hdf5" | "h5" | "lheh5") => Format::Hdf5,
        (_, "hepmc" | "hepmc3") => Format::Hepmc,
        (_, other) if UNWRITTEN.contains(&other) => {
            let advice = "end the name in .csv, .jsonl or .npy, with or without .gz, or give --format";
            return Err(Error::Usage(format!("we write no .{other} files; {advice}")));
        }
        _ => Format::Summary,
    };
    match format.reweights() {
        Some(events) if !C::REWEIGHTS => {
            Err(Error::Usage(format!("only `fiveparton hard` has weights to add to {events} events")))
        }
        _ => Ok(format),
    }
}

/// A warning for an output whose name seems to promise more than the summary that it gets.
pub fn misleading_name(arguments: &Stream, format: Format) -> Option<&'static str> {
    let is_for_text = matches!(&*output::extension(arguments.output.as_deref()), "" | "txt" | "log" | "out");
    (arguments.format.is_none() && format == Format::Summary && !is_for_text)
        .then_some("it holds only the summary; for the values, give --format")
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
        let table = |results: &[String]| {
            let csv = Csv::new(results, with_groups);
            if calculation.has_classes() { csv.with_classes() } else { csv }
        };
        let values = match format {
            Format::Summary => Values::Summary,
            Format::Jsonl => Values::Jsonl,
            Format::Csv => Values::Csv(table(&calculation.csv_columns())),
            Format::Npy => Values::Npy(Npy::new::<C::Element>(calculation.array_columns())),
            Format::Lhe | Format::Hdf5 | Format::Hepmc => Values::Weights(calculation.weights().len()),
        };
        let events = with_events.then(|| table(&[]));
        Self { values, events, drops_groups: has_table && !with_groups }
    }

    pub fn needs(&self) -> Needs {
        match self.values {
            Values::Summary => Needs::WorstErrors,
            Values::Npy(_) | Values::Weights(_) => Needs::Values,
            Values::Jsonl | Values::Csv(_) => Needs::ValuesAndErrors,
        }
    }
}
