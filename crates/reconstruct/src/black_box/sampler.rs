//! Calls a box at most once for each point, and counts the calls.
//!
//! Points depend only on the digits and on the ε of the limits, so a box that is not separable is called once at each,
//! for all its functions.

use super::{BlackBox, BoxError, Description, cache::Cache};
use crate::phase_space::{PhaseSpace, Site};
use crate::{Complex, Error, Failure, Options, Point, parallel::lock};
use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::sync::{Arc, Mutex};
use xxhash_rust::xxh3::xxh3_128;

/// What a reconstruction has cost so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Evaluations {
    /// Calls of the box in this run.
    pub calls: u64,
    /// Calls that the cache on disk saved.
    pub cached: u64,
    /// Distinct phase-space points among both.
    pub points: u64,
}

/// Filled by the first thread that needs it, while the others wait.
type Slot = Arc<Mutex<Option<Arc<[Complex]>>>>;

pub(crate) struct Sampler<'a> {
    black_box: &'a dyn BlackBox,
    pub description: Description,
    pub space: PhaseSpace,
    cache: Option<Mutex<Cache>>,
    /// The values by point and by the first function of a call.
    slots: Mutex<HashMap<(u128, usize), Slot>>,
    counts: Mutex<(Evaluations, HashSet<u128>)>,
    /// The box's first failure. Threads that waited for it must not wait for their own as well.
    failure: Mutex<Option<BoxError>>,
}

impl<'a> Sampler<'a> {
    pub fn new(black_box: &'a dyn BlackBox, options: &Options) -> Result<Self, Error> {
        let open = |path: &std::path::PathBuf| {
            Cache::open(path).map(Mutex::new).map_err(|source| Error::Cache { path: path.clone(), source })
        };
        Ok(Self {
            black_box,
            description: black_box.description(),
            space: PhaseSpace::new(options.digits, options.depth()),
            cache: options.cache.as_ref().map(open).transpose()?,
            slots: Mutex::default(),
            counts: Mutex::default(),
            failure: Mutex::default(),
        })
    }

    pub fn evaluations(&self) -> Evaluations {
        lock(&self.counts).0
    }

    pub fn value(&self, function: usize, point: &Point) -> Result<Complex, Failure> {
        let all = 0..self.description.functions.len();
        let functions = if self.description.separable { function..function + 1 } else { all };
        Ok(self.values(&functions, point)?[function - functions.start].clone())
    }

    fn values(&self, functions: &Range<usize>, point: &Point) -> Result<Arc<[Complex]>, Failure> {
        let slot = Arc::clone(lock(&self.slots).entry((point.key, functions.start)).or_default());
        let mut slot = lock(&slot);
        if let Some(values) = &*slot {
            return Ok(Arc::clone(values));
        }
        let record = self.record(functions, point)?;
        let stored = record.map(|(cache, key)| lock(cache).get(key, point.digits()));
        let stored = stored.transpose().map_err(Failure::Cache)?.flatten();
        let stored = stored.filter(|values| values.len() == functions.len());
        let cached = stored.is_some();
        let values = stored.map_or_else(|| self.call(functions, point), Ok)?;
        if let Some((cache, key)) = record.filter(|_| !cached) {
            lock(cache).put(key, &values).map_err(Failure::Cache)?;
        }
        let (counts, points) = &mut *lock(&self.counts);
        *(if cached { &mut counts.cached } else { &mut counts.calls }) += 1;
        counts.points += u64::from(points.insert(point.key));
        Ok(Arc::clone(slot.insert(values.into())))
    }

    fn call(&self, functions: &Range<usize>, point: &Point) -> Result<Vec<Complex>, BoxError> {
        lock(&self.failure).clone().map_or(Ok(()), Err)?;
        let values = self.black_box.evaluate(point, functions.clone()).and_then(|values| {
            let mismatch = format!("{} values for {} functions", values.len(), functions.len());
            if values.len() == functions.len() { Ok(values) } else { Err(BoxError::Protocol(mismatch)) }
        });
        values.inspect_err(|error| *lock(&self.failure) = Some(error.clone()))
    }

    /// Where a call is kept on disk.
    ///
    /// Functions are known by their values at the first point, which are computed anew in every
    /// run. So the records of a box that has since been edited are never mistaken for its own.
    fn record(&self, functions: &Range<usize>, point: &Point) -> Result<Option<(&Mutex<Cache>, u128)>, Failure> {
        let first = self.space.point(Site::FIRST);
        let Some(cache) = self.cache.as_ref().filter(|_| point.key != first.key) else {
            return Ok(None);
        };
        let digits = self.space.trusted_digits() as usize;
        let mut name = format!("{:032x}", point.key);
        name.extend(self.values(functions, &first)?.iter().map(|value| format!(" {value:.digits$}")));
        Ok(Some((cache, xxh3_128(name.as_bytes()))))
    }
}
