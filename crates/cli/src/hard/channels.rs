//! The summary's table of partonic channels.

use super::record::Record;
use crate::stream::{promised_digits, worst_status};
use fiveparton::{Channel, Colour, Status};
use std::{collections::BTreeMap, time::Duration};

const GLUON: i32 = 21;
const NAMES: [&str; 5] = ["q", "q~", "Q", "Q~", "g"];

/// A channel up to the names of its quarks, the order of its partons and charge conjugation, as places in [`NAMES`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Family([usize; 5]);

impl Family {
    fn of(channel: Channel) -> Self {
        let variant = |(first_beam, charge): (usize, i32)| {
            let mut codes = channel.pdg();
            codes.swap(0, first_beam);
            let first = codes.into_iter().find(|&code| code != GLUON).unwrap_or_default();
            let mut places = codes.map(|code| match code {
                GLUON => NAMES.len() - 1,
                _ => 2 * usize::from(code.abs() != first.abs()) + usize::from(code * charge < 0),
            });
            places[2..].sort_unstable();
            Self(places)
        };
        let [first, others @ ..] = [(0, 1), (0, -1), (1, 1), (1, -1)].map(variant);
        others.into_iter().fold(first, Self::min)
    }

    fn name(self) -> String {
        let names = self.0.map(|place| NAMES[place]);
        format!("{} > {}", names[..2].join(" "), names[2..].join(" "))
    }
}

/// What a row of the table stands for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Label {
    Family(Family),
    Class(usize),
}

impl Label {
    fn name(self) -> String {
        match self {
            Self::Family(family) => family.name(),
            Self::Class(class) => Channel::classes()[class].to_string(),
        }
    }
}

/// Counts in bins whose width is under 0.1% of their values, so that memory does not grow with the file.
#[derive(Default)]
struct Median(BTreeMap<i32, u64>);

impl Median {
    /// The bits of a double that a bin ignores. The others are ordered as its size is.
    const DROPPED: u32 = 42;

    fn add(&mut self, value: f64) {
        let bin = (value.abs().to_bits() >> Self::DROPPED) as i32;
        *self.0.entry(if value < 0.0 { -bin } else { bin }).or_default() += 1;
    }

    fn value(&self) -> Option<f64> {
        let (total, mut below) = (self.0.values().sum::<u64>(), 0);
        let (&bin, _) = self.0.iter().find(|&(_, count)| {
            below += count;
            2 * below >= total
        })?;
        let size = f64::from_bits((2 * u64::from(bin.unsigned_abs()) + 1) << (Self::DROPPED - 1));
        Some(size * f64::from(bin.signum()))
    }

    /// With three digits, or `-` if there were no values.
    fn text(&self) -> String {
        self.value().map_or("-".to_owned(), |value| {
            let decimals = (2.0 - value.abs().log10().floor()).clamp(0.0, 4.0) as usize;
            format!("{value:.decimals$}")
        })
    }
}

#[derive(Default)]
struct Row {
    events: u64,
    leading_colour: [Median; 2],
    full_colour: [Median; 6],
    time: Duration,
    rescued: u64,
    worst_error: f64,
}

/// What the points with values gave, for each family or class of channels.
#[derive(Default)]
pub struct Channels(BTreeMap<Label, Row>);

impl Channels {
    /// Takes note of one point's results for one channel, at its scales.
    pub fn count(&mut self, channel: Channel, records: &[Record], time: Duration) {
        let status = worst_status(records.iter().map(Record::status));
        let Some(first) = records.first().filter(|_| status.has_values()) else { return };
        let row =
            self.0.entry(first.class.map_or_else(|| Label::Family(Family::of(channel)), Label::Class)).or_default();
        row.events += 1;
        row.time += time;
        row.rescued += u64::from(status == Status::Rescued);
        row.worst_error = records.iter().map(Record::worst_error).fold(row.worst_error, f64::max);
        let medians = row.leading_colour.iter_mut().chain(&mut row.full_colour);
        for (median, term) in
            medians.zip(first.leading_colour().into_iter().chain(first.full_colour()).chain([first.hard.two_loop]))
        {
            term.into_iter().filter(|term| term.value.is_finite()).for_each(|term| median.add(term.value));
        }
    }

    /// The commonest come first.
    pub fn table(&self, has_several_scales: bool, colour: Colour) -> String {
        if self.0.is_empty() {
            return String::new();
        }
        let line = |[channel, events, one, two, time, rescued, digits]: [String; 7],
                    [born, c2, c1, c0, full_one, full_two]: [String; 6]| {
            let left = format!("{channel:16}{events:>8}{one:>10}{two:>10}{time:>12}{rescued:>9}{digits:>14}");
            let last = if colour == Colour::Full { format!(" {full_two:>9}") } else { String::new() };
            format!("{left} {born:>9} {c2:>6} {c1:>6} {c0:>6} {full_one:>9}{last}\n")
        };
        let mut rows: Vec<_> = self.0.iter().collect();
        rows.sort_by_key(|(_, row)| std::cmp::Reverse(row.events));
        let lines = rows.into_iter().map(|(label, row)| {
            let [one, two] = row.leading_colour.each_ref().map(Median::text);
            let time = format!("{:.0}", 1e6 * row.time.as_secs_f64() / row.events as f64);
            let (events, rescued, digits) =
                (row.events.to_string(), row.rescued.to_string(), promised_digits(row.worst_error));
            let mut full_colour = row.full_colour.each_ref().map(Median::text);
            full_colour[0] = row.full_colour[0].value().map_or("-".to_owned(), |born| format!("{born:.2e}"));
            line([label.name(), events, one, two, time, rescued, digits], full_colour)
        });
        let header = ["channel", "events", "one loop", "two loops", "µs a point", "rescued", "worst digits"];
        format!(
            "\n{:26}{:-^18}{:37}{:-^width$}\n{}{}\n\
             The values are medians{}, in g⁶ Born × (1 + x one loop + x² two loops) with x = αs/2π.\n",
            "",
            "leading colour",
            "",
            "full colour",
            line(header.map(String::from), ["Born", "c2", "c1", "c0", "one loop", "two loops"].map(String::from)),
            String::from_iter(lines),
            if has_several_scales { " at the first scale" } else { "" },
            width = if colour == Colour::Full { 49 } else { 39 },
        )
    }
}
