//! `fiveparton stability`: runs the study, and presents it as text, JSON and a figure.

mod hard;
mod json;
mod plot;
mod text;

use crate::{
    args::{Report, Stability},
    error::Error,
    output, sets, terminal,
};
use fiveparton_events::{Point, Points, Selection};
use fiveparton_stability::{Options, Outcome, Sample, Study};
use std::path::Path;

/// The results of either study.
trait Findings {
    /// All values that were checked.
    fn total(&self) -> Outcome;
    fn text(&self) -> String;
    fn json(&self) -> serde_json::Value;
    fn svg(&self) -> Result<String, Error>;
}

impl Findings for Study {
    fn total(&self) -> Outcome {
        self.everything()
    }

    fn text(&self) -> String {
        text::report(self)
    }

    fn json(&self) -> serde_json::Value {
        json::report(self)
    }

    fn svg(&self) -> Result<String, Error> {
        plot::svg(self)
    }
}

pub fn run(arguments: &Stability) -> Result<(), Error> {
    let (path, plot_path) = (arguments.output.as_deref(), arguments.plot.as_deref());
    let inputs = arguments.sets.paths().chain(arguments.file.as_deref());
    output::check_distinct(inputs, path, plot_path)?;
    // Opened first, so that a wrong path does not cost the whole study.
    let report = output::create(path)?;
    let plot = plot_path.map(|path| output::create(Some(path))).transpose()?;
    if arguments.dump {
        return Ok(report.commit_text(&hard::table(arguments)?)?);
    }

    let findings: Box<dyn Findings> =
        if arguments.hard { Box::new(hard::study(arguments)?) } else { Box::new(coefficients(arguments)?) };
    let total = findings.total();
    // The hard function's errors are estimates, which may fall short now and then.
    if total.unflagged > 0 || total.underestimates > 0 && !arguments.hard {
        let message = "a bound or a status was wrong; that is a bug, so please report it";
        terminal::tell("warning", message);
    }
    if let Some(plot) = plot {
        // Whoever has seen enough of the plot may still want the report.
        plot.commit_text(&findings.svg()?).or_else(|error| if error.is_closed_pipe() { Ok(()) } else { Err(error) })?;
    }
    let text = match arguments.format {
        Report::Text => findings.text(),
        Report::Json => format!("{:#}\n", findings.json()),
    };
    Ok(report.commit_text(&text)?)
}

fn coefficients(arguments: &Stability) -> Result<Study, Error> {
    let sets = sets::choose(&arguments.sets)?;
    let sample = match &arguments.file {
        Some(file) => {
            let (name, points) = read(file, |point| Ok(Some(point.momenta)))?;
            Sample { name, points }
        }
        None => Sample::generate(arguments.generate.unwrap_or_default(), arguments.seed),
    };
    let mut options = Options::default();
    if !arguments.digits.is_empty() {
        options.targets.clone_from(&arguments.digits);
    }
    options.scan_points = arguments.scan_points;
    options.seed = arguments.seed;
    options.threads = arguments.threads.map(usize::from);
    let bar = terminal::progress_bar();
    terminal::set_length(&bar, options.points(&sample));
    Ok(Study::run(&sets, &sample, &options, &|| bar.inc(1))?)
}

/// A file's name, and what `take` makes of those of its points that the library accepts.
fn read<T>(file: &Path, take: impl Fn(Point) -> Result<Option<T>, Error>) -> Result<(String, Vec<T>), Error> {
    let mut source = Points::open(file, Selection::default())?;
    let mut points = Vec::new();
    while let Some(point) = source.read()? {
        points.extend(take(point)?.filter(|_| fiveparton::repair(&point.momenta).is_some()));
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
    Ok((name.to_string_lossy().into_owned(), points))
}
