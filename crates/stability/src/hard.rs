//! The study of the hard function.

use crate::{
    Error, Event, Limit, Outcome,
    full_colour::{self, FullColour, Kind},
    measure::thread_pool,
    outcome::HardOutput,
    reference::hard::{Correction, DIGITS, Reference},
};
use fiveparton::{AmplitudeEvaluator, Hard, Precision, Status};
use rayon::prelude::*;

/// The scans of the hard function go from 10⁻¹ to 10 to the power minus this.
pub const HARD_DECADES: i32 = 12;

/// What to measure of the hard function.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HardOptions {
    /// The digits that rescue must reach, each from 1 to 15. By default 8.
    pub targets: Vec<u32>,
    /// How many events, from the first on, are compared with the many-digit reference. By default 22.
    pub reference_points: u32,
    /// The points in each decade of each scan into a [`Limit`]; 0 for no scans. By default 3.
    /// The scans at full colour have 100 times as many.
    pub scan_points: u32,
    /// The seed of the scans. By default 1.
    pub seed: u64,
    /// How many threads to use. By default one for each core.
    pub threads: Option<usize>,
}

impl Default for HardOptions {
    fn default() -> Self {
        Self { targets: vec![8], reference_points: 22, scan_points: 3, seed: 1, threads: None }
    }
}

/// One way to evaluate the hard function, and how it fared. Errors are over max(1, |true value|).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HardRun {
    /// Its name in reports.
    pub name: String,
    /// The digits that it was asked for.
    pub target: u32,
    /// The outcome on all events, against double-double. A result wholly in double-double adds only its status.
    pub all_events: Outcome,
    /// The outcome on the first events, against the many-digit reference.
    pub first_events: Outcome,
    /// For each limit, the outcome in each decade, against the many-digit reference.
    pub scans: Vec<(Limit, Vec<Outcome>)>,
    /// The outcomes at full colour. The fields above are those of the two corrections at leading colour.
    pub full_colour: Vec<FullColour>,
}

/// The results of a study of the hard function, in the MS-bar scheme with five flavours.
#[derive(Clone, Debug)]
pub struct HardStudy {
    runs: Vec<HardRun>,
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
        /// About how many events take as long as one reference value.
        const REFERENCE_COST: f64 = 200.0;
        let &first_target = options.targets.first().ok_or(Error::NoTarget)?;
        if let Some(place) = events.iter().position(|event| fiveparton::repair(&event.momenta).is_none()) {
            return Err(Error::InvalidPoint(place));
        }
        let threads = thread_pool(options.threads)?;
        let forced = [("plain double", Precision::Double), ("double-double", Precision::DoubleDouble)];
        let forced = forced.map(|(name, precision)| (name.to_owned(), precision, first_target));
        let adaptive = options.targets.iter().map(|&target| (format!("target {target}"), Precision::Adaptive, target));
        let limits: &[_] = if options.scan_points > 0 { &Limit::ALL } else { &[] };
        let (mut runs, mut evaluators, mut through_one_loop) = (Vec::new(), Vec::new(), Vec::new());
        for (name, precision, target) in forced.into_iter().chain(adaptive) {
            let builder = AmplitudeEvaluator::builder().threads(threads.current_num_threads().min(1024));
            let builder = builder.precision(precision).digits(target);
            evaluators.push(builder.clone().build()?);
            through_one_loop.push(builder.loops(1).build()?);
            let scans =
                Vec::from_iter(limits.iter().map(|&limit| (limit, vec![Outcome::default(); HARD_DECADES as usize])));
            let part = |name| FullColour { name, all_events: Outcome::default(), scans: scans.clone() };
            runs.push(HardRun {
                name,
                target,
                all_events: Outcome::default(),
                first_events: Outcome::default(),
                full_colour: Kind::ALL
                    .map(Kind::name)
                    .into_iter()
                    .chain([full_colour::AGAINST_REFERENCE])
                    .map(part)
                    .collect(),
                scans,
            });
        }
        let mut evaluate = |events: &[Event]| -> Result<Vec<Vec<Hard>>, Error> {
            evaluators.iter_mut().map(|evaluator| Event::evaluate(events, evaluator)).collect()
        };

        let mut chosen: Vec<_> = events.iter().take(options.reference_points as usize).map(|&e| (e, None)).collect();
        chosen.extend(scan_events(options.scan_points, options.seed));
        let (work, mut done) = (events.len() as f64 + REFERENCE_COST * chosen.len() as f64, 0.0);
        let mut advance = |step: f64| {
            done += step;
            progress(done / work);
        };

        let reference = Reference::new(DIGITS)?;
        for batch in chosen.chunks(8 * threads.current_num_threads()) {
            let events: Vec<_> = batch.iter().map(|&(event, _)| event).collect();
            let truths: Vec<_> = threads.install(|| events.par_iter().map(|e| reference.truths(e)).collect());
            for (run, results) in runs.iter_mut().zip(evaluate(&events)?) {
                for (((event, place), hard), &truth) in batch.iter().zip(&results).zip(&truths) {
                    let outcome = place.map_or(&mut run.first_events, |(scan, decade)| &mut run.scans[scan].1[decade]);
                    judge(
                        outcome,
                        event,
                        hard,
                        run.target,
                        truth.map_or([None; 2], |truth| truth.leading_colour.map(Some)),
                    );
                }
            }
            for (run, evaluator) in runs.iter_mut().zip(&mut through_one_loop) {
                let part = &mut run.full_colour[Kind::ALL.len()];
                for (((event, place), hard), truth) in
                    batch.iter().zip(Event::evaluate(&events, evaluator)?).zip(&truths)
                {
                    let outcome = place.map_or(&mut part.all_events, |(scan, decade)| &mut part.scans[scan].1[decade]);
                    full_colour::judge_by_reference(outcome, event, &hard, run.target, truth.as_ref());
                }
            }
            advance(REFERENCE_COST * batch.len() as f64);
        }

