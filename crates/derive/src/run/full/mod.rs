//! The derivation at full colour: its stages, in their order.
//!
//! The planar family, the hexabox and the double pentagon are needed in 24, 30 and 30 orders of the legs. Eight orders
//! make a *block*, which shares vector code. Relabelling and parity make 240 samples of one point, so four points fix
//! the largest ansatz, and one prime the fractions.

mod amplitude;
mod ansatz;
mod cache;
mod closed_form;
mod diagrams;
mod fractions;
mod interpolation;
mod partial;
#[cfg(test)]
mod tests;

pub use partial::Helicities;

use crate::diagram::Class;
use crate::pure::{Expansions, boundary::Boundary};
use crate::store::{Orbit, write_whole};
use crate::subtraction::Scheme;
use crate::{Error, Fp, Point, Prime, Result};
use amplitude::{Assembly, Contributions, Functions, Image, Terms};
use ansatz::Sampled;
use cache::Cache;
use closed_form::ClosedForm;
use diagrams::{Block, Diagrams};
use itertools::{Itertools, iproduct};
use partial::Partial;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, num::NonZeroUsize, path::PathBuf, time::Instant};

/// The derivation of the two-loop amplitudes at full colour. It reports its progress on the standard error stream.
pub struct FullColour {
    generated: PathBuf,
    cache: PathBuf,
}

impl FullColour {
    /// One that writes its results to `generated`, and keeps its samples in `cache`. Only a check and the table of
    /// dimensions read the results.
    pub fn new(generated: impl Into<PathBuf>, cache: impl Into<PathBuf>) -> Self {
        Self { generated: generated.into(), cache: cache.into() }
    }

    /// Derives the pentagon functions of all three families, and writes them.
    pub fn pentagon_functions(&self) -> Result<()> {
        self.expansions()?.write(&self.generated)
    }

    fn expansions(&self) -> Result<Expansions> {
        let boundary = Boundary::cached(&self.cache)?;
        eprintln!("integrals: their constants meet all conditions");
        crate::pure::expansions(&boundary)
    }

    /// Computes part `index`, counted from 0, of `count` parts of the samples that the cache still lacks.
    pub fn sample(&self, wanted: &[Helicities], index: usize, count: NonZeroUsize) -> Result<()> {
        let cache = Cache { folder: &self.cache, diagrams: &Diagrams::new()? };
        // No fit follows that would notice a damaged file.
        let holds = |orbit, block, class| Ok(cache.read(orbit, block, class)?.is_some());
        self.fill(&cache, &with_ansatz(wanted)?, (index, count), holds)
    }

    /// Derives the pentagon functions and all amplitudes, and writes them.
    pub fn all(&self) -> Result<()> {
        self.derive(&Helicities::ALL, |expansions| expansions.write(&self.generated))
    }

    /// Computes the samples that the cache lacks, subtracts their poles, fits the remainders, and writes them.
    pub fn fit(&self, wanted: &[Helicities]) -> Result<()> {
        self.derive(wanted, |_| Ok(()))
    }

    fn derive(&self, wanted: &[Helicities], keep: impl FnOnce(&Expansions) -> Result<()>) -> Result<()> {
        let (cache, wanted) = (Cache { folder: &self.cache, diagrams: &Diagrams::new()? }, with_ansatz(wanted)?);
        let holds = |orbit, block, class| Ok(cache.has_file(orbit, block, class));
        self.fill(&cache, &wanted, (0, NonZeroUsize::MIN), holds)?;
        let functions = self.expansions().and_then(|own| keep(&own).and_then(|()| Functions::new(&own)))?;
        let write = |((partial, ansatz), samples): ((Partial, &Sampled), Vec<Terms>)| {
            let form = ClosedForm::fit(&ansatz.interpolation, &samples).map_err(|error| error.of(partial))?;
            write_whole(&self.path(partial), form.text(partial).as_bytes())?;
            eprintln!("{partial}: written, with {} points to spare", ansatz.interpolation.spare_points());
            Ok(())
        };
        for group in wanted.chunk_by(|(a, first), (b, second)| a.class() == b.class() && first.orbits == second.orbits)
        {
            let partials = group.iter().flat_map(|(own, ansatz)| own.partials().map(move |partial| (partial, ansatz)));
            let (helicities, ansatz) = &group[0];
            let assemblies =
                Prime::current().each(partials.clone().collect(), |(partial, _)| Assembly::new(&functions, partial))?;
            let samples = remainders(&cache, &assemblies, helicities.class(), &ansatz.orbits)?;
            drop(assemblies);
            Prime::current().each(partials.zip(samples).collect(), write)?;
        }
        Ok(())
    }

