//! `fiveparton hard`.

mod channels;
mod columns;
mod coupling;
mod evaluation;
mod record;
mod weights;

use crate::{
    args::{self, Format, GaugeGroup},
    error::{Error, Objection},
    scale::Scales,
    stream::{self, Calculation, Needs, WORKING_MEMORY},
};
use channels::Channels;
use columns::Columns;
use coupling::Couplings;
use evaluation::Evaluation;
use fiveparton::{Channel, Colour, Momenta, Status};
use fiveparton_events::{
    Point,
    write::{Cell, JsonObject, Weight},
};
use record::Record;
use std::{
    sync::{Arc, Mutex, PoisonError},
    time::Instant,
};

/// The most points of a batch: few, so that the first results come at once, but enough to even out the threads.
const BATCH_POINTS: usize = 32;
/// What the records of a batch may take, with their text, unless those of one point take more.
const BATCH_BYTES: usize = 2 << 20;

pub fn run(arguments: &args::Hard) -> Result<(), Error> {
    stream::run(&arguments.stream, [], || {
        let format = stream::format::<HardFunctions>(&arguments.stream)?;
        check_format(arguments, format)?;
        Ok(HardFunctions::new(arguments, format.reweights().is_some(), Evaluation::new(arguments)?, Arc::default()))
    })
}

/// Refuses the outputs for which a format has no place.
fn check_format(arguments: &args::Hard, format: Format) -> Result<(), Error> {
    let for_tables = [
        (arguments.correlated_borns, "--correlated-borns"),
        (arguments.correlators, "--correlators"),
        (arguments.polynomial, "--polynomial"),
        (arguments.has_all_classes(), "--process all"),
    ];
    let (reweights, unplaced) = (format.reweights().is_some(), for_tables.into_iter().find(|option| option.0));
    let refusal = match unplaced {
        _ if arguments.colour_vectors && !matches!(format, Format::Jsonl | Format::Summary) => {
            format!(
                "{format} has no place for --colour-vectors, whose size depends on the channel; choose --format jsonl"
            )
        }
        Some((_, name)) if reweights => format!("events have no place for {name}; choose --format csv, jsonl or npy"),
        _ if reweights && arguments.group.nc != GaugeGroup::QCD => {
            "an event's weight and coupling are those of three colours; for --nc, choose --format csv, jsonl or npy"
                .to_owned()
        }
        _ => return Ok(()),
    };
    Err(Error::Usage(refusal))
}

/// The hard functions of one batch, for each channel of a point at each scale.
struct HardFunctions<'a> {
    arguments: &'a args::Hard,
    scales: Scales,
    evaluation: Evaluation<'a>,
    columns: Columns,
    records: Vec<Record>,
    rows: Vec<f64>,
    /// Whether the results become weights of the events, which then need a coupling.
    reweights: bool,
    factors: Vec<f64>,
    /// Shared by all threads.
    channels: Arc<Mutex<Channels>>,
}

impl<'a> HardFunctions<'a> {
    fn new(
        arguments: &'a args::Hard,
        reweights: bool,
        evaluation: Evaluation<'a>,
        channels: Arc<Mutex<Channels>>,
    ) -> Self {
        Self {
            arguments,
            scales: Scales(arguments.choices.scales.clone()),
            evaluation,
            columns: Columns::new(arguments),
            records: Vec::new(),
            rows: Vec::new(),
            reweights,
            factors: Vec::new(),
            channels,
        }
    }

    /// The channel that every point gets. With all classes it is the first.
    fn process(&self) -> Option<Channel> {
        if self.has_classes() { Some(Channel::classes()[0]) } else { self.arguments.channel() }
    }

    /// A point's channel, its scales, and αs at each if that is needed.
    fn settings(&self, point: &Point) -> Result<(Channel, Vec<f64>, Vec<Couplings>), Objection> {
        let (channel, scales) = channel_and_scales(point, self.process(), &self.scales)?;
        let needed = scales.iter().filter(|_| self.reweights);
        let couplings = needed.map(|&scale| coupling::at(point, scale, self.arguments)).collect::<Result<_, _>>()?;
        Ok((channel, scales, couplings))
    }

