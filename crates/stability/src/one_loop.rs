//! The study of the results through one loop, against the library's own double-double and against the reference.

use crate::{Error, Event, Limit, Outcome, outcome::HardOutput, reference::hard::Truths};
use fastrand::Rng;
use fiveparton::{AmplitudeEvaluator, Channel, Estimate, Hard, Scheme, Status};

/// Without a many-digit reference, a scan can have this many times as many points.
pub const SCAN_FACTOR: u32 = 100;

/// The name of the part that the many-digit reference judges. It has only the first events, and the smaller scans.
pub const AGAINST_REFERENCE: &str = "one loop against the reference";

/// How one kind of result through one loop fared against double-double, or the last kind against the reference.
///
/// The errors of ratios are over max(1, |true value|), and those of Born terms over the Born term. A result that is wholly
/// in double-double adds only its status.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FullColour {
    /// Its name in reports.
    pub name: &'static str,
    /// The outcome on all events.
    pub all_events: Outcome,
    /// For each limit, the outcome in each decade.
    pub scans: Vec<(Limit, Vec<Outcome>)>,
}

impl FullColour {
    /// The outcome of all scans together.
    pub fn all_scans(&self) -> Outcome {
        Outcome::merged(self.scans.iter().flat_map(|(_, decades)| decades))
    }

    /// That of a scan and a decade, or else of the events.
    pub(crate) fn outcome(&mut self, place: Option<(usize, usize)>) -> &mut Outcome {
        place.map_or(&mut self.all_events, |(scan, decade)| &mut self.scans[scan].1[decade])
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Summed,
    Polarised,
    Correlated,
}

/// What an evaluator says of a point. The Born term comes first.
pub struct Results {
    status: Status,
    terms: Vec<(HardOutput, Estimate)>,
}

impl Kind {
    pub const ALL: [Self; 3] = [Self::Summed, Self::Polarised, Self::Correlated];

    pub fn name(self) -> &'static str {
        ["one loop", "one helicity", "correlated Borns"][self as usize]
    }

    /// The event with the helicities of this kind. Those that it has itself are taken for the polarised one.
    pub fn adapt(self, event: &Event, evaluator: &mut AmplitudeEvaluator, random: &mut Rng) -> Result<Event, Error> {
        let channel = match self {
            Self::Summed => event.channel.with_helicities([0; 5])?,
            Self::Polarised if event.channel.helicities() == [0; 5] => polarised(event, evaluator, random)?,
            _ => event.channel,
        };
        Ok(Event { channel, ..*event })
    }

    /// The evaluator must stop at one loop, so that the status is that of these results.
    pub fn evaluate(self, evaluator: &mut AmplitudeEvaluator, events: &[Event]) -> Result<Vec<Results>, Error> {
        use HardOutput::{Born, CorrelatedBorn, LeadingOneLoop, OneLoop, Virtual};
        let mut all = Vec::new();
        if self == Self::Correlated {
            for borns in
                evaluator.correlated_borns_batch(&Vec::from_iter(events.iter().map(|e| (e.channel, e.momenta))))
            {
                let borns = borns?;
                let pairs = (0..5).flat_map(|i| (i + 1..5).map(move |j| (CorrelatedBorn, borns.pairs[i][j])));
                all.push(Results {
                    status: borns.status,
                    terms: [(Born, borns.born)].into_iter().chain(pairs).collect(),
                });
            }
            return Ok(all);
        }
        for hard in Event::evaluate(events, evaluator)? {
            let mut terms = vec![(Born, hard.born)];
            terms.extend(hard.virtual_correction.into_iter().flatten().map(|term| (Virtual, term)));
            terms.extend(hard.one_loop.map(|term| (OneLoop, term)));
            terms.extend(hard.leading_colour.one_loop.map(|term| (LeadingOneLoop, term)));
            all.push(Results { status: hard.status, terms });
        }
        Ok(all)
    }
}

/// The event's channel with random helicities that have a tree.
fn polarised(event: &Event, evaluator: &mut AmplitudeEvaluator, random: &mut Rng) -> Result<Channel, Error> {
    let mut configurations = Vec::from_iter(0..32);
    random.shuffle(&mut configurations);
    for bits in configurations {
        let channel = event.channel.with_helicities(std::array::from_fn(|leg| 2 * (bits >> leg & 1) - 1))?;
        if evaluator.correlated_borns(channel, &event.momenta)?.born.value != 0.0 {
            return Ok(channel);
        }
    }
    Ok(event.channel)
}

impl Results {
    pub fn judge(&self, precise: &Self, event: &Event, target: u32, outcome: &mut Outcome) {
        let can_judge = precise.status == Status::Rescued && self.terms != precise.terms;
        let born = precise.terms[0].1.value.max(f64::MIN_POSITIVE);
        let errors = self.terms.iter().zip(&precise.terms).filter(|_| can_judge).map(|(&(output, own), (_, truth))| {
            let is_born = matches!(output, HardOutput::Born | HardOutput::CorrelatedBorn);
            let unit = if is_born { born } else { truth.value.abs().max(1.0) };
            let distance = if own.value.is_finite() { (own.value - truth.value).abs() } else { f64::INFINITY };
            (output as usize, (own.error / unit, distance / unit))
        });
        outcome.add_errors(&event.momenta, Some((event.channel, event.scale)), self.status, target, errors);
    }
}

/// Without a truth, only the status counts.
pub fn judge_by_reference(
    outcome: &mut Outcome,
    event: &Event,
    (hard, scheme): (&Hard, Scheme),
    target: u32,
    truths: Option<&Truths>,
) {
    use HardOutput::{Born, OneLoop, Virtual};
    let poles = hard.virtual_correction.into_iter().flat_map(|[c2, c1, _]| [(Virtual, c2), (Virtual, c1)]);
    let terms = [(Born, hard.born)].into_iter().chain(poles).chain(hard.one_loop.map(|term| (OneLoop, term)));
    let truths = truths.into_iter().flat_map(|own| own.common.into_iter().chain([own.full_colour(scheme)[0]]));
    let errors = terms.zip(truths).map(|((output, own), truth)| {
        let unit = if output == Born { truth.size() } else { truth.size().max(1.0) };
        (output as usize, (own.error / unit, truth.distance(own.value) / unit))
    });
    outcome.add_errors(&event.momenta, Some((event.channel, event.scale)), hard.status, target, errors);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_value_is_caught_however_small_the_born_term() {
        let mut event = Event::generate(1, 1)[0];
        (event.momenta, event.scale) = (event.momenta.map(|p| p.map(|x| x * 1048576.0)), event.scale * 1048576.0);
        let mut evaluator = AmplitudeEvaluator::builder().loops(1).build().unwrap();
        for (kind, values) in [(Kind::Summed, 6), (Kind::Correlated, 11)] {
            let [own, mut precise] = [(); 2].map(|()| kind.evaluate(&mut evaluator, &[event]).unwrap().remove(0));
            precise.status = Status::Rescued;
            precise.terms.iter_mut().for_each(|(_, term)| term.value *= 1.001);
            let mut outcome = Outcome::default();
            own.judge(&precise, &event, 8, &mut outcome);
            assert_eq!((outcome.underestimates, outcome.unflagged), (values, values));
        }
    }
}
