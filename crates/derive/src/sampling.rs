//! The long run: every amplitude at as many points as its fit needs.

use crate::bare::{Bare, Image, Reductions};
use crate::cache::{Cache, Orbit};
use crate::{Amplitude, Error, Point, Result};
use indicatif::ProgressBar;
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::io::IsTerminal;

/// The orbits to compute, with the amplitudes that need each.
#[derive(Default)]
pub(crate) struct Sampling(BTreeMap<Orbit, Vec<Amplitude>>);

impl FromIterator<(Orbit, Amplitude)> for Sampling {
    fn from_iter<I: IntoIterator<Item = (Orbit, Amplitude)>>(needs: I) -> Self {
        let mut sampling = Self::default();
        needs.into_iter().for_each(|(orbit, amplitude)| sampling.0.entry(orbit).or_default().push(amplitude));
        sampling
    }
}

impl Sampling {
    /// One of `count` parts, counted from 0. Neighbouring orbits cost about the same, so they are dealt out in turn.
    pub fn shard(self, index: usize, count: usize) -> Self {
        Self(self.0.into_iter().skip(index).step_by(count).collect())
    }

    /// Computes what the cache lacks, after checking all that it holds.
    pub fn run(&self, cache: &Cache) -> Result<()> {
        let mut missing = Vec::new();
        for (&orbit, amplitudes) in &self.0 {
            for &amplitude in amplitudes {
                if orbit.prime.enter(|| cache.read(orbit, amplitude))?.is_none() {
                    missing.push((orbit, amplitude));
                }
            }
        }
        let total = self.0.values().map(Vec::len).sum::<usize>();
        eprintln!("samples: {} of {total} are in {}", total - missing.len(), cache.0.display());
        if missing.is_empty() {
            return Ok(());
        }
        let progress = ProgressBar::new(missing.len() as u64);
        let reductions = Reductions::learn()?;
        missing.into_iter().collect::<Self>().0.into_iter().par_bridge().try_for_each(|(orbit, amplitudes)| {
            orbit.prime.enter(|| {
                let samples = reductions.orbit(orbit.point()?, &amplitudes)?;
                amplitudes
                    .iter()
                    .zip(samples.chunks(Image::COUNT))
                    .try_for_each(|(&amplitude, samples)| cache.write(orbit, amplitude, samples))
            })?;
            progress.inc(amplitudes.len() as u64);
            if !std::io::stderr().is_terminal() {
                let left = progress.length().unwrap_or_default() - progress.position();
                eprintln!("samples: {left} to go after {} s", progress.elapsed().as_secs());
            }
            Ok::<_, Error>(())
        })?;
        progress.finish_and_clear();
        Ok(())
    }
}

/// An amplitude at the points of an orbit, out of the cache. The thread must have entered the orbit's prime.
pub(crate) fn samples(cache: &Cache, orbit: Orbit, amplitude: Amplitude) -> Result<Vec<(Point, Bare)>> {
    let gone = || Error::Cache { path: cache.0.clone(), cause: "a sample was removed during the run" };
    let point = orbit.point()?;
    Ok(Image::all().map(|image| image.of(point)).zip(cache.read(orbit, amplitude)?.ok_or_else(gone)?).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Prime;

    #[test]
    fn shards_are_disjoint_and_leave_nothing_out() {
        let all =
            || (0..20).map(|number| (Orbit { prime: Prime::FIRST, number }, Amplitude::ALL[0])).collect::<Sampling>();
        let mut orbits: Vec<_> = (0..7).flat_map(|index| all().shard(index, 7).0.into_keys()).collect();
        orbits.sort();
        assert!(orbits.into_iter().eq(all().0.into_keys()));
    }
}
