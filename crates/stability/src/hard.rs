//! The study of the hard function.

use crate::{
    Error, Event, Limit, Outcome,
    measure::thread_pool,
    one_loop::{self, FullColour, Kind},
    outcome::HardOutput,
    reference::hard::{Exact, Reference, Theory, Truths},
};
use fiveparton::{AmplitudeEvaluator, Colour, Hard, Precision, Scheme, Status};
use rayon::prelude::*;

/// The scans of the hard function go from 10⁻¹ to 10 to the power minus this.
pub const HARD_DECADES: i32 = 12;

/// What to measure of the hard function.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HardOptions {
    /// At which colour to study two loops. By default leading, in MS-bar. Full colour is studied in both schemes.
    pub colour: Colour,
    /// The digits that rescue must reach, each from 1 to 15. By default 8.
    pub targets: Vec<u32>,
    /// How many events, from the first on, are compared with the many-digit reference. By default 22.
    pub reference_points: u32,
    /// The points in each decade of each scan into a [`Limit`]; 0 for no scans. By default 3.
    /// The scans through one loop have 100 times as many.
    pub scan_points: u32,
    /// The seed of the scans. By default 1.
    pub seed: u64,
    /// How many threads to use. By default one for each core.
    pub threads: Option<usize>,
}

impl Default for HardOptions {
    fn default() -> Self {
        Self { colour: Colour::Leading, targets: vec![8], reference_points: 22, scan_points: 3, seed: 1, threads: None }
    }
}

/// One way to evaluate the hard function, and how it fared. Errors are over max(1, |true value|).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HardRun {
    /// Its name in reports.
    pub name: String,
    /// Its scheme.
    pub scheme: Scheme,
    /// The digits that it was asked for.
    pub target: u32,
    /// The outcome on all events, against double-double. A result wholly in double-double adds only its status.
    pub all_events: Outcome,
    /// The outcome on the first events, against the many-digit reference.
    pub first_events: Outcome,
    /// For each limit, the outcome in each decade, against the many-digit reference.
    pub scans: Vec<(Limit, Vec<Outcome>)>,
    /// The outcomes of an evaluator that stops at one loop. The fields above are those of the two corrections at the study's
    /// colour.
    pub full_colour: Vec<FullColour>,
}

/// The results of a study of the hard function, with three colours and five flavours.
#[derive(Clone, Debug)]
pub struct HardStudy {
    colour: Colour,
    runs: Vec<HardRun>,
}

/// The runs of one scheme while they are made: in plain double precision, in double-double, and one for each target.
struct Trial {
    colour: Colour,
    runs: Vec<HardRun>,
    /// For each run.
    evaluators: Vec<AmplitudeEvaluator>,
    /// The same, but only through one loop.
    one_loop_evaluators: Vec<AmplitudeEvaluator>,
}

impl HardRun {
    /// The outcome of all scans together.
    pub fn all_scans(&self) -> Outcome {
        Outcome::merged(self.scans.iter().flat_map(|(_, decades)| decades))
    }
}

impl HardStudy {
    /// Makes the study, and tells `progress` the fraction of it that is done.
    ///
    /// # Errors
    /// See [`Error`].
    pub fn run(events: &[Event], options: &HardOptions, progress: &(dyn Fn(f64) + Sync)) -> Result<Self, Error> {
        check(events)?;
        let (colour, threads) = (options.colour, thread_pool(options.threads)?);
        let theory = Theory { is_full_colour: colour == Colour::Full, ..Theory::FULL_COLOUR };
        // With about how many events take as long as one reference value.
        let (schemes, reference_cost): (&[_], _) =
            if theory.is_full_colour { (&[Scheme::MsBar, Scheme::Catani], 5.0) } else { (&[Scheme::MsBar], 100.0) };
        let trials = schemes.iter().map(|&scheme| Trial::new(options, scheme, threads.current_num_threads()));
        let mut trials = trials.collect::<Result<Vec<_>, _>>()?;

        let mut chosen: Vec<_> = events.iter().take(options.reference_points as usize).map(|&e| (e, None)).collect();
        chosen.extend(scan_events(options.scan_points, options.seed));
        let (work, mut done) = (events.len() as f64 + reference_cost * chosen.len() as f64, 0.0);
        let mut advance = |step: f64| {
            done += step;
            progress(done / work);
        };

        let reference = Reference::new()?;
        for batch in chosen.chunks(8 * threads.current_num_threads()) {
            let truths: Vec<_> = threads.install(|| batch.par_iter().map(|e| reference.truths(&e.0, theory)).collect());
            trials.iter_mut().try_for_each(|trial| trial.against_reference(batch, &truths))?;
            advance(reference_cost * batch.len() as f64);
        }
        for batch in events.chunks(256) {
            trials.iter_mut().try_for_each(|trial| trial.against_double_double(batch))?;
            advance(batch.len() as f64);
        }

        let scans = scan_events(options.scan_points.saturating_mul(one_loop::SCAN_FACTOR), options.seed);
        let mut placed = events.iter().map(|&event| (event, None)).chain(scans);
        let mut random = fastrand::Rng::with_seed(options.seed);
        while let batch @ [_, ..] = &Vec::from_iter(placed.by_ref().take(256))[..] {
            trials.iter_mut().try_for_each(|trial| trial.through_one_loop(batch, &mut random))?;
        }
        Ok(Self { colour, runs: trials.into_iter().flat_map(|trial| trial.runs).collect() })
    }

