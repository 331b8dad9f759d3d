//! The derivation of one loop, and of two loops at leading colour: its stages, in their order.

mod cache;
pub(crate) mod generated;
mod sampling;
mod shortening;

use crate::colour;
use crate::fit::primitive::{Ordered, Sampler};
use crate::fit::{Ansatz, Entries, Primitives, Sample, Solution};
use crate::pure::{Functions, Integrals};
use crate::reduction::Reduction;
use crate::reduction::bare::{Image, Reductions};
use crate::store::Orbit;
use crate::subtraction::{Algebra, LeadingSubtraction};
use crate::{Amplitude, Error, Point, Prime, Result};
use cache::Cache;
use fiveparton_algebra::colour::PROCESSES;
use fiveparton_algebra::format::leaf_count;
use generated::Generated;
use sampling::{Sampling, samples};
use shortening::shorten;
use std::num::NonZeroUsize;
use std::{path::PathBuf, sync::OnceLock};

/// The derivation of the amplitudes. It reports its progress on the standard error stream.
pub struct Derivation {
    generated: Generated,
    cache: Cache,
    functions: OnceLock<Functions>,
}

impl Derivation {
    /// One that writes its results to `generated`, and keeps its samples in `cache`. Only a check reads the results.
    pub fn new(generated: impl Into<PathBuf>, cache: impl Into<PathBuf>) -> Self {
        Self { generated: Generated(generated.into()), cache: Cache(cache.into()), functions: OnceLock::new() }
    }

    /// Derives the pentagon functions, and writes them.
    pub fn pentagon_functions(&self) -> Result<()> {
        let Integrals { equation, symmetric } = Integrals::derive()?;
        eprintln!(
            "integrals: the differential equation of all {} is canonical and integrable",
            equation.integrals.len()
        );
        let functions = Functions::choose(&equation, &symmetric)?.with_base_values(&equation, &symmetric)?;
        eprintln!("integrals: they are sums of {} monomials of pentagon functions", functions.basis.monomials.len());
        self.generated.write_functions(&equation, &functions)?;
        self.functions.get_or_init(|| functions);
        Ok(())
    }

    /// The pentagon functions, which are derived once. The fit needs none of their values.
    fn functions(&self) -> Result<&Functions> {
        if let Some(functions) = self.functions.get() {
            return Ok(functions);
        }
        let Integrals { equation, symmetric } = Integrals::derive()?;
        Functions::choose(&equation, &symmetric).map(|functions| self.functions.get_or_init(|| functions))
    }

    /// Their algebra modulo the thread's prime.
    fn algebra(&self) -> Result<Algebra> {
        let functions = self.functions()?;
        Algebra::planar(&functions.basis, functions.integrals())
    }

    /// Computes part `index`, counted from 0, of `count` parts of the samples that the cache still lacks.
    pub fn sample(&self, amplitudes: &[Amplitude], index: usize, count: NonZeroUsize) -> Result<()> {
        let mut needs = Vec::new();
        for &amplitude in amplitudes {
            let orbits = fitted_orbits(&Ansatz::of(amplitude)?).chain([confirming_orbit()]);
            needs.extend(orbits.map(|orbit| (orbit, amplitude)));
        }
        needs.into_iter().collect::<Sampling>().shard(index, count.get()).run(&self.cache)
    }

    /// Fits amplitudes to their samples, confirms them modulo another prime, and writes them.
    pub fn fit(&self, amplitudes: &[Amplitude]) -> Result<()> {
        self.functions()?;
        let solve = |amplitude: Amplitude| self.solve(amplitude).map_err(|error| error.of(amplitude));
        for (&amplitude, mut solution) in amplitudes.iter().zip(Prime::FIRST.each(amplitudes.to_vec(), solve)?) {
            shorten(&self.cache, solution.sets.iter_mut().flatten().collect())?;
            self.confirm(amplitude, &solution).map_err(|error| error.of(amplitude))?;
            self.generated.write_solution(amplitude, &solution)?;
            let leaves: u64 = solution.sets.iter().flatten().map(leaf_count).sum();
            eprintln!("{amplitude}: written, with {leaves} leaves");
        }
        Ok(())
    }

    /// The sets need one prime. A matrix with long fractions needs more, but few samples of each.
    fn solve(&self, amplitude: Amplitude) -> Result<Solution> {
        const MOST_PRIMES: usize = 4;
        let (ansatz, mut entries) = (Ansatz::of(amplitude)?, Entries::new());
        let (mut solution, mut looks_rational) = Prime::FIRST.enter(|| {
            let samples = self.remainders(amplitude, fitted_orbits(&ansatz))?;
            let mut solution = Solution::with_sets(&ansatz, &samples)?;
            solution.fit_matrices(&samples, &mut entries).map(|looks_rational| (solution, looks_rational))
        })?;
        eprintln!("{amplitude}: the spans have the dimensions {:?}", solution.sets.each_ref().map(Vec::len));
        // The second and third prime are kept for the checks.
        for prime in Prime::all().skip(3).take(MOST_PRIMES - 1) {
            if looks_rational && self.confirm(amplitude, &solution).is_ok() {
                return Ok(solution);
            }
            let orbits =
                (0..solution.samples_for_matrices().div_ceil(Image::COUNT)).map(|number| Orbit { prime, number });
            orbits.clone().map(|orbit| (orbit, amplitude)).collect::<Sampling>().run(&self.cache)?;
            looks_rational =
                prime.enter(|| solution.fit_matrices(&self.remainders(amplitude, orbits)?, &mut entries))?;
        }
        self.confirm(amplitude, &solution).map(|()| solution)
    }