        for batch in events.chunks(256) {
            let results = evaluate(batch)?;
            for (run, own) in runs.iter_mut().zip(&results) {
                for ((event, hard), precise) in batch.iter().zip(own).zip(&results[1]) {
                    let truth = |order: usize| {
                        let (own, truth) = (terms(hard)[order], terms(precise)[order]);
                        (own != truth && precise.status == Status::Rescued).then(|| Correction::new(truth.0))
                    };
                    judge(&mut run.all_events, event, hard, run.target, [0, 1].map(truth));
                }
            }
            advance(batch.len() as f64);
        }

        let scans = scan_events(options.scan_points.saturating_mul(full_colour::SCAN_FACTOR), options.seed);
        let mut placed = events.iter().map(|&event| (event, None)).chain(scans);
        let mut random = fastrand::Rng::with_seed(options.seed);
        while let batch @ [_, ..] = &Vec::from_iter(placed.by_ref().take(256))[..] {
            study_full_colour(&mut runs, &mut through_one_loop, batch, &mut random)?;
        }
        Ok(Self { runs })
    }

    /// The runs in plain double precision and in double-double, then one for each target.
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
        let full_colour = self.runs.iter().flat_map(|run| &run.full_colour);
        let full_colour = full_colour.flat_map(|part| [part.all_events.clone(), part.all_scans()]);
        let others: Vec<_> = self.runs.iter().map(HardRun::all_scans).chain(full_colour).collect();
        Outcome::merged(self.runs.iter().flat_map(|run| [&run.all_events, &run.first_events]).chain(&others))
    }
}

/// An event with its scan and decade, unless it is of the sample.
type Placed = (Event, Option<(usize, usize)>);

/// So many events in each decade of each scan.
fn scan_events(count: u32, seed: u64) -> impl Iterator<Item = Placed> {
    let mut random = fastrand::Rng::with_seed(seed);
    let places = (0..Limit::ALL.len()).flat_map(|scan| (0..HARD_DECADES).map(move |decade| (scan, decade)));
    let places = places.flat_map(move |place| std::iter::repeat_n(place, count as usize));
    places.zip(Event::channels()).map(move |((scan, decade), channel)| {
        (Event::near(Limit::ALL[scan], 10_f64.powi(-1 - decade), channel, &mut random), Some((scan, decade as usize)))
    })
}

/// Each run has its evaluator. The first is in plain double precision, and the second in double-double.
fn study_full_colour(
    runs: &mut [HardRun],
    evaluators: &mut [AmplitudeEvaluator],
    batch: &[Placed],
    random: &mut fastrand::Rng,
) -> Result<(), Error> {
    for kind in Kind::ALL {
        let events = batch.iter().map(|(event, _)| kind.adapt(event, &mut evaluators[0], random));
        let events = events.collect::<Result<Vec<_>, _>>()?;
        let results = evaluators.iter_mut().map(|evaluator| kind.evaluate(evaluator, &events));
        let results = results.collect::<Result<Vec<_>, _>>()?;
        for (run, own) in runs.iter_mut().zip(&results) {
            let part = &mut run.full_colour[kind as usize];
            for (point, (_, place)) in batch.iter().enumerate() {
                let outcome = place.map_or(&mut part.all_events, |(scan, decade)| &mut part.scans[scan].1[decade]);
                own[point].judge(&results[1][point], &events[point], run.target, outcome);
            }
        }
    }
    Ok(())
}

/// The value and the estimated error of each correction.
fn terms(hard: &Hard) -> [(f64, f64); 2] {
    let terms = [hard.leading_colour.one_loop, hard.leading_colour.two_loop];
    terms.map(|term| term.map_or((f64::NAN, f64::INFINITY), |term| (term.value, term.error)))
}

/// Without a truth, only the status counts.
fn judge(outcome: &mut Outcome, event: &Event, hard: &Hard, target: u32, truths: [Option<Correction>; 2]) {
    let terms = [HardOutput::LeadingOneLoop, HardOutput::LeadingTwoLoop].into_iter().zip(terms(hard));
    let errors = terms.zip(truths).filter_map(|((output, (value, estimate)), truth)| {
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
        let event = Event::generate(1, 1)[0];
        let mut evaluator = AmplitudeEvaluator::builder().build().unwrap();
        let hard = evaluator.hard(event.channel, &event.momenta, event.scale).unwrap();
        let faults = |factor: f64| {
            let mut outcome = Outcome::default();
            judge(&mut outcome, &event, &hard, 8, terms(&hard).map(|(value, _)| Some(Correction::new(factor * value))));
            (outcome.underestimates, outcome.unflagged)
        };
        assert_eq!([faults(1.0), faults(1.0 + 1e-7)], [(0, 0), (2, 2)]);
    }
}
