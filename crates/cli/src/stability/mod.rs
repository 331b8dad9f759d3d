//! `fiveparton stability`: runs the study, and presents it as text, JSON and a figure.

mod json;
mod plot;
mod text;

use crate::{
    args::{Report, Stability},
    error::Error,
    sets, terminal,
};
use fiveparton::Momenta;
use fiveparton_events::{
    Points, Selection,
    write::{Destination, check_distinct},
};
use fiveparton_stability::{Options, Sample, Study};
use std::path::Path;

pub fn run(arguments: &Stability) -> Result<(), Error> {
    let (path, plot_path) = (arguments.output.as_deref(), arguments.plot.as_deref());
    let inputs = arguments.sets.paths().chain(arguments.file.as_deref());
    check_distinct(inputs, path.into_iter().chain(plot_path))?;
    // Opened first, so that a wrong path does not cost the whole study.
    let report = Destination::create(path)?;
    let plot = plot_path.map(|path| Destination::create(Some(path))).transpose()?;

    let sets = sets::choose(&arguments.sets)?;
    let sample = match &arguments.file {
        Some(file) => read(file)?,
        None => Sample::generate(arguments.generate.unwrap_or_default(), arguments.seed),
    };
    let mut options = Options::default();
    options.targets.clone_from(&arguments.digits);
    options.scan_points = arguments.scan_points;
    options.seed = arguments.seed;
    options.threads = arguments.threads.map(usize::from);
    let bar = terminal::progress_bar();
    terminal::set_length(&bar, options.points(&sample));
    let study = Study::run(&sets, &sample, &options, &|| bar.inc(1))?;
    bar.finish_and_clear();

    let total = study.everything();
    if total.underestimates + total.unflagged > 0 {
        let message = "a bound or a status was wrong; that is a bug, so please report it";
        terminal::tell("warning", message);
    }
    if let Some(plot) = plot {
        // Whoever has seen enough of the plot may still want the report.
        plot.commit_text(&plot::svg(&study)?)
            .or_else(|error| if error.is_closed_pipe() { Ok(()) } else { Err(error) })?;
    }
    let text = match arguments.format {
        Report::Text => text::report(&study),
        Report::Json => format!("{:#}\n", json::report(&study)),
    };
    Ok(report.commit_text(&text)?)
}

/// The points of a file that the library accepts.
fn read(file: &Path) -> Result<Sample, Error> {
    let mut source = Points::open(file, Selection::default())?;
    let mut points: Vec<Momenta> = Vec::new();
    while let Some(point) = source.read()? {
        points.extend(fiveparton::repair(&point.momenta).map(|_| point.momenta));
    }
    for warning in source.census().warnings() {
        terminal::warn(source.name(), warning);
    }
    if points.is_empty() {
        return Err(Error::no_point(&source));
    }
    let invalid = source.census().points - points.len() as u64;
    if invalid > 0 {
        let invalid = terminal::counted(invalid, "invalid point");
        terminal::warn(source.name(), format_args!("left out {invalid}"));
    }
    let name = Path::new(source.name()).file_name().unwrap_or_default();
    let name = name.to_string_lossy().into_owned();
    Ok(Sample { name, points })
}
