//! `fiveparton hard`.

mod channels;
mod coupling;
mod record;
mod weights;

use crate::{
    args,
    error::{Error, Objection},
    scale::Scales,
    stream::{self, Calculation, Needs},
};
use channels::Channels;
use coupling::Couplings;
use fiveparton::{AmplitudeEvaluator, Channel, Momenta, Status};
use fiveparton_events::{
    Point,
    write::{Cell, JsonObject, Weight},
};
use record::Record;
use std::{
    sync::{Arc, Mutex, PoisonError},
    time::Instant,
};

pub fn run(arguments: &args::Hard) -> Result<(), Error> {
    stream::run(&arguments.stream, [], || HardFunctions::new(arguments, Arc::default()))
}

/// The hard functions of one batch, at each scale.
struct HardFunctions<'a> {
    arguments: &'a args::Hard,
    scales: Scales,
    evaluator: AmplitudeEvaluator,
    columns: Vec<String>,
    records: Vec<Record>,
    rows: Vec<f64>,
    /// Whether the results become weights of the events, which then need a coupling.
    reweights: bool,
    factors: Vec<f64>,
    /// Shared by all threads.
    channels: Arc<Mutex<Channels>>,
}

impl<'a> HardFunctions<'a> {
    fn new(arguments: &'a args::Hard, channels: Arc<Mutex<Channels>>) -> Result<Self, Error> {
        let reweights = stream::format::<Self>(&arguments.stream)?.reweights().is_some();
        if reweights && arguments.correlated_borns {
            let message = "events have no place for --correlated-borns; choose --format csv, jsonl or npy";
            return Err(Error::Usage(message.to_owned()));
        }
        let builder = arguments.choices.builder().loops(arguments.loops).flavours(arguments.nf);
        Ok(Self {
            arguments,
            scales: Scales(arguments.choices.scales.clone()),
            evaluator: builder.regularisation(arguments.regularisation).prefactor(arguments.prefactor).build()?,
            columns: record::columns(arguments.correlated_borns),
            records: Vec::new(),
            rows: Vec::new(),
            reweights,
            factors: Vec::new(),
            channels,
        })
    }

    /// A point's channel, its scales, and αs at each if that is needed.
    fn settings(&self, point: &Point) -> Result<(Channel, Vec<f64>, Vec<Couplings>), Objection> {
        let (channel, scales) = channel_and_scales(point, self.arguments.process, &self.scales)?;
        let needed = scales.iter().filter(|_| self.reweights);
        let couplings = needed.map(|&scale| coupling::at(point, scale, self.arguments)).collect::<Result<_, _>>()?;
        Ok((channel, scales, couplings))
    }

    /// Appends a point's records and factors.
    fn push(&mut self, point: &Point, momenta: &Momenta, needs: Needs) -> Result<(), Error> {
        let (first, count) = (self.records.len(), self.records());
        let Ok((channel, scales, couplings)) = self.settings(point) else {
            self.records.resize(first + count, Record::default());
            self.factors.extend(std::iter::repeat_n(f64::NAN, count * (1 + self.arguments.loops as usize)));
            return Ok(());
        };
        let start = Instant::now();
        let results = self.evaluator.hard_at_scales(channel, momenta, &scales)?;
        let correlations = self.arguments.correlated_borns.then(|| self.evaluator.correlated_borns(channel, momenta));
        let (correlations, time) = (correlations.transpose()?, start.elapsed());
        let factors = |(hard, couplings)| weights::factors(hard, couplings);
        self.factors.extend(results.iter().zip(couplings).flat_map(factors));
        self.records.extend(scales.into_iter().zip(results).map(|(scale, hard)| Record { scale, hard, correlations }));
        if needs == Needs::WorstErrors {
            self.channels.lock().unwrap_or_else(PoisonError::into_inner).count(channel, &self.records[first..], time);
        }
        Ok(())
    }
}

/// Gives a point the flavours of `--process`, and a row of a table its scale.
pub fn complete(point: &mut Point, process: Option<Channel>, scales: &Scales) -> Result<(), Error> {
    if point.flavours.is_none() && process.is_none() {
        let message = "a table of momenta has no flavours; name them with --process, such as \"u g > u g g\"";
        return Err(Error::Usage(message.to_owned()));
    }
    scales.complete(point)?;
    point.flavours = process.map(Channel::pdg).or(point.flavours);
    Ok(())
}

