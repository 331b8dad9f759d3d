//! Runs the library beside the reference.

use super::{
    outcome::{Claim, Outcome},
    reference::{self, Truth},
};
use crate::Error;
use fiveparton::{Blocks, Evaluator, Momenta, Precision, Set, Status};
use fiveparton_algebra::Expression;
use num_complex::Complex64;
use rayon::{ThreadPool, ThreadPoolBuilder, prelude::*};
use std::time::{Duration, Instant};

/// One way to evaluate some functions.
pub struct Method {
    evaluator: Evaluator,
    target: u32,
}

impl Method {
    pub fn new(sets: &[Set], precision: Precision, target: u32) -> Result<Self, Error> {
        let builder = Evaluator::builder().sets(sets.iter().cloned());
        let evaluator = builder.precision(precision).digits(target).build()?;
        Ok(Self { evaluator, target })
    }

    fn judge(&mut self, points: &[Momenta], truths: &[Vec<Truth>], outcome: &mut Outcome) -> Result<(), Error> {
        let length = self.evaluator.len();
        let mut values = vec![Complex64::ZERO; points.len() * length];
        let mut bounds = vec![0.0; values.len()];
        let mut statuses = vec![Status::Invalid; points.len()];
        (self.evaluator).evaluate_batch(points, &mut values, Some(&mut bounds), &mut statuses)?;
        for (place, momenta) in points.iter().enumerate() {
            let claim = Claim {
                momenta,
                status: statuses[place],
                values: &values[place * length..][..length],
                bounds: &bounds[place * length..][..length],
                target: self.target,
            };
            outcome.add(&claim, &truths[place]);
        }
        Ok(())
    }
}

/// The time for some points, in batches whose values fit a core's L2 cache, and with warm caches.
fn time(evaluator: &mut Evaluator, points: &[Momenta], blocks: &mut Blocks) -> Result<Duration, Error> {
    const CACHE: usize = 400 << 10;
    let block = Blocks::POINTS * size_of::<Complex64>() * evaluator.len().max(1);
    let capacity = Blocks::POINTS * (CACHE / block).max(1);
    evaluator.evaluate_blocks(&points[..points.len().min(capacity)], blocks)?;
    let start = Instant::now();
    for batch in points.chunks(capacity) {
        evaluator.evaluate_blocks(batch, blocks)?;
    }
    Ok(start.elapsed())
}

/// The seconds a point of each method. They take turns on slices too short for the machine's
/// speed to wander, and the median over the turns drops those that were interrupted.
pub fn times(methods: &[Method], points: &[Momenta]) -> Result<Vec<f64>, Error> {
    const SLICE: usize = 32;
    const TURNS: usize = 15;
    // Where an evaluator's memory happens to lie changes its speed by more than rescue does.
    const COPIES: usize = 5;
    let mut copies = Vec::new();
    for method in methods {
        let clones = (0..COPIES).map(|_| method.evaluator.try_clone());
        copies.push(clones.collect::<Result<Vec<_>, _>>()?);
    }
    let mut blocks = Blocks::default();
    let mut totals = vec![0.0; methods.len()];
    for slice in points.chunks(SLICE) {
        let mut times = vec![[Duration::ZERO; TURNS]; methods.len()];
        for turn in 0..TURNS {
            for (copies, times) in copies.iter_mut().zip(&mut times) {
                times[turn] = time(&mut copies[turn % COPIES], slice, &mut blocks)?;
            }
        }
        for (total, mut times) in totals.iter_mut().zip(times) {
            times.sort();
            *total += times[TURNS / 2].as_secs_f64() / points.len() as f64;
        }
    }
    Ok(totals)
}

/// Functions whose true values are known, and the methods that must give them.
pub struct Trial<'a> {
    pub functions: Vec<Expression>,
    pub methods: Vec<Method>,
    pub threads: &'a ThreadPool,
    /// Called for each point.
    pub progress: &'a (dyn Fn() + Sync),
}

impl Trial<'_> {
    /// The outcome of each method.
    pub fn run(&mut self, points: &[Momenta]) -> Result<Vec<Outcome>, Error> {
        let mut outcomes = vec![Outcome::default(); self.methods.len()];
        for batch in points.chunks(16 * self.threads.current_num_threads()) {
            let truths = self.truths(batch);
            for (method, outcome) in self.methods.iter_mut().zip(&mut outcomes) {
                method.judge(batch, &truths, outcome)?;
            }
        }
        Ok(outcomes)
    }

    fn truths(&self, points: &[Momenta]) -> Vec<Vec<Truth>> {
        let (functions, progress) = (&self.functions, self.progress);
        let truth = |momenta| {
            progress();
            reference::evaluate(functions, momenta)
        };
        self.threads.install(|| points.par_iter().map(truth).collect())
    }
}

/// By default one thread for each core.
pub fn thread_pool(threads: Option<usize>) -> Result<ThreadPool, Error> {
    let pool = ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).build();
    Ok(pool.map_err(|error| fiveparton::Error::Threads(error.to_string()))?)
}
