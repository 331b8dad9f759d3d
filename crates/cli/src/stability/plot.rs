//! The study as an SVG figure of four panels.

use crate::{error::Error, terminal::counted};
use fiveparton_stability::{DECADES, Histogram, MOST_DIGITS, Outcome, Study};
use plotters::{
    coord::{Shift, types::RangedCoordf64},
    prelude::*,
};
use std::ops::Range;

pub type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<RangedCoordf64, RangedCoordf64>>;
pub type Drawn<T = ()> = Result<T, DrawingAreaErrorKind<std::io::Error>>;

const FONT: &str = "sans-serif";
/// Okabe and Ito's colours, which the colour-blind can tell apart.
pub const COLOURS: [RGBColor; 5] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
];
pub const GREY: RGBColor = RGBColor(110, 110, 110);
pub const PLAIN: RGBColor = COLOURS[1];
pub const RESCUED: RGBColor = COLOURS[0];

/// A titled figure, whose four panels `draw` fills.
pub fn figure(title: &str, draw: impl FnOnce(&[Area]) -> Drawn) -> Result<String, Error> {
    let mut text = String::new();
    let whole = |area: Area| {
        area.fill(&WHITE)?;
        // XML has no way to write these.
        let body = area.margin(12, 0, 0, 0).titled(&title.replace(char::is_control, " "), (FONT, 24))?;
        draw(&body.split_evenly((2, 2)))?;
        area.present()
    };
    whole(SVGBackend::with_string(&mut text, (1100, 840)).into_drawing_area())
        .map_err(|error| Error::Plot(error.to_string()))?;
    Ok(text)
}

pub fn svg(study: &Study) -> Result<String, Error> {
    let (functions, points) =
        (counted(study.functions as u64, "function"), counted(study.plain().sample.points, "point"));
    figure(&format!("{functions} on {points} of {}", study.source), |panels| {
        digits(&panels[0], study)?;
        bounds(&panels[1], study)?;
        forms(&panels[2], study)?;
        if study.plain().scans.is_empty() { Ok(()) } else { scans(&panels[3], study) }
    })
}

pub struct Axis {
    title: &'static str,
    range: Range<f64>,
    label: fn(&f64) -> String,
}

impl Axis {
    pub fn ratio(title: &'static str) -> Self {
        Self { title, range: -1.0..7.0, label: |&exponent| power_of_ten(exponent) }
    }

    pub fn distance(decades: i32) -> Self {
        Self { title: "distance to the limit", range: 1.0..decades.into(), label: |&decade| power_of_ten(-decade) }
    }

    pub fn digits(title: &'static str) -> Self {
        Self { title, range: 0.0..MOST_DIGITS + 1.0, label: |digits| format!("{digits}") }
    }

    /// Logarithmic, and deep enough to show a single value of the histogram.
    pub fn fraction(histogram: &Histogram) -> Self {
        let decades = (histogram.total() as f64).log10().ceil().max(4.0);
        Self { title: "fraction of values", range: -decades - 0.3..0.0, label: |&exponent| power_of_ten(exponent) }
    }
}

/// The label of a tick on a logarithmic axis.
fn power_of_ten(exponent: f64) -> String {
    const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raise = |c: char| c.to_digit(10).map_or('⁻', |digit| SUPERSCRIPTS[digit as usize]);
    match exponent {
        0.0 => "1".into(),
        _ => format!("10{}", exponent.to_string().chars().map(raise).collect::<String>()),
    }
}

pub fn panel<'a, 'b>(area: &'a Area<'b>, title: &str, x: Axis, y: Axis) -> Drawn<Chart<'a, 'b>> {
    // No more ticks than units, so that they fall on whole numbers.
    let ticks = |axis: &Axis| (axis.range.end - axis.range.start + 1.5).min(11.0) as usize;
    let (x_ticks, y_ticks) = (ticks(&x), ticks(&y));
    let mut chart = ChartBuilder::on(area)
        .caption(title, (FONT, 20))
        .margin(14)
        .margin_right(24)
        .x_label_area_size(46)
        .y_label_area_size(62)
        .build_cartesian_2d(x.range, y.range)?;
    (chart.configure_mesh())
        .x_labels(x_ticks)
        .y_labels(y_ticks)
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.08))
        .label_style((FONT, 16))
        .x_desc(x.title)
        .y_desc(y.title)
        .x_label_formatter(&x.label)
        .y_label_formatter(&y.label)
        .draw()?;
    Ok(chart)
}

pub fn line(chart: &mut Chart, name: &str, colour: RGBColor, points: Vec<(f64, f64)>) -> Drawn {
    let style = colour.stroke_width(2);
    let series = chart.draw_series(LineSeries::new(points, style))?;
    series.label(name).legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    Ok(())
}

