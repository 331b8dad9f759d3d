//! `fiveparton stability --hard`: the study of the hard function, as text, JSON and a figure.

use super::{
    Findings, json,
    plot::{self, Area, Axis, COLOURS, Drawn, PLAIN, RESCUED},
    text::Table,
};
use crate::{args::Stability, error::Error, hard, scale::Scales, terminal, terminal::counted};
use fiveparton_events::write::JSON_VERSION;
use fiveparton_stability::{
    Event, FullColour, HARD_DECADES, HARD_REFERENCE_DIGITS, HardOptions, HardRun, HardStudy, Outcome, reference_table,
};
use plotters::prelude::SeriesLabelPosition;
use serde_json::{Value, json};

pub struct HardFindings {
    source: String,
    study: HardStudy,
}

pub fn study(arguments: &Stability) -> Result<HardFindings, Error> {
    let (source, events) = sample(arguments)?;
    Ok(HardFindings { source, study: HardStudy::run(&events, &options(arguments), &progress())? })
}

pub fn table(arguments: &Stability) -> Result<String, Error> {
    Ok(reference_table(&sample(arguments)?.1, &options(arguments), &progress())?)
}

/// The events, and where they come from.
fn sample(arguments: &Stability) -> Result<(String, Vec<Event>), Error> {
    let scales = Scales(Vec::new());
    Ok(match &arguments.file {
        Some(file) => super::read(file, |mut point| {
            hard::complete(&mut point, arguments.process, &scales)?;
            let event = |(channel, scales): (_, Vec<f64>)| Event { channel, momenta: point.momenta, scale: scales[0] };
            Ok(hard::channel_and_scales(&point, arguments.process, &scales).ok().map(event))
        })?,
        None => {
            let mut events = Event::generate(arguments.generate.unwrap_or_default(), arguments.seed);
            events.iter_mut().for_each(|event| event.channel = arguments.process.unwrap_or(event.channel));
            (format!("RAMBO events with jet cuts, seed {}", arguments.seed), events)
        }
    })
}

fn options(arguments: &Stability) -> HardOptions {
    let mut options = HardOptions::default();
    options.colour = arguments.colour.unwrap_or(options.colour);
    if !arguments.digits.is_empty() {
        options.targets.clone_from(&arguments.digits);
    }
    options.reference_points = arguments.reference_points.unwrap_or(options.reference_points);
    (options.scan_points, options.seed) = (arguments.scan_points, arguments.seed);
    options.threads = arguments.threads.map(usize::from);
    options
}

fn progress() -> impl Fn(f64) + Sync {
    let bar = terminal::progress_bar();
    terminal::set_length(&bar, 1000);
    move |done| bar.set_position((1000.0 * done) as u64)
}

fn section(table: &mut Table, runs: &[HardRun], title: &str, outcome: impl Fn(&HardRun) -> Outcome) {
    let outcomes: Vec<_> = runs.iter().map(outcome).collect();
    let outcomes = &Vec::from_iter(&outcomes);
    if outcomes[0].points > 0 {
        table.heading(title, runs.iter().map(|run| run.name.clone()));
        rows(table, outcomes);
    }
}

fn rows(table: &mut Table, outcomes: &[&Outcome]) {
    table.counts("points", outcomes, |o| o.points);
    table.statuses(outcomes);
    table.figures("per cent rescued", outcomes, |o| Some(100.0 * o.rescued as f64 / o.points as f64));
    table.counts("values checked", outcomes, |o| o.digits.total());
    table.figures("digits, median value", outcomes, |o| o.digits.quantile(0.5));
    table.figures("digits, worst value", outcomes, |o| o.digits.least());
    table.figures("estimate / error, median", outcomes, Outcome::median_looseness);
    table.figures("estimate / error, least", outcomes, |o| o.looseness.least().map(|least| 10_f64.powf(least)));
    table.counts("estimates below the error", outcomes, |o| o.underestimates);
    table.counts("values short without a flag", outcomes, |o| o.unflagged);
}

impl HardFindings {
    /// The tables of the runs of one scheme.
    fn scheme(&self, table: &mut Table, runs: &[HardRun]) {
        let headline = &runs[2];
        table.0 += &format!("\nAt {} colour, in {}\n", self.study.colour(), headline.scheme);
        section(table, runs, "All, against double-double", |run| run.all_events.clone());
        section(table, runs, "The first, against the reference", |run| run.first_events.clone());
        section(table, runs, "Scans, against the reference", HardRun::all_scans);
        if !headline.scans.is_empty() {
            let title = format!("Scans to 1e-{HARD_DECADES}, {}", headline.name);
            table.heading(&title, headline.scans.iter().map(|(limit, _)| limit.name().to_owned()));
            let merged: Vec<_> = headline.scans.iter().map(|(_, decades)| Outcome::merged(decades)).collect();
            rows(table, &Vec::from_iter(&merged));
        }
        table.0 += &format!("\nThrough one loop, in {}, against double-double\n", headline.scheme);
        for (part, FullColour { name, .. }) in headline.full_colour.iter().enumerate() {
            section(table, runs, &format!("All, {name}"), |run| run.full_colour[part].all_events.clone());
            section(table, runs, &format!("Scans, {name}"), |run| run.full_colour[part].all_scans());
        }
    }