/// The flavours of a point have no helicities, so `process` is needed again.
pub fn channel_and_scales(
    point: &Point,
    process: Option<Channel>,
    scales: &Scales,
) -> Result<(Channel, Vec<f64>), Objection> {
    let channel = process
        .map_or_else(|| Channel::from_pdg(point.flavours.unwrap_or_default()), Ok)
        .map_err(|error| Objection { kind: "with an impossible process", cause: error.to_string() })?;
    let is_negative = point.momenta.map(|p| p[0] < 0.0);
    if (0..5).any(|leg| (is_negative[leg] == is_negative[0]) != (leg < 2)) {
        let cause = "the hard function needs legs 1 and 2 to come in, and the others to go out".to_owned();
        return Err(Objection { kind: "with other incoming legs", cause });
    }
    Ok((channel, scales.at(point)?))
}

impl Calculation for HardFunctions<'_> {
    type Element = f64;

    const REWEIGHTS: bool = true;

    fn try_clone(&self) -> Result<Self, Error> {
        Self::new(self.arguments, Arc::clone(&self.channels))
    }

    /// Few, so that the first results come at once.
    fn batch_size(&self) -> usize {
        32
    }

    fn records(&self) -> usize {
        self.scales.count()
    }

    fn complete(&self, point: &mut Point) -> Result<(), Error> {
        complete(point, self.arguments.process, &self.scales)
    }

    fn evaluate(
        &mut self,
        points: &[Point],
        momenta: &[Momenta],
        needs: Needs,
        statuses: &mut [Status],
    ) -> Result<(), Error> {
        self.records.clear();
        self.rows.clear();
        self.factors.clear();
        points.iter().zip(momenta).try_for_each(|(point, momenta)| self.push(point, momenta, needs))?;
        for (record, status) in self.records.iter().zip(statuses) {
            *status = record.status();
            record.push_row(&mut self.rows, self.columns.len());
        }
        Ok(())
    }

    fn objection(&self, point: &Point) -> Option<Objection> {
        self.settings(point).err()
    }

    fn uses_event_scale(&self) -> bool {
        self.scales.use_event() || self.reweights && coupling::runs_from_event(self.arguments)
    }

    fn target_digits(&self) -> u32 {
        self.arguments.choices.digits
    }

    fn worst_error(&self, place: usize) -> f64 {
        self.records[place].worst_error()
    }

    fn description(&self) -> Vec<(&'static str, String)> {
        let args::Hard { loops, nf, choices, regularisation, prefactor, process, .. } = self.arguments;
        let orders = ["none", "1 loop at full and at leading colour", "1 loop at full colour, 2 at leading colour"];
        let mut rows = Vec::from_iter(process.map(|process| ("process", process.to_string())));
        rows.push(("corrections", format!("{}, Nf = {nf}, scheme {}", orders[*loops as usize], choices.scheme)));
        if *loops > 0 {
            rows.push(("c2, c1 and c0", format!("regularisation {regularisation}, prefactor {prefactor}")));
        }
        rows.push(self.scales.description());
        rows
    }

    fn appendix(&self) -> String {
        self.channels.lock().unwrap_or_else(PoisonError::into_inner).table(self.records() > 1)
    }

    fn json(&self, place: usize, line: &mut JsonObject) {
        self.records[place].json(line);
    }

    fn csv_columns(&self) -> Vec<String> {
        self.columns.clone()
    }

    fn csv_cells(&self, place: usize) -> impl Iterator<Item = Cell> {
        let cell = |(name, &number): (&String, &f64)| {
            if name.starts_with("error") && !number.is_nan() { Cell::Bound(number) } else { Cell::Value(number) }
        };
        self.columns.iter().zip(&self.rows[place * self.columns.len()..]).map(cell)
    }

    fn array_columns(&self) -> usize {
        self.columns.len()
    }

    fn array(&self) -> &[f64] {
        &self.rows
    }

    fn weights(&self) -> Vec<Weight> {
        weights::declared(self.arguments, &self.scales)
    }

    fn factors(&self) -> &[f64] {
        &self.factors
    }
}
