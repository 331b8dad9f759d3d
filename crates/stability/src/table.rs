//! The reference's values of the hard function as a table, for comparisons outside the study.

use crate::hard::{HardOptions, check, scan_events};
use crate::reference::hard::{Reference, Theory};
use crate::{Error, Event, Limit, measure::thread_pool};
use fiveparton::Scheme;
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering};

const HEADER: &str = "\
# The hard function of fiveparton's many-digit reference, format 1. Nc = 3, Nf = 5.
# A line has: `event` or the limit; the event's number from 0, or n for the distance 10^-n; five PDG codes; five helicities,
# 0 if summed; E, px, py, pz of five outgoing momenta; the scale; and then these, each as the sum of two doubles:
# born, c2, c1; one_loop, two_loop, leading_colour.one_loop, leading_colour.two_loop in msbar; the same four in catani.
";

/// The reference's values at the points where a [`HardStudy`](crate::HardStudy) with these options compares with it.
///
/// The text's header explains its columns. A soft or collinear point has no line. `progress` is told the fraction done.
///
/// # Errors
/// See [`Error`].
pub fn reference_table(
    events: &[Event],
    options: &HardOptions,
    progress: &(dyn Fn(f64) + Sync),
) -> Result<String, Error> {
    check(events)?;
    let sample = (0..options.reference_points).zip(events).map(|(number, &event)| (format!("event {number}"), event));
    let scans = scan_events(options.scan_points, options.seed).filter_map(|(event, place)| {
        place.map(|(scan, decade)| (format!("{} {}", Limit::ALL[scan].name().replace(' ', "-"), decade + 1), event))
    });
    let (points, reference, done) = (Vec::from_iter(sample.chain(scans)), Reference::new()?, AtomicUsize::new(0));
    let line = |(label, event): &(String, Event)| {
        let truths = reference.truths(event, Theory::FULL_COLOUR);
        progress((done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / points.len() as f64);
        let truths = truths?;
        let corrections =
            [Scheme::MsBar, Scheme::Catani].map(|own| [truths.full_colour(own), truths.leading_colour(own)]);
        let values =
            truths.common.iter().chain(corrections.as_flattened().as_flattened()).flat_map(|value| value.split());
        let numbers = event.momenta.into_iter().flatten().chain([event.scale]).chain(values).map(|x| format!(" {x:e}"));
        let codes = event.channel.pdg().into_iter().chain(event.channel.helicities().map(i32::from));
        Some(format!("{label}{}\n", String::from_iter(codes.map(|code| format!(" {code}")).chain(numbers))))
    };
    let lines: String = thread_pool(options.threads)?.install(|| points.par_iter().filter_map(line).collect());
    Ok(format!("{HEADER}{lines}"))
}
