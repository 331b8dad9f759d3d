//! Runs a [`Calculation`] over a file of events: reading, shards, threads, progress, outputs and warnings.

mod batch;
mod calculation;
mod encoding;
mod outlet;
mod pipeline;
mod sink;
mod tally;

pub use calculation::{Calculation, FULL_COLOUR_MEMORY, Needs, WORKING_MEMORY, worst_status};
pub use encoding::format;
pub use tally::promised_digits;

use crate::{
    args::{Format, Stream},
    error::Error,
    output, terminal,
};
use encoding::Encoding;
use fiveparton_events::{Points, Selection};
use sink::Sink;
use std::{path::Path, time::Instant};
use tally::Tally;

/// `other_inputs` are files that no output may replace. `prepare` is called once the arguments have been checked.
pub fn run<'a, C: Calculation>(
    arguments: &'a Stream,
    other_inputs: impl IntoIterator<Item = &'a Path>,
    prepare: impl FnOnce() -> Result<C, Error>,
) -> Result<(), Error> {
    let start = Instant::now();
    let (path, events) = (arguments.output.as_deref(), arguments.events.as_deref());
    let inputs = other_inputs.into_iter().chain([&*arguments.file]);
    output::check_distinct(inputs, path, events)?;
    if events.is_some_and(|events| events == "-") && path.is_none_or(|path| path == "-") {
        let message = "the results and --events cannot both go to standard output";
        return Err(Error::Usage(message.to_owned()));
    }
    let format = format::<C>(arguments)?;

    let mut calculation = prepare()?;
    let mut sink = Sink::create(format, path, events)?;
    let bar = terminal::progress_bar();
    if format != Format::Summary && sink.is_terminal() {
        bar.set_draw_target(indicatif::ProgressDrawTarget::hidden());
    }
    let mut selection = Selection::default();
    (selection.shard, selection.strict) = (arguments.shard.unwrap_or_default(), arguments.strict);
    let mut points = Points::open_with_progress(&arguments.file, selection, terminal::follow(&bar))?;
    if format.reweights().is_some() {
        sink.reweight(&mut points, format, calculation.weights())?;
    }

    if arguments.threads > 1 {
        calculation.share_tables()?;
    }
    let encoding = Encoding::new(format, &calculation, events.is_some(), &mut points);
    let outcome = pipeline::run(&mut points, &calculation, arguments.threads.into(), &encoding, &mut sink);
    bar.finish_and_clear();
    let tally = sink.tally().clone();
    let cut_off = match outcome {
        Ok(()) => None,
        Err(Error::Input(error)) if error.is_cut_off() && tally.points() > 0 => Some(error),
        Err(error) => return Err(error),
    };

    let census = points.census();
    for warning in census.warnings().into_iter().chain(tally.warnings()).chain(sink.warnings(census)) {
        terminal::warn(points.name(), warning);
    }
    if encoding.drops_groups && census.in_groups > 0 {
        let message = "event groups start too late for the CSV to have a column for them; JSON Lines names them";
        terminal::warn(points.name(), message);
    }
    if tally.points() > 0 || census.in_other_shards > 0 {
        sink.finish(&encoding, &tally.summary(&calculation, arguments.threads, start.elapsed()))?;
        if let Some((path, warning)) = path.zip(encoding::misleading_name(arguments, format)) {
            terminal::warn(&path.to_string_lossy(), warning);
        }
    }
    match cut_off {
        Some(error) => {
            let kept = terminal::counted(tally.points(), "point");
            terminal::warn(points.name(), format_args!("kept the results of {kept}"));
            Err(error.into())
        }
        None => verdict(&points, &tally),
    }
}

/// Whether a file that was read to its end counts as a success.
fn verdict(points: &Points, tally: &Tally) -> Result<(), Error> {
    let (file, census) = (points.name().to_owned(), points.census());
    if let Some(first) = census.first_refused {
        let place = first.line.map_or(format!("{file}, index {}", first.index), |line| format!("{file}, line {line}"));
        return Err(Error::Massive { place, count: census.refused });
    }
    if tally.evaluated() > 0 {
        return Ok(());
    }
    // One job of an array must not fail for what the other jobs were dealt.
    if census.in_other_shards > 0 {
        terminal::warn(&file, "this shard has no usable point");
        return Ok(());
    }
    Err(Error::no_point(points))
}