    /// The colour of the two corrections that it judged.
    pub fn colour(&self) -> Colour {
        self.colour
    }

    /// The runs in plain double precision and in double-double, then one for each target. Those in MS-bar come first.
    pub fn runs(&self) -> &[HardRun] {
        &self.runs
    }

    /// The run in plain double precision.
    pub fn plain(&self) -> &HardRun {
        &self.runs[0]
    }

    /// The run at the first target.
    pub fn headline(&self) -> &HardRun {
        &self.runs[2]
    }

    /// All values that were checked, in every run.
    pub fn everything(&self) -> Outcome {
        let parts = self.runs.iter().flat_map(|run| &run.full_colour);
        let parts = parts.flat_map(|part| [part.all_events.clone(), part.all_scans()]);
        let others: Vec<_> = self.runs.iter().map(HardRun::all_scans).chain(parts).collect();
        Outcome::merged(self.runs.iter().flat_map(|run| [&run.all_events, &run.first_events]).chain(&others))
    }
}

/// Refuses events that are not massless and balanced.
pub(crate) fn check(events: &[Event]) -> Result<(), Error> {
    let invalid = events.iter().position(|event| fiveparton::repair(&event.momenta).is_none());
    invalid.map_or(Ok(()), |place| Err(Error::InvalidPoint(place)))
}

/// An event with its scan and decade, unless it is of the sample.
type Placed = (Event, Option<(usize, usize)>);

/// So many events in each decade of each scan.
pub(crate) fn scan_events(count: u32, seed: u64) -> impl Iterator<Item = Placed> {
    let mut random = fastrand::Rng::with_seed(seed);
    let places = (0..Limit::ALL.len()).flat_map(|scan| (0..HARD_DECADES).map(move |decade| (scan, decade)));
    let places = places.flat_map(move |place| std::iter::repeat_n(place, count as usize));
    places.zip(Event::channels()).map(move |((scan, decade), channel)| {
        (Event::near(Limit::ALL[scan], 10_f64.powi(-1 - decade), channel, &mut random), Some((scan, decade as usize)))
    })
}

impl Trial {
    fn new(options: &HardOptions, scheme: Scheme, threads: usize) -> Result<Self, Error> {
        let &first_target = options.targets.first().ok_or(Error::NoTarget)?;
        let forced = [("plain double", Precision::Double), ("double-double", Precision::DoubleDouble)];
        let forced = forced.map(|(name, precision)| (name.to_owned(), precision, first_target));
        let adaptive = options.targets.iter().map(|&target| (format!("target {target}"), Precision::Adaptive, target));
        let limits: &[_] = if options.scan_points > 0 { &Limit::ALL } else { &[] };
        let scans =
            Vec::from_iter(limits.iter().map(|&limit| (limit, vec![Outcome::default(); HARD_DECADES as usize])));
        let part = |name| FullColour { name, all_events: Outcome::default(), scans: scans.clone() };
        let (mut runs, mut evaluators, mut one_loop_evaluators) = (Vec::new(), Vec::new(), Vec::new());
        for (name, precision, target) in forced.into_iter().chain(adaptive) {
            let builder = AmplitudeEvaluator::builder().threads(threads.min(1024));
            let builder = builder.scheme(scheme).precision(precision).digits(target);
            evaluators.push(builder.clone().colour(options.colour).build()?);
            one_loop_evaluators.push(builder.loops(1).build()?);
            let parts = Kind::ALL.map(Kind::name).into_iter().chain([one_loop::AGAINST_REFERENCE]);
            runs.push(HardRun {
                name,
                scheme,
                target,
                all_events: Outcome::default(),
                first_events: Outcome::default(),
                scans: scans.clone(),
                full_colour: parts.map(part).collect(),
            });
        }
        Ok(Self { colour: options.colour, runs, evaluators, one_loop_evaluators })
    }