    /// Computes one of so many parts of the blocks that the cache does not hold.
    fn fill(
        &self,
        cache: &Cache,
        wanted: &[(Helicities, Sampled)],
        (index, count): (usize, NonZeroUsize),
        holds: impl Fn(Orbit, Block, Class) -> Result<bool> + Sync,
    ) -> Result<()> {
        let (diagrams, mut classes) = (cache.diagrams, BTreeMap::<Orbit, BTreeSet<Class>>::new());
        for (helicities, ansatz) in wanted {
            for &orbit in &ansatz.orbits {
                classes.entry(orbit).or_default().insert(helicities.class());
            }
        }
        let parts =
            iproduct!(classes.keys().copied(), diagrams.blocks()).skip(index).step_by(count.get()).collect_vec();
        let lacking = |(orbit, block): (Orbit, Block)| {
            let stored = |&class: &Class| Ok((!holds(orbit, block, class)?).then_some(class));
            Ok((orbit, block, classes[&orbit].iter().map(stored).flatten_ok().collect::<Result<Vec<_>>>()?))
        };
        let mut missing = Prime::current().each(parts.clone(), lacking)?;
        missing.retain(|(.., classes)| !classes.is_empty());
        eprintln!("samples: {} of {} blocks are in {}", parts.len() - missing.len(), parts.len(), self.cache.display());
        let (left, start) = (AtomicUsize::new(missing.len()), Instant::now());
        let compute = |(orbit, block, classes): (Orbit, Block, Vec<Class>)| {
            let values = diagrams.compute(&orbit.point()?, block, &classes, |_| true)?;
            for (&class, values) in classes.iter().zip(values) {
                cache.write(orbit, block, class, &values)?;
            }
            eprintln!(
                "samples: {} to go after {} s",
                left.fetch_sub(1, Ordering::Relaxed) - 1,
                start.elapsed().as_secs()
            );
            Ok(())
        };
        Prime::current().each(missing, compute).map(drop)
    }

    /// Derives the partial amplitudes again at the random point of a seed, modulo a prime that the fit has not seen,
    /// and compares them with the written files.
    pub fn check(&self, wanted: &[Helicities], seed: u64) -> Result<()> {
        Prime::FIRST.next().next().enter(|| {
            let (point, expansions) = (Point::random(seed)?, Expansions::read(&self.generated)?);
            let mut written = Vec::new();
            for &helicities in wanted {
                let ansatz = ansatz::of(helicities)?.at(&point)?;
                for partial in helicities.partials() {
                    written
                        .push((self.read(partial, [ansatz.len(), expansions.basis.monomials.len()])?, ansatz.clone()));
                }
            }
            for ((form, ansatz), (partial, terms)) in written.iter().zip(at_one_point(&expansions, wanted, &point)?) {
                form.confirm(ansatz, &terms).map_err(|error| error.of(partial))?;
            }
            Ok(())
        })
    }