    fn confirm(&self, amplitude: Amplitude, solution: &Solution) -> Result<()> {
        let orbit = confirming_orbit();
        orbit
            .prime
            .enter(|| self.remainders(amplitude, [orbit])?.iter().try_for_each(|sample| solution.confirm(sample)))
    }

    /// Derives the trees and one loop at full colour: the colour sums, and the primitive amplitudes that they join.
    pub fn one_loop(&self) -> Result<()> {
        for (quark_lines, process) in PROCESSES.into_iter().enumerate() {
            self.generated.write_colour(process, &colour::table(quark_lines).map_err(|error| error.of(process))?)?;
            eprintln!("{process}: the colour sums are written");
        }
        self.functions()?;
        let reduction = Reduction::learn(1)?;
        let write = |ordered: Ordered| self.primitives(&reduction, ordered).map_err(|error| error.of(ordered));
        Prime::FIRST.each(Ordered::ALL.into(), write).map(drop)
    }

    fn primitives(&self, reduction: &Reduction, ordered: Ordered) -> Result<()> {
        const SPARE_POINTS: usize = 10;
        let samples = |prime: Prime, count: usize| {
            prime.enter(|| {
                let sampler = Sampler { reduction, algebra: &self.algebra()? };
                (0..count as u64).map(|seed| sampler.sample(ordered, Point::random(seed)?)).collect::<Result<Vec<_>>>()
            })
        };
        let ansatz = ordered.ansatz().and_then(|(set, legs)| Ansatz::relabelled(&set, legs, false))?;
        let fitted = samples(Prime::FIRST, ansatz.0.len() + SPARE_POINTS)?;
        let mut primitives = Prime::FIRST.enter(|| Primitives::fit(&ansatz, &fitted))?;
        shorten(&self.cache, primitives.functions.iter_mut().collect())?;
        let fresh = samples(Prime::FIRST.next(), SPARE_POINTS)?;
        Prime::FIRST.next().enter(|| fresh.iter().try_for_each(|sample| primitives.confirm(sample)))?;
        self.generated.write_primitives(ordered, &primitives)?;
        eprintln!("{ordered}: one loop is written, with {} functions", primitives.functions.len());
        Ok(())
    }

    /// Derives every remainder and every primitive amplitude again at the random point of a seed, modulo a prime that
    /// the fit has not seen, and compares it with the written files.
    pub fn check(&self, seed: u64) -> Result<()> {
        let reductions = Reductions::learn()?;
        Prime::FIRST.next().next().enter(|| {
            let (algebra, point) = (self.generated.read_algebra()?, Point::random(seed)?);
            for ordered in Ordered::ALL {
                let sample = Sampler { reduction: &reductions.0[0], algebra: &algebra }.sample(ordered, point)?;
                self.generated.read_primitives(ordered)?.confirm(&sample).map_err(|error| error.of(ordered))?;
            }
            let amplitudes = reductions.amplitudes(point, &Amplitude::ALL.map(Amplitude::partons))?;
            Amplitude::ALL.into_iter().zip(amplitudes).try_for_each(|(amplitude, bare)| {
                let remainders = LeadingSubtraction::new(&algebra, amplitude.partons())?.remainders(&bare);
                let confirm = |remainders| self.generated.read_solution(amplitude)?.confirm(&(point, remainders));
                remainders.and_then(confirm).map_err(|error: Error| error.of(amplitude))
            })
        })
    }

    /// The remainders on orbits of the thread's prime.
    fn remainders(&self, amplitude: Amplitude, orbits: impl IntoIterator<Item = Orbit>) -> Result<Vec<Sample>> {
        let algebra = self.algebra()?;
        let (subtraction, mut remainders) = (LeadingSubtraction::new(&algebra, amplitude.partons())?, Vec::new());
        for orbit in orbits {
            for (point, bare) in samples(&self.cache, orbit, amplitude)? {
                remainders.push((point, subtraction.remainders(&bare)?));
            }
        }
        Ok(remainders)
    }
}

fn fitted_orbits(ansatz: &Ansatz) -> impl Iterator<Item = Orbit> + use<> {
    (0..ansatz.orbits()).map(|number| Orbit { prime: Prime::FIRST, number })
}

fn confirming_orbit() -> Orbit {
    Orbit { prime: Prime::FIRST.next(), number: 1000 }
}
