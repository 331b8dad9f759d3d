//! `fiveparton remainders`.

use crate::{
    args,
    error::{Error, Objection},
    scale::Scales,
    stream::{self, Calculation, Needs},
};
use fiveparton::{Amplitude, AmplitudeEvaluator, Complex64, Momenta, Status};
use fiveparton_events::{
    Point,
    write::{Cell, JsonObject},
};

const TERMS: [&str; 6] = ["tree", "one_loop0", "one_loop1", "two_loop0", "two_loop1", "two_loop2"];

pub fn run(arguments: &args::Remainders) -> Result<(), Error> {
    stream::run(&arguments.stream, [], || Amplitudes::new(arguments))
}

/// The remainders of one batch, at each scale.
struct Amplitudes<'a> {
    arguments: &'a args::Remainders,
    amplitudes: Vec<Amplitude>,
    scales: Scales,
    evaluator: AmplitudeEvaluator,
    /// One for each record.
    scale_values: Vec<f64>,
    /// These two have one for each record and amplitude.
    values: Vec<[Complex64; TERMS.len()]>,
    errors: Vec<f64>,
}

impl<'a> Amplitudes<'a> {
    fn new(arguments: &'a args::Remainders) -> Result<Self, Error> {
        let mut amplitudes = Vec::new();
        for &amplitude in arguments.amplitudes.iter().flat_map(|chosen| &chosen.0) {
            // A JSON object can hold each name only once.
            if !amplitudes.contains(&amplitude) {
                amplitudes.push(amplitude);
            }
        }
        let (scales, evaluator) = (Scales(arguments.choices.scales.clone()), arguments.choices.builder().build()?);
        Ok(Self { arguments, amplitudes, scales, evaluator, scale_values: vec![], values: vec![], errors: vec![] })
    }

    fn record(&self, place: usize) -> impl Iterator<Item = (&Amplitude, (&[Complex64; TERMS.len()], &f64))> {
        let start = place * self.amplitudes.len();
        self.amplitudes.iter().zip(self.values[start..].iter().zip(&self.errors[start..]))
    }
}

impl Calculation for Amplitudes<'_> {
    type Element = Complex64;

    fn try_clone(&self) -> Result<Self, Error> {
        Self::new(self.arguments)
    }

    /// Few, so that the first results come at once.
    fn batch_size(&self) -> usize {
        32_usize.div_ceil(self.records())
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
                let results = scale.map(|scale| self.evaluator.remainders(&self.amplitudes, momenta, scale));
                let results = results.transpose()?.unwrap_or_default();
                *status = stream::worst_status(results.iter().map(|result| result.status));
                self.scale_values.push(scale.unwrap_or(f64::NAN));
                for result in results {
                    let ([a, b], [c, d, e]) = (result.one_loop, result.two_loop);
                    self.values.push([result.tree, a, b, c, d, e]);
                    self.errors.push(result.error);
                }
                let length = self.scale_values.len() * self.amplitudes.len();
                self.values.resize(length, [Complex64::new(f64::NAN, f64::NAN); TERMS.len()]);
                self.errors.resize(length, f64::INFINITY);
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
        self.record(place).map(|(_, (_, &error))| error).fold(0.0, f64::max)
    }

    fn description(&self) -> Vec<(&'static str, String)> {
        let names: Vec<_> = self.amplitudes.iter().map(Amplitude::to_string).collect();
        let scheme = self.arguments.choices.scheme.to_string();
        vec![("amplitudes", names.join(", ")), ("scheme", scheme), self.scales.description()]
    }

    fn json(&self, place: usize, line: &mut JsonObject) {
        line.value("scale", self.scale_values[place]);
        line.object("amplitudes", |amplitudes| {
            for (amplitude, (&[tree, a, b, two_loop @ ..], &error)) in self.record(place) {
                amplitudes.object(&amplitude.to_string(), |object| {
                    object.values("tree", [tree.re, tree.im]);
                    object.complex_values("one_loop", [a, b]);
                    object.complex_values("two_loop", two_loop);
                    object.bound("error", error);
                });
            }
        });
    }

    fn csv_columns(&self) -> Vec<String> {
        let mut columns = vec!["scale".to_owned()];
        for amplitude in &self.amplitudes {
            columns.extend(TERMS.iter().flat_map(|term| ["re", "im"].map(|part| format!("{part}:{amplitude}:{term}"))));
            columns.push(format!("error:{amplitude}"));
        }
        columns
    }

    fn csv_cells(&self, place: usize) -> impl Iterator<Item = Cell> {
        let cells = self.record(place).flat_map(|(_, (values, &error))| {
            values.iter().flat_map(|z| [z.re, z.im]).map(Cell::Value).chain([Cell::Bound(error)])
        });
        [Cell::Value(self.scale_values[place])].into_iter().chain(cells)
    }

    fn array_columns(&self) -> usize {
        TERMS.len() * self.amplitudes.len()
    }

    fn array(&self) -> &[Complex64] {
        self.values.as_flattened()
    }
}