    fn digits(&self, area: &Area) -> Drawn {
        let (plain, headline) = (self.study.plain(), self.study.headline());
        let title = format!("Events, with {} rescued", counted(headline.all_events.rescued, "point"));
        let y = Axis::fraction(&plain.all_events.digits);
        let mut chart = plot::panel(area, &title, Axis::digits("digits that agree with double-double"), y)?;
        plot::vertical(&mut chart, headline.target.into())?;
        plot::steps(&mut chart, &plain.name, PLAIN, &plain.all_events.digits)?;
        plot::steps(&mut chart, &headline.name, RESCUED, &headline.all_events.digits)?;
        plot::legend(chart, SeriesLabelPosition::UpperLeft)
    }

    fn estimates(&self, area: &Area) -> Drawn {
        let headline = self.study.headline();
        let of_run =
            |run: &HardRun| Outcome::merged([&run.all_events, &run.first_events, &run.all_scans()]).underestimates;
        let underestimates = self.study.runs().iter().map(of_run).sum();
        let title = format!("{} below the true error", counted(underestimates, "estimate"));
        let y = Axis::fraction(&headline.all_events.looseness);
        let mut chart = plot::panel(area, &title, Axis::ratio("estimate / true error"), y)?;
        plot::vertical(&mut chart, 0.0)?;
        plot::steps(&mut chart, "events", RESCUED, &headline.all_events.looseness)?;
        plot::steps(&mut chart, "scans", COLOURS[2], &headline.all_scans().looseness)?;
        plot::legend(chart, SeriesLabelPosition::UpperRight)
    }

    fn scans(area: &Area, run: &HardRun) -> Drawn {
        let title = format!("Limits: {}, {} flagged", run.name, counted(run.all_scans().unstable, "point"));
        let y = Axis::digits("correct digits of the worst value");
        let mut chart = plot::panel(area, &title, Axis::distance(HARD_DECADES), y)?;
        let target = [1, HARD_DECADES].map(|decade| (decade.into(), run.target.into()));
        plot::dashed(&mut chart, plot::GREY, target.into())?;
        for ((limit, decades), colour) in run.scans.iter().zip(COLOURS) {
            plot::line(&mut chart, limit.name(), colour, plot::worst_digits(decades))?;
        }
        plot::legend(chart, SeriesLabelPosition::LowerLeft)
    }
}

impl Findings for HardFindings {
    fn total(&self) -> Outcome {
        self.study.everything()
    }

    fn text(&self) -> String {
        let (runs, all) = (self.study.runs(), self.total());
        let points = counted(runs[0].all_events.points, "point");
        let mut table = Table(format!("{}: the hard function on {points}\n", self.source));
        runs.chunk_by(|a, b| a.scheme == b.scheme).for_each(|runs| self.scheme(&mut table, runs));
        table.verdict(&all, "estimate")
    }

    fn json(&self) -> Value {
        let (headline, all) = (self.study.headline(), self.total());
        let part = |part: &FullColour| {
            (part.name, json!({"all_events": json::outcome(&part.all_events), "scans": json::scans(&part.scans)}))
        };
        let run = |run: &HardRun| {
            json!({
                "name": run.name,
                "scheme": run.scheme.to_string(),
                "target_digits": run.target,
                "all_events": json::outcome(&run.all_events),
                "first_events": json::outcome(&run.first_events),
                "scans": json::scans(&run.scans),
                "full_colour": Value::from_iter(run.full_colour.iter().map(part)),
            })
        };
        json!({
            "version": JSON_VERSION,
            "source": self.source,
            "colour": self.study.colour().to_string(),
            "reference_digits": HARD_REFERENCE_DIGITS,
            "target_digits": headline.target,
            "points": headline.all_events.points,
            "rescued_points": headline.all_events.rescued,
            "unstable_points": headline.all_events.unstable,
            "values_checked": all.digits.total(),
            "underestimates": all.underestimates,
            "unflagged_values": all.unflagged,
            "runs": Value::from_iter(self.study.runs().iter().map(run)),
        })
    }

    fn svg(&self) -> Result<String, Error> {
        let (plain, headline) = (self.study.plain(), self.study.headline());
        let title = format!(
            "The hard function at {} colour on {} of {}",
            self.study.colour(),
            counted(plain.all_events.points, "point"),
            self.source
        );
        plot::figure(&title, |panels| {
            self.digits(&panels[0])?;
            self.estimates(&panels[1])?;
            let mut scans = panels[2..].iter().zip([plain, headline]).filter(|(_, run)| !run.scans.is_empty());
            scans.try_for_each(|(area, run)| Self::scans(area, run))
        })
    }
}