    /// Appends a point's records and factors.
    fn push(&mut self, point: &Point, momenta: &Momenta, needs: Needs) -> Result<(), Error> {
        let (first, count) = (self.records.len(), self.records());
        let couplings = match self.settings(point) {
            Ok((channel, scales, couplings)) => {
                let start = Instant::now();
                self.evaluation.push(channel, momenta, &scales, &mut self.records)?;
                if needs == Needs::WorstErrors {
                    let time = start.elapsed() / (count / scales.len()) as u32;
                    let mut channels = self.channels.lock().unwrap_or_else(PoisonError::into_inner);
                    self.records[first..].chunks(scales.len()).for_each(|own| channels.count(channel, own, time));
                }
                couplings
            }
            Err(_) => {
                self.records.resize_with(first + count, Record::default);
                vec![Couplings::UNKNOWN; count]
            }
        };
        if self.reweights {
            let hards = self.records[first..].iter().map(|record| &record.hard);
            weights::push_factors(&mut self.factors, self.arguments.loops, hards.zip(couplings));
        }
        Ok(())
    }

    /// The class of a record, if there is one for each.
    fn class(&self, place: usize) -> Option<usize> {
        self.has_classes().then(|| place / self.scales.count() % Channel::CLASSES)
    }

    fn bytes_of_point(&self) -> usize {
        self.records() * Record::most_bytes(self.arguments)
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

    fn share_tables(&mut self) -> Result<(), Error> {
        self.evaluation.compile()
    }

    fn try_clone(&self) -> Result<Self, Error> {
        Ok(Self::new(self.arguments, self.reweights, self.evaluation.try_clone()?, Arc::clone(&self.channels)))
    }

    /// A vector that grows may be twice as long as its content.
    fn working_memory(&self) -> usize {
        WORKING_MEMORY + self.evaluation.further_memory() + 2 * self.batch_size() * self.bytes_of_point()
    }

    fn batch_size(&self) -> usize {
        (BATCH_BYTES / self.bytes_of_point()).clamp(1, BATCH_POINTS)
    }

    fn records(&self) -> usize {
        self.scales.count() * if self.has_classes() { Channel::CLASSES } else { 1 }
    }

    fn has_classes(&self) -> bool {
        self.arguments.has_all_classes()
    }

    fn label(&self, place: usize, point: &mut Point) {
        if let Some(class) = self.class(place) {
            (point.class, point.flavours) = (Some(class), Some(Channel::classes()[class].pdg()));
        }
    }

    fn complete(&self, point: &mut Point) -> Result<(), Error> {
        complete(point, self.process(), &self.scales)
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
        for (place, status) in statuses.iter_mut().enumerate() {
            *status = self.records[place].status();
            if needs == Needs::Values && !self.reweights {
                let class = self.class(place).map(|class| class as f64);
                self.rows.extend(self.columns.numbers(&self.records[place]).chain(class));
            }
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
        let args::Hard { loops, nf, choices, regularisation, prefactor, colour, group, .. } = self.arguments;
        let orders = match (loops, colour) {
            (0, _) => "none",
            (1, _) => "1 loop at full and at leading colour",
            (_, Colour::Leading) => "1 loop at full colour, 2 at leading colour",
            _ => "2 loops at full and at leading colour",
        };
        let process = self.has_classes().then(|| format!("all, in {} classes", Channel::CLASSES));
        let process = process.or(self.arguments.channel().as_ref().map(Channel::to_string));
        let nc = if group.nc == GaugeGroup::QCD { String::new() } else { format!(", Nc = {}", group.nc) };
        let mut rows = Vec::from_iter(process.map(|process| ("process", process)));
        rows.push(("corrections", format!("{orders}{nc}, Nf = {nf}, scheme {}", choices.scheme)));
        if *loops > 0 {
            rows.push(("c2, c1 and c0", format!("regularisation {regularisation}, prefactor {prefactor}")));
        }
        rows.push(self.scales.description());
        rows.extend(choices.forced_precision());
        rows
    }

    fn appendix(&self) -> String {
        let colour = if self.arguments.loops > 1 { self.arguments.colour } else { Colour::Leading };
        self.channels.lock().unwrap_or_else(PoisonError::into_inner).table(self.scales.count() > 1, colour)
    }

    fn json(&self, place: usize, line: &mut JsonObject) {
        self.records[place].json(line);
    }

    fn csv_columns(&self) -> Vec<String> {
        self.columns.names().collect()
    }

    fn csv_cells(&self, place: usize) -> impl Iterator<Item = Cell> {
        self.columns.cells(&self.records[place])
    }

    fn array_columns(&self) -> usize {
        self.columns.names().count() + usize::from(self.has_classes())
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
