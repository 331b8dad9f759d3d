//! The long run: every amplitude at as many points as its fit needs.

use super::cache::Cache;
use crate::integrand::Integrands;
use crate::reduction::Reduction;
use crate::reduction::bare::{Bare, Image, Reductions};
use crate::store::{FOREIGN, Orbit};
use crate::{Amplitude, Error, Family, Point, Prime, Result};
use indicatif::ProgressBar;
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
        let one_loop = Reduction::learn(1)?;
        let lacking = |(&orbit, amplitudes): (&Orbit, &Vec<Amplitude>)| {
            orbit.prime.enter(|| lacking(cache, &one_loop, orbit, amplitudes))
        };
        let missing = Prime::FIRST.each(self.0.iter().collect(), lacking)?.concat();
        let total = self.0.values().map(Vec::len).sum::<usize>();
        eprintln!("samples: {} of {total} are in {}", total - missing.len(), cache.0.display());
        if missing.is_empty() {
            return Ok(());
        }
        let progress = ProgressBar::new(missing.len() as u64);
        let reductions = Reductions::learn()?;
        let missing = missing.into_iter().collect::<Self>().0.into_iter().collect();
        Prime::FIRST.each(missing, |(orbit, amplitudes): (Orbit, Vec<Amplitude>)| {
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
            Ok(())
        })?;
        progress.finish_and_clear();
        Ok(())
    }
}

/// Those amplitudes that the cache lacks. The others must have the tree and the one loop of today's Feynman rules.
fn lacking(
    cache: &Cache,
    one_loop: &Reduction,
    orbit: Orbit,
    amplitudes: &[Amplitude],
) -> Result<Vec<(Orbit, Amplitude)>> {
    let family = Family::at(orbit.point()?)?;
    let (table, mut integrands, mut missing) = (one_loop.at(&family)?, Integrands::new(&family), Vec::new());
    for &amplitude in amplitudes {
        let Some(stored) = cache.read(orbit, amplitude)? else {
            missing.push((orbit, amplitude));
            continue;
        };
        let fresh = Bare::up_to_one_loop(&mut integrands, &table, amplitude.partons())?;
        if (fresh.tree, &fresh.one_loop) != (stored[0].tree, &stored[0].one_loop) {
            return Err(Error::Cache { path: cache.path(orbit, amplitude), cause: FOREIGN });
        }
    }
    Ok(missing)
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

    #[test]
    fn samples_from_other_feynman_rules_are_refused() {
        let (folder, orbit) = (tempfile::tempdir().unwrap(), Orbit { prime: Prime::FIRST, number: 2 });
        let (cache, amplitude) = (Cache(folder.path().into()), Amplitude::ALL[5]);
        let (family, reduction) = (Family::at(orbit.point().unwrap()).unwrap(), Reduction::learn(1).unwrap());
        let table = reduction.at(&family).unwrap();
        let mut bare = Bare::up_to_one_loop(&mut Integrands::new(&family), &table, amplitude.partons()).unwrap();
        bare.two_loop.fill(vec![Default::default(); crate::masters::basis(2).len()]);
        let run = |bare: &Bare| {
            cache.write(orbit, amplitude, &vec![bare.clone(); Image::COUNT]).unwrap();
            Sampling::from_iter([(orbit, amplitude)]).run(&cache)
        };
        run(&bare).unwrap();
        bare.one_loop[0][0].0[2] += crate::Fp::ONE;
        assert!(run(&bare).unwrap_err().to_string().contains("Feynman rules"));
    }

    #[test]
    fn shards_are_disjoint_and_leave_nothing_out() {
        let all =
            || (0..20).map(|number| (Orbit { prime: Prime::FIRST, number }, Amplitude::ALL[0])).collect::<Sampling>();
        let mut orbits: Vec<_> = (0..7).flat_map(|index| all().shard(index, 7).0.into_keys()).collect();
        orbits.sort();
        assert!(orbits.into_iter().eq(all().0.into_keys()));
    }
}
