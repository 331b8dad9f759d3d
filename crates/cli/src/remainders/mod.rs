//! `fiveparton remainders`.

mod list;

use crate::{
    args,
    error::{Error, Objection},
    scale::Scales,
    stream::{self, Calculation, FULL_COLOUR_MEMORY, Needs, WORKING_MEMORY},
};
use fiveparton::{Complex64, Momenta, Status};
use fiveparton_events::{
    Point,
    write::{Cell, JsonObject},
};
use list::{Entry, List};

/// The most records of a batch: few, so that the first results come at once. Long ones are fewer still.
const BATCH_RECORDS: usize = 32;
const BATCH_TERMS: usize = 1 << 14;
/// What a term takes with its text, in vectors that may be twice as long as their content.
const TERM_BYTES: usize = 192;
/// The most amplitudes that the summary names.
const NAMED: usize = 56;

pub fn run(arguments: &args::Remainders) -> Result<(), Error> {
    stream::run(&arguments.stream, [], || Ok(Amplitudes::new(arguments, List::new(arguments)?)))
}

/// The remainders of one batch, at each scale.
struct Amplitudes<'a> {
    arguments: &'a args::Remainders,
    list: List,
    scales: Scales,
    /// One for each record.
    scale_values: Vec<f64>,
    /// One for each record and term.
    values: Vec<Complex64>,
    /// One for each record and amplitude.
    errors: Vec<f64>,
}

impl<'a> Amplitudes<'a> {
    fn new(arguments: &'a args::Remainders, list: List) -> Self {
        let scales = Scales(arguments.choices.scales.clone());
        Self { arguments, list, scales, scale_values: vec![], values: vec![], errors: vec![] }
    }

    /// Each amplitude with its terms and its error.
    fn record(&self, place: usize) -> impl Iterator<Item = (&Entry, &[Complex64], f64)> {
        let (entries, values) = (&self.list.entries, &self.values[place * self.list.terms()..]);
        let errors = &self.errors[place * entries.len()..];
        entries.iter().zip(errors).map(|(entry, &error)| (entry, &values[entry.places.clone()], error))
    }
}

impl Calculation for Amplitudes<'_> {
    type Element = Complex64;

    fn try_clone(&self) -> Result<Self, Error> {
        Ok(Self::new(self.arguments, self.list.try_clone()?))
    }

    fn working_memory(&self) -> usize {
        let has_partials = self.list.entries.iter().any(|entry| entry.is_partial);
        let batch = self.batch_size() * self.records() * self.list.terms() * TERM_BYTES;
        WORKING_MEMORY + usize::from(has_partials) * FULL_COLOUR_MEMORY + batch
    }

    fn batch_size(&self) -> usize {
        (BATCH_TERMS / self.list.terms().max(1)).clamp(1, BATCH_RECORDS).div_ceil(self.records())
    }

    fn records(&self) -> usize {
        self.scales.count()
    }

    fn complete(&self, point: &mut Point) -> Result<(), Error> {
        self.scales.complete(point)
    }

    fn evaluate(
        &mut self,
        points: &[Point],
        momenta: &[Momenta],
        _: Needs,
        statuses: &mut [Status],
    ) -> Result<(), Error> {
        self.scale_values.clear();
        self.values.clear();
        self.errors.clear();
        for ((point, momenta), statuses) in points.iter().zip(momenta).zip(statuses.chunks_mut(self.records())) {
            let scales = self.scales.at(point).unwrap_or_default();
            for (number, status) in statuses.iter_mut().enumerate() {
                let scale = scales.get(number).copied();
                let results = scale.map(|scale| self.list.push(momenta, scale, &mut self.values, &mut self.errors));
                *status = stream::worst_status(results.transpose()?.unwrap_or_default());
                self.scale_values.push(scale.unwrap_or(f64::NAN));
                let records = self.scale_values.len();
                self.values.resize(records * self.list.terms(), Complex64::new(f64::NAN, f64::NAN));
                self.errors.resize(records * self.list.entries.len(), f64::INFINITY);
            }
        }
        Ok(())
    }

    fn objection(&self, point: &Point) -> Option<Objection> {
        self.scales.at(point).err()
    }

    fn uses_event_scale(&self) -> bool {
        self.scales.use_event()
    }

    fn target_digits(&self) -> u32 {
        self.arguments.choices.digits
    }

    fn worst_error(&self, place: usize) -> f64 {
        self.record(place).map(|(_, _, error)| error).fold(0.0, f64::max)
    }

    fn description(&self) -> Vec<(&'static str, String)> {
        let entries = &self.list.entries;
        let mut names = Vec::from_iter(entries.iter().take(NAMED).map(|entry| &*entry.name)).join(", ");
        if entries.len() > NAMED {
            names += &format!(" and {} more", entries.len() - NAMED);
        }
        let choices = &self.arguments.choices;
        let rows = [("amplitudes", names), ("scheme", choices.scheme.to_string()), self.scales.description()];
        rows.into_iter().chain(choices.forced_precision()).collect()
    }

    fn json(&self, place: usize, line: &mut JsonObject) {
        line.value("scale", self.scale_values[place]);
        line.object("amplitudes", |amplitudes| {
            for (entry, values, error) in self.record(place) {
                amplitudes.object(&entry.name, |object| {
                    match *values {
                        [tree, a, b, c, d, e] if !entry.is_partial => {
                            object.values("tree", [tree.re, tree.im]);
                            object.complex_values("one_loop", [a, b]);
                            object.complex_values("two_loop", [c, d, e]);
                        }
                        _ => entry.terms.iter().zip(values).for_each(|(term, z)| object.values(term, [z.re, z.im])),
                    }
                    object.bound("error", error);
                });
            }
        });
    }

    fn csv_columns(&self) -> Vec<String> {
        let mut columns = vec!["scale".to_owned()];
        for Entry { name, terms, .. } in self.list.entries.iter() {
            columns.extend(terms.iter().flat_map(|term| ["re", "im"].map(|part| format!("{part}:{name}:{term}"))));
            columns.push(format!("error:{name}"));
        }
        columns
    }

    fn csv_cells(&self, place: usize) -> impl Iterator<Item = Cell> {
        let cells = self.record(place).flat_map(|(_, values, error)| {
            values.iter().flat_map(|z| [z.re, z.im]).map(Cell::Value).chain([Cell::Bound(error)])
        });
        [Cell::Value(self.scale_values[place])].into_iter().chain(cells)
    }

    fn array_columns(&self) -> usize {
        self.list.terms()
    }

    fn array(&self) -> &[Complex64] {
        &self.values
    }
}
