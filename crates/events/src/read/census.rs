//! Counts of what a file held: points, events skipped by reason, and events moved.

use super::event::Process;
use crate::{Adjustment, Point, Shift};
use std::{cmp::Reverse, collections::BTreeMap};

/// What a file, or the chosen shard of it, held.
#[derive(Debug, Default)]
pub struct Census {
    /// The five-parton points.
    pub points: u64,
    /// The five-parton points that belong to other shards.
    pub in_other_shards: u64,
    /// Those of [`Self::points`] that belong to an event group.
    pub in_groups: u64,
    /// The massive events that were refused.
    pub refused: u64,
    /// The first of them.
    pub first_refused: Option<Point>,
    /// What the reader noticed about the file as a whole.
    pub(super) notes: Vec<String>,
    massive: Moved,
    rounded: Moved,
    skipped: BTreeMap<Process, u64>,
}

/// The events that were moved for one reason.
#[derive(Debug, Default)]
struct Moved {
    count: u64,
    largest: Shift,
}

impl Moved {
    fn add(&mut self, shift: Shift) {
        self.count += 1;
        self.largest = self.largest.max(shift);
    }

    fn warning(&self, how: &str, remark: &str) -> Option<String> {
        (self.count > 0).then(|| {
            format!(
                "moved {} {how}; components moved by up to {} GeV, and up to {}% of their parton's energy ({remark})",
                events(self.count),
                rough(self.largest.absolute),
                rough(100.0 * self.largest.relative),
            )
        })
    }
}

impl Census {
    pub(super) fn count_point(&mut self, point: &Point) {
        self.points += 1;
        self.in_groups += u64::from(point.group.is_some());
        match point.adjustment {
            Adjustment::Untouched => {}
            Adjustment::MassesRemoved(shift) => self.massive.add(shift),
            Adjustment::Rebalanced(shift) => self.rounded.add(shift),
            Adjustment::Refused => {
                self.refused += 1;
                self.first_refused.get_or_insert(*point);
            }
        }
    }

    pub(super) fn count_skipped(&mut self, process: Process) {
        *self.skipped.entry(process).or_default() += 1;
    }

    /// The skipped events by reason, commonest first, if there are any.
    pub fn skipped(&self) -> Option<String> {
        const SHOWN: usize = 12;
        let mut reasons: Vec<_> = self.skipped.iter().collect();
        reasons.sort_by_key(|&(_, count)| Reverse(count));
        let mut parts: Vec<_> =
            (reasons.iter().take(SHOWN)).map(|(process, count)| format!("{count} of {process}")).collect();
        if reasons.len() > SHOWN {
            let rest: u64 = reasons[SHOWN..].iter().map(|reason| reason.1).sum();
            parts.push(format!("{rest} of other kinds"));
        }
        let total = self.skipped.values().sum();
        (total > 0).then(|| format!("{} ({})", events(total), parts.join("; ")))
    }

    /// Everything that the user should know about how the file was read.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = self.notes.clone();
        if let Some(skipped) = self.skipped().filter(|_| self.points > 0) {
            warnings.push(format!("skipped {skipped}"));
        }
        let massless = "with massive partons to massless momenta, keeping the total";
        warnings.extend(self.massive.warning(massless, "--strict refuses such events"));
        let balanced = "printed with few digits to massless, balanced momenta";
        warnings.extend(self.rounded.warning(balanced, "the rounding explains their defects"));
        warnings
    }
}

fn events(count: u64) -> String {
    format!("{count} event{}", if count == 1 { "" } else { "s" })
}

/// A positive number, to about two digits.
fn rough(value: f64) -> String {
    match value {
        ..0.1 => format!("{value:.1e}"),
        ..10.0 => format!("{value:.2}"),
        _ => format!("{value:.0}"),
    }
}