    fn against_reference(&mut self, batch: &[Placed], truths: &[Option<Truths>]) -> Result<(), Error> {
        let events = Vec::from_iter(batch.iter().map(|&(event, _)| event));
        for ((run, two_loops), one_loop) in
            self.runs.iter_mut().zip(&mut self.evaluators).zip(&mut self.one_loop_evaluators)
        {
            let results = Event::evaluate(&events, two_loops)?.into_iter().zip(Event::evaluate(&events, one_loop)?);
            for (((event, place), (hard, lower)), truths) in batch.iter().zip(results).zip(truths) {
                let corrections = truths.map(|truths| match self.colour {
                    Colour::Full => truths.full_colour(run.scheme),
                    _ => truths.leading_colour(run.scheme),
                });
                let outcome = place.map_or(&mut run.first_events, |(scan, decade)| &mut run.scans[scan].1[decade]);
                judge(outcome, event, (&hard, self.colour), run.target, corrections.map_or([None; 2], |c| c.map(Some)));

                let outcome = run.full_colour[Kind::ALL.len()].outcome(*place);
                one_loop::judge_by_reference(outcome, event, (&lower, run.scheme), run.target, truths.as_ref());
            }
        }
        Ok(())
    }

    fn against_double_double(&mut self, events: &[Event]) -> Result<(), Error> {
        let results = self.evaluators.iter_mut().map(|evaluator| Event::evaluate(events, evaluator));
        let results = results.collect::<Result<Vec<_>, _>>()?;
        for (run, own) in self.runs.iter_mut().zip(&results) {
            for ((event, hard), precise) in events.iter().zip(own).zip(&results[1]) {
                let truth = |order: usize| {
                    let [own, truth] = [hard, precise].map(|hard| terms(hard, self.colour)[order].1);
                    (own != truth && precise.status == Status::Rescued).then(|| Exact::new(truth.0))
                };
                judge(&mut run.all_events, event, (hard, self.colour), run.target, [0, 1].map(truth));
            }
        }
        Ok(())
    }

    fn through_one_loop(&mut self, batch: &[Placed], random: &mut fastrand::Rng) -> Result<(), Error> {
        let evaluators = &mut self.one_loop_evaluators;
        for kind in Kind::ALL {
            let events = batch.iter().map(|(event, _)| kind.adapt(event, &mut evaluators[0], random));
            let events = events.collect::<Result<Vec<_>, _>>()?;
            let results = evaluators.iter_mut().map(|evaluator| kind.evaluate(evaluator, &events));
            let results = results.collect::<Result<Vec<_>, _>>()?;
            for (run, own) in self.runs.iter_mut().zip(&results) {
                for (point, &(_, place)) in batch.iter().enumerate() {
                    let outcome = run.full_colour[kind as usize].outcome(place);
                    own[point].judge(&results[1][point], &events[point], run.target, outcome);
                }
            }
        }
        Ok(())
    }
}

/// Each correction, with its value and its estimated error.
fn terms(hard: &Hard, colour: Colour) -> [(HardOutput, (f64, f64)); 2] {
    use HardOutput::{LeadingOneLoop, LeadingTwoLoop, OneLoop, TwoLoop};
    let terms = match colour {
        Colour::Full => [(OneLoop, hard.one_loop), (TwoLoop, hard.two_loop)],
        _ => [(LeadingOneLoop, hard.leading_colour.one_loop), (LeadingTwoLoop, hard.leading_colour.two_loop)],
    };
    terms.map(|(output, term)| (output, term.map_or((f64::NAN, f64::INFINITY), |term| (term.value, term.error))))
}

/// Without a truth, only the status counts.
fn judge(
    outcome: &mut Outcome,
    event: &Event,
    (hard, colour): (&Hard, Colour),
    target: u32,
    truths: [Option<Exact>; 2],
) {
    let errors = terms(hard, colour).into_iter().zip(truths).filter_map(|((output, (value, estimate)), truth)| {
        let unit = truth?.size().max(1.0);
        Some((output as usize, (estimate / unit, truth?.distance(value) / unit)))
    });
    outcome.add_errors(&event.momenta, Some((event.channel, event.scale)), hard.status, target, errors);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_value_is_caught() {
        let event = Event::generate(2, 1)[1];
        for colour in [Colour::Leading, Colour::Full] {
            let mut evaluator = AmplitudeEvaluator::builder().colour(colour).build().unwrap();
            let hard = evaluator.hard(event.channel, &event.momenta, event.scale).unwrap();
            let faults = |factor: f64| {
                let truths = terms(&hard, colour).map(|(_, (value, _))| Some(Exact::new(factor * value)));
                let mut outcome = Outcome::default();
                judge(&mut outcome, &event, (&hard, colour), 8, truths);
                (outcome.underestimates, outcome.unflagged)
            };
            assert_eq!([faults(1.0), faults(1.0 + 1e-7)], [(0, 0), (2, 2)]);
        }
    }
}
