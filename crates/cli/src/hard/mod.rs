//! `fiveparton hard`.

mod channels;
mod weights;

use crate::{
    args,
    error::{Error, Objection},
    scale::Scales,
    stream::{self, Calculation, Needs},
};
use channels::Channels;
use fiveparton::{AmplitudeEvaluator, Channel, Estimate, Hard, Momenta, Status};
use fiveparton_events::{
    Point,
    write::{Cell, JsonObject, Weight},
};
use std::{
    sync::{Arc, Mutex, PoisonError},
    time::Instant,
};

/// The columns of CSV and NumPy, named by their places in a JSON line. New ones go at the end.
const COLUMNS: [&str; 5] = [
    "scale",
    "leading_colour.one_loop",
    "leading_colour.two_loop",
    "error.leading_colour.one_loop",
    "error.leading_colour.two_loop",
];

pub fn run(arguments: &args::Hard) -> Result<(), Error> {
    stream::run(&arguments.stream, [], || HardFunctions::new(arguments, Arc::default()))
}

/// The hard functions of one batch, at each scale.
struct HardFunctions<'a> {
    arguments: &'a args::Hard,
    scales: Scales,
    evaluator: AmplitudeEvaluator,
    results: Vec<Hard>,
    rows: Vec<[f64; COLUMNS.len()]>,
    /// Whether the results become weights of the events, which then need a coupling.
    reweights: bool,
    factors: Vec<f64>,
    /// Shared by all threads.
    channels: Arc<Mutex<Channels>>,
}

impl<'a> HardFunctions<'a> {
    fn new(arguments: &'a args::Hard, channels: Arc<Mutex<Channels>>) -> Result<Self, Error> {
        let evaluator = arguments.choices.builder().loops(arguments.loops).flavours(arguments.nf).build()?;
        let scales = Scales(arguments.choices.scales.clone());
        let reweights = stream::format::<Self>(&arguments.stream)? == args::Format::Lhe;
        Ok(Self { arguments, scales, evaluator, results: vec![], rows: vec![], reweights, factors: vec![], channels })
    }

    /// A point's channel, its scales, and αs at each if that is needed.
    fn settings(&self, point: &Point) -> Result<(Channel, Vec<f64>, Vec<f64>), Objection> {
        let (channel, scales) = channel_and_scales(point, &self.scales)?;
        let needed = scales.iter().filter(|_| self.reweights);
        let couplings =
            needed.map(|&scale| weights::alpha_s(point, scale, self.arguments)).collect::<Result<_, _>>()?;
        Ok((channel, scales, couplings))
    }

    fn push(&mut self, scale: f64, hard: Hard) {
        let [one, two] = terms(&hard).map(|(_, term)| term.map_or([f64::NAN; 2], |term| [term.value, term.error]));
        let row = [scale, one[0], two[0], one[1], two[1]];
        self.rows.push(if hard.status.has_values() { row } else { [f64::NAN; COLUMNS.len()] });
        self.results.push(hard);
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

pub fn channel_and_scales(point: &Point, scales: &Scales) -> Result<(Channel, Vec<f64>), Objection> {
    let channel = Channel::from_pdg(point.flavours.unwrap_or_default())
        .map_err(|error| Objection { kind: "with an impossible process", cause: error.to_string() })?;
    let is_negative = point.momenta.map(|p| p[0] < 0.0);
    if (0..5).any(|leg| (is_negative[leg] == is_negative[0]) != (leg < 2)) {
        let cause = "the hard function needs legs 1 and 2 to come in, and the others to go out".to_owned();
        return Err(Objection { kind: "with other incoming legs", cause });
    }
    Ok((channel, scales.at(point)?))
}

fn terms(hard: &Hard) -> [(&'static str, Option<Estimate>); 2] {
    [("one_loop", hard.leading_colour.one_loop), ("two_loop", hard.leading_colour.two_loop)]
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
        self.results.clear();
        self.rows.clear();
        self.factors.clear();
        for (point, momenta) in points.iter().zip(momenta) {
            let Ok((channel, scales, couplings)) = self.settings(point) else {
                self.factors
                    .extend(std::iter::repeat_n(f64::NAN, self.records() * (1 + self.arguments.loops as usize)));
                (0..self.records()).for_each(|_| self.push(f64::NAN, Hard::default()));
                continue;
            };
            let start = Instant::now();
            let results = self.evaluator.hard_at_scales(channel, momenta, &scales)?;
            if needs == Needs::WorstErrors {
                let time = start.elapsed();
                self.channels.lock().unwrap_or_else(PoisonError::into_inner).count(channel, &results, time);
            }
            let factors = |(hard, alpha_s)| weights::factors(point, hard, alpha_s);
            self.factors.extend(results.iter().zip(couplings).flat_map(factors));
            scales.into_iter().zip(results).for_each(|(scale, hard)| self.push(scale, hard));
        }
        statuses.iter_mut().zip(&self.results).for_each(|(status, hard)| *status = hard.status);
        Ok(())
    }

    fn objection(&self, point: &Point) -> Option<Objection> {
        self.settings(point).err()
    }

    fn target_digits(&self) -> u32 {
        self.arguments.choices.digits
    }

    fn worst_error(&self, place: usize) -> f64 {
        10_f64.powf(-self.results[place].digits())
    }

    fn description(&self) -> Vec<(&'static str, String)> {
        let args::Hard { loops, nf, choices, .. } = self.arguments;
        let loops = crate::terminal::counted((*loops).into(), "loop");
        let corrections = format!("{loops} at leading colour, Nf = {nf}, scheme {}", choices.scheme);
        vec![("corrections", corrections), self.scales.description()]
    }

    fn appendix(&self) -> String {
        self.channels.lock().unwrap_or_else(PoisonError::into_inner).table(self.records() > 1)
    }

    fn json(&self, place: usize, line: &mut JsonObject) {
        let terms = || terms(&self.results[place]).into_iter().filter_map(|(name, term)| Some((name, term?)));
        line.value("scale", self.rows[place][0]);
        line.object("leading_colour", |object| terms().for_each(|(name, term)| object.value(name, term.value)));
        line.object("error", |errors| {
            errors.object("leading_colour", |object| terms().for_each(|(name, term)| object.bound(name, term.error)));
        });
    }

    fn csv_columns(&self) -> Vec<String> {
        COLUMNS.map(String::from).into()
    }

    fn csv_cells(&self, place: usize) -> impl Iterator<Item = Cell> {
        let cell = |(name, number): (&str, f64)| {
            if name.starts_with("error") && !number.is_nan() { Cell::Bound(number) } else { Cell::Value(number) }
        };
        COLUMNS.into_iter().zip(self.rows[place]).map(cell)
    }

    fn array_columns(&self) -> usize {
        COLUMNS.len()
    }

    fn array(&self) -> &[f64] {
        self.rows.as_flattened()
    }

    fn weights(&self) -> Vec<Weight> {
        weights::declared(self.arguments, &self.scales)
    }

    fn factors(&self) -> &[f64] {
        &self.factors
    }
}
