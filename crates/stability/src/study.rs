//! Everything that the study measures.

use super::{
    measure::{self, Method, Trial},
    outcome::Outcome,
    points::{DECADES, Limit, Sample},
};
use crate::Error;
use fiveparton::{Momenta, Precision, Set};
use rayon::ThreadPool;
use std::iter;

/// r3 and r10 in Mandelstam variables, from the appendix of arXiv:2010.14525.
const MANDELSTAM: &str = include_str!("mandelstam.m");

/// The cost of rescue is measured on this many points at most.
const TIMED_POINTS: usize = 10_000;

/// What to measure.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The digits that rescue must reach, each from 1 to 15. By default 10, 6 and 14.
    pub targets: Vec<u32>,
    /// The points in each decade of each scan into a [`Limit`]; 0 for no scans. By default 3.
    pub scan_points: u32,
    /// The seed of the scans. By default 1.
    pub seed: u64,
    /// How many threads compute the reference. By default one for each core.
    pub threads: Option<usize>,
}

impl Default for Options {
    fn default() -> Self {
        Self { targets: vec![10, 6, 14], scan_points: 3, seed: 1, threads: None }
    }
}

impl Options {
    /// How many points a study of this sample takes, with those of the scans.
    pub fn points(&self, sample: &Sample) -> u64 {
        sample.points.len() as u64 + Limit::ALL.len() as u64 * DECADES as u64 * u64::from(self.scan_points)
    }
}

/// One way to evaluate the sets, and how it fared.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    /// The digits that rescue must reach; `None` for plain double precision.
    pub target: Option<u32>,
    /// The time for a point of the sample, on one thread.
    pub seconds_per_point: f64,
    /// The outcome on the sample.
    pub sample: Outcome,
    /// For each limit, the outcome in each decade.
    pub scans: Vec<(Limit, Vec<Outcome>)>,
}

/// One of the paper's two printed coefficients, in plain double precision.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Forms {
    /// Its name in the paper.
    pub label: String,
    /// The outcome of its form in spinor brackets.
    pub spinor: Outcome,
    /// The outcome of its form in Mandelstam invariants.
    pub mandelstam: Outcome,
}

/// The results of a study.
#[derive(Clone, Debug)]
pub struct Study {
    /// The sample's name.
    pub source: String,
    /// How many functions the sets have.
    pub functions: usize,
    runs: Vec<Run>,
    /// The paper's two printed coefficients, each in two forms.
    pub forms: Vec<Forms>,
}

impl Run {
    /// Its name in reports.
    pub fn name(&self) -> String {
        self.target.map_or("plain double".into(), |target| format!("target {target}"))
    }

    /// The outcome of all scans together.
    pub fn all_scans(&self) -> Outcome {
        Outcome::merged(self.scans.iter().flat_map(|(_, decades)| decades))
    }
}

impl Study {
    /// Compares the sets with the reference, and calls `progress` for each of the [points](Options::points).
    ///
    /// # Errors
    /// See [`Error`].
    pub fn run(sets: &[Set], sample: &Sample, options: &Options, progress: &(dyn Fn() + Sync)) -> Result<Self, Error> {
        let &first_target = options.targets.first().ok_or(Error::NoTarget)?;
        if let Some(place) = sample.points.iter().position(|point| fiveparton::repair(point).is_none()) {
            return Err(Error::InvalidPoint(place));
        }
        let threads = &measure::thread_pool(options.threads)?;
        let targets: Vec<_> = iter::once(None).chain(options.targets.iter().copied().map(Some)).collect();
        let method = |target: &Option<u32>| match *target {
            Some(target) => Method::new(sets, Precision::Adaptive, target),
            None => Method::new(sets, Precision::Double, first_target),
        };
        let limits: &[_] = if options.scan_points > 0 { &Limit::ALL } else { &[] };
        let mut trial = Trial {
            functions: crate::sets::expressions(sets)?,
            methods: targets.iter().map(method).collect::<Result<_, _>>()?,
            threads,
            progress,
        };

        let times = measure::times(&trial.methods, &sample.points[..TIMED_POINTS.min(sample.points.len())])?;
        let outcomes = trial.run(&sample.points)?;
        let mut runs: Vec<_> = (targets.into_iter().zip(times).zip(outcomes))
            .map(|((target, seconds_per_point), sample)| Run {
                target,
                seconds_per_point,
                sample,
                scans: limits.iter().map(|&limit| (limit, Vec::new())).collect(),
            })
            .collect();

        let mut random = fastrand::Rng::with_seed(options.seed);
        for (scan, limit) in limits.iter().enumerate() {
            for decade in 1..=DECADES {
                let point = |_| limit.point(10f64.powi(-decade), &mut random);
                let points: Vec<_> = (0..options.scan_points).map(point).collect();
                for (run, outcome) in runs.iter_mut().zip(trial.run(&points)?) {
                    run.scans[scan].1.push(outcome);
                }
            }
        }
        Ok(Self {
            source: sample.name.clone(),
            functions: trial.functions.len(),
            runs,
            forms: compare_forms(&sample.points, threads)?,
        })
    }

    /// The run in plain double precision, then one for each target.
    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    /// The run in plain double precision.
    pub fn plain(&self) -> &Run {
        &self.runs[0]
    }

    /// The run at the first target.
    pub fn headline(&self) -> &Run {
        &self.runs[1]
    }

    /// The time that a run adds to plain double precision, as a fraction of that.
    pub fn added_time(&self, run: &Run) -> f64 {
        run.seconds_per_point / self.plain().seconds_per_point - 1.0
    }

    /// All values that were checked: every run, sample, scan and form.
    pub fn everything(&self) -> Outcome {
        let scans: Vec<_> = self.runs.iter().map(Run::all_scans).collect();
        let samples = self.runs.iter().map(|run| &run.sample);
        let forms = self.forms.iter().flat_map(|forms| [&forms.spinor, &forms.mandelstam]);
        Outcome::merged(samples.chain(&scans).chain(forms))
    }
}

/// Both forms are held to the true value of the spinor form, so they must also be one function.
fn compare_forms(points: &[Momenta], threads: &ThreadPool) -> Result<Vec<Forms>, Error> {
    let spinor = crate::sets::definition(&Set::builtin("paper")?)?;
    let mandelstam = crate::sets::definition(&Set::parse("mandelstam", MANDELSTAM)?)?;
    let plain = |expression: &_| {
        let set = Set::parse("form", &format!("{expression}"))?;
        Method::new(&[set], Precision::Double, 1)
    };
    let mut forms = Vec::new();
    for ((_, spinor), (label, mandelstam)) in spinor.functions().zip(mandelstam.functions()) {
        let mut trial = Trial {
            methods: vec![plain(&spinor)?, plain(&mandelstam)?],
            functions: vec![spinor],
            threads,
            progress: &|| (),
        };
        let mut outcomes = trial.run(points)?.into_iter();
        forms.push(Forms {
            label,
            spinor: outcomes.next().unwrap_or_default(),
            mandelstam: outcomes.next().unwrap_or_default(),
        });
    }
    Ok(forms)
}
