//! Counts of a run, and the summary and warnings made from them.

use super::calculation::Calculation;
use crate::{error::Objection, scale, terminal::counted};
use fiveparton::Status;
use fiveparton_events::{Adjustment, Point, ScaleSource, why_invalid, why_singular};
use std::{collections::BTreeMap, time::Duration};

/// The digits that an error leaves, rounded down since they are a promise.
pub fn promised_digits(error: f64) -> String {
    format!("{:.1}", ((-10.0 * error.log10()).floor().clamp(0.0, 160.0) / 10.0).abs())
}

/// The points of one kind of trouble.
#[derive(Clone, Copy, Default)]
struct Trouble {
    count: u64,
    first: Option<Point>,
}

impl Trouble {
    fn add(&mut self, point: &Point) {
        self.count += 1;
        self.first.get_or_insert(*point);
    }

    fn append(&mut self, later: &Self) {
        self.count += later.count;
        self.first = self.first.or(later.first);
    }

    fn warning(&self, kind: &str, detail: &str, cause: impl Fn(&Point) -> String) -> Option<String> {
        let first = self.first.as_ref()?;
        let place = match first.line {
            Some(line) => format!("on line {line} (index {})", first.index),
            None => format!("at index {}", first.index),
        };
        Some(format!("{}{detail}, the first {place}: {}", counted(self.count, kind), cause(first)))
    }
}

#[derive(Clone, Default)]
pub struct Tally {
    double: u64,
    rescued: u64,
    refused: u64,
    unstable: Trouble,
    singular: Trouble,
    invalid: Trouble,
    /// The other invalid points by their kind of objection, with the cause of the first.
    objections: BTreeMap<&'static str, (Trouble, String)>,
    /// Points that have values, at a scale to which their coupling does not belong.
    doubtful: Trouble,
    scale_sources: BTreeMap<ScaleSource, u64>,
    /// The lines or rows of results.
    pub records: u64,
    /// The largest error bound; known only when the format is the summary.
    worst_error: f64,
    /// The time in the evaluator, summed over threads.
    pub evaluating: Duration,
}

impl Tally {
    pub fn count(&mut self, point: &Point, status: Status, objection: Option<Objection>) {
        let trouble = match status {
            _ if point.adjustment == Adjustment::Refused => return self.refused += 1,
            Status::Double => return self.double += 1,
            Status::Rescued => return self.rescued += 1,
            Status::Unstable => &mut self.unstable,
            Status::Singular => &mut self.singular,
            _ => match objection {
                Some(Objection { kind, cause }) => {
                    &mut self.objections.entry(kind).or_insert((Trouble::default(), cause)).0
                }
                None => &mut self.invalid,
            },
        };
        trouble.add(point);
    }

    /// Takes note of a point whose values depend on its own scale.
    pub fn note_scale(&mut self, point: &Point) {
        point.scale_source.into_iter().for_each(|source| *self.scale_sources.entry(source).or_default() += 1);
        if scale::doubt(point).is_some() {
            self.doubtful.add(point);
        }
    }

    pub fn note_error(&mut self, error: f64) {
        self.worst_error = self.worst_error.max(error);
    }

    /// Adds the counts of points that come later in the file.
    pub fn append(&mut self, later: &Self) {
        self.double += later.double;
        self.rescued += later.rescued;
        self.refused += later.refused;
        self.unstable.append(&later.unstable);
        self.singular.append(&later.singular);
        self.invalid.append(&later.invalid);
        for (kind, (trouble, cause)) in &later.objections {
            self.objections.entry(kind).or_insert_with(|| (Trouble::default(), cause.clone())).0.append(trouble);
        }
        self.doubtful.append(&later.doubtful);
        for (&source, count) in &later.scale_sources {
            *self.scale_sources.entry(source).or_default() += count;
        }
        self.records += later.records;
        self.note_error(later.worst_error);
        self.evaluating += later.evaluating;
    }

    /// The points that have values.
    pub fn evaluated(&self) -> u64 {
        self.double + self.rescued + self.unstable.count
    }

    pub fn unstable(&self) -> u64 {
        self.unstable.count
    }

    pub fn points(&self) -> u64 {
        self.evaluated() + self.singular.count + self.all_invalid()
    }

    fn all_invalid(&self) -> u64 {
        self.invalid.count + self.refused + self.objections.values().map(|(trouble, _)| trouble.count).sum::<u64>()
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        let doubt = self.doubtful.first.as_ref().and_then(scale::doubt);
        let warnings = [
            doubt
                .and_then(|doubt| self.doubtful.warning("point", &format!(" {}", doubt.kind), |_| doubt.cause.clone())),
            self.invalid.warning("invalid point", "", |point| why_invalid(&point.momenta)),
            self.singular.warning("singular point", "", |point| why_singular(&point.momenta)),
            self.unstable.warning("unstable point", "", |_| "a value misses the target digits".into()),
        ];
        let objections = (self.objections.iter())
            .map(|(kind, (trouble, cause))| trouble.warning("invalid point", &format!(" {kind}"), |_| cause.clone()));
        objections.chain(warnings).flatten()
    }

    pub fn summary(&self, calculation: &impl Calculation, threads: u16, elapsed: Duration) -> String {
        let points = self.points();
        let each = |total: f64| total / points.max(1) as f64;
        let microseconds = |time: Duration| each(1e6 * time.as_secs_f64());
        let time = format!(
            "{:.2} µs to evaluate, {:.2} µs in all on {}",
            microseconds(self.evaluating),
            microseconds(elapsed),
            counted(threads.into(), "thread")
        );
        let rescued = format!("{} ({:.1}%)", self.rescued, each(100.0 * self.rescued as f64));
        let mut rows = vec![("points", points.to_string())];
        rows.extend(calculation.description());
        let sources =
            self.scale_sources.iter().map(|(source, &count)| format!("{source} in {}", counted(count, "event")));
        rows.extend(sources.reduce(|all, next| format!("{all}, {next}")).map(|all| ("event scale from", all)));
        rows.push(("time a point", time));
        rows.extend(calculation.machine());
        rows.push(("points rescued", rescued));
        let troubles = [
            ("points unstable", self.unstable.count),
            ("points singular", self.singular.count),
            ("points invalid", self.all_invalid()),
        ];
        let occurring = troubles.into_iter().filter(|&(_, count)| count > 0);
        rows.extend(occurring.map(|(name, count)| (name, count.to_string())));
        if self.evaluated() > 0 {
            let text = format!("{} (target {})", promised_digits(self.worst_error), calculation.target_digits());
            rows.push(("worst estimated digits", text));
        }
        let lines = rows.iter().map(|(name, value)| format!("{name:24}{value}\n"));
        lines.chain([calculation.appendix()]).collect()
    }
}