pub fn dashed(chart: &mut Chart, colour: RGBColor, points: Vec<(f64, f64)>) -> Drawn {
    let series = DashedLineSeries::new(points, 6, 4, colour.stroke_width(2));
    chart.draw_series(series).map(drop)
}

pub fn vertical(chart: &mut Chart, x: f64) -> Drawn {
    let Range { start, end } = chart.y_range();
    dashed(chart, GREY, vec![(x, start), (x, end)])
}

/// A histogram in bins of half a unit, on the logarithmic axis.
pub fn steps(chart: &mut Chart, name: &str, colour: RGBColor, histogram: &Histogram) -> Drawn {
    if histogram.total() == 0 {
        return Ok(());
    }
    let (x, floor) = (chart.x_range(), chart.y_range().start);
    let bins = (2.0 * (x.end - x.start)) as u32;
    let outline = (0..bins).flat_map(|bin| {
        let left = x.start + f64::from(bin) / 2.0;
        let count = histogram.below(left + 0.5) - histogram.below(left);
        let height = (count as f64 / histogram.total() as f64).log10().max(floor);
        [(left, height), (left + 0.5, height)]
    });
    let outline: Vec<_> = outline.collect();
    let area = [&[(x.start, floor)], &outline[..], &[(x.end, floor)]].concat();
    chart.draw_series([Polygon::new(area, colour.mix(0.15))])?;
    line(chart, name, colour, outline)
}

pub fn legend<'a, 'b: 'a>(mut chart: Chart<'a, 'b>, position: SeriesLabelPosition) -> Drawn {
    (chart.configure_series_labels()).position(position).label_font((FONT, 16)).background_style(WHITE.mix(0.85)).draw()
}

fn digits(area: &Area, study: &Study) -> Drawn {
    let (plain, headline) = (&study.plain().sample, study.headline());
    let title = format!("All values, with {} rescued", counted(headline.sample.rescued, "point"));
    let mut chart = panel(area, &title, Axis::digits("correct digits"), Axis::fraction(&plain.digits))?;
    vertical(&mut chart, headline.target.unwrap_or_default().into())?;
    steps(&mut chart, &study.plain().name(), PLAIN, &plain.digits)?;
    steps(&mut chart, &headline.name(), RESCUED, &headline.sample.digits)?;
    legend(chart, SeriesLabelPosition::UpperLeft)
}

fn bounds(area: &Area, study: &Study) -> Drawn {
    let headline = study.headline();
    let failures = study.everything().underestimates;
    let title = format!("{} below the true error", counted(failures, "bound"));
    let x = Axis::ratio("bound / true error");
    let mut chart = panel(area, &title, x, Axis::fraction(&headline.sample.looseness))?;
    vertical(&mut chart, 0.0)?;
    let name = format!("sample, {}", headline.name());
    steps(&mut chart, &name, RESCUED, &headline.sample.looseness)?;
    if !headline.scans.is_empty() {
        let name = format!("scans, {}", headline.name());
        steps(&mut chart, &name, COLOURS[2], &headline.all_scans().looseness)?;
    }
    legend(chart, SeriesLabelPosition::UpperRight)
}

fn forms(area: &Area, study: &Study) -> Drawn {
    let spinor = Outcome::merged(study.forms.iter().map(|forms| &forms.spinor));
    let mandelstam = Outcome::merged(study.forms.iter().map(|forms| &forms.mandelstam));
    let title = "The paper's r3 and r10 in plain double";
    let mut chart = panel(area, title, Axis::digits("correct digits"), Axis::fraction(&spinor.digits))?;
    steps(&mut chart, "Mandelstam form", COLOURS[3], &mandelstam.digits)?;
    steps(&mut chart, "spinor form", COLOURS[2], &spinor.digits)?;
    legend(chart, SeriesLabelPosition::UpperLeft)
}

/// The line of one scan.
pub fn worst_digits(decades: &[Outcome]) -> Vec<(f64, f64)> {
    let point = |(decade, outcome): (i32, &Outcome)| Some((decade.into(), outcome.digits.least()?));
    (1..).zip(decades).filter_map(point).collect()
}

fn scans(area: &Area, study: &Study) -> Drawn {
    let headline = study.headline();
    let title = format!("Limits: {} (solid), plain double (dashed)", headline.name());
    let x = Axis::distance(DECADES);
    let mut chart = panel(area, &title, x, Axis::digits("correct digits of the worst value"))?;
    let pairs = study.plain().scans.iter().zip(&headline.scans);
    for (((limit, plain), (_, rescued)), colour) in pairs.zip(COLOURS) {
        dashed(&mut chart, colour, worst_digits(plain))?;
        line(&mut chart, limit.name(), colour, worst_digits(rescued))?;
    }
    legend(chart, SeriesLabelPosition::LowerLeft)
}
