//! How the results of a run are encoded.

use super::calculation::{Calculation, Needs};
use crate::args::Format;
use fiveparton_events::write::{Csv, Npy};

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
}

impl Encoding {
    pub fn new<C: Calculation>(format: Format, calculation: &C, with_events: bool) -> Self {
        let values = match format {
            Format::Summary => Values::Summary,
            Format::Jsonl => Values::Jsonl,
            Format::Csv => Values::Csv(Csv::new(&calculation.csv_columns())),
            Format::Npy => Values::Npy(Npy::new::<C::Element>(calculation.array_columns())),
        };
        let events = with_events.then(|| Csv::new(&[]));
        Self { values, events }
    }

    pub fn needs(&self) -> Needs {
        match self.values {
            Values::Summary => Needs::WorstErrors,
            Values::Npy(_) => Needs::Values,
            Values::Jsonl | Values::Csv(_) => Needs::ValuesAndErrors,
        }
    }
}