    /// A table of the dimension of each written two-loop remainder in MS-bar, and of the space that all of one set of
    /// helicities span with those of one loop and with their relabellings.
    pub fn dimensions(&self, wanted: &[Helicities]) -> Result<String> {
        let (monomials, mut table) = (Expansions::read(&self.generated)?.basis.monomials.len(), String::new());
        for (set, group) in &wanted.iter().chunk_by(|helicities| helicities.ansatz().0) {
            let group = group.copied().collect_vec();
            let ansatz = ansatz::of(group[0])?;
            let (size, mut vectors) = (ansatz.0.len(), Vec::new());
            for partial in group.iter().flat_map(|helicities| helicities.partials()) {
                table += &format!("{partial:24}");
                let form = self.read(partial, [size, monomials])?;
                let terms = form.0.iter().filter(|(term, _)| term.scheme == Scheme::MsBar);
                for (term, products) in terms.sorted_by_key(|(term, _)| (term.power.nf, -term.power.nc)) {
                    if term.loops == 2 {
                        table += &format!("  ({:2},{}) {:3}", term.power.nc, term.power.nf, products.len());
                    }
                    for product in products {
                        let mut vector = vec![Fp::ZERO; size];
                        for (row, factor) in &product.coefficient {
                            vector[*row] = Fp::rational(factor)?;
                        }
                        vectors.push(vector);
                    }
                }
                table += "\n";
            }
            let spanned = ansatz::closure(size, vectors, &Sampled::new(&ansatz)?.symmetries(group[0])?);
            table += &format!("They span {spanned} of the {size} dimensions of {set}.\n");
        }
        Ok(table)
    }

    fn path(&self, partial: Partial) -> PathBuf {
        self.generated.join(format!("full_colour/{partial}.txt"))
    }

    fn read(&self, partial: Partial, sizes: [usize; 2]) -> Result<ClosedForm> {
        let path = self.path(partial);
        let text = fs::read_to_string(&path).map_err(Error::at(&path))?;
        ClosedForm::parse(&text, partial, sizes).map_err(|cause| Error::Functions { path, cause })
    }
}

fn with_ansatz(wanted: &[Helicities]) -> Result<Vec<(Helicities, Sampled)>> {
    wanted.iter().map(|&helicities| Ok((helicities, Sampled::new(&ansatz::of(helicities)?)?))).collect()
}

/// For each partial amplitude of a class, its terms at each image of some orbits.
fn remainders(cache: &Cache, assemblies: &[Assembly], class: Class, orbits: &[Orbit]) -> Result<Vec<Vec<Terms>>> {
    let mut samples = vec![Vec::new(); assemblies.len()];
    for &orbit in orbits {
        let gone = || Error::Cache { path: cache.folder.into(), cause: "a sample was removed during the run" };
        let read = |block| Ok((block, cache.read(orbit, block, class)?.ok_or_else(gone)?));
        let blocks = Prime::current().each(cache.diagrams.blocks(), read)?;
        let contributions = Contributions::new(cache.diagrams, class, &blocks);
        for (assembly, samples) in assemblies.iter().zip(&mut samples) {
            samples.extend(Prime::current().each(Image::all(), |image| assembly.terms(&contributions, image))?);
        }
    }
    Ok(samples)
}

/// The terms of each partial amplitude at one point, from only those diagrams that it needs.
fn at_one_point(expansions: &Expansions, wanted: &[Helicities], point: &Point) -> Result<Vec<(Partial, Terms)>> {
    let (diagrams, functions) = (Diagrams::new()?, Functions::new(expansions)?);
    let classes = wanted.iter().map(|helicities| helicities.class()).unique().collect_vec();
    let states = wanted.iter().map(|helicities| helicities.states(false)).collect_vec();
    let compute = |block| diagrams.compute(point, block, &classes, |own| states.contains(&own));
    let mut values = Prime::current().each(diagrams.blocks(), compute)?;
    let mut terms = Vec::new();
    for (number, &class) in classes.iter().enumerate() {
        let blocks = diagrams
            .blocks()
            .into_iter()
            .zip(values.iter_mut().map(|all| std::mem::take(&mut all[number])))
            .collect_vec();
        let contributions = Contributions::new(&diagrams, class, &blocks);
        for partial in wanted.iter().filter(|own| own.class() == class).flat_map(|own| own.partials()) {
            terms.push((partial, Assembly::new(&functions, partial)?.terms(&contributions, Image::IDENTITY)?));
        }
    }
    terms.sort_by_key(|(partial, _)| wanted.iter().position(|&own| own == partial.helicities));
    Ok(terms)
}
