//! How the results of a run are encoded.

use super::calculation::{Calculation, Needs};
use crate::args::Format;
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
        };
        let events = with_events.then(|| Csv::new(&[], with_groups));
        Self { values, events, drops_groups: has_table && !with_groups }
    }

    pub fn needs(&self) -> Needs {
        match self.values {
            Values::Summary => Needs::WorstErrors,
            Values::Npy(_) => Needs::Values,
            Values::Jsonl | Values::Csv(_) => Needs::ValuesAndErrors,
        }
    }
}
